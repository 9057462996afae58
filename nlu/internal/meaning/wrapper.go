package meaning

// wrapper is a unary function of clauses. Its inverse puts an atom around the child, one for each of its operators.
type wrapper struct {
	name string
	ops  []Operator
	// shape returns that of the parent, or the zero Shape if the child cannot have one with this operator.
	shape func(child Shape, op Operator) Shape
	// bare says that the parent has the child's own atoms, and only another shape.
	bare bool
}

var (
	noOperator = []Operator{NoOperator}
	directions = []Operator{Max, Min}
	summaries  = []Operator{Sum, Average, Median, Max, Min}
	orderings  = []Operator{Greater, Less, AtLeast, AtMost}
	matchings  = []Operator{Contains, Starts, Ends}
	periods    = []Operator{Year, Quarter, Month, Day, Weekday, Hour}
	arithmetic = []Operator{Plus, Minus, Times, Over}
)

// wrappers are named, as all unary functions are, for what they give the child.
var wrappers = []wrapper{
	{"asked", noOperator, func(c Shape, _ Operator) Shape { return Shape{Lone: Rows} }, true},
	{"opening", noOperator, func(c Shape, _ Operator) Shape { return Shape{Sort: c.Sort, Lone: c.Lone, Flags: c.Lone.flags()} }, true},
	{"clause", noOperator, func(c Shape, _ Operator) Shape { return Shape{Sort: c.Sort, Lone: c.Lone} }, true},

	{"mentioned", noOperator, mention, false},
	{"numbered", []Operator{Count}, func(c Shape, op Operator) Shape { return over(c, Counting, op, c.Of) }, false},
	{"summarised", summaries, figure, false},
	{"dated", periods, func(c Shape, op Operator) Shape { return when(c.Of == Dates, over(c, Period, op, Numbers)) }, false},
	{"operand", arithmetic, func(c Shape, op Operator) Shape { return when(c.Of != Texts, over(c, Operand, op, c.Of)) }, false},

	{"equalled", []Operator{Equal}, bound, false},
	{"exceeded", []Operator{Greater}, bound, false},
	{"reached", []Operator{AtLeast}, bound, false},
	{"bounding", orderings, bound, false},
	{"matched", matchings, bound, false},
	{"refused", noOperator, func(c Shape, _ Operator) Shape { return c }, false},
	{"implied", noOperator, func(c Shape, _ Operator) Shape { return when(c.Symbol != 0, over(c, Implied, c.Op, c.Of)) }, false},
	{"loose", noOperator, func(c Shape, _ Operator) Shape { return when(c.Symbol == 0, c) }, true},

	{"denied", noOperator, func(c Shape, _ Operator) Shape { return Shape{Sort: c.Sort, Lone: Denial} }, false},
	{"sole", noOperator, func(c Shape, _ Operator) Shape { return Shape{Sort: c.Sort, Lone: Only} }, false},
	{"adjacent", directions, func(c Shape, op Operator) Shape { return Shape{Sort: c.Sort, Lone: Neighbour, Op: op} }, false},

	{"ranked", directions, top, false},
	{"greatest", []Operator{Max}, top, false},
	{"sorted", noOperator, func(c Shape, op Operator) Shape { return over(c, Sorting, op, c.Of) }, false},
	{"directed", directions, func(c Shape, op Operator) Shape { return over(c, Sorting, op, c.Of) }, false},
	{"descended", []Operator{Max}, func(c Shape, op Operator) Shape { return over(c, Sorting, op, c.Of) }, false},
	{"grouped", noOperator, func(c Shape, op Operator) Shape { return over(c, Grouping, op, c.Of) }, false},
}

// The wrappers that the prior treats apart.
const (
	Asked = firstWrapper + iota
	Opening
	Clause
)

func wrapperNames() (names []string) {
	for _, w := range wrappers {
		names = append(names, w.name)
	}
	return names
}

// IsOfClauses reports whether the function is one of clauses.
func (f Unary) IsOfClauses() bool { return f >= firstWrapper }

// HasChoice reports whether the inverse of a function of clauses chooses among operators.
func (f Unary) HasChoice() bool { return len(wrappers[f-firstWrapper].ops) > 1 }

func when(ok bool, s Shape) Shape {
	if !ok {
		return Shape{}
	}
	return s
}

func over(child Shape, kind Kind, op Operator, stuff Stuff) Shape {
	return Shape{Sort: child.Sort, Lone: kind, Op: op, Of: stuff}
}

func mention(child Shape, _ Operator) Shape {
	if child.Lone == Rows {
		return Shape{Sort: child.Sort, Lone: TableMention}
	}
	return Shape{Sort: child.Sort, Lone: ColumnMention}
}

func figure(child Shape, op Operator) Shape {
	return when(child.Lone != Figure && child.Lone != Summary, over(child, Figure, op, child.Of))
}

func top(child Shape, op Operator) Shape {
	if child.Lone.IsFigure() {
		return over(child, TopGroup, op, child.Of)
	}
	return over(child, Top, op, child.Of)
}

// bound keeps the column of a literal. Any other standard is clauses of its own, whose table says nothing of the row.
func bound(child Shape, op Operator) Shape {
	if child.Lone != Literal {
		return Shape{Lone: Bound, Op: op}
	}
	ordered := op >= Greater && op <= AtMost
	matching := op >= Contains && op <= Ends
	ok := (!ordered || child.Of != Texts) && (!matching || child.Symbol == 0)
	return when(ok, Shape{Sort: child.Sort, Symbol: child.Symbol, Lone: Bound, Op: op, Of: child.Of})
}

func (w *wrapper) parents(child Shape) (parents []Parent) {
	for _, op := range w.ops {
		shape := w.shape(child, op)
		if shape.Lone == None {
			continue
		}
		atom := Atom{Kind: shape.Lone, Op: shape.Op, Table: shape.Sort, Symbol: shape.Symbol}
		switch {
		case w.bare:
			atom = Atom{}
		case w.name == "refused":
			atom.Kind = Denial
		}
		parents = append(parents, Parent{atom, shape})
	}
	return parents
}

func (p *Parent) buildClause(child *Meaning) *Meaning {
	atom := p.Atom
	if atom.Kind == None {
		return &Meaning{Atoms: child.Atoms, Shape: p.Shape, Hash: child.Hash}
	}
	atom.Child = child
	return ofClauses(p.Shape, atom)
}

// marker is a leaf of clauses: one that names nothing of a database.
type marker struct {
	name string
	kind Kind
	ops  []Operator
}

var markers = []marker{
	{"everything", Everything, noOperator},
	{"summary", Summary, append([]Operator{Count}, summaries...)},
	{"period", Period, periods},
	{"difference", Formula, []Operator{Gap, Over}},
	{"share", Share, noOperator},
	{"missing", Bound, []Operator{Missing}},
	{"widened", Bound, []Operator{AtLeast, AtMost}},
	{"extreme", Extreme, []Operator{Max, Min, First, Last, Commonest, Rarest}},
	{"direction", Direction, directions},
	{"distinct", Distinct, noOperator},
	{"own", Own, noOperator},
}

func markerNames() (names []string) {
	for _, m := range markers {
		names = append(names, m.name)
	}
	return names
}

func (m *marker) meanings() (all []*Meaning) {
	for _, op := range m.ops {
		all = append(all, ofAtom(Atom{Kind: m.kind, Op: op}, Anything))
	}
	return all
}
