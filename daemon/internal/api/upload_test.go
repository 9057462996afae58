package api

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/denote-db/denote/client"
)

const (
	formType  = "multipart/form-data; boundary=B"
	wholeForm = "--B\r\nContent-Disposition: form-data; name=options\r\n\r\n{\"era\":\"A\"}\r\n" +
		"--B\r\nContent-Disposition: form-data; name=file; filename=\"dir/a.pl\"\r\n\r\none.\r\n" +
		"--B\r\nContent-Disposition: form-data; name=file; filename=b.pl\r\n\r\ntwo.\r\n--B--"
)

// readAll returns the era, and each file's name and content.
func readAll(form string) (string, error) {
	options, files, err := readUpload[client.WiktionaryOptions](formType, strings.NewReader(form))
	if err != nil {
		return "", err
	}
	all := options.Era
	for file, err := range files {
		if err != nil {
			return "", err
		}
		content, err := io.ReadAll(file.Content)
		if err != nil {
			return "", err
		}
		all += " " + file.Name + " " + string(content)
	}
	return all, nil
}

func TestUploadCutAnywhereIsRefused(t *testing.T) {
	if got, err := readAll(wholeForm); err != nil || got != "A dir/a.pl one. b.pl two." {
		t.Fatalf("got %q, %v", got, err)
	}
	for end := range len(wholeForm) {
		if got, err := readAll(wholeForm[:end]); err == nil {
			t.Errorf("cut after %d bytes, it is read as %q", end, got)
		}
	}
}

func FuzzUpload(f *testing.F) {
	f.Add(wholeForm)
	f.Fuzz(func(t *testing.T, form string) {
		if _, err := readAll(form); err != nil && !errors.Is(err, client.ErrInvalid) && !errors.Is(err, client.ErrLimit) {
			t.Errorf("the error %v does not blame the request", err)
		}
	})
}
