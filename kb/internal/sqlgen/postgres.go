package sqlgen

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/denote-db/denote/kb/internal/value"
)

// numeral matches the texts that are numbers. It leaves out codes such as 007, and exponents that a float cannot hold.
const numeral = `^-?((0|[1-9][0-9]{0,99})([.][0-9]{1,99})?|[.][0-9]{1,99})([eE][-+]?[0-9]{1,2})?$`

var (
	numeralPattern = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(numeral) })
	uuidPattern    = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$`) })

	integerBits = map[string]int{"int2": 16, "int4": 32, "int8": 64}
	// naturalTypes are taken for columns whose types are not known.
	naturalTypes = map[Holding]string{Texts: "other", Numbers: "numeric", Dates: "timestamp", Seconds: "interval", Truths: "bool"}
)

// IsText reports whether a type of PostgreSQL can hold the empty text.
func IsText(typ string) bool {
	return !isExactNumber(typ) && !isDateType(typ) && !slices.Contains([]string{"float4", "money", "bool", "uuid", "enum", "time", "timetz", "interval"}, typ)
}

// isExactNumber reports whether a type's values serve as numbers with no conversion.
func isExactNumber(typ string) bool {
	return integerBits[typ] > 0 || typ == "numeric" || typ == "float8"
}

func isDateType(typ string) bool { return typ == "date" || typ == "timestamp" || typ == "timestamptz" }

func (c *Column) typ() string { return cmp.Or(c.Type, naturalTypes[c.Holds]) }

// postgresCell trusts the type of a column, but not its statistics: the rows may have changed.
func (g *Generator) postgresCell(c *Column, sql string) term {
	typ, nullable := c.typ(), !c.NotNull
	if c.Field != "" {
		sql = "(" + sql + " ->> " + g.parameter(markConstant, value.Atom(c.Field)) + ")"
	}
	text := sql + "::text"
	if typ == "text" || typ == "varchar" {
		text = sql
	}
	switch {
	case c.Holds == Seconds && typ == "timetz":
		return number("extract(epoch FROM "+sql+"::time)", nullable)
	case c.Holds == Seconds:
		return number("extract(epoch FROM "+sql+")", nullable)
	case c.Holds == Numbers && isExactNumber(typ):
		return number(sql, nullable)
	case c.Holds == Numbers && typ == "float4": // as it is printed, or 0.1 would be 0.10000000149
		return number(text+"::float8", nullable)
	case c.Holds == Numbers && typ == "money":
		return number(sql+"::numeric", nullable)
	case c.Holds == Numbers:
		return numbersInText(text)
	case c.Holds == Truths && typ != "bool":
		return term{kind: kindText, nullable: true, sql: "CASE WHEN lower(" + text + ") IN ('yes', 'y', 'true', 't', '1', 'x', '✓', '✔', " +
			"'ja', 'oui', 'sí', 'wahr', 'vrai') THEN 'yes' WHEN lower(" + text + ") IN ('no', 'n', 'false', 'f', '0', '✗', 'nein', 'non', " +
			"'falsch', 'faux') THEN 'no' ELSE NULLIF(" + text + ", '') END"}
	case isDateType(typ):
		return term{kind: kindDate, nullable: nullable, column: c}.moved(sql)
	case !IsText(typ):
		return term{kind: kindText, nullable: nullable, column: c}.moved(sql)
	}
	return term{kind: kindText, sql: text, nullable: true, blank: true, repeats: c.Repeats}
}

// numbersInText reads a text that is mostly numbers. Each number gets one spelling, so that equal ones are equal texts.
func numbersInText(text string) term {
	test, cast := text+" ~ '"+numeral+"'", text+"::numeric"
	return term{
		kind: kindMixed, textual: true, nullable: true, numeric: when(test, cast),
		sql: "CASE WHEN " + test + " THEN trim_scale(" + cast + ")::text ELSE NULLIF(" + text + ", '') END",
	}
}

// nativeText returns the text of a value that has the type of a column.
func nativeText(c *Column, sql string) string {
	if c.typ() == "bool" {
		return "CASE " + sql + " WHEN TRUE THEN 'yes' WHEN FALSE THEN 'no' END"
	}
	return sql + "::text"
}

// sortsNatively reports whether the values of a term are in the same order as their texts.
func (t term) sortsNatively() bool {
	return t.native != "" && (t.kind == kindDate || t.column.typ() == "uuid" || t.column.typ() == "bool")
}

// hasText reports whether a value of the column's type is written just so. Any other text would be an error there.
func (c *Column) hasText(text string) bool {
	layouts := map[string]string{"date": time.DateOnly, "timestamp": time.DateTime}
	switch typ := c.typ(); {
	case typ == "bool":
		return text == "yes" || text == "no"
	case typ == "uuid":
		return uuidPattern().MatchString(text)
	case integerBits[typ] > 0:
		n, err := strconv.ParseInt(text, 10, integerBits[typ])
		return err == nil && strconv.FormatInt(n, 10) == text
	case layouts[typ] != "":
		moment, err := time.Parse(layouts[typ], text)
		return err == nil && moment.Year() > 0 && moment.Format(layouts[typ]) == text
	}
	return slices.Contains(c.Labels, text)
}

// comparable returns the two sides of an equation between cells, in a column's own type where an index could serve it.
func (g *Generator) comparable(a, b term) (left, right string) {
	switch {
	case !g.postgres:
	case a.native != "" && b.native != "" && a.column.typ() == b.column.typ() && a.column.typ() != "enum":
		return a.native, b.native
	case a.native != "" && b.constant != "" && b.mayBeAtom() && a.column.hasText(b.constant.Name()):
		return a.native, g.parameter(markUntyped, b.constant)
	case a.opaque && b.constant != "" && b.mayBeAtom():
		return a.sql, g.parameter(markUntyped, b.constant)
	case a.textual && b.kind == kindNumber && !b.nullable:
		return asNumber(a).sql, b.sql
	case a.textual || b.textual:
		return asTextual(a), asTextual(b)
	}
	return a.sql, b.sql
}

// asTextual returns a cell as a mixed one holds it in PostgreSQL.
func asTextual(t term) string {
	if t.kind == kindNumber {
		return "trim_scale(CAST(" + t.sql + " AS numeric))::text"
	}
	return t.value()
}

// ReadNumeral returns the number that PostgreSQL writes as text, and whether a float64 keeps all of its digits.
func ReadNumeral(text string) (n float64, exact bool) {
	n, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsNaN(n) || math.IsInf(n, 0) {
		return 0, false
	}
	if strings.Contains(text, ".") {
		text = strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
	}
	return n + 0, n == 0 && len(text) <= len("-0") || strings.Contains(text, "e") || math.Abs(n) < 1<<53 && strconv.FormatFloat(n, 'f', -1, 64) == text
}

// asLongNumber reads a text with more digits than a float64 keeps as the number that it is, where it meets numbers.
func (g *Generator) asLongNumber(t, other term) term {
	if !g.postgres || other.kind != kindNumber || other.constant != "" || t.kind != kindText || t.constant == "" {
		return t
	}
	text := t.constant.Name()
	if _, exact := ReadNumeral(text); exact || !IsNumeral(text) {
		return t
	}
	if _, err := strconv.ParseInt(text, 10, 64); err == nil {
		return number("CAST("+t.sql+" AS bigint)", false)
	}
	return number("CAST("+t.sql+" AS numeric)", false)
}

// requireExact refuses to look for a number whose last digits may have been lost, since another row may have the rest.
func (g *Generator) requireExact(terms ...term) {
	for _, t := range terms {
		if g.postgres && t.kind == kindNumber && t.constant != "" && math.Abs(t.constant.Float()) >= 1<<53 {
			refuse("a number of 16 digits or more may have lost its last ones; put it in quotes")
		}
	}
}

// keyType returns the type in which a column's values identify rows: numeric, text, or its own where that has an index.
func (c *Column) keyType() string {
	switch typ := c.typ(); {
	case c.Field != "":
		return "text"
	case isExactNumber(typ):
		return "numeric"
	case typ == "uuid", typ == "bpchar", isDateType(typ):
		return typ
	}
	return "text"
}

// keyConstant returns a part of a row's key.
func (g *Generator) keyConstant(c *Column, v value.Value) term {
	if v.Kind() != value.KindNumber && v.Kind() != value.KindAtom {
		refuse("an entity must give the whole key of its row")
	}
	t, typ := g.constant(v), c.keyType()
	g.requireExact(t)
	if typ == "numeric" {
		if t = g.asLongNumber(t, number("", false)); t.kind != kindNumber {
			return missing
		}
		return t
	}
	if t = g.asText(t); typ == "text" {
		return t
	}
	return term{kind: kindText, opaque: true, sql: "CAST(" + t.sql + " AS " + typ + ")"}
}

// IsNumeral reports whether a query reads a text as a number.
func IsNumeral(text string) bool { return numeralPattern().MatchString(text) }

// IsValueOf reports whether a text is known to be a value of a type.
func IsValueOf(typ, text string) bool {
	return typ == "numeric" && IsNumeral(text) || (&Column{Type: typ}).hasText(text)
}
