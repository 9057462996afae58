package kb

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
)

// String returns t in the data sets' Prolog syntax. It is one line without control characters, and
// ParseTerm reads it back as t.
func (t Term) String() string {
	var p printer
	p.term(t, clausePriority)
	return p.String()
}

type printer struct{ strings.Builder }

func (p *printer) put(texts ...string) {
	for _, text := range texts {
		p.WriteString(text)
	}
}

// term writes t where a priority of at most limit needs no parentheses.
func (p *printer) term(t Term, limit int) {
	switch {
	case t.Kind == KindVar:
		p.put(t.Name)
	case t.Kind == KindNumber:
		p.put(formatNumber(t.Num))
	case t.Is("[]", 0):
		p.put("[]")
	case len(t.Args) == 0:
		p.atom(t.Name)
	case t.Name == "[]":
		p.arguments("[", t.Args, "]")
	case priorityOf(t) > limit:
		p.put("(")
		p.term(t, clausePriority)
		p.put(")")
	case t.Is(`\+`, 1):
		p.put(`\+`)
		if goal := t.Args[0]; priorityOf(goal) > 0 || goal.Kind != KindCompound {
			p.put(" ")
		}
		p.term(t.Args[0], 0)
	case priorityOf(t) > 0:
		p.infix(t)
	default:
		p.atom(t.Name)
		p.arguments("(", t.Args, ")")
	}
}

// priorityOf returns the priority of the operator that t is written with, or 0 if there is none.
func priorityOf(t Term) int {
	switch {
	case t.Is(`\+`, 1):
		return prefixOperators[t.Name].priority
	case len(t.Args) == 2:
		return infixOperators[t.Name].priority
	}
	return 0
}

func (p *printer) infix(t Term) {
	op, space := infixOperators[t.Name], " "
	switch {
	case t.Name == ";": // The data sets put each conjunction of a disjunction in parentheses.
		op.left, space = argumentPriority, ""
		if !t.Args[1].Is(";", 2) {
			op.right = argumentPriority
		}
	case t.Name == ",", op == comparison && t.Name != "is":
		space = ""
	}
	p.term(t.Args[0], op.left)
	p.put(space, t.Name, space)
	if right := t.Args[1]; space == "" && op == comparison && right.Kind == KindNumber && right.Num < 0 {
		p.put(" ") // Prolog would read >=- as one operator
	}
	p.term(t.Args[1], op.right)
}

func (p *printer) arguments(opener string, args []Term, closer string) {
	for _, arg := range args {
		p.put(opener)
		opener = ","
		if arg.Is("?", 0) {
			p.put("?")
		} else {
			p.term(arg, argumentPriority)
		}
	}
	p.put(closer)
}

func (p *printer) atom(name string) {
	if isPlainAtom(name) {
		p.put(name)
		return
	}
	p.put("'")
	for _, r := range name {
		switch i := strings.IndexRune("\\'\n\t\r", r); {
		case i >= 0:
			p.put(`\`, `\'ntr`[i:i+1])
		case unicode.IsGraphic(r):
			p.WriteRune(r)
		default:
			p.put(fmt.Sprintf(`\x%x\`, r))
		}
	}
	p.put("'")
}

func isPlainAtom(name string) bool {
	for i := range len(name) {
		c := name[i]
		if lower := 'a' <= c && c <= 'z'; !lower && (i == 0 || c >= 0x80 || !isWordChar(rune(c))) {
			return false
		}
	}
	_, prefix := prefixOperators[name]
	_, infix := infixOperators[name]
	return name != "" && !prefix && !infix
}

func formatNumber(n float64) string {
	if n == math.Trunc(n) && math.Abs(n) < 1e15 {
		return strconv.FormatInt(int64(n), 10) // also 0 for -0
	}
	if size := math.Abs(n); size >= 1e-6 && size < 1e15 {
		return strconv.FormatFloat(n, 'f', -1, 64)
	}
	text := strconv.FormatFloat(n, 'e', -1, 64)
	if !strings.Contains(text, ".") {
		text = strings.Replace(text, "e", ".0e", 1)
	}
	return text
}
