package page

// An Era is a period in which the headword templates had one meaning. The same call can differ between eras: a bare
// {{en-noun}} on "church" gave "churchs" before defaults knew spelling. Syntax that only one era had is read in any.
type Era int

// The eras, oldest first.
const (
	Early Era = iota // before 2013: as A, but nouns too may be given as a stem and an ending
	A                // to November 2020: defaults glue on s, ing and ed
	B                // to 2024: defaults know spelling; +, ++, * and angle brackets
	C                // from 2025: comma lists, inline labels, finer spelling
)

func (e Era) String() string { return [...]string{"A", "A", "B", "C"}[e] }
