package model

import (
	"math"
	"strconv"
	"sync"

	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/query"
)

// The prior generates a list of clauses from the left. Each clause draws its kind given the one before, how its table
// is reached from that one's, the role of its column, and its operator. No draw names a table or a column, so what
// is learned on some databases holds for all; within a role or a reach, the choice is uniform.

// reach is how one table is got to from another.
type reach uint8

const (
	sameTable reach = iota
	toOne
	toMany
	twoLinks
	far
	unlinked
	reaches
)

var reachNames = [reaches]string{"same", "to one", "to many", "two links", "far", "unlinked"}

func reachOf(from, to *query.Table) reach {
	paths := from.Paths(to)
	switch {
	case from == to:
		return sameTable
	case len(paths) == 0:
		return unlinked
	case len(paths[0]) > 2:
		return far
	case len(paths[0]) == 2:
		return twoLinks
	case paths[0][0].IsToOne():
		return toOne
	}
	return toMany
}

// reachAmong returns how a table is reached from another, and the log probability of it among those reached so.
func reachAmong(db *query.Database, from, to *query.Table) (reach, float64) {
	r, alike := reachOf(from, to), 0
	for _, other := range db.Tables {
		if reachOf(from, other) == r {
			alike++
		}
	}
	return r, -math.Log(float64(alike))
}

func nextDraw(f meaning.Binary, before string, flags meaning.Flags, next string) Draw {
	return Draw{nextPrior, []string{meaning.BinaryNames[f][0], before, strconv.Itoa(int(flags))}, next}
}

func reachDraw(before, next meaning.Kind, r reach) Draw {
	return Draw{reachPrior, []string{next.String(), before.String()}, reachNames[r]}
}

// MarkerDraw is the choice of the operator of a clause that names nothing.
func MarkerDraw(m *meaning.Meaning) Draw {
	return Draw{operatorPrior, []string{m.Shape.Lone.String(), "alone"}, m.Shape.Op.String()}
}

// TieDraw is the choice of how a question refers to a word of a name, or to a value. place says what kind of word
// of what kind of name that is.
func TieDraw(what, place, word, tie string) Draw {
	return Draw{tiePrior, []string{what, place, word}, tie}
}

// ChoiceDraw is the choice of one way to resolve what a meaning leaves unsaid.
func ChoiceDraw(choice, context, option string) Draw {
	return Draw{choicePrior, []string{choice, context}, option}
}

// UnaryDraws returns the draws that a function of clauses makes for a parent.
func UnaryDraws(s *meaning.Schema, f meaning.Unary, parent, child meaning.Shape) []Draw {
	p := prior{Schema: s}
	p.wrapped(f, &meaning.Parent{Shape: parent}, child)
	return p.draws
}

// JoinDraws returns the draws that joining two parts of a list of clauses makes.
func JoinDraws(s *meaning.Schema, f meaning.Binary, a, b meaning.Shape) []Draw {
	p := prior{Schema: s}
	p.joined(f, a, b)
	return p.draws
}

func (p *prior) anyTable(sort meaning.Sort) {
	if sort != 0 {
		p.uniform -= math.Log(float64(len(p.Database.Tables)))
	}
}

// use generates the role of the column that a clause is about, if it has one.
func (p *prior) use(of meaning.Shape, kind meaning.Kind, op meaning.Operator) {
	if of.Symbol != 0 {
		p.draw(rolePrior, p.Column(of.Symbol).Role(), kind.String(), op.String())
	}
}

func (p *prior) wrapped(f meaning.Unary, parent *meaning.Parent, child meaning.Shape) {
	switch shape := parent.Shape; {
	case f == meaning.Asked:
		p.draws = append(p.draws, nextDraw(meaning.Sequence, child.Lone.String(), child.Flags, "end"))
	case f == meaning.Opening:
		p.draws = append(p.draws, nextDraw(meaning.Sequence, "start", 0, child.Lone.String()))
		p.anyTable(child.Sort)
	case f == meaning.Clause && child.Lone == meaning.Bound:
		p.operand("nothing", child)
	case f == meaning.Clause:
		p.use(child, child.Lone, meaning.NoOperator)
	case shape.Lone == meaning.Implied:
		p.use(child, meaning.Implied, meaning.NoOperator)
		p.operand(p.Column(child.Symbol).Role(), child)
	case shape.Lone == meaning.Bound:
		if child.Lone != meaning.Literal && child.Lone != meaning.Bound {
			p.draw(operatorPrior, child.Lone.String(), "standard", "")
			p.anyTable(child.Sort)
		}
	default:
		if f.HasChoice() {
			p.draw(operatorPrior, shape.Op.String(), shape.Lone.String(), "")
		}
		if child.Lone == meaning.Field {
			p.use(child, shape.Lone, shape.Op)
		} else {
			p.draw(rolePrior, child.Lone.String(), shape.Lone.String(), shape.Op.String())
		}
	}
}

