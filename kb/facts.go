package kb

import (
	"context"
	"maps"
	"slices"

	"github.com/denote-db/denote/kb/internal/disk"
	"github.com/denote-db/denote/kb/internal/relation"
)

// factSet is a generation with the changes made since it was loaded. It implements eval.Facts.
type factSet struct {
	order     []relation.Predicate
	relations map[relation.Predicate]*relation.Overlay
	large     map[relation.Predicate]bool // stays on disk; the others are read whole when first used, and then served from the cache
	cache     *relation.Cache
}

func newFactSet(g *disk.Generation, cache *relation.Cache) *factSet {
	f := &factSet{relations: map[relation.Predicate]*relation.Overlay{}, large: map[relation.Predicate]bool{}, cache: cache}
	for _, r := range g.Relations {
		pred := r.Predicate()
		f.order, f.relations[pred] = append(f.order, pred), relation.NewOverlay(pred.Arity, r)
		f.large[pred] = r.Bytes() > disk.MaxSmallBytes || relation.IsStoredByColumn(r)
	}
	return f
}

func (f *factSet) Predicates() []relation.Predicate {
	return slices.DeleteFunc(slices.Clone(f.order), func(pred relation.Predicate) bool { return f.Size(pred) == 0 })
}

func (f *factSet) Size(pred relation.Predicate) int {
	if r := f.relations[pred]; r != nil {
		return r.Len()
	}
	return 0
}

func (f *factSet) Relation(pred relation.Predicate) (relation.Relation, error) {
	r := f.relations[pred]
	if f.large[pred] || r.Len()*max(1, pred.Arity) > disk.MaxSmallCells {
		return r, nil
	}
	return r.Hot(f.cache)
}

// factBatch is facts grouped by predicate.
type factBatch struct {
	order  []relation.Predicate
	tuples map[relation.Predicate]*relation.Set
}

func predicateOf(t Term) relation.Predicate {
	return relation.Predicate{Name: t.Name, Arity: len(t.Args)}
}

func newFactBatch(facts []Term) (factBatch, error) {
	b := factBatch{tuples: map[relation.Predicate]*relation.Set{}}
	var e encoder
	for _, fact := range facts {
		tuple, err := e.fact(fact)
		if err != nil {
			return b, inClause(err, "fact", Clause{Term: fact})
		}
		pred := predicateOf(fact)
		if b.tuples[pred] == nil {
			b.order, b.tuples[pred] = append(b.order, pred), &relation.Set{}
		}
		b.tuples[pred].Add(tuple)
	}
	return b, nil
}

func (b factBatch) of(pred relation.Predicate) *relation.Set {
	if tuples := b.tuples[pred]; tuples != nil {
		return tuples
	}
	return &relation.Set{}
}

func (b factBatch) tables() map[relation.Predicate]*relation.Table {
	tables := map[relation.Predicate]*relation.Table{}
	for pred, tuples := range b.tuples {
		tables[pred] = relation.TableOf(pred.Arity, tuples)
	}
	return tables
}

// change returns the set without the facts of remove, and then with those of add.
func (f *factSet) change(ctx context.Context, remove, add factBatch) (_ *factSet, err error) {
	next := &factSet{order: slices.Clip(f.order), relations: maps.Clone(f.relations), large: f.large, cache: f.cache}
	for _, pred := range slices.Concat(add.order, remove.order) {
		old := f.relations[pred]
		if next.relations[pred] != old {
			continue // it is in both batches
		}
		if old == nil {
			old = relation.NewOverlay(pred.Arity, relation.NewTable(pred.Arity, 0, nil))
			next.order = append(next.order, pred)
		}
		if next.relations[pred], err = old.Change(remove.of(pred), add.of(pred), ctx.Err); err != nil {
			return nil, err
		}
	}
	return next, nil
}
