package render

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/denote-db/denote/client"
)

// previewNames is how many names stand for the answer of a reading in a list.
const previewNames = 5

// Answer prints one name a line. Entities that share a name get their terms as well, to tell them apart.
func (p *Printer) Answer(values []client.Value, names []string) {
	uses := map[string]int{}
	for _, name := range names {
		uses[name]++
	}
	for i, name := range names {
		if uses[name] > 1 {
			name += "  " + values[i].String()
		}
		p.styled(bold, name)
	}
}

// Reply prints the answer to a question and how it was reached. It lists readings if the reply has several.
// It leaves the notes of a plain answer to the caller.
func (p *Printer) Reply(r *client.Reply) {
	if r.Description != nil {
		p.Description(r.Description)
		return
	}
	if r.Declined && len(r.Readings) == 0 && r.Derivation == nil {
		p.styled(yellow, "Not understood well enough to answer.")
		p.Caveats(r)
		p.advice(r.Advice)
		return
	}
	p.Verdict(r)
	if r.Status == client.Answered || r.Status == client.Unsure {
		p.Result(r.Table, r.Answer, r.Names)
		if len(r.Rows) == 0 && len(r.Names) == 0 || p.IsPlain(r.Table) && len(r.Names) == 0 {
			p.styled(bold, "(none)")
		}
		p.Blank()
	}
	if !p.IsPlain(r.Table) {
		p.Notes(r.Notes)
	}
	if r.English != "" {
		p.field(dim, "Understood", r.English)
	}
	if r.Form != "" {
		p.field(dim, "Form", r.Form)
		p.field(dim, "Confidence", confidence(r))
	}
	p.Caveats(r)
	p.SQL(r.SQL)
	if r.Derivation != nil {
		p.Blank()
		p.Tree(r.Derivation)
	}
	if len(r.Readings) > 1 {
		p.Blank()
		p.Readings(r.Readings)
	} else {
		p.advice(r.Advice)
	}
}

func (p *Printer) advice(a *client.Advice) {
	switch {
	case a == nil:
	case a.Domain != "":
		p.Blank()
		p.Linef("This question fits the domain %s: %s", a.Domain, a.Command)
	case len(a.Choices) > 0:
		p.Blank()
		p.styled(yellow, "It could mean:")
		var rows [][]string
		for i, c := range a.Choices {
			rows = append(rows, []string{fmt.Sprintf("%2d. %s", i+1, c.Difference), "→ " + preview(c.Reading)})
		}
		p.Table("", rows)
	case len(a.Questions) > 0:
		p.Blank()
		p.questions("You can ask:", a.Questions)
	}
}

// Verdict warns of a reply that is unsure or has no reading.
func (p *Printer) Verdict(r *client.Reply) {
	switch r.Status {
	case client.NotUnderstood:
		p.styled(yellow, "Not understood.")
	case client.Unsure:
		p.styled(yellow, "Not sure: this answer is only a guess.")
	}
}

// Caveats prints the words of a question that were not taken as typed, and the commands that would teach them.
func (p *Printer) Caveats(r *client.Reply) {
	for _, c := range r.Corrections {
		p.field(yellow, "Corrected", fmt.Sprintf(`"%s" to "%s"`, c.From, c.To))
	}
	if len(r.UnknownWords) > 0 {
		p.field(yellow, "Unknown", quoted(r.UnknownWords))
	}
	if len(r.IgnoredWords) > 0 {
		p.field(yellow, "Ignored", quoted(r.IgnoredWords))
	}
	for _, s := range r.Suggestions {
		switch {
		case s.Command != "":
			p.Linef(`If "%s" means %s, run: %s`, s.Word, s.Meaning, s.Command)
		case s.Type != "":
			p.Linef(`This domain has no %s named "%s".`, strings.ReplaceAll(s.Type, "_", " "), s.Word)
		}
	}
}

// Readings prints a numbered list of readings, each with its form and the start of its answer.
func (p *Printer) Readings(readings []client.Reading) {
	for i, r := range readings {
		p.Linef("%2d. %s  (%s)", i+1, cmp.Or(r.English, r.Form), wholePercent(r.Probability))
		if r.English != "" {
			p.styled(dim, "    "+r.Form)
		}
		p.Linef("    → %s", preview(r))
	}
}

func (p *Printer) field(s style, name, value string) {
	p.styled(s, fmt.Sprintf("%-11s %s", name+":", value))
}

func confidence(r *client.Reply) string {
	if !r.Optimal {
		return wholePercent(r.Confidence) + " (a limit stopped the search, so there may be a better reading)"
	}
	return wholePercent(r.Confidence)
}

// wholePercent rounds down, so that only certainty reads 100%.
func wholePercent(probability float64) string {
	if probability < 0.01 {
		return "<1%"
	}
	return fmt.Sprintf("%.0f%%", math.Floor(100*probability+1e-9))
}

func preview(r client.Reading) string {
	switch more := len(r.Names) - previewNames; {
	case r.Error != "":
		return "fails: " + r.Error
	case len(r.Names) == 0:
		return "(none)"
	case more > 0:
		return fmt.Sprintf("%s and %s more", strings.Join(r.Names[:previewNames], "; "), comma(more+r.Omitted))
	}
	return strings.Join(r.Names, "; ")
}
