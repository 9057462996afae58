// Package disk stores facts, their indexes and the index of names in Badger.
//
// A generation is written once, in bulk, and never changed. It consists of runs: sorted lists of entries, cut into
// blocks of about 4 KiB so that a million rows take thousands of keys, not millions.
//
//	key    'g', generation (8 bytes), run (4), block (4), all big-endian
//	value  Snappy-compressed entries, each a uvarint length and its bytes; then the CRC-32C of that (4)
//
// Block 0xFFFFFFFF of a run is its directory. Block 0 of run 0 is written last, and holds the catalog as JSON and
// then each rule. The entries of the other runs, with terms encoded as in package value, are:
//
//	rows of a predicate  row number (4), then each argument
//	index of a column    the argument, then the row number (4). One of over 64 bytes is cut to 56 and its XXH64 (8)
//	names                the name's key, 0x00, then the entity, its type and the name as written
//
// The only other key is "next": the number of the next generation (8).
package disk

import (
	"bytes"
	"context"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
)

// formatVersion rises with any change to the layout, to package value, or to how names become keys.
const formatVersion = 1

// Backend is where blocks are kept.
type Backend interface {
	// get calls use with the value of a key, or returns errMissing.
	get(key []byte, use func(value []byte)) error
	// put stores pairs durably.
	put(pairs []pair) error
	// scratchDir returns a directory for temporary files, or "".
	scratchDir() string
	// reserveScratch returns an error if that much more scratch would leave too little room.
	reserveScratch(bytes int) error
}

type pair struct{ key, value []byte }

var errMissing = errors.New("no such key")

// keyspace is the part of a backend that one generation has.
type keyspace struct {
	backend    Backend
	generation uint64
	batch      *batch // nil unless it is being written
}

type batch struct {
	pairs []pair
	bytes int
}

// batchBytes keeps a batch well under Badger's limit of 15% of a memtable.
const batchBytes = 512 << 10

func generationPrefix(generation uint64) []byte {
	return binary.BigEndian.AppendUint64(append(make([]byte, 0, 17), 'g'), generation)
}

func (s keyspace) key(run, block uint32) []byte {
	return binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(generationPrefix(s.generation), run), block)
}

func (s keyspace) read(run, block uint32) (entries []string, err error) {
	ok := false
	err = s.backend.get(s.key(run, block), func(sealed []byte) { entries, ok = unseal(sealed) })
	switch {
	case errors.Is(err, errMissing):
		err = fault.Damaged("generation %d lacks block %d of run %d, or was dropped", s.generation, block, run)
	case err == nil && !ok:
		err = fault.Damaged("generation %d has a wrong checksum in block %d of run %d", s.generation, block, run)
	}
	return entries, err
}

func (s keyspace) write(run, block uint32, entries []byte) error {
	const overhead = 128
	sealed := seal(entries)
	s.batch.pairs = append(s.batch.pairs, pair{s.key(run, block), sealed})
	if s.batch.bytes += len(sealed) + overhead; s.batch.bytes < batchBytes {
		return nil
	}
	return s.flush()
}

func (s keyspace) flush() error {
	pairs := s.batch.pairs
	*s.batch = batch{}
	return s.backend.put(pairs)
}

type catalog struct {
	Format    int            `json:"format"`
	Relations []relationInfo `json:"relations"` // in the order of their first facts
	Names     runInfo        `json:"names"`
}

type relationInfo struct {
	Name       string       `json:"name"`
	Bytes      int          `json:"bytes"`
	Rows       runInfo      `json:"rows"`
	Columns    []columnInfo `json:"columns"`
	UniquePair bool         `json:"unique_pair"` // of the first two columns
}

type columnInfo struct {
	Index    runInfo `json:"index"`
	Distinct int     `json:"distinct"`
}

// Generation is a finished set of facts, with the rules that its names were derived by.
type Generation struct {
	Relations []*Relation
	Rules     []value.Value
	names     *run
	space     keyspace
	cache     *relation.Cache
}

// Open reads the catalog of a generation.
func Open(backend Backend, number uint64, cache *relation.Cache) (*Generation, error) {
	g := &Generation{space: keyspace{backend: backend, generation: number}, cache: cache}
	entries, err := g.space.read(0, 0)
	if err != nil {
		return nil, err
	}
	var c catalog
	if len(entries) == 0 || json.Unmarshal([]byte(entries[0]), &c) != nil {
		return nil, fault.Damaged("generation %d has an unreadable catalog", number)
	}
	if c.Format != formatVersion {
		return nil, fmt.Errorf("the facts are stored in format %d, and this version reads format %d", c.Format, formatVersion)
	}
	for _, rule := range entries[1:] {
		g.Rules = append(g.Rules, value.Value(rule))
	}
	g.attach(c)
	return g, nil
}

func (g *Generation) attach(c catalog) {
	g.names, g.Relations = g.openRun(c.Names), nil
	for _, info := range c.Relations {
		r := &Relation{info: info, rows: g.openRun(info.Rows)}
		for _, column := range info.Columns {
			r.indexes = append(r.indexes, g.openRun(column.Index))
		}
		g.Relations = append(g.Relations, r)
	}
}

// Number returns the number that the generation is stored under.
func (g *Generation) Number() uint64 { return g.space.generation }

// ScanNames calls yield with each entry of the name index at or after from, until it returns false.
func (g *Generation) ScanNames(from string, yield func(entry string) bool) error {
	return g.names.scan(from, yield)
}

func (g *Generation) newSorter(ctx context.Context) *sorter {
	backend := g.space.backend
	return &sorter{ctx: ctx, dir: backend.scratchDir(), reserve: backend.reserveScratch, budget: sortBytes}
}

// Memory is a Backend that needs no disk. Once written, it is safe for concurrent use.
type Memory map[string][]byte

func (m Memory) get(key []byte, use func([]byte)) error {
	sealed, ok := m[string(key)]
	if !ok {
		return errMissing
	}
	use(sealed)
	return nil
}

func (m Memory) put(pairs []pair) error {
	for _, p := range pairs {
		m[string(p.key)] = bytes.Clone(p.value) // without the room that compression left over
	}
	return nil
}

func (Memory) scratchDir() string { return "" }

func (Memory) reserveScratch(int) error { return nil }
