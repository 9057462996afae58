package importer

import (
	"bytes"
	"context"
	"io"
	"slices"
	"strings"

	"github.com/denote-db/denote/daemon/internal/builtin"
	"github.com/denote-db/denote/daemon/internal/catalog"
	"github.com/denote-db/denote/daemon/internal/domain"
	"github.com/denote-db/denote/daemon/internal/errkind"
	"github.com/denote-db/denote/daemon/internal/statement"
	"github.com/denote-db/denote/internal/textio"
)

// DataSet names the published files of a benchmark that Denote reads. The test splits are not among them.
type DataSet struct {
	Name      string // of the source, and of the shipped rules, types and words
	facts     string
	lexicon   string
	examples  []string
	constants string // a types file of which the types of constants are taken, if any
}

// The published data sets.
var (
	GeoQuery = DataSet{
		Name: "geoquery", facts: "geobase", lexicon: "geoqueries880_lexicon",
		examples: []string{"geoqueries880_train", "geoqueries880_train_remaining"},
	}
	Jobs = DataSet{
		Name: "jobs", facts: "jobdata", lexicon: "jobqueries640_lexicon", constants: "jobqueries640_types",
		examples: []string{"jobqueries640_train", "jobqueries640_train_remaining"},
	}
)

// Import makes a domain from the data set's files and Denote's own rules, types and words for it.
func (d DataSet) Import(ctx context.Context, env domain.Env, earlier Earlier, files []File) (*domain.Update, error) {
	named, err := d.pick(files)
	if err != nil {
		return nil, err
	}
	folder, err := builtin.Files(d.Name)
	if err != nil {
		return nil, err
	}
	in, err := readShipped(folder)
	if err != nil {
		return nil, err
	}
	reader := statement.Reader{Statements: in.Statements}
	if err := d.read(&reader, named); err != nil {
		return nil, err
	}
	in.Info = catalog.Info{Name: earlier.Info.Name, Source: d.Name}
	in.Statements, in.Facts, in.Marks = reader.Statements, named[d.facts].facts, earlier.marks()
	earlier.keepTables(&in)
	return domain.Build(ctx, env, in)
}

// pick finds each file that is needed, by its base name.
func (d DataSet) pick(files []File) (map[string]File, error) {
	named := map[string]File{}
	for _, file := range files {
		named[file.base()] = file
	}
	missing := slices.DeleteFunc(append([]string{d.facts, d.lexicon, d.constants}, d.examples...), func(name string) bool {
		return name == "" || named[name].Open != nil
	})
	if len(missing) > 0 {
		return nil, errkind.Invalid("%s needs these files too: %s", d.Name, strings.Join(missing, ", "))
	}
	return named, nil
}

func (d DataSet) read(reader *statement.Reader, named map[string]File) error {
	if file, ok := named[d.constants]; ok {
		err := file.read(func(content io.Reader) error {
			types, err := statement.ReadTypes(file.Name, content)
			if err == nil {
				reader.Statements = append(reader.Statements, statement.OfTypes(types.Constants())...)
			}
			return err
		})
		if err != nil {
			return err
		}
	}
	if err := named[d.lexicon].statements(reader, catalog.Word); err != nil {
		return err
	}
	for _, name := range d.examples {
		err := named[name].read(func(content io.Reader) error {
			text, err := io.ReadAll(io.LimitReader(textio.Decode(content), statement.MaxBytes))
			if err != nil {
				return err
			}
			return reader.Read(catalog.Example, named[name].Name, bytes.NewReader(uncomment(text)))
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// uncomment frees the examples that open a file inside a comment, as three of Jobs' 500 do.
func uncomment(text []byte) []byte {
	if !bytes.HasPrefix(text, []byte("/*parse(")) {
		return text
	}
	return bytes.Replace(text[len("/*"):], []byte("*/"), nil, 1)
}
