package page

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/denote-db/denote/morph"
	"github.com/denote-db/denote/wiktionary/internal/wikitext"
)

// maxAlternatives is far above any real list, and bounds the product of bracketed alternatives.
const maxAlternatives = 32

// A value is one alternative in an argument, a shorthand or a written form, or else a finished form.
type value struct {
	text   string
	labels []string
}

// A headword is one call of a headword template, being read. The first error sticks, and voids all its forms.
type headword struct {
	wikitext.Template
	title string
	era   Era
	pos   morph.POS
	// entries are the forms found so far, without the base form.
	entries []morph.Entry
	err     error
}

func (h *headword) fail(format string, args ...any) {
	if h.err == nil {
		h.err = fmt.Errorf(format, args...)
	}
}

func (h *headword) add(tag morph.Tag, forms ...value) {
	for _, form := range forms {
		if !slices.ContainsFunc(h.entries, func(e morph.Entry) bool { return e.Tag == tag && e.Form == form.text }) {
			h.entries = append(h.entries, morph.Entry{Form: form.text, Root: h.title, POS: h.pos, Tag: tag, Labels: form.labels})
		}
	}
}

// values reads an argument as a list of alternatives, each with the labels of the qualifier and its own.
func (h *headword) values(argument, qualifier string) []value {
	if argument == "" {
		return nil
	}
	var values []value
	shared := splitLabels(wikitext.Plain(qualifier, h.title))
	for _, item := range h.alternatives(wikitext.Plain(argument, h.title)) {
		v := h.cutLabels(item)
		v.labels = joinLabels(v.labels, shared)
		values = append(values, v)
	}
	if len(values) > maxAlternatives {
		h.fail("it has more than %d alternatives", maxAlternatives)
		return nil
	}
	return values
}

// alternatives cuts a list at its commas, or at the "or" of old calls that wrote one out in bold.
func (h *headword) alternatives(list string) []string {
	if strings.Contains(list, "''") {
		list = strings.ReplaceAll(strings.ReplaceAll(list, "'''", ""), "''", "")
		if !strings.ContainsRune(h.title, ',') && !strings.Contains(h.title, " or ") {
			list = strings.NewReplacer(", or ", ",", " or ", ",", ", ", ",").Replace(list)
		}
	}
	if !strings.Contains(list, ",") {
		return []string{list}
	}
	var items []string
	for i, part := range wikitext.Split(list, ',') {
		if i == 0 {
			items = append(items, part)
			continue
		}
		previous := &items[len(items)-1]
		unescaped, escaped := strings.CutSuffix(*previous, `\`)
		if escaped || strings.HasPrefix(part, " ") || part != "" && strings.Contains(h.title, lastRune(*previous)+","+part[:1]) {
			*previous = unescaped + "," + part // the form's own comma, as in "1,000s"
		} else {
			items = append(items, part)
		}
	}
	return items
}

// modifiers says which of the inline modifiers hold labels.
var modifiers = map[string]bool{
	"l": true, "ll": true, "q": true, "qq": true, "a": true, "aa": true,
	"ref": false, "id": false, "t": false, "alt": false, "pos": false, "g": false, "tr": false,
}

func asModifier(inside string) (labels []string, ok bool) {
	name, content, found := strings.Cut(inside, ":")
	holdsLabels, known := modifiers[name]
	if found && holdsLabels {
		labels = splitLabels(content)
	}
	return labels, found && known
}

// cutLabels separates a value from what follows it: <l:rare>, [rare], or (rare) in old calls.
func (h *headword) cutLabels(item string) value {
	var v value
	for {
		before, inside, after, found := wikitext.CutAngles(item)
		labels, ok := asModifier(inside)
		if !found || !ok {
			break
		}
		item, v.labels = before+after, joinLabels(v.labels, labels)
	}
	item = strings.TrimSpace(item)
	for _, pair := range []string{"[]", "()"} {
		for strings.HasSuffix(item, pair[1:]) && !strings.Contains(h.title, pair[:1]) {
			open := strings.LastIndex(item, pair[:1])
			if open < 0 || pair == "()" && !strings.HasSuffix(item[:open], " ") {
				break
			}
			item, v.labels = strings.TrimSpace(item[:open]), joinLabels(splitLabels(item[open+1:len(item)-1]), v.labels)
		}
	}
	v.text = item
	return v
}

// written returns a value that is no shorthand as a form of word, and fails if it cannot be one.
func (h *headword) written(v value, word string) value {
	form := v.text
	if !strings.Contains(word, "~") {
		form = strings.ReplaceAll(form, "~", word)
	}
	if reason := implausible(form, word); reason != "" {
		h.fail("%q %s", v.text, reason)
	}
	return value{form, v.labels}
}

// replaceY puts an ending in the place of the title's final y or ey.
func (h *headword) replaceY(ending string) string {
	stem, ok := strings.CutSuffix(h.title, "y")
	if !ok {
		h.fail("%q needs a title that ends in y", ending)
	}
	return strings.TrimSuffix(stem, "e") + ending
}

// isSet reads a named argument that is a yes or a no.
func (h *headword) isSet(name string) bool {
	return !slices.Contains([]string{"", "0", "n", "no", "false", "off"}, strings.ToLower(h.Get(name)))
}

// numbered names the nth of a series of parameters: past_qual, past2_qual.
func numbered(prefix string, n int, suffix string) string {
	if n == 1 {
		return prefix + suffix
	}
	return prefix + strconv.Itoa(n) + suffix
}

// maxNumbered is the highest number looked for in such a series.
const maxNumbered = 9

// nth returns the nth of a series of named arguments.
func (h *headword) nth(prefix string, n int, suffix string) string {
	if !slices.ContainsFunc(h.Named, func(p wikitext.Param) bool { return strings.HasPrefix(p.Name, prefix) }) {
		return ""
	}
	return h.Get(numbered(prefix, n, suffix), prefix+strconv.Itoa(n)+suffix)
}
