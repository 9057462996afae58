package linker

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	lru "github.com/hashicorp/golang-lru/v2"

	"github.com/denote-db/denote/internal/edit"
	"github.com/denote-db/denote/internal/words"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/lattice"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/model"
	"github.com/denote-db/denote/nlu/internal/query"
	"github.com/denote-db/denote/nlu/internal/wordnet"
)

const (
	// maxIndexed bounds the values that are held in memory, and maxIndexedRows the tables that are read for them.
	// The values of other columns are looked up by their whole names in the facts.
	maxIndexed, maxIndexedRows = 100_000, 200_000
	// maxValueWords is the most words of a value that a question can spell out.
	maxValueWords = 16
	// maxSharers is how many values may share a word for it to stand for them.
	maxSharers = 400
	// maxCategories is the most values of a column that are also known by their roots and initials.
	maxCategories = 60
)

// stored is a value of a column.
type stored struct {
	column *query.Column
	value  kb.Term
	key    string
}

type valueIndex struct {
	byKey, byWord, byRoot, byInitials map[string][]*stored
	words                             []string  // of byWord, in order
	clipped                           []*stored // written with full stops for the ends of their words: "Comp. Sci."
	codes                             []*stored // of the columns whose values are a letter or three
	unread                            []*query.Column
}

func holdsText(c *query.Column) bool {
	return c.Kind != kb.YesNoColumn && (c.Stray > 0 || !c.Numeric && c.Kind != kb.DateColumn)
}

func (l *Linker) readValues() *valueIndex {
	index := &valueIndex{byKey: map[string][]*stored{}, byWord: map[string][]*stored{}, byRoot: map[string][]*stored{}, byInitials: map[string][]*stored{}}
	columns := slices.DeleteFunc(slices.Clone(l.db.Columns), func(c *query.Column) bool { return !holdsText(c) })
	slices.SortStableFunc(columns, func(a, b *query.Column) int { return cmp.Compare(a.Distinct, b.Distinct) })
	room := maxIndexed
	for _, c := range columns {
		if room -= c.Distinct; room < 0 || c.IsIdentity() || c.Table.Rows > maxIndexedRows && c.Distinct > len(c.Samples) {
			index.unread = append(index.unread, c)
			continue
		}
		values := l.valuesOf(c)
		coded := len(values) <= maxCategories && !slices.ContainsFunc(values, func(v kb.Term) bool { return len(v.Name) > 4 })
		for _, value := range values {
			if s := (&stored{c, value, words.Key(value.Name)}); value.Kind == kb.KindAtom && s.key != "" && (c.Kind != kb.DateColumn || !query.IsDate(value)) {
				index.add(s, coded)
				if len(values) <= maxCategories {
					l.addVariants(index, s)
				}
			}
		}
	}
	return index
}

func (l *Linker) valuesOf(c *query.Column) (values []kb.Term) {
	if c.Table.Rows > maxIndexedRows {
		for _, sample := range c.Samples {
			values = append(values, kb.Atom(sample))
		}
		return values
	}
	// A column that cannot be read has no values here; running a query on it reports why.
	values, _ = l.facts.Query(context.Background(), kb.Compound("answer", kb.Var("V"), kb.Compound(c.Predicate, kb.Var("_"), kb.Var("V"))))
	return values
}

func (index *valueIndex) add(s *stored, coded bool) {
	index.byKey[s.key] = append(index.byKey[s.key], s)
	if joined := strings.ReplaceAll(s.key, " ", ""); joined != s.key && len(joined) < 20 {
		index.byKey[joined] = append(index.byKey[joined], s)
	}
	if coded {
		index.codes = append(index.codes, s)
	}
	for word := range strings.FieldsSeq(s.key) {
		sharers := index.byWord[word]
		if sharers == nil {
			index.words = append(index.words, word)
		}
		if len(sharers) <= maxSharers && (len(sharers) == 0 || sharers[len(sharers)-1] != s) {
			index.byWord[word] = append(sharers, s)
		}
	}
}

