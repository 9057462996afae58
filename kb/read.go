package kb

import (
	"bufio"
	"io"
	"iter"
	"strings"

	"github.com/denote-db/denote/internal/textio"
)

// Clause is a fact, a rule or an example, with the line of its file on which it starts (0 if it has none).
type Clause struct {
	Term Term
	Line int
}

// ReadClauses streams the clauses of a Prolog text in any usual encoding, skipping directives (":- ...").
// It stops at the first error, which names the file, line and column unless reading itself failed.
func ReadClauses(file string, r io.Reader) iter.Seq2[Clause, error] {
	return func(yield func(Clause, error) bool) {
		p := newParser(file, bufio.NewReaderSize(textio.Decode(r), 64<<10))
		for p.token.kind != tokenEOF {
			clause := Clause{Line: p.token.line}
			clause.Term = p.whole()
			if p.token.kind != tokenStop {
				p.unexpected("an operator or a full stop")
			}
			if p.err != nil {
				break
			}
			if !clause.Term.Is(":-", 1) && !yield(clause, nil) {
				return
			}
			p.size = 0
			p.advance()
		}
		if p.err != nil {
			yield(Clause{}, p.err)
		}
	}
}

// ParseTerm reads one term; a final full stop is optional. Text in double quotes is an atom, and () is true.
func ParseTerm(text string) (Term, error) {
	p := newParser("", bufio.NewReaderSize(strings.NewReader(strings.TrimPrefix(text, "\uFEFF")), 256))
	t := p.whole()
	if p.token.kind == tokenStop {
		p.advance()
	}
	if p.token.kind != tokenEOF {
		p.unexpected("an operator or the end of the text")
	}
	if p.err != nil {
		return Term{}, p.err
	}
	return t, nil
}

// operator holds the priority of an operator and the highest that each operand may have.
type operator struct{ priority, left, right int }

const (
	clausePriority   = 1200
	argumentPriority = 999
)

var (
	comparison = operator{700, 699, 699}
	additive   = operator{500, 500, 499}
	product    = operator{400, 400, 399}

	infixOperators = map[string]operator{
		":-": {1200, 1199, 1199}, ";": {1100, 1099, 1100}, ",": {1000, 999, 1000},
		"=": comparison, `\=`: comparison, "==": comparison, `\==`: comparison, "is": comparison,
		"<": comparison, ">": comparison, "=<": comparison, ">=": comparison, "=:=": comparison, `=\=`: comparison,
		"+": additive, "-": additive, "*": product, "/": product, "//": product, "mod": product,
		"**": {200, 199, 199},
	}
	prefixOperators = map[string]operator{
		":-": {1200, 0, 1199}, "dynamic": {1150, 0, 1149}, "discontiguous": {1150, 0, 1149},
		`\+`: {900, 0, 900}, "-": {200, 0, 200},
	}
)

// parser reads terms by operator precedence, one token ahead.
type parser struct {
	lexer
	token   token
	nesting int
}

func newParser(file string, in *bufio.Reader) *parser {
	p := &parser{lexer: lexer{position: position{1, 1}, file: file, in: in}}
	p.advance()
	return p
}

func (p *parser) advance() { p.token = p.next() }

func (p *parser) unexpected(want string) {
	if p.token.is(tokenName, "<=") {
		want = "=<"
	}
	p.fail(p.token.position, "expected %s, found %s", want, p.token)
}

func (p *parser) accept(punct string) bool {
	found := p.token.is(tokenPunct, punct)
	if found {
		p.advance()
	}
	return found
}

// whole reads an outermost term.
func (p *parser) whole() Term {
	start := p.token.position
	t := p.term(clausePriority)
	if t.deeperThan(maxDepth) {
		p.tooDeep(start)
	}
	return t
}

func (p *parser) tooDeep(at position) {
	p.fail(at, "term is nested deeper than the limit of %d", maxDepth)
}

func (p *parser) term(limit int) Term {
	// This only guards the stack: a level of a term, with its parentheses, takes up to three calls.
	if p.nesting++; p.nesting > 3*maxDepth {
		p.tooDeep(p.token.position)
		return Term{}
	}
	left, priority := p.operand(limit), 0
	for p.err == nil && (p.token.kind == tokenName || p.token.is(tokenPunct, ",")) {
		name := p.token.text
		op, ok := infixOperators[name]
		if !ok || op.priority > limit || priority > op.left {
			break
		}
		p.advance()
		left, priority = Compound(name, left, p.term(op.right)), op.priority
	}
	p.nesting--
	return left
}

func (p *parser) operand(limit int) Term {
	t := p.token
	switch {
	case t.kind == tokenNumber:
		p.advance()
		return Number(t.number)
	case t.kind == tokenVar:
		if p.advance(); p.token.glued && p.token.is(tokenPunct, "(") {
			p.fail(t.position, "%s is a variable: start a predicate with a lower-case letter, or quote it", t)
		}
		return Var(t.text)
	case t.kind == tokenName, t.kind == tokenQuoted:
		p.advance()
		return p.named(t, limit)
	case p.accept("("):
		if p.accept(")") {
			return And()
		}
		inner := p.term(clausePriority)
		if !p.accept(")") {
			p.unexpected(`an operator or ")"`)
		}
		return inner
	case p.accept("["):
		if p.accept("]") {
			return Atom("[]")
		}
		return Compound("[]", p.arguments("]")...)
	}
	p.unexpected("a term")
	return Term{}
}

// named reads what starts with the atom t: a compound, a prefix operator with its operand, or the atom alone.
func (p *parser) named(t token, limit int) Term {
	if p.token.glued && p.accept("(") {
		args := p.arguments(")")
		if t.is(tokenName, `\+`) {
			return Compound(t.text, And(args...))
		}
		return Compound(t.text, args...)
	}
	if t.kind == tokenQuoted || !p.atOperand() {
		return Atom(t.text)
	}
	if t.text == "-" && p.token.kind == tokenNumber && p.token.glued {
		n := p.token.number
		p.advance()
		return Number(0 - n)
	}
	if op, ok := prefixOperators[t.text]; ok {
		return Compound(t.text, p.term(min(op.right, limit)))
	}
	return Atom(t.text)
}

func (p *parser) atOperand() bool {
	switch p.token.kind {
	case tokenEOF, tokenStop:
		return false
	case tokenPunct:
		return p.token.text == "(" || p.token.text == "["
	case tokenName:
		_, infix := infixOperators[p.token.text]
		return !infix || p.token.text == "-"
	}
	return true
}

// argument reads a term up to the next comma. As in SWI-Prolog, a disjunction needs no parentheses here.
func (p *parser) argument() Term {
	branches := []Term{p.term(argumentPriority)}
	for p.err == nil && p.token.is(tokenName, ";") {
		p.advance()
		branches = append(branches, p.term(argumentPriority))
	}
	t := branches[len(branches)-1]
	for i := len(branches) - 2; i >= 0; i-- {
		t = Compound(";", branches[i], t)
	}
	return t
}

func (p *parser) arguments(closer string) []Term {
	args := make([]Term, 0, 2)
	for ok := true; ok && p.err == nil; ok = p.accept(",") {
		args = append(args, p.argument())
	}
	if p.token.is(tokenPunct, "|") {
		p.fail(p.token.position, "lists have no tails: use member/2")
	}
	if !p.accept(closer) {
		p.unexpected(`"," or "` + closer + `"`)
	}
	return args
}

func (t Term) deeperThan(limit int) bool {
	for _, arg := range t.Args {
		if limit <= 1 || arg.deeperThan(limit-1) {
			return true
		}
	}
	return false
}
