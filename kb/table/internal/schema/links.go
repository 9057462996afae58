package schema

import (
	"fmt"
	"slices"
	"strings"

	"github.com/denote-db/denote/kb/table/internal/hint"
)

// findLinks gives each column the best target that its header and its values agree on.
// A link that the user has made to a table with types is left to findReferences.
func findLinks(tables, all []*Table) error {
	for _, t := range tables {
		for _, c := range t.Columns {
			if slices.ContainsFunc(all, func(to *Table) bool { return to.Typed() && to.ID == t.Settings.Links[c.Phrase].Table }) {
				continue
			}
			to, err := c.chooseTarget(tables)
			if err != nil {
				return err
			}
			if to != nil {
				c.Link = &Link{To: to, Dangling: c.Distinct - c.overlap(to).values}
			}
		}
	}
	for _, t := range tables {
		t.linkSiblings()
		t.findOwner()
	}
	for _, t := range tables {
		t.settleLinks()
	}
	return nil
}

func (c *Column) chooseTarget(tables []*Table) (*Column, error) {
	wanted, forced := c.Table.Settings.Links[c.Phrase]
	if wanted.Table == None || c.Kind == Skip {
		return nil, nil
	}
	var best *Column
	highest := 0.0
	for _, t := range tables {
		if forced && t.ID != wanted.Table {
			continue
		}
		for _, to := range t.Columns {
			score := 0.0
			switch {
			case to == c || to.Kind == Skip:
			case !forced:
				score = c.linkScore(to)
			case to.Phrase == wanted.Column || wanted.Column == "" && to.isTarget():
				score = float64(c.overlap(to).cells)
			}
			if score > highest {
				best, highest = to, score
			}
		}
	}
	if forced && best == nil {
		return nil, fmt.Errorf("%s: no value of column %q identifies a row of %s; name the column with --link %s, or pass --link %s",
			c.Table.File, c.Title, wanted.Table, c.Flag(wanted.Table+".COLUMN"), c.Flag(None))
	}
	return best, nil
}

// isTarget reports whether a column's values could stand for its rows elsewhere.
func (c *Column) isTarget() bool {
	named := len(c.Table.Name) == 1 && c.Table.Name[0] == c
	return c == c.Table.Key || named && c.nearlyUnique() || c.Unique() && (c.Kind == ID || c.isText())
}

// Degrees to which a header says that a column refers to a table.
const (
	unrelated = iota
	hinted    // a role that such a row could have: a manager or an assignee among employees
	alike     // a synonym of its noun, or the header of the column it would refer to
	named     // its noun
)

// linkScore is 0 where c does not refer to the column. Small whole numbers are in every column
// of keys, so they need a header that says where they lead; text can speak for itself.
func (c *Column) linkScore(to *Column) float64 {
	t, target := c.Table, to.Table
	digits := c.profile.wholeNumbers()
	identifies := to == target.Key || slices.Contains(target.Name, to)
	if !to.isTarget() || c.Kind != ID && !c.isText() && (c.Kind != Number || !digits) ||
		t == target && (c == t.Key || slices.Contains(t.Name, c) || !identifies) {
		return 0
	}
	if (c == t.Key || slices.Contains(t.Name, c)) && !c.mayExtend(target) {
		return 0
	}
	affinity := c.affinity(to)
	if digits && affinity == unrelated || !identifies && affinity < alike || !identifies && to.isAbout([]*Table{t}) {
		return 0
	}
	o := c.overlap(to)
	share := max(float64(o.values)/float64(c.Distinct), float64(o.cells)/float64(c.Filled))
	needed := [...]float64{unrelated: 0.8, hinted: 0.8, alike: 0.5, named: 0.3}[affinity]
	if share < needed || affinity == unrelated && o.values < 2 && c.Distinct > 1 || !identifies && affinity < named && c.Kind != ID {
		return 0
	}
	if identifies {
		share += 0.5
	}
	return float64(2*affinity) + share + float64(o.values)/float64(to.Distinct)/10
}

// mayExtend reports whether the column that identifies a table's rows may also refer to target's.
// Of two tables that list the same things, the one that is named after them, or else the fuller, owns them.
func (c *Column) mayExtend(target *Table) bool {
	t := c.Table
	referent := hint.Singular(c.Referent())
	switch {
	case referent == t.Noun || t.Noun == target.Noun:
		return false
	case referent == target.Noun || strings.HasPrefix(t.Noun, target.Noun+" ") && (len(t.Name) == 0 || slices.Contains(t.Name, c)):
		return true
	case referent == "" || !target.isCalled(referent):
		return false
	case (len(t.Name) == 0) != (len(target.Name) == 0):
		return len(t.Name) == 0
	}
	return t.Rows < target.Rows || t.Rows == target.Rows && t.ID > target.ID
}

