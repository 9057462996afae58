package lattice

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/denote-db/denote/internal/words"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/grammar"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/model"
)

// maxNewPhrase is the most tokens in a word or name that is guessed, or learned from an example.
const maxNewPhrase = 3

const (
	// unknownName is the log probability that a name is one that the domain lacks, for each of its words.
	unknownName = -9
	// capitalised is added where such a name has a capital inside the sentence.
	capitalised = 4.0
)

// Question returns the scored lattice for parsing tokens.
func (b *Builder) Question(tokens []words.Token) *Lattice {
	x := b.newMatcher(tokens)
	x.matchAll()
	x.Unknown = x.uncovered()
	if x.proposeSpellings() {
		x.matchAll()
	}
	x.scoreSkips()
	if unknown := x.uncovered(); slices.Contains(unknown, true) {
		first := len(x.Matches)
		x.eachPhrase(func(p phrase) bool { return p.channel == 0 && unknown[p.start+len(p.tokens)-1] && x.guess(p) })
		x.score(first)
	}
	return &x.Lattice
}

// score looks up the probabilities of a question's matches from the first on, and drops those that have none.
func (x *matcher) score(first int) {
	if x.learns != nil {
		return
	}
	kept := x.Matches[:first]
	var last struct { // The terminals of one word come together.
		class *grammar.Class
		root  string
		word  *model.Word
	}
	for _, m := range x.Matches[first:] {
		class := x.grammar.Symbols[m.Terminal].Class
		m.Score = m.Channel
		switch {
		case m.Constant == nil:
			if class != last.class || m.Root != last.root {
				last.class, last.root, last.word = class, m.Root, x.Scores.Word(class, m.Root)
			}
			if m.Word = last.word; m.Word == nil {
				continue
			}
		case m.Guess:
			m.Score += x.Scores.InnerPrior(m.Constant) + unknownName*float64(m.End-m.Start)
			if first, _ := utf8.DecodeRuneInString(x.Tokens[m.Start].Raw); m.Start > 0 && unicode.IsUpper(first) {
				m.Score += capitalised
			}
		case class.View == grammar.NameView:
			m.Score += x.Scores.Log(model.NamingDraw(x.Scores.Schema, m.Constant, m.Root))
			fallthrough
		default:
			m.Score += x.Scores.InnerPrior(m.Constant)
		}
		kept = append(kept, m)
	}
	x.Matches = kept
}

// uncovered reports the tokens that are in no match and are no known filler.
func (x *matcher) uncovered() []bool {
	unknown := make([]bool, len(x.Tokens))
	for i, spellings := range x.spellings {
		unknown[i] = !slices.ContainsFunc(spellings, func(s spelling) bool {
			return x.grammar.IsFunctionWord(s.text) || x.Scores.Serves(model.Fillers, s.text)
		})
	}
	for _, m := range x.Matches {
		clear(unknown[m.Start:m.End])
	}
	return unknown
}

// guess lets unknown tokens be a name of any sort, and one of them a word of any open class.
func (x *matcher) guess(p phrase) (longer bool) {
	if len(p.tokens) == 1 {
		for _, r := range x.roots(p) {
			if r.channel == 0 && !x.Scores.Serves(model.OpenWords, r.text) {
				x.addRoot(p, r, true)
			}
		}
	}
	constant := meaning.NewConstant(kb.Atom(p.text))
	constant.Unknown = true
	for sort, info := range x.Scores.Schema.Sorts {
		if !info.Ordered && len(info.Relations) > 0 {
			x.addName(p, Match{Root: p.text, Constant: meaning.OfConstant(meaning.Sort(sort), constant), Guess: true}, false)
		}
	}
	return len(p.tokens) < maxNewPhrase
}
