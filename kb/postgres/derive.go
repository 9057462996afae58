package postgres

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/dustin/go-humanize"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/kb/table"
)

// Derive reads the catalog and a sample of the rows, and decides what the tables hold as table.Derive does. Of the
// request it uses the Options and the names to avoid. The caller must close the Domain, whose one Source has the
// Choices for next time.
func (s *Server) Derive(ctx context.Context, request table.Request) (*table.Domain, error) {
	relations, notes, err := s.readCatalog(ctx)
	if err == nil {
		err = s.sampleAll(ctx, relations)
	}
	if err != nil {
		return nil, err
	}
	for _, r := range relations {
		r.prepare()
	}
	usable := slices.DeleteFunc(slices.Clone(relations), func(r *relation) bool { return len(r.Columns) == 0 })
	var d *table.Domain
	if len(usable) > 0 {
		if d, err = s.decide(ctx, usable, request); err != nil {
			return nil, err
		}
	}
	for _, r := range relations {
		notes = append(notes, r.notes...)
	}
	if d == nil {
		return nil, errors.New(strings.Join(append([]string{s.settings.Address.String() + " has no table to ask about"}, notes...), "\n  "))
	}
	for i, r := range usable {
		r.locate(&d.Schema.Tables[i], d.IsKeyChosen(i))
		notes = append(notes, r.report(&d.Report.Tables[i])...)
	}
	for _, note := range d.Report.Notes {
		note, _, _ = strings.Cut(strings.TrimPrefix(note, sourceName+"/"), "; --missing") // which only a file can take
		notes = append(notes, note)
	}
	d.Report.Notes = notes
	return d, nil
}

// sourceName stands where a file's name would.
const sourceName = "database"

// decide derives the domain, and does so again while that reads some column in a way that SQL cannot.
func (s *Server) decide(ctx context.Context, relations []*relation, request table.Request) (*table.Domain, error) {
	request.Earlier = []table.Source{{File: sourceName, Settings: s.settings.Choices}}
	for {
		request.Files = []table.Source{{File: sourceName}}
		for _, r := range relations {
			request.Files[0].Tables = append(request.Files[0].Tables, r.declared(relations))
		}
		d, err := table.Derive(ctx, request)
		if err != nil {
			return nil, err
		}
		settled := true
		for i, r := range relations {
			settled = r.settleKinds(&d.Schema.Tables[i]) && settled
		}
		if settled {
			return d, nil
		}
		if err := d.Close(); err != nil {
			return nil, err
		}
	}
}

func (r *relation) declared(all []*relation) table.Declared {
	t := table.Declared{Name: r.title, Comment: r.Comment, Key: r.primaryKey(), Rows: r.rows}
	t.Unordered = r.estimate != 0 || r.Kind != plainTable || !r.locates()
	for _, c := range r.Columns {
		t.Columns = append(t.Columns, table.DeclaredColumn{Name: c.title(), Numbers: holdsNumbers(c.Type), Kind: c.kind})
	}
	for _, l := range r.Links {
		to := slices.IndexFunc(all, func(other *relation) bool { return other.ID == l.Table })
		if columns := r.indexesOf(l.Columns); to >= 0 && columns != nil && all[to].indexesOf(l.Target) != nil {
			t.Links = append(t.Links, table.DeclaredLink{Columns: columns, Table: all[to].title, Target: l.Target})
		}
	}
	return t
}

func (r *relation) indexOf(decided *kb.Column) int {
	return slices.IndexFunc(r.Columns, func(c *column) bool { return c.title() == decided.Name })
}

// settleKinds takes as they stand the cells that only Denote could read as dates or numbers, and reports whether
// there were none.
func (r *relation) settleKinds(t *kb.Table) (settled bool) {
	settled = true
	for j := range t.Columns {
		decided := &t.Columns[j]
		i := r.indexOf(decided)
		c := r.Columns[i]
		if c.kind != "" || r.isReadAlike(i, decided) {
			continue
		}
		switch settled = false; {
		case holdsNumbers(c.Type):
			c.kind = kb.NumberColumn
		case 3*decided.Distinct <= 2*decided.Filled:
			c.kind = kb.CategoryColumn
		default:
			c.kind = kb.TextColumn
		}
		c.Resembles = decided.Kind
		r.notef("%q is taken as it is stored, not as the kind %s; a view can convert it", c.title(), decided.Kind)
	}
	return settled
}

// locate adds to a table of the schema what queries need to know of the database.
func (r *relation) locate(t *kb.Table, isKeyChosen bool) {
	t.Remote = &kb.RemoteTable{Schema: r.Schema, Name: r.Name, Identity: kb.ByNumber, Estimate: r.estimate}
	for j := range t.Columns {
		decided := &t.Columns[j]
		c := r.Columns[r.indexOf(decided)]
		decided.Remote, decided.Comment = &c.RemoteColumn, c.Comment
		if decided.Kind != kb.YesNoColumn {
			decided.Spelling = "" // the server's text is shown
		}
		if c.Type == "interval" {
			decided.Unit = "seconds"
		}
		if kindsOfTypes[c.Type] != "" {
			decided.Stray = 0
		}
		// Grouping by it first is a gain only if that leaves far fewer rows.
		if r.isSharded() && c.title() == r.PartitionKey && 10*decided.Distinct <= t.Rows {
			t.Remote.ShardKey = c.Name
		}
	}
	if r.canRelyOnKey(t, isKeyChosen) {
		t.Remote.Identity = kb.ByKey
	} else if r.locates() {
		t.Remote.Identity = kb.ByLocation
	}
}

// locates reports whether the database can say where it keeps each row.
func (r *relation) locates() bool {
	return !slices.ContainsFunc(r.Parts, func(p part) bool { return !p.Locates })
}

// canRelyOnKey reports whether the database or the user vouches for a table's key.
func (r *relation) canRelyOnKey(t *kb.Table, isChosen bool) bool {
	var names []string
	required := true
	for _, j := range t.Key {
		c := t.Columns[j]
		if c.Remote.Field != "" || isChosen && c.Distinct < t.Rows {
			return false
		}
		names, required = append(names, c.Remote.Name), required && c.Remote.NotNull
	}
	isIt := func(k key) bool { return slices.Equal(k.Columns, names) }
	return names != nil && (isChosen || required && !r.Inherited && slices.ContainsFunc(r.Keys, isIt))
}

// report makes what is said of the sample true of the table, and returns notes.
func (r *relation) report(t *table.TableReport) []string {
	t.File, t.Replaces = r.Schema+"."+r.Name, ""
	for i, c := range t.Columns {
		t.Columns[i].Detail = strings.ReplaceAll(c.Detail, " of "+sourceName+"/", " of ")
	}
	if r.estimate == 0 {
		return nil
	}
	size := "its size is not known"
	if r.estimate > 0 {
		t.Rows, size = int(r.estimate), "its size is an estimate"
	} else {
		t.File = "a sample of " + t.File
	}
	return []string{fmt.Sprintf("%s: %s; the values and empty cells are those of a sample of %s rows", r.title, size, humanize.Comma(int64(len(r.rows))))}
}
