package disk

import (
	"context"
	"fmt"
	"slices"

	"github.com/denote-db/denote/kb/internal/column"
	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/value"
)

func (r *columnRelation) check(s *sorter) error {
	for i := range r.columns {
		if err := fault.Attempt(func() { r.checkDictionary(s.ctx, i); r.checkLists(i) }); err != nil {
			return fmt.Errorf("argument %d: %w", i+1, err)
		}
	}
	unique, err := r.findUniquePair()
	if err == nil && unique != r.UniquePair() {
		return errWrongKey
	}
	return err
}

// checkDictionary aborts unless the values of a column are in order, each in its page, and as the catalog says.
func (r *columnRelation) checkDictionary(ctx context.Context, i int) {
	c := r.columns[i]
	var found column.Describer
	var last value.Value
	add := func(v value.Value, page, shift int) {
		if v <= last || found.Len()>>shift != page {
			fault.Abort(fault.Damaged("value %d is out of place", found.Len()))
		}
		found.Add(v)
		last = v
	}
	for page := 0; page<<column.NumberShift < c.Numbers; page++ {
		for _, n := range c.Direct.Numbers(page) {
			add(value.Number(n), page, column.NumberShift)
		}
	}
	for page := c.Numbers >> c.TextShift; c.Texts > 0 && page<<c.TextShift < c.Len() && ctx.Err() == nil; page++ {
		for _, text := range c.Direct.Texts(page) {
			add(text, page, c.TextShift)
		}
	}
	fault.AbortIf(ctx.Err())
	if found.TextShift = c.TextShift; found.Shape != c.Shape {
		fault.Abort(fault.Damaged("the catalog is wrong about its values"))
	}
}

// checkLists derives the index of a column again from its codes.
func (r *columnRelation) checkLists(i int) {
	codes := r.list(i, column.Codes)
	if len(codes) != r.Len() || int(slices.Max(codes)) >= r.Distinct(i) {
		fault.Abort(fault.Damaged("its codes do not fit its rows and values"))
	}
	lists := column.Lists{column.Codes: codes}
	lists.Index(r.Distinct(i))
	for part, want := range lists {
		if !slices.Equal(r.list(i, column.Part(part)), want) {
			fault.Abort(fault.Damaged("its index does not agree with the rows"))
		}
	}
}
