package main

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/denote-db/denote/nlu/internal/corpus"
	"github.com/denote-db/denote/nlu/internal/query"
	"github.com/denote-db/denote/nlu/internal/tabular"
)

// answer is what is known of the right answer to the examples that share it, which are all of one database.
type answer struct {
	sql    string
	gold   *corpus.Gold // nil where only a query is known, or nothing is right
	query  *query.Query // nil if the gold SQL has none, or there is no SQL
	sketch sketch
	judged map[string]verdict // by the text of a query
}

type verdict struct{ right, strict bool }

func (a *answer) setQuery(q *query.Query) {
	if a.query = q; q != nil {
		a.sketch = sketchOf(q)
	}
}

// judge runs a query, and says whether it has the gold answer.
func (x *example) judge(q *query.Query, text string) verdict {
	v, ok := x.judged[text]
	if ok || x.gold == nil && x.query == nil {
		return v
	}
	if x.gold == nil {
		v.right = x.db.sameRows(q, x.query)
	} else if result, err := x.db.Base.Table(context.Background(), q.Form()); err == nil {
		v.right, v.strict = x.gold.Judge(result, q)
	}
	if !v.right && x.gold != nil && x.sets&(labelled|labelledTurn) != 0 {
		v.right = slices.ContainsFunc(variants(q), func(other *query.Query) bool {
			result, err := x.db.Base.Table(context.Background(), other.Form())
			right := false
			if err == nil && len(x.gold.Rows) > 0 && len(x.gold.Rows[0]) == len(other.Columns) {
				right, _ = x.gold.Judge(result, other)
			}
			return right
		})
	}
	if x.judged == nil {
		x.judged = map[string]verdict{}
	}
	x.judged[text] = v
	return v
}

// variants returns a query in the ways that the project's own questions leave open: with its rows called otherwise, or
// with the figure that it is ranked by, which a reply gives as context.
func variants(q *query.Query) (others []*query.Query) {
	for source := range q.Sources {
		others = append(others, renamings(q, source)...)
	}
	keys := slices.Clone(q.Order)
	for _, r := range q.Ranks {
		keys = append(keys, r.Key)
	}
	for _, key := range keys {
		wider := *q
		wider.Columns = append(slices.Clip(q.Columns), key.Expr)
		others = append(others, &wider)
	}
	return others
}

// renamings returns a query with the rows of a source called in each other way: by name, by the parts of their name, by
// key, or where they have no name by all their cells.
func renamings(q *query.Query, source int) (others []*query.Query) {
	t := q.Sources[source].Table
	ways := [][]query.Expr{{query.RowOf(source)}}
	names := t.Label
	if len(names) == 0 {
		names = t.Columns
	}
	for _, columns := range [][]*query.Column{names, t.Key} {
		var way []query.Expr
		for _, c := range columns {
			way = append(way, query.CellOf(source, c))
		}
		if len(way) > 0 {
			ways = append(ways, way)
		}
	}
	for i, way := range ways {
		if len(q.Columns) < len(way) || !slices.EqualFunc(q.Columns[:len(way)], way, query.Expr.Equal) {
			continue
		}
		for _, other := range slices.Delete(slices.Clone(ways), i, i+1) {
			renamed := *q
			renamed.Columns = slices.Concat(other, q.Columns[len(way):])
			others = append(others, &renamed)
		}
	}
	return others
}

func (x *example) verdictOn(r *tabular.Reading) verdict {
	if r == nil {
		return verdict{}
	}
	return x.judge(r.Query, r.Text)
}

func (x *example) isExpressible() bool {
	return x.query != nil && x.judge(x.query, x.query.String()).right
}

// isTelling reports whether the gold answer is one that a wrong query is unlikely to have.
func (x *example) isTelling() bool {
	return x.gold != nil && (len(x.gold.Rows) > 1 || len(x.gold.Rows) == 1 && x.gold.Rows[0][0] != "" && x.gold.Rows[0][0] != "0")
}

// maxTried is how many readings are run in search of a right one, where a gold query says which are likely.
const maxTried = 12

// isLarge reports whether running many queries on the database would take most of the training's time.
func (db *database) isLarge() bool { return db.Base.Size() > 5000 }

// best returns the readings that have the gold answer and are, of those that do, most like the gold query.
func (x *example) best(readings []*tabular.Reading) (right []*tabular.Reading) {
	if x.sets&declined != 0 {
		return nil
	}
	if x.sketch == nil {
		return slices.DeleteFunc(slices.Clone(readings), func(r *tabular.Reading) bool { return !x.verdictOn(r).right })
	}
	least := 0.5
	if !x.isTelling() {
		least = 0.8
	}
	likeness, order := make([]float64, len(readings)), make([]int, len(readings))
	for i, r := range readings {
		likeness[i], order[i] = x.sketch.likeness(sketchOf(r.Query)), i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(likeness[b], likeness[a]) })
	for tried, i := range order {
		if likeness[i] < least || tried > maxTried {
			break
		}
		var isRight bool
		switch r := readings[i]; {
		case x.db.isLarge():
			isRight = likeness[i] > 0.84 && (likeness[i] < 1 || joins(r.Query) == joins(x.query))
		case likeness[i] == 1 && !x.isExpressible():
			isRight = true // the gold answer is off, as where numbers are sorted as text
		default:
			isRight = x.verdictOn(r).right
		}
		if isRight {
			right, least = append(right, readings[i]), max(least, likeness[i]-0.01)
		}
	}
	return right
}

// joins returns the links that a query follows, if it has no nested query.
func joins(q *query.Query) string {
	clauses := q.Clauses()
	if slices.ContainsFunc(clauses, func(clause string) bool { return strings.Contains(clause, "{") }) {
		return ""
	}
	return strings.Join(slices.DeleteFunc(clauses, func(clause string) bool { return !strings.HasPrefix(clause, "join:") }), " ")
}
