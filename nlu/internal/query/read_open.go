package query

import (
	"cmp"
	"errors"
	"slices"

	"github.com/denote-db/denote/kb"
)

// maxAttempts bounds the ways in which the conjunctions of one form are tried.
const maxAttempts = 5000

// reading is one call of Read. A conjunction has a spine, which is a join or a summary of one, and the goals off the
// spine become conditions and nested queries. Which goal is the spine shows only later, so the choice backtracks.
type reading struct {
	db       *Database
	attempts int
	opened   []kb.Term // the conjunctions being read
}

// continuation goes on with a reader that has read a conjunction.
type continuation func(*reader) error

// open reads a conjunction in each possible way, until then accepts one. Some of its variables are used outside it.
func (g *reading) open(goals []kb.Term, outside names, then continuation) error {
	if g.attempts++; g.attempts > maxAttempts {
		return unreadable("it is too complex")
	}
	whole := kb.And(goals...)
	if has(g.opened, whole) {
		return unreadable("%s is neither a join nor a summary of one", whole)
	}
	g.opened = append(g.opened, whole)
	defer func() { g.opened = g.opened[:len(g.opened)-1] }()
	var first error
	try := func(err error) bool {
		first = cmp.Or(first, err)
		return err == nil
	}
	if len(goals) > 0 && isSummary(goals[0]) && try(g.openSummary(goals[0], goals[1:], outside, then)) {
		return nil
	}
	for i, goal := range slices.Backward(goals) {
		if i > 0 && goal.Is("if_any", 2) && goal.Args[0].Is("group", 3) {
			if g.openWithEmpty(goals[:i], goal, goals[i+1:], outside, then) == nil {
				return nil
			}
		}
	}
	if try(g.openJoin(goals, outside, then)) {
		return nil
	}
	for i, goal := range goals {
		if i > 0 && isSummary(goal) && g.openSummary(goal, without(goals, i), outside, then) == nil {
			return nil
		}
	}
	return first
}

func without(goals []kb.Term, i int) []kb.Term { return slices.Delete(slices.Clone(goals), i, i+1) }

func (g *reading) openJoin(goals []kb.Term, outside names, then continuation) error {
	row, table := g.root(goals)
	if table == nil {
		return unreadable("%s reads no table", kb.And(goals...))
	}
	r := &reader{reading: g, q: &Query{Sources: []Source{{Table: table}}}, values: map[string]value{row.Name: {Expr: RowOf(0)}}}
	if err := r.read(r.join(goals), outside); err != nil {
		return err
	}
	return then(r)
}

// root returns the first row that a conjunction reads, and its table.
func (g *reading) root(goals []kb.Term) (kb.Term, *Table) {
	for _, goal := range goals {
		if tables := g.db.tablesOf(goal); len(tables) == 1 && goal.Args[0].Kind == kb.KindVar {
			return goal.Args[0], tables[0]
		}
	}
	if i := slices.IndexFunc(goals, func(goal kb.Term) bool { return goal.Is(";", 2) }); i >= 0 {
		return g.root(goals[i].Args[0].Conjuncts())
	}
	return kb.Term{}, nil
}

// openSummary takes a group, best or nth as the spine.
func (g *reading) openSummary(summary kb.Term, rest []kb.Term, outside names, then continuation) error {
	last := len(summary.Args) - 1
	named, apply := variablesOf(summary.Args[:last]...), (*reader).group
	if isRank(summary) {
		named, apply = outside.with(rest...).with(summary.Args[:last]...), (*reader).rank
	}
	return g.open(summary.Args[last].Conjuncts(), named, func(r *reader) error {
		if err := apply(r, summary); err != nil {
			return err
		}
		if err := r.read(rest, outside); err != nil {
			return err
		}
		return then(r)
	})
}

// openWithEmpty takes as the spine what summariseWithEmpty writes: the near goals, and a group that may be empty.
func (g *reading) openWithEmpty(near []kb.Term, counts kb.Term, rest []kb.Term, outside names, then continuation) error {
	group := counts.Args[0]
	keys, passed := variablesOf(group.Args[0]), boundBy(near...).where(outside.with(rest...).has)
	byRow := len(keys) == 1 && slices.ContainsFunc(near, func(goal kb.Term) bool { return has(g.db.rowArguments(goal), kb.Var(keys[0])) })
	if byRow {
		keys = keys.with(passed.terms()...)
		group = kb.Compound("group", list(keys.terms()), group.Args[1], kb.And(slices.Concat(near, group.Args[2].Conjuncts())...))
	}
	if len(passed.where(keys.has)) < len(passed) || !countsDefaultToZero(counts) {
		return unreadable("%s is not the count of each group", counts)
	}
	return g.open(near, keys, func(side *reader) error {
		if err := side.flush(nil); err != nil {
			return err
		}
		return g.openSummary(group, rest, outside, func(r *reader) error {
			r.near = side.q
			return then(r)
		})
	})
}

