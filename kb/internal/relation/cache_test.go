package relation

import (
	"errors"
	"testing"
)

func TestCacheEvictsByBytesAndKeepsNoFailure(t *testing.T) {
	cache, owner := NewCache(10_000), NewCacheID()
	loaded := func(item, bytes int, err error) (missed bool) {
		_, _ = Cached(cache, CacheKey{owner, item}, func() (int, int, error) {
			missed = true
			return item, bytes, err
		})
		return missed
	}
	for i, step := range []struct {
		item, bytes int
		err         error
		miss        bool
	}{
		{1, 4000, nil, true}, {2, 4000, nil, true}, {1, 4000, nil, false},
		{3, 4000, nil, true}, {1, 4000, nil, false}, {2, 4000, nil, true}, // 2 was the least recently used
		{4, 9000, nil, true}, {4, 9000, nil, true}, {1, 4000, nil, false}, // too large to be worth the others
		{5, 1, errors.New("failed"), true}, {5, 1, nil, true},
	} {
		if got := loaded(step.item, step.bytes, step.err); got != step.miss {
			t.Errorf("step %d: missed is %v", i, got)
		}
	}
	if hits, misses := cache.Stats(); hits != 3 || misses != 8 {
		t.Errorf("%d hits and %d misses", hits, misses)
	}
}

func TestClearForgetsItemsAndTheirSize(t *testing.T) {
	cache, key, loads := NewCache(10_000), CacheKey{Owner: NewCacheID()}, 0
	for range 2 {
		if _, err := Cached(cache, key, func() (int, int, error) { loads++; return 0, 1000, nil }); err != nil {
			t.Fatal(err)
		}
		cache.Clear()
	}
	if loads != 2 || cache.bytes != 0 {
		t.Errorf("%d loads, and %d bytes still counted", loads, cache.bytes)
	}
}
