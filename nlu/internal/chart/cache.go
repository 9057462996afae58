package chart

import (
	"slices"
	"strings"
	"sync/atomic"

	lru "github.com/hashicorp/golang-lru/v2"

	"github.com/denote-db/denote/nlu/internal/lattice"
)

const (
	cachedSpans   = 4096
	minCachedSpan = 2
	maxCachedSpan = 4 // longer phrases seldom recur
)

// Cache keeps the inside bounds of phrases across questions. It belongs to one model: a new model gets a new
// Cache, so no entry is ever stale. The nil Cache keeps nothing.
type Cache struct {
	spans        *lru.Cache[string, []symbolScore]
	Hits, Misses atomic.Uint64
}

type symbolScore struct {
	symbol int32
	score  float32
}

// NewCache returns an empty cache.
func NewCache() *Cache {
	spans, _ := lru.New[string, []symbolScore](cachedSpans) // fails only for a size below 1
	return &Cache{spans: spans}
}

// key returns the span's key, or "" if it is not cached. How an unknown token is read depends on its neighbours.
func (c *Cache) key(l *lattice.Lattice, i, j int) string {
	if c == nil || j-i < minCachedSpan || j-i > maxCachedSpan || slices.Contains(l.Unknown[i:j], true) {
		return ""
	}
	return strings.Join(l.Signatures[i:j], " ")
}

func (c *Cache) load(key string, row []float32) bool {
	if key == "" {
		return false
	}
	scores, ok := c.spans.Get(key)
	if !ok {
		c.Misses.Add(1)
		return false
	}
	c.Hits.Add(1)
	for _, s := range scores {
		row[s.symbol] = s.score
	}
	return true
}

func (c *Cache) store(key string, row []float32) {
	if key == "" {
		return
	}
	var buffer [256]symbolScore
	scores := buffer[:0]
	for symbol, score := range row {
		if score != logZero32 {
			scores = append(scores, symbolScore{int32(symbol), score})
		}
	}
	c.spans.Add(key, slices.Clone(scores))
}
