package words

// Quantity is one reading of some tokens as a number, a date or both.
type Quantity struct {
	Len      int // tokens read
	Number   float64
	Date     string // ISO, possibly partial; "" if the tokens are no date
	IsNumber bool
}

// Quantities returns the readings that start at tokens[0]. A percentage is its number of per cent, and a year is
// both a number and a date. No reading stops in the middle of a number, as "2.5" would in "2.5 million", and a date
// such as 03/04/2025, whose day and month could be either way round, has none.
func Quantities(tokens []Token) []Quantity {
	if len(tokens) == 0 {
		return nil
	}
	readings := numbers(tokens)
	if year := readYear(tokens[0]); year != "" && len(readings) > 0 && readings[0].Len == 1 {
		readings[0].Date = year
	}
	if date, n := readDate(tokens); n > 0 {
		readings = append(readings, Quantity{Len: n, Date: date})
	}
	return readings
}

// phrase is a run of tokens that can be read past its end.
type phrase []Token

// word returns the text at i, or "" if the phrase has ended or a break comes before it.
func (p phrase) word(i int) string {
	if i >= len(p) || i > 0 && p[i].Break {
		return ""
	}
	return p[i].Text
}

// skip returns the position after words if they all stand at i, and otherwise i.
func (p phrase) skip(i int, words ...string) int {
	for n, word := range words {
		if p.word(i+n) != word {
			return i
		}
	}
	return i + len(words)
}
