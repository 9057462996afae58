package ontology

import (
	"github.com/denote-db/denote/kb"
	schema "github.com/denote-db/denote/kb/table/inferred"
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
