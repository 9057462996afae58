package schema

import (
	"slices"
	"strings"

	"github.com/denote-db/denote/kb/table/internal/cell"
	"github.com/denote-db/denote/kb/table/internal/hint"
)

// inferReferences adds the references that nobody declared, where either end has types.
func inferReferences(tables []*Table) {
	var targets []*Column
	for _, t := range tables {
		for _, c := range t.Columns {
			if c.identifies(tables) {
				targets = append(targets, c)
			}
		}
	}
	for _, t := range tables {
		for _, to := range tables {
			t.inferComposite(to)
		}
		for _, c := range t.Columns {
			if c.refers() && !c.refersAmiss() || c.isDecided() || c.Kind == Skip || c.Kind == YesNo || c.Kind == List || c.Prose {
				continue
			}
			var best *Column
			highest := 0.0
			for _, to := range targets {
				if !t.Typed() && !to.Table.Typed() {
					continue
				}
				if score := c.referenceScore(to); score > highest && !to.leadsTo(c, maxSteps) && (!c.refers() || c.nameAffinity(to) == named) {
					best, highest = to, score
				}
			}
			t.refer([]*Column{c}, []*Column{best}, false)
		}
	}
	joinIslands(tables)
}

// maxSteps bounds the search for a cycle of references.
const maxSteps = 4

// refersAmiss reports whether the column is declared to refer to its own table, under a header that does not say so.
func (c *Column) refersAmiss() bool {
	return c.Table.Typed() && !slices.ContainsFunc(c.Table.References, func(r *Reference) bool {
		return r.Columns[0] == c && (r.To() != c.Table || c.nameAffinity(r.Target[0]) > unrelated)
	})
}

// joinIslands links tables that nothing else connects, where they have a column of one name, with the same
// values, that comes close to identifying the rows of one: the classroom of pupils and of teachers.
func joinIslands(tables []*Table) {
	for _, t := range tables {
		for _, to := range tables {
			if !t.Typed() || t.Rows < to.Rows || t.reaches(to, tables, map[*Table]bool{}) {
				continue
			}
			for _, c := range t.Columns {
				target := to.first(func(other *Column) bool { return other.letters() == c.letters() })
				if target != nil && !c.isDecided() && c.Referent() != "" && c.Distinct > 2 && !c.Unique() && 4*target.Distinct >= 3*to.Rows &&
					(c.Kind == ID || c.Kind == Category || c.Kind == Number && !c.lookup(hint.Number).Known && !c.profile.fractions) &&
					target.Filled > 0 && c.share(target) == 1 && target.share(c) >= 0.75 {
					t.refer([]*Column{c}, []*Column{target}, false)
					break
				}
			}
		}
	}
}

// reaches reports whether references, followed either way, connect two tables.
func (t *Table) reaches(goal *Table, tables []*Table, seen map[*Table]bool) bool {
	seen[t] = true
	return t == goal || slices.ContainsFunc(tables, func(next *Table) bool {
		return !seen[next] && (t.refersTo(next) || next.refersTo(t)) && next.reaches(goal, tables, seen)
	})
}

func (t *Table) refersTo(to *Table) bool {
	return slices.ContainsFunc(t.References, func(r *Reference) bool { return r.To() == to })
}

// identifies reports whether the column's values could stand for its rows elsewhere.
func (c *Column) identifies(tables []*Table) bool {
	t := c.Table
	if c != t.Key && slices.ContainsFunc(t.References, func(r *Reference) bool { return slices.Contains(r.Columns, c) }) {
		return false
	}
	if c == t.Key || c.Filled > 0 && c.Unique() && (c.Kind == ID || c.isText() && !c.Prose) {
		return true
	}
	return slices.ContainsFunc(tables, func(from *Table) bool {
		return slices.ContainsFunc(from.References, func(r *Reference) bool { return len(r.Target) == 1 && r.Target[0] == c })
	})
}

// leadsTo reports whether at most so many references lead from the column to the other.
func (c *Column) leadsTo(other *Column, steps int) bool {
	return c == other || steps > 0 && slices.ContainsFunc(c.Table.References, func(r *Reference) bool {
		return len(r.Columns) == 1 && r.Columns[0] == c && r.Target[0].leadsTo(other, steps-1)
	})
}

