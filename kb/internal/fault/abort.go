package fault

// aborted carries an error from deep in a compiler or a running plan up to Attempt.
type aborted struct{ err error }

// Abort ends the innermost Attempt of this goroutine with an error.
func Abort(err error) { panic(aborted{err}) }

// AbortIf aborts if there is an error.
func AbortIf(err error) {
	if err != nil {
		Abort(err)
	}
}

// Attempt runs work and returns the error that it aborts with, if any.
func Attempt(work func()) (err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case aborted:
			err = r.err
		default:
			panic(r)
		}
	}()
	work()
	return nil
}
