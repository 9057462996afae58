package domain

import (
	"slices"
	"strings"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/internal/words"
)

const (
	maxCompletions    = 8
	maxCompletedWords = 4 // the longest beginning of a name that is finished
)

// Complete finishes the last words of a question with the names of tables, columns and values.
func (s *Snapshot) Complete(typed string) ([]client.Completion, error) {
	completions := []client.Completion{}
	if strings.TrimSpace(typed) == "" {
		return completions, nil
	}
	if err := checkQuestion(typed); err != nil {
		return nil, err
	}
	headings := s.headings()
	for _, start := range lastWords(typed) {
		key := words.Key(typed[start:])
		if key == "" {
			continue
		}
		if strings.HasSuffix(typed, " ") {
			key += " "
		}
		for _, c := range slices.Concat(headings, s.valuesStartingWith(key)) {
			finished := words.Key(c.Text)
			c.Text = typed[:start] + c.Text
			isListed := slices.ContainsFunc(completions, func(other client.Completion) bool { return strings.EqualFold(other.Text, c.Text) })
			if strings.HasPrefix(finished, key) && finished != key && !isListed && len(completions) < maxCompletions {
				completions = append(completions, c)
			}
		}
		if len(completions) > 0 {
			break
		}
	}
	return completions, nil
}

// lastWords returns where the last few words of a text start, in order.
func lastWords(text string) (starts []int) {
	for i := range len(text) {
		if text[i] != ' ' && (i == 0 || text[i-1] == ' ') {
			starts = append(starts, i)
		}
	}
	return starts[max(0, len(starts)-maxCompletedWords):]
}

var spaceOut = strings.NewReplacer("_", " ")

// headings returns the names of the tables and columns, or else of the kinds of thing and their measures.
func (s *Snapshot) headings() (names []client.Completion) {
	if s.World.Tables != nil {
		for _, t := range s.World.Tables.Tables {
			names = append(names, client.Completion{Text: spaceOut.Replace(t.Name), Role: "table"})
			for _, c := range t.Columns {
				names = append(names, client.Completion{Text: spaceOut.Replace(c.Name), Role: "column", Meaning: t.Name})
			}
		}
		return names
	}
	for _, signature := range s.World.Types.Signatures() {
		c := client.Completion{Text: spaceOut.Replace(signature.Pred), Role: "table"}
		if len(signature.Args) > 1 {
			c.Role, c.Meaning = "column", spaceOut.Replace(signature.Args[0])
		}
		if !slices.ContainsFunc(strings.Fields(c.Text), func(word string) bool { return !s.World.Morphology.IsWord(word) }) {
			names = append(names, c)
		}
	}
	return names
}

func (s *Snapshot) valuesStartingWith(prefix string) (values []client.Completion) {
	keys := s.World.Facts.NameKeys(prefix, 8*maxCompletions)
	slices.SortStableFunc(keys, func(a, b string) int { return len(a) - len(b) })
	for _, key := range keys {
		names, _ := s.World.Facts.Named(key)
		// A thing's other names, such as "austin tx", have no spelling to show.
		for _, name := range names[:min(len(names), 1)] {
			if label := s.World.Facts.Label(name.Entity); words.Key(label) == key {
				values = append(values, client.Completion{Text: label, Role: "value", Meaning: spaceOut.Replace(name.Type)})
			}
		}
		if len(values) > maxCompletions {
			break
		}
	}
	return values
}
