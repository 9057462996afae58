package eval

import (
	"slices"

	"github.com/denote-db/denote/kb/internal/logic"
)

// simplifier solves the equations of a conjunction before it runs. That moves constants into scans, where an
// index can use them, and joins rule heads to their calls at no cost per row.
type simplifier struct {
	*frame
	bound    logic.Vars            // on entry to the conjunction
	solved   map[int]logic.Pattern // what replaces each other variable
	residual []*logic.Goal         // equations that must wait for the value of a bound variable
}

// simplify returns equivalent goals without the equations that it could solve, or false if they have no solution.
// The scans of known have each matched a row already.
func (s *simplifier) simplify(goals, known []*logic.Goal) ([]*logic.Goal, bool) {
	rest := make([]*logic.Goal, 0, len(goals))
	for _, g := range goals {
		switch {
		case g.Fails():
			return nil, false
		case g.Op != logic.OpUnify:
			rest = append(rest, g)
		case !s.unify(g.Args[0], g.Args[1]):
			return nil, false
		}
	}
	for again := true; again; {
		again = false
		s.apply(rest)
		for i := 0; i < len(rest); i++ {
			g := rest[i]
			twin := s.sameRow(g, known)
			if twin == nil {
				twin = s.sameRow(g, rest[:i])
			}
			if twin != nil {
				if !s.unifyAll(g.Args, twin.Args) {
					return nil, false
				}
				rest, again = slices.Delete(rest, i, i+1), true
				i--
			}
		}
	}
	if slices.ContainsFunc(rest, testsACompound) {
		return nil, false
	}
	s.apply(s.residual)
	return append(s.residual, rest...), true
}

// testsACompound reports whether g is a test that must fail, whatever the variables inside its argument are. Those
// may be wildcards, for which it would wait in vain.
func testsACompound(g *logic.Goal) bool {
	return g.Op == logic.OpTest && g.Test != logic.IsNotMeasure && g.Args[0].Args != nil
}

func (s *simplifier) apply(goals []*logic.Goal) {
	for i := 0; i < len(goals) && len(s.solved) > 0; i++ {
		goals[i] = s.rewrite(goals[i], s.replacement)
	}
}

// sameRow returns a scan that must match the same row as g, because they agree on a key. Merging the
// two is what makes a question about several columns of a wide table one pass over it.
func (s *simplifier) sameRow(g *logic.Goal, others []*logic.Goal) *logic.Goal {
	if g.Op != logic.OpScan {
		return nil
	}
	s.spend(len(others) / 8)
	for _, other := range others {
		if other.Op != logic.OpScan || other.Rel != g.Rel {
			continue
		}
		for column, p := range g.Args {
			if p.Equal(other.Args[column]) && g.Rel.Unique(column) {
				return other
			}
		}
		if len(g.Args) > 2 && slices.EqualFunc(g.Args[:2], other.Args[:2], logic.Pattern.Equal) && g.Rel.UniquePair() {
			return other
		}
	}
	return nil
}

// replacement is the substitution that solves the equations.
func (s *simplifier) replacement(slot int) (logic.Pattern, bool) {
	p, ok := s.solved[slot]
	if ok {
		s.spend(1)
		p, _ = s.rewritePattern(p, s.replacement)
	}
	return p, ok
}

func (s *simplifier) unifyAll(as, bs []logic.Pattern) bool {
	return slices.EqualFunc(as, bs, s.unify)
}

func (s *simplifier) unify(a, b logic.Pattern) bool {
	s.spend(1)
	a, _ = s.rewritePattern(a, s.replacement)
	b, _ = s.rewritePattern(b, s.replacement)
	isFree := func(p logic.Pattern) bool { return p.IsVariable() && !s.bound.Has(p.Slot) }
	if !isFree(a) && (isFree(b) || !a.IsVariable()) {
		a, b = b, a
	}
	switch {
	case a.Equal(b):
		return true
	case a.IsVariable() && b.Args != nil && logic.VarsOf(b).Has(a.Slot):
		return false
	case isFree(a):
		if s.solved == nil {
			s.solved = map[int]logic.Pattern{}
		}
		s.solved[a.Slot] = b
		return true
	case a.IsVariable():
		s.residual = append(s.residual, logic.Unify(a, b))
		return true
	case a.IsConstant() && b.IsConstant():
		return false
	}
	aFunctor, aArgs := a.Parts()
	bFunctor, bArgs := b.Parts()
	return aFunctor == bFunctor && s.unifyAll(aArgs, bArgs)
}
