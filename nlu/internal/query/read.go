package query

import (
	"errors"
	"fmt"
	"slices"

	"github.com/denote-db/denote/kb"
)

// ErrNoQuery is wrapped by the error for a form that no Query expresses.
var ErrNoQuery = errors.New("the form is not a query of the tables")

func unreadable(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrNoQuery, fmt.Sprintf(format, args...))
}

// Read returns a query with the rows of a form over the tables' own predicates, and so is the inverse of Form.
// Its context may differ, and a nested query that only filters comes back as a join.
//
// It also reads answer(V,Goal), as a query whose distinct values are the form's; but where the form has no sum or
// average to give, the query gives a missing value.
func Read(db *Database, form kb.Term) (*Query, error) { return ReadWith(db, nil, form) }

// ReadWith is Read for a form that may use a base's other predicates and superlatives, whose rules it unfolds.
func ReadWith(db *Database, base *kb.Base, form kb.Term) (*Query, error) {
	h, err := readHead(form)
	if err != nil {
		return nil, err
	}
	named := variablesOf(slices.Concat(h.columns, h.identity, h.order)...)
	goals, err := normalise(db, base, h.goal, named)
	if err != nil {
		return nil, err
	}
	var q *Query
	err = (&reading{db: db}).open(goals, named, func(r *reader) (err error) {
		q, err = h.query(r)
		return err
	})
	return q, err
}

// head is what a form says besides its goal.
type head struct {
	goal             kb.Term
	columns, order   []kb.Term
	identity         []kb.Term // the context, and what else tells rows apart
	top              int
	isTable, whether bool
}

func readHead(form kb.Term) (head, error) {
	if form.Is("answer", 2) {
		v, goal := form.Args[0], form.Args[1]
		if goal.Is("whether", 2) && goal.Args[1].Equal(v) {
			return head{goal: goal.Args[0], whether: true}, nil
		}
		if columns := itemsOf(v); len(columns) > 0 {
			return head{goal: goal, columns: columns}, nil
		}
	}
	if !form.Is("table", 2) && !form.Is("table", 3) || len(itemsOf(form.Args[0])) == 0 {
		return head{}, unreadable("it is neither answer(Variable,Goal) nor table(Columns,Goal,Options)")
	}
	h := head{goal: form.Args[1], columns: itemsOf(form.Args[0]), isTable: true}
	for _, options := range form.Args[2:] {
		for _, option := range itemsOf(options) {
			switch {
			case option.Is("each", 1), option.Is("context", 1):
				h.identity = append(h.identity, itemsOf(option.Args[0])...)
			case option.Is("order", 1):
				h.order = itemsOf(option.Args[0])
			case option.Is("top", 1) && isCount(option.Args[0]):
				h.top = int(option.Args[0].Num)
			default:
				return h, unreadable("the option %s is unknown", option)
			}
		}
	}
	return h, nil
}

// query completes the query of a reader that has read the form's goal.
func (h head) query(r *reader) (*Query, error) {
	columns, columnsErr := r.exprs(h.columns)
	identity, identityErr := r.exprs(h.identity)
	order, orderErr := r.keys(h.order)
	if err := errors.Join(columnsErr, identityErr, orderErr, r.flush(nil)); err != nil {
		return nil, err
	}
	if h.whether {
		columns = r.anyColumn()
	}
	q := r.snapshot(columns)
	q.Top, q.Whether = h.top, h.whether
	if !slices.EqualFunc(order, q.order(), func(a, b Key) bool { return a.Descending == b.Descending && a.Equal(b.Expr) }) {
		q.Order = order
	}
	used := slices.Clone(columns)
	for _, key := range order {
		used = append(used, key.Expr)
	}
	each := q.keys(used)
	if !q.IsGrouped() {
		each = rowsOf(sourcesOf(used...))
	}
	isHidden := func(e Expr) bool { return !includes(columns, e) }
	q.Distinct = h.isTable && len(identity) == 0 && (len(q.context()) > 0 || slices.ContainsFunc(each, isHidden))
	if len(identity) > 0 && !q.IsGrouped() && len(rowsAmong(identity)) == 0 && slices.ContainsFunc(each, isHidden) {
		return nil, unreadable("it tells its rows apart by values that it does not show")
	}
	return q, r.settleEmptyGroups(q, used)
}

func rowsOf(sources []int) []Expr {
	rows := make([]Expr, len(sources))
	for i, source := range sources {
		rows[i] = RowOf(source)
	}
	return rows
}

// itemsOf returns the items of a list, or else the term itself.
func itemsOf(t kb.Term) []kb.Term {
	if t.Kind != kb.KindVar && t.Name == "[]" {
		return t.Args
	}
	return []kb.Term{t}
}

func isCount(t kb.Term) bool {
	return t.Kind == kb.KindNumber && t.Num >= 1 && t.Num == float64(int32(t.Num))
}

// names is a set of variables, in order of appearance.
type names []string

func (n names) has(name string) bool { return slices.Contains(n, name) }

func (n names) meets(other names) bool { return slices.ContainsFunc(other, n.has) }

// where returns the names that pass a test.
func (n names) where(test func(string) bool) names {
	return slices.DeleteFunc(slices.Clone(n), func(name string) bool { return !test(name) })
}

// with returns the names, and those of the variables in some terms.
func (n names) with(terms ...kb.Term) names {
	n = slices.Clip(n)
	for _, t := range terms {
		if t.Kind == kb.KindVar && t.Name != "_" && !n.has(t.Name) {
			n = append(n, t.Name)
		} else if len(t.Args) > 0 {
			n = n.with(t.Args...)
		}
	}
	return n
}

func (n names) terms() []kb.Term {
	terms := make([]kb.Term, len(n))
	for i, name := range n {
		terms[i] = kb.Var(name)
	}
	return terms
}

func variablesOf(terms ...kb.Term) names { return names(nil).with(terms...) }
