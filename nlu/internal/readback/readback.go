// Package readback puts a query into English, literally: in the data's own names, with every condition, grouping and
// order. It is how a user catches a wrong answer, so it prefers being exact to being graceful.
package readback

import (
	"slices"
	"strconv"
	"strings"

	"github.com/denote-db/denote/morph"
	"github.com/denote-db/denote/nlu/internal/query"
)

// Names gives the name of a table, or of its column, in plain words.
type Names interface {
	Words(t *query.Table, c *query.Column) string
	Singular(phrase string) string
}

// Style picks among the wordings of a query. The zero Style is the plainest.
type Style struct {
	Opening int  // which of the ways to begin; the last also puts a column before its table
	Precise bool // name the table of every column
	Terse   bool // "with age over 30" for "whose age is more than 30"
	Fronted bool // "For each shop, show ..."
}

// Openings is how many ways there are to begin.
const Openings = 4

// styles returns them all, the plainest first.
func styles() (all []Style) {
	for opening := range Openings {
		for variant := range 8 {
			all = append(all, Style{opening, variant&1 != 0, variant&2 != 0, variant&4 != 0})
		}
	}
	return all
}

// Part is one clause of a query in English.
type Part struct {
	Role    string // what, filter, grouping or order
	Text    string
	Without *query.Query // the query that lacks it, or nil
}

// Writer words the queries of one database.
type Writer struct {
	Names      Names
	Morphology *morph.Lexicon
	Style      Style
}

// wording is a Writer at work on one query.
type wording struct {
	Writer
	q *query.Query
	// home is the source that the sentence is about, whose columns need no table's name.
	home int
}

// Sentence returns a query as one sentence.
func (w Writer) Sentence(q *query.Query) string {
	parts := w.Parts(q)
	at := slices.IndexFunc(parts, func(part Part) bool { return strings.HasPrefix(part.Text, "for each ") })
	if !w.Style.Fronted || at < 0 {
		return w.sentence(q, parts)
	}
	grouping := parts[at].Text
	rest := w.sentence(q, slices.Delete(parts, at, at+1))
	return "F" + grouping[1:] + ", " + strings.ToLower(rest[:1]) + rest[1:]
}

func (w Writer) sentence(q *query.Query, parts []Part) string {
	var texts []string
	for i, part := range parts {
		if i > 1 && part.Role == "filter" && parts[i-1].Role == "filter" && !strings.HasPrefix(parts[i-1].Text, "as ") {
			part.Text = "and " + part.Text
		} else if part.Role == "order" && !strings.HasPrefix(part.Text, "with") {
			texts[len(texts)-1] += ","
		}
		texts = append(texts, part.Text)
	}
	text := strings.Join(texts, " ")
	switch {
	case q.Whether:
		return "Are there " + text + "?"
	case w.Style.Opening == 1 && len(q.Columns) == 1 && q.Columns[0].HasFigure():
		return "What is " + text + "?"
	case w.Style.Opening == 1:
		return "What are " + text + "?"
	}
	return [Openings]string{"Show ", "", "List ", "Find "}[w.Style.Opening] + text + "."
}

// Sentences returns from 1 to k sentences for a query, in any style. Those that are not understood as it go last.
func (w Writer) Sentences(q *query.Query, k int, isUnderstood func(sentence string) bool) []string {
	var faithful, others []string
	for _, w.Style = range styles() {
		switch sentence := w.Sentence(q); {
		case len(faithful) == k || slices.Contains(faithful, sentence) || slices.Contains(others, sentence):
		case isUnderstood(sentence):
			faithful = append(faithful, sentence)
		default:
			others = append(others, sentence)
		}
	}
	sentences := append(faithful, others...)
	return sentences[:min(k, len(sentences))]
}

