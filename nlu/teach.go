package nlu

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/denote-db/denote/internal/words"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/datalog"
	"github.com/denote-db/denote/nlu/internal/forest"
	"github.com/denote-db/denote/nlu/internal/lattice"
	"github.com/denote-db/denote/nlu/internal/lexicon"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/model"
	"github.com/denote-db/denote/nlu/internal/train"
)

// teachingSteps is how often a taught example's derivation is resampled.
const teachingSteps = 3

// Change is what to teach and forget at once. Removals come first; removing what the model lacks does nothing.
type Change struct {
	AddWords, RemoveWords       []Entry
	AddExamples, RemoveExamples []Example
}

// Apply returns the model after a change, and the records that differ. It moves only the customers of what is added
// or removed. If an addition fails CheckEntry or CheckExample, nothing is applied.
func (m *Model) Apply(ctx context.Context, c Change) (*Model, []Record, error) {
	e := m.edit()
	for _, entry := range c.RemoveWords {
		if err := e.removeWord(entry); err != nil {
			return nil, nil, err
		}
	}
	for _, x := range c.RemoveExamples {
		if err := e.removeExample(x); err != nil {
			return nil, nil, err
		}
	}
	for _, entry := range c.AddWords {
		if err := errors.Join(ctx.Err(), m.CheckEntry(entry)); err != nil {
			return nil, nil, err
		}
		e.addWord(entry)
	}
	e.setSamples(e.samples) // so that examples see the new words
	e.before = e.Model
	for _, x := range c.AddExamples {
		if err := errors.Join(ctx.Err(), e.CheckExample(x)); err != nil {
			return nil, nil, err
		}
		if !e.isAboutTables(x.Form) {
			e.addExample(x)
		} else if err := e.addTableExample(ctx, x); err != nil {
			return nil, nil, err
		}
	}
	next, records := e.finish()
	return next, records, nil
}

// addWord seats an entry, and returns its draws. An entry that does not fit the schema is left out.
func (e *editor) addWord(entry Entry) []model.Draw {
	if entry.POS == lexicon.Name {
		e.setName(entry, true)
		return nil
	}
	draws, err := e.compiler().Draws(entry.POS, entry.Phrase, entry.Meaning)
	if err != nil {
		return nil
	}
	for _, sample := range e.samples {
		sample.Add(e.rng, draws...)
	}
	e.keep(entry.Term(), source{given: draws})
	e.header.Words++
	return draws
}

func (e *editor) removeWord(entry Entry) error {
	if entry.POS == lexicon.Name {
		e.setName(entry, false)
		return nil
	}
	_, found, err := e.unseat(entry.Term())
	if found {
		e.header.Words--
	}
	return err
}

// lesson is an example made ready for sampling. Its fields are nil where it has no meaning, or no derivation.
type lesson struct {
	lattice *lattice.Lattice
	forest  *forest.Forest
	source
}

func (m *Model) prepare(x Example) (l lesson) {
	tokens := lattice.Tokenize(x.Question)
	read, err := m.read(x.Form)
	if err != nil || len(tokens) == 0 || len(tokens) > MaxWords {
		return l
	}
	l.lattice, l.given = m.lattices().Example(tokens, read), model.PriorDraws(m.schema, read)
	if l.forest = forest.New(m.scores, l.lattice, read); !x.Taught {
		l.lattice = nil // only a correction needs it again
	}
	return l
}

func (e *editor) addExample(x Example) {
	l := e.prepare(x)
	for _, sample := range e.samples {
		sample.Add(e.rng, l.given...)
		if l.forest == nil {
			continue
		}
		chain := train.Chain{Sample: sample, Rand: e.rng}
		derivation := chain.Start(l.forest, nil)
		for range teachingSteps {
			e.touch(derivation)
			derivation = chain.Step(l.forest, derivation)
		}
		l.derivations = append(l.derivations, derivation)
	}
	e.keepExample(x, l)
}

