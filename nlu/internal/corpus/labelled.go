package corpus

import (
	"database/sql"
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// NoAnswer stands for the SQL of a question that its tables cannot answer.
const NoAnswer = "none"

// Labelled returns the project's own model-labelled questions. Each NAME.txt in the first folder asks about the
// database that NAME.sql beside it makes, or else about the CSV files in a folder NAME of either. A line is a
// question, " | " and its SQL or NoAnswer; one that starts with "> " follows up the line before it.
func Labelled(questions, tables string) (sources []*Source, err error) {
	paths, err := filepath.Glob(filepath.Join(questions, "*.txt"))
	if err != nil {
		return nil, err
	}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		source, stem := &Source{Name: nameOf(path)}, strings.TrimSuffix(path, ".txt")
		for _, source.Path = range []string{stem + ".sql", stem, filepath.Join(tables, source.Name)} {
			if _, err := os.Stat(source.Path); err == nil {
				break
			}
		}
		var turns []string
		for i, line := range strings.Split(string(text), "\n") {
			line, followsUp := strings.CutPrefix(line, "> ")
			question, statement, ok := strings.Cut(line, " | ")
			if !followsUp {
				turns = nil
			}
			if ok {
				source.Cases = append(source.Cases, Case{Question: question, SQL: statement, First: strings.Join(turns, "\n")})
				turns = append(turns, question)
			} else if line != "" {
				return nil, fmt.Errorf("%s:%d: the line has no SQL", path, i+1)
			}
		}
		sources = append(sources, source)
	}
	return sources, nil
}

func sqliteInMemory() (*sql.DB, error) {
	db, err := sql.Open("sqlite", ":memory:")
	if err == nil {
		db.SetMaxOpenConns(1) // each connection would have a database of its own
	}
	return db, err
}

// runScript returns the database in memory that a script makes, and saves a copy as a file.
func runScript(script, file string) (*sql.DB, error) {
	text, err := os.ReadFile(script)
	if err != nil {
		return nil, err
	}
	db, err := sqliteInMemory()
	if err != nil {
		return nil, err
	}
	if _, err = db.Exec(string(text)); err == nil {
		_, err = db.Exec("VACUUM INTO ?", file)
	}
	return db, err
}

// copyToSQLite returns a database in memory with a table for each CSV file. Its texts are compared without case.
func copyToSQLite(paths []string) (*sql.DB, error) {
	db, err := sqliteInMemory()
	if err != nil {
		return nil, err
	}
	for _, path := range paths {
		if err := copyTable(db, path); err != nil {
			return db, fmt.Errorf("%s: %w", path, err)
		}
	}
	return db, nil
}

func copyTable(db *sql.DB, path string) error {
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	records, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	if err != nil || len(records) == 0 {
		return err
	}
	const declaration = `" NUMERIC COLLATE NOCASE`
	statements := []string{fmt.Sprintf(`CREATE TABLE "%s" ("%s)`, nameOf(path), strings.Join(records[0], declaration+`, "`)+declaration)}
	for _, record := range records[1:] {
		for i, cell := range record {
			record[i] = fmt.Sprintf("nullif('%s', '')", strings.ReplaceAll(cell, "'", "''"))
		}
		statements = append(statements, fmt.Sprintf(`INSERT INTO "%s" VALUES (%s)`, nameOf(path), strings.Join(record, ", ")))
	}
	_, err = db.Exec(strings.Join(statements, ";"))
	return err
}
