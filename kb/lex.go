package kb

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

type tokenKind uint8

const (
	tokenEOF    tokenKind = iota
	tokenStop             // the full stop that ends a clause
	tokenName             // an unquoted atom, which may be an operator
	tokenQuoted           // a quoted atom
	tokenVar
	tokenNumber
	tokenPunct // one of ( ) [ ] , |
)

type position struct{ line, column int }

type token struct {
	position
	kind   tokenKind
	text   string
	number float64
	glued  bool // no space or comment comes before it
}

func (t token) is(kind tokenKind, text string) bool { return t.kind == kind && t.text == text }

func (t token) String() string {
	if t.kind == tokenEOF {
		return "the end of the text"
	}
	return fmt.Sprintf("%.40q", t.text)
}

const (
	endOfText   = -1
	symbolChars = `+-*/\^<>=~:.?@#&$`
	maxExactInt = 1 << 53
)

// bareDate matches 2021-03-04 and 2/03/00, which nobody means as arithmetic.
var bareDate = regexp.MustCompile(`^(\d{4}-\d\d-\d\d|\d\d?/\d\d?/(\d{4}|\d\d))\b`)

// lexer cuts UTF-8 text into tokens. After the first error it yields only tokenEOF.
type lexer struct {
	position
	file string
	in   *bufio.Reader
	text []byte // of the token being read
	size int    // bytes in the tokens of the current clause
	err  error
}

func (l *lexer) fail(at position, format string, args ...any) {
	if l.err == nil {
		l.err = &syntaxError{File: l.file, Line: at.line, Column: at.column, Message: fmt.Sprintf(format, args...)}
	}
}

// ahead returns the next n bytes, or as many as are left.
func (l *lexer) ahead(n int) []byte {
	if l.err != nil {
		return nil
	}
	b, err := l.in.Peek(n)
	if err != nil && !errors.Is(err, io.EOF) {
		l.err = fmt.Errorf("reading %s: %w", l.file, err)
	}
	return b
}

// byteAt returns the byte i places ahead.
func (l *lexer) byteAt(i int) rune {
	if b := l.ahead(i + 1); len(b) > i {
		return rune(b[i])
	}
	return endOfText
}

func (l *lexer) peek() rune {
	r := l.byteAt(0)
	if r >= utf8.RuneSelf {
		var size int
		if r, size = utf8.DecodeRune(l.ahead(utf8.UTFMax)); size == 1 {
			l.fail(l.position, "text is not valid UTF-8")
			return endOfText
		}
	}
	return r
}

// skip moves past r, which peek has just returned.
func (l *lexer) skip(r rune) {
	_, _ = l.in.Discard(utf8.RuneLen(r)) // cannot fail: the bytes are buffered
	if l.column++; r == '\n' {
		l.position = position{l.line + 1, 1}
	}
}

// keep adds r to the token.
func (l *lexer) keep(r rune) {
	l.text = utf8.AppendRune(l.text, r)
	if l.size+len(l.text) > maxClauseBytes {
		l.fail(l.position, "clause is longer than the limit of %d bytes", maxClauseBytes)
	}
}

func (l *lexer) take(r rune) {
	l.skip(r)
	l.keep(r)
}

func (l *lexer) takeWhile(ok func(rune) bool) {
	for r := l.peek(); r != endOfText && ok(r); r = l.peek() {
		l.take(r)
	}
}

func isDigit(r rune) bool  { return '0' <= r && r <= '9' }
func isSymbol(r rune) bool { return r > 0 && strings.ContainsRune(symbolChars, r) }
func isWordChar(r rune) bool {
	return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) || r >= utf8.RuneSelf && unicode.IsMark(r)
}

// skipLayout moves past spaces and comments, and reports whether there were any.
func (l *lexer) skipLayout() bool {
	for start := l.position; ; {
		switch r := l.peek(); {
		case unicode.IsSpace(r):
			l.skip(r)
		case r == '%':
			for ; r != endOfText && r != '\n'; r = l.peek() {
				l.skip(r)
			}
		case r == '/' && l.byteAt(1) == '*':
			l.skipBlockComment()
		default:
			return l.position != start
		}
	}
}

func (l *lexer) skipBlockComment() {
	start := l.position
	l.skip('/')
	l.skip('*')
	for r := l.peek(); r != endOfText; r = l.peek() {
		if l.skip(r); r == '*' && l.peek() == '/' {
			l.skip('/')
			return
		}
	}
	l.fail(start, "comment has no closing */")
}

