package fromsql

import (
	"fmt"
	"strconv"
	"strings"

	ast "github.com/AfterShip/clickhouse-sql-parser/parser"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/query"
)

var functions = map[string]query.Function{
	"+": query.Add, "-": query.Subtract, "*": query.Multiply, "/": query.Divide, "LENGTH": query.Length,
	"COUNT": query.Count, "SUM": query.Sum, "AVG": query.Average, "MEDIAN": query.Median, "MIN": query.Minimum, "MAX": query.Maximum,
}

func (b *block) expr(node ast.Expr) (query.Expr, error) {
	if f, ok := b.field(node); ok {
		return b.cell(f), nil
	}
	switch n := bare(node).(type) {
	case *ast.NumberLiteral:
		number, err := strconv.ParseFloat(n.Literal, 64)
		return query.ConstantOf(kb.Number(number)), err
	case *ast.StringLiteral:
		return query.ConstantOf(kb.Atom(strings.ReplaceAll(n.Literal, "''", "'"))), nil
	case *ast.Ident:
		return b.word(n)
	case *ast.SubQuery:
		sub, err := b.subquery(n)
		if err != nil {
			return query.Expr{}, err
		}
		return nest(sub), nil
	case *ast.FunctionExpr:
		return b.call(n)
	case *ast.UnaryExpr:
		if number, ok := bare(n.Expr).(*ast.NumberLiteral); ok && n.Kind == ast.TokenKindMinus {
			return b.expr(&ast.NumberLiteral{Literal: "-" + number.Literal})
		}
	case *ast.BinaryOperation:
		if f, ok := functions[operator(n)]; ok {
			e, err := b.apply(f, n.LeftExpr, n.RightExpr)
			if err == nil && f == query.Subtract && isDate(e.Args[0]) && isDate(e.Args[1]) {
				e = query.Apply(f, query.Apply(query.Days, e.Args[0]), query.Apply(query.Days, e.Args[1]))
			}
			return e, err
		}
	}
	return query.Expr{}, inexpressible("the expression %s", ast.Format(node))
}

func isDate(e query.Expr) bool { return e.Origin() != nil && e.Origin().Kind == kb.DateColumn }

// word converts a name that is no column's: an alias, or a text in double quotes.
func (b *block) word(n *ast.Ident) (query.Expr, error) {
	for i, item := range b.items {
		if item.Alias != nil && strings.EqualFold(item.Alias.Name, n.Name) {
			earlier := *b
			earlier.items = b.items[:i]
			return earlier.expr(item.Expr)
		}
	}
	if n.QuoteType == ast.DoubleQuote {
		return query.ConstantOf(kb.Atom(n.Name)), nil
	}
	return query.Expr{}, fmt.Errorf("no column is called %s", n.Name)
}

func (b *block) subquery(n *ast.SubQuery) (*query.Query, error) {
	sub, err := b.statement(n.Select)
	if err == nil && len(sub.Columns) != 1 {
		return nil, inexpressible("a subquery of several columns")
	}
	return sub, err
}

func (b *block) apply(f query.Function, nodes ...ast.Expr) (query.Expr, error) {
	e := query.Apply(f)
	for _, node := range nodes {
		arg, err := b.expr(node)
		if err != nil {
			return e, err
		}
		e.Args = append(e.Args, arg)
	}
	return e, nil
}

func (b *block) call(n *ast.FunctionExpr) (query.Expr, error) {
	if isCountOfRows(n) {
		return query.Apply(query.Count, b.finestRows()...), nil
	}
	args := n.Params.Items
	f, ok := functions[strings.ToUpper(n.Name.Name)]
	if !ok || len(args.Items) != 1 || args.HasDistinct && f >= query.Sum && f <= query.Median {
		return query.Expr{}, inexpressible("the call %s", ast.Format(n))
	}
	e, err := b.apply(f, args.Items[0])
	if err != nil || f != query.Count {
		return e, err
	}
	counted := e.Args[0]
	switch {
	case args.HasDistinct:
		e.Args[0] = asRow(b.q, counted)
	case counted.Function == query.Cell && joinedTarget(b.q, counted).Equal(counted) && counted.Column.Filled < counted.Column.Table.Rows:
		e.Args = append(b.finestRows(), counted) // the rows that have a value
	default:
		e.Args = b.finestRows()
	}
	return e, nil
}
