package disk

import (
	"bytes"
	"context"
	"encoding/binary"
	"io"
	"slices"
	"unsafe"

	"github.com/denote-db/denote/kb/internal/column"
	"github.com/denote-db/denote/kb/internal/value"
)

// maxTextPageBytes bounds a page of several texts.
const maxTextPageBytes = 1 << 20

// writeColumn merges the dictionaries that chunks have for a column, and writes all its runs. It works in the memory
// of lists.
func writeColumn(ctx context.Context, space keyspace, chunks []*chunk, i int, firstRun uint32, lists *column.Lists) (column.Shape, error) {
	d := &dictionaryWriter{space: space, firstRun: firstRun}
	d.TextShift = column.MaxTextShift
	sources, rows := make([]io.Reader, len(chunks)), 0
	for j, c := range chunks {
		sources[j], rows = c.values(i), rows+c.rows
		for d.TextShift > 0 && c.longest[i]<<d.TextShift > maxTextPageBytes {
			d.TextShift--
		}
	}
	// A chunk has no more values than rows, so its part of codes first maps its own codes to the column's.
	codes, mappings := slices.Grow(lists[column.Codes][:0], rows)[:rows], make([][]uint32, len(chunks))
	for j, start := 0, 0; j < len(chunks); j, start = j+1, start+chunks[j].rows {
		mappings[j] = codes[start : start : start+chunks[j].rows]
	}
	err := merge(sources, func(v []byte, source int) (err error) {
		if !bytes.Equal(v, d.last) {
			err = d.add(ctx, v)
		}
		mappings[source] = append(mappings[source], uint32(d.Len()-1))
		return err
	})
	if err == nil {
		err = d.flush()
	}
	var mapping []uint32
	var own []byte
	for j := 0; j < len(chunks) && err == nil; j++ {
		own, err = chunks[j].codes(i, own)
		mapping = append(mapping[:0], mappings[j]...)
		for row, out := 0, mappings[j][:chunks[j].rows]; row < len(out) && err == nil; row++ {
			out[row] = mapping[binary.LittleEndian.Uint16(own[2*row:])]
		}
	}
	if err != nil {
		return d.Shape, err
	}
	lists[column.Codes] = codes
	lists.Index(d.Len())
	return d.Shape, writeLists(ctx, space, firstRun, lists)
}

func writeLists(ctx context.Context, space keyspace, firstRun uint32, lists *column.Lists) error {
	for part, list := range lists {
		page, encode := uint32(0), appendIntegers
		if column.Part(part) == column.Postings {
			encode = appendPostings
		}
		for integers := range slices.Chunk(list, column.PageSize) {
			if err := space.writeSealed(firstRun+uint32(part), page, appendChecksum(encode(nil, integers))); err != nil {
				return err
			}
			page++
		}
	}
	return ctx.Err()
}

// dictionaryWriter writes the pages of a dictionary from its values in order.
type dictionaryWriter struct {
	column.Describer
	space    keyspace
	firstRun uint32
	last     []byte
	numbers  []float64
	texts    []byte
}

func (d *dictionaryWriter) add(ctx context.Context, encoded []byte) error {
	d.last = append(d.last[:0], encoded...)
	v := value.Value(unsafe.String(unsafe.SliceData(encoded), len(encoded))) // it is not kept
	d.Add(v)
	shift := d.TextShift
	if v.Kind() == value.KindNumber {
		d.numbers, shift = append(d.numbers, v.Float()), column.NumberShift
	} else {
		d.texts = appendEntry(d.texts, encoded)
	}
	if d.Len()%(1<<shift) != 0 {
		return nil
	}
	if err := d.flush(); err != nil {
		return err
	}
	return ctx.Err()
}

// flush writes the last page of numbers, and of texts, unless they are empty.
func (d *dictionaryWriter) flush() (err error) {
	if len(d.numbers) > 0 {
		err = d.space.writeSealed(d.firstRun+numbersRun, uint32((d.Numbers-1)>>column.NumberShift), appendChecksum(appendNumbers(nil, d.numbers)))
	}
	if len(d.texts) > 0 && err == nil {
		err = d.space.write(d.firstRun+textsRun, uint32((d.Len()-1)>>d.TextShift), d.texts)
	}
	d.numbers, d.texts = d.numbers[:0], d.texts[:0]
	return err
}
