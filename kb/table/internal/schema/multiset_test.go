package schema

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSortedHashesEqualSorting(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, varying := range []uint64{1<<64 - 1, 0x0303030000000003, 0} {
		pieces := [][]uint64{make([]uint64, 5000), nil, make([]uint64, 300)}
		for _, piece := range pieces {
			for i := range piece {
				piece[i] = random.Uint64() & varying
			}
		}
		if want := slices.Sorted(slices.Values(slices.Concat(pieces...))); !slices.Equal(sortedHashes(pieces), want) {
			t.Errorf("hashes that vary in the bits %x are out of order", varying)
		}
	}
}
