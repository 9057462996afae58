package page

import (
	"slices"
	"strings"

	"github.com/denote-db/denote/morph"
)

// readAdjective reads en-adj and en-adv: comparatives, from which superlatives follow unless sup= gives them.
func (h *headword) readAdjective() {
	if h.Arg(0) == "?" || h.isSet("suponly") || h.readOldestAdjective() {
		return
	}
	if h.isComparative() {
		h.readSuperlatives(nil, 0)
		return
	}
	var values []value
	for i, argument := range h.Args {
		values = append(values, h.values(argument, h.nth("comp", i+1, "_qual"))...)
	}
	for n := 2; n <= maxNumbered; n++ {
		values = append(values, h.values(h.nth("comp", n, ""), h.nth("comp", n, "_qual"))...)
	}
	skipped := 0
	if len(values) == 0 {
		values = []value{{text: "more"}}
	} else if values[0].text == "-" {
		values, skipped = values[1:], 1
	}
	var derived [][]value
	for _, v := range values {
		d := h.degrees(v.text)
		h.add(morph.Comparative, labelled(d.comparatives, v.labels)...)
		derived = append(derived, labelled(d.superlatives, v.labels))
	}
	h.readSuperlatives(derived, skipped)
}

// isComparative reports whether the call says that the title is itself a comparative, as "elder" is.
func (h *headword) isComparative() bool {
	return h.isSet("componly") || h.era == B && h.pos == morph.Adj && slices.Equal(h.Args, []string{"+"})
}

// readSuperlatives reads sup=, given the superlatives derived from each comparative. Qualifiers count the skipped
// values before those, and sup= does not.
func (h *headword) readSuperlatives(derived [][]value, skipped int) {
	// A list in sup= replaces every derived superlative; sup2= and the rest each replace one.
	if h.era == C && h.Get("sup") != "" && h.Get("sup2") == "" {
		derived = [][]value{slices.Concat(derived...)}
	}
	for i := range max(len(derived), maxNumbered) {
		qualifier := h.nth("sup", i+1+skipped, "_qual")
		given := h.values(h.nth("sup", i+1, ""), qualifier)
		if len(given) == 0 && i < len(derived) {
			given = h.values("+", qualifier)
		}
		for _, v := range given {
			switch {
			case v.text == "+" && i < len(derived):
				h.add(morph.Superlative, labelled(derived[i], v.labels)...)
			case v.text != "+" && v.text != "-":
				h.add(morph.Superlative, value{h.superlative(v.text), v.labels})
			}
		}
	}
}

// readOldestAdjective reads the two syntaxes that ended about 2013, |pretti|er and |better|best.
func (h *headword) readOldestAdjective() bool {
	first, second := h.Arg(0), h.Arg(1)
	if h.era > A || first == "" || first == "-" || first == "er" || first == "more" && !h.hasOwnForm("more") {
		return false
	}
	switch {
	case second == "er" && first[0] == h.title[0] && (first == h.title || !strings.HasSuffix(first, "er")):
		first, second = first+"er", first+"est"
	case !strings.HasSuffix(second, "st") && !strings.Contains(second, "most"):
		return false
	}
	for i, tag := range []morph.Tag{morph.Comparative, morph.Superlative} {
		for _, v := range h.values([]string{first, second}[i], "") {
			h.add(tag, h.written(v, h.title))
		}
		if h.Arg(2) == "more" {
			h.add(tag, value{text: []string{"more ", "most "}[i] + h.title})
		}
	}
	return true
}
