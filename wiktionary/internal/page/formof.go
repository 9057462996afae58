package page

import (
	"strings"

	"github.com/denote-db/denote/morph"
	"github.com/denote-db/denote/wiktionary/internal/wikitext"
)

// formOfAliases gives the descriptions that some names stand for. Any other name is its own description.
var formOfAliases = map[string]string{
	"en-past of": "ed-form", "past of": "ed-form", "en-irregular past of": "ed-form",
}

// mayBeFormOf reports whether a template, by its name, may say that the title is an inflected form.
func mayBeFormOf(name string) bool {
	return isGenericFormOf(name) || formOfAliases[name] != "" || strings.HasSuffix(name, " of") && len(describedTags(name, "")) > 0
}

func isGenericFormOf(name string) bool {
	switch name {
	case "infl of", "inflection of", "verb form of", "noun form of", "adj form of", "conjugation of", "form of":
		return true
	}
	return false
}

// readFormOf reads a definition such as {{plural of|en|cat}}, under a heading that gave h.pos, or none.
func (h *headword) readFormOf(labels []string) {
	args := h.Args
	switch lang := h.Get("lang"); {
	case lang != "" && lang != "en" && lang != "English":
		return
	case lang != "" || strings.HasPrefix(h.Name, "en-") || len(args) < 2: // the lemma comes first
	case args[0] == "en":
		args = args[1:]
	case h.era >= B: // another language's code
		return
	}
	description := h.Name
	switch {
	case formOfAliases[h.Name] != "":
		description = formOfAliases[h.Name]
	case h.Name == "form of" && len(args) > 0:
		description, args = wikitext.Plain(args[0], h.title), args[1:]
	case isGenericFormOf(h.Name):
		description = strings.Join(args[min(len(args), 2):], "|")
	}
	if pos := partsOfSpeech[h.Get("POS", "p")]; pos != "" {
		h.pos = pos
	}
	tags := describedTags(description, h.pos)
	if len(tags) == 0 {
		return
	}
	if len(args) == 0 || args[0] == "" {
		h.fail("it names no lemma")
		return
	}
	labels = joinLabels(labels, describedLabels(description))
	for _, lemma := range h.values(args[0], "") {
		if root, _, _ := strings.Cut(lemma.text, "#"); !strings.Contains(h.title, "#") {
			lemma.text = root
		}
		if lemma.text == "" { // a link to another section of this page
			lemma.text = h.title
		}
		if strings.ContainsFunc(lemma.text, isMarkup) {
			h.fail("%q holds markup", lemma.text)
		}
		for _, tag := range tags {
			e := morph.Entry{Form: h.title, Root: lemma.text, POS: h.pos, Tag: tag, Labels: labels, Secondary: true}
			if e.POS == "" {
				e.POS = usualPOS(tag)
			}
			h.entries = append(h.entries, e)
		}
	}
}
