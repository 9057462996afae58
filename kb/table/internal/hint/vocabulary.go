// Package hint knows what the words in headers and file names say about the data: that an id is a code, a price
// a number, and a manager another employee. The knowledge is in vocabulary.txt, and names no particular table.
package hint

import (
	"cmp"
	_ "embed"
	"fmt"
	"slices"
	"strings"
	"sync"
)

// Section says what a word is being used for.
type Section string

// The sections of the vocabulary.
const (
	Row    Section = "row"
	Number Section = "number"
	Date   Section = "date"
	Text   Section = "text"
	Flag   Section = "flag"
	Unit   Section = "unit"
	short  Section = "short"
)

// Traits is a set of facts about what a word stands for.
type Traits uint32

// The traits.
const (
	Person     Traits = 1 << iota
	Staff             // a person who works for the table's owner
	Superior          // another row of the same table, as a manager is
	Group             // an organisation, whose size is its number of members
	Place             // somewhere to be
	Event             // something that happens, known by its number or its date
	Thing             // a row that is neither a person nor an event
	Collective        // a word for all the rows, and not for one
	Kind              // a classification, whose values can stand as nouns
	Money             // answers "how much"
	Level             // a quantity that makes no sense added up
	Coordinate        // a latitude or a longitude
	Code              // digits that are no quantity
	Contact           // a way to reach a row, not its name
	Prose             // sentences
	FirstName         // of a person
	LastName          // of a person
)

var traitNames = map[string]Traits{
	"person": Person, "staff": Staff, "superior": Superior, "group": Group, "place": Place, "event": Event,
	"thing": Thing, "collective": Collective, "kind": Kind, "money": Money, "level": Level, "coordinate": Coordinate, "code": Code,
	"contact": Contact, "prose": Prose, "first": FirstName, "last": LastName,
}

// Has reports whether t holds any of the traits.
func (t Traits) Has(traits Traits) bool { return t&traits != 0 }

// Sense is what is known of a word. vocabulary.txt explains the fields.
type Sense struct {
	Known bool
	Traits
	Nouns            []string
	Verb, Participle string
}

// Merge adds what other knows, after what s knows.
func (s *Sense) Merge(other Sense) {
	s.Known = s.Known || other.Known
	s.Traits |= other.Traits
	s.Nouns = Union(s.Nouns, other.Nouns)
	s.Verb, s.Participle = cmp.Or(s.Verb, other.Verb), cmp.Or(s.Participle, other.Participle)
}

// Union returns the distinct phrases of the lists, in order, in a new list.
func Union(lists ...[]string) []string {
	var all []string
	for _, phrase := range slices.Concat(lists...) {
		if phrase != "" && !slices.Contains(all, phrase) {
			all = append(all, phrase)
		}
	}
	return all
}

type headword struct {
	section Section
	phrase  string
}

type entry struct {
	onlyFor Traits // 0: for any row
	sense   Sense
}

//go:embed vocabulary.txt
var vocabularyText string

var vocabulary = sync.OnceValue(func() map[headword][]entry {
	entries, err := readVocabulary(vocabularyText)
	if err != nil {
		panic(err) // the text is part of the program, and a test reads it
	}
	return entries
})

func readVocabulary(text string) (map[headword][]entry, error) {
	entries := map[headword][]entry{}
	for i, line := range strings.Split(text, "\n") {
		if line == "" || line[0] == '#' {
			continue
		}
		head, body, _ := strings.Cut(line, ": ")
		section, head, _ := strings.Cut(head, " ")
		head, trait, restricted := strings.Cut(head, " @")
		e := entry{onlyFor: traitNames[trait], sense: Sense{Known: true}}
		valid := slices.Contains([]Section{Row, Number, Date, Text, Flag, Unit, short}, Section(section)) &&
			restricted == (e.onlyFor != 0)
		for field := range strings.SplitSeq(body, "; ") {
			switch name, values, _ := strings.Cut(field, " "); name {
			case "noun":
				e.sense.Nouns = strings.Split(values, ", ")
			case "verb":
				e.sense.Verb = values
			case "done":
				e.sense.Participle = values
			case "is":
				for value := range strings.SplitSeq(values, ", ") {
					valid = valid && traitNames[value] != 0
					e.sense.Traits |= traitNames[value]
				}
			default:
				valid = valid && name == ""
			}
		}
		if !valid {
			return nil, fmt.Errorf("vocabulary.txt:%d: unknown section, trait or field", i+1)
		}
		for phrase := range strings.SplitSeq(head, ", ") {
			key := headword{Section(section), phrase}
			entries[key] = append(entries[key], e)
		}
	}
	return entries, nil
}

// Exactly returns what is known of a phrase in a table whose rows have the given traits.
func Exactly(section Section, phrase string, row Traits) (sense Sense) {
	for _, e := range vocabulary()[headword{section, phrase}] {
		if e.onlyFor == 0 || row.Has(e.onlyFor) {
			sense.Merge(e.sense)
		}
	}
	return sense
}

// Lookup returns the sense of the longest ending of a phrase that is known, and that ending. What
// follows "per", "of" and the like is tried without: the head of "price per night" is "price".
func Lookup(section Section, phrase string, row Traits) (sense Sense, head string) {
	if sense = Exactly(section, phrase, row); sense.Known {
		return sense, phrase
	}
	words := strings.Fields(phrase)
	heads := [][]string{words}
	if at := slices.IndexFunc(words, IsPreposition); at > 0 {
		heads = [][]string{words[:at], words}
	}
	for _, words := range heads {
		for start := range words {
			head = strings.Join(words[start:], " ")
			for _, form := range []string{head, Singular(head)} {
				if sense = Exactly(section, form, row); sense.Known {
					return sense, form
				}
			}
		}
	}
	return Sense{}, ""
}

// IsPreposition reports whether a word is one of the prepositions that headers use.
func IsPreposition(word string) bool {
	switch word {
	case "per", "of", "in", "at", "on", "for", "by", "to", "from", "with":
		return true
	}
	return false
}
