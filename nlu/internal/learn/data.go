package main

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/denote-db/denote/morph"
	"github.com/denote-db/denote/nlu/internal/corpus"
	"github.com/denote-db/denote/nlu/internal/fromsql"
	"github.com/denote-db/denote/nlu/internal/linker"
	"github.com/denote-db/denote/nlu/internal/model"
	"github.com/denote-db/denote/nlu/internal/parallel"
	"github.com/denote-db/denote/nlu/internal/query"
	"github.com/denote-db/denote/nlu/internal/readback"
	"github.com/denote-db/denote/nlu/internal/tabular"
)

// folds is into how many parts the databases are cut. Each is always parsed by what was learned from the others.
const folds = 5

// today is the date of every training question, so that the model does not depend on when it is built.
var today = time.Date(2024, time.November, 15, 0, 0, 0, 0, time.UTC)

// set is a kind of example. Each is reported apart.
type set uint16

const (
	asked        set = 1 << iota // Spider's questions
	reworded                     // the same without the schema's words; one that needed no change is in both
	oneTable                     // Spider's, asked of the one table that they need, as of a CSV file
	wikiTables                   // questions with answers only
	followUp                     // a clause of a Spider question, asked after the rest
	afresh                       // a Spider question, asked after another
	elsewhere                    // a Spider question, asked of another database
	people                       // people's follow-ups, judged by the reading of the whole question
	labelled                     // the project's own questions, of kinds that the published ones lack
	labelledTurn                 // the project's own follow-ups
	readBack                     // the reading back of a Spider question's query
	lacking                      // a question asked of its database without a column that it needs
	unanswerable                 // the project's own questions about what their tables do not say
)

// declined are the sets whose questions should get no sure answer.
const declined = elsewhere | lacking | unanswerable

var setNames = []string{"spider", "reworded", "one table", "wikitables", "derived follow-ups", "after another question", "of another database", "people's follow-ups", "model-labelled", "model-labelled follow-ups", "read back",
	"without a column that they need", "model-labelled, with no answer"}

// database is a source of questions, open.
type database struct {
	*corpus.Source
	view     *query.Database // the source's, or a part of it
	fold     int
	linker   *linker.Linker
	examples []*example
}

// example is one wording of a question.
type example struct {
	db       *database
	sets     set
	index    int
	question string
	original string // of a rewording
	before   string // the questions that it is asked after, one on each line

	*answer
	draws []model.Draw // of a derivation that is right, if one was found
	spans []tabular.Span
	value tabular.Mention // a stored value that the derivation has, if any
	typed string          // its words
	idle  map[string]bool // whether that derivation passes over each common word
	trial *trial

	ordinal int    // among Spider's questions
	failure string // in a measure of replies, for reading
}

// weight is for how many examples this one counts. The project's own are the most like what its users type, and
// people's follow-ups are few.
func (x *example) weight() int {
	if x.sets&(labelled|labelledTurn|people) != 0 {
		return 2
	}
	return 1
}

// open opens the sources that can be imported, and fails if they are not nearly all.
func open(sources []*corpus.Source, kind set) ([]*database, error) {
	dbs, errs := make([]*database, len(sources)), make([]error, len(sources))
	parallel.Do(len(sources), func(i int) {
		db := &database{Source: sources[i], fold: i % folds}
		if errs[i] = db.open(kind); errs[i] == nil {
			dbs[i] = db
		}
	})
	dbs = slices.DeleteFunc(dbs, func(db *database) bool { return db == nil })
	if failed := slices.IndexFunc(errs, func(err error) bool { return err != nil }); 100*len(dbs) < 98*len(sources) {
		return nil, fmt.Errorf("%s: %w", sources[failed].Path, errs[failed])
	}
	return dbs, nil
}

func (db *database) open(kind set) error {
	if err := db.Open(context.Background()); err != nil {
		return err
	}
	db.view = db.Database
	db.linker = linker.New(db.view, db.Base, morph.Builtin())
	for _, c := range db.Cases {
		x := example{db: db, sets: kind, question: c.Question, answer: &answer{sql: c.SQL}}
		if x.before = c.First; kind == labelled && c.First != "" {
			x.sets = labelledTurn
		}
		if kind == people {
			x.question, x.original = c.FollowUp, c.Question
		} else if c.SQL == corpus.NoAnswer {
			x.sets, x.answer = unanswerable, &answer{}
		} else if err := x.setGold(c); err != nil {
			return err
		}
		if db.examples = append(db.examples, &x); c.Reworded == c.Question {
			x.sets |= reworded
		} else if c.Reworded != "" {
			db.examples = append(db.examples, &example{db: db, sets: reworded, question: c.Reworded, original: c.Question, answer: x.answer})
		}
	}
	return nil
}

func (x *example) setGold(c corpus.Case) (err error) {
	if x.gold, err = x.db.Gold(c); err == nil && c.SQL != "" {
		// SQL that has no query is reported as not expressible.
		q, _ := fromsql.Convert(x.db.view, x.db.Base, c.SQL)
		x.setQuery(q)
	}
	return err
}

// readBackShare is of how many questions one is also asked as it would be read back, so that a user can repeat a reading.
const readBackShare = 7

func (db *database) addReadBacks() {
	for i, x := range db.examples {
		if n := i / readBackShare; i%readBackShare == 0 && x.query != nil {
			w := readback.Writer{Names: db.linker, Morphology: morph.Builtin(), Style: readback.Style{Precise: n%3 == 1, Terse: n%4 == 1}}
			db.examples = append(db.examples, &example{db: db, sets: readBack, question: w.Sentence(x.query), answer: x.answer})
		}
	}
}
