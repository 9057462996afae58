package nlu

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/denote-db/denote/nlu/internal/forest"
	"github.com/denote-db/denote/nlu/internal/model"
	"github.com/denote-db/denote/nlu/internal/parallel"
	"github.com/denote-db/denote/nlu/internal/rank"
	"github.com/denote-db/denote/nlu/internal/train"
)

const (
	defaultIterations = 12
	// chains is how many independent chains are run. One sample is noisy on a few hundred examples.
	chains = model.MaxSamples
)

// Options steer training. The zero Options are the defaults.
type Options struct {
	Seed         int64
	Iterations   int  // sweeps over the examples; 0 for the default
	NoLexicon    bool // ignore the lexicon; names still come from the facts
	NoTypes      bool // tell only numbers and dates from other things
	NoMorphology bool // treat each word form as a word of its own
	NoRerank     bool // keep the generative model's order of readings
	// Progress, if set, is called as work is done, by one goroutine at a time.
	Progress func(done, total int)
}

// Train returns a model of the lexicon and examples. The same inputs and seed give the same model.
// Entries that do not fit the types, and examples that have no derivation, are left out; Stats counts the rest.
func Train(ctx context.Context, w World, lexicon []Entry, examples []Example, o Options) (*Model, error) {
	if o.Iterations <= 0 {
		o.Iterations = defaultIterations
	}
	empty := &Model{calibration: rank.DefaultCalibration, header: header{
		Version: currentVersion(), Samples: chains, Seed: o.Seed, NoLexicon: o.NoLexicon, NoTypes: o.NoTypes, NoMorphology: o.NoMorphology,
	}}
	if err := empty.setWorld(w); err != nil {
		return nil, err
	}
	empty.setSamples(emptySamples())
	isAboutTables := func(x Example) bool { return empty.isAboutTables(x.Form) }
	aboutTables := slices.DeleteFunc(slices.Clone(examples), func(x Example) bool { return !isAboutTables(x) || empty.CheckExample(x) != nil })
	examples = slices.DeleteFunc(slices.Clone(examples), isAboutTables)
	e, data := empty.edit(), train.Data{Forests: make([]*forest.Forest, len(examples))}
	for i := 0; i < len(lexicon) && !o.NoLexicon; i++ {
		data.Given = append(data.Given, e.addWord(lexicon[i])...)
	}
	e.setSamples(e.samples)

	// Preparing or rehearsing an example takes about as long as several sweeps over it.
	const costInSweeps = 10
	meter := newMeter(o.Progress, len(examples)*(chains*o.Iterations+2*costInSweeps))
	lessons := make([]lesson, len(examples))
	if err := parallel.Each(ctx, len(examples), func(i int) error {
		lessons[i] = e.prepare(examples[i])
		meter.add(costInSweeps)
		return nil
	}); err != nil {
		return nil, err
	}
	for i, l := range lessons {
		data.Forests[i], data.Given = l.forest, append(data.Given, l.given...)
	}
	data.Hint = train.Cooccurrence(data.Forests)

	e.samples = emptySamples()
	derivations := make([][][]model.Draw, chains)
	if err := parallel.Each(ctx, chains, func(i int) (err error) {
		chain := train.Chain{Sample: e.samples[i], Rand: rand.New(rand.NewPCG(uint64(o.Seed), uint64(i)))}
		derivations[i], err = chain.Run(ctx, data, o.Iterations, func() { meter.add(len(examples)) })
		return err
	}); err != nil {
		return nil, err
	}
	for i := range lessons {
		l := &lessons[i]
		for chain := 0; chain < chains && l.forest != nil; chain++ {
			l.derivations = append(l.derivations, derivations[chain][i])
		}
		e.keepExample(examples[i], *l)
		l.forest = nil
	}
	m := e.Model
	m.setSamples(e.samples)
	if err := m.rehearse(ctx, examples, lessons, !o.NoRerank, func() { meter.add(costInSweeps) }); err != nil {
		return nil, err
	}
	meter.add(meter.total)
	if len(aboutTables) == 0 {
		return m, nil
	}
	m, _, err := m.Apply(ctx, Change{AddExamples: aboutTables})
	return m, err
}

func emptySamples() (samples []*model.Sample) {
	for range chains {
		samples = append(samples, model.NewSample(english()))
	}
	return samples
}
