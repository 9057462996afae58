package meaning

import (
	"slices"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/query"
)

// A question about tables means a list of clauses, in the order in which they are said. Each names its own table,
// and nothing says how the tables join or what is grouped: package resolve works that out. So "students in Oslo with
// a dog" has one meaning, wherever "with a dog" is taken to attach.

// The kinds of clause. Those up to Share are expressions, which as clauses of a question ask to be shown.
const (
	Rows       Kind = Aggregate + 1 + iota // "students"
	Field                                  // "age"; with Op Min, the scale of "young"
	Everything                             // "all the information"
	Counting                               // "how many" Child
	Figure                                 // "the average" Child
	Summary                                // a Figure or a Counting whose argument stands elsewhere: "the minimum and ..."
	Period                                 // "the month of" Child, or of whichever date
	Formula                                // Child "minus" Other; with neither, "the difference"
	Share                                  // "what percentage"

	TableMention  // a table that is named but not shown
	ColumnMention // likewise a column; that of a link says which way to join
	Implied       // Other bounds the column that its value is known to be of: "in Oslo"
	Filter        // Other bounds Child
	Having        // the same, where Child is a figure
	Bound         // Op and Child say what a value must be: "over 30". As a clause it bounds what was said before it.
	Denial        // Child does not hold
	Alternative   // Child or Other holds
	Only          // nothing but Child holds
	Neighbour     // the row before or after the one that Child describes

	Top       // has the most or least of Child
	TopGroup  // the same, where Child is a figure
	Extreme   // a Top whose measure is unsaid: "most common", "last"
	Sorting   // "sorted by" Child
	Direction // "descending"
	Grouping  // "for each" Child
	Quota     // "top 3"
	Ordinal   // "second"
	Distinct  // "different"
	Own       // "their", in what a row is compared with
	Asking    // the "does" of a yes-or-no question

	Literal // a value, and its column if that is known
	Operand // "minus" Child
	KindCount
)

// Stuff is what the values of an expression are.
type Stuff uint8

// The kinds of stuff.
const (
	Anything Stuff = iota
	Things
	Numbers
	Dates
	Texts
	StuffCount
)

func (s Stuff) String() string { return [...]string{"", "things", "numbers", "dates", "texts"}[s] }

// IsClause reports whether the shape is that of a clause, a part of one or a list of them.
func (s Shape) IsClause() bool { return s.Lone >= Rows }

// IsShown reports whether a clause of this kind asks for a column.
func (k Kind) IsShown() bool { return k >= Rows && k <= Share }

// IsFigure reports whether an expression of this kind is one of a group of rows.
func (k Kind) IsFigure() bool { return k >= Counting && k <= Summary }

// TableSort returns the Sort that stands for a table in clauses; 0 is none.
func TableSort(t *query.Table) Sort { return Sort(t.Index + 1) }

// ColumnSymbol returns the SymbolID that stands for a column in clauses; 0 is none.
func ColumnSymbol(c *query.Column) SymbolID { return SymbolID(c.Index + 1) }

// Table returns the table that a clause's sort stands for, or nil.
func (s *Schema) Table(sort Sort) *query.Table {
	if sort == 0 {
		return nil
	}
	return s.Database.Tables[sort-1]
}

// Column returns the column that a clause's symbol stands for, or nil.
func (s *Schema) Column(symbol SymbolID) *query.Column {
	if symbol == 0 {
		return nil
	}
	return s.Database.Column(int(symbol) - 1)
}

// StuffOf returns what a column holds.
func StuffOf(c *query.Column) Stuff {
	switch {
	case c.IsTemporal():
		return Dates
	case c.Numeric:
		return Numbers
	}
	return Texts
}

// OfRows returns the expression for the rows of a table.
func OfRows(t *query.Table) *Meaning { return ofAtom(Atom{Kind: Rows, Table: TableSort(t)}, Things) }

// OfField returns the expression for a column.
func OfField(c *query.Column, op Operator) *Meaning {
	return ofAtom(Atom{Kind: Field, Op: op, Table: TableSort(c.Table), Symbol: ColumnSymbol(c)}, StuffOf(c))
}

