package eval

import "slices"

// simplifier solves the equations of a conjunction before it runs. That moves constants into scans, where an
// index can use them, and joins rule heads to their calls at no cost per row.
type simplifier struct {
	*frame
	bound    varSet          // on entry to the conjunction
	solved   map[int]pattern // what replaces each other variable
	residual []*goal         // equations that must wait for the value of a bound variable
}

// simplify returns equivalent goals without the equations that it could solve, or false if they have no solution.
// The scans of known have each matched a row already.
func (s *simplifier) simplify(goals, known []*goal) ([]*goal, bool) {
	rest := make([]*goal, 0, len(goals))
	for _, g := range goals {
		switch {
		case g.op == opOr && len(g.subs) == 0:
			return nil, false
		case g.op != opUnify:
			rest = append(rest, g)
		case !s.unify(g.args[0], g.args[1]):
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
				if !s.unifyAll(g.args, twin.args) {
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
func testsACompound(g *goal) bool {
	return g.op == opTest && g.test != isNotMeasure && g.args[0].args != nil
}

func (s *simplifier) apply(goals []*goal) {
	for i := 0; i < len(goals) && len(s.solved) > 0; i++ {
		goals[i] = s.rewrite(goals[i], s.replacement)
	}
}

// sameRow returns a scan that must match the same row as g, because they agree on a key. Merging the
// two is what makes a question about several columns of a wide table one pass over it.
func (s *simplifier) sameRow(g *goal, others []*goal) *goal {
	if g.op != opScan {
		return nil
	}
	s.spend(len(others) / 8)
	for _, other := range others {
		if other.op != opScan || other.rel != g.rel {
			continue
		}
		for column, p := range g.args {
			if p.equal(other.args[column]) && g.rel.Unique(column) {
				return other
			}
		}
		if len(g.args) > 2 && slices.EqualFunc(g.args[:2], other.args[:2], pattern.equal) && g.rel.UniquePair() {
			return other
		}
	}
	return nil
}

// replacement is the substitution that solves the equations.
func (s *simplifier) replacement(slot int) (pattern, bool) {
	p, ok := s.solved[slot]
	if ok {
		s.spend(1)
		p, _ = s.rewritePattern(p, s.replacement)
	}
	return p, ok
}

func (s *simplifier) unifyAll(as, bs []pattern) bool {
	return slices.EqualFunc(as, bs, s.unify)
}

func (s *simplifier) unify(a, b pattern) bool {
	s.spend(1)
	a, _ = s.rewritePattern(a, s.replacement)
	b, _ = s.rewritePattern(b, s.replacement)
	isFree := func(p pattern) bool { return p.isVariable() && !s.bound.has(p.slot) }
	if !isFree(a) && (isFree(b) || !a.isVariable()) {
		a, b = b, a
	}
	switch {
	case a.equal(b):
		return true
	case a.isVariable() && b.args != nil && varsOf(b).has(a.slot):
		return false
	case isFree(a):
		if s.solved == nil {
			s.solved = map[int]pattern{}
		}
		s.solved[a.slot] = b
		return true
	case a.isVariable():
		s.residual = append(s.residual, unify(a, b))
		return true
	case a.isConstant() && b.isConstant():
		return false
	}
	aFunctor, aArgs := a.parts()
	bFunctor, bArgs := b.parts()
	return aFunctor == bFunctor && s.unifyAll(aArgs, bArgs)
}
