package morph

import (
	"cmp"
	"slices"
	"strings"

	lru "github.com/hashicorp/golang-lru/v2"

	"github.com/denote-db/denote/morph/internal/wordlist"
)

// cachedWords bounds the cache over a table, at about half a kilobyte a word.
const cachedWords = 8192

// A Lexicon analyses and inflects words. It is immutable and safe for concurrent use. Callers must not change the
// slices it returns.
type Lexicon struct {
	table *Table // nil for the built-in lexicon
	size  int
	cache *lru.Cache[string, *wordInfo]
}

// wordInfo is all that a lexicon with a table knows of one spelling, whatever its case.
type wordInfo struct {
	analyses []Analysis // the table's, then the built-in ones that it lacks
	stored   int        // how many of the analyses are the table's
	forms    []Entry    // the entries that have the word as their root, best first
}

var builtin Lexicon

// Builtin returns the lexicon that needs no store: spelling rules and common irregular forms.
func Builtin() *Lexicon { return &builtin }

// Size returns the number of entries in the lexicon's table.
func (l *Lexicon) Size() int { return l.size }

// IsWord reports whether a lower-case word is everyday English or a well-known name. It ignores the table, because
// Wiktionary lists nearly every typing slip as some obsolete or rare word.
func (l *Lexicon) IsWord(word string) bool { return wordlist.Has(word) }

// Analyze returns every reading of a word for a parser to choose from: the table's, then the built-in ones. The
// latter take any word as the root of a noun, a verb and an adjective, and invert Inflect for those three whether
// or not the root is known. If the table cannot be read, they are all there is; Lookup reports such errors.
func (l *Lexicon) Analyze(word string) []Analysis {
	word = strings.ToLower(word)
	if info, err := l.info(word); err == nil && info != &noInfo {
		return info.analyses
	}
	analyses, _ := builtinAnalyses(word)
	return analyses
}

// Lookup is Analyze for people: it leaves out guesses where something better is known.
func (l *Lexicon) Lookup(word string) ([]Analysis, error) {
	word = strings.ToLower(strings.TrimSpace(word))
	info, err := l.info(word)
	if err != nil {
		return nil, err
	}
	if info.stored == 0 {
		return likelyAnalyses(word), nil
	}
	guesses, listed := builtinAnalyses(word)
	return appendNew(slices.Clone(info.analyses[:info.stored]), guesses[:listed]), nil
}

// Inflect returns the forms of a root for a generator to choose from, the best first. It returns none where English
// uses "more" or "most". A built-in form leads unless the table has only other common ones.
func (l *Lexicon) Inflect(root string, pos POS, tag Tag) []string {
	guesses := builtinForms(root, pos, tag)
	entries, _, _ := l.entries(root, pos, tag) // an unreadable table leaves the built-in forms
	var common, rare []string
	for _, e := range entries {
		switch {
		case e.Form == periphrastic(root, tag):
		case anyRare(e.Labels):
			rare = append(rare, e.Form)
		case len(guesses) > 0 && e.Form == guesses[0]:
			common = slices.Insert(common, 0, e.Form)
		default:
			common = append(common, e.Form)
		}
	}
	if len(common) == 0 {
		common = guesses
	}
	if len(common) == 0 {
		return nil
	}
	for _, form := range rare {
		if !slices.Contains(common, form) {
			common = append(common, form)
		}
	}
	return common
}

// Forms is Inflect for people. If the table knows the root it returns exactly the table's forms, which include
// "more populous" and are none for the plural of "awe". Otherwise it returns the built-in ones. The source says which.
func (l *Lexicon) Forms(root string, pos POS, tag Tag) (forms []Entry, source string, err error) {
	forms, known, err := l.entries(root, pos, tag)
	if err != nil || known {
		return forms, sourceWiktionary, err
	}
	guesses := builtinForms(root, pos, tag)
	if len(guesses) == 0 && root != "" && slices.Contains(pos.Tags(), tag) && periphrastic(root, tag) != "" {
		guesses = []string{periphrastic(root, tag)}
	}
	for _, form := range guesses {
		forms = append(forms, Entry{Form: form, Root: root, POS: pos, Tag: tag})
	}
	return forms, sourceBuiltin, nil
}

