package model

import "sync"

// memoLimit bounds a memo. The shapes of a domain are finite but can be many; a full memo starts again.
const memoLimit = 1 << 15

// memo remembers a pure function's results for concurrent readers. The zero memo is empty.
type memo[K comparable, V any] struct {
	mu     sync.RWMutex // guards values
	values map[K]V
}

func (m *memo[K, V]) get(key K, compute func() V) V {
	m.mu.RLock()
	value, ok := m.values[key]
	m.mu.RUnlock()
	if ok {
		return value
	}
	value = compute()
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.values == nil || len(m.values) >= memoLimit {
		m.values = map[K]V{}
	}
	m.values[key] = value
	return value
}
