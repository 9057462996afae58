// Package disk stores facts, their indexes and the index of names in Badger.
//
// A generation is written once, in bulk, and never changed. It consists of runs: lists that are cut into blocks, so
// that a million rows take thousands of keys, not millions.
//
//	key    'g', generation (8 bytes), run (4), block (4), all big-endian
//	value  the block, then its CRC-32C (4)
//
// A block of entries is compressed by Snappy, and has a uvarint length before each. Terms are encoded as in package
// value. Block 0 of run 0 is written last, and its entries are the catalog as JSON and then each rule. The names, and
// a relation that is stored by row, have runs of sorted entries in blocks of about 4 KiB, with a directory in block
// 0xFFFFFFFF:
//
//	rows of a predicate  row number (4), then each argument
//	index of a column    the argument, then the row number (4). One of over 64 bytes is cut to 56 and its XXH64 (8)
//	names                the name's key, 0x00, then the entity, its type and the name as written
//
// A large relation is stored by column, as package column describes. Each column has six runs, with a page in each
// block: codes, postings, starts, bounds, numbers and texts. Texts are entries. The others are little-endian:
//
//	integers  base (4), count (2), rise (1), width (1), then each integer less base + rise × its place (width)
//	          or, with a rise of 2, the uvarint of each integer less the one before, modulo 2³²
//	numbers   0, then the IEEE 754 bits of each (8); or 1, the first (8), then a page of integers to add to it
//
// The only other key is "next": the number of the next generation (8).
package disk

import (
	"bytes"
	"cmp"
	"context"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
)

// The format of a generation rises with any change to the layout, to package value, or to how names become keys.
const (
	rowFormat    = 1 // every relation is stored by row
	columnFormat = 2 // some are stored by column
)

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
	mu      sync.Mutex // guards the fields below
	pairs   []pair
	bytes   int
	putting errgroup.Group // of the batch before, while the next is filled
}

// batchBytes keeps a batch well under Badger's limit of 15% of a memtable.
const batchBytes = 1 << 20

func generationPrefix(generation uint64) []byte {
	return binary.BigEndian.AppendUint64(append(make([]byte, 0, 17), 'g'), generation)
}

func (s keyspace) key(run, block uint32) []byte {
	return binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(generationPrefix(s.generation), run), block)
}

// decode gives read a block whose checksum is right. It returns false if the block is damaged all the same.
func (s keyspace) decode(run, block uint32, read func([]byte) bool) error {
	ok := false
	err := s.backend.get(s.key(run, block), func(sealed []byte) {
		contents, intact := checked(sealed)
		ok = intact && read(contents)
	})
	switch {
	case errors.Is(err, errMissing):
		err = fault.Damaged("generation %d lacks block %d of run %d, or was dropped", s.generation, block, run)
	case err == nil && !ok:
		err = fault.Damaged("generation %d has a wrong checksum in block %d of run %d", s.generation, block, run)
	}
	return err
}

func (s keyspace) read(run, block uint32) (entries []string, err error) {
	err = s.decode(run, block, func(packed []byte) (ok bool) {
		entries, ok = readEntries(packed, make([]string, 0, 32))
		return ok
	})
	return entries, err
}

func (s keyspace) write(run, block uint32, entries []byte) error {
	return s.writeSealed(run, block, seal(entries))
}

func (s keyspace) writeSealed(run, block uint32, sealed []byte) error {
	const overhead = 128
	s.batch.mu.Lock()
	s.batch.pairs = append(s.batch.pairs, pair{s.key(run, block), sealed})
	s.batch.bytes += len(sealed) + overhead
	defer s.batch.mu.Unlock()
	if s.batch.bytes < batchBytes {
		return nil
	}
	return s.batch.put(s.backend)
}

// flush returns once all that was written is durable.
func (s keyspace) flush() error {
	s.batch.mu.Lock()
	defer s.batch.mu.Unlock()
	return cmp.Or(s.batch.put(s.backend), s.batch.putting.Wait())
}

// put starts to store the pairs, once those before are stored.
func (b *batch) put(backend Backend) error {
	if err := b.putting.Wait(); err != nil {
		return err
	}
	pairs := b.pairs
	b.pairs, b.bytes = nil, 0
	if _, inMemory := backend.(Memory); inMemory { // which cannot be read meanwhile
		return backend.put(pairs)
	}
	b.putting.Go(func() error { return backend.put(pairs) })
	return nil
}

type catalog struct {
	Format    int            `json:"format"`
	Relations []relationInfo `json:"relations"` // in the order of their first facts
	Names     runInfo        `json:"names"`
}

type relationInfo struct {
	Name       string        `json:"name"`
	Bytes      int           `json:"bytes"`
	Rows       runInfo       `json:"rows"`
	Columns    []columnInfo  `json:"columns"`         // of one stored by row
	Paged      []pagedColumn `json:"paged,omitempty"` // of one stored by column, whose Rows is only a count
	UniquePair bool          `json:"unique_pair"`     // of the first two columns
}

type columnInfo struct {
	Index    runInfo `json:"index"`
	Distinct int     `json:"distinct"`
}

// Relation is the stored facts of one predicate.
type Relation interface {
	relation.Relation
	Predicate() relation.Predicate
	// Bytes returns the encoded size of the rows.
	Bytes() int
	check(*sorter) error
}

// Generation is a finished set of facts, with the rules that its names were derived by.
type Generation struct {
	Relations []Relation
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
	if c.Format != rowFormat && c.Format != columnFormat {
		return nil, fmt.Errorf("the facts are stored in format %d, and this version reads formats up to %d", c.Format, columnFormat)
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
		if info.Paged != nil {
			g.Relations = append(g.Relations, g.openColumns(info))
			continue
		}
		r := &rowRelation{info: info, rows: g.openRun(info.Rows)}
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
