package tabular

import (
	"slices"
	"strconv"
	"strings"

	"github.com/denote-db/denote/nlu/internal/lattice"
	"github.com/denote-db/denote/nlu/internal/linker"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/query"
)

// describeOwners checks each column against the table that it is said to be of: "the names and ages of the students".
func (u *Understanding) describeOwners(f *features, e *[signs]float32, uses []use) {
	for i := range uses {
		column := &uses[i]
		if column.class.Name != "COLUMN" || column.clause == meaning.ColumnMention {
			continue
		}
		owner, how := u.ownerOf(uses, i)
		c := u.parser.scores.Schema.Column(column.shape.Symbol)
		isRival := func(m lattice.Match) bool {
			return m.Link != nil && m.Start == column.Start && m.End == column.End && m.Terminal == column.Terminal && m.Constant.Shape.Sort == owner &&
				m.Link.Tie != linker.Guess && m.Score > column.Score-3
		}
		switch {
		case owner == 0:
		case strings.HasPrefix(how, "earlier"):
			f.add("owner", how, strconv.FormatBool(owner == column.shape.Sort), strconv.FormatBool(owner != column.shape.Sort && slices.ContainsFunc(u.Matches, isRival)))
		case owner == column.shape.Sort:
			e[owned]++
			f.add("owner", how, column.clause.String(), "its own")
			f.add("owned", c.Role(), column.Link.Tie, strconv.Itoa(column.Link.Omitted))
		case c.Link != nil && meaning.Sort(c.Link.To.Index+1) == owner:
			f.add("owner", how, column.clause.String(), "a link to it")
		case slices.ContainsFunc(u.Matches, isRival):
			e[misowned]++
			f.add("owner", how, column.clause.String(), "a rival's")
		default:
			f.add("owner", how, column.clause.String(), "another's")
			f.add("disowned", c.Role(), nearness(u.parser.scores.Schema.Table(owner), c.Table))
		}
	}
}

// ownerOf returns the table that the words around the column at i say it is of, or 0, and how they say so.
func (u *Understanding) ownerOf(uses []use, i int) (owner meaning.Sort, how string) {
	// A word that is passed over, or read as a link, can name the table too.
	tableAt := func(j int) meaning.Sort {
		if use := uses[j]; use.class.Name == "TABLE" {
			return use.shape.Sort
		} else if named := u.words.tables[use.End-1]; named != nil && named.End == use.End {
			return named.Constant.Shape.Sort
		}
		return 0
	}
	for j := i - 1; j >= max(0, i-2); j-- {
		if table := tableAt(j); table != 0 {
			return table, "before"
		} else if uses[j].Root != "'s" {
			break
		}
	}
	isListed := uses[i].clause.IsShown()
	for j := i + 1; j < len(uses) && isListed; j++ {
		switch next := uses[j]; {
		case next.isConnector() && (next.Root == "of" || next.Root == "for"), next.class.Name == "EACH":
			how = "after"
		case how != "" && tableAt(j) != 0:
			return tableAt(j), how
		case next.isConnector():
			isListed = next.Root != "." && (how == "" || next.Root != "and")
		default:
			isListed = how == "" && next.clause.IsShown() && next.class.Name != "TABLE" || how != "" && next.class.Name != "COLUMN"
		}
	}
	for j := i - 1; j >= 0 && (!uses[i].clause.IsShown() || slices.ContainsFunc(uses[:i], func(use use) bool { return use.Root == "their" || use.Root == "its" })); j-- {
		if table := tableAt(j); table != 0 {
			return table, "earlier " + strconv.FormatBool(uses[i].clause.IsShown())
		}
	}
	return 0, ""
}

// nearness says how one table leads to another.
func nearness(from, to *query.Table) string {
	switch paths := from.Paths(to); {
	case len(paths) == 0 || len(paths[0]) > 1:
		return "far"
	case paths[0][0].IsToOne():
		return "to one"
	}
	return "to many"
}
