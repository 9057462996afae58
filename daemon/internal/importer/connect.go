package importer

import (
	"context"
	"io"
	"slices"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/catalog"
	"github.com/denote-db/denote/daemon/internal/domain"
	"github.com/denote-db/denote/daemon/internal/statement"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/kb/postgres"
	"github.com/denote-db/denote/kb/table"
)

// Database makes a domain from the schema and a sample of a live database. Of the earlier domain it keeps the lessons.
func Database(ctx context.Context, env domain.Env, earlier Earlier, server *postgres.Server, o table.Options) (*domain.Update, table.Report, error) {
	taught, err := taughtNames(earlier)
	if err != nil {
		return nil, table.Report{}, err
	}
	env.Progress(client.Progress{Stage: "reading the database"})
	derived, err := server.Derive(ctx, table.Request{Options: o, Taught: taught})
	if err != nil {
		return nil, table.Report{}, domain.Classify(err)
	}
	defer derived.Close() //nolint:errcheck // only read from

	settings := server.Settings()
	settings.Choices = derived.Sources[0].Settings
	in := domain.Import{Marks: earlier.marks(), Facts: derived.Facts(ctx), Info: catalog.Info{
		Name: earlier.Info.Name, Source: catalog.FromPostgres, Training: earlier.Info.Training, Schema: derived.Schema, Connection: &settings,
	}}
	if in.Statements, err = tableStatements(derived); err != nil {
		return nil, table.Report{}, err
	}
	update, err := domain.Build(ctx, env, in)
	return update, derived.Report, err
}

// ExportLessons is Export for a domain whose rows are in a live database. It leaves out the sample, which an import
// would take for all the rows, and says nothing of where the database is.
func ExportLessons(w io.Writer, d Earlier) error {
	d.Statements = slices.DeleteFunc(d.marks(), func(s catalog.Statement) bool { return s.FromTable })
	d.Facts = func(yield func(kb.Clause, error) bool) {
		for _, s := range d.Statements {
			if s.Kind != catalog.Fact || !s.InForce() {
				continue
			}
			if fact, err := statement.Term(s); !yield(kb.Clause{Term: fact}, err) {
				return
			}
		}
	}
	return Export(w, d)
}
