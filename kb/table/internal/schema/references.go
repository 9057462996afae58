package schema

import (
	"slices"
	"strings"

	"github.com/denote-db/denote/kb/table/internal/sheet"
)

// Reference says that some columns hold the values that the Target columns have in a row of one table.
type Reference struct {
	Columns, Target []*Column
	Declared        bool // by the source or the user
}

// To returns the table referred to.
func (r *Reference) To() *Table { return r.Target[0].Table }

// refers reports whether the column alone refers to a row.
func (c *Column) refers() bool {
	return slices.ContainsFunc(c.Table.References, func(r *Reference) bool { return len(r.Columns) == 1 && r.Columns[0] == c })
}

// findReferences gathers the links between sheets, those that the user or a source declares, and
// those that names and values show where either end has types.
func findReferences(tables []*Table) error {
	for _, t := range tables {
		for _, c := range t.Columns {
			wanted, forced := t.Settings.Links[c.Phrase]
			switch {
			case c.Link != nil:
				t.refer([]*Column{c}, []*Column{c.Link.To}, forced)
			case forced && wanted.Table != None:
				to, err := c.chooseTarget(tables)
				if err != nil {
					return err
				}
				t.refer([]*Column{c}, []*Column{to}, true)
			}
		}
		if t.Typed() {
			for _, link := range t.sheet.Declared.Links {
				t.declare(link, tables)
			}
			t.joinParts()
		}
	}
	inferReferences(tables)
	alignKinds(tables)
	return nil
}

// refer adds a reference, unless the table has it, or it leads nowhere or back to its own row.
func (t *Table) refer(columns, target []*Column, declared bool) {
	absent := func(c *Column) bool { return c == nil || c.Kind == Skip }
	same := func(r *Reference) bool { return slices.Equal(r.Columns, columns) && slices.Equal(r.Target, target) }
	if len(columns) == len(target) && !slices.ContainsFunc(slices.Concat(columns, target), absent) &&
		!slices.Equal(columns, target) && !slices.ContainsFunc(t.References, same) {
		t.References = append(t.References, &Reference{columns, target, declared})
	}
}

// isDecided reports whether the user has said where the column leads.
func (c *Column) isDecided() bool {
	_, decided := c.Table.Settings.Links[c.Phrase]
	return decided
}

// declare adds a foreign key. SQLite checks none of its names, so a column that the target
// lacks gives way to one of the same name as the referring column, or to the key.
func (t *Table) declare(link sheet.Link, tables []*Table) {
	at := slices.IndexFunc(tables, func(to *Table) bool { return to.File == t.File && strings.EqualFold(to.sheet.Name, link.Table) })
	columns := t.columnsAt(link.Columns)
	if at < 0 || slices.ContainsFunc(columns, (*Column).isDecided) {
		return
	}
	to := tables[at]
	var own []string
	for _, c := range columns {
		own = append(own, c.Title)
	}
	choices := [][]*Column{to.titled(link.Target), to.titled(own), to.Primary}
	if len(link.Target) == 0 {
		slices.Reverse(choices)
	}
	for _, target := range choices {
		if len(target) == len(columns) && !slices.Equal(target, columns) {
			t.refer(columns, target, true)
			return
		}
	}
}

// joinParts makes one reference of several to different parts of a composite key, as a schema has them
// that declares its foreign keys column by column.
func (t *Table) joinParts() {
	isPart := func(r *Reference) bool {
		return len(r.To().Primary) > 1 && len(r.Target) < len(r.To().Primary) && slices.Contains(r.To().Primary, r.Target[0])
	}
	var joined []*Reference
	for _, r := range t.References {
		at := slices.IndexFunc(joined, func(first *Reference) bool {
			return isPart(first) && isPart(r) && first.To() == r.To() && !slices.Contains(first.Target, r.Target[0])
		})
		if at < 0 {
			joined = append(joined, r)
		} else {
			joined[at].Columns, joined[at].Target = append(joined[at].Columns, r.Columns...), append(joined[at].Target, r.Target...)
		}
	}
	t.References = joined
}

// titled returns the columns with these headers, or nil if one is missing.
func (t *Table) titled(titles []string) (columns []*Column) {
	for _, title := range titles {
		c := t.first(func(c *Column) bool { return strings.EqualFold(c.Title, title) })
		if c == nil {
			return nil
		}
		columns = append(columns, c)
	}
	return columns
}

// alignKinds makes linked columns with types read equal cells as equal values.
func alignKinds(tables []*Table) {
	for changed := true; changed; {
		changed = false
		for _, t := range tables {
			for _, r := range t.References {
				for i, c := range r.Columns {
					changed = c.alignWith(r.Target[i]) || r.Target[i].alignWith(c) || changed
				}
			}
		}
	}
	for _, t := range tables {
		for _, r := range t.References {
			if c := r.Columns[0]; t.Typed() && len(r.Columns) == 1 && r.Target[0].Kind == ID {
				c.becomeID()
			}
		}
	}
}

// alignWith makes the column keep its cells as text if the other does, and reports whether that is a change.
func (c *Column) alignWith(other *Column) bool {
	converts := func(c *Column) bool { return c.Numeric || c.Kind == Date || c.Kind == YesNo }
	if !c.Table.Typed() || !converts(c) || other.Filled == 0 || c.Numeric == other.Numeric && (c.Numeric || c.Kind == other.Kind) {
		return false
	}
	if c.Numeric && c.overlap(other).values == 0 && c.Filled > 0 { // no cells are equal, so nothing is gained
		return false
	}
	c.Kind, c.Numeric = ID, false
	return true
}
