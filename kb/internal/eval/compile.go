package eval

import (
	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/logic"
	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
)

// clause is a compiled rule or query. Its variables are the slots below len(names).
type clause struct {
	source value.Value
	head   []logic.Pattern
	body   *logic.Goal
	names  []string
	// inputs are the head's variables that only the caller can bind, such as those marked by number/1.
	inputs logic.Vars
	// wildcards are the "_" inside entities, as in cityid(austin,_), which may stay unbound.
	wildcards logic.Vars
}

// compiler turns the terms of one clause into goals.
type compiler struct {
	clause
	effort
	program *Program
	slots   map[value.Value]int
}

// compileClause compiles a clause. The first few arguments of its head may be given by every caller.
func (p *Program) compileClause(head []value.Value, given int, body value.Value) *clause {
	c := &compiler{program: p, slots: map[value.Value]int{}}
	c.head = c.entities(head)
	c.inputs = logic.VarsOf(c.head[:given]...)
	c.body = c.goal(body)
	inHead := logic.VarsOf(c.head...)
	c.scope(c.body, surroundings{mentioned: inHead, visible: inHead, bindable: c.inputs})
	c.checkSafety()
	return &c.clause
}

func (c *compiler) fresh(name string) logic.Pattern {
	c.names = append(c.names, name)
	return logic.Variable(len(c.names) - 1)
}

func (c *compiler) pattern(v value.Value) logic.Pattern {
	switch v.Kind() {
	case value.KindCompound:
		return logic.Compound(v.Functor(), c.patterns(v.Args()))
	case value.KindVar:
		slot, seen := c.slots[v]
		if !seen || v == value.Wildcard {
			slot = c.fresh(v.Name()).Slot
			c.slots[v] = slot
		}
		return logic.Variable(slot)
	}
	return logic.Constant(v)
}

func (c *compiler) patterns(values []value.Value) []logic.Pattern {
	patterns := make([]logic.Pattern, len(values))
	for i, v := range values {
		patterns[i] = c.pattern(v)
	}
	return patterns
}

// entities compiles terms that may hold wildcards.
func (c *compiler) entities(values []value.Value) []logic.Pattern {
	patterns := c.patterns(values)
	for _, p := range patterns {
		for _, inner := range logic.VarsOf(p.Args...).Patterns() {
			if c.names[inner.Slot] == "_" {
				c.wildcards.Add(inner.Slot)
			}
		}
	}
	return patterns
}

// callable takes apart a goal or the head of a rule.
func callable(v value.Value, role string) (relation.Predicate, []value.Value) {
	switch {
	case v.Kind() == value.KindVar:
		fault.Abort(fault.Invalid("the variable %s cannot be a %s", v.Name(), role))
	case v.Kind() == value.KindNumber:
		fault.Abort(fault.Invalid("the number %v cannot be a %s", v.Float(), role))
	case v.Name() == value.List:
		fault.Abort(fault.Invalid("a list cannot be a %s", role))
	}
	args := v.Args()
	return relation.Predicate{Name: v.Name(), Arity: len(args)}, args
}

func (c *compiler) goal(v value.Value) *logic.Goal {
	pred, args := callable(v, "goal")
	var g *logic.Goal
	if compile, ok := builtins[pred]; ok {
		g = compile(c, pred.Name, args)
	} else if ranking, ok := c.program.superlative(pred); ok {
		g = c.superlative(ranking, args)
	} else if c.program.Provides(pred) {
		g = extensions[pred](c, pred.Name, args)
	} else {
		g = &logic.Goal{Op: logic.OpCall, Args: c.patterns(args)}
	}
	g.Pred = pred
	return g
}

// builtins holds how to compile each predicate that no domain can define.
var builtins = map[relation.Predicate]func(c *compiler, name string, args []value.Value) *logic.Goal{}

// IsBuiltin reports whether no domain can define pred.
func IsBuiltin(pred relation.Predicate) bool {
	_, builtin := builtins[pred]
	_, superlative := defaultSuperlatives()[pred.Name]
	return builtin || superlative && (pred.Arity == 2 || pred.Arity == 3) || pred.Name == ":-"
}

func init() {
	define := func(compile func(*compiler, string, []value.Value) *logic.Goal, arity int, names ...string) {
		for _, name := range names {
			builtins[relation.Predicate{Name: name, Arity: arity}] = compile
		}
	}
	define((*compiler).conjunction, 0, "true")
	define((*compiler).conjunction, 2, ",")
	define((*compiler).disjunction, 0, "fail", "false")
	define((*compiler).disjunction, 2, ";")
	define((*compiler).negation, 1, `\+`, "not")
	define((*compiler).unification, 2, "const", "=", "==", `\=`, `\==`)
	define((*compiler).comparison, 2, "<", ">", "=<", ">=", "=:=", `=\=`)
	define((*compiler).evaluation, 2, "is")
	define((*compiler).membership, 2, "member")
	define((*compiler).typeTest, 1, "number", "atom")
	define((*compiler).aggregate, 2, "whether")
	define((*compiler).aggregate, 3, "count", "sum", "avg")
	define((*compiler).frequency, 3, "most", "fewest")
	define((*compiler).frequency, 4, "most", "fewest")
}

func (c *compiler) conjunction(_ string, args []value.Value) *logic.Goal {
	g := logic.And()
	for len(args) > 0 {
		g.Subs = c.goal(args[0]).Conjuncts(g.Subs)
		if args = args[1:]; len(args) == 1 && args[0].Kind() == value.KindCompound && args[0].Name() == "," {
			if rest := args[0].Args(); len(rest) == 2 {
				args = rest
			}
		}
	}
	return g
}

func (c *compiler) disjunction(_ string, args []value.Value) *logic.Goal {
	g := &logic.Goal{Op: logic.OpOr}
	for _, arg := range args {
		if branch := c.goal(arg); branch.Op == logic.OpOr {
			g.Subs = append(g.Subs, branch.Subs...)
		} else {
			g.Subs = append(g.Subs, branch)
		}
	}
	return g
}

func (c *compiler) negation(_ string, args []value.Value) *logic.Goal {
	return &logic.Goal{Op: logic.OpNot, Subs: []*logic.Goal{c.goal(args[0])}}
}

func (c *compiler) unification(name string, args []value.Value) *logic.Goal {
	g := &logic.Goal{Op: logic.OpUnify, Args: c.entities(args)}
	if name[0] == '\\' {
		return &logic.Goal{Op: logic.OpNot, Subs: []*logic.Goal{g}}
	}
	return g
}

func (c *compiler) membership(_ string, args []value.Value) *logic.Goal {
	return &logic.Goal{Op: logic.OpMember, Args: c.patterns(args)}
}

func (c *compiler) typeTest(name string, args []value.Value) *logic.Goal {
	g := &logic.Goal{Op: logic.OpTest, Test: logic.IsNumber, Args: c.patterns(args)}
	if name == "atom" {
		g.Test = logic.IsAtom
	}
	return g
}
