package lattice

import (
	"slices"

	"github.com/denote-db/denote/internal/words"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/meaning"
)

// Example returns the unscored lattice for learning from tokens whose meaning is m. Any short phrase may be a new
// word, or a new name for a constant of m that no listed name matches.
func (b *Builder) Example(tokens []words.Token, m *meaning.Meaning) *Lattice {
	x := b.newMatcher(tokens)
	x.learns = func(p phrase) bool {
		content := func(token string) bool { return !x.grammar.IsFunctionWord(token) && (token[0] < '0' || token[0] > '9') }
		inner := p.tokens[min(1, len(p.tokens)-1) : len(p.tokens)-1]
		return len(p.tokens) <= maxNewPhrase && content(p.tokens[0]) && content(p.tokens[len(p.tokens)-1]) &&
			(len(inner) == 0 || content(inner[0]) || inner[0] == "of" || inner[0] == "per")
	}
	x.matchAll()

	wanted := map[uint64]bool{}
	m.Walk(func(node *meaning.Meaning, atom *meaning.Atom) {
		switch {
		case atom.Limit > 0:
			wanted[meaning.OfConstant(meaning.NumberSort, meaning.NewConstant(kb.Number(float64(atom.Limit)))).Hash] = true
		case atom.Kind == meaning.Const:
			constant := meaning.OfConstant(node.Shape.Sort, atom.Const)
			wanted[constant.Hash] = true
			if !slices.ContainsFunc(x.Matches, func(m Match) bool { return m.Constant != nil && m.Constant.Hash == constant.Hash }) {
				x.proposeAliases(constant)
			}
		}
	})
	x.Matches = slices.DeleteFunc(x.Matches, func(m Match) bool { return m.Constant != nil && !wanted[m.Constant.Hash] })
	return &x.Lattice
}

// proposeAliases matches the constant's own text if the question has it, and otherwise every short phrase.
func (x *matcher) proposeAliases(constant *meaning.Meaning) {
	own, before := words.Key(Text(constant.Atoms[0].Const.Term)), len(x.Matches)
	for _, accepts := range []func(phrase) bool{func(p phrase) bool { return p.text == own }, x.learns} {
		x.eachPhrase(func(p phrase) bool {
			if accepts(p) {
				x.addName(p, Match{Root: p.text, Constant: constant}, false)
			}
			return len(p.tokens) < MaxPhrase
		})
		if len(x.Matches) > before {
			return
		}
	}
}

// Text returns the words inside a constant: an atom's name, or those of a compound's first argument.
func Text(constant kb.Term) string {
	switch constant.Kind {
	case kb.KindCompound:
		return Text(constant.Args[0])
	case kb.KindAtom:
		return constant.Name
	}
	return constant.String()
}
