package schema

import (
	"cmp"
	"slices"
	"strings"

	"github.com/denote-db/denote/kb/table/internal/cell"
	"github.com/denote-db/denote/kb/table/internal/hint"
)

// readNoun takes the table's noun from the user or from the file's name.
func (t *Table) readNoun() {
	noun, edition := hint.ReadFileName(t.fileName())
	if t.Settings.Noun != "" {
		noun, edition = hint.Singular(hint.ReadHeader(t.Settings.Noun).Phrase), ""
	}
	t.Edition = edition
	t.setNoun(noun)
}

func (t *Table) setNoun(noun string) {
	sense, head := hint.Lookup(hint.Row, noun, 0)
	if t.Noun = noun; head != noun { // a "rental car" is a car, whatever else a car is called
		sense.Nouns = hint.Union([]string{hint.LastWord(noun)}, sense.Nouns)
	}
	if !sense.Has(hint.Collective) {
		sense.Nouns = hint.Union([]string{noun}, sense.Nouns)
	}
	sense.Nouns = hint.Union(sense.Nouns, []string{noun})
	t.Sense = sense
}

// disownBorrowedNoun keeps the rows of playlist_tracks from being called tracks, where there is a table of those.
func (t *Table) disownBorrowedNoun(tables []*Table) {
	borrowed := slices.ContainsFunc(tables, func(other *Table) bool { return other.Noun != "" && strings.HasSuffix(t.Noun, " "+other.Noun) })
	if borrowed && !hint.Exactly(hint.Row, t.Noun, 0).Known {
		t.Sense = hint.Sense{Nouns: []string{t.Noun}}
	}
}

// isCalled reports whether a phrase is the table's noun, the end of it, or short for it.
func (t *Table) isCalled(phrase string) bool {
	phrase = hint.Singular(phrase)
	return phrase != "" && (phrase == t.Noun || strings.HasSuffix(t.Noun, " "+phrase) ||
		len(t.Name) == 1 && phrase == t.Name[0].Referent() || t.Key != nil && phrase == t.Key.Referent())
}

// isAbout reports whether a column's header names one of the other tables.
func (c *Column) isAbout(tables []*Table) bool {
	referent := hint.Singular(c.Referent())
	return slices.ContainsFunc(tables, func(t *Table) bool {
		return t != c.Table && t.Noun != "" && (referent == t.Noun || strings.HasSuffix(referent, " "+t.Noun))
	})
}

// Unique reports whether every row has a value of its own.
func (c *Column) Unique() bool { return c.Distinct == c.Table.Rows }

// nearlyUnique allows for the few repeated and missing keys of a real table.
func (c *Column) nearlyUnique() bool { return 10*c.Distinct >= 9*c.Table.Rows }

func (c *Column) isText() bool { return c.Kind == Text || c.Kind == Category }

// best returns the column with the highest score above 0, the first on a tie.
func (t *Table) best(score func(*Column) int) *Column {
	var best *Column
	highest := 0
	for _, c := range t.Columns {
		if s := score(c); s > highest && c.Kind != Skip {
			best, highest = c, s
		}
	}
	return best
}

func (t *Table) chooseKey(tables []*Table) {
	if t.Settings.Key != "" {
		t.Key = t.Column(t.Settings.Key)
	} else {
		t.Key = t.best(func(c *Column) int { return c.keyScore(tables) })
	}
	if t.Key == nil {
		return
	}
	if t.Key.Kind == Number && t.Settings.Kinds[t.Key.Phrase] == "" {
		t.Key.Kind = ID
	}
	if !t.Key.Unique() {
		t.notef("%q is repeated or empty in %d rows, which stay distinct; a link goes to the first", t.Key.Title, t.Rows-t.Key.Distinct)
	}
}

func (c *Column) keyScore(tables []*Table) int {
	t, referent := c.Table, c.Referent()
	switch {
	case !c.nearlyUnique():
	case c.Kind == ID && (referent == "" || t.isCalled(referent)) && c.Unique():
		return 5
	case c.Kind == ID && (referent == "" || t.isCalled(referent)):
		return 3
	case c.Kind == Number && c.index == 0 && c.Unique() && c.numbersRows():
		return 2
	case c.Kind != ID || !c.Unique() || c.isAbout(tables) || c.lookup(hint.Text).Has(hint.Contact):
	case c.index == 0:
		return 4
	case !c.Numeric && c.Referent() == c.Phrase && !strings.Contains(c.Phrase, "zip") && !strings.HasPrefix(c.Phrase, "post"):
		return 1 // an ISBN or an SKU
	}
	return 0
}

// numbersRows reports whether a column of different numbers, under a header that does not say so,
// is there to tell rows apart: it counts them, or its header is short for an id, as "sid" is.
func (c *Column) numbersRows() bool {
	t, p := c.Table, c.profile
	if !p.wholeNumbers() || c.lookup(hint.Number).Known || hint.IsPlural(c.Phrase) {
		return false
	}
	counts := t.Rows > 3 && p.max-p.min < float64(t.Rows)*1.2
	return counts || c.Title == "" || t.isCalled(c.Phrase) || strings.HasSuffix(c.Phrase, "id") || strings.HasSuffix(c.Phrase, "no")
}

