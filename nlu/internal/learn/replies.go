package main

import (
	"context"
	"fmt"
	"io"
	"sync/atomic"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/morph"
	"github.com/denote-db/denote/nlu/internal/linker"
	"github.com/denote-db/denote/nlu/internal/query"
	"github.com/denote-db/denote/nlu/internal/readback"
	"github.com/denote-db/denote/nlu/internal/tabular"
)

// This file measures what takes more than one parse, with the finished models and as a user would meet it.

// readBacksTried is about how many queries are read back.
const readBacksTried = 300

// tally counts trials, and those that succeed, from any goroutine.
type tally struct{ tried, good atomic.Int64 }

func (t *tally) add(good bool) {
	if t.tried.Add(1); good {
		t.good.Add(1)
	}
}

func (t *tally) String() string {
	return fmt.Sprintf("%.1f of %d", 100*float64(t.good.Load())/float64(max(1, t.tried.Load())), t.tried.Load())
}

func (t *trainer) reportReplies(w io.Writer) {
	var followUps, alone, afterAnother, readBacks, guesses tally
	ctx, every := context.Background(), 1+t.count(asked)/readBacksTried
	t.eachExample(people|afresh|asked, func(p *tabular.Parser, x *example) {
		parse := func(question, before string) *tabular.Understanding {
			o := tabular.Options{Now: today}
			if before != "" {
				o.Previous = firstOf(p.Parse(ctx, before, o))
			}
			return p.Parse(ctx, question, o)
		}
		switch {
		case x.sets == people:
			if whole := parse(x.original, ""); len(whole.Readings) > 0 && whole.Judge(p.Shared).IsSure() {
				r := firstOf(parse(x.question, x.before))
				isSame := r != nil && x.db.sameRows(r.Query, whole.Readings[0].Query)
				if followUps.add(isSame); !isSame && r != nil {
					x.failure = fmt.Sprintf("%s // %s\n  whole %s\n  gold %s\n  got  %s", x.before, x.question, x.original, whole.Readings[0].Text, r.Text)
				}
			}
		case x.sets == afresh:
			alone.add(x.verdictOn(firstOf(parse(x.question, ""))).right)
			afterAnother.add(x.verdictOn(firstOf(parse(x.question, x.before))).right)
		case x.query != nil && x.first() != nil:
			if x.ordinal%2 == 0 {
				x.hideWords(p, &guesses)
			}
			if x.ordinal%every == 0 {
				isUnderstood := func(sentence string) bool {
					r := firstOf(parse(sentence, ""))
					return r != nil && x.db.sameRows(r.Query, x.query)
				}
				writer := readback.Writer{Names: x.db.linker, Morphology: morph.Builtin()}
				sentence := writer.Sentences(x.query, 1, func(sentence string) bool { return p.Means(ctx, sentence, x.query) })[0]
				understood := isUnderstood(sentence)
				if readBacks.add(understood); !understood {
					x.failure = fmt.Sprintf("%s\n  gold %s", sentence, x.query)
				}
			}
		}
	})
	_, _ = fmt.Fprintf(w, "people's follow-ups with the rows of a whole question that is answered: %v\n", &followUps)
	_, _ = fmt.Fprintf(w, "right alone: %v; after another question: %v\n", &alone, &afterAnother)
	_, _ = fmt.Fprintf(w, "read back to the same rows: %v\n", &readBacks)
	_, _ = fmt.Fprintf(w, "suggested meanings of hidden words that are right: %v\n", &guesses)
}

// hideWords asks a question that was read rightly again, with nonsense for each word in turn that named a table or a
// column, and counts whether any meaning suggested for that is the one it had.
func (x *example) hideWords(p *tabular.Parser, guesses *tally) {
	if !x.verdictOn(x.first()).right {
		return
	}
	for _, m := range x.trial.Mentions(x.first()) {
		if m.Table == nil || m.Value != nil || m.Tie != linker.Same || m.End != m.Start+1 || x.trial.Roots[m.Start] == "name" {
			continue
		}
		word, nonsense := x.trial.Words[m.Start], "zorble"
		if word.Text != x.trial.Roots[m.Start] {
			nonsense += "s"
		}
		if u := p.Parse(context.Background(), x.question[:word.Start]+nonsense+x.question[word.End:], tabular.Options{Now: today}); len(u.Readings) > 0 {
			for _, guess := range u.Guesses() {
				if guess.Start == m.Start {
					guesses.add(guess.Column == m.Column)
				}
			}
		}
	}
}

// count numbers the examples of some sets, and returns how many there are.
func (t *trainer) count(sets set) (n int) {
	for _, x := range t.examples {
		if x.sets&sets != 0 {
			x.ordinal, n = n, n+1
		}
	}
	return n
}

func firstOf(u *tabular.Understanding) *tabular.Reading {
	if len(u.Readings) == 0 {
		return nil
	}
	return u.Readings[0]
}

// sameRows reports whether two queries have the same set of rows.
func (db *database) sameRows(a, b *query.Query) bool {
	if a.String() == b.String() {
		return true
	}
	ctx := context.Background()
	first, err := db.Base.Query(ctx, a.Form())
	second, other := db.Base.Query(ctx, b.Form())
	return err == nil && other == nil && kb.SameAnswer(first, second)
}
