package schema

import (
	"slices"
	"strings"

	"github.com/denote-db/denote/kb/table/internal/hint"
)

// chooseLabel finds what a person would call a row by. That is its Name, if it has one, and else
// text that says it is a name, however often it repeats.
func (t *Table) chooseLabel(tables []*Table) {
	if !t.Typed() && t.Key != nil && t.Key.Kind != Skip {
		t.Primary = []*Column{t.Key}
	}
	t.Label = slices.DeleteFunc(slices.Clone(t.Name), func(c *Column) bool {
		return c.Kind == Skip || t.Settings.Name == nil && c.refers() && c != t.Key
	})
	if len(t.Label) == 1 && t.Settings.Name == nil && t.Label[0].nameScore(tables) < certainName {
		c := t.Label[0]
		if better := t.best(func(c *Column) int { return c.labelScore(tables) }); !c.holdsNames() || better != nil && better.labelScore(tables) >= 4 {
			t.Label = nil
		}
	}
	if len(t.Label) > 0 || t.Settings.Name != nil {
		return
	}
	if c := t.best(func(c *Column) int { return c.labelScore(tables) }); c != nil {
		t.Label = []*Column{c}
	}
}

// holdsNames reports whether the cells could be what something is called, and are no dates, figures or remarks.
func (c *Column) holdsNames() bool {
	t := c.Table
	mereAddress := t.Typed() && c.says("address line") && !t.isCalled("address") && !t.Sense.Has(hint.Place)
	return !c.Reading.Closer && !c.says("date time duration other result score") && !mereAddress
}

func (c *Column) labelScore(tables []*Table) int {
	t := c.Table
	subject, suffixed := hint.CutEnding(c.Phrase, "name", "title")
	_, described := hint.CutEnding(c.Phrase, "description", "details")
	switch {
	case !c.isText() && c.Kind != ID || c.Prose || c.refers() || 2*c.Filled < t.Rows || !c.holdsNames():
	case c.Phrase == "name", suffixed && t.isCalled(subject):
		return 6
	case c.Kind == ID:
	case c.Phrase == "title", t.isCalled(c.Phrase):
		return 5
	case c.isAbout(tables) && (t.Key == nil || !suffixed), t.Key != nil && t.Sense.Has(hint.Event) && suffixed:
	case suffixed, strings.HasSuffix(c.Phrase, "name"):
		return 4
	case (described || c.Phrase == "description") && t.Key != nil && (len(t.Columns) <= 3 || c.Unique() && !t.Sense.Has(hint.Event) && len(t.References) <= 1):
		return 2
	case c == t.Key, c.Kind == Text && c.lookup(hint.Text).Has(hint.Person):
		return 1
	}
	return 0
}
