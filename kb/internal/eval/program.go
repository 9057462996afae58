package eval

import (
	"cmp"
	"maps"
	"slices"

	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/logic"
	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
)

// Ranking says which measure a superlative or a comparative goes by, and whether it wants the greater.
type Ranking struct {
	Name, Measure    string
	Max, Comparative bool
}

// Label is the predicate that gives the text of an entity. Its rules may take the entity as given.
var Label = relation.Predicate{Name: "label", Arity: 2}

const defaultMeasure = "size"

func defaultSuperlatives() map[string]Ranking {
	return map[string]Ranking{
		"largest":  {Name: "largest", Measure: defaultMeasure, Max: true},
		"smallest": {Name: "smallest", Measure: defaultMeasure},
	}
}

// Program is a checked and compiled set of rules. It is immutable.
type Program struct {
	definitions  map[relation.Predicate]*definition
	order        []*definition // as first defined
	superlatives map[string]Ranking
	rankings     []Ranking
	overridden   map[relation.Predicate]bool // the extensions that the domain defines
}

// definition is all the rules of one predicate.
type definition struct {
	pred    relation.Predicate
	number  int
	clauses []*clause
	// open is true if the predicate is no finite set of rows, or too large a one to be worth listing.
	open bool
	// reaches holds the predicate and all that it depends on.
	reaches map[relation.Predicate]bool
	// cycle holds the definitions that are recursive with this one, itself included; nil if it is not recursive.
	cycle []*definition
}

// RuleError is an error in one rule.
type RuleError struct {
	Rule value.Value
	Err  error
}

func (e *RuleError) Error() string { return e.Err.Error() }
func (e *RuleError) Unwrap() error { return e.Err }

// Compile checks that rules are safe and stratified. The stored predicates are those that have facts.
func Compile(rules []value.Value, rankings []Ranking, stored []relation.Predicate) (*Program, error) {
	p := &Program{definitions: map[relation.Predicate]*definition{}, superlatives: defaultSuperlatives()}
	var comparatives []Ranking
	for _, r := range rankings {
		if r.Comparative {
			comparatives = append(comparatives, r)
		} else {
			p.superlatives[r.Name] = r
		}
	}
	p.rankings = slices.AppendSeq(slices.Clone(comparatives), maps.Values(p.superlatives))
	slices.SortStableFunc(p.rankings, func(a, b Ranking) int { return cmp.Compare(a.Name, b.Name) })

	p.findOverridden(rules, stored)
	for _, rule := range rules {
		if _, err := p.add(rule); err != nil {
			return nil, err
		}
	}
	for _, r := range comparatives {
		d, err := p.add(ComparativeRule(r))
		if err != nil {
			return nil, err
		}
		d.open = true
	}
	for _, d := range p.order {
		d.reaches = map[relation.Predicate]bool{}
		p.reach(d.pred, d.reaches)
	}
	for _, d := range p.order {
		if err := p.stratify(d); err != nil {
			return nil, err
		}
	}
	return p, nil
}

func (p *Program) findOverridden(rules []value.Value, stored []relation.Predicate) {
	p.overridden = map[relation.Predicate]bool{}
	define := func(pred relation.Predicate) {
		if IsExtension(pred) {
			p.overridden[pred] = true
		}
	}
	for _, pred := range stored {
		define(pred)
	}
	for _, rule := range rules {
		head, _ := splitRule(rule)
		pred, _ := structure(head)
		define(pred)
	}
	for _, r := range p.rankings {
		define(relation.Predicate{Name: r.Name, Arity: 2})
	}
}

func splitRule(rule value.Value) (head, body value.Value) {
	if pred, args := structure(rule); pred == (relation.Predicate{Name: ":-", Arity: 2}) {
		return args[0], args[1]
	}
	return rule, value.Atom("true")
}

