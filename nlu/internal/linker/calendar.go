package linker

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/denote-db/denote/internal/words"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/query"
)

var (
	decade  = regexp.MustCompile(`^(\d\d)?(\d)0s$`)
	quarter = regexp.MustCompile(`^q([1-4])$`)
	// daysAgo are the words for a day, counted back from today.
	daysAgo = map[string]int{"today": 0, "yesterday": 1, "tomorrow": -1}
	// periodsAgo are the words that pick a week, a month, a quarter or a year, counted back from this one.
	periodsAgo = map[string]int{"this": 0, "current": 0, "last": 1, "previous": 1, "next": -1}
)

// Span returns the constant for the dates, or numbers, from one to another.
func Span(from, to kb.Term) kb.Term { return kb.Compound("-", from, to) }

func day(t time.Time) kb.Term { return kb.Atom(t.Format(time.DateOnly)) }

// linkCalendar reads the dates that are no single day, month or year: "July", "Mondays", "the 1990s", "last week".
func (k *linking) linkCalendar(start int) {
	word := func(i int) string {
		if start+i >= len(k.tokens) {
			return ""
		}
		return k.tokens[start+i].Text
	}
	first := word(0)
	for month := time.January; month <= time.December; month++ {
		if name := strings.ToLower(month.String()); first == name || first == name[:3] || first == "sept" && month == time.September {
			k.quantity(start, start+1, kb.Number(float64(month)), meaning.Month)
			if n, err := strconv.Atoi(strings.TrimRight(word(1), "stndrh")); err == nil && n >= 1 && n <= 31 {
				k.quantity(start, start+2, kb.Number(float64(100*int(month)+n)), meaning.Day)
			}
		}
	}
	for weekday := time.Sunday; weekday <= time.Saturday; weekday++ {
		if strings.TrimSuffix(first, "s") == strings.ToLower(weekday.String()) {
			k.quantity(start, start+1, kb.Number(float64((weekday+6)%7+1)), meaning.Weekday)
		}
	}
	if k.roots[start] == "weekend" {
		k.quantity(start, start+1, Span(kb.Number(6), kb.Number(7)), meaning.Weekday)
	}
	if m := quarter.FindStringSubmatch(first); m != nil {
		k.quantity(start, start+1, kb.Number(float64(m[1][0]-'0')), meaning.Quarter)
	}
	if n := slices.Index([]string{"first", "second", "third", "fourth"}, first); n >= 0 && word(1) == "quarter" {
		k.quantity(start, start+2, kb.Number(float64(n+1)), meaning.Quarter)
	}
	if m := decade.FindStringSubmatch(first); m != nil {
		from, _ := strconv.Atoi(m[1] + m[2] + "0") // the pattern has only digits
		if m[1] == "" && start > 0 && k.tokens[start-1].Text == "the" {
			from += 1900
		}
		k.quantity(start, start+1, Span(kb.Number(float64(from)), kb.Number(float64(from+9))), meaning.Between)
	}
	if n, ok := daysAgo[first]; ok {
		k.quantity(start, start+1, day(k.Now.AddDate(0, 0, -n)), meaning.Equal)
		k.insist(start)
	}
	if n, ok := periodsAgo[first]; ok {
		if from, to, ok := period(k.Now, word(1), n); ok {
			// "The last year" is the last in the data.
			if k.quantity(start, start+2, Span(day(from), day(to)), meaning.Between); start == 0 || !slices.Contains([]string{"the", "his", "her", "their", "its", "'s"}, k.tokens[start-1].Text) {
				k.insist(start + 1)
			}
		}
	}
	if first == "last" || first == "past" || first == "previous" {
		k.linkRecent(start)
	}
}

// period returns the first and last day of the week, month, quarter or year that lies some of them before now's.
func period(now time.Time, unit string, ago int) (from, to time.Time, ok bool) {
	months := map[string]int{"month": 1, "quarter": 3, "year": 12}[unit]
	if unit == "week" {
		from = now.AddDate(0, 0, -int(now.Weekday()+6)%7-7*ago)
		return from, from.AddDate(0, 0, 6), true
	}
	if months == 0 {
		return from, to, false
	}
	from = time.Date(now.Year(), now.Month()-time.Month(int(now.Month()-1)%months+months*ago), 1, 0, 0, 0, 0, now.Location())
	return from, from.AddDate(0, months, -1), true
}

// linkRecent reads "past 30 days" and "past week", which end today.
func (k *linking) linkRecent(start int) {
	n, unit := 1, start+1
	if unit < len(k.tokens) {
		if q := words.Quantities([]words.Token{k.tokens[unit].Token}); len(q) > 0 && q[0].IsNumber && q[0].Number < 1e4 {
			n, unit = int(q[0].Number), unit+1
		} else if k.tokens[start].Text != "past" {
			return
		}
	}
	if unit >= len(k.tokens) {
		return
	}
	back, ok := map[string][2]int{"day": {0, 1}, "week": {0, 7}, "month": {1, 0}, "quarter": {3, 0}, "year": {12, 0}}[strings.TrimSuffix(k.tokens[unit].Text, "s")]
	if ok {
		k.quantity(start, unit+1, Span(day(k.Now.AddDate(0, -n*back[0], 1-n*back[1])), day(k.Now)), meaning.Between)
		k.insist(unit)
	}
}

// insist keeps a word of a relative date from being passed over, however empty that leaves the answer.
func (k *linking) insist(at int) {
	if slices.ContainsFunc(k.db.Columns, func(c *query.Column) bool { return c.Kind == kb.DateColumn }) {
		k.clocked = append(k.clocked, at)
	}
}
