package present

import (
	"cmp"
	"strings"

	"github.com/denote-db/denote/kb"
)

// ofFigure describes a variable that an aggregate or arithmetic computes.
func (b *bindings) ofFigure(goal, v kb.Term) (heading, bool) {
	switch {
	case goal.Is("group", 3):
		for _, figure := range goal.Args[1].Args {
			if figure.Is("=", 2) && figure.Args[0].Equal(v) && len(figure.Args[1].Args) > 0 {
				return b.aggregate(figure.Args[1].Name, figure.Args[1].Args[0]), true
			}
		}
	case (goal.Is("count", 3) || goal.Is("sum", 3) || goal.Is("avg", 3)) && goal.Args[2].Equal(v):
		return b.aggregate(goal.Name, goal.Args[0]), true
	case goal.Is("whether", 2) && goal.Args[1].Equal(v):
		return heading{name: "answer", kind: kb.YesNoColumn}, true
	case goal.Is("is", 2) && goal.Args[0].Equal(v):
		return b.formula(goal.Args[1]), true
	}
	return heading{}, false
}

var aggregateWords = map[string]string{"sum": "total", "avg": "average", "median": "median", "min": "minimum", "max": "maximum"}

var extremesOfTime = map[string]string{"min": "earliest", "max": "latest"}

func (b *bindings) aggregate(function string, operand kb.Term) heading {
	if isList(operand) && len(operand.Args) > 0 {
		operand = operand.Args[0]
	}
	of := b.declared(b.heading(operand))
	switch {
	case function == "count" && of.name == "value" && of.noun == "":
		return heading{name: "count", kind: kb.NumberColumn}
	case function == "count":
		return heading{name: "number of " + plural(of.thing()), kind: kb.NumberColumn}
	case extremesOfTime[function] != "":
		word := aggregateWords[function]
		if of.kind == kb.DateColumn || of.kind == kb.YearColumn || of.kind == kb.TimeColumn {
			word = extremesOfTime[function]
		}
		return heading{name: word + " " + of.name, kind: of.kind, unit: of.unit, table: of.table, stored: of.stored}
	}
	h := heading{name: aggregateWords[function] + " " + of.name, kind: kb.NumberColumn, unit: of.numberUnit(), table: of.table}
	if function != "sum" && (of.kind == kb.YearColumn || of.kind == kb.TimeColumn) {
		h.kind, h.unit = of.kind, ""
	}
	if strings.HasPrefix(strings.ToLower(of.name), aggregateWords[function]+" ") {
		h.name = of.name
	}
	return h
}

// numberUnit returns the unit of the values when they are computed with.
func (h heading) numberUnit() string {
	if h.kind == kb.DurationColumn || h.kind == kb.TimeColumn {
		return "seconds"
	}
	return h.unit
}

var datePartKinds = map[string]kb.ColumnKind{
	"year": kb.YearColumn, "quarter": kb.CategoryColumn, "month": monthKind, "day": kb.CategoryColumn,
	"weekday": weekdayKind, "hour": kb.CategoryColumn,
}

var operatorSigns = map[string]string{"+": "+", "-": "-", "*": "×", "/": "/", "//": "/", "mod": "mod", "**": "^"}

func (b *bindings) formula(e kb.Term) heading {
	switch {
	case e.Kind == kb.KindNumber:
		return heading{name: numberText(e.Num), kind: kb.NumberColumn}
	case e.Kind == kb.KindAtom:
		return heading{name: e.Name}
	case e.Kind == kb.KindVar:
		return b.declared(b.heading(e))
	case len(e.Args) == 2 && operatorSigns[e.Name] != "":
		return b.operation(e)
	}
	of := b.formula(e.Args[0])
	h := heading{name: e.Name + " of " + of.name, kind: cmp.Or(datePartKinds[e.Name], kb.NumberColumn)}
	switch e.Name {
	case "days":
		h.name, h.unit = of.name, "days"
	case "number_in":
		h.name = "number in " + of.name
	case "-":
		h.name, h.unit = "-"+of.name, of.numberUnit()
	case "abs", "round", "floor", "ceiling":
		h.name, h.unit = of.name, of.numberUnit()
	case "min", "max":
		h.name, h.unit = h.name+" and "+b.formula(e.Args[len(e.Args)-1]).name, of.numberUnit()
	}
	return h
}

func (b *bindings) operation(e kb.Term) heading {
	if part := e.Args[0]; e.Name == "/" && part.Is("*", 2) && part.Args[0].Equal(kb.Number(100)) {
		return heading{name: "share of " + b.formula(e.Args[1]).name, kind: kb.NumberColumn, unit: "%"}
	}
	left, right := b.operand(e, 0), b.operand(e, 1)
	h := heading{name: left.name + " " + operatorSigns[e.Name] + " " + right.name, kind: kb.NumberColumn}
	switch l, r := left.numberUnit(), right.numberUnit(); {
	case (e.Name == "+" || e.Name == "-") && (l == r || l == "" || r == ""):
		h.unit = cmp.Or(l, r)
	case e.Name == "*" && (l == "") != (r == "") && l+r != "%" && e.Args[0].Kind != kb.KindNumber && e.Args[1].Kind != kb.KindNumber:
		h.unit = l + r // a constant factor may change the unit
	}
	if left.name == right.name && e.Name == "-" {
		h.name = "difference in " + left.name
	} else if left.name == right.name && e.Name == "/" {
		h.name = "ratio of " + left.name
	}
	return h
}

// operand describes one side of an operation, in brackets if it is another operation.
func (b *bindings) operand(e kb.Term, side int) heading {
	arg := e.Args[side]
	h := b.formula(arg)
	if len(arg.Args) == 2 && operatorSigns[arg.Name] != "" && (side > 0 || arg.Name != e.Name) {
		h.name = "(" + h.name + ")"
	}
	return h
}
