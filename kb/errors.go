package kb

import (
	"errors"
	"fmt"
	"slices"

	"github.com/denote-db/denote/kb/internal/eval"
	"github.com/denote-db/denote/kb/internal/fault"
)

// Limits. Past one, a reader returns a *SyntaxError and anything else an ErrLimit.
const (
	MaxDepth       = 500             // nesting of a term; each goal of a conjunction adds one
	MaxClauseBytes = 1 << 20         // length of a clause, without spaces and comments
	MaxAnswers     = eval.MaxAnswers // rows in the answer to a query
	MaxQueryBytes  = eval.MaxBytes   // memory for the rows that a query holds at one time
)

// The kinds of error, for errors.Is. An error of a context is returned as it is.
var (
	// ErrInvalid occurs for a malformed form, an unknown predicate, an unsafe or unstratified rule, a fact with a
	// variable, and a fact or rule that does not fit its types.
	ErrInvalid = fault.ErrInvalid
	// ErrLimit occurs when a query or a load is too large.
	ErrLimit = fault.ErrLimit
	// ErrDamaged occurs when stored facts are missing or fail their checksum.
	ErrDamaged = fault.ErrDamaged
	// ErrNoSpace occurs when a write is refused because the disk is full or nearly so.
	ErrNoSpace = fault.ErrNoSpace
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

// inClause says which fact or rule an error is about.
func inClause(err error, what string, c Clause) error {
	if c.Line > 0 {
		what = fmt.Sprintf("%s on line %d", what, c.Line)
	}
	return fmt.Errorf("%w, in the %s: %s", err, what, abridged(c.Term))
}

func abridged(t Term) string {
	const maxRunes = 160
	if t.deeperThan(MaxDepth) {
		return Atom(t.Name).String() + "(...)"
	}
	text := []rune(t.String())
	if len(text) > maxRunes {
		return string(text[:maxRunes]) + "..."
	}
	return string(text)
}

// explain adds the rule to an error that is about one.
func (r *ruleSet) explain(err error) error {
	ruleErr, ok := errors.AsType[*eval.RuleError](err)
	if !ok {
		return err
	}
	c := Clause{Term: decode(ruleErr.Rule)}
	if i := slices.Index(r.values, ruleErr.Rule); i >= 0 {
		c = r.clauses[i]
	}
	return inClause(ruleErr.Err, "rule", c)
}
