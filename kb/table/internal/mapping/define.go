package mapping

import (
	"fmt"
	"slices"
	"strings"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/kb/table/internal/naming"
	"github.com/denote-db/denote/kb/table/internal/released"
	"github.com/denote-db/denote/kb/table/internal/schema"
)

var variable = kb.Var("V")

// defineRows defines the class and the labels of a table that package released gives none.
func (m *Mapping) defineRows(t *table) {
	fmt.Fprintf(&m.rules, "\n%% The columns of %s\n", t.out.Type)
	if t.Rows == 0 && t.needOwn {
		m.defineEmpty(t.own)
	}
	if t.store != nil && t.Extends == nil {
		return
	}
	var b body
	b.row(t, t.main, "")
	m.addRule(kb.Compound(t.out.Class, t.entity("")), b.all()...)
	var parts []kb.Term
	for i, c := range t.Label {
		parts = append(parts, b.read(t, m.columns[c].slot, "", kb.Var(fmt.Sprint("V", i))))
	}
	switch {
	case len(parts) > 0:
		m.addRule(kb.Compound("label", t.entity(""), kb.Compound("[]", parts...)), b.all()...)
	case t.keyed == nil && !t.shared:
		m.addRule(kb.Compound("label", t.entity(""), kb.Compound("[]", kb.Atom(t.Noun), t.variables("")[0])), b.all()...)
	}
}

// defineEmpty lets rules call a predicate that has no facts.
func (m *Mapping) defineEmpty(f *fact) {
	m.addRule(kb.Compound(f.Name, slices.Repeat([]kb.Term{emptyCell}, f.Arity)...), kb.Atom("fail"))
}

func (c *column) phrase() string { return phraseOf(c.Title, c.Phrase) }

// relation returns the released relation that reads a column as the Schema does, or nil.
func (m *Mapping) relation(c *column) *released.Relation {
	if c.table.store == nil || c.Link != nil || c.Reading.Closer || c.table.shared && c.slot.fact == c.table.own {
		return nil
	}
	return m.released.RelationOf(c.Column)
}

func (m *Mapping) defineColumn(c *column) {
	t, r := c.table, m.relation(c)
	if c.items != nil && c.Reading.Distinct == 0 {
		m.defineEmpty(c.items)
	}
	typ := m.valueType(c, len(m.tables))
	var b body
	value := b.read(t, c.slot, "", variable)
	if r != nil && t.Extends == nil {
		c.out.Predicate = r.Pred
	} else {
		qualified := naming.Qualified(t.phrase, c.phrase())
		if c.Reading.Closer && t.store != nil {
			qualified = c.phrase() + " value"
		}
		c.out.Predicate = m.predicates.Claim(2, c.phrase(), qualified, t.phrase+" "+c.phrase(), t.phrase+" "+c.phrase()+" value")
		m.declare(c.out.Predicate, t.out.Type, typ)
		m.addRule(kb.Compound(c.out.Predicate, t.entity(""), value), b.all()...)
	}
	if r == nil && c.isQuotable() {
		m.addRule(kb.Compound("named", value, kb.Atom(typ), value), b.all()...)
	}
	if c.out.Stray > 0 {
		m.addRule(kb.Compound("named", value, kb.Atom(typ), value), append(b.all(), c.isStray(value)...)...)
	}
	if c.Reading.Closer && t.store != nil && t.Extends == nil && !c.Numeric && c.Kind != schema.Date && c.Kind != schema.List {
		if written := m.released.RelationOf(c.Column); written != nil {
			c.out.Written = written.Pred
		}
	}
	if c.Reading.Spelled {
		c.out.Spelling = m.predicates.Claim(2, c.out.Predicate+" spelling")
		m.declare(c.out.Spelling, typ, m.spellingType())
	}
}

// isStray returns goals that hold for a value that does not fit the column's kind.
func (c *column) isStray(value kb.Term) []kb.Term {
	if c.out.Kind == kb.YesNoColumn {
		return []kb.Term{kb.Compound(`\=`, value, kb.Atom("yes")), kb.Compound(`\=`, value, kb.Atom("no"))}
	}
	return []kb.Term{kb.Compound(`\+`, kb.Compound("=:=", value, value))}
}

func (m *Mapping) spellingType() string {
	if m.spelling == "" {
		m.spelling = m.newType("e", "spelling", "source spelling")
	}
	return m.spelling
}

