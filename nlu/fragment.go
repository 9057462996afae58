package nlu

import (
	"regexp"
	"slices"
	"strings"

	"github.com/denote-db/denote/internal/words"
	"github.com/denote-db/denote/morph"
	"github.com/denote-db/denote/nlu/internal/chart"
	"github.com/denote-db/denote/nlu/internal/grammar"
	"github.com/denote-db/denote/nlu/internal/lattice"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/rank"
)

// The words by which a question shows that it leans on an earlier one.
var (
	openings     = []string{"what about", "how about", "and", "but", "now", "then", "only", "just", "same for"}
	closings     = []string{"instead", "then"}
	articles     = strings.Fields("the a an")
	prepositions = strings.Fields("in of for on at from through with without except excluding over under")
	exclusions   = strings.Fields("without except excluding not")
	// sentenceStarts begin a whole question.
	sentenceStarts = strings.Fields("what which who where when how is are do does list show name give tell find")
	// restrictors after "those" or "those states" say which are meant, so that nothing earlier need be.
	restrictors     = strings.Fields("that which who whose where with without in")
	figures         = strings.Fields("total combined average mean")
	bareSuperlative = regexp.MustCompile(`^(?:(?:and|only|just|now|what|which|is|are|the) )*(?:(\d+) )?(\w+est|(?:most|least) \w+)(?: (\d+))?$`)
	// bareCount may follow "how many" in a question that names nothing to count.
	bareCount = strings.Fields("is are was were that this those these they them there of in all total altogether")
)

// role is what a content phrase does in a question. A fragment takes the place of phrases with the same roles.
type role byte

const (
	nameRole   role = 'N'
	numberRole role = '#'
	nounRole   role = 'n'
	degreeRole role = 'd' // largest, most populous
	otherRole  role = 'o' // a verb or an adjective
)

// contentPhrase is some tokens that carry meaning.
type contentPhrase struct {
	start, end int
	role       role
}

// contentPhrases returns those of a derivation, in order.
func (m *Model) contentPhrases(root *chart.Node) (phrases []contentPhrase) {
	root.Walk(func(n *chart.Node) {
		if n.Match == nil {
			return
		}
		class, p := m.scores.Grammar.Symbols[n.Match.Terminal].Class, contentPhrase{start: n.Start, end: n.End}
		switch {
		case class.View == grammar.NumberView:
			p.role = numberRole
		case n.Match.Constant != nil:
			p.role = nameRole
		case class.View == grammar.ScaleView || slices.Contains([]string{"much", "little"}, n.Match.Root):
			p.role = degreeRole
		case class.Open && class.POS == morph.Noun:
			p.role = nounRole
		case class.Open:
			p.role = otherRole
		default:
			return
		}
		if last := len(phrases) - 1; p.role == degreeRole && last >= 0 && phrases[last].role == degreeRole && phrases[last].end == p.start {
			phrases[last].end = p.end
		} else {
			phrases = append(phrases, p)
		}
	})
	return phrases
}

// classNoun is the grammar's class of the nouns for things, such as "state".
const classNoun = "N"

// thingsIn returns the names and the nouns for things in a question, in order. The question need have no reading.
func (m *Model) thingsIn(l *lattice.Lattice) (things []contentPhrase) {
	for _, match := range l.Matches {
		switch class := m.scores.Grammar.Symbols[match.Terminal].Class; {
		case match.Guess || match.Spelling != nil:
		case class.View == grammar.NameView:
			things = append(things, contentPhrase{match.Start, match.End, nameRole})
		case class.Name == classNoun && slices.Max(match.Word.Depth) >= 2: // it was seen in this class
			things = append(things, contentPhrase{match.Start, match.End, nounRole})
		}
	}
	slices.SortStableFunc(things, func(a, b contentPhrase) int { return a.start - b.start })
	return things
}

// roles spells the roles of some phrases. A name and the noun beside it, as in "the Ohio River", count as the name.
func roles(phrases []contentPhrase) string {
	var spelled []byte
	for i, p := range phrases {
		if p.role != nounRole || i == 0 || phrases[i-1].role != nameRole || phrases[i-1].end != p.start {
			spelled = append(spelled, byte(p.role))
		}
	}
	return string(spelled)
}

var severalNames = regexp.MustCompile(string(nameRole) + "+")

// oneName spells roles with each run of names as one.
func oneName(roles string) string { return severalNames.ReplaceAllString(roles, string(nameRole)) }

func texts(tokens []words.Token) []string {
	all := make([]string, len(tokens))
	for i, token := range tokens {
		all[i] = token.Text
	}
	return all
}

// withoutCues takes "what about", "instead" and the like off the ends of a question.
func withoutCues(tokens []words.Token) []words.Token {
	for _, opening := range openings {
		if n := 1 + strings.Count(opening, " "); len(tokens) > n && strings.HasPrefix(opening, tokens[0].Text) && strings.Join(texts(tokens[:n]), " ") == opening {
			return withoutCues(tokens[n:])
		}
	}
	if last := len(tokens) - 1; last > 0 && slices.Contains(closings, tokens[last].Text) {
		return tokens[:last]
	}
	return tokens
}

