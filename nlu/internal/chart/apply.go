package chart

import (
	"github.com/denote-db/denote/nlu/internal/grammar"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/model"
)

func (s *search) applyUnary(rule *grammar.Rule, child int32) {
	e := edge{left: child, right: none}
	switch it := s.items[child]; {
	case rule.Step == grammar.UnaryStep && rule.Unary == meaning.Identity:
		s.derive(rule, e, it.shape, it.score)
	case rule.Step == grammar.UnaryStep:
		parents, least := s.model.Parents(rule.Unary, it.shape), s.least(rule.Parent)-it.score-float64(s.rules[rule.Index])
		for i := range parents {
			if parents[i].Prior >= least {
				e.choice, e.weight = int32(i), parents[i].Prior
				s.derive(rule, e, parents[i].Shape, it.score)
			}
		}
	case rule.Leaf == meaning.ConstantLeaf:
		e.weight = it.score
		s.derive(rule, e, s.lattice.Matches[it.match].Constant.Shape, 0)
	default:
		for i, leaf := range s.model.Leaves(rule.Leaf) {
			e.choice, e.weight = int32(i), leaf.Prior+s.wordScore(child, leaf.Meaning.Shape)
			s.derive(rule, e, leaf.Meaning.Shape, 0)
		}
	}
}

func (s *search) applyBinary(rule *grammar.Rule, e edge) {
	left, right := &s.items[e.left], &s.items[e.right]
	switch rule.Step {
	case grammar.WordLeftStep:
		e.weight += s.wordScore(e.left, right.shape)
		s.derive(rule, e, right.shape, right.score)
	case grammar.WordRightStep:
		e.weight += s.wordScore(e.right, left.shape)
		s.derive(rule, e, left.shape, left.score)
	default:
		if rule.Swapped {
			left, right = right, left
		}
		if shape, ok := rule.Binary.JoinShapes(left.shape, right.shape); ok {
			e.weight += s.model.JoinPrior(rule.Binary, left.shape, right.shape)
			s.derive(rule, e, shape, left.score+right.score)
		}
	}
}

// wordScore returns the log probability of a match's tokens given a meaning of this shape.
func (s *search) wordScore(word int32, shape meaning.Shape) float64 {
	m := &s.lattice.Matches[s.items[word].match]
	sense := s.g.Symbols[m.Terminal].Sense(s.model.Schema, shape)
	if sense < 0 {
		return logZero
	}
	return m.Score + float64(m.Word.Log[sense])
}

// derive adds the edge to the item of its shape, unless it cannot reach the threshold. phrases is the score of the
// children that are phrases; all else but the production is in the edge's weight.
func (s *search) derive(rule *grammar.Rule, e edge, shape meaning.Shape, phrases float64) {
	least := s.least(rule.Parent) - phrases
	if !(e.weight+float64(s.rules[rule.Index]) >= least) {
		return
	}
	low, high := shape.Key()
	slot := s.byShape.slot(low, high|uint64(rule.Parent)<<48)
	var productions *model.Choice
	if rule.Production != nil {
		if slot.id != none {
			productions = s.items[slot.id].productions
		} else {
			productions = s.model.Productions(rule.Production.Phrase, shape)
		}
		if e.weight += productions.Log(rule.Production); e.weight < least {
			return
		}
	}
	if slot.id == none {
		slot.id = s.newItem(rule.Parent, item{score: logZero, productions: productions, shape: shape, match: none})
	}
	if parent := &s.items[slot.id]; phrases+e.weight > parent.score {
		parent.score, parent.best = phrases+e.weight, int32(len(s.edges))
	}
	e.parent, e.rule = slot.id, int32(rule.Index)
	s.edges = append(s.edges, e)
}

func (s *search) newItem(symbol grammar.Symbol, it item) int32 {
	it.start, it.end, it.next = uint8(s.start), uint8(s.end), s.first[symbol]
	s.first[symbol], s.items = int32(len(s.items)), append(s.items, it)
	return s.first[symbol]
}
