package textio

import (
	"bufio"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func decodeAll(t *testing.T, r io.Reader) string {
	t.Helper()
	text, err := io.ReadAll(Decode(r))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestEveryEncodingAndLineEndGivesTheSameText(t *testing.T) {
	want := strings.Repeat("name;price\n“Zoë’s café”;5 €\n\n", 300)
	for name, e := range map[string]encoding.Encoding{
		"UTF-8": unicode.UTF8, "UTF-8 marked": unicode.UTF8BOM, "Windows-1252": charmap.Windows1252,
		"UTF-16LE marked": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE marked": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16LE":        unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE":        unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32LE marked": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
	} {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			saved, err := e.NewEncoder().String(strings.ReplaceAll(want, "\n", end))
			if err != nil {
				t.Fatal(err)
			}
			for _, r := range []io.Reader{strings.NewReader(saved), iotest.OneByteReader(strings.NewReader(saved))} {
				if got := decodeAll(t, r); got != want {
					t.Errorf("%s with %q: got %.40q", name, end, got)
				}
			}
		}
	}
}

func TestOddInputs(t *testing.T) {
	for saved, want := range map[string]string{
		"":                         "",
		"\uFEFF":                   "",
		"\uFEFFa\n\uFEFFb":         "a\nb",
		"caf\xe9 and caf\xc3\xa9":  "café and café",
		"cut short \xc3":           "cut short Ã",
		"one stray\x00 zero byte.": "one stray\x00 zero byte.",
		"four bytes: 😀":            "four bytes: 😀",
	} {
		if got := decodeAll(t, strings.NewReader(saved)); got != want {
			t.Errorf("%q: got %q, want %q", saved, got, want)
		}
	}
}

func TestALineArrivesBeforeTheNextIsWritten(t *testing.T) {
	tooFar := errors.New("read past the first line")
	r := io.MultiReader(strings.NewReader("hi\n"), iotest.ErrReader(tooFar))
	lines := bufio.NewReader(Decode(r))
	if line, err := lines.ReadString('\n'); line != "hi\n" || err != nil {
		t.Errorf("got %q, %v", line, err)
	}
	if _, err := lines.ReadString('\n'); !errors.Is(err, tooFar) {
		t.Errorf("the reader's error became %v", err)
	}
}

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"a\r\nb", "\xff\xfea\x00", "\x00a\x00b", "\xef\xbb\xbfcaf\xe9"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, saved string) {
		got := decodeAll(t, strings.NewReader(saved))
		if !utf8.ValidString(got) || strings.Contains(got, "\r") {
			t.Errorf("%q became %q", saved, got)
		}
		if utf8.ValidString(saved) && !strings.ContainsAny(saved, "\x00\r\uFEFF") && got != saved {
			t.Errorf("clean text %q became %q", saved, got)
		}
	})
}
