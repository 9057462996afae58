package rank

import (
	"math"
	"slices"

	"github.com/denote-db/denote/morph"
	"github.com/denote-db/denote/nlu/internal/chart"
	"github.com/denote-db/denote/nlu/internal/grammar"
	"github.com/denote-db/denote/nlu/internal/lattice"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/model"
)

// Audit is what a derivation did with the words of its question.
type Audit struct {
	Evidence Evidence
	// Unknown and Ignored are token positions. Either kind of word keeps a reply from being sure.
	Unknown, Ignored []int
	Spelling         []string // each token as it was read
	// Missing is set where a value or a superlative was asked for and there is none: the domain lacks that measure.
	Missing bool
}

type auditor struct {
	Audit
	scores     *model.Scores
	lattice    *lattice.Lattice
	collective bool   // the meaning has a ranking or an aggregate
	afterVerb  bool   // the latest words were a verb and its particles
	used, idle []bool // by token: it is in the derivation; it is there without its effect
}

// Inspect audits a reading. share is the probability of the readings that give its answer.
func Inspect(scores *model.Scores, l *lattice.Lattice, r *chart.Reading, share float64, outcome Outcome) Audit {
	a := auditor{scores: scores, lattice: l, used: make([]bool, len(l.Tokens)), idle: make([]bool, len(l.Tokens))}
	a.Spelling = slices.Clone(l.Skipped)
	e, root := &a.Evidence, r.Meaning.Shape
	share = min(max(share, 0.01), 0.995)
	e[bias], e[agreement] = 1, math.Log(share/(1-share))
	if outcome == Empty || outcome == Failed {
		e[emptyReply] = 1
		a.Missing = root.Rank == meaning.Best || scores.Schema.Sorts[root.Sort].Ordered && root.Op != meaning.Count
	}
	r.Meaning.Walk(func(node *meaning.Meaning, _ *meaning.Atom) {
		a.collective = a.collective || node.Shape.Rank != meaning.None || node.Shape.Lone == meaning.Aggregate
	})
	r.Derivation.Walk(func(n *chart.Node) {
		if n.Match != nil {
			a.word(n)
		} else if n.Rule.Production != nil {
			a.production(n.Rule.Production, n.Meaning.Shape)
		}
	})
	for i := range l.Tokens {
		a.token(i)
	}
	e[novel], e[unusual] = e[novel]*scores.Experience(), e[unusual]*scores.Experience()
	e[unknown], e[ignored] = min(2, float64(len(a.Unknown))), min(2, float64(len(a.Ignored)))
	return a.Audit
}

func (a *auditor) production(p *grammar.Production, shape meaning.Shape) {
	switch depth := a.scores.Productions(p.Phrase, shape).Depth(p); {
	case depth < 0:
		a.Evidence[novel]++
	case depth == 0 && len(p.Phrase.Features) > 0:
		a.Evidence[unusual]++
	}
}

func (a *auditor) word(n *chart.Node) {
	m, info := n.Match, &a.scores.Grammar.Symbols[n.Match.Terminal]
	class, idle := info.Class, false
	if m.Word != nil && !m.Guess && (class.Open || class.View == grammar.SymbolView) {
		switch sense := info.Sense(a.scores.Schema, n.Meaning.Shape); {
		case m.Word.Depth[sense] < 1:
			a.Evidence[stretched]++
			idle = class.Open || a.scores.Grammar.IsVital(m.Root)
		case m.Word.Foreign[sense]:
			a.Evidence[borrowed]++
		}
	}
	idle = idle || class.Distributive && a.collective || class.Universal && a.afterVerb
	a.afterVerb = class.POS == morph.Verb || a.afterVerb && !class.Open && class.View == grammar.SymbolView
	for i := n.Start; i < n.End; i++ {
		a.used[i], a.idle[i], a.Spelling[i] = true, idle, a.lattice.Tokens[i].Text
		if m.Spelling != nil {
			a.Spelling[i] = m.Spelling[i-n.Start]
		}
	}
}

func (a *auditor) token(i int) {
	respelled := a.Spelling[i] != a.lattice.Tokens[i].Text
	if respelled {
		a.Evidence[corrected]++
	}
	switch {
	case a.lattice.Unknown[i] && !respelled:
		a.Unknown = append(a.Unknown, i)
	case a.idle[i] || !a.used[i] && !a.lattice.Harmless[i]:
		a.Ignored = append(a.Ignored, i)
	case !a.used[i]:
		a.Evidence[skipped]++
	}
}
