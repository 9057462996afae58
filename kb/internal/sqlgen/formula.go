package sqlgen

import (
	"cmp"
	"slices"
	"strings"

	"github.com/denote-db/denote/kb/internal/logic"
	"github.com/denote-db/denote/kb/internal/value"
)

// spelling is a piece of SQL in each dialect, where {x} and {y} stand for operands. PostgreSQL's is SQLite's if it
// is empty. Where a function has no value the SQL gives NULL, and no error.
type spelling struct{ sqlite, postgres string }

func (g *Generator) spell(s spelling, operands ...string) string {
	text := s.sqlite
	if g.postgres && s.postgres != "" {
		text = s.postgres
	}
	return strings.NewReplacer("{x}", operands[0], "{y}", operands[len(operands)-1]).Replace(text)
}

var (
	binaryFunctions = map[string]spelling{
		"+":   {sqlite: "({x} + {y})"},
		"-":   {sqlite: "({x} - {y})"},
		"*":   {sqlite: "({x} * {y})"},
		"/":   {"({x} * 1.0 / {y})", "({x} / NULLIF({y}, 0))"},
		"//":  {"trunc({x} * 1.0 / {y})", "trunc({x} / NULLIF({y}, 0))"},
		"mod": {"({x} - {y} * floor({x} * 1.0 / {y}))", "({x} - {y} * floor({x} / NULLIF({y}, 0)))"},
		"**":  {sqlite: "CASE WHEN {x} > 0 OR {x} = 0 AND {y} >= 0 OR {x} < 0 AND {y} = floor({y}) THEN power({x}, {y}) END"},
		"min": {"min({x}, {y})", "CASE WHEN {x} <= {y} THEN {x} WHEN {x} > {y} THEN {y} END"},
		"max": {"max({x}, {y})", "CASE WHEN {x} >= {y} THEN {x} WHEN {x} < {y} THEN {y} END"},
	}
	unaryFunctions = map[string]spelling{
		"-":       {sqlite: "(- {x})"},
		"abs":     {sqlite: "abs({x})"},
		"round":   {"round({x})", "round({x}::numeric)::float8"}, // halves go away from 0
		"floor":   {sqlite: "floor({x})"},
		"ceiling": {sqlite: "ceiling({x})"},
		"sqrt":    {"sqrt({x})", "sqrt(CASE WHEN {x} >= 0 THEN {x} END)"},
	}
	operators = map[string]string{"<": " < ", ">": " > ", "=<": " <= ", ">=": " >= ", "=:=": " = ", `=\=`: " <> "}
)

// asNumber returns t where it is a number, and else the missing value.
func asNumber(t term) term {
	requireValues(t)
	switch t.kind {
	case kindNumber:
		return t
	case kindMixed:
		if t.textual {
			return number(cmp.Or(t.numeric, numbersInText(t.sql).numeric), true)
		}
		return number(when(isNumber(t), t.sql), true)
	}
	return missing
}

// known returns the values of the operands of f, if they are all constants.
func known(f *logic.Formula, args []term) ([]value.Value, bool) {
	values := make([]value.Value, len(args))
	var visit func(f *logic.Formula) bool
	visit = func(f *logic.Formula) bool {
		if f.Operands == nil {
			values[f.Arg] = args[f.Arg].constant
			return values[f.Arg] != ""
		}
		return !slices.ContainsFunc(f.Operands, func(operand *logic.Formula) bool { return !visit(operand) })
	}
	return values, visit(f)
}

// operand returns the value of an expression, or of a leaf whatever it is.
func (g *Generator) operand(f *logic.Formula, args []term) term {
	if f.Operands == nil {
		return args[f.Arg]
	}
	return g.formula(f, args)
}

// formula returns the number that an expression gives, which is missing where it has none.
func (g *Generator) formula(f *logic.Formula, args []term) term {
	if values, ok := known(f, args); ok {
		if n, ok := f.Number(values); ok {
			return g.constant(value.Number(n))
		}
		return missing
	}
	switch {
	case f.Operands == nil:
		return asNumber(args[f.Arg])
	case f.Name == "length":
		return g.length(g.operand(f.Operands[0], args))
	case f.Name == "number_in":
		return g.numberIn(g.operand(f.Operands[0], args), g.formula(f.Operands[1], args))
	case f.Read != nil:
		return g.datePart(f.Name, g.operand(f.Operands[0], args))
	}
	var operands []string
	nullable := !slices.Contains([]string{"+", "-", "*", "abs", "round", "floor", "ceiling", "min", "max"}, f.Name)
	for _, operand := range f.Operands {
		t := g.formula(operand, args)
		if t.kind == kindMissing {
			return missing
		}
		if g.postgres && !t.float {
			t.sql = "CAST(" + t.sql + " AS float8)"
		}
		operands, nullable = append(operands, t.sql), nullable || t.nullable
	}
	functions := binaryFunctions
	if len(operands) == 1 {
		functions = unaryFunctions
	}
	return term{kind: kindNumber, sql: g.spell(functions[f.Name], operands...), nullable: nullable, float: true}
}

// compare requires a comparison or a test of text to hold.
func (q *selection) compare(f *logic.Formula, args []term) {
	if f.Matches != nil {
		q.require(q.matchText(f, args[0], args[1]))
		return
	}
	if values, ok := known(f, args); ok {
		q.require(truth(f.Compare(values)))
		return
	}
	left, right := q.operand(f.Operands[0], args), q.operand(f.Operands[1], args)
	left, right = q.asLongNumber(left, right), q.asLongNumber(right, left)
	if f.Holds(-1) == f.Holds(1) {
		q.requireExact(left, right)
	}
	numbers, dates := never, never
	if left.mayBeNumber() && right.mayBeNumber() {
		numbers = asNumber(left).sql + operators[f.Name] + asNumber(right).sql
	}
	if left.mayBeAtom() || right.mayBeAtom() {
		dates = q.compareDates(f, left, right)
	}
	q.require(anyOf(numbers, dates))
	q.implyPresent(left, right)
}
