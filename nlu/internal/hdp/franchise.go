// Package hdp is the hierarchical Dirichlet process in its Chinese restaurant franchise form.
//
// A path of feature values names a restaurant; the hierarchy is infinite, and only restaurants that have had
// customers are stored. A customer orders a dish and joins a table that serves it, or opens a new table, which
// sends a customer to the parent restaurant. Customers are exchangeable, so only table sizes are kept.
package hdp

import (
	"math/rand/v2"
	"slices"

	"github.com/denote-db/denote/nlu/internal/cow"
)

// Restaurant identifies one node of a Franchise.
type Restaurant int32

// Root is the restaurant of the empty path.
const Root Restaurant = 0

type restaurant struct {
	label             string
	parent            Restaurant
	depth             int32
	customers, tables int32
	children          []child // sorted by label; replaced, never changed in place
}

type child struct {
	label string
	id    Restaurant
}

// serving is the tables of one dish in one restaurant.
type serving struct {
	restaurant Restaurant
	customers  int32
	tables     []int32
}

// Dish is where one value is served. The nil Dish is served nowhere.
type Dish struct {
	owner    *byte     // the Franchise that may change it in place
	servings []serving // sorted by restaurant
}

// Franchise is one HDP. Any number of goroutines may read one that nobody writes.
type Franchise struct {
	concentrations []float64 // by depth
	restaurants    []restaurant
	dishes         cow.Map[*Dish]
	identity       *byte
}

// New returns an empty franchise with a concentration for each depth, the root's first.
func New(concentrations []float64) *Franchise {
	return &Franchise{
		concentrations: slices.Clone(concentrations),
		restaurants:    []restaurant{{parent: -1}},
		identity:       new(byte),
	}
}

// Clone returns a copy that may be written while f is read. f must not be written afterwards.
func (f *Franchise) Clone() *Franchise {
	return &Franchise{
		concentrations: slices.Clone(f.concentrations),
		restaurants:    slices.Clone(f.restaurants),
		dishes:         f.dishes.Clone(),
		identity:       new(byte),
	}
}

// Locate returns the deepest stored restaurant on path. Those below it are empty and predict as it does.
func (f *Franchise) Locate(path []string) Restaurant {
	at := Root
	for _, label := range path {
		i, found := f.findChild(at, label)
		if !found {
			break
		}
		at = f.restaurants[at].children[i].id
	}
	return at
}

// Below takes one step of Locate, at a depth of the path. A restaurant that is higher up has left the path, and stays.
func (f *Franchise) Below(at Restaurant, depth int, label string) Restaurant {
	if int(f.restaurants[at].depth) == depth {
		if i, found := f.findChild(at, label); found {
			return f.restaurants[at].children[i].id
		}
	}
	return at
}

// Dish returns where the value is served.
func (f *Franchise) Dish(value string) *Dish {
	dish, _ := f.dishes.Get(value)
	return dish
}

// Probability is the chance that the next customer of a restaurant orders dish, whose chance under the base
// distribution is base.
func (f *Franchise) Probability(at Restaurant, dish *Dish, base float64) float64 {
	total, share := 0.0, 1.0
	for ; at >= Root; at = f.restaurants[at].parent {
		r := &f.restaurants[at]
		if r.customers == 0 {
			continue // exactly as if it were not stored
		}
		alpha := f.concentrations[r.depth]
		share /= float64(r.customers) + alpha
		total += share * float64(dish.Customers(at))
		share *= alpha
	}
	return total + share*base
}

// ServedDepth returns the depth of the deepest restaurant at or above at that serves dish, or -1.
func (f *Franchise) ServedDepth(at Restaurant, dish *Dish) int {
	for ; dish != nil && at >= Root; at = f.restaurants[at].parent {
		if dish.Customers(at) > 0 {
			return int(f.restaurants[at].depth)
		}
	}
	return -1
}

// Customers returns how many customers of a restaurant eat the dish.
func (d *Dish) Customers(at Restaurant) int {
	if i, found := d.find(at); found {
		return int(d.servings[i].customers)
	}
	return 0
}

