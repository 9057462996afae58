package linker

import (
	"math"
	"slices"
	"strings"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/morph"
	"github.com/denote-db/denote/nlu/internal/grammar"
	"github.com/denote-db/denote/nlu/internal/lattice"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/model"
	"github.com/denote-db/denote/nlu/internal/query"
)

// This file ties words to what they fit by its kind rather than its name: "older", "when", "who", "rows".

// guessedWord is the log probability of a particular noun that nothing ties to what it stands for.
const guessedWord = -6

var (
	// rowWords can stand for the rows of any table.
	rowWords = set("row record entry item one time instance result")
	// personWords ask for a person.
	personWords = set("who whom whose person people")
	// timeWords ask for any date.
	timeWords = set("when date day year time")
)

// loose adds a candidate whose tie is drawn for its name as a whole.
func (d *draft) loose(start, end int, t *query.Table, c *query.Column, tie, place string, log float64) *candidate {
	what := "table"
	if c != nil {
		what = "column"
	}
	draw := model.TieDraw(what, place, "said "+d.general(d.roots[end-1]), tie)
	d.candidates = append(d.candidates, candidate{
		start: start, end: end, table: t, column: c,
		link: lattice.Link{Tie: tie, Log: log, Draws: []model.Draw{draw}}, score: log + d.Scores.Log(draw),
	})
	return &d.candidates[len(d.candidates)-1]
}

func (d *draft) linkKinds() {
	for i, t := range d.tokens {
		root := d.roots[i]
		for _, table := range d.db.Tables {
			if rowWords[root] {
				d.loose(i, i+1, table, nil, Kindred, onlyWord, -1.5)
			}
			if personWords[root] && (d.isPerson(d.tableNames[table.Index]) || len(table.Label) > 0 && len(d.db.Tables) == 1) {
				d.loose(i, i+1, table, nil, Kindred, onlyWord, -1)
			}
			if root == "name" && len(table.Label) > 0 {
				start := i
				if len(table.Label) > 1 && i > 0 && (d.roots[i-1] == "full" || d.roots[i-1] == "complete") {
					start--
				}
				if len(table.Label) > 1 {
					d.loose(start, i+1, table, table.Label[0], Same, onlyWord, 0).op = meaning.Whole
				} else if !d.has(i, i+1, table.Label[0]) {
					d.loose(i, i+1, table, table.Label[0], Kindred, onlyWord, 0)
				}
			}
			if root == "id" && len(table.Key) == 1 && !d.has(i, i+1, table.Key[0]) {
				d.loose(i, i+1, table, table.Key[0], Kindred, onlyWord, 0)
			}
		}
		for _, c := range d.db.Columns {
			switch {
			case d.has(i, i+1, c):
			case timeWords[root] && c.IsTemporal():
				d.loose(i, i+1, c.Table, c, Kindred, onlyWord, -1)
			case personWords[root] && holdsText(c) && d.isPerson(d.columnNames[c.Index]):
				d.loose(i, i+1, c.Table, c, Kindred, onlyWord, -1)
			}
		}
		if !t.Sign {
			d.linkSex(i)
			d.linkScales(i)
		}
	}
}

var sexes = map[string]string{"male": "male", "man": "male", "boy": "male", "female": "female", "woman": "female", "girl": "female", "lady": "female"}

// linkSex ties "women" to a column of sexes, in the spelling of its other values, even if no row has it.
func (d *draft) linkSex(i int) {
	sex := sexes[d.roots[i]]
	for _, p := range slices.Concat(d.parts["sex"], d.parts["gender"]) {
		c := p.name.column
		if sex == "" || c == nil || !holdsText(c) {
			continue
		}
		spellings := slices.Concat(d.Spellings(c, sex), d.Spellings(c, sex[:1]), d.Spellings(c, d.roots[i]), d.Spellings(c, d.tokens[i].Text))
		if value := strings.ToUpper(sex[:1]); len(spellings) == 0 && len(c.Samples) > 0 && len(c.Samples[0]) > 1 {
			spellings = []kb.Term{kb.Atom(value + sex[1:])}
		} else if len(spellings) == 0 {
			spellings = []kb.Term{kb.Atom(value)}
		}
		d.tieValue(len(d.candidates), i, i+1, Inflected, 0, c, spellings[0], meaning.Equal)
	}
}

func (d *draft) has(start, end int, c *query.Column) bool {
	return slices.ContainsFunc(d.candidates, func(old candidate) bool {
		return old.start == start && old.end == end && old.column == c && old.value == nil && old.link.Omitted == 0
	})
}

func (l *Linker) isPerson(n *name) bool {
	return slices.ContainsFunc(n.words, func(w nameWord) bool {
		return (w.place == onlyWord || w.place == headWord) && (w.root == "people" || w.root == "staff" || isKindOf(w.root, "person")) || w.text == "by"
	})
}

var degrees = map[morph.Tag]grammar.Form{morph.Base: grammar.Plain, morph.Comparative: grammar.Comparative, morph.Superlative: grammar.Superlative}

