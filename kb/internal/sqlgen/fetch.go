package sqlgen

import (
	"strings"

	"github.com/denote-db/denote/kb/internal/logic"
	"github.com/denote-db/denote/kb/internal/value"
)

// Output says how to read one value of an answer from the texts of a row that PostgreSQL sends.
type Output struct {
	// Table is set where the value is a row. Its texts are then its label, and the arguments of its entity.
	Table *Table
	cells []reading
}

// reading turns the text of a cell into its value.
type reading func(text string) value.Value

// Width returns how many texts the value takes.
func (o Output) Width() int { return len(o.cells) }

// Read returns the value that some texts stand for, and the label of a row. NULL is the empty text.
func (o Output) Read(texts []string) (v value.Value, label string) {
	if o.Table == nil {
		return o.cells[0](texts[0]), ""
	}
	args, present := make([]value.Value, len(texts)-1), false
	for i, text := range texts[1:] {
		args[i], present = o.cells[1+i](text), present || text != ""
	}
	if !present && texts[0] == "" {
		return value.Missing, ""
	}
	return value.Compound(o.Table.Type, args...), texts[0]
}

// readNumber keeps as text what a float64 would change.
func readNumber(text string) value.Value {
	if n, exact := ReadNumeral(text); exact && (IsNumeral(text) || strings.Contains(text, "e")) {
		return value.Number(n)
	}
	return value.Atom(text)
}

func readRounded(text string) value.Value {
	if n, exact := ReadNumeral(text); exact || n != 0 {
		return value.Number(n)
	}
	return value.Atom(text)
}

func readingOf(t term) reading {
	switch {
	case t.rounded:
		return readRounded
	case t.mayBeNumber():
		return readNumber
	}
	return value.Atom
}

// Fetch is Write for a query whose rows are to be read back as values. It gives at most limit rows.
func (g *Generator) Fetch(plan logic.Plan, layout logic.Layout, limit int) (Query, []Output, error) {
	g.limit = limit
	query, err := g.Write(plan, layout)
	return query, g.outputs, err
}

// shown returns the columns of the query for a value of the answer.
func (g *Generator) shown(t term) []string {
	parts, output := []term{g.display(t)}, Output{}
	if g.limit > 0 && t.kind == kindRow {
		parts, output.Table = append(parts, g.entityOf(t)...), t.source.Table
	}
	columns := make([]string, len(parts))
	for i, part := range parts {
		columns[i], output.cells = part.value(), append(output.cells, readingOf(part))
	}
	g.outputs = append(g.outputs, output)
	return columns
}

// entityOf returns the arguments of a row's entity: its key, or else whatever tells it from others.
func (g *Generator) entityOf(row term) (args []term) {
	switch s := row.source; {
	case len(s.Key) > 0:
		for i, part := range row.parts {
			if part.kind = kindText; s.Columns[s.Key[i]].Holds == Numbers {
				part.kind = kindMixed
			}
			args = append(args, part)
		}
	case len(s.GuessedKey) > 0:
		for _, column := range s.GuessedKey {
			args = append(args, g.cellsOf(row, []int{column}))
		}
	case s.Numbered:
		args = []term{g.display(row)}
	default:
		args = row.parts
	}
	return args
}
