package linker

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/denote-db/denote/nlu/internal/grammar"
	"github.com/denote-db/denote/nlu/internal/lattice"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/model"
	"github.com/denote-db/denote/nlu/internal/query"
	"github.com/denote-db/denote/nlu/internal/units"
)

const (
	// perSpan is how many columns, tables and values are kept for a span, and spanMargin how far below its best.
	perSpan, spanMargin = 7, 7.0
	// neverSkipped stands for the log probability of skipping a word: any word can stand between clauses instead.
	neverSkipped = -40
)

// Request is a question, and what it is linked with besides the database.
type Request struct {
	Question string
	Scores   *model.Scores
	Lexicon  *Lexicon
	Lessons  func(phrase string) []Sense // may be nil
	Now      time.Time
	// Only, if set, says which tables and columns may be linked. Training uses it to find a known meaning.
	Only func(t *query.Table, c *query.Column) bool
}

// Lattice is the ways to read a question.
type Lattice struct {
	lattice.Lattice
	Words []Token
	Roots []string // each word in the singular
	// Salience is, for each table, how strongly the question as a whole points to it, from 0 to 1.
	Salience []float64
	votes    [][]float64 // the same by word
	Units    []units.Stated
	// Misspelled are the words that were taken as others, by their positions, as they were typed.
	Misspelled map[int]string
	// Clocked are the words of dates that go by the clock, such as "today". No reading may pass over them.
	Clocked []int
	roles   map[*query.Link][]int // where each link that has a role is spoken of
	values  []candidate
}

// candidate is one thing that a span may stand for: a table's rows, a column, or a value of it.
type candidate struct {
	start, end int
	table      *query.Table
	column     *query.Column
	value      *meaning.Meaning
	op         meaning.Operator // of a column: Whole, or for an adjective the end of the scale
	form       grammar.Form     // of an adjective
	link       lattice.Link
	score      float64
}

// linking is a Linker at work on one question.
type linking struct {
	*Linker
	Request
	grammar    *grammar.Grammar
	question   string
	tokens     []Token
	roots      []string
	candidates []candidate
	matches    []lattice.Match
	near       map[string][]string
	stated     []units.Stated
	clocked    []int
	units      map[*name][]unit // all the ties of each name
}

// Link returns the scored lattice of a question.
func (l *Linker) Link(r Request) *Lattice {
	k := &linking{Linker: l, Request: r, grammar: r.Scores.Grammar, question: r.Question, tokens: Tokenize(r.Question), near: map[string][]string{}}
	misspelled := k.respell()
	for _, t := range k.tokens {
		k.roots = append(k.roots, l.root(t.Text))
	}
	k.linkNames()
	k.linkKinds()
	k.linkCompounds()
	k.linkFlags()
	k.linkLessons()
	k.linkValues()
	k.linkQuantities()
	k.linkAskedUnits()
	k.linkUnitNames()
	k.linkTexts()
	k.weighCues()
	if r.Lexicon.Bare {
		k.candidates = slices.DeleteFunc(k.candidates, func(c candidate) bool {
			return IsLoose(c.link.Tie) && c.link.Tie != Part && c.link.Tie != Initial || slices.Contains([]string{Paraphrase, Derived, Scale, Hint}, c.link.Tie)
		})
	}
	result := &Lattice{Words: k.tokens, Roots: k.roots, votes: k.votes(), Units: k.stated, Misspelled: misspelled, Clocked: k.clocked, roles: k.roles()}
	result.Salience = result.SalienceOf(len(k.db.Tables), func(int) float64 { return 1 })
	k.guess()
	for _, c := range k.prune(result.Salience) {
		k.emit(c)
	}
	k.matchListed()
	k.matchConnectors()
	result.values = slices.DeleteFunc(k.candidates, func(c candidate) bool { return c.value == nil || len(result.roles) == 0 })
	result.Matches = k.matches
	for _, t := range k.tokens {
		result.Tokens, result.Skip = append(result.Tokens, t.Token), append(result.Skip, neverSkipped)
	}
	return result
}

func (k *linking) text(start, end int) string { return k.textWith(start, end, -1, "") }

// rootText is text with its last word in the singular.
func (k *linking) rootText(start, end int) string {
	return k.textWith(start, end, end-1, k.roots[end-1])
}

func (k *linking) textWith(start, end, at int, word string) string {
	var text strings.Builder
	for i := start; i < end; i++ {
		if k.tokens[i].Sign && end-start > 1 {
			continue
		}
		if text.Len() > 0 {
			text.WriteByte(' ')
		}
		if i == at {
			text.WriteString(word)
		} else {
			text.WriteString(k.tokens[i].Text)
		}
	}
	return text.String()
}

