package resolve

import (
	"slices"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/query"
)

// tested returns the expression that a condition holds against constants, if it is of that kind.
func tested(c query.Condition) (query.Expr, bool) {
	if c.Test == query.Or {
		left, ok := tested(c.Of[0])
		return left, ok && !slices.ContainsFunc(c.Of, func(part query.Condition) bool { return part.Test != query.Equal || !part.Left.Equal(left) })
	}
	return c.Left, c.Test <= query.Contains && c.Right.Function == query.Constant && !c.Left.HasFigure()
}

// excludes reports whether no one row is likely to pass both of two conditions on one expression.
func excludes(a, b query.Condition) bool {
	picks := func(c query.Condition) bool {
		return c.Test == query.Equal || c.Test == query.Or || c.Test == query.Contains
	}
	if picks(a) || picks(b) {
		return picks(a) && picks(b) && (a.Left.Column == nil || a.Left.Column.Kind != kb.ListColumn) && (a.Test != query.Contains || b.Test != query.Contains)
	}
	if a.Test == query.Less || a.Test == query.AtMost {
		a, b = b, a
	}
	low, high := a.Right.Value, b.Right.Value
	if a.Test != query.Greater && a.Test != query.AtLeast || b.Test != query.Less && b.Test != query.AtMost || low.Kind != high.Kind {
		return false
	}
	return low.Num > high.Num || low.Name > high.Name || low.Equal(high) && (a.Test == query.Greater || b.Test == query.Less)
}

// sides parts the conditions that exclude each other, and those that go with each: "fall 2009 and spring 2010".
func (b *builder) sides() (sides [][]query.Condition, rest []int) {
	where := b.q.Where
	side := slices.Repeat([]int{-1}, len(where))
	for i, c := range where {
		left, ok := tested(c)
		if !ok || side[i] >= 0 {
			continue
		}
		n := 0
		for j := i + 1; j < len(where); j++ {
			if other, ok := tested(where[j]); ok && other.Equal(left) && (excludes(c, where[j]) || len(sides) > 0 && c.Test == where[j].Test) {
				n++
				side[i], side[j] = 0, n
			}
		}
		for len(sides) <= n && n > 0 {
			sides = append(sides, nil)
		}
	}
	for i, c := range where {
		if side[i] < 0 {
			rest = append(rest, i)
		} else {
			sides[side[i]] = append(sides[side[i]], c)
		}
	}
	return sides, rest
}

func isSameTest(c query.Condition) func(query.Condition) bool {
	return func(other query.Condition) bool {
		return c.Test < query.Not && other.Test == c.Test && other.Left.Equal(c.Left) && other.Right.Equal(c.Right)
	}
}

// reconcile drops a condition that is said twice, and reads those that no row can pass together as "either" or "both".
func (b *builder) reconcile() {
	for i := len(b.q.Where) - 1; i > 0; i-- {
		if slices.ContainsFunc(b.q.Where[:i], isSameTest(b.q.Where[i])) {
			b.q.Where, b.origins = slices.Delete(b.q.Where, i, i+1), slices.Delete(b.origins, i, i+1)
		}
	}
	if slices.ContainsFunc(b.q.Where, func(c query.Condition) bool {
		return c.Test == query.Not && len(c.Of) == 1 && slices.ContainsFunc(b.q.Where, isSameTest(c.Of[0]))
	}) {
		b.fail() // nobody asks for a thing and its opposite
	}
	sides, rest := b.sides()
	if len(sides) == 0 || first(b.list, (*clause).isDifference) != nil {
		return
	}
	left, _ := tested(sides[0][0])
	context, subject, value := "to many", host{"subject", query.RowOf(0)}, b.shownValue()
	if b.determines(0, sourceOf(left)) {
		context, subject = "to one", host{}
	}
	canBoth := (subject.Function != query.Nothing || value.Function != query.Nothing && !value.Equal(left)) && sides[1][0].Test != query.Or
	canEach := left.Function == query.Cell && (slices.ContainsFunc(b.q.Columns, query.Expr.HasFigure) || b.words.Says("vs", "versus", "compare")) && !slices.ContainsFunc(b.q.Columns, left.Equal)
	wording := ""
	switch {
	case b.words.Says("both", "also", "shared", "common"):
		wording = ", both"
	case b.words.Says("vs", "versus", "compare", "compared", "respectively", "each", "separately") || b.countsTwice:
		wording = ", each"
	}
	if canEach {
		wording += ", figure"
	}
	isContrast := canEach && b.words.Says("vs", "versus")
	if picked := b.choose("conflict", context+wording, option("both", canBoth && !isContrast), option("either", !isContrast), option("each", canEach)); picked != "both" {
		if picked == "each" { // "the average age of men and women"
			key := &clause{kind: meaning.Field, table: left.Column.Table, column: left.Column, source: left.Source}
			if left.Column.Kind == kb.DateColumn && sides[0][0].Right.Value.Kind == kb.KindNumber {
				key = &clause{kind: meaning.Period, op: meaning.Year, table: key.table, arg: key}
			}
			b.q.Columns = slices.Insert(b.q.Columns, 0, b.expr(key))
			b.contrasted = b.expr(key)
		}
		either := query.Condition{Test: query.Or}
		for _, side := range sides {
			if part := all(side); part.Test == query.Or {
				either.Of = append(either.Of, part.Of...)
			} else {
				either.Of = append(either.Of, part)
			}
		}
		b.keepOnly(rest, either)
		return
	}
	of := b.chooseHost("both", context, subject, value)
	far := b.beyond(of.Source, sourceOf(left))
	var common, each []query.Condition
	rest = slices.DeleteFunc(rest, func(i int) bool {
		if c := b.q.Where[i]; reads(c, far) && !c.HasFigure() {
			common = append(common, c)
			return true
		}
		return false
	})
	for _, side := range sides {
		sub := &query.Query{Sources: b.q.Sources, Where: slices.Concat(side, common), Columns: []query.Expr{of}}
		each = append(each, b.among(of, trimmed(sub, of.Source, nil))...)
	}
	b.keepOnly(rest, each...)
	b.named = slices.DeleteFunc(b.named, func(source int) bool { return far[source] })
}

// parallel gives each side of an alternative the conditions beside it that the other has a match for: "fall 2009 or
// spring 2010".
func (a attacher) parallel(i int, c *clause) {
	if c.kind != meaning.Alternative {
		return
	}
	tests := func(list []*clause, column *query.Column) bool {
		return first(list, func(other *clause) bool { return other.kind == meaning.Filter && other.arg.column == column }) != nil
	}
	take := func(step int, side *[]*clause, other []*clause) {
		for at := i + step; at >= 0 && at < len(a.list); at += step {
			next := a.list[at]
			if next.kind != meaning.Filter || next.arg.column == nil || next.second.op != meaning.Equal || !tests(other, next.arg.column) || tests(*side, next.arg.column) {
				return
			}
			moved := *next
			*side, next.kind = append(*side, &moved), meaning.None
		}
	}
	take(-1, &c.scope, c.other)
	take(1, &c.other, c.scope)
}

// keepOnly keeps the conditions at some positions, and adds others.
func (b *builder) keepOnly(kept []int, added ...query.Condition) {
	var where []query.Condition
	var origins []int
	for _, i := range kept {
		where, origins = append(where, b.q.Where[i]), append(origins, b.origins[i])
	}
	b.q.Where, b.origins = append(where, added...), append(origins, make([]int, len(added))...)
}
