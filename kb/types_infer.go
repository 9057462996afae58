package kb

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/value"
)

// maxInferred is the most signatures that one clause can add.
const maxInferred = 64

// Infer returns t with signatures for the head of a rule, or for a fact, unless its predicate has some already.
// The base b must hold the clause. An argument whose values have no type gets a new one, named after the predicate.
// Infer returns t itself if it adds nothing, and an ErrInvalid if the clause is ill-typed.
func (t *Types) Infer(ctx context.Context, b *Base, clause Term) (*Types, error) {
	head := headOf(clause)
	in := &inference{ctx: ctx, types: t, base: b, variables: map[string]typeSet{}}
	if clause.Is(":-", 2) {
		in.settle(And(clause.Args[1], head))
	} else {
		in.goal(head)
	}
	switch predicateOf(head) {
	case namedPredicate, labelPredicate, superlativePredicate, comparativePredicate:
		return t, in.err
	}
	if in.err != nil || len(head.Args) == 0 || len(t.signaturesOf(head)) > 0 {
		return t, in.err
	}
	signatures := [][]string{nil}
	for i := range head.Args {
		var longer [][]string
		for _, typ := range t.cover(in.argument(head, i)) {
			for _, args := range signatures {
				longer = append(longer, append(slices.Clone(args), typ))
			}
		}
		if signatures = longer; len(signatures) == 0 || len(signatures) > maxInferred {
			return t, in.err
		}
	}
	declarations := slices.Clone(t.declarations)
	for _, args := range signatures {
		declarations = append(declarations, declaration{subject: Atom(head.Name), types: append(args, truthType)})
	}
	return newTypes(declarations)
}

// cover names a set of leaves by as few types as it can.
func (t *Types) cover(leaves typeSet) []string {
	whole := slices.Clone([]string(leaves))
	for _, typ := range slices.Sorted(maps.Keys(t.hasSubtype)) {
		if below := t.below(typ); len(below) > 1 && leaves != nil && len(below.intersection(leaves)) == len(below) {
			whole = append(whole, typ)
		}
	}
	return slices.DeleteFunc(slices.Clone(whole), func(typ string) bool {
		return slices.ContainsFunc(whole, func(other string) bool { return other != typ && t.IsA(typ, other) })
	})
}

// inference narrows the types of a rule's variables, goal by goal.
type inference struct {
	ctx       context.Context
	types     *Types
	base      *Base
	variables map[string]typeSet
	err       error
}

// settle visits a goal until nothing changes.
func (in *inference) settle(goal Term) {
	for in.err == nil {
		before := maps.Clone(in.variables)
		if in.goal(goal); maps.EqualFunc(before, in.variables, slices.Equal) {
			return
		}
	}
}

func (in *inference) typesOf(t Term) typeSet {
	if t.Kind == KindVar || in.err != nil {
		return in.variables[t.Name]
	}
	var types typeSet
	types, in.err = in.types.typesOfTerm(in.ctx, in.base, t)
	return types
}

func (in *inference) narrow(t Term, types typeSet, goal Term) {
	if t.Kind != KindVar || t.Name == "_" || types == nil || in.err != nil {
		return
	}
	narrowed := in.variables[t.Name].intersection(types)
	if narrowed.isImpossible() {
		in.err = fault.Invalid("%s is ill-typed: elsewhere %s is of type %s", abridged(goal), t.Name, in.describe(t))
	}
	in.variables[t.Name] = narrowed
}

func (in *inference) describe(variable Term) string {
	return strings.Join(in.types.cover(in.variables[variable.Name]), " or ")
}

func (in *inference) goal(g Term) {
	if in.err = cmp.Or(in.err, in.ctx.Err()); in.err != nil {
		return
	}
	last := len(g.Args) - 1
	switch {
	case g.Is(",", 2):
		in.goal(g.Args[0])
		in.goal(g.Args[1])
	case g.Is(";", 2):
		left, right := in.apart(g.Args[0]), in.apart(g.Args[1])
		for name, types := range left {
			if right[name] != nil {
				in.narrow(Var(name), newTypeSet(slices.Concat(types, right[name])), g)
			}
		}
	case g.Is(`\+`, 1), g.Is("not", 1):
		in.apart(g.Args[0])
	case g.Is("const", 2), g.Is("=", 2):
		for i, side := range g.Args {
			if other := g.Args[1-i]; other.Kind == KindVar || other.Kind == KindCompound { // an atom can be of any type
				in.narrow(side, in.typesOf(other), g)
			}
		}
	case g.Is("is", 2), g.Is("number", 1):
		in.narrow(g.Args[0], in.types.below(numberType), g)
	case g.Is("count", 3), g.Is("sum", 3), g.Is("avg", 3):
		in.goal(g.Args[1])
		in.narrow(g.Args[last], in.types.below(numberType), g)
	case in.base.program.Provides(predicateOf(g)):
		in.extension(g)
	case in.isRanking(g):
		in.goal(g.Args[last])
	default:
		in.call(g)
	}
}

