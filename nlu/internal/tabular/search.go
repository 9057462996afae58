package tabular

import (
	"context"
	"slices"
	"strings"
	"time"

	"github.com/denote-db/denote/nlu/internal/linker"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/query"
	"github.com/denote-db/denote/nlu/internal/rank"
)

// Within returns the test, for Options.Only, of the tables and columns that a query reads. Columns that a link makes
// equal count as one.
func Within(db *query.Database, q *query.Query) func(*query.Table, *query.Column) bool {
	used := usageOf(db, q)
	read := map[*query.Column]bool{}
	for i, isUsed := range used.columns {
		if isUsed {
			read[db.Column(i).Referent()] = true
		}
	}
	return func(t *query.Table, c *query.Column) bool {
		return c == nil && used.tables[t.Index] || c != nil && read[c.Referent()]
	}
}

// Find returns the most probable reading that passes a test, or nil. It leaves the readings in that order.
func (u *Understanding) Find(ctx context.Context, test func(*Reading) bool) *Reading {
	u.Describe()
	u.sift(u.parser.Shared.Weights.Score)
	for _, r := range u.Readings {
		if ctx.Err() == nil && test(r) {
			return r
		}
	}
	return nil
}

// Means reports whether the first reading of a sentence is a query, or is known to have its rows.
func (p *Parser) Means(ctx context.Context, sentence string, q *query.Query) bool {
	u := p.Parse(ctx, sentence, Options{Now: time.Now()})
	if len(u.Readings) == 0 {
		return false
	}
	got, want := u.Readings[0], &Reading{Evidence: make([]float32, signs)}
	if want.Query, want.Text = q, q.String(); got.Outcome != rank.NotRun {
		want.run(ctx, p)
	}
	return got.Text == want.Text || got.Agrees(want)
}

// Meanings returns the tables, columns and values that a whole phrase is most closely tied to.
func (p *Parser) Meanings(phrase string) (mentions []Mention) {
	l := p.Linker.Link(linker.Request{Question: phrase, Scores: p.scores, Lexicon: p.Shared.Lexicon, Lessons: p.Lessons})
	for _, m := range l.Matches {
		if m.Link == nil || m.End-m.Start < len(l.Words) || m.Link.Omitted > 0 || m.Link.Tie != linker.Same && m.Link.Tie != linker.Scale {
			continue
		}
		if mention := p.mention(m.Start, m.End, m.Constant.Shape, &m); !slices.Contains(mentions, mention) {
			mentions = append(mentions, mention)
		}
	}
	return mentions
}

// Describe returns a part of a meaning in a few words, for showing derivations.
func (p *Parser) Describe(m *meaning.Meaning) string {
	texts := make([]string, len(m.Atoms))
	for i, a := range m.Atoms {
		var parts []string
		if a.Op != meaning.NoOperator {
			parts = append(parts, a.Op.String())
		}
		switch s := p.scores.Schema; {
		case a.Const != nil:
			parts = append(parts, a.Const.Key)
		case a.Kind == meaning.Field:
			parts = append(parts, s.Column(a.Symbol).Name)
		case a.Kind == meaning.Rows:
			parts = append(parts, s.Table(a.Table).Name)
		}
		for _, child := range []*meaning.Meaning{a.Child, a.Other} {
			if child != nil {
				parts = append(parts, p.Describe(child))
			}
		}
		if texts[i] = a.Kind.String(); len(parts) > 0 {
			texts[i] += "(" + strings.Join(parts, " ") + ")"
		}
	}
	return strings.Join(texts, ", ")
}
