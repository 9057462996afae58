package tabular

import (
	"math"
	"slices"
	"strings"

	"github.com/denote-db/denote/nlu/internal/chart"
	"github.com/denote-db/denote/nlu/internal/grammar"
	"github.com/denote-db/denote/nlu/internal/lattice"
	"github.com/denote-db/denote/nlu/internal/linker"
	"github.com/denote-db/denote/nlu/internal/meaning"
)

// use is what a derivation does with one span of the question.
type use struct {
	*lattice.Match
	class *grammar.Class
	shape meaning.Shape // that the words express, or see
	above meaning.Shape // of the nearest phrase that makes something more of it
	// clause is the innermost one that the words are in or lead up to, and within the one around that, if any.
	clause, within meaning.Kind
	opens          bool // they are the first of their clause
}

func (u *use) isConnector() bool { return u.class.Any }

// audit is the uses of one derivation, from left to right, with the features that follow from them alone.
type audit struct {
	uses      []use
	passed    []string         // the words of the grammar that it passes over
	operators []*lattice.Match // the phrases of the grammar that it passes over whole
	features  []Feature
	evidence  [signs]float32
	score     float64   // of both, under the linear model
	salience  []float64 // of each table, given what the words were used for
}

// questionWords is what is known of each word, whatever the reading.
type questionWords struct {
	signatures []string
	// best is the most probable way for each word to be more than a connector, or nil.
	best     []*lattice.Match
	tables   []*lattice.Match // the same among the tables that it names in full
	listed   []bool           // it is in a phrase that the grammar lists
	operator []bool           // it is, or is in, a phrase that the grammar lists for an operator
	vital    []bool           // it is all of such a phrase, for an operator that no answer can do without
	phrases  []*lattice.Match // that the grammar lists
	common   []string         // the different words that the shared model knows
}

func (u *Understanding) questionWords() *questionWords {
	if u.words != nil {
		return u.words
	}
	p, n := u.parser, len(u.Words)
	w := &questionWords{best: make([]*lattice.Match, n), tables: make([]*lattice.Match, n), listed: make([]bool, n), operator: make([]bool, n), vital: make([]bool, n)}
	for _, t := range u.Words {
		signature, _ := p.Linker.Signature(t, p.Shared.Lexicon)
		if w.signatures = append(w.signatures, signature); signature[0] != '<' && !slices.Contains(w.common, signature) {
			w.common = append(w.common, signature)
		}
	}
	for i := range u.Matches {
		m := &u.Matches[i]
		class := p.scores.Grammar.Symbols[m.Terminal].Class
		if m.Word != nil && !class.Any && m.Terminal == class.Terminals[0] {
			w.phrases = append(w.phrases, m)
		}
		for at := m.Start; at < m.End; at++ {
			if m.Link != nil && m.Link.Tie != linker.Guess && class.Name != "LITERAL" && (w.best[at] == nil || strength(m) > strength(w.best[at])) {
				w.best[at] = m
			}
			if class.Name == "TABLE" && m.Link.Omitted == 0 && slices.Index(linker.Ties, m.Link.Tie) <= slices.Index(linker.Ties, linker.Short) &&
				(w.tables[at] == nil || strength(m) > strength(w.tables[at])) {
				w.tables[at] = m
			}
			w.listed[at] = w.listed[at] || m.Word != nil && !class.Any && m.End-m.Start == 1
			w.vital[at] = w.vital[at] || class.Vital && m.End-m.Start == 1 && !u.Words[at].Capital
			w.operator[at] = w.operator[at] || class.View == grammar.OperatorView && class.Name != "MATCH" && class.Name != "INSIDE"
		}
	}
	u.words = w
	return w
}

// strength is how well a match explains each of its words.
func strength(m *lattice.Match) float64 { return m.Score / math.Sqrt(float64(m.End-m.Start)) }

