package main

import (
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/tabular"
)

// This file derives conversations from single questions. A right derivation says where each clause stands, so one can
// be taken out and asked afterwards, in the words that its author chose.

// Of how many questions one is cut in two, one is asked after another, and one is asked of another database.
const followUpShare, afreshShare, elsewhereShare = 2, 5, 5

// addTurns gives each Spider database its derived examples.
func (t *trainer) addTurns() {
	for i, db := range t.dbs {
		rng := rand.New(rand.NewPCG(t.seed, uint64(i)))
		singles := slices.DeleteFunc(slices.Clone(db.examples), func(x *example) bool { return x.sets&asked == 0 })
		other := t.dbs[(i+folds*(1+rng.IntN(3)))%len(t.dbs)]
		for n, x := range singles {
			derived := func(kind set, before, question string) {
				db.examples = append(db.examples, &example{db: db, sets: kind, before: before, question: question, answer: x.answer})
			}
			if turns := x.cuts(rng); len(turns) > 0 && n%followUpShare == 0 && x.query != nil && !db.isLarge() {
				turn := turns[rng.IntN(len(turns))]
				derived(followUp, turn[0], turn[1])
			}
			if turns := x.steps(); len(turns) > 0 && n%followUpShare == 1 && !db.isLarge() {
				turn := turns[rng.IntN(len(turns))]
				derived(followUp, turn[0], turn[1])
			}
			if n%afreshShare == 1 {
				derived(afresh, singles[rng.IntN(len(singles))].question, x.question)
			}
			if n%elsewhereShare == 0 && len(other.examples) > 0 && other.examples[0].sets&asked != 0 && other != db {
				other.examples = append(other.examples, &example{db: other, sets: elsewhere, question: x.question, answer: &answer{}})
			}
		}
	}
	t.index()
}

// cuts returns ways to ask an example as two questions.
func (x *example) cuts(rng *rand.Rand) (turns [][2]string) {
	q, spans := x.question, x.spans
	if len(spans) == 0 || strings.ContainsAny(strings.TrimRight(q, ".?! "), ".?") {
		return nil
	}
	add := func(before, words string, frames ...string) {
		turns = append(turns, [2]string{before, strings.Replace(frames[rng.IntN(len(frames))], "…", strings.TrimSpace(words), 1)})
	}
	closed := func(s tabular.Span) int { // where a span ends, with its closing quotation mark
		return s.End + len(q[s.End:]) - len(strings.TrimLeft(q[s.End:], `"'’”`))
	}
	without := func(from, to tabular.Span) string { return q[:from.Lead] + q[closed(to):] }
	last := spans[len(spans)-1]
	tail := strings.TrimLeft(q[last.Lead:closed(last)], `, "'’”`)
	switch kind := last.Kind; {
	case len(spans) < 2 || last.Lead == 0:
	case kind >= meaning.Implied && kind <= meaning.Alternative && kind != meaning.Bound, kind == meaning.Top, kind == meaning.TopGroup:
		lead, rest, _ := strings.Cut(strings.TrimPrefix(tail, "and "), " ")
		if lead == "who" || lead == "that" || lead == "which" {
			add(without(last, last), rest, "Which of those …?", "Which of them …?", "Of these, which ones …?", "Only those that …", "Which one …?", "What about those that …?")
		} else {
			add(without(last, last), lead+" "+rest, "Only those …", "What about the ones …?", "Just the ones …", "Show only those …", "How about those …?", "Which of them are …?")
		}
	case kind == meaning.Sorting || kind == meaning.Direction:
		from := last
		if before := spans[len(spans)-2]; len(spans) > 2 && (before.Kind == meaning.Sorting || before.Kind == meaning.Direction) {
			from = before
		}
		add(without(from, last), strings.TrimLeft(q[from.Lead:last.End], ", "), "Show them …", "…", "List those …", "Now show the result …")
	case kind == meaning.Grouping && spans[0].Kind.IsFigure():
		add(without(last, last), tail, "…", "What about …?", "Show that …")
	}

	shown := slices.IndexFunc(spans, func(s tabular.Span) bool { return !s.Kind.IsShown() })
	if shown > 0 && spans[shown].Kind == meaning.TableMention {
		columns, things := q[spans[0].Start:spans[shown-1].End], q[spans[shown].Start:]
		add([]string{"Show all the ", "Which are the ", "How many "}[rng.IntN(3)]+things, columns,
			"What are their …?", "Show their …", "Just the …", "Give me only their …", "What is its …?", "What is the … of those?", "What about their …?")
		if shown > 1 {
			added := spans[shown-1]
			add(without(added, added), q[added.Start:added.End], "Also show their …", "And the … too", "Include the … as well", "Also give the …", "Add their …")
		}
	}
	if first := spans[0]; first.Kind == meaning.Counting && strings.HasPrefix(strings.ToLower(q), "how many") && !slices.ContainsFunc(spans, func(s tabular.Span) bool { return s.Kind == meaning.Grouping }) {
		add("Which"+q[len("how many"):], "", "How many are there?", "How many is that?", "Count them.", "How many of them are there?", "What is the number of those?")
	}
	if c := x.value.Column; c != nil && x.typed != "" {
		if at := slices.IndexFunc(c.Samples, func(sample string) bool { return !strings.EqualFold(sample, x.typed) && len(sample) < 30 }); at >= 0 {
			add(strings.Replace(q, x.typed, c.Samples[at], 1), x.typed, "What about …?", "And …?", "How about …?", "… instead", "What about for …?")
		}
	}
	for _, pair := range [][2]string{{"highest", "lowest"}, {"largest", "smallest"}, {"most", "least"}, {"maximum", "minimum"}, {"oldest", "youngest"}, {"average", "total"}} {
		for side, word := range pair {
			if strings.Count(q, " "+word+" ") == 1 && !strings.Contains(q, pair[1-side]) && !strings.Contains(q, "at "+word) && !strings.Contains(q, "than") {
				add(strings.Replace(q, " "+word+" ", " "+pair[1-side]+" ", 1), word, "What about the …?", "And the …?", "The … instead", "How about the …?")
			}
		}
	}
	return turns
}
