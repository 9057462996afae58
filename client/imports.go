package client

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
)

// ImportReport describes a domain that was imported and trained.
type ImportReport struct {
	Domain  Domain `json:"domain"`
	Derived int    `json:"derived"` // examples for which the grammar has a derivation
	// Warnings name what the user should know, such as taught things that no longer fit the domain.
	Warnings  []string `json:"warnings,omitempty"`
	Questions []string `json:"questions,omitempty"` // a few to try
	Text      string   `json:"text,omitempty"`      // for tables: what was decided and the questions to try, ready to print
	ElapsedMS float64  `json:"elapsed_ms"`
}

// ImportGeoQuery creates or replaces a domain from the published files geobase, geoqueries880_train,
// geoqueries880_train_remaining and geoqueries880_lexicon. It passes over any other, the test splits included.
// Like every import, it is all or nothing, and keeps what the domain was taught.
func (c *Client) ImportGeoQuery(ctx context.Context, domain string, files []File, progress ProgressFunc) (*ImportReport, error) {
	return upload[ImportReport](ctx, c, domainPath(domain, "/import/geoquery"), struct{}{}, files, progress)
}

// ImportJobs is like ImportGeoQuery, for jobdata, jobqueries640_train, jobqueries640_train_remaining,
// jobqueries640_lexicon and jobqueries640_types.
func (c *Client) ImportJobs(ctx context.Context, domain string, files []File, progress ProgressFunc) (*ImportReport, error) {
	return upload[ImportReport](ctx, c, domainPath(domain, "/import/jobs"), struct{}{}, files, progress)
}

// TableOptions override the guesses of ImportTables, and are remembered for later imports of the same files.
// COLUMN is a header, or TABLE.HEADER where several files have it.
type TableOptions struct {
	Noun      []string `json:"noun,omitempty"`      // [FILE=]WORD: what one row is
	Name      []string `json:"name,omitempty"`      // COLUMN[+COLUMN] that names a row, or [TABLE.]none
	Key       []string `json:"key,omitempty"`       // COLUMN that identifies a row, or [TABLE.]none
	Kind      []string `json:"kind,omitempty"`      // COLUMN=KIND: number, date, year, time, duration, yesno, category, list, text, id or skip
	Link      []string `json:"link,omitempty"`      // COLUMN=TABLE[.COLUMN], or COLUMN=none
	Missing   []string `json:"missing,omitempty"`   // other spellings of an empty cell
	Dates     string   `json:"dates,omitempty"`     // dmy, mdy or ymd
	Decimal   string   `json:"decimal,omitempty"`   // point or comma
	Delimiter string   `json:"delimiter,omitempty"` // comma, semicolon, tab, or any one character
	Header    int      `json:"header,omitempty"`    // the line that holds the column names
	NoHeader  bool     `json:"no_header,omitempty"` // the first row is data
	Encoding  string   `json:"encoding,omitempty"`  // of a text file, as browsers name it
}

// ImportTables makes or extends a domain from CSV, TSV, .xlsx, SQLite, JSON or Parquet files. A file replaces the tables that an earlier
// file of the same base name made. It refuses an *os.File that is a SQLite database with changes in a -wal file beside it.
func (c *Client) ImportTables(ctx context.Context, domain string, files []File, o TableOptions, progress ProgressFunc) (*ImportReport, error) {
	for _, file := range files {
		if err := refuseOpenDatabase(file); err != nil {
			return nil, err
		}
	}
	return upload[ImportReport](ctx, c, domainPath(domain, "/import/table"), o, files, progress)
}

// refuseOpenDatabase stops at a SQLite file whose latest rows are in its log, which would not be sent.
func refuseOpenDatabase(file File) error {
	opened, isFile := file.Content.(*os.File)
	if !isFile {
		return nil
	}
	path, _ := filepath.EvalSymlinks(opened.Name()) // as SQLite does; a pipe has no path
	if log, err := os.Stat(path + "-wal"); path == "" || err != nil || log.Size() == 0 {
		return nil //nolint:nilerr // there is no log
	}
	const advice = `%s has changes in %[1]s-wal: close the program that uses it, or import a copy made by sqlite3 %[1]s ".backup copy.sqlite"`
	return &Error{ErrInvalid.Code, fmt.Sprintf(advice, path)}
}