// isQuotable reports whether the column's values are names. A label is one however many there are, as the name of a sheet's row is.
func (c *column) isQuotable() bool {
	textual := []kb.ColumnKind{kb.CategoryColumn, kb.ListColumn, kb.TextColumn, kb.IDColumn}
	return slices.Contains(textual, c.out.Kind) && !c.out.Numeric && c.Filled > 0 &&
		(released.IsQuotable(c.Column) || c.Table.Typed() && slices.Contains(c.Table.Label, c.Column))
}

// valueType returns the type of a column's values, which is that of the column it refers to, within so many steps.
func (m *Mapping) valueType(c *column, steps int) string {
	if c.out.Type != "" {
		return c.out.Type
	}
	if r := m.relation(c); r != nil {
		c.out.Type = r.To.Name
		return c.out.Type
	}
	for _, r := range c.Table.References {
		if at := slices.Index(r.Columns, c.Column); at >= 0 && steps > 0 {
			if to := m.columns[r.Target[at]]; to.supertype() == c.supertype() {
				c.out.Type = m.valueType(to, steps-1)
				return c.out.Type
			}
		}
	}
	qualified := naming.Qualified(c.table.phrase, c.phrase())
	c.out.Type = m.newType(c.supertype(), qualified, qualified+" value")
	return c.out.Type
}

func (c *column) supertype() string {
	switch {
	case c.out.Numeric:
		return "number"
	case c.out.Kind == kb.DateColumn:
		return "date"
	}
	return "e"
}

func (m *Mapping) definePlace(t *table) {
	if m.placeType == "" {
		m.placeType = m.newType("number", "row place")
	}
	t.out.Place = m.predicates.Claim(2, t.phrase+" place", t.phrase+" row place")
	m.declare(t.out.Place, t.out.Type, m.placeType)
	var b body
	place := b.read(t, t.place, "", variable)
	if t.first != 1 && t.Rows > 0 {
		b.tests = append(b.tests, kb.Compound("is", variable, kb.Compound("+", place, kb.Number(float64(1-t.first)))))
		place = variable
	}
	m.addRule(kb.Compound(t.out.Place, t.entity(""), place), b.all()...)
}

func (m *Mapping) defineLinks(t *table) {
	for _, r := range t.References {
		at := slices.IndexFunc(m.tables, func(to *table) bool { return to.Table == r.To() })
		t.out.Links = append(t.out.Links, kb.Link{
			Columns: m.indexes(r.Columns), Table: at, Target: m.indexes(r.Target), Declared: r.Declared,
			Predicate: m.defineLink(t, m.tables[at], r),
		})
	}
}

func (m *Mapping) defineLink(t, to *table, r *schema.Reference) string {
	first := m.columns[r.Columns[0]]
	if first.Link != nil && t.Extends == nil && to.Extends == nil {
		if relation := m.released.RelationOf(first.Column); relation != nil {
			return relation.Pred
		}
	}
	role := to.phrase
	if referent := first.Referent(); len(r.Columns) == 1 && referent != "" && !strings.HasPrefix(to.Noun, referent) && referent != to.phrase+" row" {
		role = referent
	}
	pred := m.predicates.Claim(2, naming.Qualified(t.phrase, role), t.phrase+" "+role+" link")
	m.declare(pred, t.out.Type, to.out.Type)
	b, other := m.follow(t, to, r)
	m.addRule(kb.Compound(pred, t.entity(""), other), b.all()...)
	return pred
}

// follow returns the goals that lead from a row to the one it refers to, and that row. Where the
// referring row's fact identifies it, no other is read.
func (m *Mapping) follow(t, to *table, r *schema.Reference) (b body, other kb.Term) {
	first := m.columns[r.Columns[0]]
	if len(r.Columns) == 1 && m.columns[r.Target[0]] == to.keyed {
		key := b.read(t, first.slot, "", variable)
		return b, kb.Compound(to.out.Type, key)
	}
	if first.Link != nil && t.shared && to.shared {
		if at, stored := t.store.Position(first.Column); stored || first.Column == t.Extends {
			var args []kb.Term
			for i, v := range to.variables("To") {
				args = append(args, b.read(t, slot{t.main, at + i, []kb.Term{emptyCell}}, "", v))
			}
			return b, kb.Compound(to.out.Type, args...)
		}
	}
	for i, c := range r.Columns {
		value := b.read(t, m.columns[c].slot, "", kb.Var(fmt.Sprint("V", i)))
		if theirs := b.read(to, m.columns[r.Target[i]].slot, "To", value); !theirs.Equal(value) {
			b.tests = append(b.tests, kb.Compound("=", value, theirs))
		}
	}
	return b, to.entity("To")
}
