package cell

import (
	"math"
	"strconv"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"
)

func TestShortCutsAgreeWithTheLongWay(t *testing.T) {
	for _, text := range []string{"", "NULL", "N/A", "#n/a", `\N`, "-", "--", "–", "—", "(Null)", "<NULL>", "<NA>", "(Blank)"} {
		if !IsNull(Fold(text)) || !MayBeNull(text) {
			t.Errorf("%q is not null", text)
		}
	}
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringMatching(`[0-9]{1,9}(\.[0-9]{1,7})?`).Draw(t, "text")
		want, _ := parseNumber(text)
		if got, ok := Plain(text); ok && (!want.Valid[Point] || got != want.Value[Point]) {
			t.Errorf("%q is %v, and the long way %v", text, got, want)
		}
	})
}

func TestClean(t *testing.T) {
	for text, want := range map[string]string{
		"  Ann \t Lee\u00a0": "Ann Lee",
		"Jose\u0301":         "José",
		"two\nlines":         "two lines",
		"\x1b[31mred\x1b[0m": "red",
		"a\x00\u202eb":       "a b",
		"Ｏｓｌｏ":               "Oslo",
		`="007"`:             "007",
		"'007":               "007",
		`="a"&"b"`:           `="a"&"b"`,
		"'tis":               "'tis",
	} {
		if got := Clean(text); got != want {
			t.Errorf("Clean(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestParseNumber(t *testing.T) {
	// A reading is the value with a decimal point, with a decimal comma, and the unit.
	for text, want := range map[string]string{
		"12": "12 12 ", "-0": "0 0 ", "+3.5": "3.5 - ", "3,5": "- 3.5 ", ".5": "0.5 - ", "0,125": "- 0.125 ",
		"1,234": "1234 1.234 ", "1.234": "1.234 1234 ", "1,234.5": "1234.5 - ", "1.234,5": "- 1234.5 ",
		"1 234,5 €": "- 1234.5 €", "1'234.50": "1234.5 - ", "12,34,567": "1234567 - ", "1,234,567": "1234567 - ",
		"$60k": "60000 60000 $", "-$5": "-5 -5 $", "$-5": "-5 -5 $", "($1.50)": "-1.5 - $", "5-": "-5 -5 ", "−2": "-2 -2 ",
		"usd 7": "7 7 usd", "$1.2m": "1200000 - $", "15%": "15 15 %", "12 kg": "12 12 kg", "5.2e+04": "52000 - ",
		"": "", "abc": "", "12e4": "", "1,23,4": "", "1.2.3": "", "3d": "", "a1": "", "2021-03-04": "", "555 1234": "",
		"--5": "", "1e+999": "", "inf": "", "1_000": "", "$5 kg": "",
	} {
		got := ""
		if n, ok := ParseNumber(text); ok {
			readings := [2]string{"-", "-"}
			for mark, valid := range n.Valid {
				if valid {
					readings[mark] = strconv.FormatFloat(n.Value[mark], 'f', -1, 64)
				}
			}
			got = strings.Join([]string{readings[Point], readings[Comma], n.Unit}, " ")
		}
		if got != want {
			t.Errorf("ParseNumber(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestDatesReadBackInEverySpelling(t *testing.T) {
	layouts := map[string]Order{
		time.DateOnly: DMY, "2006/1/2": MDY, "02/01/2006": DMY, "1/2/2006": MDY, "2.1.2006": DMY, "02-01-06": DMY, "06/01/02": YMD,
		"2 January 2006": MDY, "Jan 2, 2006": DMY, "02-Jan-06": DMY, "Monday, 2 Jan 2006": DMY, time.RFC3339: DMY, "1/2/2006 3:04 PM": MDY,
	}
	rapid.Check(t, func(t *rapid.T) {
		day := time.Date(1950, 1, rapid.IntRange(1, 36000).Draw(t, "day"), 14, 30, 0, 0, time.UTC)
		for layout, order := range layouts {
			text := Fold(day.Format(layout))
			if d, _ := ParseDate(text); d.ISO[order] != day.Format(time.DateOnly) {
				t.Fatalf("ParseDate(%q) = %v", text, d)
			}
		}
	})
}

func TestParseDate(t *testing.T) {
	for text, want := range map[string][3]string{
		"03/04/2025": {"2025-04-03", "2025-03-04", ""}, "31/01/2024": {"2024-01-31", "", ""},
		"march 2021": {"2021-03", "2021-03", "2021-03"}, "march 4th, 2021": {"2021-03-04", "2021-03-04", "2021-03-04"},
		"2023-02-30": {}, "13/13/2020": {}, "2021.03": {}, "555-123-4567": {}, "may smith": {}, "1.2.3.4": {},
	} {
		if d, _ := ParseDate(text); d.ISO != want {
			t.Errorf("ParseDate(%q) = %q, want %q", text, d.ISO, want)
		}
	}
	for digits, want := range map[string]string{"44259": "2021-03-04", "20210304": "2021-03-04", "1999": "1999", "20211304": "", "12": ""} {
		if got, _ := DateOfNumber(digits); got != want {
			t.Errorf("DateOfNumber(%q) = %q, want %q", digits, got, want)
		}
	}
}

func FuzzCell(f *testing.F) {
	for _, seed := range []string{"($1,234.50)", "1.234,5 €", "mon 4th march '21 at 10:00", "03/04/25", `="007"`, "\x1b[1m"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		folded := Fold(Clean(text))
		if strings.ContainsAny(folded, "\x00\x1b\n\t") {
			t.Errorf("Clean(%q) keeps a control character", text)
		}
		if n, _ := ParseNumber(folded); math.IsNaN(n.Value[Point]-n.Value[Point]) || math.IsNaN(n.Value[Comma]-n.Value[Comma]) {
			t.Errorf("ParseNumber(%q) is not finite", folded)
		}
		d, _ := ParseDate(folded)
		for _, iso := range d.ISO {
			if _, err := time.Parse(time.DateOnly[:min(len(iso), 10)], iso); err != nil {
				t.Errorf("ParseDate(%q) = %q", folded, iso)
			}
		}
	})
}

func TestShortCutForNumbersChangesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringMatching(`[0-9]{1,9}(\.[0-9]{0,7})?`).Draw(t, "text")
		got, _ := ParseNumber(text)
		if want, _ := parseNumber(text); got != want {
			t.Errorf("%s is read as %+v, and the long way as %+v", text, got, want)
		}
	})
}
