package eval

import (
	"strconv"

	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
)

type summaryKind uint8

// Each kind of summary, with what follows the keys in the tuples that it reads and in the rows that it makes.
const (
	summaryWhether     summaryKind = iota // nothing -> yes or no
	summaryCount                          // value -> number of distinct ones
	summarySum                            // value, the other variables of the solution -> total
	summaryAverage                        // the same -> mean
	summaryGroup                          // what each figure reads -> the figures
	summarySuperlative                    // value, measure -> rank
	summaryFrequency                      // item, value -> rank of the item by its number of values
	summaryBest                           // the keys of the order, the partition -> nothing
	summaryNth                            // the same
)

// summary is an aggregate or a superlative: a relation made from all the solutions of a goal.
type summary struct {
	kind   summaryKind
	keys   int  // how many variables of the goal it passes out; they start each tuple and each row
	max    bool // of a ranking: the greatest is best
	top    int  // of a ranking: how many to keep, besides ties
	listed bool // of a ranking: it orders the answer
	// measure is the predicate that a superlative ranks entities by.
	measure string
	figures []figure // of a group
	order   ordering // of best and nth
}

func (s *summary) ranks() bool { return s.kind >= summarySuperlative }

var aggregateKinds = map[string]summaryKind{
	"whether": summaryWhether, "count": summaryCount, "sum": summarySum, "avg": summaryAverage,
}

// aggregate compiles count(V,G,N), sum(V,G,N), avg(V,G,N) and whether(G,A).
func (c *compiler) aggregate(name string, args []value.Value) *goal {
	body := len(args) - 2
	return &goal{
		op: opSummarize, summary: &summary{kind: aggregateKinds[name]},
		tuple: c.patterns(args[:body]), subs: []*goal{c.goal(args[body])}, args: c.patterns(args[body+1:]),
	}
}

// superlative compiles largest(V,G) and largest(N,V,G).
func (c *compiler) superlative(r Ranking, args []value.Value) *goal {
	return c.ranking(r.Name, &summary{kind: summarySuperlative, max: r.Max, measure: r.Measure}, args, 2)
}

// frequency compiles most(I,V,G) and most(N,I,V,G).
func (c *compiler) frequency(name string, args []value.Value) *goal {
	return c.ranking(name, &summary{kind: summaryFrequency, max: name == "most"}, args, 3)
}

func (c *compiler) ranking(name string, s *summary, args []value.Value, plainArity int) *goal {
	if s.top, s.listed = 1, len(args) > plainArity; s.listed {
		s.top, args = positiveInteger(args[0], "the first argument of "+name+"/"+strconv.Itoa(len(args))), args[1:]
	}
	body := len(args) - 1
	return &goal{
		op: opSummarize, summary: s,
		tuple: c.patterns(args[:body]), subs: []*goal{c.goal(args[body])}, args: []pattern{c.fresh("_")},
	}
}

// measureOf returns the goal that finds the measure of v. A number or a date is its own.
func measureOf(v, measure pattern, name string) *goal {
	both := []pattern{v, measure}
	pred := relation.Predicate{Name: name, Arity: 2}
	return or(both,
		and(&goal{op: opTest, test: isMeasure, args: both[:1], pred: pred}, unify(v, measure)),
		and(&goal{op: opTest, test: isNotMeasure, args: both[:1], pred: pred},
			&goal{op: opCall, args: both, pred: pred, optional: name == defaultMeasure}))
}