func (t *Table) chooseName(tables []*Table) {
	withTrait := func(trait hint.Traits) *Column {
		return t.first(func(c *Column) bool { return c.isText() && c.lookup(hint.Text).Has(trait) && !c.isAbout(tables) })
	}
	first, last := withTrait(hint.FirstName), withTrait(hint.LastName)
	column := t.best(func(c *Column) int { return c.nameScore(tables) })
	model, maker := t.Column("model"), t.first(func(c *Column) bool {
		return c.isText() && slices.Contains([]string{"make", "brand", "manufacturer"}, c.Phrase)
	})
	switch {
	case t.Settings.Name != nil:
		for _, phrase := range t.Settings.Name {
			if c := t.Column(phrase); c != nil {
				t.Name = append(t.Name, c)
			}
		}
	case column != nil && column.Phrase == "name" && first == nil && last != nil:
		t.Name = []*Column{column, last}
	case column != nil && column.nameScore(tables) >= certainName:
		t.Name = []*Column{column}
	case t.Sense.Has(hint.Event) && t.Key != nil && first != nil: // whose order it is, not what it is called
	case first != nil && last != nil:
		t.Name = []*Column{first, last}
	case model != nil && maker != nil && !model.nearlyUnique() && !t.Sense.Has(hint.Event):
		t.Name = []*Column{maker, model}
	case cmp.Or(column, last, first) != nil:
		t.Name = []*Column{cmp.Or(column, last, first)}
	}
	if first != nil && slices.Contains(t.Name, first) {
		t.Sense.Traits |= hint.Person
	}
	t.adoptHeaderNoun()
}

// certainName is the score of a header that says it names the row.
const certainName = 5

func (c *Column) nameScore(tables []*Table) int {
	t, sense := c.Table, c.lookup(hint.Text)
	subject, suffixed := hint.CutEnding(c.Phrase, "name", "title")
	varied, event := 2*c.Distinct > t.Rows, t.Sense.Has(hint.Event)
	dependent := t.Key == nil && t.Columns[0].Kind == ID && t.Columns[0].isAbout(tables) // its rows are about another table's
	switch {
	case !c.isText() && c.Kind != List || 2*c.Filled < t.Rows || c.Prose || sense.Has(hint.FirstName|hint.LastName):
	case c.Phrase == "name" && (varied || !event), c.Phrase == "full name":
		return 9
	case suffixed && strings.HasPrefix(t.Noun, subject), t.isCalled(subject) && (suffixed || varied && !dependent), subject == "common", subject == "display":
		return 8
	case c.isAbout(tables):
	case slices.Contains(t.Sense.Nouns, subject) && varied && !dependent:
		return 7
	case c.Phrase == "title" && varied && !t.Sense.Has(hint.Person):
		return 6
	case slices.Contains([]string{"subject", "headline", "label", "username", "user name", "model"}, c.Phrase) && varied && (!event || c.Phrase != "model"):
		return 4
	case event || dependent:
	case suffixed && (c.nearlyUnique() || c.Kind == Text):
		return 3
	case c.Kind == Text && !sense.Known:
		return 1
	case !c.nearlyUnique():
	case c.Phrase == "description" && t.Key != nil && len(t.Columns) <= 3: // a table of codes
		return 2
	case sense.Has(hint.Contact) && sense.Has(hint.Place) && !t.Sense.Has(hint.Person): // an address
		return 2
	case sense.Has(hint.Contact|hint.Prose) || t.Key != nil && !t.Key.Numeric && sense.Known && t.Sense.Known:
	case c == t.first((*Column).isText) && (c.index == 0 || !sense.Known || !t.Sense.Known):
		return 1
	}
	return 0
}

// adoptHeaderNoun lets the naming or key column say what a row is, where the file's name does
// not: the rows of population.csv or data.csv with a column "Country" are countries.
func (t *Table) adoptHeaderNoun() {
	var noun string
	if len(t.Name) == 1 && t.Name[0].nearlyUnique() {
		noun = t.Name[0].Referent()
	}
	if slices.Contains(sortsOfName, noun) || t.Noun != noun && strings.HasPrefix(t.Noun, noun) || slices.Contains([]string{"", "title", "description", "label", "subject", "headline", "surname", "address", "street address"}, noun) {
		if noun = ""; t.Key != nil && t.Key.Referent() != t.Key.Phrase && !t.Sense.Known {
			noun = t.Key.Referent()
		}
	}
	noun = hint.Singular(noun)
	measured := t.first(func(c *Column) bool {
		return c.Kind == Number && hint.Singular(c.Phrase) == t.Noun && len(t.Name) > 0
	})
	traits := t.Sense.Traits
	switch {
	case t.Settings.Noun != "":
	case t.Noun == "" || measured != nil && noun != "":
		fallback := "record"
		if traits.Has(hint.Person) {
			fallback = "person"
		}
		t.setNoun(cmp.Or(noun, fallback))
		t.Sense.Traits |= traits & hint.Person
	case !t.Sense.Known && hint.Exactly(hint.Row, noun, 0).Known:
		fileNoun := t.Noun
		t.setNoun(noun)
		t.Noun, t.Sense.Nouns = fileNoun, hint.Union(t.Sense.Nouns, []string{fileNoun})
	case len(t.Name) == 1 && !strings.HasPrefix(noun, "column ") && !cell.IsNull(noun):
		t.Sense.Nouns = hint.Union(t.Sense.Nouns, []string{noun})
	}
	if len(t.Name) == 0 && t.Key == nil && strings.Contains(t.Noun, " ") { // a book author is a pair, not a person
		t.Sense.Traits &^= hint.Person | hint.Staff
	}
	switch {
	case t.Sense.Has(hint.Person):
	case len(t.Name) == 0 && !t.Sense.Known && t.first(func(c *Column) bool { return c.Kind == Date }) != nil:
		t.Sense.Traits |= hint.Event
	case !t.Sense.Has(hint.Event):
		t.Sense.Traits |= hint.Thing
	}
}
