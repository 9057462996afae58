package query

import (
	"errors"
	"slices"
	"strings"

	"github.com/denote-db/denote/kb"
)

// readNested reads a goal off the spine, with those that belong to it, as a nested query. It returns the others.
func (r *reader) readNested(seed kb.Term, rest []kb.Term, outside names) (others []kb.Term, err error) {
	if seed.Is("group", 3) && len(itemsOf(seed.Args[0])) == 0 {
		return rest, r.nest([]kb.Term{seed}, boundBy(seed), nil, true, false)
	}
	extents := []extent{greedy, closed, apart}
	if seed.Is("group", 3) { // its figures are likelier to be values here
		extents = []extent{closed, greedy, apart}
	}
	for _, extent := range extents {
		var goals []kb.Term
		goals, others = r.component(seed, rest, extent)
		bound := boundBy(goals...)
		results, args := bound.where(r.isUnknown).where(outside.with(others...).has), bound.where(r.knows)
		if err = r.nest(goals, results, args, false, false); err == nil {
			break
		}
	}
	return others, err
}

// extent says which tests belong to the goals of a nested query.
type extent uint8

const (
	greedy extent = iota // those whose known variables the goals bind too
	closed               // those whose variables the goals all bind
	apart                // of these, those that read no known variable
)

// component splits off the goals that unknown variables connect to a seed.
func (r *reader) component(seed kb.Term, rest []kb.Term, extent extent) (goals, others []kb.Term) {
	taken := make([]bool, len(rest))
	visible, bound, mentioned := boundBy(rest...), boundBy(seed), boundBy(seed)
	for grew := true; grew; {
		grew = false
		for i, goal := range rest {
			isForeign := func(name string) bool {
				switch {
				case isGenerator(goal):
					return r.readsKnownRow(goal) && !bound.has(goal.Args[0].Name)
				case r.knows(name):
					isOptionalKey := goal.Is("if_any", 2) && !goal.Args[0].Is("group", 3) && variablesOf(goal.Args[1]).has(name)
					return extent == apart || !bound.has(name) && !isOptionalKey
				}
				return extent != greedy && !bound.has(name) && boundBy(slices.DeleteFunc(without(rest, i), isTest)...).has(name)
			}
			variables := variablesOf(goal)
			if !taken[i] && mentioned.where(r.isUnknown).meets(variables) && !slices.ContainsFunc(variables, isForeign) {
				taken[i], grew, bound = true, true, bound.binding(goal)
				mentioned = mentioned.with(variables.where(visible.has).terms()...)
			}
		}
	}
	goals = []kb.Term{seed}
	for i, goal := range rest {
		if taken[i] {
			goals = append(goals, goal)
		} else {
			others = append(others, goal)
		}
	}
	return goals, others
}

// nest reads goals as a query whose columns are some results, and then arguments that are known here.
// If optional, the results may be missing; with zeros, counts of no rows are 0.
func (r *reader) nest(goals []kb.Term, results, args names, optional, zeros bool) error {
	known, err := r.exprs(args.terms())
	if err != nil {
		return err
	}
	for i, arg := range known {
		if r.values[args[i]].optional {
			return unreadable("it joins on %s, which may be missing", args[i])
		}
		if arg.Function == Row && i == 0 && !isSummary(goals[0]) && !isIfAny(goals[0]) && len(goals[0].Args) > 1 {
			goals = slices.Insert(goals, 0, kb.Compound(r.q.Sources[arg.Source].Table.Class, kb.Var(args[i])))
		}
	}
	var nested []Expr
	err = r.open(goals, slices.Concat(results, args), func(sub *reader) (err error) {
		nested, err = sub.asNested(results, args, known, zeros)
		return err
	})
	if err != nil {
		return err
	}
	r.spend(args)
	switch {
	case len(results) > 0:
		for i, e := range nested {
			err = errors.Join(err, r.bind(kb.Var(results[i]), e, optional && e.Query.Columns[0].Function != Count))
		}
	case len(args) > 0:
		r.conditions = append(r.conditions, Condition{Left: known[0], Right: nested[0]})
	default:
		r.conditions = append(r.conditions, Condition{Test: Present, Left: nested[0]})
	}
	return err
}

