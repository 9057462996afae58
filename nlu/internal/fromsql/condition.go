package fromsql

import (
	"errors"
	"slices"
	"strings"

	ast "github.com/AfterShip/clickhouse-sql-parser/parser"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/query"
)

var comparisons = map[string]query.Test{
	"=": query.Equal, "==": query.Equal, ">": query.Greater, "<": query.Less, ">=": query.AtLeast, "<=": query.AtMost,
}

var mirrored = map[query.Test]query.Test{
	query.Equal: query.Equal, query.Greater: query.Less, query.Less: query.Greater, query.AtLeast: query.AtMost, query.AtMost: query.AtLeast,
}

var opposites = map[string]string{"!=": "=", "<>": "=", "NOT IN": "IN", "NOT LIKE": "LIKE"}

// parts returns the operands of an And or an Or; of another condition, itself.
func parts(test query.Test, c query.Condition) []query.Condition {
	if c.Test == test {
		return c.Of
	}
	return []query.Condition{c}
}

// connect returns an And or an Or, with none directly inside it.
func connect(test query.Test, conditions ...query.Condition) query.Condition {
	if len(conditions) == 1 {
		return conditions[0]
	}
	whole := query.Condition{Test: test}
	for _, c := range conditions {
		whole.Of = append(whole.Of, parts(test, c)...)
	}
	return whole
}

func not(c query.Condition) query.Condition {
	if c.Test == query.Not {
		return connect(query.And, c.Of...)
	}
	return query.Condition{Test: query.Not, Of: parts(query.And, c)}
}

func (b *block) condition(node ast.Expr) (query.Condition, error) {
	switch n := bare(node).(type) {
	case *ast.BinaryOperation:
		if opposite, ok := opposites[operator(n)]; ok {
			c, err := b.binary(opposite, n.LeftExpr, n.RightExpr)
			return not(c), err
		}
		return b.binary(operator(n), n.LeftExpr, n.RightExpr)
	case *ast.UnaryExpr:
		if strings.EqualFold(string(n.Kind), "not") {
			c, err := b.condition(n.Expr)
			return not(c), err
		}
	case *ast.BetweenClause:
		low, lowErr := b.compare(query.AtLeast, n.Expr, n.Between)
		high, highErr := b.compare(query.AtMost, n.Expr, n.And)
		within := connect(query.And, low, high)
		if n.Not {
			within = not(within)
		}
		return within, errors.Join(lowErr, highErr)
	case *ast.IsNullExpr:
		e, err := b.expr(n.Expr)
		return not(query.Condition{Test: query.Present, Left: e}), err
	case *ast.IsNotNullExpr:
		e, err := b.expr(n.Expr)
		return query.Condition{Test: query.Present, Left: e}, err
	}
	return query.Condition{}, inexpressible("the condition %s", ast.Format(node))
}

func (b *block) binary(operator string, left, right ast.Expr) (query.Condition, error) {
	switch operator {
	case "AND", "OR":
		first, firstErr := b.condition(left)
		second, secondErr := b.condition(right)
		test := query.And
		if operator == "OR" {
			test = query.Or
		}
		return connect(test, first, second), errors.Join(firstErr, secondErr)
	case "IN":
		var options []query.Condition
		for _, item := range listItems(right) {
			c, err := b.compare(query.Equal, left, item)
			if err != nil {
				return c, err
			}
			options = append(options, c)
		}
		if len(options) > 0 {
			return connect(query.Or, options...), nil
		}
	case "LIKE":
		return b.like(left, right)
	}
	if test, ok := comparisons[operator]; ok {
		return b.compare(test, left, right)
	}
	return query.Condition{}, inexpressible("the operator %s", operator)
}

func (b *block) compare(test query.Test, leftNode, rightNode ast.Expr) (query.Condition, error) {
	left, leftErr := b.expr(leftNode)
	right, rightErr := b.expr(rightNode)
	if err := errors.Join(leftErr, rightErr); err != nil {
		return query.Condition{}, err
	}
	if left.Function == query.Constant || left.Function == query.Nested && right.Function != query.Constant {
		left, right, test = right, left, mirrored[test]
	}
	switch {
	case right.Function == query.Nested && test == query.Equal:
		return member(b.q, left, right.Query), nil
	case right.Function == query.Constant:
		return b.compareWithConstant(test, left, right.Value)
	}
	return query.Condition{Test: test, Left: left, Right: right}, nil
}

func (b *block) like(leftNode, rightNode ast.Expr) (query.Condition, error) {
	left, leftErr := b.expr(leftNode)
	pattern, rightErr := b.expr(rightNode)
	if err := errors.Join(leftErr, rightErr); err != nil {
		return query.Condition{}, err
	}
	pieces := strings.Split(pattern.Value.Name, "%")
	if pattern.Function != query.Constant || strings.Contains(pattern.Value.Name, "_") || len(slices.DeleteFunc(slices.Clone(pieces), func(piece string) bool { return piece == "" })) != 1 {
		return query.Condition{}, inexpressible("the pattern %s", ast.Format(rightNode))
	}
	text := strings.Join(pieces, "")
	if month, ok := monthOf(text); ok && isDate(left) {
		return query.Condition{Left: query.Apply(query.Month, left), Right: query.ConstantOf(kb.Number(float64(month)))}, nil
	}
	c := query.Condition{Left: left, Right: query.ConstantOf(kb.Atom(text))}
	switch openStart, openEnd := pieces[0] == "", pieces[len(pieces)-1] == ""; {
	case openStart && openEnd:
		c.Test = query.Contains
	case openStart:
		c.Test = query.Ends
	case openEnd:
		c.Test = query.Starts
	default:
		return b.equalInAnyCase(left, text)
	}
	return c, nil
}
