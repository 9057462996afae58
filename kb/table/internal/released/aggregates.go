package released

import (
	"slices"
	"strings"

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
	case slices.Contains(r.More, "northern") || slices.Contains(r.More, "eastern"):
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
	} else if group == members && len(c.group.Inverses) > 0 {
		nouns = hint.Union(c.group.Inverses, nouns)
	}
	if len(nouns) == 0 || slices.ContainsFunc(o.From(group), func(r *Relation) bool {
		return r.Counts == nouns[0] || slices.Contains(r.Nouns, nouns[0]+" count")
	}) {
		return
	}
	r := &Relation{From: group, To: o.sharedType(nouns[0]+" count", Quantity), Origin: Counted, Group: c.group, Counts: nouns[0]}
	r.Nouns, r.Units = []string{"number of " + hint.Plural(nouns[0]), nouns[0] + " count"}, nouns
	if slices.ContainsFunc(o.From(members), func(m *Relation) bool { return m.Has(hint.Money) }) && members.Traits.Has(hint.Event) {
		r.Counts, r.Units = "", nil // the biggest expense is a sum of money, not a number of expenses
	}
	r.To.Units = hint.Union(r.To.Units, r.Units)
	if members.Traits.Has(hint.Staff) && group != members {
		r.Nouns = append(r.Nouns, "headcount")
	}
	if c.group.Origin == Stored && group != members && !group.Traits.Has(hint.Person) && members.HasNames() {
		r.More, r.Less = []string{"large", "big"}, []string{"small"}
	}
	if group.Sort == Rows && (members.Traits.Has(hint.Event) || c.group.Origin == Joined && !c.flip) {
		r.More = append(r.More, "popular", "busy", "active")
		if members.Traits.Has(hint.Event) && !group.Traits.Has(hint.Person) { // the most borrowed book
			r.More = append(r.More, eventParticiples(members)...)
		}
	}
	o.addRelation(r, nouns[0]+" count", group.Name+" "+nouns[0]+" count")
	o.addRule(goal(r.Pred, varA, varN), goal(group.Class, varA), goal("count", varB, membership, varN))
}

func (o *Ontology) addFigure(c candidate) {
	group, class := c.group.To, c.group.From
	r := &Relation{From: group, To: c.of.To, Origin: c.origin, Group: c.group, Column: c.of.Column}
	function, adjectives := "avg", []string{"average", "mean"}
	if c.origin == Totalled {
		function, adjectives = "sum", []string{"total", "combined"}
	}
	for i, noun := range c.of.Nouns {
		if noun == adjectives[0] && len(c.of.Nouns) > 1 { // no "total total"
			continue
		}
		r.Nouns = append(r.Nouns, naming.Qualified(adjectives[0], noun))
		if i == 0 {
			r.Nouns = append(r.Nouns, adjectives[1]+" "+noun)
		}
		if !strings.Contains(noun, " ") {
			r.Nouns = append(r.Nouns, adjectives[0]+" "+naming.Qualified(class.Nouns[0], noun))
		}
	}
	if r.Traits = c.of.Traits; c.origin == Averaged && c.of.Has(hint.Money) && class.Traits.Has(hint.Person) {
		r.Verbs = []string{"pay"}
	}
	if c.origin == Totalled {
		describeTotal(r, c.of, o.From(class))
	}
	o.addRelation(r, r.Nouns[0], r.Nouns[0]+" by "+group.Name, naming.Qualified(class.Name, r.Nouns[0])+" by "+group.Name)
	o.addRule(goal(r.Pred, varA, varN), goal(group.Class, varA), goal(function, varV, kb.And(goal(c.group.Pred, varB, varA), goal(c.of.Pred, varB, varV)), varN))
}

// describeTotal adds the ways to speak of a total without that word: a customer spends, and a
// team scores the goals of its players.
func describeTotal(r, of *Relation, siblings []*Relation) {
	traits := r.From.Traits | r.Group.Traits
	switch event := of.From.Traits.Has(hint.Event); {
	case event && of.Has(hint.Money) && traits.Has(hint.Person) && !traits.Has(hint.Staff):
		r.Verbs, r.Nouns = hint.Union([]string{"spend", "pay"}, rowSense(of.From, r.Group).Verbs), append(r.Nouns, "spending", "total spending")
	case event && of.Has(hint.Money):
		r.Verbs = []string{"bring in", "make", "generate", "earn", "sell", "raise", "receive"}
		if slices.ContainsFunc(siblings, isQuantitySold) && !traits.Has(hint.Person) { // a product sells units
			r.Verbs = without(r.Verbs, func(verb string) bool { return verb == "sell" })
		}
		r.Nouns = hint.Union(r.Nouns, []string{"revenue", "total revenue", "sales", "total sales", "total " + hint.Plural(of.From.Nouns[0])})
	case event && isQuantitySold(of):
		r.Verbs = hint.Union(of.Verbs, rowSense(of.From, r.Group).Verbs)
		if slices.Contains(r.Verbs, "sell") && !traits.Has(hint.Person) {
			r.More = []string{"well selling"}
		}
	case event:
		r.Verbs = of.Verbs
	case of.Counts != "":
		r.Verbs = of.Verbs
	case of.Has(hint.Money) && of.From.Traits.Has(hint.Staff):
		r.Verbs, r.Nouns = []string{"spend"}, append(r.Nouns, "payroll")
	}
	if of.Has(hint.Money) && len(r.Verbs) > 0 {
		r.Questions = []string{"how much"}
	}
	if of.Counts != "" {
		r.Counts, r.Nouns = of.Counts, append(r.Nouns, of.Counts, "total "+of.Counts)
	}
}
