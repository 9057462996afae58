package page

import (
	"slices"
	"strings"
	"unicode"

	"github.com/denote-db/denote/morph"
	"github.com/denote-db/denote/wiktionary/internal/wikitext"
)

// A label is a word or two. Longer text is a usage note, and is not kept.
const (
	maxLabelBytes = 60
	maxLabels     = 8
)

var labelMarkup = strings.NewReplacer("'''", "", "''", "", "<<", "", ">>", "", ";", ",")

// splitLabels reads a comma-separated list, less its connectors and markup.
func splitLabels(list string) (labels []string) {
	if strings.ContainsAny(list, "'<;") {
		list = labelMarkup.Replace(list)
	}
	for label := range strings.SplitSeq(list, ",") {
		label = strings.TrimPrefix(strings.TrimPrefix(strings.TrimSpace(label), "or "), "and ")
		isConnector := label == "" || label == "or" || label == "and" || label == "_"
		if !isConnector && len(label) <= maxLabelBytes && !strings.ContainsFunc(label, isMarkup) {
			labels = joinLabels(labels, []string{label})
		}
	}
	return labels
}

func isMarkup(r rune) bool {
	return r == '{' || r == '}' || r == '<' || r == '>' || r == '[' || r == ']' || r == '|' || unicode.IsControl(r)
}

// joinLabels returns the labels of a, then those of b, without changing either.
func joinLabels(a, b []string) []string {
	a = slices.Clip(a)
	for _, label := range b {
		if len(a) < maxLabels && !slices.Contains(a, label) {
			a = append(a, label)
		}
	}
	return a
}

// rareLabels returns those labels of a sense that mark it as outside standard English. One that also names a
// region or a field, as in "obsolete outside Scotland", still counts.
func rareLabels(labels []string) (rare []string) {
	for i, label := range labels {
		if (morph.Analysis{Labels: labels[i : i+1]}).Rare() {
			rare = append(rare, label)
		}
	}
	return rare
}

// firstLabelArg gives the position where the labels start in each template that holds some.
var firstLabelArg = map[string]int{
	"lb": 1, "lbl": 1, "label": 1, "tlb": 1, "term-label": 1,
	"context": 0, "cx": 0, "term-context": 0, "tcx": 0, "q": 0, "qual": 0, "qualifier": 0, "i": 0,
}

// Before 2014 each label was a template of its own.
var oldLabelTemplates = []string{"archaic", "colloquial", "dated", "dialect", "dialectal", "nonstandard", "obsolete", "poetic", "rare", "slang"}

// leadingLabels reads the label templates that text starts with, and returns what follows them.
func leadingLabels(text, title string) (labels []string, rest string) {
	for {
		text = strings.TrimLeft(text, " ")
		if !strings.HasPrefix(text, "{{") {
			return labels, text
		}
		name := wikitext.NameAt(text)
		first, isList := firstLabelArg[name]
		isLabel := slices.Contains(oldLabelTemplates, name)
		if !isList && !isLabel && name != "senseid" && name != "sid" && name != "anchor" {
			return labels, text
		}
		t, err := wikitext.Parse(text)
		if err != nil {
			return labels, text
		}
		text = text[len(t.Text):]
		if isLabel {
			labels = joinLabels(labels, []string{name})
		}
		if isList || isLabel {
			labels = joinLabels(labels, splitLabels(wikitext.Plain(strings.Join(t.Args[min(first, len(t.Args)):], ","), title)))
		}
	}
}