// Parts returns the clauses of a query's sentence, in order.
func (w Writer) Parts(q *query.Query) []Part {
	x := wording{w, q, homeOf(q)}
	parts := []Part{{Role: "what", Text: x.what()}}
	without := func(change func(*query.Query)) *query.Query {
		other := *q
		change(&other)
		return &other
	}
	for _, source := range x.unread() {
		parts = append(parts, Part{Role: "filter", Text: "with " + x.rows(source, true)})
	}
	for source := range q.Sources {
		if link, step := x.twinTo(source); link != nil && step.Backward {
			parts = append(parts, Part{Role: "filter", Text: "as " + x.roleName(link)})
		}
	}
	// What comes after "not" could be taken to be denied too, so denials come last.
	for _, denials := range []bool{false, true} {
		for i, c := range q.Where {
			if isDenial(c) == denials {
				parts = append(parts, Part{"filter", x.condition(c), without(func(q *query.Query) { q.Where = slices.Delete(slices.Clone(q.Where), i, i+1) })})
			}
		}
	}
	firstRank := len(parts)
	for i, r := range slices.Backward(q.Ranks) {
		parts = append(parts, Part{"order", x.rank(r), without(func(q *query.Query) { q.Ranks = slices.Delete(slices.Clone(q.Ranks), i, i+1) })})
	}
	if keys := x.keys(); len(keys) > 0 {
		at, opening := len(parts), "for each "
		if len(q.Ranks) == 1 && q.Ranks[0].HasFigure() && q.Ranks[0].N == 1 && len(q.Ranks[0].Within) == 0 && !slices.ContainsFunc(q.Columns, query.Expr.IsOfRow) {
			at, opening = firstRank, "of the " // one group is left, and no column says which
		}
		parts = slices.Insert(parts, at, Part{"grouping", opening + x.list(keys, false), without(func(q *query.Query) {
			q.Groups, q.Columns = nil, slices.DeleteFunc(slices.Clone(q.Columns), func(e query.Expr) bool { return !e.HasFigure() })
		})})
	}
	if len(q.Order) > 0 {
		parts = append(parts, Part{"order", x.order(), without(func(q *query.Query) { q.Order = nil })})
	}
	if q.Top > 0 {
		parts = append(parts, Part{"order", "top " + strconv.Itoa(q.Top), without(func(q *query.Query) { q.Top = 0 })})
	}
	return parts
}

func homeOf(q *query.Query) (home int) {
	home = -1
	for i := range q.Columns {
		q.Columns[i].Walk(func(e *query.Expr) {
			if home < 0 && e.IsOfRow() {
				home = e.Source
			}
		})
	}
	return max(home, 0)
}

func isDenial(c query.Condition) bool {
	return c.Test == query.Not && (len(c.Of) > 1 || c.Of[0].Right.Function == query.Nested || c.Of[0].Test >= query.Not) ||
		c.Right.Function == query.Nested
}

// what words the columns, and the rows that they are of.
func (x wording) what() string {
	if x.q.Whether {
		return x.rows(x.home, true)
	}
	table := x.q.Sources[x.home].Table
	isAll := len(table.Columns) > 2 && slices.EqualFunc(x.q.Columns, table.Columns, func(e query.Expr, c *query.Column) bool { return e.Column == c })
	if isAll {
		return "everything about the " + x.rows(x.home, true)
	}
	text, namesRows := "the "+x.list(x.q.Columns, true), false
	if x.q.Distinct {
		text = "the different " + x.values(x.q.Columns)
	}
	for i := range x.q.Columns {
		x.q.Columns[i].Walk(func(e *query.Expr) { namesRows = namesRows || e.Function == query.Row && e.Source == x.home })
	}
	if namesRows || x.Style.Precise || len(x.q.Groups) == 0 && x.q.IsGrouped() && slices.ContainsFunc(x.q.Columns, func(e query.Expr) bool { return !e.HasFigure() }) {
		return text
	}
	if keys := x.keys(); len(keys) == 1 && keys[0].Equal(query.RowOf(x.home)) && len(x.q.Where)+len(x.q.Ranks) == 0 && x.isPlainlyJoined() {
		return text // "for each shop" follows at once
	}
	isOne := len(x.q.Groups) == 1 && x.q.Groups[0].Equal(query.RowOf(x.home)) && len(x.q.Ranks) == 1 && x.q.Ranks[0].N == 1 && len(x.keys()) == 0
	return text + " of the " + x.rows(x.home, !isOne)
}

