package domain

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/catalog"
	"github.com/denote-db/denote/daemon/internal/errkind"
	"github.com/denote-db/denote/daemon/internal/statement"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/kb/postgres"
	"github.com/denote-db/denote/nlu"
)

// In a connected domain the facts are a sample, which serves to understand a question. The rows come from the Server.

// liveSlack is the time that a request has beyond its query's, for connecting and for hearing of a timeout.
const liveSlack = 15 * time.Second

// IsConnected reports whether the domain's rows are in a live database.
func (s *Snapshot) IsConnected() bool { return s.Info.Connection != nil }

// withQueryTime bounds all the queries of one request.
func (s *Snapshot) withQueryTime(ctx context.Context) (context.Context, context.CancelFunc) {
	if s.IsConnected() {
		limit := s.Server.Timeout() + liveSlack
		return context.WithTimeoutCause(ctx, limit, outOfTime(limit))
	}
	return context.WithTimeoutCause(ctx, queryTime, errQueryTime)
}

// link is the Server as one request uses it. After the server has failed once it is not asked again, so that a
// request with several readings waits for it only once.
type link struct {
	*Snapshot
	failure error
}

// linked returns a copy of the snapshot for one request, in which the server may have failed already.
func (s *Snapshot) linked(failure error) *Snapshot {
	own := *s
	own.link = &link{s, failure}
	return &own
}

func (l *link) MaxRows() int { return l.Server.MaxRows() }

func (l *link) Run(ctx context.Context, query *kb.Statement) ([][]string, error) {
	if l.failure != nil {
		return nil, l.failure
	}
	rows, err := l.Server.Run(ctx, query)
	if err = l.explain(err); errors.Is(err, postgres.ErrServer) {
		l.failure = err
	}
	return rows, err
}

func (s *Snapshot) explain(err error) error {
	if errors.Is(err, postgres.ErrChanged) {
		return fmt.Errorf("%w; if its tables have changed, run `%s` to read them again", err, CommandIn(s.Info.Name, "connect"))
	}
	return err
}

// parseLive is parse, after looking in the database for the names that the sample lacks. It also returns notes.
func (s *Snapshot) parseLive(ctx context.Context, r client.AskRequest) (result nlu.Result, notes []string, failure, err error) {
	if result, err = s.parse(ctx, r); err != nil || !s.IsConnected() || r.Preview {
		return result, nil, nil, err
	}
	phrases, needed := s.Model.Unindexed(r.Question, result)
	if len(phrases) == 0 {
		return result, nil, nil, nil
	}
	found, unsearched, failure := s.Server.LookUp(ctx, s.World.Tables, phrases, needed)
	for _, f := range found {
		s.Model.Meet(f.Column.Predicate, f.Value)
	}
	if len(found) > 0 {
		result, err = s.parse(ctx, r)
	} else if len(unsearched) > 0 && needed {
		const named = 5
		notes = append(notes, fmt.Sprintf("The search for a name did not finish in %s. An index on the column makes it quick.",
			strings.Join(unsearched[:min(len(unsearched), named)], ", ")))
	}
	return result, notes, Classify(s.explain(failure)), cmp.Or(err, ctx.Err())
}

// liveNotes warn of the columns that a form computes with, where they are only text or are known to have empty cells.
// Counting those would take a second query.
func (s *Snapshot) liveNotes(form kb.Term) (notes []string) {
	for _, t := range s.World.Tables.Tables {
		for _, c := range t.Columns {
			isMeasure := c.Numeric && c.Kind != kb.IDColumn || c.Kind == kb.DateColumn
			if c.Remote.Resembles != "" && !c.Numeric && computesWith(form, form.Args[1], c.Predicate) {
				notes = append(notes, fmt.Sprintf("The database holds %s as text, so it is sorted and compared as text, not as a %s.", c.Name, c.Remote.Resembles))
			}
			if isMeasure && c.Filled < t.Rows && computesWith(form, form.Args[1], c.Predicate) {
				notes = append(notes, fmt.Sprintf("Some rows of %s have no %s, and take no part in figures or comparisons.", t.Name, c.Name))
			}
		}
	}
	return notes
}

