package relation

import (
	"math"
	"sync"
	"sync/atomic"

	"github.com/hashicorp/golang-lru/v2/simplelru"
)

// Cache keeps the most recently used blocks and tables, up to a number of bytes. What it holds is immutable and
// keyed by an owner that is never reused, so nothing in it can go stale.
type Cache struct {
	capacity int

	mu           sync.Mutex // guards the fields below
	entries      *simplelru.LRU[CacheKey, cacheEntry]
	bytes        int
	hits, misses uint64
}

// CacheKey names one of an owner's items.
type CacheKey struct {
	Owner uint64 // from NewCacheID
	Item  int
}

type cacheEntry struct {
	item  any
	bytes int
}

var lastCacheID atomic.Uint64

// NewCacheID returns an owner that no earlier call has.
func NewCacheID() uint64 { return lastCacheID.Add(1) }

// NewCache returns an empty cache of that many bytes.
func NewCache(capacity int) *Cache {
	c := &Cache{capacity: capacity}
	evicted := func(_ CacheKey, e cacheEntry) { c.bytes -= e.bytes }
	c.entries, _ = simplelru.NewLRU(math.MaxInt, evicted) // fails only for a size below 1
	return c
}

// Stats returns the numbers of hits and misses.
func (c *Cache) Stats() (hits, misses uint64) {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.hits, c.misses
}

// Clear gives back the memory of every item.
func (c *Cache) Clear() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.entries.Purge()
}

// Cached returns the item under key, calling load for it and its size on a miss. Callers that miss at the same
// time each load it: none waits on another's deadline.
func Cached[T any](c *Cache, key CacheKey, load func() (item T, bytes int, err error)) (T, error) {
	if entry, ok := c.get(key); ok {
		return entry.item.(T), nil
	}
	item, bytes, err := load()
	if err == nil && bytes <= c.capacity/2 {
		const overhead = 200
		c.add(key, cacheEntry{item, bytes + overhead})
	}
	return item, err
}

func (c *Cache) get(key CacheKey) (cacheEntry, bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	entry, ok := c.entries.Get(key)
	if ok {
		c.hits++
	} else {
		c.misses++
	}
	return entry, ok
}

func (c *Cache) add(key CacheKey, entry cacheEntry) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.entries.Remove(key)
	c.entries.Add(key, entry)
	for c.bytes += entry.bytes; c.bytes > c.capacity; {
		c.entries.RemoveOldest()
	}
}
