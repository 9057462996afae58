package table

import (
	"context"
	"iter"

	"github.com/denote-db/denote/kb"
)

// factsPerBatch is how many facts are handed over at a time.
const factsPerBatch = 512

// Facts reads the files again and yields their facts. It may be called more than once, one call at a time.
// It reads ahead, so that another processor can store the facts meanwhile.
func (d *Domain) Facts(ctx context.Context) iter.Seq2[kb.Clause, error] {
	return func(yield func(kb.Clause, error) bool) {
		batches, stopped := make(chan []kb.Term, 2), make(chan struct{})
		var err error
		go func() {
			defer close(batches)
			err = d.sendFacts(ctx, batches, stopped)
		}()
		defer func() {
			close(stopped)
			for range batches { // until the reader has let go of the files
			}
		}()
		for batch := range batches {
			for _, fact := range batch {
				if !yield(kb.Clause{Term: fact}, nil) {
					return
				}
			}
		}
		if err != nil {
			yield(kb.Clause{}, err)
		}
	}
}

func (d *Domain) sendFacts(ctx context.Context, batches chan<- []kb.Term, stopped <-chan struct{}) error {
	var batch []kb.Term
	send := func() bool {
		select {
		case batches <- batch:
			batch = make([]kb.Term, 0, len(batch))
			return true
		case <-stopped:
			return false
		}
	}
	err := d.mapping.YieldFacts(ctx, func(fact kb.Term) bool {
		batch = append(batch, fact)
		return len(batch) < factsPerBatch || send()
	})
	send()
	return err
}
