package linker

import (
	"strings"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/meaning"
)

// linkFlags lets the name of a yes-or-no column say that it is yes: "remote employees"; and its opposite, that it is no.
func (k *linking) linkFlags() {
	for _, c := range k.candidates {
		if c.column == nil || c.column.Kind != kb.YesNoColumn || c.value != nil {
			continue
		}
		if c.value = meaning.OfLiteral(kb.Atom("yes"), c.column, meaning.Equal); c.start > 0 && k.tokens[c.start-1].Text == "non" {
			c.start, c.value = c.start-1, meaning.OfLiteral(kb.Atom("no"), c.column, meaning.Equal)
		}
		k.candidates = append(k.candidates, c)
	}
	for i, t := range k.tokens {
		for _, c := range k.db.Columns {
			if c.Kind == kb.YesNoColumn && (t.Text == "yes" || t.Text == "no") {
				k.tieValue(len(k.candidates), i, i+1, Same, 0, c, kb.Atom(t.Text), meaning.Equal)
			}
		}
		for _, form := range append(k.lemmas(t.Text), t.Text) {
			for _, denied := range typed().denials[form] {
				k.linkOpposite(i, denied)
			}
		}
		for _, prefix := range []string{"un", "non", "in"} {
			if rest, ok := strings.CutPrefix(t.Text, prefix); ok && len(rest) > 2 {
				k.linkOpposite(i, rest)
			}
		}
	}
}

// linkOpposite ties a word that denies another to a no, or to the empty cells of a column: "unpaid", "unassigned".
func (k *linking) linkOpposite(i int, denied string) {
	from := len(k.candidates)
	for _, p := range k.tiesOf(denied) {
		switch c := p.name.column; {
		case c == nil || p.tie != Same && p.tie != Inflected:
		case c.Kind == kb.YesNoColumn:
			k.tieValue(from, i, i+1, Inflected, 0, c, kb.Atom("no"), meaning.Equal)
		case c.Filled < c.Table.Rows && strings.HasPrefix(k.tokens[i].Text, "un") && k.partOfSpeech(denied) != "noun":
			k.tieValue(from, i, i+1, Inflected, 0, c, kb.Atom(""), meaning.Equal)
		}
	}
}
