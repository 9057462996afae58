package tabular

import (
	"slices"
	"strconv"

	"github.com/denote-db/denote/nlu/internal/linker"
)

// qualifier is a word that a reading passes over, where it may well say which things are meant. A verb between two
// names only joins them; "the orders that were returned" and "the previous price" ask for more than the rest says.
type qualifier struct {
	at    int
	class string
	head  *use // the name that follows it, or nil if nothing does in its sentence
}

func (u *Understanding) qualifiers(r *Reading) (found []qualifier) {
	uses, isAfterName := u.audit(r.Parse).uses, false
	for i, use := range uses {
		at, text := use.Start, u.Words[use.Start].Text
		isAfterName = isAfterName && text != "." || use.Link != nil
		if !use.isConnector() || r.covered[at] > 0 || u.Words[at].Sign || linker.IsFunctionWord(text) {
			continue
		}
		class, next := u.parser.Linker.WordClass(text), i+1
		if u.words.listed[at] && !slices.Contains(ofAnotherTime, text) {
			continue // the grammar's own words are judged as operators
		}
		for next < len(uses) && uses[next].isConnector() && uses[next].Root != "." {
			next++
		}
		switch {
		case next == len(uses) || uses[next].Root == ".":
			if isAfterName {
				found = append(found, qualifier{at: at, class: class})
			}
		case next == i+1 && at > 0 && uses[next].Link != nil && uses[next].shape.Sort != 0 && class != "<verb>" && class != "<adverb>" &&
			(class[1] != '-' || slices.Contains(determiners, u.Words[at-1].Text)):
			found = append(found, qualifier{at, class, &uses[next]})
		}
	}
	return found
}

var (
	determiners   = []string{"the", "all", "many", "which", "of", "any", "'s"}
	ofAnotherTime = []string{"previous", "next", "prior"}
)

func (u *Understanding) describeQualifiers(f *features, e *[signs]float32, r *Reading) {
	isPlain := strconv.FormatBool(len(r.Query.Sources) == 1)
	for _, q := range u.qualifiers(r) {
		signature, place, sign := u.words.signatures[q.at], "dangling", dangling
		if q.head != nil {
			place, sign = q.head.class.Name, modifiers
		}
		f.add("qualifier", place, signature)
		f.add("qualifier", place, q.class, isPlain, strconv.Itoa(min(2, len(r.Query.Where))))
		f.add("qualifier after", place, q.class, u.words.signatures[q.at-1])
		if e[sign] += 0.5; signature[0] == '<' {
			e[sign] += 0.5
		}
	}
}

// isDropped reports whether a rare qualifier can only be a condition: there is no link for it to describe.
func (u *Understanding) isDropped(q qualifier, r *Reading) bool {
	if u.words.signatures[q.at][0] != '<' {
		return false
	}
	return q.head != nil && q.class[1] == '-' || q.head == nil && len(r.Query.Sources) == 1 && r.Evidence[nestedQueries] == 0 && u.isPredicate(q.at, r)
}

// isPredicate reports whether a last word says something of the rows, as in "the shops that have closed". In "which
// year were most shops opened" it only goes with what is asked.
func (u *Understanding) isPredicate(at int, r *Reading) bool {
	uses := u.audit(r.Parse).uses
	first := slices.IndexFunc(uses, func(use use) bool { return use.Link != nil })
	for _, verb := range uses[first:] {
		if verb.Start < at && slices.Contains(auxiliaries, u.Words[verb.Start].Text) &&
			slices.ContainsFunc(uses, func(later use) bool { return later.Start > verb.Start && later.Start < at && !later.isConnector() }) {
			return false
		}
	}
	return !u.Says("when", "where") && (len(r.Query.Ranks) == 0 || u.Says("who", "that"))
}
