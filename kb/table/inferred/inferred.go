// Package inferred shows what package table infers of a sheet, to the daemon's generator of words and examples.
// It is no stable interface: programs should use kb.Schema.
package inferred

import "github.com/denote-db/denote/kb/table/internal/schema"

// What is inferred.
type (
	Table  = schema.Table
	Column = schema.Column
	Kind   = schema.Kind
)

// The kinds of column.
const (
	Number   = schema.Number
	Date     = schema.Date
	Year     = schema.Year
	YesNo    = schema.YesNo
	Category = schema.Category
	List     = schema.List
	Text     = schema.Text
	ID       = schema.ID
	Skip     = schema.Skip
)
