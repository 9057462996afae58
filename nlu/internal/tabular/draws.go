package tabular

import (
	"github.com/denote-db/denote/nlu/internal/chart"
	"github.com/denote-db/denote/nlu/internal/grammar"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/model"
)

// Draws returns the customers that a reading seats in the shared model's restaurants.
func (p *Parser) Draws(r *Reading) (draws []model.Draw) {
	s := p.scores.Schema
	r.Parse.Derivation.Walk(func(n *chart.Node) {
		if m := n.Match; m != nil {
			if info := &p.scores.Grammar.Symbols[m.Terminal]; m.Word != nil {
				draw, _ := p.scores.WordDraw(s, info.Class, info.Sense(s, n.Meaning.Shape), m.Root) // the search has scored it
				draws = append(draws, draw)
			} else if m.Link != nil {
				draws = append(draws, m.Link.Draws...)
			}
			return
		}
		if n.Rule.Production != nil {
			draws = append(draws, model.ProductionDraw(s, n.Rule.Production, n.Meaning.Shape))
		}
		switch rule := n.Rule; {
		case rule.Step == grammar.LeafStep && rule.Leaf != meaning.ConstantLeaf:
			draws = append(draws, model.MarkerDraw(n.Meaning))
		case rule.Step == grammar.UnaryStep && rule.Unary != meaning.Identity:
			draws = append(draws, model.UnaryDraws(s, rule.Unary, n.Meaning.Shape, n.Left.Meaning.Shape)...)
		case rule.Step == grammar.JoinStep && rule.Swapped:
			draws = append(draws, model.JoinDraws(s, rule.Binary, n.Right.Meaning.Shape, n.Left.Meaning.Shape)...)
		case rule.Step == grammar.JoinStep:
			draws = append(draws, model.JoinDraws(s, rule.Binary, n.Left.Meaning.Shape, n.Right.Meaning.Shape)...)
		}
	})
	for _, c := range r.Choices {
		draws = append(draws, model.ChoiceDraw(c.Name, c.Context, c.Options[c.Picked]))
	}
	return draws
}
