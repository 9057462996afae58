package kb

import (
	"errors"
	"fmt"
	"slices"

	"github.com/denote-db/denote/kb/internal/eval"
	"github.com/denote-db/denote/kb/internal/fault"
)

// Limits on a term. Past one, a reader reports a syntax error and anything else an ErrLimit.
const (
	maxDepth       = 500     // nesting of a term; each goal of a conjunction adds one
	maxClauseBytes = 1 << 20 // length of a clause, without spaces and comments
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

// syntaxError says where and why a text cannot be read. Lines and columns count from 1.
type syntaxError struct {
	File         string // "" for ParseTerm
	Line, Column int
	Message      string
}

func (e *syntaxError) Error() string {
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
	if t.deeperThan(maxDepth) {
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
