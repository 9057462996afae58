package kb

import (
	"slices"
	"strconv"

	"github.com/denote-db/denote/kb/internal/eval"
	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
)

// The predicates through which a domain speaks to Denote.
var (
	superlativePredicate = relation.Predicate{Name: "superlative", Arity: 3}
	comparativePredicate = relation.Predicate{Name: "comparative", Arity: 3}
	namedPredicate       = relation.Predicate{Name: "named", Arity: 3}
	labelPredicate       = eval.Label
)

// IsBuiltin reports whether a predicate is part of the query language, so that no domain can define it. That is not
// so of the goals for tables, such as group/3: a domain that defines one keeps its own.
func IsBuiltin(name string, arity int) bool {
	return eval.IsBuiltin(relation.Predicate{Name: name, Arity: arity})
}

// ruleSet is a list of rules, no two of them the same up to the names of variables. It is immutable once built.
type ruleSet struct {
	clauses []Clause
	values  []value.Value // of each clause
	keys    []value.Value // of each clause, with its variables renamed in order
	has     map[value.Value]bool
}

func newRuleSet(clauses []Clause) (*ruleSet, error) {
	return (&ruleSet{}).change(nil, clauses)
}

func ruleKey(rule Term) (value.Value, error) {
	v, err := encode(rule)
	if err != nil {
		return v, err
	}
	return encode(numberVariables(rule, map[string]Term{}))
}

func numberVariables(t Term, numbered map[string]Term) Term {
	if t.Kind == KindVar {
		if _, seen := numbered[t.Name]; !seen && t.Name != "_" {
			numbered[t.Name] = Var(strconv.Itoa(len(numbered)))
		}
		return Var(numbered[t.Name].Name)
	}
	t.Args = slices.Clone(t.Args)
	for i, arg := range t.Args {
		t.Args[i] = numberVariables(arg, numbered)
	}
	return t
}

// change returns the set without the rules of remove, and then with those of add.
func (r *ruleSet) change(remove []Term, add []Clause) (*ruleSet, error) {
	removed := map[value.Value]bool{}
	for _, rule := range remove {
		if key, err := ruleKey(rule); err == nil {
			removed[key] = true
		}
	}
	next := &ruleSet{has: map[value.Value]bool{}}
	keep := func(c Clause, v, key value.Value) {
		if !next.has[key] {
			next.has[key] = true
			next.clauses, next.values, next.keys = append(next.clauses, c), append(next.values, v), append(next.keys, key)
		}
	}
	for i, key := range r.keys {
		if !removed[key] {
			keep(r.clauses[i], r.values[i], key)
		}
	}
	for _, c := range add {
		key, err := ruleKey(c.Term)
		if err != nil {
			return nil, inClause(err, "rule", c)
		}
		v, _ := encode(c.Term) // ruleKey has checked it
		keep(c, v, key)
	}
	return next, nil
}

// markMissing marks the rules that other lacks, and their predicates.
func (r *ruleSet) markMissing(other *ruleSet, rules map[value.Value]bool, touched map[relation.Predicate]bool) {
	for i, key := range r.keys {
		if !other.has[key] {
			rules[r.values[i]], touched[predicateOf(headOf(r.clauses[i].Term))] = true, true
		}
	}
}

func headOf(clause Term) Term {
	if clause.Is(":-", 2) {
		return clause.Args[0]
	}
	return clause
}

// declarations returns the rules, and then the stored facts of some predicates.
func (r *ruleSet) declarations(facts *factSet, preds ...relation.Predicate) ([]Clause, error) {
	declarations := slices.Clip(r.clauses)
	for _, pred := range preds {
		if stored := facts.relations[pred]; stored != nil {
			err := stored.Scan(relation.Key{}, func(row []value.Value) bool {
				declarations = append(declarations, Clause{Term: Compound(pred.Name, decodeAll(row)...)})
				return true
			})
			if err != nil {
				return nil, err
			}
		}
	}
	return declarations, nil
}

// rankings reads the superlatives and comparatives that the rules and the facts declare.
func (r *ruleSet) rankings(facts *factSet) ([]eval.Ranking, error) {
	declarations, err := r.declarations(facts, superlativePredicate, comparativePredicate)
	if err != nil {
		return nil, err
	}
	var rankings []eval.Ranking
	for _, c := range declarations {
		pred := predicateOf(headOf(c.Term))
		if pred != superlativePredicate && pred != comparativePredicate {
			continue
		}
		ranking, err := readRanking(c.Term, pred, rankings)
		if err != nil {
			return nil, inClause(err, "declaration", c)
		}
		if !slices.Contains(rankings, ranking) {
			rankings = append(rankings, ranking)
		}
	}
	return rankings, nil
}

func readRanking(t Term, pred relation.Predicate, earlier []eval.Ranking) (eval.Ranking, error) {
	if predicateOf(t) != pred || t.Args[0].Kind != KindAtom || t.Args[1].Kind != KindAtom ||
		!t.Args[2].Is("max", 0) && !t.Args[2].Is("min", 0) {
		return eval.Ranking{}, fault.Invalid("expected a fact such as %s(name, measure, max), or with min", pred.Name)
	}
	r := eval.Ranking{Name: t.Args[0].Name, Measure: t.Args[1].Name, Max: t.Args[2].Name == "max", Comparative: pred == comparativePredicate}
	for _, other := range earlier {
		if other.Name == r.Name && other != r && (!r.Comparative || !other.Comparative) {
			return r, fault.Invalid("%s already goes by %s", r.Name, other.Measure)
		}
	}
	return r, nil
}
