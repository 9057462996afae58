// Package cow has a map that is cheap to clone: clones share shards until one of them writes.
// It lets a taught word make a new model in time that does not grow with the lexicon.
package cow

import (
	"hash/maphash"
	"iter"
	"maps"
)

const shardCount = 64

var seed = maphash.MakeSeed()

// Map maps strings to values. The zero Map is empty. A Map that has been cloned must not be written again.
type Map[V any] struct {
	shards [shardCount]map[string]V
	owned  uint64 // bit i is set once shard i belongs to this Map alone
}

func shardOf(key string) uint64 { return maphash.String(seed, key) % shardCount }

// Clone returns a copy that may be written while m is read.
func (m *Map[V]) Clone() Map[V] { return Map[V]{shards: m.shards} }

// Get returns the value of key, and whether it has one.
func (m *Map[V]) Get(key string) (V, bool) {
	value, ok := m.shards[shardOf(key)][key]
	return value, ok
}

// Set gives key a value.
func (m *Map[V]) Set(key string, value V) { m.own(key)[key] = value }

// Delete removes key.
func (m *Map[V]) Delete(key string) { delete(m.own(key), key) }

// All yields every key and value, in no fixed order.
func (m *Map[V]) All() iter.Seq2[string, V] {
	return func(yield func(string, V) bool) {
		for _, shard := range m.shards {
			for key, value := range shard {
				if !yield(key, value) {
					return
				}
			}
		}
	}
}

func (m *Map[V]) own(key string) map[string]V {
	i := shardOf(key)
	if m.owned&(1<<i) == 0 {
		m.owned |= 1 << i
		if m.shards[i] = maps.Clone(m.shards[i]); m.shards[i] == nil {
			m.shards[i] = map[string]V{}
		}
	}
	return m.shards[i]
}
