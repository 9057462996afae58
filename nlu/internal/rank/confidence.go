package rank

import (
	"math"

	"github.com/denote-db/denote/nlu/internal/chart"
	"github.com/denote-db/denote/nlu/internal/grammar"
	"github.com/denote-db/denote/nlu/internal/lattice"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/model"
)

// The signs that the first reading's answer is right.
const (
	bias       = iota
	agreement  // log odds of the readings that give the same answer
	unknown    // words that the domain lacks
	ignored    // known words that were skipped although they can carry meaning
	skipped    // other words skipped
	stretched  // words taken for a predicate that they were never seen with
	novel      // productions that no example used
	unusual    // productions that no example used for such a meaning
	corrected  // spelling
	emptyReply // the query found nothing
	signs
)

// Evidence has a value for each sign.
type Evidence [signs]float64

// Calibration has the weight of each sign in a logistic regression.
type Calibration [signs]float64

// DefaultCalibration is where fitting starts, and what it stays near where examples say little.
var DefaultCalibration = Calibration{
	bias: 1, agreement: 0.7, unknown: -2, ignored: -2, skipped: -0.3, stretched: -1, novel: -0.5, unusual: -0.2, corrected: -0.2, emptyReply: -0.5,
}

// Audit is what a derivation did with the words of its question.
type Audit struct {
	Evidence Evidence
	// Unknown and Ignored are token positions. Either kind of word keeps a reply from being sure.
	Unknown, Ignored []int
	Spelling         []string // each token as it was read
}

// Inspect audits a reading. share is the probability of the readings that give its answer.
func Inspect(scores *model.Scores, l *lattice.Lattice, r *chart.Reading, share float64, outcome Outcome) Audit {
	a := Audit{Spelling: append([]string(nil), l.Skipped...)}
	e := &a.Evidence
	share = min(max(share, 0.01), 0.995)
	e[bias], e[agreement] = 1, math.Log(share/(1-share))
	if outcome == Empty || outcome == Failed {
		e[emptyReply] = 1
	}
	used, idle := make([]bool, len(l.Tokens)), make([]bool, len(l.Tokens))
	collective := false
	r.Meaning.Walk(func(node *meaning.Meaning, _ *meaning.Atom) {
		collective = collective || node.Shape.Rank != meaning.None || node.Shape.Lone == meaning.Aggregate
	})
	r.Derivation.Walk(func(n *chart.Node) {
		if n.Match == nil {
			if p := n.Rule.Production; p != nil {
				depth := scores.Productions(p.Phrase, n.Meaning.Shape).Depth[p.Index]
				if depth < 0 {
					e[novel]++
				} else if depth == 0 && len(p.Phrase.Features) > 0 {
					e[unusual]++
				}
			}
			return
		}
		info := &scores.Grammar.Symbols[n.Match.Terminal]
		far := n.Match.Word != nil && info.Class.View != grammar.NoView && n.Match.Word.Depth[info.Sense(scores.Schema, n.Meaning.Shape)] < 1
		if far && !n.Match.Guess && (info.Class.Open || info.Class.View == grammar.SymbolView) {
			e[stretched]++
		}
		for i := n.Start; i < n.End; i++ {
			used[i], idle[i], a.Spelling[i] = true, far && info.Class.Open && !n.Match.Guess || info.Class.Distributive && collective, l.Tokens[i].Text
			if n.Match.Spelling != nil {
				a.Spelling[i] = n.Match.Spelling[i-n.Start]
			}
		}
	})
	for i, token := range l.Tokens {
		respelled := a.Spelling[i] != token.Text
		if respelled {
			e[corrected]++
		}
		switch {
		case l.Unknown[i] && !respelled:
			a.Unknown = append(a.Unknown, i)
		case idle[i] || !used[i] && !l.Harmless[i]:
			a.Ignored = append(a.Ignored, i)
		case !used[i]:
			e[skipped]++
		}
	}
	e[novel], e[unusual] = e[novel]*scores.Experience(), e[unusual]*scores.Experience()
	e[unknown], e[ignored] = min(2, float64(len(a.Unknown))), min(2, float64(len(a.Ignored)))
	return a
}

// Confidence returns the probability that the answer is right.
func (c *Calibration) Confidence(e Evidence) float64 {
	z := 0.0
	for i, weight := range c {
		z += weight * e[i]
	}
	return 1 / (1 + math.Exp(-z))
}

// Trial is a question whose answer was checked.
type Trial struct {
	Evidence Evidence
	Right    bool
}

// Calibrate returns the most probable weights given the trials and a Gaussian prior around DefaultCalibration.
// It takes Newton steps on one weight at a time.
func Calibrate(trials []Trial) Calibration {
	const precision, rounds = 4, 30
	c := DefaultCalibration
	for range rounds {
		for i := range c {
			slope, curvature := precision*(DefaultCalibration[i]-c[i]), float64(precision)
			for _, t := range trials {
				p, x := c.Confidence(t.Evidence), t.Evidence[i]
				if t.Right {
					slope += x
				}
				slope, curvature = slope-p*x, curvature+p*(1-p)*x*x
			}
			c[i] += min(max(slope/curvature, -1), 1)
		}
	}
	return c
}
