package kb

import "fmt"

// Limits on the text that ParseTerm, ReadClauses and ReadTypes accept.
const (
	MaxDepth       = 500     // nesting of a term; each goal of a conjunction adds one
	MaxClauseBytes = 1 << 20 // length of a clause, without spaces and comments
)

// SyntaxError says where and why a text cannot be read. Lines and columns count from 1.
type SyntaxError struct {
	File         string // "" for ParseTerm
	Line, Column int
	Message      string
}

func (e *SyntaxError) Error() string {
	if e.File == "" {
		return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Message)
	}
	return fmt.Sprintf("%s:%d:%d: %s", e.File, e.Line, e.Column, e.Message)
}
