package schema

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/denote-db/denote/kb/table/internal/cell"
	"github.com/denote-db/denote/kb/table/internal/hint"
	"github.com/denote-db/denote/kb/table/internal/sheet"
)

// maxQuotedBytes is the mean length above which the values of a source with types are prose.
const maxQuotedBytes = 100

// decideTypedKinds gives each column of a source with types its kind. Only a kind that the user has chosen can fail.
func (t *Table) decideTypedKinds() error {
	var problems []error
	for _, c := range t.Columns {
		p := c.profile
		if c.Kind = c.chosenKind(); c.Kind == "" {
			c.Kind = c.guessTypedKind()
		}
		switch c.Kind {
		case Number, Year:
			c.Numeric = true
			problems = append(problems, c.refusal(p.numbers[cell.Point], "a number"))
		case Date:
			c.order, _ = c.plainOrder()
			problems = append(problems, c.refusal(p.digitDates, "a date"))
		case YesNo:
			problems = append(problems, c.refusal(p.yesNo, "yes or no"))
		case ID:
			c.Numeric = p.numerals == p.filled && (c.declared() == sheet.Number || p.filled > 0 && !p.fractions && !c.isDialled())
		case List:
			c.separator = cmp.Or(c.listSeparator(), ",")
		case Text:
			c.Prose = p.bytes > maxQuotedBytes*p.filled
		}
	}
	return errors.Join(problems...)
}

// IsOrdered reports whether the order of the rows is the source's own.
func (t *Table) IsOrdered() bool { return !t.Typed() || !t.sheet.Declared.Unordered }

func (c *Column) declared() sheet.Type { return c.Table.sheet.Declared.Types[c.index] }

func (c *Column) declaredNumber() bool { return c.Table.Typed() && c.declared() == sheet.Number }

// isDialled reports whether the header announces digits that are read one by one: a phone number or a postcode.
func (c *Column) isDialled() bool {
	return c.says("phone telephone mobile fax zip zipcode postcode postal") && (c.isCoded() || !c.lookup(hint.Number).Known)
}

// plainOrder returns the order of day and month, and whether the column, the flag or the table's other columns settle it.
func (c *Column) plainOrder() (cell.Order, bool) {
	orders := c.orders()
	if at := slices.IndexFunc(orders, func(o cell.Order) bool { return o.String() == c.Table.Settings.Dates }); at >= 0 {
		return orders[at], true
	}
	if len(orders) == 1 || c.profile.twoDates.line == 0 {
		return orders[0], true
	}
	for _, other := range c.Table.Columns {
		if theirs := other.orders(); other.profile.dates[theirs[0]].nearlyAll() && len(theirs) == 1 && slices.Contains(orders, theirs[0]) {
			return theirs[0], true
		}
	}
	return orders[0], c.profile.dateTraits.Dotted
}

func (c *Column) guessTypedKind() Kind {
	p, declared := c.profile, c.declared()
	if p.filled == 0 {
		return c.guessEmptyKind()
	}
	order, settled := c.plainOrder()
	dates, others := p.dates[order], p.filled-p.numerals-p.placeholders-p.nulls
	numeric := p.numerals > 0 && (others == 0 || !p.codes && (declared == sheet.Number && p.numerals > others || p.numerals >= 9*others))
	_, quantity := hint.Lookup(hint.Number, c.Phrase, 0)
	whole := numeric && !p.fractions
	switch {
	case p.yesNo.good == p.filled && c.saysYesNo():
		return YesNo
	case dates.good > 0 && settled && (dates.bad == p.nulls || dates.nearlyAll() || declared == sheet.Date && dates.good > dates.bad):
		return Date
	case whole && p.min >= 1000 && p.max <= 2200 && (declared == sheet.Year || declared == sheet.Date || !c.isCoded() && c.saysYear(quantity != "")),
		whole && p.max >= 1000 && p.max <= 2200 && hint.LastWord(c.Phrase) == "year":
		return Year
	case c.isDialled(), c.isCoded() && (numeric && whole || !numeric && !c.repeats()):
		return ID
	case numeric && (declared == sheet.Number || hint.LastWord(c.Phrase) != "name" && c.Phrase != "title"):
		return Number
	case p.codes && p.numbers[cell.Point].bad == 0:
		return ID
	case c.repeats() && p.bytes <= maxQuotedBytes*p.filled:
		return Category
	}
	return Text
}

func (c *Column) repeats() bool { return c.profile.spellings != nil && 3*c.Distinct <= 2*c.Filled }

func (c *Column) guessEmptyKind() Kind {
	if c.isCoded() {
		return ID
	}
	return cmp.Or(map[sheet.Type]Kind{sheet.Number: Number, sheet.Date: Date, sheet.Year: Year, sheet.Boolean: YesNo}[c.declared()], Text)
}

// saysYesNo reports whether cells that could all be truth values are meant so. A column of F may be a sex or a grade.
func (c *Column) saysYesNo() bool {
	words := strings.Fields(c.Phrase)
	if c.declared() == sheet.Boolean || slices.Contains([]string{"is", "has", "if"}, words[0]) ||
		slices.Contains([]string{"yn", "flag"}, words[len(words)-1]) || hint.Exactly(hint.Flag, c.Phrase, 0).Known {
		return true
	}
	seen := c.profile.spellings
	has := func(texts ...string) bool {
		return !slices.ContainsFunc(texts, func(text string) bool { return seen[text] == nil })
	}
	return has("yes") || has("no") || has("true") || has("false") || len(seen) == 2 && (has("y", "n") || has("t", "f"))
}

// chooseTypedKey takes the key from the user, the declaration or the values, in that order.
func (t *Table) chooseTypedKey(tables []*Table) {
	declared := t.sheet.Declared.Key
	switch {
	case t.Settings.Key != "":
		t.Key = t.Column(t.Settings.Key)
	case len(declared) == 1:
		t.Key = t.Columns[declared[0]]
	case len(declared) > 1:
		t.Primary = t.columnsAt(declared)
	default:
		t.Key = t.best(func(c *Column) int {
			if !c.Unique() {
				return 0
			}
			return c.keyScore(tables)
		})
	}
	if t.Key != nil && t.Key.Kind != Skip {
		if t.Primary = []*Column{t.Key}; !t.Key.profile.fractions {
			t.Key.becomeID()
		}
	}
	if slices.ContainsFunc(t.Primary, func(c *Column) bool { return c.Kind == Skip }) || t.Primary == nil {
		t.Key, t.Primary = nil, nil
	}
}

// becomeID makes a column of numbers one of identifiers, unless its header names a quantity.
func (c *Column) becomeID() {
	if c.Kind == Number && c.Table.Settings.Kinds[c.Phrase] == "" && !c.lookup(hint.Number).Known {
		c.Kind = ID
	}
}

func (t *Table) columnsAt(indexes []int) (columns []*Column) {
	for _, i := range indexes {
		columns = append(columns, t.Columns[i])
	}
	return columns
}
