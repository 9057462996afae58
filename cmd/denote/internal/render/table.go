package render

import (
	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/present"
)

// ScreenRows is the most rows of an answer that a terminal shows.
const ScreenRows = 50

// Result prints an answer. A terminal gets an aligned table, cut if it is long. Any other file gets all of it, and
// for one column just the distinct names.
func (p *Printer) Result(t client.Table, values []client.Value, names []string) {
	if p.IsPlain(t) {
		p.Answer(values, names)
		return
	}
	if len(t.Rows) == 0 {
		return
	}
	var layout present.Layout
	if p.screen.Width > 0 {
		layout = present.Layout{Width: p.screen.Width, Rows: ScreenRows}
	}
	lines := present.Lines(t, layout)
	isCut := t.Omitted > 0 || layout.Rows > 0 && len(t.Rows) > layout.Rows
	for i, line := range lines {
		switch {
		case i < 2:
			p.styled(dim, line)
		case isCut && i == len(lines)-1:
			p.styled(yellow, line+" A pipe, a file or --csv gets them all.")
		default:
			p.styled(plain, line)
		}
	}
}

// IsPlain reports whether an answer is printed as bare values, among which a script expects nothing else.
func (p *Printer) IsPlain(t client.Table) bool { return p.screen.Width == 0 && len(t.Columns) <= 1 }

// RowLimit returns the most rows that Result would show, or 0 for all.
func (p *Printer) RowLimit() int {
	if p.screen.Width > 0 {
		return ScreenRows
	}
	return 0
}

// Notes prints what a reader should know to trust an answer.
func (p *Printer) Notes(notes []string) {
	for _, note := range notes {
		p.field(yellow, "Note", note)
	}
}

// SQL prints a query, if there is one, after a blank line.
func (p *Printer) SQL(query string) {
	if query != "" {
		p.Blank()
		p.Text(query)
	}
}
