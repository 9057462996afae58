package kb

import (
	"slices"
	"strings"

	"github.com/denote-db/denote/kb/internal/relation"
)

// By single_valued(p), a stored fact p(X,V) hides the values that p's rules give for X. Each such rule is compiled
// with the further condition that p has no stored fact about X.

var singleValuedPredicate = relation.Predicate{Name: "single_valued", Arity: 1}

// storedSuffix makes a predicate's name into that of its stored facts alone.
const storedSuffix = " (stored)"

func storedPart(pred relation.Predicate) relation.Predicate {
	return relation.Predicate{Name: pred.Name + storedSuffix, Arity: pred.Arity}
}

// overriding returns the single-valued predicates that have stored facts.
func (r *ruleSet) overriding(facts *factSet) (preds []relation.Predicate, err error) {
	declarations, err := r.declarations(facts, singleValuedPredicate)
	for _, c := range declarations {
		if predicateOf(c.Term) != singleValuedPredicate {
			continue
		}
		if pred := (relation.Predicate{Name: c.Term.Args[0].Name, Arity: 2}); facts.Size(pred) > 0 {
			preds = append(preds, pred)
		}
	}
	return preds, err
}

// yieldingTo returns the set with the rules of some predicates made to give way to their stored facts.
func (r *ruleSet) yieldingTo(preds []relation.Predicate) (*ruleSet, error) {
	if len(preds) == 0 {
		return r, nil
	}
	clauses := slices.Clone(r.clauses)
	for i, c := range clauses {
		head := headOf(c.Term)
		if !slices.Contains(preds, predicateOf(head)) {
			continue
		}
		body := Compound(`\+`, Compound(storedPart(predicateOf(head)).Name, head.Args[0], Var("_")))
		if c.Term.Is(":-", 2) {
			body = And(c.Term.Args[1], body)
		}
		clauses[i].Term = Compound(":-", head, body)
	}
	guarded, err := newRuleSet(clauses)
	if err == nil {
		guarded.clauses = r.clauses // errors quote a rule as it was written
	}
	return guarded, err
}

// withStoredParts is a factSet in which some predicates also go by the names that storedPart gives.
type withStoredParts struct {
	*factSet
	preds []relation.Predicate
}

func (f withStoredParts) whole(pred relation.Predicate) relation.Predicate {
	whole := relation.Predicate{Name: strings.TrimSuffix(pred.Name, storedSuffix), Arity: pred.Arity}
	if slices.Contains(f.preds, whole) {
		return whole
	}
	return pred
}

func (f withStoredParts) Size(pred relation.Predicate) int { return f.factSet.Size(f.whole(pred)) }

func (f withStoredParts) Relation(pred relation.Predicate) (relation.Relation, error) {
	return f.factSet.Relation(f.whole(pred))
}

func (f withStoredParts) Predicates() []relation.Predicate {
	preds := f.factSet.Predicates()
	for _, pred := range f.preds {
		preds = append(preds, storedPart(pred))
	}
	return preds
}
