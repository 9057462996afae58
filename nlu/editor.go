package nlu

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/denote-db/denote/internal/words"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/codec"
	"github.com/denote-db/denote/nlu/internal/model"
)

// editor makes the next version of a model, and remembers which records differ.
type editor struct {
	*Model
	before  *Model
	samples []*model.Sample
	rng     *rand.Rand
	changed map[string][]byte
	dishes  map[dish]bool
}

func (m *Model) edit() *editor {
	next := *m
	next.sources, next.corrections = m.sources.Clone(), slices.Clone(m.corrections)
	next.header.Revision++
	e := &editor{
		Model: &next, before: m, changed: map[string][]byte{}, dishes: map[dish]bool{},
		rng: rand.New(rand.NewPCG(uint64(m.header.Seed), uint64(next.header.Revision)<<8)),
	}
	for _, sample := range m.scores.Samples {
		e.samples = append(e.samples, sample.Clone())
	}
	return e
}

// finish returns the new model and the records that differ.
func (e *editor) finish() (*Model, []Record) {
	e.setSamples(e.samples)
	records := []Record{e.header.record()}
	for key, value := range e.changed {
		records = append(records, Record{key, value})
	}
	for d := range e.dishes {
		records = append(records, d.record(e.samples))
	}
	return e.Model, sortRecords(records)
}

func (e *editor) set(key string, value []byte) {
	if e.changed[key] = value; value == nil {
		e.sources.Delete(key)
	} else {
		e.sources.Set(key, value)
	}
}

func (e *editor) touch(draws []model.Draw) {
	for _, d := range draws {
		e.dishes[dish{d.HDP, d.Value}] = true
	}
}

// copies returns the key prefix of an example or word, and how many copies of it the model holds.
func (e *editor) copies(t kb.Term) (prefix string, n int) {
	for prefix = sourceRecord + digest(t) + " "; ; n++ {
		if _, ok := e.sources.Get(prefix + strconv.Itoa(n)); !ok {
			return prefix, n
		}
	}
}

// keep records the customers that an example or word has seated.
func (e *editor) keep(t kb.Term, s source) {
	prefix, n := e.copies(t)
	e.set(prefix+strconv.Itoa(n), s.encode())
	for i := range e.samples {
		e.touch(s.draws(i))
	}
}

// unseat takes away the customers of an example or word, and returns them; found is false if the model lacks it.
func (e *editor) unseat(t kb.Term) (s source, found bool, err error) {
	prefix, n := e.copies(t)
	if n == 0 {
		return s, false, nil
	}
	key := prefix + strconv.Itoa(n-1)
	record, _ := e.sources.Get(key)
	if s, err = decodeSource(record); err != nil {
		return s, false, err
	}
	e.set(key, nil)
	for i, sample := range e.samples {
		sample.Remove(e.rng, s.draws(i)...)
		e.touch(s.draws(i))
	}
	return s, true, nil
}

// setName adds an entity to those that a phrase names, or removes it once.
func (e *editor) setName(entry Entry, add bool) {
	key, entity := words.Key(entry.Phrase), entry.Meaning.String()
	entities, step := names{e.Model}.listed(key), 1
	if i := slices.Index(entities, entity); add {
		entities = append(entities, entity)
	} else if i >= 0 {
		entities, step = slices.Delete(entities, i, i+1), -1
	} else {
		return
	}
	var w codec.Writer
	if len(entities) > 0 {
		codec.WriteList(&w, entities, w.Text)
	}
	e.set(nameRecord+key, w)
	e.header.Words += step
	for end := strings.LastIndexByte(key, ' '); end > 0; end = strings.LastIndexByte(key[:end], ' ') {
		record, _ := e.sources.Get(prefixRecord + key[:end])
		r, w := codec.Reader{Data: record}, codec.Writer(nil)
		if count := r.Int() + step; count > 0 {
			w.Int(count)
		}
		e.set(prefixRecord+key[:end], w)
	}
}
