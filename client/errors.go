package client

// Error is a refusal or a failure, as the daemon reports it. Test its kind with errors.Is and the values below.
type Error struct {
	Code    string `json:"code"`
	Message string `json:"error"` // complete in itself, for a person to read
}

// The kinds of Error.
var (
	// ErrNotRunning means that nothing listens on the socket.
	ErrNotRunning = &Error{"not_running", "no daemon is running"}
	// ErrVersion means that the daemon's version is not Options.Version.
	ErrVersion = &Error{"version", "the daemon is of another version"}
	// ErrInvalid means that the request, or a file in it, is malformed or ill-typed. Nothing was changed.
	ErrInvalid = &Error{"invalid", "invalid request"}
	// ErrNotFound means that there is no such domain, nothing of that kind to forget, or nothing to undo.
	ErrNotFound = &Error{"not_found", "not found"}
	// ErrLimit means that the request passed a limit on size, time or rows.
	ErrLimit = &Error{"limit", "over a limit"}
	// ErrBusy means that the daemon has too much work or is stopping. The request may be tried again.
	ErrBusy = &Error{"busy", "the daemon is busy"}
	// ErrStorage means that the disk is full, or that a store is read-only or damaged.
	ErrStorage = &Error{"storage", "the store failed"}
	// ErrDatabase means that a connected database cannot be reached, or has refused the user or the query.
	ErrDatabase = &Error{"database", "the database failed"}
	// ErrInternal means a bug in the daemon. Its log has the details.
	ErrInternal = &Error{"internal", "internal error"}
)

func (e *Error) Error() string { return e.Message }

// Is reports whether target is an Error of the same kind.
func (e *Error) Is(target error) bool {
	other, ok := target.(*Error)
	return ok && other.Code == e.Code
}
