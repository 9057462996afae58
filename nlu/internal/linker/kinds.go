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
const guessedWord = -7

var (
	// rowWords can stand for the rows of any table.
	rowWords = set("row record entry item one time instance result anything")
	// lastRowWords can too, at the end of a follow-up.
	lastRowWords = set("not other rest both either common")
	// personWords ask for a person.
	personWords = set("who whom whose person people anyone anybody someone somebody everyone everybody")
	// nameWords head a column of names.
	nameWords = set("name title surname forename")
	// timeWords ask for any date.
	timeWords = set("when date day year time")
	// birthWords are in the name of a date of birth.
	birthWords = set("birth born birthday birthdate")
)

// loose adds a candidate whose tie is drawn for its name as a whole.
func (k *linking) loose(start, end int, t *query.Table, c *query.Column, tie, place string, log float64) *candidate {
	what := "table"
	if c != nil {
		what = "column"
	}
	draw := model.TieDraw(what, place, "said "+k.general(k.roots[end-1]), tie)
	k.candidates = append(k.candidates, candidate{
		start: start, end: end, table: t, column: c,
		link: lattice.Link{Tie: tie, Log: log, Draws: []model.Draw{draw}}, score: log + k.Scores.Log(draw),
	})
	return &k.candidates[len(k.candidates)-1]
}

func (k *linking) linkKinds() {
	for i, t := range k.tokens {
		root := k.roots[i]
		for _, table := range k.db.Tables {
			if rowWords[root] || i == len(k.tokens)-1 && (lastRowWords[root] || i < 5 && (t.Text == "they" || t.Text == "them")) {
				k.loose(i, i+1, table, nil, Kindred, onlyWord, -1.5)
			}
			if personWords[root] && (k.IsPerson(table, nil) || len(table.Label) > 0 && len(k.db.Tables) == 1) {
				k.loose(i, i+1, table, nil, Kindred, onlyWord, -1)
			}
			if root == "name" && len(table.Label) > 0 {
				start := i
				if len(table.Label) > 1 && i > 0 && (k.roots[i-1] == "full" || k.roots[i-1] == "complete") {
					start--
				}
				if len(table.Label) > 1 {
					// No one part of a name is a full name.
					k.candidates = slices.DeleteFunc(k.candidates, func(c candidate) bool {
						return start < i && c.start <= start && c.end > i && c.table == table && c.column != nil && c.column.IsLabel()
					})
					k.loose(start, i+1, table, table.Label[0], Same, onlyWord, 0).op = meaning.Whole
				} else if !k.has(i, i+1, table.Label[0]) && k.Namesake(table) == nil {
					k.loose(i, i+1, table, table.Label[0], Kindred, onlyWord, 0)
				}
			}
			if root == "id" && len(table.Key) == 1 && !k.has(i, i+1, table.Key[0]) && !k.nameHas(table.Key[0], nameWords) {
				k.loose(i, i+1, table, table.Key[0], Kindred, onlyWord, 0)
			}
		}
		for _, c := range k.db.Columns {
			switch {
			case k.has(i, i+1, c):
			case timeWords[root] && c.IsTemporal():
				k.loose(i, i+1, c.Table, c, Kindred, onlyWord, -1)
			case personWords[root] && k.IsPerson(c.Table, c):
				k.loose(i, i+1, c.Table, c, Kindred, onlyWord, -1)
			}
		}
		if !t.Sign {
			k.linkSex(i)
			k.linkMoney(i)
			k.linkScales(i)
		}
	}
}

// Namesake returns the link that gives a table's rows their names, or nil: each professor is one employee, and only
// employees have a column of names.
func (l *Linker) Namesake(t *query.Table) *query.Link {
	isNamed := func(t *query.Table) bool { return len(t.Label) > 0 && l.nameHas(t.Label[0], nameWords) }
	for _, step := range t.Steps {
		if link := step.Link; !step.Backward && !isNamed(t) && isNamed(link.To) && len(link.Columns) == 1 && link.Columns[0].IsUnique() &&
			(link.Columns[0].IsKey() || l.IsPerson(t, nil) && l.IsPerson(link.To, nil)) {
			return link
		}
	}
	return nil
}

// NamesItsRows reports whether a table's name says what a row is, as "shops" does, and "data" or "results" does not.
func (l *Linker) NamesItsRows(t *query.Table) bool {
	words := l.tableNames[t.Index].words
	return t.Noun != "" || l.IsPerson(t, nil) || slices.ContainsFunc(words, func(w nameWord) bool {
		return w.root != w.text && w.text != "data" && l.isWord(w.root) && !rowWords[w.root]
	})
}

var sexes = map[string]string{"male": "male", "man": "male", "boy": "male", "female": "female", "woman": "female", "girl": "female", "lady": "female"}

