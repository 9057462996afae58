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

// catalog finds the tables and columns that flags name.
type catalog []*file

func (c catalog) tables() (tables []*schema.Table) {
	for _, f := range c {
		tables = append(tables, f.tables...)
	}
	return tables
}

func (c catalog) table(name string) (*schema.Table, error) {
	var names []string
	var alike *schema.Table
	for _, t := range c.tables() {
		if strings.EqualFold(t.Origin(), name) || strings.EqualFold(t.Title, name) {
			return t, nil
		}
		if alike == nil && (t.ID == schema.TableID(name) || t.ID == schema.TableID(name+".csv")) {
			alike = t
		}
		names = append(names, t.Origin())
	}
	if alike != nil {
		return alike, nil
	}
	return nil, fmt.Errorf("there is no table %q, only %s", name, strings.Join(names, ", "))
}

// scope returns the tables that a reference is about, and the rest of it.
func (c catalog) scope(reference string) (tables []*schema.Table, rest string) {
	for at := len(reference) - 1; at > 0; at-- {
		if reference[at] == '.' {
			if t, err := c.table(reference[:at]); err == nil && (!strings.Contains(reference[:at], ".") || strings.EqualFold(reference[:at], t.Origin())) {
				return []*schema.Table{t}, reference[at+1:]
			}
		}
	}
	for _, f := range c {
		if f.fresh {
			tables = append(tables, f.tables...)
		}
	}
	return tables, reference
}

func (c catalog) columns(reference string) ([]*schema.Column, error) {
	tables, header := c.scope(reference)
	return columnsIn(tables, header)
}

// columnsIn returns the column with a header in each table that has one, however it is spelled.
func columnsIn(tables []*schema.Table, header string) ([]*schema.Column, error) {
	var found []*schema.Column
	var titles []string
	for _, t := range tables {
		at := slices.IndexFunc(t.Columns, func(c *schema.Column) bool { return strings.EqualFold(c.Title, strings.TrimSpace(header)) })
		if at >= 0 {
			found = append(found, t.Columns[at])
		} else if c := t.Column(hint.ReadHeader(header).Phrase); c != nil {
			found = append(found, c)
		}
		for _, c := range t.Columns {
			titles = hint.Union(titles, []string{c.Title})
		}
	}
	if len(found) == 0 {
		return nil, fmt.Errorf("there is no column %q, only %s", header, strings.Join(titles, ", "))
	}
	return found, nil
}

func (c catalog) setNoun(value string) error {
	tables, _ := c.scope("")
	name, noun, qualified := strings.Cut(value, "=")
	if !qualified {
		noun = name
	} else if t, err := c.table(name); err != nil {
		return err
	} else {
		tables = []*schema.Table{t}
	}
	switch {
	case len(tables) > 1:
		return errors.New("say which file, as FILE=WORD")
	case hint.ReadHeader(noun).Phrase == "":
		return errors.New("give a word for one row")
	}
	tables[0].Settings.Noun = noun
	return nil
}

func (c catalog) setName(value string) error {
	return c.setColumns(value, "+", func(t *schema.Table, phrases []string) { t.Settings.Name = phrases })
}

func (c catalog) setKey(value string) error {
	return c.setColumns(value, "\n", func(t *schema.Table, phrases []string) { t.Settings.Key = phrases[0] })
}

// setColumns reads columns with a separator between them, or none, and passes them to set for
// each table that has them all.
func (c catalog) setColumns(value, separator string, set func(*schema.Table, []string)) error {
	tables, rest := c.scope(value)
	headers, chosen := strings.Split(rest, separator), map[*schema.Table][]string{}
	for _, header := range headers {
		columns, err := columnsIn(tables, header)
		if err != nil && rest == schema.None {
			for _, t := range tables {
				set(t, headers)
			}
			return nil
		}
		if err != nil {
			return err
		}
		for _, column := range columns {
			chosen[column.Table] = append(chosen[column.Table], column.Phrase)
		}
	}
	maps.DeleteFunc(chosen, func(_ *schema.Table, phrases []string) bool { return len(phrases) < len(headers) })
	if len(chosen) == 0 {
		return errors.New("no table has all of these columns")
	}
	for t, phrases := range chosen {
		set(t, phrases)
	}
	return nil
}

// assignment reads COLUMN=VALUE.
func (c catalog) assignment(text, shape string) (columns []*schema.Column, value string, err error) {
	at := strings.LastIndexByte(text, '=')
	if at < 0 {
		return nil, "", fmt.Errorf("write it as %s", shape)
	}
	columns, err = c.columns(text[:at])
	return columns, strings.TrimSpace(text[at+1:]), err
}

func (c catalog) setKind(text string) error {
	columns, value, err := c.assignment(text, "COLUMN=KIND")
	kind := schema.Kind(strings.ToLower(value))
	if err == nil && !slices.Contains(schema.Kinds, kind) {
		err = fmt.Errorf("the kinds are %s", strings.Trim(fmt.Sprint(schema.Kinds), "[]"))
	}
	for _, column := range columns {
		put(&column.Table.Settings.Kinds, column.Phrase, kind)
	}
	return err
}

func (c catalog) setLink(text string) error {
	columns, value, err := c.assignment(text, "COLUMN=TABLE, COLUMN=TABLE.COLUMN or COLUMN=none")
	if err != nil {
		return err
	}
	target := schema.Target{Table: schema.None}
	var to *schema.Column
	if tables, header := c.scope(value); header != value && !strings.EqualFold(value, tables[0].Origin()) {
		found, err := columnsIn(tables, header)
		if err != nil {
			return err
		}
		to, target = found[0], schema.Target{Table: tables[0].ID, Column: found[0].Phrase}
	} else if value != schema.None {
		t, err := c.table(value)
		if err != nil {
			return err
		}
		target.Table = t.ID
	}
	for _, column := range columns {
		// A header that both tables have means the one that refers, not the key referred to.
		if column != to && (len(columns) == 1 || column.Table.ID != target.Table) {
			put(&column.Table.Settings.Links, column.Phrase, target)
		}
	}
	return nil
}

func put[V any](m *map[string]V, key string, value V) {
	if *m == nil {
		*m = map[string]V{}
	}
	(*m)[key] = value
}
