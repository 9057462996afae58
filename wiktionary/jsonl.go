package wiktionary

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

	"github.com/denote-db/denote/wiktionary/internal/page"
	"github.com/denote-db/denote/wiktionary/internal/scan"
)

// maxJSONObjects limits the objects on a line, since decoding "{}," takes thirty times its size in memory. The
// longest real lines have some tens of thousands.
const maxJSONObjects = 500_000

func (r *run) readJSONLines(text io.Reader) error {
	lines := scan.NewLines(text)
	for {
		line, err := lines.Next()
		if err == io.EOF {
			return nil
		} else if err != nil {
			return r.explain(err)
		}
		if line = bytes.TrimSpace(line); len(line) == 0 {
			continue
		}
		r.report.Pages++
		title, result, err := readRecord(line)
		if err != nil {
			return r.explain(&scan.Error{Line: lines.Number, Cause: err.Error()})
		}
		if err := r.deliver(title, result); err != nil {
			return err
		}
	}
}

func readRecord(line []byte) (title string, result page.Result, err error) {
	if !utf8.Valid(line) {
		return "", result, errors.New("the text is not UTF-8, so it is corrupt or was saved in another encoding")
	}
	if bytes.Count(line, []byte("{")) > maxJSONObjects {
		return "", result, fmt.Errorf("the line holds more than the limit of %d objects", maxJSONObjects)
	}
	var record page.Record
	err = json.Unmarshal(line, &record)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		if syntax.Offset >= int64(len(line)) {
			return "", result, errors.New("the JSON object ends early: the file was cut short, or does not have one entry a line")
		}
		return "", result, fmt.Errorf("the JSON is corrupt at byte %d of the line: %w", syntax.Offset, err)
	}
	result = record.Read()
	if err != nil && result.English { // sound JSON with a field of an unexpected type
		result = page.Result{English: true, Faults: []page.Fault{{Template: "JSON entry", Reason: err.Error()}}}
	}
	return record.Word, result, nil
}
