package table

import (
	"context"
	"iter"
	"slices"

	"github.com/denote-db/denote/kb"
)

// Facts are handed over in so many batches, each with about so many arguments.
const batches, argsPerBatch = 8, 4096

// factBatch is some facts, in memory that is used again.
type factBatch struct{ facts, args []kb.Term }

func (b *factBatch) add(fact kb.Term) {
	b.args = append(b.args, fact.Args...)
	fact.Args = slices.Clip(b.args[len(b.args)-len(fact.Args):])
	b.facts = append(b.facts, fact)
}

// Facts reads the files again and yields their facts. The arguments of each are valid until the next. It may be called
// more than once, one call at a time. It reads ahead, so that another processor can store the facts meanwhile.
func (d *Domain) Facts(ctx context.Context) iter.Seq2[kb.Clause, error] {
	return func(yield func(kb.Clause, error) bool) {
		full, empty := make(chan *factBatch, batches), make(chan *factBatch, batches)
		for range batches {
			empty <- &factBatch{}
		}
		var err error
		go func() {
			defer close(full)
			err = d.sendFacts(ctx, full, empty)
		}()
		defer func() {
			close(empty)
			for range full { // until the reader has let go of the files
			}
		}()
		for batch := range full {
			for _, fact := range batch.facts {
				if !yield(kb.Clause{Term: fact}, nil) {
					return
				}
			}
			batch.facts, batch.args = batch.facts[:0], batch.args[:0]
			empty <- batch
		}
		if err != nil {
			yield(kb.Clause{}, err)
		}
	}
}

// sendFacts fills batches until the facts end, or empty is closed.
func (d *Domain) sendFacts(ctx context.Context, full chan<- *factBatch, empty <-chan *factBatch) error {
	batch := <-empty
	err := d.mapping.YieldFacts(ctx, func(fact kb.Term) bool {
		if batch.add(fact); len(batch.args) >= argsPerBatch {
			full <- batch
			batch = <-empty
		}
		return batch != nil
	})
	if batch != nil {
		full <- batch
	}
	return err
}
