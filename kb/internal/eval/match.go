package eval

import (
	"strings"

	"github.com/denote-db/denote/kb/internal/logic"
	"github.com/denote-db/denote/kb/internal/value"
)

// A term is built from pieces: patterns that are each a bound variable or some constant text.

// piecesOf appends the pieces of all of p, with the wildcard for each unbound variable.
func piecesOf(pieces []logic.Pattern, p logic.Pattern, bound logic.Vars) []logic.Pattern {
	switch {
	case p.IsVariable() && !bound.Has(p.Slot):
		return append(pieces, logic.Constant(value.Wildcard))
	case p.Args == nil:
		return append(pieces, p)
	}
	pieces = append(pieces, logic.Constant(p.Text))
	for _, arg := range p.Args {
		pieces = piecesOf(pieces, arg, bound)
	}
	return append(pieces, logic.Closing)
}

func (f *frame) piece(p *logic.Pattern) value.Value {
	if p.IsVariable() {
		return f.env[p.Slot]
	}
	return p.Text
}

func (f *frame) concatenate(pieces []logic.Pattern) value.Value {
	if len(pieces) == 1 {
		return f.piece(&pieces[0])
	}
	f.scratch = f.scratch[:0]
	for i := range pieces {
		f.scratch = value.AppendChecked(f.scratch, f.piece(&pieces[i]))
	}
	return value.Value(f.scratch)
}

// builder returns a function that gives the current values of patterns, in a slice that it reuses.
func (f *frame) builder(patterns []logic.Pattern, bound logic.Vars) func() []value.Value {
	pieces, values := make([][]logic.Pattern, len(patterns)), make([]value.Value, len(patterns))
	for i, p := range patterns {
		pieces[i] = piecesOf(nil, p, bound)
	}
	return func() []value.Value {
		for i := range pieces {
			values[i] = f.concatenate(pieces[i])
		}
		return values
	}
}

type matchKind uint8

const (
	matchAnything matchKind = iota
	matchConstant
	matchBound
	matchAndBind
	matchCompound
)

// matcher unifies a value with a pattern whose bound variables are known in advance.
type matcher struct {
	kind   matchKind
	column int
	slot   int
	text   value.Value
	args   []matcher
}

// matchers compiles a row of patterns. It leaves out the cells that need no look: a variable is given its value
// only if it is live, or occurs again in the row.
func matchers(patterns []logic.Pattern, bound, live logic.Vars) []matcher {
	c := matchCompiler{bound: bound, live: live, first: map[int]*matcher{}}
	all, n := c.compile(patterns), 0
	for _, m := range all {
		if m.kind != matchAnything {
			all[n] = m
			n++
		}
	}
	return all[:n]
}

type matchCompiler struct {
	bound, live logic.Vars
	first       map[int]*matcher // where each unbound variable first occurs
}

func (c *matchCompiler) compile(patterns []logic.Pattern) []matcher {
	list := make([]matcher, len(patterns))
	for i, p := range patterns {
		m := &list[i]
		*m = matcher{column: i, slot: p.Slot, text: p.Text}
		switch {
		case p.IsConstant():
			m.kind = matchConstant
		case !p.IsVariable():
			m.kind, m.args = matchCompound, c.compile(p.Args)
		case c.bound.Has(p.Slot):
			m.kind = matchBound
		case c.first[p.Slot] != nil:
			m.kind, c.first[p.Slot].kind = matchBound, matchAndBind
		default:
			if c.first[p.Slot] = m; c.live.Has(p.Slot) {
				m.kind = matchAndBind
			}
		}
	}
	return list
}

func (f *frame) matchRow(matchers []matcher, row []value.Value) bool {
	for i := range matchers {
		if m := &matchers[i]; !f.match(m, row[m.column]) {
			return false
		}
	}
	return true
}

func (f *frame) match(m *matcher, v value.Value) bool {
	switch m.kind {
	case matchConstant:
		return v == m.text
	case matchBound:
		return v == f.env[m.slot]
	case matchAndBind:
		f.env[m.slot] = v
	case matchCompound:
		rest, ok := strings.CutPrefix(string(v), string(m.text))
		for i := 0; ok && i < len(m.args); i++ {
			if ok = rest[0] != value.End; ok {
				n := value.Len(rest)
				rest, ok = rest[n:], f.match(&m.args[i], value.Value(rest[:n]))
			}
		}
		return ok && len(rest) == 1
	}
	return true
}
