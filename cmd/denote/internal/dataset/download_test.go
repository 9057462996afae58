package dataset

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/internal/sharedtest"
)

const toyContent = "state(texas).\n"

var toy = Set{Name: "toy", files: []file{
	{"facts", required, "repo/commit/facts", checksum([]byte(toyContent))},
	{"exam", test, "repo/commit/exam", checksum([]byte(toyContent))},
}}

// serve answers on loopback with respond, which is told how many requests came before.
func serve(t *testing.T, respond func(w http.ResponseWriter, earlier int)) (*httptest.Server, *atomic.Int32) {
	var requests atomic.Int32
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		respond(w, int(requests.Add(1))-1)
	}))
	t.Cleanup(server.Close)
	return server, &requests
}

func whole(w http.ResponseWriter, _ int) { _, _ = fmt.Fprint(w, toyContent) }

func cut(w http.ResponseWriter, _ int) {
	w.Header().Set("Content-Length", fmt.Sprint(len(toyContent)))
	_, _ = fmt.Fprint(w, toyContent[:5])
}

func download(t *testing.T, origin, dir string) (saved []string, err error) {
	t.Helper()
	err = toy.Download(t.Context(), origin, dir, func(client.Progress) {})
	entries, listErr := os.ReadDir(dir)
	if listErr != nil {
		t.Fatal(listErr)
	}
	for _, entry := range entries {
		saved = append(saved, entry.Name())
	}
	return saved, err
}

func TestDownloadFetchesOnlyWhatIsMissingOrDamaged(t *testing.T) {
	server, requests := serve(t, whole)
	dir := t.TempDir()
	if saved, err := download(t, server.URL, dir); err != nil || !slices.Equal(saved, []string{"exam", "facts"}) {
		t.Fatalf("saved %v: %v", saved, err)
	}
	if err := os.WriteFile(filepath.Join(dir, "facts"), []byte("damaged"), 0o600); err != nil {
		t.Fatal(err)
	}
	if _, err := download(t, server.URL, dir); err != nil || requests.Load() != 3 || !toy.files[0].isIn(dir) {
		t.Fatalf("%d requests, want 3: %v", requests.Load(), err)
	}
	if got := toy.TestSplit(dir); !slices.Equal(got, []string{filepath.Join(dir, "exam")}) {
		t.Errorf("the test split is %v", got)
	}
}

func TestDownloadRetriesACutTransfer(t *testing.T) {
	server, _ := serve(t, func(w http.ResponseWriter, earlier int) {
		if earlier == 0 {
			cut(w, earlier)
		} else {
			whole(w, earlier)
		}
	})
	if saved, err := download(t, server.URL, t.TempDir()); err != nil || len(saved) != 2 {
		t.Fatalf("saved %v: %v", saved, err)
	}
}

func TestFailedDownloadKeepsNothingAndSaysWhatToPutWhere(t *testing.T) {
	for cause, respond := range map[string]func(http.ResponseWriter, int){
		"cut after 5 bytes":  cut,
		"wrong checksum":     func(w http.ResponseWriter, _ int) { _, _ = fmt.Fprint(w, "state(ohio).\n") },
		"404 Not Found":      func(w http.ResponseWriter, _ int) { w.WriteHeader(http.StatusNotFound) },
		"connection refused": nil,
	} {
		server, _ := serve(t, respond)
		if respond == nil {
			server.Close()
		}
		dir := t.TempDir()
		saved, err := download(t, server.URL, dir)
		if err == nil || len(saved) > 0 {
			t.Fatalf("%s: saved %v: %v", cause, saved, err)
		}
		for _, want := range []string{cause, dir, server.URL + "/repo/commit/facts", server.URL + "/repo/commit/exam"} {
			if !strings.Contains(err.Error(), want) {
				t.Errorf("the error lacks %q: %v", want, err)
			}
		}
	}
}

func TestChecksumsAreThoseOfThePublishedFiles(t *testing.T) {
	for _, set := range []Set{GeoQuery, Jobs} {
		dir := sharedtest.Path(t, set.Name)
		for _, f := range set.files {
			if strings.Contains(f.name, "_test") != (f.role == test) {
				t.Errorf("%s has the wrong role", f.name)
			}
			if f.role != test && !f.isIn(dir) {
				t.Errorf("%s is not in %s with its checksum", f.name, dir)
			}
		}
	}
}
