package query

import (
	"slices"

	"github.com/denote-db/denote/kb"
)

// expr returns what a variable or a constant stands for.
func (r *reader) expr(t kb.Term) (Expr, error) {
	v, ok := r.values[t.Name]
	switch {
	case t.Kind != kb.KindVar && len(variablesOf(t)) == 0:
		return ConstantOf(t), nil
	case t.Kind != kb.KindVar || !ok:
		return Expr{}, unreadable("nothing gives %s a value", t)
	case v.tested:
		return Expr{}, unreadable("%s is one of several values, and is used twice", t)
	}
	return v.Expr, nil
}

func (r *reader) exprs(terms []kb.Term) (exprs []Expr, err error) {
	for _, t := range terms {
		e, err := r.expr(t)
		if err != nil {
			return nil, err
		}
		exprs = append(exprs, e)
	}
	return exprs, nil
}

func (r *reader) keys(terms []kb.Term) (keys []Key, err error) {
	for _, t := range terms {
		if !t.Is("asc", 1) && !t.Is("desc", 1) {
			return nil, unreadable("the key %s is neither asc(Variable) nor desc(Variable)", t)
		}
		e, err := r.expr(t.Args[0])
		if err != nil {
			return nil, err
		}
		keys = append(keys, Key{e, t.Name == "desc"})
	}
	return keys, nil
}

func (r *reader) formula(t kb.Term) (Expr, error) {
	if t.Kind != kb.KindCompound {
		return r.expr(t)
	}
	f, operands, arity := Function(max(0, slices.Index(functionNames[:], t.Name))), t.Args, 1
	switch first := t.Args[0]; {
	case t.Is("abs", 1) && first.Is("-", 2):
		f, operands = Gap, first.Args
	case t.Is("/", 2) && first.Is("*", 2) && first.Args[0].Equal(kb.Number(100)):
		f, operands = Percent, []kb.Term{first.Args[1], t.Args[1]}
	}
	if f <= Percent || f == NumberIn {
		arity = 2
	}
	if f < Add || len(operands) != arity {
		return Expr{}, unreadable("a query has no function %s/%d", kb.Atom(t.Name), len(t.Args))
	}
	e := Apply(f)
	for _, operand := range operands {
		arg, err := r.formula(operand)
		if err != nil {
			return e, err
		}
		e.Args = append(e.Args, arg)
	}
	return e, nil
}
