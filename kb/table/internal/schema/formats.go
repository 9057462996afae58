package schema

import (
	"fmt"
	"slices"
	"strings"

	"github.com/denote-db/denote/kb/table/internal/cell"
)

func (p *profile) bestMark() cell.Mark {
	if p.numbers[cell.Comma].bad < p.numbers[cell.Point].bad {
		return cell.Comma
	}
	return cell.Point
}

func (p *profile) bestOrder() cell.Order {
	return slices.MinFunc(cell.Orders[:], func(a, b cell.Order) int { return p.dates[a].bad - p.dates[b].bad })
}

// settlesMark reports whether some cell of the column can be read with one decimal mark only.
func (c *Column) settlesMark() bool {
	return c.Kind == Number && c.profile.numbers[cell.Point].bad != c.profile.numbers[cell.Comma].bad
}

// chooseMark takes the decimal mark from the column, the flag, the file's other columns or
// convention, in that order.
func (c *Column) chooseMark() error {
	t, p := c.Table, c.profile
	at, witness := p.twoNumbers, t.first((*Column).settlesMark)
	switch c.mark = p.bestMark(); {
	case c.settlesMark() || at.line == 0:
	case t.sheet.Delimiter == "" && t.Settings.Decimal == "" && !strings.Contains(at.text, ","): // a workbook's own number
	case t.Settings.Decimal != "":
		if t.Settings.Decimal == "comma" {
			c.mark = cell.Comma
		}
	case witness != nil:
		c.mark = witness.profile.bestMark()
	case strings.Contains(at.text, ",") && strings.ContainsAny(at.text, "$£¥₹"):
	case t.sheet.Delimiter == ";" || strings.Contains(at.text, ".") && p.roundThird:
		return fmt.Errorf("%s:%d: %s in column %q could have a decimal mark or a thousands separator; pass --decimal point or --decimal comma",
			t.File, at.line, quote(at.text), c.Title)
	default:
		n, _ := cell.ParseNumber(cell.Fold(at.text))
		t.notef("%s in %q is read as %s; --decimal comma reads it as %s", quote(at.text), c.Title, formatNumber(n.Value[cell.Point]), formatNumber(n.Value[cell.Comma]))
	}
	return c.refusal(p.numbers[c.mark], "a number like the others")
}

// orders returns the orders of day and month that read the most cells of the column. The year
// comes first only if nothing else does as well, as hardly anyone writes 21/03/04.
func (c *Column) orders() []cell.Order {
	p := c.profile
	orders := slices.DeleteFunc(slices.Clone(cell.Orders[:]), func(o cell.Order) bool { return p.dates[o].bad > p.dates[p.bestOrder()].bad })
	if len(orders) > 1 && c.Table.Settings.Dates != cell.YMD.String() {
		orders = slices.DeleteFunc(orders, func(o cell.Order) bool { return o == cell.YMD })
	}
	return orders
}

// chooseOrder takes the order of day and month from the column, the flag, the file's other
// columns or the convention for dots, in that order.
func (c *Column) chooseOrder() error {
	t, p, orders := c.Table, c.profile, c.orders()
	chosen := slices.IndexFunc(orders, func(o cell.Order) bool { return o.String() == t.Settings.Dates })
	witness := t.first(func(other *Column) bool { return other.Kind == Date && len(other.orders()) == 1 })
	switch c.order = orders[0]; {
	case chosen >= 0:
		c.order = orders[chosen]
	case len(orders) == 1 && t.Settings.Dates != "":
		t.notef("%q has dates that only fit the order %s, so --dates %s does not apply to it", c.Title, c.order, t.Settings.Dates)
	case len(orders) == 1 || p.twoDates.line == 0:
	case witness != nil && slices.Contains(orders, witness.orders()[0]):
		c.order = witness.orders()[0]
	case p.dateTraits.Dotted:
		t.notef("%s in %q is read with the day first; --dates mdy changes that", quote(p.twoDates.text), c.Title)
	case c.keepsToOneMonth(cell.DMY) || c.keepsToOneMonth(cell.MDY):
		if !c.keepsToOneMonth(c.order) {
			c.order = cell.MDY
		}
		t.notef("%q is read in the order %s, which puts all its dates in one month; --dates changes that", c.Title, c.order)
	default:
		return fmt.Errorf("%s:%d: %s in column %q could have the day or the month first; pass --dates dmy or --dates mdy",
			t.File, p.twoDates.line, quote(p.twoDates.text), c.Title)
	}
	if p.dateTraits.ShortYear {
		t.notef("two-digit years in %q are read as %d to %d", c.Title, 1900+cell.CenturyPivot, 1999+cell.CenturyPivot)
	}
	cells := p.dates[c.order]
	if inDigits := p.digitDates.good - cells.good; inDigits > 0 && inDigits == p.numbers[cell.Point].good && (p.max > 9999 || inDigits == cells.bad) {
		if cells = p.digitDates; p.max > 9999 && p.min < 100_000 {
			t.notef("the five-digit numbers in %q are read as a spreadsheet's dates; --kind %s keeps them", c.Title, c.Flag("number"))
		}
	}
	return c.refusal(cells, "a date like the others")
}

// keepsToOneMonth reports whether an order makes the dates some days of one month, most of them with several
// rows. The other order would make them one day of several months, which is as likely only for the first.
func (c *Column) keepsToOneMonth(order cell.Order) bool {
	months := map[string]bool{}
	for folded := range c.cells {
		if d, _ := cell.ParseDate(folded); d.ISO[order] != "" {
			months[d.ISO[order][:len("2021-03")]] = true
		}
	}
	for month := range months {
		return len(months) == 1 && !strings.HasSuffix(month, "-01") && c.Distinct > 1 && c.Filled >= 3*c.Distinct
	}
	return false
}
