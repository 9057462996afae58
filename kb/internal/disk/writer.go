package disk

import (
	"context"
	"encoding/binary"
	"encoding/json"

	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
)

// Limits on one generation.
const (
	MaxFacts      = 50_000_000
	MaxPredicates = 10_000
	maxIndexes    = 100_000 // arguments, over all predicates
	maxRuleBytes  = 8 << 20
)

// NameSource calls add with each entry of a name index, in any order and perhaps repeatedly.
type NameSource func(add func(entry []byte) error) error

// Writer builds a generation in three steps: Add for each fact, Index, and Commit.
type Writer struct {
	generation *Generation
	catalog    catalog
	sorter     *sorter
	runs       uint32
	rows       []*runWriter // like catalog.Relations
	places     map[relation.Predicate]int
	facts      int
	indexes    int
	entry      []byte
}

// NewWriter starts the generation of that number, which must be unused.
func NewWriter(ctx context.Context, backend Backend, number uint64, cache *relation.Cache) *Writer {
	g := &Generation{space: keyspace{backend: backend, generation: number, batch: &batch{}}, cache: cache}
	return &Writer{
		generation: g, sorter: g.newSorter(ctx),
		catalog: catalog{Format: formatVersion}, places: map[relation.Predicate]int{},
	}
}

// Close releases what the writer holds. It does not remove what it wrote.
func (w *Writer) Close() { w.sorter.reset() }

func (w *Writer) newRun() *runWriter {
	w.runs++
	return &runWriter{runInfo: runInfo{ID: w.runs}, space: w.generation.space}
}

// Add appends a fact, given as the tuple of its arguments.
func (w *Writer) Add(pred relation.Predicate, tuple []byte) error {
	place, seen := w.places[pred]
	if !seen {
		if w.indexes += pred.Arity; len(w.rows) == MaxPredicates || w.indexes > maxIndexes {
			return fault.Limit("a domain can have facts for at most %d predicates, with %d arguments in all", MaxPredicates, maxIndexes)
		}
		place = len(w.rows)
		w.places[pred], w.rows = place, append(w.rows, w.newRun())
		w.catalog.Relations = append(w.catalog.Relations, relationInfo{Name: pred.Name, Columns: make([]columnInfo, pred.Arity)})
	}
	if w.facts++; w.facts > MaxFacts {
		return fault.Limit("a domain can have at most %d facts", MaxFacts)
	}
	rows := w.rows[place]
	w.catalog.Relations[place].Bytes += len(tuple)
	w.entry = append(binary.BigEndian.AppendUint32(w.entry[:0], uint32(rows.Entries)), tuple...)
	return rows.add(w.entry)
}

// Index indexes every column. It returns the generation, which can be read but has no names until Commit.
func (w *Writer) Index() (_ *Generation, err error) {
	g := w.generation
	for place, rows := range w.rows {
		if w.catalog.Relations[place].Rows, err = rows.close(); err != nil {
			return nil, err
		}
	}
	if err := g.space.flush(); err != nil {
		return nil, err
	}
	for place, info := range w.catalog.Relations {
		r := &Relation{info: info, rows: g.openRun(info.Rows)}
		for column := range info.Columns {
			if info.Columns[column], err = w.writeIndex(r, column); err != nil {
				return nil, err
			}
		}
		if w.catalog.Relations[place].UniquePair, err = r.findUniquePair(w.sorter); err != nil {
			return nil, err
		}
	}
	g.attach(w.catalog)
	return g, g.space.flush()
}

func (w *Writer) writeIndex(r *Relation, column int) (info columnInfo, err error) {
	defer w.sorter.reset()
	if err := r.postings(column, 1, w.sorter); err != nil {
		return info, err
	}
	index := w.newRun()
	if info.Distinct, err = drainPostings(w.sorter, index.add); err != nil {
		return info, err
	}
	info.Index, err = index.close()
	return info, err
}

// Commit writes the name index and then the catalog. When it returns, the generation is durable.
func (w *Writer) Commit(rules []value.Value, names NameSource) (err error) {
	g, index := w.generation, w.newRun()
	if err := names(w.sorter.add); err != nil {
		return err
	}
	if err := w.sorter.drain(index.add); err != nil {
		return err
	}
	if w.catalog.Names, err = index.close(); err != nil {
		return err
	}
	text, err := json.Marshal(w.catalog)
	if err != nil {
		return err
	}
	var ruleEntries []byte
	for _, rule := range rules {
		ruleEntries = appendEntry(ruleEntries, string(rule))
	}
	if len(ruleEntries) > maxRuleBytes {
		return fault.Limit("the rules of a domain can take at most %d MiB", maxRuleBytes>>20)
	}
	if err := g.space.write(0, 0, append(appendEntry(nil, text), ruleEntries...)); err != nil {
		return err
	}
	g.names, g.Rules = g.openRun(w.catalog.Names), rules
	return g.space.flush()
}
