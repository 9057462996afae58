package wikitext

import "bytes"

// hidden lists the markup whose content is not an entry's own text.
var hidden = [...]struct{ open, close string }{
	{"<!--", "-->"}, {"<ref>", "</ref>"}, {"<ref ", "</ref>"}, {"<nowiki>", "</nowiki>"}, {"<pre>", "</pre>"},
}

// StripHidden removes comments, references and unparsed passages, in place.
func StripHidden(page []byte) []byte {
	out := page[:0]
	var neverClosed [len(hidden)]bool
	for {
		i := bytes.IndexByte(page, '<')
		if i < 0 {
			return append(out, page...)
		}
		length := hiddenLength(page[i:], &neverClosed)
		if length == 0 {
			i++
		}
		out, page = append(out, page[:i]...), page[i+length:]
	}
}

// hiddenLength measures the hidden passage that text starts with, if any. Remembering which closing tags are
// missing keeps a page of opening tags linear.
func hiddenLength(text []byte, neverClosed *[len(hidden)]bool) int {
	for kind, h := range hidden {
		if !bytes.HasPrefix(text, []byte(h.open)) {
			continue
		}
		if h.open == "<ref " {
			if end := bytes.IndexByte(text[:min(len(text), maxNameBytes*4)], '>'); end > 0 && text[end-1] == '/' {
				return end + 1
			}
		}
		if !neverClosed[kind] {
			if end := bytes.Index(text[len(h.open):], []byte(h.close)); end >= 0 {
				return len(h.open) + end + len(h.close)
			}
			neverClosed[kind] = true
		}
		if h.open == "<!--" { // MediaWiki lets a comment run to the end of the page
			return len(text)
		}
	}
	return 0
}
