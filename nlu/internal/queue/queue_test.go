package queue

import (
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestPopsHighestThenLatest(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		bounds := rapid.SliceOf(rapid.IntRange(0, 5)).Draw(t, "bounds")
		var q Queue[int]
		var got, want []int
		for i, bound := range bounds {
			q.Push(i, float64(bound))
			want = append([]int{i}, want...)
		}
		slices.SortStableFunc(want, func(a, b int) int { return bounds[b] - bounds[a] })
		for q.Len() > 0 {
			i, _ := q.Pop()
			got = append(got, i)
		}
		if !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}
