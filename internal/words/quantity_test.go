package words

import (
	"fmt"
	"strconv"
	"strings"
	"testing"
)

func TestQuantities(t *testing.T) {
	for text, want := range map[string]string{ // each reading as tokens:value
		"100,000 people":                 "1:100000",
		"$60k":                           "1:60000",
		"60 K":                           "2:60000",
		"-5":                             "1:-5",
		"minus five":                     "2:-5",
		"15%":                            "1:15",
		"15 percent":                     "1:15 2:15",
		"1.1 million":                    "2:1100000",
		"$2.5m":                          "1:2500000",
		"2M":                             "1:2000000",
		"4000m":                          "",
		"fifty thousand":                 "2:50000",
		"twenty-five hundred":            "3:2500",
		"a million":                      "2:1000000",
		"half a million":                 "3:500000",
		"a quarter of a million":         "5:250000",
		"two and a half million":         "5:2500000",
		"two million three hundred five": "5:2000305",
		"a hundred thousand":             "3:100000",
		"one hundred and five":           "2:100 4:105",
		"one hundred and five hundred":   "2:100",
		"one thousand and five thousand": "2:1000",
		"twenty, five":                   "1:20",
		"zero":                           "1:0",
		"a state":                        "",
		"3d":                             "",
		"1.2.3":                          "",
		"2020":                           "1:2020 1:@2020",
		"2,020":                          "1:2020",
		"March 2021":                     "2:@2021-03",
		"4 March 2021":                   "1:4 3:@2021-03-04",
		"4th of Mar. 2021":               "4:@2021-03-04",
		"March 4th, 2021":                "3:@2021-03-04",
		"February 30, 2021":              "",
		"2021-03":                        "1:@2021-03",
		"12/25/2024":                     "1:@2024-12-25",
		"4.3.2021":                       "1:@2021-03-04",
		"03/04/2025":                     "",
		"may":                            "",
		"":                               "",
	} {
		var got []string
		for _, q := range Quantities(Tokenize(text)) {
			if q.IsNumber {
				got = append(got, fmt.Sprintf("%d:%s", q.Len, strconv.FormatFloat(q.Number, 'f', -1, 64)))
			}
			if q.Date != "" {
				got = append(got, fmt.Sprintf("%d:@%s", q.Len, q.Date))
			}
		}
		if got := strings.Join(got, " "); got != want {
			t.Errorf("%q reads as %q, want %q", text, got, want)
		}
	}
}
