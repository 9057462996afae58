package morph

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Limits on an entry. MediaWiki caps a title at 255 bytes, and a form may be a few words longer.
const (
	maxWordBytes = 400
	maxLabels    = 16
)

// errInvalidEntry is returned for an entry that no table can hold.
var errInvalidEntry = errors.New("invalid morphology entry")

// errDamaged is returned when a table or its backup does not hold what was written.
var errDamaged = errors.New("the morphology table is damaged")

// A record is an entry as stored: a head byte, a count of labels, then the form, the root and the labels, each after
// its length. The head holds the tag in bits 0-2, the part of speech in bits 3-5, and this flag.
const secondaryFlag = 1 << 6

func storable(word string) bool {
	if word == "" || len(word) > maxWordBytes {
		return false
	}
	for i := range len(word) {
		if word[i] < ' ' || word[i] > '~' {
			return utf8.ValidString(word) && !strings.ContainsFunc(word, unicode.IsControl)
		}
	}
	return true
}

// family returns the key that a word is filed under: the word in lower case, less what looks like an ending. Most
// forms so share a key, and one record, with their root, which more than halves what an import writes. Only speed
// depends on the guess, but it is part of the format.
func family(word string) string {
	word = strings.TrimPrefix(strings.TrimPrefix(strings.ToLower(word), "more "), "most ")
	for _, ending := range [...]string{"s", "ing", "est", "ed", "er", "e", "i", "y"} {
		if len(word) >= len(ending)+3 && word[len(word)-1] == ending[len(ending)-1] {
			word = strings.TrimSuffix(word, ending)
		}
	}
	return word
}

// Validate returns an error if a table cannot hold the entry.
func (e Entry) Validate() error {
	var cause string
	switch {
	case !slices.Contains(e.POS.Tags(), e.Tag):
		cause = fmt.Sprintf("%q is not a tag of %q", e.Tag, e.POS)
	case e.Tag == Base && e.Form != e.Root:
		cause = "a base form differs from its root"
	case len(e.Labels) > maxLabels:
		cause = fmt.Sprintf("more than %d labels", maxLabels)
	case !storable(e.Form) || !storable(e.Root) || slices.ContainsFunc(e.Labels, func(l string) bool { return !storable(l) }):
		cause = fmt.Sprintf("a word or label is empty, over %d bytes or not printable", maxWordBytes)
	default:
		return nil
	}
	return fmt.Errorf("%w: %s", errInvalidEntry, cause)
}

func appendRecord(b []byte, e Entry) []byte {
	head := byte(slices.Index(tags, e.Tag) | slices.Index(partsOfSpeech, e.POS)<<3)
	if e.Secondary {
		head |= secondaryFlag
	}
	b = append(b, head, byte(len(e.Labels)))
	b = appendText(appendText(b, e.Form), e.Root)
	for _, label := range e.Labels {
		b = appendText(b, label)
	}
	return b
}

func appendText(b []byte, text string) []byte {
	return append(binary.AppendUvarint(b, uint64(len(text))), text...)
}

// readRecords calls visit with the entry of each record in b.
func readRecords(b []byte, visit func(Entry) error) error {
	for len(b) > 0 {
		if len(b) < 2 || int(b[0]&^secondaryFlag>>3) >= len(partsOfSpeech) {
			return fmt.Errorf("%w: a record has no valid head", errDamaged)
		}
		head, texts := b[0], make([]string, 2+int(b[1]))
		b = b[2:]
		for i := range texts {
			length, n := binary.Uvarint(b)
			if n <= 0 || length > uint64(len(b)-n) {
				return fmt.Errorf("%w: a record is cut short", errDamaged)
			}
			texts[i], b = string(b[n:][:length]), b[n:][length:]
		}
		e := Entry{Form: texts[0], Root: texts[1], POS: partsOfSpeech[head>>3&7], Tag: tags[head&7], Secondary: head&secondaryFlag != 0}
		if len(texts) > 2 {
			e.Labels = texts[2:]
		}
		if err := visit(e); err != nil {
			return err
		}
	}
	return nil
}
