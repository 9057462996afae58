package postgres

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"golang.org/x/sync/errgroup"
)

// Bounds on the sample, which is also the index of values.
const (
	maxSampleRows  = 10_000    // of a table, and as many again that the samples of others refer to
	maxSampleCells = 3_000_000 // of all tables, likewise
	maxCellRunes   = 2000
	samplePages    = 2000 // that are read of a larger table
	sampleTime     = 3 * time.Second
	samplers       = 4 // tables at a time
)

// sampleAll fills in the rows of each relation. It takes out the columns of one that cannot be read.
func (s *Server) sampleAll(ctx context.Context, relations []*relation) error {
	columns := 0
	for _, r := range relations {
		columns += len(r.Columns)
	}
	size := min(maxSampleRows, maxSampleCells/max(1, columns))
	group, groupCtx := errgroup.WithContext(ctx)
	group.SetLimit(samplers)
	for _, r := range relations {
		group.Go(func() error { return s.sample(groupCtx, r, size) })
	}
	err := group.Wait()
	for i := 0; err == nil && i < len(relations); i++ {
		err = s.addReferredRows(ctx, relations[i], relations, size)
	}
	return err
}

func (s *Server) sample(ctx context.Context, r *relation, size int) (err error) {
	if len(r.Columns) == 0 {
		return nil
	}
	first := func(limit int, name ...string) ([][]string, error) {
		return s.run(ctx, sampleTime, fmt.Sprintf("%s FROM %s LIMIT %d", r.selectList(), quote(name...), limit))
	}
	r.rows, err = first(size+1, r.Schema, r.Name)
	switch {
	case err != nil && !isAboutQuery(err):
		return fmt.Errorf("reading %s: %w", r.title, err)
	case errors.Is(err, ErrServer):
		r.notef("left out: %v", err)
		r.Columns = nil
		return nil
	case err != nil:
		r.notef("it gave no sample in %v, so none of its values is indexed", sampleTime)
		r.estimate = -1
		return nil
	case len(r.rows) <= size:
		return nil
	}
	r.rows, r.estimate = r.rows[:size], r.analysedRows()

	// The first rows may all be alike, so look for better.
	var spread [][]string
	switch {
	case r.isSharded() && !slices.ContainsFunc(r.Parts, func(p part) bool { return !p.Readable }):
		for i := 0; err == nil && i < len(r.Parts); i++ {
			var rows [][]string
			rows, err = first(max(1, size/len(r.Parts)), r.Parts[i].Schema, r.Parts[i].Name)
			spread = append(spread, rows...)
		}
	case !r.isSharded() && !r.Inherited && slices.Contains([]string{plainTable, partitionedTable, materializedView}, r.Kind):
		spread, err = s.samplePages(ctx, r, size)
	}
	if err == nil && len(spread) > 0 {
		r.rows = spread
	}
	if r.estimate > hugeRows {
		r.thin()
	}
	if isAboutQuery(err) {
		return nil
	}
	return err
}

// Any sample of a huge table has few of its names, and a smaller one makes each question quicker.
const (
	hugeRows      = 100_000
	thinnedRows   = 1000
	maxCategories = 600 // of a column whose values are all kept; so few still repeat in thinnedRows
)

// thin keeps some rows from all over the sample, and one more for each category that those lack.
func (r *relation) thin() {
	kept := make([]bool, len(r.rows))
	for i := range thinnedRows { // each is drawn from its own stretch, at a place that follows no cycle
		_, within := math.Modf(float64(i) * math.Phi)
		kept[int((float64(i)+within)*float64(len(r.rows))/thinnedRows)] = true
	}
	for column := range r.Columns {
		holders := map[string]int{}
		for i := 0; i < len(r.rows) && len(holders) <= maxCategories; i++ {
			if _, seen := holders[r.rows[i][column]]; !seen || kept[i] {
				holders[r.rows[i][column]] = i
			}
		}
		for _, i := range holders {
			kept[i] = kept[i] || len(holders) <= maxCategories
		}
	}
	rows := r.rows[:0]
	for i, row := range r.rows {
		if kept[i] {
			rows = append(rows, row)
		}
	}
	r.rows = rows
}

