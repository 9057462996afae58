// Package resolve works out what a list of clauses leaves unsaid: how its tables join, what is grouped, what "not"
// is said of, which column "the largest" goes by.
//
// Where English allows several answers the resolver makes a named choice, and takes the first option unless told
// otherwise. A caller explores the others by resolving again with other picks, and scores them by their names.
package resolve

import (
	"cmp"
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
	// Singular returns a phrase with its last word in the singular.
	Singular(phrase string) string
	// IsAmount reports whether a column's values add up, as sales do and prices do not.
	IsAmount(c *query.Column) bool
	// IsLevel reports whether adding them up can make no sense.
	IsLevel(c *query.Column) bool
	// Namesake returns the link to the rows that give a table's own their names, or nil.
	Namesake(t *query.Table) *query.Link
	// IsMoney reports whether a column holds prices or the like.
	IsMoney(c *query.Column) bool
	// IsRank reports whether a column holds places, of which 1 is the top.
	IsRank(c *query.Column) bool
}

// Words is what it needs to know of a question's.
type Words interface {
	// Says reports whether the question has one of some words.
	Says(roots ...string) bool
	// SaysExactly reports whether it has a word in that very form.
	SaysExactly(word string) bool
	// Role reports whether a link's name says more than where it leads, and whether the question says that too.
	Role(link *query.Link) (hasRole, isSaid bool)
	// LinkTo returns which of several links to a table the words beside one of its values speak of, or nil.
	LinkTo(t *query.Table, value kb.Term) *query.Link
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
	Follows bool             // it takes anything
	Choices []Choice
	Notes   []string // the assumptions that a reader should know of
	Absent  int      // values that their columns lack
	Idle    int      // clauses that changed nothing
	// Measured are the question's units that were taken into account.
	Measured []units.Stated

	// A follow-up goes on with these.
	words     Words
	salience  []float64
	units     []units.Stated
	displaced []meaning.Atom // the conditions of the question before that it left out
	settled   []Choice       // about the query, in this turn or an earlier one
}

type resolver struct {
	Resolution
	schema  *meaning.Schema
	names   Names
	earlier []Choice // those of the question before that have not come up again
	picks   []int
	failed  bool
	// mayRepeat says that the clauses come from more than one sentence.
	mayRepeat bool
	// countsTwice says that one count was asked for twice: "how many are open and how many are closed".
	countsTwice bool
}

// Setting is what is known of a question besides its meaning.
type Setting struct {
	Turn
	Words Words
	// Salience is, for each table, how strongly the words point to it, from 0 to 1.
	Salience []float64
	Units    []units.Stated
	// Inverted says that the question begins as one that asks for a yes or no does.
	Inverted bool
	// Later is how many of the meaning's clauses come after the question's first sentence.
	Later int
}

// Resolve returns the query for a meaning, with picks as its first choices. It reports false if they make no sense;
// the choices that it met are still listed.
func Resolve(s *meaning.Schema, names Names, m *meaning.Meaning, setting Setting, picks []int) (Resolution, bool) {
	r := &resolver{Resolution: Resolution{words: setting.Words, salience: setting.Salience, units: setting.Units}, schema: s, names: names, picks: picks}
	m, r.mayRepeat = r.oneSentence(m, setting.Later), setting.Later > 0 || setting.Previous != nil
	if setting.Inverted && r.choose("inverted", invertedContext(m, setting.Previous), "whether", "which") == "whether" {
		m = meaning.OfClauses(append([]meaning.Atom{{Kind: meaning.Asking}}, m.Atoms...)...)
	}
	if r.Meaning = m; setting.Previous != nil {
		r.Meaning = r.follow(m, setting.Turn)
	}
	if before := cmp.Or(setting.Previous, setting.Aside); before != nil {
		r.displaced = slices.DeleteFunc(slices.Clone(before.Meaning.Atoms), func(old meaning.Atom) bool { return !isCondition(old) || slices.Contains(r.Meaning.Atoms, old) })
	}
	r.settled = nil
	r.Query = r.question(r.read(r.Meaning))
	return r.Resolution, !r.failed
}

func invertedContext(m *meaning.Meaning, previous *Resolution) string {
	isFragment := previous != nil && !previous.Query.Whether && len(m.Atoms) == 1
	return strconv.FormatBool(slices.ContainsFunc(m.Atoms, isKind(meaning.Alternative))) + option(", fragment", isFragment)
}

// choose returns one of the options that are not empty.
func (r *resolver) choose(name, context string, options ...string) string {
	options = slices.DeleteFunc(options, func(option string) bool { return option == "" })
	if len(options) == 0 {
		r.fail()
		return ""
	}
	if len(options) == 1 || r.failed {
		return options[0]
	}
	c := Choice{name, context, options, 0}
	isIt := func(old Choice) bool {
		return old.Name == name && old.Context == context && slices.Equal(old.Options, options)
	}
	if at := slices.IndexFunc(r.earlier, isIt); at >= 0 {
		c = r.earlier[at]
		r.earlier = slices.Delete(r.earlier, at, at+1)
	} else {
		if len(r.Choices) < len(r.picks) {
			c.Picked = r.picks[len(r.Choices)]
		}
		r.Choices = append(r.Choices, c)
	}
	r.settled = append(r.settled, c)
	return options[c.Picked]
}

var positions = []string{"first", "second", "third", "fourth"}

// chooseAmong returns the index of one of the first few of n things, or -1 if there is none.
func (r *resolver) chooseAmong(name, context string, n int) int {
	return slices.Index(positions, r.choose(name, context, slices.Clone(positions[:min(n, len(positions))])...))
}

// saysDistinct reports whether the question has a word such as "different", which holds even where no clause has it.
func (r *resolver) saysDistinct() bool { return r.words.Says("different", "distinct", "unique") }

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
