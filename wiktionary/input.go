package wiktionary

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"sync/atomic"

	"github.com/klauspost/compress/gzip"

	"github.com/denote-db/denote/internal/textio"
	"github.com/denote-db/denote/wiktionary/internal/bunzip"
)

// A source counts the bytes of the input as given, and marks its errors as not the dump's fault.
type source struct {
	ctx   context.Context
	r     io.Reader
	count atomic.Int64 // bzip2 is read on another goroutine
}

type sourceError struct {
	offset int64
	err    error
}

func (e *sourceError) Error() string {
	return fmt.Sprintf("reading the dump failed after %d bytes: %v", e.offset, e.err)
}

func (e *sourceError) Unwrap() error { return e.err }

func (s *source) Read(p []byte) (n int, err error) {
	if err = s.ctx.Err(); err == nil {
		n, err = s.r.Read(p)
	}
	offset := s.count.Add(int64(n))
	if err != nil && err != io.EOF {
		err = &sourceError{offset, err}
	}
	return n, err
}

// An input is a dump with its compression and encoding undone.
type input struct {
	text   io.Reader
	isXML  bool
	format string
	close  func()
}

// sniffBytes is how far to look for the first character that is not white space.
const sniffBytes = 4096

// otherFormats are the starts of files that people may take for a dump.
var otherFormats = map[string]string{"\xfd7zXZ": "xz", "7z\xbc\xaf": "7-Zip", "PK\x03\x04": "zip", "\x28\xb5\x2f\xfd": "Zstandard"}

func open(s *source) (*input, error) {
	in := &input{close: func() {}}
	raw := bufio.NewReaderSize(s, 64<<10)
	start, err := peek(raw)
	if err != nil {
		return nil, err
	}
	in.text = raw
	switch {
	case bunzip.HasHeader(start):
		z := bunzip.NewReader(raw)
		in.text, in.format, in.close = z, ", bzip2", z.Close
	case bytes.HasPrefix(start, []byte("\x1f\x8b")):
		z, err := gzip.NewReader(raw)
		if err != nil {
			return nil, gzipError(s, raw, err)
		}
		in.format = ", gzip"
		in.text = readerFunc(func(p []byte) (int, error) {
			n, err := z.Read(p)
			return n, gzipError(s, raw, err)
		})
	}
	if err := in.sniffText(); err != nil {
		in.close()
		return nil, err
	}
	return in, nil
}

func gzipError(s *source, raw *bufio.Reader, err error) error {
	offset := s.count.Load() - int64(raw.Buffered())
	switch {
	case err == nil || err == io.EOF || errors.As(err, new(*sourceError)):
		return err
	case errors.Is(err, io.ErrUnexpectedEOF):
		return fmt.Errorf("gzip data at byte %d: the file ends here, so it was cut short", offset)
	}
	return fmt.Errorf("gzip data before byte %d is corrupt: %w", offset, err)
}

func peek(r *bufio.Reader) ([]byte, error) {
	start, err := r.Peek(sniffBytes)
	if err == io.EOF {
		err = nil
	}
	return start, err
}

// sniffText sees which format the decompressed text has, and drops a byte-order mark.
func (in *input) sniffText() error {
	text := bufio.NewReaderSize(in.text, sniffBytes)
	start, err := peek(text)
	if err != nil {
		return err
	}
	for magic, name := range otherFormats {
		if bytes.HasPrefix(start, []byte(magic)) {
			return fmt.Errorf("it is compressed with %s: unpack it, or use the .bz2 or .gz file", name)
		}
	}
	// PowerShell writes UTF-16. UTF-8 bypasses the decoder, so that a corrupt byte is not taken for Windows-1252.
	isUTF16 := bytes.IndexByte(start[:min(len(start), 4)], 0) >= 0
	if isUTF16 || bytes.Contains(start, []byte("\r")) && !bytes.Contains(start, []byte("\n")) {
		text = bufio.NewReaderSize(textio.Decode(text), sniffBytes)
		if start, err = peek(text); err != nil {
			return err
		}
	}
	content := bytes.TrimLeft(start, "\ufeff \t\r\n")
	switch {
	case len(start) == 0:
		return errors.New("it is empty")
	case bytes.HasPrefix(content, []byte("<")):
		in.isXML, in.format = true, "XML"+in.format
	case bytes.HasPrefix(content, []byte("{")):
		in.format = "JSON Lines" + in.format
	default:
		return fmt.Errorf("it begins %q, and is neither MediaWiki XML nor kaikki.org JSON Lines", content[:min(len(content), 24)])
	}
	in.text = text
	_, err = text.Discard(len(start) - len(bytes.TrimPrefix(start, []byte("\ufeff"))))
	return err
}
