package schema

import (
	"context"
	"iter"
	"slices"
)

// Rows are read ahead in so many batches, each with about so many cells.
const batchesAhead, cellsAhead = 8, 4096

// cellsOfRows yields the cells of each row of data, valid until the next. Another processor reads and splits the file
// meanwhile.
func (t *Table) cellsOfRows(ctx context.Context) iter.Seq2[[]string, error] {
	return func(yield func([]string, error) bool) {
		full, empty := make(chan []string, batchesAhead), make(chan []string, batchesAhead)
		for range batchesAhead {
			empty <- nil
		}
		var err error
		go func() {
			defer close(full)
			err = t.readAhead(ctx, full, empty)
		}()
		defer func() {
			close(empty)
			for range full { // until the reader has let go of the file
			}
		}()
		for cells := range full {
			for row := range slices.Chunk(cells, max(1, len(t.Columns))) {
				if !yield(row, nil) {
					return
				}
			}
			empty <- cells[:0]
		}
		if err != nil {
			yield(nil, Locate(t.Origin(), err))
		}
	}
}

// readAhead fills batches until the rows end, or empty is closed.
func (t *Table) readAhead(ctx context.Context, full chan<- []string, empty <-chan []string) error {
	cells := <-empty
	for row, err := range t.sheet.Rows(ctx) {
		if err != nil {
			return err
		}
		if row.Aside {
			continue
		}
		if cells = append(cells, row.Cells...); len(cells) >= cellsAhead {
			full <- cells
			next, wanted := <-empty
			if !wanted {
				return nil
			}
			cells = next
		}
	}
	full <- cells
	return nil
}
