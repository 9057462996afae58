package main

import (
	"cmp"
	"context"

	"github.com/spf13/pflag"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/cmd/denote/internal/dataset"
	"github.com/denote-db/denote/cmd/denote/internal/render"
)

func importCommands() []command {
	return []command{
		importTableCommand, importDomainCommand,
		importSetCommand(dataset.GeoQuery, "GeoQuery"), importSetCommand(dataset.Jobs, "Jobs"),
		importWiktionaryCommand,
	}
}

// importing is the setup of a command that makes a domain.
func importing(request func(context.Context, *app, []string) (*client.ImportReport, error)) func(*pflag.FlagSet) action {
	return reporting((*render.Printer).Imported, func(ctx context.Context, a *app, args []string) (*client.ImportReport, error) {
		report, err := request(ctx, a, args)
		if err != nil {
			return nil, err
		}
		for _, warning := range report.Warnings {
			a.notes.Text("denote: warning: " + warning)
		}
		return report, nil
	})
}

var importTableCommand = command{
	name:    "import table",
	args:    "FILE...",
	summary: "Make or extend a domain from CSV, .xlsx, SQLite, JSON or Parquet files",
	details: `It prints what it decided about each column; the flags override that, and are remembered.
Importing a changed file again updates its facts and keeps what was taught.
COLUMN is a header, or TABLE.HEADER where several tables have it.
--noun, --name, --key, --kind, --link and --missing may be repeated.`,
	examples: []string{
		"-d staff import table employees.csv departments.csv",
		"-d shop import table shop.sqlite",
		"-d staff import table --dates dmy --name first+last --kind zip=id employees.csv",
	},
	setup: func(flags *pflag.FlagSet) action {
		var o client.TableOptions
		flags.StringArrayVar(&o.Noun, "noun", nil, "what one row is, as `[FILE=]WORD` (default from the file's name)")
		flags.StringArrayVar(&o.Name, "name", nil, "the `COLUMN[+COLUMN]` that names a row, or [TABLE.]none")
		flags.StringArrayVar(&o.Key, "key", nil, "the `COLUMN` that identifies a row, or [TABLE.]none")
		flags.StringArrayVar(&o.Kind, "kind", nil, "set `COLUMN=KIND`, one of number, date, year, time, duration, yesno, category, list, text, id or skip")
		flags.StringArrayVar(&o.Link, "link", nil, "link `COLUMN=TABLE[.COLUMN]`, or COLUMN=none")
		flags.StringArrayVar(&o.Missing, "missing", nil, "`TEXT` that stands for an empty cell")
		flags.Var(oneOf{&o.Dates, []string{"dmy", "mdy", "ymd"}}, "dates", "the `ORDER` of dates such as 03/04/2025: dmy, mdy or ymd")
		flags.Var(oneOf{&o.Decimal, []string{"point", "comma"}}, "decimal", "the decimal `MARK` of numbers such as 1,234: point or comma")
		flags.StringVar(&o.Delimiter, "delimiter", "", "comma, semicolon, tab, or any one `CHAR`")
		completeWith(flags, "delimiter", "comma", "semicolon", "tab")
		flags.Var(atLeast{&o.Header, 1}, "header", "the `LINE` that holds the column names")
		flags.BoolVar(&o.NoHeader, "no-header", false, "the file has no column names")
		flags.StringVar(&o.Encoding, "encoding", "", "the `NAME` of a text file's encoding, such as windows-1251 or shift_jis")
		return importing(func(ctx context.Context, a *app, args []string) (*client.ImportReport, error) {
			if a.domain == "" {
				return nil, usageError{"name a domain for the tables, as in: denote -d mydata import table " + args[0], "import table"}
			}
			return withFiles(args, func(files []client.File) (*client.ImportReport, error) {
				return a.client.ImportTables(ctx, a.domain, files, o, a.progress)
			})
		})(flags)
	},
}

var importDomainCommand = command{
	name:     "import domain",
	args:     "DIR",
	summary:  "Make or replace a domain from its text files",
	details:  "DIR holds facts.pl, rules.pl, types.txt, lexicon.pl and examples.pl, as `export` writes them.",
	examples: []string{"-d atlas import domain ./atlas"},
	setup: importing(func(ctx context.Context, a *app, args []string) (*client.ImportReport, error) {
		return a.client.ImportDomain(ctx, a.domain, args[0], a.progress)
	}),
}

func importSetCommand(set dataset.Set, title string) command {
	return command{
		name:    "import " + set.Name,
		args:    "[DIR]",
		summary: "Make and train the domain " + set.Name + " from the " + title + " data set",
		details: `Without DIR it downloads the published files and verifies their checksums. It never trains on test files.
With -d, the domain gets that name.

` + set.Credit,
		examples: []string{"import " + set.Name, "import " + set.Name + " ~/data/" + set.Name},
		setup: func(flags *pflag.FlagSet) action {
			origin := flags.String("mirror", dataset.Origin, "download from this `URL`")
			return importing(func(ctx context.Context, a *app, args []string) (*client.ImportReport, error) {
				dir := set.DownloadDir(a.client.Home())
				if len(args) > 0 {
					dir = args[0]
				} else if err := a.download(ctx, set, *origin, dir); err != nil {
					return nil, err
				}
				return set.Import(ctx, a.client, cmp.Or(a.domain, set.Name), dir, a.progress)
			})(flags)
		},
	}
}

func (a *app) download(ctx context.Context, set dataset.Set, origin, dir string) error {
	if err := set.Download(ctx, origin, dir, a.progress); err != nil {
		return err
	}
	a.notes.Text(set.Credit)
	a.notes.Linef("The files, with the test split for `denote eval`, are in %s.", dir)
	return a.flush()
}
