// Package column holds one argument of a relation as a sorted dictionary and a code for each row.
//
// The dictionary has each distinct value once, numbers first, in the order of their encodings; a value's code is its
// place there. So a test is made once for a value, a range of values is a range of codes, and rows are grouped by small
// integers. The postings list the rows by code, which indexes the column. All parts are read in pages.
package column

import (
	"slices"

	"github.com/denote-db/denote/kb/internal/value"
)

// The sizes of pages. They are part of the store's format.
const (
	PageShift   = 13
	PageSize    = 1 << PageShift // integers
	NumberShift = 12
	// MaxTextShift gives the codes that a page of text covers. A column of long values has smaller pages.
	MaxTextShift = 8
)

// Part names one of a column's lists of integers.
type Part uint8

// The lists of integers.
const (
	Codes    Part = iota // by row
	Postings             // the rows, sorted by code
	Starts               // by code: where its rows start in the postings; and then their number
	Bounds               // by page of codes: the least and the greatest
	Parts                // how many there are
)

// Shape describes the dictionary of a column.
type Shape struct {
	Numbers   int  `json:"numbers"`
	Texts     int  `json:"texts"` // all other values
	TextShift int  `json:"text_shift"`
	Missing   bool `json:"missing"` // the first text is the missing value
	// Dates is true if the other texts are all dates written alike, so that their order is that of time.
	Dates bool `json:"dates"`
}

// Len returns the number of distinct values.
func (s Shape) Len() int { return s.Numbers + s.Texts }

// FirstText returns the code after those of the numbers and the missing value.
func (s Shape) FirstText() int {
	if s.Missing {
		return s.Numbers + 1
	}
	return s.Numbers
}

// Describer works out a Shape from the values of a dictionary.
type Describer struct {
	Shape
	dateLength int
	separator  byte
}

// Add takes the next value.
func (d *Describer) Add(v value.Value) {
	const dayLength = len("2021-03-04")
	switch {
	case v.Kind() == value.KindNumber:
		d.Numbers++
		return
	case v == value.Missing:
		d.Missing = true
	case d.Dates || d.Len() == d.FirstText():
		date, ok := v.Date()
		separator := byte(0)
		if len(date) > dayLength {
			separator = date[dayLength]
		}
		d.Dates = ok && (!d.Dates || len(date) == d.dateLength && separator == d.separator)
		d.dateLength, d.separator = len(date), separator
	}
	d.Texts++
}

// Pages is where a column is kept. Its methods abort if they cannot read, and what they return must not be changed.
type Pages interface {
	// Integers may use buffer, which is nil or has room for a page.
	Integers(part Part, page int, buffer []uint32) []uint32
	Numbers(page int) []float64
	// Texts returns the texts among the codes that a page covers.
	Texts(page int) []value.Value
}

// Column is immutable, and safe for concurrent use.
type Column struct {
	Shape
	Rows int
	// Both give the same pages. A long read goes round the cache, or it would push out all else.
	Cached, Direct Pages
}

// Length returns the number of integers in one of the lists.
func (c *Column) Length(part Part) int {
	return [Parts]int{Codes: c.Rows, Postings: c.Rows, Starts: c.Len() + 1, Bounds: (c.Rows + PageSize - 1) / PageSize * 2}[part]
}

// Lists holds each of the lists of a column whole.
type Lists [Parts][]uint32

// Index works out the other lists from the codes, in the memory that they have.
func (l *Lists) Index(distinct int) {
	codes := l[Codes]
	starts, postings := slices.Grow(l[Starts][:0], distinct+2)[:distinct+2], slices.Grow(l[Postings][:0], len(codes))[:len(codes)]
	clear(starts)
	for _, code := range codes {
		starts[code+2]++
	}
	for i := 2; i < len(starts); i++ {
		starts[i] += starts[i-1]
	}
	for row, code := range codes {
		postings[starts[code+1]] = uint32(row)
		starts[code+1]++
	}
	var bounds []uint32
	for page := range slices.Chunk(codes, PageSize) {
		bounds = append(bounds, slices.Min(page), slices.Max(page))
	}
	*l = Lists{Codes: codes, Postings: postings, Starts: starts[:distinct+1], Bounds: bounds}
}

// InMemory returns the column with a sorted dictionary and the codes of its rows.
func InMemory(dictionary []value.Value, codes []uint32) *Column {
	m := &memory{dictionary: dictionary, lists: Lists{Codes: codes}}
	m.lists.Index(len(dictionary))
	var d Describer
	for _, v := range dictionary {
		if d.Add(v); v.Kind() == value.KindNumber {
			m.numbers = append(m.numbers, v.Float())
		}
	}
	d.TextShift = MaxTextShift
	return &Column{Shape: d.Shape, Rows: len(codes), Cached: m, Direct: m}
}

type memory struct {
	dictionary []value.Value
	numbers    []float64
	lists      Lists
}

func pageOf[T any](list []T, page, shift int) []T {
	return list[page<<shift : min(len(list), (page+1)<<shift)]
}

func (m *memory) Integers(part Part, page int, _ []uint32) []uint32 {
	return pageOf(m.lists[part], page, PageShift)
}

func (m *memory) Numbers(page int) []float64 { return pageOf(m.numbers, page, NumberShift) }

func (m *memory) Texts(page int) []value.Value {
	return pageOf(m.dictionary, page, MaxTextShift)[max(0, len(m.numbers)-page<<MaxTextShift):]
}
