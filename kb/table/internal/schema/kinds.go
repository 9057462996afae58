package schema

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/denote-db/denote/kb/table/internal/cell"
	"github.com/denote-db/denote/kb/table/internal/hint"
)

// decideKinds gives each column its kind, and the error lists the cells that do not fit.
func (t *Table) decideKinds() error {
	for _, c := range t.Columns {
		if c.Kind = c.chosenKind(); c.Kind == "" {
			c.Kind = c.guessKind()
		}
	}
	var problems []error
	for _, c := range t.Columns {
		p := c.profile
		switch c.Kind {
		case Number, Year:
			c.Numeric = true
			problems = append(problems, c.chooseMark())
			if c.Unit == "" && len(p.units) > 0 {
				c.Unit = p.units[0]
			}
		case Date:
			problems = append(problems, c.chooseOrder())
		case YesNo:
			problems = append(problems, c.refusal(p.yesNo, "yes or no"))
		case ID:
			c.Numeric = p.wholeNumbers() && !p.codes && p.twoNumbers.line == 0
		case List:
			c.separator = cmp.Or(c.listSeparator(), ",")
		case Text:
			c.Prose = p.bytes > 60*p.filled || c.lookup(hint.Text).Has(hint.Prose) && p.bytes > 25*p.filled
		}
	}
	return errors.Join(problems...)
}

// chosenKind returns the Kind that the user's choice amounts to, or "".
func (c *Column) chosenKind() Kind {
	kind := c.Table.Settings.Kinds[c.Phrase]
	if kind == Time || kind == Duration {
		return Text
	}
	return kind
}

func (c *Column) lookup(section hint.Section) hint.Sense {
	sense, _ := hint.Lookup(section, c.Phrase, 0)
	return sense
}

var idWords = []string{"id", "key", "code", "number", "ref", "uuid", "guid", "identifier", "pk", "fk"}

// sortsOfName say which name a column holds, and not whose.
var sortsOfName = strings.Fields("first last middle given family full short long nick maiden common scientific latin " +
	"official legal display user file brand local native english")

// isCoded reports whether the header announces an identifier.
func (c *Column) isCoded() bool {
	first, _, _ := strings.Cut(c.Phrase, " ")
	return slices.Contains(idWords, hint.LastWord(c.Phrase)) || first == "id" || c.lookup(hint.Text).Has(hint.Code)
}

// Subject returns what a column is about: "city" for "city", "city name" and "city id".
func (c *Column) Subject() string {
	subject, _ := hint.CutEnding(c.Phrase, "name")
	switch {
	case c.Link != nil || c.Kind == List && c.Referent() != "":
		return hint.Singular(c.Referent())
	case slices.Contains(sortsOfName, subject):
		return c.Phrase
	}
	return subject
}

// Referent returns the header without the word that makes it a reference, or "" if that is all it is.
func (c *Column) Referent() string {
	if slices.Contains(idWords, c.Phrase) || c.Phrase == "name" {
		return ""
	}
	subject, _ := hint.CutEnding(c.Phrase, append([]string{"name"}, idWords...)...)
	return strings.TrimPrefix(strings.TrimPrefix(subject, "id "), "fk ")
}

// saysDate reports whether the header announces a date.
func (c *Column) saysDate() bool {
	return slices.ContainsFunc(strings.Fields(c.Phrase), func(word string) bool {
		return word == "date" || word == "birthday" || word == "deadline"
	}) && !c.isCoded() && !strings.Contains(c.Phrase, "to date")
}

