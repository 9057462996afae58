package ontology

import (
	"context"
	"iter"
	"maps"
	"slices"
	"strconv"

	"github.com/denote-db/denote/daemon/internal/table/internal/schema"
	"github.com/denote-db/denote/kb"
)

// store lays a table out as facts. A row's fact starts with its entity: a name, if the rows have
// names, and a key. Each other column follows, a link as an entity likewise, and an empty cell as
// the empty atom. The items of a list are facts of their own.
type store struct {
	table    *schema.Table
	pred     string
	columns  []*schema.Column
	position map[*schema.Column]int
	arity    int
	lists    []listStore
	dated    *schema.Column // whose years are asked for
}

type listStore struct {
	column *schema.Column
	pred   string
}

var emptyCell = kb.Atom("")

// entityArity is how many arguments identify one of the table's rows.
func entityArity(t *schema.Table) int { return 1 + min(1, len(t.Owner().Name)) }

func (o *Ontology) addStore(t *schema.Table) *store {
	s := &store{table: t, position: map[*schema.Column]int{}, arity: entityArity(t)}
	name := t.Noun + " " + t.Edition
	for _, c := range t.Columns {
		switch {
		case c.Kind == schema.Skip || c == t.Extends:
		case c == t.Key && c.Link == nil && c.Unique():
			s.position[c] = entityArity(t) - 1
		case len(t.Name) == 1 && c == t.Name[0]:
		case c.Kind == schema.List && c.Link == nil:
			s.lists = append(s.lists, listStore{c, o.predicates.claim(entityArity(t)+1, name+" "+c.Subject()+" item")})
		default:
			s.columns, s.position[c] = append(s.columns, c), s.arity
			if s.arity++; c.Link != nil {
				s.arity += entityArity(c.Link.To.Table) - 1
			}
		}
	}
	s.pred = o.predicates.claim(s.arity, name+" row")
	o.stores = append(o.stores, s)
	return s
}

func appendEntity(args []kb.Term, t *schema.Table, e schema.Entity) []kb.Term {
	if entityArity(t) == 2 {
		args = append(args, kb.Atom(e.Name))
	}
	return append(args, e.Key)
}

// Facts reads the tables again and yields their facts.
func (o *Ontology) Facts(ctx context.Context) iter.Seq2[kb.Term, error] {
	return func(yield func(kb.Term, error) bool) {
		dates := map[string]bool{}
		for _, s := range o.stores {
			for r, err := range s.table.Records(ctx) {
				if err != nil {
					yield(kb.Term{}, err)
					return
				}
				if !s.yieldFacts(r, dates, yield) {
					return
				}
			}
		}
		for _, date := range slices.Sorted(maps.Keys(dates)) {
			year, _ := strconv.Atoi(date[:4])
			if !yield(kb.Compound(o.dateYears, kb.Atom(date), kb.Number(float64(year))), nil) {
				return
			}
		}
	}
}

// yieldFacts yields the facts of one row, and adds its date to dates.
func (s *store) yieldFacts(r schema.Record, dates map[string]bool, yield func(kb.Term, error) bool) bool {
	args := appendEntity(make([]kb.Term, 0, s.arity), s.table, r.Entity)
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
			dates[value.Name] = true
		}
		args = append(args, value)
	}
	if !yield(kb.Compound(s.pred, args...), nil) {
		return false
	}
	for _, list := range s.lists {
		for _, item := range r.Items(list.column) {
			if !yield(kb.Compound(list.pred, append(entity, item)...), nil) {
				return false
			}
		}
	}
	return true
}
