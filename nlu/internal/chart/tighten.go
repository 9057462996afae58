package chart

// provedInside returns the least upper bound on an entry's inside score that a complete search has shown.
func (s *search) provedInside(e *entry) float32 {
	switch {
	case e.to > e.from:
		return float32(s.items[s.ranked[e.from]].score)
	case e.outside != logZero32:
		return min(e.inside, float32(s.threshold+slack)-e.outside)
	}
	return e.inside
}

// tighten lowers the inside bounds to what a complete search has shown of them and of their children.
func (s *search) tighten() {
	for j := 1; j <= s.n; j++ {
		for i := j - 1; i >= 0; i-- {
			s.raiseFromParts(i, j)
			entries, _ := s.row(i, j)
			for at := range entries {
				e := &entries[at]
				if e.inside != logZero32 {
					e.inside = min(s.provedInside(e), s.takeScore(e.symbol))
					s.raiseParents(e.symbol, e.inside)
				}
				if e.paddedInside = e.inside; j-i > 1 {
					if shorter := s.entry(i+1, j, e.symbol); shorter != nil {
						e.paddedInside = max(e.inside, shorter.paddedInside+float32(s.lattice.Skip[i]))
					}
				}
			}
		}
	}
}
