package fromsql

import (
	"context"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/query"
)

// compareWithConstant compares an expression with a constant, in the form in which its column would store that.
func (c converter) compareWithConstant(test query.Test, left query.Expr, constant kb.Term) (query.Condition, error) {
	text := textOf(constant)
	if test == query.Equal && (text == "" || strings.EqualFold(text, "null")) {
		return not(query.Condition{Test: query.Present, Left: left}), nil
	}
	value, err := c.stored(left.Origin(), constant)
	return query.Condition{Test: test, Left: left, Right: query.ConstantOf(value)}, err
}

// equalInAnyCase converts a LIKE with no wildcard.
func (c converter) equalInAnyCase(left query.Expr, text string) (query.Condition, error) {
	constant := kb.Atom(text)
	if column := left.Origin(); column != nil {
		v := kb.Var("Value")
		values, err := c.values(v, kb.And(kb.Compound(column.Predicate, kb.Var("_"), v), kb.Compound("text_equals", v, constant)))
		if err != nil {
			return query.Condition{}, err
		}
		if len(values) > 0 {
			constant = values[0]
		}
	}
	return c.compareWithConstant(query.Equal, left, constant)
}

func (c converter) values(v, goal kb.Term) ([]kb.Term, error) {
	return c.base.Query(context.Background(), kb.Compound("answer", v, goal))
}

func textOf(constant kb.Term) string {
	if constant.Kind == kb.KindNumber {
		return strconv.FormatFloat(constant.Num, 'f', -1, 64)
	}
	return strings.Join(strings.Fields(constant.Name), " ")
}

// stored returns the value that a column has for a constant. Without a column it is compared with a computed number.
func (c converter) stored(column *query.Column, constant kb.Term) (kb.Term, error) {
	text := textOf(constant)
	if column != nil && column.Spelling != "" {
		v, spelling := kb.Var("Value"), kb.Var("Text")
		values, err := c.values(v, kb.And(kb.Compound(column.Spelling, v, spelling), kb.Compound("text_equals", spelling, kb.Atom(text))))
		if err != nil {
			return constant, err
		}
		if len(values) > 0 {
			return values[0], nil
		}
	}
	number, err := strconv.ParseFloat(text, 64)
	switch {
	case err == nil && (column == nil || column.Numeric || column.Kind == kb.DateColumn && query.IsDate(kb.Atom(text))):
		return kb.Number(number), nil
	case column != nil && column.Kind == kb.DateColumn:
		return kb.Atom(isoDate(text)), nil
	case column != nil && column.Kind == kb.YesNoColumn:
		return yesOrNo(text), nil
	}
	return kb.Atom(text), nil
}

// isoDate returns a date in ISO form, and any other text as it is.
func isoDate(text string) string {
	for _, layout := range []string{"2006-1-2", "2006-1-2 15:04:05", "1/2/2006", "2006/1/2", "2-Jan-2006", "2-Jan-06", "January 2, 2006"} {
		if t, err := time.Parse(layout, text); err == nil {
			return strings.TrimSuffix(t.Format(time.DateTime), " 00:00:00")
		}
	}
	return text
}

// monthOf returns the month that a part of a date's text picks out.
func monthOf(text string) (time.Month, bool) {
	for _, layout := range []string{"Jan", "January", "1/", "-01-"} {
		if t, err := time.Parse(layout, text); err == nil {
			return t.Month(), true
		}
	}
	return 0, false
}

func yesOrNo(text string) kb.Term {
	switch word := strings.ToLower(text); {
	case slices.Contains([]string{"yes", "y", "true", "t", "1"}, word):
		return kb.Atom("yes")
	case slices.Contains([]string{"no", "n", "false", "f", "0"}, word):
		return kb.Atom("no")
	}
	return kb.Atom(text)
}
