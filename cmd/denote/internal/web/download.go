package web

import (
	"bytes"
	"errors"
	"io"
	"net/http"

	"github.com/xuri/excelize/v2"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/cmd/denote/internal/render"
	"github.com/denote-db/denote/present"
)

// download runs a form, and replies with all of its rows and their context as a file.
func (a api) download(contentType string, write func(io.Writer, client.Table) error) http.Handler {
	return http.MaxBytesHandler(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		var file bytes.Buffer
		var reply *client.QueryReply
		request, err := decode[client.QueryRequest](r)
		if err == nil {
			reply, err = a.backend.QueryWith(r.Context(), r.PathValue("domain"), client.QueryRequest{Form: request.Form})
		}
		if err == nil {
			err = write(&file, reply.Table)
		}
		if err != nil {
			http.Error(w, err.Error(), statusOf(err))
			return
		}
		w.Header().Set("Content-Type", contentType)
		_, _ = file.WriteTo(w) // fails only if the browser has gone
	}), maxRequestBytes)
}

// titled returns a table's columns and rows with their context, and with the units in the names.
func titled(t client.Table) ([]client.Column, [][]client.Cell) {
	columns, rows := present.Flatten(t)
	for i, c := range columns {
		columns[i].Name = present.Title(c)
	}
	return columns, rows
}

func writeCSV(w io.Writer, t client.Table) error {
	// Without the byte-order mark, Excel does not read the file as UTF-8.
	if _, err := io.WriteString(w, "\ufeff"); err != nil {
		return err
	}
	p := render.NewPrinter(w, render.Screen{})
	columns, rows := titled(t)
	p.CSVTable(render.Input{}, columns, rows)
	return p.Flush()
}

const (
	answerSheet = "Sheet1"
	notesSheet  = "Notes"
	columnWidth = 20 // characters
)

// writeWorkbook gives every cell a value and none a formula, so stored text stays text.
func writeWorkbook(w io.Writer, t client.Table) (err error) {
	book := excelize.NewFile()
	defer func() { err = errors.Join(err, book.Close()) }()
	sheet, err := book.NewStreamWriter(answerSheet)
	if err != nil {
		return err
	}
	columns, rows := titled(t)
	header := make([]client.Cell, len(columns))
	for i, c := range columns {
		header[i].Text = c.Name
	}
	err = errors.Join(
		sheet.SetColWidth(1, len(columns), columnWidth),
		sheet.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}),
		setRow(sheet, 1, header))
	for i := 0; err == nil && i < len(rows); i++ {
		err = setRow(sheet, i+2, rows[i])
	}
	if err = errors.Join(err, sheet.Flush()); err == nil && len(t.Notes) > 0 {
		if _, err = book.NewSheet(notesSheet); err == nil {
			err = book.SetSheetCol(notesSheet, "A1", &t.Notes)
		}
	}
	if err != nil {
		return err
	}
	return book.Write(w)
}

func setRow(sheet *excelize.StreamWriter, number int, cells []client.Cell) error {
	values := make([]any, len(cells))
	for i, cell := range cells {
		if cell.IsNumber {
			values[i] = cell.Number
		} else if !cell.IsMissing() {
			values[i] = cell.Text
		}
	}
	start, err := excelize.CoordinatesToCellName(1, number)
	if err != nil {
		return err
	}
	return sheet.SetRow(start, values)
}
