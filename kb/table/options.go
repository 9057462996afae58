package table

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/denote-db/denote/kb/table/internal/cell"
	"github.com/denote-db/denote/kb/table/internal/hint"
	"github.com/denote-db/denote/kb/table/internal/schema"
)

// Options are the flags of an import, as typed. A COLUMN is a header, or TABLE.HEADER; without a
// table it is that column in each of the import's files.
type Options struct {
	Noun      []string `json:"noun,omitempty"`      // [TABLE=]WORD
	Name      []string `json:"name,omitempty"`      // COLUMN[+COLUMN] or [TABLE.]none
	Key       []string `json:"key,omitempty"`       // COLUMN or [TABLE.]none
	Kind      []string `json:"kind,omitempty"`      // COLUMN=KIND
	Link      []string `json:"link,omitempty"`      // COLUMN=TABLE[.COLUMN] or COLUMN=none
	Missing   []string `json:"missing,omitempty"`   // other spellings of an empty cell
	Dates     string   `json:"dates,omitempty"`     // dmy, mdy or ymd
	Decimal   string   `json:"decimal,omitempty"`   // point or comma
	Delimiter string   `json:"delimiter,omitempty"` // comma, semicolon, tab or one character
	Header    int      `json:"header,omitempty"`    // the line of the column names
	NoHeader  bool     `json:"no_header,omitempty"` // the first row is data
	Encoding  string   `json:"encoding,omitempty"`  // of a text file, as browsers name it
}

func encodeSettings(s schema.Settings) (string, error) {
	text, err := json.Marshal(s)
	return string(text), err
}

func decodeSettings(text string) (s schema.Settings, err error) {
	if text != "" {
		err = json.Unmarshal([]byte(text), &s)
	}
	return s, err
}

// open reads each file's header, and lays the options over the settings remembered for it.
func (o Options) open(ctx context.Context, files []*file) error {
	var problems []error
	for _, f := range files {
		if f.fresh {
			if err := o.applyFormat(&f.settings); err != nil {
				return err
			}
		}
		problems = append(problems, f.open(ctx))
	}
	if err := errors.Join(append(problems, checkCount(len(catalog(files).tables())))...); err != nil {
		return err
	}
	for _, flag := range []struct {
		name   string
		values []string
		apply  func(catalog, string) error
	}{
		{"noun", o.Noun, catalog.setNoun}, {"name", o.Name, catalog.setName}, {"key", o.Key, catalog.setKey},
		{"kind", o.Kind, catalog.setKind}, {"link", o.Link, catalog.setLink},
	} {
		for _, value := range flag.values {
			if err := flag.apply(files, value); err != nil {
				return fmt.Errorf("--%s %q: %w", flag.name, value, err)
			}
		}
	}
	return nil
}

// applyFormat applies the options that concern whole files. Those about a file's bytes replace what was remembered.
func (o Options) applyFormat(s *schema.Settings) error {
	for _, choice := range []struct {
		flag, value string
		allowed     []string
		setting     *string
	}{
		{"dates", o.Dates, []string{"dmy", "mdy", "ymd"}, &s.Dates},
		{"decimal", o.Decimal, []string{"point", "comma"}, &s.Decimal},
	} {
		if value := strings.ToLower(choice.value); slices.Contains(choice.allowed, value) {
			*choice.setting = value
		} else if value != "" {
			return fmt.Errorf("--%s %q: use %s", choice.flag, choice.value, strings.Join(choice.allowed, " or "))
		}
	}
	named := map[string]string{"comma": ",", "semicolon": ";", "tab": "\t", `\t`: "\t", "pipe": "|", "space": " "}
	if s.Delimiter = named[strings.ToLower(o.Delimiter)]; s.Delimiter == "" {
		if s.Delimiter = o.Delimiter; utf8.RuneCountInString(o.Delimiter) > 1 || strings.ContainsAny(o.Delimiter, "\"\r\n") {
			return fmt.Errorf("--delimiter %q: use comma, semicolon, tab, or one character that is no quote", o.Delimiter)
		}
	}
	if s.Header = o.Header; o.Header < 0 {
		return fmt.Errorf("--header %d: lines count from 1", o.Header)
	}
	if s.NoHeader, s.Encoding, s.Mend = o.NoHeader, o.Encoding, true; o.NoHeader && o.Header > 0 {
		return errors.New("--header and --no-header contradict each other")
	}
	for _, text := range o.Missing {
		s.Missing = hint.Union(s.Missing, []string{cell.Fold(cell.Clean(text))})
	}
	return nil
}

// forgetLostColumns drops remembered settings for columns that the file no longer has.
func forgetLostColumns(t *schema.Table) {
	s := &t.Settings
	lost := func(phrase string) bool { return phrase != schema.None && t.Column(phrase) == nil }
	if slices.ContainsFunc(s.Name, lost) {
		s.Name = nil
	}
	if lost(s.Key) {
		s.Key = ""
	}
	maps.DeleteFunc(s.Kinds, func(phrase string, _ schema.Kind) bool { return lost(phrase) })
	maps.DeleteFunc(s.Links, func(phrase string, _ schema.Target) bool { return lost(phrase) })
}
