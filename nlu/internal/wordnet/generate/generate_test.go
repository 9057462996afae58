package main

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestEmbeddedFileIsCurrent(t *testing.T) {
	const dir = "/usr/share/wordnet"
	if _, err := os.Stat(dir); err != nil {
		t.Skip("needs Debian's wordnet-base")
	}
	want, err := generate(dir)
	if err != nil {
		t.Fatal(err)
	}
	if got, err := os.ReadFile("../wordnet.bin"); err != nil || !bytes.Equal(got, want) {
		t.Errorf("wordnet.bin is not what the generator writes (read error: %v): run go generate", err)
	}
}

func TestBadFilesAreRefused(t *testing.T) {
	for _, c := range []struct{ file, line, want string }{
		{"data.noun", "1 03 n 02 cat 0", "data.noun:2: too few fields"},
		{"data.noun", "1 03 n zz cat 0 000", `data.noun:2: "zz" is not a number`},
		{"data.noun", "1 03 n 00 000", "data.noun:2: a synset has no words"},
		{"data.verb", "1 45 v 01 go 0 000", "data.verb:2: unknown lexicographer file 45"},
		{"data.noun", "1 03 n 01 cat 0 001 @ 1 x 0000", `data.noun:2: unknown part of speech "x"`},
		{"data.noun", "1 03 n 01 cat 0 001 @ 2 n 0000", "data.noun: synset 1 points to"},
		{"data.noun", "1 03 n 01 cat 0 001 + 1 n 0102", "data.noun: synset 1 points to"},
		{"index.adj", "old a 1 0 1 0 7", "index.adj:2: no synset is at 7"},
		{"cntlist.rev", "old%3:00:01:: 2", "cntlist.rev:2: too few fields"},
	} {
		files := map[string]string{"cntlist.rev": ""}
		for _, pos := range partsOfSpeech {
			files["data."+pos], files["index."+pos], files[pos+".exc"] = "", "", ""
		}
		files[c.file] = "  1 licence\n" + c.line
		dir := t.TempDir()
		for name, text := range files {
			if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
				t.Fatal(err)
			}
		}
		if _, err := generate(dir); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %s", c.line, err, c.want)
		}
	}
}
