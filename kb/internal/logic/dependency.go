package logic

import "slices"

// Determine follows keys and functions from some variables. It returns all the variables on which two solutions of
// steps must agree if they agree on those, and whether the two must then be one solution, found once.
func Determine(steps []Step, given Vars) (known Vars, once bool) {
	known = given
	open := slices.Clone(steps)
	for before := -1; len(open) != before; {
		before = len(open)
		open = slices.DeleteFunc(open, func(s Step) bool {
			fixed := s.isFixedBy(known)
			if fixed {
				known = known.With(s.Args...)
			}
			return fixed
		})
	}
	return known, !slices.ContainsFunc(open, func(s Step) bool { return !s.IsFilter() })
}

// isFixedBy reports whether s has at most one solution for any values of the known variables.
func (s Step) isFixedBy(known Vars) bool {
	switch s.Op {
	case OpScan:
		return s.HasKeyIn(known)
	case OpUnify, OpIs:
		return s.HasInputs(known)
	case OpSummarize:
		return known.Covers(s.Shared...) && known.Covers(s.Args[:s.Summary.KeyCells()]...)
	case OpOptional:
		inside := known.Union(s.Bound)
		for i, p := range s.Args {
			if known.Covers(p) {
				inside = inside.With(s.Tuple[i])
			}
		}
		_, once := Determine(s.Bodies[0], inside)
		return once && known.Covers(s.Shared...)
	}
	return false
}

// HasKeyIn reports whether the known variables and the constants of a scan identify a row.
func (g *Goal) HasKeyIn(known Vars) bool {
	if g.Rel.Len() <= 1 || g.Summary != nil && known.Covers(g.Args[:g.Summary.KeyCells()]...) {
		return true
	}
	for column, p := range g.Args {
		if known.Covers(p) && g.Rel.Unique(column) {
			return true
		}
	}
	return len(g.Args) >= 2 && known.Covers(g.Args[:2]...) && g.Rel.UniquePair()
}

// Fewest returns some of the variables, which determine the rest.
func Fewest(steps []Step, variables []Pattern) []Pattern {
	for i := 0; i < len(variables) && len(variables) > 1; {
		others := slices.Concat(variables[:i], variables[i+1:])
		if known, _ := Determine(steps, VarsOf(others...)); known.Covers(variables[i]) {
			variables = others
		} else {
			i++
		}
	}
	return variables
}

// MostValues returns how many values a variable has in the first scan that mentions it, or 0 if none does.
func MostValues(steps []Step, variable Pattern) int {
	for _, s := range steps {
		if column := slices.IndexFunc(s.Args, variable.Equal); s.Op == OpScan && column >= 0 {
			return s.Rel.Distinct(column)
		}
	}
	return 0
}
