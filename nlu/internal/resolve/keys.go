package resolve

import (
	"slices"

	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/query"
)

// This file reads "for each": what it groups, sums or counts, and whether its key is shown.

// statedKeys returns what the question says "for each" of.
func (b *builder) statedKeys() (keys []query.Expr) {
	for _, c := range b.list {
		if c.kind != meaning.Grouping {
			continue
		}
		key := b.expr(c.arg)
		b.named = append(b.named, sourceOf(key))
		if key.HasFigure() {
			b.fail()
		}
		if c.arg.op == meaning.Whole {
			key = query.RowOf(key.Source)
		}
		if !slices.ContainsFunc(keys, key.Equal) {
			keys = append(keys, key)
		}
	}
	return keys
}

// groupBy groups by the stated keys, and shows them unless something shown says which group a row is of.
func (b *builder) groupBy(keys []query.Expr) {
	plain := b.plainColumns()
	for _, key := range keys {
		figures := b.q.Figures()
		if key.Function == query.Row && len(figures) > 0 && b.determines(key.Source, sourceOf(figures[0])) && len(plain) > 0 {
			b.fail() // each group would be one row
		}
		b.q.Groups = append(b.q.Groups, key)
		identifies := func(e query.Expr) bool {
			return e.Equal(key) || key.Function == query.Row && e.IsOfRow() && (e.Source == key.Source || e.Function == query.Cell && e.Column.Link != nil && e.Column.Link.To == b.q.Sources[key.Source].Table)
		}
		if slices.ContainsFunc(plain, identifies) {
			continue
		}
		context := "alone"
		if len(plain) > 0 {
			context = "beside columns"
		}
		if b.choose("key", context, "shown", option("hidden", len(plain) > 0)) == "shown" {
			b.showFirst(key)
		}
	}
}

// showFirst shows a key before the other columns.
func (b *builder) showFirst(key query.Expr) {
	others := b.q.Columns
	switch b.q.Columns = nil; {
	case key.Function == query.Row:
		b.showRows(key.Source)
	case key.Function == query.Cell && key.Column.Link != nil:
		b.showLink(key.Source, key.Column)
	default:
		b.add(key)
	}
	at := slices.IndexFunc(others, query.Expr.HasFigure)
	if at < 0 {
		at = 0
	}
	b.q.Columns = slices.Concat(others[:at], slices.DeleteFunc(b.q.Columns, func(e query.Expr) bool { return slices.ContainsFunc(others, e.Equal) }), others[at:])
}

// showKeys handles "for each" where nothing is summarised: it may ask to see whose each row is.
func (b *builder) showKeys(keys []query.Expr) {
	for _, key := range keys {
		sameRows := key.Function == query.Row && slices.ContainsFunc(b.q.Columns, func(e query.Expr) bool { return e.IsOfRow() && e.Source == key.Source })
		if sameRows || slices.ContainsFunc(b.q.Columns, key.Equal) {
			continue
		}
		if amount := slices.IndexFunc(b.q.Columns, isQuantity); len(b.q.Ranks) == 0 && (amount >= 0 && b.sumsUp(amount, key) || amount < 0 && b.countsValues(key)) {
			b.groupBy(keys)
			return
		}
		if b.choose("key", "no figure", "shown", "hidden") == "shown" {
			b.showFirst(key)
		}
	}
}

func isQuantity(e query.Expr) bool { return e.Function == query.Cell && e.Column.IsQuantity() }

// countsValues reads "countries per continent" as a count for each, and reports whether it did.
func (b *builder) countsValues(key query.Expr) bool {
	if len(b.q.Columns) != 1 || b.q.Columns[0].Function != query.Cell || !b.words.Says("per") || key.Function == query.Row && b.determines(key.Source, b.q.Columns[0].Source) ||
		b.choose("keyed values", "", "each", "count") == "each" {
		return false
	}
	if cell := b.q.Columns[0]; cell.Column.IsTemporal() {
		b.q.Columns[0] = query.Apply(query.Count, query.RowOf(cell.Source))
	} else {
		b.q.Columns[0] = query.Apply(query.Count, cell)
	}
	return true
}

// sumsUp reads "revenue by region" as a total for each, and reports whether it did.
func (b *builder) sumsUp(column int, key query.Expr) bool {
	cell := b.q.Columns[column]
	if key.Function == query.Cell && key.Column.IsUnique() && b.determines(key.Source, cell.Source) || key.Function == query.Row && b.determines(key.Source, cell.Source) {
		return false
	}
	context, options := "other", []string{"each", "sum"}
	if b.names.IsAmount(cell.Column) {
		context, options = "amount", []string{"sum", "each"}
	} else if b.names.IsLevel(cell.Column) {
		context, options = "level", []string{"each", "average"}
	}
	switch b.choose("keyed amount", context, options...) {
	case "each":
		return false
	case "average":
		b.note("The values of %s were averaged.", cell.Column.Name)
		b.q.Columns[column] = query.Apply(query.Average, cell)
	default:
		for i, e := range b.q.Columns {
			if i == column || i > column && isQuantity(e) && b.names.IsAmount(e.Column) {
				b.noteSum(e.Column)
				b.q.Columns[i] = query.Apply(query.Sum, e)
			}
		}
	}
	return true
}

// noteYears says where the months or quarters of several years make one group.
func (b *builder) noteYears() {
	keys := slices.Concat(b.q.Groups, b.plainColumns())
	for _, key := range keys {
		if key.Function != query.Month && key.Function != query.Quarter || !b.q.IsGrouped() || key.Args[0].Column == nil {
			continue
		}
		date := key.Args[0]
		isLimited := slices.ContainsFunc(b.q.Where, func(c query.Condition) bool { return c.Test < query.Not && c.Left.Equal(date) })
		if date.Column.Least < date.Column.Greatest && !isLimited && !slices.ContainsFunc(keys, query.Apply(query.Year, date).Equal) {
			b.note("Each %s is of all years together.", key.Function.String())
		}
	}
}
