package sqlgen

import (
	"strings"

	"github.com/denote-db/denote/kb/internal/value"
)

// cell returns the value of a column in the table that has an alias.
func (g *Generator) cell(c *Column, alias string) term {
	sql := alias + "." + quote(c.Name)
	switch {
	case c.Holds == Lists:
		refuse("the column %s has several values in a cell", c.Name)
	case g.postgres:
		return g.postgresCell(c, sql)
	}
	return g.respelled(c, sql, sqliteCell(c, sql))
}

// sqliteCell allows for numbers that are stored as text, for padded text, and for empty text in place of NULL.
func sqliteCell(c *Column, sql string) term {
	t := term{kind: kindText, sql: sql, nullable: !c.Full, blank: !c.Full}
	switch numeric := c.Holds == Numbers || c.Holds == Seconds; {
	case numeric && c.Strays:
		cast := "CAST(" + sql + " AS NUMERIC)" // the comparison converts the cell only if all of it is a number
		return term{kind: kindMixed, sql: "CASE WHEN " + cast + " = " + sql + " THEN " + cast + " ELSE " + t.value() + " END", nullable: t.nullable}
	case numeric:
		return number("CAST("+t.value()+" AS NUMERIC)", t.nullable)
	case c.Holds == Dates && !c.Strays:
		t.kind = kindDate
	default:
		t.sql = "trim(" + sql + ")"
	}
	return t
}

// respelled translates the cells that the source writes otherwise than the domain does.
func (g *Generator) respelled(c *Column, sql string, plain term) term {
	if c.Spelling == "" {
		return plain
	}
	v, text := value.Var("Value"), value.Var("Text")
	spellings := g.solve(value.Compound(value.List, v, text), value.Compound(c.Spelling, v, text), maxInlined+1)
	if len(spellings) > maxInlined {
		refuse("the column %s writes more than %d values in a way that SQL does not read", c.Name, maxInlined)
	}
	var cases strings.Builder
	for _, spelling := range spellings {
		pair := spelling.Args()
		cases.WriteString(" WHEN " + g.constant(pair[1]).sql + " THEN " + g.constant(pair[0]).sql)
	}
	if cases.Len() == 0 {
		return plain
	}
	return plain.moved("CASE CAST(" + sql + " AS TEXT)" + cases.String() + " ELSE " + plain.value() + " END")
}
