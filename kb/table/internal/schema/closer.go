package schema

import (
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/kb/table/internal/cell"
)

// chooseReading starts from the column's Kind, and looks for a closer reading.
func (c *Column) chooseReading() {
	r := &c.Reading
	r.Column = kb.Column{Name: c.Title, Kind: kb.ColumnKind(c.Kind), Numeric: c.Numeric}
	r.parse, r.spells = c.parse, c.Kind == Date || c.Kind == YesNo
	switch {
	case c.Kind == Skip:
		r.Kind = kb.TextColumn
	case c.Kind == Date && c.profile.timed:
		r.parse, r.Closer = c.parseMoment, true
	case c.Kind == Number:
		r.Unit = c.Unit
	}
}

func (c *Column) parseMoment(text, folded string) (kb.Term, bool) {
	if d, ok := cell.ParseDate(folded); ok {
		return kb.Atom(d.Moment(c.order)), d.ISO[c.order] != ""
	}
	return c.parse(text, folded)
}
