package kb

import (
	"math"
	"unicode/utf8"

	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/value"
)

// encoder turns terms into values. It refuses what could not be printed and read back.
type encoder struct {
	text     []byte
	variable string // the last one met
	err      error
}

func (e *encoder) term(t *Term, depth int) {
	switch {
	case e.err != nil:
	case depth > maxDepth:
		e.err = fault.Limit("a term is nested deeper than the limit of %d", maxDepth)
	case t.Name != "" && !utf8.ValidString(t.Name):
		e.err = fault.Invalid("text is not valid UTF-8")
	case t.Kind == KindNumber:
		if math.IsNaN(t.Num) || math.IsInf(t.Num, 0) {
			e.err = fault.Invalid("%v is not a finite number", t.Num)
		}
		e.text = value.AppendNumber(e.text, t.Num)
	case t.Kind == KindVar:
		e.text, e.variable = value.AppendName(e.text, value.KindVar, t.Name), t.Name
	case len(t.Args) == 0:
		e.text = value.AppendName(e.text, value.KindAtom, t.Name)
	default:
		e.text = value.AppendName(e.text, value.KindCompound, t.Name)
		e.arguments(t, depth)
		e.text = append(e.text, value.End)
	}
	// A one-digit number and its comma, two bytes of a clause, take nine.
	if e.err == nil && len(e.text) > 5*maxClauseBytes {
		e.err = fault.Limit("a term is longer than the limit of %d bytes", maxClauseBytes)
	}
}

func (e *encoder) arguments(t *Term, depth int) {
	for i := range t.Args {
		e.term(&t.Args[i], depth+1)
	}
}

// fact returns the tuple of a fact's arguments, which is valid until the next call.
func (e *encoder) fact(t Term) ([]byte, error) {
	*e = encoder{text: e.text[:0]}
	switch {
	case t.Is(":-", 2):
		return nil, fault.Invalid("a rule is not a fact")
	case t.Kind == KindNumber, t.Kind == KindVar, t.Name == value.List, !utf8.ValidString(t.Name):
		return nil, fault.Invalid("a fact must start with the name of a predicate")
	}
	e.arguments(&t, 1)
	switch {
	case e.err != nil:
	case e.variable != "":
		e.err = fault.Invalid("a fact cannot have the variable %s (quote text that starts with a capital)", e.variable)
	case len(e.text) > maxClauseBytes/8 && len(t.String()) >= maxClauseBytes: // an escape prints as up to 7 bytes
		e.err = fault.Limit("a fact is longer than the limit of %d bytes", maxClauseBytes)
	}
	return e.text, e.err
}

func encode(t Term) (value.Value, error) {
	e := encoder{text: make([]byte, 0, 256)}
	e.term(&t, 1)
	return value.Value(e.text), e.err
}

func decode(v value.Value) Term {
	switch v.Kind() {
	case value.KindNumber:
		return Number(v.Float())
	case value.KindAtom:
		return Atom(v.Name())
	case value.KindVar:
		return Var(v.Name())
	}
	return Compound(v.Name(), decodeAll(v.Args())...)
}

func decodeAll(values []value.Value) []Term {
	terms := make([]Term, len(values))
	for i, v := range values {
		terms[i] = decode(v)
	}
	return terms
}
