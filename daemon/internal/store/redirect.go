package store

import (
	"context"
	"io/fs"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/catalog"
	"github.com/denote-db/denote/daemon/internal/domain"
	"github.com/denote-db/denote/daemon/internal/statement"
	"github.com/denote-db/denote/kb"
)

const (
	questionsCompared = 300              // example questions, which are searched for the nearest
	trialTime         = 10 * time.Second // for loading another domain and parsing a question there
)

// Redirect adds to the advice of a reply that is not answered where to go instead: to another domain, or to other
// questions of this one.
func (ds *Domains) Redirect(ctx context.Context, name string, reply *client.Reply) error {
	if reply.Status == client.Answered || reply.Status == client.Failed {
		return nil
	}
	if other := ds.bestAcquainted(name, slices.Concat(reply.UnknownWords, reply.IgnoredWords)); other != "" {
		trial, cancel := context.WithTimeout(ctx, trialTime)
		defer cancel()
		// A domain that cannot be loaded says so when it is used.
		if snapshot, err := ds.Snapshot(trial, other); err == nil && snapshot.Fits(trial, reply.Question) {
			reply.Advice.Domain, reply.Advice.Command = other, domain.CommandIn(other, "ask", reply.Question)
			reply.Suggestions = nil // the words need no teaching
			return nil
		}
	}
	if !reply.Declined && reply.Status != client.NotUnderstood {
		return nil
	}
	questions, err := ds.Questions(ctx, name, questionsCompared)
	reply.Advice.Questions = domain.NearestQuestions(reply.Question, questions)
	return err
}

// bestAcquainted returns the other domain that knows most of some words, or "" if none knows half. It loads no model.
func (ds *Domains) bestAcquainted(except string, words []string) (best string) {
	infos, err := infosOf(ds.state.catalog)
	if err != nil || len(words) == 0 {
		return ""
	}
	most := (len(words) - 1) / 2
	for _, info := range withBuiltin(infos) {
		if info.Name == except {
			continue
		}
		knows, known := ds.vocabulary(info), 0
		for _, word := range words {
			if slices.ContainsFunc(ds.spellings(word), knows) {
				known++
			}
		}
		if known > most {
			best, most = info.Name, known
		}
	}
	return best
}

// spellings returns a word and its roots.
func (ds *Domains) spellings(word string) []string {
	spellings := []string{word}
	for _, analysis := range ds.state.morphology.Load().lexicon.Analyze(word) {
		spellings = append(spellings, analysis.Root)
	}
	return spellings
}

// vocabulary returns a test of whether a domain has a word in its lexicon, its predicates or its names.
func (ds *Domains) vocabulary(info catalog.Info) func(word string) bool {
	if info.Generation == 0 {
		return ds.shippedWords()
	}
	base, err := ds.directory.facts.Open(kb.Generation(info.Generation))
	if err != nil {
		return func(string) bool { return false }
	}
	predicates := map[string]bool{}
	for _, p := range base.Predicates() {
		addWords(predicates, p.Name)
	}
	return func(word string) bool {
		names, beginsOne := base.Named(word)
		entries, _ := lookup{ds.state, info.Name}.About(catalog.Word, statement.PhraseSubject(word)) // a failure finds none
		return predicates[word] || beginsOne || len(names) > 0 || len(entries) > 0
	}
}

// shippedWords is the vocabulary of the built-in domain before it is made.
func (ds *Domains) shippedWords() func(word string) bool {
	words := map[string]bool{}
	for _, file := range []string{"lexicon.pl", "facts.pl"} {
		text, _ := fs.ReadFile(ds.loader.builtin, file) // a missing file has no words
		addWords(words, string(text))
	}
	return func(word string) bool { return words[word] }
}

func addWords(set map[string]bool, text string) {
	for word := range strings.FieldsFuncSeq(strings.ToLower(text), func(r rune) bool { return !unicode.IsLetter(r) }) {
		set[word] = true
	}
}
