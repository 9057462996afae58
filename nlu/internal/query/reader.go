package query

import (
	"errors"
	"maps"
	"slices"

	"github.com/denote-db/denote/kb"
)

// stage says what the goals read so far have done to the joined rows. A query does these in order.
type stage uint8

const (
	joined stage = iota
	ranked
	grouped
	groupsRanked
)

// reader turns the goals of a conjunction into the parts of a query.
type reader struct {
	*reading
	q       *Query
	stage   stage
	values  map[string]value // by variable
	figures []Expr
	near    *Query // says which groups there are, if they may be empty
	// These are not yet in q: the conditions of this stage, and the expressions that must have a value.
	conditions []Condition
	required   []Expr
}

// value is what a variable stands for.
type value struct {
	Expr
	optional bool // it may be missing
	// tested says that it is one of several values and a test has chosen it, which no other part of a query can know.
	tested bool
}

func (r *reader) knows(name string) bool {
	_, ok := r.values[name]
	return ok
}

func (r *reader) isUnknown(name string) bool { return !r.knows(name) }

// row returns the source whose row a term is.
func (r *reader) row(t kb.Term) (source int, ok bool) {
	v := r.values[t.Name]
	return v.Source, t.Kind == kb.KindVar && v.Function == Row
}

// inner returns a reader of a goal inside one of this reader's.
func (r *reader) inner() *reader {
	inner := &reader{reading: r.reading, q: r.q, stage: r.stage, values: maps.Clone(r.values)}
	inner.spend(slices.Collect(maps.Keys(r.values)))
	return inner
}

func (r *reader) spend(variables names) {
	for _, name := range variables {
		if v, ok := r.values[name]; ok && hasSeveralValues(v.Expr) && !includes(r.q.Groups, v.Expr) {
			v.tested = true
			r.values[name] = v
		}
	}
}

// join follows the links from known rows to new ones, and returns the other goals.
func (r *reader) join(goals []kb.Term) []kb.Term {
	for i, goal := range goals {
		link := r.db.linkOf(goal)
		if link == nil {
			continue
		}
		for side, step := range []Step{{link, false}, {link, true}} {
			parent, isRow := r.row(goal.Args[side])
			next := goal.Args[1-side]
			if isRow && r.q.Sources[parent].Table == step.Reversed().To() && next.Kind == kb.KindVar && r.isUnknown(next.Name) {
				r.values[next.Name] = value{Expr: RowOf(len(r.q.Sources))}
				r.q.Sources = append(r.q.Sources, Source{step.To(), parent, step})
				return r.join(without(goals, i))
			}
		}
	}
	return goals
}

// read reads goals in their order, except that one waits for the values that it needs.
func (r *reader) read(goals []kb.Term, outside names) (err error) {
	for len(goals) > 0 && err == nil {
		i := 0
		for i < len(goals) && r.waits(goals, i) {
			i++
		}
		if i == len(goals) {
			return unreadable("nothing gives %s its values", goals[0])
		}
		goal, rest := goals[i], without(goals, i)
		if isGenerator(goal) && !r.readsKnownRow(goal) {
			goals, err = r.readNested(goal, rest, outside)
		} else {
			goals, err = rest, r.readGoal(goal, outside.with(rest...))
		}
	}
	return err
}

func (r *reader) waits(goals []kb.Term, i int) bool {
	goal := goals[i]
	if isGenerator(goal) {
		return false
	}
	unknown, others := variablesOf(goal).where(r.isUnknown), without(goals, i)
	if goal.Is("=", 2) {
		return len(unknown) > 1 || boundBy(slices.DeleteFunc(others, isTest)...).meets(unknown)
	}
	if own := boundBy(goal); len(own) > 0 {
		unknown = unknown.where(func(name string) bool { return !own.has(name) })
		// What a table's goal binds is an input of a left join, wherever it stands.
		ofTables := slices.DeleteFunc(slices.Clone(others), func(g kb.Term) bool { return r.db.tablesOf(g) == nil })
		inputs := own.where(r.isUnknown).where(func(name string) bool { return !variablesOf(goal.Args[1:]...).has(name) })
		if isIfAny(goal) && boundBy(ofTables...).meets(inputs) {
			return true
		}
	}
	return boundBy(others...).meets(unknown)
}

// readsKnownRow reports whether a goal is the class, a cell or the place of a source's row.
func (r *reader) readsKnownRow(goal kb.Term) bool {
	if len(goal.Args) == 0 {
		return false
	}
	source, ok := r.row(goal.Args[0])
	return ok && r.q.Sources[source].Table.isReadBy(goal)
}

func (r *reader) readGoal(goal kb.Term, outside names) error {
	switch {
	case goal.Is(`\+`, 1), goal.Is(";", 2):
		c, err := r.connective(goal)
		r.conditions = append(r.conditions, c)
		return err
	case isIfAny(goal):
		return r.readOptional(goal, outside)
	case isTest(goal):
		return r.readTest(goal)
	case goal.Is("is", 2):
		e, err := r.formula(goal.Args[1])
		r.spend(variablesOf(goal.Args[1]))
		return errors.Join(err, r.bind(goal.Args[0], e, false))
	case len(goal.Args) == 1:
		return nil
	}
	source, _ := r.row(goal.Args[0])
	if c := r.q.Sources[source].Table.column(goal.Name); c != nil {
		return r.bind(goal.Args[1], CellOf(source, c), false)
	}
	return r.bind(goal.Args[1], Expr{Function: Place, Source: source}, false)
}