// isPlainlyJoined reports whether no part of the sentence has to say how its tables join.
func (x wording) isPlainlyJoined() bool {
	for source := range x.q.Sources {
		if link, step := x.twinTo(source); link != nil && step.Backward {
			return false
		}
	}
	return len(x.unread()) == 0
}

// keys returns what the figures that are shown are for each of.
func (x wording) keys() []query.Expr {
	if !slices.ContainsFunc(x.q.Columns, query.Expr.HasFigure) {
		return nil
	}
	if len(x.q.Groups) > 0 {
		return x.q.Groups
	}
	return slices.DeleteFunc(slices.Clone(x.q.Columns), query.Expr.HasFigure)
}

// unread returns the sources that nothing reads: a row must only have one. Those on the way to others are left out,
// unless the style is precise.
func (x wording) unread() (sources []int) {
	read := make([]bool, len(x.q.Sources))
	x.q.Walk(func(e *query.Expr) {
		if e.IsOfRow() {
			read[e.Source] = true
		}
	})
	for _, next := range x.q.Toward(x.home) {
		if next >= 0 && !x.Style.Precise {
			read[next] = true
		}
	}
	for source, isRead := range read {
		if !isRead && source != x.home {
			sources = append(sources, source)
		}
	}
	return sources
}

func (x wording) list(exprs []query.Expr, plural bool) string {
	texts := make([]string, len(exprs))
	for i, e := range exprs {
		if texts[i] = x.expr(e); plural && e.Function == query.Row {
			texts[i] = x.rows(e.Source, true)
		}
	}
	return joined(texts, "and")
}

// values is list with each column in the plural: "cities".
func (x wording) values(exprs []query.Expr) string {
	texts := make([]string, len(exprs))
	for i, e := range exprs {
		if texts[i] = x.list(exprs[i:i+1], true); e.Function == query.Cell {
			texts[i] = x.inflected(texts[i], true)
		}
	}
	return joined(texts, "and")
}

func joined(texts []string, conjunction string) string {
	if last := len(texts) - 1; last > 0 {
		return strings.Join(texts[:last], ", ") + " " + conjunction + " " + texts[last]
	}
	return texts[0]
}

func (x wording) rank(r query.Rank) string {
	end := "lowest"
	switch {
	case r.Function == query.Place && r.Descending:
		end = "last"
	case r.Function == query.Place:
		end = "first"
	case r.Column != nil && r.Column.IsTemporal() && r.Descending:
		end = "latest"
	case r.Column != nil && r.Column.IsTemporal():
		end = "earliest"
	case r.Descending:
		end = "highest"
	}
	switch {
	case r.Nth:
		end = ordinal(r.N) + " " + end
	case r.N > 1:
		end = strconv.Itoa(r.N) + " " + end
	}
	text := "with the " + end + " " + x.expr(r.Expr)
	if len(r.Within) > 0 {
		text += " in each " + x.list(r.Within, false)
	}
	return text
}

func ordinal(n int) string {
	if n%100/10 != 1 && n%10 >= 1 && n%10 <= 3 {
		return strconv.Itoa(n) + [...]string{"st", "nd", "rd"}[n%10-1]
	}
	return strconv.Itoa(n) + "th"
}

func (x wording) order() string {
	texts := make([]string, len(x.q.Order))
	for i, key := range x.q.Order {
		if texts[i] = x.expr(key.Expr) + " ascending"; key.Descending {
			texts[i] = x.expr(key.Expr) + " descending"
		}
	}
	return "sorted by " + strings.Join(texts, " and ")
}
