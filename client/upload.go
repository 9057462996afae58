package client

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"mime/multipart"
	"net/http"
	"sync/atomic"
)

// File is a file to send. Its name appears in messages, and its base name tells the daemon which part of a
// domain, data set or table it is. The daemon never opens the name.
type File struct {
	Name    string
	Content io.Reader
}

// source remembers why a reader failed, so that a bad file is not reported as a lost daemon.
type source struct {
	File
	failure *atomic.Pointer[error]
}

func (s source) Read(p []byte) (int, error) {
	n, err := s.Content.Read(p)
	if err != nil && err != io.EOF {
		err = fmt.Errorf("reading %s: %w", s.Name, err)
		s.failure.Store(&err)
	}
	return n, err
}

// upload streams files as multipart/form-data, after a part that holds the options, and follows the work.
func upload[T, O any](ctx context.Context, c *Client, path string, options O, files []File, progress ProgressFunc) (*T, error) {
	reader, writer := io.Pipe()
	defer closeQuietly(reader)
	form := multipart.NewWriter(writer)
	var failure atomic.Pointer[error]
	go func() {
		err := writeOptions(form, options)
		for i := 0; err == nil && i < len(files); i++ {
			err = writeFile(form, source{files[i], &failure})
		}
		if err == nil {
			err = form.Close()
		}
		writer.CloseWithError(err)
	}()
	r := request{method: http.MethodPost, path: path, contentType: form.FormDataContentType(), body: reader}
	result, err := follow[T](ctx, c, r, progress)
	if cause := failure.Load(); err != nil && cause != nil && ctx.Err() == nil {
		return nil, *cause
	}
	return result, err
}

func writeOptions[O any](form *multipart.Writer, options O) error {
	part, err := form.CreateFormField("options")
	if err != nil {
		return err
	}
	return json.NewEncoder(part).Encode(options)
}

func writeFile(form *multipart.Writer, file source) error {
	name := file.Name
	if name == "" {
		name = "input"
	}
	part, err := form.CreateFormFile("file", name)
	if err != nil {
		return err
	}
	_, err = io.Copy(part, file)
	return err
}
