// Package linker ties the words of a question to the tables, columns and values of a database.
//
// Each word of a name draws how the question refers to it (by itself, a synonym, an abbreviation, not at all, ...), and
// then the words. The first draw names nothing of the database, so the shared model learns it once for all. The
// result is a lattice: the few best candidates for each span, among which the parser chooses jointly with the rest.
package linker

import (
	"context"
	"sync"

	lru "github.com/hashicorp/golang-lru/v2"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/morph"
	"github.com/denote-db/denote/nlu/internal/query"
)

// Facts is where a Linker finds the values of a database.
type Facts interface {
	Query(ctx context.Context, form kb.Term) ([]kb.Term, error)
	Named(key string) (names []kb.Name, longer bool)
}

// Lexicon is what the shared model has learned of words.
type Lexicon struct {
	// Common are the words that questions about many databases have. Others are known only by their part of speech.
	Common map[string]bool
	// Relatives are the words of names that each word or phrase of a question has stood for.
	Relatives map[string][]Relative
	// Bare leaves out all ties that rest on what words mean, to measure what they add.
	Bare bool
}

// Relative is a word or phrase of names.
type Relative struct {
	Text, Tie string
	Log       float64
}

// Sense is what a domain's lessons say that a phrase means.
type Sense struct {
	Table  *query.Table
	Column *query.Column // or nil for the table's rows
	Value  *kb.Term      // of the column, if the phrase names one
	Scale  int           // 1 or -1 where it is an adjective for much or little of the column
}

// Linker links questions to one database. It is safe for concurrent use.
type Linker struct {
	db         *query.Database
	facts      Facts
	morphology *morph.Lexicon

	tableNames, columnNames []*name
	parts                   map[string][]part
	keys                    []string // of parts, in order

	values   func() *valueIndex
	people   func() []bool
	kindred  func() map[string][]Relative
	analysed *lru.Cache[string, []morph.Analysis]
	ties     *lru.Cache[string, []partTie] // by the words of a question

	met     *lru.Cache[string, []*stored] // by key: the values found in a live database
	meeting sync.Mutex                    // orders the additions to met
}

// New returns the linker of a database. It reads the values when it first needs them.
func New(db *query.Database, facts Facts, morphology *morph.Lexicon) *Linker {
	l := &Linker{db: db, facts: facts, morphology: morphology, parts: map[string][]part{}}
	l.analysed, _ = lru.New[string, []morph.Analysis](4096) // fails only for a size below 1
	l.met, _ = lru.New[string, []*stored](maxMet)           // likewise
	l.readNames()
	l.indexKeyNouns()
	l.readDerivedNames()
	l.values, l.kindred, l.people = sync.OnceValue(l.readValues), sync.OnceValue(l.findKindred), sync.OnceValue(l.findPeople)
	l.ties, _ = lru.New[string, []partTie](4096) // fails only for a size below 1
	return l
}
