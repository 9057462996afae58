package sqlgen

import (
	"slices"
	"strconv"

	"github.com/denote-db/denote/kb/internal/logic"
)

// ranking writes the superlatives, most, fewest, best and nth.
func (q *selection) ranking(s logic.Step, tuple []term) (*selection, []term) {
	switch s.Summary.Kind {
	case logic.SummarySuperlative:
		return q.superlative(s.Summary, tuple)
	case logic.SummaryFrequency:
		return q.frequency(s.Summary, tuple)
	}
	return q.best(s, tuple)
}

func (q *selection) superlative(s *logic.Summary, tuple []term) (*selection, []term) {
	last := len(tuple) - 1
	score := tuple[last]
	if q.require(q.satisfies(score, logic.IsMeasure)); q.fails() {
		score = number("0", false)
	}
	if score.textual {
		score = asNumber(score)
	}
	if score.kind != kindDate {
		score.native, score.column = "", nil
	}
	best, direction := "min(", ""
	if s.Max {
		best, direction = "max(", " DESC"
	}
	q, tuple = q.grouped(tuple[:last], score.moved(best+q.inByteOrder(score)+")"))
	rank := window("rank()", nil, "ORDER BY "+q.inByteOrder(tuple[last])+direction)
	q, tuple = q.keepFirst(append(tuple[:s.Keys], rank), rank, s.Top)
	return q.nest(tuple, true)
}

// frequency ranks items by their numbers of values. The cut counts items, however many rows each has.
func (q *selection) frequency(s *logic.Summary, tuple []term) (*selection, []term) {
	item, extra := s.Keys, s.Keys+1
	countFirsts := func(place term) string { return "count(" + when(place.sql+" = 1", "1") + ")" }
	q, tuple = q.nest(append(tuple[:extra:extra], window("row_number()", tuple[item:], "")), false)
	q, tuple = q.nest(append(tuple[:extra:extra], window(countFirsts(tuple[extra]), tuple[item:extra], "")), true)
	q, tuple = q.nest(append(tuple, window("row_number()", tuple[item:extra], "")), false)
	order := q.orderBy(tuple[extra:], logic.Ordering{s.Max})
	better := window(countFirsts(tuple[extra+1]), nil, order+" RANGE UNBOUNDED PRECEDING EXCLUDE GROUP")
	q, tuple = q.keepFirst(append(tuple[:item], window("rank()", nil, order)), better, s.Top-1)
	return q.nest(tuple, true)
}

func (q *selection) best(s logic.Step, tuple []term) (*selection, []term) {
	summary, keys := s.Summary, s.Summary.Keys
	q.requirePresent(tuple[keys])
	for i, t := range tuple {
		tuple[i] = q.refined(t)
	}
	if !isOnce(s, s.Tuple) {
		q, tuple = q.nest(tuple, true)
	}
	if first := tuple[keys]; first.constant == "" && (first.kind == kindText || first.kind == kindMixed) {
		class := "CASE WHEN " + isNumber(first) + " THEN 0 WHEN " + q.isDate(first) + " THEN 1 ELSE 2 END"
		q, tuple = q.keepFirst(tuple, window("rank()", nil, "ORDER BY "+class), 1)
	}
	order, within := q.orderBy(tuple[keys:], summary.Order), tuple[keys+len(summary.Order):]
	switch {
	case summary.Kind == logic.SummaryNth:
		q, tuple = q.nest(append(tuple[:keys:keys], window("dense_rank()", within, order)), false)
		q.require(tuple[keys].sql + " = " + strconv.Itoa(summary.Top))
	case len(within) == 0:
		q, tuple = q.top(tuple[:keys], tuple[keys:], summary.Order, summary.Top)
	default:
		q, tuple = q.keepFirst(tuple[:keys], window("rank()", within, order), summary.Top)
	}
	if known, _ := logic.Determine(s.Bodies[0], logic.VarsOf(s.Tuple[:keys]...)); known.Covers(s.Tuple...) {
		return q, tuple[:keys]
	}
	return q.nest(tuple[:keys], true)
}

// keepFirst keeps the rows whose place is at most n.
func (q *selection) keepFirst(terms []term, place term, n int) (*selection, []term) {
	q, terms = q.nest(append(slices.Clip(terms), place), false)
	last := len(terms) - 1
	q.require(terms[last].sql + " <= " + strconv.Itoa(n))
	return q, terms[:last]
}

// top keeps the first n rows in the order of some keys, and those that tie with the last.
func (q *selection) top(terms, keys []term, ordering logic.Ordering, n int) (*selection, []term) {
	order := q.orderBy(keys, ordering)
	if !q.postgres || order == "" {
		return q.keepFirst(terms, window("rank()", nil, order), n)
	}
	withTies := "\nFETCH FIRST " + strconv.Itoa(n) + " ROWS WITH TIES"
	q.ending = "\n" + order + withTies
	outer, seen := q.nest(terms, false)
	if !q.readsLarge() {
		return outer, seen
	}
	// To find ties PostgreSQL sorts all the rows, where under a limit it holds only the best. So look among a few more
	// than n, and go back to all the rows only if those few all tie.
	few := strconv.Itoa(n + spareRows)
	q.ending = "\n" + order + "\nLIMIT " + few
	best, row := q.nest(slices.Concat(terms, keys[:len(ordering)]), false)
	best.ending = "\n" + best.orderBy(row[len(terms):], ordering) + withTies
	outer.from[0].sql = subquery("WITH best AS MATERIALIZED " + subquery(best.selectText(named(varying(row[:len(terms)])), false)) +
		"\nSELECT * FROM best WHERE (SELECT count(*) FROM best) < " + few +
		"\nUNION ALL SELECT * FROM " + outer.from[0].sql + " AS ties WHERE (SELECT count(*) FROM best) = " + few)
	return outer, seen
}

const spareRows = 100
