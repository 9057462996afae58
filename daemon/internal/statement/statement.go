// Package statement converts between what kb and nlu work with and the text that the catalog stores.
package statement

import (
	"fmt"
	"strings"

	"github.com/denote-db/denote/daemon/internal/catalog"
	"github.com/denote-db/denote/daemon/internal/errkind"
	"github.com/denote-db/denote/internal/words"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu"
)

func about(kind catalog.Kind, subject, text string) catalog.Statement {
	return catalog.Statement{Kind: kind, Subject: catalog.SubjectOf(subject), Text: text}
}

// OfFact returns the statement of a fact, whose subject is the whole of it.
func OfFact(fact kb.Term) catalog.Statement {
	text := fact.String()
	return about(catalog.Fact, text, text)
}

// OfRule returns the statement of a rule, whose subject is its predicate.
func OfRule(rule kb.Term) catalog.Statement {
	return about(catalog.Rule, Head(rule).Name, rule.String())
}

// OfWord returns the statement of a lexicon entry, whose subject is its phrase.
func OfWord(e nlu.Entry) catalog.Statement {
	return about(catalog.Word, words.Key(e.Phrase), e.Term().String())
}

// OfExample returns the statement of an example, whose subject is its question. Whether it was taught is for
// the statement's mark to say.
func OfExample(x nlu.Example) catalog.Statement {
	x.Taught = false
	return about(catalog.Example, words.Key(x.Question), x.Term().String())
}

// OfTypes returns a statement for each declaration.
func OfTypes(types *kb.Types) (statements []catalog.Statement) {
	for line := range strings.Lines(types.String()) {
		line = strings.TrimSpace(line)
		statements = append(statements, about(catalog.Type, line, line))
	}
	return statements
}

// PhraseSubject returns the subject of the words with a phrase, or of the examples with a question.
func PhraseSubject(text string) catalog.Subject { return catalog.SubjectOf(words.Key(text)) }

// Head returns the head of a rule, or a fact itself.
func Head(clause kb.Term) kb.Term {
	if clause.Is(":-", 2) {
		return clause.Args[0]
	}
	return clause
}

// Of returns the statement of a term of a known kind. A type declaration is an atom. It is not ok for a line
// of the paper's lexicons that adds nothing.
func Of(kind catalog.Kind, term kb.Term) (s catalog.Statement, ok bool, err error) {
	switch kind {
	case catalog.Type:
		return about(kind, term.Name, term.Name), true, nil
	case catalog.Word:
		entry, ok, err := nlu.ReadEntry(term)
		return OfWord(entry), ok && err == nil, err
	case catalog.Example:
		example, err := nlu.ReadExample(term)
		if s = OfExample(example); example.Taught {
			s.Mark = catalog.Taught
		}
		return s, err == nil, err
	}
	if head := Head(term); head.Kind != kb.KindAtom && head.Kind != kb.KindCompound {
		return s, false, fmt.Errorf("%s is not a %s: it must start with a predicate, as in city(austin)", term, kind)
	}
	if kind == catalog.Rule {
		return OfRule(term), true, nil
	}
	if term.Is(":-", 2) {
		return s, false, fmt.Errorf("%s is a rule, not a fact", term)
	}
	return OfFact(term), true, nil
}

// Term reads a stored statement back. A type declaration is an atom.
func Term(s catalog.Statement) (kb.Term, error) {
	if s.Kind == catalog.Type {
		return kb.Atom(s.Text), nil
	}
	term, err := kb.ParseTerm(s.Text)
	return term, unreadable(s, err)
}

// FromText rebuilds a statement, subject included, from its kind and its stored text.
func FromText(kind catalog.Kind, text string) (catalog.Statement, error) {
	s := catalog.Statement{Kind: kind, Text: text}
	term, err := Term(s)
	if err != nil {
		return s, err
	}
	rebuilt, _, err := Of(kind, term)
	return rebuilt, unreadable(s, err)
}

// Word reads a stored lexicon entry back.
func Word(s catalog.Statement) (nlu.Entry, error) {
	term, err := Term(s)
	if err != nil {
		return nlu.Entry{}, err
	}
	entry, _, err := nlu.ReadEntry(term)
	return entry, unreadable(s, err)
}

// Example reads a stored example back.
func Example(s catalog.Statement) (nlu.Example, error) {
	term, err := Term(s)
	if err != nil {
		return nlu.Example{}, err
	}
	example, err := nlu.ReadExample(term)
	example.Taught = s.Mark == catalog.Taught
	return example, unreadable(s, err)
}

// Types returns the declarations that are in force among statements.
func Types(statements []catalog.Statement) (*kb.Types, error) {
	var text strings.Builder
	for _, s := range statements {
		if s.Kind == catalog.Type && s.InForce() {
			text.WriteString(s.Text + "\n")
		}
	}
	return kb.ReadTypes("types", strings.NewReader(text.String()))
}

// Signature returns the signature that a type statement declares, if it declares one.
func Signature(s catalog.Statement) (kb.Signature, bool) {
	types, err := kb.ReadTypes("types", strings.NewReader(s.Text))
	if err != nil || len(types.Signatures()) == 0 {
		return kb.Signature{}, false
	}
	return types.Signatures()[0], true
}

func unreadable(s catalog.Statement, err error) error {
	if err == nil {
		return nil
	}
	return errkind.Storage("the stored %s %.80q cannot be read: %v", s.Kind, s.Text, err)
}

// Same reports whether two statements say one thing, whatever their letter case, variable names and order of goals.
func Same(a, b catalog.Statement) bool {
	if a.Kind != b.Kind || a.Subject != b.Subject {
		return false
	}
	if a.Text == b.Text {
		return true
	}
	switch a.Kind {
	case catalog.Rule:
		x, errA := Term(a)
		y, errB := Term(b)
		return errA == nil && errB == nil && kb.SameForm(x, y)
	case catalog.Word:
		x, errA := Word(a)
		y, errB := Word(b)
		return errA == nil && errB == nil && x.POS == y.POS && x.Meaning.Equal(y.Meaning)
	case catalog.Example:
		x, errA := Example(a)
		y, errB := Example(b)
		return errA == nil && errB == nil && kb.SameForm(x.Form, y.Form)
	}
	return false
}
