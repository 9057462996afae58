package api

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"io"
	"iter"
	"mime"
	"mime/multipart"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/errkind"
	"github.com/denote-db/denote/daemon/internal/store"
)

// uploadBufferBytes saves system calls: package multipart asks for 4 KiB at a time.
const uploadBufferBytes = 256 << 10

// readUpload reads the options of a multipart request, which come first if at all, and returns its files.
func readUpload[O any](contentType string, content io.Reader) (options O, files store.Files, err error) {
	mediaType, parameters, _ := mime.ParseMediaType(contentType)
	if mediaType != "multipart/form-data" || parameters["boundary"] == "" {
		return options, nil, errkind.Invalid("send files as multipart/form-data, as with curl -F file=@FILE")
	}
	content = &terminated{content: bufio.NewReaderSize(content, uploadBufferBytes), end: []byte("--" + parameters["boundary"] + "--")}
	form := multipart.NewReader(content, parameters["boundary"])
	part, next := form.NextRawPart()
	if next == nil && part.FormName() == "options" {
		if options, err = decode[O](part); err != nil {
			return options, nil, err
		}
		part, next = form.NextRawPart()
	}
	return options, func(yield func(client.File, error) bool) {
		for ; next == nil; part, next = form.NextRawPart() {
			// Not part.FileName, which drops the folders that messages should show.
			_, disposition, _ := mime.ParseMediaType(part.Header.Get("Content-Disposition"))
			if disposition["filename"] == "" {
				next = errors.New("each part after the options must be a file with a name")
				break
			}
			if !yield(client.File{Name: disposition["filename"], Content: partReader{part}}, nil) {
				return
			}
		}
		if next == io.EOF {
			// The server notices that a client has left only once the body is read to its end.
			_, next = io.Copy(io.Discard, io.LimitReader(content, maxJSONBytes))
		}
		if next != nil {
			yield(client.File{}, badUpload(next))
		}
	}, nil
}

// terminated fails unless its content ends as it must. Package multipart takes a form that is cut inside a
// part's header for a whole one.
type terminated struct {
	content   io.Reader
	end, tail []byte
}

func (t *terminated) Read(p []byte) (int, error) {
	n, err := t.content.Read(p)
	kept := 2 * len(t.end) // with room for a line end
	t.tail = append(t.tail[max(0, len(t.tail)-kept):], p[max(0, n-kept):n]...)
	if err == io.EOF && !bytes.HasSuffix(bytes.TrimSpace(t.tail), t.end) {
		err = io.ErrUnexpectedEOF
	}
	return n, err
}

// partReader blames the request for a file that cannot be read.
type partReader struct{ part io.Reader }

func (r partReader) Read(p []byte) (int, error) {
	n, err := r.part.Read(p)
	if err != nil && err != io.EOF {
		err = badUpload(err)
	}
	return n, err
}

func badUpload(err error) error { return errkind.Invalid("cannot read the upload: %v", err) }

// withOnlyFile passes to use the first file of a request. Reading it fails at its end if there is another.
func withOnlyFile[T any](files store.Files, use func(client.File) (T, error)) (result T, err error) {
	next, stop := iter.Pull2(files)
	defer stop()
	file, err, ok := next()
	if !ok {
		err = errkind.Invalid("there is no file in the request")
	}
	if err != nil {
		return result, err
	}
	file.Content = io.MultiReader(file.Content, readerFunc(func([]byte) (int, error) {
		if _, err, more := next(); more {
			return 0, cmp.Or(err, errkind.Invalid("the request must hold one file"))
		}
		return 0, io.EOF
	}))
	return use(file)
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }
