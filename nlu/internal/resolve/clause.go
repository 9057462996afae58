package resolve

import (
	"slices"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/query"
)

// clause is an atom of a meaning that the resolver may change.
type clause struct {
	kind   meaning.Kind
	op     meaning.Operator
	table  *query.Table
	column *query.Column
	value  kb.Term
	n      int // of a numeral; of a ranking, how many it keeps

	// arg is what the clause is about, and second its bound or second operand.
	arg, second *clause
	// scope is the clauses under a Denial or the like, or a standard of comparison; other is the second side of an Alternative.
	scope, other []*clause

	denied   bool // of a Bound
	distinct bool // of a Counting
	nth      bool // of a ranking: it keeps the nth
	byPlace  bool // of a ranking: it goes by the order of the rows
	byValue  bool // of a ranking: its direction was given as that of a sorting
	source   int  // of Rows, a Field or a mention, once it is bound
}

// read returns the clauses of a meaning. Those that modify an expression follow the clause that has it.
func (r *resolver) read(m *meaning.Meaning) (list []*clause) {
	for i := range m.Atoms {
		var modifiers []*clause
		list = append(list, r.readAtom(&m.Atoms[i], &modifiers))
		list = append(list, modifiers...)
	}
	return list
}

func (r *resolver) readAtom(a *meaning.Atom, modifiers *[]*clause) *clause {
	c := &clause{kind: a.Kind, op: a.Op, table: r.schema.Table(a.Table), column: r.schema.Column(a.Symbol), n: int(a.Limit), source: -1}
	part := func(m *meaning.Meaning) *clause {
		if m == nil {
			return nil
		}
		head := r.readAtom(&m.Atoms[0], modifiers)
		for i := range m.Atoms[1:] {
			if modifier := r.readAtom(&m.Atoms[1+i], modifiers); modifier.kind == meaning.Distinct {
				c.distinct = true
			} else {
				*modifiers = append(*modifiers, modifier)
			}
		}
		return head
	}
	switch {
	case a.Kind == meaning.Literal:
		c.value = a.Const.Term
	case a.Kind == meaning.TableMention || a.Kind == meaning.ColumnMention:
		named := part(a.Child)
		c.column, c.op = named.column, named.op
	case a.Kind == meaning.Implied:
		c.kind, c.second = meaning.Filter, part(a.Child)
		c.arg, c.column = field(c.second.column), nil
	case a.Kind == meaning.Denial && a.Child.Shape.Lone == meaning.Bound && a.Op != meaning.NoOperator:
		c = part(a.Child)
		c.denied = !c.denied
	case a.Kind == meaning.Bound && a.Child != nil && a.Child.Shape.Lone != meaning.Literal,
		a.Kind >= meaning.Denial && a.Kind <= meaning.Neighbour:
		if c.scope = r.read(a.Child); a.Other != nil {
			c.other = r.read(a.Other)
		}
	default:
		c.arg, c.second = part(a.Child), part(a.Other)
		switch c.kind {
		case meaning.Having:
			c.kind = meaning.Filter
		case meaning.TopGroup:
			c.kind = meaning.Top
		}
	}
	return c
}

func field(c *query.Column) *clause {
	return &clause{kind: meaning.Field, table: c.Table, column: c, source: -1}
}

func rows(t *query.Table) *clause { return &clause{kind: meaning.Rows, table: t, source: -1} }

func counting(arg *clause) *clause {
	return &clause{kind: meaning.Counting, op: meaning.Count, table: arg.table, arg: arg}
}

// copied returns an expression that can be bound apart from c.
func (c *clause) copied() *clause {
	if c == nil {
		return nil
	}
	other := *c
	other.arg, other.second, other.source = c.arg.copied(), c.second.copied(), -1
	return &other
}

// leaf returns the rows or the field that an expression or a clause is about, or nil.
func (c *clause) leaf() *clause {
	for c != nil && c.kind != meaning.Rows && c.kind != meaning.Field && !c.isMention() {
		c = c.arg
	}
	return c
}

func (c *clause) isMention() bool {
	return c.kind == meaning.TableMention || c.kind == meaning.ColumnMention
}

// isWidening reports whether the clause is the "or more" of "4 stars or more".
func (c *clause) isWidening() bool {
	return c.kind == meaning.Bound && c.op != meaning.Missing && c.arg == nil && c.scope == nil
}

// isDifference reports whether the clause is a formula whose operands stand elsewhere: "the difference".
func (c *clause) isDifference() bool { return c.kind == meaning.Formula && c.arg == nil }

func (c *clause) namesRows() bool { return c.kind == meaning.TableMention || c.kind == meaning.Rows }

func (c *clause) isPlain() bool { return c.kind.IsShown() && !c.hasFigure() && c.kind != meaning.Share }

// hasFigure reports whether an expression, or the one that a clause is about, is of a group of rows.
func (c *clause) hasFigure() bool { return c != nil && (c.kind.IsFigure() || c.arg.hasFigure()) }

func (c *clause) isQuantity() bool {
	return c != nil && c.kind == meaning.Field && c.column.IsQuantity()
}

// walk visits the clauses of a list and all that is inside them.
func walk(list []*clause, visit func(*clause)) {
	for _, c := range list {
		if c != nil {
			visit(c)
			walk([]*clause{c.arg, c.second}, visit)
			walk(c.scope, visit)
			walk(c.other, visit)
		}
	}
}

// first returns the first clause that passes a test, or nil.
func first(list []*clause, test func(*clause) bool) *clause {
	if i := slices.IndexFunc(list, test); i >= 0 {
		return list[i]
	}
	return nil
}

// last returns the last clause that passes a test, or nil.
func last(list []*clause, test func(*clause) bool) *clause {
	for _, c := range slices.Backward(list) {
		if test(c) {
			return c
		}
	}
	return nil
}

// nextOrLast returns the first clause after position i that passes a test, or else the last one before it.
func nextOrLast(list []*clause, i int, test func(*clause) bool) *clause {
	if c := first(list[i+1:], test); c != nil {
		return c
	}
	return last(list[:i], test)
}

// lastOrNext is nextOrLast with the other preference.
func lastOrNext(list []*clause, i int, test func(*clause) bool) *clause {
	if c := last(list[:i], test); c != nil {
		return c
	}
	return first(list[i+1:], test)
}

func ofKind(kinds ...meaning.Kind) func(*clause) bool {
	return func(c *clause) bool { return slices.Contains(kinds, c.kind) }
}

func hasTable(c *clause) bool { return c.table != nil }
