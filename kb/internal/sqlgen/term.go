package sqlgen

import (
	"cmp"
	"slices"

	"github.com/denote-db/denote/kb/internal/logic"
	"github.com/denote-db/denote/kb/internal/value"
)

type kind uint8

const (
	kindMissing kind = iota // always
	kindNumber
	kindDate // as ISO text
	kindText
	kindMixed // numbers and text
	kindRow
	kindCompound
)

// term is the value of a variable in SQL: one expression, or several parts.
type term struct {
	kind     kind
	sql      string
	nullable bool
	blank    bool        // sql gives '' as well as NULL for the missing value
	opaque   bool        // it is a key in the database's own type, which need not be text
	float    bool        // it is a number with no integer arithmetic
	rounded  bool        // it is a quotient, whose last digits are not worth keeping
	constant value.Value // of a number or an atom that is known
	call     call        // of an aggregate that can be worked out in parts

	// These are for PostgreSQL.
	native  string  // the value in the type of column, of which sql is the text; an index may serve it
	column  *Column // of a native value
	repeats bool    // of a stored text: many rows share each value
	textual bool    // of a mixed cell: its numbers are held as text
	numeric string  // of such a cell: a short way to its number

	parts   []term      // the key of a row, or the arguments of a compound
	functor value.Value // of a compound
	source  *source     // of a row
	alias   string      // of a row: its table in the query, if it is in reach
	// partOf is set where the variable is not the row, but the one wildcard in this entity of it, such as
	// employee('Ann Lee',_). It then tells rows apart, but has no value in SQL.
	partOf value.Value
}

var missing = term{sql: "NULL", nullable: true, constant: value.Missing}

func number(sql string, nullable bool) term {
	return term{kind: kindNumber, sql: sql, nullable: nullable}
}

// value returns the SQL of t with NULL for the missing value.
func (t term) value() string {
	if t.blank {
		return "NULLIF(" + t.sql + ", '')"
	}
	return t.sql
}

// unblanked returns t with NULL alone for the missing value.
func (t term) unblanked() term {
	t.sql, t.blank = t.value(), false
	return t
}

// carried returns the SQL by which t is grouped, or passed out of a subquery.
func (t term) carried() string { return cmp.Or(t.native, t.value()) }

func (t term) mayBeNumber() bool { return t.kind == kindNumber || t.kind == kindMixed }
func (t term) mayBeAtom() bool {
	return t.kind == kindDate || t.kind == kindText || t.kind == kindMixed
}

// constant returns the term for a value. An entity of a table becomes its row.
func (g *Generator) constant(v value.Value) term {
	switch {
	case v == value.Missing, v.Kind() == value.KindVar:
		return missing
	case v.Kind() == value.KindCompound:
		if rows := g.rowsNamed(v); len(rows) == 1 {
			return rows[0]
		}
		t := term{kind: kindCompound, functor: v.Functor()}
		for _, arg := range v.Args() {
			t.parts = append(t.parts, g.constant(arg))
		}
		return t
	}
	kinds := [...]kind{logic.ClassNumber: kindNumber, logic.ClassDate: kindDate, logic.ClassText: kindText}
	return term{kind: kinds[logic.ClassOf(v)], sql: g.parameter(markConstant, v), constant: v}
}

// cells returns the single expressions that terms are made of.
func cells(terms ...term) (flat []term) {
	for _, t := range terms {
		if t.parts == nil {
			flat = append(flat, t)
		}
		flat = append(flat, cells(t.parts...)...)
	}
	return flat
}

// varying returns the distinct SQL of the cells that are not constant.
func varying(terms []term) (list []string) {
	for _, cell := range cells(terms...) {
		if cell.constant == "" && !slices.Contains(list, cell.carried()) {
			list = append(list, cell.carried())
		}
	}
	return list
}

// mapCells returns t with each cell replaced. A row then no longer reaches its table.
func mapCells(t term, replace func(term) term) term {
	if t.parts == nil {
		return replace(t)
	}
	t.alias, t.parts = "", slices.Clone(t.parts)
	for i, part := range t.parts {
		t.parts[i] = mapCells(part, replace)
	}
	return t
}

// moved returns a cell like t that other SQL carries.
func (t term) moved(sql string) term {
	moved := term{kind: t.kind, sql: sql, nullable: t.nullable, opaque: t.opaque, rounded: t.rounded, textual: t.textual, column: t.column}
	if t.column != nil {
		moved.sql, moved.native = nativeText(t.column, sql), sql
	}
	return moved
}

// merge returns the shape of a value that is either a or b. Its cells have no SQL.
func (g *Generator) merge(a, b term) term {
	if a.kind == kindMissing {
		a, b = b, a
	}
	switch {
	case b.kind == kindMissing && a.kind != kindCompound:
		return mapCells(a, func(cell term) term {
			return term{kind: cell.kind, nullable: true, opaque: cell.opaque, rounded: cell.rounded, textual: cell.textual}
		})
	case a.source != b.source || a.partOf != b.partOf || a.functor != b.functor || len(a.parts) != len(b.parts):
		refuse("a variable holds things of different kinds")
	case a.parts != nil:
		a.alias, a.parts = "", slices.Clone(a.parts)
		for i := range a.parts {
			a.parts[i] = g.merge(a.parts[i], b.parts[i])
		}
		return a
	}
	shape := term{kind: max(a.kind, b.kind), nullable: a.nullable || b.nullable, opaque: a.opaque || b.opaque, rounded: a.rounded || b.rounded}
	if a.mayBeNumber() != b.mayBeNumber() {
		shape.kind = kindMixed
	}
	shape.textual = g.postgres && shape.kind == kindMixed
	return shape
}

// fit returns the SQL of t for each cell of a shape that it was merged into.
func (g *Generator) fit(t, shape term) (list []string) {
	for i, part := range shape.parts {
		if t.kind == kindMissing {
			list = append(list, g.fit(t, part)...)
		} else {
			list = append(list, g.fit(t.parts[i], part)...)
		}
	}
	switch {
	case shape.parts != nil:
		return list
	case t.kind == kindMissing && g.postgres && shape.kind == kindNumber:
		return []string{"NULL::integer"} // or else it would be text
	case shape.textual:
		return []string{asTextual(t)}
	}
	return []string{t.value()}
}

// filled returns a shape with SQL for its cells, which next gives in order.
func filled(shape term, next func() string) term {
	return mapCells(shape, func(cell term) term {
		if sql := next(); cell.kind != kindMissing {
			return cell.moved(sql)
		}
		return missing
	})
}

// either returns a where a condition holds, and else b.
func (g *Generator) either(condition string, a, b term) term {
	switch condition {
	case always:
		return a
	case never:
		return b
	}
	for _, blank := range []bool{false, true} { // The condition may only say that a is not missing.
		if cell := a; b.kind == kindMissing && a.parts == nil && a.constant == "" {
			if cell.nullable, cell.blank = true, blank; isPresent(cell) == condition {
				return cell
			}
		}
	}
	shape := g.merge(a, b)
	then, otherwise, i := g.fit(a, shape), g.fit(b, shape), -1
	return filled(shape, func() string {
		if i++; b.kind == kindMissing {
			return when(condition, then[i])
		}
		return "CASE WHEN " + condition + " THEN " + then[i] + " ELSE " + otherwise[i] + " END"
	})
}
