package wiktionary

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/denote-db/denote/wiktionary/internal/page"
)

// unknownEra stands until the dump has shown which era it is from.
const unknownEra page.Era = -1

func parseEra(name string) (page.Era, error) {
	era, ok := map[string]page.Era{"": unknownEra, "A": page.A, "B": page.B, "C": page.C}[strings.ToUpper(name)]
	if !ok {
		return 0, fmt.Errorf("%w: the era is %q, and should be A, B or C", ErrBadDump, name)
	}
	return era, nil
}

// eraStarts gives the date on which each era began, and the MediaWiki release and weekly build that ran then.
var eraStarts = []struct {
	era     page.Era
	date    string
	version []int
}{
	{page.C, "2025-01-01", []int{1, 44, 10}},
	{page.B, "2020-11-06", []int{1, 36, 16}},
	{page.A, "2013-07-01", []int{1, 22, 9}},
}

// eraOfGenerator reads a version such as "MediaWiki 1.25wmf17" or "MediaWiki 1.45.0-wmf.25".
func eraOfGenerator(generator []byte) page.Era {
	match := regexp.MustCompile(`MediaWiki (\d+)\.(\d+)(?:.*wmf\.?(\d+))?`).FindSubmatch(generator)
	if match == nil {
		return unknownEra
	}
	var version []int
	for _, digits := range match[1:] {
		number, err := strconv.Atoi(string(digits))
		if err != nil {
			number = 99 // a release comes after all its weekly builds
		}
		version = append(version, number)
	}
	for _, start := range eraStarts {
		if slices.Compare(version, start.version) >= 0 {
			return start.era
		}
	}
	return page.Early
}

// eraOfTimestamps dates a dump by its newest pages, less one in fifty that may be strays. With no dates it goes by
// the schema in the root tag.
func eraOfTimestamps(timestamps []string, root string) page.Era {
	if len(timestamps) == 0 {
		if regexp.MustCompile(`version="0\.\d"`).MatchString(root) {
			return page.A
		}
		return page.C
	}
	slices.Sort(timestamps)
	newest := timestamps[len(timestamps)-1-len(timestamps)/50]
	for _, start := range eraStarts {
		if newest >= start.date {
			return start.era
		}
	}
	return page.Early
}