func (u *Understanding) audit(parse *chart.Reading) *audit {
	if a := u.audits[parse]; a != nil {
		return a
	}
	a, symbols := &audit{}, u.parser.scores.Grammar.Symbols
	opens := false
	var visit func(n *chart.Node, above, own meaning.Shape, clause, within meaning.Kind)
	visit = func(n *chart.Node, above, own meaning.Shape, clause, within meaning.Kind) {
		if n == nil {
			return
		}
		shape := n.Meaning.Shape
		if n.Match != nil {
			class := symbols[n.Match.Terminal].Class
			if class.Any && class.Name != "INFIX" && class.Name != "OPPOSITE" {
				a.uses = append(a.uses, use{Match: n.Match, class: class, shape: shape, clause: shape.Lone, within: clause})
				return
			}
			a.uses, opens = append(a.uses, use{n.Match, class, shape, above, clause, within, opens}), false
			return
		}
		if p := n.Rule.Production; p != nil && (p.Phrase.Name == "CLAUSE" || p.Phrase.Name == "MODIFIER") {
			clause, within, opens, own = shape.Lone, clause, true, meaning.Shape{}
		}
		if shape.Lone != own.Lone && n.Rule.Unary != meaning.Clause || shape.Lone == own.Lone && shape.Op != own.Op {
			if shape.Lone != own.Lone {
				above = own
			}
			own = shape
		}
		visit(n.Left, above, own, clause, within)
		visit(n.Right, above, own, clause, within)
	}
	visit(parse.Derivation, meaning.Shape{}, meaning.Shape{}, meaning.None, meaning.None)
	passed := make([]bool, len(u.Words))
	for _, use := range a.uses {
		passed[use.Start] = use.isConnector()
	}
	for _, m := range u.questionWords().phrases {
		if !slices.Contains(passed[m.Start:m.End], false) {
			a.operators = append(a.operators, m)
		}
	}
	u.describeUses(a)
	if weights := u.parser.Shared.Weights; weights != nil {
		var signs features
		signs.addSigns(&a.evidence)
		a.score = weights.Score(a.features) + weights.Score(signs)
	}
	u.audits[parse] = a
	return a
}

// spentVote is the weight of a word's vote for other tables, once a derivation has tied it to one.
const spentVote = 0.15

// salience returns how strongly the words point to each table, above all those that a derivation passes over: they are
// what says how its tables join, and what is counted.
func (u *Understanding) salience(parse *chart.Reading) []float64 {
	a := u.audit(parse)
	if a.salience != nil {
		return a.salience
	}
	a.salience = u.SalienceOf(len(u.Salience), func(word int) float64 {
		if slices.ContainsFunc(a.uses, func(use use) bool { return use.Start == word && use.isConnector() }) {
			return 1
		}
		return spentVote
	})
	for _, use := range a.uses {
		if t := use.shape.Sort; use.Link != nil && t != 0 {
			a.salience[t-1] = max(a.salience[t-1], u.Salience[t-1])
		}
	}
	return a.salience
}

// Compact frees what can be worked out again.
func (u *Understanding) Compact() { u.audits = map[*chart.Reading]*audit{} }

// Explain returns what a reading does with each span, on one line.
func (u *Understanding) Explain(r *Reading) string {
	var parts []string
	for _, use := range u.audit(r.Parse).uses {
		text := u.Text(use.Start, use.End)
		if !use.isConnector() {
			text = "[" + text + "]" + strings.ToLower(use.class.Name[:min(3, len(use.class.Name))])
			if use.opens {
				text = "<" + use.clause.String() + ">" + text
			}
			if use.Link != nil && use.Link.Tie != linker.Same && use.Link.Tie != linker.Number {
				text += "~" + use.Link.Tie
			}
		}
		parts = append(parts, text)
	}
	for _, c := range r.Choices {
		parts = append(parts, "|"+c.Name+"="+c.Options[c.Picked])
	}
	return strings.Join(parts, " ")
}

// Span is where a clause of the question itself stands, in bytes, and where the words that lead up to it begin.
type Span struct {
	Kind             meaning.Kind
	Lead, Start, End int
}

// Spans returns those of a reading, from left to right.
func (u *Understanding) Spans(r *Reading) (spans []Span) {
	end := 0
	eachClause(r.Parse.Derivation, func(n *chart.Node) {
		spans = append(spans, Span{n.Meaning.Shape.Lone, end, u.Words[n.Start].Start, u.Words[n.End-1].End})
		end = u.Words[n.End-1].End
	})
	return spans
}

// eachClause visits the clauses of the question itself, from left to right.
func eachClause(n *chart.Node, visit func(*chart.Node)) {
	switch {
	case n == nil || n.Match != nil:
	case n.Rule.Production != nil && n.Rule.Production.Phrase.Name == "CLAUSE":
		visit(n)
	default:
		eachClause(n.Left, visit)
		eachClause(n.Right, visit)
	}
}

// clausesAfter returns how many atoms of a derivation's meaning come from the words after one.
func clausesAfter(derivation *chart.Node, word int) (atoms int) {
	eachClause(derivation, func(n *chart.Node) {
		if n.Start > word {
			atoms += len(n.Meaning.Atoms)
		}
	})
	return atoms
}
