package kb

import (
	"context"
	"slices"

	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/sqlgen"
	"github.com/denote-db/denote/kb/internal/value"
)

// Server is a live database.
type Server interface {
	// Run returns the rows of a query as text, which is empty for NULL.
	Run(ctx context.Context, query *Statement) ([][]string, error)
	// MaxRows is the most rows that an answer may have.
	MaxRows() int
}

// live is the way from a sample to its database.
type live struct {
	schema *Schema
	server Server
	facts  []Clause // the labels and keys of the rows in the answers so far
	known  *Base    // of facts, once it is needed
	labels map[value.Value]string
}

// Through returns a Base for presenting answers from the live database of which b holds a sample. Its Table sends one
// query there. Its Query sends none, and never takes the sample for the whole: of the tables it knows only the labels
// and the keys of the rows that Table has given. It is not safe for concurrent use.
func (b *Base) Through(server Server, schema *Schema) *Base {
	through := *b
	through.live = &live{schema: schema, server: server, labels: map[value.Value]string{}}
	return &through
}

// readsTables reports whether a term names a predicate that depends on the rows of a schema's tables.
func (b *Base) readsTables(t Term, schema *Schema) bool {
	var leaves []relation.Predicate
	for _, table := range schema.Tables {
		leaves = append(leaves, relation.Predicate{Name: table.Class, Arity: 1}, relation.Predicate{Name: table.Place, Arity: 2})
		for _, c := range table.Columns {
			leaves = append(leaves, relation.Predicate{Name: c.Predicate, Arity: 2})
		}
		for _, l := range table.Links {
			leaves = append(leaves, relation.Predicate{Name: l.Predicate, Arity: 2})
		}
	}
	stored := slices.DeleteFunc(b.facts.Predicates(), func(pred relation.Predicate) bool {
		return !slices.ContainsFunc(leaves, func(leaf relation.Predicate) bool { return b.engine.Reaches(leaf, pred) })
	})
	leaves = append(append(leaves, stored...), labelPredicate, namedPredicate)
	var reads func(t Term) bool
	reads = func(t Term) bool {
		pred := predicateOf(t)
		for _, r := range b.program.Rankings() {
			if r.Name == t.Name && !b.engine.Knows(pred) {
				pred = relation.Predicate{Name: r.Measure, Arity: 2}
			}
		}
		return t.Kind != KindVar && slices.ContainsFunc(leaves, func(leaf relation.Predicate) bool { return b.engine.Reaches(pred, leaf) }) ||
			slices.ContainsFunc(t.Args, reads)
	}
	return reads(t)
}

// CheckLive returns an ErrInvalid if b, which holds a sample of a live database, has a fact or a rule that queries of
// that database could not honour.
func (b *Base) CheckLive(ctx context.Context, clause Term, schema *Schema) error {
	head := headOf(clause)
	for _, t := range schema.Tables {
		isOwn := b.engine.Reaches(relation.Predicate{Name: t.Class, Arity: 1}, predicateOf(head)) || head.Is(t.Place, 2) ||
			slices.ContainsFunc(t.Columns, func(c Column) bool {
				return b.engine.Reaches(relation.Predicate{Name: c.Predicate, Arity: 2}, predicateOf(head))
			}) ||
			slices.ContainsFunc(t.Links, func(l Link) bool { return head.Is(l.Predicate, 2) }) ||
			predicateOf(head) == labelPredicate && head.Args[0].Name == t.Type
		if isOwn {
			return fault.Invalid("%s is read from the table %s, which stays in the database: change it there", predicateOf(head), t.Name)
		}
	}
	if predicateOf(head) == namedPredicate || predicateOf(head) == labelPredicate || !b.engine.Knows(predicateOf(head)) {
		return nil
	}
	call, verdict := Compound(head.Name, slices.Repeat([]Term{Var("_")}, len(head.Args))...), Var("Verdict")
	form := Compound("answer", verdict, Compound("whether", call, verdict))
	// A rule that needs an input cannot be tried alone, and is given the benefit of the doubt.
	if _, err := b.SQL(ctx, form, schema, PostgreSQL); sqlgen.IsRefusal(err) {
		return err
	}
	return ctx.Err()
}

// fetch is Table on the server.
func (b *Base) fetch(ctx context.Context, form Term) (*Result, error) {
	g, plan, layout, err := b.planSQL(ctx, form, b.live.schema, PostgreSQL)
	if err != nil {
		return nil, err
	}
	limit := b.live.server.MaxRows()
	query, outputs, err := g.Fetch(plan, layout, limit+1)
	if err != nil {
		return nil, err
	}
	rows, err := b.live.server.Run(ctx, newStatement(query))
	if err != nil {
		return nil, err
	}
	if len(rows) > limit {
		return nil, fault.Limit("the answer has more than the limit of %d rows: ask for fewer, or connect again with --max-rows", limit)
	}
	result := blankResult(form)
	for _, texts := range rows {
		row := make([]Term, len(outputs))
		for i, o := range outputs {
			v, label := o.Read(texts[:o.Width()])
			row[i], texts = decode(v), texts[o.Width():]
			if _, seen := b.live.labels[v]; o.Table != nil && v != value.Missing && !seen {
				b.live.labels[v] = label
				b.live.remember(o.Table, row[i], label)
			}
		}
		result.Rows = append(result.Rows, row)
	}
	return result, nil
}

// blankResult returns the result of a well-made form, less its rows.
func blankResult(form Term) *Result {
	result := &Result{Variables: form.Args[:1], Rows: [][]Term{}}
	if form.Args[0].Name == value.List {
		result.Variables = form.Args[0].Args
	}
	for _, options := range form.Args[2:] {
		if at := slices.IndexFunc(options.Args, func(option Term) bool { return option.Is("context", 1) }); at >= 0 {
			context := options.Args[at].Args[0].Args
			result.Variables, result.Context = slices.Concat(result.Variables, context), len(context)
		}
	}
	return result
}

func (l *live) remember(t *sqlgen.Table, entity Term, label string) {
	if l.known = nil; label != "" {
		l.facts = append(l.facts, Clause{Term: Compound(labelPredicate.Name, entity, Atom(label))})
	}
	for i, column := range slices.Concat(t.Key, t.GuessedKey) {
		l.facts = append(l.facts, Clause{Term: Compound(t.Columns[column].Predicate, entity, entity.Args[i])})
	}
}

// query answers a form that looks up the labels or the keys of a list of rows. Any other would be wrong here.
func (l *live) query(ctx context.Context, form Term) (_ []Term, err error) {
	if len(form.Args) != 2 || len(form.Args[1].Conjuncts()) != 2 || !form.Args[1].Conjuncts()[0].Is("member", 2) {
		return nil, fault.Invalid("only the database has the rows for %s", abridged(form))
	}
	if l.known == nil {
		l.known, err = NewMemoryBase(func(yield func(Clause, error) bool) {
			for i := 0; i < len(l.facts) && yield(l.facts[i], nil); i++ {
			}
		}, nil)
		if err != nil {
			return nil, err
		}
	}
	if !l.known.engine.Knows(predicateOf(form.Args[1].Conjuncts()[1])) {
		return nil, nil
	}
	return l.known.Query(ctx, form)
}
