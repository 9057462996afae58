package sqlgen

import (
	"strings"
	"unicode"

	"github.com/denote-db/denote/kb/internal/logic"
	"github.com/denote-db/denote/kb/internal/value"
)

var (
	textTests = map[string]spelling{
		"text_contains": {"instr({x}, {y}) > 0", "strpos({x}, {y}) > 0"},
		"text_starts":   {"instr({x}, {y}) = 1", "starts_with({x}, {y})"},
		"text_ends":     {"substr({x}, -length({y})) = {y}", "right({x}, length({y})) = {y}"},
		"text_equals":   {sqlite: "{x} = {y}"},
	}
	numberText = spelling{
		"CASE typeof({x}) WHEN 'real' THEN printf('%.15g', {x}) ELSE CAST({x} AS TEXT) END",
		"CAST(CAST({x} AS float8) AS text)",
	}
	// nthNumber is number_in. SQLite has no regular expressions, so it walks the text, keeping the number under way.
	nthNumber = spelling{
		`(WITH RECURSIVE walk(rest, seen, n, sign, digits) AS (SELECT {x}, '  ', 0, 1, '' UNION ALL ` +
			`SELECT substr(rest, 2), substr(seen, 2) || substr(rest, 1, 1), n + (digits = '' AND rest GLOB '[0-9]*'), ` +
			`CASE WHEN digits <> '' THEN sign WHEN seen GLOB '[ (][-−]' THEN -1 ELSE 1 END, ` +
			`CASE WHEN rest GLOB '[0-9]*' OR digits <> '' AND instr(digits, '.') = 0 AND ` +
			`(rest GLOB '.[0-9]*' OR rest || ' ' GLOB ',[0-9][0-9][0-9][^0-9]*') THEN digits || substr(rest, 1, 1) ELSE '' END ` +
			`FROM walk WHERE rest <> '') SELECT sign * replace(digits, ',', '') FROM walk WHERE n = {y} AND digits <> '' ` +
			`ORDER BY length(rest) LIMIT 1)`,
		`(SELECT translate(found[1], '−,', '-')::float8 FROM regexp_matches({x}, ` +
			`'((?:(?<![^\s(])[-−])?[0-9]+(?:,[0-9]{3}(?![0-9]))*(?:\.[0-9]+)?)', 'g') WITH ORDINALITY AS numbers(found, n) WHERE n = {y})`,
	}
)

// asText returns the plain text of a number or an atom.
func (g *Generator) asText(t term) term {
	switch {
	case t.parts != nil, t.kind == kindMissing:
		return missing
	case t.constant != "":
		text, _ := logic.PlainText(t.constant)
		return g.constant(value.Atom(text))
	case t.textual:
		return term{kind: kindText, sql: t.sql, nullable: t.nullable}
	case t.mayBeNumber():
		return term{kind: kindText, sql: g.spell(numberText, t.sql), nullable: t.nullable}
	}
	return t
}

func (g *Generator) matchText(f *logic.Formula, text, part term) string {
	text, part = g.asText(text), g.asText(part)
	switch {
	case text.kind == kindMissing, part.kind == kindMissing:
		return never
	case text.constant != "" && part.constant != "":
		return truth(f.Compare([]value.Value{text.constant, part.constant}))
	}
	return g.spell(textTests[f.Name], g.lower(text, part), g.lower(part, text))
}

// lower returns a text in lower case. SQLite knows only the letters of ASCII, so it is told those of the other text.
func (g *Generator) lower(t, other term) string {
	if t.constant != "" {
		return g.constant(value.Atom(strings.ToLower(t.constant.Name()))).sql
	}
	sql := "lower(" + t.value() + ")"
	if g.postgres || other.constant == "" {
		return sql
	}
	letters := strings.ToLower(other.constant.Name())
	for i, small := range letters {
		if capital := unicode.ToUpper(small); small > unicode.MaxASCII && capital != small && strings.IndexRune(letters, small) == i {
			sql = "replace(" + sql + ", " + g.constant(value.Atom(string(capital))).sql + ", " + g.constant(value.Atom(string(small))).sql + ")"
		}
	}
	return sql
}

func (g *Generator) length(t term) term {
	if t = g.asText(t); t.kind == kindMissing {
		return missing
	}
	return number("length("+t.value()+")", t.nullable)
}

func (g *Generator) numberIn(t, n term) term {
	if t = g.asText(t); t.kind == kindMissing || n.kind == kindMissing {
		return missing
	}
	return number(g.spell(nthNumber, t.value(), n.sql), true)
}
