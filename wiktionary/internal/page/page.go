// Package page turns one Wiktionary page, as wikitext or as a kaikki.org record, into morphology entries.
//
// In wikitext, a headword template gives the title's own forms, by the defaults and shorthands of the dump's [Era].
// A form-of template in a definition says that the title is a form of another word. A template with any value that
// cannot be a form yields nothing and is reported.
package page

import (
	"cmp"
	"slices"
	"strings"

	"github.com/denote-db/denote/morph"
	"github.com/denote-db/denote/wiktionary/internal/wikitext"
)

// maxFaults is how many unreadable templates a page may have before the rest of it is given up.
const maxFaults = 100

// A Result is what one page yields. Every entry is valid.
type Result struct {
	English bool // the page has an English section
	Entries []morph.Entry
	Faults  []Fault
}

// A Fault is a template that could not be read.
type Fault struct{ Template, Reason string }

// accept adds the entries of one template, or if any is invalid, a fault.
func (r *Result) accept(template string, entries []morph.Entry, err error) {
	for _, e := range entries {
		err = cmp.Or(err, e.Validate())
	}
	if err != nil {
		r.Faults = append(r.Faults, Fault{template, err.Error()})
	} else {
		r.Entries = append(r.Entries, entries...)
	}
}

// A reader walks the English section of a page.
type reader struct {
	Result
	title     string
	era       Era
	pos       morph.POS // of the latest heading
	inflects  bool      // the latest heading is not of another part of speech
	headwords []*headword
	senses    senses   // under the headwords
	labels    []string // beside the headwords
}

// Read reads the wikitext of a page in the main namespace. It overwrites text.
func Read(title string, text []byte, era Era) Result {
	r := reader{title: title, era: era, inflects: true}
	for rest := string(wikitext.StripHidden(text)); rest != "" && title != "" && len(r.Faults) < maxFaults; {
		line, _, _ := strings.Cut(rest, "\n")
		length := len(line)
		switch level, name := heading(line); {
		case level == 2 && r.English:
			length = len(rest)
		case level == 2:
			r.English = wikitext.Plain(name, title) == "English"
		case !r.English || line == "":
		case level > 0:
			r.enterSection(name)
		case line[0] == '#':
			r.readDefinition(line)
		case strings.IndexByte("*:|", line[0]) < 0:
			length = r.readHeadwords(rest, length)
		}
		rest = rest[min(length+1, len(rest)):]
	}
	r.finishHeadwords()
	return r.Result
}

func heading(line string) (level int, name string) {
	if !strings.HasPrefix(strings.TrimLeft(line, " "), "=") {
		return 0, ""
	}
	line = strings.TrimSpace(line)
	level = min(len(line)-len(strings.TrimLeft(line, "=")), len(line)-len(strings.TrimRight(line, "=")))
	return level, strings.Trim(line, "= \t")
}

var otherPartsOfSpeech = []string{"article", "contraction", "determiner", "interjection", "letter", "prefix", "pronoun", "suffix", "symbol"}

func (r *reader) enterSection(name string) {
	r.finishHeadwords()
	name = strings.TrimSuffix(strings.ToLower(strings.TrimRight(name, " 0123456789")), " form")
	r.pos, r.inflects = partsOfSpeech[name], !slices.Contains(otherPartsOfSpeech, name)
}

// readHeadwords reads the headword templates that begin in text[:length], and returns where the last one's line ends.
func (r *reader) readHeadwords(text string, length int) int {
	for i := 0; len(r.Faults) < maxFaults; {
		next := strings.Index(text[i:length], "{{")
		if next < 0 {
			break
		}
		i += next + len("{{")
		// Most calls are of other templates, and their first letter says so.
		if i == len(text) || strings.IndexByte("ehi \n", text[i]) < 0 {
			continue
		}
		call := text[i-len("{{"):]
		kind, ok := headwordKindOf(wikitext.NameAt(call))
		if !ok {
			continue
		}
		t, err := wikitext.Parse(call)
		if i += max(len(t.Text)-len("{{"), 0); i > length {
			line, _, _ := strings.Cut(text[i:], "\n")
			length = i + len(line)
		}
		if r.senses.count > 0 {
			r.finishHeadwords()
		}
		h := &headword{Template: t, title: cmp.Or(t.Get("pagename"), r.title), era: r.era, pos: kind.pos, err: err}
		if err == nil {
			kind.read(h)
		}
		if h.err != nil {
			r.accept(t.Text, nil, h.err)
		} else if h.pos != "" && !isPlaceholder(h.title) {
			labels, _ := leadingLabels(text[i:length], r.title)
			r.headwords, r.labels = append(r.headwords, h), joinLabels(r.labels, labels)
		}
	}
	return length
}

// isPlaceholder reports whether a title stands for a string that no title can hold.
func isPlaceholder(title string) bool { return strings.HasPrefix(title, "Unsupported titles/") }

func (r *reader) readDefinition(line string) {
	definition := strings.TrimLeft(line, "#")
	if definition == "" || definition[0] == ':' || definition[0] == '*' { // an example or a quotation
		return
	}
	// Labels matter only on an inflection, or while every sense so far is rare.
	if r.senses.rare < r.senses.count && !strings.Contains(definition, " of") && !strings.Contains(definition, "_of") {
		r.senses.add(nil, false)
		return
	}
	labels, rest := leadingLabels(definition, r.title)
	inflected := false
	for r.inflects && !isPlaceholder(r.title) && len(r.Faults) < maxFaults {
		next := strings.Index(rest, "{{")
		if next < 0 {
			break
		}
		rest = rest[next:]
		length := len("{{")
		if mayBeFormOf(wikitext.NameAt(rest)) {
			t, err := wikitext.Parse(rest)
			h := headword{Template: t, title: r.title, era: r.era, pos: r.pos, err: err}
			h.readFormOf(labels)
			r.accept(t.Text, h.entries, h.err)
			inflected, length = inflected || len(h.entries) > 0, len(t.Text)
		}
		rest = rest[length:]
	}
	r.senses.add(labels, inflected)
}

// finishHeadwords accepts the latest headwords, now that the definitions that may label them have been read.
func (r *reader) finishHeadwords() {
	for _, h := range r.headwords {
		r.accept(h.Text, r.senses.lemma(h.title, h.pos, h.entries, r.labels), nil)
	}
	r.headwords, r.senses, r.labels = r.headwords[:0], senses{}, nil
}
