package query

import (
	"slices"
	"strconv"

	"github.com/denote-db/denote/kb"
)

// Form returns the query as a Datalog form. Beside the columns, it shows as context what makes the rows readable:
// whose values they are, which group they are of, and the figures that ranked them.
func (q *Query) Form() kb.Term {
	s := newScope(q, new(variables))
	if q.Whether {
		answer := s.fresh()
		s.solve(q.Columns, false)
		return named(kb.Compound("answer", answer, kb.Compound("whether", s.conjunction(), answer)))
	}
	order, context := q.order(), q.context()
	used := slices.Concat(q.Columns, context)
	for _, key := range order {
		used = append(used, key.Expr)
	}
	each := s.solve(used, !q.Distinct)
	columns, extra := s.shown(q.Columns), s.shown(context)
	var options []kb.Term
	if each = slices.DeleteFunc(each, func(v kb.Term) bool { return has(columns, v) || has(extra, v) }); len(each) > 0 && !q.Distinct {
		options = append(options, kb.Compound("each", list(each)))
	}
	if len(order) > 0 {
		options = append(options, kb.Compound("order", s.keys(order)))
	}
	if q.Top > 0 {
		options = append(options, kb.Compound("top", kb.Number(float64(q.Top))))
	}
	if len(extra) > 0 {
		options = append(options, kb.Compound("context", list(extra)))
	}
	if len(options) == 0 {
		return named(kb.Compound("table", list(columns), s.conjunction()))
	}
	return named(kb.Compound("table", list(columns), s.conjunction(), list(options)))
}

// order returns the query's order. Without one, the best N are listed best first, and the first N are the table's.
func (q *Query) order() []Key {
	if len(q.Order) > 0 {
		return q.Order
	}
	if last := len(q.Ranks) - 1; last >= 0 && q.Ranks[last].countsRows() && q.Ranks[last].HasFigure() == q.IsGrouped() {
		return []Key{q.Ranks[last].Key}
	}
	if owners := sourcesOf(q.Columns...); q.Top > 0 && len(owners) > 0 && !q.IsGrouped() && q.Sources[owners[0]].Table.Place != "" {
		return []Key{{Expr: Expr{Function: Place, Source: owners[0]}}}
	}
	return nil
}

// context returns the expressions that are shown without being asked for.
func (q *Query) context() (context []Expr) {
	if q.Distinct {
		return nil
	}
	add := func(e Expr) {
		namesIt := func(shown Expr) bool {
			return e.Function == Row && shown.Function == Cell && shown.Source == e.Source && (shown.Column.IsLabel() || shown.Column.IsKey())
		}
		if e.Function != Place && !includes(q.Columns, e) && !includes(context, e) && !slices.ContainsFunc(q.Columns, namesIt) {
			context = append(context, e)
		}
	}
	for _, e := range q.Groups {
		add(e)
	}
	grouped := q.IsGrouped()
	if owners := sourcesOf(q.Columns...); !grouped && len(owners) == 1 {
		if t := q.Sources[owners[0]].Table; len(t.Label) > 0 || len(t.Key) == 1 {
			add(RowOf(owners[0]))
		}
	}
	for _, r := range q.Ranks {
		if r.HasFigure() == grouped {
			for _, e := range r.Within {
				add(e)
			}
			add(r.Expr)
		}
	}
	return context
}

func list(items []kb.Term) kb.Term { return kb.Compound("[]", items...) }

func has(terms []kb.Term, t kb.Term) bool { return slices.ContainsFunc(terms, t.Equal) }

// variables hands out the variables of one form. Each holds its number until named gives it a name.
type variables int

func (v *variables) fresh() kb.Term {
	*v++
	return kb.Term{Kind: kb.KindVar, Num: float64(*v)}
}

// named calls the variables of a new form A, B, ... in order of appearance. It changes the form in place.
func named(form kb.Term) kb.Term {
	nameVariables(form.Args, make([]float64, 0, 32))
	return form
}

func nameVariables(terms []kb.Term, seen []float64) []float64 {
	const letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	for i := range terms {
		t := &terms[i]
		if t.Kind != kb.KindVar || t.Num == 0 {
			seen = nameVariables(t.Args, seen)
			continue
		}
		n := slices.Index(seen, t.Num)
		if n < 0 {
			n, seen = len(seen), append(seen, t.Num)
		}
		if n < len(letters) {
			*t = kb.Var(letters[n : n+1])
		} else {
			*t = kb.Var("V" + strconv.Itoa(n))
		}
	}
	return seen
}
