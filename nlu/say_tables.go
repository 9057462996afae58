package nlu

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/lattice"
	"github.com/denote-db/denote/nlu/internal/query"
	"github.com/denote-db/denote/nlu/internal/rank"
	"github.com/denote-db/denote/nlu/internal/readback"
	"github.com/denote-db/denote/nlu/internal/tabular"
)

func (m *Model) writer() readback.Writer {
	return readback.Writer{Names: m.database().linker, Morphology: m.world.Morphology}
}

// readBack returns a query in English, whole and in parts. With checked, it prefers a sentence that is understood again.
func (m *Model) readBack(ctx context.Context, q *query.Query, checked bool) (sentence string, parts []Part) {
	plain := m.writer()
	for _, part := range plain.Parts(q) {
		if parts = append(parts, Part{Role: part.Role, Text: part.Text}); part.Without != nil && len(part.Without.Columns) > 0 {
			parts[len(parts)-1].Without = part.Without.Form()
		}
	}
	if checked {
		return m.wordQuery(ctx, q, 1)[0], parts
	}
	return plain.Sentence(q), parts
}

// wordQuery returns from 1 to k sentences for a query. Those that would be understood differently go last.
func (m *Model) wordQuery(ctx context.Context, q *query.Query, k int) []string {
	p, err := m.tables()
	return m.writer().Sentences(q, k, func(sentence string) bool {
		return err == nil && ctx.Err() == nil && len(lattice.Tokenize(sentence)) <= MaxWords && p.Means(ctx, sentence, q)
	})
}

// sayTables is Say for a form about tables.
func (m *Model) sayTables(ctx context.Context, form kb.Term, k int) ([]string, error) {
	if _, err := m.world.Facts.Table(ctx, nothingOf(form)); err != nil {
		return nil, err
	}
	q, err := query.ReadWith(m.database().Database, m.world.Facts, form)
	if err != nil {
		return nil, err
	}
	return m.wordQuery(ctx, q, k), ctx.Err()
}

// nothingOf returns a form that is checked as this one is, and has no rows.
func nothingOf(form kb.Term) kb.Term {
	if len(form.Args) < 2 {
		return form
	}
	args := slices.Clone(form.Args)
	args[1] = kb.And(kb.Atom("fail"), args[1])
	return kb.Compound(form.Name, args...)
}

// maxTablesAsked is of how many tables questions are suggested.
const maxTablesAsked = 8

// Questions returns up to n plain questions that a domain's tables can answer. A domain with no tables has its
// examples instead, and this returns none.
func (m *Model) Questions(ctx context.Context, n int) (questions []string) {
	p, err := m.tables()
	if err != nil || m.world.Tables == nil {
		return nil
	}
	tables := slices.Clone(p.Database.Tables)
	slices.SortStableFunc(tables, func(a, b *query.Table) int { return len(b.Columns)*min(b.Rows, 1) - len(a.Columns)*min(a.Rows, 1) })
	var proposed [][]string
	for _, t := range tables[:min(len(tables), n, maxTablesAsked)] {
		proposed = append(proposed, m.questionsAbout(t))
	}
	for round := 0; slices.ContainsFunc(proposed, func(list []string) bool { return round < len(list) }); round++ {
		for i, list := range proposed {
			if round >= len(list) || len(questions) == n || ctx.Err() != nil {
				continue
			}
			// Each table starts with another kind of question.
			question := list[(round+i)%len(list)]
			if p.canAnswer(ctx, question) {
				questions = append(questions, question)
			}
		}
	}
	return questions
}

func (p *tableParser) canAnswer(ctx context.Context, question string) bool {
	can, known := p.answerable.Get(question)
	if !known {
		u := p.Parse(ctx, question, tabular.Options{Now: time.Now()})
		if can = len(u.Readings) > 0 && u.Readings[0].Outcome != rank.Empty && u.Judge(p.Shared).IsSure(); ctx.Err() == nil {
			p.answerable.Add(question, can)
		}
	}
	return can
}

// questionsAbout proposes questions about a table, one of each kind that its columns allow.
func (m *Model) questionsAbout(t *query.Table) (questions []string) {
	w, words := m.writer(), m.database().linker.Words
	row, rows := w.Noun(t, false), w.Noun(t, true)
	ask := func(format string, columns ...*query.Column) {
		if slices.Contains(columns, nil) {
			return
		}
		for _, c := range columns {
			format = strings.Replace(format, "COLUMN", words(t, c), 1)
		}
		questions = append(questions, format)
	}
	quantity := firstColumn(t, func(c *query.Column) bool { return c.IsQuantity() && c.Distinct > 1 })
	category := firstColumn(t, func(c *query.Column) bool {
		return c.Kind == kb.CategoryColumn && c.Distinct > 1 && c.Link == nil && !c.IsLabel()
	})
	ask(fmt.Sprintf("Which %s has the highest COLUMN?", row), quantity)
	ask("What is the average COLUMN for each COLUMN?", quantity, category)
	ask(fmt.Sprintf("How many %s are there for each COLUMN?", rows), category)
	if category != nil && len(category.Samples) > 0 {
		ask(fmt.Sprintf("Which %s have the COLUMN %s?", rows, category.Samples[0]), category)
	}
	if other := firstColumn(t, func(c *query.Column) bool { return !c.IsLabel() && !c.IsKey() && c.Link == nil }); len(t.Label) == 1 && len(t.Label[0].Samples) > 0 {
		ask(fmt.Sprintf("What is the COLUMN of %s?", t.Label[0].Samples[0]), other)
	}
	ask(fmt.Sprintf("List the %s sorted by COLUMN.", rows), firstColumn(t, (*query.Column).IsTemporal))
	ask(fmt.Sprintf("How many %s are there?", rows))
	return questions
}

func firstColumn(t *query.Table, fits func(*query.Column) bool) *query.Column {
	if i := slices.IndexFunc(t.Columns, fits); i >= 0 {
		return t.Columns[i]
	}
	return nil
}
