// Package present turns a form into a table that a person can read and trust. It needs no daemon.
//
// Each variable of a form gets its column's name, kind and unit from the goal that binds it. Entities become their
// names, and stored cells are spelled as their source spells them. A form answer(V,Goal) is widened to say whose each
// value is and what ranked it. Notes tell of the rows that have no value, and of cells that could not be used.
package present

import (
	"context"
	"slices"
	"strings"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/kb"
)

// Data is what forms are asked of. Types and Tables may be nil.
type Data struct {
	Facts  *kb.Base
	Types  *kb.Types
	Tables *kb.Schema
}

// Options steer one answer.
type Options struct {
	Limit    int  // the most rows and values to give; 0 for all
	SortKeys bool // fill client.Column.SortKeys
	SQL      bool // fill client.Table.SQL
}

// Answer is the result of a form, as a table and as a set of values.
type Answer struct {
	client.Table
	Values []client.Value // the distinct values, or with several columns the distinct tuples
	Names  []string       // Values as a person reads them
}

// presenter works out one answer.
type presenter struct {
	Data
	schema   schemaIndex
	headings []kb.Term         // those of column_heading/3
	labels   map[string]string // by an entity's Prolog text
}

func (d Data) presenter(ctx context.Context) *presenter {
	if d.Types == nil {
		d.Types = new(kb.Types)
	}
	return &presenter{Data: d, schema: indexSchema(d.Tables), headings: d.declarations(ctx, "column_heading", 3), labels: map[string]string{}}
}

// column is a column of a result on its way to being shown.
type column struct {
	heading
	variable kb.Term
	terms    []kb.Term
	cells    []client.Cell
}

// Answer runs a form. Its errors are those of kb.
func (d Data) Answer(ctx context.Context, form kb.Term, o Options) (*Answer, error) {
	result, err := d.Facts.Table(ctx, form)
	if err != nil {
		return nil, err
	}
	p, shown, values := d.presenter(ctx), form, result.Rows
	if form.Name == "answer" {
		shown, result = p.widen(ctx, form, result)
	}
	bound := p.bindingsOf(shown)
	columns := make([]column, len(result.Variables))
	for i, variable := range result.Variables {
		columns[i] = column{heading: bound.heading(variable), variable: variable, terms: termsAt(result.Rows, i)}
		p.refine(ctx, bound, &columns[i], result)
	}
	qualifyTwins(columns)
	asked := len(columns) - result.Context
	notes := p.notes(ctx, shown, bound, columns[:asked])

	kept := len(limited(result.Rows, o.Limit))
	for i := range columns {
		columns[i].terms = columns[i].terms[:kept]
		if err := p.spell(ctx, &columns[i]); err != nil {
			return nil, err
		}
	}
	columns = slices.Concat(columns, p.distinguishers(ctx, columns), p.referents(ctx, columns))
	answer := &Answer{Table: client.Table{Omitted: len(result.Rows) - kept, Notes: notes}}
	answer.Columns, answer.Rows = assemble(columns[:asked], kept, o)
	if len(columns) > asked {
		answer.Context = new(client.Context)
		answer.Context.Columns, answer.Context.Rows = assemble(columns[asked:], kept, o)
	}
	if o.SQL {
		if err := p.addSQL(ctx, answer, shown); err != nil {
			return nil, err
		}
	}
	if form.Name == "answer" {
		return answer, p.nameValues(ctx, answer, form, limited(values, o.Limit))
	}
	answer.nameRows(columns[:asked])
	return answer, nil
}

func limited(rows [][]kb.Term, limit int) [][]kb.Term {
	if limit > 0 && limit < len(rows) {
		return rows[:limit]
	}
	return rows
}

func termsAt(rows [][]kb.Term, place int) []kb.Term {
	terms := make([]kb.Term, len(rows))
	for i, row := range rows {
		terms[i] = row[place]
	}
	return terms
}

func assemble(columns []column, height int, o Options) ([]client.Column, [][]client.Cell) {
	described, rows := make([]client.Column, len(columns)), make([][]client.Cell, height)
	cells := make([]client.Cell, height*len(columns))
	for i := range rows {
		rows[i], cells = cells[:len(columns):len(columns)], cells[len(columns):]
	}
	for j, c := range columns {
		described[j] = client.Column{Name: c.name, Kind: string(c.kind), Unit: c.unit}
		for i, cell := range c.cells {
			rows[i][j] = cell
		}
		if o.SortKeys && slices.Contains(kindsOfTime, c.kind) {
			described[j].SortKeys = plainCells(c.terms)
		}
	}
	return described, rows
}

// nameValues lists the values of a form answer(V,Goal), given its rows.
func (p *presenter) nameValues(ctx context.Context, a *Answer, form kb.Term, rows [][]kb.Term) error {
	terms := make([]kb.Term, len(rows))
	for i, row := range rows {
		if terms[i] = row[0]; isList(form.Args[0]) {
			terms[i] = list(row...)
		}
	}
	labels, err := p.labelAll(ctx, terms)
	if err != nil {
		return err
	}
	a.Values, a.Names = make([]client.Value, len(terms)), labels
	for i, term := range terms {
		a.Values[i] = valueOf(term)
	}
	return nil
}

// nameRows lists the distinct rows of a table as values. A missing cell alone is no value.
func (a *Answer) nameRows(columns []column) {
	a.Values, a.Names = []client.Value{}, []string{}
	seen := make(map[client.Value]bool, len(a.Rows))
	terms, texts := make([]kb.Term, len(columns)), make([]string, len(columns))
	for i, row := range a.Rows {
		for j, c := range columns {
			terms[j], texts[j] = c.terms[i], CellText(row[j], a.Columns[j])
		}
		term := terms[0]
		if len(terms) > 1 {
			term = list(terms...)
		}
		if value := valueOf(term); !seen[value] && !isMissing(term) {
			seen[value] = true
			a.Values, a.Names = append(a.Values, value), append(a.Names, strings.Join(texts, ", "))
		}
	}
}

func valueOf(term kb.Term) client.Value {
	if term.Kind == kb.KindNumber {
		return client.Value{Number: term.Num}
	}
	return client.Value{Entity: term.String()}
}
