package domain

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/nlu"
	"github.com/denote-db/denote/present"
)

const (
	maxChoices = 3
	// closeShare is the least probability of a reading, as a share of the best one's, for the two to be close.
	closeShare = 0.25
	choiceRows = 100 // by which the answers of two readings are compared
)

// choices returns the close readings whose answers differ, if there are several.
func (s *Snapshot) choices(ctx context.Context, readings []nlu.Reading) (choices []client.Choice) {
	var answers []*present.Answer
	var parts [][]nlu.Part
	var wordings, headings []string
	for _, r := range readings {
		if len(choices) == maxChoices || len(readings) < 2 || min(r.Probability, readings[1].Probability) < closeShare*readings[0].Probability {
			break
		}
		answer, err := s.answer(ctx, r.Form, client.TableRequest{Limit: choiceRows})
		if err == nil && !slices.ContainsFunc(answers, func(other *present.Answer) bool { return looksSame(answer, other) }) {
			answers, choices = append(answers, answer), append(choices, client.Choice{Reading: wireReading(r, answer, nil)})
			parts, wordings, headings = append(parts, r.Parts), append(wordings, strings.TrimRight(r.English, "?.")), append(headings, headingsOf(answer.Table))
		}
	}
	if len(choices) < 2 {
		return nil
	}
	told := differingParts(parts)
	if told == nil {
		told = differences(wordings)
	}
	if told == nil {
		told = differences(headings)
	}
	for i := range choices {
		if choices[i].Difference = cmp.Or(choices[i].English, choices[i].Form); told != nil {
			choices[i].Difference = told[i]
		}
	}
	return choices
}

// looksSame reports whether two answers have the same values, or show the same table once their context is added.
func looksSame(a, b *present.Answer) bool {
	aRows, bRows := rowTexts(a.Table), rowTexts(b.Table)
	if headingsOf(a.Table) != headingsOf(b.Table) { // the order of the rows follows that of the columns
		slices.Sort(aRows)
		slices.Sort(bRows)
	}
	return a.Omitted == b.Omitted && (slices.Equal(a.Values, b.Values) || slices.Equal(aRows, bRows))
}

// rowTexts spells each row of a table in a way that does not depend on the order of the columns.
func rowTexts(t client.Table) (texts []string) {
	_, rows := present.Flatten(t)
	for _, row := range rows {
		cells := make([]string, len(row))
		for i, cell := range row {
			cells[i] = cell.String()
		}
		slices.Sort(cells)
		texts = append(texts, strings.Join(cells, "\x00"))
	}
	return texts
}

// differingParts tells readings apart by the parts that they do not all have. It returns nil unless that does.
func differingParts(readings [][]nlu.Part) []string {
	own := make([][]nlu.Part, len(readings))
	for i, parts := range readings {
		if len(parts) == 0 {
			return nil
		}
		own[i] = slices.DeleteFunc(slices.Clone(parts), func(part nlu.Part) bool {
			return !slices.ContainsFunc(readings, func(other []nlu.Part) bool {
				return !slices.ContainsFunc(other, func(p nlu.Part) bool { return p.Text == part.Text })
			})
		})
	}
	told := make([]string, len(readings))
	for i, parts := range own {
		if told[i] = joinParts(parts); len(parts) > 0 {
			continue
		}
		if fuller := slices.IndexFunc(own, func(other []nlu.Part) bool { return len(other) > 0 }); fuller >= 0 {
			told[i] = `without "` + joinParts(own[fuller]) + `"`
		}
	}
	if !allDiffer(told) {
		return nil
	}
	return told
}

func joinParts(parts []nlu.Part) string {
	texts := make([]string, len(parts))
	for i, part := range parts {
		texts[i] = part.Text
	}
	return strings.Join(texts, ", ")
}

func allDiffer(texts []string) bool {
	return !slices.Contains(texts, "") && len(slices.Compact(slices.Sorted(slices.Values(texts)))) == len(texts)
}

func headingsOf(t client.Table) string {
	columns, _ := present.Flatten(t)
	names := make([]string, len(columns))
	for i, c := range columns {
		names[i] = c.Name
	}
	return strings.Join(names, " and ")
}

// differences cuts from texts the words with which all begin and end, leaving at least two of each where it has them.
// It returns nil unless the texts all differ.
func differences(texts []string) []string {
	if !allDiffer(texts) {
		return nil
	}
	split := make([][]string, len(texts))
	for i, text := range texts {
		split[i] = strings.Fields(text)
	}
	share := func(word func([]string) string) bool {
		return !slices.ContainsFunc(split, func(s []string) bool { return len(s) <= 2 || word(s) != word(split[0]) })
	}
	for share(func(s []string) string { return s[0] }) {
		for i, s := range split {
			split[i] = s[1:]
		}
	}
	for share(func(s []string) string { return s[len(s)-1] }) {
		for i, s := range split {
			split[i] = s[:len(s)-1]
		}
	}
	told := make([]string, len(texts))
	for i, s := range split {
		told[i] = strings.Join(s, " ")
	}
	return told
}
