package importer

import (
	"context"
	"slices"
	"strings"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/catalog"
	"github.com/denote-db/denote/daemon/internal/domain"
	"github.com/denote-db/denote/daemon/internal/errkind"
	"github.com/denote-db/denote/daemon/internal/statement"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/kb/table"
)

// Tables derives afresh the part of a domain that comes from tables, with files added or put in place of those
// of the same names. The rest of the domain stays.
func Tables(ctx context.Context, env domain.Env, earlier Earlier, files []File, o client.TableOptions) (*domain.Update, table.Report, error) {
	if len(files) == 0 {
		return nil, table.Report{}, errkind.Invalid("there is no table in the request")
	}
	return deriveTables(ctx, env, earlier, files, o)
}

// AddSchema gives a domain the Schema of its tables, and the predicates that it names, from the stored files.
// The facts that the domain has stay as they are, since they may have been edited in an export.
func AddSchema(ctx context.Context, env domain.Env, earlier Earlier) (*domain.Update, error) {
	update, _, err := deriveTables(ctx, env, earlier, nil, client.TableOptions{})
	return update, err
}

func deriveTables(ctx context.Context, env domain.Env, earlier Earlier, files []File, o client.TableOptions) (*domain.Update, table.Report, error) {
	request, blobs, err := tableRequest(earlier, files, o)
	if err != nil {
		return nil, table.Report{}, err
	}
	env.Progress(client.Progress{Stage: "reading tables"})
	derived, err := table.Derive(ctx, request)
	if err != nil {
		return nil, table.Report{}, domain.Classify(err)
	}
	defer derived.Close() //nolint:errcheck // only read from

	in := domain.Import{Info: earlier.Info, Marks: earlier.marks()}
	if in.Info.Source == "" {
		in.Info.Source = catalog.FromTables
	}
	if in.Info.Source != catalog.FromTables {
		earlier.keep(&in, false)
	}
	in.Info.Tables, in.Info.Schema = nil, derived.Schema
	for _, source := range derived.Sources {
		in.Info.Tables = append(in.Info.Tables, catalog.Table{File: source.File, Settings: source.Settings, Blob: blobs[source.File]})
	}
	statements, err := tableStatements(derived)
	if err != nil {
		return nil, table.Report{}, err
	}
	facts := derived.Facts(ctx)
	if len(files) == 0 {
		facts = concat(earlier.sift(earlier.Facts, true), earlier.sift(facts, false))
	}
	var predicates []string
	listed := map[string]bool{}
	in.Statements = append(in.Statements, statements...)
	in.Facts = concat(in.Facts, func(yield func(kb.Clause, error) bool) {
		for clause, err := range facts {
			if name := clause.Term.Name; err == nil && !listed[name] {
				predicates, listed[name] = append(predicates, name), true
			}
			if !yield(clause, err) {
				return
			}
		}
	})
	update, err := domain.Build(ctx, env, in)
	if err != nil {
		return nil, table.Report{}, err
	}
	update.Snapshot.Info.TablePredicates = predicates
	return update, derived.Report, nil
}

// tableRequest also returns the blob that will hold each table, by its file's name.
func tableRequest(earlier Earlier, files []File, o client.TableOptions) (table.Request, map[string]uint64, error) {
	request, blobs := table.Request{Options: table.Options(o)}, map[string]uint64{}
	for i, file := range earlier.Tables {
		request.Earlier = append(request.Earlier, table.Source{File: file.Name, Open: file.Open, Settings: earlier.Info.Tables[i].Settings})
		blobs[file.Name] = file.Blob
	}
	for _, file := range files {
		name := file.base()
		if strings.Trim(name, "./") == "" {
			return request, nil, errkind.Invalid("%q cannot name a table", file.Name)
		}
		request.Files = append(request.Files, table.Source{File: name, Open: file.Open})
		blobs[name] = file.Blob
	}
	var err error
	if request.Taken, err = takenNames(earlier); err == nil {
		request.Taught, err = taughtNames(earlier)
	}
	return request, blobs, err
}

// takenNames returns the names that a domain's imported types and rules use, and its tables do not. A rule
// that someone has written over a table's predicates must not make the table give them up.
func takenNames(earlier Earlier) ([]string, error) {
	var tables, others []string
	for _, s := range earlier.Statements {
		names := &others
		if s.FromTable {
			names = &tables
		}
		switch {
		case !s.Imported || s.Mark == catalog.Taught && !s.FromTable:
		case s.Kind == catalog.Type:
			*names = append(*names, strings.Fields(s.Text)...)
		case s.Kind == catalog.Rule:
			rule, err := statement.Term(s)
			if err != nil {
				return nil, err
			}
			*names = appendFunctors(*names, rule)
		}
	}
	slices.Sort(others)
	return slices.DeleteFunc(slices.Compact(others), func(name string) bool { return slices.Contains(tables, name) }), nil
}

// taughtNames returns the predicates that lessons define, and the tables do not.
func taughtNames(earlier Earlier) ([]string, error) {
	var taught []string
	tables := slices.Clone(earlier.Info.TablePredicates)
	for _, s := range earlier.Statements {
		if s.Kind != catalog.Rule && s.Kind != catalog.Fact || !s.FromTable && s.Mark != catalog.Taught {
			continue
		}
		head, err := statement.Term(s)
		if err != nil {
			return nil, err
		}
		if head.Is(":-", 2) {
			head = head.Args[0]
		}
		if s.FromTable {
			tables = append(tables, head.Name)
		} else {
			taught = append(taught, head.Name)
		}
	}
	slices.Sort(taught)
	return slices.DeleteFunc(slices.Compact(taught), func(name string) bool { return slices.Contains(tables, name) }), nil
}

func appendFunctors(names []string, t kb.Term) []string {
	if t.Kind == kb.KindCompound {
		names = append(names, t.Name)
	}
	for _, arg := range t.Args {
		names = appendFunctors(names, arg)
	}
	return names
}

func tableStatements(derived *table.Domain) ([]catalog.Statement, error) {
	texts := map[catalog.Kind]string{catalog.Type: derived.Types, catalog.Rule: derived.Rules}
	var reader statement.Reader
	for _, part := range statementFiles {
		if err := reader.Read(part.kind, "derived "+part.name, strings.NewReader(texts[part.kind])); err != nil {
			return nil, err
		}
	}
	for i := range reader.Statements {
		reader.Statements[i].FromTable = true
	}
	return reader.Statements, nil
}