func (c *Column) guessKind() Kind {
	p := c.profile
	numbers, dates := p.numbers[p.bestMark()], p.dates[p.bestOrder()]
	_, quantity := hint.Lookup(hint.Number, c.Phrase, 0)
	named := hint.LastWord(c.Phrase) == "name" || c.Phrase == "title"
	switch {
	case p.filled == 0:
		return Skip
	case p.filled == p.placeholders:
		return Category
	case p.yesNo.bad == 0 && (p.wordy || quantity == "" && !c.isCoded() && !hint.IsPlural(c.Phrase) && !c.lookup(hint.Text).Known),
		p.yesNo.bad == 0 && (hint.Exactly(hint.Flag, c.Phrase, 0).Known || strings.HasPrefix(c.Phrase, "is ") || strings.HasPrefix(c.Phrase, "has ")):
		return YesNo
	case c.isCoded():
		return ID
	case named:
	case dates.good > 0 && dates.bad == 0,
		dates.good > dates.bad && c.lookup(hint.Date).Known,
		dates.nearlyAll() && !c.lookup(hint.Text).Known,
		c.saysDate() && p.digitDates.good > p.digitDates.bad && (dates.good > 0 || p.max > 9999):
		return Date
	case p.codes && numbers.bad == 0 && quantity == "" && p.max > 99:
		return ID
	case c.mixesUnits():
	case p.wholeNumbers() && p.max >= 1000 && p.max <= 2200 && (p.min >= 1000 || hint.LastWord(c.Phrase) == "year") && c.saysYear(quantity != ""):
		return Year
	case numbers.bad == 0,
		quantity != "" && numbers.good > numbers.bad && !c.lookup(hint.Text).Known,
		numbers.nearlyAll() && !c.lookup(hint.Text).Known:
		return Number
	}
	return c.guessTextKind()
}

func (c *Column) guessTextKind() Kind {
	p := c.profile
	sense, _ := hint.Lookup(hint.Text, c.Subject(), hint.Person)
	switch {
	case p.spellings == nil || sense.Has(hint.Contact) || p.bytes > 60*p.filled && c.listSeparator() == "":
		return Text
	case c.listSeparator() != "" && !sense.Has(hint.Prose):
		return List
	case 3*c.Distinct <= 2*c.Filled || sense.Known && !sense.Has(hint.Prose):
		return Category
	}
	return Text
}

// saysYear reports whether four-digit numbers under this header are years.
func (c *Column) saysYear(isQuantity bool) bool {
	if slices.Contains(strings.Fields(c.Phrase), "year") && !strings.Contains(c.Phrase, "per year") || c.saysDate() {
		return true
	}
	_, participle := hint.VerbOfParticiple(strings.Fields(c.Phrase)[0])
	return !isQuantity && (c.lookup(hint.Date).Known || participle || c.Phrase == "season" || c.Phrase == "cohort")
}

func (c *Column) mixesUnits() bool {
	meant := map[string]bool{}
	for _, unit := range c.profile.units {
		meant[hint.Union(hint.Exactly(hint.Unit, unit, 0).Nouns, []string{hint.Singular(unit)})[0]] = true
	}
	numbers := c.profile.numbers[c.profile.bestMark()]
	return len(meant) > 1 && numbers.bad == 0
}

// listSeparator returns what parts the items in a cell, if splitting there shows values that
// cells share. A comma needs a plural header too, or "Portland, OR" would be a list.
func (c *Column) listSeparator() string {
	for _, separator := range []string{"|", ";", ","} {
		items, uses, split := map[string]bool{}, 0, 0
		for id := range c.profile.spellings {
			parts := strings.Split(id, separator)
			for _, part := range parts {
				items[strings.TrimSpace(part)] = true
			}
			if uses += len(parts); len(parts) > 1 {
				split++
			}
		}
		announced := hint.IsPlural(c.Phrase) || c.lookup(hint.Text).Has(hint.Kind) || c.Phrase == "cast"
		if split > 0 && (c.Kind == List || 5*split >= c.Distinct && len(items) < uses && (announced || separator != ",")) {
			return separator
		}
	}
	return ""
}

func (p *profile) wholeNumbers() bool {
	return p.numbers[cell.Point].bad == 0 && p.numbers[cell.Point].good > 0 && !p.fractions && len(p.units) == 0
}
