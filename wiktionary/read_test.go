package wiktionary

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding/unicode"

	"github.com/denote-db/denote/morph"
)

var smallDump = export("MediaWiki 1.45.0-wmf.25",
	article("café", "==English==\n===Noun===\n{{en-noun}}\n# A place."),
	article("𝕏", "==English==\n===Verb===\n{{en-verb|<,,𝕏t>}}"),
	article("chat", "==French==\n{{fr-noun|m}}"),
)

const smallJSON = `{"word":"plural","pos":"noun","lang_code":"en","forms":[{"form":"plurals","tags":["plural"]}],"senses":[{}]}
{"word":"chat","pos":"noun","lang_code":"fr","forms":[{"form":"chats","tags":["plural"]}]}

{"title":"a redirect","redirect":"elsewhere"}
{"word":"went","pos":"verb","lang_code":"en","senses":[{"tags":["form-of","past"],"form_of":[{"word":"go"}]}]}
`

// bzipped needs the bzip2 program, since Go has no encoder.
func bzipped(tb testing.TB, text string) string {
	tb.Helper()
	if _, err := exec.LookPath("bzip2"); err != nil {
		tb.Skip("needs the bzip2 program")
	}
	command := exec.Command("bzip2")
	command.Stdin = strings.NewReader(text)
	out, err := command.Output()
	if err != nil {
		tb.Fatal(err)
	}
	return string(out)
}

func gzipped(tb testing.TB, text string) string {
	var out bytes.Buffer
	z := gzip.NewWriter(&out)
	_, err := io.WriteString(z, text)
	if err = errors.Join(err, z.Close()); err != nil {
		tb.Fatal(err)
	}
	return out.String()
}

func checkSameEntries(t *testing.T, reference string, variants map[string]string) {
	t.Helper()
	want, _ := mustRead(t, reference, Options{})
	for name, dump := range variants {
		got, _, err := collect(t.Context(), iotest.DataErrReader(iotest.OneByteReader(strings.NewReader(dump))), Options{})
		if err != nil || !slices.Equal(describe(got), describe(want)) {
			t.Errorf("%s: got %v, %v; want %v", name, describe(got), err, describe(want))
		}
	}
}

func TestCompressionAndEncodingAreSniffed(t *testing.T) {
	for _, dump := range []string{smallDump, smallJSON} {
		utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(dump)
		if err != nil {
			t.Fatal(err)
		}
		checkSameEntries(t, dump, map[string]string{
			"bzip2": bzipped(t, dump), "gzip": gzipped(t, dump), "gzip members": gzipped(t, dump[:99]) + gzipped(t, dump[99:]),
			"BOM": "\ufeff" + dump, "UTF-16": utf16, "no last line end": strings.TrimSpace(dump),
			"CRLF": strings.ReplaceAll(dump, "\n", "\r\n"), "CR": strings.ReplaceAll(dump, "\n", "\r"),
		})
	}
}

func TestConcatenatedBzip2Streams(t *testing.T) {
	inRune := strings.Index(smallDump, "𝕏") + 2
	checkSameEntries(t, smallDump, map[string]string{
		"cut inside a character": bzipped(t, smallDump[:20]) + bzipped(t, smallDump[20:inRune]) + bzipped(t, smallDump[inRune:]),
		"with empty streams":     bzipped(t, "") + bzipped(t, smallDump) + bzipped(t, ""),
	})
}

func TestNewSchemaVersion(t *testing.T) {
	checkSameEntries(t, smallDump, map[string]string{
		"unknown elements": strings.NewReplacer(
			`<mediawiki version="0.11">`, `<?xml version="1.0"?><!-- <page> --><mediawiki xmlns="http://www.mediawiki.org/xml/export-1.7/" version="1.7"><licence id="1"/>`,
			"<page>", `<page id="7" >`,
			"</text>", "</text><content><role>other</role><title>no</title><text>==English==\n{{en-adj}}</text></content>",
		).Replace(smallDump),
		"older revisions":      strings.ReplaceAll(smallDump, "<revision>", "<revision><text>==English==\n{{en-adj}}</text></revision><revision>"),
		"CDATA":                strings.Replace(smallDump, "{{en-noun}}", "<![CDATA[{{en-noun}} </page> &lt;!--]]>", 1),
		"character references": strings.ReplaceAll(smallDump, "𝕏", "&#x1D54F;"),
		"concatenated parts":   strings.Replace(smallDump, "</page>\n", "</page></mediawiki>\n<mediawiki>", 1),
	})
}

