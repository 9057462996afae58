// Package render writes the daemon's replies for people, for scripts and for spreadsheets.
//
// Replies quote text that came from users' files. All of it leaves through a Printer, which escapes what a
// terminal would act on, so no caller has to remember to.
package render

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/mattn/go-runewidth"

	"github.com/denote-db/denote/internal/textio"
)

// style is the parameter of an ANSI escape sequence.
type style string

const (
	plain  style = ""
	bold   style = "1"
	dim    style = "2"
	yellow style = "33"
)

// Printer buffers output. It keeps the first write error for Flush.
type Printer struct {
	w         *bufio.Writer
	screen    Screen
	csvHeader []string // the last one printed
}

// Screen describes a terminal. The zero Screen is any other file.
type Screen struct {
	Width int
	Color bool
}

// NewPrinter returns a Printer that writes to w.
func NewPrinter(w io.Writer, screen Screen) *Printer {
	return &Printer{w: bufio.NewWriter(w), screen: screen}
}

// Flush writes what is buffered and reports any failure so far.
func (p *Printer) Flush() error { return p.w.Flush() }

// Linef prints one line.
func (p *Printer) Linef(format string, args ...any) { p.styled(plain, fmt.Sprintf(format, args...)) }

// Blank prints an empty line.
func (p *Printer) Blank() { p.write("\n") }

// Lines prints each item on a line.
func (p *Printer) Lines(items []string) {
	for _, item := range items {
		p.styled(plain, item)
	}
}

// Text prints text of several lines.
func (p *Printer) Text(text string) {
	for line := range strings.Lines(text) {
		p.styled(plain, strings.TrimSuffix(line, "\n"))
	}
}

// Table prints rows in aligned columns.
func (p *Printer) Table(indent string, rows [][]string) {
	var widths []int
	for _, row := range rows {
		for i, cell := range row {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			widths[i] = max(widths[i], runewidth.StringWidth(textio.Escape(cell)))
		}
	}
	for _, row := range rows {
		line := indent
		for i, cell := range row {
			line += runewidth.FillRight(textio.Escape(cell), widths[i]+2)
		}
		p.write(strings.TrimRight(line, " ") + "\n")
	}
}

// JSON prints a value on one line.
func (p *Printer) JSON(value any) error {
	var line bytes.Buffer
	encoder := json.NewEncoder(&line)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		return err
	}
	for _, r := range line.String() {
		if r != '\n' && textio.IsControl(r) { // JSON itself escapes only those below a space
			p.write(fmt.Sprintf(`\u%04x`, r))
		} else {
			_, _ = p.w.WriteRune(r) // Flush reports it
		}
	}
	return nil
}

func (p *Printer) styled(s style, line string) {
	line = textio.Escape(line)
	if p.screen.Color && s != plain {
		line = "\x1b[" + string(s) + "m" + line + "\x1b[0m"
	}
	p.write(line + "\n")
}

func (p *Printer) write(text string) {
	_, _ = p.w.WriteString(text) // Flush reports it
}
