package page

import (
	"strings"

	"github.com/denote-db/denote/morph"
	"github.com/denote-db/denote/wiktionary/internal/wikitext"
)

type headwordKind struct {
	pos  morph.POS // "" where an argument gives it
	read func(*headword)
}

var headwordKinds = map[string]headwordKind{
	"en-noun":        {morph.Noun, (*headword).readNoun},
	"en-plural noun": {morph.Noun, (*headword).readSingulars},
	"en-plural-noun": {morph.Noun, (*headword).readSingulars},
	"en-proper noun": {morph.Name, (*headword).readNoun},
	"en-proper-noun": {morph.Name, (*headword).readNoun},
	"en-propn":       {morph.Name, (*headword).readNoun},
	"en-prop":        {morph.Name, (*headword).readNoun},
	"en-verb":        {morph.Verb, (*headword).readVerb},
	"en-adj":         {morph.Adj, (*headword).readAdjective},
	"en-adjective":   {morph.Adj, (*headword).readAdjective},
	"en-adv":         {morph.Adv, (*headword).readAdjective},
	"en-adverb":      {morph.Adv, (*headword).readAdjective},
	"en-head":        {"", (*headword).readGeneric},
	"head":           {"", (*headword).readGeneric},
	"head-lite":      {"", (*headword).readGeneric},
	"infl":           {"", (*headword).readGeneric},
}

// headwordKindOf knows the headword templates by name. One that only looks like them is read as an error, so
// that it is reported.
func headwordKindOf(name string) (headwordKind, bool) {
	if kind, ok := headwordKinds[name]; ok || !strings.HasPrefix(name, "en-") || strings.HasSuffix(name, " of") {
		return kind, ok
	}
	for _, prefix := range []string{"en-noun", "en-verb", "en-adj", "en-adv", "en-prop"} {
		if strings.HasPrefix(name, prefix) {
			return headwordKind{read: func(h *headword) { h.fail("the template is unknown") }}, true
		}
	}
	return headwordKind{}, false
}

// readGeneric reads {{head|en|POS|label|form|...}}, which has no defaults. It leaves pos empty for the page of an
// inflected form, and for other parts of speech.
func (h *headword) readGeneric() {
	first := 0
	if h.Name != "en-head" {
		if first = 1; h.Arg(0) != "en" {
			return
		}
	}
	if h.pos = partsOfSpeech[strings.TrimSuffix(h.Arg(first), "s")]; h.pos == "" {
		return
	}
	var description string
	for i, n := first+1, 1; i < len(h.Args); i, n = i+2, n+1 {
		if label := wikitext.Plain(h.Arg(i), h.title); label != "or" {
			description = label
		}
		number := string(rune('0' + n))
		for _, tag := range describedTags(description, h.pos) {
			for _, v := range h.values(h.Arg(i+1), h.Get("f"+number+"qual", "f"+number+"q", "f"+number+"l")) {
				if v.text != "-" && v.text != "?" {
					h.add(tag, labelled([]value{h.written(v, h.title)}, describedLabels(description))...)
				}
			}
		}
	}
}
