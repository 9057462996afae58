package render

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/denote-db/denote/client"
)

// Imported describes a new domain and offers questions to try.
func (p *Printer) Imported(r *client.ImportReport) {
	if r.Text != "" {
		p.Text(r.Text)
		return
	}
	d := r.Domain
	p.Linef("Imported %s in %s: %s, %s, %s, %s (%s derived).", d.Name, duration(r.ElapsedMS), Count(d.Facts, "fact"),
		Count(d.Rules, "rule"), Count(d.Words, "word"), Count(d.Examples, "example"), comma(r.Derived))
	if len(r.Questions) > 0 {
		p.Linef("Try:")
	}
	for _, question := range r.Questions {
		p.Linef("  denote -d %s ask %s", d.Name, shellQuote(question))
	}
}

func shellQuote(text string) string {
	if !strings.ContainsAny(text, "\"$`\\!") {
		return `"` + text + `"`
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}

// Wiktionary describes an imported dump, with the templates that could not be read, commonest first.
func (p *Printer) Wiktionary(r *client.WiktionaryReport) {
	p.Linef("Imported %s of %s from %s in %s.",
		Count(r.Forms, "form"), Count(r.Entries, "English headword"), Count(r.Pages, "page"), duration(r.ElapsedMS))
	if len(r.Unreadable) == 0 {
		return
	}
	p.Linef("Left out, because they could not be read:")
	var rows [][]string
	for _, template := range slices.SortedFunc(maps.Keys(r.Unreadable), func(a, b string) int {
		return cmp.Or(cmp.Compare(r.Unreadable[b], r.Unreadable[a]), cmp.Compare(a, b))
	}) {
		rows = append(rows, []string{template, Count(r.Unreadable[template], "use")})
	}
	p.Table("  ", rows)
}

// Trained describes a new model.
func (p *Printer) Trained(r *client.TrainReport) {
	p.Linef("Trained on %s (%s derived) and %s in %s.",
		Count(r.Examples, "example"), comma(r.Derived), Count(r.Words, "word"), duration(r.ElapsedMS))
}

// Change shows the clauses that a change added and removed.
func (p *Printer) Change(c *client.Change) {
	if c.ID == 0 {
		p.Linef("Nothing changed.")
		return
	}
	p.Linef("Change %d: %s", c.ID, c.Summary)
	p.clauses("-", c.Removed, c.RemovedCount)
	p.clauses("+", c.Added, c.AddedCount)
}

func (p *Printer) clauses(sign string, first []string, count int) {
	for _, clause := range first {
		p.Linef("  %s %s", sign, clause)
	}
	if count > len(first) {
		p.Linef("  %s and %s more", sign, comma(count-len(first)))
	}
}

// History lists changes, one a line.
func (p *Printer) History(changes []client.Change) {
	var rows [][]string
	for _, c := range changes {
		if c.Undone {
			c.Summary += " (undone)"
		}
		rows = append(rows, []string{comma(c.ID), c.Time.Local().Format(time.DateTime), c.Summary})
	}
	p.Table("", rows)
}

// Analyses lists the ways to read a word.
func (p *Printer) Analyses(r *client.AnalyzeReply) {
	var rows [][]string
	for _, a := range r.Analyses {
		rows = append(rows, []string{r.Word, a.Root, a.POS, a.Tag, a.Source, strings.Join(a.Labels, ", ")})
	}
	p.Table("", rows)
}

// Checked lists what was verified and what is wrong.
func (p *Printer) Checked(r *client.CheckReport) {
	for _, what := range r.Checked {
		p.Linef("Checked %s", what)
	}
	for _, problem := range r.Problems {
		p.styled(yellow, "Problem: "+problem)
	}
	if len(r.Problems) == 0 {
		p.Linef("No problems found.")
	}
}
