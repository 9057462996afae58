package linker

import (
	"math"
	"slices"
	"strings"

	"github.com/denote-db/denote/internal/edit"
	"github.com/denote-db/denote/nlu/internal/grammar"
	"github.com/denote-db/denote/nlu/internal/lattice"
	"github.com/denote-db/denote/nlu/internal/model"
	"github.com/denote-db/denote/nlu/internal/wordnet"
)

const (
	// maxUnit is the most words of a question that are looked up as one, and maxNameSpan the most that one name can have.
	maxUnit, maxNameSpan = 3, 9
	// innerParticle is the log probability of a word such as "the" inside a name that does not have it.
	innerParticle = -2.0
	// reordered is that of a name's words in another order.
	reordered = -1.0
	// opposed is that of leaving out "minimum" in a question that says "highest".
	opposed = -3.0
	// compound is that of a column being named with its table.
	compound = -2.0
)

// partTie ties some words of a question to a part of a name.
type partTie struct {
	part
	relation
}

// unit is a partTie at its place in a question.
type unit struct {
	partTie
	start, end int
}

// tiesOf returns the parts of names that a phrase can stand for, leaving out what the shared model has learned.
func (l *Linker) tiesOf(phrase string) []partTie {
	if ties, ok := l.ties.Get(phrase); ok {
		return ties
	}
	before, last := "", phrase
	if i := strings.LastIndexByte(phrase, ' '); i >= 0 {
		before, last = phrase[:i+1], phrase[i+1:]
	}
	found, forms := relatives{}, []string{phrase}
	for _, lemma := range l.lemmas(last) {
		forms = append(forms, before+lemma)
	}
	for _, form := range forms {
		for _, hinted := range typed().hints[form] {
			found.add(hinted, Hint, -1.5)
		}
		if particles[phrase] || len(wordnet.Senses(form)) == 0 {
			continue
		}
		kin := relativesOf(form)
		for _, key := range l.keys {
			if r, ok := kin[key]; ok {
				found.add(key, r.tie, r.log)
			}
		}
		for _, r := range l.kindred()[form] {
			found.add(r.Text, r.Tie, r.Log)
		}
	}
	if !particles[phrase] {
		l.addLookalikes(found, phrase)
		for _, form := range forms {
			tie := Inflected
			if form == phrase || form == before+l.root(last) {
				tie = Same
			}
			found[form], found[strings.ReplaceAll(form, " ", "")] = relation{tie, 0}, relation{tie, 0}
		}
	}
	var ties []partTie
	for _, key := range l.keys {
		if r, ok := found[key]; ok {
			ties = l.appendTies(ties, key, r)
		}
	}
	l.ties.Add(phrase, ties)
	return ties
}

// findKindred returns, by the words of a question, the ties that WordNet has only from a name's side: the words of its
// definition, and those far broader than it.
func (l *Linker) findKindred() map[string][]Relative {
	kindred := map[string][]Relative{}
	for _, key := range l.keys {
		if len(wordnet.Senses(key)) == 0 || len(key) < 3 {
			continue
		}
		for word, r := range relativesOf(key) {
			switch r.tie {
			case Broader:
				kindred[word] = append(kindred[word], Relative{key, Narrower, r.log - 0.5})
			case Defined:
				kindred[word] = append(kindred[word], Relative{key, Defined, r.log})
			}
		}
	}
	return kindred
}

// appendTies ties each part that is filed under a key, and keeps the closer of two ties to one part.
func (l *Linker) appendTies(ties []partTie, key string, r relation) []partTie {
	for _, p := range l.parts[key] {
		i := slices.IndexFunc(ties, func(old partTie) bool { return old.part == p })
		if i < 0 {
			ties = append(ties, partTie{p, r})
		} else if r.log-tieCosts[r.tie] > ties[i].log-tieCosts[ties[i].tie] {
			ties[i].relation = r
		}
	}
	return ties
}

