package vector

import (
	"slices"
	"sort"

	"github.com/denote-db/denote/kb/internal/column"
	"github.com/denote-db/denote/kb/internal/logic"
	"github.com/denote-db/denote/kb/internal/value"
)

type verdict uint8

const (
	fails verdict = iota
	passes
	varies
)

func verdictOf(holds bool) verdict { return verdict(count(holds)) }

// verdicts says of each code of a dictionary whether its value passes a test.
type verdicts struct {
	stretches []stretch
	each      *column.List[bool] // for the stretches that vary
}

type verdictKey struct {
	test       *logic.Goal
	dictionary *column.Reader
}

// stretch is the codes up to an end.
type stretch struct {
	end     uint32
	verdict verdict
}

// withValue returns a function that gives the arguments of a goal for a value of its one variable.
func withValue(args []logic.Pattern) func(value.Value) []value.Value {
	row := make([]value.Value, len(args))
	return func(v value.Value) []value.Value {
		for i, p := range args {
			if row[i] = p.Text; p.IsVariable() {
				row[i] = v
			}
		}
		return row
	}
}

// newVerdicts uses the order of the dictionary where it can, and then needs to read few of its values.
func newVerdicts(g *logic.Goal, args []logic.Pattern, d *column.Reader) *verdicts {
	v := &verdicts{each: column.Derive(d, func(values []value.Value, results []bool) {
		given := withValue(args)
		for i, cell := range values {
			results[i] = holdsOf(g, given(cell))
		}
	})}
	given, start := withValue(args), 0
	alike := func(end int) {
		if end > start {
			v.add(end, verdictOf(holdsOf(g, given(d.Value(start)))))
		}
		start = max(start, end)
	}
	// Where the values are in the order of the comparison, those on either side of the constant are alike.
	ordered := func(end int, other value.Value) {
		for _, bound := range []int{0, 1} {
			from := start
			alike(from + sort.Search(end-from, func(i int) bool { return logic.CompareMeasures(d.Value(from+i), other) >= bound }))
		}
		alike(end)
	}
	other := args[max(0, slices.IndexFunc(args, logic.Pattern.IsConstant))].Text
	isPlain := g.Op == logic.OpCompare && g.Formula.IsPlainComparison() && other != ""
	switch {
	case g.Op == logic.OpUnify && other != "":
		from, to := d.Range(other, true)
		v.add(from, fails)
		v.add(to, passes)
		v.add(d.Len(), fails)
		return v
	case g.Op == logic.OpTest:
		alike(d.Numbers)
	case isPlain && other.Kind() == value.KindNumber:
		ordered(d.Numbers, other)
	}
	v.add(d.Numbers, varies)
	start = d.Numbers
	switch alike(d.FirstText()); {
	case d.Dates && g.Op == logic.OpTest:
		alike(d.Len())
	case d.Dates && isPlain:
		ordered(d.Len(), other)
	}
	v.add(d.Len(), varies)
	return v
}

// add gives a verdict to the codes up to an end that have none yet.
func (v *verdicts) add(end int, verdict verdict) {
	last := len(v.stretches) - 1
	switch {
	case end == 0 || last >= 0 && uint32(end) <= v.stretches[last].end:
	case last >= 0 && v.stretches[last].verdict == verdict:
		v.stretches[last].end = uint32(end)
	default:
		v.stretches = append(v.stretches, stretch{uint32(end), verdict})
	}
}

func (v *verdicts) stretchOf(code uint32) int {
	return slices.IndexFunc(v.stretches, func(s stretch) bool { return code < s.end })
}

// test fills out for codes that are all in some of the stretches.
func (v *verdicts) test(codes []uint32, first, last int, out []bool) []bool {
	if slices.ContainsFunc(v.stretches[first:last+1], func(s stretch) bool { return s.verdict == varies }) {
		if first == last {
			return v.each.Gather(codes, out)
		}
		for i, code := range codes {
			verdict := v.stretches[v.stretchOf(code)].verdict
			out[i] = verdict == passes || verdict == varies && v.each.At(int(code))
		}
		return out
	}
	// The stretches alternate, so each end that a code is past turns the verdict round.
	if s := v.stretches[first]; s.verdict == passes {
		inRange(codes, 0, s.end, out)
	} else {
		inRange(codes, s.end, noCode, out)
	}
	for _, s := range v.stretches[first+1 : last] {
		for i, code := range codes {
			out[i] = out[i] != (code >= s.end)
		}
	}
	return out
}