// asNested completes the reader's query as the value of each result, given the known values of the arguments.
// Without results, the one value is that of the first argument, or of a row.
func (r *reader) asNested(results, args names, known []Expr, zeros bool) (nested []Expr, err error) {
	columns, err := r.exprs(slices.Concat(results, args).terms())
	if err != nil {
		return nil, err
	}
	if len(columns) == 0 {
		columns = r.anyColumn()
	}
	values, keys := columns[:1], columns[1:]
	if len(results) > 0 {
		values, keys = columns[:len(results)], columns[len(results):]
	}
	needed := keys
	if len(values) == 1 {
		needed = columns
	}
	if err := r.flush(needed); err != nil {
		return nil, err
	}
	for _, first := range values {
		q := r.snapshot(slices.Concat([]Expr{first}, keys))
		e := Nest(q, known[len(known)-len(keys):]...)
		switch defaults := len(keys) > 0 && isCountPerRow(e); {
		case len(values) > 1 && !isFigurePerRow(e):
			return nil, unreadable("%s and %s come from one nested goal", results[0], results[1])
		case zeros && first.Function == Count && !defaults:
			return nil, unreadable("%s is not the count of each group", results[0])
		case defaults && !zeros && r.near == nil:
			requireRows(q)
		case defaults && zeros:
			nested = append(nested, e)
			continue
		}
		if err := r.settleEmptyGroups(q, q.Columns); err != nil {
			return nil, err
		}
		nested = append(nested, e)
	}
	return nested, nil
}

// readOptional reads an if_any that only gives values.
func (r *reader) readOptional(goal kb.Term, outside names) error {
	goals := goal.Args[0].Conjuncts()
	bound := boundBy(goals...)
	if defaults := valuedDefaults(goal); len(defaults) > 0 {
		counts := variablesOf(defaults...)
		if len(goals) == 0 || !goals[0].Is("group", 3) || !countsDefaultToZero(kb.Compound("if_any", goals[0], goal.Args[1])) {
			return unreadable("the defaults %s are not 0 for each count", goal.Args[1])
		}
		results := counts.with(bound.where(r.isUnknown).where(outside.has).terms()...)
		return r.nest(goals, results, bound.where(func(name string) bool { return r.knows(name) && !counts.has(name) }), len(results) > len(counts), true)
	}
	results := bound.where(r.isUnknown).where(outside.has)
	inner := r.inner()
	if err := inner.read(goals, results); err != nil {
		return err
	}
	exprs, err := inner.exprs(results.terms())
	for i, e := range exprs {
		if len(inner.pending([]Expr{e})) > 0 {
			return unreadable("%s has conditions", goal)
		}
		r.values[results[i]] = value{Expr: e, optional: true}
	}
	return err
}

// anyColumn returns something to show of a query that is only asked whether it has a row.
func (r *reader) anyColumn() []Expr {
	if r.stage >= grouped {
		return slices.Concat(r.q.Groups, r.figures)[:1]
	}
	return []Expr{RowOf(0)}
}

func (r *reader) snapshot(columns []Expr) *Query {
	q := *r.q
	q.Columns, q.Where = columns, slices.Clip(q.Where)
	return &q
}

// settleEmptyGroups makes sure that a query has empty groups just where the form had.
func (r *reader) settleEmptyGroups(q *Query, used []Expr) error {
	near, figures := q.nearSide(used), q.Figures()
	isFar := func(c Condition) bool { return !isNear(c, figures, near) }
	switch {
	case q.IsGrouped() != (r.stage >= grouped):
		return unreadable("it uses no figure of its group")
	case r.near == nil && near != nil:
		requireRows(q)
	case r.near == nil:
	case near == nil || len(r.near.Ranks) > 0 || !slices.Equal(q.nearClauses(near, slices.DeleteFunc(rowConditions(q.Where), isFar)), r.near.nearClauses(nil, r.near.Where)):
		return unreadable("its empty groups are not those of a query")
	}
	return nil
}

// requireRows leaves out the groups that have no row.
func requireRows(q *Query) {
	counted := append(sourcesOf(q.Figures()...), 0)[0]
	q.Where = append(q.Where, Condition{Test: AtLeast, Left: Apply(Count, RowOf(counted)), Right: ConstantOf(kb.Number(1))})
}

// nearClauses describes the join of the wanted sources, and some conditions, however the sources are numbered.
func (q *Query) nearClauses(wanted []bool, conditions []Condition) (clauses []string) {
	for i, source := range q.Sources {
		if wanted != nil && !wanted[i] {
			continue
		}
		if clauses = append(clauses, source.Table.Class); i > 0 && (wanted == nil || wanted[source.Parent]) {
			clauses = append(clauses, source.Step.Link.Predicate)
		}
	}
	for _, c := range conditions {
		clauses = append(clauses, strings.ReplaceAll(q.conditionText(c), "'", ""))
	}
	slices.Sort(clauses)
	return clauses
}
