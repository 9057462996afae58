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

// ErrInvalidEntry is returned for an entry that no table can hold.
var ErrInvalidEntry = errors.New("invalid morphology entry")

// ErrDamaged is returned when a table or its backup does not hold what was written.
var ErrDamaged = errors.New("the morphology table is damaged")

// A record is an entry as stored: a head byte, a count of labels, then the form, the root and the labels, each after
// its length. The head holds the tag in bits 0-2, the part of speech in bits 3-5, and these flags.
const (
	secondaryFlag = 1 << 6
	byFormFlag    = 1 << 7 // filed under its form and not under its root
)

func storable(word string) bool {
	return word != "" && len(word) <= maxWordBytes && utf8.ValidString(word) && !strings.ContainsFunc(word, unicode.IsControl)
}

// Validate returns an error that wraps [ErrInvalidEntry] if a table cannot hold the entry.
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
	return fmt.Errorf("%w: %s", ErrInvalidEntry, cause)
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

// readRecords calls visit for each record in b, with the entry and whether it is filed under its form.
func readRecords(b []byte, visit func(e Entry, byForm bool) error) error {
	for len(b) > 0 {
		if len(b) < 2 || int(b[0]>>3&7) >= len(partsOfSpeech) {
			return fmt.Errorf("%w: a record has no valid head", ErrDamaged)
		}
		head, texts := b[0], make([]string, 2+int(b[1]))
		b = b[2:]
		for i := range texts {
			length, n := binary.Uvarint(b)
			if n <= 0 || length > uint64(len(b)-n) {
				return fmt.Errorf("%w: a record is cut short", ErrDamaged)
			}
			texts[i], b = string(b[n:][:length]), b[n:][length:]
		}
		e := Entry{Form: texts[0], Root: texts[1], POS: partsOfSpeech[head>>3&7], Tag: tags[head&7], Secondary: head&secondaryFlag != 0}
		if len(texts) > 2 {
			e.Labels = texts[2:]
		}
		if err := visit(e, head&byFormFlag != 0); err != nil {
			return err
		}
	}
	return nil
}
