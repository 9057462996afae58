package released

import (
	"slices"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/kb/table/internal/schema"
)

// StoreOf returns the layout of a table's facts.
func (o *Ontology) StoreOf(t *schema.Table) *Store {
	return o.stores[slices.IndexFunc(o.stores, func(s *Store) bool { return s.table == t })]
}

// Fact returns the predicate of the rows' facts.
func (s *Store) Fact() kb.Predicate { return kb.Predicate{Name: s.pred, Arity: s.arity} }

// EntityArity is how many arguments, at the start of a fact, identify its row.
func (s *Store) EntityArity() int { return entityArity(s.table) }

// Entity returns the arguments that identify a row.
func (s *Store) Entity(r *schema.Record) []kb.Term { return appendEntity(nil, s.table, r.Entity) }

// Position returns the first argument that holds a column, if any does.
func (s *Store) Position(c *schema.Column) (int, bool) {
	at, ok := s.position[c]
	return at, ok
}

// Items returns the predicate whose facts hold the items of a list, or "".
func (s *Store) Items(c *schema.Column) string {
	if at := slices.IndexFunc(s.lists, func(l listStore) bool { return l.column == c }); at >= 0 {
		return s.lists[at].pred
	}
	return ""
}

// RelationOf returns the relation that reads a column, or follows its link, or nil.
func (o *Ontology) RelationOf(c *schema.Column) *Relation {
	if at := slices.IndexFunc(o.Relations, func(r *Relation) bool { return r.Column == c && r.Origin <= Secondary }); at >= 0 {
		return o.Relations[at]
	}
	return nil
}

// Names returns those of all the predicates, and of all the types.
func (o *Ontology) Names() (predicates, types []string) {
	return o.predicates.Given(), o.typeNames.Given()
}
