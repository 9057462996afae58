package sheet

// Declaration is what a source with types says of a table.
type Declaration struct {
	Types []Type // of each column
	Key   []int  // the columns that together identify a row
	Links []Link

	Unordered bool // the order of its rows means nothing
}

// Type is the declared type of a column. Its cells need not be of it.
type Type uint8

// The declared types.
const (
	Untyped Type = iota
	Text
	Number
	Date
	Time
	Year
	Boolean
)

// Link is a foreign key, with names as its declaration spells them.
type Link struct {
	Columns []int
	Table   string
	Target  []string // empty for that table's key
}

// Typed returns a table of a source with types. Its rows are as wide as its header, and its cells are tidy.
func Typed(name string, header []string, declared Declaration, rows Rows) *Sheet {
	return &Sheet{Name: name, Header: header, Declared: &declared, records: rows}
}