// inferComposite links a table that has all the columns of another's key, by name.
func (t *Table) inferComposite(to *Table) {
	if len(to.Primary) < 2 || t == to || t.refersTo(to) || to.refersTo(t) {
		return
	}
	var columns []*Column
	for _, key := range to.Primary {
		c := t.first(func(c *Column) bool { return c.letters() == key.letters() })
		if c == nil || c.isDecided() || c.share(key) < 0.9 {
			return
		}
		columns = append(columns, c)
	}
	// Two tables of figures for the same things and times do not refer to each other.
	if slices.ContainsFunc(to.Primary, func(key *Column) bool {
		return !key.refers() && key.Kind != Year && key.Kind != Date && key.Kind != Number
	}) {
		t.refer(columns, to.Primary, false)
	}
}

// letters returns the header without case and punctuation, under which StuID is stu_id.
func (c *Column) letters() string {
	return strings.ReplaceAll(hint.Identifier(cell.Fold(c.Title)), "_", "")
}

// share returns the part of the column's values, or of its cells, that the other has. It is 1 where either is empty.
func (c *Column) share(other *Column) float64 {
	if c.Filled == 0 || other.Filled == 0 {
		return 1
	}
	o := c.overlap(other)
	return max(float64(o.values)/float64(c.Distinct), float64(o.cells)/float64(c.Filled))
}

// referenceScore is 0 where c does not refer to the column. Small whole numbers are in every
// column of keys, so they need a header that says where they lead; text can speak for itself.
func (c *Column) referenceScore(to *Column) float64 {
	t, target := c.Table, to.Table
	isKey := to == target.Key
	if c == to || t == target && (c == t.Key || !isKey || !c.isCoded() && c.Kind != to.Kind) || c.Kind == Date || to.Kind == Date {
		return 0
	}
	affinity := c.nameAffinity(to)
	ownKey := c == t.Key || t.Key == nil && slices.Contains(t.Name, c) && c.Unique()
	if ownKey && (affinity < alike || c.namesOwnTable() || !target.isCalled(c.Referent()) && c.letters() != to.letters() || t.isCalled(c.Referent()) && strings.HasSuffix(t.Noun, c.Referent())) || !isKey && c.Numeric && (affinity < alike || affinity < named && c.Unique()) {
		return 0
	}
	if c.Filled == 0 || to.Filled == 0 {
		if affinity < alike || !isKey || !c.isCoded() || c.Kind != to.Kind {
			return 0
		}
		return float64(2 * affinity)
	}
	share, o := c.share(to), c.overlap(to)
	needed := [...]float64{unrelated: 0.9, hinted: 0.9, alike: 0.5, named: 0.2}[affinity]
	switch {
	case share < needed, ownKey && affinity < named && t.Rows > target.Rows:
		return 0
	case affinity == unrelated && (c.profile.numbers[cell.Point].good > 0 && !c.sharesLongCodes(to) || o.values < 3 || !isKey && !slices.Contains(target.Name, to)):
		return 0
	case !isKey && affinity < named && c.Kind != ID && !slices.Contains(target.Name, to):
		return 0
	case isKey:
		share += 0.5
	}
	return float64(2*affinity) + share + float64(o.values)/float64(to.Distinct)/10
}

// sharesLongCodes reports whether the numbers of a key are too sparse for another column to hit them by chance.
func (c *Column) sharesLongCodes(to *Column) bool {
	p := to.profile
	return to.Kind == ID && c.Kind != Year && !c.lookup(hint.Number).Known && p.min >= 100 && p.max-p.min > 20*float64(to.Distinct)
}

func (c *Column) namesOwnTable() bool {
	referent := hint.Singular(c.Referent())
	return referent == "" || referent == c.Table.Noun
}

// nameAffinity is the degree to which the header says that the column refers to the other.
func (c *Column) nameAffinity(to *Column) int {
	t, target := c.Table, to.Table
	own, theirs := c.letters(), to.letters()
	referent := hint.Singular(c.Referent())
	specific := to.Referent() != "" && len(theirs) > 2 // not just "id" or "name"
	table := strings.ReplaceAll(target.Noun, " ", "")
	switch {
	case c.Kind == Number && (c.lookup(hint.Number).Known || hint.IsPlural(c.Phrase) || strings.HasPrefix(c.Phrase, "number of ")) && own != theirs:
		return unrelated
	case referent == target.Noun && (to == target.Key || !c.Numeric), own == table+theirs, own == theirs && specific && to.namesOwnTable():
		return named
	case own == theirs && specific:
		return alike
	case specific && to == target.Key && (strings.HasSuffix(own, theirs) || strings.HasPrefix(own, theirs) && len(own) <= len(theirs)+2):
		return alike
	case to != target.Key && !slices.Contains(target.Name, to):
		return unrelated
	case t != target && c.Kind == ID && to.Kind == ID && len(referent) >= 3 && strings.HasPrefix(to.Referent(), referent):
		return alike
	}
	return min(alike, c.affinity(to))
}