// superlative returns the superlative that a goal of pred is, if any.
func (p *Program) superlative(pred relation.Predicate) (Ranking, bool) {
	r, ok := p.superlatives[pred.Name]
	return r, ok && (pred.Arity == 2 || pred.Arity == 3)
}

// ComparativeRule returns name(X,Y) :- measure(X,A), measure(Y,B), A > B.
func ComparativeRule(r Ranking) value.Value {
	x, y, a, b := value.Var("X"), value.Var("Y"), value.Var("A"), value.Var("B")
	operator := "<"
	if r.Max {
		operator = ">"
	}
	return value.Compound(":-", value.Compound(r.Name, x, y), value.Compound(",", value.Compound(r.Measure, x, a),
		value.Compound(",", value.Compound(r.Measure, y, b), value.Compound(operator, a, b))))
}

func (p *Program) add(rule value.Value) (d *definition, err error) {
	err = fault.Attempt(func() {
		callable(rule, "rule")
		head, body := splitRule(rule)
		pred, args := callable(head, "rule's head")
		fault.AbortIf(p.CheckDefinable(pred))
		given := 0
		if pred == Label {
			given = 1
		}
		c := p.compileClause(args, given, body)
		c.source = rule
		if d = p.definitions[pred]; d == nil {
			d = &definition{pred: pred, number: len(p.order)}
			p.definitions[pred], p.order = d, append(p.order, d)
		}
		d.clauses = append(d.clauses, c)
		d.open = d.open || !c.inputs.IsEmpty() || !c.wildcards.IsEmpty()
	})
	if err != nil {
		return nil, &RuleError{Rule: rule, Err: err}
	}
	return d, nil
}

// CheckDefinable returns an error if pred is built in or is a superlative.
func (p *Program) CheckDefinable(pred relation.Predicate) error {
	if _, superlative := p.superlative(pred); superlative || IsBuiltin(pred) {
		return fault.Invalid("%s is built in and cannot be defined", pred)
	}
	return nil
}

func (p *Program) reach(pred relation.Predicate, reached map[relation.Predicate]bool) {
	if reached[pred] {
		return
	}
	reached[pred] = true
	if d := p.definitions[pred]; d != nil {
		for _, c := range d.clauses {
			c.body.Calls(false, func(call *logic.Goal, _ bool) { p.reach(call.Pred, reached) })
		}
	}
}

// stratify finds the cycle that d is on, and refuses one that has no least fixed point.
func (p *Program) stratify(d *definition) (err error) {
	recursive := false
	for _, c := range d.clauses {
		c.body.Calls(false, func(call *logic.Goal, negative bool) {
			if callee := p.definitions[call.Pred]; callee != nil && callee.reaches[d.pred] {
				if recursive = true; negative && err == nil {
					err = &RuleError{c.source, fault.Invalid(
						"%s depends on itself through a negation, an aggregate or a superlative of %s", d.pred, call.Pred)}
				}
			}
		})
	}
	for pred := range d.reaches {
		if other := p.definitions[pred]; other != nil {
			d.open = d.open || other.open
			if recursive && other.reaches[d.pred] {
				d.cycle = append(d.cycle, other)
			}
		}
	}
	slices.SortFunc(d.cycle, func(a, b *definition) int { return a.number - b.number })
	for _, c := range d.clauses {
		if needed := c.inputs.Union(c.wildcards.Intersection(logic.VarsOf(c.head...))).Patterns(); recursive && len(needed) > 0 {
			return &RuleError{c.source, fault.Invalid(
				"unsafe variable %s: %s is recursive, so its body must bind it", c.names[needed[0].Slot], d.pred)}
		}
	}
	return err
}

// Rankings returns the superlatives and comparatives, sorted by name.
func (p *Program) Rankings() []Ranking { return p.rankings }

// Defined returns the predicates that have rules.
func (p *Program) Defined() []relation.Predicate {
	preds := make([]relation.Predicate, len(p.order))
	for i, d := range p.order {
		preds[i] = d.pred
	}
	return preds
}
