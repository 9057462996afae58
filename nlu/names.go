package nlu

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/dustin/go-humanize"

	"github.com/denote-db/denote/internal/words"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/codec"
	"github.com/denote-db/denote/nlu/internal/lattice"
	"github.com/denote-db/denote/nlu/internal/lexicon"
	"github.com/denote-db/denote/nlu/internal/meaning"
)

// maxNamesakes bounds the entities that the parser weighs for one name.
const maxNamesakes = 16

// resolvedNames bounds the lexicon's names whose entities are remembered.
const resolvedNames = 1024

// resolution is what resolve made of a term.
type resolution struct {
	entity kb.Term
	sorts  []meaning.Sort
}

// names joins the names that a model's facts give with those of its lexicon.
type names struct{ *Model }

// Named implements lattice.Names. Where the lexicon has a name for a plain value, it hides the facts' values of that
// type and name, which differ only in letter case or punctuation.
func (n names) Named(key string) (constants []*meaning.Meaning, longer bool) {
	add := func(entity kb.Term, sorts []meaning.Sort) {
		for _, sort := range sorts {
			constant := meaning.OfConstant(sort, meaning.NewConstant(entity))
			if !slices.ContainsFunc(constants, func(old *meaning.Meaning) bool { return old.Hash == constant.Hash }) {
				constants = append(constants, constant)
			}
		}
	}
	var hidden []meaning.Sort
	for _, text := range n.listed(key) {
		r, ok := n.resolved.Get(text)
		if !ok {
			if term, err := kb.ParseTerm(text); err == nil {
				r.entity, r.sorts = n.resolve(term)
			}
			n.resolved.Add(text, r)
		}
		if add(r.entity, r.sorts); r.entity.Kind == kb.KindAtom && words.Key(r.entity.Name) == key {
			hidden = append(hidden, r.sorts...)
		}
	}
	stored, longer := n.world.Facts.Named(key)
	for _, name := range stored[:min(len(stored), maxNamesakes)] {
		add(name.Entity, slices.DeleteFunc(n.schema.SortsOf(name.Type), func(s meaning.Sort) bool { return slices.Contains(hidden, s) }))
	}
	_, continues := n.sources.Get(prefixRecord + key)
	return constants, longer || continues
}

// Keys implements lattice.Names.
func (n names) Keys(prefix string, limit int) []string {
	var keys []string
	for record := range n.sources.All() {
		if key, ok := strings.CutPrefix(record, nameRecord); ok && strings.HasPrefix(key, prefix) {
			keys = append(keys, key)
		}
	}
	slices.Sort(keys)
	return append(keys[:min(len(keys), limit)], n.world.Facts.NameKeys(prefix, limit)...)
}

// listed returns the entities, as text, that the lexicon gives a name.
func (n names) listed(key string) []string {
	record, ok := n.sources.Get(nameRecord + key)
	if !ok {
		return nil
	}
	r := codec.Reader{Data: record}
	return codec.ReadList(&r, r.Text)
}

// namesakes returns the stored names that share the words of an entity's text or label, or of "order 1001"
// for order(1001).
func (n names) namesakes(entity kb.Term) []kb.Name {
	text := lattice.Text(entity)
	found, _ := n.world.Facts.Named(words.Key(text))
	if !slices.ContainsFunc(found, func(name kb.Name) bool { return overlap(name.Entity, entity) }) {
		labelled, _ := n.world.Facts.Named(words.Key(n.world.Facts.Label(entity)))
		numbered, _ := n.world.Facts.Named(words.Key(entity.Name + " " + text))
		found = slices.Concat(found, labelled, numbered)
	}
	return found
}

// sorts returns the sorts that the types or the facts give an entity.
func (n names) sorts(entity kb.Term) (sorts []meaning.Sort) {
	for _, typ := range n.world.Types.TypesOf(entity) {
		sorts = append(sorts, n.schema.SortsOf(typ)...)
	}
	for _, name := range n.namesakes(entity) {
		if overlap(name.Entity, entity) {
			sorts = append(sorts, n.schema.SortsOf(name.Type)...)
		}
	}
	if len(sorts) == 0 && n.isRow(entity) {
		return n.schema.SortsOf(entity.Name)
	}
	slices.Sort(sorts)
	return slices.Compact(sorts)
}

// isRow reports whether an entity is a row of a table. Those of a large one have no names to tell by.
func (n names) isRow(entity kb.Term) bool {
	if n.world.Tables == nil || entity.Kind != kb.KindCompound {
		return false
	}
	return slices.ContainsFunc(n.world.Tables.Tables, func(t kb.Table) bool {
		return t.Type == entity.Name && n.count(kb.And(kb.Compound("=", kb.Var("A"), entity), kb.Compound(t.Class, kb.Var("A")))) > 0
	})
}

// resolve returns the entity that a lexicon means by a term, and its sorts. The paper's lexicon writes texas for
// stateid(texas), so an atom that is no entity stands for the one entity that has it as its text.
func (n names) resolve(term kb.Term) (kb.Term, []meaning.Sort) {
	sorts := n.sorts(term)
	if len(sorts) == 0 && term.Kind == kb.KindAtom {
		found := slices.DeleteFunc(slices.Clone(n.namesakes(term)), func(name kb.Name) bool { return lattice.Text(name.Entity) != term.Name })
		if len(found) == 1 {
			return found[0].Entity, n.schema.SortsOf(found[0].Type)
		}
	}
	return term, sorts
}

// overlap reports whether two terms are equal but for variables.
func overlap(a, b kb.Term) bool {
	return a.Kind == kb.KindVar || b.Kind == kb.KindVar ||
		a.Kind == b.Kind && a.Name == b.Name && a.Num == b.Num && slices.EqualFunc(a.Args, b.Args, overlap)
}

// nearest lists entities whose names begin as this one's does.
func (n names) nearest(entity kb.Term) (entities []string) {
	key := []rune(words.Key(lattice.Text(entity)))
	for length := min(len(key), 3); length >= 0 && len(entities) < 3; length-- {
		for _, similar := range n.world.Facts.NameKeys(string(key[:length]), 200) {
			found, _ := n.world.Facts.Named(similar)
			for _, name := range found[:min(len(found), maxNamesakes)] {
				entities = append(entities, name.Entity.String())
			}
		}
	}
	return entities
}

func (n names) noSuch(entity kb.Term) error {
	return lexicon.NoSuch("entity", entity.String(), n.nearest(entity))
}

// spell returns the words for a constant: its label, with its other arguments if the label alone names something else.
func (n names) spell(constant *meaning.Meaning) string {
	term := constant.Atoms[0].Const.Term
	if term.Kind == kb.KindNumber {
		if math.Abs(term.Num) < 10_000 { // years take no comma
			return strconv.FormatFloat(term.Num, 'f', -1, 64)
		}
		return humanize.Commaf(term.Num)
	}
	label := n.world.Facts.Label(term)
	spellings := []string{label}
	if term.Kind == kb.KindAtom {
		spellings, label = append(spellings, term.Name), term.Name
	}
	for _, arg := range term.Args[min(1, len(term.Args)):] {
		if arg.Kind == kb.KindAtom {
			spellings = append(spellings, label+", "+strings.ToUpper(arg.Name))
		}
	}
	for _, spelling := range spellings {
		named, _ := n.Named(words.Key(spelling))
		if slices.ContainsFunc(named, func(c *meaning.Meaning) bool { return c.Hash == constant.Hash }) {
			return spelling
		}
	}
	return label
}
