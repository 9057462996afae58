package corpus

import (
	"context"
	"strings"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/query"
)

// stored is an atom or a number, as the key of a map.
type stored struct {
	name   string
	number float64
}

// periodNames spells the months and the weekdays that a query works out.
var periodNames = map[query.Function]map[stored]string{
	query.Month:   numbered("january february march april may june july august september october november december"),
	query.Weekday: numbered("monday tuesday wednesday thursday friday saturday sunday"),
}

func numbered(words string) map[stored]string {
	names := map[stored]string{}
	for i, word := range strings.Fields(words) {
		names[stored{number: float64(i + 1)}] = word
	}
	return names
}

// display turns the values of a result into comparable cells, as a reply would give them.
type display struct {
	source    *Source
	spellings []map[stored]string // by column
}

func (s *Source) display(q *query.Query, width int) display {
	d := display{s, make([]map[stored]string, width)}
	if q == nil || q.Whether {
		return d
	}
	for i, e := range q.Columns[:min(width, len(q.Columns))] {
		if c := e.Origin(); c != nil {
			d.spellings[i] = s.spellings[c.Spelling]
		} else {
			d.spellings[i] = periodNames[e.Function]
		}
	}
	return d
}

func (d display) cell(row []kb.Term, column int) string {
	v := row[column]
	if v.Kind == kb.KindCompound {
		return d.source.label(v)
	}
	if text, ok := d.spellings[column][stored{v.Name, v.Num}]; ok {
		return text
	}
	return termCell(v)
}

func termCell(v kb.Term) string {
	if v.Kind == kb.KindNumber {
		return numberCell(v.Num)
	}
	return textCell(v.Name)
}

func (s *Source) label(entity kb.Term) string {
	key := entity.String()
	s.mu.Lock()
	defer s.mu.Unlock()
	text, ok := s.labels[key]
	if !ok {
		text = textCell(s.Base.Label(entity))
		s.labels[key] = text
	}
	return text
}

// readSpellings returns, for each predicate of spellings, the comparable cell of each of its values.
func readSpellings(ctx context.Context, db *query.Database, base *kb.Base) (map[string]map[stored]string, error) {
	spellings := map[string]map[stored]string{}
	value, text := kb.Var("Value"), kb.Var("Text")
	for _, c := range db.Columns {
		if c.Spelling == "" || spellings[c.Spelling] != nil {
			continue
		}
		pairs, err := base.Query(ctx, kb.Compound("answer", kb.Compound("[]", value, text), kb.Compound(c.Spelling, value, text)))
		if err != nil {
			return nil, err
		}
		spellings[c.Spelling] = make(map[stored]string, len(pairs))
		for _, pair := range pairs {
			v := pair.Args[0]
			if staysNumber := v.Kind == kb.KindNumber && (c.Kind == kb.NumberColumn || c.Kind == kb.YearColumn); !staysNumber {
				spellings[c.Spelling][stored{v.Name, v.Num}] = termCell(pair.Args[1])
			}
		}
	}
	return spellings, nil
}
