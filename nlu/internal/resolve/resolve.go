// Package resolve works out what a list of clauses leaves unsaid: how its tables join, what is grouped, what "not"
// is said of, which column "the largest" goes by.
//
// Where English allows several answers the resolver makes a named choice, and takes the first option unless told
// otherwise. A caller explores the others by resolving again with other picks, and scores them by their names.
package resolve

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/query"
	"github.com/denote-db/denote/nlu/internal/units"
)

// Names is what the resolver needs to know of a database's words.
type Names interface {
	// Spellings returns the values of a column that a text names.
	Spellings(c *query.Column, text string) []kb.Term
	// IsInOthers reports whether other values of a column have all of a text in them.
	IsInOthers(c *query.Column, text string) bool
	// Words returns the name of a table, or of its column, in plain words.
	Words(t *query.Table, c *query.Column) string
	// IsAmount reports whether a column's values add up, as sales do and prices do not.
	IsAmount(c *query.Column) bool
	// IsMoney reports whether a column holds prices or the like.
	IsMoney(c *query.Column) bool
	// IsRank reports whether a column holds places, of which 1 is the top.
	IsRank(c *query.Column) bool
}

// Choice is one thing that a meaning left open.
type Choice struct {
	Name, Context string
	Options       []string
	Picked        int
}

// Resolution is one query that a meaning can stand for.
type Resolution struct {
	Query   *query.Query
	Meaning *meaning.Meaning // with what it takes from the question before
	Choices []Choice
	Notes   []string // the assumptions that a reader should know of
	Absent  int      // values that their columns lack
	Idle    int      // clauses that changed nothing
	// Measured are the question's units that were taken into account.
	Measured []units.Stated
}

type resolver struct {
	Resolution
	schema   *meaning.Schema
	names    Names
	salience []float64
	units    []units.Stated
	picks    []int
	keyword  bool
	distinct bool
	failed   bool
}

// Setting is what is known of a question besides its meaning.
type Setting struct {
	Turn
	// Salience is, for each table, how strongly the words point to it, from 0 to 1.
	Salience []float64
	Units    []units.Stated
	// Inverted says that the question begins as one that asks for a yes or no does.
	Inverted bool
	// HasKeyword says that it has a word such as "id", without which a link is more likely to ask for a name.
	HasKeyword bool
	// SaysDistinct says that it has a word such as "different", which must hold even where no clause has it.
	SaysDistinct bool
}

// Resolve returns the query for a meaning, with picks as its first choices. It reports false if they make no sense;
// the choices that it met are still listed.
func Resolve(s *meaning.Schema, names Names, m *meaning.Meaning, setting Setting, picks []int) (Resolution, bool) {
	r := &resolver{schema: s, names: names, picks: picks, salience: setting.Salience, units: setting.Units}
	r.keyword, r.distinct = setting.HasKeyword, setting.SaysDistinct
	if setting.Inverted && r.choose("inverted", strconv.FormatBool(slices.ContainsFunc(m.Atoms, isKind(meaning.Alternative))), "whether", "which") == "whether" {
		m = meaning.OfClauses(append([]meaning.Atom{{Kind: meaning.Asking}}, m.Atoms...)...)
	}
	if r.Meaning = m; setting.Previous != nil {
		r.Meaning = r.follow(m, setting.Turn)
	}
	r.Query = r.question(r.read(r.Meaning))
	return r.Resolution, !r.failed
}

// choose returns one of the options that are not empty.
func (r *resolver) choose(name, context string, options ...string) string {
	options = slices.DeleteFunc(options, func(option string) bool { return option == "" })
	if len(options) == 0 {
		r.fail()
		return ""
	}
	picked := 0
	if len(options) > 1 && !r.failed {
		if len(r.Choices) < len(r.picks) {
			picked = r.picks[len(r.Choices)]
		}
		r.Choices = append(r.Choices, Choice{name, context, options, picked})
	}
	return options[picked]
}

var positions = []string{"first", "second", "third", "fourth"}

// chooseAmong returns the index of one of the first few of n things, or -1 if there is none.
func (r *resolver) chooseAmong(name, context string, n int) int {
	return slices.Index(positions, r.choose(name, context, slices.Clone(positions[:min(n, len(positions))])...))
}

func (r *resolver) fail() { r.failed = true }

func (r *resolver) note(format string, args ...string) {
	values := make([]any, len(args))
	for i, arg := range args {
		values[i] = arg
	}
	if text := fmt.Sprintf(format, values...); !slices.Contains(r.Notes, text) {
		r.Notes = append(r.Notes, text)
	}
}

// option returns its name if it is possible, and otherwise "".
func option(name string, possible bool) string {
	if possible {
		return name
	}
	return ""
}
