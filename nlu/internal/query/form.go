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
		s.solve(nil)
		return named(kb.Compound("answer", answer, kb.Compound("whether", kb.And(s.goals...), answer)))
	}
	order, context := q.order(), q.context()
	used := slices.Concat(q.Columns, context)
	for _, key := range order {
		used = append(used, key.Expr)
	}
	each := s.solve(used)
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
		return named(kb.Compound("table", list(columns), kb.And(s.goals...)))
	}
	return named(kb.Compound("table", list(columns), kb.And(s.goals...), list(options)))
}

// order returns the query's order; a top N that has none is listed best first.
func (q *Query) order() []Key {
	if last := len(q.Ranks) - 1; len(q.Order) == 0 && last >= 0 && q.Ranks[last].N > 1 && !q.Ranks[last].Nth {
		return []Key{q.Ranks[last].Key}
	}
	return q.Order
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
		if e.Function != Place && !slices.ContainsFunc(q.Columns, e.Equal) && !slices.ContainsFunc(q.Columns, namesIt) && !slices.ContainsFunc(context, e.Equal) {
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

// sourcesOf returns the different sources that expressions read.
func sourcesOf(exprs ...Expr) (sources []int) {
	for i := range exprs {
		exprs[i].Walk(func(e *Expr) {
			if e.IsOfRow() && !slices.Contains(sources, e.Source) {
				sources = append(sources, e.Source)
			}
		})
	}
	return sources
}

func list(items []kb.Term) kb.Term { return kb.Compound("[]", items...) }

func has(terms []kb.Term, t kb.Term) bool { return slices.ContainsFunc(terms, t.Equal) }

// variables hands out the variables of one form. Each holds its number until named gives it a name.
type variables int

func (v *variables) fresh() kb.Term {
	*v++
	return kb.Term{Kind: kb.KindVar, Num: float64(*v)}
}

// named returns a form with its variables called A, B, ... in order of appearance.
func named(form kb.Term) kb.Term {
	var seen []float64
	var name func(t kb.Term) kb.Term
	name = func(t kb.Term) kb.Term {
		switch t.Kind {
		case kb.KindVar:
			if t.Num == 0 {
				return t
			}
			i := slices.Index(seen, t.Num)
			if i < 0 {
				i, seen = len(seen), append(seen, t.Num)
			}
			const letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
			if i < len(letters) {
				return kb.Var(letters[i : i+1])
			}
			return kb.Var("V" + strconv.Itoa(i))
		case kb.KindCompound:
			t.Args = slices.Clone(t.Args)
			for i, arg := range t.Args {
				t.Args[i] = name(arg)
			}
		}
		return t
	}
	return name(form)
}