// linkSex ties "women" to a column of sexes, in the spelling of its other values, even if no row has it.
func (k *linking) linkSex(i int) {
	sex := sexes[k.roots[i]]
	for _, p := range slices.Concat(k.parts["sex"], k.parts["gender"]) {
		c := p.name.column
		if sex == "" || c == nil || !holdsText(c) {
			continue
		}
		spellings := slices.Concat(k.Spellings(c, sex), k.Spellings(c, sex[:1]), k.Spellings(c, k.roots[i]), k.Spellings(c, k.tokens[i].Text))
		if value := strings.ToUpper(sex[:1]); len(spellings) == 0 && len(c.Samples) > 0 && len(c.Samples[0]) > 1 {
			spellings = []kb.Term{kb.Atom(value + sex[1:])}
		} else if len(spellings) == 0 {
			spellings = []kb.Term{kb.Atom(value)}
		}
		k.tieValue(len(k.candidates), i, i+1, Inflected, 0, c, spellings[0], meaning.Equal)
	}
}

func (k *linking) has(start, end int, c *query.Column) bool {
	return slices.ContainsFunc(k.candidates, func(old candidate) bool {
		return old.start == start && old.end == end && old.column == c && old.value == nil && old.link.Omitted == 0
	})
}

// IsPerson reports whether the rows of a table are people, or the values of its column.
func (l *Linker) IsPerson(t *query.Table, c *query.Column) bool {
	return c == nil && l.people()[len(l.db.Columns)+t.Index] || c != nil && c.Index < len(l.db.Columns) && l.people()[c.Index]
}

// findPeople returns whether each column, and then each table, is of people.
func (l *Linker) findPeople() []bool {
	people := make([]bool, len(l.db.Columns), len(l.db.Columns)+len(l.db.Tables))
	for _, t := range l.db.Tables {
		people = append(people, len(t.Label) > 1 && l.nameHas(t.Label[0], nameWords) || l.isPerson(l.tableNames[t.Index]))
	}
	for _, c := range l.db.Columns {
		people[c.Index] = holdsText(c) && l.isPerson(l.columnNames[c.Index])
	}
	return people
}

func (l *Linker) isPerson(n *name) bool {
	return slices.ContainsFunc(n.words, func(w nameWord) bool {
		return (w.place == onlyWord || w.place == headWord) && (w.root == "people" || w.root == "staff" || isKindOf(w.root, "person")) || w.text == "by"
	})
}

var degrees = map[morph.Tag]grammar.Form{morph.Base: grammar.Plain, morph.Comparative: grammar.Comparative, morph.Superlative: grammar.Superlative}

// linkScales ties an adjective to the columns that it measures, with the end of the scale that it means.
func (k *linking) linkScales(i int) {
	text, linked := k.tokens[i].Text, len(k.candidates)
	adjectives := slices.DeleteFunc(slices.Clone(k.analyses(text)), func(a morph.Analysis) bool { return a.POS != morph.Adj })
	if !slices.ContainsFunc(adjectives, func(a morph.Analysis) bool { return a.Tag != morph.Base }) {
		adjectives = []morph.Analysis{{Root: text, Tag: morph.Base}}
		if root := text[:max(0, len(text)-2)]; text == root+"ly" && typed().scales[root] != nil {
			adjectives[0].Root = root
		}
	} else {
		adjectives = slices.DeleteFunc(adjectives, func(a morph.Analysis) bool { return a.Tag == morph.Base })
	}
	for _, a := range adjectives {
		from := len(k.candidates)
		grade := func(c *query.Column, less bool, tie string, log float64) {
			if !c.Numeric && !c.IsTemporal() || c.Link != nil || slices.ContainsFunc(k.candidates[from:], func(old candidate) bool { return old.column == c }) {
				return
			}
			if (a.Root == "old" || a.Root == "young") && c.IsTemporal() && !k.nameHas(c, birthWords) &&
				(k.IsPerson(c.Table, nil) || a.Tag == morph.Base && len(c.Table.Label) == 0 && len(k.db.Tables) > 1) {
				return // people are as old as their birth, and not as any date of theirs or of what they did
			}
			if slices.ContainsFunc(k.columnNames[c.Index].words, func(w nameWord) bool { return k.saysOpposite(w.root) }) {
				log += opposed
			}
			graded := k.loose(i, i+1, c.Table, c, tie, "scale", log)
			if graded.op, graded.form = meaning.Max, degrees[a.Tag]; less {
				graded.op = meaning.Min
			}
		}
		scales := typed().scales[a.Root]
		for _, s := range scales {
			for _, p := range k.parts[s.noun] {
				if p.name.column != nil && !isGerundOf(s.noun, p.name) && (!p.name.column.IsTemporal() || s.rank == 0 && s.noun != "age") {
					grade(p.name.column, s.less, Scale, -0.3*math.Log1p(float64(s.rank))-0.5*float64(p.name.coreWords()-1))
				}
			}
		}
		for _, s := range scales {
			for _, c := range k.db.Columns {
				if unit, _ := c.Measure(); s.noun == anyDate && c.IsTemporal() || s.noun[0] == '@' && unit.Measures(s.noun[1:]) {
					grade(c, s.less, Scale, -1)
				}
			}
		}
		// An adjective or a participle that is tied to a column's name grades it too: "most populated", "highest rated".
		for at := range linked {
			if c := k.candidates[at]; c.start == i && c.end == i+1 && c.column != nil && c.value == nil && c.link.Tie != Same && a.Tag != morph.Base {
				grade(c.column, len(scales) > 0 && scales[0].less, Attribute, c.link.Log-1)
			}
		}
	}
}

