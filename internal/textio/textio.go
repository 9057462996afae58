// Package textio turns text files as people save them into UTF-8 with "\n" line ends.
//
// UTF-16 is recognised by its byte-order mark or, without one, by the zero bytes of its ASCII characters.
// Anything else is read as UTF-8, in which each byte that is not valid stands for its Windows-1252 character.
// Deciding byte by byte lets a file of any size stream, even one pasted together from both encodings.
package textio

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

const (
	sniffBytes    = 1024
	byteOrderMark = '\uFEFF'
)

// Decode returns the text of r as valid UTF-8, with "\n" for each line end and no byte-order mark.
func Decode(r io.Reader) io.Reader { return &decoder{source: r} }

// decoder puts off looking at its source until the first Read, where it can report an error.
type decoder struct {
	source, text io.Reader
}

func (d *decoder) Read(p []byte) (int, error) {
	if d.text == nil {
		buffered := bufio.NewReader(d.source)
		head, err := peekHead(buffered)
		if err != nil && !errors.Is(err, io.EOF) {
			return 0, err
		}
		var text io.Reader = buffered
		if wide := sniff(head); wide != nil {
			text = wide.NewDecoder().Reader(text)
		}
		d.text = transform.NewReader(text, &cleaner{})
	}
	return d.text.Read(p)
}

// peekHead returns the start of the input. It waits for no more than a line, since a program at the other end of
// a pipe may be waiting for the reply to that line.
func peekHead(r *bufio.Reader) ([]byte, error) {
	for {
		head, err := r.Peek(min(r.Buffered(), sniffBytes))
		if err != nil || len(head) == sniffBytes || bytes.IndexByte(head, '\n') >= 0 {
			return head, err
		}
		if head, err = r.Peek(len(head) + 1); err != nil {
			return head, err
		}
	}
}

// sniff returns the encoding of a file that starts with head, or nil if its code units are bytes.
func sniff(head []byte) encoding.Encoding {
	var zeros [2]int // at even and odd offsets
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	enough := max(min(2, len(head)/2), len(head)/32) // one stray zero byte does not make UTF-16
	zerosAt := func(parity int) bool { return zeros[parity] >= enough && zeros[parity] > 4*zeros[1-parity] }
	startsWith := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	switch {
	case startsWith("\xff\xfe\x00\x00"), startsWith("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case startsWith("\xff\xfe"), startsWith("\xfe\xff"), zerosAt(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case zerosAt(0):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

// cleaner repairs bytes that are not UTF-8, unifies line ends, and drops byte-order marks at the start of a
// line, where joining files leaves them.
type cleaner struct {
	midLine bool
	afterCR bool
}

func (c *cleaner) Reset() { *c = cleaner{} }

func (c *cleaner) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	for read < len(src) {
		if len(dst)-written < utf8.UTFMax {
			return written, read, transform.ErrShortDst
		}
		if run := plainRun(src[read:min(len(src), read+len(dst)-written)]); run > 0 && !c.afterCR {
			written += copy(dst[written:], src[read:read+run])
			read += run
			c.midLine = src[read-1] != '\n'
			continue
		}
		r, size := rune(src[read]), 1
		if r >= utf8.RuneSelf {
			if !atEOF && !utf8.FullRune(src[read:]) {
				return written, read, transform.ErrShortSrc
			}
			if r, size = utf8.DecodeRune(src[read:]); size == 1 {
				r = charmap.Windows1252.DecodeByte(src[read])
			}
		}
		read += size
		skip := r == '\n' && c.afterCR || r == byteOrderMark && !c.midLine
		if c.afterCR = r == '\r'; c.afterCR {
			r = '\n'
		}
		if !skip {
			c.midLine = r != '\n'
			written += utf8.EncodeRune(dst[written:], r)
		}
	}
	return written, read, nil
}

// plainRun returns the length of the ASCII at the start of text, up to any carriage return.
func plainRun(text []byte) (n int) {
	const ones, highs = 0x0101010101010101, 0x8080808080808080
	for ; n+8 <= len(text); n += 8 {
		word := binary.LittleEndian.Uint64(text[n:])
		if returns := word ^ '\r'*ones; (word|(returns-ones)&^returns)&highs != 0 {
			break
		}
	}
	for n < len(text) && text[n] < utf8.RuneSelf && text[n] != '\r' {
		n++
	}
	return n
}
