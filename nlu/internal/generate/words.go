package generate

import (
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/denote-db/denote/internal/edit"
	"github.com/denote-db/denote/morph"
	"github.com/denote-db/denote/nlu/internal/forest"
	"github.com/denote-db/denote/nlu/internal/grammar"
)

// words returns the options of a terminal.
func (g *Generator) words(v *forest.Vertex) (options []option) {
	info := &g.Scores.Grammar.Symbols[v.Symbol]
	class := info.Class
	if class.View >= grammar.NameView {
		return g.constant(v, info)
	}
	key, path, ok := class.Context(g.Scores.Schema, v.Sense)
	for _, root := range g.Scores.Roots(class, v.Sense) {
		scores := g.Scores.Word(class, root)
		if scores == nil || math.IsInf(float64(scores.Log[v.Sense]), -1) {
			continue
		}
		o := option{log: float64(scores.Log[v.Sense])}
		switch depth := scores.Depth[v.Sense]; {
		case class.Open && depth < 2:
			o.log += otherClass
		case !class.Open && class.View == grammar.SymbolView && depth < 1:
			o.log += unseenWord
		}
		if info.Turn == grammar.Opposite && v.Sense == grammar.ScaleSense(v.Meaning.Shape.Symbol, true) {
			o.log += doubleNegative
		}
		if class.Open {
			if o.text = g.inflect(root, class.POS, info.Form); info.Form == grammar.Many {
				o.singular = root
			}
		} else if i := slices.IndexFunc(class.Words[key], func(w grammar.Word) bool { return w[0] == root }); i < 0 {
			o.text = root
		} else if forms := class.Words[key][i]; info.Form.Position() < len(forms) {
			// Of words that examples do not tell apart, the grammar lists the plainest first.
			o.text, o.log = forms[info.Form.Position()], o.log-math.Log1p(float64(i))/2
		}
		if o.text != "" {
			options = append(options, o)
		}
	}
	if class.Open && ok {
		options = withoutVariants(options, path[0])
	}
	if ok && class.Open && class.POS == morph.Noun && len(options) == 0 && class.View == grammar.SymbolView {
		options = append(options, option{log: predicateName, word: word{text: g.inflect(strings.ReplaceAll(path[0], "_", " "), morph.Noun, info.Form)}})
	}
	return options
}

// minVariantBytes is the length from which two words of one meaning that differ by a letter are taken for one word.
const minVariantBytes = 6

// withoutVariants keeps one spelling of each word: the predicate's own, or else the likeliest. A lexicon lists others,
// such as "capitol", to understand them.
func withoutVariants(options []option, predicate string) []option {
	return slices.DeleteFunc(slices.Clone(options), func(o option) bool {
		return len(o.text) >= minVariantBytes && slices.ContainsFunc(options, func(other option) bool {
			isPreferred := other.log > o.log || other.log == o.log && other.text < o.text
			if isOwn := strings.HasPrefix(other.text, predicate); isOwn != strings.HasPrefix(o.text, predicate) {
				isPreferred = isOwn
			}
			return isPreferred && edit.Distance(o.text, other.text, 1) == 1
		})
	})
}

func (g *Generator) constant(v *forest.Vertex, info *grammar.SymbolInfo) []option {
	if g.Scores.Schema.Sorts[v.Meaning.Shape.Sort].Ordered != (info.Class.View == grammar.NumberView) {
		return nil
	}
	name := g.Name(v.Meaning)
	if info.Form == grammar.Plural {
		// A plural is made in lower case, and gets back the capitals that it shares with the name.
		plural := g.inflect(strings.ToLower(name), morph.Noun, info.Form)
		shared := 0
		for shared < min(len(name), len(plural)) && name[shared] < utf8.RuneSelf && unicode.ToLower(rune(name[shared])) == rune(plural[shared]) {
			shared++
		}
		name = name[:shared] + plural[shared:]
	}
	return []option{{word: word{text: name}}}
}

// inflect returns a form of a root, or "" if it has none.
func (g *Generator) inflect(root string, pos morph.POS, form grammar.Form) string {
	tag := form.Tag(pos)
	isPlural := func(a morph.Analysis) bool {
		return a.Tag == morph.Plural && a.Root != root && g.Morphology.IsWord(a.Root[strings.LastIndexByte(a.Root, ' ')+1:])
	}
	if pos == "" || tag == morph.Base || g.Uninflected || tag == morph.Plural && slices.ContainsFunc(g.Morphology.Analyze(root), isPlural) {
		return root
	}
	if forms := g.Morphology.Inflect(root, pos, tag); len(forms) > 0 {
		return forms[0]
	}
	return ""
}

// polish makes a sentence of words that are listed last first: articles, a capital and a question mark.
func polish(reversed *list[word]) string {
	var words []string
	for ; reversed != nil; reversed = reversed.tail {
		text := reversed.head.text
		switch {
		case (text == "a" || text == "an") && len(words) > 0:
			text = article(words[len(words)-1])
		case reversed.head.singular != "" && reversed.tail != nil && reversed.tail.head.text == "1":
			text = reversed.head.singular
		}
		words = append(words, text)
	}
	slices.Reverse(words)
	sentence := strings.ReplaceAll(strings.Join(words, " "), " 's", "'s")
	first, size := utf8.DecodeRuneInString(sentence)
	return string(unicode.ToUpper(first)) + sentence[size:] + "?"
}

// article returns "a" or "an" by the likely first sound of what follows.
func article(next string) string {
	word, _, _ := strings.Cut(next, " ")
	lower := strings.ToLower(word)
	hasPrefix := func(prefixes ...string) bool {
		return slices.ContainsFunc(prefixes, func(p string) bool { return strings.HasPrefix(lower, p) })
	}
	vowel := hasPrefix("a", "e", "i", "o", "u", "8", "hour", "honest", "honor", "honour", "heir") && !hasPrefix("uni", "use", "usu", "uti", "eu", "one")
	if spelled := word == strings.ToUpper(word) && word != lower; spelled {
		vowel = strings.ContainsRune("AEFHILMNORSX8", rune(word[0]))
	}
	if vowel {
		return "an"
	}
	return "a"
}
