// Package errkind makes the errors that the daemon reports, each of one of the kinds that package client names.
package errkind

import (
	"errors"
	"fmt"
	"slices"
	"syscall"

	"github.com/denote-db/denote/client"
)

// New returns an error of a kind such as client.ErrLimit. The format is that of fmt.Errorf.
func New(kind *client.Error, format string, args ...any) error {
	return kinded{kind, fmt.Errorf(format, args...)}
}

// Invalid returns an error in a request or in a file that came with it.
func Invalid(format string, args ...any) error { return New(client.ErrInvalid, format, args...) }

// Storage returns a failure of the disk or of a store.
func Storage(format string, args ...any) error { return New(client.ErrStorage, format, args...) }

// Or gives err a kind, unless it is nil or has one.
func Or(kind *client.Error, err error) error {
	if err == nil || Of(err) != nil {
		return err
	}
	return kinded{kind, err}
}

// Of returns the kind of err, or nil if it has none.
func Of(err error) *client.Error {
	if kind, ok := errors.AsType[*client.Error](err); ok {
		return kind
	}
	if IsDiskFailure(err) {
		return client.ErrStorage
	}
	return nil
}

// IsDiskFailure reports whether the system refused a read or a write for a reason that lies with the disk.
func IsDiskFailure(err error) bool {
	errno, _ := errors.AsType[syscall.Errno](err)
	return slices.Contains([]syscall.Errno{syscall.ENOSPC, syscall.EDQUOT, syscall.EROFS, syscall.EIO, syscall.EFBIG}, errno)
}

type kinded struct {
	kind *client.Error
	error
}

func (k kinded) Unwrap() []error { return []error{k.kind, k.error} }
