package cell

import (
	"strconv"
	"strings"
)

// Clock is a cell such as 17:40, 5:40 pm, 1:02.5 or 2:03:59.
type Clock struct {
	parts    [3]float64
	Parts    int  // 2 or 3; 1 for 5 pm
	Meridiem bool // it says am or pm, and the first part is the hour of 24
	Fraction bool // the last part has one, so it counts seconds
	Padded   bool // the first part has a leading zero
}

// ParseClock reads a folded cell of numbers parted by colons.
func ParseClock(folded string) (c Clock, ok bool) {
	text, afternoon := folded, false
	if strings.HasSuffix(text, "m") || strings.HasSuffix(text, "m.") {
		for _, suffix := range [...]string{"am", "a.m.", "a.m", "pm", "p.m.", "p.m"} {
			if rest, found := strings.CutSuffix(folded, suffix); found {
				text, afternoon, c.Meridiem = strings.TrimSpace(rest), suffix[0] == 'p', true
			}
		}
	}
	c.Padded = strings.HasPrefix(text, "0") && !strings.HasPrefix(text, "0:")
	for more := true; more; c.Parts++ {
		var part string
		part, text, more = strings.Cut(text, ":")
		whole, fraction, fractional := strings.Cut(part, ".")
		if c.Parts == len(c.parts) || !allDigits(whole) || len(whole) > 4 || fractional && (more || c.Parts == 0 || !allDigits(fraction)) ||
			c.Parts > 0 && (len(whole) != 2 || whole >= "60") {
			return c, false
		}
		c.parts[c.Parts], _ = strconv.ParseFloat(part, 64)
		c.Fraction = fractional
	}
	if !c.Meridiem {
		return c, c.Parts > 1
	}
	hour := int(c.parts[0])
	if c.parts[0] = float64(hour % 12); afternoon {
		c.parts[0] += 12
	}
	return c, hour <= 12
}

// Seconds reads the first part as hours, or, of two parts, as minutes.
func (c Clock) Seconds(minutesFirst bool) float64 {
	if c.Parts == 2 && !c.Meridiem && (minutesFirst || c.Fraction) {
		return 60*c.parts[0] + c.parts[1]
	}
	return 3600*c.parts[0] + 60*c.parts[1] + c.parts[2]
}

// IsTimeOfDay reports whether a clock on the wall could show it.
func (c Clock) IsTimeOfDay() bool {
	return c.Seconds(false) <= 24*3600 && (c.Parts != 2 || !c.Fraction)
}

// Moment returns the date in an order with its time of day, as 2021-03-04 17:40:00. A time zone is passed over.
func (d Date) Moment(order Order) string {
	iso, text := d.ISO[order], d.Clock
	if len(iso) != len("2021-03-04") || text == "" {
		return iso
	}
	if len(text) == len("17:40:00") && text[2] == ':' && text[5] == ':' && text < "24" && text[3] < '6' && text[6] < '6' &&
		allDigits(text[:2]) && allDigits(text[3:5]) && allDigits(text[6:]) {
		return iso + " " + text
	}
	c, ok := ParseClock(text)
	for !ok && text != "" {
		text = text[:max(0, strings.LastIndexAny(text, "z+- "))]
		c, ok = ParseClock(text)
	}
	seconds := int(c.Seconds(false))
	if !ok || !c.IsTimeOfDay() || seconds == 24*3600 {
		return iso
	}
	moment := iso + formatClock(seconds)
	if _, fraction, _ := strings.Cut(strconv.FormatFloat(c.parts[2], 'f', -1, 64), "."); fraction != "" {
		moment += "." + fraction
	}
	return moment
}

// MomentOfNumber is DateOfNumber, but also reads the fraction of a spreadsheet's day as a time.
func MomentOfNumber(text string) (iso string, ok bool) {
	days, fraction, _ := strings.Cut(text, ".")
	iso, ok = DateOfNumber(days)
	part, err := strconv.ParseFloat("0."+fraction, 64)
	if seconds := min(int(part*86400+0.5), 86399); ok && len(days) == 5 && seconds > 0 {
		iso += formatClock(seconds)
	}
	return iso, ok && err == nil && (fraction == "" || len(days) == 5)
}

func formatClock(seconds int) string {
	digits := func(n int) (byte, byte) { return byte('0' + n/10), byte('0' + n%10) }
	text := []byte(" 00:00:00")
	text[1], text[2] = digits(seconds / 3600)
	text[4], text[5] = digits(seconds / 60 % 60)
	text[7], text[8] = digits(seconds % 60)
	return string(text)
}
