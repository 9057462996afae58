package linker

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/denote-db/denote/internal/words"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/lattice"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/model"
	"github.com/denote-db/denote/nlu/internal/query"
	"github.com/denote-db/denote/nlu/internal/units"
)

const (
	// anyNumber is the log probability of a particular number, and anyWord that of each word of a free text.
	anyNumber, anyWord = -3.0, -6.0
	// maxQuota is the largest N of "top N".
	maxQuota = 1000
	// maxFreeText is the most words of a text that is neither quoted nor stored.
	maxFreeText = 4
)

var (
	ordinals  = []string{"second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"}
	numbered  = regexp.MustCompile(`^(\d+)(st|nd|rd|th)$`)
	clock     = regexp.MustCompile(`^(\d+):(\d\d(?:\.\d+)?)(?::(\d\d(?:\.\d+)?))?`)
	timeOfDay = regexp.MustCompile(`^ (\d\d:\d\d(:\d\d)?)`)
	// countWords are the words for numbers that package words does not read.
	countWords = map[string]float64{"once": 1, "single": 1, "twice": 2, "thrice": 3, "multiple": 2, "several": 2}
)

// linkQuantities reads the numbers and dates.
func (k *linking) linkQuantities() {
	var plain []words.Token
	var places []int
	for i, t := range k.tokens {
		if !t.Sign {
			plain, places = append(plain, t.Token), append(places, i)
		}
	}
	for i, start := range places {
		text := plain[i].Text
		if k.onlyCounts(start) {
			continue
		}
		for _, q := range words.Quantities(plain[i:]) {
			end := places[i+q.Len-1] + 1
			if !q.IsNumber {
				k.linkDate(start, end, q.Date)
				continue
			}
			k.quantity(start, end, kb.Number(q.Number), meaning.Equal)
			k.linkMeasure(start, end, q.Number)
			k.linkHour(start, end, q.Number)
			if q.Number >= 1 && q.Number <= maxQuota && q.Number == math.Trunc(q.Number) && !strings.ContainsAny(plain[i].Raw, "$€£%") {
				k.add("AMOUNT", start, end, meaning.OfNumeral(meaning.Quota, int(q.Number)), anyNumber+1-0.5*math.Log(q.Number), nil)
			}
		}
		if n, err := strconv.ParseFloat(strings.TrimSuffix(text, "m"), 64); err == nil && strings.HasSuffix(text, "m") && !slices.ContainsFunc(k.db.Columns, isLength) {
			k.quantity(start, start+1, kb.Number(units.Round(n*1e6)), meaning.Equal)
		}
		if n, ok := countWords[text]; ok {
			k.literal(start, start+1, meaning.OfLiteral(kb.Number(n), nil, meaning.Equal), Number, anyNumber)
		}
		n := slices.Index(ordinals, text) + 2
		if m := numbered.FindStringSubmatch(text); m != nil {
			n, _ = strconv.Atoi(m[1]) // too long a number is 0
		} else if n == 1 && text != "first" {
			n = 0
		}
		if n > 0 {
			k.quantity(start, start+1, kb.Number(float64(n)), meaning.Equal)
		}
		if n > 1 {
			k.add("PLACE", start, start+1, meaning.OfNumeral(meaning.Ordinal, n), anyNumber+1, nil)
		}
		k.linkClock(start)
		k.linkCalendar(start)
	}
}

// linkDate adds a date, with the time of day if one follows it.
func (k *linking) linkDate(start, end int, date string) {
	after := k.tokens[end-1].End
	if time := timeOfDay.FindStringSubmatch(k.question[after:]); time != nil && len(date) == len("2021-03-04") {
		for date += " " + time[1]; end < len(k.tokens) && k.tokens[end].Start < after+len(time[0]); {
			end++
		}
	}
	k.quantity(start, end, kb.Atom(date), meaning.Equal)
}

