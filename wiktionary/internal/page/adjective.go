package page

import (
	"slices"
	"strings"

	"github.com/denote-db/denote/morph"
)

// degrees are the forms that one value of en-adj gives. Either may be missing.
type degrees struct{ comparatives, superlatives []value }

func bothDegrees(comparative, superlative string) degrees {
	return degrees{[]value{{text: comparative}}, []value{{text: superlative}}}
}

// readAdjective reads en-adj and en-adv: comparatives, from which superlatives follow unless sup= gives them.
func (h *headword) readAdjective() {
	if h.Get("componly", "suponly") != "" || h.Arg(0) == "?" || h.era == B && h.pos == morph.Adj && slices.Equal(h.Args, []string{"+"}) || h.readOldestAdjective() {
		return
	}
	var values []value
	for i, argument := range h.Args {
		values = append(values, h.values(argument, h.nth("comp", i+1, "_qual"))...)
	}
	for n := 2; n <= maxNumbered; n++ {
		values = append(values, h.values(h.nth("comp", n, ""), h.nth("comp", n, "_qual"))...)
	}
	skipped := 0 // qualifiers count a leading "-", and sup= does not
	if len(values) == 0 {
		values = []value{{text: "more"}}
	} else if values[0].text == "-" {
		values, skipped = values[1:], 1
	}
	var derived [][]value
	for _, v := range values {
		d := h.degrees(v)
		h.add(morph.Comparative, labelled(d.comparatives, v.labels)...)
		derived = append(derived, labelled(d.superlatives, v.labels))
	}
	// A list in sup= replaces every derived superlative; sup2= and the rest each replace one.
	isList := h.era == C && h.Get("sup") != "" && h.Get("sup2") == ""
	if isList {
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
			case v.text == "most" && !h.isQuantifier():
				h.add(morph.Superlative, value{"most " + h.title, v.labels})
			case v.text == "est":
				h.add(morph.Superlative, value{h.era.degreeStem(h.title) + "est", v.labels})
			case v.text != "+" && v.text != "-":
				h.add(morph.Superlative, h.written(v, h.title))
			}
		}
	}
}

// readOldestAdjective reads the two syntaxes that ended about 2013, |pretti|er and |better|best.
func (h *headword) readOldestAdjective() bool {
	first, second := h.Arg(0), h.Arg(1)
	if h.era > A || first == "" || first == "-" || first == "er" || first == "more" && !h.isQuantifier() {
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

// isQuantifier reports whether "more" is itself the title's comparative.
func (h *headword) isQuantifier() bool { return h.title == "many" || h.title == "much" }

func (h *headword) degrees(v value) degrees {
	switch title := h.title; {
	case v.text == "-" || v.text == "":
		return degrees{}
	case v.text == "more" && h.isQuantifier():
		return bothDegrees("more", "most")
	case v.text == "more" || v.text == "+":
		return bothDegrees("more "+title, "most "+title)
	case v.text == "er":
		return bothDegrees(h.era.degreeStem(title)+"er", h.era.degreeStem(title)+"est")
	case v.text == "further" && title != "far":
		d := bothDegrees("further "+title, "furthest "+title)
		if h.era == C {
			d.comparatives = append(d.comparatives, value{text: "farther " + title})
			d.superlatives = append(d.superlatives, value{text: "farthest " + title})
		}
		return d
	case v.text == "better" && h.era == C && title != "good" && title != "well":
		if strings.HasPrefix(title, "well-") || strings.HasPrefix(title, "well ") {
			return h.inflectWords("first")
		}
		return bothDegrees("better "+title, "best "+title)
	case strings.HasPrefix(v.text, "+"):
		return h.inflectWords(v.text[1:])
	}
	comparative := h.written(value{text: v.text}, h.title)
	d := degrees{comparatives: []value{comparative}}
	if irregular, ok := irregularSuperlatives[comparative.text]; ok {
		d.superlatives = []value{{text: irregular}}
	} else if rest, ok := strings.CutPrefix(comparative.text, "more "); ok {
		d.superlatives = []value{{text: "most " + rest}}
	} else if stem, ok := strings.CutSuffix(comparative.text, "er"); ok {
		d.superlatives = []value{{text: stem + "est"}}
	}
	return d
}

var (
	irregularComparatives = map[string]string{"well": "better", "good": "better", "bad": "worse", "badly": "worse", "far": "further"}
	irregularSuperlatives = map[string]string{"better": "best", "worse": "worst", "further": "furthest"}
)

// inflectWords inflects the words of the title that a shorthand such as +first-last picks.
func (h *headword) inflectWords(which string) degrees {
	words := strings.Split(strings.ReplaceAll(h.title, "-", " "), " ")
	picked := make([]bool, len(words))
	for name := range strings.SplitSeq(which, "-") {
		switch i := slices.Index([]string{"first", "second"}, name); {
		case name == "each":
			picked = slices.Repeat([]bool{true}, len(words))
		case name == "last":
			picked[len(words)-1] = true
		case i >= 0 && i < len(words):
			picked[i] = true
		default:
			h.fail("%q is an unknown shorthand", "+"+which)
		}
	}
	comparative, superlative, rest := "", "", h.title
	for i, word := range words {
		er, est := word, word
		if irregular, ok := irregularComparatives[word]; ok && picked[i] {
			er, est = irregular, irregularSuperlatives[irregular]
		} else if picked[i] && word != "" {
			er, est = C.degreeStem(word)+"er", C.degreeStem(word)+"est"
		}
		separator := rest[len(word):min(len(word)+1, len(rest))]
		comparative, superlative, rest = comparative+er+separator, superlative+est+separator, rest[len(word)+len(separator):]
	}
	return bothDegrees(comparative, superlative)
}