func (c *Column) affinity(to *Column) int {
	t, target, referent := c.Table, to.Table, hint.Singular(c.Referent())
	role, _ := hint.Lookup(hint.Text, referent, 0)
	if _, done := hint.VerbOfParticiple(strings.TrimSuffix(referent, " by")); done && strings.HasSuffix(referent, " by") {
		role.Traits |= hint.Person
	}
	_, head := hint.Lookup(hint.Row, referent, 0)
	switch {
	case c.Kind == Number && (c.lookup(hint.Number).Known || hint.IsPlural(c.Phrase)): // a count of employees
	case t == target && role.Has(hint.Superior), t == target && strings.HasPrefix(referent, "parent "):
		return alike
	case t == target && !strings.HasSuffix(referent, " "+t.Noun):
	case target.isCalled(referent), strings.HasSuffix(referent, " "+target.Noun):
		return named
	case referent == "" && strings.HasPrefix(t.Noun, target.Noun+" ") && c == t.Key:
		return named
	case referent == "":
	case c.Phrase == to.Phrase, slices.Contains(target.Sense.Nouns, referent), slices.Contains(target.Sense.Nouns, head),
		slices.ContainsFunc(role.Nouns, func(noun string) bool { return hint.LastWord(noun) == target.Noun }),
		c.Kind == ID && len(referent) >= 3 && strings.HasPrefix(target.Noun, referent):
		return alike
	case role.Has(hint.Staff) && target.Sense.Has(hint.Staff):
		return alike
	case role.Has(hint.Person) && target.Sense.Has(hint.Person), role.Has(hint.Place) && target.Sense.Has(hint.Place) && c.Kind == ID && !role.Has(hint.Code):
		return hinted
	}
	return unrelated
}

// linkSiblings links an identifier whose header says nothing, if the table has two links to one
// table already and that has all its values: the winner, beside a home team and an away team.
func (t *Table) linkSiblings() {
	for _, c := range t.Columns {
		_, decided := t.Settings.Links[c.Phrase]
		if decided || c.Link != nil || c == t.Key || hint.LastWord(c.Phrase) != "id" {
			continue
		}
		seen := map[*Column]bool{}
		for _, sibling := range t.Columns {
			if link := sibling.Link; link != nil && seen[link.To] && c.overlap(link.To).values == c.Distinct {
				c.Link = &Link{To: link.To}
				break
			} else if link != nil {
				seen[link.To] = true
			}
		}
	}
}

// findOwner makes t an extension of another table if it has a row for each of some of that
// table's rows, and nothing of its own to identify them by.
func (t *Table) findOwner() {
	links := slices.DeleteFunc(slices.Clone(t.Columns), func(c *Column) bool { return c.Link == nil })
	for _, c := range links {
		target := c.Link.To.Table
		ownName := len(t.Name) > 0 && t.Name[0] != c && (t.Settings.Name != nil || t.Name[0].nameScore(nil) >= certainName)
		joins := len(links) > 1 && len(links) == len(t.Columns) || t.Sense.Has(hint.Event) && len(links) > 1
		onePerRow := c.Unique() || 20*c.Distinct >= 19*t.Rows && !t.Sense.Has(hint.Event) // a few repeats are slips
		if onePerRow && target != t && target.Extends == nil && (t.Key == nil || t.Key == c) && !joins &&
			(!ownName || t.Key == c) && (c.index == 0 || len(links) == 1) {
			t.Extends, t.Name, t.Key = c, nil, nil
			return
		}
	}
}

// settleLinks notes dangling links, and takes away a name or a key that turned out to be a link.
func (t *Table) settleLinks() {
	if t.Extends != nil && t.Owner().Extends != nil { // the owner became an extension later
		t.Extends = nil
	}
	t.Name = slices.DeleteFunc(t.Name, func(c *Column) bool { return c.Link != nil && t.Settings.Name == nil })
	for _, c := range t.Columns {
		if c.Link != nil && c.Kind == Number {
			c.Kind = ID
		}
		if c.Link != nil && c.Link.Dangling > 0 {
			verb := "are"
			if c.Link.Dangling == 1 {
				verb = "is"
			}
			t.notef("%d of the %d values of %q %s not in %s", c.Link.Dangling, c.Distinct, c.Title, verb, c.Link.To.Table.Origin())
		}
	}
}