func (l *lexer) next() token {
	t := token{glued: !l.skipLayout()}
	t.position, l.text = l.position, l.text[:0]
	switch r := l.peek(); {
	case r == endOfText:
	case r == '\'' || r == '"':
		t.kind = tokenQuoted
		l.quoted(r)
	case strings.ContainsRune("()[],|", r):
		t.kind = tokenPunct
		l.take(r)
	case isDigit(r):
		t.kind, t.number = l.numeral()
	case r == '_' || unicode.IsUpper(r):
		t.kind = tokenVar
		l.takeWhile(isWordChar)
	case unicode.IsLetter(r):
		t.kind = tokenName
		l.takeWhile(isWordChar)
		if r := l.peek(); r == '#' || r == '+' && l.byteAt(1) == '+' { // c#, c++
			l.takeWhile(func(next rune) bool { return next == r })
		}
	case r == ';' || r == '!':
		t.kind = tokenName
		l.take(r)
	case isSymbol(r):
		t.kind = tokenName
		if after := l.byteAt(1); r == '.' && !strings.ContainsRune(",])(", after) {
			t.kind = tokenStop
			l.take(r)
			break
		}
		l.take(r)
		l.takeWhile(func(r rune) bool { return isSymbol(r) && (r != '-' || !isDigit(l.byteAt(1))) }) // X>-5
		if string(l.text) == ":" && l.peek() == '-' {
			l.take('-')
		}
	case strings.ContainsRune("‘’“”", r):
		l.fail(l.position, "curly quote %c: write a straight one (')", r)
	default:
		l.fail(l.position, "unexpected character %q", r)
	}
	if l.err != nil {
		return token{position: l.position}
	}
	l.size += len(l.text)
	t.text = string(l.text)
	return t
}

// numeral reads what starts with a digit: a number, a date, or a word such as 3d.
func (l *lexer) numeral() (tokenKind, float64) {
	start := l.position
	if l.byteAt(1) == '/' || l.byteAt(2) == '/' || l.byteAt(4) == '-' {
		if date := string(bareDate.Find(l.ahead(len("2006-01-02 ")))); date != "" {
			for _, r := range date {
				l.take(r)
			}
			return tokenQuoted, 0
		}
	}
	l.takeWhile(isDigit)
	digits := len(l.text)
	if l.peek() == '.' && isDigit(l.byteAt(1)) {
		l.take('.')
		l.takeWhile(isDigit)
	}
	if e := l.peek(); e == 'e' || e == 'E' {
		if sign := l.byteAt(1); isDigit(sign) || (sign == '+' || sign == '-') && isDigit(l.byteAt(2)) {
			l.take(e)
			l.take(sign)
			l.takeWhile(isDigit)
		}
	}
	if isWordChar(l.peek()) {
		l.takeWhile(isWordChar)
		return tokenQuoted, 0
	}
	n, err := strconv.ParseFloat(string(l.text), 64)
	inexact := digits == len(l.text) && n >= maxExactInt && strconv.FormatFloat(n, 'f', 0, 64) != string(l.text)
	if err != nil || inexact {
		l.fail(start, "number %.40s is too large to keep exactly; quote it to keep it as text", l.text)
	}
	return tokenNumber, n
}

func (l *lexer) quoted(quote rune) {
	start := l.position
	l.skip(quote)
	for r := l.peek(); r != endOfText && r != '\n'; r = l.peek() {
		l.skip(r)
		switch {
		case r == '\\':
			l.keep(l.escape())
		case r != quote:
			l.keep(r)
		case l.peek() == quote:
			l.take(quote)
		default:
			return
		}
	}
	l.fail(start, "quoted text has no closing %c on its line", quote)
}

var hexEscape = regexp.MustCompile(`^x([0-9a-fA-F]{1,6})\\`)

// escape reads what follows a backslash. One that starts no escape stands for itself.
func (l *lexer) escape() rune {
	r := l.peek()
	if i := strings.IndexRune(`\'"ntr`, r); i >= 0 {
		l.skip(r)
		return rune("\\'\"\n\t\r"[i])
	}
	if match := hexEscape.FindStringSubmatch(string(l.ahead(len(`x10ffff\`)))); match != nil {
		code, _ := strconv.ParseInt(match[1], 16, 32) // six hex digits always fit
		if !utf8.ValidRune(rune(code)) {
			l.fail(l.position, `\%s is not a character`, match[0])
		}
		for _, r := range match[0] {
			l.skip(r)
		}
		return rune(code)
	}
	return '\\'
}
