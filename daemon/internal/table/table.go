// Package table derives a whole domain from CSV and TSV files: facts, rules, types, words, and
// examples to train on.
//
// The stages are packages: sheet reads a file's rows and cell its values, schema decides what
// the columns hold and how the tables link, ontology writes that down as predicates and words
// with the help of english, and examples words questions about them.
//
// A domain is derived afresh from all of its files whenever one is added or changed, so the order
// of imports does not matter to the links that are found.
package table

import (
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"

	"github.com/denote-db/denote/daemon/internal/table/internal/examples"
	"github.com/denote-db/denote/daemon/internal/table/internal/ontology"
	"github.com/denote-db/denote/daemon/internal/table/internal/schema"
	"github.com/denote-db/denote/kb"
)

// MaxTables bounds the tables of one domain.
const MaxTables = 100

// Source is a file of a table.
type Source struct {
	File     string                        // its base name
	Open     func() (io.ReadCloser, error) // called several times, and gives the same bytes each time
	Settings string                        // the user's choices for it, as Derive encodes them; "" for a new file
}

// Request is one import.
type Request struct {
	Earlier []Source // Domain.Sources of the last import
	Files   []Source // each is added, or replaces the earlier file of the same table
	Options Options
	Taken   []string // names of predicates and types that the domain has from elsewhere
}

// Domain is what the files of a request amount to.
type Domain struct {
	Rules, Types, Lexicon, Examples string // the texts of rules.pl, types.txt, lexicon.pl and examples.pl
	Sources                         []Source
	Report                          Report

	ontology *ontology.Ontology
}

// Derive reads and checks every row of every file. Unless it comes from ctx or a Source's Open,
// an error is the user's to mend, and names the file, the line and any flag that would help.
func Derive(ctx context.Context, r Request) (*Domain, error) {
	files, err := r.merge()
	if err != nil {
		return nil, err
	}
	if err := r.Options.open(files); err != nil {
		return nil, err
	}
	tables := make([]*schema.Table, len(files))
	for i, f := range files {
		tables[i] = f.table
	}
	if err := schema.Infer(ctx, tables); err != nil {
		return nil, err
	}
	o, err := ontology.Build(ctx, tables, r.Taken)
	if err != nil {
		return nil, err
	}
	generated := examples.Generate(o)
	d := &Domain{
		Rules: o.Rules(), Types: o.Types(), Lexicon: o.Lexicon(), Examples: examples.Text(generated),
		Report: newReport(files, o, examples.Showcase(o)), ontology: o,
	}
	for _, f := range files {
		if f.Settings, err = encodeSettings(f.table.Settings); err != nil {
			return nil, err
		}
		d.Sources = append(d.Sources, f.Source)
	}
	return d, nil
}

// Facts reads the files again and yields their facts. It may be called more than once.
func (d *Domain) Facts(ctx context.Context) iter.Seq2[kb.Clause, error] {
	return func(yield func(kb.Clause, error) bool) {
		for fact, err := range d.ontology.Facts(ctx) {
			if !yield(kb.Clause{Term: fact}, err) {
				return
			}
		}
	}
}

// file is a Source on its way to being a table.
type file struct {
	Source
	id       string
	fresh    bool   // it came with this import
	replaces string // the earlier file of the same table
	settings schema.Settings
	table    *schema.Table
}

// merge returns the earlier files, each replaced by its new version if there is one, and then the new.
func (r Request) merge() ([]*file, error) {
	if len(r.Files) == 0 {
		return nil, errors.New("there is no file to import")
	}
	var files []*file
	for _, source := range r.Earlier {
		settings, err := decodeSettings(source.Settings)
		if err != nil {
			return nil, fmt.Errorf("%s: the stored settings are damaged: %w", source.File, err)
		}
		files = append(files, &file{Source: source, id: schema.TableID(source.File), settings: settings})
	}
	for _, source := range r.Files {
		f := &file{Source: source, id: schema.TableID(source.File), fresh: true}
		switch at := slices.IndexFunc(files, func(other *file) bool { return other.id == f.id }); {
		case at < 0:
			files = append(files, f)
		case files[at].fresh:
			return nil, fmt.Errorf("%s and %s would be the same table; rename one of them", files[at].File, f.File)
		default:
			f.replaces, f.settings = files[at].File, files[at].settings
			f.settings.Delimiter, f.settings.Header = "", 0 // these were about the old bytes
			files[at] = f
		}
	}
	if len(files) > MaxTables {
		return nil, fmt.Errorf("%d tables are more than the %d that a domain can hold", len(files), MaxTables)
	}
	return files, nil
}
