package linker

import (
	"slices"

	"github.com/denote-db/denote/internal/words"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/query"
)

// maxMet is how many names are remembered that a live database has and its sample lacks.
const maxMet = 4096

// Meet adds a value that was found in a live database.
func (l *Linker) Meet(c *query.Column, value kb.Term) {
	l.meeting.Lock()
	defer l.meeting.Unlock()
	key := words.Key(value.Name)
	if !slices.ContainsFunc(l.lookUp(key), func(s *stored) bool { return s.column == c && s.value.Equal(value) }) {
		met, _ := l.met.Get(key)
		l.met.Add(key, append(slices.Clip(met), &stored{c, value, key}))
	}
}

// HasValue reports whether a text is the whole of some value.
func (l *Linker) HasValue(text string) bool { return len(l.lookUp(words.Key(text))) > 0 }

// OutrunsSample reports whether a form is about rows that a live database has and the facts lack.
func (l *Linker) OutrunsSample(form kb.Term) bool {
	if len(l.db.Tables) == 0 || l.db.Tables[0].Remote == nil {
		return false
	}
	if form.Kind == kb.KindAtom {
		return l.met.Contains(words.Key(form.Name))
	}
	reads := func(t *query.Table) bool {
		return t.IsPartial() && (form.Is(t.Class, 1) || slices.ContainsFunc(t.Columns, func(c *query.Column) bool {
			return form.Is(c.Predicate, 2) || c.Link != nil && form.Is(c.Link.Predicate, 2)
		}))
	}
	return slices.ContainsFunc(l.db.Tables, reads) || slices.ContainsFunc(form.Args, l.OutrunsSample)
}

// Quotations returns the texts that a question has in quotation marks.
func Quotations(question string) (texts []string) {
	for _, span := range quotations(question) {
		texts = append(texts, question[span[0]:span[1]])
	}
	return texts
}