// Add seats one customer, drawing its tables from their conditional distribution.
func (f *Franchise) Add(path []string, value string, base float64, rng *rand.Rand) {
	dish := f.ownDish(value)
	for at := f.open(path); at >= Root; at = f.restaurants[at].parent {
		r := &f.restaurants[at]
		fresh := f.concentrations[r.depth] * f.Probability(r.parent, dish, base)
		s := dish.servingAt(at)
		pick := rng.Float64() * (float64(s.customers) + fresh)
		r.customers++
		s.customers++
		if table := tableAt(s.tables, pick); table >= 0 {
			s.tables[table]++
			return
		}
		s.tables = append(s.tables, 1)
		r.tables++
	}
}

// Remove takes away one customer of the restaurant at path who eats value, and reports whether there was one.
func (f *Franchise) Remove(path []string, value string, rng *rand.Rand) bool {
	at := f.Locate(path)
	if int(f.restaurants[at].depth) != len(path) || f.Dish(value).Customers(at) == 0 {
		return false
	}
	dish := f.ownDish(value)
	for ; at >= Root; at = f.restaurants[at].parent {
		i, _ := dish.find(at)
		s, r := &dish.servings[i], &f.restaurants[at]
		table := tableAt(s.tables, float64(rng.Int32N(s.customers)))
		r.customers--
		s.customers--
		if s.tables[table]--; s.tables[table] > 0 {
			return true
		}
		r.tables--
		if s.tables = slices.Delete(s.tables, table, table+1); s.customers == 0 {
			dish.servings = slices.Delete(dish.servings, i, i+1)
		}
	}
	if len(dish.servings) == 0 {
		f.dishes.Delete(value)
	}
	return true
}

// tableAt returns the table of the customer at position pick, or -1 if pick lies past them all.
func tableAt(tables []int32, pick float64) int {
	for i, size := range tables {
		if pick -= float64(size); pick < 0 {
			return i
		}
	}
	return -1
}

func (d *Dish) find(at Restaurant) (int, bool) {
	if d == nil {
		return 0, false
	}
	low, high := 0, len(d.servings)
	if at == Root { // which nearly every walk up a path reaches
		high = 0
	}
	for low < high {
		if mid := (low + high) / 2; d.servings[mid].restaurant < at {
			low = mid + 1
		} else {
			high = mid
		}
	}
	return low, low < len(d.servings) && d.servings[low].restaurant == at
}

func (d *Dish) servingAt(at Restaurant) *serving {
	i, found := d.find(at)
	if !found {
		d.servings = slices.Insert(d.servings, i, serving{restaurant: at})
	}
	return &d.servings[i]
}

// ownDish returns a Dish for value that no clone shares.
func (f *Franchise) ownDish(value string) *Dish {
	dish := f.Dish(value)
	if dish != nil && dish.owner == f.identity {
		return dish
	}
	own := &Dish{owner: f.identity}
	if dish != nil {
		own.servings = slices.Clone(dish.servings)
		for i := range own.servings {
			own.servings[i].tables = slices.Clone(own.servings[i].tables)
		}
	}
	f.dishes.Set(value, own)
	return own
}

func (f *Franchise) findChild(at Restaurant, label string) (int, bool) {
	children := f.restaurants[at].children
	low, high := 0, len(children)
	for low < high {
		if mid := (low + high) / 2; children[mid].label < label {
			low = mid + 1
		} else {
			high = mid
		}
	}
	return low, low < len(children) && children[low].label == label
}

// open returns the restaurant at path, storing it and its ancestors if need be.
func (f *Franchise) open(path []string) Restaurant {
	at := Root
	for _, label := range path {
		i, found := f.findChild(at, label)
		if !found {
			id := Restaurant(len(f.restaurants))
			f.restaurants = append(f.restaurants, restaurant{label: label, parent: at, depth: f.restaurants[at].depth + 1})
			parent := &f.restaurants[at]
			parent.children = slices.Insert(slices.Clip(parent.children), i, child{label, id})
		}
		at = f.restaurants[at].children[i].id
	}
	return at
}

func (f *Franchise) path(at Restaurant) []string {
	path := make([]string, f.restaurants[at].depth)
	for ; at > Root; at = f.restaurants[at].parent {
		path[f.restaurants[at].depth-1] = f.restaurants[at].label
	}
	return path
}
