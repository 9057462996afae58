package nlu

import (
	"slices"
	"strings"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/codec"
	"github.com/denote-db/denote/nlu/internal/lattice"
	"github.com/denote-db/denote/nlu/internal/meaning"
)

// correction is a taught example with its names and numbers left open. One more customer cannot outweigh the many
// examples that a user means to overrule, so a question with the same wording takes the taught form outright.
type correction struct {
	key     string // of its record
	order   int    // a later correction overrules an earlier one
	form    string
	tabular bool // its pattern is of the linker's lattice
	pattern []slot
}

// slot is some words, and the constant that they name if others of its sort may stand there.
type slot struct {
	words, sort, constant string
}

// sortOf returns the sort of the name or number that a match is, as typed and as the domain lists it; or "".
func (m *Model) sortOf(match *lattice.Match) string {
	if match.Constant == nil || match.Guess || match.Spelling != nil {
		return ""
	}
	return m.schema.Sorts[match.Constant.Shape.Sort].Name
}

func newCorrection(x Example, l *lattice.Lattice, sortOf func(*lattice.Match) string, tabular bool) correction {
	c := correction{key: correctionRecord + digest(x.Term()), form: x.Form.String(), tabular: tabular}
	for i := 0; i < len(l.Tokens); {
		next, end := slot{}, i+1
		for _, m := range l.Matches {
			if m.Start == i && m.End >= end && sortOf(&m) != "" && m.IsListed() {
				next, end = slot{sort: sortOf(&m), constant: m.Constant.Atoms[0].Const.Key}, m.End
			}
		}
		next.words = l.Text(i, end)
		c.pattern, i = append(c.pattern, next), end
	}
	return c
}

func (c correction) encode() []byte {
	var w codec.Writer
	w.Int(c.order)
	w.Text(c.form)
	w.Int(one(c.tabular))
	codec.WriteList(&w, c.pattern, func(s slot) {
		w.Text(s.words)
		w.Text(s.sort)
		w.Text(s.constant)
	})
	return w
}

func (m *Model) readCorrections() error {
	for key, record := range m.sources.All() {
		if strings.HasPrefix(key, correctionRecord) {
			r := codec.Reader{Data: record}
			c := correction{key, r.Int(), r.Text(), r.Int() == 1, codec.ReadList(&r, func() slot { return slot{r.Text(), r.Text(), r.Text()} })}
			if m.corrections = append(m.corrections, c); r.Err != nil {
				return r.Err
			}
		}
	}
	slices.SortFunc(m.corrections, func(a, b correction) int { return a.order - b.order })
	return nil
}

// correction returns the form that a correction gives the question, and the constants to change in it. Of several,
// the one that needs the fewest changed wins, and then the latest. A description that can no longer be read is
// passed over.
func (m *Model) correction(l *lattice.Lattice, sortOf func(*lattice.Match) string, tabular bool) (best kb.Term, changed map[string]*meaning.Constant, ok bool) {
	for _, c := range slices.Backward(m.corrections) {
		changes := map[string]*meaning.Constant{}
		if c.tabular != tabular || !fits(c.pattern, l, 0, sortOf, changes) || ok && len(changes) >= len(changed) {
			continue
		}
		form, err := kb.ParseTerm(c.form)
		if err == nil && !tabular {
			_, err = m.readExactly(form)
		}
		if err == nil {
			best, changed, ok = form, changes, true
		}
	}
	return best, changed, ok
}

// corrected returns the meaning that a correction gives the question, or nil.
func (m *Model) corrected(l *lattice.Lattice) *meaning.Meaning {
	form, changes, ok := m.correction(l, m.sortOf, false)
	if !ok {
		return nil
	}
	taught, _ := m.readExactly(form) // correction has read it
	return taught.Map(func(a meaning.Atom) meaning.Atom { return change(a, changes) })
}

func change(a meaning.Atom, changes map[string]*meaning.Constant) meaning.Atom {
	if a.Kind == meaning.Const && changes[a.Const.Key] != nil {
		a.Const = changes[a.Const.Key]
	}
	if a.Limit > 0 {
		if limit := changes[kb.Number(float64(a.Limit)).String()]; limit != nil {
			a.Limit = int32(limit.Term.Num)
		}
	}
	return a
}

// fits reports whether the tokens from start on follow the pattern, and records the constants that differ.
func fits(pattern []slot, l *lattice.Lattice, start int, sortOf func(*lattice.Match) string, changes map[string]*meaning.Constant) bool {
	if len(pattern) == 0 || start == len(l.Tokens) {
		return len(pattern) == 0 && start == len(l.Tokens)
	}
	next := pattern[0]
	if end := start + 1 + strings.Count(next.words, " "); end <= len(l.Tokens) && l.Text(start, end) == next.words && fits(pattern[1:], l, end, sortOf, changes) {
		return true
	}
	for i := 0; i < len(l.Matches) && next.sort != ""; i++ {
		if match := &l.Matches[i]; match.Start == start && sortOf(match) == next.sort && fits(pattern[1:], l, match.End, sortOf, changes) {
			changes[next.constant] = match.Constant.Atoms[0].Const
			return true
		}
	}
	return false
}
