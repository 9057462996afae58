package eval

import (
	"strconv"

	"github.com/denote-db/denote/kb/internal/logic"
	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
)

var aggregateKinds = map[string]logic.SummaryKind{
	"whether": logic.SummaryWhether, "count": logic.SummaryCount, "sum": logic.SummarySum, "avg": logic.SummaryAverage,
}

// aggregate compiles count(V,G,N), sum(V,G,N), avg(V,G,N) and whether(G,A).
func (c *compiler) aggregate(name string, args []value.Value) *logic.Goal {
	body := len(args) - 2
	return &logic.Goal{
		Op: logic.OpSummarize, Summary: &logic.Summary{Kind: aggregateKinds[name]},
		Tuple: c.patterns(args[:body]), Subs: []*logic.Goal{c.goal(args[body])}, Args: c.patterns(args[body+1:]),
	}
}

// superlative compiles largest(V,G) and largest(N,V,G).
func (c *compiler) superlative(r Ranking, args []value.Value) *logic.Goal {
	return c.ranking(r.Name, &logic.Summary{Kind: logic.SummarySuperlative, Max: r.Max, Measure: r.Measure}, args, 2)
}

// frequency compiles most(I,V,G) and most(N,I,V,G).
func (c *compiler) frequency(name string, args []value.Value) *logic.Goal {
	return c.ranking(name, &logic.Summary{Kind: logic.SummaryFrequency, Max: name == "most"}, args, 3)
}

func (c *compiler) ranking(name string, s *logic.Summary, args []value.Value, plainArity int) *logic.Goal {
	if s.Top, s.Listed = 1, len(args) > plainArity; s.Listed {
		s.Top, args = positiveInteger(args[0], "the first argument of "+name+"/"+strconv.Itoa(len(args))), args[1:]
	}
	body := len(args) - 1
	return &logic.Goal{
		Op: logic.OpSummarize, Summary: s,
		Tuple: c.patterns(args[:body]), Subs: []*logic.Goal{c.goal(args[body])}, Args: []logic.Pattern{c.fresh("_")},
	}
}

// measureOf returns the goal that finds the measure of v. A number or a date is its own.
func measureOf(v, measure logic.Pattern, name string) *logic.Goal {
	both := []logic.Pattern{v, measure}
	pred := relation.Predicate{Name: name, Arity: 2}
	return logic.Or(both,
		logic.And(&logic.Goal{Op: logic.OpTest, Test: logic.IsMeasure, Args: both[:1], Pred: pred}, logic.Unify(v, measure)),
		logic.And(&logic.Goal{Op: logic.OpTest, Test: logic.IsNotMeasure, Args: both[:1], Pred: pred},
			&logic.Goal{Op: logic.OpCall, Args: both, Pred: pred, Optional: name == defaultMeasure}))
}
