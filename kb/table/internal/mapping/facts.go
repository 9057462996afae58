package mapping

import (
	"context"
	"math"
	"slices"

	"github.com/cespare/xxhash/v2"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/kb/table/internal/released"
	"github.com/denote-db/denote/kb/table/internal/schema"
)

// YieldFacts reads the tables again and passes their facts to yield, until it returns false. The arguments of a fact
// are valid until the next.
func (m *Mapping) YieldFacts(ctx context.Context, yield func(kb.Term) bool) error {
	dates := released.DateSet{}
	for _, t := range m.tables {
		for _, c := range t.columns {
			for _, s := range c.Reading.Spellings {
				if !yield(kb.Compound(c.out.Spelling, s.Value, kb.Atom(s.Text))) {
					return nil
				}
			}
		}
		spelled := make([]map[uint64]bool, len(t.columns))
		for r, err := range t.Records(ctx) {
			if err != nil {
				return err
			}
			if t.store != nil && !t.store.YieldFacts(r, dates, yield) || !t.yieldOwn(r, yield) || !t.yieldSpellings(r, spelled, yield) {
				return nil
			}
		}
	}
	m.released.YieldYears(dates, yield)
	return nil
}

// identify returns the arguments that identify a row.
func (t *table) identify(r *schema.Record) []kb.Term {
	switch {
	case t.shared:
		return t.store.Entity(r)
	case t.keyed != nil:
		key, _ := r.Cell(t.keyed.Column)
		return []kb.Term{key}
	}
	return []kb.Term{kb.Number(float64(r.Place))}
}

// yieldOwn yields the facts of a row that no store has.
func (t *table) yieldOwn(r *schema.Record, yield func(kb.Term) bool) bool {
	for _, c := range t.columns {
		if c.items == nil {
			continue
		}
		for _, item := range r.Items(c.Column) {
			if !yield(kb.Compound(c.items.Name, slices.Concat(t.identify(r), []kb.Term{item})...)) {
				return false
			}
		}
	}
	if !t.needOwn {
		return true
	}
	args := slices.Grow(t.args[:0], t.own.Arity)[:t.own.Arity]
	clear(args) // the zero Term is the empty atom
	t.args = args
	copy(args, t.identify(r))
	if t.place.at >= t.arity {
		args[t.place.at] = kb.Number(float64(r.Place))
	}
	for _, c := range t.stored {
		if value, filled := r.Cell(c.Column); filled {
			args[c.slot.at] = value
		}
	}
	return yield(kb.Compound(t.own.Name, args...))
}

// yieldSpellings yields the text of each of a row's values that has not been spelled yet, in the columns with too many to hold.
func (t *table) yieldSpellings(r *schema.Record, spelled []map[uint64]bool, yield func(kb.Term) bool) bool {
	for i, c := range t.columns {
		if c.out.Spelling == "" || c.Reading.Spellings != nil {
			continue
		}
		value, filled := r.Cell(c.Column)
		hash := xxhash.Sum64String(value.Name) ^ math.Float64bits(value.Num)
		if !filled || spelled[i][hash] {
			continue
		}
		if text, differs := r.Spelling(c.Column, value); differs {
			if spelled[i] == nil {
				spelled[i] = map[uint64]bool{}
			}
			spelled[i][hash] = true
			if !yield(kb.Compound(c.out.Spelling, value, kb.Atom(text))) {
				return false
			}
		}
	}
	return true
}