func (e *editor) keepExample(x Example, l lesson) {
	e.keep(x.Term(), l.source)
	if e.header.Examples++; len(l.derivations) > 0 {
		e.header.Derived++
	}
	if l.lattice != nil {
		e.keepCorrection(newCorrection(x, l.lattice, e.sortOf, false))
	}
}

func (e *editor) keepCorrection(c correction) {
	if len(e.corrections) > 0 {
		c.order = e.corrections[len(e.corrections)-1].order + 1
	}
	e.corrections = append(slices.DeleteFunc(e.corrections, func(old correction) bool { return old.key == c.key }), c)
	e.set(c.key, c.encode())
}

func (e *editor) removeExample(x Example) error {
	s, found, err := e.unseat(x.Term())
	if !found {
		return err
	}
	if e.header.Examples--; len(s.derivations) > 0 {
		e.header.Derived--
	}
	_, left := e.copies(x.Term())
	if _, kept := e.sources.Get(clausesRecord + digest(x.Term())); kept && left == 0 {
		e.set(clausesRecord+digest(x.Term()), nil)
	}
	if left == 0 && x.Taught {
		key := correctionRecord + digest(x.Term())
		e.corrections = slices.DeleteFunc(e.corrections, func(c correction) bool { return c.key == key })
		e.set(key, nil)
	}
	return nil
}

// CheckEntry says why an entry cannot be taught, naming the nearest predicates or entities that exist.
func (m *Model) CheckEntry(entry Entry) error {
	if _, _, err := ReadEntry(entry.Term()); err != nil {
		return err
	}
	if entry.POS != lexicon.Name {
		_, err := m.compiler().Draws(entry.POS, entry.Phrase, entry.Meaning)
		if entry.POS == lexicon.Superlative && entry.Meaning.Kind == kb.KindAtom {
			return nil // the paper's lexicons list every superlative, whichever a domain has
		}
		return err
	}
	if words.Key(entry.Phrase) == "" {
		return fmt.Errorf("%q has no words", entry.Phrase)
	}
	_, sorts := names{m}.resolve(entry.Meaning)
	// The paper's lexicons also name atoms that stand for several entities, or for no relation's argument.
	exists := entry.Meaning.Kind == kb.KindAtom && len(names{m}.namesakes(entry.Meaning))+len(m.world.Types.TypesOf(entry.Meaning)) > 0
	if len(sorts) == 0 && !exists {
		return names{m}.noSuch(entry.Meaning)
	}
	return nil
}

// CheckExample says why an example cannot be taught, naming the nearest predicates or entities that exist.
func (m *Model) CheckExample(x Example) error {
	if n := len(lattice.Tokenize(x.Question)); n == 0 || n > MaxWords {
		return fmt.Errorf("a question must have from 1 to %d words, not %d", MaxWords, n)
	}
	if x.Form.Name == "table" {
		_, err := m.world.Facts.Table(context.Background(), nothingOf(x.Form))
		return err
	}
	read, err := m.readOrExplain(x.Form)
	read.Walk(func(node *meaning.Meaning, atom *meaning.Atom) {
		if err == nil && atom.Kind == meaning.Const && !m.schema.Sorts[node.Shape.Sort].Ordered && len(names{m}.sorts(atom.Const.Term)) == 0 {
			err = names{m}.noSuch(atom.Const.Term)
		}
	})
	return err
}

// readOrExplain is read with errors for people.
func (m *Model) readOrExplain(form kb.Term) (*meaning.Meaning, error) {
	read, err := m.read(form)
	if unknown, ok := errors.AsType[*datalog.UnknownPredicate](err); ok {
		return nil, lexicon.NoSuch("predicate", unknown.Name, lexicon.Predicates(m.schema))
	}
	if errors.Is(err, datalog.ErrIllTyped) {
		return nil, fmt.Errorf("%w; its predicates have these types: %s", err, datalog.Signatures(m.schema, form))
	}
	return read, err
}
