package linker

import (
	"slices"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/query"
)

// This file lets the words around a value say which column or link it goes with: "hired after 2020", "from Oslo".

const (
	// A cue stands up to cueBefore words before its value, or up to cueAfter after it.
	cueBefore, cueAfter = 5, 2
	// uncued is the log of how much less likely a column is than a rival whose name stands right beside the value.
	uncued = -2.0
)

// nearness is from 1, for a word right before a span, down to 0 for one that is too far from it or inside it.
func nearness(at, start, end int) float64 {
	switch {
	case at < start:
		return max(0, 1-float64(start-1-at)/cueBefore)
	case at >= end:
		return max(0, 0.8-0.8*float64(at-end)/cueAfter)
	}
	return 0
}

// cue is how near to a candidate the words of its column's name stand.
func (k *linking) cue(c *candidate) (total float64) {
	n := k.columnNames[c.column.Index]
	for i, word := range n.words {
		nearest := 0.0
		for _, u := range k.units[n] {
			// A preposition speaks only of what comes right after it: "from Oslo to London".
			isPast := particles[k.tokens[u.start].Text] && (u.start >= c.start || c.start-u.end > 1)
			if u.mask&(1<<i) != 0 && word.place != tableWord && slices.Index(Ties, u.tie) <= slices.Index(Ties, Synonym) && !isPast {
				nearest = max(nearest, nearness(u.end-1, c.start, c.end))
			}
		}
		total += nearest
	}
	return min(total, 1.5)
}

// weighCues lowers each value, and each "when" or "who", for which another column has a better cue.
func (k *linking) weighCues() {
	type span struct {
		start, end int
		isValue    bool
	}
	cues, best := make([]float64, len(k.candidates)), map[span]float64{}
	spanOf := func(c *candidate) (span, bool) {
		return span{c.start, c.end, c.value != nil}, c.column != nil && (c.value != nil || c.link.Tie == Kindred)
	}
	for i := range k.candidates {
		if s, ok := spanOf(&k.candidates[i]); ok {
			cues[i] = k.cue(&k.candidates[i])
			best[s] = max(best[s], cues[i])
		}
	}
	for i := range k.candidates {
		if s, ok := spanOf(&k.candidates[i]); ok {
			c := &k.candidates[i]
			c.score, c.link.Log = c.score+uncued*(best[s]-cues[i]), c.link.Log+uncued*(best[s]-cues[i])
		}
	}
}

var keyWords = set("id code number name key reference")

// roleWords returns the words of a link's name that say more than where it leads, as a mask: the "source" of
// source_airport_id.
func (l *Linker) roleWords(link *query.Link) (mask uint8) {
	plain := slices.Concat(l.tableNames[link.To.Index].words, l.columnNames[link.Target[0].Index].words)
	for i, word := range l.columnNames[link.Columns[0].Index].words {
		isPlain := slices.ContainsFunc(plain, func(w nameWord) bool { return w.root == word.root || abbreviates(word.root, w.root) })
		if word.text == "from" || word.text == "to" || !isPlain && !keyWords[word.root] && word.place != particleWord && word.place != tableWord {
			mask |= 1 << i
		}
	}
	return mask
}

// roles returns, for each link that has a role, the positions of the words that speak of it.
func (k *linking) roles() map[*query.Link][]int {
	roles := map[*query.Link][]int{}
	for _, link := range k.db.Links {
		n, mask := k.columnNames[link.Columns[0].Index], k.roleWords(link)
		if mask == 0 {
			continue
		}
		var said []int
		for _, u := range k.units[n] {
			if u.mask&mask != 0 && slices.Index(Ties, u.tie) <= slices.Index(Ties, Synonym) {
				said = append(said, u.start)
			}
		}
		for i, t := range k.tokens {
			if (t.Text == "from" || t.Text == "to") && n.words[0].text == t.Text {
				said = append(said, i)
			}
		}
		roles[link] = said
	}
	return roles
}

// Role reports whether a link's name says more than where it leads, and whether the question says that too.
func (l *Lattice) Role(link *query.Link) (hasRole, isSaid bool) {
	said, hasRole := l.roles[link]
	return hasRole, len(said) > 0
}

// LinkTo returns which of several links from one table to another the words beside a value of that one speak of, or nil.
func (l *Lattice) LinkTo(t *query.Table, value kb.Term) (cued *query.Link) {
	at := slices.IndexFunc(l.values, func(c candidate) bool { return c.table == t && c.value.Atoms[0].Const.Term.Equal(value) })
	best := 0.0
	for i := 0; i < len(t.Steps) && at >= 0; i++ {
		link := t.Steps[i].Link
		hasTwin := slices.ContainsFunc(t.Steps, func(s query.Step) bool { return s.Backward && s.Link != link && s.Link.From == link.From })
		if !t.Steps[i].Backward || !hasTwin || link.From == t {
			continue
		}
		for _, word := range l.roles[link] {
			// What follows a value is more often the cue of the next: "from Oslo to London".
			near := nearness(word, l.values[at].start, l.values[at].end)
			if word >= l.values[at].end {
				near /= 5
			}
			if near > best {
				cued, best = link, near
			}
		}
	}
	return cued
}

// Says reports whether the question has one of some words, in the singular.
func (l *Lattice) Says(roots ...string) bool {
	return slices.ContainsFunc(l.Roots, func(root string) bool { return slices.Contains(roots, root) })
}

// SaysExactly reports whether the question has a word in that very form.
func (l *Lattice) SaysExactly(word string) bool {
	return slices.ContainsFunc(l.Words, func(t Token) bool { return t.Text == word })
}
