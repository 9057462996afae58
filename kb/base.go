// Package kb holds what a domain knows: Prolog terms, types, facts and rules, and the queries over them.
//
// ReadClauses and ParseTerm read terms. A Base is an immutable snapshot of facts and rules that answers forms such
// as answer(A,(p(A),q(A,B))) or table([A,B],q(A,B)), writes them as SQL, and looks up names. A Store keeps large ones
// on disk, each loaded in bulk as a generation; Base.Apply lays small changes over a generation in memory, and keeping
// those is up to the caller.
package kb

import (
	"cmp"
	"context"
	"iter"
	"slices"

	"github.com/denote-db/denote/kb/internal/disk"
	"github.com/denote-db/denote/kb/internal/eval"
	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
)

// Base is an immutable snapshot of one domain's facts and rules. It is safe for concurrent use.
type Base struct {
	facts   *factSet
	rules   *ruleSet
	names   nameIndex
	program *eval.Program
	engine  *eval.Engine

	overriding []relation.Predicate // those whose stored facts hide what their rules give
	compiled   *ruleSet             // the rules of the program, which give way to those facts

	live *live // set by Through
}

// Predicate is the name and the number of arguments of a relation.
type Predicate struct {
	Name  string
	Arity int
}

// Ranking says which measure a superlative or a comparative goes by, and whether it wants the greater.
type Ranking struct {
	Name, Measure    string
	Max, Comparative bool
}

func newBase(g *disk.Generation, rules *ruleSet, cache *relation.Cache) (*Base, error) {
	b := &Base{facts: newFactSet(g, cache), rules: rules, names: nameIndex{stored: g}}
	if err := b.link(); err != nil {
		return nil, err
	}
	return b, nil
}

// link makes the engine of a new Base, and its program unless it has one.
func (b *Base) link() (err error) {
	overriding, err := b.rules.overriding(b.facts)
	if err != nil {
		return err
	}
	if b.program == nil || !slices.Equal(overriding, b.overriding) {
		b.overriding = overriding
		if b.compiled, err = b.rules.yieldingTo(overriding); err != nil {
			return err
		}
		rankings, err := b.rules.rankings(b.facts)
		if err != nil {
			return err
		}
		if b.program, err = eval.Compile(b.compiled.values, rankings, b.facts.Predicates()); err != nil {
			return b.compiled.explain(err)
		}
	}
	b.engine, err = eval.New(b.program, withStoredParts{b.facts, overriding}, b.facts.cache)
	return b.compiled.explain(err)
}

// Size returns the number of facts.
func (b *Base) Size() (n int) {
	for _, r := range b.facts.relations {
		n += r.Len()
	}
	return n
}

// Pending returns the number of facts and names changed since the generation was loaded. They are held in memory;
// loading Facts and Rules as a new generation moves them to disk.
func (b *Base) Pending() int {
	facts := 0
	for _, r := range b.facts.relations {
		facts += r.Pending()
	}
	return max(facts, len(b.names.added)+len(b.names.hidden))
}

// Generation returns the stored generation that b rests on, or 0 for one from NewMemoryBase.
func (b *Base) Generation() Generation { return Generation(b.names.stored.Number()) }

// Rankings returns the superlatives and comparatives by name, among them largest and smallest.
func (b *Base) Rankings() []Ranking {
	var rankings []Ranking
	for _, r := range b.program.Rankings() {
		rankings = append(rankings, Ranking(r))
	}
	return rankings
}

// Predicates returns those that have facts, and then the others that have rules.
func (b *Base) Predicates() []Predicate {
	derivedOnly := slices.DeleteFunc(b.program.Defined(), func(pred relation.Predicate) bool { return b.facts.Size(pred) > 0 })
	var preds []Predicate
	for _, pred := range append(b.facts.Predicates(), derivedOnly...) {
		preds = append(preds, Predicate(pred))
	}
	return preds
}

// Rules returns the rules in the order in which they were given.
func (b *Base) Rules() []Clause { return slices.Clone(b.rules.clauses) }

// Has reports whether a fact is stored. One that only follows from rules is not.
func (b *Base) Has(fact Term) (bool, error) {
	tuple, err := new(encoder).fact(fact)
	if err != nil {
		return false, inClause(err, "fact", Clause{Term: fact})
	}
	stored := b.facts.relations[predicateOf(fact)]
	if stored == nil {
		return false, nil
	}
	n, err := relation.Occurrences(stored, value.Split(nil, string(tuple)))
	return n > 0, err
}

// Facts streams the facts predicate by predicate, each in the order in which they were loaded or added.
func (b *Base) Facts(ctx context.Context) iter.Seq2[Clause, error] {
	return func(yield func(Clause, error) bool) {
		more := true
		for _, pred := range b.facts.order {
			err := b.facts.relations[pred].Scan(relation.Key{}, func(row []value.Value) bool {
				if ctx.Err() != nil {
					return false
				}
				more = yield(Clause{Term: Compound(pred.Name, decodeAll(row)...)}, nil)
				return more
			})
			if !more {
				return
			}
			if err = cmp.Or(err, ctx.Err()); err != nil {
				yield(Clause{}, err)
				return
			}
		}
	}
}
