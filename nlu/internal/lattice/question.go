package lattice

import (
	"math"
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
	// skippedContent is added to the log probability of skipping a name, a number or a vital word that no example
	// skipped: under the base distribution alone, dropping it would be no dearer than dropping any strange word.
	skippedContent = -6
	// skippedOperator is added for a word such as "average", even where an example did skip it.
	skippedOperator = -5
)

// Question returns the scored lattice for parsing tokens.
func (b *Builder) Question(tokens []words.Token) *Lattice {
	d := b.newDraft(tokens)
	d.matchKnown()
	d.Unknown = d.uncovered()
	if d.proposeSpellings() {
		d.matchKnown()
	}
	d.scoreSkips()
	if unknown := d.uncovered(); slices.Contains(unknown, true) {
		d.eachPhrase(func(p phrase) bool { return p.channel == 0 && unknown[p.start+len(p.tokens)-1] && d.guess(p) })
		d.score()
	}
	return &d.Lattice
}

func (d *draft) matchKnown() {
	d.matchAll()
	d.score()
}

// score looks up each match's probabilities, and drops those that have none.
func (d *draft) score() {
	kept := d.Matches[:0]
	for _, m := range d.Matches {
		class := d.grammar.Symbols[m.Terminal].Class
		m.Score = m.Channel
		switch {
		case m.Constant == nil:
			if m.Word = d.Scores.Word(class, m.Root); m.Word == nil {
				continue
			}
		case m.Guess:
			m.Score += d.Scores.InnerPrior(m.Constant) + unknownName*float64(m.End-m.Start)
			if first, _ := utf8.DecodeRuneInString(d.Tokens[m.Start].Raw); m.Start > 0 && unicode.IsUpper(first) {
				m.Score += capitalised
			}
		case class.View == grammar.NameView:
			m.Score += d.Scores.Log(model.NamingDraw(d.Scores.Schema, m.Constant, m.Root))
			fallthrough
		default:
			m.Score += d.Scores.InnerPrior(m.Constant)
		}
		kept = append(kept, m)
	}
	d.Matches = kept
}

// uncovered reports the tokens that are in no match and are no known filler.
func (d *draft) uncovered() []bool {
	unknown := make([]bool, len(d.Tokens))
	for i, spellings := range d.spellings {
		unknown[i] = !slices.ContainsFunc(spellings, func(s spelling) bool {
			return d.grammar.IsFunctionWord(s.text) || d.Scores.Serves(model.Fillers, s.text)
		})
	}
	for _, m := range d.Matches {
		clear(unknown[m.Start:m.End])
	}
	return unknown
}

func (d *draft) scoreSkips() {
	d.Skip, d.Skipped = slices.Repeat([]float64{math.Inf(-1)}, len(d.Tokens)), make([]string, len(d.Tokens))
	content := make([]bool, len(d.Tokens))
	for _, token := range d.Tokens {
		d.Signatures = append(d.Signatures, token.Text)
	}
	for _, m := range d.Matches {
		for i := m.Start; i < m.End && m.Constant != nil; i++ {
			content[i] = true
		}
	}
	for i, spellings := range d.spellings {
		if content[i] {
			d.Signatures[i] += "\x00"
		}
		for _, span := range d.numbers {
			if span[0] <= i && i < span[1] {
				d.Signatures[i] += string([]byte{byte(i - span[0]), byte(span[1] - i)})
			}
		}
		for _, s := range spellings {
			skip := math.Log(model.SkipProbability) + d.Scores.Log(model.FillerDraw(s.text)) + s.channel
			if (d.grammar.IsVital(s.text) || content[i] && !d.grammar.IsFunctionWord(s.text)) && !d.Scores.Serves(model.Fillers, s.text) {
				skip += skippedContent
			}
			if d.isOperator(s.text) {
				skip += skippedOperator
			}
			if skip > d.Skip[i] {
				d.Skip[i], d.Skipped[i] = skip, s.text
			}
		}
		d.Harmless = append(d.Harmless, d.harmless(d.Skipped[i], content[i]))
	}
}

// isOperator reports whether the word, on its own, can ask for an aggregate.
func (d *draft) isOperator(word string) bool {
	return slices.ContainsFunc(d.grammar.Listed(word), func(w grammar.ListedWord) bool {
		return w.Class.View == grammar.AggregateView && len(w.Tokens) == 1 && !d.grammar.IsFunctionWord(word)
	})
}

// harmless reports whether a word is a function word, or one that examples skip more often than they give it a meaning.
func (d *draft) harmless(word string, named bool) bool {
	switch {
	case d.grammar.IsVital(word) || d.isOperator(word):
		return false
	case d.grammar.IsFunctionWord(word):
		return true
	}
	meant := d.Scores.Uses(model.OpenWords, word)
	for _, a := range d.analyses(word) {
		meant = max(meant, d.Scores.Uses(model.OpenWords, a.Root))
	}
	if named {
		meant++
	}
	meaningless := func(w grammar.ListedWord) bool { return w.Class.View == grammar.NoView && !w.Class.Vital }
	listed := d.grammar.Listed(word)
	return d.Scores.Uses(model.Fillers, word) > meant ||
		meant == 0 && len(listed) > 0 && !slices.ContainsFunc(listed, func(w grammar.ListedWord) bool { return !meaningless(w) })
}

// guess lets unknown tokens be a name of any sort, and one of them a word of any open class.
func (d *draft) guess(p phrase) (longer bool) {
	if len(p.tokens) == 1 {
		for _, r := range d.roots(p) {
			if r.channel == 0 && !d.Scores.Serves(model.OpenWords, r.text) {
				d.addRoot(p, r, true)
			}
		}
	}
	constant := meaning.NewConstant(kb.Atom(p.text))
	constant.Unknown = true
	for sort, info := range d.Scores.Schema.Sorts {
		if !info.Ordered && len(info.Relations) > 0 {
			d.addName(p, Match{Root: p.text, Constant: meaning.OfConstant(meaning.Sort(sort), constant), Guess: true}, false)
		}
	}
	return len(p.tokens) < maxNewPhrase
}
