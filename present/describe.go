package present

import (
	"context"
	"slices"
	"strconv"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/kb"
)

const (
	firstRows     = 20
	samplesShown  = 3
	thingsSampled = 50 // of a kind, whose values are looked at for samples
)

// Describe lists the tables, and then the other kinds of thing that the types declare.
func (d Data) Describe(ctx context.Context) ([]client.TableDescription, error) {
	p, described := d.presenter(ctx), []client.TableDescription{}
	covered := map[string]bool{}
	if d.Tables != nil {
		for i := range d.Tables.Tables {
			t := &d.Tables.Tables[i]
			described = append(described, describeTable(d.Tables, t))
			covered[t.Type] = true
			for _, c := range t.Columns {
				covered[c.Type] = true
			}
		}
	}
	for _, s := range p.Types.Signatures() {
		if covered[s.Pred] || !p.isClass(s.Pred) {
			continue
		}
		covered[s.Pred] = true
		kind, err := p.describeKind(ctx, s.Pred)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		// A class may be declared and not defined, and a class of values has nothing to describe.
		if err == nil && len(kind.Columns) > 1 {
			described = append(described, kind)
		}
	}
	return described, nil
}

func describeTable(schema *kb.Schema, t *kb.Table) client.TableDescription {
	d := client.TableDescription{Name: t.Name, Noun: nounOf(t), Comment: t.Comment, Rows: t.Rows, Class: t.Class, Columns: []client.ColumnDescription{}}
	for i, c := range t.Columns {
		d.Columns = append(d.Columns, client.ColumnDescription{
			Name: c.Name, Kind: string(c.Kind), Unit: c.Unit, Comment: c.Comment, Predicate: c.Predicate,
			IsKey: slices.Contains(t.Key, i), IsLabel: slices.Contains(t.Label, i), Empty: t.Rows - c.Filled,
			Samples: append([]string{}, c.Samples[:min(len(c.Samples), samplesShown)]...),
		})
	}
	for _, link := range t.Links {
		for _, i := range link.Columns {
			d.Columns[i].LinksTo = schema.Tables[link.Table].Name
		}
	}
	if len(t.Columns) > 0 {
		d.FirstRows = firstRowsOf(t).String()
	}
	return d
}

func firstRowsOf(t *kb.Table) kb.Term {
	row, place := kb.Var("Row"), kb.Var("Place")
	goals := []kb.Term{kb.Compound(t.Class, row)}
	options := []kb.Term{kb.Compound("each", list(row)), kb.Compound("top", kb.Number(firstRows))}
	if t.Place != "" {
		goals = append(goals, kb.Compound(t.Place, row, place), kb.Compound("=<", place, kb.Number(firstRows)))
		options[1] = kb.Compound("order", list(kb.Compound("asc", place)))
	}
	cells := make([]kb.Term, len(t.Columns))
	for i, c := range t.Columns {
		cells[i] = kb.Var("C" + strconv.Itoa(i+1))
		goal := kb.Compound(c.Predicate, row, cells[i])
		if c.Filled < t.Rows {
			goal = kb.Compound("if_any", goal)
		}
		goals = append(goals, goal)
	}
	return kb.Compound("table", list(cells...), kb.And(goals...), list(options...))
}

// describeKind describes the things of a type as a table of their names, attributes and relations.
func (p *presenter) describeKind(ctx context.Context, class string) (client.TableDescription, error) {
	d := client.TableDescription{Name: plural(spaced(class)), Noun: spaced(class), Class: class}
	thing := kb.Var("X")
	things, err := p.Facts.Query(ctx, kb.Compound("answer", thing, kb.Compound(class, thing)))
	if err != nil {
		return d, err
	}
	d.Rows, things = len(things), things[:min(len(things), thingsSampled)]
	names, err := p.samples(ctx, things)
	d.Columns = []client.ColumnDescription{{Name: "name", Kind: string(kb.TextColumn), Predicate: "label", IsLabel: true, Samples: names}}
	for _, s := range p.Types.Signatures() {
		isListed := slices.ContainsFunc(d.Columns, func(c client.ColumnDescription) bool { return c.Predicate == s.Pred })
		isRanking := slices.ContainsFunc(p.Facts.Rankings(), func(r kb.Ranking) bool { return r.Name == s.Pred })
		if len(s.Args) == 2 && p.Types.IsA(class, s.Args[0]) && !isListed && !isRanking {
			if c, ok := p.describeRelation(ctx, s, things); ok {
				d.Columns = append(d.Columns, c)
			}
		}
	}
	return d, err
}

func (p *presenter) describeRelation(ctx context.Context, s kb.Signature, things []kb.Term) (client.ColumnDescription, bool) {
	value := kb.Var("V")
	form := kb.Compound("answer", value, kb.Compound(s.Pred, kb.Var("X"), value))
	h := p.declared(p.bindingsOf(form).heading(value))
	c := client.ColumnDescription{Name: h.name, Kind: string(h.kind), Unit: h.unit, Predicate: s.Pred}
	if h.kind == "" {
		c.Kind = string(kb.TextColumn)
	}
	related, err := p.lookup(ctx, s.Pred, things)
	var values []kb.Term
	for _, thing := range things {
		values = append(values, related[thing.String()]...)
	}
	if typ := p.commonType(values); typ != "" {
		c.LinksTo = plural(spaced(typ))
	}
	if err == nil {
		c.Samples, err = p.samples(ctx, values)
	}
	return c, err == nil && len(values) > 0
}

func (p *presenter) samples(ctx context.Context, values []kb.Term) ([]string, error) {
	different, _ := distinct(values)
	return p.labelAll(ctx, different[:min(len(different), samplesShown)])
}
