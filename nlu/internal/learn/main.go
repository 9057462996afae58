// Learn trains the shared model on people's questions about tables, and reports how it does on databases left out.
package main

import (
	"bytes"
	"fmt"
	"log"
	"os"
	"runtime/debug"
	"runtime/pprof"
	"slices"

	"github.com/spf13/pflag"

	"github.com/denote-db/denote/nlu/internal/corpus"
	"github.com/denote-db/denote/nlu/internal/tabular"
)

// The folders of the project's own questions and of their tables, from the root of the repository.
const ownQuestions, ownTables = "nlu/internal/learn/examples", "kb/table/testdata/schemas"

// memoryLimit is the size of heap at which garbage is collected sooner.
const memoryLimit = 18 << 30

type options struct {
	data, out, errors, profile string
	seed                       uint64
	spider, wikiTables         int
	turns, hdps, words         bool
}

func main() {
	var o options
	pflag.StringVar(&o.data, "data", "../shared", "the folder of the training data")
	pflag.StringVar(&o.out, "out", "", "write the model to this file")
	pflag.StringVar(&o.errors, "errors", "", "list the wrong answers in this file")
	pflag.StringVar(&o.profile, "profile", "", "write a CPU profile to this file")
	pflag.Uint64Var(&o.seed, "seed", 1, "the same seed gives the same model")
	pflag.IntVar(&o.spider, "spider", 1, "use one in so many of Spider's questions")
	pflag.IntVar(&o.wikiTables, "wikitables", 1, "use one in so many of Wikipedia's tables; 0 for none")
	pflag.BoolVar(&o.turns, "turns", true, "learn conversations, and questions that must be declined")
	pflag.BoolVar(&o.hdps, "hdps", true, "learn the HDPs; without, they keep their base distributions")
	pflag.BoolVar(&o.words, "words", true, "use WordNet, the vocabulary and learned paraphrases")
	pflag.Parse()
	debug.SetGCPercent(150)
	debug.SetMemoryLimit(memoryLimit)
	log.SetFlags(log.Ltime)
	if err := run(o); err != nil {
		log.Fatal(err)
	}
}

func run(o options) error {
	dbs, err := load(o)
	if err != nil {
		return err
	}
	if o.profile != "" {
		var profile bytes.Buffer
		if err := pprof.StartCPUProfile(&profile); err != nil {
			return err
		}
		defer func() {
			pprof.StopCPUProfile()
			log.Print("profile: ", os.WriteFile(o.profile, profile.Bytes(), 0o644))
		}()
	}
	t := newTrainer(dbs, o.seed)
	models := folds
	if o.out != "" {
		models++
	}
	for _, m := range t.models {
		m.Lexicon.Bare = !o.words
	}
	t.unseated = !o.hdps
	t.train(models, o.turns)
	for i, name := range setNames {
		report(os.Stdout, name, slices.DeleteFunc(slices.Clone(t.examples), func(x *example) bool { return x.sets&(1<<i) == 0 || x.trial == nil }))
	}
	if o.turns {
		t.reportReplies(os.Stdout)
	}
	if o.errors != "" {
		var list bytes.Buffer
		writeErrors(&list, slices.DeleteFunc(slices.Clone(t.examples), func(x *example) bool { return x.trial == nil }))
		if err := os.WriteFile(o.errors, list.Bytes(), 0o644); err != nil {
			return err
		}
	}
	if o.out == "" {
		return nil
	}
	return os.WriteFile(o.out, t.models[whole].Encode(), 0o644)
}

func load(o options) (all []*database, err error) {
	type source struct {
		read  func(string) ([]*corpus.Source, error)
		kind  set
		every int
	}
	own := func(string) ([]*corpus.Source, error) { return corpus.Labelled(ownQuestions, ownTables) }
	for _, s := range []source{{corpus.Spider, asked, 1}, {own, labelled, 1}, {corpus.WikiTables, wikiTables, o.wikiTables}, {corpus.FollowUps, people, 1}} {
		if s.every == 0 || s.kind == people && !o.turns {
			continue
		}
		sources, err := s.read(o.data)
		if err != nil {
			return nil, err
		}
		dbs, err := open(oneIn(s.every, sources), s.kind)
		if err != nil {
			return nil, fmt.Errorf("opening the training data: %w", err)
		}
		for i := 0; i < len(dbs) && s.kind == asked; i++ {
			dbs[i].examples = oneIn(o.spider, dbs[i].examples)
			if dbs[i].view == dbs[i].Database && o.wikiTables > 0 {
				all = append(all, dbs[i].tablesAlone()...)
			}
			dbs[i].addReadBacks()
		}
		for i := 0; i < len(dbs) && o.turns && s.kind&(asked|labelled) != 0; i++ {
			all = append(all, dbs[i].withoutSomeColumns()...)
		}
		all = append(dbs, all...)
	}
	return all, nil
}

func oneIn[T any](n int, all []T) (some []T) {
	for i := 0; i < len(all); i += n {
		some = append(some, all[i])
	}
	return some
}

// train learns so many of the models. Short questions come first, since they leave the least doubt about what their
// words mean, and those with a gold query before those with only an answer.
func (t *trainer) train(models int, turns bool) {
	const singles, anyLength = asked | reworded | oneTable | labelled | readBack, 100
	step := func(name string, work func()) {
		log.Print(name)
		work()
	}
	step("deriving short questions", func() {
		t.derive(0, asked, 9)
		t.derive(1, asked, 14)
	})
	step("parsing a few", func() {
		t.rehearse(singles|wikiTables, true)
		t.sift(folds)
		for _, x := range t.examples {
			x.trial = nil
		}
	})
	step("deriving all", func() { t.derive(2, singles|wikiTables, anyLength) })
	step("parsing", func() { t.rehearse(singles|wikiTables, false) })
	step("sifting", func() { t.sift(models) })
	if turns {
		step("deriving conversations", func() {
			t.addTurns()
			t.eachExample(people, func(p *tabular.Parser, x *example) {
				if r := firstReading(p, x.original); r != nil {
					x.setQuery(r.Query)
				}
			})
			t.derive(3, followUp|afresh|people|labelledTurn, anyLength)
		})
		step("parsing conversations", func() { t.rehearse(followUp|afresh|declined|people|labelledTurn, false) })
		step("sifting", func() { t.sift(models) })
	}
	step("running", t.run)
	step("ranking", func() { t.rank(models) })
	step("calibrating", func() { t.calibrate(models) })
}
