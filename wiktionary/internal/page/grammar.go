package page

import (
	"slices"
	"strings"

	"github.com/denote-db/denote/morph"
)

// partsOfSpeech names the parts of speech as headings, {{head}} and kaikki.org do.
var partsOfSpeech = map[string]morph.POS{
	"noun": morph.Noun, "n": morph.Noun,
	"proper noun": morph.Name, "name": morph.Name, "pn": morph.Name, "propn": morph.Name, "prop": morph.Name,
	"verb": morph.Verb, "v": morph.Verb,
	"adjective": morph.Adj, "adj": morph.Adj, "a": morph.Adj,
	"adverb": morph.Adv, "adv": morph.Adv,
}

// features are the grammatical words in a description of a form.
type features uint16

const (
	plural features = 1 << iota
	singular
	third
	otherPerson
	present
	past
	participle
	comparative
	superlative
	outOfScope // a form that no tag describes
)

var featureWords = map[string]features{
	"p": plural, "pl": plural, "plural": plural, "plurals": plural, "s": singular, "sg": singular, "singular": singular,
	"3": third, "3rd": third, "third": third, "3s": third | singular,
	"1": otherPerson, "2": otherPerson, "first": otherPerson, "second": otherPerson,
	"pres": present, "present": present, "spres": present, "past": past, "spast": past, "pret": past, "preterite": past,
	"part": participle, "ptcp": participle, "participle": participle, "participles": participle,
	"ing": present | participle, "ger": present | participle, "gerund": present | participle,
	"comd": comparative, "comparative": comparative, "supd": superlative, "superlative": superlative,
	"poss": outOfScope, "possessive": outOfScope, "gen": outOfScope, "genitive": outOfScope, "neg": outOfScope, "negative": outOfScope,
	"sub": outOfScope, "subj": outOfScope, "subjunctive": outOfScope, "imp": outOfScope, "imperative": outOfScope,
}

// shortcuts spells out the English-only tags of {{infl of}} and the oldest template names.
var shortcuts = strings.NewReplacer(
	"s-verb-form", "third singular", "ing-form", "ing", "ed-form", "past;past participle",
	"st-past-form", "archaic second singular past", "st-form", "archaic second singular", "th-form", "archaic third singular",
	"past|and|past", "past;past", "//past:", ";past ", " and past", ";past", " and gerund", "",
)

// describedTags returns the tags that a description such as "simple past and past participle" or "3|s|pres" gives a
// word whose part of speech is pos, or unknown if pos is "".
func describedTags(description string, pos morph.POS) (tags []morph.Tag) {
	for set := range strings.SplitSeq(shortcuts.Replace(strings.ToLower(description)), ";") {
		var f features
		for word := range strings.FieldsFuncSeq(set, func(r rune) bool { return strings.ContainsRune(" -|/,", r) }) {
			f |= featureWords[word]
		}
		if tag := f.tag(); tag != "" && (pos == "" || slices.Contains(pos.Tags(), tag)) && !slices.Contains(tags, tag) {
			tags = append(tags, tag)
		}
	}
	return tags
}

func (f features) tag() morph.Tag {
	has := func(wanted features) bool { return f&wanted == wanted }
	switch {
	case has(outOfScope):
		return ""
	case has(past | participle):
		return morph.PastParticiple
	case has(present | participle):
		return morph.PresentParticiple
	case has(past):
		return morph.Past
	case has(third | singular):
		return morph.Third
	case has(comparative):
		return morph.Comparative
	case has(superlative):
		return morph.Superlative
	case f == plural:
		return morph.Plural
	}
	return ""
}

// describedLabels returns the labels within a description, such as the first word of "archaic third-person singular".
func describedLabels(description string) []string {
	return rareLabels(strings.FieldsFunc(shortcuts.Replace(strings.ToLower(description)), func(r rune) bool { return r < 'a' || r > 'z' }))
}

// usualPOS returns the part of speech that a tag implies where no heading gives one.
func usualPOS(tag morph.Tag) morph.POS {
	switch tag {
	case morph.Plural:
		return morph.Noun
	case morph.Comparative, morph.Superlative:
		return morph.Adj
	}
	return morph.Verb
}
