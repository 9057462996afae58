package daemon

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/failpoint"
)

// workload is a kind of change that can be made again and again, each time to the next edition of a domain of
// its own.
type workload struct {
	name   string
	points []failpoint.Point // those that the change passes
	fresh  bool              // it needs no domain to begin with
	change func(s caller, edition int) error
	// parts reads the edition off each part of what a change touches.
	parts func(s caller) []int
}

var (
	smallChange = []failpoint.Point{failpoint.Committing, failpoint.Committed}
	bulkChange  = []failpoint.Point{failpoint.Loading, failpoint.Loaded, failpoint.Committing, failpoint.Committed, failpoint.Dropping}
)

// prepare makes edition 0.
func (w workload) prepare(s caller) {
	s.t.Helper()
	if s = s.in(w.name); !w.fresh {
		s.importDir(libraryDir)
	}
	must(s.t, w.change(s, 0))
}

// repeat makes one edition after another until the daemon is gone, and returns the last that was acknowledged.
func (w workload) repeat(s caller, edition int, acknowledged func(edition int)) int {
	for {
		err := w.change(s.in(w.name), edition+1)
		if _, refused := errors.AsType[*client.Error](err); refused && !errors.Is(err, client.ErrNotRunning) && !errors.Is(err, client.ErrBusy) {
			s.t.Errorf("%s: %v", w.name, err)
		}
		if err != nil {
			return edition
		}
		edition++
		acknowledged(edition)
	}
}

// edition returns the edition that the store holds, and fails if a change is half applied.
func (w workload) edition(s caller) int {
	s.t.Helper()
	parts := w.parts(s.in(w.name))
	if slices.Min(parts) != slices.Max(parts) {
		s.t.Fatalf("%s is half applied: its parts are of the editions %v", w.name, parts)
	}
	return parts[0]
}

// number runs a goal that has one number for A.
func (s caller) number(goal string) int {
	s.t.Helper()
	n, err := strconv.Atoi(strings.ReplaceAll(s.rows(goal), ",", ""))
	must(s.t, err)
	return n
}

func (s caller) described() client.Domain {
	s.t.Helper()
	domains := s.status().Domains
	return domains[slices.IndexFunc(domains, func(d client.Domain) bool { return d.Name == s.domain })]
}

// letters spells a number as a word.
func letters(n int) string {
	return "zq" + strings.Map(func(digit rune) rune { return 'k' + digit - '0' }, strconv.Itoa(n))
}

func teaching() workload {
	return workload{name: "teaching", points: smallChange, change: func(s caller, n int) error {
		_, err := s.Teach(ctx, s.domain, fact(fmt.Sprintf("person(p%d, camelot)", n)), word(letters(n), "town"),
			example("List the "+letters(n)+"s.", "answer(A,town(A))"))
		return err
	}, parts: func(s caller) []int {
		const words, examples = 9, 12 // of the library
		d := s.described()
		return []int{s.number("count(B, person(B, camelot), A)") - 1, d.Words - words - 1, d.Examples - examples - 1, len(s.history()) - 2}
	}}
}

// teachingFiles teaches so many facts that they go into a new generation, and then takes them back.
func teachingFiles() workload {
	const facts = 10_001
	return workload{name: "files", points: bulkChange, change: func(s caller, n int) (err error) {
		if n%2 == 1 {
			_, err = s.Undo(ctx, s.domain)
		} else {
			_, err = s.TeachFiles(ctx, s.domain, files("more.pl", lines(facts, "filler(%d).")), nil)
		}
		return err
	}, parts: func(s caller) []int {
		const libraryFacts = 8
		n, d := len(s.history())-2, s.described()
		s.wantRows("count(B, book(B), A)", "5") // which loads the facts, and so compares them with their count
		want := (1 - n%2) * facts
		return []int{n, n + d.Facts - libraryFacts - want, n + d.Taught - want}
	}}
}

func training() workload {
	return workload{name: "training", points: smallChange, change: func(s caller, n int) error {
		_, err := s.Train(ctx, s.domain, client.TrainOptions{Seed: int64(n + 1)}, nil)
		return err
	}, parts: func(s caller) []int {
		s.wantAnswer("Which books did Voss write?", "Embers")
		history := s.history()
		seed, err := strconv.Atoi(strings.TrimPrefix(history[0].Summary, "train --seed "))
		must(s.t, err)
		return []int{len(history) - 2, seed - 1}
	}}
}

func importingDomain(t testing.TB) workload {
	return workload{name: "domain", points: bulkChange, fresh: true, change: func(s caller, n int) error {
		edition := libraryWith(t, "facts.pl", lines(2000, "page(%d, "+strconv.Itoa(n)+")."), "rules.pl", fmt.Sprintf("edition(%d).", n))
		_, err := s.ImportDomain(ctx, s.domain, saved(t, edition), nil)
		return err
	}, parts: func(s caller) []int {
		s.wantRows("count(B, page(B, _), A)", "2000")
		return []int{s.number("page(_, A)"), s.number("edition(A)"), len(s.history()) - 1}
	}}
}

func importingTables() workload {
	return workload{name: "tables", points: bulkChange, fresh: true, change: func(s caller, n int) error {
		rows := "name\n" + lines(1000, "Parcel %d of "+strconv.Itoa(n))
		_, err := s.ImportTables(ctx, s.domain, files("parcels.csv", rows), client.TableOptions{}, nil)
		return err
	}, parts: func(s caller) []int {
		s.wantRows("count(B, parcel(B), A)", "1000")
		parts := []int{len(s.history()) - 1}
		for name := range strings.SplitSeq(s.rows("parcel(A)"), "; ") {
			n, err := strconv.Atoi(strings.Fields(name)[3])
			must(s.t, err)
			parts = append(parts, n)
		}
		return slices.Compact(parts)
	}}
}

func importingWiktionary() workload {
	const entries = 500
	return workload{name: "wiktionary", points: bulkChange, fresh: true, change: func(s caller, n int) error {
		var dump strings.Builder
		for i := range entries {
			dump.WriteString(dumpLine(letters(i), letters(i)+letters(n)))
		}
		_, err := s.ImportWiktionary(ctx, file("dump.jsonl", dump.String()), client.WiktionaryOptions{}, nil)
		return err
	}, parts: func(s caller) (parts []int) {
		for _, i := range []int{0, entries / 2, entries - 1} {
			plural := s.plural(letters(i))
			digits := strings.Map(func(letter rune) rune { return '0' + letter - 'k' }, plural[strings.LastIndex(plural, "zq")+2:])
			n, err := strconv.Atoi(digits)
			must(s.t, err)
			parts = append(parts, n)
		}
		return parts
	}}
}

// importingDataSet imports a data set's facts with only a few of its examples, so that commits come often.
func importingDataSet(t testing.TB, name string, send func(*client.Client, context.Context, string, []client.File, client.ProgressFunc) (*client.ImportReport, error)) workload {
	published := map[string][]byte{}
	for _, f := range dataSet(t, name) {
		content, err := io.ReadAll(f.Content)
		must(t, err)
		switch published[f.Name] = content; {
		case strings.HasSuffix(f.Name, "_train"):
			published[f.Name] = bytes.Join(bytes.SplitAfter(content, []byte("\n"))[:5], nil)
		case strings.HasSuffix(f.Name, "_remaining"):
			published[f.Name] = nil
		}
	}
	return workload{name: name, points: bulkChange, fresh: true, change: func(s caller, n int) error {
		var list []client.File
		for name, content := range published {
			if list = append(list, file(name, string(content))); name == "geobase" || name == "jobdata" {
				list[len(list)-1] = file(name, fmt.Sprintf("%s\nedition(%d).", content, n))
			}
		}
		_, err := send(s.Client, ctx, s.domain, list, nil)
		return err
	}, parts: func(s caller) []int { return []int{s.number("edition(A)"), len(s.history()) - 1} }}
}

// ownWorkloads returns those that need no published data.
func ownWorkloads(t testing.TB) []workload {
	return []workload{teaching(), teachingFiles(), training(), importingDomain(t), importingTables(), importingWiktionary()}
}
