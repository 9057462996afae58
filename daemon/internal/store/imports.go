package store

import (
	"context"
	"io"
	"path"
	"strings"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/domain"
	"github.com/denote-db/denote/daemon/internal/importer"
	"github.com/denote-db/denote/kb/table"
	"github.com/denote-db/denote/nlu"
)

// questionsToTry is how many questions the report of an import suggests.
const questionsToTry = 3

// Imports makes domains from files, and writes them out as files.
type Imports struct {
	*jobs
	domains *Domains
}

// recipe makes a domain's next state from files.
type recipe func(context.Context, domain.Env, importer.Earlier, []importer.File) (*domain.Update, error)

// ImportFolder creates or replaces a domain from the files of its text form.
func (im *Imports) ImportFolder(ctx context.Context, name string, files Files, progress client.ProgressFunc) (*client.ImportReport, error) {
	return im.runImport(ctx, name, "domain", files, progress, importer.Folder)
}

// ImportDataSet creates or replaces a domain from a data set's published files.
func (im *Imports) ImportDataSet(ctx context.Context, name string, set importer.DataSet, files Files, progress client.ProgressFunc) (*client.ImportReport, error) {
	return im.runImport(ctx, name, set.Name, files, progress, set.Import)
}

// ImportTables makes or extends a domain from tables.
func (im *Imports) ImportTables(ctx context.Context, name string, files Files, o client.TableOptions, progress client.ProgressFunc) (*client.ImportReport, error) {
	defer steerCollector()()
	var decisions table.Report
	report, err := im.runImport(ctx, name, tables, files, progress,
		func(ctx context.Context, env domain.Env, earlier importer.Earlier, files []importer.File) (update *domain.Update, err error) {
			go nlu.Preload() // for the questions that the report suggests
			update, decisions, err = importer.Tables(ctx, env, earlier, files, o)
			return update, err
		})
	if err == nil {
		decisions.Questions = report.Questions
		report.Text = decisions.String()
	}
	return report, err
}

// tables is the one kind of import that extends a domain, where the others replace it.
const tables = "table"

func (im *Imports) runImport(ctx context.Context, name, kind string, files Files, progress client.ProgressFunc, build recipe) (*client.ImportReport, error) {
	if _, err := im.state.slot(name, true); err != nil {
		return nil, err
	}
	upload := im.newJob(progress)
	defer upload.end()
	received, err := upload.receive(files)
	if err != nil {
		return nil, err
	}
	return withWriter(ctx, im.jobs, name, progress, func(w *writer) (*client.ImportReport, error) {
		summary := []string{"import", kind}
		if kind == tables {
			for _, file := range received {
				summary = append(summary, path.Base(file.Name))
			}
			if err := w.refresh(ctx); err != nil {
				return nil, err
			}
		}
		earlier, err := w.earlier(ctx)
		if err != nil {
			return nil, err
		}
		update, err := build(ctx, w.env(), earlier, received)
		if err != nil {
			return nil, err
		}
		report := &client.ImportReport{Derived: update.Snapshot.Model.Stats().Derived, Warnings: update.Warnings}
		if report.Questions, err = update.Snapshot.Questions(ctx, update.Statements, questionsToTry); err != nil {
			return nil, err
		}
		if err := w.replace(ctx, update, "import", strings.Join(summary, " ")); err != nil {
			return nil, err
		}
		report.Domain = im.state.describe(update.Snapshot.Info)
		return report, nil
	})
}

// Export writes a domain's text form to w as a tar archive.
func (im *Imports) Export(ctx context.Context, name string, w io.Writer) error {
	defer im.janitor.consider()
	if name == client.DefaultDomain {
		if _, err := im.domains.Snapshot(ctx, name); err != nil { // which makes it if it is not made yet
			return err
		}
	}
	d, err := im.loader.stored(name)
	if err != nil {
		return err
	}
	world, err := im.loader.world(ctx, d.Info, d.Statements)
	if err != nil {
		return err
	}
	d.Facts = world.Facts.Facts(ctx)
	return importer.Export(w, d)
}