// countsDefaultToZero reports whether an if_any of a group makes its counts 0, and its other figures missing.
func countsDefaultToZero(ifAny kb.Term) bool {
	var defaults []kb.Term
	for _, figure := range itemsOf(ifAny.Args[0].Args[1]) {
		if figure.Is("=", 2) && figure.Args[1].Is("count", 1) {
			defaults = append(defaults, kb.Compound("=", figure.Args[0], kb.Number(0)))
		}
	}
	return slices.EqualFunc(defaults, valuedDefaults(ifAny), kb.Term.Equal)
}

// valuedDefaults returns the defaults of an if_any that are not the missing value.
func valuedDefaults(ifAny kb.Term) []kb.Term {
	if len(ifAny.Args) == 1 {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(itemsOf(ifAny.Args[1])), func(t kb.Term) bool { return t.Is("=", 2) && t.Args[1].Equal(missing) })
}

func (r *reader) rank(goal kb.Term) error {
	keys, keysErr := r.keys(itemsOf(goal.Args[1]))
	within, withinErr := r.exprs(itemsOf(goal.Args[2]))
	if err := errors.Join(keysErr, withinErr); err != nil {
		return err
	}
	if len(keys) != 1 || !isCount(goal.Args[0]) || keys[0].HasFigure() != (r.stage >= grouped) {
		return unreadable("%s must rank by one key, which for groups is a figure", goal.Name)
	}
	if err := r.flush([]Expr{keys[0].Expr}); err != nil {
		return err
	}
	r.q.Ranks = append(r.q.Ranks, Rank{keys[0], int(goal.Args[0].Num), goal.Name == "nth", within})
	if r.stage == joined || r.stage == grouped {
		r.stage++
	}
	return nil
}

func (r *reader) group(goal kb.Term) error {
	if r.stage >= grouped {
		return unreadable("it groups groups")
	}
	values := map[string]value{}
	var keys []Expr
	for _, v := range itemsOf(goal.Args[0]) {
		key, err := r.expr(v)
		if err != nil {
			return err
		}
		keys, values[v.Name] = append(keys, key), value{Expr: key, optional: r.values[v.Name].optional}
	}
	for _, definition := range itemsOf(goal.Args[1]) {
		if !definition.Is("=", 2) || definition.Args[0].Kind != kb.KindVar {
			return unreadable("the figure %s has no variable", definition)
		}
		figure, err := r.figure(definition.Args[1])
		if err != nil {
			return err
		}
		r.figures, values[definition.Args[0].Name] = append(r.figures, figure), value{Expr: figure, optional: mayLackFigure(figure, keys)}
	}
	if len(values) == 0 {
		return unreadable("a group has neither a key nor a figure")
	}
	var readByAll []Expr
	if len(keys) == 0 {
		readByAll = slices.DeleteFunc(slices.Clone(r.figures[0].Args), func(arg Expr) bool {
			return slices.ContainsFunc(r.figures, func(figure Expr) bool { return !includes(figure.Args, arg) })
		})
	}
	if err := r.flush(readByAll); err != nil {
		return err
	}
	r.q.Groups = (&Query{Groups: keys}).keys(nil)
	r.values, r.stage = values, grouped
	return nil
}

func (r *reader) figure(t kb.Term) (Expr, error) {
	f := Function(max(0, slices.Index(functionNames[:], t.Name)))
	addsUp := f >= Sum && f <= Median
	if !f.IsFigure() || len(t.Args) != 1 && !addsUp || len(t.Args) != 2 && addsUp || len(itemsOf(t.Args[0])) == 0 {
		return Expr{}, unreadable("the figure %s is unknown", t)
	}
	args, err := r.exprs(itemsOf(t.Args[0]))
	if err != nil || !addsUp {
		return Apply(f, args...), err
	}
	each, err := r.exprs(itemsOf(t.Args[1]))
	once := r.q.determines(sourcesOf(args...), sourcesOf(each...)) && r.q.determines(rowsAmong(each), sourcesOf(args...))
	if err == nil && !once {
		err = unreadable("%s does not take the value of each row once", t.Name)
	}
	return Apply(f, args...), err
}

// determines reports whether the rows of some sources fix those of others, by links that lead to one row.
func (q *Query) determines(sources, others []int) bool {
	fixed := slices.Clone(sources)
	for range q.Sources {
		for i := 1; i < len(q.Sources); i++ {
			switch source := q.Sources[i]; {
			case slices.Contains(fixed, source.Parent) && source.Step.IsToOne():
				fixed = append(fixed, i)
			case slices.Contains(fixed, i) && source.Step.Reversed().IsToOne():
				fixed = append(fixed, source.Parent)
			}
		}
	}
	return !slices.ContainsFunc(others, func(source int) bool { return !slices.Contains(fixed, source) })
}
