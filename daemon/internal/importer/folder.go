package importer

import (
	"context"
	"encoding/json"
	"io"
	"io/fs"
	"path"
	"slices"

	"github.com/denote-db/denote/daemon/internal/builtin"
	"github.com/denote-db/denote/daemon/internal/catalog"
	"github.com/denote-db/denote/daemon/internal/domain"
	"github.com/denote-db/denote/daemon/internal/errkind"
	"github.com/denote-db/denote/daemon/internal/statement"
	"github.com/denote-db/denote/kb"
)

// The files of a domain's folder.
const (
	factsFile    = "facts.pl"
	marksFile    = "taught.pl"
	manifestFile = "tables.json"
	tablesFolder = "tables"
)

var statementFiles = []struct {
	name string
	kind catalog.Kind
}{{"types.txt", catalog.Type}, {"rules.pl", catalog.Rule}, {"lexicon.pl", catalog.Word}, {"examples.pl", catalog.Example}}

// manifest says which part of a folder was derived from tables, so that their next import can replace it.
type manifest struct {
	Tables     []catalog.Table `json:"tables"`
	Predicates []string        `json:"predicates"`
	Derived    []string        `json:"derived"` // the text of statements
	Schema     *kb.Schema      `json:"schema,omitempty"`
}

// Folder makes a domain from the files of its text form.
func Folder(ctx context.Context, env domain.Env, earlier Earlier, files []File) (*domain.Update, error) {
	in, err := readFolder(files)
	if err != nil {
		return nil, err
	}
	if len(in.Statements) == 0 && !slices.ContainsFunc(files, func(f File) bool { return f.base() == factsFile }) {
		return nil, errkind.Invalid("there is no domain in those files: it is read from facts.pl, rules.pl, types.txt, lexicon.pl and examples.pl")
	}
	in.Info.Name, in.Info.Source = earlier.Info.Name, catalog.FromFiles
	in.Marks = append(earlier.marks(), in.Marks...)
	return domain.Build(ctx, env, in)
}

// Builtin makes the built-in domain from its shipped files. It keeps the earlier one's tables and training options.
func Builtin(ctx context.Context, env domain.Env, earlier Earlier, folder fs.FS) (*domain.Update, error) {
	in, err := readShipped(folder)
	if err != nil {
		return nil, err
	}
	in.Info = catalog.Info{Name: earlier.Info.Name, Source: catalog.FromBuiltin, Training: earlier.Info.Training}
	if in.Info.Digest, err = builtin.Digest(folder); err != nil {
		return nil, err
	}
	in.Marks = earlier.marks()
	earlier.keepTables(&in)
	return domain.Build(ctx, env, in)
}

func readShipped(folder fs.FS) (domain.Import, error) {
	files, err := embedded(folder)
	if err != nil {
		return domain.Import{}, err
	}
	return readFolder(files)
}

func readFolder(files []File) (in domain.Import, err error) {
	var tables []File
	named := map[string]File{}
	for _, file := range files {
		if path.Dir(file.Name) == tablesFolder {
			tables = append(tables, file)
		} else {
			named[file.base()] = file
		}
	}
	var reader, marks statement.Reader
	for _, part := range statementFiles {
		if file, ok := named[part.name]; ok {
			if err := file.statements(&reader, part.kind); err != nil {
				return in, err
			}
		}
	}
	if file, ok := named[marksFile]; ok {
		if err := file.read(func(content io.Reader) error { return marks.ReadMarks(file.Name, content) }); err != nil {
			return in, err
		}
	}
	in = domain.Import{Statements: reader.Statements, Marks: marks.Statements, Facts: concat()}
	if file, ok := named[factsFile]; ok {
		in.Facts = file.facts
	}
	if file, ok := named[manifestFile]; ok {
		err = readManifest(&in, file, tables)
	}
	return in, err
}

func readManifest(in *domain.Import, file File, tables []File) error {
	var m manifest
	err := file.read(func(content io.Reader) error {
		return json.NewDecoder(io.LimitReader(content, 2*statement.MaxBytes)).Decode(&m)
	})
	if err != nil {
		return errkind.Invalid("%s: %w", file.Name, err)
	}
	for i, table := range m.Tables {
		at := slices.IndexFunc(tables, func(f File) bool { return f.base() == table.File })
		if at < 0 {
			return errkind.Invalid("%s names %s/%s, which is missing", file.Name, tablesFolder, table.File)
		}
		m.Tables[i].Blob = tables[at].Blob
	}
	derived := map[string]bool{}
	for _, text := range m.Derived {
		derived[text] = true
	}
	for i, s := range in.Statements {
		in.Statements[i].FromTable = derived[s.Text]
	}
	if m.Schema != nil && !isSound(m.Schema) {
		return errkind.Invalid("%s: the schema refers to a table or a column that it lacks; delete the schema to have it derived again", file.Name)
	}
	in.Info.Tables, in.Info.TablePredicates, in.Info.Schema = m.Tables, m.Predicates, m.Schema
	return nil
}

// isSound reports whether every index in a schema is in range.
func isSound(schema *kb.Schema) bool {
	has := func(t kb.Table, columns []int) bool {
		return !slices.ContainsFunc(columns, func(i int) bool { return i < 0 || i >= len(t.Columns) })
	}
	for _, t := range schema.Tables {
		if !has(t, t.Key) || !has(t, t.Label) {
			return false
		}
		for _, link := range t.Links {
			if link.Table < 0 || link.Table >= len(schema.Tables) || len(link.Columns) == 0 || len(link.Columns) != len(link.Target) ||
				!has(t, link.Columns) || !has(schema.Tables[link.Table], link.Target) {
				return false
			}
		}
	}
	return true
}
