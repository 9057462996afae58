package kb

import (
	"context"
	"slices"

	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/logic"
	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/sqlgen"
	"github.com/denote-db/denote/kb/internal/value"
)

// Dialect is a kind of SQL.
type Dialect uint8

// The dialects.
const (
	SQLite     Dialect = iota // 3.39 or later, with its mathematical functions
	PostgreSQL                // 13 or later
)

// Statement is one SQL query.
type Statement struct {
	Text      string // with a numbered parameter for each value
	Arguments []any  // for the parameters: each a string, an int64 or a float64
	Printable string // with literals in their place
}

// SQL returns a query over the tables of a schema that gives the rows of a form as Table does, with NULL for the
// missing value and, for the entity of a row, its label or else its key. Rules are unfolded down to the predicates
// that the schema names, and other facts are written into the query. Where SQL cannot give the same rows, as after a
// fact was taught about a table's own columns, SQL returns an ErrInvalid that says why. The tables of a live
// database are always asked in its own dialect.
func (b *Base) SQL(ctx context.Context, form Term, schema *Schema, dialect Dialect) (*Statement, error) {
	g, plan, layout, err := b.planSQL(ctx, form, schema, dialect)
	if err != nil {
		return nil, err
	}
	query, err := g.Write(plan, layout)
	if err != nil {
		return nil, err
	}
	return newStatement(query), nil
}

func (b *Base) planSQL(ctx context.Context, form Term, schema *Schema, dialect Dialect) (*sqlgen.Generator, logic.Plan, logic.Layout, error) {
	encoded, err := encodeForm(form)
	if err != nil {
		return nil, logic.Plan{}, logic.Layout{}, err
	}
	g := sqlgen.New(sqlTables(schema), dialect == PostgreSQL || schema.IsLive(), func(template, goal value.Value, limit int) []value.Value {
		return b.someAnswers(ctx, template, goal, limit)
	})
	leaves := g.Leaves()
	plan, layout, err := b.engine.Plan(ctx, encoded, func(call *logic.Goal, fresh func() logic.Pattern) *logic.Goal {
		leaf := g.Leaf(call, fresh)
		if leaf != nil {
			fault.AbortIf(b.checkUntaught(call.Pred))
		} else if b.facts.Size(call.Pred) > 0 && slices.ContainsFunc(leaves, func(l relation.Predicate) bool { return b.engine.Reaches(l, call.Pred) }) {
			fault.Abort(fault.Invalid("SQL cannot say this: it reads %s, which is how Denote stores a table", call.Pred))
		}
		return leaf
	})
	return g, plan, layout, err
}

func newStatement(query sqlgen.Query) *Statement {
	s := &Statement{Text: query.Text, Printable: query.Printable}
	for _, v := range query.Arguments {
		switch {
		case v.Kind() != value.KindNumber:
			s.Arguments = append(s.Arguments, v.Name())
		case sqlgen.IsInteger(v.Float()):
			s.Arguments = append(s.Arguments, int64(v.Float()))
		default:
			s.Arguments = append(s.Arguments, v.Float())
		}
	}
	return s
}

// someAnswers is an sqlgen.Solver. A domain whose rows are in a database need not define the predicates asked about.
func (b *Base) someAnswers(ctx context.Context, template, goal value.Value, limit int) (answers []value.Value) {
	for _, conjunct := range decode(goal).Conjuncts() {
		if pred := predicateOf(conjunct); !IsBuiltin(pred.Name, pred.Arity) && !b.engine.Knows(pred) {
			return nil
		}
	}
	seen := map[value.Value]bool{}
	fault.AbortIf(b.engine.Each(ctx, template, goal, func(v value.Value) bool {
		if !seen[v] {
			seen[v], answers = true, append(answers, v)
		}
		return len(answers) < limit
	}))
	slices.Sort(answers)
	return answers
}

// checkUntaught returns an error if a predicate that reads a table has been changed since the table was loaded.
func (b *Base) checkUntaught(leaf relation.Predicate) error {
	for pred, rows := range b.facts.relations {
		if rows.Pending() > 0 && b.engine.Reaches(leaf, pred) {
			return fault.Invalid("SQL cannot say this: facts of %s have been taught or forgotten, and the table lacks the change", pred)
		}
	}
	for i, rule := range b.rules.clauses {
		if predicateOf(headOf(rule.Term)) == leaf && !slices.Contains(b.names.stored.Rules, b.rules.values[i]) {
			return fault.Invalid("SQL cannot say this: a rule has been taught for %s, which reads a table", leaf)
		}
	}
	return nil
}

var sqlHoldings = map[ColumnKind]sqlgen.Holding{
	DateColumn: sqlgen.Dates, TimeColumn: sqlgen.Seconds, DurationColumn: sqlgen.Seconds, YesNoColumn: sqlgen.Truths,
	ListColumn: sqlgen.Lists, NumberColumn: sqlgen.Numbers, YearColumn: sqlgen.Numbers,
}

func sqlTables(schema *Schema) []*sqlgen.Table {
	tables := make([]*sqlgen.Table, len(schema.Tables))
	for i, t := range schema.Tables {
		tables[i] = &sqlgen.Table{Name: t.Name, Class: t.Class, Place: t.Place, Rows: t.Rows, Key: t.Key, Label: t.Label}
		for _, c := range t.Columns {
			holds := sqlHoldings[c.Kind]
			if c.Numeric && holds == sqlgen.Texts {
				holds = sqlgen.Numbers
			}
			tables[i].Columns = append(tables[i].Columns, sqlgen.Column{
				Name: c.Name, Predicate: c.Predicate, Spelling: c.Spelling, Holds: holds, Full: c.Filled >= t.Rows, Strays: c.Stray > 0,
			})
		}
		if t.Remote != nil {
			locate(tables[i], &t)
		}
	}
	for i, t := range schema.Tables {
		for _, l := range t.Links {
			tables[i].Links = append(tables[i].Links, sqlgen.Link{Predicate: l.Predicate, Columns: l.Columns, Target: l.Target, Table: tables[l.Table]})
		}
	}
	return tables
}

// locate says where in a live database a table and its columns are.
func locate(out *sqlgen.Table, t *Table) {
	out.Schema, out.Name, out.Type, out.ShardKey = t.Remote.Schema, t.Remote.Name, t.Type, t.Remote.ShardKey
	if out.Large = t.IsPartial(); t.Remote.Identity != ByKey {
		out.Key, out.GuessedKey, out.Numbered = nil, t.Key, t.Remote.Identity == ByNumber
	}
	for i, c := range t.Columns {
		column, r := &out.Columns[i], c.Remote
		column.Name, column.Field, column.Type, column.NotNull, column.Labels = r.Name, r.Field, r.Type, r.NotNull, r.Labels
		column.Repeats = c.Kind == CategoryColumn
	}
}
