// Package codec is the binary encoding of a model's records: unsigned varints, counted strings and lists, and
// little-endian floats.
package codec

import (
	"encoding/binary"
	"errors"
	"math"
)

// ErrCorrupt is the error of a record that ends early or holds an impossible length.
var ErrCorrupt = errors.New("corrupt record")

// Writer appends values to itself.
type Writer []byte

// Uint appends an unsigned integer.
func (w *Writer) Uint(n uint64) { *w = binary.AppendUvarint(*w, n) }

// Int appends an integer that is not negative.
func (w *Writer) Int(n int) { w.Uint(uint64(n)) }

// Float appends a number.
func (w *Writer) Float(x float64) { *w = binary.LittleEndian.AppendUint64(*w, math.Float64bits(x)) }

// Text appends a string.
func (w *Writer) Text(s string) {
	w.Int(len(s))
	*w = append(*w, s...)
}

// WriteList appends a count, and has write append each item.
func WriteList[T any](w *Writer, items []T, write func(T)) {
	w.Int(len(items))
	for _, item := range items {
		write(item)
	}
}

// Reader reads what a Writer wrote. After an error it returns zero values.
type Reader struct {
	Data []byte
	Err  error
}

// Uint reads an unsigned integer.
func (r *Reader) Uint() uint64 {
	n, size := binary.Uvarint(r.Data)
	if size <= 0 {
		r.take(len(r.Data) + 1)
		return 0
	}
	r.take(size)
	return n
}

// Int reads an integer that is not negative.
func (r *Reader) Int() int { return int(min(r.Uint(), math.MaxInt32)) }

// Float reads a number.
func (r *Reader) Float() float64 {
	if bytes := r.take(8); bytes != nil {
		return math.Float64frombits(binary.LittleEndian.Uint64(bytes))
	}
	return 0
}

// Text reads a string.
func (r *Reader) Text() string { return string(r.take(r.Int())) }

func (r *Reader) take(n int) (bytes []byte) {
	if n > len(r.Data) {
		r.Data, r.Err = nil, ErrCorrupt
		return nil
	}
	bytes, r.Data = r.Data[:n], r.Data[n:]
	return bytes
}

// ReadList reads a count, and has read read each item.
func ReadList[T any](r *Reader, read func() T) (items []T) {
	for n := r.Int(); n > 0 && r.Err == nil; n-- {
		items = append(items, read())
	}
	return items
}

// Float32 appends a number in single precision.
func (w *Writer) Float32(x float32) { *w = binary.LittleEndian.AppendUint32(*w, math.Float32bits(x)) }

// Float32 reads a number in single precision.
func (r *Reader) Float32() float32 {
	if bytes := r.take(4); bytes != nil {
		return math.Float32frombits(binary.LittleEndian.Uint32(bytes))
	}
	return 0
}