// OfLiteral returns a value, of a column or else of nil. Op says how it stands to the cells that it means: Equal,
// Contains for a part of them, or a part of a date such as Month.
func OfLiteral(value kb.Term, c *query.Column, op Operator) *Meaning {
	atom, stuff := Atom{Kind: Literal, Op: op, Const: NewConstant(value)}, Texts
	switch {
	case query.IsDate(value) || op >= Year && op <= Hour || op == Between:
		stuff = Dates
	case value.Kind == kb.KindNumber:
		stuff = Numbers
	}
	if c != nil {
		atom.Table, atom.Symbol, stuff = TableSort(c.Table), ColumnSymbol(c), StuffOf(c)
	}
	return ofAtom(atom, stuff)
}

// OfNumeral returns a Quota or an Ordinal.
func OfNumeral(kind Kind, n int) *Meaning { return ofAtom(Atom{Kind: kind, Limit: int32(n)}, Anything) }

func ofAtom(atom Atom, stuff Stuff) *Meaning {
	return ofClauses(Shape{Sort: atom.Table, Symbol: atom.Symbol, Lone: atom.Kind, Op: atom.Op, Of: stuff}, atom)
}

func ofClauses(shape Shape, atoms ...Atom) *Meaning {
	m := &Meaning{Atoms: atoms, Shape: shape}
	for i := range atoms {
		m.Hash = mix(m.Hash, atoms[i].hash())
	}
	return m
}

// OfClauses returns a list of clauses that no derivation will be built on.
func OfClauses(atoms ...Atom) *Meaning { return ofClauses(Shape{Lone: Rows}, atoms...) }

// joinClauseShapes is JoinShapes for the functions of clauses.
func (f Binary) joinClauseShapes(a, b Shape) (Shape, bool) {
	table := a.Sort
	if table == 0 {
		table = b.Sort
	}
	switch f {
	case Sequence:
		if b.Sort != 0 {
			table = b.Sort
		}
		return Shape{Sort: table, Lone: b.Lone, Flags: a.Flags | b.Lone.flags()}, true
	case Scope:
		a.Sort = table
		return a, true
	case Choice:
		return Shape{Sort: table, Lone: Alternative}, true
	case Interval:
		ok := a.Of != Texts && b.Symbol == 0 && (a.Of == b.Of || a.Of == Dates)
		return Shape{Sort: a.Sort, Symbol: a.Symbol, Lone: Bound, Op: Between, Of: a.Of}, ok
	case Compute:
		return Shape{Sort: table, Lone: Formula, Op: b.Op, Of: Numbers}, a.Of != Texts
	}
	kind := Filter
	if a.Lone.IsFigure() {
		kind = Having
	}
	fits := b.Symbol == 0 || b.Symbol == a.Symbol && a.Lone == Field && b.Of == Texts
	if kind == Having && b.Of == Texts {
		fits = false
	}
	return Shape{Sort: table, Lone: kind, Op: b.Op, Of: a.Of}, fits
}

// flags returns what a clause of this kind leaves in the shape of the list that it is in.
func (k Kind) flags() Flags {
	switch {
	case k.IsShown():
		return Showing
	case k >= Top && k <= Direction:
		return Ranking
	}
	return 0
}

func (f Binary) joinClauses(a, b *Meaning) *Meaning {
	shape, _ := f.joinClauseShapes(a.Shape, b.Shape)
	switch f {
	case Sequence, Scope:
		m := &Meaning{Atoms: slices.Concat(a.Atoms, b.Atoms), Shape: shape, Hash: a.Hash}
		for i := range b.Atoms {
			m.Hash = mix(m.Hash, b.Atoms[i].hash())
		}
		return m
	case Compute:
		b = b.Atoms[0].Child
	}
	return ofClauses(shape, Atom{Kind: shape.Lone, Op: shape.Op, Table: shape.Sort, Symbol: shape.Symbol, Child: a, Other: b})
}
