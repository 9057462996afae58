package disk

import (
	"slices"

	"github.com/denote-db/denote/kb/internal/column"
	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
)

// A column has a run for each of its lists of integers, and then these.
const (
	numbersRun = uint32(column.Parts) + iota
	textsRun
	runsPerColumn
)

// scanBudget is the memory in which a scan of all rows keeps the dictionaries.
const scanBudget = 384 << 20

// pagedColumn is what the catalog knows of a column of a relation that is stored by column.
type pagedColumn struct {
	column.Shape
	FirstRun uint32 `json:"first_run"`
}

// columnRelation is the facts of a predicate, stored by column. It implements relation.Columnar.
type columnRelation struct {
	info    relationInfo
	columns []*column.Column
}

func (g *Generation) openColumns(info relationInfo) *columnRelation {
	r := &columnRelation{info: info}
	for _, paged := range info.Paged {
		direct := pages{g.space, paged.FirstRun}
		cached := cachedPages{direct, g.cache, relation.NewCacheID()}
		r.columns = append(r.columns, &column.Column{Shape: paged.Shape, Rows: info.Rows.Entries, Cached: cached, Direct: direct})
	}
	return r
}

func (r *columnRelation) Predicate() relation.Predicate {
	return relation.Predicate{Name: r.info.Name, Arity: len(r.columns)}
}

func (r *columnRelation) Column(i int) *column.Column { return r.columns[i] }
func (r *columnRelation) Bytes() int                  { return r.info.Bytes }
func (r *columnRelation) Len() int                    { return r.info.Rows.Entries }
func (r *columnRelation) InMemory() bool              { return false }
func (r *columnRelation) Distinct(i int) int          { return r.columns[i].Len() }
func (r *columnRelation) Unique(i int) bool           { return r.Distinct(i) == r.Len() }
func (r *columnRelation) UniquePair() bool            { return r.info.UniquePair }

func (r *columnRelation) Count(key relation.Key) (n int, err error) {
	err = fault.Attempt(func() {
		index := column.NewReader(r.columns[key.Column], nil)
		from, to := index.Range(key.Prefix, key.Whole)
		n = index.Start(to) - index.Start(from)
	})
	return n, err
}

func (r *columnRelation) Scan(key relation.Key, yield func([]value.Value) bool) error {
	const fewRows = 16
	return fault.Attempt(func() {
		count, rowAt := r.Len(), func(i int) int { return i }
		if key.Prefix != "" {
			index := column.NewReader(r.columns[key.Column], nil)
			rows := index.RowsOf(index.Range(key.Prefix, key.Whole))
			count, rowAt = len(rows), func(i int) int { return int(rows[i]) }
		}
		var budget *column.Budget
		if count > fewRows {
			budget = column.NewBudget(scanBudget)
		}
		readers, codes := make([]*column.Reader, len(r.columns)), make([][]uint32, len(r.columns))
		for i, c := range r.columns {
			readers[i] = column.NewReader(c, budget)
		}
		row, page := make([]value.Value, len(readers)), -1
		for i := range count {
			number := rowAt(i)
			for j, reader := range readers {
				if key.Prefix != "" {
					row[j] = reader.Value(int(reader.Lists[column.Codes].At(number)))
					continue
				}
				if number/column.PageSize != page {
					codes[j] = reader.CodePage(number/column.PageSize, nil)
				}
				row[j] = reader.Value(int(codes[j][number%column.PageSize]))
			}
			if page = number / column.PageSize; !yield(row) {
				return
			}
		}
	})
}

// findUniquePair works out UniquePair from the first two columns.
func (r *columnRelation) findUniquePair() (unique bool, err error) {
	if len(r.columns) < 2 || r.Distinct(0)*r.Distinct(1) < r.Len() {
		return false, nil
	}
	if r.Unique(0) || r.Unique(1) {
		return true, nil
	}
	err = fault.Attempt(func() {
		starts, postings := r.list(0, column.Starts), r.list(0, column.Postings)
		seconds, lastFirst := r.list(1, column.Codes), slices.Repeat([]int32{-1}, r.Distinct(1))
		for first := range int32(r.Distinct(0)) {
			for _, row := range postings[starts[first]:starts[first+1]] {
				if lastFirst[seconds[row]] == first {
					return
				}
				lastFirst[seconds[row]] = first
			}
		}
		unique = true
	})
	return unique, err
}

// list reads the whole of a list of integers.
func (r *columnRelation) list(i int, part column.Part) []uint32 {
	length := r.columns[i].Length(part)
	list, buffer := make([]uint32, 0, length), make([]uint32, column.PageSize)
	for page := 0; page*column.PageSize < length; page++ {
		list = append(list, r.columns[i].Direct.Integers(part, page, buffer)...)
	}
	return list
}

// pages reads a column from the backend. It implements column.Pages.
type pages struct {
	space    keyspace
	firstRun uint32
}

func (p pages) Integers(part column.Part, page int, buffer []uint32) (integers []uint32) {
	fault.AbortIf(p.space.decode(p.firstRun+uint32(part), uint32(page), func(block []byte) (ok bool) {
		integers, ok = readIntegers(block, buffer)
		return ok
	}))
	return integers
}

func (p pages) Numbers(page int) (numbers []float64) {
	fault.AbortIf(p.space.decode(p.firstRun+numbersRun, uint32(page), func(block []byte) (ok bool) {
		numbers, ok = readNumbers(block)
		return ok
	}))
	return numbers
}

func (p pages) Texts(page int) (texts []value.Value) {
	fault.AbortIf(p.space.decode(p.firstRun+textsRun, uint32(page), func(block []byte) (ok bool) {
		texts, ok = readEntries(block, make([]value.Value, 0, 1<<column.MaxTextShift))
		return ok
	}))
	return texts
}

// cachedPages implements column.Pages.
type cachedPages struct {
	pages   pages
	cache   *relation.Cache
	cacheID uint64
}

func cachedPage[T any](p cachedPages, run uint32, page int, load func() ([]T, int)) []T {
	key := relation.CacheKey{Owner: p.cacheID, Item: page*int(runsPerColumn) + int(run)}
	items, _ := relation.Cached(p.cache, key, func() ([]T, int, error) { // load aborts if it fails
		items, bytes := load()
		return items, bytes, nil
	})
	return items
}

func (p cachedPages) Integers(part column.Part, page int, _ []uint32) []uint32 {
	return cachedPage(p, uint32(part), page, func() ([]uint32, int) {
		integers := p.pages.Integers(part, page, nil)
		return integers, 4 * len(integers)
	})
}

func (p cachedPages) Numbers(page int) []float64 {
	return cachedPage(p, numbersRun, page, func() ([]float64, int) {
		numbers := p.pages.Numbers(page)
		return numbers, numberBytes * len(numbers)
	})
}

func (p cachedPages) Texts(page int) []value.Value {
	return cachedPage(p, textsRun, page, func() ([]value.Value, int) {
		texts := p.pages.Texts(page)
		return texts, sizeOf(texts)
	})
}
