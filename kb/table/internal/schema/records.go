package schema

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/cespare/xxhash/v2"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/kb/table/internal/cell"
)

// Entity identifies a row across versions of its file.
type Entity struct {
	Name string  // empty in a table whose rows have no names
	Key  kb.Term // the key, or else the row's place among those of the same name
}

// Record is one row.
type Record struct {
	Entity Entity // zero in a table with types
	Place  int    // among the rows, from 1
	cells  []string
}

// Records reads the rows again. Each is valid until the next.
func (t *Table) Records(ctx context.Context) iter.Seq2[*Record, error] {
	return func(yield func(*Record, error) bool) {
		seen, r := occurrences{}, &Record{}
		for cells, err := range t.cellsOfRows(ctx) {
			if err != nil {
				yield(nil, err)
				return
			}
			if r.cells, r.Place = cells, r.Place+1; !t.Typed() {
				r.Entity = t.identify(r, seen)
			}
			if !yield(r, nil) {
				return
			}
		}
	}
}

// occurrences counts how often each text has been seen, by its hash.
type occurrences map[uint64]int32

func (o occurrences) add(text string) int {
	hash := xxhash.Sum64String(text)
	o[hash]++
	return int(o[hash])
}

func (t *Table) identify(r *Record, seen occurrences) (e Entity) {
	if t.Extends != nil {
		e, _ = r.Target(t.Extends)
		return e
	}
	parts := make([]string, 0, 2)
	for _, c := range t.Name {
		if text := r.cells[c.index]; !t.isBlank(text) {
			parts = append(parts, c.respell(text))
		}
	}
	if e.Name = strings.Join(parts, " "); e.Name == "" && len(t.Name) > 0 {
		e.Name = t.Unnamed()
	}
	if t.Key == nil {
		switch {
		case len(t.Name) == 0:
			e.Key = kb.Number(float64(r.Place))
		case len(t.Name) == 1 && t.Name[0].Unique():
			e.Key = kb.Number(1)
		default:
			e.Key = kb.Number(float64(seen.add(e.Name)))
		}
		return e
	}
	key, ok := r.Value(t.Key)
	if e.Key = key; !t.Key.Unique() || !ok {
		text := r.cells[t.Key.index]
		if n := seen.add(identity(cell.Fold(text))); n > 1 || !ok {
			e.Key = kb.Atom(strings.TrimSpace(fmt.Sprintf("%s (%d)", text, n)))
		}
	}
	return e
}

// Unnamed returns the name of the rows whose naming cells are empty.
func (t *Table) Unnamed() string { return "unnamed " + t.Noun }

// Value returns the row's value in a column, unless the cell is empty. A date is an ISO atom,
// a yes/no cell is the atom yes or no, and a stray cell is its text.
func (r *Record) Value(c *Column) (kb.Term, bool) { return c.value(r.cells[c.index]) }

// Items returns the row's values in a List column.
func (r *Record) Items(c *Column) []kb.Term { return c.values(r.cells[c.index]) }

// Target returns the row that a link leads to, unless the cell is empty. A value that no row has
// stands for a row of which nothing else is known.
func (r *Record) Target(c *Column) (Entity, bool) { return c.target(r.cells[c.index]) }

func (c *Column) target(text string) (e Entity, ok bool) {
	folded := cell.Fold(text)
	if e, ok = c.Link.rows[identity(folded)]; ok {
		return e, true
	}
	if c.Table.isEmpty(folded) || cell.IsPlaceholder(folded) {
		return e, false
	}
	to := c.Link.To.Table.Owner()
	if e.Key = kb.Atom(c.respell(text)); len(to.Name) > 0 {
		e.Name = e.Key.Name
	}
	return e, true
}

func (c *Column) value(text string) (kb.Term, bool) {
	if c.isText() {
		return kb.Atom(c.respell(text)), !c.Table.isBlank(text)
	}
	if c.Numeric && c.mark == cell.Point && c.Table.Settings.Missing == nil && !c.Table.Typed() {
		if n, ok := cell.Plain(text); ok { // most numbers, and worth a short cut
			return kb.Number(n), true
		}
	}
	folded := cell.Fold(text)
	if c.Table.isEmpty(folded) {
		return kb.Term{}, false
	}
	if value, fits := c.parse(text, folded); fits {
		return value, true
	}
	return stray(text, c.Numeric), c.Table.Typed() || !cell.IsPlaceholder(folded)
}