// analysedRows returns how many rows the statistics count, or -1.
func (r *relation) analysedRows() (rows int64) {
	for _, p := range r.Parts {
		if p.Rows < 0 {
			return -1
		}
		rows += int64(p.Rows)
	}
	if rows <= int64(len(r.rows)) {
		return -1
	}
	return rows
}

// samplePages returns rows from pages all over a table, and estimates its rows from theirs.
func (s *Server) samplePages(ctx context.Context, r *relation, size int) ([][]string, error) {
	pages := 0.0
	for _, p := range r.Parts {
		pages += p.Pages
	}
	share := min(1, samplePages/max(1, pages))
	from := fmt.Sprintf("%s TABLESAMPLE SYSTEM (%g) REPEATABLE (1)", quote(r.Schema, r.Name), 100*share)
	counted, err := s.run(ctx, sampleTime, "SELECT count(*) FROM "+from)
	if err != nil {
		return nil, err
	}
	var found float64
	if _, err := fmt.Sscan(counted[0][0], &found); err != nil {
		return nil, err
	}
	if estimate := int64(found / share); share == 1 || r.estimate < estimate*9/10 || r.estimate > estimate*11/10 {
		r.estimate = max(estimate, int64(size+1))
	}
	// Multiples of the golden ratio pick rows evenly, and keep in step with no cycle in the data.
	return s.run(ctx, sampleTime, fmt.Sprintf(`%s FROM (SELECT %s, (row_number() OVER ())::float8 * %v AS "denote draw" FROM %s) AS t
		WHERE "denote draw" - floor("denote draw") < %g LIMIT %d`, r.selectList(), r.columnList(), math.Phi, from, float64(size)/max(1, found), size))
}

// addReferredRows adds to the sample of a large table the rows that other samples refer to, or seem to. Without them
// no join would have a row, and no link that is not declared could be found.
func (s *Server) addReferredRows(ctx context.Context, r *relation, all []*relation, size int) error {
	primary := r.primaryKey()
	if r.estimate == 0 || len(primary) != 1 {
		return nil
	}
	key, held := r.Columns[primary[0]], map[string]bool{"": true}
	for _, row := range r.rows {
		held[row[primary[0]]] = true
	}
	var wanted []string
	for _, from := range all {
		for i, c := range from.Columns {
			for j := 0; j < len(from.rows) && len(wanted) < size && c.Type == key.Type && from.mayRefer(c, r, key); j++ {
				if value := from.rows[j][i]; !held[value] {
					wanted, held[value] = append(wanted, value), true
				}
			}
		}
	}
	if len(wanted) == 0 {
		return nil
	}
	rows, err := s.run(ctx, sampleTime, fmt.Sprintf("%s FROM %s WHERE %s = ANY ($1)", r.selectList(), quote(r.Schema, r.Name), quote(key.Name)), array(wanted))
	if r.rows = append(r.rows, rows...); isAboutQuery(err) {
		return nil
	}
	return err
}

// mayRefer reports whether a column is declared or named as one that holds another relation's key.
func (r *relation) mayRefer(c *column, to *relation, key *column) bool {
	const stemBytes = 4
	declared := slices.ContainsFunc(r.Links, func(l link) bool { return l.Table == to.ID && slices.Equal(l.Columns, []string{c.Name}) })
	return declared || r != to && len(key.Name) > len("id") && c.Name == key.Name ||
		strings.HasSuffix(c.Name, key.Name) && strings.HasPrefix(c.Name, to.Name[:min(len(to.Name), stemBytes)])
}

func (r *relation) columnList() string {
	names := make([]string, len(r.Columns))
	for i, c := range r.Columns {
		names[i] = quote(c.Name)
	}
	return strings.Join(names, ", ")
}

// sampledAs says how the cells of a type are read, where not as text.
var sampledAs = map[string]string{
	"array":    "left(array_to_string(%s, '|'), " + fmt.Sprint(maxCellRunes) + ")",
	"money":    "%s::numeric",
	"time":     "%s::time(0)",
	"timetz":   "%s::time(0)",
	"interval": "extract(epoch FROM %s)",
}

func (r *relation) selectList() string {
	cells := make([]string, len(r.Columns))
	for i, c := range r.Columns {
		cells[i] = fmt.Sprintf(cmp.Or(sampledAs[c.Type], "left(%s::text, "+fmt.Sprint(maxCellRunes)+")"), quote(c.Name))
	}
	return "SELECT " + strings.Join(cells, ", ")
}
