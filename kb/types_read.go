package kb

import (
	"bufio"
	"io"

	"github.com/denote-db/denote/internal/textio"
)

// ReadTypes reads declarations in the paper's syntax, one a line:
//
//	city <: polity                 % a subtype
//	loc : city -> state -> t       % a predicate
//	'ada' : language               % a constant
//	stateid : state -> state       % a function: kept, but no signature
//
// The type i is read as number. An error in the text names the file, line and column.
func ReadTypes(file string, r io.Reader) (*Types, error) {
	t := &Types{}
	p := newParser(file, bufio.NewReader(textio.Decode(r)))
	for p.token.kind != tokenEOF && p.err == nil {
		start := p.token.position
		if d := p.declaration(); p.err == nil {
			if err := t.declare(d); err != nil {
				p.fail(start, "%v", err)
			}
		}
		p.size = 0
	}
	if p.err != nil {
		return nil, p.err
	}
	return t, nil
}

func (p *parser) declaration() declaration {
	start := p.token.position
	d := declaration{subject: p.operand(0)}
	d.subtype = p.token.is(tokenName, "<:")
	if !d.subtype && !p.token.is(tokenName, ":") {
		p.unexpected(`":" or "<:"`)
	}
	line := 0
	for more := true; more && p.err == nil; more = !d.subtype && p.token.is(tokenName, "->") {
		line = p.token.line
		p.advance()
		switch {
		case p.token.line != line:
			p.fail(start, "declaration ends before its last type")
		case p.token.kind != tokenQuoted && (p.token.kind != tokenName || !isWordChar([]rune(p.token.text)[0])):
			p.unexpected("the name of a type")
		}
		d.types = append(d.types, typeName(p.token.text))
		p.advance()
	}
	if p.token.kind == tokenStop {
		p.advance()
	}
	switch {
	case p.token.kind != tokenEOF && p.token.line == line:
		p.unexpected("the end of the line")
	case d.subject.Kind == KindVar:
		p.fail(start, "%s is a variable: quote it", d.subject)
	case d.subject.Kind != KindAtom && !d.isConstant():
		p.fail(start, "%s cannot name a type or a predicate", d.subject)
	case d.subtype:
		d.subject.Name = typeName(d.subject.Name)
	}
	return d
}

func typeName(name string) string {
	if name == "i" {
		return numberType
	}
	return name
}
