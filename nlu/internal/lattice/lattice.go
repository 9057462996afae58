// Package lattice finds every way that the tokens of a question can be the grammar's terminals: as listed words,
// as inflections of roots, as names, as numbers, and as misspellings of any of these. The search chooses among
// them jointly with the parse.
package lattice

import (
	"slices"

	"github.com/denote-db/denote/internal/words"
	"github.com/denote-db/denote/morph"
	"github.com/denote-db/denote/nlu/internal/grammar"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/model"
)

// MaxPhrase is the most tokens in a terminal other than a name or a number.
const MaxPhrase = 6

// Match is one reading of some tokens as a terminal.
type Match struct {
	Terminal   grammar.Symbol
	Start, End int
	Root       string           // the value that the class draws; of a name, its alias or model.ListedName
	Channel    float64          // log probability of the tokens given the root: slips of spelling and agreement
	Constant   *meaning.Meaning // of a name or a number
	Spelling   []string         // the tokens as corrected, if any was
	Guess      bool             // the tokens are unknown
	Link       *Link            // how the linker tied the tokens to Constant

	// Set for parsing only.
	Word  *model.Word // of a word
	Score float64     // Channel; for a constant, its prior and the draw of its name too
}

// Link is the evidence that some words stand for a table, a column or a value.
type Link struct {
	Tie     string  // the loosest way in which a word is tied: "same", "synonym", "part"
	Log     float64 // of the words, given what they stand for
	Omitted int     // words of the name that the question lacks
	Draws   []model.Draw
}

// Bound returns an upper bound on the log probability of the match under any meaning.
func (m *Match) Bound() float64 {
	if m.Word == nil {
		return m.Score
	}
	return m.Score + float64(m.Word.Best)
}

// IsListed reports whether a name or a number is one that needs no example to be known.
func (m *Match) IsListed() bool { return m.Root == model.ListedName || m.Root == "" }

// Lattice is the readings of one question.
type Lattice struct {
	Tokens  []words.Token
	Matches []Match

	// Set for parsing only.
	Skip     []float64 // log probability that each token means nothing
	Skipped  []string  // the spelling in which it does
	Harmless []bool    // whether skipping each token is known to leave answers as they are
	Unknown  []bool    // whether nothing that the domain knows covers each token as typed
}

// Text returns the tokens from start to end, joined by spaces.
func (l *Lattice) Text(start, end int) string {
	text := l.Tokens[start].Text
	for _, token := range l.Tokens[start+1 : end] {
		text += " " + token.Text
	}
	return text
}

// Names finds the entities that words name.
type Names interface {
	// Named returns the constants that a key names, and whether a longer name begins with its words.
	Named(key string) (constants []*meaning.Meaning, longer bool)
	// Keys returns up to limit keys that begin with prefix.
	Keys(prefix string, limit int) []string
}

// Builder makes the lattices of one model.
type Builder struct {
	Scores     *model.Scores
	Names      Names
	Morphology *morph.Lexicon
	// Uninflected makes every word form its own root.
	Uninflected bool
	Cache       *Cache // for questions; may be nil
}

// spelling is one thing that a token may have been meant as.
type spelling struct {
	text    string
	channel float64
}

// phrase is a run of tokens, each in one of its spellings.
type phrase struct {
	start   int
	tokens  []string
	text    string
	channel float64
}

// matcher finds the matches of one question or example, and so builds its lattice.
type matcher struct {
	*Builder
	Lattice
	grammar   *grammar.Grammar
	spellings [][]spelling
	analysed  map[string][]morph.Analysis
	// learns says which phrases may be new open-class words; nil when parsing.
	learns func(p phrase) bool
}

func (b *Builder) newMatcher(tokens []words.Token) *matcher {
	x := &matcher{Builder: b, Lattice: Lattice{Tokens: tokens, Matches: make([]Match, 0, 12*len(tokens))}, grammar: b.Scores.Grammar, analysed: map[string][]morph.Analysis{}}
	typed := make([]spelling, len(tokens))
	x.spellings = make([][]spelling, len(tokens))
	for i, token := range tokens {
		typed[i].text, x.spellings[i] = token.Text, typed[i:i+1:i+1]
	}
	return x
}

func (x *matcher) add(p phrase, m Match) {
	m.Start, m.End, m.Channel = p.start, p.start+len(p.tokens), m.Channel+p.channel
	if p.channel != 0 {
		m.Spelling = slices.Clone(p.tokens)
	}
	x.Matches = append(x.Matches, m)
}

// eachPhrase visits the phrases that begin at each token, lengthening one for as long as visit asks.
func (x *matcher) eachPhrase(visit func(phrase) (longer bool)) {
	var extend func(p phrase)
	extend = func(p phrase) {
		next := p.start + len(p.tokens)
		if next == len(x.Tokens) {
			return
		}
		for _, s := range x.spellings[next] {
			q := phrase{p.start, append(p.tokens, s.text), s.text, p.channel + s.channel}
			if len(p.tokens) > 0 {
				q.text = p.text + " " + s.text
			}
			if q.channel >= maxEdits*editChannel && visit(q) {
				extend(q)
			}
		}
	}
	buffer := make([]string, 0, len(x.Tokens))
	for start := range x.Tokens {
		extend(phrase{start: start, tokens: buffer})
	}
}

func (x *matcher) matchAll() {
	x.Matches = x.Matches[:0]
	x.eachPhrase(func(p phrase) bool { return x.cached(cacheKey{p.text, false}, p, x.matchWords) })
	x.eachPhrase(func(p phrase) bool { return x.cached(cacheKey{p.text, true}, p, x.matchName) })
	first := len(x.Matches)
	x.matchNumbers()
	x.score(first)
}

func (x *matcher) matchWords(p phrase) (longer bool) {
	x.matchListed(p)
	x.matchRoots(p)
	if x.learns == nil {
		x.matchAliases(p)
	}
	return x.mayContinue(p)
}

// mayContinue reports whether a longer phrase could be a terminal other than a listed name.
func (x *matcher) mayContinue(p phrase) bool {
	longest := x.Scores.PhraseLength(p.tokens[0])
	for _, a := range x.analyses(p.tokens[0]) {
		if a.Root != p.tokens[0] {
			longest = max(longest, x.Scores.PhraseLength(a.Root))
		}
	}
	return len(p.tokens) < longest || x.learns != nil && len(p.tokens) < maxNewPhrase
}
