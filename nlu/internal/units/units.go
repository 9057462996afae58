// Package units converts between the units that questions and columns use.
package units

import (
	"strconv"
	"strings"
	"sync"
)

// Unit is a measure of one dimension. The zero Unit is none.
type Unit struct {
	Name      string
	dimension string
	// A value is worth value*size + offset of the dimension's first unit.
	size, offset float64
}

// Percent is a hundredth.
var Percent = Unit{Name: "%", dimension: "share", size: 0.01}

// Stated is a unit that a question names, after a number or as what the answer should be in.
type Stated struct {
	Unit
	Start, End int // words
	Number     float64
	Asked      bool // it follows no number
}

// The dimensions, each with lines of a size and its names in the singular. A currency converts to no other.
const table = `
length: 1 m, meter, metre; 1000 km, kilometer, kilometre; 0.01 cm, centimeter, centimetre; 0.001 mm, millimeter, millimetre; 1609.344 mile, mi; 0.3048 foot, ft, feet; 0.0254 inch, inches; 0.9144 yard, yd; 1852 nautical mile, nmi
area: 1 m2, sqm, sq m, square meter, square metre; 1e6 km2, sq km, sqkm, square km, square kilometer, square kilometre; 1e4 hectare, ha; 4046.8564224 acre; 2589988.110336 square mile, sq mi, mi2; 0.09290304 square foot, square feet, sq ft, sqft, ft2
mass: 1 kg, kilogram, kilo; 0.001 g, gram; 1e-6 mg, milligram; 1000 tonne, metric ton; 0.45359237 lb, lbs, pound; 0.028349523125 oz, ounce
volume: 1 l, liter, litre; 0.001 ml, milliliter, millilitre; 0.01 cl; 3.785411784 gallon, gal
time: 1 second, s, sec; 0.001 ms, millisecond; 60 minute, min; 3600 hour, hr, h; 86400 day; 604800 week
calendar: 1 month; 12 year, yr
speed: 1 km/h, km h, kmh, kph, km per hour, kilometer per hour; 1.609344 mph, mile per hour; 3.6 m/s, m s, meter per second; 1.852 knot, kn
data: 1 byte; 1e3 kb, kilobyte; 1e6 mb, megabyte; 1e9 gb, gigabyte; 1e12 tb, terabyte
power: 1 watt, w; 1e3 kw, kilowatt; 1e6 mw, megawatt; 1e9 gw, gigawatt; 745.69987158 hp
energy: 1 kwh; 0.001 wh; 1e3 mwh; 1e6 gwh
dollars: 1 dollar, usd, $, us$
euros: 1 euro, eur, €`

var named = sync.OnceValue(func() map[string]Unit {
	all := map[string]Unit{}
	add := func(u Unit, names string) {
		u.Name, _, _ = strings.Cut(names, ", ")
		for name := range strings.SplitSeq(names, ", ") {
			all[name] = u
		}
	}
	for line := range strings.SplitSeq(strings.TrimSpace(table), "\n") {
		dimension, sizes, _ := strings.Cut(line, ": ")
		for entry := range strings.SplitSeq(sizes, "; ") {
			number, names, _ := strings.Cut(entry, " ")
			size, _ := strconv.ParseFloat(number, 64) // a test reads the table
			add(Unit{dimension: dimension, size: size}, names)
		}
	}
	add(Percent, "%, percent, per cent, pct")
	add(Unit{dimension: "temperature", size: 1}, "°c, c, celsius, degree celsius, degree c, centigrade")
	add(Unit{dimension: "temperature", size: 5.0 / 9, offset: -160.0 / 9}, "°f, f, fahrenheit, degree fahrenheit, degree f")
	return all
})

// Named returns the unit of a name, in the singular or the plural.
func Named(name string) (Unit, bool) {
	name = strings.ReplaceAll(strings.ToLower(name), "²", "2")
	u, ok := named()[name]
	for _, singular := range []string{strings.TrimSuffix(name, "s"), strings.Replace(name, "s ", " ", 1)} {
		if !ok && len(singular) > 1 {
			u, ok = named()[singular]
		}
	}
	return u, ok
}

// Measures reports whether the unit is one of a dimension, such as "mass".
func (u Unit) Measures(dimension string) bool { return u.dimension == dimension }

// Converts reports whether a value can be put in another unit.
func (u Unit) Converts(to Unit) bool { return u.dimension != "" && u.dimension == to.dimension }

// Conversion returns what a value must be multiplied by, and what must then be added, to put it in another unit.
func (u Unit) Conversion(to Unit) (factor, shift float64) {
	return Round(u.size / to.size), Round((u.offset - to.offset) / to.size)
}

// Convert returns a value in another unit.
func (u Unit) Convert(value float64, to Unit) float64 {
	return Round((value*u.size + u.offset - to.offset) / to.size)
}

// Round drops the last digits, which are the noise of binary arithmetic: 0.07 must equal 7%.
func Round(x float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 12, 64), 64) // it reads what was just written
	return rounded
}
