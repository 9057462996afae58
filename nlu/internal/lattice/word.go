package lattice

import (
	"slices"
	"strings"

	"github.com/denote-db/denote/morph"
	"github.com/denote-db/denote/nlu/internal/grammar"
	"github.com/denote-db/denote/nlu/internal/model"
)

// Log probabilities of inflections other than the one that the derivation asks for.
const (
	wrongNumber  = -3.5 // "which state border Texas"
	pastTense    = -2.5 // "lived" for "live"
	unlikelyRoot = -4   // "borders" as a root of its own, in training
)

// matchListed matches the words of closed classes: those that the grammar lists, and those that a lexicon added.
func (x *matcher) matchListed(p phrase) {
	for _, listed := range x.grammar.Listed(p.tokens[0]) {
		if !slices.Equal(listed.Tokens, p.tokens) {
			continue
		}
		for _, t := range listed.Class.Terminals {
			form := x.grammar.Symbols[t].Form
			switch wanted := form.Position(); {
			case wanted == listed.Form || form == grammar.AnyForm && slices.Index(listed.Word, p.text) == listed.Form:
				x.add(p, Match{Terminal: t, Root: listed.Word[0]})
			case form.Finite() && listed.Form == 1-wanted && listed.Word[0] != listed.Word[1]:
				x.add(p, Match{Terminal: t, Root: listed.Word[0], Channel: wrongNumber})
			}
		}
	}
	for _, class := range x.grammar.Classes {
		if (class.View == grammar.SymbolView || class.Flexible) && !class.Open && x.Scores.Learned(class, p.text) && !class.Lists("", p.text) {
			for _, t := range class.Terminals {
				x.add(p, Match{Terminal: t, Root: p.text})
			}
		}
	}
}

// root is an analysis of a phrase.
type root struct {
	text    string
	pos     morph.POS // "" for the phrase as it stands
	tags    []morph.Tag
	channel float64
}

// matchRoots matches the phrase as a word of each open class.
func (x *matcher) matchRoots(p phrase) {
	learns := x.learns != nil && x.learns(p)
	for _, r := range x.roots(p) {
		if x.Scores.Serves(model.OpenWords, r.text) {
			r.channel = 0
		} else if !learns || r.channel < unlikelyRoot {
			continue
		}
		x.addRoot(p, r, false)
	}
}

func (x *matcher) addRoot(p phrase, r root, guess bool) {
	for _, class := range x.grammar.Classes {
		if !class.Open || class.View >= grammar.NameView || class.POS != r.pos && !x.Uninflected {
			continue
		}
		for _, t := range class.Terminals {
			if channel, ok := r.fits(x.grammar.Symbols[t].Form); ok {
				x.add(p, Match{Terminal: t, Root: r.text, Channel: channel + r.channel, Guess: guess})
			}
		}
	}
}

// fits returns the log probability that the root, asked for in a form, comes out with its tags.
func (r root) fits(form grammar.Form) (channel float64, ok bool) {
	has := func(tag morph.Tag) bool { return slices.Contains(r.tags, tag) }
	switch {
	case r.pos == "" || form == grammar.AnyForm || form == grammar.Many || has(form.Tag(r.pos)):
		return 0, true
	case !form.Finite() || r.pos == morph.Adj:
		return 0, false
	case r.pos == morph.Noun: // a root may be plural already: "people", "years of experience"
		return wrongNumber, has(morph.Base) && (strings.HasSuffix(r.text, "s") || strings.Contains(r.text, " "))
	case has(morph.Past):
		return pastTense, true
	}
	return wrongNumber, has(morph.Base) || has(morph.Third)
}

// roots analyses a phrase. The first word of a verb inflects, and the last of a noun or adjective, or the one before
// "of". A root's channel says how far it should be trusted if it is new; below unlikelyRoot, not at all.
func (x *matcher) roots(p phrase) []root {
	roots := append(make([]root, 0, 4), root{text: p.text})
	if x.Uninflected {
		return roots
	}
	head := len(p.tokens) - 1
	if of := slices.Index(p.tokens, "of"); of > 0 {
		head = of - 1
	}
	for _, pos := range []morph.POS{morph.Noun, morph.Verb, morph.Adj} {
		at, first := head, len(roots)
		if pos == morph.Verb {
			at = 0
		}
		inflected := false
		for _, a := range x.analyses(p.tokens[at]) {
			if a.POS != pos || a.Rare() {
				continue
			}
			r := root{text: p.text, pos: pos, tags: []morph.Tag{a.Tag}}
			if a.Root != p.tokens[at] {
				r.text = strings.Join(slices.Concat(p.tokens[:at], []string{a.Root}, p.tokens[at+1:]), " ")
				if inflected {
					r.channel = 2 * unlikelyRoot
				}
				inflected = true
			} else if inflected {
				r.channel = unlikelyRoot
			}
			if i := slices.IndexFunc(roots[first:], func(old root) bool { return old.text == r.text }); i >= 0 {
				roots[first+i].tags = append(roots[first+i].tags, a.Tag)
			} else {
				roots = append(roots, r)
			}
		}
	}
	return roots
}