// linkClock reads 1:30 and 2:05:10 as seconds. Two parts are hours and minutes, or minutes and seconds.
func (k *linking) linkClock(start int) {
	from := k.tokens[start].Start
	m := clock.FindStringSubmatch(k.question[from:])
	if m == nil || start > 0 && k.tokens[start-1].End+1 == from && k.question[from-1] == ':' {
		return
	}
	end := start
	for end < len(k.tokens) && k.tokens[end].Start < from+len(m[0]) {
		end++
	}
	seconds := 0.0
	for _, part := range m[1:] {
		if n, err := strconv.ParseFloat(part, 64); err == nil {
			seconds = 60*seconds + n
		}
	}
	for _, c := range k.db.Columns {
		value, last := seconds, end
		if c.Kind == kb.TimeColumn && m[3] == "" {
			value *= 60
		}
		if c.Kind == kb.TimeColumn && end < len(k.tokens) && (k.tokens[end].Text == "am" || k.tokens[end].Text == "pm") {
			if value, last = math.Mod(value, 12*3600), end+1; k.tokens[end].Text == "pm" {
				value += 12 * 3600
			}
		}
		if c.Kind == kb.TimeColumn || c.Kind == kb.DurationColumn {
			k.implied(start, last, c, kb.Number(value), meaning.Equal, 0)
			k.literal(start, last, meaning.OfLiteral(kb.Number(value), nil, meaning.Equal), Number, anyNumber)
		}
	}
}

// linkHour reads "10 am".
func (k *linking) linkHour(start, end int, hour float64) {
	if end == len(k.tokens) || k.tokens[end].Text != "am" && k.tokens[end].Text != "pm" || hour < 1 || hour > 12 {
		return
	}
	if hour = math.Mod(hour, 12); k.tokens[end].Text == "pm" {
		hour += 12
	}
	for _, c := range k.db.Columns {
		if c.Kind == kb.TimeColumn {
			k.implied(start, end+1, c, kb.Number(3600*hour), meaning.Equal, 0)
		} else if c.Kind == kb.DateColumn && len(c.Samples) > 0 && strings.Contains(c.Samples[0], ":") {
			k.implied(start, end+1, c, kb.Number(hour), meaning.Hour, 0)
		}
	}
}

// quantity adds a number or a date on its own, and as a value of each column that could hold it.
func (k *linking) quantity(start, end int, value kb.Term, op meaning.Operator) {
	k.literal(start, end, meaning.OfLiteral(value, nil, op), Number, anyNumber)
	n := value.Num
	isYear := op == meaning.Equal && n >= 1000 && n < 2200 && n == math.Trunc(n) && !strings.Contains(k.tokens[start].Raw, ",")
	keyed := k.keyedBy(start)
	for _, c := range k.db.Columns {
		within := n >= c.Least && n <= c.Greatest
		switch {
		case keyed != nil && value.Kind == kb.KindNumber && !c.IsTemporal():
			if c.Referent() == keyed.Referent() {
				k.implied(start, end, c, value, op, -1)
			}
		case value.Kind != kb.KindNumber || op != meaning.Equal:
			if c.Kind == kb.DateColumn || c.Kind == kb.YearColumn && op == meaning.Between {
				k.implied(start, end, c, value, op, 0)
			}
		case c.Kind == kb.DateColumn || c.Kind == kb.YearColumn:
			if isYear && within {
				k.implied(start, end, c, value, op, 0)
			} else if isYear {
				k.implied(start, end, c, value, op, -1.5)
			}
		case !c.Numeric || c.Filled == 0:
		case within && isYear && c.Least >= 1000 && c.Greatest < 2200:
			k.implied(start, end, c, value, op, -0.5)
		case within:
			k.implied(start, end, c, value, op, -2)
		case n >= c.Least/3 && n <= 3*c.Greatest && c.IsQuantity():
			k.implied(start, end, c, value, op, -4)
		}
	}
}

// keyedBy returns the key that a number is of, if the word before it is the name of one row: "order 12".
func (k *linking) keyedBy(start int) *query.Column {
	for _, c := range k.candidates {
		if c.end == start && c.column == nil && c.link.Tie == Same && c.link.Omitted == 0 && k.roots[start-1] == k.tokens[start-1].Text &&
			len(c.table.Key) == 1 && c.table.Key[0].Numeric && k.tokens[start].Text[0] <= '9' {
			return c.table.Key[0]
		}
	}
	return nil
}

func (k *linking) implied(start, end int, c *query.Column, value kb.Term, op meaning.Operator, log float64) {
	k.candidates = append(k.candidates, candidate{
		start: start, end: end, table: c.Table, column: c, value: meaning.OfLiteral(value, c, op),
		link: lattice.Link{Tie: Number, Log: log}, score: anyNumber + log,
	})
}

func (k *linking) literal(start, end int, m *meaning.Meaning, tie string, log float64) {
	link := &lattice.Link{Tie: tie, Log: log}
	if tie == Absent {
		link.Draws = []model.Draw{model.TieDraw("casing", tie, "", k.casing(start, end))}
	}
	k.add("LITERAL", start, end, m, log+k.Scores.Log(link.Draws...), link)
}

