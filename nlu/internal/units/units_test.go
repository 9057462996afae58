package units

import (
	"math"
	"testing"
)

func TestConvertsKnownValues(t *testing.T) {
	for _, c := range []struct {
		value    float64
		from, to string
		want     float64
	}{
		{1, "miles", "km", 1.609344}, {6, "feet", "cm", 182.88}, {2, "hours", "min", 120}, {212, "°F", "celsius", 100},
		{1, "km²", "hectares", 100}, {16, "ounces", "lbs", 1}, {18, "months", "years", 1.5}, {36, "kilometers per hour", "m/s", 10},
	} {
		from, _ := Named(c.from)
		to, _ := Named(c.to)
		if got := from.Convert(c.value, to); !from.Converts(to) || got != c.want {
			t.Errorf("%v %s is %v %s, want %v", c.value, c.from, got, c.to, c.want)
		}
	}
}

func TestEveryConversionHasAnInverse(t *testing.T) {
	for _, from := range named() {
		for _, to := range named() {
			factor, shift := from.Conversion(to)
			if back := to.Convert(7*factor+shift, from); from.Converts(to) && !(math.Abs(back-7) < 1e-6) {
				t.Fatalf("7 %s comes back from %s as %v", from.Name, to.Name, back)
			}
		}
	}
}
