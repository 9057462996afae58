package render

import (
	"cmp"
	"fmt"

	"github.com/denote-db/denote/client"
)

// Mistakes lists the examples whose best reading was not the gold form.
func (p *Printer) Mistakes(r *client.EvalReport) {
	for _, m := range r.Mistakes {
		verdict, rank := "wrong answer", fmt.Sprintf("gold is not among the %d best", r.K)
		if m.AnswerCorrect {
			verdict = "right answer"
		}
		if m.GoldRank > 0 {
			rank = fmt.Sprintf("gold is reading %d", m.GoldRank)
		}
		p.styled(bold, m.Question)
		p.Linef("  gold: %s", m.Gold)
		p.Linef("  got:  %s", cmp.Or(m.Got, "no reading"))
		p.styled(dim, "  "+verdict+"; "+rank)
		p.Blank()
	}
}

// Scores prints the figures of an evaluation.
func (p *Printer) Scores(r *client.EvalReport) {
	row := func(name string, part, whole int) []string {
		return []string{name, fmt.Sprintf("%6s", share(part, whole)), comma(part) + " of " + comma(whole)}
	}
	rows := [][]string{
		row("Parsed", r.Parsed, r.Total),
		row("Form precision", r.FormsCorrect, r.Parsed),
		row("Form recall", r.FormsCorrect, r.Total),
		{"Form F1", fmt.Sprintf("%6s", percent(r.F1))},
		row("Answers right", r.AnswersCorrect, r.Total),
		row(fmt.Sprintf("Gold among %d best", r.K), r.GoldInBest, r.Total),
		row("Answered, not unsure", r.Answered, r.Total),
		row("Right when answered", r.AnsweredRight, r.Answered),
		row("Proved optimal", r.Optimal, r.Total),
	}
	if r.Trained > 0 {
		rows = append(rows, row("Derived in training", r.Derived, r.Trained))
	}
	p.Table("", rows)
	p.Blank()
	p.Linef("Latency: mean %s, median %s, p99 %s, max %s", duration(r.Latency.MeanMS),
		duration(r.Latency.MedianMS), duration(r.Latency.P99MS), duration(r.Latency.MaxMS))
}