// operand generates the operator of a bound and the kind of its value, given what it bounds.
func (p *prior) operand(subject string, bound meaning.Shape) {
	stuff, known := bound.Of.String(), "free"
	if bound.Symbol != 0 {
		known = "stored"
	}
	p.draw(operandPrior, bound.Op.String()+" "+stuff+" "+known, subject, "")
}

func (p *prior) joined(f meaning.Binary, a, b meaning.Shape) {
	switch f {
	case meaning.Test:
		subject := a.Lone.String()
		if a.Lone == meaning.Field {
			subject = p.Column(a.Symbol).Role()
		}
		p.draw(rolePrior, subject, meaning.Filter.String(), "")
		p.operand(subject, b)
		return
	case meaning.Interval:
		return
	case meaning.Sequence, meaning.Scope, meaning.Choice:
		p.draws = append(p.draws, nextDraw(f, a.Lone.String(), a.Flags, b.Lone.String()))
	}
	if a.Sort == 0 {
		p.anyTable(b.Sort)
	} else if b.Sort != 0 {
		r, among := reachAmong(p.Database, p.Table(a.Sort), p.Table(b.Sort))
		p.draws, p.uniform = append(p.draws, reachDraw(a.Lone, b.Lone, r)), p.uniform+among
	}
}

const clauseKinds = int(meaning.KindCount - meaning.Rows)

// transitions are the priors of joined for the joins that the search makes most, in tables that are filled as needed.
type transitions struct {
	next   [3][clauseKinds][4]func() *[clauseKinds]float64 // by function, kind before and flags
	reach  [clauseKinds][clauseKinds]func() *[reaches]float64
	tables []func() []tableStep // from each table
	first  float64
}

type tableStep struct {
	reach reach
	among float64
}

func (s *Scores) clauseJoinPrior(f meaning.Binary, a, b meaning.Shape) float64 {
	if f > meaning.Choice {
		key := joinKey{keyOf(&a, uint8(f)), keyOf(&b, 0)}
		return s.joins.get(key, key.hash(), func() float64 {
			p := prior{Schema: s.Schema}
			p.joined(f, a, b)
			return s.Log(p.draws...) + p.uniform
		})
	}
	t, before, next := s.transitions(), a.Lone-meaning.Rows, b.Lone-meaning.Rows
	log := t.next[f-meaning.Sequence][before][a.Flags/meaning.Showing]()[next]
	switch {
	case b.Sort == 0:
		return log
	case a.Sort == 0:
		return log + t.first
	}
	step := t.tables[a.Sort-1]()[b.Sort-1]
	return log + step.among + t.reach[before][next]()[step.reach]
}

func (s *Scores) computeTransitions() *transitions {
	db := s.Schema.Database
	t := &transitions{first: -math.Log(float64(len(db.Tables)))}
	for i := range clauseKinds {
		before := meaning.Rows + meaning.Kind(i)
		for f := range t.next {
			for flags := range t.next[f][i] {
				t.next[f][i][flags] = sync.OnceValue(func() (logs *[clauseKinds]float64) {
					logs = new([clauseKinds]float64)
					for j := range logs {
						next := (meaning.Rows + meaning.Kind(j)).String()
						logs[j] = s.Log(nextDraw(meaning.Sequence+meaning.Binary(f), before.String(), meaning.Flags(flags)*meaning.Showing, next))
					}
					return logs
				})
			}
		}
		for j := range clauseKinds {
			t.reach[i][j] = sync.OnceValue(func() (logs *[reaches]float64) {
				logs = new([reaches]float64)
				for r := range logs {
					logs[r] = s.Log(reachDraw(before, meaning.Rows+meaning.Kind(j), reach(r)))
				}
				return logs
			})
		}
	}
	for _, from := range db.Tables {
		t.tables = append(t.tables, sync.OnceValue(func() []tableStep {
			steps := make([]tableStep, len(db.Tables))
			for i, to := range db.Tables {
				steps[i].reach, steps[i].among = reachAmong(db, from, to)
			}
			return steps
		}))
	}
	return t
}
