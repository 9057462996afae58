package present

import (
	"context"
	"slices"

	"github.com/denote-db/denote/kb"
)

// referents returns, for each column of codes that link to another table, a column with the names of the rows that they
// stand for: the department of each dept_id.
func (p *presenter) referents(ctx context.Context, columns []column) (added []column) {
	for _, c := range columns {
		to, key := p.target(c)
		isNamed := func(other column) bool { return other.table == to && other.stored != key }
		if to == nil || len(c.terms) > maxDistinguished || slices.ContainsFunc(slices.Concat(columns, added), isNamed) {
			continue
		}
		codes, texts := distinct(c.terms)
		code, row := fresh("code"), fresh("row")
		goal := kb.And(kb.Compound("member", code, list(codes...)), kb.Compound(key.Predicate, row, code))
		pairs, err := p.Facts.Query(ctx, kb.Compound("answer", list(code, row), goal))
		rows := map[string]kb.Term{}
		for _, pair := range pairs {
			rows[pair.Args[0].String()] = pair.Args[1]
		}
		names := column{heading: heading{name: nounOf(to), kind: kb.TextColumn, table: to}}
		for _, text := range texts {
			found, ok := rows[text]
			if !ok {
				found = kb.Atom("")
			}
			names.terms = append(names.terms, found)
		}
		if err == nil && len(rows) > 0 && p.spell(ctx, &names) == nil {
			added = append(added, names)
		}
	}
	return added
}

// target returns the table and the column that a column links to, if the rows there have names besides.
func (p *presenter) target(c column) (*kb.Table, *kb.Column) {
	if c.stored == nil || c.table == nil || c.table.Remote != nil {
		return nil, nil
	}
	for _, link := range c.table.Links {
		to := &p.Tables.Tables[link.Table]
		if len(link.Columns) == 1 && &c.table.Columns[link.Columns[0]] == c.stored && len(to.Label) > 0 && !slices.Contains(to.Label, link.Target[0]) && to != c.table {
			return to, &to.Columns[link.Target[0]]
		}
	}
	return nil, nil
}
