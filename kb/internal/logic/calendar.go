package logic

import (
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/denote-db/denote/kb/internal/value"
)

const (
	dayLength     = len("2021-03-04")
	secondsPerDay = 24 * 60 * 60
)

// ofDate makes a function of an ISO date's text into one of a value.
func ofDate(part func(date string) (float64, bool)) func(value.Value, float64) (float64, bool) {
	return func(v value.Value, _ float64) (float64, bool) {
		if date, ok := v.Date(); ok {
			return part(date)
		}
		return 0, false
	}
}

// dateField reads the digits at a position of a date, which must make a number in a range.
func dateField(date string, start, least, greatest int) (float64, bool) {
	digits := digitsAt(date, start)
	if digits == 0 {
		return 0, false
	}
	n, err := strconv.Atoi(date[start : start+digits])
	return float64(n), err == nil && least <= n && n <= greatest
}

func yearOf(date string) (float64, bool) { return dateField(date, 0, 0, 9999) }

func monthOf(date string) (float64, bool) { return dateField(date, len("2021-"), 1, 12) }

func dayOf(date string) (float64, bool) { return dateField(date, len("2021-03-"), 1, 31) }

func hourOf(date string) (float64, bool) { return dateField(date, dayLength+1, 0, 24) }

func quarterOf(date string) (float64, bool) {
	month, ok := monthOf(date)
	return math.Ceil(month / 3), ok
}

func midnightOf(date string) (time.Time, bool) {
	year, _ := yearOf(date)
	month, monthOK := monthOf(date)
	day, dayOK := dayOf(date)
	return time.Date(int(year), time.Month(month), int(day), 0, 0, 0, 0, time.UTC), monthOK && dayOK
}

// weekdayOf counts from 1 for Monday.
func weekdayOf(date string) (float64, bool) {
	midnight, ok := midnightOf(date)
	return float64((midnight.Weekday()+6)%7 + 1), ok
}

// daysOf returns the days since 1970, with the time, to the second, as a fraction. It ignores a time zone.
func daysOf(date string) (float64, bool) {
	midnight, ok := midnightOf(date)
	seconds := float64(midnight.Unix())
	for start, unit := dayLength+1, 3600.0; unit >= 1; unit /= 60 {
		n, _ := dateField(date, start, 0, 60)
		seconds += n * unit
		end := start + digitsAt(date, start)
		if end >= len(date) || date[end] != ':' {
			break
		}
		start = end + 1
	}
	return seconds / secondsPerDay, ok
}

// compareDates orders two dates by their common prefix, whether a space or a T comes before the time.
func compareDates(x, y string) int {
	n := min(len(x), len(y))
	if n > dayLength && x[:dayLength] == y[:dayLength] {
		return strings.Compare(x[dayLength+1:n], y[dayLength+1:n])
	}
	return strings.Compare(x[:n], y[:n])
}