func periphrastic(root string, tag Tag) string {
	switch tag {
	case Comparative:
		return "more " + root
	case Superlative:
		return "most " + root
	}
	return ""
}

// entries returns the table's forms of a root, and whether the table has a say on them.
func (l *Lexicon) entries(root string, pos POS, tag Tag) (entries []Entry, known bool, err error) {
	info, err := l.info(strings.ToLower(root))
	if err != nil {
		return nil, false, err
	}
	for _, e := range info.forms {
		if e.Root != root || e.POS != pos {
			continue
		}
		if e.Tag == tag {
			entries = append(entries, e)
		}
		known = known || e.Tag == tag || e.Tag == Base
	}
	return entries, known, nil
}

// noInfo stands for the words that no table can hold.
var noInfo wordInfo

func (l *Lexicon) info(word string) (*wordInfo, error) {
	if l.table == nil || !storable(word) {
		return &noInfo, nil
	}
	if info, ok := l.cache.Get(word); ok {
		return info, nil
	}
	asForm, asRoot, err := l.table.read(word)
	if err != nil {
		return nil, err
	}
	info := &wordInfo{forms: merge(asRoot)}
	for _, e := range merge(asForm) {
		info.analyses = append(info.analyses, Analysis{e.Root, e.POS, e.Tag, e.Labels, sourceWiktionary})
	}
	slices.SortFunc(info.analyses, compareAnalyses)
	info.stored = len(info.analyses)
	guesses, _ := builtinAnalyses(word)
	for _, guess := range guesses {
		// A rare label must not demote what the built-in rules take for granted.
		if !slices.ContainsFunc(info.analyses[:info.stored], func(a Analysis) bool { return sameReading(a, guess) && !a.Rare() }) {
			info.analyses = append(info.analyses, guess)
		}
	}
	info.analyses = slices.Clip(info.analyses)
	l.cache.Add(strings.Clone(word), info)
	return info, nil
}

// merge joins the entries that differ only in their labels, keeping the order of the dump. A form is rare only if
// every entry of the same standing says so.
func merge(entries []Entry) []Entry {
	slices.SortStableFunc(entries, func(a, b Entry) int { return compareBools(a.Secondary, b.Secondary) })
	type identity struct {
		form, root string
		inflection
	}
	var merged []Entry
	positions := make(map[identity]int, len(entries))
	for _, e := range entries {
		id := identity{e.Form, e.Root, inflection{e.POS, e.Tag}}
		i, seen := positions[id]
		if !seen {
			positions[id] = len(merged)
			merged = append(merged, e)
		} else if kept := &merged[i]; kept.Secondary == e.Secondary && (len(e.Labels) == 0 || anyRare(kept.Labels) && !anyRare(e.Labels)) {
			kept.Labels = e.Labels
		}
	}
	return merged
}

func compareAnalyses(a, b Analysis) int {
	return cmp.Or(
		compareBools(a.Rare(), b.Rare()),
		compareBools(a.Root != strings.ToLower(a.Root), b.Root != strings.ToLower(b.Root)),
		slices.Index(partsOfSpeech, a.POS)-slices.Index(partsOfSpeech, b.POS),
		slices.Index(tags, a.Tag)-slices.Index(tags, b.Tag),
		strings.Compare(a.Root, b.Root),
	)
}

// compareBools puts false first.
func compareBools(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return 1
	}
	return -1
}

func sameReading(a, b Analysis) bool { return a.Root == b.Root && a.POS == b.POS && a.Tag == b.Tag }

func appendNew(analyses, more []Analysis) []Analysis {
	for _, candidate := range more {
		if !slices.ContainsFunc(analyses, func(a Analysis) bool { return sameReading(a, candidate) }) {
			analyses = append(analyses, candidate)
		}
	}
	return analyses
}
