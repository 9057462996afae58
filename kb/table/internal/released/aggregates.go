package released

import (
	"slices"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/kb/table/internal/hint"
	"github.com/denote-db/denote/kb/table/internal/naming"
)

// Groups times quantities would be hundreds of figures, so only the likeliest are derived.
const (
	minAggregates = 32
	maxAggregates = 48
	maxCost       = 18
)

// candidate is a figure that could be derived; those of least cost are.
type candidate struct {
	cost   int
	origin Origin
	group  *Relation
	of     *Relation // the quantity; nil for a count
	flip   bool      // the members are group.To, and the group is group.From
}

// aggregate derives counts, averages and totals for each group, as attributes of the group:
// "departments with more than 5 employees", "which city has the highest average salary".
func (o *Ontology) aggregate() {
	o.beginSection("Figures for each group")
	var candidates []candidate
	for _, class := range o.Classes {
		quantities := o.Select(func(r *Relation) bool {
			return r.From == class && (r.Origin == Stored || r.Origin == Extracted) && r.To.Sort == Quantity
		})
		perUnit := slices.ContainsFunc(quantities, isQuantitySold) // then prices do not add up
		slices.SortStableFunc(quantities, func(a, b *Relation) int { return interest(b) - interest(a) })
		for i, group := range o.groupings(class) {
			cost := 2*i + 4*group.hops
			if group.To.Sort != Rows {
				cost += 3
			}
			candidates = append(candidates, candidate{cost: cost - 4, origin: Counted, group: group})
			for j, quantity := range quantities {
				if group.To == class || group.Origin == Naming {
					break
				}
				average, total := cost+3*j, cost+3*j+2
				if class.Traits.Has(hint.Event) {
					average, total = total, average
				}
				candidates = append(candidates, candidate{cost: average, origin: Averaged, group: group, of: quantity})
				if !quantity.Has(hint.Level) || class.Traits.Has(hint.Event) && quantity.Has(hint.Money) && !perUnit {
					candidates = append(candidates, candidate{cost: total, origin: Totalled, group: group, of: quantity})
				}
			}
		}
	}
	for _, r := range o.Select(func(r *Relation) bool { return r.Origin == Joined }) {
		candidates = append(candidates, candidate{cost: 2, origin: Counted, group: r}, candidate{cost: 2, origin: Counted, group: r, flip: true})
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return a.cost - b.cost })
	for i, c := range candidates {
		if i == maxAggregates || i >= minAggregates && c.cost > maxCost {
			break
		}
		if c.origin == Counted {
			o.addCount(c)
		} else {
			o.addFigure(c)
		}
	}
}

// interest is higher for a quantity that people are likelier to ask about.
func interest(r *Relation) int {
	switch {
	case r.Has(hint.Coordinate):
		return -1
	case r.Has(hint.Money) && !r.Has(hint.Level):
		return 3
	case r.Has(hint.Money) || isQuantitySold(r):
		return 2
	case r.Known:
		return 1
	}
	return 0
}

// groupings returns the relations that sort a class's rows into groups, one for each type of
// group, links first.
func (o *Ontology) groupings(class *Type) []*Relation {
	var groups []*Relation
	for _, r := range o.From(class) {
		if class.IsPairing() || r.Origin == Joined || r.Origin == Secondary || r.IsAggregate() || r.Has(hint.FirstName|hint.LastName) {
			continue
		}
		shared := r.To.Sort == Values && r.Column.Distinct > 1 && (r.Origin > Naming || isShared(r.Column))
		if (r.To.Sort == Rows || shared) && !slices.ContainsFunc(groups, func(g *Relation) bool { return g.To == r.To }) {
			groups = append(groups, r)
		}
	}
	rank := func(r *Relation) int {
		if r.To.Sort == Rows {
			return 2 * r.hops
		}
		return 2*r.hops + 1
	}
	slices.SortStableFunc(groups, func(a, b *Relation) int { return rank(a) - rank(b) })
	return groups
}

func (o *Ontology) addCount(c candidate) {
	group, members, nouns := c.group.To, c.group.From, c.group.From.Nouns
	membership := goal(c.group.Pred, varB, varA)
	if c.flip {
		group, members, nouns = members, group, group.Nouns
		membership = goal(c.group.Pred, varA, varB)
	} else if group == members && c.group.Inverse != "" {
		nouns = hint.Union([]string{c.group.Inverse}, nouns)
	}
	if len(nouns) == 0 || slices.ContainsFunc(o.From(group), func(r *Relation) bool {
		return r.Counts == nouns[0] || slices.Contains(r.Nouns, nouns[0]+" count")
	}) {
		return
	}
	r := &Relation{From: group, To: o.sharedType(nouns[0]+" count", Quantity), Origin: Counted, Group: c.group, Counts: nouns[0]}
	r.Nouns = []string{"number of " + hint.Plural(nouns[0]), nouns[0] + " count"}
	if slices.ContainsFunc(o.From(members), func(m *Relation) bool { return m.Has(hint.Money) }) && members.Traits.Has(hint.Event) {
		r.Counts = "" // the biggest expense is a sum of money, not a number of expenses
	}
	o.addRelation(r, nouns[0]+" count", group.Name+" "+nouns[0]+" count")
	o.addRule(goal(r.Pred, varA, varN), goal(group.Class, varA), goal("count", varB, membership, varN))
}

func (o *Ontology) addFigure(c candidate) {
	group, class := c.group.To, c.group.From
	r := &Relation{From: group, To: c.of.To, Origin: c.origin, Group: c.group, Column: c.of.Column}
	function, adjective := "avg", "average"
	if c.origin == Totalled {
		function, adjective, r.Counts = "sum", "total", c.of.Counts
	}
	noun := c.of.Nouns[0]
	if noun == adjective && len(c.of.Nouns) > 1 { // no "total total"
		noun = c.of.Nouns[1]
	}
	r.Nouns, r.Traits = []string{naming.Qualified(adjective, noun)}, c.of.Traits
	o.addRelation(r, r.Nouns[0], r.Nouns[0]+" by "+group.Name, naming.Qualified(class.Name, r.Nouns[0])+" by "+group.Name)
	o.addRule(goal(r.Pred, varA, varN), goal(group.Class, varA), goal(function, varV, kb.And(goal(c.group.Pred, varB, varA), goal(c.of.Pred, varB, varV)), varN))
}
