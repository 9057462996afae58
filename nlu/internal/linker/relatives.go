package linker

import (
	"math"
	"slices"
	"strings"

	lru "github.com/hashicorp/golang-lru/v2"

	"github.com/denote-db/denote/morph"
	"github.com/denote-db/denote/nlu/internal/grammar"
	"github.com/denote-db/denote/nlu/internal/wordnet"
)

// The ties between the words of a question and a name or a value, from the closest.
const (
	Same       = "same"
	Taught     = "taught"
	Inflected  = "inflected"
	Paraphrase = "paraphrase"
	Spelling   = "spelling"
	Short      = "short"
	Derived    = "derived"
	Scale      = "scale"
	Hint       = "hint"
	Synonym    = "synonym"
	Associated = "associated"
	Attribute  = "attribute"
	Kindred    = "kind"
	Broader    = "broader"
	Narrower   = "narrower"
	Sibling    = "sibling"
	Defined    = "defined"
	Part       = "part"
	Initial    = "initial"
	Number     = "number"
	Absent     = "absent"
	Guess      = "guess"

	omitted   = "omitted"
	elsewhere = "elsewhere"
)

// Ties lists them all in that order.
var Ties = []string{
	Same, Taught, Inflected, Paraphrase, Spelling, Short, Derived, Scale, Hint, Synonym, Associated, Attribute, Kindred,
	Broader, Narrower, Sibling, Defined, Part, Initial, Number, Absent, Guess,
}

// IsLoose reports whether a tie rests on the words being alike in meaning, which a reader may want to check.
func IsLoose(tie string) bool {
	return slices.Index(Ties, tie) >= slices.Index(Ties, Synonym) && tie != Absent && tie != Kindred && tie != Number
}

// relation is a tie, with the log probability of the question's words given it.
type relation struct {
	tie string
	log float64
}

// relatives are the lemmas that a lemma can stand for.
type relatives map[string]relation

// tieCosts is roughly how rarely each tie is used. It only decides which of two ties to one lemma is kept.
var tieCosts = map[string]float64{
	Inflected: 1, Paraphrase: 1, Spelling: 3, Short: 3, Derived: 2, Hint: 2, Synonym: 2, Associated: 2, Attribute: 2, Broader: 3,
	Narrower: 3, Sibling: 4, Defined: 4, Initial: 4,
}

func (r relatives) add(lemma, tie string, log float64) {
	if old, ok := r[lemma]; !ok || log-tieCosts[tie] > old.log-tieCosts[old.tie] {
		r[lemma] = relation{tie, log}
	}
}

var knownRelatives, _ = lru.New[string, relatives](8192) // fails only for a size below 1

// maxSenses is how many senses of each part of speech are followed, and maxKin how many synsets by one relation.
const maxSenses, maxKin = 5, 40

// relativesOf returns what WordNet ties to a lemma. Rare senses, at either end, make a tie less probable.
func relativesOf(lemma string) relatives {
	if r, ok := knownRelatives.Get(lemma); ok {
		return r
	}
	r := relatives{}
	addAll := func(synsets []wordnet.Synset, tie string, log float64) {
		for _, synset := range synsets[:min(len(synsets), maxKin)] {
			lemmas := synset.Lemmas()
			for _, other := range lemmas {
				r.add(other, tie, log-0.3*math.Log(float64(len(lemmas)*len(synsets)))+senseLog(other, synset))
			}
		}
	}
	for i, other := range wordnet.Derived(lemma) {
		r.add(other, Derived, -0.5-0.4*math.Log1p(float64(i)))
	}
	ranks := map[wordnet.POS]int{}
	for _, sense := range wordnet.Senses(lemma) {
		s := sense.Synset
		if ranks[s.POS()]++; ranks[s.POS()] > maxSenses {
			continue
		}
		log := senseLog(lemma, s)
		addAll([]wordnet.Synset{s}, Synonym, log-0.5)
		addAll(s.Related(wordnet.Derivation), Derived, log-2.5)
		addAll(s.Related(wordnet.Attribute), Attribute, log-0.5)
		if s.POS() == wordnet.Adjective {
			addAll(s.Related(wordnet.SimilarTo), Synonym, log-2)
		}
		if s.POS() != wordnet.Noun {
			continue
		}
		broader := s.Related(wordnet.Hypernym)
		addAll(broader, Broader, log-1)
		addAll(s.Related(wordnet.Hyponym), Narrower, log-1)
		for _, parent := range broader {
			addAll(parent.Related(wordnet.Hypernym), Broader, log-2.5)
			if siblings := parent.Related(wordnet.Hyponym); len(siblings) <= maxKin && ranks[wordnet.Noun] <= 2 {
				addAll(siblings, Sibling, log-1.5)
			}
		}
		for _, word := range s.Gloss() {
			r.add(word, Defined, log-3)
		}
	}
	delete(r, lemma)
	knownRelatives.Add(lemma, r)
	return r
}