// linkTexts offers each quotation, run of capitals and stray word as a text that the data need not have.
func (k *linking) linkTexts() {
	quotes := quotations(k.question)
	for start, first := range k.tokens {
		for end := start + 1; end <= len(k.tokens) && !first.Sign; end++ {
			last, casing := k.tokens[end-1], k.casing(start, end)
			text, log := k.question[first.Start:last.End], anyWord*float64(end-start)
			switch {
			case casing == "quoted":
				text, log = strings.TrimSpace(k.question[quotes[first.Quote-1][0]:quotes[first.Quote-1][1]]), anyWord
			case casing == "in a quotation", last.Sign, end-start > maxFreeText:
				continue
			case first.Capital && (last.Capital || last.Text[0] <= '9'):
				if slices.ContainsFunc(k.tokens[start:end], func(t Token) bool { return t.Sign || !t.Capital && t.Text != "of" && t.Text[0] > '9' }) {
					continue
				}
				log = anyWord - 2*float64(end-start-1)
			case first.Text[0] <= '9' && !strings.ContainsFunc(text, func(r rune) bool { return r > '9' || r == '-' }):
				continue
			case !strings.Contains(text, " ") && end-start > 1:
				log = anyWord
			case end-start > 2, end-start == 1 && IsFunctionWord(first.Text) && len(first.Text) > 1, slices.ContainsFunc(k.tokens[start:end], func(t Token) bool { return k.Lexicon.Common[t.Text] && len(t.Text) > 1 }):
				continue
			}
			if end-start > 1 && casing != "quoted" && k.isInPieces(start, end) {
				if !k.linkFullName(start, end, text) {
					k.setApart(start, end)
				}
				continue
			}
			k.literal(start, end, meaning.OfLiteral(kb.Atom(text), nil, meaning.Equal), Absent, log)
			if end-start == 2 && k.linkFullName(start, end, text) {
				continue
			}
			if (casing == "quoted" || casing == "capitals") && !k.isLinked(start, end, Inflected) {
				k.linkAbsent(start, end, text, log)
			}
		}
	}
}

// isInPieces reports whether each word of a span is a value on its own: "Fall 2009".
func (k *linking) isInPieces(start, end int) bool {
	for i := start; i < end; i++ {
		isValue := func(c candidate) bool {
			return c.start == i && c.end == i+1 && c.value != nil && (c.link.Tie == Same || c.link.Tie == Number && c.column.IsTemporal())
		}
		if !particles[k.tokens[i].Text] && !slices.ContainsFunc(k.candidates, isValue) {
			return false
		}
	}
	return k.casing(start, end) != "plain" || end-start == 2
}

// setApart scores each value in a run of capitals as if it stood alone.
func (k *linking) setApart(start, end int) {
	for i := range k.candidates {
		c := &k.candidates[i]
		if c.start >= start && c.end <= end && c.value != nil && c.link.Tie == Same && len(c.link.Draws) == 2 && k.casing(c.start, c.end) == "among capitals" {
			draws := []model.Draw{c.link.Draws[0], model.TieDraw("casing", Same, "", "capitals")}
			c.score, c.link.Draws = c.score+k.Scores.Log(draws...)-k.Scores.Log(c.link.Draws...), draws
		}
	}
}

// linkFullName ties two words to the rows that have them as the two parts of their name, and reports whether any do.
func (k *linking) linkFullName(start, end int, text string) (found bool) {
	for _, t := range k.db.Tables {
		if len(t.Label) == 2 && end-start == 2 && len(k.Spellings(t.Label[0], k.tokens[start].Text)) > 0 && len(k.Spellings(t.Label[1], k.tokens[start+1].Text)) > 0 {
			k.tieValue(len(k.candidates), start, end, Same, 0, t.Label[0], kb.Atom(text), meaning.Equal)
			found = true
		}
	}
	return found
}

// linkAbsent offers a name that the data lacks as a value of the columns that could have held it.
func (k *linking) linkAbsent(start, end int, text string, log float64) {
	key := k.text(start, end)
	for _, c := range k.db.Columns {
		if !holdsText(c) || c.Link != nil {
			continue
		}
		fit := -4.0
		if slices.ContainsFunc(k.columnNames[c.Index].words, func(w nameWord) bool { return w.place != tableWord && isKindOf(key, w.root) }) {
			fit = 0
		} else if label := c.Table.Label; len(label) == 2 && c == label[0] && end-start == 2 {
			fit = -0.5
		} else if c.IsLabel() {
			fit = -2
		}
		k.tieValue(len(k.candidates), start, end, Absent, log+fit+3, c, kb.Atom(text), meaning.Equal)
	}
}
