package nlutest

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/denote-db/denote/nlu/internal/chart"
	"github.com/denote-db/denote/nlu/internal/datalog"
	"github.com/denote-db/denote/nlu/internal/grammar"
	"github.com/denote-db/denote/nlu/internal/lattice"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/model"
)

// cell holds every meaning of one symbol over one span, by hash, with its best and its summed log probability.
type cell map[uint64]chart.Reading

func (c cell) add(m *meaning.Meaning, best, sum float64) {
	if old, ok := c[m.Hash]; ok {
		best, sum = max(best, old.Best), chart.LogAdd(sum, old.Sum)
	}
	if !math.IsInf(best, -1) {
		c[m.Hash] = chart.Reading{Meaning: m, Best: best, Sum: sum}
	}
}

type exhaustive struct {
	*model.Scores
	lattice *lattice.Lattice
	cells   map[[3]int]cell // by symbol, start and end
}

// Exhaustive returns every reading of a lattice, the best first. It uses no bound and no shape, and applies the prior
// to whole meanings at the end, where the parser pays for it piece by piece.
func Exhaustive(scores *model.Scores, l *lattice.Lattice) []chart.Reading {
	e, n, whole := exhaustive{scores, l, map[[3]int]cell{}}, len(l.Tokens), cell{}
	for j := 1; j <= n; j++ {
		for i := range j {
			for _, r := range e.derive(scores.Grammar.Start, i, j) {
				rest := e.skip(0, i) + e.skip(j, n) + scores.Prior(r.Meaning)
				whole.add(r.Meaning, r.Best+rest, r.Sum+rest)
			}
		}
	}
	return slices.SortedFunc(maps.Values(whole), func(a, b chart.Reading) int { return cmp.Compare(b.Best, a.Best) })
}

func (e *exhaustive) skip(i, j int) (log float64) {
	for _, skip := range e.lattice.Skip[i:j] {
		log += skip
	}
	return log
}

func (e *exhaustive) derive(symbol grammar.Symbol, i, j int) cell {
	key := [3]int{int(symbol), i, j}
	if c, ok := e.cells[key]; ok {
		return c
	}
	c := cell{}
	for _, rule := range e.Grammar.ByParent[symbol] {
		add := func(m *meaning.Meaning, best, sum, log float64) {
			if p := rule.Production; p != nil {
				log += e.Productions(p.Phrase, m.Shape).Log(p)
			}
			c.add(m, best+log, sum+log)
		}
		if rule.Right == grammar.NoSymbol {
			e.unary(rule, i, j, add)
			continue
		}
		for k := i + 1; k < j; k++ {
			for from := k; from < j; from++ {
				e.binary(rule, [4]int{i, k, from, j}, add)
			}
		}
	}
	e.cells[key] = c
	return c
}

type adder func(m *meaning.Meaning, best, sum, log float64)

func (e *exhaustive) matches(terminal grammar.Symbol, i, j int) []lattice.Match {
	return slices.DeleteFunc(slices.Clone(e.lattice.Matches), func(m lattice.Match) bool {
		return m.Terminal != terminal || m.Start != i || m.End != j
	})
}

func (e *exhaustive) word(match lattice.Match, m *meaning.Meaning) float64 {
	if sense := e.Grammar.Symbols[match.Terminal].Sense(e.Schema, m.Shape); sense >= 0 {
		return match.Score + float64(match.Word.Log[sense])
	}
	return math.Inf(-1)
}

func (e *exhaustive) unary(rule *grammar.Rule, i, j int, add adder) {
	if rule.Step == grammar.UnaryStep {
		for _, child := range e.derive(rule.Left, i, j) {
			for _, parent := range rule.Unary.Parents(e.Schema, child.Meaning.Shape) {
				add(parent.Build(child.Meaning), child.Best, child.Sum, 0)
			}
		}
		return
	}
	for _, match := range e.matches(rule.Left, i, j) {
		if rule.Leaf == meaning.ConstantLeaf {
			add(match.Constant, 0, 0, match.Score-e.InnerPrior(match.Constant))
		}
		for _, m := range rule.Leaf.Meanings(e.Schema) {
			add(m, 0, 0, e.word(match, m))
		}
	}
}

// binary applies a rule whose children span at[0] to at[1], and at[2] to at[3].
func (e *exhaustive) binary(rule *grammar.Rule, at [4]int, add adder) {
	gap := e.skip(at[1], at[2])
	attach := func(words []lattice.Match, phrase grammar.Symbol, i, j int) {
		for _, match := range words {
			for _, r := range e.derive(phrase, i, j) {
				add(r.Meaning, r.Best, r.Sum, gap+e.word(match, r.Meaning))
			}
		}
	}
	switch rule.Step {
	case grammar.WordLeftStep:
		attach(e.matches(rule.Left, at[0], at[1]), rule.Right, at[2], at[3])
	case grammar.WordRightStep:
		attach(e.matches(rule.Right, at[2], at[3]), rule.Left, at[0], at[1])
	default:
		for _, left := range e.derive(rule.Left, at[0], at[1]) {
			for _, right := range e.derive(rule.Right, at[2], at[3]) {
				a, b := left.Meaning, right.Meaning
				if rule.Swapped {
					a, b = b, a
				}
				if _, ok := rule.Binary.JoinShapes(a.Shape, b.Shape); ok {
					log := gap
					if rule.Binary == meaning.Limit { // the N of "top N" is no node of the whole, whose prior so lacks it
						log += e.InnerPrior(a)
					}
					add(rule.Binary.Join(a, b), left.Best+right.Best, left.Sum+right.Sum, log)
				}
			}
		}
	}
}

// Compare returns an error unless the search's result is the oracle's k best within the margin.
func Compare(s *meaning.Schema, got chart.Result, all []chart.Reading, o chart.Options) error {
	const tolerance = 1e-6
	want := all[:min(len(all), o.K)]
	for len(want) > len(got.Readings) && want[len(want)-1].Best < all[0].Best-o.Margin+tolerance {
		want = want[:len(want)-1]
	}
	if len(got.Readings) != len(want) || !got.Optimal {
		return fmt.Errorf("the search found %d readings (optimal: %v), and the oracle %d", len(got.Readings), got.Optimal, len(want))
	}
	for i, r := range got.Readings {
		// Readings that tie may come in either order.
		same := slices.IndexFunc(all, func(w chart.Reading) bool { return w.Meaning.Hash == r.Meaning.Hash })
		if same < 0 || math.Abs(r.Best-want[i].Best) > tolerance || math.Abs(r.Best-all[same].Best) > tolerance {
			return fmt.Errorf("reading %d is %s at %f; the oracle has %s at %f",
				i, datalog.Describe(s, r.Meaning), r.Best, datalog.Describe(s, want[i].Meaning), want[i].Best)
		}
		if r.Sum < r.Best-tolerance || r.Sum > all[same].Sum+tolerance {
			return fmt.Errorf("reading %d sums to %f, outside %f to %f", i, r.Sum, r.Best, all[same].Sum)
		}
	}
	return nil
}
