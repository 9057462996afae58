package wordform

import (
	"slices"
	"strings"

	"github.com/denote-db/denote/morph/internal/wordlist"
)

// A Root is a word that inflects to the one analysed.
type Root struct {
	Word       string
	Inflection Inflection
	Known      bool // the root is a listed word, not only a possible spelling
}

// AppendRoots appends every root and inflection for which Inflect yields word, the likelier first.
func AppendRoots(roots []Root, word string) []Root {
	if word == "" {
		return roots
	}
	s := search{word: word, roots: roots, start: len(roots)}
	table := irregulars()
	s.roots = append(s.roots, table.roots[word]...)
	for _, prefix := range prefixesByInitial[word[0]] {
		if form, ok := strings.CutPrefix(word, prefix); ok {
			for _, root := range table.roots[form] {
				s.try(prefix+root.Word, root.Inflection)
			}
		}
	}
	s.undoPlurals()
	s.undoVowelEnding("ed", Past, PastParticiple)
	s.undoVowelEnding("ing", PresentParticiple)
	s.undoVowelEnding("er", Comparative)
	s.undoVowelEnding("est", Superlative)
	slices.SortStableFunc(s.roots[s.start:], func(a, b Root) int { return rank(a) - rank(b) })
	return s.roots
}

func rank(r Root) int {
	if r.Known {
		return 0
	}
	return 1
}

// A search collects the roots of one word in roots[start:].
type search struct {
	word  string
	roots []Root
	start int
}

func (s *search) try(candidate string, inflections ...Inflection) {
	for _, in := range inflections {
		seen := slices.ContainsFunc(s.roots[s.start:], func(r Root) bool { return r.Inflection == in && r.Word == candidate })
		if !seen && inflectsTo(candidate, in, s.word) {
			s.roots = append(s.roots, Root{candidate, in, s.isKnown(candidate, in)})
		}
	}
}

// isKnown asks that the root be listed. The word may be listed for its own sake, as "thing" and "corner" are; then
// another form of the root must be listed too.
func (s *search) isKnown(root string, in Inflection) bool {
	if len(root) < 3 || !wordlist.IsCommon(root) {
		return false
	}
	sibling := Third
	switch in {
	case Plural, Third:
		return true
	case Comparative:
		sibling = Superlative
	case Superlative:
		sibling = Comparative
	}
	var buffer [4]string
	return !wordlist.Has(s.word) || slices.ContainsFunc(appendForms(buffer[:0], root, sibling), wordlist.IsCommon)
}

func (s *search) undoPlurals() {
	for _, ending := range foreignPlurals {
		if stem, ok := strings.CutSuffix(s.word, ending.plural); ok && ending.plural != "ses" {
			s.try(stem+ending.singular, Plural)
		}
	}
	if stem, ok := strings.CutSuffix(s.word, "men"); ok {
		s.try(stem+"man", Plural)
	}
	withoutS, ok := strings.CutSuffix(s.word, "s")
	if !ok {
		return
	}
	stem, endsInEs := strings.CutSuffix(withoutS, "e")
	if endsInEs && len(stem) > 2 && hasSuffix(stem, "ss", "x", "ch", "sh", "zz") {
		s.try(stem, Plural, Third) // "boxes" is rarely from "boxe"
	}
	if before, ok := strings.CutSuffix(stem, "i"); ok && endsInEs {
		s.try(before+"y", Plural, Third)
	}
	s.try(withoutS, Plural, Third)
	if endsInEs && hasSuffix(stem, "s", "x", "z", "h", "o") {
		s.try(stem, Plural, Third)
		s.try(stem[:len(stem)-1], Plural, Third)
		s.try(stem+"is", Plural)
	}
}

func (s *search) undoVowelEnding(ending string, inflections ...Inflection) {
	stem, ok := strings.CutSuffix(s.word, ending)
	if !ok {
		return
	}
	if stem == "" {
		s.try("e", inflections...)
		return
	}
	shorter, last := stem[:len(stem)-1], stem[len(stem)-1]
	doubled := strings.HasSuffix(shorter, stem[len(shorter):])
	switch {
	case last == 'i':
		s.try(shorter+"y", inflections...)
	case last == 'y' && len(stem) == 2:
		s.try(shorter+"ie", inflections...)
	case doubled && strings.IndexByte("flsz", last) < 0 && len(shorter) > 2:
		s.try(shorter, inflections...)
	case wantsSilentE(stem):
		s.try(stem+"e", inflections...)
	}
	s.try(stem, inflections...)
	s.try(stem+"e", inflections...)
	switch {
	case last == 'y':
		s.try(shorter+"ie", inflections...)
	case last == 'i':
		s.try(shorter+"ey", inflections...)
	case doubled || strings.HasSuffix(stem, "ck"):
		s.try(shorter, inflections...)
	}
}

// wantsSilentE reports whether few words end as stem does, and many with an e after it.
func wantsSilentE(stem string) bool {
	n := len(stem)
	if n < 3 {
		return true
	}
	switch before := stem[n-2]; stem[n-1] {
	case 'c', 'u', 'v':
		return true
	case 's', 'z':
		return before != stem[n-1] && before != 't'
	case 'l':
		return strings.IndexByte("bcdfgkpstz", before) >= 0 || before == 'u' && canDouble(stem)
	case 'g':
		return before != 'n' && before != 'g'
	case 't':
		return before == 'a' && !hasSuffix(stem, "eat", "oat") || before == 'u' && canDouble(stem)
	case 'n', 'r':
		return canDouble(stem) && (before == 'i' || before == 'u')
	}
	return canDouble(stem) && strings.IndexByte("bdkm", stem[n-1]) >= 0
}
