package fromsql

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	ast "github.com/AfterShip/clickhouse-sql-parser/parser"

	"github.com/denote-db/denote/nlu/internal/query"
)

// use is a table in a FROM clause.
type use struct {
	alias  string
	table  *query.Table
	source int // in the query; -1 until it is joined
}

// isCalled reports whether a column with this qualifier, which may be empty, can be the table's.
func (u use) isCalled(qualifier string) bool {
	return qualifier == "" || strings.EqualFold(qualifier, u.alias)
}

// field is a column of a use.
type field struct {
	use    int
	column *query.Column
}

// from lists the tables of a FROM clause, and returns the conditions of its joins.
func (b *block) from(node ast.Expr) (conditions []ast.Expr, err error) {
	table, alias := tableOf(node)
	switch n := table.(type) {
	case *ast.TableIdentifier:
		i := slices.IndexFunc(b.db.Tables, func(t *query.Table) bool { return strings.EqualFold(t.Name, n.Table.Name) })
		if i < 0 {
			return nil, fmt.Errorf("no table is called %s", n.Table.Name)
		}
		b.uses = append(b.uses, use{cmp.Or(alias, n.Table.Name), b.db.Tables[i], -1})
		return nil, nil
	case *ast.JoinExpr:
		if slices.ContainsFunc(n.Modifiers, func(word string) bool {
			return !slices.Contains([]string{"JOIN", "INNER", "CROSS"}, strings.ToUpper(word))
		}) {
			return nil, inexpressible("an outer join")
		}
		if conditions, err = b.from(n.Left); err != nil {
			return nil, err
		}
		if on, ok := n.Constraints.(*ast.OnClause); ok {
			conditions = append(conditions, conjuncts(on.On)...)
		} else if n.Constraints != nil {
			return nil, inexpressible("a join with USING")
		}
		if n.Right == nil {
			return conditions, nil
		}
		more, err := b.from(n.Right)
		return append(conditions, more...), err
	}
	return nil, inexpressible("a join with a subquery")
}

// field returns the column that a node names, if it does.
func (b *block) field(node ast.Expr) (field, bool) {
	table, name, ok := columnName(node)
	for i, u := range b.uses {
		j := slices.IndexFunc(u.table.Columns, func(c *query.Column) bool { return strings.EqualFold(c.Name, name) })
		if ok && j >= 0 && u.isCalled(table) {
			return field{i, u.table.Columns[j]}, true
		}
	}
	return field{}, false
}

// classes partitions fields into those that are equal.
type classes map[field]field

func (c classes) find(f field) field {
	for {
		next, ok := c[f]
		if !ok {
			return f
		}
		f = next
	}
}

func (c classes) same(f, g field) bool { return c.find(f) == c.find(g) }

func (c classes) merge(f, g field) {
	if !c.same(f, g) {
		c[c.find(f)] = c.find(g)
	}
}

// joiner grows the tree of sources from equalities between the columns of different uses.
type joiner struct {
	*block
	equalities [][2]field
	stated     classes // by the statement
	implied    classes // by the links of the tree
}

// join makes the query's sources, and returns the filters that are not joins.
func (b *block) join(filters []ast.Expr) (rest []ast.Expr, err error) {
	j := joiner{block: b, stated: classes{}, implied: classes{}}
	for _, filter := range filters {
		if n, ok := bare(filter).(*ast.BinaryOperation); ok && operator(n) == "=" {
			left, isLeft := b.field(n.LeftExpr)
			right, isRight := b.field(n.RightExpr)
			if isLeft && isRight && left.use != right.use {
				j.equalities = append(j.equalities, [2]field{left, right})
				j.stated.merge(left, right)
				continue
			}
		}
		rest = append(rest, filter)
	}
	b.uses[0].source, b.q.Sources = 0, []query.Source{{Table: b.uses[0].table}}
	for range b.uses[1:] {
		if !j.followLink() && !j.passSharedTable() {
			return nil, j.failure()
		}
	}
	for _, pair := range j.equalities {
		if !j.implied.same(pair[0], pair[1]) {
			b.q.Where = append(b.q.Where, query.Condition{Left: b.cell(pair[0]), Right: b.cell(pair[1])})
		}
	}
	return rest, nil
}

func (b *block) cell(f field) query.Expr { return query.CellOf(b.uses[f.use].source, f.column) }

// followLink joins one more use, by a link whose columns the statement equates.
func (j joiner) followLink() bool {
	for next, u := range j.uses {
		for at, joined := range j.uses {
			if u.source >= 0 || joined.source < 0 {
				continue
			}
			for _, step := range joined.table.Steps {
				pairs := linkedFields(step, at, next)
				if step.To() != u.table || slices.ContainsFunc(pairs, func(p [2]field) bool { return !j.stated.same(p[0], p[1]) }) {
					continue
				}
				for _, pair := range pairs {
					j.implied.merge(pair[0], pair[1])
				}
				j.uses[next].source = addSource(j.q, joined.source, step)
				return true
			}
		}
	}
	return false
}

// linkedFields returns the fields that a step from one use to another makes equal.
func linkedFields(step query.Step, from, to int) (pairs [][2]field) {
	if step.Backward {
		from, to = to, from
	}
	for i, column := range step.Link.Columns {
		pairs = append(pairs, [2]field{{from, column}, {to, step.Link.Target[i]}})
	}
	return pairs
}

// crossing returns the equalities between a use that is joined and one that is not, in that order.
func (j joiner) crossing() (pairs [][2]field) {
	for _, pair := range j.equalities {
		if j.uses[pair[0].use].source < 0 {
			pair[0], pair[1] = pair[1], pair[0]
		}
		if j.uses[pair[0].use].source >= 0 && j.uses[pair[1].use].source < 0 {
			pairs = append(pairs, pair)
		}
	}
	return pairs
}

// passSharedTable joins one more use through the table that two equal columns both refer to.
func (j joiner) passSharedTable() bool {
	for _, pair := range j.crossing() {
		up, down, ok := meet(pair[0].column, pair[1].column)
		if !ok {
			continue
		}
		at := follow(j.q, j.uses[pair[0].use].source, up)
		for _, link := range slices.Backward(down) {
			at = addSource(j.q, at, query.Step{Link: link, Backward: true})
		}
		j.uses[pair[1].use].source = at
		j.implied.merge(pair[0], pair[1])
		return true
	}
	return false
}

func (j joiner) failure() error {
	if pairs := j.crossing(); len(pairs) > 0 {
		a, b := pairs[0][0].column, pairs[0][1].column
		return inexpressible("a join along no link: %s.%s = %s.%s", a.Table.Name, a.Name, b.Table.Name, b.Name)
	}
	return inexpressible("a join with no equality")
}
