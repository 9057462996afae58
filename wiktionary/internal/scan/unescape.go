package scan

import (
	"bytes"
	"strconv"
	"unicode/utf8"
)

// AppendText appends the text that the content of an XML element stands for. A stray "&" stands for itself.
func AppendText(out, content []byte) []byte {
	for len(content) > 0 {
		plain, _, _ := bytes.Cut(content, []byte("<"))
		out, content = appendUnescaped(out, plain), content[len(plain):]
		if len(content) == 0 {
			break
		}
		_, _, length := readTag(content)
		if length == 0 {
			break
		}
		if literal, ok := bytes.CutPrefix(content[:length], []byte(cdataOpen)); ok {
			out = append(out, bytes.TrimSuffix(literal, []byte(cdataClose))...)
		}
		content = content[length:]
	}
	return out
}

func appendUnescaped(out, text []byte) []byte {
	const longest = len("#x10FFFF;")
	for {
		before, after, found := bytes.Cut(text, []byte("&"))
		if out, text = append(out, before...), after; !found {
			return out
		}
		name, _, closed := bytes.Cut(text[:min(len(text), longest)], []byte(";"))
		if r := character(name); closed && r > 0 {
			out, text = utf8.AppendRune(out, r), text[len(name)+1:]
		} else {
			out = append(out, '&')
		}
	}
}

// character returns what a reference stands for, or 0.
func character(name []byte) rune {
	switch string(name) {
	case "lt":
		return '<'
	case "gt":
		return '>'
	case "amp":
		return '&'
	case "quot":
		return '"'
	case "apos":
		return '\''
	}
	digits, isNumber := bytes.CutPrefix(name, []byte("#"))
	base := 10
	if hex, ok := bytes.CutPrefix(digits, []byte("x")); ok {
		digits, base = hex, 16
	}
	code, err := strconv.ParseUint(string(digits), base, 21)
	if !isNumber || err != nil {
		return 0
	}
	return rune(code)
}
