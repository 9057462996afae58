package nlu

import (
	"context"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"

	lru "github.com/hashicorp/golang-lru/v2"

	"github.com/denote-db/denote/internal/words"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/codec"
	"github.com/denote-db/denote/nlu/internal/linker"
	"github.com/denote-db/denote/nlu/internal/model"
	"github.com/denote-db/denote/nlu/internal/query"
	"github.com/denote-db/denote/nlu/internal/tabular"
)

// lessonWeight is how many customers a domain's own example seats for each of its draws. The shared model's examples
// are about other databases, so each counts for less.
const lessonWeight = 5

// database is a world seen as tables, with what links words to them.
type database struct {
	*query.Database
	linker *linker.Linker
}

func (m *Model) newDatabase() database {
	schema := m.world.Tables
	if schema == nil {
		schema = m.asTables()
	}
	db := query.NewDatabase(schema)
	m.addDerived(db)
	return database{db, linker.New(db, m.world.Facts, m.world.Morphology)}
}

// tableParser is the shared model at work on one version of a domain.
type tableParser struct {
	*tabular.Parser
	turns      *lru.Cache[string, *tabular.Reading] // the latest reading of each conversation
	answerable *lru.Cache[string, bool]             // whether each proposed question is understood, and has rows
}

func (m *Model) newTableParser() (*tableParser, error) {
	shared, err := tabular.Shipped()
	if err != nil {
		return nil, err
	}
	sample, rng := shared.Sample.Clone(), rand.New(rand.NewPCG(uint64(m.header.Seed), 0))
	var keys []string
	for key := range m.sources.All() {
		if strings.HasPrefix(key, clausesRecord) {
			keys = append(keys, key)
		}
	}
	slices.Sort(keys)
	for _, key := range keys {
		record, _ := m.sources.Get(key)
		r := codec.Reader{Data: record}
		draws := model.ReadDraws(tabular.Layout(), &r)
		for i := 0; i < lessonWeight && r.Err == nil; i++ {
			sample.Add(rng, draws...)
		}
	}
	db := m.database()
	p := &tableParser{Parser: tabular.NewParser(db.Database, m.world.Facts, db.linker, shared, sample)}
	p.Lessons = func(phrase string) []linker.Sense { return m.senses(db.Database, phrase) }
	p.turns, _ = lru.New[string, *tabular.Reading](rememberedTurns) // fails only for a size below 1
	p.answerable, _ = lru.New[string, bool](rememberedTurns)
	return p, nil
}

// resetTables forgets what was worked out for another world, or for other lessons.
func (m *Model) resetTables(world bool) {
	if world {
		snapshot := *m
		m.database = sync.OnceValue(snapshot.newDatabase)
	}
	m.tables = sync.OnceValues(m.newTableParser)
}

// senses returns what the domain's words and examples say that a phrase means.
func (m *Model) senses(db *query.Database, phrase string) (senses []linker.Sense) {
	for _, text := range (names{m}).listed(phrase) {
		if entity, err := kb.ParseTerm(text); err == nil {
			entity, sorts := names{m}.resolve(entity)
			for _, sort := range sorts {
				senses = append(senses, valuesOf(db, entity, m.schema.Sorts[sort].Name)...)
			}
		}
	}
	if !m.scores.Serves(model.OpenWords, phrase) {
		return senses
	}
	for _, sense := range m.compiler().Senses(m.scores, phrase) {
		name, scale, truth := sense.Meaning, 0, kb.Atom("yes")
		for ; len(name.Args) > 0; name = name.Args[0] {
			if scale += map[string]int{"more": 1, "less": -1}[name.Name]; name.Name == "not" {
				truth = kb.Atom("no")
			}
		}
		for _, t := range db.Tables {
			if t.Class == name.Name || sense.Meaning.Is("kind", 1) && t.Type == name.Name {
				senses = append(senses, linker.Sense{Table: t})
			}
		}
		for _, c := range slices.Concat(db.Columns, db.Derived) {
			switch isIt := c.Predicate == name.Name || c.Link != nil && c.Link.Predicate == name.Name || sense.Meaning.Is("kind", 1) && c.Type == name.Name; {
			case isIt && c.Kind == kb.YesNoColumn:
				senses = append(senses, linker.Sense{Table: c.Table, Column: c, Value: &truth})
			case isIt:
				senses = append(senses, linker.Sense{Table: c.Table, Column: c, Scale: scale})
			}
		}
	}
	return senses
}

// valuesOf returns the cells that an entity of a type can stand for: a row by its name, or a value.
func valuesOf(db *query.Database, entity kb.Term, typ string) (senses []linker.Sense) {
	for _, c := range db.Columns {
		value := entity
		switch named := c.Table.Type == typ; {
		case named && c.IsIdentity():
		case named && len(entity.Args) > 0 && (len(c.Table.Label) == 1 && c.IsLabel() || len(c.Table.Label) == 0 && c.IsKey()):
			value = entity.Args[0]
		case c.Type != typ || c.Link != nil:
			continue
		}
		senses = append(senses, linker.Sense{Table: c.Table, Column: c, Value: &value})
	}
	return senses
}

// linkedEntries returns the entries that give a phrase the meanings that the linker finds for a known one.
func (m *Model) linkedEntries(phrase, known string) (entries []Entry) {
	p, err := m.tables()
	if err != nil || m.world.Tables == nil {
		return nil
	}
	for _, mention := range p.Meanings(known) {
		if entry, ok := entryFor(words.Key(phrase), mention); ok {
			entry.Phrase = m.compiler().Uninflect(phrase, entry.POS)
			entries = append(entries, entry)
		}
	}
	return entries
}

// count returns how many values a goal about A has, or 0 if it cannot be run.
func (m *Model) count(goal kb.Term) int {
	n := kb.Var("N")
	counts, err := m.world.Facts.Query(context.Background(), kb.Compound("answer", n, kb.Compound("count", kb.Var("A"), goal, n)))
	if err != nil || len(counts) != 1 {
		return 0
	}
	return int(counts[0].Num)
}
