// Package queue is the priority queue of the branch-and-bound searches.
package queue

// Queue yields its values from the highest bound down; of equal bounds, the one pushed last comes first.
// The zero Queue is empty.
type Queue[T any] struct {
	heap   []entry[T]
	pushes int
}

type entry[T any] struct {
	bound float64
	order int
	value T
}

// Len returns the number of values waiting.
func (q *Queue[T]) Len() int { return len(q.heap) }

// Push adds a value with its upper bound.
func (q *Queue[T]) Push(value T, bound float64) {
	q.pushes++
	q.heap = append(q.heap, entry[T]{bound, q.pushes, value})
	for i := len(q.heap) - 1; i > 0 && q.before(i, (i-1)/2); i = (i - 1) / 2 {
		q.heap[i], q.heap[(i-1)/2] = q.heap[(i-1)/2], q.heap[i]
	}
}

// Pop removes the value with the highest bound.
func (q *Queue[T]) Pop() (value T, bound float64) {
	top, last := q.heap[0], len(q.heap)-1
	q.heap[0], q.heap = q.heap[last], q.heap[:last]
	for i := 0; ; {
		first := i
		for child := 2*i + 1; child <= 2*i+2 && child < last; child++ {
			if q.before(child, first) {
				first = child
			}
		}
		if first == i {
			return top.value, top.bound
		}
		q.heap[i], q.heap[first] = q.heap[first], q.heap[i]
		i = first
	}
}

func (q *Queue[T]) before(i, j int) bool {
	a, b := &q.heap[i], &q.heap[j]
	return a.bound > b.bound || a.bound == b.bound && a.order > b.order
}
