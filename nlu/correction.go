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
	pattern []slot
}

// slot is some words, and the constant that they name if others of its sort may stand there.
type slot struct {
	words, sort, constant string
}

func newCorrection(s *meaning.Schema, x Example, l *lattice.Lattice, order int) correction {
	c := correction{key: correctionRecord + digest(x.Term()), order: order, form: x.Form.String()}
	for i := 0; i < len(l.Tokens); {
		next, end := slot{}, i+1
		for _, m := range l.Matches {
			if m.Start == i && m.End >= end && m.Constant != nil && m.IsListed() {
				next, end = slot{sort: s.Sorts[m.Constant.Shape.Sort].Name, constant: m.Constant.Atoms[0].Const.Key}, m.End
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
			c := correction{key, r.Int(), r.Text(), codec.ReadList(&r, func() slot { return slot{r.Text(), r.Text(), r.Text()} })}
			if m.corrections = append(m.corrections, c); r.Err != nil {
				return r.Err
			}
		}
	}
	slices.SortFunc(m.corrections, func(a, b correction) int { return a.order - b.order })
	return nil
}

// corrected returns the meaning that a correction gives the question, or nil. Of several, the one that needs the
// fewest names changed wins, and then the latest.
func (m *Model) corrected(l *lattice.Lattice) (best *meaning.Meaning) {
	fewest := len(l.Tokens) + 1
	for _, c := range slices.Backward(m.corrections) {
		changes := map[string]*meaning.Constant{}
		if !m.fits(c.pattern, l, 0, changes) || len(changes) >= fewest {
			continue
		}
		form, err := kb.ParseTerm(c.form)
		if err != nil {
			continue
		}
		if taught, err := m.readExactly(form); err == nil {
			best, fewest = taught.Map(func(a meaning.Atom) meaning.Atom { return change(a, changes) }), len(changes)
		}
	}
	return best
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
func (m *Model) fits(pattern []slot, l *lattice.Lattice, start int, changes map[string]*meaning.Constant) bool {
	if len(pattern) == 0 || start == len(l.Tokens) {
		return len(pattern) == 0 && start == len(l.Tokens)
	}
	next := pattern[0]
	if end := start + 1 + strings.Count(next.words, " "); end <= len(l.Tokens) && l.Text(start, end) == next.words && m.fits(pattern[1:], l, end, changes) {
		return true
	}
	for i := 0; i < len(l.Matches) && next.sort != ""; i++ {
		if match := &l.Matches[i]; match.Start == start && match.Constant != nil && !match.Guess && match.Spelling == nil &&
			m.schema.Sorts[match.Constant.Shape.Sort].Name == next.sort && m.fits(pattern[1:], l, match.End, changes) {
			changes[next.constant] = match.Constant.Atoms[0].Const
			return true
		}
	}
	return false
}
