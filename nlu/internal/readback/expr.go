package readback

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/morph"
	"github.com/denote-db/denote/nlu/internal/query"
)

// rows names the rows of a source: by their table, or by the link to them where the table alone would not say which.
func (x wording) rows(source int, plural bool) string {
	if link := x.role(source); link != nil {
		return x.inflected(x.roleName(link), plural)
	}
	return x.Noun(x.q.Sources[source].Table, plural)
}

// Noun returns the word for a table's rows.
func (w Writer) Noun(t *query.Table, plural bool) string {
	return w.inflected(w.Names.Singular(w.Names.Words(t, nil)), plural)
}

func (w Writer) inflected(noun string, plural bool) string {
	if noun == "" || noun == "data" || noun == "datum" {
		noun = "row"
	}
	last := strings.LastIndexByte(noun, ' ') + 1
	if forms := w.Morphology.Inflect(noun[last:], morph.Noun, morph.Plural); plural && len(forms) > 0 && (!strings.HasSuffix(noun, "s") || strings.HasSuffix(noun, "ss")) && noun[last:] != "people" {
		return noun[:last] + forms[0]
	}
	return noun
}

func (w Writer) roleName(link *query.Link) string {
	return strings.TrimSuffix(w.Names.Words(link.From, link.Columns[0]), " id")
}

// role returns the link that refers to a source, if its tables have another.
func (x wording) role(source int) *query.Link {
	if link, step := x.twinTo(source); !step.Backward {
		return link
	}
	return nil
}

// twinTo returns the step by which a source is reached, and its link if that is one of several between its tables.
func (x wording) twinTo(source int) (*query.Link, query.Step) {
	if source == x.home {
		return nil, query.Step{}
	}
	step := x.q.Sources[source].Step
	if next := x.q.Toward(x.home)[source]; source == 0 || x.q.Sources[source].Parent != next {
		step = x.q.Sources[next].Step.Reversed()
	}
	link := step.Link
	hasTwin := slices.ContainsFunc(link.From.Steps, func(s query.Step) bool { return s.Link != link && !s.Backward && s.To() == link.To })
	if hasTwin || link.From == link.To {
		return link, step
	}
	return nil, step
}

var (
	figureWords = map[query.Function]string{
		query.Sum: "total", query.Average: "average", query.Median: "median", query.Minimum: "minimum", query.Maximum: "maximum",
		query.Year: "year of", query.Quarter: "quarter of", query.Month: "month of", query.Day: "day of the month of",
		query.Weekday: "weekday of", query.Hour: "hour of", query.Length: "length of",
	}
	arithmeticWords = map[query.Function]string{query.Add: " plus ", query.Subtract: " minus ", query.Multiply: " times ", query.Divide: " divided by "}
)

func (x wording) expr(e query.Expr) string {
	switch e.Function {
	case query.Row:
		return x.rows(e.Source, false)
	case query.Cell:
		name, owner := x.Names.Words(e.Column.Table, e.Column), x.rows(e.Source, false)
		if e.Source == x.home && !x.Style.Precise || strings.HasPrefix(name+" ", owner+" ") {
			return name
		}
		if x.Style.Opening == Openings-1 {
			return name + " of the " + owner
		}
		if first, rest, ok := strings.Cut(name, " "); ok && strings.HasSuffix(owner, " "+first) {
			name = rest
		}
		return owner + " " + name
	case query.Place:
		return "position in the table"
	case query.Constant:
		return constant(e.Value)
	case query.Nested:
		return x.nested(e)
	case query.Count:
		if e.Args[0].Function != query.Row {
			return "number of different " + x.values(e.Args)
		}
		if len(e.Args) > 1 {
			return "number of " + x.rows(e.Args[0].Source, true) + " with a " + x.list(e.Args[1:], false)
		}
		return "number of " + x.rows(e.Args[0].Source, true)
	case query.Gap:
		return "difference between " + x.expr(e.Args[0]) + " and " + x.expr(e.Args[1])
	case query.Percent:
		return x.expr(e.Args[0]) + " as a percentage of " + x.expr(e.Args[1])
	case query.Days, query.NumberIn:
		return x.expr(e.Args[0])
	}
	if word, ok := arithmeticWords[e.Function]; ok {
		return x.expr(e.Args[0]) + word + x.expr(e.Args[1])
	}
	of := x.expr(e.Args[0])
	if e.Function == query.Sum && strings.HasPrefix(of+" ", "total ") {
		return "sum of the " + of
	}
	return figureWords[e.Function] + " " + of
}

func constant(value kb.Term) string {
	switch {
	case value.Kind == kb.KindNumber:
		return strconv.FormatFloat(value.Num, 'f', -1, 64)
	case query.IsDate(value):
		return value.Name
	case len(value.Args) > 0:
		return constant(value.Args[0])
	}
	return `"` + value.Name + `"`
}

