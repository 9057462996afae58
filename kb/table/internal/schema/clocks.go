package schema

import (
	"math"
	"strings"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/kb/table/internal/cell"
	"github.com/denote-db/denote/kb/table/internal/sheet"
)

// clockOf reads a folded cell as a Clock, past any footnote and a short word after it: a time zone, or the NR of a record.
func clockOf(folded string) (cell.Clock, bool) {
	text := cell.StripNotes(folded)
	clock, ok := cell.ParseClock(text)
	if at := strings.LastIndexByte(text, ' '); !ok && at > 0 && len(text)-at <= 5 && !strings.ContainsAny(text[at:], "0123456789") {
		return cell.ParseClock(text[:at])
	}
	return clock, ok
}

// someClock reports whether any cell is a Clock that passes the test.
func (c *Column) someClock(test func(cell.Clock) bool) bool {
	return c.some(func(folded string) bool {
		clock, ok := clockOf(folded)
		return ok && test(clock)
	})
}

// readClocks reads a column of times of day or of durations: the chosen kind, or else what header and cells suggest.
func (c *Column) readClocks(chosen Kind) bool {
	spans := c.some(func(folded string) bool {
		_, parts := cell.ParseSpan(folded)
		return parts > 1 && folded[len(folded)-1] > '9'
	}) &&
		!c.some(func(folded string) bool {
			return strings.ContainsAny(folded, `'′`) && !strings.Contains(folded, "h") && !c.says("time duration")
		})
	if chosen == "" && (c.says("score result ratio odds scale verse") && !c.someClock(func(k cell.Clock) bool { return k.Fraction || k.Parts == 3 }) ||
		!spans && !c.someClock(func(cell.Clock) bool { return true })) {
		return false
	}
	kind, parse := kb.TimeColumn, parseTime
	if chosen == Duration || chosen == "" && (spans || !c.holdsTimesOfDay()) {
		kind, parse = kb.DurationColumn, c.durationParser()
	}
	if chosen == "" && !c.mostly(func(folded string) bool { _, ok := parse("", folded); return ok }) {
		return false
	}
	c.readAs(kind, parse)
	if kind == kb.DurationColumn && !c.saysHours() && !c.someClock(func(k cell.Clock) bool { return k.Fraction || k.Parts == 3 }) && !spans {
		c.Table.notef("%q is read as minutes and seconds; (h:mm) in its header makes it hours and minutes, and --kind %s times of day", c.Title, c.Flag("time"))
	}
	return true
}

func (c *Column) holdsTimesOfDay() bool {
	switch {
	case c.someClock(func(k cell.Clock) bool { return k.Meridiem }):
		return true
	case c.someClock(func(k cell.Clock) bool { return !k.IsTimeOfDay() }),
		c.says("duration length runtime running elapsed lap pace total best gap delta spent hours minutes split"):
		return false
	case c.says("start end begin departure arrival departs arrives depart arrive kickoff kick open opens opening close closes closing " +
		"at day local utc gmt clock sunrise sunset from to until hour slot timeslot"), c.Table.Typed() && c.declared() == sheet.Time:
		return true
	}
	// People meet on the five minutes, and a clock pads its hours.
	return !c.someClock(func(k cell.Clock) bool { return math.Mod(k.Seconds(false), 300) != 0 }) ||
		!c.someClock(func(k cell.Clock) bool { return k.Fraction || !k.Padded && k.Seconds(false) < 10*3600 }) &&
			c.someClock(func(k cell.Clock) bool { return k.Seconds(false) >= 6*3600 })
}

func parseTime(_, folded string) (kb.Term, bool) {
	if folded == "noon" {
		folded = "12:00"
	}
	clock, ok := clockOf(folded)
	return kb.Number(clock.Seconds(false)), ok && clock.IsTimeOfDay()
}

func (c *Column) saysHours() bool {
	unit, _, _ := strings.Cut(c.Unit, ":")
	return c.says("hours") || unit == "h" || unit == "hh" || unit == "hr" || unit == "hrs" || unit == "hours"
}

// durationParser reads 1:02.5, 1h 30m and, among times that are kept to a fraction of a second, 58.4.
func (c *Column) durationParser() parser {
	minutesFirst, bare := !c.saysHours(), c.someClock(func(k cell.Clock) bool { return k.Fraction })
	return func(_, folded string) (kb.Term, bool) {
		if clock, ok := clockOf(folded); ok {
			return kb.Number(math.Round(clock.Seconds(minutesFirst)*1e6) / 1e6), !clock.Meridiem
		}
		text := cell.StripNotes(folded)
		if seconds, ok := cell.Numeral(text); ok {
			return kb.Number(seconds), bare
		}
		seconds, parts := cell.ParseSpan(text)
		return kb.Number(seconds), parts > 1 || parts == 1 && !strings.HasSuffix(text, " m")
	}
}
