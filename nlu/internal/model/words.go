package model

import (
	"math"
	"slices"
	"strings"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/grammar"
	"github.com/denote-db/denote/nlu/internal/hdp"
	"github.com/denote-db/denote/nlu/internal/meaning"
)

// Word is how likely a class is to choose one root, for each sense of its view.
type Word struct {
	Log   []float32 // -Inf where it cannot
	Depth []int8    // how many levels of the sense's context the root was seen in; -1 if it was never seen at all
	// Foreign marks the senses for which the root was seen only as another part of speech, or in the other direction.
	Foreign []bool
	Best    float32
}

type wordKey struct {
	class int
	root  string
}

// context is where a class draws its word for one sense.
type context struct {
	ok          bool
	key         string
	direction   string // of an open class's relation: "<" or ">"
	hdp         HDP
	restaurants []hdp.Restaurant // in each sample
}

func (s *Scores) locate(class *grammar.Class) []context {
	contexts := make([]context, class.View.Senses(s.Schema))
	for sense := range contexts {
		key, path, ok := class.Context(s.Schema, sense)
		if !ok {
			continue
		}
		c := context{ok: true, key: key, hdp: s.closed[class.Index][key]}
		if class.Open {
			c.direction = strings.TrimPrefix(path[1], class.Name)
		}
		for _, sample := range s.Samples {
			c.restaurants = append(c.restaurants, sample.Franchises[c.hdp].Locate(path))
		}
		contexts[sense] = c
	}
	return contexts
}

// Serves reports whether any sample has a customer for a value.
func (s *Scores) Serves(id HDP, value string) bool {
	return slices.ContainsFunc(s.Samples, func(sample *Sample) bool { return sample.Franchises[id].Dish(value) != nil })
}

// Uses returns how often a value was drawn, averaged over the samples.
func (s *Scores) Uses(id HDP, value string) (uses float64) {
	for _, sample := range s.Samples {
		uses += float64(sample.Franchises[id].Observed(value))
	}
	return uses / float64(len(s.Samples))
}

// Learned reports whether a class's HDP has a customer for the root.
func (s *Scores) Learned(class *grammar.Class, root string) bool {
	id, ok := s.closed[class.Index][""]
	return (ok || class.Open) && s.Serves(id, root)
}

// Word returns the scores of a root in a class, or nil if the class can never choose it.
//
// The HDP gives every word some chance of every sense, but the parser takes a known word only for a predicate or type
// that it was seen with. Unknown words, and the light words of a flexible class, keep all.
func (s *Scores) Word(class *grammar.Class, root string) *Word {
	known := !class.Open || s.Serves(OpenWords, root)
	if !known {
		root = strings.Repeat(" ", strings.Count(root, " ")) // all unknown phrases of one length score alike
	}
	key := wordKey{class.Index, root}
	word, ok := s.words.Get(key)
	if !ok {
		word = s.scoreWord(class, root, known)
		s.words.Add(key, word)
	}
	return word
}

// lightWordSenses is with how many predicates or types a word must be seen to count as saying little, as "use" does.
const lightWordSenses = 3

// foreignUse is the log probability of "the runs of a river", having seen only "a river runs". The HDP alone would
// charge nothing for it, since a class with no word for a predicate borrows the others' freely.
const foreignUse = -4

// sighting is a way in which an open-class root was seen.
type sighting struct {
	concept   string
	class     *grammar.Class
	direction string
}

func (s *Scores) sightings(root string) []sighting {
	return s.sighted.get(root, func() (all []sighting) {
		for _, sample := range s.Samples {
			for _, seating := range sample.Franchises[OpenWords].Seating(root) {
				if len(seating.Path) != 2 {
					continue
				}
				name := strings.TrimRight(seating.Path[1], "<>")
				if seen := (sighting{seating.Path[0], s.Grammar.Class(name), seating.Path[1][len(name):]}); seen.class != nil && !slices.Contains(all, seen) {
					all = append(all, seen)
				}
			}
		}
		return all
	})
}

func (s *Scores) takesAnySense(class *grammar.Class, root string) bool {
	if !class.Open {
		return class.Flexible || class.View != grammar.SymbolView || !class.Vital && !s.Learned(class, root)
	}
	if !class.Flexible {
		return false
	}
	concepts := map[string]bool{}
	for _, seen := range s.sightings(root) {
		if seen.class.Flexible && seen.class.POS == class.POS {
			concepts[seen.concept] = true
		}
	}
	return len(concepts) >= lightWordSenses
}

// isForeign reports whether a known root was never seen as the class's part of speech, or only in the other direction.
func (s *Scores) isForeign(class *grammar.Class, direction, root string) bool {
	kin, reversed := false, false
	for _, seen := range s.sightings(root) {
		switch {
		case seen.class.POS != class.POS:
		case seen.direction == direction:
			return false
		case seen.direction != "" && direction != "":
			reversed = true
		default:
			kin = true
		}
	}
	return reversed || !kin
}