// addLookalikes adds the words of names that are spelled nearly as a phrase is, or are short for it.
func (l *Linker) addLookalikes(found relatives, phrase string) {
	if fields := strings.Fields(phrase); len(fields) > 1 {
		initials := ""
		for _, field := range fields {
			initials += field[:1]
		}
		if !particles[fields[0]] && !particles[fields[len(fields)-1]] && (len(initials) > 2 || !l.isWord(initials)) && initials != "id" {
			found.add(initials, Initial, -1)
		}
		return
	}
	isWord, root := l.isWord(phrase), l.root(phrase)
	for _, key := range l.keys {
		if key[0] != phrase[0] || strings.Contains(key, " ") {
			continue
		}
		shared := 0
		for shared < min(len(key), len(phrase)) && key[shared] == phrase[shared] {
			shared++
		}
		limit := min(2, min(len(key), len(root))/4)
		switch {
		case limit > 0 && edit.Distance(root, key, limit) <= limit && (!isWord || len(key) > 5 || !l.isWord(key)):
			found.add(key, Spelling, -1)
		case shared >= 5 && shared >= min(len(key), len(root))-2:
			found.add(key, Derived, -2)
		case len(key) == 1 && len(phrase) > 2 && key[0] > '9':
			found.add(key, Initial, -2.5)
		case len(key) < len(phrase) && len(key) > 1 && key != "id" && abbreviates(key, phrase) && (len(key) <= 4 && shared == len(key) || !l.morphology.IsWord(key)):
			found.add(key, Short, -0.5-0.7*float64(min(2, len(key)-shared)))
		case len(phrase) > 2 && shared == len(phrase) && (!isWord || len(phrase) == 3 && typed().short[phrase] != nil):
			found.add(key, Short, -1)
		}
	}
	for _, full := range typed().short[phrase] {
		found.add(full, Short, -0.5)
	}
}

// findUnits finds all the ties of a question, and returns the names that have any.
func (k *linking) findUnits() (names []*name) {
	byName := map[*name][]unit{}
	for start := range k.tokens {
		for end := start + 1; end <= min(start+maxUnit+1, len(k.tokens)) && !k.tokens[end-1].Sign; end++ {
			phrase := k.text(start, end)
			var ties []partTie
			if end-start <= maxUnit {
				ties = k.tiesOf(phrase)
			}
			for _, r := range k.Lexicon.Relatives[k.rootText(start, end)] {
				if k.parts[r.Text] != nil {
					ties = k.appendTies(slices.Clone(ties), r.Text, relation{r.Tie, r.Log})
				}
			}
			for _, tie := range ties {
				if byName[tie.name] == nil {
					names = append(names, tie.name)
				}
				byName[tie.name] = append(byName[tie.name], unit{tie, start, end})
			}
		}
	}
	for n, units := range byName {
		if n.column == nil {
			byName[n] = slices.DeleteFunc(slices.Clone(units), func(u unit) bool { return u.dropsModifier(units) })
		}
	}
	k.units = byName
	return names
}

// dropsModifier reports whether a phrase is loosely tied to what its last words name alone: "female people" to people.
func (u unit) dropsModifier(others []unit) bool {
	return IsLoose(u.tie) && slices.ContainsFunc(others, func(head unit) bool {
		return head.mask == u.mask && head.end == u.end && head.start > u.start && head.isFirm()
	})
}

// linkNames finds, for each span and name, the most probable way that the span has words for the name.
func (k *linking) linkNames() {
	for _, n := range k.findUnits() {
		units, first := k.units[n], len(k.candidates)
		var extend func(chain []unit, mask uint8, log float64)
		extend = func(chain []unit, mask uint8, log float64) {
			last := chain[len(chain)-1]
			k.offer(first, n, chain, mask, log)
			gap := 0.0
			for at := last.end; at < len(k.tokens) && at-chain[0].start < maxNameSpan && len(chain) < 5; at++ {
				for _, next := range units {
					if next.start == at && next.mask&mask == 0 && (!particles[k.tokens[at].Text] || next.end-at > 1) {
						order := 0.0
						if next.mask < last.mask && at == last.end {
							order = reordered
						}
						extend(append(chain, next), mask|next.mask, log+gap+order)
					}
				}
				text := k.tokens[at].Text
				if !particles[text] || at-last.end == 2 || (text == "and" || text == "or") && !n.has(text) {
					break
				}
				if !n.has(text) {
					gap += innerParticle
				}
			}
		}
		for _, u := range units {
			extend(append(make([]unit, 0, 5), u), u.mask, 0)
		}
	}
}

func (n *name) has(text string) bool {
	return slices.ContainsFunc(n.words, func(w nameWord) bool { return w.text == text })
}

