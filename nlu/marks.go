package nlu

import (
	"strings"

	"github.com/denote-db/denote/nlu/internal/chart"
	"github.com/denote-db/denote/nlu/internal/grammar"
	"github.com/denote-db/denote/nlu/internal/meaning"
)

// marks returns the words of a question that a turn's best reading ties to the data. A follow-up is parsed as a
// longer question, so each phrase is looked for in what was typed.
func (m *Model) marks(question string, t *turn) (marks []Mark) {
	from := 0
	t.best.Derivation.Walk(func(n *chart.Node) {
		if n.Match == nil || n.Match.Guess {
			return
		}
		mark, class := Mark{Role: "column"}, m.scores.Grammar.Symbols[n.Match.Terminal].Class
		switch shape := n.Meaning.Shape; {
		case n.Match.Constant != nil:
			mark.Role, mark.Meaning = "value", strings.ReplaceAll(m.schema.Sorts[n.Match.Constant.Shape.Sort].Name, "_", " ")
		case !class.Open:
			return
		case class.View == grammar.SymbolView || class.View == grammar.ScaleView:
			if mark.Meaning = m.symbolWords(shape.Symbol); shape.Lone == meaning.Property && shape.Head == m.schema.Sorts[shape.Sort].Class {
				mark.Role = "table"
			}
		}
		first, last := t.lattice.Tokens[n.Start].Raw, t.lattice.Tokens[n.End-1].Raw
		start := indexOfWord(question, first, from)
		if end := indexOfWord(question, last, max(start, from)); start >= 0 && end >= 0 && mark.Meaning != "" {
			mark.Start, mark.End, from = start, end+len(last), end+len(last)
			marks = append(marks, mark)
		}
	})
	return marks
}

// indexOfWord returns where a word first starts one in a text, from some place on; or -1.
func indexOfWord(text, word string, from int) int {
	for at := from; at < len(text); at++ {
		if strings.HasPrefix(text[at:], word) && (at == 0 || strings.ContainsRune(" \t,(\"", rune(text[at-1]))) {
			return at
		}
	}
	return -1
}
