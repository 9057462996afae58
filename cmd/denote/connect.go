package main

import (
	"context"
	"os"
	"regexp"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/denote-db/denote/client"
)

var connectCommand = command{
	name:    "connect",
	args:    "[URL]",
	summary: "Make a domain whose rows stay in a PostgreSQL database",
	details: `Denote keeps the schema and a sample of the values, and sends one read-only query for each question.
sslmode, PGPASSWORD, ~/.pgpass and the other settings of this shell work as in psql.
Connecting again, with no URL if you like, reads the schema afresh and keeps the flags and what was taught.
A PATTERN may have * and ?. Every flag but --timeout and --max-rows may be repeated.`,
	examples: []string{
		"-d shop connect postgres://ann@db.example.com/shop",
		"-d shop connect --schema sales --exclude 'audit_*' 'postgres://ann@db.example.com/shop?sslmode=verify-full'",
		"-d shop connect",
	},
	setup: func(flags *pflag.FlagSet) action {
		var r client.ConnectRequest
		flags.StringArrayVar(&r.Schemas, "schema", nil, "read the schemas that match `PATTERN` (default those on the search path)")
		flags.StringArrayVar(&r.Tables, "table", nil, "read only the tables and views that match `[SCHEMA.]PATTERN`")
		flags.StringArrayVar(&r.Exclude, "exclude", nil, "leave out those that match `[SCHEMA.]PATTERN`")
		timeout := flags.Duration("timeout", 0, "cancel a query after this `TIME` (default 30s)")
		flags.Var(atLeast{&r.MaxRows, 1}, "max-rows", "refuse an answer of more than `N` rows (default 100000)")
		flags.StringArrayVar(&r.Noun, "noun", nil, "what one row is, as `TABLE=WORD`")
		flags.StringArrayVar(&r.Name, "name", nil, "the `TABLE.COLUMN[+COLUMN]` that names a row, or TABLE.none")
		flags.StringArrayVar(&r.Key, "key", nil, "the `TABLE.COLUMN` that identifies a row, or TABLE.none")
		flags.StringArrayVar(&r.Kind, "kind", nil, "set `COLUMN=KIND`, one of number, year, yesno, category, text, id or skip")
		flags.StringArrayVar(&r.Link, "link", nil, "link `COLUMN=TABLE[.COLUMN]`, or COLUMN=none")
		return importing(func(ctx context.Context, a *app, args []string) (*client.ImportReport, error) {
			if a.domain == "" {
				return nil, usageError{"name a domain for the database, as in: denote -d shop connect URL", "connect"}
			}
			if flags.Changed("timeout") && *timeout < time.Millisecond {
				return nil, usageError{"--timeout must be at least 1ms", "connect"}
			}
			r.URL, r.Environment, r.TimeoutMS = strings.Join(args, ""), client.PostgresEnvironment(), timeout.Milliseconds()
			return a.client.Connect(ctx, a.domain, r, a.progress)
		})(flags)
	},
}

// withoutPasswords takes the passwords out of the URLs and the settings in a text.
func withoutPasswords(text string) string {
	if !strings.Contains(text, "://") && !strings.Contains(strings.ToLower(text), "password=") {
		return text
	}
	text = regexp.MustCompile(`(?i)(postgres(?:ql)?://[^:/@\s]*):.*@`).ReplaceAllString(text, "$1@")
	return regexp.MustCompile(`(?i)(password=)('[^']*'|"[^"]*"|[^&\s'"]*)`).ReplaceAllString(text, "$1")
}

func isPostgresVariable(entry string) bool { return strings.HasPrefix(entry, "PG") }

// forgetPostgresEnvironment keeps the settings of the shell that starts a daemon from those of every other.
func forgetPostgresEnvironment() {
	for name := range client.PostgresEnvironment() {
		if isPostgresVariable(name) {
			_ = os.Unsetenv(name) // it fails on no system that Denote runs on
		}
	}
}
