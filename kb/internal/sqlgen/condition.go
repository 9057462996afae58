package sqlgen

import (
	"slices"
	"strings"

	"github.com/denote-db/denote/kb/internal/logic"
)

// A condition is SQL that is true where a goal holds, and false or NULL where it does not.
const (
	always = "TRUE"
	never  = "FALSE"
)

func truth(holds bool) string {
	if holds {
		return always
	}
	return never
}

func allOf(conditions ...string) string {
	conditions = slices.DeleteFunc(slices.Clone(conditions), func(c string) bool { return c == always })
	if len(conditions) == 0 || slices.Contains(conditions, never) {
		return truth(len(conditions) == 0)
	}
	return strings.Join(conditions, " AND ")
}

func anyOf(conditions ...string) string {
	conditions = slices.DeleteFunc(slices.Clone(conditions), func(c string) bool { return c == never })
	switch {
	case len(conditions) == 0, slices.Contains(conditions, always):
		return truth(len(conditions) > 0)
	case len(conditions) == 1:
		return conditions[0]
	}
	return "(" + strings.Join(conditions, " OR ") + ")"
}

func not(condition string) string {
	if condition == always || condition == never {
		return truth(condition == never)
	}
	return "(" + condition + ") IS NOT TRUE"
}

func when(condition, sql string) string {
	if condition == always {
		return sql
	}
	return "CASE WHEN " + condition + " THEN " + sql + " END"
}

// isPresent returns the condition that t is not missing.
func isPresent(t term) string {
	switch {
	case t.kind == kindRow:
		var conditions []string
		for _, part := range t.parts {
			conditions = append(conditions, isPresent(part))
		}
		return allOf(conditions...)
	case t.kind == kindMissing, !t.nullable:
		return truth(t.kind != kindMissing)
	case t.blank:
		return t.sql + " <> ''"
	case t.native != "":
		return t.native + " IS NOT NULL"
	}
	return t.sql + " IS NOT NULL"
}

func isAbsent(t term) string {
	if t.parts == nil && t.nullable && t.kind != kindMissing {
		return t.carried() + " IS NULL"
	}
	return not(isPresent(t))
}

func isNumber(t term) string {
	if t.textual {
		return asNumber(t).sql + " IS NOT NULL"
	}
	if t.kind == kindMixed {
		return "typeof(" + t.sql + ") IN ('integer', 'real')"
	}
	return allOf(truth(t.kind == kindNumber), isPresent(t))
}

// satisfies returns the condition that t passes a test. The missing value is an atom.
func (g *Generator) satisfies(t term, test logic.Test) string {
	isMeasure := anyOf(isNumber(t), g.isDate(t))
	switch {
	case test == logic.IsNumber:
		return isNumber(t)
	case test == logic.IsMeasure:
		return isMeasure
	case test == logic.IsNotMeasure:
		return not(isMeasure)
	case t.parts != nil:
		return isAbsent(t)
	}
	return not(isNumber(t))
}

// equate requires two terms to be the same value.
func (q *selection) equate(a, b term) {
	if a, b = q.refined(a), q.refined(b); a.partOf != b.partOf {
		requireValues(a, b)
	}
	a, b = q.asLongNumber(a, b), q.asLongNumber(b, a)
	switch {
	case a.constant != "" && b.constant != "":
		q.require(truth(a.constant == b.constant))
	case a.kind == kindMissing:
		q.require(isAbsent(b))
	case b.kind == kindMissing:
		q.require(isAbsent(a))
	case a.kind == kindCompound && b.kind == kindRow, a.kind == kindRow && b.kind == kindCompound:
		q.equateRowAndCompound(a, b)
	case a.source != b.source, a.functor != b.functor, len(a.parts) != len(b.parts),
		a.parts == nil && !a.opaque && !b.opaque && a.mayBeNumber() != b.mayBeNumber() && a.mayBeAtom() != b.mayBeAtom():
		q.require(allOf(isAbsent(a), isAbsent(b)))
	case a.parts != nil:
		for i := range a.parts {
			q.equate(a.parts[i], b.parts[i])
		}
	case a.sql != b.sql:
		q.equateCells(a, b)
	}
}

// equateRowAndCompound can only fail, as a constant that is an entity of a table has become a row.
func (q *selection) equateRowAndCompound(a, b term) {
	if a.kind == kindRow {
		a = b
	}
	if varying([]term{a}) != nil {
		refuse("a row is compared with a term built from other values")
	}
	q.require(never)
}

func (q *selection) equateCells(a, b term) {
	if a.constant != "" || b.textual {
		a, b = b, a
	}
	q.requireExact(b)
	if a.nullable && b.nullable {
		left, right := q.comparable(a.unblanked(), b.unblanked())
		q.addEquality(left, q.nullSafeEquals(), right)
		return
	}
	left, right := q.comparable(a, b)
	q.addEquality(left, " = ", right)
	q.implyPresent(a, b)
	q.present[a.sql], q.present[b.sql] = true, true
}

func (g *Generator) nullSafeEquals() string { return g.pick(" IS ", " IS NOT DISTINCT FROM ") }
