package eval

import (
	"strings"

	"github.com/denote-db/denote/kb/internal/value"
)

// A term is built from pieces: patterns that are each a bound variable or some constant text.

var closing = constant(value.Value(rune(value.End)))

// knownPrefix appends the pieces of p up to its first unbound variable, and reports whether it has none.
func knownPrefix(pieces []pattern, p pattern, bound varSet) (_ []pattern, whole bool) {
	switch {
	case p.isVariable() && !bound.has(p.slot):
		return pieces, false
	case p.args == nil:
		return append(pieces, p), true
	}
	pieces = append(pieces, constant(p.text))
	for _, arg := range p.args {
		if pieces, whole = knownPrefix(pieces, arg, bound); !whole {
			return pieces, false
		}
	}
	return append(pieces, closing), true
}

// piecesOf appends the pieces of all of p, with the wildcard for each unbound variable.
func piecesOf(pieces []pattern, p pattern, bound varSet) []pattern {
	switch {
	case p.isVariable() && !bound.has(p.slot):
		return append(pieces, constant(value.Wildcard))
	case p.args == nil:
		return append(pieces, p)
	}
	pieces = append(pieces, constant(p.text))
	for _, arg := range p.args {
		pieces = piecesOf(pieces, arg, bound)
	}
	return append(pieces, closing)
}

func (f *frame) piece(p *pattern) value.Value {
	if p.isVariable() {
		return f.env[p.slot]
	}
	return p.text
}

func (f *frame) concatenate(pieces []pattern) value.Value {
	if len(pieces) == 1 {
		return f.piece(&pieces[0])
	}
	f.scratch = f.scratch[:0]
	for i := range pieces {
		f.scratch = appendChecked(f.scratch, f.piece(&pieces[i]))
	}
	return value.Value(f.scratch)
}

// builder returns a function that gives the current values of patterns, in a slice that it reuses.
func (f *frame) builder(patterns []pattern, bound varSet) func() []value.Value {
	pieces, values := make([][]pattern, len(patterns)), make([]value.Value, len(patterns))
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
func matchers(patterns []pattern, bound, live varSet) []matcher {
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
	bound, live varSet
	first       map[int]*matcher // where each unbound variable first occurs
}

func (c *matchCompiler) compile(patterns []pattern) []matcher {
	list := make([]matcher, len(patterns))
	for i, p := range patterns {
		m := &list[i]
		*m = matcher{column: i, slot: p.slot, text: p.text}
		switch {
		case p.isConstant():
			m.kind = matchConstant
		case !p.isVariable():
			m.kind, m.args = matchCompound, c.compile(p.args)
		case c.bound.has(p.slot):
			m.kind = matchBound
		case c.first[p.slot] != nil:
			m.kind, c.first[p.slot].kind = matchBound, matchAndBind
		default:
			if c.first[p.slot] = m; c.live.has(p.slot) {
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
