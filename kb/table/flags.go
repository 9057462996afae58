package table

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/denote-db/denote/kb/table/internal/hint"
	"github.com/denote-db/denote/kb/table/internal/schema"
)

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
