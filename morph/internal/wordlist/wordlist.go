// Package wordlist answers whether a string is an everyday English word or a well-known name, from an embedded
// copy of SCOWL (see LICENSE in this folder). The list is unpacked on first use into one string and a hash table of
// offsets into it, about a megabyte with no pointers for the collector to follow.
package wordlist

import (
	"bytes"
	_ "embed"
	"hash/maphash"
	"io"
	"strings"
	"sync"

	"github.com/klauspost/compress/gzip"
)

//go:embed words.gz
var packed []byte

// IsCommon reports whether word is listed in lower case, as an ordinary word is.
func IsCommon(word string) bool { return load().slot(word).common() }

// Has reports whether the lower-case word is listed in any case, so names count too.
func Has(word string) bool { return *load().slot(word) != 0 }

// A slot holds a word's offset in list.text, its length and whether it is common. Zero is an empty slot.
type slot uint32

const (
	commonBit   = 1
	lengthShift = 1
	lengthMask  = 1<<6 - 1
	offsetShift = 7
	slotCount   = 1 << 17 // a little under twice the number of words
)

func (s slot) common() bool { return s&commonBit != 0 }

type list struct {
	text  string
	seed  maphash.Seed
	slots [slotCount]slot
}

// slot returns the slot that holds word, or the empty one where it belongs.
func (l *list) slot(word string) *slot {
	for i := maphash.String(l.seed, word); ; i++ {
		s := &l.slots[i%slotCount]
		if *s == 0 || int(*s>>lengthShift&lengthMask) == len(word) && l.text[*s>>offsetShift:][:len(word)] == word {
			return s
		}
	}
}

var load = sync.OnceValue(unpack)

func unpack() *list {
	var unpacked strings.Builder
	unpacked.Grow(4 * len(packed))
	r, err := gzip.NewReader(bytes.NewReader(packed))
	if err == nil {
		_, err = io.Copy(&unpacked, r)
	}
	if err != nil {
		panic("wordlist: the embedded list is damaged: " + err.Error())
	}
	l := &list{text: strings.ToLower(unpacked.String()), seed: maphash.MakeSeed()}
	offset := 0
	for line := range strings.Lines(unpacked.String()) {
		word := l.text[offset : offset+len(line)-1]
		s := l.slot(word)
		if *s == 0 {
			*s = slot(offset<<offsetShift | len(word)<<lengthShift)
		}
		if line[:len(word)] == word {
			*s |= commonBit
		}
		offset += len(line)
	}
	return l
}