// stray returns the value of a cell that does not fit its column. Among numbers, 2011-12 is
// written with a dash, or it would pass for a date and compare with them as a year.
func stray(text string, numeric bool) kb.Term {
	if numeric && len(text) > 5 && text[4] == '-' && strings.Trim(text[:4], "0123456789") == "" {
		return kb.Atom(text[:4] + "–" + text[5:])
	}
	return kb.Atom(text)
}

// parse reads a filled cell as the column's Kind, and reports whether it fits.
func (c *Column) parse(text, folded string) (kb.Term, bool) {
	switch {
	case c.Numeric && c.Table.Typed():
		n, ok := cell.Numeral(text)
		return kb.Number(n), ok
	case c.Numeric:
		n, _ := cell.ParseNumber(folded)
		return kb.Number(n.Value[c.mark]), n.Valid[c.mark]
	case c.Kind == Date:
		d, ok := cell.ParseDate(folded)
		if !ok {
			d.ISO[c.order], _ = cell.DateOfNumber(folded)
		}
		return kb.Atom(d.ISO[c.order]), d.ISO[c.order] != ""
	case c.Kind == YesNo:
		yes, ok := cell.YesNo(identity(folded))
		if yes {
			return kb.Atom("yes"), ok
		}
		return kb.Atom("no"), ok
	}
	return kb.Atom(c.respell(text)), true
}

func (c *Column) values(text string) []kb.Term {
	var values []kb.Term
	for _, item := range c.items(text) {
		if value, ok := c.value(item); ok && !slices.ContainsFunc(values, value.Equal) {
			values = append(values, value)
		}
	}
	return values
}

// items splits the cell of a List, which may be written as ['a', 'b'].
func (c *Column) items(text string) []string {
	if c.Kind != List {
		return []string{text}
	}
	cutset := " "
	if strings.HasPrefix(text, "[") && strings.HasSuffix(text, "]") {
		text, cutset = text[1:len(text)-1], ` '"`
	}
	items := strings.Split(text, c.separator)
	for i, item := range items {
		items[i] = strings.Trim(item, cutset)
	}
	return items
}

// Samples returns the first few different values of a column that is no link, stray cells aside.
func (c *Column) Samples() []kb.Term {
	var samples []kb.Term
	for _, text := range c.profile.samples {
		if _, fits := c.parse(text, cell.Fold(text)); !fits {
			continue
		}
		for _, value := range c.values(text) {
			if !slices.ContainsFunc(samples, value.Equal) {
				samples = append(samples, value)
			}
		}
	}
	return samples
}

// Samples returns the first few rows.
func (t *Table) Samples(ctx context.Context) ([]Entity, error) {
	var samples []Entity
	for r, err := range t.Records(ctx) {
		if err != nil {
			return nil, err
		}
		if samples = append(samples, r.Entity); len(samples) == maxSamples {
			break
		}
	}
	return samples, nil
}

// indexLinks reads each table that links lead to, for the row that each value stands for.
// Extensions come last, since their rows are known by a link.
func indexLinks(ctx context.Context, tables []*Table) error {
	indexes := map[*Column]map[string]Entity{}
	var links []*Link
	for _, t := range tables {
		for _, c := range t.Columns {
			if c.Link != nil {
				links = append(links, c.Link)
			}
		}
	}
	for _, extensions := range []bool{false, true} {
		for _, link := range links {
			to := link.To
			if (to.Table.Extends != nil) != extensions {
				continue
			}
			if indexes[to] == nil {
				rows, err := to.indexRows(ctx)
				if err != nil {
					return err
				}
				indexes[to] = rows
			}
			link.rows = indexes[to]
		}
	}
	return nil
}

func (c *Column) indexRows(ctx context.Context) (map[string]Entity, error) {
	rows := make(map[string]Entity, c.Distinct)
	for r, err := range c.Table.Records(ctx) {
		if err != nil {
			return nil, err
		}
		folded := cell.Fold(r.cells[c.index])
		if _, repeated := rows[identity(folded)]; !repeated && !c.Table.isEmpty(folded) {
			r.Entity.Name, r.Entity.Key.Name = strings.Clone(r.Entity.Name), strings.Clone(r.Entity.Key.Name) // or they hold on to their lines
			rows[strings.Clone(identity(folded))] = r.Entity
		}
	}
	return rows, nil
}

func formatNumber(n float64) string { return strconv.FormatFloat(n, 'f', -1, 64) }

// Fits reports whether the row's cell is of the column's Kind.
func (r *Record) Fits(c *Column) bool {
	_, fits := c.parse(r.cells[c.index], cell.Fold(r.cells[c.index]))
	return fits
}
