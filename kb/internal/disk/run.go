package disk

import (
	"encoding/binary"
	"hash/crc32"
	"math"
	"slices"
	"sort"
	"strings"
	"sync"
	"unsafe"

	"github.com/klauspost/compress/s2"
	"github.com/klauspost/compress/snappy"

	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/relation"
)

const (
	blockBytes     = 4 << 10 // a block ends with the first entry that brings it to this size
	directoryBlock = math.MaxUint32
)

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

func appendEntry[T string | []byte](block []byte, entry T) []byte {
	return append(binary.AppendUvarint(block, uint64(len(entry))), entry...)
}

// seal compresses a block and appends its checksum.
func seal(block []byte) []byte { return appendChecksum(s2.EncodeSnappy(nil, block)) }

// readEntries appends the entries of a compressed block, or returns false if it is damaged.
func readEntries[T ~string](packed []byte, entries []T) ([]T, bool) {
	block, err := snappy.Decode(nil, packed)
	if err != nil {
		return nil, false
	}
	text := unsafe.String(unsafe.SliceData(block), len(block)) // block is new, and nothing writes to it
	for at := 0; at < len(block); {
		size, n := binary.Uvarint(block[at:])
		if at += n; n <= 0 || size > uint64(len(block)-at) {
			return nil, false
		}
		entries, at = append(entries, T(text[at:at+int(size)])), at+int(size)
	}
	return entries, true
}

// sizeOf returns the memory that the entries of a block take.
func sizeOf[T ~string](entries []T) int {
	const headerBytes = 16
	bytes := headerBytes * cap(entries)
	for _, entry := range entries {
		bytes += len(entry) + 1
	}
	return bytes
}

// runInfo is what the catalog knows of a run.
type runInfo struct {
	ID      uint32 `json:"id"`
	Entries int    `json:"entries"`
}

// runWriter writes a run from entries that come in increasing order.
type runWriter struct {
	runInfo
	space            keyspace
	blocks           uint32
	block, directory []byte
	last             []byte
}

func (w *runWriter) add(entry []byte) error {
	if len(w.block) == 0 {
		common := 0
		for common < len(w.last) && common < len(entry)-1 && w.last[common] == entry[common] {
			common++
		}
		w.directory = appendEntry(w.directory, entry[:common+1])
	}
	w.Entries++
	if w.block = appendEntry(w.block, entry); len(w.block) < blockBytes {
		return nil
	}
	w.last = append(w.last[:0], entry...)
	return w.flush()
}

func (w *runWriter) flush() error {
	if len(w.block) == 0 {
		return nil
	}
	err := w.space.write(w.ID, w.blocks, w.block)
	w.blocks, w.block = w.blocks+1, w.block[:0]
	return err
}

func (w *runWriter) close() (runInfo, error) {
	if err := w.flush(); err != nil {
		return runInfo{}, err
	}
	return w.runInfo, w.space.write(w.ID, directoryBlock, w.directory)
}

// run reads a sorted list of entries. Its directory, read on first use, holds a fence for each block: a string
// above every entry of the blocks before, and at most the block's first entry.
type run struct {
	runInfo
	space   keyspace
	cache   *relation.Cache
	cacheID uint64

	mu     sync.Mutex // guards fences
	fences []string
}

func (g *Generation) openRun(info runInfo) *run {
	return &run{runInfo: info, space: g.space, cache: g.cache, cacheID: relation.NewCacheID()}
}

func (r *run) directory() (fences []string, err error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.fences == nil && r.Entries > 0 {
		r.fences, err = r.space.read(r.ID, directoryBlock)
	}
	return r.fences, err
}

func (r *run) cachedBlock(number int) ([]string, error) {
	return relation.Cached(r.cache, relation.CacheKey{Owner: r.cacheID, Item: number}, func() ([]string, int, error) {
		entries, err := r.space.read(r.ID, uint32(number))
		return entries, sizeOf(entries), err
	})
}

// blockFor returns the block in which an entry equal to text would be.
func blockFor(fences []string, text string) int {
	i, found := slices.BinarySearch(fences, text)
	if found {
		return i
	}
	return max(0, i-1)
}

// scan calls yield with each entry at or after from, until it returns false.
func (r *run) scan(from string, yield func(entry string) bool) error {
	fences, err := r.directory()
	first := blockFor(fences, from)
	for number := first; err == nil && number < len(fences); number++ {
		var entries []string
		if number-first < 2 { // A long scan would push the hot blocks out of the cache.
			entries, err = r.cachedBlock(number)
		} else {
			entries, err = r.space.read(r.ID, uint32(number))
		}
		start, _ := slices.BinarySearch(entries, from)
		for _, entry := range entries[start:] {
			if !yield(entry) {
				return nil
			}
		}
	}
	return err
}

// count returns the number of entries that start with prefix: exactly if they are few.
func (r *run) count(prefix string) (n int, err error) {
	fences, err := r.directory()
	if err != nil {
		return 0, err
	}
	later := fences[sort.SearchStrings(fences, prefix):]
	if blocks := sort.Search(len(later), func(i int) bool { return !strings.HasPrefix(later[i], prefix) }); blocks > 1 {
		return blocks * r.Entries / len(fences), nil
	}
	err = r.scan(prefix, func(entry string) bool {
		within := strings.HasPrefix(entry, prefix)
		if within {
			n++
		}
		return within
	})
	return n, err
}

// cursor fetches entries by prefix, and is quickest when one follows another closely.
type cursor struct {
	*run
	block   []string
	fetches int
}

func (c *cursor) find(prefix string) (string, error) {
	if len(c.block) == 0 || prefix < c.block[0][:len(prefix)] || prefix > c.block[len(c.block)-1] {
		fences, err := c.directory()
		if err != nil {
			return "", err
		}
		const cachedFetches = 64 // as in scan, a long read goes round the cache
		number := blockFor(fences, prefix)
		if c.fetches++; c.fetches <= cachedFetches {
			c.block, err = c.cachedBlock(number)
		} else {
			c.block, err = c.space.read(c.ID, uint32(number))
		}
		if err != nil {
			return "", err
		}
	}
	if i, _ := slices.BinarySearch(c.block, prefix); i < len(c.block) && strings.HasPrefix(c.block[i], prefix) {
		return c.block[i], nil
	}
	return "", fault.Damaged("an index names a row that run %d lacks", c.ID)
}
