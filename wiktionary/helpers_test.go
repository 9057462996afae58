package wiktionary

import (
	"context"
	"fmt"
	"html"
	"io"
	"strings"
	"testing"

	"github.com/denote-db/denote/morph"
)

func export(generator string, pages ...string) string {
	return fmt.Sprintf("<mediawiki version=\"0.11\">\n<siteinfo><generator>%s</generator></siteinfo>\n%s</mediawiki>\n", generator, strings.Join(pages, ""))
}

func article(title, text string) string {
	return fmt.Sprintf("<page>\n<title>%s</title>\n<ns>0</ns>\n<revision><text xml:space=\"preserve\">%s</text></revision>\n</page>\n",
		html.EscapeString(title), html.EscapeString(text))
}

func collect(ctx context.Context, r io.Reader, options Options) (entries []morph.Entry, report Report, err error) {
	report, err = Read(ctx, r, options, func(e morph.Entry) error {
		entries = append(entries, e)
		return e.Validate()
	})
	return entries, report, err
}

func mustRead(t *testing.T, dump string, options Options) ([]morph.Entry, Report) {
	t.Helper()
	entries, report, err := collect(t.Context(), strings.NewReader(dump), options)
	if err != nil {
		t.Fatalf("%v %v\n%.300q", err, report.Problems, dump)
	}
	return entries, report
}

// describe writes each entry as "form<root pos TAG[labels]".
func describe(entries []morph.Entry) (lines []string) {
	for _, e := range entries {
		line := fmt.Sprintf("%s<%s %s %s", e.Form, e.Root, e.POS, e.Tag)
		if len(e.Labels) > 0 {
			line += "[" + strings.Join(e.Labels, ",") + "]"
		}
		lines = append(lines, line)
	}
	return lines
}
