package render

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/internal/textio"
)

// formulaSigns make a spreadsheet run the cell that they start.
const formulaSigns = "=+-@＝＋－＠"

// innerFormula finds where a spreadsheet that splits on semicolons would start a cell with a formula. It honours
// quotes only around the first field of a line, since the others follow a comma.
var innerFormula = regexp.MustCompile(`([;\n])([ "]*[=+\-@＝＋－＠])`)

// Input names what was asked, in a CSV of the replies to several inputs. The zero Input adds no column.
type Input struct{ Field, Text, Status string }

func (in Input) header(names ...string) []string {
	if in.Field == "" {
		return names
	}
	return append([]string{in.Field, "status"}, names...)
}

func (in Input) cells() []client.Cell {
	if in.Field == "" {
		return nil
	}
	return texts(in.Text, in.Status)
}

// CSVHeader prints the header of an answer of one column, unless some header has been printed.
func (p *Printer) CSVHeader(in Input) {
	if p.csvHeader == nil {
		p.useHeader(in.header("name", "value"))
	}
}

// useHeader starts a new table, unless the last has the same header.
func (p *Printer) useHeader(names []string) {
	if slices.Equal(names, p.csvHeader) {
		return
	}
	if p.csvHeader != nil {
		p.Blank()
	}
	p.csvHeader = names
	p.record(texts(names...))
}

// CSVAnswer prints a row for each value.
func (p *Printer) CSVAnswer(in Input, values []client.Value, names []string) {
	rows := make([][]client.Cell, len(values))
	for i, value := range values {
		if number := (client.Cell{Number: value.Number, IsNumber: true}); value.IsNumber() {
			rows[i] = []client.Cell{number, number}
		} else {
			rows[i] = texts(names[i], value.Entity)
		}
	}
	p.CSVTable(in, []client.Column{{Name: "name"}, {Name: "value"}}, rows)
}

// CSVTable prints rows under their columns' names. An input with no rows gets an empty one, so that it appears.
func (p *Printer) CSVTable(in Input, columns []client.Column, rows [][]client.Cell) {
	names := make([]string, len(columns))
	for i, c := range columns {
		names[i] = c.Name
	}
	p.useHeader(in.header(names...))
	if len(rows) == 0 && in.Field != "" {
		rows = [][]client.Cell{make([]client.Cell, len(columns))}
	}
	for _, row := range rows {
		p.record(append(in.cells(), row...))
	}
}

func texts(texts ...string) []client.Cell {
	cells := make([]client.Cell, len(texts))
	for i, text := range texts {
		cells[i].Text = text
	}
	return cells
}

func (p *Printer) record(cells []client.Cell) {
	for i, cell := range cells {
		if i > 0 {
			p.write(",")
		}
		switch {
		case cell.IsNumber:
			p.write(cell.String())
		case cell.IsMissing() && len(cells) == 1:
			p.write(`""`) // readers skip an empty line
		default:
			p.write(field(cell.Text, i == 0))
		}
	}
	p.write("\n")
}

// field quotes text, and keeps it from being run as a formula by the apostrophe with which spreadsheets mark text.
// Package csv would not quote a semicolon.
func field(text string, startsLine bool) string {
	first, _ := utf8.DecodeRuneInString(strings.TrimSpace(text))
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = textio.Escape(line)
	}
	if text = strings.Join(lines, "\n"); strings.ContainsRune(formulaSigns, first) {
		text = "'" + text
	}
	if start, _ := utf8.DecodeRuneInString(text); !strings.ContainsAny(text, ",;\"\n") && !unicode.IsSpace(start) {
		return text
	}
	if !startsLine {
		text = innerFormula.ReplaceAllString(text, "$1'$2")
	}
	return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
}