// nested words a query inside another as a noun phrase.
func (x wording) nested(e query.Expr) string {
	q := *e.Query
	if len(e.Args) > 0 {
		q.Columns, q.Groups = q.Columns[:1], nil
	}
	inner, text := wording{x.Writer, &q, homeOf(&q)}, ""
	if len(e.Args) > 0 {
		text = "the " + inner.expr(q.Columns[0]) + " of their " + x.list(e.Args, false)
	} else {
		text = inner.what()
	}
	return strings.TrimSpace(text + " " + inner.restrictions())
}

// restrictions words all of a query but its columns.
func (x wording) restrictions() string {
	var texts []string
	for _, part := range x.Parts(x.q)[1:] {
		texts = append(texts, part.Text)
	}
	return strings.Join(texts, " and ")
}

var comparisons = map[query.Test][3]string{ // plain, terse, of dates
	query.Greater: {"more than", "over", "after"}, query.Less: {"less than", "under", "before"},
	query.AtLeast: {"at least", "at least", "on or after"}, query.AtMost: {"at most", "at most", "on or before"},
}

var matchings = map[query.Test][2]string{ // affirmed, denied
	query.Contains: {"contains", "does not contain"}, query.Starts: {"starts with", "does not start with"}, query.Ends: {"ends with", "does not end with"},
}

func (x wording) condition(c query.Condition) string {
	switch {
	case c.Test == query.Not && len(c.Of) == 1 && c.Of[0].Test < query.Not:
		return x.test(c.Of[0], true)
	case c.Test < query.Not:
		return x.test(c, false)
	}
	texts := make([]string, len(c.Of))
	for i, part := range c.Of {
		texts[i] = x.condition(part)
	}
	switch c.Test {
	case query.Or:
		if slices.ContainsFunc(c.Of, func(part query.Condition) bool { return part.Test == query.And }) {
			return "either " + strings.Join(texts, ", or ")
		}
		return strings.Join(texts, " or ")
	case query.Not:
		return "except those " + strings.Join(texts, " and ")
	}
	return strings.Join(texts, " and ")
}

func (x wording) test(c query.Condition, denied bool) string {
	is := " is "
	if denied {
		is = " is not "
	}
	left, right := x.expr(c.Left), ""
	switch sub := c.Right.Query; {
	case c.Test == query.Present && denied:
		return "whose " + left + " is missing"
	case c.Test == query.Present:
		return "whose " + left + " is not missing"
	case c.Test == query.Equal && sub != nil && len(c.Right.Args) == 0 && sub.Columns[0].Function == c.Left.Function && sub.Columns[0].Column == c.Left.Column && c.Left.IsOfRow():
		return x.membership(c.Left, sub, denied)
	case c.Left.Function == query.Month && c.Right.Function == query.Constant:
		right = time.Month(c.Right.Value.Num).String()
		left = x.expr(c.Left.Args[0])
	case c.Left.Function == query.Weekday && c.Right.Function == query.Constant:
		right = "a " + time.Weekday(int(c.Right.Value.Num)%7).String()
		left = x.expr(c.Left.Args[0])
	case c.Left.Column != nil && c.Left.Column.Kind == kb.YesNoColumn && c.Right.Function == query.Constant:
		right = c.Right.Value.Name
	case c.Right.Function == query.Cell && x.role(c.Right.Source) != nil:
		right = "their " + x.rows(c.Right.Source, false) + "'s " + x.Names.Words(c.Right.Column.Table, c.Right.Column)
	default:
		right = x.expr(c.Right)
	}
	if words, ok := matchings[c.Test]; ok && denied {
		return "whose " + left + " " + words[1] + " " + right
	} else if ok {
		return "whose " + left + " " + words[0] + " " + right
	}
	style := 0
	if c.Left.Column != nil && c.Left.Column.IsTemporal() {
		style = 2
	} else if x.Style.Terse {
		style = 1
	}
	if comparison := comparisons[c.Test][style]; comparison != "" {
		right = comparison + " " + right
	}
	if x.Style.Terse && !denied {
		return "with " + left + " " + right
	}
	return "whose " + left + is + right
}

// membership words the condition that a row, or a value, is among those that a query describes.
func (x wording) membership(of query.Expr, sub *query.Query, denied bool) string {
	inner := wording{x.Writer, sub, homeOf(sub)}
	text, lead := inner.restrictions(), ""
	if of.Function == query.Cell {
		if sub.Sources[inner.home].Table != x.q.Sources[x.home].Table || !strings.HasPrefix(text, "with ") {
			text = "with " + inner.rows(inner.home, true) + " " + text
		}
		if !slices.ContainsFunc(x.q.Columns, of.Equal) {
			lead = "whose " + x.expr(of) + " is one "
		}
	} else if of.Source != x.home {
		lead = "whose " + x.expr(of) + " is one "
	}
	if rest, ok := strings.CutPrefix(text, "with "); ok && denied && len(sub.Ranks) == 0 {
		return lead + "with no " + strings.Replace(rest, " and whose", " whose", 1)
	}
	if denied {
		return lead + "except those " + text
	}
	return lead + text
}
