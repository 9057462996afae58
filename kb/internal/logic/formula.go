package logic

import (
	"cmp"
	"math"
	"strconv"

	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
)

// Formula is an arithmetic expression or a comparison of two. Its leaves refer to the args of its goal.
type Formula struct {
	Name     string // as written; a leaf has none
	Operands []*Formula
	Arg      int                                            // of a leaf
	Apply    func(x, y float64) float64                     // of a function; one of one argument ignores y
	Holds    func(order int) bool                           // of a comparison
	Read     func(v value.Value, n float64) (float64, bool) // of a function whose first operand need be no number
	Matches  func(text, part string) bool                   // of a test of text, which takes the args as they are
}

// Comparisons tell, by name, whether an order of two operands satisfies them.
var Comparisons = map[string]func(order int) bool{
	"<":   func(order int) bool { return order < 0 },
	">":   func(order int) bool { return order > 0 },
	"=<":  func(order int) bool { return order <= 0 },
	">=":  func(order int) bool { return order >= 0 },
	"=:=": func(order int) bool { return order == 0 },
	`=\=`: func(order int) bool { return order != 0 },
}

// The functions of a formula, by name.
var (
	BinaryFunctions = map[string]func(x, y float64) float64{
		"+":   func(x, y float64) float64 { return x + y },
		"-":   func(x, y float64) float64 { return x - y },
		"*":   func(x, y float64) float64 { return x * y },
		"/":   func(x, y float64) float64 { return x / y },
		"//":  func(x, y float64) float64 { return math.Trunc(x / y) },
		"mod": func(x, y float64) float64 { return math.Mod(math.Mod(x, y)+y, y) },
		"**":  math.Pow, "min": math.Min, "max": math.Max,
	}
	UnaryFunctions = map[string]func(x float64) float64{
		"-":   func(x float64) float64 { return -x },
		"abs": math.Abs, "round": math.Round, "floor": math.Floor, "ceiling": math.Ceil, "sqrt": math.Sqrt,
	}
	ReadingFunctions = map[relation.Predicate]func(v value.Value, n float64) (float64, bool){
		{Name: "year", Arity: 1}: ofDate(yearOf), {Name: "quarter", Arity: 1}: ofDate(quarterOf),
		{Name: "month", Arity: 1}: ofDate(monthOf), {Name: "day", Arity: 1}: ofDate(dayOf),
		{Name: "weekday", Arity: 1}: ofDate(weekdayOf), {Name: "hour", Arity: 1}: ofDate(hourOf),
		{Name: "days", Arity: 1}:   ofDate(daysOf),
		{Name: "length", Arity: 1}: textLength, {Name: "number_in", Arity: 2}: numberIn,
	}
)

// Number returns the value of an expression, if its leaves are numbers and the result is finite.
func (f *Formula) Number(args []value.Value) (float64, bool) {
	if f.Read != nil {
		return f.reading(args)
	}
	if f.Apply == nil {
		if v := args[f.Arg]; v.Kind() == value.KindNumber {
			return v.Float(), true
		}
		return 0, false
	}
	var operands [2]float64
	for i, operand := range f.Operands {
		var ok bool
		if operands[i], ok = operand.Number(args); !ok {
			return 0, false
		}
	}
	n := f.Apply(operands[0], operands[1])
	return n, IsFinite(n)
}

// reading returns the value of a function of a date or a text.
func (f *Formula) reading(args []value.Value) (n float64, ok bool) {
	subject := f.Operands[0]
	v := args[subject.Arg]
	if subject.Operands != nil {
		if n, ok = subject.Number(args); !ok {
			return 0, false
		}
		v = value.Number(n)
	}
	if len(f.Operands) > 1 {
		if n, ok = f.Operands[1].Number(args); !ok {
			return 0, false
		}
	}
	return f.Read(v, n)
}

// IsFinite reports whether n can be a value.
func IsFinite(n float64) bool { return !math.IsNaN(n) && !math.IsInf(n, 0) }

// date returns the value of an expression as a date. A whole number of four digits is a year.
func (f *Formula) date(args []value.Value) (string, bool) {
	if n, ok := f.Number(args); ok {
		return strconv.Itoa(int(n)), n == math.Trunc(n) && 1000 <= n && n <= 9999
	}
	if f.Operands != nil {
		return "", false
	}
	return args[f.Arg].Date()
}

// Compare reports whether a comparison holds. Dates compare on their common prefix, and other values not at all.
func (f *Formula) Compare(args []value.Value) bool {
	if f.Matches != nil {
		return f.matchText(args[0], args[1])
	}
	left, right := f.Operands[0], f.Operands[1]
	if x, ok := left.Number(args); ok {
		if y, ok := right.Number(args); ok {
			return f.Holds(cmp.Compare(x, y))
		}
	}
	x, xOK := left.date(args)
	y, yOK := right.date(args)
	return xOK && yOK && f.Holds(compareDates(x, y))
}

// IsPlainComparison reports whether f compares two values as they are.
func (f *Formula) IsPlainComparison() bool {
	return f.Holds != nil && f.Operands[0].Operands == nil && f.Operands[1].Operands == nil
}

// CompareMeasures orders two numbers or dates as a comparison does. It returns 0 for values that do not compare.
func CompareMeasures(x, y value.Value) (order int) {
	leaves := []*Formula{{Arg: 0}, {Arg: 1}}
	f := Formula{Operands: leaves, Holds: func(found int) bool {
		order = found
		return true
	}}
	f.Compare([]value.Value{x, y})
	return order
}

// Test is a property of one value.
type Test uint8

// The tests.
const (
	IsNumber Test = iota
	IsAtom
	IsMeasure // a number or a date
	IsNotMeasure
)

// Holds reports whether v has the property.
func (t Test) Holds(v value.Value) bool {
	switch t {
	case IsNumber:
		return v.Kind() == value.KindNumber
	case IsAtom:
		return v.Kind() == value.KindAtom
	}
	_, date := v.Date()
	return (date || v.Kind() == value.KindNumber) == (t == IsMeasure)
}