// addVariants files "Nominated" under "nominate", and "Los Angeles" under "la".
func (l *Linker) addVariants(index *valueIndex, s *stored) {
	fields := slices.DeleteFunc(strings.Fields(s.key), func(word string) bool { return particles[word] })
	if strings.Contains(s.value.Name, ".") && len(fields) <= 4 {
		index.clipped = append(index.clipped, s)
	}
	if len(fields) == 1 && s.key[0] > '9' {
		for _, root := range l.lemmas(s.key) {
			index.byRoot[root] = append(index.byRoot[root], s)
		}
	} else if len(fields) > 1 && len(fields) <= 4 {
		initials := ""
		for _, field := range fields {
			initials += field[:1]
		}
		index.byInitials[initials] = append(index.byInitials[initials], s)
	}
}

// IsInOthers reports whether other values of a column have all of a text in them, as "Rome, Italy" has "Rome".
func (l *Linker) IsInOthers(c *query.Column, text string) bool {
	key := words.Key(text)
	first, _, _ := strings.Cut(key, " ")
	return len(key) > 2 && slices.ContainsFunc(l.values().byWord[first], func(s *stored) bool {
		return s.column == c && s.key != key && strings.Contains(" "+s.key+" ", " "+key+" ")
	})
}

// lookUp returns the values whose words are key.
func (l *Linker) lookUp(key string) []*stored {
	index := l.values()
	found := index.byKey[key]
	if met, ok := l.met.Peek(key); ok {
		found = slices.Concat(found, met)
	}
	if len(index.unread) == 0 {
		return found
	}
	names, _ := l.facts.Named(key)
	for _, n := range names {
		for _, c := range index.unread {
			value := n.Entity
			if isLabel := len(c.Table.Label) == 1 && c.IsLabel() && n.Type == c.Table.Type; isLabel && !c.IsIdentity() && len(value.Args) > 0 {
				value = value.Args[0]
			} else if n.Type != c.Type {
				continue
			}
			if (value.Kind == kb.KindAtom || c.IsIdentity()) && !slices.ContainsFunc(found, func(s *stored) bool { return s.column == c && s.value.Equal(value) }) {
				found = append(slices.Clip(found), &stored{c, value, key})
			}
		}
	}
	return found
}

// Spellings returns the values of a column that a text names, whatever its letter case and punctuation.
func (l *Linker) Spellings(c *query.Column, text string) (values []kb.Term) {
	for _, s := range l.lookUp(words.Key(text)) {
		if s.column == c {
			values = append(values, s.value)
		}
	}
	return values
}

// casing says how the tokens are set off from the words around them.
func (k *linking) casing(start, end int) string {
	first, last := k.tokens[start], k.tokens[end-1]
	switch {
	case first.Quote != 0 && first.Quote == last.Quote && (start == 0 || k.tokens[start-1].Quote != first.Quote) &&
		(end == len(k.tokens) || k.tokens[end].Quote != first.Quote):
		return "quoted"
	case first.Quote != 0 || last.Quote != 0:
		return "in a quotation"
	case first.Capital || last.Capital:
		if start > 0 && k.tokens[start-1].Capital || end < len(k.tokens) && k.tokens[end].Capital {
			return "among capitals"
		}
		return "capitals"
	case end-start == 1 && (particles[first.Text] || k.grammar.Listed(first.Text) != nil):
		return "grammatical"
	}
	return "plain"
}

