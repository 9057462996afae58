package page

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/denote-db/denote/morph"
)

// A Record is the part of a kaikki.org entry that morphology needs. Its forms are Wiktionary's own output, so no era applies.
type Record struct {
	Word     string   `json:"word"`
	POS      string   `json:"pos"`
	Language string   `json:"lang"`
	Code     string   `json:"lang_code"`
	Tags     []string `json:"tags"`
	Forms    []struct {
		Form   string   `json:"form"`
		Tags   []string `json:"tags"`
		Source string   `json:"source"` // the table it comes from, if not from the headword
	} `json:"forms"`
	Senses []struct {
		Tags    []string `json:"tags"`
		Glosses []string `json:"glosses"`
		FormOf  []struct {
			Word string `json:"word"`
		} `json:"form_of"`
	} `json:"senses"`
}

// Read returns the record's entries.
func (rec *Record) Read() Result {
	r := Result{English: rec.Code == "en" || rec.Code == "" && rec.Language == "English"}
	pos := partsOfSpeech[rec.POS]
	if !r.English || pos == "" {
		return r
	}
	var all senses
	for _, sense := range rec.Senses {
		description := strings.Join(sense.Tags, " ")
		// Tags cannot tell "past participle" from "simple past and past participle", and the gloss can.
		if len(sense.Glosses) > 0 && len(sense.FormOf) > 0 {
			if gloss, _, ok := strings.Cut(sense.Glosses[len(sense.Glosses)-1], " of "); ok && len(describedTags(gloss, pos)) > 0 {
				description = gloss
			}
		}
		before := len(r.Entries)
		for _, lemma := range sense.FormOf {
			for _, tag := range describedTags(description, pos) {
				e := morph.Entry{Form: rec.Word, Root: lemma.Word, POS: pos, Tag: tag, Labels: usageTags(sense.Tags), Secondary: true}
				r.accept(fmt.Sprintf("form_of %q", lemma.Word), []morph.Entry{e}, nil)
			}
		}
		all.add(usageTags(sense.Tags), len(r.Entries) > before || slices.Contains(sense.Tags, "form-of"))
	}
	var forms []morph.Entry
	for _, form := range rec.Forms {
		if form.Source != "" || form.Form == "-" || slices.ContainsFunc(form.Tags, isNotInflection) {
			continue
		}
		for _, tag := range describedTags(strings.Join(form.Tags, " "), pos) {
			if reason := implausible(form.Form, rec.Word); reason != "" {
				r.accept(fmt.Sprintf("form %q", form.Form), nil, errors.New("it "+reason))
				continue
			}
			forms = append(forms, morph.Entry{Form: form.Form, Root: rec.Word, POS: pos, Tag: tag, Labels: usageTags(form.Tags)})
		}
	}
	r.accept("forms", all.lemma(rec.Word, pos, forms, usageTags(rec.Tags)), nil)
	return r
}

func isNotInflection(tag string) bool {
	return tag == "alternative" || tag == "canonical" || tag == "abbreviation" || tag == "romanization"
}

// usageTags returns the tags that say where or when a form is used, and not which form it is.
func usageTags(tags []string) (labels []string) {
	for _, tag := range tags {
		first, _, _ := strings.Cut(tag, "-")
		if featureWords[first] == 0 && !slices.Contains([]string{"form", "alt", "error", "indicative", "simple"}, first) {
			labels = joinLabels(labels, splitLabels(tag))
		}
	}
	return labels
}
