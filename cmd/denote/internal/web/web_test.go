package web

import (
	"io"
	"net"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

const lesson = `{"kind": "word", "text": "abut", "meaning": "next_to"}`

type response struct {
	status int
	header http.Header
	body   string
}

// send makes a request of the test's own server. Host and Origin, where given, are only headers.
func send(t *testing.T, method, address, body, host, origin string) response {
	t.Helper()
	request, err := http.NewRequestWithContext(t.Context(), method, address, strings.NewReader(body))
	if err != nil {
		t.Fatal(err)
	}
	request.Host = host
	if origin != "" {
		request.Header.Set("Origin", origin)
	}
	reply, err := http.DefaultClient.Do(request)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = reply.Body.Close() }()
	text, err := io.ReadAll(reply.Body)
	if err != nil {
		t.Fatal(err)
	}
	return response{reply.StatusCode, reply.Header, string(text)}
}

func parse(t *testing.T, address string) *url.URL {
	t.Helper()
	parsed, err := url.Parse(address)
	if err != nil {
		t.Fatal(err)
	}
	return parsed
}

func TestGuard(t *testing.T) {
	daemon := new(fakeDaemon)
	address := start(t, daemon)
	server := parse(t, address)
	root := "http://" + server.Host
	for _, c := range []struct {
		name, base, host, origin string
		allowed                  bool
	}{
		{name: "the printed address", base: address, allowed: true},
		{name: "its own origin", base: address, origin: root, allowed: true},
		{name: "a forwarded port", base: address, host: "localhost:9000", origin: "http://localhost:9000", allowed: true},
		{name: "no token", base: root + "/"},
		{name: "the token of another start", base: root + parse(t, start(t, daemon)).Path},
		{name: "part of the token", base: address[:len(address)-2] + "/"},
		{name: "more than the token", base: address[:len(address)-1] + "A/"},
		{name: "another host", base: address, host: "site.example:" + server.Port()},
		{name: "another host and its origin", base: address, host: "site.example", origin: "http://site.example"},
		{name: "a host that starts alike", base: address, host: "localhost.example"},
		{name: "another origin", base: address, origin: "http://site.example"},
		{name: "another port's origin", base: address, origin: "http://127.0.0.1:1"},
		{name: "an opaque origin", base: address, origin: "null"},
	} {
		t.Run(c.name, func(t *testing.T) {
			want := http.StatusForbidden
			if c.allowed {
				want = http.StatusOK
			}
			before, _ := daemon.called()
			for path, method := range map[string]string{"": "GET", "main.js": "GET", "api/domains": "GET", "api/domains/usa/teach": "POST"} {
				if got := send(t, method, c.base+path, lesson, c.host, c.origin); got.status != want {
					t.Errorf("%s /%s: status %d, want %d", method, path, got.status, want)
				}
			}
			if after, _ := daemon.called(); (after > before) != c.allowed {
				t.Errorf("the daemon was taught %d times", after-before)
			}
		})
	}
}

func TestRoutes(t *testing.T) {
	address := start(t, new(fakeDaemon))
	for _, c := range []struct {
		method, path, body string
		status             int
		want               string
	}{
		{"GET", "", "", 200, "<title>Denote</title>"},
		{"GET", "api/domains", "", 200, `"selected":"usa"`},
		{"GET", "api/domains/usa/describe", "", 200, "border Texas"},
		{"POST", "api/domains/usa/ask", `{"question": "q", "explain": true}`, 200, `"derivation"`},
		{"POST", "api/domains/usa/csv", `{"form": "x;y"}`, 200, "form\n\"x;y\"\n'=1+1\n"},
		{"POST", `api/domains/usa/import?manifest={"files":[{"name":"a.csv","size":9}]}`, "short", 400, "not of the sizes given"},
		{"POST", "api/domains/mars/ask", `{"question": "q"}`, 404, "no domain mars"},
		{"POST", "api/domains/usa/ask", `{"question":`, 400, "bad request"},
		{"POST", "api/domains/usa/ask", `{"question": "` + strings.Repeat("a", maxRequestBytes) + `"}`, 400, "too large"},
		{"POST", "api/domains/usa/teach", `{"meaning": "nonsense"}`, 400, "unknown word nonsense"},
		{"GET", "api/domains/usa/undo", "", 405, ""},
		{"POST", "api/stop", "", 404, ""},
		{"GET", "web.go", "", 404, ""},
	} {
		got := send(t, c.method, address+c.path, c.body, "", "")
		if got.status != c.status || !strings.Contains(got.body, c.want) {
			t.Errorf("%s /%s: %d %.80q, want %d with %q", c.method, c.path, got.status, got.body, c.status, c.want)
		}
		if !strings.HasPrefix(got.header.Get("Content-Security-Policy"), "default-src 'none'") {
			t.Errorf("%s /%s has no content policy", c.method, c.path)
		}
	}
}

func TestAddressWorksWithoutItsLastSlash(t *testing.T) {
	address := strings.TrimSuffix(start(t, new(fakeDaemon)), "/")
	if got := send(t, "GET", address, "", "", ""); !strings.Contains(got.body, "<title>Denote</title>") {
		t.Errorf("got %d %.80q", got.status, got.body)
	}
}

func TestListensOnLoopbackAndNamesABusyPort(t *testing.T) {
	server := parse(t, start(t, new(fakeDaemon)))
	if server.Hostname() != "127.0.0.1" {
		t.Errorf("listens on %s", server.Host)
	}
	port, err := strconv.Atoi(server.Port())
	if err != nil {
		t.Fatal(err)
	}
	if err := serve(t.Context(), new(fakeDaemon), Options{Port: port}); err == nil || !strings.Contains(err.Error(), server.Host) {
		t.Errorf("a second server on the port: %v", err)
	}
}

func TestAddressLastsUntilItIsRenewedOrItsPortIsTaken(t *testing.T) {
	o := Options{AddressFile: filepath.Join(t.TempDir(), "address")}
	addressOf := func(o Options) (address string) {
		t.Run("serving", func(t *testing.T) { address = startWith(t, new(fakeDaemon), o) })
		return address
	}
	first := addressOf(o)
	if info, err := os.Stat(o.AddressFile); err != nil || info.Mode().Perm() != 0o600 {
		t.Errorf("the file is %v: %v", info, err)
	}
	t.Run("a second server leaves it alone", func(t *testing.T) {
		again, second := startWith(t, new(fakeDaemon), o), startWith(t, new(fakeDaemon), o)
		if again != first || parse(t, second).Path == parse(t, first).Path {
			t.Errorf("after %s came %s and %s", first, again, second)
		}
	})
	if again := addressOf(o); again != first {
		t.Errorf("after %s came %s", first, again)
	}

	other, err := net.Listen("tcp", parse(t, first).Host)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = other.Close() }()
	moved := parse(t, addressOf(o))
	o.NewAddress = true
	if renewed := parse(t, addressOf(o)); moved.Path == parse(t, first).Path || renewed.Path == moved.Path {
		t.Errorf("after %s came %s and %s", first, moved, renewed)
	}
}