// reference is the tokens that stand for things spoken of before, and the words to put in their place.
type reference struct {
	start, end    int
	before, after string // around the noun
	hasNoun       bool   // the question gives the noun itself, as in "those states"
	plural        bool
	chooses       bool // among several, as "which one" does
	leading       bool // no other thing is spoken of before it
}

// spelledOut returns a question with a noun in the place of its reference.
func (r reference) spelledOut(tokens []words.Token, noun string) []words.Token {
	before, rest := tokens[:r.start], tokens[r.end:]
	switch {
	case r.hasNoun:
		noun = ""
	case r.after == words.Possessive && len(rest) > 1 && slices.Contains(figures, rest[0].Text):
		// The grammar has no "the states' total area".
		return withoutCues(slices.Concat(before, words.Tokenize("the"), rest, words.Tokenize("of the "+noun)))
	}
	if r.after != words.Possessive {
		noun += " "
	}
	return withoutCues(slices.Concat(before, words.Tokenize(r.before+" "+noun+r.after), rest))
}

// findEllipsis returns where a question leaves out the noun for what it chooses among: "which is the longest?", "the
// largest 3". The tokens are the question's, with a number put before its superlative.
func (m *Model) findEllipsis(alone *turn) ([]words.Token, reference, bool) {
	tokens := slices.Clone(alone.lattice.Tokens)
	all, things := texts(tokens), m.thingsIn(alone.lattice)
	if len(all) > 2 && all[0] == "which" && (all[1] == "has" || all[1] == "have") {
		return tokens, reference{start: 1, end: 1, plural: all[1] == "have", chooses: true, leading: true}, true
	}
	match := bareSuperlative.FindStringSubmatch(strings.Join(all, " "))
	if match == nil || len(things) > 0 {
		return nil, reference{}, false
	}
	count, superlative := match[1]+match[3], match[2]
	tokens = words.Tokenize("what is the " + count + " " + superlative)
	return tokens, reference{start: len(tokens), end: len(tokens), plural: count != "", chooses: true, leading: true}, true
}

// findReference returns the first reference in a question that nothing in the question itself answers to.
func (m *Model) findReference(alone *turn) (reference, bool) {
	all := texts(alone.lattice.Tokens)
	if len(all) >= 2 && all[0] == "how" && all[1] == "many" && !slices.ContainsFunc(all[2:], func(w string) bool { return !slices.Contains(bareCount, w) }) {
		return reference{start: 2, end: len(all), after: "are there", plural: true, leading: true}, true
	}
	things := m.thingsIn(alone.lattice)
	for i := range all {
		r := reference{start: i, end: i + 1, before: "the", leading: len(things) == 0 || things[0].start >= i}
		if at := slices.IndexFunc(things, func(p contentPhrase) bool { return p.start == i+1 && p.role == nounRole }); r.fits(all, things, at, alone.bindsPronoun()) {
			return r, true
		}
	}
	return reference{}, false
}

// fits reports whether the word at r.start refers back, and completes r. noun is the place among things of a noun
// that follows the word, or -1.
func (r *reference) fits(all []string, things []contentPhrase, noun int, bindsPronoun bool) bool {
	at := func(i int) string {
		if i < 0 || i >= len(all) {
			return ""
		}
		return all[i]
	}
	word, previous, next := all[r.start], at(r.start-1), at(r.end)
	r.plural = slices.Contains([]string{"they", "them", "their", "those", "these", "ones"}, word)
	if chooser := at(r.start - 2); previous == "of" && r.plural && word != "their" && slices.Contains([]string{"which", "many", "any", "one"}, chooser) {
		r.start, r.before = r.start-1, "" // "which of those" is "which states"
		if chooser == "one" {
			r.start--
		}
	}
	switch word {
	case "it", "them", "they":
		return !bindsPronoun && (word != "they" || r.leading || next == "" || previous == "do")
	case "its", "their":
		r.after = words.Possessive
		return r.leading
	case "there":
		r.before = "in the"
		return next == "" && !slices.Contains([]string{"is", "are", "was", "were", "out"}, previous)
	case "one", "ones":
		r.before, r.chooses = "", true
		r.leading = r.leading || things[0].end == r.start // a modifier, as in "the Texas ones"
		return r.leading && previous != "" && !slices.Contains([]string{"least", "than", "only", "exactly"}, previous) && next != "of" && noun < 0
	case "those", "these":
		if r.hasNoun = noun >= 0; r.hasNoun {
			return !slices.Contains(restrictors, at(things[noun].end))
		}
		return r.leading || next == ""
	case "that", "this":
		r.hasNoun = noun >= 0
		if next == "one" {
			r.end++
			return true
		}
		isDeterminer := slices.Contains(prepositions, previous) || slices.Contains(sentenceStarts, previous)
		return next == "" || r.hasNoun && (isDeterminer || things[noun].end == len(all))
	}
	return false
}

// bindsPronoun reports whether "it" or "them" stands for something in the question itself, to some purpose.
func (t *turn) bindsPronoun() (binds bool) {
	if t.best == nil || t.best.outcome == rank.Empty {
		return false
	}
	t.best.Meaning.Walk(func(_ *meaning.Meaning, atom *meaning.Atom) { binds = binds || atom.Kind == meaning.Pronoun })
	return binds
}
