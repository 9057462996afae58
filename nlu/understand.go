package nlu

import (
	"cmp"
	"context"
	"slices"

	"github.com/denote-db/denote/internal/words"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/chart"
	"github.com/denote-db/denote/nlu/internal/datalog"
	"github.com/denote-db/denote/nlu/internal/grammar"
	"github.com/denote-db/denote/nlu/internal/lattice"
	"github.com/denote-db/denote/nlu/internal/model"
	"github.com/denote-db/denote/nlu/internal/rank"
)

const (
	// searchedReadings is how many readings are weighed, unless more are asked for.
	searchedReadings = 10
	// margin is how far below the best reading, in log probability, others are looked for.
	margin           = 7
	overestimate     = 1.35 // see chart.Options
	defaultMaxStates = 2_000_000
	// maxFactsToRun is the size of domain up to which every reading is run for evidence. Past it, that would cost
	// more than the parse.
	maxFactsToRun = 10_000
)

// reading is a meaning of a question, with what is known for and against it.
type reading struct {
	chart.Reading
	rank.Candidate
	form    kb.Term
	answer  []kb.Term
	outcome rank.Outcome
}

// understanding is the readings of a question, in the order of the search.
type understanding struct {
	scores   *model.Scores
	lattice  *lattice.Lattice
	readings []reading
	optimal  bool
}

// search finds the most probable meanings of some tokens. It is the part of a parse that the inside cache serves.
func (m *Model) search(ctx context.Context, tokens []words.Token, o AskOptions) (*lattice.Lattice, chart.Result) {
	lattices := m.lattices()
	search := chart.Options{K: max(o.K, searchedReadings), Margin: margin, MaxStates: cmp.Or(o.MaxStates, defaultMaxStates)}
	search.Overestimate, search.Tighten = overestimate, true
	if !o.NoCache {
		lattices.Cache, search.Cache = m.phrases, m.cache
	}
	l := lattices.Question(tokens)
	return l, chart.Parse(ctx, m.scores, l, search)
}

func (m *Model) understand(ctx context.Context, tokens []words.Token, o AskOptions) understanding {
	l, found := m.search(ctx, tokens, o)
	u := understanding{scores: m.scores, lattice: l, readings: make([]reading, 0, len(found.Readings)), optimal: found.Optimal}
	for _, r := range found.Readings {
		form, err := datalog.Write(m.schema, r.Meaning)
		if err != nil || !grounded(r.Derivation) {
			continue
		}
		// Meanings that differ only in the sort of a variable have one form.
		if i := slices.IndexFunc(u.readings, func(old reading) bool { return old.form.Equal(form) }); i >= 0 {
			u.readings[i].Log = chart.LogAdd(u.readings[i].Log, r.Sum+u.readings[i].outcome.Prior())
			continue
		}
		answer, outcome := m.run(ctx, form)
		u.readings = append(u.readings, reading{r, rank.Candidate{Log: r.Sum + outcome.Prior()}, form, answer, outcome})
	}
	for i := 0; i < len(u.readings) && len(u.readings) > 1; i++ { // Features only tell readings apart.
		r := &u.readings[i]
		r.Features = rank.Features(m.scores, l, &r.Reading, r.outcome)
	}
	return u
}

// grounded reports whether a derivation rests on anything but guesses.
func grounded(root *chart.Node) bool {
	known, guessed := false, false
	root.Walk(func(n *chart.Node) {
		if n.Match != nil {
			guessed = guessed || n.Match.Guess
		} else if n.Rule.Step == grammar.LeafStep {
			known = known || !n.Left.Match.Guess
		}
	})
	return known || !guessed
}

func (m *Model) run(ctx context.Context, form kb.Term) ([]kb.Term, rank.Outcome) {
	if m.world.Facts.Size() > maxFactsToRun {
		return nil, rank.NotRun
	}
	switch answer, err := m.world.Facts.Query(ctx, form); {
	case err != nil:
		return nil, rank.Failed
	case len(answer) == 0 || len(answer) == 1 && answer[0].Equal(kb.Number(0)) && form.Args[1].Name == "count":
		return answer, rank.Empty
	case len(answer) == 1:
		return answer, rank.Single
	default:
		return answer, rank.Several
	}
}

func (u *understanding) candidates() []rank.Candidate {
	candidates := make([]rank.Candidate, len(u.readings))
	for i, r := range u.readings {
		candidates[i] = r.Candidate
	}
	return candidates
}

// decide orders the readings, of which there must be one, and audits the first.
func (u *understanding) decide(reranker rank.Reranker) (order []int, probabilities []float64, audit rank.Audit) {
	probabilities = reranker.Probabilities(u.candidates())
	for i := range u.readings {
		order = append(order, i)
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(probabilities[b], probabilities[a]) })
	first, share := &u.readings[order[0]], 0.0
	for i, r := range u.readings {
		if i == order[0] || first.outcome > rank.Failed && r.outcome == first.outcome && kb.SameAnswer(r.answer, first.answer) {
			share += probabilities[i]
		}
	}
	return order, probabilities, rank.Inspect(u.scores, u.lattice, &first.Reading, share, first.outcome)
}
