package render

import (
	"fmt"
	"strings"

	"github.com/mattn/go-runewidth"

	"github.com/denote-db/denote/client"
)

const sampleWidth = 24

// Description lists a domain's tables and columns, its taught words, and questions to try.
func (p *Printer) Description(d *client.Description) {
	for _, t := range d.Tables {
		p.styled(bold, fmt.Sprintf("%s: %s", t.Name, sizeOf(t)))
		if t.Comment != "" {
			p.styled(dim, "  "+t.Comment)
		}
		var rows [][]string
		for _, c := range t.Columns {
			samples := make([]string, len(c.Samples))
			for i, sample := range c.Samples {
				samples[i] = runewidth.Truncate(sample, sampleWidth, "…")
			}
			rows = append(rows, []string{c.Name, columnFacts(c), strings.Join(samples, "; ")})
		}
		p.Table("  ", rows)
		p.Blank()
	}
	if len(d.Words) > 0 {
		p.styled(bold, "Taught words:")
		var rows [][]string
		for _, word := range d.Words {
			rows = append(rows, []string{word.Phrase, word.Meaning})
		}
		p.Table("  ", rows)
		p.Blank()
	}
	p.questions("You can ask:", d.Questions)
}

func sizeOf(t client.TableDescription) string {
	switch t.Sampled {
	case 0:
		return Count(t.Rows, "row")
	case t.Rows:
		return "a sample of " + Count(t.Rows, "row")
	}
	return fmt.Sprintf("about %s, of which %s were sampled", Count(t.Rows, "row"), comma(t.Sampled))
}

func columnFacts(c client.ColumnDescription) string {
	facts := []string{c.Kind}
	if c.LinksTo != "" {
		facts[0] = "link to " + c.LinksTo
	}
	if c.Unit != "" {
		facts[0] += " (" + c.Unit + ")"
	}
	if c.IsKey {
		facts = append(facts, "key")
	}
	if c.Empty > 0 {
		facts = append(facts, comma(c.Empty)+" empty")
	}
	return strings.Join(facts, ", ")
}

func (p *Printer) questions(title string, questions []string) {
	if len(questions) > 0 {
		p.styled(bold, title)
	}
	for _, question := range questions {
		p.Linef("  %s", question)
	}
}