func (s *Scores) scoreWord(class *grammar.Class, root string, known bool) *Word {
	anySense := !known || s.takesAnySense(class, root)
	contexts := s.contexts[class.Index]()
	word := &Word{Log: make([]float32, len(contexts)), Depth: make([]int8, len(contexts)), Foreign: make([]bool, len(contexts)), Best: float32(logZero)}
	dishes, loaded, base, listed := make([]*hdp.Dish, len(s.Samples)), HDP(-1), 0.0, false
	for sense, c := range contexts {
		word.Log[sense], word.Depth[sense] = float32(logZero), -1
		if !c.ok {
			continue
		}
		if c.hdp != loaded {
			loaded, base, listed = c.hdp, s.Base(Draw{HDP: c.hdp, Value: root}), c.key == "" || class.Lists(c.key, root)
			for i, sample := range s.Samples {
				dishes[i] = sample.Franchises[c.hdp].Dish(root)
			}
		}
		for i, sample := range s.Samples {
			word.Depth[sense] = max(word.Depth[sense], int8(sample.Franchises[c.hdp].ServedDepth(c.restaurants[i], dishes[i])))
		}
		if !listed || !anySense && word.Depth[sense] < 1 {
			continue
		}
		p := 0.0
		for i, sample := range s.Samples {
			p += sample.Franchises[c.hdp].Probability(c.restaurants[i], dishes[i], base)
		}
		word.Log[sense] = float32(math.Log(p / float64(len(s.Samples))))
		if class.Open && word.Depth[sense] == 1 && s.isForeign(class, c.direction, root) {
			word.Foreign[sense], word.Log[sense] = true, word.Log[sense]+foreignUse
		}
		word.Best = max(word.Best, word.Log[sense])
	}
	if math.IsInf(float64(word.Best), -1) {
		return nil
	}
	return word
}

// Roots returns the roots that a class can choose for a sense: those it lists, and those seen with the sense's
// predicate or type.
func (s *Scores) Roots(class *grammar.Class, sense int) []string {
	key, path, ok := class.Context(s.Schema, sense)
	switch {
	case !ok:
		return nil
	case class.Open:
		return s.served()[path[0]]
	}
	var roots []string
	for _, word := range class.Words[key] {
		roots = append(roots, word[0])
	}
	for _, sample := range s.Samples {
		roots = slices.AppendSeq(roots, sample.Franchises[s.closed[class.Index][key]].Values())
	}
	slices.Sort(roots)
	return slices.Compact(roots)
}

// rootsPerConcept bounds the roots that generation weighs for one predicate or type.
const rootsPerConcept = 24

// indexServed lists the open-class roots of each predicate and type, the most used first.
func (s *Scores) indexServed() map[string][]string {
	index := map[string][]string{}
	for _, sample := range s.Samples {
		for concept, roots := range sample.Franchises[OpenWords].Favourites(rootsPerConcept) {
			index[concept] = append(index[concept], roots...)
		}
	}
	for concept, roots := range index {
		slices.Sort(roots)
		index[concept] = slices.Compact(roots)
	}
	return index
}

// Aliased returns the constants that examples have called by this name.
func (s *Scores) Aliased(name string) (constants []*meaning.Meaning) {
	for _, sample := range s.Samples {
		for _, seating := range sample.Franchises[Namings].Seating(name) {
			if len(seating.Path) != 2 || name == ListedName {
				continue
			}
			sort, ok := s.Schema.SortNamed(seating.Path[0])
			term, err := kb.ParseTerm(seating.Path[1])
			if !ok || err != nil {
				continue
			}
			constant := meaning.OfConstant(sort, meaning.NewConstant(term))
			if !slices.ContainsFunc(constants, func(old *meaning.Meaning) bool { return old.Hash == constant.Hash }) {
				constants = append(constants, constant)
			}
		}
	}
	return constants
}

// PhraseLength returns the most words in a listed or learned terminal that begins with this word.
func (s *Scores) PhraseLength(first string) int { return max(1, s.phraseLengths()[first]) }

func (s *Scores) indexPhrases() map[string]int {
	lengths := map[string]int{}
	add := func(phrase string) {
		if first, rest, ok := strings.Cut(phrase, " "); ok {
			lengths[first] = max(lengths[first], 2+strings.Count(rest, " "))
		}
	}
	for first := range s.Grammar.ListedTokens {
		for _, listed := range s.Grammar.Listed(first) {
			add(listed.Word[listed.Form])
		}
	}
	for _, sample := range s.Samples {
		for id, f := range sample.Franchises {
			if HDP(id) == OpenWords || HDP(id) == Namings || id >= int(fixedHDPs)+len(s.Grammar.Phrases) {
				for value := range f.Values() {
					add(value)
				}
			}
		}
	}
	return lengths
}
