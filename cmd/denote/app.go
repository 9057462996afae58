package main

import (
	"context"
	"errors"
	"io"
	"os"

	"golang.org/x/term"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/cmd/denote/internal/progress"
	"github.com/denote-db/denote/cmd/denote/internal/render"
)

const (
	exitFailure = 1
	exitUsage   = 2
)

// usualWidth is taken for a terminal that does not give its own.
const usualWidth = 80

// errReported ends a command with exitFailure after it has printed why.
var errReported = errors.New("failed")

// app is what the commands share.
type app struct {
	domain   string // from -d; "" if it was not given
	quiet    bool
	inPrompt bool // the prompt owns standard input

	client      *client.Client
	out, notes  *render.Printer // standard output and standard error
	meter       *progress.Meter
	freeSignals func() // stops SIGINT and SIGTERM from cancelling the command's context
}

func newApp(freeSignals func()) *app {
	meter := progress.New(os.Stderr, columns(os.Stderr))
	return &app{
		out:         render.NewPrinter(meter.Clearing(os.Stdout), screenOf(os.Stdout)),
		notes:       render.NewPrinter(meter.Clearing(os.Stderr), screenOf(os.Stderr)),
		meter:       meter,
		freeSignals: freeSignals,
	}
}

// connect prepares the client, which reaches or starts the daemon at its first call.
func (a *app) connect() (err error) {
	if a.client == nil {
		a.client, err = client.New(client.Options{Version: version, Start: a.startDaemon})
	}
	return err
}

// progress is the client.ProgressFunc of every command.
func (a *app) progress(p client.Progress) {
	if !a.quiet {
		a.meter.Update(p)
	}
}

// flush clears the progress bar and writes out what has been printed.
func (a *app) flush() error {
	a.meter.Clear()
	err := a.out.Flush()
	_ = a.notes.Flush() // there is nowhere to report this failure
	return err
}

// finish reports how a command ended and returns its exit status.
func (a *app) finish(ctx context.Context, err error) int {
	if failure := a.flush(); err == nil {
		err = failure
	}
	status := exitFailure
	usage, isUsage := errors.AsType[usageError](err)
	switch {
	case err == nil:
		return 0
	case isUsage:
		a.complain(err)
		a.notes.Text(usage.hint())
		status = exitUsage
	case ctx.Err() != nil && errors.Is(err, ctx.Err()):
		a.complain(errors.New("interrupted"))
	case !errors.Is(err, errReported):
		a.complain(err)
	}
	_ = a.flush() // a failure of standard output has just been reported
	return status
}

func (a *app) complain(err error) { a.notes.Text("denote: " + withoutPasswords(err.Error())) }

// show prints a reply as JSON, or else for people.
func show[T any](a *app, asJSON bool, reply T, forPeople func(T)) error {
	if asJSON {
		return a.out.JSON(reply)
	}
	forPeople(reply)
	return nil
}

// withFiles opens the named files for use; "-" is standard input.
func withFiles[T any](paths []string, use func([]client.File) (*T, error)) (*T, error) {
	var files []client.File
	for _, path := range paths {
		if path == "-" {
			files = append(files, client.File{Name: "stdin", Content: os.Stdin})
			continue
		}
		file, err := os.Open(path)
		if err != nil {
			return nil, err
		}
		defer func() { _ = file.Close() }() // only read
		if info, err := file.Stat(); err == nil && info.IsDir() {
			return nil, errors.New(path + " is a folder, not a file")
		}
		files = append(files, client.File{Name: path, Content: file})
	}
	return use(files)
}

// sizeOf returns the size of a regular file, and 0 for any other reader.
func sizeOf(r io.Reader) int64 {
	if file, ok := r.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			return info.Size()
		}
	}
	return 0
}

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

// columns returns the width of a terminal that takes escape sequences, and 0 for any other file.
func columns(f *os.File) int {
	width, _, err := term.GetSize(int(f.Fd()))
	if err != nil || os.Getenv("TERM") == "dumb" {
		return 0
	}
	return width
}

func screenOf(f *os.File) render.Screen {
	width := columns(f)
	screen := render.Screen{Width: width, Color: width > 0 && os.Getenv("NO_COLOR") == ""}
	if width == 0 && isTerminal(f) {
		screen.Width = usualWidth
	}
	return screen
}
