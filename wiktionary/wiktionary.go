// Package wiktionary reads English morphology from Wiktionary's dumps: MediaWiki XML of any export schema, or
// kaikki.org JSON Lines, either plain or compressed with bzip2 or gzip. It tells them apart by their content, and
// streams, so memory does not grow with the dump.
package wiktionary

import (
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"
	"time"

	"github.com/denote-db/denote/morph"
	"github.com/denote-db/denote/wiktionary/internal/page"
)

// ErrBadDump is wrapped by every error for which the input is at fault: it is cut short, corrupt, past a limit, or
// not a dump of the English Wiktionary.
var ErrBadDump = errors.New("cannot read the Wiktionary dump")

// Options adjust [Read]. The zero value is the default.
type Options struct {
	// Era is the template syntax of an XML dump: "A" (to November 2020), "B" (to 2024) or "C". By default the dump's
	// generator or timestamps decide.
	Era string
	// Progress, if set, is called a few times a second and once at the end, on the goroutine that called Read.
	Progress func(Progress)
}

// Progress says how far a read has come.
type Progress struct {
	Bytes          int64 // of the input as given, so comparable with the size of the files
	Pages, Entries int
}

// A Report says what a dump held. For JSON Lines, a page is a line.
type Report struct {
	Format       string // such as "XML, bzip2"; where parts differ, joined by "and", as is Era
	Era          string // "" for JSON Lines, whose forms are spelled out
	Pages        int
	EnglishPages int
	Entries      int
	Unreadable   int       // templates that yielded nothing
	Problems     []Problem // the first of those
}

// A Problem is a template that could not be read.
type Problem struct{ Title, Template, Reason string }

func (p Problem) String() string { return fmt.Sprintf("%s: %s: %s", p.Title, p.Template, p.Reason) }

const (
	maxProblems      = 20
	maxProblemRunes  = 160
	progressInterval = 200 * time.Millisecond
)

// Read passes each English entry of a dump to add, in the order of the dump. If it returns an error, the entries
// so far are only a part and should be dropped. It does not use r after it returns, so to stop it while r is
// blocked, close r as well as cancelling ctx.
func Read(ctx context.Context, r io.Reader, options Options, add func(morph.Entry) error) (Report, error) {
	return ReadParts(ctx, func(yield func(Part, error) bool) { yield(Part{Content: r}, nil) }, options, add)
}

// A Part is one file of a dump. Errors start with its name.
type Part struct {
	Name    string
	Content io.Reader
}

// ReadParts is [Read] for a dump in several files, each with its own format and compression. Each is read to its end
// before the next is asked for. A part may lack English entries, if another has some.
func ReadParts(ctx context.Context, parts iter.Seq2[Part, error], options Options, add func(morph.Entry) error) (Report, error) {
	run := &run{ctx: ctx, source: &source{}, options: options, add: add}
	err := run.readParts(parts)
	if ctx.Err() != nil {
		err = ctx.Err()
	} else if err == nil {
		run.showProgress()
	}
	return run.report, err
}

// A run is the state of one call of ReadParts.
type run struct {
	ctx           context.Context
	source        *source // the current part
	earlierBytes  int64   // of the parts before it
	options       Options
	add           func(morph.Entry) error
	report        Report
	formats, eras []string // of the parts so far
	newestEra     page.Era
	lastTitle     string
	shown         time.Time
}

func (r *run) readParts(parts iter.Seq2[Part, error]) error {
	era, err := parseEra(r.options.Era)
	if err != nil {
		return err
	}
	var names []string
	for part, err := range parts {
		if err != nil {
			return err
		}
		names = append(names, part.Name)
		r.earlierBytes += r.source.count.Load()
		r.source, r.lastTitle = &source{ctx: r.ctx, r: part.Content}, ""
		if err := r.readPart(era); err != nil {
			return inFile(part.Name, err)
		}
	}
	if len(names) == 0 {
		return fmt.Errorf("%w: no file was given", ErrBadDump)
	}
	if r.report.Entries > 0 {
		return nil
	}
	err = fmt.Errorf("%w: its %d pages hold no English entries; it should be from en.wiktionary.org", ErrBadDump, r.report.Pages)
	return inFile(excerpt(strings.Join(names, ", ")), err)
}

// inFile names the file in an error for which it is at fault.
func inFile(name string, err error) error {
	if name == "" || !errors.Is(err, ErrBadDump) {
		return err
	}
	return fmt.Errorf("%s: %w", name, err)
}

// mention adds a name to those seen, and returns them all as a phrase.
func mention(seen *[]string, name string) string {
	if !slices.Contains(*seen, name) {
		*seen = append(*seen, name)
	}
	return strings.Join(*seen, " and ")
}

func (r *run) readPart(era page.Era) error {
	in, err := open(r.source)
	if err != nil {
		return r.explain(err)
	}
	defer in.close()
	r.report.Format = mention(&r.formats, in.format)
	if in.isXML {
		return r.readXML(r.ticking(in.text), era)
	}
	return r.readJSONLines(r.ticking(in.text))
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

// ticking makes each read of the text a chance to notice cancellation and to show progress.
func (r *run) ticking(text io.Reader) io.Reader {
	return readerFunc(func(p []byte) (int, error) {
		if time.Since(r.shown) >= progressInterval {
			r.showProgress()
		}
		if err := r.ctx.Err(); err != nil {
			return 0, err
		}
		return text.Read(p)
	})
}

func (r *run) showProgress() {
	r.shown = time.Now()
	if r.options.Progress != nil {
		r.options.Progress(Progress{Bytes: r.earlierBytes + r.source.count.Load(), Pages: r.report.Pages, Entries: r.report.Entries})
	}
}

// explain blames an error from reading on the dump, unless the reader itself failed.
func (r *run) explain(err error) error {
	if r.lastTitle != "" {
		err = fmt.Errorf("%w (the last English page was %.80q)", err, r.lastTitle)
	}
	if errors.As(err, new(*sourceError)) {
		return err
	}
	return fmt.Errorf("%w: %w", ErrBadDump, err)
}

// deliver counts and passes on what one page yielded.
func (r *run) deliver(title string, result page.Result) error {
	if result.English {
		r.report.EnglishPages++
		r.lastTitle = title
	}
	r.report.Unreadable += len(result.Faults)
	for _, fault := range result.Faults[:min(len(result.Faults), maxProblems-len(r.report.Problems))] {
		r.report.Problems = append(r.report.Problems, Problem{excerpt(title), excerpt(fault.Template), excerpt(fault.Reason)})
	}
	for _, e := range result.Entries {
		if err := r.add(e); err != nil {
			return err
		}
		r.report.Entries++
	}
	return nil
}

// excerpt returns a short, printable copy of text.
func excerpt(text string) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' || 0x7f <= r && r < 0xa0 {
			return ' '
		}
		return r
	}, fmt.Sprintf("%.*s", maxProblemRunes, text))
}
