package lattice

import (
	"slices"

	lru "github.com/hashicorp/golang-lru/v2"

	"github.com/denote-db/denote/morph"
)

const cachedPhrases, cachedTokens = 4096, 2048

// Cache keeps the scored matches of phrases, which are the inside probabilities of their terminals, and the analyses
// and skips of tokens. It belongs to one model.
type Cache struct {
	phrases *lru.Cache[cacheKey, cacheEntry]
	tokens  *lru.Cache[string, []morph.Analysis]
	skips   *lru.Cache[cacheKey, cachedSkip]
}

type cacheKey struct {
	phrase string
	asName bool
}

type cachedSkip struct {
	log      float64
	harmless bool
}

type cacheEntry struct {
	matches []Match
	longer  bool
}

// NewCache returns an empty cache.
func NewCache() *Cache {
	c := &Cache{}
	c.phrases, _ = lru.New[cacheKey, cacheEntry](cachedPhrases) // fails only for a size below 1
	c.tokens, _ = lru.New[string, []morph.Analysis](cachedTokens)
	c.skips, _ = lru.New[cacheKey, cachedSkip](cachedTokens)
	return c
}

func (x *matcher) cachedSkip(word string, named bool) (log float64, harmless bool) {
	if x.Cache == nil {
		return x.skip(word, named)
	}
	skip, ok := x.Cache.skips.Get(cacheKey{word, named})
	if !ok {
		skip.log, skip.harmless = x.skip(word, named)
		x.Cache.skips.Add(cacheKey{word, named}, skip)
	}
	return skip.log, skip.harmless
}

func (x *matcher) analyses(token string) []morph.Analysis {
	analyses, ok := x.analysed[token]
	if ok {
		return analyses
	}
	if x.Cache != nil {
		analyses, ok = x.Cache.tokens.Get(token)
	}
	if !ok {
		if analyses = x.Morphology.Analyze(token); x.Cache != nil {
			x.Cache.tokens.Add(token, analyses)
		}
	}
	x.analysed[token] = analyses
	return analyses
}

// cached adds and scores what match finds for a phrase, or what it found for the same words before.
func (x *matcher) cached(key cacheKey, p phrase, match func(phrase) bool) (longer bool) {
	first, cacheable := len(x.Matches), x.Cache != nil && x.learns == nil && p.channel == 0
	if cacheable {
		if entry, ok := x.Cache.phrases.Get(key); ok {
			for _, m := range entry.matches {
				m.Start, m.End = p.start, p.start+len(p.tokens)
				x.Matches = append(x.Matches, m)
			}
			return entry.longer
		}
	}
	longer = match(p)
	if x.score(first); cacheable {
		x.Cache.phrases.Add(key, cacheEntry{slices.Clone(x.Matches[first:]), longer})
	}
	return longer
}
