package nlu

import (
	"fmt"
	"slices"
	"strings"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/lattice"
	"github.com/denote-db/denote/nlu/internal/lexicon"
)

// Entry is a line of a lexicon: word(POS, Phrase, Meaning).
type Entry struct {
	POS, Phrase string
	Meaning     kb.Term
}

// Term returns the entry as ReadEntry reads it.
func (e Entry) Term() kb.Term {
	return kb.Compound("word", kb.Atom(e.POS), kb.Atom(e.Phrase), e.Meaning)
}

// ReadEntry reads word/3, or parse/3 of the paper's lexicons. ok is false for a line of the latter that the grammar
// or the facts cover already.
func ReadEntry(t kb.Term) (e Entry, ok bool, err error) {
	if !t.Is("word", 3) && !t.Is("parse", 3) {
		return e, false, fmt.Errorf("expected word(PartOfSpeech, Phrase, Meaning), not %v", t)
	}
	e = Entry{POS: t.Args[0].Name, Phrase: text(t.Args[1]), Meaning: t.Args[2]}
	switch {
	case e.Phrase == "":
		return e, false, fmt.Errorf("the phrase of %v is empty", t)
	case t.Name == "word" && !slices.Contains(lexicon.PartsOfSpeech, e.POS):
		return e, false, fmt.Errorf("%v is no part of speech; they are %s", t.Args[0], strings.Join(lexicon.PartsOfSpeech, ", "))
	case t.Name == "word":
		return e, true, nil
	case e.POS == "N_CONSTANT":
		e.POS = lexicon.Name
		return e, true, nil
	case e.POS == "ADJ":
		e.POS, e.Meaning = lexicon.Superlative, kb.Atom(e.Meaning.Name)
		return e, len(t.Args[2].Args) == 2, nil // those of three arguments are sum, most and fewest
	case e.POS == "N_CONSTANT_ARG2":
		return e, false, nil
	}
	return e, false, fmt.Errorf("%s is none of the paper's N_CONSTANT, N_CONSTANT_ARG2 and ADJ", e.POS)
}

// Example is a question with its form.
type Example struct {
	Question string
	Form     kb.Term
	// Taught marks a correction: the form wins for this wording, also with other names in it.
	Taught bool
}

// Term returns the example as ReadExample reads it.
func (e Example) Term() kb.Term {
	if e.Taught {
		return kb.Compound("taught", kb.Atom(e.Question), e.Form)
	}
	return kb.Compound("parse", kb.Atom(e.Question), e.Form)
}

// ReadExample reads parse(Question, Form) or taught(Question, Form). The question is a text or a list of words.
func ReadExample(t kb.Term) (Example, error) {
	if !t.Is("parse", 2) && !t.Is("taught", 2) {
		return Example{}, fmt.Errorf("expected parse(Question, Form), not %v", t)
	}
	e := Example{Question: text(t.Args[0]), Form: t.Args[1], Taught: t.Name == "taught"}
	if e.Question == "" || !e.Form.Is("answer", 2) && !e.Form.Is("table", 2) && !e.Form.Is("table", 3) {
		return Example{}, fmt.Errorf("an example needs a question and a form answer(Variable,Goal) or table(Columns,Goal), not %v", t)
	}
	return e, nil
}

// text returns an atom's text, or a list's items joined by spaces.
func text(t kb.Term) string {
	if t.Name != "[]" {
		return lattice.Text(t)
	}
	items := make([]string, len(t.Args))
	for i, item := range t.Args {
		if items[i] = item.String(); item.Kind == kb.KindAtom || item.Kind == kb.KindVar {
			items[i] = item.Name
		}
	}
	return strings.Join(items, " ")
}
