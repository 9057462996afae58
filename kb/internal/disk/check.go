package disk

import (
	"context"
	"encoding/binary"
	"fmt"

	"github.com/denote-db/denote/kb/internal/fault"
)

var errWrongKey = fault.Damaged("the catalog is wrong about their key")

// Check reads every block of g, derives each index again from the rows, and compares it with the stored one.
func (g *Generation) Check(ctx context.Context, names NameSource) error {
	s := g.newSorter(ctx)
	defer s.reset()
	for _, r := range g.Relations {
		if err := r.check(s); err != nil {
			return fmt.Errorf("facts of %s: %w", r.Predicate(), err)
		}
	}
	if err := names(s.add); err != nil {
		return err
	}
	stored := &verifier{run: g.names}
	if err := stored.finish(s.drain(stored.expect)); err != nil {
		return fmt.Errorf("index of names: %w", err)
	}
	return nil
}

func (r *rowRelation) check(s *sorter) error {
	rows := &verifier{run: r.rows}
	var err error
	for number := 0; number < r.Len() && err == nil; number++ {
		var entry string
		if entry, err = rows.next(); err == nil && binary.BigEndian.Uint32([]byte(entry)) != uint32(number) {
			err = fault.Damaged("row %d is out of place", number)
		}
	}
	if err := rows.finish(err); err != nil {
		return err
	}
	for column, index := range r.indexes {
		if err := r.postings(column, 1, s); err != nil {
			return err
		}
		stored := &verifier{run: index}
		distinct, err := drainPostings(s, stored.expect)
		if err = stored.finish(err); err == nil && distinct != r.Distinct(column) {
			err = fault.Damaged("it has %d distinct values, not %d", distinct, r.Distinct(column))
		}
		if err != nil {
			return fmt.Errorf("index of argument %d: %w", column+1, err)
		}
		s.reset()
	}
	unique, err := r.findUniquePair(s)
	if err == nil && unique != r.UniquePair() {
		return errWrongKey
	}
	return err
}

// verifier reads a run from its backend, and checks its directory on the way.
type verifier struct {
	*run
	block        []string
	last         string
	blocks, read int
}

func (v *verifier) next() (string, error) {
	if len(v.block) == 0 {
		fences, err := v.directory()
		if err != nil {
			return "", err
		}
		if v.blocks == len(fences) {
			return "", fault.Damaged("it ends after %d entries", v.read)
		}
		if v.block, err = v.space.read(v.ID, uint32(v.blocks)); err != nil {
			return "", err
		}
		if fence := fences[v.blocks]; len(v.block) == 0 || fence <= v.last || fence > v.block[0] {
			return "", fault.Damaged("its directory is wrong about block %d", v.blocks)
		}
		v.blocks++
	}
	v.last, v.block, v.read = v.block[0], v.block[1:], v.read+1
	return v.last, nil
}

func (v *verifier) expect(want []byte) error {
	got, err := v.next()
	if err == nil && got != string(want) {
		return fault.Damaged("entry %d does not agree with the rows", v.read)
	}
	return err
}

// finish returns err, or else an error if the run has entries left.
func (v *verifier) finish(err error) error {
	if err != nil {
		return err
	}
	fences, err := v.directory()
	if err == nil && (len(v.block) > 0 || v.blocks != len(fences) || v.read != v.Entries) {
		return fault.Damaged("it has more than the %d entries expected", v.read)
	}
	return err
}
