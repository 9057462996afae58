// Package format recognises a file by its first bytes, and opens the tables in it.
package format

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/denote-db/denote/kb/table/internal/sheet"
)

// File is the tables of one file. They can be read until Close.
type File struct {
	Sheets []*sheet.Sheet
	Notes  []string // what was left out

	held    []io.Closer
	spooled int64 // bytes
	nests   int
}

// Open reads what tables a file has, and their headers. The stem of its name is for a table that has no other.
func Open(ctx context.Context, stem string, open sheet.Opener, layout sheet.Format) (*File, error) {
	head, err := readHead(open)
	if bytes.HasPrefix(head, []byte(gzipMagic)) {
		open = gunzipped(open)
		head, err = readHead(open)
	}
	if err != nil {
		return nil, err
	}
	f := &File{}
	switch {
	case bytes.HasPrefix(head, []byte(sqliteMagic)):
		err = f.openSQLite(ctx, open)
	case bytes.HasPrefix(head, []byte(zipMagic)):
		err = f.openWorkbook(ctx, open, layout)
	case bytes.HasPrefix(head, []byte(parquetMagic)) && (len(head) < 5 || head[4] < ' ' || head[4] > '~' || head[4] == ')'):
		err = f.openParquet(ctx, open, stem)
	case !layout.Literal && layout.Delimiter == "" && isJSON(head):
		err = f.openJSON(ctx, open, stem, layout)
	case bytes.HasPrefix(head, []byte("\xd0\xcf\x11\xe0")):
		err = errors.New("this is an old or an encrypted workbook; save it as .xlsx with no password, or as CSV")
	case bytes.HasPrefix(head, []byte("%PDF-")):
		err = errors.New("this is a PDF document; save its table as CSV")
	default:
		err = f.openText(open, layout)
	}
	if err != nil {
		return nil, errors.Join(err, f.Close())
	}
	return f, nil
}

// Close frees what the tables are read from.
func (f *File) Close() (err error) {
	for _, held := range f.held {
		err = errors.Join(err, held.Close())
	}
	f.held = nil
	return err
}

func (f *File) openText(open sheet.Opener, layout sheet.Format) error {
	s, err := sheet.Open(open, layout)
	f.Sheets = append(f.Sheets, s)
	return err
}

const (
	headBytes       = 4096
	temporaryPrefix = "denote-table-"
)

func readHead(open sheet.Opener) ([]byte, error) {
	content, err := open()
	if err != nil {
		return nil, err
	}
	head, err := io.ReadAll(io.LimitReader(content, headBytes))
	return head, errors.Join(err, content.Close())
}

// onDisk passes use the path of a file with the source's bytes: its own if it is one, or else that of a copy,
// which has no name once use returns. So what use opens stays readable, and leaves nothing behind.
func onDisk(open sheet.Opener, use func(path string) error) (err error) {
	content, err := open()
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, content.Close()) }()
	if file, ok := content.(*os.File); ok {
		return use(file.Name())
	}
	copied, err := os.CreateTemp("", temporaryPrefix)
	if err != nil {
		return err
	}
	defer os.Remove(copied.Name()) //nolint:errcheck // at worst, a temporary file stays
	_, err = io.Copy(copied, content)
	if err = errors.Join(err, copied.Close()); err != nil {
		return err
	}
	return use(copied.Name())
}

// randomAccess returns the source's bytes, which can be read until Close, and their number.
func (f *File) randomAccess(open sheet.Opener) (content io.ReaderAt, size int64, err error) {
	err = onDisk(open, func(path string) error {
		file, err := os.Open(path)
		if err != nil {
			return err
		}
		content, f.held = file, append(f.held, file)
		size, err = file.Seek(0, io.SeekEnd)
		return err
	})
	return content, size, err
}

// refusePanic turns a library's panic over a damaged file into an error. It must be deferred.
func refusePanic(err *error, what string) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("%s is damaged: %v", what, cause)
	}
}
