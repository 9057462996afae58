package domain

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/denote-db/denote/daemon/internal/errkind"
	"github.com/denote-db/denote/internal/edit"
	"github.com/denote-db/denote/internal/words"
	"github.com/denote-db/denote/kb"
)

const (
	maxNearest    = 3    // suggestions in a message
	maxCandidates = 5000 // names compared with an unknown one
)

// typoLimit is the most edits by which a name is taken for a typing mistake, and not for a new name.
func typoLimit(name string) int { return min(len(name)/5, 1) + min(len(name)/12, 1) }

// within returns the few candidates that are at most limit edits from a word, the nearest first.
func within(limit int, word string, candidates []string) (near []string) {
	distances := map[string]int{}
	for _, candidate := range candidates {
		if _, seen := distances[candidate]; !seen {
			if distances[candidate] = edit.Distance(word, candidate, limit); distances[candidate] <= limit {
				near = append(near, candidate)
			}
		}
	}
	slices.SortFunc(near, func(a, b string) int { return cmp.Or(distances[a]-distances[b], strings.Compare(a, b)) })
	return near[:min(len(near), maxNearest)]
}

// nearPredicates returns, as name/arity, the known predicates whose names are within limit of name.
func nearPredicates(limit int, name string, known []kb.Predicate) (near []string) {
	names := make([]string, len(known))
	for i, p := range known {
		names[i] = p.Name
	}
	for _, name := range within(limit, name, names) {
		for _, p := range known {
			if p.Name == name {
				near = append(near, fmt.Sprintf("%s/%d", p.Name, p.Arity))
			}
		}
	}
	return near
}

// checkNotTypo refuses a new predicate that looks like a known one, misspelt or short of an argument.
func checkNotTypo(p kb.Predicate, known []kb.Predicate) error {
	if near := nearPredicates(typoLimit(p.Name), p.Name, known); len(near) > 0 {
		return errkind.Invalid("there is no predicate %s/%d; the nearest: %s. If it is meant to be new, teach it with --new",
			p.Name, p.Arity, strings.Join(near, ", "))
	}
	return nil
}

// withNearestPredicates adds to a refusal the known predicates nearest to an unknown one that it names.
func withNearestPredicates(refusal error, base *kb.Base, clause kb.Term) error {
	if !isRefusal(refusal) {
		return refusal
	}
	known := base.Predicates()
	for term := range subterms(clause) {
		p := kb.Predicate{Name: term.Name, Arity: len(term.Args)}
		if slices.ContainsFunc(known, func(k kb.Predicate) bool { return k.Name == p.Name }) || // kb lists the other arities
			!strings.Contains(refusal.Error(), fmt.Sprintf("unknown predicate %s/%d", p.Name, p.Arity)) {
			continue
		}
		if near := nearPredicates(1+len(p.Name)/4, p.Name, known); len(near) > 0 {
			return fmt.Errorf("%w; the nearest: %s", refusal, strings.Join(near, ", "))
		}
	}
	return refusal
}

// nearEntities returns the entities of a type whose names are within limit of a name, and are not that name.
func nearEntities(limit int, base *kb.Base, name, typ string) (entities []string) {
	key := words.Key(name)
	if key == "" {
		return nil
	}
	for _, near := range within(limit, key, base.NameKeys(key[:1], maxCandidates)) {
		names, _ := base.Named(near)
		for _, name := range names {
			if name.Type == typ && near != key && len(entities) < maxNearest {
				entities = append(entities, name.Entity.String())
			}
		}
	}
	return entities
}

// subterms yields a term and every term inside it.
func subterms(t kb.Term) iter.Seq[kb.Term] {
	return func(yield func(kb.Term) bool) {
		for pending := []kb.Term{t}; len(pending) > 0 && yield(pending[0]); {
			pending = append(pending[1:], pending[0].Args...)
		}
	}
}
