package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/dustin/go-humanize"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/kb/table/internal/cell"
	"github.com/denote-db/denote/kb/table/internal/hint"
	"github.com/denote-db/denote/kb/table/internal/mapping"
	"github.com/denote-db/denote/kb/table/internal/released"
	"github.com/denote-db/denote/kb/table/internal/schema"
)

// Report says what an import decided.
type Report struct {
	Tables    []TableReport `json:"tables"`
	Notes     []string      `json:"notes,omitempty"` // what was assumed or left out, and the flag that changes it
	Questions []string      `json:"questions"`       // to try; left for the caller to fill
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

func newReport(files []*file, o *released.Ontology, m *mapping.Mapping) (report Report) {
	flags := map[*schema.Column]string{}
	for _, p := range o.Properties {
		flags[p.Column] = p.Pred + "/1"
	}
	for _, f := range files {
		for _, note := range f.content.Notes {
			report.Notes = append(report.Notes, f.File+": "+note)
		}
		for _, t := range f.tables {
			table := TableReport{File: t.Origin(), Replaces: f.replaces, Kept: !f.fresh, Rows: t.Rows, Noun: t.Owner().Sense.Nouns[0]}
			if t.Extends != nil {
				table.Extends = t.Owner().Origin()
			}
			for _, c := range t.Columns {
				column := ColumnReport{Header: cmp.Or(c.Title, c.Phrase), Role: role(c), Predicate: flags[c], Detail: detail(c)}
				if r := o.RelationOf(c); r != nil && c.Link != nil {
					column.Predicate = r.Pred + "/2"
				} else if pred := m.Predicate(c); pred != "" && column.Predicate == "" {
					column.Predicate = pred + "/2"
				}
				if c.Title != "" || c.Filled > 0 {
					table.Columns = append(table.Columns, column)
				}
			}
			report.Tables = append(report.Tables, table)
			for _, note := range t.Notes {
				report.Notes = append(report.Notes, t.Origin()+": "+note)
			}
		}
	}
	return report
}

// targets says where a column leads.
func targets(c *schema.Column) (texts []string) {
	for _, r := range c.Table.References {
		if at := slices.Index(r.Columns, c); at >= 0 {
			texts = append(texts, fmt.Sprintf("to %s of %s", r.Target[at].Title, r.To().Origin()))
		}
	}
	return texts
}

func role(c *schema.Column) string {
	switch {
	case len(targets(c)) > 0:
		return "link"
	case slices.Contains(c.Table.Name, c) && !c.Table.Typed(), slices.Contains(c.Table.Label, c) && c.Table.Typed():
		return "name"
	case slices.Contains(c.Table.Primary, c):
		return "key"
	case c.Kind == schema.Skip:
		return string(c.Kind)
	}
	return string(c.Reading.Kind)
}

func detail(c *schema.Column) string {
	parts := targets(c)
	switch kb.ColumnKind(role(c)) {
	case kb.CategoryColumn:
		parts = append(parts, count(c.Distinct, "value"))
	case kb.NumberColumn:
		if c.Reading.Scale != 0 {
			parts = append(parts, "times "+humanize.Commaf(c.Reading.Scale))
		}
		if c.Reading.Unit != "" {
			parts = append(parts, "in "+c.Reading.Unit)
		}
	case kb.TextColumn, kb.IDColumn:
		if !c.Numeric && !released.IsQuotable(c) {
			parts = append(parts, "shown but not searched")
		}
	}
	if empty := c.Table.Rows - c.Filled; empty > 0 {
		parts = append(parts, fmt.Sprintf("%d empty", empty))
	}
	if c.Reading.Stray > 0 {
		parts = append(parts, fmt.Sprintf("%d stray", c.Reading.Stray))
	}
	return strings.Join(parts, ", ")
}

func count(n int, noun string) string {
	if n != 1 {
		noun = hint.Plural(noun)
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
			_, _ = fmt.Fprintf(w, "  %s\t%s\t%s\t%s\n", cell.Clean(c.Header), c.Role, c.Predicate, cell.Clean(c.Detail)) // a Builder does not fail
		}
	}
	_ = w.Flush()
	for line := range strings.Lines(aligned.String()) {
		trimmed.WriteString(strings.TrimRight(line, " \n") + "\n")
	}
	return trimmed.String()
}
