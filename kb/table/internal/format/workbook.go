package format

import (
	"archive/zip"
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/denote-db/denote/kb/table/internal/cell"
	"github.com/denote-db/denote/kb/table/internal/sheet"
)

const zipMagic = "PK\x03\x04"

const (
	maxWorkbookBytes = 1 << 30  // unpacked
	maxMergedBytes   = 32 << 20 // of a sheet with merged cells, which the library finds only by loading it whole
)

func (f *File) openWorkbook(ctx context.Context, open sheet.Opener, layout sheet.Format) (err error) {
	defer refusePanic(&err, "the workbook")
	content, size, err := f.randomAccess(open)
	if err != nil {
		return err
	}
	merged, err := f.surveyWorkbook(content, size)
	if err != nil {
		return err
	}
	book, err := excelize.OpenReader(io.NewSectionReader(content, 0, size), excelize.Options{UnzipSizeLimit: maxWorkbookBytes})
	if err != nil {
		return fmt.Errorf("the workbook is damaged: %w", err)
	}
	defer func() { err = errors.Join(err, book.Close()) }()
	if err := unifyNumberFormats(book); err != nil {
		return fmt.Errorf("the workbook's styles are damaged: %w", err)
	}
	for _, name := range book.GetSheetList() {
		if visible, _ := book.GetSheetVisible(name); !visible {
			f.Notes = append(f.Notes, fmt.Sprintf("the hidden sheet %q is left out", name))
		} else if err := f.addWorksheet(ctx, book, name, merged, layout); err != nil {
			return fmt.Errorf("sheet %q: %w", name, err)
		}
	}
	if len(f.Sheets) == 0 {
		return errors.New("the workbook has no cells")
	} else if len(f.Sheets) == 1 {
		f.Sheets[0].Name = ""
	}
	return nil
}

// surveyWorkbook refuses an archive that is no workbook or is too large, and reports whether to look for merged cells.
func (f *File) surveyWorkbook(content io.ReaderAt, size int64) (merged bool, err error) {
	archive, err := zip.NewReader(content, size)
	if err != nil {
		return false, fmt.Errorf("the workbook or archive is damaged: %w", err)
	}
	var unpacked, largest uint64
	var worksheets []*zip.File
	for _, member := range archive.File {
		unpacked += min(member.UncompressedSize64, maxWorkbookBytes+1)
		if name := strings.ToLower(member.Name); strings.Contains(name, "worksheets") && strings.HasSuffix(name, ".xml") {
			worksheets, largest = append(worksheets, member), max(largest, member.UncompressedSize64)
		}
	}
	switch {
	case len(worksheets) == 0:
		return false, errors.New("this archive is no .xlsx workbook; unpack it, or save its tables as .xlsx or CSV")
	case len(worksheets) > MaxTables:
		return false, fmt.Errorf("%d sheets are more than the %d tables that a domain can hold", len(worksheets), MaxTables)
	case unpacked > maxWorkbookBytes || unpacked > freeBytes && unpacked > maxRatio*uint64(size):
		return false, fmt.Errorf("it unpacks to more than %d GiB, or %d times its size; save its sheets as CSV", maxWorkbookBytes>>30, maxRatio)
	}
	if merged = slices.ContainsFunc(worksheets, hasMergedCells); merged && largest > maxMergedBytes {
		f.Notes = append(f.Notes, "the workbook is too large for its merged cells to be filled in, so each counts in its first row and column")
		return false, nil
	}
	return merged, nil
}

// hasMergedCells leaves a member that cannot be read for the library to report.
func hasMergedCells(member *zip.File) bool {
	content, err := member.Open()
	if err != nil {
		return false
	}
	defer content.Close() //nolint:errcheck // only read from
	for tags := bufio.NewReader(content); err == nil || err == bufio.ErrBufferFull; {
		var tag []byte
		if tag, err = tags.ReadSlice('>'); bytes.Contains(tag, []byte("mergeCell ")) {
			return true
		}
	}
	return false
}

func (f *File) addWorksheet(ctx context.Context, book *excelize.File, name string, merged bool, layout sheet.Format) (err error) {
	var areas merges
	if merged {
		if areas, err = readMerges(book, name); err != nil {
			return err
		}
	}
	rows, err := book.Rows(name)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, rows.Close()) }()
	spooled, err := f.newSpool()
	if err != nil {
		return err
	}
	var groups []string // the upper row of a header of two
	for line, filled := 1, false; rows.Next(); line++ {
		cells, err := rows.Columns()
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
		for i, text := range cells {
			cells[i] = plainText(text)
		}
		for len(cells) > 0 && cells[len(cells)-1] == "" {
			cells = cells[:len(cells)-1]
		}
		if len(cells) > sheet.MaxColumns {
			return &sheet.RowError{Line: line, Cause: fmt.Sprintf("%d columns are more than the %d allowed", len(cells), sheet.MaxColumns)}
		}
		row := sheet.Row{Line: line, Cells: areas.fill(line, cells, groups)}
		if groups = nil; !filled && !layout.NoHeader && areas.groupsColumns(row) {
			groups = areas.spread(row)
			continue
		}
		if filled = filled || slices.ContainsFunc(row.Cells, isFigure); len(row.Cells) > 0 || spooled.rows > 0 && line < 1<<16 {
			if err := spooled.add(row); err != nil {
				return err
			}
		}
	}
	if err := rows.Error(); err != nil || spooled.rows == 0 {
		return err
	}
	return f.addGrid(ctx, name, spooled, layout)
}

func isFigure(text string) bool {
	_, ok := cell.Numeral(text)
	return ok && len(text) != len("2021")
}

// addGrid finds the table among a sheet's cells.
func (f *File) addGrid(ctx context.Context, name string, spooled *spool, layout sheet.Format) error {
	var sample []sheet.Row
	for row, err := range spooled.read(ctx) {
		if err != nil {
			return err
		}
		if slices.ContainsFunc(row.Cells, func(text string) bool { return text != "" }) {
			if sample = append(sample, row.Clone()); len(sample) == sheet.SampleRows {
				break
			}
		}
	}
	s, err := sheet.New(spooled.read, sample, sheet.Format{HeaderLine: layout.HeaderLine, NoHeader: layout.NoHeader})
	if err == nil {
		s.Name, f.Sheets = name, append(f.Sheets, s)
	}
	return err
}
