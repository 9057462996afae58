package kb

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"log/slog"

	"github.com/denote-db/denote/kb/internal/disk"
	"github.com/denote-db/denote/kb/internal/eval"
	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/relation"
)

// cacheBytes bounds the blocks and hot relations that a store keeps in memory, for all its generations together.
const cacheBytes = 48 << 20

// Generation numbers one bulk load of a Store. Numbers start at 1 and are never used twice.
type Generation uint64

// Store keeps facts on disk. It is safe for concurrent use.
//
// A generation is never changed, and the store does not know which are in use. To replace one safely: Load the
// new one, record its number durably elsewhere, then Drop the old one. After a crash, Drop those of Generations
// that are not recorded.
type Store struct {
	backend *disk.Badger
	cache   *relation.Cache
}

// OpenStore opens or creates the store in a directory that holds nothing else. The log may be nil.
func OpenStore(dir string, log *slog.Logger) (*Store, error) {
	if log == nil {
		log = slog.New(slog.DiscardHandler)
	}
	backend, err := disk.OpenBadger(dir, log)
	if err != nil {
		return nil, err
	}
	return &Store{backend: backend, cache: relation.NewCache(cacheBytes)}, nil
}

// Close closes the store. Its Bases then fail on whatever they must read. If the disk is too full to tidy up,
// nothing is lost, but the directory stays locked until the process ends.
func (s *Store) Close() error { return s.backend.Close() }

// Load streams facts into a new generation, with an index of each argument and of the names that the rules give.
// The generation is durable when Load returns, and is removed if Load fails.
func (s *Store) Load(ctx context.Context, facts iter.Seq2[Clause, error], rules []Clause) (*Base, error) {
	number, err := s.backend.NewGeneration()
	if err != nil {
		return nil, err
	}
	b, err := load(ctx, disk.NewWriter(ctx, s.backend, number, s.cache), s.cache, facts, rules)
	if err != nil {
		if dropErr := s.backend.Drop(number); dropErr != nil {
			err = errors.Join(err, dropErr)
		}
	}
	return b, err
}

// NewMemoryBase returns a Base that needs no disk. The facts may be nil.
func NewMemoryBase(facts iter.Seq2[Clause, error], rules []Clause) (*Base, error) {
	ctx, cache := context.Background(), relation.NewCache(cacheBytes)
	return load(ctx, disk.NewWriter(ctx, disk.Memory{}, 0, cache), cache, facts, rules)
}

func load(ctx context.Context, w *disk.Writer, cache *relation.Cache, facts iter.Seq2[Clause, error], clauses []Clause) (*Base, error) {
	defer w.Close()
	rules, err := newRuleSet(clauses)
	if err != nil {
		return nil, err
	}
	if facts != nil {
		if err := addFacts(ctx, w, facts); err != nil {
			return nil, err
		}
	}
	g, err := w.Index()
	if err != nil {
		return nil, err
	}
	b, err := newBase(g, rules, cache)
	if err != nil {
		return nil, err
	}
	if err := w.Commit(rules.values, nameEntries(ctx, b.engine, nil)); err != nil {
		return nil, err
	}
	return b, nil
}

func addFacts(ctx context.Context, w *disk.Writer, facts iter.Seq2[Clause, error]) error {
	var e encoder
	var last relation.Predicate
	for fact, err := range facts {
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
		tuple, err := e.fact(fact.Term)
		pred := predicateOf(fact.Term)
		if err == nil && pred != last && eval.IsBuiltin(pred) {
			err = fault.Invalid("%s is built in and cannot be defined", pred)
		}
		if err != nil {
			return inClause(err, "fact", fact)
		}
		if err := w.Add(pred, tuple); err != nil {
			return err
		}
		last = pred
	}
	return nil
}

// Open returns a generation as it was loaded, rules included. It reads no facts until they are needed.
func (s *Store) Open(g Generation) (*Base, error) { return s.open(g, s.cache) }

func (s *Store) open(number Generation, cache *relation.Cache) (*Base, error) {
	g, err := disk.Open(s.backend, uint64(number), cache)
	if err != nil {
		return nil, err
	}
	clauses := make([]Clause, len(g.Rules))
	for i, rule := range g.Rules {
		clauses[i].Term = decode(rule)
	}
	rules, err := newRuleSet(clauses)
	if err != nil {
		return nil, err
	}
	return newBase(g, rules, cache)
}

// Check verifies every checksum of a generation, and that its indexes agree with its facts.
func (s *Store) Check(ctx context.Context, g Generation) error {
	b, err := s.open(g, relation.NewCache(cacheBytes/2)) // with a cache of its own, so that it reads the disk
	if err != nil {
		return err
	}
	return b.names.stored.Check(ctx, nameEntries(ctx, b.engine, nil))
}

// Drop deletes a generation, if it exists, and frees its space. A Base of it then answers rightly or not at all.
func (s *Store) Drop(g Generation) error {
	s.cache.Clear() // entries do not know their generation, and those still wanted come back at their next use
	return s.backend.Drop(uint64(g))
}

// Generations lists those in the store, finished or not.
func (s *Store) Generations() ([]Generation, error) {
	numbers, err := s.backend.Generations()
	generations := make([]Generation, len(numbers))
	for i, number := range numbers {
		generations[i] = Generation(number)
	}
	return generations, err
}

// CacheStats counts the look-ups in the cache of facts.
func (s *Store) CacheStats() (hits, misses uint64) { return s.cache.Stats() }
