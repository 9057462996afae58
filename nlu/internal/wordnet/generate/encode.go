package main

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/denote-db/denote/nlu/internal/wordnet/internal/layout"
)

// A relation is what becomes of a pointer symbol.
type relation struct {
	kind    layout.Kind
	mirror  bool        // the reverse is added where WordNet lacks it
	ofLemma layout.Kind // the link between the two words; 0 for none
}

var relations = map[string]relation{
	"@":  {kind: layout.Hypernym},
	"~":  {kind: layout.Hyponym},
	"@i": {kind: layout.InstanceOf},
	"#p": {kind: layout.PartOf},
	"#m": {kind: layout.MemberOf},
	"=":  {kind: layout.Attribute, mirror: true},
	"&":  {kind: layout.SimilarTo, mirror: true},
	"!":  {kind: layout.Antonym, mirror: true, ofLemma: layout.Opposite},
	"+":  {kind: layout.Derivation, mirror: true, ofLemma: layout.Lemma},
	`\`:  {kind: layout.Pertainym, mirror: true, ofLemma: layout.Lemma},
	"<":  {kind: layout.Participle, mirror: true, ofLemma: layout.Lemma},
}

type link struct {
	kind  layout.Kind
	value int
}

type links []link

func (l links) with(kind layout.Kind, value int) links {
	if slices.Contains(l, link{kind, value}) {
		return l
	}
	return append(l, link{kind, value})
}

func (l links) appendTo(record []byte) []byte {
	for _, link := range l {
		record = layout.AppendLink(record, link.kind, link.value)
	}
	return record
}

// An encoder numbers lemmas and synsets, and gathers their links.
type encoder struct {
	lemmaNumbers  map[string]int
	synsetNumbers map[*synset]int
	synsetLinks   map[*synset]links
	wordLinks     map[*word]links
}

func (db *database) encode() ([]byte, error) {
	e := encoder{map[string]int{}, map[*synset]int{}, map[*synset]links{}, map[*word]links{}}
	senses := map[string][]*word{}
	for i, s := range db.synsets {
		e.synsetNumbers[s] = i
		for _, w := range s.words {
			if !w.dropped {
				senses[w.lemma] = append(senses[w.lemma], w)
			}
		}
	}
	lemmas := slices.Sorted(maps.Keys(senses))
	for i, lemma := range lemmas {
		if len(lemma) > math.MaxUint8 {
			return nil, fmt.Errorf("the lemma %q is longer than %d bytes", lemma, math.MaxUint8)
		}
		e.lemmaNumbers[lemma] = i
	}
	for _, s := range db.synsets {
		for _, p := range s.pointers {
			e.addPointer(s, db.byAddress[p.target], p)
		}
	}

	var records [][]byte
	for _, lemma := range lemmas {
		records = append(records, e.lemmaRecord(lemma, senses[lemma]))
	}
	lemmatizer := newLemmatizer(db)
	for _, s := range db.synsets {
		records = append(records, e.synsetRecord(s, lemmatizer.contentWords(s.definition)))
	}
	return join(len(lemmas), records)
}

func (e *encoder) addPointer(source, target *synset, p pointer) {
	r, wanted := relations[p.symbol]
	if !wanted || target.dropped {
		return
	}
	e.synsetLinks[source] = e.synsetLinks[source].with(r.kind, e.synsetNumbers[target])
	if r.mirror {
		e.synsetLinks[target] = e.synsetLinks[target].with(r.kind, e.synsetNumbers[source])
	}
	if r.ofLemma == 0 || p.from == 0 {
		return
	}
	if from, to := source.words[p.from-1], target.words[p.to-1]; !from.dropped && !to.dropped && from.lemma != to.lemma {
		e.wordLinks[from] = e.wordLinks[from].with(r.ofLemma, e.lemmaNumbers[to.lemma])
		e.wordLinks[to] = e.wordLinks[to].with(r.ofLemma, e.lemmaNumbers[from.lemma])
	}
}

func (e *encoder) lemmaRecord(lemma string, senses []*word) []byte {
	var related, meanings links
	slices.SortStableFunc(senses, func(a, b *word) int { return cmp.Or(b.count-a.count, a.number-b.number) })
	for _, w := range senses {
		for _, link := range e.wordLinks[w] {
			related = related.with(link.kind, link.value)
		}
	}
	slices.SortStableFunc(senses, func(a, b *word) int { return a.synset.pos - b.synset.pos })
	for _, w := range senses {
		// Two spellings in a synset, such as "Earth" and "earth", are one sense.
		if sense := (link{layout.Sense, e.synsetNumbers[w.synset]}); !slices.Contains(meanings, sense) {
			meanings = append(meanings, sense)
			if w.count > 0 {
				meanings = append(meanings, link{layout.Count, w.count})
			}
		}
	}
	record := append([]byte{byte(len(lemma))}, lemma...)
	return related.appendTo(meanings.appendTo(record))
}

func (e *encoder) synsetRecord(s *synset, gloss []string) []byte {
	all := e.synsetLinks[s]
	for _, w := range s.words {
		if !w.dropped {
			all = all.with(layout.Lemma, e.lemmaNumbers[w.lemma])
		}
	}
	for _, lemma := range gloss {
		all = all.with(layout.Gloss, e.lemmaNumbers[lemma])
	}
	return all.appendTo([]byte{byte(s.topic)})
}

// join puts the header and the offsets before the records, of which the first are those of the lemmas.
func join(lemmas int, records [][]byte) ([]byte, error) {
	data := layout.AppendNumber(nil, lemmas)
	data = layout.AppendNumber(data, len(records)-lemmas)
	offset := (layout.Header + len(records) + 1) * layout.Width
	for _, record := range records {
		data = layout.AppendNumber(data, offset)
		offset += len(record)
	}
	if offset > layout.MaxNumber {
		return nil, fmt.Errorf("the file would take %d bytes, and its offsets reach only %d", offset, layout.MaxNumber)
	}
	data = layout.AppendNumber(data, offset)
	return append(data, slices.Concat(records...)...), nil
}
