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
	Units    []units.Stated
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

type draft struct {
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
	needed     []int // words that are passed over only as a last resort
}

// Link returns the scored lattice of a question.
func (l *Linker) Link(r Request) *Lattice {
	d := &draft{Linker: l, Request: r, grammar: r.Scores.Grammar, question: r.Question, tokens: Tokenize(r.Question), near: map[string][]string{}}
	for _, t := range d.tokens {
		d.roots = append(d.roots, l.root(t.Text))
	}
	d.linkNames()
	d.linkKinds()
	d.linkFlags()
	d.linkLessons()
	d.linkValues()
	d.linkQuantities()
	d.linkAskedUnits()
	d.linkTexts()
	if r.Lexicon.Bare {
		d.candidates = slices.DeleteFunc(d.candidates, func(c candidate) bool {
			return IsLoose(c.link.Tie) && c.link.Tie != Part && c.link.Tie != Initial || slices.Contains([]string{Paraphrase, Derived, Scale, Hint}, c.link.Tie)
		})
	}
	salience := d.salience()
	d.guess()
	for _, c := range d.prune(salience) {
		d.emit(c)
	}
	d.matchListed()
	d.matchConnectors()
	result := &Lattice{Words: d.tokens, Roots: d.roots, Salience: salience, Units: d.stated}
	result.Matches = d.matches
	for _, t := range d.tokens {
		result.Tokens, result.Skip = append(result.Tokens, t.Token), append(result.Skip, neverSkipped)
	}
	return result
}

func (d *draft) text(start, end int) string { return d.textWith(start, end, -1, "") }

// rootText is text with its last word in the singular.
func (d *draft) rootText(start, end int) string { return d.textWith(start, end, end-1, d.roots[end-1]) }

func (d *draft) textWith(start, end, at int, word string) string {
	var text strings.Builder
	for i := start; i < end; i++ {
		if d.tokens[i].Sign && end-start > 1 {
			continue
		}
		if text.Len() > 0 {
			text.WriteByte(' ')
		}
		if i == at {
			text.WriteString(word)
		} else {
			text.WriteString(d.tokens[i].Text)
		}
	}
	return text.String()
}

// salience gives each word one vote, which it shares among the tables of its candidates by their probability.
func (d *draft) salience() []float64 {
	salience, shares := make([]float64, len(d.db.Tables)), make([]float64, len(d.db.Tables))
	for i := range d.tokens {
		clear(shares)
		total := math.Exp(-7)
		for _, c := range d.candidates {
			if c.start <= i && i < c.end && c.link.Tie != Number {
				weight := math.Exp(c.score + 3*float64(c.end-c.start-1))
				if c.column == nil {
					weight *= 4
				}
				shares[c.table.Index], total = shares[c.table.Index]+weight, total+weight
			}
		}
		for t, share := range shares {
			salience[t] = 1 - (1-salience[t])*(1-share/total)
		}
	}
	return salience
}

// prune keeps the best few candidates of each sort for each span, favouring the tables that the question points to.
func (d *draft) prune(salience []float64) (kept []candidate) {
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
	all := d.candidates
	if d.Only != nil {
		all = slices.DeleteFunc(slices.Clone(all), func(c candidate) bool { return !d.Only(c.table, c.column) })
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
func (d *draft) emit(c candidate) {
	if c.column == nil {
		d.add("TABLE", c.start, c.end, meaning.OfRows(c.table), c.score, &c.link)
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
		d.add("STORED", c.start, c.end, c.value, score, &c.link)
		return
	}
	field := meaning.OfField(c.column, c.op)
	if c.form == grammar.AnyForm || c.form == grammar.Plain {
		d.add("COLUMN", c.start, c.end, field, score, &c.link)
	}
	for _, t := range d.grammar.Class("GRADE").Terminals {
		if form := d.grammar.Symbols[t].Form; c.form != grammar.AnyForm && (form == c.form || form == grammar.AnyForm) {
			d.matches = append(d.matches, lattice.Match{Terminal: t, Start: c.start, End: c.end, Constant: field, Score: score, Link: &c.link})
		}
	}
}

func (d *draft) add(class string, start, end int, m *meaning.Meaning, score float64, link *lattice.Link) {
	for _, t := range d.grammar.Class(class).Terminals {
		d.matches = append(d.matches, lattice.Match{Terminal: t, Start: start, End: end, Constant: m, Score: score, Link: link})
	}
}

func (d *draft) addWord(class *grammar.Class, start, end int, root string, channel float64) {
	if word := d.Scores.Word(class, root); word != nil {
		for _, t := range class.Terminals {
			d.matches = append(d.matches, lattice.Match{Terminal: t, Start: start, End: end, Root: root, Word: word, Channel: channel, Score: channel})
		}
	}
}

// matchListed matches the words that the grammar lists.
func (d *draft) matchListed() {
	for start, first := range d.tokens {
		for _, listed := range d.grammar.Listed(first.Text) {
			end := start + len(listed.Tokens)
			same := func(t Token, word string) bool { return t.Text == word && t.Quote == 0 }
			if end <= len(d.tokens) && slices.EqualFunc(d.tokens[start:end], listed.Tokens, same) {
				d.addWord(listed.Class, start, end, listed.Word[0], 0)
			}
		}
	}
}

// Signature returns what a class of any word knows a token by, and the log probability of the token given that.
// A word that few databases' questions have is known only by its look and its part of speech.
func (l *Linker) Signature(t Token, lexicon *Lexicon) (signature string, log float64) {
	switch {
	case t.Quote != 0:
		return "<quoted>", -8
	case t.Sign:
		return t.Text, 0
	case t.Text[0] >= '0' && t.Text[0] <= '9':
		return "<number>", -4
	case t.Capital && !particles[t.Text]:
		return "<capital>", -7
	case lexicon.Common[t.Text]:
		return t.Text, 0
	}
	pos := l.partOfSpeech(t.Text)
	for _, ending := range []string{"ed", "ing"} {
		if pos != "noun" && strings.HasSuffix(t.Text, ending) {
			return "<-" + ending + ">", -5
		}
	}
	return "<" + pos + ">", -6
}

func (d *draft) matchConnectors() {
	for i, t := range d.tokens {
		signature, log := d.Signature(t, d.Lexicon)
		if slices.Contains(d.needed, i) {
			log += neverSkipped / 2
		}
		for _, class := range d.grammar.Classes {
			if class.Any {
				d.addWord(class, i, i+1, signature, log)
			}
		}
	}
}
