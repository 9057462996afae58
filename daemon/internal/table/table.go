// Package table generates the English of a domain of sheets: its words, and examples to train on.
//
// Package ontology describes the predicates that kb/table derives for CSV files, with the help of
// english, and examples words questions about them.
package table

import (
	"context"

	"github.com/denote-db/denote/daemon/internal/table/internal/examples"
	"github.com/denote-db/denote/daemon/internal/table/internal/ontology"
	"github.com/denote-db/denote/kb/table"
)

// English is what the parser needs beside a domain's facts.
type English struct {
	Lexicon, Examples string   // the texts of lexicon.pl and examples.pl
	Questions         []string // to try
}

// Word generates the English of a domain that was derived with some names taken.
func Word(ctx context.Context, d *table.Domain, taken []string) (English, error) {
	sheets := d.Sheets()
	if len(sheets) == 0 {
		return English{}, nil
	}
	o, err := ontology.Build(ctx, sheets, taken)
	if err != nil {
		return English{}, err
	}
	generated := examples.Generate(o)
	return English{Lexicon: o.Lexicon(), Examples: examples.Text(generated), Questions: examples.Showcase(o)}, nil
}
