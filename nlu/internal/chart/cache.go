package chart

import (
	"math"
	"sync/atomic"

	"github.com/denote-db/denote/nlu/internal/grammar"
)

const (
	cachedSpans = 1 << 13
	// maxCachedTokens bounds the questions whose spans are kept: a longer one would put out too many others.
	maxCachedTokens = 32
)

// Cache keeps the inside scores of spans across questions, as searches found them: for each symbol the exact log
// probability of its best derivation, priors included; or, where the search had no use for so low a score, the bound
// that it proved. Such scores prune later searches harder than bounds that ignore meaning, and lose nothing.
//
// A span is known by a hash of its matches and skips, which are all that its scores depend on. A Cache belongs to one
// model: a new model gets a new Cache, so no entry is ever stale. The nil Cache keeps nothing.
type Cache struct {
	spans        [cachedSpans]atomic.Pointer[knownSpan] // by key; a span puts out the one in its place
	Hits, Misses atomic.Uint64
}

type knownSpan struct {
	key    uint64
	scores []symbolScore // in the order of the symbols
}

type symbolScore struct {
	symbol grammar.Symbol
	score  float32
}

// NewCache returns an empty cache.
func NewCache() *Cache { return &Cache{} }

func mix(hash, value uint64) uint64 {
	hash = (hash ^ value) * 0x9e3779b97f4a7c15
	return (hash ^ hash>>32) * 0xbf58476d1ce4e5b9
}

// keyOf returns the key of a span, given those of the shorter ones.
func (b *bounds) keyOf(i, j int) uint64 {
	key := math.Float64bits(b.lattice.Skip[i])
	if j-i > 1 {
		key = mix(mix(1, b.span(i, j-1).key), b.span(i+1, j).key)
	}
	for at := b.span(i, j).match; at != none; at = b.nextMatch[at] {
		m := &b.lattice.Matches[at]
		if key = mix(mix(key, uint64(m.Terminal)), math.Float64bits(m.Score)); m.Word != nil {
			key = mix(key, m.Word.Hash)
		} else {
			low, high := m.Constant.Shape.Key()
			key = mix(mix(key, low), high)
		}
	}
	return key
}

func (c *Cache) slot(key uint64) *atomic.Pointer[knownSpan] { return &c.spans[key>>32%cachedSpans] }

// load returns what is known of a span, or nil.
func (c *Cache) load(b *bounds, i, j int) *knownSpan {
	if c == nil {
		return nil
	}
	key := b.keyOf(i, j)
	b.span(i, j).key = key
	if known := c.slot(key).Load(); known != nil && known.key == key {
		b.span(i, j).cached = true
		return known
	}
	return nil
}

func (c *Cache) count(hits, spans uint64) {
	if c != nil {
		c.Hits.Add(hits)
		c.Misses.Add(spans - hits)
	}
}

// store keeps what a complete search has shown of each span. It shows nothing new of one that it had no need of.
func (c *Cache) store(s *search) {
	if c == nil || s.n > maxCachedTokens {
		return
	}
	for _, span := range s.spans {
		if span.cached && !span.needed {
			continue
		}
		live := s.entries[span.first:span.live]
		known := &knownSpan{span.key, make([]symbolScore, len(live))}
		for i := range live {
			known.scores[i] = symbolScore{live[i].symbol, s.provedInside(&live[i])}
		}
		c.slot(span.key).Store(known)
	}
}
