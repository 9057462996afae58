package value

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

// If this test fails, stores on users' disks can no longer be read.
func TestTheEncodingHasNotChanged(t *testing.T) {
	got := Compound("f", Atom("a\x00\x01é"), Number(1), Number(-2), Var("_"))
	const want = "\x04f\x00" + "\x03a\x01\x01\x01\x02é\x00" + "\x02\xbf\xf0\x00\x00\x00\x00\x00\x00" +
		"\x02\x3f\xff\xff\xff\xff\xff\xff\xff" + Wildcard + "\x00"
	if got != want {
		t.Errorf("got %q", got)
	}
	if Number(math.Copysign(0, -1)) != Number(0) {
		t.Error("there are two zeros")
	}
}

func TestEncodingKeepsOrderAndParts(t *testing.T) {
	texts := rapid.StringOf(rapid.SampledFrom([]rune("\x00\x01\x02aé")))
	numbers := rapid.Float64Range(-math.MaxFloat64, math.MaxFloat64)
	rapid.Check(t, func(t *rapid.T) {
		a, b, x, y := texts.Draw(t, "a"), texts.Draw(t, "b"), numbers.Draw(t, "x"), numbers.Draw(t, "y")
		if cmp.Compare(Atom(a), Atom(b)) != cmp.Compare(a, b) || cmp.Compare(Number(x), Number(y)) != cmp.Compare(x, y) {
			t.Fatal("the order changed")
		}
		args := []Value{Number(x), Compound(b, Atom(a), Number(y)), Atom(b)}
		if v := Compound(a, args...); v.Name() != a || !slices.Equal(v.Args(), args) || args[0].Float() != x {
			t.Fatalf("%q comes apart wrongly", v)
		}
	})
}

func TestDate(t *testing.T) {
	for text, want := range map[string]bool{
		"2021": true, "2021-03": true, "2021-03-04": true, "2021-03-04 09:30": true, "2021-03-04T09:30:00": true,
		"": false, "202": false, "2021-": false, "20210304": false, "2021/03": false, "2021-03-04 is late": false,
	} {
		if _, got := Atom(text).Date(); got != want {
			t.Errorf("%q: got %v", text, got)
		}
	}
}
