package fromsql

import (
	"errors"
	"slices"
	"strconv"

	ast "github.com/AfterShip/clickhouse-sql-parser/parser"

	"github.com/denote-db/denote/nlu/internal/query"
)

// block is one SELECT being converted.
type block struct {
	converter
	q     *query.Query
	uses  []use
	items []*ast.SelectItem // whose aliases the later clauses can name
}

// selection converts one SELECT, without the set operation that follows it.
func (c converter) selection(s *ast.SelectQuery) (*query.Query, error) {
	if s.From == nil || s.With != nil {
		return nil, inexpressible("a SELECT that reads no table directly")
	}
	b := &block{converter: c, q: &query.Query{Distinct: s.HasDistinct}}
	if inner := derivedTable(s.From.Expr); inner != nil {
		return b.countOf(inner, s)
	}
	filters, err := b.from(s.From.Expr)
	if err != nil {
		return nil, err
	}
	if s.Where != nil {
		filters = append(filters, conjuncts(s.Where.Expr)...)
	}
	if filters, err = b.join(filters); err != nil {
		return nil, err
	}
	if s.Having != nil {
		filters = append(filters, conjuncts(s.Having.Expr)...)
	}
	if err := b.show(s.SelectItems); err != nil {
		return nil, err
	}
	if err := errors.Join(b.filter(filters), b.group(s.GroupBy), b.sort(s.OrderBy), b.limit(s.Limit)); err != nil {
		return nil, err
	}
	groupByRows(b.q)
	rankByExtremes(b.q)
	rankBesideExtreme(b.q)
	dropIdleGroups(b.q)
	return b.q, nil
}

func (b *block) show(items []*ast.SelectItem) error {
	for _, item := range items {
		if table, name, ok := columnName(item.Expr); ok && name == "*" {
			for _, u := range b.uses {
				if u.isCalled(table) {
					for _, column := range u.table.Columns {
						b.q.Columns = append(b.q.Columns, query.CellOf(u.source, column))
					}
				}
			}
			continue
		}
		e, err := b.expr(item.Expr)
		if err != nil {
			return err
		}
		b.q.Columns = append(b.q.Columns, e)
	}
	if len(b.q.Columns) == 0 {
		return errors.New("no column is selected")
	}
	b.items = items
	return nil
}

func (b *block) filter(filters []ast.Expr) error {
	for _, filter := range filters {
		c, err := b.condition(filter)
		if err != nil {
			return err
		}
		b.q.Where = append(b.q.Where, parts(query.And, c)...)
	}
	return nil
}

func (b *block) group(clause *ast.GroupByClause) error {
	if clause == nil {
		return nil
	}
	for _, item := range listItems(clause.Expr) {
		e, err := b.key(item)
		if err != nil {
			return err
		}
		b.q.Groups = append(b.q.Groups, e)
	}
	return nil
}

func (b *block) sort(clause *ast.OrderByClause) error {
	if clause == nil {
		return nil
	}
	for _, item := range clause.Items {
		descending := false
		if order, ok := item.(*ast.OrderExpr); ok {
			item, descending = order.Expr, order.Direction == ast.OrderDirectionDesc
		}
		e, err := b.key(item)
		if err != nil {
			return err
		}
		b.q.Order = append(b.q.Order, query.Key{Expr: e, Descending: descending})
	}
	return nil
}

// key converts what GROUP BY or ORDER BY names, where a number is the position of a column.
func (b *block) key(node ast.Expr) (query.Expr, error) {
	if n, ok := wholeNumber(node); ok {
		if n < 1 || n > len(b.q.Columns) {
			return query.Expr{}, errors.New("no column has the position " + strconv.Itoa(n))
		}
		return b.q.Columns[n-1], nil
	}
	return b.expr(node)
}

func (b *block) limit(clause *ast.LimitClause) error {
	if clause == nil {
		return nil
	}
	q := b.q
	n, ok := wholeNumber(clause.Limit)
	if !ok || n < 1 {
		return inexpressible("a LIMIT that is not a positive number")
	}
	rank := query.Rank{N: n}
	if clause.Offset != nil {
		offset, ok := wholeNumber(clause.Offset)
		if !ok || n != 1 || len(q.Order) != 1 {
			return inexpressible("an OFFSET that does not pick one row by one key")
		}
		rank = query.Rank{N: offset + 1, Nth: offset > 0}
	}
	// A rank by a plain column would pick rows before they are grouped, and before repeats are left out.
	if len(q.Order) != 1 || n > 1 && (q.Distinct || len(q.Groups) > 0 && !q.Order[0].HasFigure()) {
		q.Top = n
		return nil
	}
	rank.Key = q.Order[0]
	q.Ranks, q.Order = append(q.Ranks, rank), nil
	return nil
}

// countOf converts SELECT count(*) FROM (inner).
func (b *block) countOf(inner, s *ast.SelectQuery) (*query.Query, error) {
	call, ok := s.SelectItems[0].Expr.(*ast.FunctionExpr)
	if !ok || !isCountOfRows(call) || len(s.SelectItems) > 1 || s.Where != nil || s.GroupBy != nil {
		return nil, inexpressible("a subquery in FROM that is not just counted")
	}
	sub, err := b.statement(inner)
	if err != nil {
		return nil, err
	}
	if isPlain(sub) && sub.Top == 0 {
		counted := sub.Columns
		if !sub.Distinct {
			rows := &block{q: sub}
			for source := range sub.Sources {
				rows.uses = append(rows.uses, use{source: source})
			}
			counted = rows.finestRows()
		}
		return &query.Query{Sources: sub.Sources, Where: sub.Where, Columns: []query.Expr{query.Apply(query.Count, counted...)}}, nil
	}
	if len(sub.Groups) != 1 || !sub.Groups[0].IsOfRow() {
		return nil, inexpressible("a count of groups that have no single key")
	}
	key := sub.Groups[0]
	sub.Columns = slices.Clone(sub.Groups)
	sources := []query.Source{{Table: sub.Sources[key.Source].Table}}
	key.Source = 0
	return &query.Query{Sources: sources, Where: []query.Condition{among(sub, key)}, Columns: []query.Expr{query.Apply(query.Count, key)}}, nil
}
