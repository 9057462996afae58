package fromsql

import (
	"strconv"
	"strings"

	ast "github.com/AfterShip/clickhouse-sql-parser/parser"
)

// bare returns a node without the parentheses and wrappers around it.
func bare(node ast.Expr) ast.Expr {
	switch n := node.(type) {
	case *ast.ColumnExpr:
		return bare(n.Expr)
	case *ast.ParamExprList:
		return bare(n.Items)
	case *ast.ColumnExprList:
		if len(n.Items) == 1 {
			return bare(n.Items[0])
		}
	}
	return node
}

// listItems returns the items of a list, or else the node alone.
func listItems(node ast.Expr) []ast.Expr {
	if list, ok := bare(node).(*ast.ColumnExprList); ok {
		return list.Items
	}
	return []ast.Expr{node}
}

func operator(n *ast.BinaryOperation) string { return strings.ToUpper(string(n.Operation)) }

func conjuncts(node ast.Expr) []ast.Expr {
	if n, ok := bare(node).(*ast.BinaryOperation); ok && operator(n) == "AND" {
		return append(conjuncts(n.LeftExpr), conjuncts(n.RightExpr)...)
	}
	return []ast.Expr{node}
}

// columnName returns the parts of `table.name`, or of `name`.
func columnName(node ast.Expr) (table, name string, ok bool) {
	switch n := bare(node).(type) {
	case *ast.Ident:
		return "", n.Name, true
	case *ast.NestedIdentifier:
		if n.DotIdent == nil {
			return "", n.Ident.Name, true
		}
		return n.Ident.Name, n.DotIdent.Name, true
	case *ast.Path:
		if len(n.Fields) == 2 {
			return n.Fields[0].Name, n.Fields[1].Name, true
		}
	}
	return "", "", false
}

func wholeNumber(node ast.Expr) (int, bool) {
	literal, ok := bare(node).(*ast.NumberLiteral)
	if !ok {
		return 0, false
	}
	n, err := strconv.Atoi(literal.Literal)
	return n, err == nil
}

func isCountOfRows(call *ast.FunctionExpr) bool {
	_, name, _ := columnName(call.Params)
	return strings.EqualFold(call.Name.Name, "count") && (name == "*" || len(call.Params.Items.Items) == 0)
}

// tableOf returns what an item of FROM reads, and its alias.
func tableOf(node ast.Expr) (table ast.Expr, alias string) {
	switch n := node.(type) {
	case *ast.JoinTableExpr:
		return tableOf(n.Table)
	case *ast.TableExpr:
		return tableOf(n.Expr)
	case *ast.AliasExpr:
		_, alias, _ = columnName(n.Alias)
		return n.Expr, alias
	}
	return node, ""
}

// derivedTable returns the subquery that is all of a FROM clause, or nil.
func derivedTable(from ast.Expr) *ast.SelectQuery {
	table, _ := tableOf(from)
	if sub, ok := table.(*ast.SubQuery); ok {
		return sub.Select
	}
	return nil
}