func TestEraComesFromTheDump(t *testing.T) {
	dated := func(date string, n int) string {
		return strings.Repeat(strings.Replace(article("fox", "==English==\n{{en-noun}}"), "<revision>", "<revision><timestamp>"+date+"T00:00:00Z</timestamp>", 1), n)
	}
	for _, c := range []struct{ generator, pages, flag, want string }{
		{"MediaWiki 1.16alpha-wmf", dated("2025-01-02", 1), "", "A"},
		{"MediaWiki 1.36.0-wmf.14", dated("2020-10-20", 1), "", "A"},
		{"MediaWiki 1.36.0-wmf.18", dated("2003-01-01", 1), "", "B"},
		{"MediaWiki 1.43.0-wmf.2", dated("2003-01-01", 1), "", "B"},
		{"MediaWiki 2.0", dated("2003-01-01", 1), "", "C"},
		{"MediaWiki 2.0", dated("2003-01-01", 1), "a", "A"},
		{"", dated("2019-10-01", 9) + dated("2025-10-01", 1), "", "C"},
		{"", dated("2015-01-01", 99) + dated("2025-10-01", 1), "", "A"},
		{"", dated("2022-01-01", datingPages+9), "", "B"},
	} {
		entries, report := mustRead(t, export(c.generator, c.pages), Options{Era: c.flag})
		plural := map[bool]string{true: "foxs", false: "foxes"}[c.want == "A"]
		if report.Era != c.want || len(entries) != 2*report.Pages || entries[1].Form != plural || entries[len(entries)-1].Form != plural {
			t.Errorf("%q %.150q: %+v and %q, want era %s", c.generator, c.pages, report, entries[1].Form, c.want)
		}
	}
	entries, _ := mustRead(t, export("MediaWiki 1.13alpha", article("church", "==English==\n{{en-noun|church|es}}")), Options{})
	if got := paradigm(entries); got != "churches" {
		t.Errorf("in 2008, a stem and an ending gave %s", got)
	}
}

func TestJSONLines(t *testing.T) {
	entries, report := mustRead(t, smallJSON+strings.ReplaceAll(`
{"word":"cut","pos":"verb","lang":"English","senses":[{"tags":["form-of","participle","past","UK"],
	"glosses":["simple past and past participle of cutte"],"form_of":[{"word":"cutte"}]}]}
{"word":"speak to","pos":"verb","lang_code":"en","forms":[{"form":"spake to","tags":["archaic","past"]},{"form":"-","tags":["past"]},
	{"form":"en-conj","tags":["past"],"source":"conjugation"},{"form":"speek to","tags":["alternative","past"]},{"form":"{{x}}","tags":["past"]}]}
{"word":"odd","pos":"adj","lang_code":"en","forms":7}`, "\n\t", ""), Options{})
	want := []string{
		"plural<plural noun BASE", "plurals<plural noun PL", "went<go verb PST", "cut<cutte verb PST[UK]", "cut<cutte verb PST.PTCP[UK]",
		"speak to<speak to verb BASE", "spake to<speak to verb PST[archaic]",
	}
	if !slices.Equal(describe(entries), want) || report.Unreadable != 2 || report.Pages != 7 {
		t.Errorf("got %q, %+v", describe(entries), report)
	}
}

func TestVeryLongJSONLine(t *testing.T) {
	long := strings.Replace(smallJSON, `"senses"`, `"translations":[`+strings.Repeat(`{"word":"`+strings.Repeat("é", 99)+`"},`, 20_000)+`{}],"senses"`, 1)
	got, _ := mustRead(t, long, Options{})
	if want, _ := mustRead(t, smallJSON, Options{}); !slices.Equal(describe(got), describe(want)) {
		t.Errorf("a line of %d bytes gave %v", len(long), describe(got))
	}
}

func TestTruncationAnywhereIsAnError(t *testing.T) {
	for name, dump := range map[string]string{
		"XML":   strings.TrimSpace(smallDump),
		"JSON":  smallJSON[:strings.IndexByte(smallJSON, '\n')],
		"bzip2": bzipped(t, smallDump[:300]) + bzipped(t, smallDump[300:]),
		"gzip":  gzipped(t, smallJSON),
	} {
		for length := range len(dump) {
			_, _, err := collect(t.Context(), strings.NewReader(dump[:length]), Options{})
			if !errors.Is(err, ErrBadDump) || length > 3 && !strings.Contains(err.Error(), "cut short") {
				t.Fatalf("%s cut to %d of %d bytes: %v", name, length, len(dump), err)
			}
		}
	}
}

// endless repeats one byte.
type endless byte

func (e endless) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = byte(e)
	}
	return len(p), nil
}

func TestBadInputIsExplained(t *testing.T) {
	flip := func(s string, i int) string { return s[:i] + string([]byte{s[i] ^ 0x10}) + s[i+1:] }
	for _, c := range []struct {
		dump string
		tail io.Reader
		want string
	}{
		{dump: "", want: "it is empty"},
		{dump: "654:10:dictionary\n", want: `it begins "654:10:dictionary\n"`},
		{dump: "\xfd7zXZ\x00", want: "compressed with xz"},
		{dump: "<!DOCTYPE html>\n<html>404</html>", want: `line 2: found "<html>"`},
		{dump: export("", article("chat", "==French==")), want: "no English entries"},
		{dump: strings.Replace(smallDump, "</ns>", "</nz>", 1), want: "line 5: <ns> is closed by </nz>"},
		{dump: strings.Replace(smallDump, "</page>", "", 1), want: "line 11: a page begins before <page> is closed"},
		{dump: strings.Replace(smallDump, "</page>", "</page>junk", 1), want: `(the last English page was "café")`},
		{dump: strings.Replace(smallDump, "place", "pl\x00ce", 1), want: "line 9: the text holds a zero byte"},
		{dump: strings.Replace(smallDump, "é", "\xe9", 1), want: `line 3: the page "caf\xe9" is not UTF-8`},
		{dump: "<mediawiki>" + strings.Repeat("<a>", 99), want: "nested more than 32 deep"},
		{dump: strings.Replace(smallJSON, `"went",`, `"went";`, 1), want: "line 5: the JSON is corrupt at byte 15"},
		{dump: `{"senses":[` + strings.Repeat("{},", maxJSONObjects) + "{}]}", want: "line 1: the line holds more than"},
		{dump: flip(bzipped(t, smallDump), 90), want: "bzip2 data at byte 4: the block is corrupt"},
		{dump: bzipped(t, smallDump) + "junk", want: "is not bzip2"},
		{dump: flip(gzipped(t, smallDump), 90), want: "gzip data before byte"},
		{"<mediawiki>\n<page><text>", endless('a'), "line 2: a page is longer than the limit of 32 MiB"},
		{smallJSON + `{"word":"`, endless('a'), "line 6: a line is longer than the limit of 32 MiB"},
		{"BZh91AY&SY", endless('a'), "the block has no end"},
	} {
		r := io.Reader(strings.NewReader(c.dump))
		if c.tail != nil {
			r = io.MultiReader(r, c.tail)
		}
		if _, _, err := collect(t.Context(), r, Options{}); !errors.Is(err, ErrBadDump) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.40q: got %v, want %s", c.dump, err, c.want)
		}
	}
}

func TestOtherFailuresAreNotBlamedOnTheDump(t *testing.T) {
	failure := errors.New("the disk failed")
	for _, dump := range []string{smallDump, bzipped(t, smallDump), gzipped(t, smallJSON)} {
		_, _, readErr := collect(t.Context(), io.MultiReader(strings.NewReader(dump[:99]), iotest.ErrReader(failure)), Options{})
		_, addErr := Read(t.Context(), strings.NewReader(dump), Options{}, func(morph.Entry) error { return failure })
		for _, err := range []error{readErr, addErr} {
			if !errors.Is(err, failure) || errors.Is(err, ErrBadDump) {
				t.Errorf("got %v", err)
			}
		}
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	dump := io.MultiReader(strings.NewReader(strings.TrimSuffix(smallDump, "</mediawiki>\n")), endless(' '))
	_, err := Read(ctx, dump, Options{}, func(morph.Entry) error {
		cancel()
		return nil
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestProgressEndsAtTheSizeOfTheFile(t *testing.T) {
	dump := bzipped(t, smallDump)
	var last Progress
	_, report := mustRead(t, dump, Options{Progress: func(p Progress) { last = p }})
	if want := (Progress{int64(len(dump)), 3, report.Entries}); last != want {
		t.Errorf("got %+v, want %+v", last, want)
	}
}

func checkRobust(t *testing.T, dump, era string) {
	entries, report, err := collect(t.Context(), strings.NewReader(dump), Options{Era: era})
	if err != nil && !errors.Is(err, ErrBadDump) || report.Entries != len(entries) {
		t.Fatalf("%v, %+v", err, report)
	}
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{smallDump, smallJSON, gzipped(f, smallDump), "<mediawiki><page><![CDATA[]]><!-- --><text/></page>"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, dump string) { checkRobust(t, dump, "") })
}

func FuzzWikitext(f *testing.F) {
	for era, text := range []string{
		"{{en-verb|cr|i|ed|past2='''a''' or b (c)}} {{tlb|en|x}}", "{{en-verb|((a<,,b:~c[d]> e<++>,<>))}}", "{{en-verb|*l,+'<l:a>|^|~t|n}}",
		"{{en-noun|a|ies|pl2=[[b|c]]}}<ref a/>", "{{en-noun|p|sg={{l|en|a}}|pagename=b}}", "{{en-adj|+first-last,er,further|sup=+,est}}",
		"{{en-adj|a|er}}", "{{head|en|noun|plural|a|or|b}}", "===Verb===\n# {{lb|en|rare}} {{infl of|en|a#b||3|s|;|spast}}",
	} {
		f.Add("a by", text, uint8(era))
	}
	f.Fuzz(func(t *testing.T, title, text string, era uint8) {
		generator := fmt.Sprintf("MediaWiki 1.%d", []int{13, 25, 40, 45}[era%4])
		checkRobust(t, export(generator, article(title, "==English==\n"+text)), "")
	})
}
