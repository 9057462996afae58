package schema

import (
	"maps"
	"slices"
	"strings"

	"github.com/denote-db/denote/kb/table/internal/cell"
)

// spelling counts the ways that one value is written.
type spelling struct {
	texts  []string
	counts []int
}

func (s *spelling) add(text string, count int) {
	at := slices.Index(s.texts, text)
	if at < 0 {
		if len(s.texts) == 64 {
			return
		}
		at, s.texts, s.counts = len(s.texts), append(s.texts, text), append(s.counts, 0)
	}
	s.counts[at] += count
}

// usual returns the commonest spelling. Of equally common ones it prefers Oslo to OSLO and oslo.
func (s *spelling) usual() string {
	score := func(i int) int {
		if text := s.texts[i]; text != strings.ToLower(text) && text != strings.ToUpper(text) {
			return 2*s.counts[i] + 1
		}
		return 2 * s.counts[i]
	}
	best := 0
	for i := range s.texts {
		if score(i) > score(best) {
			best = i
		}
	}
	return s.texts[best]
}

// shareSpellings gives the text columns with one Subject, in all tables, one spelling for each value.
func shareSpellings(tables []*Table) {
	groups := map[string][]*Column{}
	for _, t := range tables {
		for _, c := range t.Columns {
			if c.Kind == Category || c.Kind == List || c.Kind == Text || slices.Contains(t.Name, c) {
				groups[c.Subject()] = append(groups[c.Subject()], c)
			}
		}
	}
	for _, columns := range groups {
		spellings, usual := map[string]*spelling{}, map[string]string{}
		for _, c := range columns {
			c.countSpellings(spellings)
			c.usual = usual
		}
		for _, s := range spellings {
			for _, text := range s.texts {
				if text != s.usual() {
					usual[text] = s.usual()
				}
			}
		}
	}
}

// countSpellings adds the column's values, or the items of its lists, to spellings.
func (c *Column) countSpellings(spellings map[string]*spelling) {
	for _, id := range slices.Sorted(maps.Keys(c.profile.spellings)) { // sorted, since the first spelling wins a tie
		s := c.profile.spellings[id]
		for i, whole := range s.texts {
			for _, text := range c.items(whole) {
				id := identity(cell.Fold(text))
				if spellings[id] == nil {
					spellings[id] = &spelling{}
				}
				spellings[id].add(text, s.counts[i])
			}
		}
	}
}

// respell returns the usual spelling of a value.
func (c *Column) respell(text string) string {
	if usual, differs := c.usual[text]; differs {
		return usual
	}
	return text
}
