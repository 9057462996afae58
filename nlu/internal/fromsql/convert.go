// Package fromsql turns a SELECT statement into the query that a parser of the same question in English would build.
// It labels training questions and measures what queries can express; the denote program does not link it.
//
// The conversion keeps what the statement means to ask, which is not always what SQLite answers: ties are kept, a
// missing value is never the least, and it does count as "not equal".
package fromsql

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	ast "github.com/AfterShip/clickhouse-sql-parser/parser"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/query"
)

// ErrInexpressible is wrapped by the error for a valid statement that has no query.
var ErrInexpressible = errors.New("not expressible")

func inexpressible(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrInexpressible, fmt.Sprintf(format, args...))
}

// Convert returns the query of a statement in SQLite's dialect. The base holds the database's rows, and gives the
// stored form of constants.
func Convert(db *query.Database, base *kb.Base, sql string) (*query.Query, error) {
	statements, err := ast.NewParser(spellOutUnions(sql)).ParseStmts()
	if err != nil {
		return nil, fmt.Errorf("reading SQL: %w", err)
	}
	if len(statements) == 1 {
		if statement, ok := statements[0].(*ast.SelectQuery); ok {
			return converter{db, base}.statement(statement)
		}
	}
	return nil, errors.New("reading SQL: want one SELECT statement")
}

var quotedOrUnion = regexp.MustCompile(`(?i)'[^']*'|"[^"]*"|\bunion\b(\s+all\b)?`)

// spellOutUnions writes UNION as UNION DISTINCT, which the parser requires.
func spellOutUnions(sql string) string {
	return quotedOrUnion.ReplaceAllStringFunc(sql, func(match string) string {
		if strings.EqualFold(match, "union") {
			return "UNION DISTINCT"
		}
		return match
	})
}

type converter struct {
	db   *query.Database
	base *kb.Base
}

// statement converts a chain of SELECTs, whose set operations apply from left to right.
func (c converter) statement(s *ast.SelectQuery) (*query.Query, error) {
	q, err := c.selection(s)
	for err == nil {
		combine, next := setOperation(s)
		if next == nil {
			return q, nil
		}
		if next.OrderBy != nil || next.Limit != nil {
			return nil, inexpressible("a sorted set operation")
		}
		var right *query.Query
		if right, err = c.selection(next); err != nil {
			break
		}
		if len(right.Columns) != len(q.Columns) {
			return nil, errors.New("the sides of a set operation differ in width")
		}
		q, err = combine(q, right)
		s = next
	}
	return nil, err
}

func setOperation(s *ast.SelectQuery) (combine func(left, right *query.Query) (*query.Query, error), next *ast.SelectQuery) {
	switch {
	case s.Intersect != nil:
		return intersect, s.Intersect
	case s.Except != nil:
		return except, s.Except
	case s.UnionAll != nil:
		return union, s.UnionAll
	}
	return union, s.UnionDistinct
}
