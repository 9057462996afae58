package lattice

import (
	"math"
	"slices"

	"github.com/denote-db/denote/nlu/internal/grammar"
	"github.com/denote-db/denote/nlu/internal/model"
)

// Under the base distribution alone, dropping "not" or "Texas" would be no dearer than dropping any strange word.
// These are added to the log probability of a skip.
const (
	skippedContent  = -6 // a word with a meaning, a name, a number or a vital word, that examples rarely skip
	skippedOperator = -5 // a word such as "average", even where an example did skip it
)

// rarely is how many times more often a word must have a meaning than none, for skipping it to be rare.
const rarely = 4

// scoreSkips gives each token the cost of meaning nothing, in its best spelling.
func (x *matcher) scoreSkips() {
	named := make([]bool, len(x.Tokens))
	for _, m := range x.Matches {
		for i := m.Start; i < m.End && m.Constant != nil; i++ {
			named[i] = true
		}
	}
	x.Skip, x.Skipped, x.Harmless = make([]float64, len(named)), make([]string, len(named)), make([]bool, len(named))
	for i, spellings := range x.spellings {
		best, word, harmless := math.Inf(-1), "", false
		for _, s := range spellings {
			if skip, safe := x.cachedSkip(s.text, named[i]); skip+s.channel > best {
				best, word, harmless = skip+s.channel, s.text, safe
			}
		}
		x.Skip[i], x.Skipped[i], x.Harmless[i] = best, word, harmless
	}
}

// skip returns the log probability that a word means nothing, and whether that is known to leave answers as they are:
// it is a function word, or examples skip it more often than they give it a meaning.
func (x *matcher) skip(word string, named bool) (log float64, harmless bool) {
	log = math.Log(model.SkipProbability) + x.Scores.Log(model.FillerDraw(word))
	vital, listed := x.grammar.IsVital(word), x.grammar.Listed(word)
	if x.grammar.IsFunctionWord(word) && !vital {
		return log, true
	}
	skipped, meant := x.Scores.Uses(model.Fillers, word), x.Scores.Uses(model.OpenWords, word)
	for _, a := range x.analyses(word) {
		meant = max(meant, x.Scores.Uses(model.OpenWords, a.Root))
	}
	if named {
		meant++
	}
	if vital && skipped == 0 || meant > rarely*skipped {
		log += skippedContent
	}
	if slices.ContainsFunc(listed, func(w grammar.ListedWord) bool { return w.Class.View == grammar.AggregateView && len(w.Tokens) == 1 }) {
		return log + skippedOperator, false
	}
	meaningful := slices.ContainsFunc(listed, func(w grammar.ListedWord) bool { return w.Class.View != grammar.NoView })
	return log, !vital && (skipped > meant || meant == 0 && len(listed) > 0 && !meaningful)
}
