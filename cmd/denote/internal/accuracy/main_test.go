package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/denote-db/denote/internal/sharedtest"
)

// The "test split" here repeats training examples, so a model that trained at all gets its answers.
func TestPrintsCrossValidationAndTheTestSplit(t *testing.T) {
	read := func(name string) string {
		content, err := os.ReadFile(sharedtest.Path(t, "geoquery/"+name))
		if err != nil {
			t.Fatal(err)
		}
		return string(content)
	}
	examples := regexp.MustCompile(`(?m)^parse\(.*\n`).FindAllString(read("geoqueries880_train"), 30)
	data := t.TempDir()
	t.Setenv("DENOTE_HOME", t.TempDir())
	if err := os.Mkdir(filepath.Join(data, "geoquery"), 0o700); err != nil {
		t.Fatal(err)
	}
	for name, content := range map[string]string{
		"geobase":                       read("geobase"),
		"geoqueries880_lexicon":         read("geoqueries880_lexicon"),
		"geoqueries880_train":           strings.Join(examples[1:], ""),
		"geoqueries880_train_remaining": examples[0],
		"geoqueries880_test":            examples[1],
		"geoqueries880_test_remaining":  examples[2],
	} {
		if err := os.WriteFile(filepath.Join(data, "geoquery", name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}

	var out strings.Builder
	e := experiment{folds: 2, seeds: 2, print: func(line string) { out.WriteString(line + "\n") }}
	if err := run(t.Context(), e, data, []string{"geoquery"}, "no-rerank"); err != nil {
		t.Fatal(err)
	}
	want := regexp.MustCompile(`(?s)2-fold cross-validation.*\| no-rerank( \| \d+\.\d){8} \|\n.*` +
		`test split.*\| no-rerank( \| \d+\.\d){3} \| 100\.0 \|`)
	if !want.MatchString(out.String()) {
		t.Errorf("got:\n%s", out.String())
	}
}