// linkValues ties each span to the stored values that it can stand for.
func (k *linking) linkValues() {
	for start, first := range k.tokens {
		key := ""
		for end := start + 1; end <= min(start+maxValueWords, len(k.tokens)) && !first.Sign; end++ {
			if k.tokens[end-1].Sign {
				continue
			}
			key = strings.TrimPrefix(key+" "+k.tokens[end-1].Text, " ")
			from := len(k.candidates)
			k.tieValues(from, start, end, Same, 0, k.lookUp(key))
			if end-start > 4 {
				continue
			}
			if root := k.rootText(start, end); root != key {
				k.tieValues(from, start, end, Inflected, 0, k.lookUp(root))
			}
			k.tieValues(from, start, end, Inflected, -1, k.lookUp(key+"s"))
			if end-start > 1 {
				k.tieValues(from, start, end, Spelling, -1, k.lookUp(strings.ReplaceAll(key, " ", "")))
			}
			if (particles[first.Text] || IsFunctionWord(key)) && !first.Capital || particles[k.tokens[end-1].Text] {
				continue
			}
			k.linkLoosely(from, start, end, key)
		}
	}
}

// linkLoosely ties a span to the values that it is another word for, a part of or a misspelling of.
func (k *linking) linkLoosely(from, start, end int, key string) {
	index, root := k.values(), k.rootText(start, end)
	aliases := aliasesOf(root)
	if dotted := strings.Join(strings.Split(key, ""), ".") + "."; len(key) <= 3 {
		aliases = append(slices.Clip(aliases), aliasesOf(dotted)...)
	}
	for _, alias := range aliases {
		k.tieValues(from, start, end, alias.Tie, alias.Log, index.byKey[alias.Text])
		k.tieValues(from, start, end, alias.Tie, alias.Log-1, index.byRoot[alias.Text])
	}
	if raw := k.tokens[start].Raw; end-start == 1 {
		for _, lemma := range append(k.lemmas(key), key) {
			k.tieValues(from, start, end, Derived, 0, slices.Concat(index.byKey[lemma], index.byRoot[lemma]))
		}
		if raw == strings.ToUpper(raw) {
			k.tieValues(from, start, end, Short, 0, index.byInitials[key])
		}
	}
	initials := ""
	for _, t := range k.tokens[start:end] {
		if !particles[t.Text] {
			initials += t.Text[:1]
		}
	}
	for _, code := range index.codes {
		isStart := end-start == 1 && len(key) > len(code.key)+1 && abbreviates(code.key, key) && (len(code.key) < 3 || code.key[1] == key[1] || k.tokens[start].Capital)
		if isStart && len(code.key) > 2 && strings.HasPrefix(key, code.key) && isKindOf(root, "time period") {
			k.tieValues(from, start, end, Short, 0, []*stored{code}) // "Thur"
		} else if code.key[0] > '9' && (isStart || end-start > 1 && code.key == initials) {
			k.tieValues(from, start, end, Initial, k.codeLog(root, code), []*stored{code})
		}
	}
	for _, s := range index.clipped {
		if slices.EqualFunc(k.tokens[start:end], strings.Fields(s.key), func(t Token, word string) bool { return len(word) > 2 && strings.HasPrefix(t.Text, word) }) {
			k.tieValues(from, start, end, Short, 0, []*stored{s})
		}
	}
	k.linkPart(from, start, end, key)
	if root != key {
		k.linkPart(from, start, end, root)
	}
	for i := start; i < end && len(k.candidates) == from; i++ {
		word := k.tokens[i].Text
		if len(word) < 4 || word[0] <= '9' || index.byWord[word] != nil || k.morphology.IsWord(word) && !k.tokens[i].Capital {
			continue
		}
		for _, near := range k.nearWords(word) {
			k.tieValues(from, start, end, Spelling, -2, index.byKey[strings.Replace(key, word, near, 1)])
		}
	}
}

// codeLog is the log probability of a word given the code that begins it: high if the word is one of the column's kind.
func (k *linking) codeLog(word string, code *stored) float64 {
	for _, w := range k.columnNames[code.column.Index].words {
		if isKindOf(word, w.root) {
			return 0
		}
	}
	return -5
}

