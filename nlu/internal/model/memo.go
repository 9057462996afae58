package model

import (
	"sync"
	"sync/atomic"
)

// memoLimit bounds a memo. The shapes of a domain are finite but can be many; a full memo starts again.
const memoLimit = 1 << 15

// memo remembers a pure function's results. It is an open-addressed hash table that readers use without a lock, which
// the search does for nearly every edge. The zero memo is empty.
type memo[K comparable, V any] struct {
	slots atomic.Pointer[memoSlots[K, V]]

	mu   sync.Mutex // held to write; guards used
	used int
}

type memoSlots[K comparable, V any] []atomic.Pointer[memoEntry[K, V]]

type memoEntry[K comparable, V any] struct {
	hash  uint64
	key   K
	value V
}

// get returns the result for a key, of which any hash will do that equal keys share.
func (m *memo[K, V]) get(key K, hash uint64, compute func() V) V {
	hash = (hash ^ hash>>31) * 0x9e3779b97f4a7c15
	if slots := m.slots.Load(); slots != nil {
		for at := int(hash >> 40); ; at++ {
			e := (*slots)[at&(len(*slots)-1)].Load()
			if e == nil {
				break
			} else if e.hash == hash && e.key == key {
				return e.value
			}
		}
	}
	e := &memoEntry[K, V]{hash, key, compute()}
	m.add(e)
	return e.value
}

func (m *memo[K, V]) add(e *memoEntry[K, V]) {
	m.mu.Lock()
	defer m.mu.Unlock()
	slots := m.slots.Load()
	switch {
	case slots == nil || m.used == memoLimit:
		slots, m.used = new(make(memoSlots[K, V], 256)), 0
	case 2*m.used == len(*slots):
		larger := make(memoSlots[K, V], 4*len(*slots))
		for i := range *slots {
			if old := (*slots)[i].Load(); old != nil {
				larger.insert(old)
			}
		}
		slots = &larger
	}
	slots.insert(e)
	m.used++
	m.slots.Store(slots)
}

func (slots memoSlots[K, V]) insert(e *memoEntry[K, V]) {
	for at := int(e.hash >> 40); !slots[at&(len(slots)-1)].CompareAndSwap(nil, e); {
		at++
	}
}
