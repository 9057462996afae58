package format

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/transform"

	"github.com/denote-db/denote/internal/textio"
	"github.com/denote-db/denote/kb/table/internal/sheet"
)

// maxDepth bounds the nesting of objects and arrays.
const maxDepth = 32

// isJSON reports whether a text starts as an object, or as an array of objects, arrays or strings.
func isJSON(head []byte) bool {
	text, _ := io.ReadAll(transform.NewReader(textio.Decode(bytes.NewReader(head)), &lenient{})) // bytes in memory do not fail
	start := string(bytes.Join(bytes.Fields(text), nil))
	return slices.ContainsFunc([]string{`{"`, `{}`, `[{`, `[[`, `[]`, `["`}, func(opening string) bool { return strings.HasPrefix(start, opening) })
}

// jsonReader reads one JSON value or several, as JSON Lines has them.
type jsonReader struct {
	ctx     context.Context
	decoder *json.Decoder
	text    *lineCounter
}

func (f *File) openJSON(ctx context.Context, open sheet.Opener, stem string, layout sheet.Format) error {
	encoding, err := sheet.FindEncoding(open, layout)
	if err != nil {
		return err
	}
	f.Notes = append(f.Notes, encoding.Notes...)
	content, err := open()
	if err != nil {
		return err
	}
	defer content.Close() //nolint:errcheck // only read from
	root, err := f.newNest("", nil)
	if err != nil {
		return err
	}
	r := jsonReader{ctx: ctx, text: &lineCounter{Reader: transform.NewReader(encoding.Decode(content), &lenient{})}}
	r.decoder = json.NewDecoder(r.text)
	r.decoder.UseNumber()
	lone, err := r.values(root)
	if _, located := errors.AsType[*sheet.RowError](err); err != nil && !located && ctx.Err() == nil {
		return &sheet.RowError{Line: r.line(), Cause: err.Error()}
	} else if err != nil {
		return err
	}
	root.children = slices.DeleteFunc(root.children, func(list *nest) bool { return list.spool.rows == 0 })
	if lone && len(root.children) > 0 {
		unwrap(root, stem)
	} else if len(root.columns)+len(root.children) > 0 {
		root.addSheets(stem, "")
	} else {
		return errors.New("the file has no records")
	}
	return nil
}

// unwrap makes tables of the lists in a lone object, which need no link to it. Its other members are a table of one row.
func unwrap(root *nest, stem string) {
	lists := root.children
	if len(lists) == 1 && slices.Contains([]string{"data", "results", "records", "rows", "items", "value"}, lists[0].name) {
		lists[0].name = ""
	}
	for _, list := range lists {
		list.parent = nil
		list.addSheets(stem, stem)
	}
	if root.name, root.children = stem+" summary", nil; len(root.columns) > 0 {
		root.addSheets(stem, stem)
	}
}

// values reads the rows of the root, and reports whether they are one object.
func (r jsonReader) values(root *nest) (lone bool, err error) {
	for first := true; ; first = false {
		token, err := r.decoder.Token()
		switch {
		case err == io.EOF:
			return lone, nil
		case err != nil:
			return false, fmt.Errorf("this is not JSON: %w", err)
		case token == json.Delim('['):
			lone, err = false, r.rows(root, "value", 0)
		default:
			lone, err = first, r.row(root, token, "value", 0)
		}
		if err != nil {
			return false, err
		}
	}
}

func (r jsonReader) line() int { return r.text.lineAt(r.decoder.InputOffset()) }

func (r jsonReader) token() (json.Token, error) {
	r.text.unread = 0
	token, err := r.decoder.Token()
	if err == io.EOF || errors.Is(err, io.ErrUnexpectedEOF) {
		return nil, errors.New("the file ends in the middle of a value")
	} else if _, malformed := errors.AsType[*json.SyntaxError](err); malformed {
		return nil, fmt.Errorf("this is not JSON: %w", err)
	}
	return token, err
}

// rows reads the items of an open array as rows.
func (r jsonReader) rows(n *nest, name string, depth int) error {
	for {
		token, err := r.token()
		if err != nil || token == json.Delim(']') {
			return err
		}
		if err := r.row(n, token, name, depth); err != nil {
			return err
		}
	}
}

// row reads the value that starts with a token as a row: a plain one has a column of the given name, and an array one for each place.
func (r jsonReader) row(n *nest, token json.Token, name string, depth int) (err error) {
	line := r.line()
	switch token {
	case nil:
		return nil
	case json.Delim('{'):
		err = r.value(n, token, "", depth)
	case json.Delim('['):
		for place := 1; err == nil; place++ {
			if token, err = r.token(); err != nil || token == json.Delim(']') {
				break
			}
			err = r.value(n, token, name+" "+strconv.Itoa(place), depth+1)
		}
	default:
		err = r.value(n, token, name, depth)
	}
	if err = cmp.Or(err, r.ctx.Err()); err != nil {
		return err
	}
	return n.endRow(line)
}

// value reads the value that starts with a token into a column, the columns below it, or a child.
func (r jsonReader) value(n *nest, token json.Token, path string, depth int) error {
	if depth > maxDepth {
		return fmt.Errorf("values are nested more than %d deep", maxDepth)
	}
	switch v := token.(type) {
	case string:
		return n.set(path, v, sheet.Text)
	case json.Number:
		return n.set(path, formatJSONNumber(v), sheet.Number)
	case bool:
		return n.set(path, strconv.FormatBool(v), sheet.Boolean)
	case nil:
		return n.set(path, "", sheet.Untyped)
	}
	if token == json.Delim('{') {
		return r.members(n, path, depth+1)
	}
	child, err := n.child(path)
	if err != nil {
		return err
	}
	return r.rows(child, path[strings.LastIndexByte(path, '.')+1:], depth+1)
}

func (r jsonReader) members(n *nest, path string, depth int) error {
	for {
		token, err := r.token()
		key, isKey := token.(string)
		if !isKey {
			return err
		}
		if key = cmp.Or(key, "value"); path != "" {
			key = path + "." + key
		}
		if token, err = r.token(); err == nil {
			err = r.value(n, token, key, depth)
		}
		if err != nil {
			return err
		}
	}
}

// formatJSONNumber keeps the digits of a whole number, which may be too many for a float64.
func formatJSONNumber(n json.Number) string {
	if value, err := n.Float64(); err == nil && strings.ContainsAny(n.String(), ".eE") {
		return formatFloat(value, 64)
	}
	return n.String()
}

// lineCounter knows the line of each offset from the last one asked for, and stops a token that is too long for a row.
type lineCounter struct {
	io.Reader
	offset int64
	ends   []int64 // of the lines that have been read and not yet passed
	passed int
	unread int // bytes since the last token
}

func (c *lineCounter) Read(p []byte) (int, error) {
	if c.unread > 8*sheet.MaxRowBytes {
		return 0, fmt.Errorf("a value is longer than the %d bytes that a row may have", sheet.MaxRowBytes)
	}
	n, err := c.Reader.Read(p)
	for i, b := range p[:n] {
		if b == '\n' {
			c.ends = append(c.ends, c.offset+int64(i))
		}
	}
	c.offset, c.unread = c.offset+int64(n), c.unread+n
	return n, err
}

func (c *lineCounter) lineAt(offset int64) int {
	before, _ := slices.BinarySearch(c.ends, offset)
	c.ends, c.passed = c.ends[before:], c.passed+before
	return c.passed + 1
}
