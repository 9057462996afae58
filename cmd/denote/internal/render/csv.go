package render

import (
	"encoding/csv"
	"strings"
	"unicode/utf8"

	"github.com/denote-db/denote/client"
)

// formulaSigns make a spreadsheet run the cell that they start.
const formulaSigns = "=+-@＝＋－＠"

// CSVHeader prints the given column names, then those of an answer.
func (p *Printer) CSVHeader(leading ...string) { p.record(append(cells(leading), "name", "value")) }

// CSVAnswer prints a row for each value, after the given cells. Where there are such cells, an empty answer
// gets one row too, so that every input appears.
func (p *Printer) CSVAnswer(values []client.Value, names []string, leading ...string) {
	if len(values) == 0 && len(leading) > 0 {
		p.record(append(cells(leading), "", ""))
	}
	for i, value := range values {
		if value.IsNumber() {
			p.record(append(cells(leading), value.String(), value.String()))
		} else {
			p.record(append(cells(leading), cell(names[i]), cell(value.Entity)))
		}
	}
}

func (p *Printer) record(fields []string) {
	var line strings.Builder
	_ = csv.NewWriter(&line).WriteAll([][]string{fields}) // a Builder cannot fail
	p.write(line.String())
}

func cells(texts []string) []string {
	out := make([]string, len(texts))
	for i, text := range texts {
		out[i] = cell(text)
	}
	return out
}

// cell keeps text from being run as a formula, by the apostrophe with which spreadsheets mark text.
func cell(text string) string {
	first, _ := utf8.DecodeRuneInString(strings.TrimSpace(text))
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = Escape(line)
	}
	if text = strings.Join(lines, "\n"); strings.ContainsRune(formulaSigns, first) {
		return "'" + text
	}
	return text
}
