package postgres

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"

	"github.com/denote-db/denote/internal/words"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/kb/internal/sqlgen"
)

// Bounds on the look-up of names.
const (
	lookupTime     = 2 * time.Second // for each of its two queries
	lookupRows     = 100             // that are fetched for each column
	maxScannedRows = 50_000          // of a table that is searched in any letter case, with no index
)

// Found is a value of a column.
type Found struct {
	Column *kb.Column
	Value  string
}

// place is a column in which to look for names.
type place struct {
	table  *kb.Table
	column *kb.Column
}

// LookUp finds which of some phrases are values in the database, whatever the sample has. It asks indexes and small
// tables. If those have none and it is to be thorough, it spends a bounded time on the other columns. It returns the
// names of the columns that it could not search to the end.
func (s *Server) LookUp(ctx context.Context, schema *kb.Schema, phrases []string, thorough bool) (found []Found, unsearched []string, err error) {
	var cheap, dear []place
	for i := range schema.Tables {
		t := &schema.Tables[i]
		for j := range t.Columns {
			switch p := (place{t, &t.Columns[j]}); {
			case !p.holdsNames():
			case p.isSmall() || p.isIndexed():
				cheap = append(cheap, p)
			case p.column.Remote.Type != "enum":
				dear = append(dear, p)
			}
			found = append(found, labelsAmong(&t.Columns[j], phrases)...)
		}
	}
	for _, places := range [][]place{cheap, dear} {
		more, err := s.search(ctx, places, phrases)
		if found = append(found, more...); err != nil && !isAboutQuery(err) {
			return nil, nil, err
		}
		for i := 0; err != nil && i < len(places); i++ {
			unsearched = append(unsearched, places[i].table.Name+"."+places[i].column.Name)
		}
		if len(found) > 0 || !thorough {
			break
		}
	}
	return found, unsearched, nil
}

func labelsAmong(c *kb.Column, phrases []string) (found []Found) {
	for _, label := range c.Remote.Labels {
		if slices.ContainsFunc(phrases, func(phrase string) bool { return words.Key(phrase) == words.Key(label) }) {
			found = append(found, Found{c, label})
		}
	}
	return found
}

func (p place) holdsNames() bool {
	textual := []kb.ColumnKind{kb.CategoryColumn, kb.ListColumn, kb.TextColumn, kb.IDColumn}
	return slices.Contains(textual, p.column.Kind) && !p.column.Numeric && !holdsJSON(p.column.Remote.Type)
}

func (p place) isSmall() bool {
	return p.table.Remote.Estimate >= 0 && p.table.Remote.Estimate <= maxScannedRows
}

func (p place) isIndexed() bool {
	return p.column.Remote.Indexed && !slices.Contains([]string{"array", "other", "enum"}, p.column.Remote.Type)
}

// search sends one query, with a branch for each place.
func (s *Server) search(ctx context.Context, places []place, phrases []string) (found []Found, err error) {
	var branches, arguments []string
	parameter := func(text string) string {
		arguments = append(arguments, text)
		return "$" + strconv.Itoa(len(arguments))
	}
	for i, p := range places {
		if branch := p.query(phrases, parameter); branch != "" {
			branches = append(branches, fmt.Sprintf("SELECT DISTINCT %d, name FROM (%s LIMIT %d) AS found(name)", i, branch, lookupRows))
		}
	}
	if len(branches) == 0 {
		return nil, nil
	}
	rows, err := s.run(ctx, min(lookupTime, s.Timeout()), strings.Join(branches, "\nUNION ALL "), arguments...)
	for _, row := range rows {
		i, _ := strconv.Atoi(row[0]) // it was written above
		found = append(found, Found{places[i].column, row[1]})
	}
	return found, err
}

// query returns the SQL for the cells that are one of some phrases, or "" if none can be.
func (p place) query(phrases []string, parameter func(text string) string) string {
	c, from := p.column.Remote, quote(p.table.Remote.Schema, p.table.Remote.Name)+" AS t"
	cell, spellings := "t."+quote(c.Name), spellingsOf(phrases)
	hasOwnType := c.Type == "uuid" || holdsNumbers(c.Type)
	if hasOwnType {
		spellings = slices.DeleteFunc(spellings, func(text string) bool { return !sqlgen.IsValueOf(c.Type, text) })
	}
	switch {
	case len(spellings) == 0:
		return ""
	case c.Field != "":
		cell = "(" + cell + " ->> " + parameter(c.Field) + "::text)"
	case c.Type == "array":
		from, cell = from+", unnest("+cell+") AS items(item)", "items.item"
	}
	compared := cell
	if p.isSmall() && !hasOwnType {
		compared = "lower(" + cell + "::text)"
	} else if !p.isIndexed() && !hasOwnType {
		compared = cell + "::text"
	}
	return fmt.Sprintf("SELECT %s::text FROM %s WHERE %s = ANY (%s)", cell, from, compared, parameter(array(spellings)))
}

// spellingsOf returns phrases as they are, and in the other letter cases in which names are stored.
func spellingsOf(phrases []string) (spellings []string) {
	title := cases.Title(language.English)
	for _, phrase := range phrases {
		spellings = append(spellings, phrase, strings.ToLower(phrase), strings.ToUpper(phrase), title.String(phrase))
	}
	slices.Sort(spellings)
	return slices.Compact(spellings)
}
