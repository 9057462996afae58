// Package table reads files of tables, and gives a kb.Schema with the facts, rules and types of its predicates.
// Open does it all in memory; Derive streams the facts, for a kb.Store.
//
// The stages are packages: format opens the tables of a file, sheet reads their rows and cell their
// values, schema decides what the columns hold and how the tables link, and mapping writes that down.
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

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/kb/table/internal/format"
	"github.com/denote-db/denote/kb/table/internal/mapping"
	"github.com/denote-db/denote/kb/table/internal/released"
	"github.com/denote-db/denote/kb/table/internal/schema"
	"github.com/denote-db/denote/kb/table/internal/sheet"
)

// MaxTables bounds the tables of one domain.
const MaxTables = format.MaxTables

// Source is a file of one or more tables.
type Source struct {
	File     string                        // its base name
	Open     func() (io.ReadCloser, error) // called several times, and gives the same bytes each time
	Settings string                        // the user's choices for it, as Derive encodes them; "" for a new file
	Tables   []Declared                    // in place of Open, for a source that is no file
}

// Request is one import.
type Request struct {
	Earlier []Source // Domain.Sources of the last import
	Files   []Source // each is added, or replaces the earlier file of the same table
	Options Options
	Taken   []string // names of predicates and types that the domain has from elsewhere
	Taught  []string // names of those that the user has defined since, which the predicates of the Schema avoid
}

// Domain is what the files of a request amount to.
type Domain struct {
	Schema       *kb.Schema
	Rules, Types string // the texts of rules.pl and types.txt
	Sources      []Source
	Report       Report

	files   []*file
	mapping *mapping.Mapping
}

// Derive reads and checks every row of every file. Unless it comes from ctx or a Source's Open, an error is the
// user's to mend, and names the file, the line and any flag that would help. The caller must close the Domain.
func Derive(ctx context.Context, r Request) (*Domain, error) {
	files, err := r.merge()
	if err != nil {
		return nil, err
	}
	d := &Domain{files: files}
	if err := d.derive(ctx, r); err != nil {
		return nil, errors.Join(err, d.Close())
	}
	return d, nil
}

func (d *Domain) derive(ctx context.Context, r Request) error {
	if err := r.Options.open(ctx, d.files); err != nil {
		return err
	}
	tables := catalog(d.files).tables()
	undo := imposeKinds(d.files)
	err := schema.Infer(ctx, tables)
	if undo(); err != nil {
		return err
	}
	o := released.Build(schema.Sheets(tables), r.Taken)
	d.mapping = mapping.Build(tables, o, slices.Concat(r.Taken, r.Taught))
	d.Schema, d.Rules, d.Types = d.mapping.Schema, d.mapping.Rules(), d.mapping.Types()
	d.Report = newReport(d.files, o, d.mapping)
	for _, f := range d.files {
		settings, err := encodeSettings(f.chosenSettings())
		if err != nil {
			return err
		}
		f.Settings = settings
		d.Sources = append(d.Sources, f.Source)
	}
	return nil
}

// Close frees what Facts reads from.
func (d *Domain) Close() (err error) {
	for _, f := range d.files {
		if f.content != nil {
			err = errors.Join(err, f.content.Close())
		}
	}
	return err
}

// file is a Source on its way to being tables.
type file struct {
	Source
	id       string
	fresh    bool   // it came with this import
	replaces string // the earlier file of the same table
	settings schema.Settings
	content  *format.File
	tables   []*schema.Table
}

// open reads the headers of the file's tables.
func (f *file) open(ctx context.Context) (err error) {
	s := f.settings
	layout := sheet.Format{Delimiter: s.Delimiter, Encoding: s.Encoding, HeaderLine: s.Header, NoHeader: s.NoHeader, Literal: !s.Mend}
	if f.Tables != nil {
		f.content = declaredFile(f.Tables)
	} else if f.content, err = format.Open(ctx, schema.Stem(f.File), f.Open, layout); err != nil {
		return schema.Locate(f.File, err)
	}
	for _, s := range f.content.Sheets {
		t := schema.New(f.File, s, f.settings)
		if len(t.Columns) > sheet.MaxColumns {
			return fmt.Errorf("%s: %d columns are more than the %d allowed", t.Origin(), len(t.Columns), sheet.MaxColumns)
		}
		forgetLostColumns(t)
		f.tables = append(f.tables, t)
	}
	return nil
}

// chosenSettings returns the settings of the file and of each of its tables.
func (f *file) chosenSettings() schema.Settings {
	s, named := f.settings, map[string]schema.Settings{}
	for _, t := range f.tables {
		if own := t.Settings; t.IsWholeFile() {
			s = own
		} else if own.Noun != "" || own.Key != "" || len(own.Name)+len(own.Kinds)+len(own.Links) > 0 {
			named[t.Title] = schema.Settings{Noun: own.Noun, Name: own.Name, Key: own.Key, Kinds: own.Kinds, Links: own.Links}
		}
	}
	s.Tables = named
	return s
}

// merge returns the earlier files, each replaced by its new version if there is one, and then the new.
func (r Request) merge() ([]*file, error) {
	if len(r.Files)+len(r.Earlier) == 0 {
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
			files[at] = f
		}
	}
	return files, checkCount(len(files))
}

func checkCount(tables int) error {
	if tables > MaxTables {
		return fmt.Errorf("%d tables are more than the %d that a domain can hold", tables, MaxTables)
	}
	return nil
}

// Facts reads the files again and yields their facts. The arguments of each are valid until the next. It may be called
// more than once, one call at a time.
func (d *Domain) Facts(ctx context.Context) iter.Seq2[kb.Clause, error] {
	return func(yield func(kb.Clause, error) bool) {
		if err := d.mapping.YieldFacts(ctx, func(fact kb.Term) bool { return yield(kb.Clause{Term: fact}, nil) }); err != nil {
			yield(kb.Clause{}, err)
		}
	}
}
