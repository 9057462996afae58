package domain

import (
	"context"
	"errors"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/errkind"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/kb/postgres"
	"github.com/denote-db/denote/nlu"
)

// Classify gives its kind to an error of kb or nlu. Unless it says otherwise, the input was at fault.
func Classify(err error) error {
	switch {
	case errors.Is(err, context.Canceled), errors.Is(err, context.DeadlineExceeded):
		return err
	case errors.Is(err, kb.ErrLimit), errors.Is(err, nlu.ErrTooLong):
		return errkind.Or(client.ErrLimit, err)
	case errors.Is(err, postgres.ErrServer):
		return errkind.Or(client.ErrDatabase, err)
	case errors.Is(err, kb.ErrDamaged), errors.Is(err, kb.ErrNoSpace):
		return errkind.Or(client.ErrStorage, err)
	}
	return errkind.Or(client.ErrInvalid, err)
}

// isRefusal reports whether an error of kb or nlu says that something does not fit the domain.
func isRefusal(err error) bool { return errors.Is(Classify(err), client.ErrInvalid) }
