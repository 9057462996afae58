package hdp

import (
	"iter"

	"github.com/denote-db/denote/nlu/internal/queue"
)

// Source is a restaurant that a dish may have come from. It also stands for its infinitely many descendants
// that are not stored, which give the dish the same probability.
type Source struct {
	Path        []string
	Probability float64
	Serves      bool // whether it has a table for the dish
}

// Sources yields the restaurants from the one most likely to serve value down, by branch-and-bound.
//
// A restaurant with no table for a dish has no descendant with one, so its own probability bounds its whole
// subtree. Under a restaurant that has a table, the only bound is 1.
func (f *Franchise) Sources(value string, base float64) iter.Seq[Source] {
	type part uint8
	const (
		subtree    part = iota // the restaurant and all its descendants
		itself                 // the restaurant alone
		nonServers             // the subtrees of its children that have no table for the dish
	)
	type set struct {
		at   Restaurant
		part part
	}
	return func(yield func(Source) bool) {
		dish := f.Dish(value)
		var frontier queue.Queue[set]
		frontier.Push(set{Root, subtree}, 1)
		for frontier.Len() > 0 {
			s, bound := frontier.Pop()
			if s.part == itself {
				if !yield(Source{f.path(s.at), bound, dish.Customers(s.at) > 0}) {
					return
				}
				continue
			}
			for _, c := range f.restaurants[s.at].children {
				switch serves := dish.Customers(c.id) > 0; {
				case serves && s.part == subtree:
					frontier.Push(set{c.id, subtree}, 1)
				case !serves && s.part == nonServers:
					frontier.Push(set{c.id, subtree}, f.Probability(c.id, dish, base))
				}
			}
			if s.part == subtree {
				own := f.Probability(s.at, dish, base)
				frontier.Push(set{s.at, nonServers}, own)
				frontier.Push(set{s.at, itself}, own)
			}
		}
	}
}

// Bound returns the highest probability that any restaurant, stored or not, gives to a dish. One with no table for it
// gives less than its parent.
func (f *Franchise) Bound(dish *Dish, base float64) float64 {
	bound := f.Probability(Root, dish, base)
	for i := 0; dish != nil && i < len(dish.servings); i++ {
		bound = max(bound, f.Probability(dish.servings[i].restaurant, dish, base))
	}
	return bound
}

// ServersAt returns how many restaurants at a depth have a table for value.
func (f *Franchise) ServersAt(value string, depth int) (n int) {
	if dish := f.Dish(value); dish != nil {
		for _, s := range dish.servings {
			if int(f.restaurants[s.restaurant].depth) == depth {
				n++
			}
		}
	}
	return n
}