// votes gives each word one, which it shares among the tables of its candidates by their probability.
func (k *linking) votes() (votes [][]float64) {
	for i := range k.tokens {
		shares, total := make([]float64, len(k.db.Tables)), math.Exp(-7)
		for _, c := range k.candidates {
			if c.start <= i && i < c.end && c.link.Tie != Number {
				weight := math.Exp(c.score + 3*float64(c.end-c.start-1))
				if c.column == nil {
					weight *= 4
				}
				shares[c.table.Index], total = shares[c.table.Index]+weight, total+weight
			}
		}
		for t := range shares {
			shares[t] /= total
		}
		votes = append(votes, shares)
	}
	return votes
}

// SalienceOf returns the Salience of so many tables where each word's vote has a weight, from 0 to 1.
func (l *Lattice) SalienceOf(tables int, weight func(word int) float64) []float64 {
	salience := make([]float64, tables)
	for word, shares := range l.votes {
		w := weight(word)
		for t, share := range shares {
			salience[t] = 1 - (1-salience[t])*(1-w*share)
		}
	}
	return salience
}

// prune keeps the best few candidates of each sort for each span, favouring the tables that the question points to.
func (k *linking) prune(salience []float64) (kept []candidate) {
	sortOf := func(c *candidate) int {
		switch {
		case c.value != nil:
			return 0
		case c.column == nil:
			return 1
		}
		return 2 + int(c.form)
	}
	merit := func(c *candidate) float64 { return c.score + 1.5*math.Log(0.03+salience[c.table.Index]) }
	all := k.candidates
	if k.Only != nil {
		all = slices.DeleteFunc(slices.Clone(all), func(c candidate) bool { return !k.Only(c.table, c.column) })
	}
	group := func(a, b *candidate) int { return cmp.Or(a.start-b.start, a.end-b.end, sortOf(a)-sortOf(b)) }
	order := make([]*candidate, len(all))
	for i := range all {
		order[i] = &all[i]
	}
	slices.SortStableFunc(order, func(a, b *candidate) int { return cmp.Or(group(a, b), cmp.Compare(merit(b), merit(a))) })
	first, from := 0, 0
	for i, c := range order {
		if group(c, order[first]) != 0 {
			first, from = i, len(kept)
		}
		repeats := slices.ContainsFunc(kept[from:], func(old candidate) bool {
			return old.table == c.table && old.column == c.column && old.op == c.op && c.value == nil
		})
		if len(kept)-from < perSpan && merit(c) >= merit(order[first])-spanMargin && !repeats {
			kept = append(kept, *c)
		}
	}
	return kept
}

// emit adds the matches of a candidate. A column is one of those of its table that have its role.
func (k *linking) emit(c candidate) {
	if c.column == nil {
		k.add("TABLE", c.start, c.end, meaning.OfRows(c.table), c.score, &c.link)
		return
	}
	alike := 0
	for _, other := range c.table.Columns {
		if other.Role() == c.column.Role() {
			alike++
		}
	}
	score := c.score - math.Log(float64(max(1, alike)))
	if c.value != nil {
		k.add("STORED", c.start, c.end, c.value, score, &c.link)
		return
	}
	field := meaning.OfField(c.column, c.op)
	if c.form == grammar.AnyForm || c.form == grammar.Plain {
		k.add("COLUMN", c.start, c.end, field, score, &c.link)
	}
	for _, t := range k.grammar.Class("GRADE").Terminals {
		if form := k.grammar.Symbols[t].Form; c.form != grammar.AnyForm && (form == c.form || form == grammar.AnyForm) {
			k.matches = append(k.matches, lattice.Match{Terminal: t, Start: c.start, End: c.end, Constant: field, Score: score, Link: &c.link})
		}
	}
}

func (k *linking) add(class string, start, end int, m *meaning.Meaning, score float64, link *lattice.Link) {
	for _, t := range k.grammar.Class(class).Terminals {
		k.matches = append(k.matches, lattice.Match{Terminal: t, Start: start, End: end, Constant: m, Score: score, Link: link})
	}
}

func (k *linking) addWord(class *grammar.Class, start, end int, root string, channel float64) {
	if word := k.Scores.Word(class, root); word != nil {
		for _, t := range class.Terminals {
			k.matches = append(k.matches, lattice.Match{Terminal: t, Start: start, End: end, Root: root, Word: word, Channel: channel, Score: channel})
		}
	}
}

// matchListed matches the words that the grammar lists.
func (k *linking) matchListed() {
	for start, first := range k.tokens {
		if k.isNotOnly(start) || start > 0 && k.isNotOnly(start-1) {
			continue
		}
		for _, listed := range k.grammar.Listed(first.Text) {
			end := start + len(listed.Tokens)
			same := func(t Token, word string) bool { return t.Text == word && t.Quote == 0 }
			if end <= len(k.tokens) && slices.EqualFunc(k.tokens[start:end], listed.Tokens, same) {
				k.addWord(listed.Class, start, end, listed.Word[0], 0)
			}
		}
	}
}
