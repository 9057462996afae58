package resolve

import (
	"slices"

	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/query"
)

// endsOf returns the two links of a table whose rows only pair those of another: who follows whom.
func endsOf(t *query.Table) (ends []query.Step) {
	for _, step := range t.Steps {
		if !step.Backward {
			ends = append(ends, step)
		}
	}
	if len(ends) != 2 || ends[0].To() != ends[1].To() || ends[0].To() == t || len(t.Columns) > 4 {
		return nil
	}
	return ends
}

// bindPairs puts what is shown at one end of such a pair, and the row that is named at the other: "the courses that are
// prerequisites of Algebra".
func (b *builder) bindPairs() {
	pair := first(b.list, func(c *clause) bool { return c.namesRows() && endsOf(c.table) != nil })
	if pair == nil {
		return
	}
	ends := endsOf(pair.table)
	members := ends[0].To()
	named := slices.DeleteFunc(slices.Clone(b.list), func(c *clause) bool {
		return c.kind != meaning.Filter || c.arg.kind != meaning.Field || c.table != members || !c.arg.column.IsLabel() && !c.arg.column.IsKey()
	})
	if root := b.q.Sources[0].Table; len(named) == 0 || root != members && root != pair.table {
		return
	}
	switch b.choose("pair", "", "second", "first", "neither") {
	case "neither":
		return
	case "second":
		slices.Reverse(ends)
	}
	shown, between := 0, 0
	if b.q.Sources[0].Table == members {
		between = b.follow(0, ends[0].Reversed())
	} else {
		shown = b.follow(0, ends[0])
	}
	if pair.source = between; pair.kind == meaning.Rows {
		pair.table, pair.source = members, shown
	}
	b.note("The answer is at the %s end of %s.", ends[0].Link.Columns[0].Name, ends[0].Link.From.Name)
	for _, c := range named {
		c.arg.source = b.follow(between, ends[1])
	}
}
