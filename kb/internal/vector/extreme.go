package vector

import (
	"github.com/denote-db/denote/kb/internal/column"
	"github.com/denote-db/denote/kb/internal/logic"
	"github.com/denote-db/denote/kb/internal/value"
)

// candidate is the best value so far for a minimum or a maximum, in the forms that are quick to compare.
type candidate struct {
	dictionary *column.Reader
	code       uint32
	class      logic.Class
	number     float64
	hasNumber  bool
}

func (c *candidate) offerTo(t *logic.Tally, greatest bool) {
	if c.dictionary != nil {
		t.Offer(c.dictionary.Value(int(c.code)), greatest)
	}
	if c.hasNumber {
		t.Offer(value.Number(c.number), greatest)
	}
}

// noteExtremes offers the value of each row to its group.
func (w *worker) noteExtremes(v vector, groups []uint32, greatest bool, candidates []candidate, tallies []logic.Tally) {
	switch v.kind {
	case codedVector:
		for i, class := range w.classes(v) {
			c, code := &candidates[groups[i]], v.codes[i]
			if c.dictionary != v.dictionary {
				c.offerTo(&tallies[groups[i]], greatest)
				c.dictionary, c.code, c.class = v.dictionary, code, logic.Class(class)
			} else if class := logic.Class(class); class < c.class || class == c.class && code > c.code == greatest {
				c.code, c.class = code, class
			}
		}
	case numberVector:
		for i, n := range v.numbers {
			if c := &candidates[groups[i]]; !c.hasNumber || n > c.number == greatest {
				c.number, c.hasNumber = n, true
			}
		}
	default:
		for i, group := range groups {
			tallies[group].Offer(v.at(i), greatest)
		}
	}
}

// classes returns the logic.Class of each row of a coded vector.
func (w *worker) classes(v vector) []uint32 {
	d, out := v.dictionary, w.integers.take(len(v.codes))
	var texts *column.List[logic.Class]
	if !d.Dates {
		texts = w.textClasses.get(d, func() *column.List[logic.Class] {
			return column.Derive(d, func(values []value.Value, classes []logic.Class) {
				for i, v := range values {
					classes[i] = logic.ClassOf(v)
				}
			})
		})
	}
	numbers, firstText := uint32(d.Numbers), uint32(d.FirstText())
	for i, code := range v.codes {
		switch {
		case code < numbers:
			out[i] = uint32(logic.ClassNumber)
		case code < firstText:
			out[i] = uint32(logic.ClassMissing)
		case texts == nil:
			out[i] = uint32(logic.ClassDate)
		default:
			out[i] = uint32(texts.At(int(code)))
		}
	}
	return out
}
