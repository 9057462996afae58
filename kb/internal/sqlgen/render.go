package sqlgen

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/denote-db/denote/kb/internal/value"
)

// Until a query is rendered, each alias and constant in it is a mark: a letter and a number between two NULs, which
// no identifier has. Marks tell which tables a piece of SQL reads, and keep values out of the text.
const (
	markEnd      = "\x00"
	markAlias    = 'a'
	markConstant = 'c'
	markUntyped  = 'u' // a constant that takes the type of what it is compared with
	markView     = 'v' // a table whose rows may need numbers; Write replaces it
	markNumber   = 'n' // the column that has them, likewise
)

// Query is one SQL statement.
type Query struct {
	Text      string        // with a numbered parameter for each constant
	Arguments []value.Value // numbers and atoms
	Printable string        // with literals in place of the parameters
}

func mark(letter rune, n int) string { return markEnd + string(letter) + strconv.Itoa(n) + markEnd }

func (g *Generator) newAlias() string {
	g.aliases++
	return mark(markAlias, g.aliases)
}

// leastAlias returns the number of the oldest alias in a piece of SQL.
func leastAlias(sql string) int {
	least := math.MaxInt
	for i, piece := range strings.Split(sql, markEnd) {
		if i%2 == 1 && piece[0] == markAlias {
			n, _ := strconv.Atoi(piece[1:]) // mark wrote it
			least = min(least, n)
		}
	}
	return least
}

func (g *Generator) parameter(letter rune, v value.Value) string {
	if v.Kind() == value.KindAtom && strings.Contains(v.Name(), markEnd) {
		refuse("a text has the character NUL")
	}
	i := slices.Index(g.constants, v)
	if i < 0 || letter == markUntyped {
		i, g.constants = len(g.constants), append(g.constants, v)
	}
	return mark(letter, i)
}

func quote(identifier string) string {
	if strings.Contains(identifier, markEnd) {
		refuse("the name %q has the character NUL", identifier)
	}
	return `"` + strings.ReplaceAll(identifier, `"`, `""`) + `"`
}

// render numbers the aliases and the parameters in the order in which they appear.
func (g *Generator) render(sql string) (query Query) {
	var text, printable strings.Builder
	aliases, parameters := map[string]string{}, map[string]string{}
	for i, piece := range strings.Split(sql, markEnd) {
		bound, literal := piece, piece
		switch {
		case i%2 == 0:
		case piece[0] == markAlias:
			if aliases[piece] == "" {
				aliases[piece] = "t" + strconv.Itoa(len(aliases)+1)
			}
			bound, literal = aliases[piece], aliases[piece]
		default:
			n, _ := strconv.Atoi(piece[1:]) // mark wrote it
			if parameters[piece] == "" {
				query.Arguments = append(query.Arguments, g.constants[n])
				parameters[piece] = g.placeholder(len(query.Arguments), g.constants[n], piece[0] == markConstant)
			}
			bound, literal = parameters[piece], literalOf(g.constants[n])
		}
		text.WriteString(bound)
		printable.WriteString(literal)
	}
	query.Text, query.Printable = text.String(), printable.String()
	return query
}

// IsInteger reports whether a number is bound as an integer, which lets PostgreSQL use the index of an integer column.
func IsInteger(n float64) bool { return n == math.Trunc(n) && math.Abs(n) <= 1<<53 }

func (g *Generator) placeholder(n int, v value.Value, typed bool) string {
	name := g.pick("?", "$") + strconv.Itoa(n)
	switch {
	case !g.postgres || !typed:
		return name
	case v.Kind() != value.KindNumber:
		return name + "::text"
	case IsInteger(v.Float()):
		return name + "::bigint"
	}
	return name + "::numeric" // to which a column of decimals need not be converted
}

func literalOf(v value.Value) string {
	switch {
	case v.Kind() != value.KindNumber:
		return "'" + strings.ReplaceAll(v.Name(), "'", "''") + "'"
	case IsInteger(v.Float()):
		return strconv.FormatInt(int64(v.Float()), 10)
	}
	return strconv.FormatFloat(v.Float(), 'g', -1, 64)
}

// subquery puts a query in parentheses, on one line if it is short. Line breaks in identifiers stay as they are.
func subquery(sql string) string {
	const shortLine = 90
	separator := "\n  "
	if len(sql) <= shortLine {
		separator = " "
	}
	pieces := strings.Split(sql, `"`)
	for i := 0; i < len(pieces); i += 2 {
		pieces[i] = strings.ReplaceAll(pieces[i], "\n", separator)
	}
	return "(" + strings.TrimPrefix(separator, " ") + strings.Join(pieces, `"`) + ")"
}