func (k *linking) nearWords(word string) (near []string) {
	if found, ok := k.near[word]; ok {
		return found
	}
	limit := min(2, len(word)/4)
	for _, other := range k.values().words {
		if other[0] == word[0] && (edit.Distance(word, other, limit) <= limit || len(word) > 5 && edit.Distance(word+"s", other, 1) <= 1) {
			near = append(near, other)
		}
	}
	k.near[word] = near
	return near
}

// linkPart ties words to the one value of a column that has them, or else to all that do.
func (k *linking) linkPart(from, start, end int, key string) {
	first, _, _ := strings.Cut(key, " ")
	sharers := k.values().byWord[first]
	if len(sharers) > maxSharers || utf8.RuneCountInString(key) < 2 {
		return
	}
	var columns []*query.Column
	having := map[*query.Column][]*stored{}
	for _, s := range sharers {
		if s.key != key && strings.Contains(" "+s.key+" ", " "+key+" ") {
			if having[s.column] == nil {
				columns = append(columns, s.column)
			}
			having[s.column] = append(having[s.column], s)
		}
	}
	for _, c := range columns {
		values := having[c]
		unsaid := strings.Count(values[0].key, " ") - strings.Count(key, " ")
		if len(values) == 1 {
			k.tieValues(from, start, end, Part, -math.Log(float64(unsaid)), values)
		} else {
			text := key
			if key == k.text(start, end) {
				text = k.question[k.tokens[start].Start:k.tokens[end-1].End]
			}
			k.tieValue(from, start, end, Part, -1-math.Log(float64(unsaid)), c, kb.Atom(text), meaning.Contains)
		}
	}
}

func (k *linking) tieValues(from, start, end int, tie string, log float64, values []*stored) {
	typed := k.question[k.tokens[start].Start:k.tokens[end-1].End]
	for _, exact := range []bool{true, false} {
		for _, s := range values {
			if (s.value.Name == typed) == exact {
				k.tieValue(from, start, end, tie, log, s.column, s.value, meaning.Equal)
			}
		}
	}
}

// tieValue adds a candidate, unless one from candidate from on is of the same column.
func (k *linking) tieValue(from, start, end int, tie string, log float64, c *query.Column, value kb.Term, op meaning.Operator) {
	if slices.ContainsFunc(k.candidates[from:], func(old candidate) bool { return old.column == c }) {
		return
	}
	draws := []model.Draw{model.TieDraw("value", "", "", tie), model.TieDraw("casing", tie, "", k.casing(start, end))}
	k.candidates = append(k.candidates, candidate{
		start: start, end: end, table: c.Table, column: c, value: meaning.OfLiteral(value, c, op),
		link: lattice.Link{Tie: tie, Log: log, Draws: draws}, score: log + k.Scores.Log(draws...) - 0.5*math.Log(float64(max(1, c.Distinct))),
	})
}

var knownAliases, _ = lru.New[string, []Relative](8192) // fails only for a size below 1

// aliasesOf returns the keys of what else a lemma is called: "united states" for "usa", "france" for "french".
func aliasesOf(lemma string) (aliases []Relative) {
	if aliases, ok := knownAliases.Get(lemma); ok {
		return aliases
	}
	defer func() { knownAliases.Add(lemma, slices.Clip(aliases)) }()
	addSynonyms := func(of, tie string, log float64) {
		senses := wordnet.Senses(of)
		for _, sense := range senses[:min(len(senses), 4)] {
			for _, other := range sense.Synset.Lemmas() {
				if other != lemma {
					aliases = append(aliases, Relative{words.Key(other), tie, log + senseLog(of, sense.Synset) + senseLog(other, sense.Synset)})
				}
			}
		}
	}
	for _, derived := range wordnet.Derived(lemma) {
		aliases = append(aliases, Relative{words.Key(derived), Derived, -0.5})
	}
	addSynonyms(lemma, Synonym, -1)
	for _, derived := range wordnet.Derived(lemma) {
		addSynonyms(derived, Derived, -2)
	}
	return aliases
}
