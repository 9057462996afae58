package page

import (
	"slices"
	"strings"
)

// degrees are the forms that one value of en-adj gives. Either may be missing.
type degrees struct{ comparatives, superlatives []value }

func bothDegrees(comparative, superlative string) degrees {
	return degrees{[]value{{text: comparative}}, []value{{text: superlative}}}
}

// superlative reads one value of sup=. A code gives what the code of its comparative would.
func (h *headword) superlative(text string) string {
	code, isCode := comparativeCodes[text]
	switch stem, endsInEr := strings.CutSuffix(h.title, "er"); {
	case text == "est" && endsInEr && h.isComparative():
		return stem + "est"
	case strings.HasPrefix(text, "+"):
		code = text
	case !isCode:
		return h.writtenDegree(text)
	}
	return h.degrees(code).superlatives[0].text
}

var comparativeCodes = map[string]string{"est": "er", "iest": "ier", "most": "more", "best": "better", "furthest": "further"}

// suppletives are the words of degree that are also forms in their own right, with the titles whose forms they are.
var suppletives = []struct{ forms, titles []string }{
	{[]string{"more", "most"}, []string{"many", "much", "more"}},
	{[]string{"less", "least"}, []string{"little", "few", "small", "less", "lesser"}},
	{[]string{"better", "best"}, []string{"good", "well", "better"}},
	{[]string{"worse", "worst"}, []string{"bad", "badly", "ill", "evil", "poorly", "worse"}},
	{[]string{"further", "furthest", "farther", "farthest"}, []string{"far", "further", "farther"}},
}

// titlesOf returns the titles of which a word of degree is a form, or none for any other word.
func titlesOf(word string) []string {
	for _, s := range suppletives {
		if slices.Contains(s.forms, word) {
			return s.titles
		}
	}
	return nil
}

// hasOwnForm reports whether a word of degree is the title's form, as "more" is that of "many", and so no code.
func (h *headword) hasOwnForm(word string) bool { return slices.Contains(titlesOf(word), h.title) }

// writtenDegree returns a value that is no known code. In era C, another title's word of degree can only be a code.
func (h *headword) writtenDegree(text string) string {
	if h.era == C && titlesOf(text) != nil && !h.hasOwnForm(text) {
		h.fail("%q is an unknown shorthand", text)
	}
	return h.written(value{text: text}, h.title).text
}

// degrees reads a comparative, which is a code or a written form.
func (h *headword) degrees(text string) degrees {
	switch title := h.title; {
	case text == "-" || text == "":
		return degrees{}
	case h.hasOwnForm(text):
	case text == "more" || text == "+":
		return bothDegrees("more "+title, "most "+title)
	case text == "er":
		return bothDegrees(h.era.degreeStem(title)+"er", h.era.degreeStem(title)+"est")
	case text == "ier":
		return bothDegrees(h.replaceY("ier"), h.replaceY("iest"))
	case text == "further":
		d := bothDegrees("further "+title, "furthest "+title)
		if h.era == C {
			d.comparatives = append(d.comparatives, value{text: "farther " + title})
			d.superlatives = append(d.superlatives, value{text: "farthest " + title})
		}
		return d
	case text == "better" && h.era == C:
		if strings.HasPrefix(title, "well-") || strings.HasPrefix(title, "well ") {
			return h.inflectWords("first")
		}
		return bothDegrees("better "+title, "best "+title)
	case strings.HasPrefix(text, "+"):
		return h.inflectWords(text[1:])
	}
	comparative := h.writtenDegree(text)
	d := degrees{comparatives: []value{{text: comparative}}}
	if irregular, ok := irregularSuperlatives[comparative]; ok {
		d.superlatives = []value{{text: irregular}}
	} else if rest, ok := strings.CutPrefix(comparative, "more "); ok {
		d.superlatives = []value{{text: "most " + rest}}
	} else if stem, ok := strings.CutSuffix(comparative, "er"); ok {
		d.superlatives = []value{{text: stem + "est"}}
	}
	return d
}

var (
	irregularComparatives = map[string]string{"well": "better", "good": "better", "bad": "worse", "badly": "worse", "far": "further"}
	irregularSuperlatives = map[string]string{"more": "most", "better": "best", "worse": "worst", "further": "furthest"}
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
