package schema

import (
	"errors"
	"fmt"
	"path"
	"strconv"
	"strings"

	"github.com/denote-db/denote/kb/table/internal/sheet"
)

// maxListed is how many bad rows of one sort an error names.
const maxListed = 10

// Locate puts the file, and the line if there is one, before an error.
func Locate(file string, err error) error {
	if bad, ok := errors.AsType[*sheet.RowError](err); ok {
		return fmt.Errorf("%s:%d: %s", file, bad.Line, bad.Cause)
	}
	return fmt.Errorf("%s: %w", file, err)
}

// sighting is some cells with one text, and the line of the first.
type sighting struct {
	line  int
	text  string
	cells int
}

// tally counts the cells that one reader accepts and refuses.
type tally struct {
	good, bad int
	refused   []sighting // the first maxListed
}

func (t *tally) count(ok bool, at sighting) {
	if ok {
		t.good += at.cells
	} else if t.bad += at.cells; len(t.refused) < maxListed {
		t.refused = append(t.refused, at)
	}
}

// nearlyAll reports that the refused cells are few enough to be slips.
func (t *tally) nearlyAll() bool { return t.good >= 4 && t.bad <= max(1, t.good/100) }

// hopeless reports that reading more cells this way is a waste of time.
func (t *tally) hopeless() bool { return t.bad > 1000 && t.bad > t.good }

// refusal is the error for a column that the user has given a kind that few of its cells fit, or else nil.
func (c *Column) refusal(t tally, expected string) error {
	if t.bad <= t.good || c.Table.Settings.Kinds[c.Phrase] == "" {
		return nil
	}
	var lines []string
	for _, at := range t.refused {
		lines = append(lines, fmt.Sprintf("%s:%d: %s in column %q is not %s", c.Table.File, at.line, quote(at.text), c.Title, expected))
	}
	if more := t.bad - len(t.refused); more > 0 {
		lines = append(lines, fmt.Sprintf("%s: and at least %d more in that column", c.Table.File, more))
	}
	return fmt.Errorf("%s\n  correct the file, or pass --missing %s to read it as empty, or --kind %s to keep the column as text",
		strings.Join(lines, "\n"), shellWord(t.refused[0].text), c.Flag("text"))
}

// Flag returns COLUMN=VALUE as a user would type it.
func (c *Column) Flag(value string) string {
	if c.Title == "" {
		return shellWord(c.Phrase + "=" + value)
	}
	return shellWord(c.Title + "=" + value)
}

func shellWord(text string) string {
	plain := func(r rune) bool {
		return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9' || strings.ContainsRune("_=./", r)
	}
	if strings.TrimFunc(text, plain) == "" {
		return text
	}
	return "'" + strings.ReplaceAll(shorten(text), "'", `'\''`) + "'"
}

func quote(text string) string { return strconv.Quote(shorten(text)) }

func shorten(text string) string {
	if runes := []rune(text); len(runes) > 60 {
		return string(runes[:60]) + "…"
	}
	return text
}

// Stem returns a file's name without its extension, and without that of gzip.
func Stem(file string) string {
	if file = path.Base(file); strings.EqualFold(path.Ext(file), ".gz") {
		file = file[:len(file)-len(".gz")]
	}
	return strings.TrimSuffix(file, path.Ext(file))
}

func trimBrackets(text string) string { return strings.Trim(text, "()[]") }
