package lattice

import (
	"slices"

	lru "github.com/hashicorp/golang-lru/v2"
)

const cachedPhrases = 2048

// Cache keeps the scored matches of phrases, which are the inside probabilities of their terminals.
// It belongs to one model.
type Cache = lru.Cache[cacheKey, cacheEntry]

type cacheKey struct {
	phrase string
	asName bool
}

type cacheEntry struct {
	matches []Match
	longer  bool
}

// NewCache returns an empty cache.
func NewCache() *Cache {
	cache, _ := lru.New[cacheKey, cacheEntry](cachedPhrases) // fails only for a size below 1
	return cache
}

// cached adds and scores what match finds for a phrase, or what it found for the same words before.
func (x *matcher) cached(key cacheKey, p phrase, match func(phrase) bool) (longer bool) {
	first, cacheable := len(x.Matches), x.Cache != nil && x.learns == nil && p.channel == 0
	if cacheable {
		if entry, ok := x.Cache.Get(key); ok {
			for _, m := range entry.matches {
				m.Start, m.End = p.start, p.start+len(p.tokens)
				x.Matches = append(x.Matches, m)
			}
			return entry.longer
		}
	}
	longer = match(p)
	if x.score(first); cacheable {
		x.Cache.Add(key, cacheEntry{slices.Clone(x.Matches[first:]), longer})
	}
	return longer
}
