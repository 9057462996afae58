package postgres

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestResolveFollowsPsql(t *testing.T) {
	home := t.TempDir()
	must(t, os.WriteFile(filepath.Join(home, ".pg_service.conf"), []byte("[shop]\nhost=served\nport=7\npassword=filed\n"), 0o600))
	environment := map[string]string{
		"HOME": home, "PWD": "/here", "PGUSER": "eve", "PGPORT": "6", "PGPASSWORD": "set", "PGSSLMODE": "require", "PGSSLROOTCERT": "ca.pem",
	}
	for address, want := range map[string]string{
		"postgres://ann:p%40ss@db:1/shop?sslmode=disable":     "ann@db:1/shop disable p@ss",
		"postgresql://ann:p@s/s@db/shop":                      "ann@db:6/shop require p@s/s",
		"postgres://db":                                       "eve@db:6/eve require set",
		"postgres://a:1,[::1]:2/my%20shop?password=a+b":       "eve@a,::1:1,2/my shop require a+b",
		"postgres://%2Fsome%2Ffolder/shop?user=ann@corp":      "ann@corp@/some/folder:6/shop require set",
		"postgres:///shop?service=shop&application_name=test": "eve@served:7/shop require filed",
	} {
		a, secret, err := Resolve(address, environment)
		must(t, err)
		if got := fmt.Sprint(a, " ", a["sslmode"], " ", secret.Password); got != want {
			t.Errorf("%s gives %s, want %s", address, got, want)
		}
		if a["password"] != "" || a["sslrootcert"] != "/here/ca.pem" || a["passfile"] != filepath.Join(home, ".pgpass") {
			t.Errorf("%s gives %v", address, map[string]string(a))
		}
	}
}

func TestErrorsAboutAnAddressQuoteNoSecret(t *testing.T) {
	for _, address := range []string{
		"mysql://ann:hunter2@db/shop", "ann:hunter2@db", "postgres://ann:hunter2?x@db/shop", "postgres://ann:12?hunter2@db/shop?a=b",
		"postgres://ann:hunter2%zz@db/shop", "postgres://ann:hunter2@db/shop?sslcrl=x",
		"postgres://ann:hunter2@db:1/shop?sslmode=sometimes&sslpassword=a'%20hunter2", "postgres://db:1/shop?sslrootcert=/absent&password=hunter2",
	} {
		a, secret, err := Resolve(address, nil)
		if err == nil {
			_, err = Open(Settings{Address: a}, secret)
		}
		if err == nil || strings.Contains(err.Error(), "hunter2") {
			t.Errorf("%s gives the error %v", address, err)
		}
	}
}
