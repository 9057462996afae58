package format

import (
	"bufio"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"

	"github.com/denote-db/denote/kb/table/internal/sheet"
)

// maxSpoolBytes bounds the text of the cells that one workbook, JSON or Parquet file unpacks to.
const maxSpoolBytes = 4 << 30

var errTooLarge = fmt.Errorf("its cells come to more than the %d GiB allowed", maxSpoolBytes>>30)

// spool holds rows in a file with no name, so that a costly format is decoded once and read many times.
type spool struct {
	file    *os.File
	out     *bufio.Writer
	size    int64
	total   *int64 // of all the spools of a File
	rows    int
	width   int // of the widest row
	encoded []byte
}

func (f *File) newSpool() (*spool, error) {
	file, err := os.CreateTemp("", temporaryPrefix)
	if err != nil {
		return nil, err
	}
	f.held = append(f.held, file)
	return &spool{file: file, out: bufio.NewWriter(file), total: &f.spooled}, os.Remove(file.Name())
}

// add writes a row: its line, the number of its cells, their lengths, and their text.
func (s *spool) add(row sheet.Row) error {
	if err := tidy(row); err != nil {
		return err
	}
	s.encoded = binary.AppendUvarint(binary.AppendUvarint(s.encoded[:0], uint64(row.Line)), uint64(len(row.Cells)))
	for _, text := range row.Cells {
		s.encoded = binary.AppendUvarint(s.encoded, uint64(len(text)))
	}
	for _, text := range row.Cells {
		s.encoded = append(s.encoded, text...)
	}
	s.rows, s.width, s.size = s.rows+1, max(s.width, len(row.Cells)), s.size+int64(len(s.encoded))
	if *s.total += int64(len(s.encoded)); *s.total > maxSpoolBytes {
		return errTooLarge
	}
	_, err := s.out.Write(s.encoded)
	return err
}

// read yields the rows, each as wide as the widest.
func (s *spool) read(ctx context.Context) iter.Seq2[sheet.Row, error] {
	return func(yield func(sheet.Row, error) bool) {
		failure := s.out.Flush()
		in := bufio.NewReaderSize(io.NewSectionReader(s.file, 0, s.size), 64<<10)
		number := func() int {
			n, err := binary.ReadUvarint(in)
			failure = errors.Join(failure, err)
			return int(n)
		}
		cells, lengths := make([]string, s.width), make([]int, s.width)
		for i := range s.rows {
			if i%1024 == 0 {
				failure = errors.Join(failure, ctx.Err())
			}
			line, size := number(), 0
			clear(lengths)
			for i := range number() {
				lengths[i] = number()
				size += lengths[i]
			}
			data := make([]byte, size)
			if _, err := io.ReadFull(in, data); err != nil || failure != nil {
				yield(sheet.Row{}, errors.Join(failure, err))
				return
			}
			text := string(data)
			for i, length := range lengths {
				cells[i], text = text[:length], text[length:]
			}
			if !yield(sheet.Row{Line: line, Cells: cells}, nil) {
				return
			}
		}
	}
}
