package domain

import (
	"context"
	"slices"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/catalog"
	"github.com/denote-db/denote/daemon/internal/errkind"
	"github.com/denote-db/denote/daemon/internal/statement"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu"
)

// factsPerReport is how often the loading of facts reports its progress.
const factsPerReport = 4096

// Import is the new lower layer of a domain.
type Import struct {
	Info       catalog.Info
	Statements []catalog.Statement // its types, rules, words and examples
	Marks      []catalog.Statement // to put on it; of two for one statement, the later counts
	Facts      Facts               // may be read more than once
}

// Build loads and trains an import. Taught things that do not fit it are set aside, with a warning.
func Build(ctx context.Context, env Env, in Import) (*Update, error) {
	if in.Info.Connection != nil && !in.Info.Schema.IsLive() {
		return nil, errkind.Invalid("%s is connected to a database, which no file can be joined with: import it under another name", in.Info.Name)
	}
	b := &builder{env: env, imported: in.Facts, Update: Update{Statements: merge(in.Statements, in.Marks)}}
	base, err := b.load(ctx)
	if err != nil {
		return nil, Classify(err)
	}
	types, err := b.types(base)
	if err != nil {
		return nil, Classify(err)
	}
	b.warnOfForgotten()
	in.Info.Generation = uint64(base.Generation())
	world := nlu.World{Facts: base, Types: types, Morphology: env.Morphology, Tables: in.Info.Schema}
	update, err := Train(ctx, in.Info, world, b.Statements, env.Progress)
	if err != nil {
		return nil, err
	}
	update.Warnings = append(b.Warnings, update.Warnings...)
	return update, nil
}

type subjectKey struct {
	kind    catalog.Kind
	subject catalog.Subject
}

// merge puts marks on imported statements, and appends those that match none.
func merge(imported, marks []catalog.Statement) []catalog.Statement {
	all := slices.Clone(imported)
	places := map[subjectKey][]int{}
	for i := range all {
		s := &all[i]
		s.Serial, s.Imported, s.Dormant, s.Built = 0, true, false, false
		places[subjectKey{s.Kind, s.Subject}] = append(places[subjectKey{s.Kind, s.Subject}], i)
	}
	for _, mark := range marks {
		key, matched := subjectKey{mark.Kind, mark.Subject}, false
		for _, i := range places[key] {
			if statement.Same(all[i], mark) {
				all[i].Mark, matched = mark.Mark, true
			}
		}
		if !matched {
			places[key] = append(places[key], len(all))
			all = append(all, catalog.Statement{Kind: mark.Kind, Subject: mark.Subject, Text: mark.Text, Mark: mark.Mark})
		}
	}
	return all
}

type builder struct {
	Update
	env      Env
	imported Facts
	unread   bool // the imported facts could not be read, which no choice of rules would mend
}

// of yields the statements of one kind, to be changed in place.
func (b *builder) of(kind catalog.Kind) func(yield func(*catalog.Statement) bool) {
	return func(yield func(*catalog.Statement) bool) {
		for i := range b.Statements {
			if s := &b.Statements[i]; s.Kind == kind && !yield(s) {
				return
			}
		}
	}
}

// load writes the generation. If kb refuses the rules in force, it loads the imported ones alone, and then
// finds out which marks they can bear.
func (b *builder) load(ctx context.Context) (*kb.Base, error) {
	var marked []*catalog.Statement
	for s := range b.of(catalog.Rule) {
		if s.Built = s.InForce(); s.Mark != catalog.Unmarked {
			marked = append(marked, s)
		}
	}
	base, err := b.loadBuilt(ctx)
	if err == nil || len(marked) == 0 || b.unread || !isRefusal(err) {
		return base, err
	}
	for _, s := range marked {
		s.Built = s.Imported && s.Mark != catalog.Taught
	}
	if base, err = b.loadBuilt(ctx); err != nil {
		return nil, err
	}
	return b.markRules(ctx, base, marked)
}

func (b *builder) loadBuilt(ctx context.Context) (*kb.Base, error) {
	var rules []kb.Clause
	for s := range b.of(catalog.Rule) {
		if s.Built {
			term, err := statement.Term(*s)
			if err != nil {
				return nil, err
			}
			rules = append(rules, kb.Clause{Term: term, Line: s.Origin.Line})
		}
	}
	return b.env.Load(ctx, b.facts, rules)
}

