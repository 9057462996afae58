package scan

import (
	"bytes"
	"errors"
	"io"
)

// maxDepth is far above the five levels of any export schema.
const maxDepth = 32

// An Element is a child of the root: a page, the site's information, or something newer. Its fields are the content
// of the descendants so named, nil where absent and still escaped. Of several revisions, the last counts.
type Element struct {
	Name                              []byte
	Title, Namespace, Timestamp, Text []byte
	Generator                         []byte
	Size                              int
}

func (e *Element) set(parent, name, content []byte) {
	switch string(parent) {
	case "page":
		switch string(name) {
		case "title":
			e.Title = content
		case "ns":
			e.Namespace = content
		}
	case "revision":
		switch string(name) {
		case "timestamp":
			e.Timestamp = content
		case "text":
			e.Text = content
		}
	case "siteinfo":
		if string(name) == "generator" {
			e.Generator = content
		}
	}
}

// XML reads a MediaWiki export of any schema version. Elements that it does not know are skipped.
type XML struct {
	window
	Root   string // the opening tag of the export, once an element has been read
	inRoot bool
}

// NewXML returns a reader of the export in r.
func NewXML(r io.Reader) *XML { return &XML{window: window{r: r}} }

// errShort means that the unread input ends inside a unit.
var errShort = errors.New("more input is needed")

// Next returns the next child of the root, or io.EOF after the root is closed. It is valid until the next call.
func (x *XML) Next() (Element, error) {
	for {
		e, err := x.step()
		switch {
		case err == nil && e.Name == nil:
			continue
		case !errors.Is(err, errShort):
			return e, err
		}
		if err = x.extend("page"); errors.Is(err, io.EOF) && (x.inRoot || len(x.unread()) > 0 || x.Root == "") {
			err = x.fault(len(x.unread()), "the dump ends before </mediawiki>, so it was cut short")
		}
		if err != nil {
			return Element{}, err
		}
	}
}

// Fault returns an error at the start of the element last read.
func (x *XML) Fault(e Element, format string, args ...any) error {
	return x.fault(-e.Size, format, args...)
}

// step consumes one child of the root, or one tag outside them.
func (x *XML) step() (Element, error) {
	x.start = len(x.buffer) - len(bytes.TrimLeft(x.unread(), " \t\r\n"))
	text := x.unread()
	if len(text) == 0 {
		return Element{}, errShort
	}
	if text[0] != '<' {
		return Element{}, x.fault(0, "the text %q is outside any page", text[:min(len(text), 20)])
	}
	kind, name, length := readTag(text)
	switch isRoot := string(name) == "mediawiki"; {
	case length == 0:
		return Element{}, errShort
	case kind == otherTag:
	case !x.inRoot && (!isRoot || kind == closingTag):
		return Element{}, x.fault(0, "found %.40q where a MediaWiki export has <mediawiki>", text[:length])
	case !x.inRoot: // parts of a split dump may be concatenated
		x.Root, x.inRoot = string(text[:length]), kind == openingTag
	case isRoot && kind == closingTag:
		x.inRoot = false
	default:
		return x.element()
	}
	x.start += length
	return Element{}, nil
}

func (x *XML) element() (e Element, err error) {
	type opened struct {
		name    []byte
		content int
	}
	var stack [maxDepth]opened
	text := x.unread()
	for depth, at := 0, 0; ; {
		next := bytes.IndexByte(text[at:], '<')
		if next < 0 {
			return e, errShort
		}
		at += next
		kind, name, length := readTag(text[at:])
		switch {
		case length == 0:
			return e, errShort
		case kind == openingTag && depth == maxDepth:
			return e, x.fault(at, "elements are nested more than %d deep", maxDepth)
		case kind == openingTag && depth > 0 && string(name) == "page":
			return e, x.fault(at, "a page begins before <%.40s> is closed", stack[depth-1].name)
		case kind == openingTag:
			stack[depth], depth = opened{name, at + length}, depth+1
		case kind == closingTag && depth == 0:
			return e, x.fault(at, "</%.40s> closes nothing", name)
		case kind == closingTag && !bytes.Equal(name, stack[depth-1].name):
			return e, x.fault(at, "<%.40s> is closed by </%.40s>", stack[depth-1].name, name)
		case kind == closingTag:
			if depth--; depth > 0 {
				e.set(stack[depth-1].name, name, text[stack[depth].content:at])
			}
		case kind == emptyTag && depth > 0:
			e.set(stack[depth-1].name, name, nil)
		}
		if at += length; depth == 0 {
			e.Name, e.Size = name, at
			x.start += at
			return e, nil
		}
	}
}

type tagKind int

const (
	openingTag tagKind = iota
	closingTag
	emptyTag
	otherTag // a comment, declaration or CDATA section
)

const cdataOpen, cdataClose = "<![CDATA[", "]]>"

// readTag reads the tag that text starts with. The length is 0 if its end is not in text.
func readTag(text []byte) (kind tagKind, name []byte, length int) {
	if len(text) > 1 && (text[1] == '!' || text[1] == '?') {
		end := ">"
		if bytes.HasPrefix(text, []byte("<!--")) {
			end = "-->"
		} else if bytes.HasPrefix(text, []byte(cdataOpen)) {
			end = cdataClose
		}
		if i := bytes.Index(text, []byte(end)); i >= 0 {
			length = i + len(end)
		}
		return otherTag, nil, length
	}
	start := 1
	if len(text) > 1 && text[1] == '/' {
		kind, start = closingTag, 2
	}
	end := start
	for end < len(text) && isNameByte(text[end]) {
		end++
	}
	name = text[start:end]
	if end < len(text) && text[end] == '>' {
		return kind, name, end + 1
	}
	attributes := bytes.IndexByte(text[end:], '>')
	if attributes < 0 {
		return 0, nil, 0
	}
	if end += attributes; kind == openingTag && text[end-1] == '/' {
		kind = emptyTag
	}
	return kind, name, end + 1
}

func isNameByte(c byte) bool { return c > '>' || c > '/' && c != '>' || c == '-' || c == '.' }
