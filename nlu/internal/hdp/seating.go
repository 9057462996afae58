package hdp

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"
)

// Seating is the tables of one dish in one restaurant.
type Seating struct {
	Path   []string
	Tables []int32 // the customers at each
}

// Values yields every value that is served, in no fixed order.
func (f *Franchise) Values() iter.Seq[string] {
	return func(yield func(string) bool) {
		for value := range f.dishes.All() {
			if !yield(value) {
				return
			}
		}
	}
}

// Seating returns the tables that serve value, ordered by path.
func (f *Franchise) Seating(value string) []Seating {
	dish := f.Dish(value)
	if dish == nil {
		return nil
	}
	seating := make([]Seating, len(dish.servings))
	for i, s := range dish.servings {
		seating[i] = Seating{f.path(s.restaurant), slices.Clone(s.tables)}
	}
	slices.SortFunc(seating, func(a, b Seating) int { return slices.Compare(a.Path, b.Path) })
	return seating
}

// Restore puts back the tables of a value that is not served yet, as Seating returned them.
func (f *Franchise) Restore(value string, seating []Seating) error {
	for _, s := range seating {
		if len(s.Path) >= len(f.concentrations) || len(s.Tables) == 0 || slices.Min(s.Tables) < 1 {
			return fmt.Errorf("impossible seating of %q at %q", value, s.Path)
		}
		at := f.open(s.Path)
		into, r := f.ownDish(value).servingAt(at), &f.restaurants[at]
		into.tables = s.Tables
		for _, size := range s.Tables {
			into.customers += size
			r.customers += size
			r.tables++
		}
	}
	return nil
}

// Observation is a value drawn at a restaurant, whose path is joined by PathKey.
type Observation struct{ Path, Value string }

// PathKey joins a path into a string.
func PathKey(path []string) string { return strings.Join(path, "\x1f") }

// Observations counts the customers that no child's table sent: the data that the franchise holds.
// A negative count means that the seating is inconsistent.
func (f *Franchise) Observations() map[Observation]int {
	counts := map[Observation]int{}
	for value, dish := range f.dishes.All() {
		for _, s := range dish.servings {
			path := f.path(s.restaurant)
			counts[Observation{PathKey(path), value}] += int(s.customers)
			if len(path) > 0 {
				counts[Observation{PathKey(path[:len(path)-1]), value}] -= len(s.tables)
			}
		}
	}
	for observation, count := range counts {
		if count == 0 {
			delete(counts, observation)
		}
	}
	return counts
}

// Customers returns how many customers the restaurant at path has.
func (f *Franchise) Customers(path []string) int {
	if r := &f.restaurants[f.Locate(path)]; int(r.depth) == len(path) {
		return int(r.customers)
	}
	return 0
}

// Observed returns how many times value was drawn, at any restaurant.
func (f *Franchise) Observed(value string) (n int) {
	if dish := f.Dish(value); dish != nil {
		for _, s := range dish.servings {
			if n += int(s.customers); s.restaurant != Root {
				n -= len(s.tables)
			}
		}
	}
	return n
}

// Favourites returns, for each child of the root by its label, up to n values with the most customers at or below it.
func (f *Franchise) Favourites(n int) map[string][]string {
	type favourite struct {
		value     string
		customers int32
	}
	order := func(a, b favourite) int {
		return cmp.Or(cmp.Compare(b.customers, a.customers), cmp.Compare(a.value, b.value))
	}
	best := map[Restaurant][]favourite{}
	for value, dish := range f.dishes.All() {
		for _, s := range dish.servings {
			if f.restaurants[s.restaurant].depth != 1 {
				continue
			}
			candidate := favourite{value: value}
			for _, below := range dish.servings {
				if f.under(below.restaurant, s.restaurant) {
					candidate.customers += below.customers
				}
			}
			if i, _ := slices.BinarySearchFunc(best[s.restaurant], candidate, order); i < n {
				list := slices.Insert(best[s.restaurant], i, candidate)
				best[s.restaurant] = list[:min(n, len(list))]
			}
		}
	}
	values := map[string][]string{}
	for at, list := range best {
		for _, favourite := range list {
			values[f.restaurants[at].label] = append(values[f.restaurants[at].label], favourite.value)
		}
	}
	return values
}

func (f *Franchise) under(at, ancestor Restaurant) bool {
	for at > ancestor { // a restaurant is stored after its parent
		at = f.restaurants[at].parent
	}
	return at == ancestor
}