// senseLog is about the log probability that a lemma has this sense, against its most frequent.
func senseLog(lemma string, synset wordnet.Synset) float64 {
	rank, most, count := 0, 0, 0
	found := false
	for _, sense := range wordnet.Senses(lemma) {
		most = max(most, sense.Count)
		if sense.Synset == synset {
			count, found = sense.Count, true
		} else if !found && sense.Synset.POS() == synset.POS() {
			rank++
		}
	}
	return 0.3*math.Log(float64(count+1)/float64(most+1)) - 0.6*math.Log1p(float64(rank))
}

// isKindOf reports whether one of the first senses of a noun is, or is an instance of, a kind of one of these.
func isKindOf(noun string, kinds ...string) bool {
	var climb func(s wordnet.Synset, depth int) bool
	climb = func(s wordnet.Synset, depth int) bool {
		if slices.ContainsFunc(s.Lemmas(), func(lemma string) bool { return slices.Contains(kinds, lemma) }) {
			return true
		}
		above := append(s.Related(wordnet.Hypernym), s.Related(wordnet.InstanceOf)...)
		return depth > 0 && slices.ContainsFunc(above, func(parent wordnet.Synset) bool { return climb(parent, depth-1) })
	}
	senses := wordnet.Senses(noun)
	return slices.ContainsFunc(senses[:min(len(senses), 2)], func(s wordnet.Sense) bool { return s.Synset.POS() == wordnet.Noun && climb(s.Synset, 7) })
}

var partsOfSpeech = map[morph.POS]wordnet.POS{morph.Noun: wordnet.Noun, morph.Verb: wordnet.Verb, morph.Adj: wordnet.Adjective}

// uses returns how often WordNet's texts have a lemma as a part of speech, counting 1 for each sense besides.
func uses(lemma string, pos wordnet.POS) (n int) {
	for _, sense := range wordnet.Senses(lemma) {
		if sense.Synset.POS() == pos {
			n += sense.Count + 1
		}
	}
	return n
}

// analyses returns the readings of a word whose roots WordNet has.
func (l *Linker) analyses(word string) (known []morph.Analysis) {
	if known, ok := l.analysed.Get(word); ok {
		return known
	}
	defer func() { l.analysed.Add(word, slices.Clip(known)) }()
	for _, a := range l.morphology.Analyze(word) {
		if pos, ok := partsOfSpeech[a.POS]; ok && !a.Rare() && uses(a.Root, pos) > 0 {
			known = append(known, a)
		}
	}
	return known
}

// lemmas returns the roots of a word other than itself.
func (l *Linker) lemmas(word string) (roots []string) {
	for _, a := range l.analyses(word) {
		if a.Root != word && len(a.Root) > 1 && !slices.Contains(roots, a.Root) {
			roots = append(roots, a.Root)
		}
	}
	if root := l.root(word); root != word && !slices.Contains(roots, root) {
		roots = append(roots, root)
	}
	return roots
}

// root returns the singular of a word that is a plural, and otherwise the word.
func (l *Linker) root(word string) string {
	known := l.analyses(word)
	for _, a := range known {
		if a.POS == morph.Noun && a.Tag == morph.Plural && a.Root != word && len(a.Root) > 1 {
			return a.Root
		}
	}
	if len(known) == 0 && len(word) > 2 && strings.HasSuffix(word, "s") && !strings.HasSuffix(word, "ss") && !particles[word] {
		return word[:len(word)-1]
	}
	return word
}

func (l *Linker) isWord(word string) bool {
	return l.morphology.IsWord(word) || len(l.analyses(word)) > 0
}

// partOfSpeech returns what a word most often is: "noun", "verb", "adjective", or "" if WordNet lacks it.
func (l *Linker) partOfSpeech(word string) string {
	best, most := "", 0
	for _, a := range l.analyses(word) {
		if n := uses(a.Root, partsOfSpeech[a.POS]); n > most {
			best, most = string(a.POS), n
		}
	}
	if uses(word, wordnet.Adverb) > most {
		return "adverb"
	}
	return best
}

// Singular returns a phrase with its last word in the singular.
func (l *Linker) Singular(phrase string) string {
	last := strings.LastIndexByte(phrase, ' ') + 1
	return phrase[:last] + l.root(phrase[last:])
}

// IsContent reports whether a word is one that could name something, rather than one of the grammar's own.
func (l *Linker) IsContent(word string) bool {
	return len(word) > 2 && word[0] > '9' && !particles[word] && l.partOfSpeech(word) != "" && grammar.Tables().Listed(word) == nil
}

// IsPhrase reports whether some words could be a name: they neither begin nor end with a word such as "the" or "of".
func (l *Linker) IsPhrase(text string) bool {
	fields := strings.Fields(text)
	return !particles[fields[0]] && !particles[fields[len(fields)-1]]
}
