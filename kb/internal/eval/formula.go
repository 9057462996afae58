package eval

import (
	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/logic"
	"github.com/denote-db/denote/kb/internal/value"
)

func (c *compiler) comparison(name string, args []value.Value) *logic.Goal {
	g := &logic.Goal{Op: logic.OpCompare}
	g.Formula = &logic.Formula{Name: name, Holds: logic.Comparisons[name], Operands: []*logic.Formula{c.formula(g, args[0]), c.formula(g, args[1])}}
	return g
}

func (c *compiler) evaluation(_ string, args []value.Value) *logic.Goal {
	g := &logic.Goal{Op: logic.OpIs, Args: c.patterns(args[:1])}
	g.Formula = c.formula(g, args[1])
	return g
}

// formula compiles an expression, adding its leaves to the args of g.
func (c *compiler) formula(g *logic.Goal, v value.Value) *logic.Formula {
	if v.Kind() != value.KindCompound {
		g.Args = append(g.Args, c.pattern(v))
		return &logic.Formula{Arg: len(g.Args) - 1}
	}
	pred, args := structure(v)
	f := &logic.Formula{Name: pred.Name, Read: logic.ReadingFunctions[pred]}
	if unary := logic.UnaryFunctions[v.Name()]; unary != nil && len(args) == 1 {
		f.Apply = func(x, _ float64) float64 { return unary(x) }
	} else if f.Apply = logic.BinaryFunctions[v.Name()]; f.Read == nil && (f.Apply == nil || len(args) != 2) {
		fault.Abort(fault.Invalid("unknown arithmetic function %s", pred))
	}
	for _, arg := range args {
		f.Operands = append(f.Operands, c.formula(g, arg))
	}
	return f
}

func (c *compiler) textTest(name string, args []value.Value) *logic.Goal {
	return &logic.Goal{Op: logic.OpCompare, Args: c.patterns(args), Formula: &logic.Formula{Name: name, Matches: logic.TextTests[name]}}
}
