package eval

import (
	"cmp"
	"math"
	"strconv"

	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
)

// formula is an arithmetic expression or a comparison of two. Its leaves refer to the args of its goal.
type formula struct {
	name     string // as written; a leaf has none
	operands []*formula
	arg      int                                            // of a leaf
	apply    func(x, y float64) float64                     // of a function; one of one argument ignores y
	holds    func(order int) bool                           // of a comparison
	read     func(v value.Value, n float64) (float64, bool) // of a function whose first operand need be no number
	matches  func(text, part string) bool                   // of a test of text, which takes the args as they are
}

var comparisons = map[string]func(order int) bool{
	"<":   func(order int) bool { return order < 0 },
	">":   func(order int) bool { return order > 0 },
	"=<":  func(order int) bool { return order <= 0 },
	">=":  func(order int) bool { return order >= 0 },
	"=:=": func(order int) bool { return order == 0 },
	`=\=`: func(order int) bool { return order != 0 },
}

var (
	binaryFunctions = map[string]func(x, y float64) float64{
		"+":   func(x, y float64) float64 { return x + y },
		"-":   func(x, y float64) float64 { return x - y },
		"*":   func(x, y float64) float64 { return x * y },
		"/":   func(x, y float64) float64 { return x / y },
		"//":  func(x, y float64) float64 { return math.Trunc(x / y) },
		"mod": func(x, y float64) float64 { return math.Mod(math.Mod(x, y)+y, y) },
		"**":  math.Pow, "min": math.Min, "max": math.Max,
	}
	unaryFunctions = map[string]func(x float64) float64{
		"-":   func(x float64) float64 { return -x },
		"abs": math.Abs, "round": math.Round, "floor": math.Floor, "ceiling": math.Ceil, "sqrt": math.Sqrt,
	}
	readingFunctions = map[relation.Predicate]func(v value.Value, n float64) (float64, bool){
		{Name: "year", Arity: 1}: ofDate(yearOf), {Name: "quarter", Arity: 1}: ofDate(quarterOf),
		{Name: "month", Arity: 1}: ofDate(monthOf), {Name: "day", Arity: 1}: ofDate(dayOf),
		{Name: "weekday", Arity: 1}: ofDate(weekdayOf), {Name: "hour", Arity: 1}: ofDate(hourOf),
		{Name: "days", Arity: 1}:   ofDate(daysOf),
		{Name: "length", Arity: 1}: textLength, {Name: "number_in", Arity: 2}: numberIn,
	}
)

func (c *compiler) comparison(name string, args []value.Value) *goal {
	g := &goal{op: opCompare}
	g.formula = &formula{name: name, holds: comparisons[name], operands: []*formula{c.formula(g, args[0]), c.formula(g, args[1])}}
	return g
}

func (c *compiler) evaluation(_ string, args []value.Value) *goal {
	g := &goal{op: opIs, args: c.patterns(args[:1])}
	g.formula = c.formula(g, args[1])
	return g
}

// formula compiles an expression, adding its leaves to the args of g.
func (c *compiler) formula(g *goal, v value.Value) *formula {
	if v.Kind() != value.KindCompound {
		g.args = append(g.args, c.pattern(v))
		return &formula{arg: len(g.args) - 1}
	}
	pred, args := structure(v)
	f := &formula{name: pred.Name, read: readingFunctions[pred]}
	if unary := unaryFunctions[v.Name()]; unary != nil && len(args) == 1 {
		f.apply = func(x, _ float64) float64 { return unary(x) }
	} else if f.apply = binaryFunctions[v.Name()]; f.read == nil && (f.apply == nil || len(args) != 2) {
		abort(fault.Invalid("unknown arithmetic function %s", pred))
	}
	for _, arg := range args {
		f.operands = append(f.operands, c.formula(g, arg))
	}
	return f
}

// number returns the value of an expression, if its leaves are numbers and the result is finite.
func (f *formula) number(args []value.Value) (float64, bool) {
	if f.read != nil {
		return f.reading(args)
	}
	if f.apply == nil {
		if v := args[f.arg]; v.Kind() == value.KindNumber {
			return v.Float(), true
		}
		return 0, false
	}
	var operands [2]float64
	for i, operand := range f.operands {
		var ok bool
		if operands[i], ok = operand.number(args); !ok {
			return 0, false
		}
	}
	n := f.apply(operands[0], operands[1])
	return n, isFinite(n)
}

// reading returns the value of a function of a date or a text.
func (f *formula) reading(args []value.Value) (n float64, ok bool) {
	subject := f.operands[0]
	v := args[subject.arg]
	if subject.operands != nil {
		if n, ok = subject.number(args); !ok {
			return 0, false
		}
		v = value.Number(n)
	}
	if len(f.operands) > 1 {
		if n, ok = f.operands[1].number(args); !ok {
			return 0, false
		}
	}
	return f.read(v, n)
}

func isFinite(n float64) bool { return !math.IsNaN(n) && !math.IsInf(n, 0) }

// date returns the value of an expression as a date. A whole number of four digits is a year.
func (f *formula) date(args []value.Value) (string, bool) {
	if n, ok := f.number(args); ok {
		return strconv.Itoa(int(n)), n == math.Trunc(n) && 1000 <= n && n <= 9999
	}
	if f.operands != nil {
		return "", false
	}
	return args[f.arg].Date()
}

// compare reports whether a comparison holds. Dates compare on their common prefix, and other values not at all.
func (f *formula) compare(args []value.Value) bool {
	if f.matches != nil {
		return f.matchText(args[0], args[1])
	}
	left, right := f.operands[0], f.operands[1]
	if x, ok := left.number(args); ok {
		if y, ok := right.number(args); ok {
			return f.holds(cmp.Compare(x, y))
		}
	}
	x, xOK := left.date(args)
	y, yOK := right.date(args)
	return xOK && yOK && f.holds(compareDates(x, y))
}

// valueTest is a property of one value.
type valueTest uint8

const (
	isNumber valueTest = iota
	isAtom
	isMeasure // a number or a date
	isNotMeasure
)

func (t valueTest) holds(v value.Value) bool {
	switch t {
	case isNumber:
		return v.Kind() == value.KindNumber
	case isAtom:
		return v.Kind() == value.KindAtom
	}
	_, date := v.Date()
	return (date || v.Kind() == value.KindNumber) == (t == isMeasure)
}
