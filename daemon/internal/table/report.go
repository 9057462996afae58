package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/denote-db/denote/daemon/internal/table/internal/cell"
	"github.com/denote-db/denote/daemon/internal/table/internal/english"
	"github.com/denote-db/denote/daemon/internal/table/internal/ontology"
	"github.com/denote-db/denote/daemon/internal/table/internal/schema"
)

// Report says what an import decided.
type Report struct {
	Tables    []TableReport `json:"tables"`
	Notes     []string      `json:"notes,omitempty"` // what was assumed or left out, and the flag that changes it
	Questions []string      `json:"questions"`       // to try
}

// TableReport says what was decided for one file.
type TableReport struct {
	File     string         `json:"file"`
	Replaces string         `json:"replaces,omitempty"` // the earlier version of the file
	Kept     bool           `json:"kept,omitempty"`     // from an earlier import
	Rows     int            `json:"rows"`
	Noun     string         `json:"noun"`
	Extends  string         `json:"extends,omitempty"` // the file whose rows this one adds columns to
	Columns  []ColumnReport `json:"columns"`
}

// ColumnReport says what was decided for one column.
type ColumnReport struct {
	Header    string `json:"header"`
	Role      string `json:"role"` // name, key, link, or the kind
	Predicate string `json:"predicate,omitempty"`
	Detail    string `json:"detail,omitempty"`
}

func newReport(files []*file, o *ontology.Ontology, questions []string) Report {
	predicates := map[*schema.Column]string{}
	for _, r := range o.Select(func(r *ontology.Relation) bool { return r.Origin == ontology.Stored || r.Origin == ontology.Secondary }) {
		predicates[r.Column] = r.Pred + "/2"
	}
	for _, p := range o.Properties {
		predicates[p.Column] = p.Pred + "/1"
	}
	report := Report{Questions: questions}
	for _, f := range files {
		t := f.table
		table := TableReport{File: f.File, Replaces: f.replaces, Kept: !f.fresh, Rows: t.Rows, Noun: o.ClassOf(t).Nouns[0]}
		if t.Extends != nil {
			table.Extends = t.Owner().File
		}
		for _, c := range t.Columns {
			if c.Title != "" || c.Filled > 0 {
				table.Columns = append(table.Columns, ColumnReport{cmp.Or(c.Title, c.Phrase), role(c), predicates[c], detail(c)})
			}
		}
		report.Tables = append(report.Tables, table)
		for _, note := range t.Notes {
			report.Notes = append(report.Notes, f.File+": "+note)
		}
	}
	return report
}

func role(c *schema.Column) string {
	switch {
	case c.Link != nil:
		return "link"
	case slices.Contains(c.Table.Name, c):
		return "name"
	case c == c.Table.Key:
		return "key"
	}
	return string(c.Kind)
}

func detail(c *schema.Column) string {
	var parts []string
	switch role(c) {
	case "link":
		parts = append(parts, fmt.Sprintf("to %s of %s", c.Link.To.Title, c.Link.To.Table.File))
	case string(schema.Category):
		parts = append(parts, count(c.Distinct, "value"))
	case string(schema.Number):
		if c.Unit != "" {
			parts = append(parts, "in "+c.Unit)
		}
	case string(schema.Text), string(schema.ID):
		if !c.Numeric && !ontology.IsQuotable(c) {
			parts = append(parts, "shown but not searched")
		}
	}
	if empty := c.Table.Rows - c.Filled; empty > 0 {
		parts = append(parts, fmt.Sprintf("%d empty", empty))
	}
	return strings.Join(parts, ", ")
}

func count(n int, noun string) string {
	if n != 1 {
		noun = english.Plural(noun)
	}
	return fmt.Sprintf("%d %s", n, noun)
}

// String returns the report as it is printed. It holds no control character but the line end.
func (r Report) String() string {
	var text strings.Builder
	for _, t := range r.Tables {
		summary := count(t.Rows, t.Noun)
		if t.Extends != "" {
			summary = fmt.Sprintf("more columns for %s of %s", summary, t.Extends)
		}
		switch {
		case t.Kept:
			summary += ", imported earlier"
		case t.Replaces != "":
			summary += ", in place of the earlier " + t.Replaces
		}
		fmt.Fprintf(&text, "%s: %s\n", cell.Clean(t.File), cell.Clean(summary))
		text.WriteString(t.columnLines())
	}
	for _, list := range []struct {
		title string
		items []string
	}{{"Notes", r.Notes}, {"Try", r.Questions}} {
		if len(list.items) > 0 {
			fmt.Fprintf(&text, "\n%s:\n", list.title)
		}
		for _, item := range list.items {
			fmt.Fprintf(&text, "  %s\n", cell.Clean(item))
		}
	}
	return text.String()
}

// columnLines aligns the columns' reports. Of a table imported earlier only the links are news.
func (t TableReport) columnLines() string {
	var aligned, trimmed strings.Builder
	w := tabwriter.NewWriter(&aligned, 0, 0, 2, ' ', 0)
	for _, c := range t.Columns {
		if !t.Kept || c.Role == "link" {
			_, _ = fmt.Fprintf(w, "  %s\t%s\t%s\t%s\n", c.Header, c.Role, c.Predicate, cell.Clean(c.Detail)) // a Builder does not fail
		}
	}
	_ = w.Flush()
	for line := range strings.Lines(aligned.String()) {
		trimmed.WriteString(strings.TrimRight(line, " \n") + "\n")
	}
	return trimmed.String()
}