// bind gives a new variable an expression, or else says that the term equals it.
func (r *reader) bind(t kb.Term, e Expr, optional bool) error {
	if t.Kind == kb.KindVar && r.isUnknown(t.Name) {
		r.values[t.Name] = value{Expr: e, optional: optional}
		if !optional {
			r.required = append(r.required, e)
		}
		return nil
	}
	other, err := r.expr(t)
	r.spend(variablesOf(t))
	if other.Function == Constant {
		e, other = other, e
	}
	r.conditions = append(r.conditions, Condition{Left: other, Right: e})
	return err
}

func (r *reader) readTest(goal kb.Term) error {
	x, y, test, read := goal.Args[0], goal.Args[1], tests[goal.Name], r.formula
	if goal.Name == "=" || goal.Name == `\=` {
		read = r.expr
	}
	if goal.Name == "=" && x.Equal(y) && r.stage == groupsRanked {
		return nil
	}
	if goal.Name == "=" && len(variablesOf(goal).where(r.isUnknown)) > 0 {
		if y.Kind == kb.KindVar && r.isUnknown(y.Name) {
			x, y = y, x
		}
		e, err := r.expr(y)
		return errors.Join(err, r.bind(x, e, r.values[y.Name].optional))
	}
	left, leftErr := read(x)
	right, rightErr := read(y)
	c := Condition{Test: test, Left: left, Right: right}
	switch {
	case y.Equal(missing) && goal.Name == `\=`:
		r.required, r.values[x.Name] = append(r.required, left), value{Expr: left}
		return leftErr
	case y.Equal(missing) && goal.Name == "=":
		c = Condition{Test: Not, Of: []Condition{{Test: Present, Left: left}}}
	case test == Not:
		if hasSeveralValues(left) || hasSeveralValues(right) {
			return unreadable("%s tests one of several values", goal)
		}
		if c = (Condition{Test: Not, Of: []Condition{{Left: left, Right: right}}}); goal.Name == `=\=` {
			r.required = append(r.required, left, right)
		}
	}
	r.spend(variablesOf(goal))
	r.conditions = append(r.conditions, c)
	return errors.Join(leftErr, rightErr)
}

// connective reads a negation or a disjunction.
func (r *reader) connective(goal kb.Term) (Condition, error) {
	c := Condition{Test: Or}
	for _, branch := range goal.Args {
		inner := r.inner()
		if err := inner.read(branch.Conjuncts(), nil); err != nil {
			return c, err
		}
		switch parts := inner.pending(nil); {
		case len(goal.Args) == 1:
			c = Condition{Test: Not, Of: parts}
		case len(parts) != 1:
			c.Of = append(c.Of, Condition{Test: And, Of: parts})
		case parts[0].Test == Or:
			c.Of = append(c.Of, parts[0].Of...)
		default:
			c.Of = append(c.Of, parts[0])
		}
	}
	return c, nil
}

// pending returns the conditions of this stage, with one for each required value that nothing implies. What follows
// needs some expressions to have values.
func (r *reader) pending(needed []Expr) []Condition {
	conditions := slices.Clone(r.conditions)
	needed = slices.Clone(needed)
	for _, c := range conditions {
		if c.Test < Not {
			needed = append(needed, c.Left, c.Right)
		}
	}
	for _, e := range slices.Backward(r.required) {
		if mayBeMissing(e) && !needs(needed, e) {
			conditions, needed = append(conditions, Condition{Test: Present, Left: e}), append(needed, e)
		}
	}
	return conditions
}

// needs reports whether one of some expressions has no value without that of another.
func needs(exprs []Expr, e Expr) bool {
	return slices.ContainsFunc(exprs, func(whole Expr) bool { return whole.Equal(e) || !whole.Function.IsFigure() && needs(whole.Args, e) })
}

// flush moves the pending conditions into the query, if it can apply them at this stage.
func (r *reader) flush(needed []Expr) error {
	conditions := r.pending(needed)
	r.conditions, r.required = nil, nil
	isOnRows := func(c Condition) bool { return !c.HasFigure() }
	switch {
	case len(conditions) == 0, r.stage == joined:
	case r.stage != grouped:
		return unreadable("it filters what it has ranked")
	case !slices.ContainsFunc(conditions, isOnRows):
	case slices.ContainsFunc(conditions, Condition.HasFigure):
		conditions = []Condition{{Test: And, Of: conditions}}
	case len(r.q.Ranks) > 0 || len(r.q.Groups) == 0:
		return unreadable("it filters groups by no figure")
	}
	r.q.Where = append(r.q.Where, conditions...)
	return nil
}
