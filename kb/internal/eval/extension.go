package eval

import (
	"math"

	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/logic"
	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
)

// extensions holds how to compile each goal that is built in only where the domain does not define it.
var extensions = map[relation.Predicate]func(c *compiler, name string, args []value.Value) *logic.Goal{}

func init() {
	extensions[relation.Predicate{Name: "if_any", Arity: 1}] = (*compiler).optional
	extensions[relation.Predicate{Name: "if_any", Arity: 2}] = (*compiler).optional
	extensions[relation.Predicate{Name: "group", Arity: 3}] = (*compiler).group
	extensions[relation.Predicate{Name: "best", Arity: 4}] = (*compiler).best
	extensions[relation.Predicate{Name: "nth", Arity: 4}] = (*compiler).best
	for name := range logic.TextTests {
		extensions[relation.Predicate{Name: name, Arity: 2}] = (*compiler).textTest
	}
}

// IsExtension reports whether pred is built in unless a domain defines it.
func IsExtension(pred relation.Predicate) bool { return extensions[pred] != nil }

// Provides reports whether pred is an extension that the domain does not define.
func (p *Program) Provides(pred relation.Predicate) bool {
	_, superlative := p.superlative(pred)
	return IsExtension(pred) && !p.overridden[pred] && !superlative
}

func isList(v value.Value) bool {
	return (v.Kind() == value.KindAtom || v.Kind() == value.KindCompound) && v.Name() == value.List
}

// items returns the items of a list. The role names it in the error if it is none.
func items(v value.Value, role string) []value.Value {
	if !isList(v) {
		fault.Abort(fault.Invalid("%s must be a list", role))
	}
	return v.Args()
}

// oneOrItems returns the items of a list, or else the value itself.
func oneOrItems(v value.Value) []value.Value {
	if isList(v) {
		return v.Args()
	}
	return []value.Value{v}
}

// structure takes apart a compound. Any other value has no name.
func structure(v value.Value) (relation.Predicate, []value.Value) {
	if v.Kind() != value.KindCompound {
		return relation.Predicate{}, nil
	}
	args := v.Args()
	return relation.Predicate{Name: v.Name(), Arity: len(args)}, args
}

// equation takes apart Left=Right.
func equation(v value.Value, role string) (left, right value.Value) {
	pred, args := structure(v)
	if pred != (relation.Predicate{Name: "=", Arity: 2}) {
		fault.Abort(fault.Invalid("%s must be written Variable=Value", role))
	}
	return args[0], args[1]
}

func positiveInteger(n value.Value, role string) int {
	if n.Kind() != value.KindNumber || n.Float() < 1 || n.Float() != math.Trunc(n.Float()) {
		fault.Abort(fault.Invalid("%s must be a whole number above 0", role))
	}
	return int(min(n.Float(), math.MaxInt32))
}

// readOrder takes apart a list of asc(V) and desc(V).
func readOrder(list value.Value) (keys []value.Value, o logic.Ordering) {
	for _, item := range items(list, "an order") {
		pred, args := structure(item)
		if pred.Arity != 1 || pred.Name != "asc" && pred.Name != "desc" {
			fault.Abort(fault.Invalid("each key of an order is asc(Variable) or desc(Variable)"))
		}
		keys, o = append(keys, args[0]), append(o, pred.Name == "desc")
	}
	return keys, o
}
