package grammar

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/denote-db/denote/morph"
)

// ruleLine is a production as written, before its optional items and variables are expanded.
type ruleLine struct {
	line   int
	fields []string
}

type parser struct {
	g         *Grammar
	variables map[string][]string
	phrases   map[string]*Phrase
	classes   map[string]*Class
	lastClass *Class
	rules     []ruleLine
}

// Parse compiles a grammar. The first phrase declared is the start symbol. An error names the file and line.
func Parse(file, source string) (*Grammar, error) {
	p := parser{
		g:         &Grammar{listed: map[string][]ListedWord{}, function: map[string]bool{}},
		variables: map[string][]string{}, phrases: map[string]*Phrase{}, classes: map[string]*Class{},
	}
	digest := sha256.New()
	for i, line := range strings.Split(strings.TrimPrefix(source, "\ufeff"), "\n") {
		line, _, _ = strings.Cut(line, "#")
		fields := strings.Fields(line)
		if len(fields) == 0 {
			continue
		}
		_, _ = fmt.Fprintln(digest, fields) // a hash never fails to write
		if err := p.declare(i+1, fields); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", file, i+1, err)
		}
	}
	p.g.Fingerprint = hex.EncodeToString(digest.Sum(nil)[:8])
	c := newCompiler(&p)
	for _, rule := range p.rules {
		if err := c.addLine(rule.fields); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", file, rule.line, err)
		}
	}
	if err := c.finish(); err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	return p.g, nil
}

func (p *parser) declare(line int, fields []string) error {
	switch {
	case len(fields) > 2 && slices.Contains(arrows, fields[1]):
		p.rules = append(p.rules, ruleLine{line, fields})
		return nil
	case len(fields) > 3 && fields[0] == "variable" && fields[2] == "=":
		return p.declareVariable(fields[1], fields[3:])
	case len(fields) > 1 && fields[0] == "phrase":
		return p.declarePhrase(fields[1], fields[2:])
	case len(fields) > 1 && (fields[0] == "class" || fields[0] == "open"):
		return p.declareClass(fields[1], fields[0] == "open", fields[2:])
	case p.lastClass != nil && fields[0] == "|":
		p.addWords(p.lastClass, "", fields[1:])
		return nil
	case p.lastClass != nil && len(fields) > 2 && fields[1] == "=":
		p.addWords(p.lastClass, fields[0], fields[2:])
		return nil
	}
	return errors.New("expected a rule, or a variable, phrase, class or open declaration")
}

func (p *parser) declareVariable(name string, values []string) error {
	for i, value := range values {
		if !slices.Contains(formNames, value) || slices.Contains(values[:i], value) {
			return fmt.Errorf("%s is repeated, or is none of the forms%s", value, strings.Join(formNames, " "))
		}
	}
	if slices.Contains(formNames, name) {
		return fmt.Errorf("the variable %s has the name of a form", name)
	}
	p.variables[name] = values
	return nil
}

func (p *parser) claim(name string) error {
	if p.phrases[name] != nil || p.classes[name] != nil {
		return fmt.Errorf("%s is declared twice", name)
	}
	return nil
}

func (p *parser) declarePhrase(name string, options []string) error {
	if err := p.claim(name); err != nil {
		return err
	}
	phrase := &Phrase{Index: len(p.g.Phrases), Name: name}
	for _, option := range options {
		if i := slices.Index(featureNames, option); i >= 0 {
			phrase.Features = append(phrase.Features, Feature(i))
		} else if option == "numbered" {
			phrase.Numbered = true
		} else if option == "indefinite" {
			phrase.Indefinite = true
		} else if option != "by" {
			return fmt.Errorf("unknown feature %q; the features are %s", option, strings.Join(featureNames, ", "))
		}
	}
	p.phrases[name], p.g.Phrases = phrase, append(p.g.Phrases, phrase)
	return nil
}

func (p *parser) declareClass(name string, open bool, options []string) error {
	if err := p.claim(name); err != nil {
		return err
	}
	class := p.newClass(name)
	class.Open, p.lastClass = open, class
	for i, option := range options {
		switch view := slices.Index(viewNames, option); {
		case option == "=":
			p.addWords(class, "", options[i+1:])
			return nil
		case view >= 0:
			class.View = View(view)
		case option == "noun" || option == "verb" || option == "adj":
			class.POS = morph.POS(option)
		case option == "any":
			class.Any, class.Words[""] = true, nil
		case option == "flexible":
			class.Flexible = true
		case option == "negative":
			class.Negative = true
		case option == "universal":
			class.Universal = true
		case option == "measure":
			class.Measure = true
		case option == "distributive":
			class.Distributive = true
		case option == "function" || option == "vital":
			class.Function, class.Vital = true, option == "vital"
		case option != "by":
			return fmt.Errorf("unknown option %q of class %s", option, name)
		}
	}
	return nil
}

func (p *parser) newClass(name string) *Class {
	class := &Class{Index: len(p.g.Classes), Name: name, Words: map[string][]Word{}}
	p.classes[name], p.g.Classes = class, append(p.g.Classes, class)
	return class
}

// literal returns the class of a quoted function word.
func (p *parser) literal(quoted string) *Class {
	if p.classes[quoted] == nil {
		class := p.newClass(quoted)
		class.Function = true
		p.addWords(class, "", []string{strings.Trim(quoted, `"`)})
	}
	return p.classes[quoted]
}

func (p *parser) addWords(class *Class, key string, fields []string) {
	for text := range strings.SplitSeq(strings.Join(fields, " "), " | ") {
		word := Word(strings.Split(text, "/"))
		class.Words[key] = append(class.Words[key], word)
		for form, spelling := range word {
			tokens := strings.Fields(spelling)
			if len(tokens) == 0 {
				continue
			}
			same := func(w ListedWord) bool { return w.Class == class && w.Word[0] == word[0] && w.Form == form }
			if !slices.ContainsFunc(p.g.listed[tokens[0]], same) {
				p.g.listed[tokens[0]] = append(p.g.listed[tokens[0]], ListedWord{class, word, form, tokens})
			}
			if class.Function && len(tokens) == 1 {
				p.g.function[spelling] = p.g.function[spelling] || class.Vital
			}
		}
	}
}
