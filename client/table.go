package client

import (
	"bytes"
	"encoding/json"
	"strconv"
	"unicode/utf8"
)

// Table is an answer as rows: exactly what was asked for, a row for each thing, in the order asked for.
type Table struct {
	Columns []Column `json:"columns,omitzero"`
	Rows    [][]Cell `json:"rows,omitzero"`
	// Omitted counts the rows past the request's limit.
	Omitted int      `json:"omitted_rows,omitempty"`
	Context *Context `json:"context,omitempty"`
	// Notes say what a reader should know to trust the answer.
	Notes []string `json:"notes,omitzero"`
	// SQL, on request, is a query that gives Rows. Where there is none, a note says why.
	SQL string `json:"sql,omitempty"`
}

// Context holds columns that were not asked for but make the rows readable: whose number it is, or the figure
// that ranked it. It goes row for row with Table.Rows.
type Context struct {
	Columns []Column `json:"columns"`
	Rows    [][]Cell `json:"rows"`
}

// Column describes the cells at one place of each row.
type Column struct {
	Name string `json:"name"`
	// Kind is number, year, date, time, duration, month, weekday, yesno, category, id or text.
	Kind string `json:"kind"`
	Unit string `json:"unit,omitempty"`
	// SortKeys, on request, has a key for each row where the cells' text does not sort rightly: an ISO date,
	// seconds, or the number of a month or weekday.
	SortKeys []Cell `json:"sort_keys,omitempty"`
}

// Cell is a number, a text, or as the zero Cell a missing value, which JSON holds as null.
type Cell struct {
	Text     string
	Number   float64
	IsNumber bool
}

// IsMissing reports whether c has no value.
func (c Cell) IsMissing() bool { return c == Cell{} }

// String returns the text, or the number in plain digits.
func (c Cell) String() string {
	if c.IsNumber {
		return strconv.FormatFloat(c.Number, 'f', -1, 64)
	}
	return c.Text
}

// MarshalJSON writes a JSON number, string or null.
func (c Cell) MarshalJSON() ([]byte, error) {
	switch {
	case c.IsNumber:
		return json.Marshal(c.Number)
	case c.IsMissing():
		return []byte("null"), nil
	}
	return json.Marshal(c.Text)
}

// UnmarshalJSON reads a JSON number, string or null.
func (c *Cell) UnmarshalJSON(data []byte) (err error) {
	*c = Cell{}
	switch {
	case string(data) == "null":
	case len(data) < 2 || data[0] != '"':
		c.IsNumber = true
		c.Number, err = strconv.ParseFloat(string(data), 64)
	case bytes.IndexByte(data, '\\') < 0 && utf8.Valid(data):
		c.Text = string(data[1 : len(data)-1])
	default:
		err = json.Unmarshal(data, &c.Text)
	}
	return err
}
