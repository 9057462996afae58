package web

import (
	"crypto/subtle"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"strings"
)

// contentPolicy lets the page load only its own files, and makes the browser refuse to parse a string as HTML.
const contentPolicy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
	"base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'"

// guard passes on the requests of the page itself, with the token taken off their paths.
// The token is not a cookie, since a browser sends cookies to every port of a host.
type guard struct {
	token string
	// reused is true of a token from an earlier run. A bookmark may since have sent it to whoever held the port.
	reused bool
	next   http.Handler
}

func (g guard) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	header := w.Header()
	header.Set("Content-Security-Policy", contentPolicy)
	header.Set("Referrer-Policy", "same-origin")
	header.Set("X-Content-Type-Options", "nosniff")
	header.Set("Cache-Control", "no-store")

	token, _, hasSlash := strings.Cut(strings.TrimPrefix(r.URL.Path, "/"), "/")
	switch origin := r.Header.Get("Origin"); {
	case !isLoopbackName(r.Host):
		http.Error(w, "This page is served only as 127.0.0.1 or localhost.", http.StatusForbidden)
	case origin != "" && origin != "http://"+r.Host:
		http.Error(w, "Requests from other sites are refused.", http.StatusForbidden)
	case subtle.ConstantTimeCompare([]byte(token), []byte(g.token)) != 1:
		http.Error(w, "Open the whole address that `denote web` printed.", http.StatusForbidden)
	case g.reused && isFromStranger(r):
		http.Error(w, "This address is kept from an earlier run, and serves only the user who runs `denote web`. "+
			"`denote web --new-address` prints one that any user can open.", http.StatusForbidden)
	case !hasSlash:
		http.Redirect(w, r, "/"+g.token+"/", http.StatusTemporaryRedirect)
	default:
		http.StripPrefix("/"+g.token, g.next).ServeHTTP(w, r)
	}
}

func isFromStranger(r *http.Request) bool {
	server, isTCP := r.Context().Value(http.LocalAddrContextKey).(*net.TCPAddr)
	client, err := netip.ParseAddrPort(r.RemoteAddr)
	return !isTCP || err != nil || isStranger(server.AddrPort(), client)
}

// isLoopbackName stops DNS rebinding. It allows any port, so that the page works through `ssh -L`.
func isLoopbackName(host string) bool {
	name := (&url.URL{Host: host}).Hostname()
	return name == "127.0.0.1" || strings.EqualFold(name, "localhost")
}
