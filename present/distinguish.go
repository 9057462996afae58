package present

import (
	"context"
	"slices"

	"github.com/denote-db/denote/kb"
)

// maxDistinguished is the most rows in which things of one name are told apart.
const maxDistinguished = 2000

// distinguishers returns, for each column in which different things have one name, a column that tells them apart:
// the state of each Portland, or the key of each Ann Lee.
func (p *presenter) distinguishers(ctx context.Context, columns []column) (added []column) {
	for _, c := range columns {
		if c.noun == "" || len(c.terms) > maxDistinguished {
			continue
		}
		namesakes := c.namesakes(columns)
		if len(namesakes) == 0 {
			continue
		}
		for _, relation := range p.relationsOf(c) {
			if extra, ok := p.distinguishBy(ctx, relation, c, namesakes); ok {
				added = append(added, extra)
				break
			}
		}
	}
	return added
}

// namesakes returns the groups of a column's entities that have one name, and that no other column of names or
// codes tells apart.
func (c column) namesakes(all []column) (groups [][]kb.Term) {
	byName := map[string][]kb.Term{}
	for i, t := range c.terms {
		name := c.cells[i].Text
		for _, other := range all {
			if other.kind != kb.NumberColumn {
				name += "\x00" + other.cells[i].String()
			}
		}
		if !has(byName[name], t) {
			byName[name] = append(byName[name], t)
		}
	}
	for _, group := range byName {
		if len(group) > 1 {
			groups = append(groups, group)
		}
	}
	return groups
}

// relationsOf returns the predicates that might tell a column's things apart, the likeliest first.
func (p *presenter) relationsOf(c column) (predicates []string) {
	if c.table != nil {
		for _, key := range c.table.Key {
			predicates = append(predicates, c.table.Columns[key].Predicate)
		}
		return predicates
	}
	typ := p.commonType(c.terms)
	for _, s := range p.Types.Signatures() {
		if typ != "" && len(s.Args) == 2 && p.Types.IsA(typ, s.Args[0]) && !p.Types.IsA(s.Args[1], "number") {
			predicates = append(predicates, s.Pred)
		}
	}
	return slices.Compact(predicates)
}

func (p *presenter) distinguishBy(ctx context.Context, relation string, c column, namesakes [][]kb.Term) (column, bool) {
	entities, texts := distinct(c.terms)
	related, err := p.lookup(ctx, relation, entities)
	if err != nil {
		return column{}, false
	}
	// What all namesakes have in common, such as their country, says nothing.
	common := slices.Clone(related[namesakes[0][0].String()])
	for _, entity := range slices.Concat(namesakes...) {
		common = slices.DeleteFunc(common, func(t kb.Term) bool { return !has(related[entity.String()], t) })
	}
	own := func(entity string) kb.Term {
		values := slices.DeleteFunc(slices.Clone(related[entity]), func(t kb.Term) bool { return has(common, t) })
		if len(values) != 1 {
			return kb.Atom("")
		}
		return values[0]
	}
	for _, group := range namesakes {
		var seen []kb.Term
		for _, entity := range group {
			value := own(entity.String())
			if isMissing(value) || has(seen, value) {
				return column{}, false
			}
			seen = append(seen, value)
		}
	}
	extra := column{heading: heading{name: spaced(relation), kind: kb.TextColumn}}
	for _, text := range texts {
		extra.terms = append(extra.terms, own(text))
	}
	if stored, ok := p.schema.columns[relation]; ok {
		extra.heading = cellHeading(stored)
	} else if typ := p.commonType(extra.terms); typ != "" {
		extra.name = spaced(typ)
	}
	return extra, p.spell(ctx, &extra) == nil
}
