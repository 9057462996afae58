package main

import (
	"cmp"
	"fmt"
	"io"
	"math/bits"
	"slices"
	"strings"
	"time"

	"github.com/denote-db/denote/nlu/internal/tabular"
)

// The ways in which an example can be lost, in the order in which they are tested.
const (
	notExpressible = "not expressible"
	notDerivable   = "not derivable"
	notAmong       = "not among the readings"
	notFirst       = "not first"
)

func (x *example) first() *tabular.Reading {
	if x.trial == nil || len(x.trial.Readings) == 0 {
		return nil
	}
	return x.trial.Readings[0]
}

// loss returns why an example is wrong, or "".
func (x *example) loss() string {
	switch {
	case x.verdictOn(x.first()).right:
		return ""
	case slices.ContainsFunc(x.trial.right, func(r *tabular.Reading) bool { return x.verdictOn(r).right }):
		return notFirst
	case x.sql != "" && !x.isExpressible():
		return notExpressible
	case x.draws == nil:
		return notDerivable
	}
	return notAmong
}

func report(w io.Writer, name string, examples []*example) {
	if len(examples) == 0 {
		return
	}
	share := func(test func(*example) bool) float64 {
		n := 0
		for _, x := range examples {
			if test(x) {
				n++
			}
		}
		return 100 * float64(n) / float64(len(examples))
	}
	_, _ = fmt.Fprintf(w, "%s, %d questions: right %.1f, strict %.1f; generative alone %.1f, with the linear model %.1f\n  lost:", name, len(examples),
		share(func(x *example) bool { return x.verdictOn(x.first()).right }), share(func(x *example) bool { return x.verdictOn(x.first()).strict }),
		share(func(x *example) bool { return x.verdictOn(x.trial.generative).right }), share(func(x *example) bool { return x.verdictOn(x.trial.sifted).right }))
	for _, loss := range []string{notExpressible, notDerivable, notAmong, notFirst} {
		_, _ = fmt.Fprintf(w, " %s %.1f;", loss, share(func(x *example) bool { return x.loss() == loss }))
	}
	examples = slices.Clone(examples)
	slices.SortStableFunc(examples, func(a, b *example) int { return cmp.Compare(b.trial.verdict.Confidence, a.trial.verdict.Confidence) })
	answered := share(func(x *example) bool { return x.trial.verdict.IsSure() })
	_, _ = fmt.Fprintf(w, "\n  answered %.1f, of which right %.1f; with a word unused %.1f", answered,
		100*share(func(x *example) bool { return x.trial.verdict.IsSure() && x.verdictOn(x.first()).right })/max(answered, 1e-9),
		share(func(x *example) bool { return len(x.trial.verdict.Unknown)+len(x.trial.verdict.Ignored) > 0 }))
	_, _ = fmt.Fprint(w, "\n  right among the surest:")
	for _, percent := range []int{25, 50, 60, 70} {
		right, n := 0, len(examples)*percent/100
		for _, x := range examples[:n] {
			if x.verdictOn(x.first()).right {
				right++
			}
		}
		_, _ = fmt.Fprintf(w, " %d%%: %.1f (from %.2f);", percent, 100*float64(right)/float64(max(1, n)), examples[n].trial.verdict.Confidence)
	}
	var times []time.Duration
	for _, x := range examples {
		times = append(times, x.trial.elapsed)
	}
	slices.Sort(times)
	_, _ = fmt.Fprintf(w, "\n  search: median %v, p99 %v; optimal %.1f\n", times[len(times)/2], times[len(times)*99/100], share(func(x *example) bool { return x.trial.Optimal }))
}

// writeErrors lists the examples that are wrong, for reading.
func writeErrors(w io.Writer, examples []*example) {
	for _, x := range examples {
		if x.failure != "" {
			_, _ = fmt.Fprintf(w, "#reply|%s\n", x.failure)
		}
		loss := x.loss()
		if v := x.trial.verdict; loss == "" && v.Confidence >= tabular.Sure && !v.IsSure() {
			loss = "right but unsure"
		} else if loss == "" || x.sets&declined != 0 && !v.IsSure() {
			continue
		}
		gold := ""
		if x.query != nil {
			gold = x.query.String()
		} else if x.gold != nil {
			gold = fmt.Sprint(x.gold.Rows[:min(3, len(x.gold.Rows))], " of ", x.db.view.Tables[0].Table.Columns[0].Name)
			for _, c := range x.db.view.Columns[1:] {
				gold += fmt.Sprintf(", %s (%s)", c.Name, c.Role())
			}
		}
		for _, at := range slices.Concat(x.trial.verdict.Unknown, x.trial.verdict.Ignored) {
			gold += " !" + x.trial.Words[at].Text
		}
		_, _ = fmt.Fprintf(w, "#%s|%s|%.2f|%s| %s\n  gold %s\n", setNames[bits.TrailingZeros16(uint16(x.sets))], loss, x.trial.verdict.Confidence, x.db.Name, strings.TrimPrefix(x.before+" // "+x.question, " // "), gold)
		if r := x.first(); r != nil {
			_, _ = fmt.Fprintf(w, "  got  %s\n  how  %s\n", r.Text, x.trial.Explain(r))
		}
		if loss == notFirst && x.trial.right[0].Parse != nil {
			_, _ = fmt.Fprintf(w, "  want %s\n", x.trial.Explain(x.trial.right[0]))
		}
	}
}