// computesWith reports whether a goal reads a column into a variable that its form does more with than show it.
func computesWith(form, goal kb.Term, predicate string) bool {
	if goal.Is(predicate, 2) {
		return goal.Args[1].Kind == kb.KindVar && occurrences(form, goal.Args[1]) > 1+occurrences(form.Args[0], goal.Args[1])
	}
	return slices.ContainsFunc(goal.Args, func(arg kb.Term) bool { return computesWith(form, arg, predicate) })
}

func occurrences(t, variable kb.Term) (n int) {
	if t.Equal(variable) && variable.Name != "_" {
		return 1
	}
	for _, arg := range t.Args {
		n += occurrences(arg, variable)
	}
	return n
}

// solve finds the reading of a question that has an answer.
func (s *Snapshot) solve(ctx context.Context, question string, values []string) (nlu.Reading, error) {
	if !s.IsConnected() {
		return s.Model.Solve(ctx, question, values)
	}
	ctx, cancel := s.withQueryTime(ctx)
	defer cancel()
	_, _, failure, err := s.parseLive(ctx, client.AskRequest{Question: question})
	if err != nil {
		return nlu.Reading{}, overtime(ctx, err)
	}
	server := &link{s, failure}
	reading, err := s.Model.SolveIn(ctx, s.World.Facts.Through(server, s.World.Tables), question, values)
	return reading, overtime(ctx, cmp.Or(server.failure, err))
}

// checkLive refuses the facts and rules, taught or forgotten, that queries of the database could not honour.
func (s *Snapshot) checkLive(ctx context.Context, changed *kb.Base, knowledge []catalog.Statement) error {
	checked := map[kb.Predicate]bool{}
	for _, st := range knowledge {
		clause, err := statement.Term(st)
		if err != nil {
			return err
		}
		head := statement.Head(clause)
		if st.Imported && !st.InForce() {
			return st.Origin.Blame(errkind.Invalid("%s comes from the database, and cannot be forgotten here", head))
		}
		if pred := (kb.Predicate{Name: head.Name, Arity: len(head.Args)}); st.InForce() && (!checked[pred] || isReserved(pred)) {
			if checked[pred], err = true, changed.CheckLive(ctx, clause, s.World.Tables); err != nil {
				return st.Origin.Blame(err)
			}
		}
	}
	return nil
}

// describeLive corrects what a description has taken from the sample.
func describeLive(schema *kb.Schema, described []client.TableDescription) {
	for i, t := range schema.Tables {
		d := &described[i]
		if t.IsPartial() {
			d.Rows, d.Sampled = max(d.Rows, int(t.Remote.Estimate)), t.Rows
		}
		d.FirstRows = firstRowsOf(&t).String()
	}
}

// firstRowsOf returns a form for a few rows, which an index on the key can serve.
func firstRowsOf(t *kb.Table) kb.Term {
	const shown = 20
	list := func(items ...kb.Term) kb.Term { return kb.Compound("[]", items...) }
	row, cells := kb.Var("Row"), make([]kb.Term, len(t.Columns))
	goals, order := []kb.Term{kb.Compound(t.Class, row)}, []kb.Term{}
	for i, c := range t.Columns {
		cells[i] = kb.Var(fmt.Sprint("C", i+1))
		if goal := kb.Compound(c.Predicate, row, cells[i]); c.MayGainGaps() {
			goals = append(goals, kb.Compound("if_any", goal))
		} else {
			goals = append(goals, goal)
		}
		if slices.Contains(t.Key, i) {
			order = append(order, kb.Compound("asc", cells[i]))
		}
	}
	options := []kb.Term{kb.Compound("each", list(row)), kb.Compound("top", kb.Number(shown))}
	if len(order) > 0 {
		options = append(options, kb.Compound("order", list(order...)))
	}
	return kb.Compound("table", list(cells...), kb.And(goals...), list(options...))
}
