package corpus

import (
	"database/sql"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	_ "modernc.org/sqlite" // the driver
)

// Gold is the right answer to a case. It is safe for concurrent use.
type Gold struct {
	// Rows are the SQL's, or one for each of the case's Values. Their cells are in lower case, with numbers rounded.
	Rows [][]string

	source  *Source
	keys    []string // of Rows
	set     set      // of keys
	ordered bool
	// ranks maps each row that ties would admit to its places in the order.
	ranks   map[string][]int
	allowed []set // by column, the cells of Rows and ranks
	// admitsZeros says that groups whose count is 0 may be given too.
	admitsZeros bool
	// whole and bare are the plain Values of a case that has them, with units and without.
	whole, bare set
}

type set map[string]bool

// separator joins the cells of a row into its key. It is white space to textCell, so no cell has one.
const separator = "\n"

func keyOf(row []string) string { return strings.Join(row, separator) }

// Gold returns the answer to one of an open source's cases. That of each statement is kept until Close.
func (s *Source) Gold(c Case) (*Gold, error) {
	if c.SQL == "" {
		return s.goldOfValues(c.Values)
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if g := s.golds[c.SQL]; g != nil {
		return g, nil
	}
	if s.sqlite == nil {
		return nil, fmt.Errorf("%s is not an open SQLite database", s.Name)
	}
	g, err := s.goldOfSQL(strings.TrimSpace(strings.TrimRight(strings.TrimSpace(c.SQL), ";")))
	if err != nil {
		return nil, fmt.Errorf("%s: %s: %w", s.Name, c.SQL, err)
	}
	s.golds[c.SQL] = g
	return g, nil
}

func (s *Source) goldOfValues(values []string) (*Gold, error) {
	if len(values) == 0 {
		return nil, errors.New("the case has no answer")
	}
	g := &Gold{source: s, whole: set{}, bare: set{}}
	for _, value := range values {
		cell := plain(textCell(value))
		g.Rows = append(g.Rows, []string{cell})
		g.whole[cell], g.bare[withoutUnit(cell)] = true, true
	}
	return g, nil
}

var (
	quoted        = regexp.MustCompile(`'[^']*'|"[^"]*"`)
	parenthesised = regexp.MustCompile(`\([^()]*\)`)
	orderBy       = regexp.MustCompile(`(?is)\border\s+by\b(.*?)(\blimit\s+\d+\s*)?$`)
	unranked      = regexp.MustCompile(`(?i)\b(union|intersect|except|offset)\b`)
	direction     = regexp.MustCompile(`(?i)\b(asc|desc)\b`)
	from          = regexp.MustCompile(`(?i)\bfrom\b`)
	countOfJoin   = regexp.MustCompile(`(?is)\bcount\s*\(.*\bjoin\b.*\bgroup by\b`)
)

// outermost blanks out strings and parentheses, so that a search finds only the outermost query's keywords.
func outermost(statement string) string {
	blank := func(match string) string { return strings.Repeat("_", len(match)) }
	statement = quoted.ReplaceAllStringFunc(statement, blank)
	for parenthesised.MatchString(statement) {
		statement = parenthesised.ReplaceAllStringFunc(statement, blank)
	}
	return statement
}

func (s *Source) goldOfSQL(statement string) (*Gold, error) {
	rows, err := run(s.sqlite, statement)
	if err != nil {
		return nil, err
	}
	shape := outermost(statement)
	order := orderBy.FindStringSubmatchIndex(shape)
	g := &Gold{Rows: rows, source: s, set: set{}, ordered: order != nil, admitsZeros: countOfJoin.MatchString(statement)}
	if len(rows) == 0 {
		return g, nil
	}
	for range rows[0] {
		g.allowed = append(g.allowed, set{})
	}
	for _, row := range rows {
		key := g.allow(row)
		g.keys, g.set[key] = append(g.keys, key), true
	}
	if order == nil || unranked.MatchString(shape) {
		return g, nil
	}
	start, keys := from.FindStringIndex(shape)[0], direction.ReplaceAllString(statement[order[2]:order[3]], "")
	keyed, err := run(s.sqlite, statement[:start]+", "+keys+" "+statement[start:order[3]])
	g.rank(keyed, order[4] >= 0)
	return g, err
}

// allow admits the cells of a row, and returns its key.
func (g *Gold) allow(row []string) string {
	for i, cell := range row {
		g.allowed[i][cell] = true
	}
	return keyOf(row)
}

// rank reads the ties from all the rows of a sorted statement, each followed by its keys.
func (g *Gold) rank(keyed [][]string, limited bool) {
	g.ranks = map[string][]int{}
	width, rank := len(g.allowed), 0
	for i, row := range keyed {
		if i > 0 && !slices.Equal(row[width:], keyed[i-1][width:]) {
			if limited && i >= len(g.Rows) {
				return
			}
			rank++
		}
		key := g.allow(row[:width])
		g.ranks[key] = append(g.ranks[key], rank)
	}
}

// run returns the rows of a statement as comparable cells.
func run(db *sql.DB, statement string) (table [][]string, err error) {
	rows, err := db.Query(statement)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, rows.Close()) }()
	columns, err := rows.Columns()
	if err != nil {
		return nil, err
	}
	cells, targets := make([]scannedCell, len(columns)), make([]any, len(columns))
	for i := range cells {
		targets[i] = &cells[i]
	}
	for rows.Next() {
		if err := rows.Scan(targets...); err != nil {
			return nil, err
		}
		row := make([]string, len(cells))
		for i, cell := range cells {
			if cell.isTime {
				return run(db, untyped(statement, len(columns)))
			}
			row[i] = cell.text
		}
		table = append(table, row)
	}
	return table, rows.Err()
}

// untyped hides the declared types of a statement's columns, since the driver parses the texts of those of dates.
func untyped(statement string, width int) string {
	names := make([]string, width)
	for i := range names {
		names[i] = fmt.Sprint("c", i)
	}
	return fmt.Sprintf("WITH typed(%s) AS (%s) SELECT +%s FROM typed", strings.Join(names, ","), statement, strings.Join(names, ",+"))
}

type scannedCell struct {
	text   string
	isTime bool
}

// Scan implements sql.Scanner.
func (c *scannedCell) Scan(value any) error {
	*c = scannedCell{}
	switch v := value.(type) {
	case int64:
		c.text = numberCell(float64(v))
	case float64:
		c.text = numberCell(v)
	case string:
		c.text = textCell(v)
	case []byte:
		c.text = textCell(string(v))
	case time.Time:
		c.isTime = true
	}
	return nil
}
