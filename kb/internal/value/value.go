// Package value encodes terms as strings, the one form they have on disk and in the evaluator.
//
//	number    0x02, then 8 bytes: the IEEE 754 bits, big-endian, with the sign flipped (all bits, if negative)
//	atom      0x03 text 0x00
//	compound  0x04 text 0x00, then each argument, then 0x00
//	variable  0x05 text 0x00
//
// In text, the bytes 0x00 and 0x01 are written 0x01 0x01 and 0x01 0x02. Equal terms have equal encodings, no
// encoding is a prefix of another, and byte order is numeric and alphabetical order. So comparing terms is
// comparing strings, an argument is a substring, and all terms that start alike are one range of an index.
//
// The encoding is part of the store's format: it must never change.
package value

import (
	"encoding/binary"
	"math"
	"strings"

	"github.com/denote-db/denote/kb/internal/fault"
)

// Value is an encoded term. Its methods assume that it is well formed.
type Value string

// Kind is the first byte of a Value.
type Kind byte

// The kinds of value.
const (
	KindNumber Kind = iota + 2
	KindAtom
	KindCompound
	KindVar
)

// End closes a text, and the arguments of a compound.
const End = 0

// Wildcard is the variable "_".
const Wildcard Value = "\x05_\x00"

// Missing is the empty atom, which stands for no value.
const Missing Value = "\x03\x00"

// List is the functor of a list, and the name of the empty one.
const List = "[]"

const (
	escape      = 1
	numberBytes = 9
	signBit     = 1 << 63
)

// AppendNumber appends the encoding of n.
func AppendNumber(b []byte, n float64) []byte {
	bits := math.Float64bits(n) | signBit // also makes -0 equal to 0
	if n < 0 {
		bits = ^bits
	}
	return binary.BigEndian.AppendUint64(append(b, byte(KindNumber)), bits)
}

// AppendName appends an atom, a variable, or the start of a compound.
func AppendName(b []byte, kind Kind, name string) []byte {
	b = append(b, byte(kind))
	from := 0
	for i := range len(name) {
		if c := name[i]; c <= escape {
			b, from = append(append(b, name[from:i]...), escape, c+1), i+1
		}
	}
	return append(append(b, name[from:]...), End)
}

// Number returns the encoding of n.
func Number(n float64) Value { return Value(AppendNumber(make([]byte, 0, numberBytes), n)) }

// Atom returns the atom of that name.
func Atom(name string) Value { return Value(AppendName(nil, KindAtom, name)) }

// Var returns the variable of that name.
func Var(name string) Value { return Value(AppendName(nil, KindVar, name)) }

// Compound returns name(args...), or the atom where there is no argument.
func Compound(name string, args ...Value) Value {
	if len(args) == 0 {
		return Atom(name)
	}
	return Value(append(AppendAll(AppendName(nil, KindCompound, name), args), End))
}

// AppendAll appends values one after another, which makes a tuple.
func AppendAll(b []byte, values []Value) []byte {
	for _, v := range values {
		b = append(b, v...)
	}
	return b
}

// AppendChecked appends a value to a row that a query builds, and aborts if that grows too large.
func AppendChecked(b []byte, v Value) []byte {
	const maxBytes = 4 << 20
	if len(b)+len(v) > maxBytes {
		fault.Abort(fault.Limit("the query builds a row larger than the limit of %d MiB", maxBytes>>20))
	}
	return append(b, v...)
}

// Split appends the values of a tuple to values.
func Split(values []Value, tuple string) []Value {
	for len(tuple) > 0 {
		n := Len(tuple)
		values, tuple = append(values, Value(tuple[:n])), tuple[n:]
	}
	return values
}

// Len returns the length of the value that s starts with.
func Len(s string) int {
	for i, depth := 0, 0; ; {
		switch Kind(s[i]) {
		case End:
			i, depth = i+1, depth-1
		case KindNumber:
			i += numberBytes
		case KindCompound:
			depth++
			fallthrough
		default:
			i += strings.IndexByte(s[i:], End) + 1
		}
		if depth == 0 {
			return i
		}
	}
}

// Kind returns the kind of v.
func (v Value) Kind() Kind { return Kind(v[0]) }

// Float returns the value of a number.
func (v Value) Float() float64 {
	bits := binary.BigEndian.Uint64([]byte(v[1:numberBytes]))
	if bits&signBit == 0 {
		return math.Float64frombits(^bits)
	}
	return math.Float64frombits(bits &^ signBit)
}

// Functor returns the start of a compound, up to its first argument.
func (v Value) Functor() Value { return v[:strings.IndexByte(string(v), End)+1] }

var unescaper = strings.NewReplacer("\x01\x01", "\x00", "\x01\x02", "\x01")

// Name returns the name of an atom, a variable or a compound's functor.
func (v Value) Name() string {
	name := string(v[1 : len(v.Functor())-1])
	if strings.IndexByte(name, escape) >= 0 {
		return unescaper.Replace(name)
	}
	return name
}

// Tuple returns the arguments of a compound as a tuple; other values have none.
func (v Value) Tuple() string {
	if v.Kind() != KindCompound {
		return ""
	}
	return string(v[len(v.Functor()) : len(v)-1])
}

// Args returns the arguments of a compound; other values have none.
func (v Value) Args() []Value {
	if v.Kind() != KindCompound {
		return nil
	}
	return Split(make([]Value, 0, 3), v.Tuple())
}

// Date returns the text of v if it is an ISO date: 2021, 2021-03 or 2021-03-04, the last perhaps with a time.
func (v Value) Date() (string, bool) {
	const layout = "0000-00-00"
	if v.Kind() != KindAtom {
		return "", false
	}
	text := string(v[1 : len(v)-1])
	n := len(text)
	if n != len("0000") && n != len("0000-00") && n != len(layout) {
		if n <= len(layout)+1 || text[len(layout)] != 'T' && text[len(layout)] != ' ' || !isDigit(text[len(layout)+1]) {
			return "", false
		}
	}
	for i := range min(n, len(layout)) {
		if layout[i] == '-' && text[i] != '-' || layout[i] != '-' && !isDigit(text[i]) {
			return "", false
		}
	}
	return text, true
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }
