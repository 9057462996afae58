package wiktionary

import (
	"bytes"
	"io"
	"unicode/utf8"

	"github.com/denote-db/denote/wiktionary/internal/page"
	"github.com/denote-db/denote/wiktionary/internal/scan"
)

// A dump that does not name its generator is dated by its first pages, which wait in memory meanwhile.
const (
	datingPages = 2000
	datingBytes = 16 << 20
)

// An xmlRun is a run over a MediaWiki export.
type xmlRun struct {
	*run
	dump         *scan.XML
	era          page.Era
	pages        int    // of this part
	text         []byte // of the current page
	timestamps   []string
	waiting      []waitingPage
	waitingBytes int
}

type waitingPage struct {
	title string
	text  []byte
}

func (r *run) readXML(text io.Reader, era page.Era) error {
	x := &xmlRun{run: r, dump: scan.NewXML(text), era: era}
	for {
		e, err := x.dump.Next()
		switch {
		case err == io.EOF:
			return x.settleEra()
		case err != nil:
			return r.explain(err)
		case string(e.Name) == "siteinfo" && x.era == unknownEra && x.pages == 0:
			x.era = eraOfGenerator(e.Generator)
		case string(e.Name) == "page":
			if err := x.readPage(e); err != nil {
				return err
			}
		}
	}
}

func (x *xmlRun) readPage(e scan.Element) error {
	x.report.Pages++
	x.pages++
	if x.era == unknownEra && (x.pages > datingPages || x.waitingBytes > datingBytes) {
		if err := x.settleEra(); err != nil {
			return err
		}
	}
	if stamp := bytes.TrimSpace(e.Timestamp); x.era == unknownEra && len(stamp) >= len("2006-01-02") {
		x.timestamps = append(x.timestamps, string(stamp[:len("2006-01-02")]))
	}
	// Most pages are of other languages, and are never decoded.
	if !isArticle(e) || !mayHaveEnglish(e.Text) {
		return nil
	}
	title := string(bytes.TrimSpace(scan.AppendText(x.text[:0], e.Title)))
	x.text = scan.AppendText(x.text[:0], e.Text)
	switch {
	case title == "":
		return x.explain(x.dump.Fault(e, "the page has no title"))
	case !utf8.ValidString(title) || !utf8.Valid(x.text):
		return x.explain(x.dump.Fault(e, "the page %.80q is not UTF-8, so it is corrupt or was saved in another encoding", title))
	case x.era == unknownEra:
		x.waiting = append(x.waiting, waitingPage{title, bytes.Clone(x.text)})
		x.waitingBytes += len(title) + len(x.text)
		return nil
	}
	return x.deliver(title, page.Read(title, x.text, x.era))
}

// mayHaveEnglish looks for the heading loosely, but passes over "Middle English".
func mayHaveEnglish(text []byte) bool {
	for {
		before, after, found := bytes.Cut(text, []byte("English"))
		if !found {
			return false
		}
		if before = bytes.TrimRight(before, " \t["); len(before) > 0 && (before[len(before)-1] == '=' || before[len(before)-1] == ';') {
			return true
		}
		text = after
	}
}

// isArticle reports whether a page is in the main namespace. Old schemas say so only by the lack of a prefix such as
// "Appendix:" in the title.
func isArticle(e scan.Element) bool {
	if e.Namespace != nil {
		return string(bytes.TrimSpace(e.Namespace)) == "0"
	}
	prefix, rest, found := bytes.Cut(e.Title, []byte(":"))
	return !found || len(prefix) < len("WT") || prefix[0] < 'A' || prefix[0] > 'Z' || len(rest) == 0 || rest[0] == ' '
}

// settleEra fixes the era if it is still unknown, and reads the pages that waited for it.
func (x *xmlRun) settleEra() error {
	if x.era == unknownEra {
		// A part may hold only pages that nobody has edited for years.
		x.era = max(eraOfTimestamps(x.timestamps, x.dump.Root), x.newestEra)
	}
	x.newestEra = max(x.newestEra, x.era)
	x.report.Era = mention(&x.eras, x.era.String())
	for _, p := range x.waiting {
		if err := x.deliver(p.title, page.Read(p.title, p.text, x.era)); err != nil {
			return err
		}
	}
	x.waiting, x.timestamps = nil, nil
	return nil
}
