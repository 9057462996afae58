package client

import (
	"context"
	"net/url"
)

// Description says what a domain holds, and what can be asked of it.
type Description struct {
	Domain    string             `json:"domain"`
	Tables    []TableDescription `json:"tables"`
	Words     []TaughtWord       `json:"taught_words"`
	Questions []string           `json:"questions"`
}

// TableDescription describes a table, or in a domain of facts a kind of thing.
type TableDescription struct {
	Name    string `json:"name"`
	Noun    string `json:"noun"` // what one row is
	Comment string `json:"comment,omitempty"`
	Rows    int    `json:"rows"`
	// Sampled is set where only so many rows of a connected database were read. Rows is then an estimate, or the same if
	// there is none, and the empty cells are those of the sample.
	Sampled int                 `json:"sampled,omitempty"`
	Class   string              `json:"class"` // the predicate that holds for each row
	Columns []ColumnDescription `json:"columns"`
	// FirstRows is a form that gives the table's first rows. It is empty for a kind of thing.
	FirstRows string `json:"first_rows,omitempty"`
}

// ColumnDescription describes a column, or in a domain of facts an attribute or a relation.
type ColumnDescription struct {
	Name      string   `json:"name"`
	Kind      string   `json:"kind"`
	Unit      string   `json:"unit,omitempty"`
	Comment   string   `json:"comment,omitempty"`
	Predicate string   `json:"predicate"`          // Predicate(Row,Value) gives the cell
	IsKey     bool     `json:"key,omitempty"`      // it identifies a row, alone or with others
	IsLabel   bool     `json:"label,omitempty"`    // it names a row, alone or with others
	LinksTo   string   `json:"links_to,omitempty"` // the table whose rows its values identify
	Empty     int      `json:"empty,omitempty"`    // how many cells are
	Samples   []string `json:"samples"`
}

// TaughtWord is a phrase that a user has taught.
type TaughtWord struct {
	Phrase  string `json:"phrase"`
	Meaning string `json:"meaning"`
}

// Describe says what a domain holds.
func (c *Client) Describe(ctx context.Context, domain string) (*Description, error) {
	return call[Description](ctx, c, get(domainPath(domain, "/describe")))
}

// Completion is a way to go on with a question.
type Completion struct {
	Text    string `json:"text"`              // the whole question so far, with its last words finished
	Role    string `json:"role"`              // table, column or value
	Meaning string `json:"meaning,omitempty"` // the table of a column, or the kind of a value
}

// Complete finishes the last words of a question with the names of tables, columns and values.
func (c *Client) Complete(ctx context.Context, domain, typed string) ([]Completion, error) {
	return list[Completion](ctx, c, domainPath(domain, "/complete?typed="+url.QueryEscape(typed)))
}
