package sqlgen

import (
	"strconv"
	"strings"
	"time"

	"github.com/denote-db/denote/kb/internal/logic"
	"github.com/denote-db/denote/kb/internal/value"
)

const (
	yearGlob  = "[0-9][0-9][0-9][0-9]"
	fieldGlob = "-[0-9][0-9]"
	monthOf   = "CAST(NULLIF(substr({x}, 6, 2), '') AS integer)"
	wholeDay  = "CASE WHEN length({x}) >= 10 THEN substr({x}, 1, 19) END"
)

var (
	dateShape = spelling{
		"(typeof({x}) = 'text' AND ({x} GLOB '" + yearGlob + "' OR {x} GLOB '" + yearGlob + fieldGlob +
			"' OR {x} || ' 0' GLOB '" + yearGlob + fieldGlob + fieldGlob + "[T ][0-9]*'))",
		"{x} ~ '^[0-9]{4}(-[0-9]{2}(-[0-9]{2}([T ][0-9].*)?)?)?$'",
	}
	dateParts = map[string]spelling{
		"year":    {sqlite: "CAST(substr({x}, 1, 4) AS integer)"},
		"quarter": {sqlite: "((" + monthOf + " + 2) / 3)"},
		"month":   {sqlite: monthOf},
		"day":     {sqlite: "CAST(NULLIF(substr({x}, 9, 2), '') AS integer)"},
		"hour":    {sqlite: "CAST(NULLIF(rtrim(substr({x}, 12, 2), ':'), '') AS integer)"},
		"weekday": {"((strftime('%w', " + wholeDay + ") + 6) % 7 + 1)", "extract(isodow FROM CAST(" + wholeDay + " AS timestamp))"},
		"days":    {"(strftime('%s', " + wholeDay + ") / 86400.0)", "(extract(epoch FROM CAST(" + wholeDay + " AS timestamp))::float8 / 86400)"},
	}
	// nativeParts are the names that PostgreSQL has for parts of its own dates.
	nativeParts = map[string]string{"year": "year", "quarter": "quarter", "month": "month", "day": "day", "weekday": "isodow"}
)

func (g *Generator) isDate(t term) string {
	switch {
	case t.kind == kindDate:
		return isPresent(t)
	case !t.mayBeAtom() || t.constant != "" || t.native != "" && t.column.typ() != "enum":
		return never
	case t.textual:
		return allOf(not(isNumber(t)), g.spell(dateShape, t.sql))
	}
	return g.spell(dateShape, t.sql)
}

// asDate returns t where it is a date, and else the missing value.
func (g *Generator) asDate(t term) term {
	if t.kind == kindDate {
		return t
	}
	if condition := g.isDate(t); condition != never {
		return term{kind: kindDate, sql: when(condition, t.sql), nullable: true}
	}
	return missing
}

func (g *Generator) datePart(name string, t term) term {
	switch t = g.asDate(t); {
	case t.kind == kindMissing:
		return missing
	case t.native != "" && name == "hour" && t.column.typ() != "date":
		return number("date_part('hour', "+t.native+")", t.nullable)
	case t.native != "" && nativeParts[name] != "":
		return number("date_part('"+nativeParts[name]+"', "+t.native+")", t.nullable)
	}
	return number(g.spell(dateParts[name], t.value()), t.nullable || name != "year")
}

// asDateOrYear is asDate, but takes a whole number of four digits as a year.
func (g *Generator) asDateOrYear(t term) term {
	const least, greatest = 1000, 9999
	n, date := asNumber(t), g.asDate(t)
	switch {
	case n.kind == kindMissing:
		return date
	case n.constant != "":
		if year := n.constant.Float(); IsInteger(year) && least <= year && year <= greatest {
			return g.constant(value.Atom(strconv.Itoa(int(year))))
		}
		return missing
	}
	isYear := n.sql + " BETWEEN 1000 AND 9999 AND " + n.sql + " = round(" + n.sql + ")"
	return g.either(isYear, term{kind: kindDate, sql: "CAST(CAST(" + n.sql + " AS integer) AS text)"}, date)
}

// compareDates returns the condition that two dates compare as f asks, on their common prefix.
func (g *Generator) compareDates(f *logic.Formula, left, right term) string {
	left, right = g.asDateOrYear(left), g.asDateOrYear(right)
	if left.kind == kindMissing || right.kind == kindMissing {
		return never
	}
	if condition, ok := g.compareNative(f.Holds, left, right); ok {
		return condition
	}
	if condition, ok := g.compareNative(func(order int) bool { return f.Holds(-order) }, right, left); ok {
		return condition
	}
	return g.cutTo(left, right) + g.pick("", ` COLLATE "C"`) + operators[f.Name] + g.cutTo(right, left)
}

// cutTo returns as much of a date as another has.
func (g *Generator) cutTo(date, other term) string {
	text, length := date.value(), "length("+other.value()+")"
	switch {
	case date.constant != "" && len(date.constant.Name()) == len("2021"):
		return text
	case other.constant != "":
		length = strconv.Itoa(len(other.constant.Name()))
	}
	hasNoTime := func(t term) bool { return t.constant != "" && len(t.constant.Name()) <= len(time.DateOnly) }
	if !hasNoTime(date) && !hasNoTime(other) {
		text = "replace(" + text + ", 'T', ' ')"
	}
	return "substr(" + text + ", 1, " + length + ")"
}

// compareNative compares a column of PostgreSQL's dates with a year, a month or a day, as a range that an index serves.
func (g *Generator) compareNative(holds func(order int) bool, column, period term) (string, bool) {
	if column.native == "" || period.constant == "" {
		return "", false
	}
	text := period.constant.Name()
	first, err := time.Parse(time.DateOnly[:min(len(text), len(time.DateOnly))], text)
	if err != nil || first.Year() == 0 {
		return "", false
	}
	var length [3]int // in years, months and days
	length[strings.Count(text, "-")] = 1
	bound := func(operator string, day time.Time) string {
		return column.native + operator + g.parameter(markUntyped, value.Atom(day.Format(time.DateOnly)))
	}
	next := first.AddDate(length[0], length[1], length[2])
	from, until := always, always
	switch {
	case holds(-1) && holds(1):
		return anyOf(bound(" < ", first), bound(" >= ", next)), true
	case holds(-1) && !holds(0):
		return bound(" < ", first), true
	case holds(1) && !holds(0):
		return bound(" >= ", next), true
	}
	if !holds(-1) {
		from = bound(" >= ", first)
	}
	if !holds(1) {
		until = bound(" < ", next)
	}
	return allOf(from, until), true
}
