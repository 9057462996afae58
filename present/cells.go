package present

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/kb"
)

// lookupBatch is how many terms one query looks up. It is large, since each such query may read a whole table.
const lookupBatch = 50_000

// lookup returns the values that a binary predicate gives each of some terms, by the term's Prolog text.
func (p *presenter) lookup(ctx context.Context, predicate string, terms []kb.Term) (map[string][]kb.Term, error) {
	found := make(map[string][]kb.Term, len(terms))
	key, value := fresh("key"), fresh("value")
	for batch := range slices.Chunk(terms, lookupBatch) {
		goal := kb.And(kb.Compound("member", key, list(batch...)), kb.Compound(predicate, key, value))
		pairs, err := p.Facts.Query(ctx, kb.Compound("answer", list(key, value), goal))
		if err != nil {
			return nil, err
		}
		for _, pair := range pairs {
			text := pair.Args[0].String()
			found[text] = append(found[text], pair.Args[1])
		}
	}
	return found, nil
}

// distinct returns the different terms that are not missing, and the Prolog text of every term.
func distinct(terms []kb.Term) (different []kb.Term, texts []string) {
	seen := make(map[string]bool, len(terms))
	texts = make([]string, len(terms))
	for i, t := range terms {
		if texts[i] = t.String(); !seen[texts[i]] && !isMissing(t) {
			seen[texts[i]], different = true, append(different, t)
		}
	}
	return different, texts
}

// labelAll returns what kb.Base.Label gives each term, with few queries, and a number as a person reads it.
func (p *presenter) labelAll(ctx context.Context, terms []kb.Term) ([]string, error) {
	different, texts := distinct(terms)
	different = slices.DeleteFunc(different, func(t kb.Term) bool { return t.Kind == kb.KindNumber || p.labels[t.String()] != "" })
	// It fails where the domain has no label/2.
	found, err := p.lookup(ctx, "label", different)
	for _, t := range different {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		text := t.String()
		label, ok := "", false
		if labels := found[text]; len(labels) > 0 {
			label, ok = flatText(labels[0])
		} else if err == nil {
			label, ok = flatText(t)
		}
		if !ok {
			label = p.Facts.Label(t)
		}
		p.labels[text] = label
	}
	for i, t := range terms {
		if texts[i] = p.labels[texts[i]]; t.Kind == kb.KindNumber {
			texts[i] = numberText(t.Num)
		}
	}
	return texts, nil
}

// flatText returns the text of an atom, a whole number, or a list of them.
func flatText(t kb.Term) (string, bool) {
	switch {
	case t.Kind == kb.KindAtom:
		return t.Name, true
	case t.Kind == kb.KindNumber:
		return strconv.FormatInt(int64(t.Num), 10), t.Num == math.Trunc(t.Num) && math.Abs(t.Num) < 1e15
	case !isList(t):
		return "", false
	}
	texts := make([]string, len(t.Args))
	for i, item := range t.Args {
		var ok bool
		if texts[i], ok = flatText(item); !ok {
			return "", false
		}
	}
	return strings.Join(texts, " "), true
}

func plainCells(terms []kb.Term) []client.Cell {
	cells := make([]client.Cell, len(terms))
	for i, t := range terms {
		cells[i] = client.Cell{Text: t.Name, Number: t.Num, IsNumber: t.Kind == kb.KindNumber}
	}
	return cells
}

// spell fills in a column's cells.
func (p *presenter) spell(ctx context.Context, c *column) error {
	c.cells = plainCells(c.terms)
	var entities []kb.Term
	var places []int
	for i, t := range c.terms {
		if t.Kind == kb.KindCompound || t.Kind == kb.KindAtom && c.stored == nil && !isMissing(t) {
			entities, places = append(entities, t), append(places, i)
		} else if text := timeText(c.kind, t); text != "" {
			c.cells[i] = client.Cell{Text: text}
		}
	}
	labels, err := p.labelAll(ctx, entities)
	for i, label := range labels {
		c.cells[places[i]] = client.Cell{Text: label}
	}
	if err != nil || c.stored == nil || c.stored.Spelling == "" {
		return err
	}
	different, texts := distinct(c.terms)
	spellings, err := p.lookup(ctx, c.stored.Spelling, different)
	for i, text := range texts {
		staysNumber := c.cells[i].IsNumber && (c.kind == kb.NumberColumn || c.kind == kb.YearColumn)
		if found := spellings[text]; len(found) > 0 && !staysNumber {
			c.cells[i] = plainCells(found[:1])[0]
		}
	}
	return err
}

// timeText names a month, a weekday or a time of day. It returns "" for any other value.
func timeText(kind kb.ColumnKind, t kb.Term) string {
	n := int(math.Round(t.Num))
	switch {
	case t.Kind != kb.KindNumber || n < 0:
	case kind == monthKind:
		return time.Month(n).String()
	case kind == weekdayKind:
		return time.Weekday(n % 7).String()
	case kind == kb.TimeColumn:
		return strings.TrimSuffix(fmt.Sprintf("%02d:%02d:%02d", n/3600, n/60%60, n%60), ":00")
	}
	return ""
}
