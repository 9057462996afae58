package format

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/denote-db/denote/kb/table/internal/sheet"
)

// MaxTables bounds the tables of a domain, and so of a file.
const MaxTables = 100

// nest gathers the rows of a table of nested data. The items of each list in it are rows of a child, which link to
// their parent's by a column that numbers those.
type nest struct {
	file     *File
	name     string
	parent   *nest
	children []*nest
	header   []string // the first column is the row's number, and the second its parent's
	types    []sheet.Type
	columns  map[string]int
	cells    []string // of the row being gathered
	spool    *spool
}

const numberColumns = 2

func (f *File) newNest(name string, parent *nest) (*nest, error) {
	if f.nests++; f.nests > MaxTables {
		return nil, fmt.Errorf("its lists make more than the %d tables that a domain can hold", MaxTables)
	}
	rows, err := f.newSpool()
	return &nest{
		file: f, name: name, parent: parent, columns: map[string]int{}, spool: rows,
		header: make([]string, numberColumns), types: []sheet.Type{sheet.Number, sheet.Number}, cells: make([]string, numberColumns),
	}, err
}

// child returns the table of a list's items.
func (n *nest) child(name string) (*nest, error) {
	if at := slices.IndexFunc(n.children, func(c *nest) bool { return c.name == name }); at >= 0 {
		return n.children[at], nil
	}
	child, err := n.file.newNest(name, n)
	n.children = append(n.children, child)
	return child, err
}

// set gives the row being gathered a cell.
func (n *nest) set(column, text string, typ sheet.Type) error {
	at, known := n.columns[column]
	if !known {
		if at = len(n.header); at == sheet.MaxColumns {
			return fmt.Errorf("with %.60q, a table has more than the %d columns allowed", column, sheet.MaxColumns-numberColumns)
		}
		n.columns[column], n.header, n.types, n.cells = at, append(n.header, column), append(n.types, typ), append(n.cells, "")
	}
	if n.cells[at] = text; text != "" || n.types[at] == sheet.Untyped {
		n.types[at] = typ
	}
	return nil
}

// endRow stores the row being gathered, which must come before its parent's.
func (n *nest) endRow(line int) error {
	if n.cells[0] = strconv.Itoa(n.spool.rows + 1); n.parent != nil {
		n.cells[1] = strconv.Itoa(n.parent.spool.rows + 1)
	}
	defer clear(n.cells)
	return n.spool.add(sheet.Row{Line: line, Cells: n.cells})
}

// addSheets adds the nest and those below it to the file's tables. The outermost goes by the given name.
func (n *nest) addSheets(stem, parentName string) {
	name := cmp.Or(n.name, stem)
	if slices.ContainsFunc(n.file.Sheets, func(s *sheet.Sheet) bool { return strings.EqualFold(s.Name, name) }) {
		name = parentName + "_" + name
	}
	var order []int
	for i := numberColumns; i < len(n.header); i++ {
		order = append(order, i)
	}
	var declared sheet.Declaration
	if n.parent != nil {
		n.header[1] = n.parent.header[0]
		declared.Links = []sheet.Link{{Columns: []int{len(order)}, Table: parentName, Target: n.parent.header[:1]}}
		order = append(order, 1)
	}
	if len(n.children) > 0 {
		for n.header[0] = name + " row"; slices.Contains(n.header[1:], n.header[0]); {
			n.header[0] = "own " + n.header[0]
		}
		order = append(order, 0)
	}
	var header []string
	for _, i := range order {
		header, declared.Types = append(header, n.header[i]), append(declared.Types, n.types[i])
	}
	n.spool.width = len(n.header)
	s := sheet.Typed(name, header, declared, reordered(n.spool.read, order))
	if n.name == "" && len(n.children) == 0 {
		s.Name = ""
	}
	n.file.Sheets = append(n.file.Sheets, s)
	for _, child := range n.children {
		if child.spool.rows > 0 {
			child.addSheets(stem, name)
		}
	}
}

func reordered(rows sheet.Rows, order []int) sheet.Rows {
	return func(ctx context.Context) iter.Seq2[sheet.Row, error] {
		return func(yield func(sheet.Row, error) bool) {
			cells := make([]string, len(order))
			for row, err := range rows(ctx) {
				for i := 0; err == nil && i < len(order); i++ {
					cells[i] = row.Cells[order[i]]
				}
				if !yield(sheet.Row{Line: row.Line, Cells: cells}, err) {
					return
				}
			}
		}
	}
}