// isGerundOf reports whether a name has a noun only as the root of another: a rating is no rate.
func isGerundOf(noun string, n *name) bool {
	return slices.ContainsFunc(n.words, func(w nameWord) bool { return w.root != noun && w.text == strings.TrimSuffix(noun, "e")+"ing" })
}

// linkLessons adds what the domain's own words and examples say.
func (k *linking) linkLessons() {
	for start := 0; start < len(k.tokens) && k.Lessons != nil; start++ {
		for end := start + 1; end <= min(start+lattice.MaxPhrase, len(k.tokens)); end++ {
			forms := map[string]grammar.Form{k.text(start, end): grammar.Plain}
			phrases := []string{k.text(start, end)}
			for _, at := range slices.Compact([]int{start, end - 1}) {
				for _, a := range k.morphology.Analyze(k.tokens[at].Text) {
					phrase := k.textWith(start, end, at, a.Root)
					if _, ok := forms[phrase]; !ok {
						phrases = append(phrases, phrase)
						forms[phrase] = degrees[a.Tag]
					}
				}
			}
			for _, phrase := range phrases {
				for _, sense := range k.Lessons(phrase) {
					c := candidate{start: start, end: end, table: sense.Table, column: sense.Column, link: lattice.Link{Tie: Taught}}
					switch {
					case sense.Value != nil:
						c.value = meaning.OfLiteral(*sense.Value, sense.Column, meaning.Equal)
					case sense.Scale > 0:
						c.op, c.form = meaning.Max, forms[phrase]
					case sense.Scale < 0:
						c.op, c.form = meaning.Min, forms[phrase]
					}
					k.candidates = append(k.candidates, c)
				}
			}
		}
	}
}

// guess lets a noun that nothing explains stand for any table or column.
func (k *linking) guess() {
	tied := len(k.candidates)
	for i, t := range k.tokens {
		if t.Sign || t.Capital || t.Quote != 0 || t.Text[0] <= '9' || IsFunctionWord(t.Text) || k.grammar.Listed(t.Text) != nil || k.isLinked(i, i+1, Hint) || slices.Contains(k.clocked, i) {
			continue
		}
		if pos := k.partOfSpeech(t.Text); pos != "noun" && (pos != "" || k.Lexicon.Common[t.Text]) && k.roots[i] == t.Text {
			continue
		}
		for _, table := range k.db.Tables {
			k.guessAt(i, table, nil, tied)
		}
		for _, c := range k.db.Columns {
			if c.Link == nil && !c.IsKey() {
				k.guessAt(i, c.Table, c, tied)
			}
		}
	}
}

// guessAt adds a guess, unless one of the first so many candidates ties the same word to the same thing. However loose
// that tie, it is then made more probable than the guess.
func (k *linking) guessAt(i int, t *query.Table, c *query.Column, tied int) {
	score := k.loose(i, i+1, t, c, Guess, onlyWord, guessedWord).score
	at := slices.IndexFunc(k.candidates[:tied], func(old candidate) bool {
		return old.start == i && old.end == i+1 && old.table == t && old.column == c && old.value == nil && old.op == meaning.NoOperator
	})
	if at >= 0 {
		old := &k.candidates[at]
		old.score, k.candidates = max(old.score, score+0.5+3*math.Exp(old.link.Log/4-0.5*float64(old.link.Omitted))), k.candidates[:len(k.candidates)-1]
	}
}

// isLinked reports whether some candidate that covers the span has at least so close a tie.
func (k *linking) isLinked(start, end int, tie string) bool {
	return slices.ContainsFunc(k.candidates, func(c candidate) bool {
		return c.start <= start && c.end >= end && c.link.Tie != Number && slices.Index(Ties, c.link.Tie) <= slices.Index(Ties, tie)
	})
}