// offer scores a chain of units, and keeps it if no other from candidate first on does better for its span.
func (k *linking) offer(first int, n *name, chain []unit, mask uint8, log float64) {
	what := "column"
	if n.column == nil {
		what = "table"
	}
	link := lattice.Link{Tie: Same, Log: log}
	for _, u := range chain {
		if link.Log += u.log; slices.Index(Ties, u.tie) > slices.Index(Ties, link.Tie) {
			link.Tie = u.tie
		}
	}
	said, drawn := false, uint8(0)
	score := link.Log
	for i, word := range n.words {
		tie := omitted
		if at := slices.IndexFunc(chain, func(u unit) bool { return u.mask&(1<<i) != 0 }); at >= 0 {
			tie, said = chain[at].tie, said || word.place != asideWord || word.place == particleWord
			if drawn&chain[at].mask != 0 {
				continue
			}
			drawn |= chain[at].mask
		} else if word.place == particleWord {
			continue
		} else if k.isSaidApart(n, i, chain) {
			tie = elsewhere
		} else if word.place != tableWord && word.place != asideWord {
			if link.Omitted++; k.saysOpposite(word.root) {
				link.Log, score = link.Log+opposed, score+opposed
			}
		}
		draw := model.TieDraw(what, word.place, k.general(word.root), tie)
		link.Draws, score = append(link.Draws, draw), score+k.Scores.Log(draw)
	}
	if !said || mask == 0 || math.IsInf(score, -1) {
		return
	}
	c := candidate{start: chain[0].start, end: chain[len(chain)-1].end, table: n.table, column: n.column, link: link, score: score}
	// A particle that the name begins or ends with goes with it: "directed by".
	if last := n.words[len(n.words)-1]; last.place == particleWord && c.end < len(k.tokens) && k.tokens[c.end].Text == last.text {
		longer := c
		longer.end++
		k.keep(first, longer)
		c.score += innerParticle
	}
	k.keep(first, c)
}

var extremes = map[string]map[string]bool{
	"maximum": set("maximum max highest greatest largest hottest warmest peak"),
	"minimum": set("minimum min lowest least smallest coldest coolest"),
}

// saysOpposite reports whether a word of a name is one end of a scale, and the question speaks only of the other.
func (k *linking) saysOpposite(word string) bool {
	says := func(end string) bool {
		return slices.ContainsFunc(k.tokens, func(t Token) bool { return extremes[end][t.Text] })
	}
	return extremes[word] != nil && !says(word) && (says("maximum") || says("minimum"))
}

// isSaidApart reports whether a word of a name stands somewhere outside a chain: "the description of each role".
func (k *linking) isSaidApart(n *name, word int, chain []unit) bool {
	return slices.ContainsFunc(k.units[n], func(u unit) bool {
		return u.mask&(1<<word) != 0 && u.isFirm() && (u.end <= chain[0].start || u.start >= chain[len(chain)-1].end)
	})
}

func (r relation) isFirm() bool { return slices.Index(Ties, r.tie) <= slices.Index(Ties, Derived) }

func (k *linking) keep(first int, c candidate) {
	i := slices.IndexFunc(k.candidates[first:], func(old candidate) bool { return old.start == c.start && old.end == c.end })
	if i < 0 {
		k.candidates = append(k.candidates, c)
	} else if c.score > k.candidates[first+i].score {
		k.candidates[first+i] = c
	}
}

// general returns a word of a name if the shared model knows it from many databases, and otherwise "".
func (k *linking) general(word string) string {
	if k.Lexicon.Common[word] {
		return word
	}
	return ""
}

// linkCompounds lets a table's name stand before any of its columns: "mission code" for the column Code.
func (k *linking) linkCompounds() {
	for _, table := range k.candidates {
		if table.column != nil || table.link.Omitted > 0 || slices.Index(Ties, table.link.Tie) > slices.Index(Ties, Paraphrase) {
			continue
		}
		for _, c := range k.candidates {
			if c.start != table.end || c.table != table.table || c.column == nil || c.form != grammar.AnyForm || k.has(table.start, c.end, c.column) {
				continue
			}
			draw := model.TieDraw("compound", "", "", table.link.Tie)
			c.start, c.score, c.link.Draws = table.start, c.score+table.link.Log+k.Scores.Log(draw)+compound, append(slices.Clip(c.link.Draws), draw)
			k.candidates = append(k.candidates, c)
		}
	}
}