// linkScales ties an adjective to the columns that it measures, with the end of the scale that it means.
func (d *draft) linkScales(i int) {
	text, linked := d.tokens[i].Text, len(d.candidates)
	adjectives := slices.DeleteFunc(slices.Clone(d.analyses(text)), func(a morph.Analysis) bool { return a.POS != morph.Adj })
	if !slices.ContainsFunc(adjectives, func(a morph.Analysis) bool { return a.Tag != morph.Base }) {
		adjectives = []morph.Analysis{{Root: text, Tag: morph.Base}}
		if root := text[:max(0, len(text)-2)]; text == root+"ly" && typed().scales[root] != nil {
			adjectives[0].Root = root
		}
	} else {
		adjectives = slices.DeleteFunc(adjectives, func(a morph.Analysis) bool { return a.Tag == morph.Base })
	}
	for _, a := range adjectives {
		from := len(d.candidates)
		grade := func(c *query.Column, less bool, tie string, log float64) {
			if !c.Numeric && !c.IsTemporal() || c.Link != nil || slices.ContainsFunc(d.candidates[from:], func(old candidate) bool { return old.column == c }) {
				return
			}
			graded := d.loose(i, i+1, c.Table, c, tie, "scale", log)
			if graded.op, graded.form = meaning.Max, degrees[a.Tag]; less {
				graded.op = meaning.Min
			}
		}
		scales := typed().scales[a.Root]
		for _, s := range scales {
			for _, p := range d.parts[s.noun] {
				if p.name.column != nil && !isGerundOf(s.noun, p.name) && (!p.name.column.IsTemporal() || s.rank == 0) {
					grade(p.name.column, s.less, Scale, -0.3*math.Log1p(float64(s.rank))-0.5*float64(len(p.name.words)-1))
				}
			}
		}
		for _, s := range scales {
			for _, c := range d.db.Columns {
				if unit, _ := c.Measure(); s.noun == anyDate && c.IsTemporal() || s.noun[0] == '@' && unit.Measures(s.noun[1:]) {
					grade(c, s.less, Scale, -1)
				}
			}
		}
		// An adjective or a participle that is tied to a column's name grades it too: "most populated", "highest rated".
		for at := range linked {
			if c := d.candidates[at]; c.start == i && c.end == i+1 && c.column != nil && c.value == nil && c.link.Tie != Same && a.Tag != morph.Base {
				grade(c.column, len(scales) > 0 && scales[0].less, Attribute, c.link.Log-1)
			}
		}
	}
}

// isGerundOf reports whether a name has a noun only as the root of another: a rating is no rate.
func isGerundOf(noun string, n *name) bool {
	return slices.ContainsFunc(n.words, func(w nameWord) bool { return w.root != noun && w.text == strings.TrimSuffix(noun, "e")+"ing" })
}

// linkFlags lets the name of a yes-or-no column say that it is yes: "remote employees"; and its opposite, that it is no.
func (d *draft) linkFlags() {
	for _, c := range d.candidates {
		if c.column != nil && c.column.Kind == kb.YesNoColumn && c.value == nil {
			c.value = meaning.OfLiteral(kb.Atom("yes"), c.column, meaning.Equal)
			d.candidates = append(d.candidates, c)
		}
	}
	for i, t := range d.tokens {
		for _, prefix := range []string{"un", "non", "in"} {
			for _, p := range d.parts[strings.TrimPrefix(t.Text, prefix)] {
				if c := p.name.column; c != nil && c.Kind == kb.YesNoColumn && strings.HasPrefix(t.Text, prefix) {
					d.tieValue(len(d.candidates), i, i+1, Inflected, 0, c, kb.Atom("no"), meaning.Equal)
				}
			}
		}
	}
}

// linkLessons adds what the domain's own words and examples say.
func (d *draft) linkLessons() {
	for start := 0; start < len(d.tokens) && d.Lessons != nil; start++ {
		for end := start + 1; end <= min(start+lattice.MaxPhrase, len(d.tokens)); end++ {
			forms := map[string]grammar.Form{d.text(start, end): grammar.Plain}
			phrases := []string{d.text(start, end)}
			for _, at := range slices.Compact([]int{start, end - 1}) {
				for _, a := range d.morphology.Analyze(d.tokens[at].Text) {
					phrase := d.textWith(start, end, at, a.Root)
					if _, ok := forms[phrase]; !ok {
						phrases = append(phrases, phrase)
						forms[phrase] = degrees[a.Tag]
					}
				}
			}
			for _, phrase := range phrases {
				for _, sense := range d.Lessons(phrase) {
					c := candidate{start: start, end: end, table: sense.Table, column: sense.Column, link: lattice.Link{Tie: Taught}}
					switch {
					case sense.Value != nil:
						c.value = meaning.OfLiteral(*sense.Value, sense.Column, meaning.Equal)
					case sense.Scale > 0:
						c.op, c.form = meaning.Max, forms[phrase]
					case sense.Scale < 0:
						c.op, c.form = meaning.Min, forms[phrase]
					}
					d.candidates = append(d.candidates, c)
				}
			}
		}
	}
}

// guess lets a noun that nothing explains stand for any table or column.
func (d *draft) guess() {
	for i, t := range d.tokens {
		if t.Sign || t.Capital || t.Quote != 0 || t.Text[0] <= '9' || particles[t.Text] || d.grammar.Listed(t.Text) != nil || d.isLinked(i, i+1, Hint) || slices.Contains(d.needed, i) {
			continue
		}
		if pos := d.partOfSpeech(t.Text); pos != "noun" && (pos != "" || d.Lexicon.Common[t.Text]) && d.roots[i] == t.Text {
			continue
		}
		for _, table := range d.db.Tables {
			d.loose(i, i+1, table, nil, Guess, onlyWord, guessedWord)
		}
		for _, c := range d.db.Columns {
			if c.Link == nil && !c.IsKey() {
				d.loose(i, i+1, c.Table, c, Guess, onlyWord, guessedWord)
			}
		}
	}
}

// isLinked reports whether some candidate that covers the span has at least so close a tie.
func (d *draft) isLinked(start, end int, tie string) bool {
	return slices.ContainsFunc(d.candidates, func(c candidate) bool {
		return c.start <= start && c.end >= end && c.link.Tie != Number && slices.Index(Ties, c.link.Tie) <= slices.Index(Ties, tie)
	})
}
