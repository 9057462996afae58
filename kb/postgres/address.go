package postgres

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"net/url"
	"os"
	"os/user"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/jackc/pgpassfile"
	"github.com/jackc/pgservicefile"
)

// Address says where a database is and how to reach it, by libpq's keywords. It holds no secret, and depends on no
// process's environment or folder.
type Address map[string]string

// Secret is what an Address leaves out.
type Secret struct {
	Password    string `json:"password,omitempty"`
	KeyPassword string `json:"key_password,omitempty"` // of the file that sslkey names
}

// keyword is a setting that a URL or a service file may give, the variable that gives it otherwise, and its default.
type keyword struct{ name, variable, otherwise string }

var keywords = []keyword{
	{"host", "PGHOST", ""}, {"port", "PGPORT", "5432"}, {"dbname", "PGDATABASE", ""}, {"user", "PGUSER", ""},
	{"password", "PGPASSWORD", ""}, {"passfile", "PGPASSFILE", ""}, {"service", "PGSERVICE", ""},
	{"connect_timeout", "PGCONNECT_TIMEOUT", "5"}, {"application_name", "PGAPPNAME", "denote"},
	{"options", "PGOPTIONS", ""}, {"timezone", "PGTZ", ""}, {"target_session_attrs", "PGTARGETSESSIONATTRS", "any"},
	{"sslmode", "PGSSLMODE", "prefer"}, {"sslrootcert", "PGSSLROOTCERT", ""}, {"sslcert", "PGSSLCERT", ""}, {"sslkey", "PGSSLKEY", ""},
	{"sslpassword", "PGSSLPASSWORD", ""}, {"sslcertmode", "PGSSLCERTMODE", "allow"}, {"sslsni", "PGSSLSNI", "1"},
	{"sslnegotiation", "PGSSLNEGOTIATION", "postgres"}, {"channel_binding", "PGCHANNELBINDING", "prefer"}, {"require_auth", "PGREQUIREAUTH", ""},
}

// errURL never quotes the URL, of which any part may be a password that was not escaped.
var errURL = errors.New("cannot read the URL: write postgres://USER@HOST:PORT/DATABASE?NAME=VALUE, with %XX for @ / ? % and # inside a part")

// Resolve reads a URL as psql would in a shell with these variables, of which it uses HOME, PWD and those of libpq.
func Resolve(address string, environment map[string]string) (Address, Secret, error) {
	a, err := parseURL(address)
	if err != nil {
		return nil, Secret{}, err
	}
	home := environment["HOME"]
	absolute := func(path string) string {
		if path == "" || filepath.IsAbs(path) {
			return path
		}
		return filepath.Join(environment["PWD"], path)
	}
	if service := cmp.Or(a["service"], environment["PGSERVICE"]); service != "" {
		if err := a.addService(service, absolute(cmp.Or(environment["PGSERVICEFILE"], filepath.Join(home, ".pg_service.conf")))); err != nil {
			return nil, Secret{}, err
		}
	}
	for name := range a {
		if !slices.ContainsFunc(keywords, func(k keyword) bool { return k.name == name }) {
			return nil, Secret{}, fmt.Errorf("the connection setting %.30q is not supported", name)
		}
	}
	for _, k := range keywords {
		a[k.name] = cmp.Or(a[k.name], environment[k.variable], k.otherwise)
	}
	if account, err := user.Current(); err == nil {
		a["user"] = cmp.Or(a["user"], account.Username)
	}
	a["dbname"], a["passfile"] = cmp.Or(a["dbname"], a["user"]), absolute(cmp.Or(a["passfile"], filepath.Join(home, ".pgpass")))
	for name, file := range map[string]string{"sslrootcert": "root.crt", "sslcert": "postgresql.crt", "sslkey": "postgresql.key"} {
		usual := filepath.Join(home, ".postgresql", file)
		if _, err := os.Stat(usual); err == nil && a[name] == "" {
			a[name] = usual
		} else if a[name] != "system" {
			a[name] = absolute(a[name])
		}
	}
	secret := Secret{a["password"], a["sslpassword"]}
	maps.DeleteFunc(a, func(name, value string) bool {
		return value == "" || name == "password" || name == "sslpassword" || name == "service"
	})
	return a, secret, nil
}

