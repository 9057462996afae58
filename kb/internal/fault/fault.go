// Package fault holds the kinds of error that the parts of kb share.
package fault

import (
	"errors"
	"fmt"
)

// The kinds of error. Package kb says when each occurs.
var (
	ErrInvalid = errors.New("invalid form, rule or fact")
	ErrLimit   = errors.New("limit exceeded")
	ErrDamaged = errors.New("fact store is damaged")
	ErrNoSpace = errors.New("not enough disk space")
)

type kinded struct {
	kind    error
	message string
}

func (e kinded) Error() string { return e.message }
func (e kinded) Unwrap() error { return e.kind }

// Invalid returns an ErrInvalid with just this message.
func Invalid(format string, args ...any) error {
	return kinded{ErrInvalid, fmt.Sprintf(format, args...)}
}

// Limit returns an ErrLimit with just this message.
func Limit(format string, args ...any) error { return kinded{ErrLimit, fmt.Sprintf(format, args...)} }

// Memory returns the ErrLimit of a query that needs more than so many bytes.
func Memory(limit int) error {
	return Limit("the query needs more than the limit of %d MiB of memory", limit>>20)
}

// Damaged returns an ErrDamaged with this detail.
func Damaged(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrDamaged, fmt.Sprintf(format, args...))
}
