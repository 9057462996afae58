package render

import (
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

// Wiktionary describes an imported dump, with the first templates that could not be read.
func (p *Printer) Wiktionary(r *client.WiktionaryReport) {
	format := r.Format
	if r.Era != "" {
		format += ", templates of era " + r.Era
	}
	p.Linef("Read %s (%s), %s in English.", Count(r.Pages, "page"), format, comma(r.Entries))
	p.Linef("Imported %s in %s.", Count(r.Forms, "word form"), duration(r.ElapsedMS))
	if r.Unreadable > 0 {
		p.Linef("Left out %s that could not be read:", Count(r.Unreadable, "template"))
		p.sample("-", r.Problems, int(r.Unreadable))
	}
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
	p.sample("-", c.Removed, c.RemovedCount)
	p.sample("+", c.Added, c.AddedCount)
	for _, reading := range c.Understood {
		p.Linef("Learned as: %s", reading)
	}
}

// sample lists the first of count items.
func (p *Printer) sample(sign string, first []string, count int) {
	for _, item := range first {
		p.Linef("  %s %s", sign, item)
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
