package table

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/denote-db/denote/kb"
)

// sources takes file names, each followed by its text.
func sources(namesAndTexts ...string) (files []Source) {
	for i := 0; i < len(namesAndTexts); i += 2 {
		files = append(files, Source{File: namesAndTexts[i], Open: func() (io.ReadCloser, error) {
			return io.NopCloser(strings.NewReader(namesAndTexts[i+1])), nil
		}})
	}
	return files
}

// folder returns the CSV files of a folder.
func folder(t testing.TB, dir string) (files []Source) {
	t.Helper()
	for _, path := range must(filepath.Glob(filepath.Join(dir, "*.csv")))(t) {
		files = append(files, Source{File: filepath.Base(path), Open: func() (io.ReadCloser, error) { return os.Open(path) }})
	}
	return files
}

func must[T any](value T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func clauses(t testing.TB, text string) (all []kb.Clause) {
	t.Helper()
	for clause, err := range kb.ReadClauses("generated", strings.NewReader(text)) {
		all = append(all, must(clause, err)(t))
	}
	return all
}

// loaded is a domain whose facts and rules can be queried.
type loaded struct {
	*Domain
	base  *kb.Base
	types *kb.Types
}

func load(t testing.TB, r Request) loaded {
	t.Helper()
	d := must(Derive(t.Context(), r))(t)
	t.Cleanup(func() { must(0, d.Close())(t) })
	return loaded{
		d, must(kb.NewMemoryBase(d.Facts(t.Context()), clauses(t, d.Rules)))(t),
		must(kb.ReadTypes("types.txt", strings.NewReader(d.Types)))(t),
	}
}

// expect takes goals for the variable A, each followed by the labels of its answer.
func (l loaded) expect(t *testing.T, goalsAndAnswers ...string) {
	t.Helper()
	for i := 0; i < len(goalsAndAnswers); i += 2 {
		form := must(kb.ParseTerm("answer(A,(" + goalsAndAnswers[i] + "))"))(t)
		answer, err := l.base.Query(t.Context(), form)
		if got := strings.Join(l.labels(answer), "; "); err != nil || got != goalsAndAnswers[i+1] {
			t.Errorf("%s gives %q, %v; want %q\n%s", goalsAndAnswers[i], got, err, goalsAndAnswers[i+1], l.Report)
		}
	}
}

func (l loaded) labels(answer []kb.Term) (labels []string) {
	for _, value := range answer {
		labels = append(labels, l.base.Label(value))
	}
	return labels
}

// roles returns "header:role" for each column of each table.
func (l loaded) roles() string {
	var roles []string
	for _, table := range l.Report.Tables {
		for _, c := range table.Columns {
			roles = append(roles, strings.ToLower(c.Header)+":"+c.Role)
		}
	}
	return strings.Join(roles, " ")
}

func (l loaded) factText(t testing.TB) string {
	var text strings.Builder
	for fact, err := range l.Facts(t.Context()) {
		text.WriteString(must(fact, err)(t).Term.String() + ".\n")
	}
	return text.String()
}

// rowText returns the facts but for the spellings.
func (l loaded) rowText(t testing.TB) string {
	return regexp.MustCompile(`(?m)^\w+_spelling\(.*\n`).ReplaceAllString(l.factText(t), "")
}

// fixtures returns the folders of the invented databases.
func fixtures(t testing.TB) []string { return must(filepath.Glob("testdata/schemas/*"))(t) }

// expectColumns takes the headers of a table, each followed by its kind, its unit and scale, and its values in the order of the rows.
func (l loaded) expectColumns(t *testing.T, name string, headersAndValues ...string) {
	t.Helper()
	at := slices.IndexFunc(l.Schema.Tables, func(table kb.Table) bool { return table.Name == name })
	if at < 0 {
		t.Fatalf("there is no table %s\n%s", name, l.Report)
	}
	table, described := l.Schema.Tables[at], map[string]string{}
	for _, c := range table.Columns {
		var values []string
		for _, pair := range l.solutions(t, "%s(B,N),%s(B,V),A=pair(N,V)", table.Place, c.Predicate) {
			values = append(values, cmp.Or(pair.Args[1].Name, pair.Args[1].String()))
		}
		kind := strings.TrimSpace(string(c.Kind) + " " + c.Unit)
		if c.Scale != 0 {
			kind += fmt.Sprint(" x", c.Scale)
		}
		described[c.Name] = kind + ": " + strings.Join(values, "; ")
	}
	for i := 0; i < len(headersAndValues); i += 2 {
		if header, want := headersAndValues[i], headersAndValues[i+1]; described[header] != want {
			t.Errorf("%s of %s is %q, want %q", header, name, described[header], want)
		}
	}
}
