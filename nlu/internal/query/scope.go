package query

import (
	"slices"

	"github.com/denote-db/denote/kb"
)

// missing is what if_any and group give for a value that there is not.
var missing = kb.Atom("")

// scope is a conjunction of goals being written for a query.
type scope struct {
	*variables
	q     *Query
	rows  []kb.Term // by source
	known []binding // the expressions that have a variable here
	goals []kb.Term
	// given has variables that an enclosing query chose for this one's columns.
	given []binding
	// vouched are the sources whose rows an enclosing goal binds to rows of their table.
	vouched []int
	// targets are the sources whose class is written only because a link may lead to no row.
	targets []int
	// computed are the variables that an if_any among the goals gives the value of a formula.
	computed []kb.Term
}

type binding struct {
	Expr
	variable kb.Term
	optional bool // the variable may hold the missing value
}

func newScope(q *Query, v *variables, given ...binding) *scope {
	s := &scope{variables: v, q: q, given: given, rows: make([]kb.Term, len(q.Sources)), goals: make([]kb.Term, 0, 8)}
	for i := range s.rows {
		s.rows[i] = s.variableFor(RowOf(i))
	}
	return s
}

// inner returns a scope that sees this one's variables, and whose own stay inside it.
func (s *scope) inner() *scope {
	return &scope{variables: s.variables, q: s.q, rows: s.rows, known: slices.Clone(s.known)}
}

func find(bindings []binding, e Expr) *binding {
	for i := range bindings {
		if bindings[i].Function == e.Function && bindings[i].Equal(e) {
			return &bindings[i]
		}
	}
	return nil
}

func (s *scope) variableFor(e Expr) kb.Term {
	if b := find(s.given, e); b != nil {
		return b.variable
	}
	return s.fresh()
}

func (s *scope) add(name string, args ...kb.Term) {
	s.goals = append(s.goals, kb.Compound(name, args...))
}

// wrap replaces the goals by one that has them as its last argument.
func (s *scope) wrap(name string, args ...kb.Term) {
	whole := kb.Compound(name, append(args, s.conjunction())...)
	s.goals, s.computed = append(s.goals[:0], whole), nil
}

func (s *scope) conjunction() kb.Term { return kb.And(s.finish()...) }

// finish returns the goals, without the class of a link's target where a cell of it is read anyway.
func (s *scope) finish() []kb.Term {
	for _, source := range s.targets {
		t, row := s.q.Sources[source].Table, s.rows[source]
		readsCell := func(goal kb.Term) bool {
			return len(goal.Args) == 2 && goal.Args[0].Equal(row) && t.column(goal.Name) != nil
		}
		if slices.ContainsFunc(s.goals, readsCell) {
			s.goals = slices.DeleteFunc(s.goals, func(goal kb.Term) bool { return goal.Is(t.Class, 1) && goal.Args[0].Equal(row) })
		}
	}
	s.targets = nil
	return s.goals
}

// column returns the column that a predicate reads, or nil.
func (t *Table) column(predicate string) *Column {
	if i := slices.IndexFunc(t.Columns, func(c *Column) bool { return c.Predicate == predicate }); i >= 0 {
		return t.Columns[i]
	}
	return nil
}

// solve writes the goals of the query, such that the expressions in used can be shown. It returns the variables that
// tell the rows of the answer apart; listed says that the caller will name them in the form.
func (s *scope) solve(used []Expr, listed bool) (each []kb.Term) {
	if s.q.IsGrouped() {
		return s.solveGroups(used, s.q.nearSide(used), listed)
	}
	s.join(nil, 0)
	s.filter(false)
	sources := sourcesOf(used...)
	if listed {
		s.rankRows(used, sources)
	} else {
		s.rankRows(used, rowsAmong(used))
	}
	return s.rowsOf(sources)
}

func (s *scope) rowsOf(sources []int) []kb.Term {
	rows := make([]kb.Term, len(sources))
	for i, source := range sources {
		rows[i] = s.rows[source]
	}
	return rows
}

// join writes the class of root, and the links between the wanted sources; nil wants all.
func (s *scope) join(wanted []bool, root int) {
	sources := s.q.Sources
	isJoined := func(i int) bool { return i > 0 && (wanted == nil || wanted[i] && wanted[sources[i].Parent]) }
	// Only a row of the table can refer to another.
	refers := func(source int) bool {
		for i := range sources {
			if from, _ := s.q.ends(i); isJoined(i) && from == source {
				return true
			}
		}
		return false
	}
	if !slices.Contains(s.vouched, root) {
		s.add(sources[root].Table.Class, s.rows[root])
	}
	for i, source := range sources {
		if !isJoined(i) {
			continue
		}
		from, to := s.q.ends(i)
		s.add(source.Step.Link.Predicate, s.rows[from], s.rows[to])
		if to != root && !refers(to) && !slices.Contains(s.vouched, to) && !slices.Contains(s.targets, to) {
			s.add(sources[to].Table.Class, s.rows[to])
			s.targets = append(s.targets, to)
		}
	}
}

// ends returns the sources that the link of a source's step leads from and to.
func (q *Query) ends(source int) (from, to int) {
	if q.Sources[source].Step.Backward {
		return source, q.Sources[source].Parent
	}
	return q.Sources[source].Parent, source
}

// filter writes the conditions on groups, or those on rows.
func (s *scope) filter(groups bool) {
	for _, c := range s.q.Where {
		if c.HasFigure() == groups {
			s.condition(c)
		}
	}
}
