package render

import (
	"fmt"
	"strings"

	"github.com/dustin/go-humanize"
)

// Count words a number of things: "1 fact", "4,236 facts".
func Count[N int | int64](n N, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return comma(n) + " " + noun
}

// Bytes words a size.
func Bytes[N int64 | uint64](n N) string { return humanize.Bytes(uint64(n)) }

func comma[N int | int64 | uint64](n N) string { return humanize.Comma(int64(n)) }

func percent(ratio float64) string { return fmt.Sprintf("%.1f%%", 100*ratio) }

// share words part as a percentage of whole.
func share[N int | uint64](part, whole N) string {
	if whole == 0 {
		return "-"
	}
	return percent(float64(part) / float64(whole))
}

func duration(ms float64) string {
	switch {
	case ms >= 1000:
		return fmt.Sprintf("%.1f s", ms/1000)
	case ms >= 10:
		return fmt.Sprintf("%.0f ms", ms)
	}
	return fmt.Sprintf("%.2f ms", ms)
}

// quoted lists words in quotation marks.
func quoted(words []string) string { return `"` + strings.Join(words, `", "`) + `"` }