// extension narrows types by one of the goals for tables. The tests of text take any type.
func (in *inference) extension(g Term) {
	switch g.Name {
	case "if_any":
		in.goal(g.Args[0])
	case "best", "nth":
		in.goal(g.Args[3])
	case "group":
		inner := &inference{ctx: in.ctx, types: in.types, base: in.base, variables: map[string]typeSet{}}
		inner.settle(g.Args[2])
		for _, key := range g.Args[0].Args {
			in.narrow(key, inner.typesOf(key), g)
		}
		for _, figure := range g.Args[1].Args {
			types := in.types.below(numberType)
			if of := figure.Args[1]; of.Is("min", 1) || of.Is("max", 1) {
				types = inner.typesOf(of.Args[0])
			}
			in.narrow(figure.Args[0], types, g)
		}
		in.err = cmp.Or(in.err, inner.err)
	}
}

func (in *inference) isRanking(g Term) bool {
	if g.Name == "most" || g.Name == "fewest" {
		return IsBuiltin(g.Name, len(g.Args))
	}
	return slices.ContainsFunc(in.base.Rankings(), func(r Ranking) bool {
		return !r.Comparative && (g.Is(r.Name, 2) || g.Is(r.Name, 3))
	})
}

// apart returns the types that hold within a goal, without narrowing those outside it.
func (in *inference) apart(g Term) map[string]typeSet {
	inner := *in
	inner.variables = maps.Clone(in.variables)
	inner.goal(g)
	in.err = inner.err
	return inner.variables
}

// call narrows the arguments of a goal to the signatures that they can all fit.
func (in *inference) call(g Term) {
	signatures, err := in.types.fitting(in.ctx, in.base, g)
	if in.err = err; len(signatures) == 0 {
		return
	}
	for i, arg := range g.Args {
		signatures = slices.DeleteFunc(signatures, func(s Signature) bool {
			return arg.Kind == KindVar && in.variables[arg.Name].intersection(in.types.below(s.Args[i])).isImpossible()
		})
		if len(signatures) == 0 {
			in.err = fault.Invalid("%s is ill-typed: %s is of type %s, but %s takes %s",
				abridged(g), arg.Name, in.describe(arg), predicateOf(g), describe(in.types.signaturesOf(g)))
			return
		}
	}
	for i, arg := range g.Args {
		var names []string
		for _, s := range signatures {
			names = append(names, in.types.below(s.Args[i])...)
		}
		if !slices.ContainsFunc(signatures, func(s Signature) bool { return s.Args[i] == topType }) {
			in.narrow(arg, newTypeSet(names), g)
		}
	}
}

// argument returns the types of an argument of the head. Where signatures say nothing, as of a rule over raw facts,
// it goes by a few of the values that the predicate has.
func (in *inference) argument(head Term, i int) typeSet {
	if types := in.typesOf(head.Args[i]); types != nil {
		return types
	}
	const samples = 8
	args := slices.Repeat([]value.Value{value.Wildcard}, len(head.Args))
	args[i] = value.Var("Argument")
	var names []string
	seen := 0
	err := in.base.engine.Each(in.ctx, args[i], value.Compound(head.Name, args...), func(v value.Value) bool {
		names, seen = append(names, in.typesOf(decode(v))...), seen+1
		return seen < samples
	})
	if !errors.Is(err, ErrInvalid) { // A rule with an input has no values of its own.
		in.err = cmp.Or(in.err, err)
	}
	if seen > 0 && names == nil {
		return typeSet{in.types.newTypeName(head, i)}
	}
	return newTypeSet(names)
}

// newTypeName returns an unused name for the type of an argument: the predicate's own for the last, if it is free.
func (t *Types) newTypeName(head Term, i int) string {
	name := head.Name
	if i < len(head.Args)-1 {
		name += "_" + strconv.Itoa(i+1)
	}
	for {
		_, taken := t.supertypes[name]
		if !taken && !slices.Contains([]string{topType, truthType, numberType, dateType}, typeName(name)) {
			return name
		}
		name += "_value"
	}
}
