// Package edit measures how far apart two spellings are.
package edit

import (
	"cmp"
	"slices"
)

// Distance returns the fewest insertions, deletions, substitutions and swaps of neighbours that turn a into b, with
// no letter edited twice. Any result above limit only says that the distance is.
func Distance(a, b string, limit int) int {
	if len(a)-len(b) > limit || len(b)-len(a) > limit {
		return limit + 1
	}
	var buffer [3 * 32]int
	cells := append(buffer[:0], make([]int, 3*(len(b)+1))...)
	older, old, row := cells[:len(b)+1], cells[len(b)+1:2*len(b)+2], cells[2*len(b)+2:]
	for j := range row {
		row[j] = j
	}
	for i := 1; i <= len(a); i++ {
		older, old, row = old, row, older
		row[0] = i
		for j := 1; j <= len(b); j++ {
			row[j] = old[j-1]
			if a[i-1] != b[j-1] {
				row[j] = 1 + min(old[j-1], old[j], row[j-1])
			}
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], older[j-2]+1)
			}
		}
		if slices.Min(row) > limit {
			return limit + 1
		}
	}
	return row[len(b)]
}

// Nearest returns up to n distinct candidates, the closest to text first.
func Nearest(text string, candidates []string, n int) []string {
	distances := map[string]int{}
	for _, c := range candidates {
		distances[c] = Distance(text, c, len(text)+len(c))
	}
	sorted := slices.SortedFunc(slices.Values(candidates), func(a, b string) int {
		return cmp.Or(distances[a]-distances[b], cmp.Compare(a, b))
	})
	sorted = slices.Compact(sorted)
	return sorted[:min(n, len(sorted))]
}
