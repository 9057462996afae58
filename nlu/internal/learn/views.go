package main

import (
	"slices"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/morph"
	"github.com/denote-db/denote/nlu/internal/fromsql"
	"github.com/denote-db/denote/nlu/internal/linker"
	"github.com/denote-db/denote/nlu/internal/query"
)

// This file asks a database's questions of a part of it.

// oneTableShare is of how many questions that need one table one is also asked of that table alone.
const oneTableShare = 3

// tablesAlone returns the tables of a database as databases of their own, with some of the questions that they suffice for.
// Without them, all that the model knows of a single table would come from Wikipedia's.
func (db *database) tablesAlone() (alone []*database) {
	for _, t := range db.view.Tables {
		one := *t.Table
		one.Links = nil
		part := &database{Source: db.Source, fold: db.fold, view: query.NewDatabase(&kb.Schema{Tables: []kb.Table{one}})}
		for i, x := range db.examples {
			if x.query == nil || x.sets&asked == 0 || i%oneTableShare != 0 || x.query.Sources[0].Table != t || len(db.view.Tables) == 1 {
				continue
			}
			if q, err := fromsql.Convert(part.view, db.Base, x.sql); err == nil {
				other := &example{db: part, sets: oneTable, question: x.question, answer: &answer{sql: x.sql, gold: x.gold}}
				other.setQuery(q)
				part.examples = append(part.examples, other)
			}
		}
		if len(part.examples) > 0 {
			part.linker, alone = linker.New(part.view, db.Base, morph.Builtin()), append(alone, part)
		}
	}
	return alone
}

// lackingShare is of how many columns one is taken out.
const lackingShare = 4

// withoutSomeColumns returns a database that lacks some columns, with the questions that need just one of those. They
// show in people's own words what it is to ask for something that the data does not say.
func (db *database) withoutSomeColumns() []*database {
	isGone := func(c *query.Column) bool {
		return c != nil && c.Index%lackingShare == 2 && c.Link == nil && !c.IsLabel() && !slices.Contains(c.Table.Key, c) &&
			!slices.ContainsFunc(db.view.Links, func(l *query.Link) bool { return slices.Contains(l.Target, c) })
	}
	part := &database{Source: db.Source, fold: db.fold, view: query.NewDatabase(schemaWithout(db.view, isGone))}
	for _, x := range db.examples {
		if x.query == nil || x.sets&(asked|reworded|labelled) == 0 || !x.isTelling() || db.isLarge() {
			continue
		}
		var gone []*query.Column
		x.query.Walk(func(e *query.Expr) {
			if isGone(e.Column) && !slices.Contains(gone, e.Column) {
				gone = append(gone, e.Column)
			}
		})
		// Where the question says the column's own name, that it is missing is too plain to learn from.
		if len(gone) == 1 && len(x.query.Columns) < 4 && (!says(db.linker, x.question, gone[0]) || len(part.examples)%4 == 0) {
			part.examples = append(part.examples, &example{db: part, sets: lacking, question: x.question, answer: &answer{gold: x.gold}})
		}
	}
	if len(part.examples) == 0 {
		return nil
	}
	part.linker = linker.New(part.view, db.Base, morph.Builtin())
	return []*database{part}
}

// says reports whether a question has a word of a column's name that its table's lacks.
func says(l *linker.Linker, question string, c *query.Column) bool {
	name, own := roots(l, l.Words(c.Table, c)), l.Singular(l.Words(c.Table, nil))
	return slices.ContainsFunc(roots(l, question), func(word string) bool {
		word = l.Singular(word)
		return word != own && !linker.IsFunctionWord(word) && slices.ContainsFunc(name, func(named string) bool { return l.Singular(named) == word })
	})
}

func schemaWithout(db *query.Database, isGone func(*query.Column) bool) *kb.Schema {
	renumbered := func(t *query.Table, indexes []int) (kept []int) {
		for _, i := range indexes {
			kept = append(kept, len(slices.DeleteFunc(slices.Clone(t.Columns[:i]), isGone)))
		}
		return kept
	}
	schema := &kb.Schema{}
	for _, t := range db.Tables {
		less := *t.Table
		less.Columns, less.Key, less.Label, less.Links = nil, renumbered(t, less.Key), renumbered(t, less.Label), slices.Clone(less.Links)
		for _, c := range slices.DeleteFunc(slices.Clone(t.Columns), isGone) {
			less.Columns = append(less.Columns, *c.Column)
		}
		for i, link := range less.Links {
			less.Links[i].Columns, less.Links[i].Target = renumbered(t, link.Columns), renumbered(db.Tables[link.Table], link.Target)
		}
		schema.Tables = append(schema.Tables, less)
	}
	return schema
}
