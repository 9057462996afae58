package released

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/cespare/xxhash/v2"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/kb/table/internal/schema"
)

// Store lays a table out as facts. A row's fact starts with its entity: a name, if the rows have
// names, and a key. Each other column follows, a link as an entity likewise, and an empty cell as
// the empty atom. The items of a list are facts of their own.
type Store struct {
	table    *schema.Table
	pred     string
	columns  []*schema.Column
	position map[*schema.Column]int
	arity    int
	lists    []listStore
	dated    *schema.Column // whose years are asked for
	args     []kb.Term      // of the latest fact
}

type listStore struct {
	column *schema.Column
	pred   string
}

var emptyCell = kb.Atom("")

// entityArity is how many arguments identify one of the table's rows.
func entityArity(t *schema.Table) int { return 1 + min(1, len(t.Owner().Name)) }

func (o *Ontology) addStore(t *schema.Table) *Store {
	s := &Store{table: t, position: map[*schema.Column]int{}, arity: entityArity(t)}
	name := t.Noun + " " + t.Edition
	for _, c := range t.Columns {
		switch {
		case c.Kind == schema.Skip || c == t.Extends:
		case c == t.Key && c.Link == nil && c.Unique():
			s.position[c] = entityArity(t) - 1
		case len(t.Name) == 1 && c == t.Name[0]:
		case c.Kind == schema.List && c.Link == nil:
			s.lists = append(s.lists, listStore{c, o.predicates.Claim(entityArity(t)+1, name+" "+c.Subject()+" item")})
		default:
			s.columns, s.position[c] = append(s.columns, c), s.arity
			if s.arity++; c.Link != nil {
				s.arity += entityArity(c.Link.To.Table) - 1
			}
		}
	}
	s.pred = o.predicates.Claim(s.arity, name+" row")
	o.stores = append(o.stores, s)
	return s
}

func appendEntity(args []kb.Term, t *schema.Table, e schema.Entity) []kb.Term {
	if entityArity(t) == 2 {
		args = append(args, kb.Atom(e.Name))
	}
	return append(args, e.Key)
}

// DateSet collects the dates whose years are asked for, by their hashes.
type DateSet map[uint64]string

// YieldYears yields the year of each date.
func (o *Ontology) YieldYears(dates DateSet, yield func(kb.Term) bool) bool {
	for _, date := range slices.Sorted(maps.Values(dates)) {
		year, _ := strconv.Atoi(date[:4])
		if !yield(kb.Compound(o.dateYears, kb.Atom(date), kb.Number(float64(year)))) {
			return false
		}
	}
	return true
}

// YieldFacts yields the facts of one row, and adds its date to dates. The arguments of each are valid until the next.
func (s *Store) YieldFacts(r *schema.Record, dates DateSet, yield func(kb.Term) bool) bool {
	args := appendEntity(s.args[:0], s.table, r.Entity)
	entity := slices.Clip(args)
	for _, c := range s.columns {
		if c.Link != nil {
			target, _ := r.Target(c) // the zero Entity is empty atoms
			args = appendEntity(args, c.Link.To.Table, target)
			continue
		}
		value, ok := r.Value(c)
		if !ok {
			value = emptyCell
		} else if c == s.dated {
			if hash := xxhash.Sum64String(value.Name); dates[hash] == "" && r.Fits(c) {
				dates[hash] = strings.Clone(value.Name)
			}
		}
		args = append(args, value)
	}
	if s.args = args; !yield(kb.Compound(s.pred, args...)) {
		return false
	}
	for _, list := range s.lists {
		for _, item := range r.Items(list.column) {
			if !yield(kb.Compound(list.pred, append(entity, item)...)) {
				return false
			}
		}
	}
	return true
}
