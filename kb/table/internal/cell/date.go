package cell

import (
	"strconv"
	"strings"
	"time"
)

// Order is an order of day, month and year.
type Order uint8

// The orders that a date written in digits may have.
const (
	DMY Order = iota
	MDY
	YMD
)

// Orders lists every Order.
var Orders = [...]Order{DMY, MDY, YMD}

func (o Order) String() string { return [...]string{"dmy", "mdy", "ymd"}[o] }

// Date is the readings of a cell as a date.
type Date struct {
	ISO       [3]string // by Order: 2021-03-04 or 2021-03; empty where that order gives no date
	Dotted    bool      // written as 04.03.2021, which by convention has the day first
	ShortYear bool      // the century was supplied
	Clock     string    // what follows the date, if it is a time of day other than midnight
}

// CenturyPivot is the first two-digit year that is read as 19xx.
const CenturyPivot = 50

// ParseDate reads a folded cell such as 2021-03-04, 4/3/21, 4 march 2021, mar 4th, 2021 or march 2021.
// A weekday before the date and a time after it are no part of ISO.
func ParseDate(folded string) (d Date, ok bool) {
	if len(folded) < 6 || len(folded) > 64 {
		return d, false
	}
	text, clock := cutTime(folded)
	if strings.ContainsFunc(clock, func(r rune) bool { return !strings.ContainsRune("0:.+z utcam", r) }) {
		d.Clock = clock
	}
	if isISO(text) { // most dates, and worth a short cut
		d.ISO = [3]string{text, text, text}
		return d, true
	}
	var buffer [3]string
	numbers, month, ok := splitDate(text, buffer[:0])
	if !ok {
		return d, false
	}
	every := func(iso string) { d.ISO = [3]string{iso, iso, iso} }
	switch {
	case month != "" && len(numbers) == 1 && len(numbers[0]) == 4:
		every(isoDate(numbers[0], month, ""))
	case month != "" && len(numbers) == 2 && len(numbers[0]) == 4:
		every(isoDate(numbers[0], month, numbers[1]))
	case month != "" && len(numbers) == 2:
		every(isoDate(numbers[1], month, numbers[0]))
		d.ShortYear = len(numbers[1]) == 2
	case month != "" || len(numbers) < 2:
	case len(numbers) == 2 && len(numbers[0]) == 4 && len(numbers[1]) == 2 && strings.ContainsAny(text, "-/"):
		every(isoDate(numbers[0], numbers[1], ""))
	case len(numbers) == 2 && len(numbers[1]) == 4 && strings.Contains(text, "/"):
		every(isoDate(numbers[1], numbers[0], ""))
	case len(numbers) == 2:
	case len(numbers[0]) == 4:
		every(isoDate(numbers[0], numbers[1], numbers[2]))
	default:
		d.ISO[DMY] = isoDate(numbers[2], numbers[1], numbers[0])
		d.ISO[MDY] = isoDate(numbers[2], numbers[0], numbers[1])
		d.ShortYear, d.Dotted = len(numbers[2]) == 2, strings.Contains(text, ".")
		if d.ShortYear {
			d.ISO[YMD] = isoDate(numbers[0], numbers[1], numbers[2])
		}
	}
	return d, d.ISO != [3]string{}
}

// afterSerials is a spreadsheet's count of days for 2100.
const afterSerials = "73051"

// DateOfNumber reads digits that are a date only in a column known to hold dates: a year,
// 20210304, or a spreadsheet's count of days.
func DateOfNumber(digits string) (iso string, ok bool) {
	switch {
	case !allDigits(digits) || digits[0] == '0':
	case len(digits) == 4:
		iso = digits
	case len(digits) == 8:
		iso = isoDate(digits[:4], digits[4:6], digits[6:])
	case len(digits) == 5 && digits < afterSerials:
		days, _ := strconv.Atoi(digits)
		iso = time.Date(1899, 12, 30+days, 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
	}
	return iso, iso != ""
}

// IsDateOfNumber reports whether DateOfNumber accepts the digits.
func IsDateOfNumber(digits string) bool {
	if len(digits) == 5 {
		return allDigits(digits) && digits[0] != '0' && digits < afterSerials
	}
	_, ok := DateOfNumber(digits)
	return ok
}

// isISO reports whether a text is a date such as 2021-03-04, on a day that every year has.
func isISO(text string) bool {
	if len(text) != len(time.DateOnly) || text[4] != '-' || text[7] != '-' || text[0] == '0' ||
		!allDigits(text[:4]) || !allDigits(text[5:7]) || !allDigits(text[8:]) {
		return false
	}
	month, day := 10*(text[5]-'0')+text[6]-'0', 10*(text[8]-'0')+text[9]-'0'
	return 1 <= month && month <= 12 && 1 <= day && day <= [...]byte{31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31}[month-1]
}

// cutTime splits "2021-03-04t10:00" before its time of day.
func cutTime(text string) (date, clock string) {
	colon := strings.IndexByte(text, ':')
	if colon < 0 {
		return text, ""
	}
	start := strings.LastIndexAny(text[:colon], " t")
	if start < 0 || !allDigits(text[start+1:colon]) {
		return text, ""
	}
	return strings.TrimSuffix(text[:start], " at"), text[start+1:]
}

// splitDate appends a date's runs of digits to numbers, and finds the number of a month it names.
func splitDate(text string, numbers []string) (_ []string, month string, ok bool) {
	for i := 0; i < len(text); {
		start, c := i, text[i]
		switch {
		case isDigit(c):
			for i < len(text) && isDigit(text[i]) {
				i++
			}
			if len(numbers) == 3 {
				return nil, "", false
			}
			numbers = append(numbers, text[start:i])
		case 'a' <= c && c <= 'z':
			for i < len(text) && 'a' <= text[i] && text[i] <= 'z' {
				i++
			}
			if number, known := months[text[start:i]]; known && month == "" {
				month = number
			} else if !dateFillers[text[start:i]] {
				return nil, "", false
			}
		case strings.IndexByte(" -/.,'", c) >= 0:
			i++
		default:
			return nil, "", false
		}
	}
	return numbers, month, true
}

var dateFillers = wordSet("st nd rd th of the mon tue tues wed thu thur thurs fri sat sun " +
	"monday tuesday wednesday thursday friday saturday sunday")

var months = func() map[string]string {
	numbers := map[string]string{"sept": "9"}
	for month := time.January; month <= time.December; month++ {
		name, number := strings.ToLower(month.String()), strconv.Itoa(int(month))
		numbers[name], numbers[name[:3]] = number, number
	}
	return numbers
}()

// isoDate joins runs of digits into a date, or returns "" if the calendar has none such.
// An empty day gives the month alone.
func isoDate(year, month, day string) string {
	if len(year) != 2 && len(year) != 4 || len(month) > 2 || len(day) > 2 {
		return ""
	}
	y, _ := strconv.Atoi(year)
	m, _ := strconv.Atoi(month)
	d, length := 1, len("2021-03")
	if day != "" {
		d, _ = strconv.Atoi(day)
		length = len(time.DateOnly)
	}
	if len(year) == 2 {
		if y += 1900; y < 1900+CenturyPivot {
			y += 100
		}
	}
	date := time.Date(y, time.Month(m), d, 0, 0, 0, 0, time.UTC)
	if y < 1000 || int(date.Month()) != m || date.Day() != d {
		return ""
	}
	return date.Format(time.DateOnly)[:length]
}
