package nlu

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/denote-db/denote/internal/words"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/codec"
	"github.com/denote-db/denote/nlu/internal/lattice"
	"github.com/denote-db/denote/nlu/internal/lexicon"
	"github.com/denote-db/denote/nlu/internal/linker"
	"github.com/denote-db/denote/nlu/internal/model"
	"github.com/denote-db/denote/nlu/internal/query"
	"github.com/denote-db/denote/nlu/internal/tabular"
)

// addTableExample learns from the reading of a question that has its form's answer, if there is one. The reading's
// draws refine the shared model, and the words that it had to guess become the domain's own.
func (e *editor) addTableExample(ctx context.Context, x Example) error {
	p, err := e.before.tables()
	if err != nil {
		return err
	}
	o := tabular.Options{Now: time.Now(), Wider: 1}
	if q, err := query.ReadWith(p.Database, e.world.Facts, x.Form); err == nil {
		o.Only = tabular.Within(p.Database, q)
	}
	u := p.Generate(ctx, x.Question, o)
	want, _ := e.world.Facts.Query(ctx, x.Form) // a form that fails has no reading
	found := u.Find(ctx, func(r *tabular.Reading) bool {
		got, err := e.world.Facts.Query(ctx, r.Query.Form())
		return kb.SameForm(r.Query.Form(), x.Form) || err == nil && len(want) > 0 && kb.SameAnswer(got, want)
	})
	var s source
	if found != nil {
		var w codec.Writer
		model.WriteDraws(&w, p.Draws(found))
		e.set(clausesRecord+digest(x.Term()), w)
		s.derivations = [][]model.Draw{nil}
		for _, mention := range u.Mentions(found) {
			entry, ok := entryFor(p.Linker.Singular(u.Text(mention.Start, mention.End)), mention)
			if ok && entry.POS != lexicon.Name && linker.IsLoose(mention.Tie) {
				draws, _ := e.compiler().Draws(entry.POS, entry.Phrase, entry.Meaning) // one that does not fit teaches no word
				s.given = append(s.given, draws...)
			}
		}
	}
	for _, sample := range e.samples {
		sample.Add(e.rng, s.given...)
	}
	e.keepExample(x, lesson{source: s})
	if x.Taught {
		l := p.Generate(ctx, x.Question, tabular.Options{Now: o.Now}).Lattice.Lattice
		l.Matches = slices.DeleteFunc(l.Matches, func(m lattice.Match) bool {
			return slotOf(p.Database)(&m) == "" || !contains(x.Form, m.Constant.Atoms[0].Const.Term)
		})
		e.keepCorrection(newCorrection(x, &l, slotOf(p.Database), true))
	}
	return ctx.Err()
}

func contains(t, part kb.Term) bool {
	return t.Equal(part) || slices.ContainsFunc(t.Args, func(arg kb.Term) bool { return contains(arg, part) })
}

// slotOf returns the function that says what else could stand where a match does: a value of its column, or a number.
func slotOf(db *query.Database) func(*lattice.Match) string {
	return func(m *lattice.Match) string {
		switch {
		case m.Link == nil || m.Constant.Atoms[0].Const == nil:
			return ""
		case m.Link.Tie == linker.Number && m.Constant.Shape.Symbol == 0:
			return m.Constant.Shape.Of.String()
		case m.Link.Tie == linker.Same && m.Constant.Shape.Symbol != 0:
			return db.Column(int(m.Constant.Shape.Symbol) - 1).Predicate
		}
		return ""
	}
}

// correctedForm returns the form that a taught example gives a question, if one does.
func (m *Model) correctedForm(u *tabular.Understanding) (kb.Term, bool) {
	form, changes, ok := m.correction(&u.Lattice.Lattice, slotOf(m.database().Database), true)
	var substitute func(t kb.Term) kb.Term
	substitute = func(t kb.Term) kb.Term {
		if len(t.Args) == 0 && t.Kind != kb.KindVar && changes[t.String()] != nil {
			return changes[t.String()].Term
		}
		t.Args = slices.Clone(t.Args)
		for i, arg := range t.Args {
			t.Args[i] = substitute(arg)
		}
		return t
	}
	return substitute(form), ok
}

// ErrNoReading is the error of Solve for a question none of whose readings has the answer.
var ErrNoReading = errors.New("no reading of the question has that answer")

// solvedReadings is how many readings by nested descriptions Solve tries.
const solvedReadings = 50

// Solve returns the most probable reading of a question whose answer is these values, as a person would write them.
// Teaching it as an example teaches the question by its answer alone.
func (m *Model) Solve(ctx context.Context, question string, values []string) (Reading, error) {
	if len(lattice.Tokenize(question)) > MaxWords {
		return Reading{}, ErrTooLong
	}
	isIt := func(form kb.Term) bool {
		result, err := m.world.Facts.Table(ctx, form)
		return err == nil && m.hasValues(result, values)
	}
	if m.hasRelations() {
		for _, r := range m.parseRelations(ctx, question, AskOptions{K: solvedReadings}).Readings {
			if isIt(r.Form) {
				sentences, _ := m.Say(ctx, r.Form, 1) // a form with no sentence is shown as it is
				r.English = strings.Join(sentences, "")
				return r, ctx.Err()
			}
		}
	}
	p, err := m.tables()
	if err != nil {
		return Reading{}, err
	}
	u := p.Generate(ctx, question, tabular.Options{Now: time.Now(), Wider: 3})
	if r := u.Find(ctx, func(r *tabular.Reading) bool { return isIt(r.Query.Form()) }); r != nil {
		return Reading{Form: r.Query.Form(), English: m.wordQuery(ctx, r.Query, 1)[0], Notes: u.Assumptions(r)}, ctx.Err()
	}
	if ctx.Err() != nil {
		return Reading{}, ctx.Err()
	}
	return Reading{}, fmt.Errorf("%w; teach the words that it lacks, or teach its form as an example", ErrNoReading)
}

// hasValues reports whether the cells of a result, without its context, are the given values. A number may be rounded.
func (m *Model) hasValues(result *kb.Result, values []string) bool {
	given := make([]bool, len(values))
	for _, row := range result.Rows {
		for _, cell := range row[:len(row)-result.Context] {
			found := false
			for i, value := range values {
				if m.isWrittenAs(cell, value) {
					given[i], found = true, true
				}
			}
			if !found {
				return false
			}
		}
	}
	return !slices.Contains(given, false)
}

func (m *Model) isWrittenAs(cell kb.Term, text string) bool {
	tokens := words.Tokenize(text)
	for _, q := range words.Quantities(tokens) {
		_, decimals, _ := strings.Cut(text, ".")
		rounded := func(n float64) string { return strconv.FormatFloat(n, 'f', len(decimals), 64) }
		if q.Len == len(tokens) && (q.IsNumber && cell.Kind == kb.KindNumber && rounded(cell.Num) == rounded(q.Number) || q.Date != "" && q.Date == cell.Name) {
			return true
		}
	}
	return cell.Kind != kb.KindNumber && (words.Key(m.world.Facts.Label(cell)) == words.Key(text) || cell.String() == text)
}
