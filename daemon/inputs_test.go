package daemon

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/denote-db/denote/client"
)

// dumpLine is an entry of a kaikki.org dump.
func dumpLine(noun, plural string) string {
	return fmt.Sprintf(`{"word":%q,"pos":"noun","lang":"English","lang_code":"en","forms":[{"form":%q,"tags":["plural"]}],"senses":[{"glosses":["A thing."]}]}`+"\n", noun, plural)
}

// lines joins n lines made from a format, in which %[1]d is the line's number.
func lines(n int, format string) string {
	var text []byte
	for i := range n {
		text = append(fmt.Appendf(text, format, i), '\n')
	}
	return string(text)
}

func file(name, text string) client.File {
	return client.File{Name: name, Content: strings.NewReader(text)}
}

func files(namesAndTexts ...string) (list []client.File) {
	for pair := range slices.Chunk(namesAndTexts, 2) {
		list = append(list, file(pair[0], pair[1]))
	}
	return list
}

// folder reads the files under a directory.
func folder(t tester, dir string) fstest.MapFS {
	t.Helper()
	all := fstest.MapFS{}
	must(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			all[name] = &fstest.MapFile{}
			all[name].Data, err = os.ReadFile(filepath.Join(dir, name))
		}
		return err
	}))
	return all
}

// libraryWith returns the library with text added to some of its files.
func libraryWith(t tester, namesAndTexts ...string) fstest.MapFS {
	t.Helper()
	all := folder(t, libraryDir)
	for pair := range slices.Chunk(namesAndTexts, 2) {
		all[pair[0]].Data = append(all[pair[0]].Data, pair[1]...)
	}
	return all
}

// saved writes files to a new directory.
func saved(t testing.TB, all fs.FS) string {
	t.Helper()
	dir := t.TempDir()
	must(t, os.CopyFS(dir, all))
	return dir
}