// parseURL reads what libpq allows and net/url does not: several hosts, and the folder of a socket.
func parseURL(address string) (Address, error) {
	scheme, rest, _ := strings.Cut(address, "://")
	if scheme != "postgres" && scheme != "postgresql" || strings.ContainsRune(address, 0) {
		return nil, errURL
	}
	a := Address{}
	rest, query, _ := strings.Cut(rest, "?")
	if at := strings.LastIndexByte(rest, '@'); at >= 0 {
		a["user"], a["password"], _ = strings.Cut(rest[:at], ":")
		rest = rest[at+1:]
	}
	rest, a["dbname"], _ = strings.Cut(rest, "/")
	var hosts, ports []string
	for host := range strings.SplitSeq(rest, ",") {
		port := ""
		if at := strings.LastIndexByte(host, ':'); at > strings.LastIndexByte(host, ']') {
			host, port = host[:at], host[at+1:]
		}
		if _, err := strconv.ParseUint(cmp.Or(port, "0"), 10, 16); err != nil {
			return nil, errURL
		}
		hosts, ports = append(hosts, strings.Trim(host, "[]")), append(ports, port)
	}
	a["host"], a["port"] = strings.Join(hosts, ","), strings.Join(ports, ",")
	for pair := range strings.SplitSeq(query, "&") {
		name, value, found := strings.Cut(pair, "=")
		if pair != "" && (!found || strings.Contains(name, "@")) {
			return nil, errURL
		} else if found {
			a[name] = value
		}
	}
	for name, value := range a {
		var err error
		if a[name], err = url.PathUnescape(value); err != nil {
			return nil, errURL
		}
	}
	return a, nil
}

func (a Address) addService(name, path string) error {
	file, err := pgservicefile.ReadServicefile(path)
	if err != nil { // which may quote a line
		return fmt.Errorf("cannot read the file of services, %s", path)
	}
	service, err := file.GetService(name)
	if err != nil {
		return fmt.Errorf("%s has no service %q", path, name)
	}
	for keyword, value := range service.Settings {
		a[keyword] = cmp.Or(a[keyword], value)
	}
	return nil
}

// String names the user, the server and the database.
func (a Address) String() string {
	return fmt.Sprintf("%s@%s:%s/%s", a["user"], a["host"], a["port"], a["dbname"])
}

// connectionString gives pgx every keyword, so that it takes none from this process's environment.
func (a Address) connectionString(secret Secret) string {
	var text strings.Builder
	quoted := strings.NewReplacer(`\`, `\\`, `'`, `\'`)
	for _, k := range keywords {
		value := a[k.name]
		switch k.name {
		case "service":
			continue
		case "passfile": // it is read at each connection
			value = ""
		case "sslpassword":
			value = secret.KeyPassword
		}
		fmt.Fprintf(&text, "%s='%s' ", k.name, quoted.Replace(value))
	}
	return text.String()
}

// filedPassword returns the password that the passfile has for the address. Like psql, it refuses to use a file
// that others can read.
func (a Address) filedPassword() (string, error) {
	info, err := os.Stat(a["passfile"])
	if err != nil {
		return "", nil //nolint:nilerr // there need be no such file
	}
	if info.Mode().Perm()&0o077 != 0 {
		return "", fmt.Errorf("%s is ignored, since others can read it: run chmod 600 on it", a["passfile"])
	}
	file, err := pgpassfile.ReadPassfile(a["passfile"])
	if err != nil {
		return "", err
	}
	host, _, _ := strings.Cut(a["host"], ",")
	port, _, _ := strings.Cut(a["port"], ",")
	if host == "" || filepath.IsAbs(host) {
		host = "localhost"
	}
	return file.FindPassword(host, cmp.Or(port, "5432"), a["dbname"], a["user"]), nil
}