// markRules applies marked rules one at a time, again and again while any succeeds, since one may need another.
func (b *builder) markRules(ctx context.Context, base *kb.Base, pending []*catalog.Statement) (*kb.Base, error) {
	refusals := map[*catalog.Statement]error{}
	for before := len(pending) + 1; len(pending) < before; {
		before = len(pending)
		pending = slices.DeleteFunc(pending, func(s *catalog.Statement) bool {
			var change kb.Change
			var next *kb.Base
			if refusals[s] = addToChange(&change, *s); refusals[s] == nil {
				next, refusals[s] = base.Apply(ctx, change)
			}
			if refusals[s] == nil {
				base = next
			}
			return refusals[s] == nil
		})
	}
	for _, s := range pending {
		if s.Mark == catalog.Forgotten && isRefusal(refusals[s]) {
			s.Mark = catalog.Unmarked
			b.warn("the forgotten rule %s is back, since the import needs it: %v", s.Text, refusals[s])
		} else if err := b.setDormant(s, refusals[s]); err != nil {
			return nil, err
		}
	}
	return base, nil
}

// facts streams the imported facts less the forgotten ones, and then the taught ones.
func (b *builder) facts(yield func(kb.Clause, error) bool) {
	marked, predicates := map[string]*catalog.Statement{}, map[string]bool{}
	var taught []kb.Clause
	for s := range b.of(catalog.Fact) {
		term, err := statement.Term(*s)
		if err != nil {
			yield(kb.Clause{}, err)
			return
		}
		marked[s.Text], predicates[term.Name] = s, true
		if s.Built = s.InForce(); s.Built {
			taught = append(taught, kb.Clause{Term: term})
		}
	}
	var done int64
	for clause, err := range b.imported {
		if b.unread = err != nil; !b.unread && predicates[clause.Term.Name] {
			if s := marked[clause.Term.String()]; s != nil {
				s.Imported = true
				continue
			}
		}
		if done%factsPerReport == 0 {
			b.env.Progress(client.Progress{Stage: "loading facts", Done: done, Unit: "facts"})
		}
		if done++; !yield(clause, err) {
			return
		}
	}
	for _, clause := range taught {
		if !yield(clause, nil) {
			return
		}
	}
}

// types returns the declarations in force. A taught one sleeps while its predicate does, or while it would
// make a cycle.
func (b *builder) types(base *kb.Base) (*kb.Types, error) {
	var taught []*catalog.Statement
	for s := range b.of(catalog.Type) {
		if s.Mark == catalog.Taught {
			s.Dormant, taught = true, append(taught, s)
		}
	}
	types, err := statement.Types(b.Statements)
	if err != nil {
		return nil, err
	}
	defined := base.Predicates()
	for _, s := range taught {
		if s.Dormant = isOrphan(*s, defined); s.Dormant {
			continue
		}
		if next, err := statement.Types(b.Statements); err == nil {
			types = next
		} else {
			s.Dormant = true
		}
	}
	return types, nil
}

// isOrphan reports whether a type statement is the signature of a predicate that is not defined.
func isOrphan(s catalog.Statement, defined []kb.Predicate) bool {
	signature, ok := statement.Signature(s)
	return ok && !slices.Contains(defined, kb.Predicate{Name: signature.Pred, Arity: len(signature.Args)})
}

func (b *builder) warnOfForgotten() {
	for _, s := range b.Statements {
		if s.Mark == catalog.Forgotten && s.Imported && s.Kind != catalog.Type {
			b.warn("the %s %s stays forgotten: teach it to bring it back", s.Kind, s.Text)
		}
	}
}

// ImportedFacts streams the facts of a domain's lower layer, given its base and its statements.
func ImportedFacts(ctx context.Context, base *kb.Base, statements []catalog.Statement) Facts {
	return func(yield func(kb.Clause, error) bool) {
		taught := map[string]bool{}
		for _, s := range statements {
			switch {
			case s.Kind != catalog.Fact:
			case s.InForce() && !s.Imported:
				taught[s.Text] = true
			case s.Imported && !s.InForce():
				if term, err := statement.Term(s); !yield(kb.Clause{Term: term}, err) {
					return
				}
			}
		}
		for clause, err := range base.Facts(ctx) {
			if (err != nil || len(taught) == 0 || !taught[clause.Term.String()]) && !yield(clause, err) {
				return
			}
		}
	}
}
