// Package domain is where nlu, kb and morph meet. It answers from an immutable Snapshot, and works out the next
// snapshot after an import, a training or a lesson, together with what must be stored for it. It stores nothing.
//
// A domain has two layers. An import replaces the lower one. The upper one is the marks that a user has put on
// statements, taught or forgotten, and outlasts imports.
package domain

import (
	"context"
	"fmt"
	"iter"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/catalog"
	"github.com/denote-db/denote/daemon/internal/statement"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/kb/postgres"
	"github.com/denote-db/denote/morph"
	"github.com/denote-db/denote/nlu"
)

// Snapshot is a domain at one moment. It is safe for concurrent use.
type Snapshot struct {
	Info  catalog.Info
	World nlu.World
	Model *nlu.Model
	// Server is the database of a connected domain. The store sets it for each request that may need it.
	Server *postgres.Server
	link   *link // set in the copy that one request uses
}

// Facts is a stream of facts.
type Facts = iter.Seq2[kb.Clause, error]

// Env is what the making of a snapshot needs from outside.
type Env struct {
	// Load writes a new generation, synced.
	Load       func(ctx context.Context, facts Facts, rules []kb.Clause) (*kb.Base, error)
	Morphology *morph.Lexicon
	Progress   client.ProgressFunc // not nil; safe for concurrent use
}

// Update is a new snapshot and what the catalog must hold for it.
type Update struct {
	Snapshot *Snapshot
	// Whole means that Statements and Records are all that the domain has, not only those that changed.
	Whole      bool
	Folded     bool // see catalog.Domain.Fold
	Statements []catalog.Statement
	Records    []catalog.Record
	Warnings   []string
}

// OpenWorld brings a generation up to date with the stored types, and the facts and rules marked since it was built.
func OpenWorld(ctx context.Context, base *kb.Base, statements []catalog.Statement, lexicon *morph.Lexicon) (nlu.World, error) {
	var change kb.Change
	for _, s := range statements {
		if (s.Kind == catalog.Fact || s.Kind == catalog.Rule) && s.InForce() != s.Built {
			if err := addToChange(&change, s); err != nil {
				return nlu.World{}, err
			}
		}
	}
	base, err := apply(ctx, base, change)
	if err != nil {
		return nlu.World{}, err
	}
	types, err := statement.Types(statements)
	return nlu.World{Facts: base, Types: types, Morphology: lexicon}, err
}

// addToChange makes a change add a fact or rule that is in force, or remove one that is not.
func addToChange(c *kb.Change, s catalog.Statement) error {
	add, remove := &c.AddFacts, &c.RemoveFacts
	if s.Kind == catalog.Rule {
		add, remove = &c.AddRules, &c.RemoveRules
	}
	term, err := statement.Term(s)
	if s.InForce() {
		*add = append(*add, term)
	} else {
		*remove = append(*remove, term)
	}
	return err
}

func apply(ctx context.Context, base *kb.Base, c kb.Change) (*kb.Base, error) {
	if len(c.AddFacts)+len(c.RemoveFacts)+len(c.AddRules)+len(c.RemoveRules) == 0 {
		return base, nil
	}
	return base.Apply(ctx, c)
}

// Open reads a stored model. Its records have passed their checksums, so whatever nlu cannot read is of another
// version: the error is nlu.ErrStale, and training mends it.
func Open(info catalog.Info, world nlu.World, records []catalog.Record) (*Snapshot, error) {
	model, err := nlu.Load(world, func(yield func(nlu.Record) bool) {
		for _, r := range records {
			if !yield(nlu.Record(r)) {
				return
			}
		}
	})
	if err != nil {
		return nil, fmt.Errorf("%w (%v)", nlu.ErrStale, err)
	}
	return &Snapshot{Info: info, World: world, Model: model}, nil
}

// WithMorphology returns the snapshot with another morphology.
func (s *Snapshot) WithMorphology(lexicon *morph.Lexicon) (*Snapshot, error) {
	if s.World.Morphology == lexicon {
		return s, nil
	}
	world := s.World
	world.Morphology = lexicon
	model, err := s.Model.WithWorld(world)
	return &Snapshot{Info: s.Info, World: world, Model: model}, err
}

func catalogRecords(records []nlu.Record) []catalog.Record {
	converted := make([]catalog.Record, len(records))
	for i, r := range records {
		converted[i] = catalog.Record(r)
	}
	return converted
}

// Check verifies the model's counts against its derivations, and the snapshot against all its statements.
func (s *Snapshot) Check(statements []catalog.Statement) error {
	if _, _, err := language(statements); err != nil {
		return err
	}
	if found := tally(s.World, statements); found != s.Info.Counts {
		return fmt.Errorf("it holds %+v, and its description says %+v", found, s.Info.Counts)
	}
	return s.Model.Check()
}

func tally(world nlu.World, statements []catalog.Statement) catalog.Counts {
	counts := catalog.Counts{Facts: world.Facts.Size()}
	for _, s := range statements {
		count(&counts, s, 1)
	}
	return counts
}

// count adds a statement to a domain's counts, or with a sign of -1 takes it out. The base counts the facts.
func count(c *catalog.Counts, s catalog.Statement, sign int) {
	if !s.InForce() || s.Kind == catalog.Type {
		return
	}
	if s.Mark == catalog.Taught {
		c.Taught += sign
	}
	switch s.Kind {
	case catalog.Rule:
		c.Rules += sign
	case catalog.Word:
		c.Words += sign
	case catalog.Example:
		c.Examples += sign
	}
}
