package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/denote-db/denote/nlu/internal/wordnet/internal/layout"
)

// partsOfSpeech are the suffixes of WordNet's files, in the order of wordnet.POS.
var partsOfSpeech = []string{"noun", "verb", "adj", "adv"}

// posOfLetter gives positions in partsOfSpeech. An "s" is a satellite adjective.
var posOfLetter = map[string]int{"n": 0, "v": 1, "a": 2, "s": 2, "r": 3}

type database struct {
	synsets    []*synset
	byAddress  map[address]*synset
	exceptions map[string][]root // by irregular form
}

// An address is how WordNet's files refer to a synset.
type address struct {
	pos    int
	offset string
}

type synset struct {
	address
	topic      int
	satellite  bool
	words      []*word
	pointers   []pointer
	definition string
	dropped    bool
}

// A word is a lemma in one synset.
type word struct {
	synset  *synset
	written string // with capitals and underscores
	lemma   string
	lexID   int
	number  int // of the sense, in the index
	count   int
	dropped bool
}

type pointer struct {
	symbol   string
	target   address
	from, to int // positions of words from 1, or 0 for the whole synset
}

type root struct {
	lemma string
	pos   int
}

var separators = strings.NewReplacer("_", " ", "-", " ")

func lemmaOf(written string) string {
	return strings.Join(strings.Fields(separators.Replace(strings.ToLower(written))), " ")
}

func read(dir string) (*database, error) {
	db := &database{byAddress: map[address]*synset{}, exceptions: map[string][]root{}}
	for pos, name := range partsOfSpeech {
		err := eachLine(filepath.Join(dir, "data."+name), func(line string) error { return db.addSynset(pos, line) })
		if err != nil {
			return nil, err
		}
		err = eachLine(filepath.Join(dir, "index."+name), func(line string) error { return db.numberSenses(pos, line) })
		if err != nil {
			return nil, err
		}
		err = eachLine(filepath.Join(dir, name+".exc"), func(line string) error { return db.addException(pos, line) })
		if err != nil {
			return nil, err
		}
	}
	if err := db.checkPointers(dir); err != nil {
		return nil, err
	}
	return db, db.readCounts(filepath.Join(dir, "cntlist.rev"))
}

// eachLine skips the licence, whose lines are indented.
func eachLine(path string, use func(line string) error) error {
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	for i, line := range strings.Split(string(text), "\n") {
		if line == "" || line[0] == ' ' {
			continue
		}
		if err := use(line); err != nil {
			return fmt.Errorf("%s:%d: %w", path, i+1, err)
		}
	}
	return nil
}

// fields hands out the fields of a line, and keeps the first error.
type fields struct {
	rest []string
	err  error
}

func (f *fields) text() string {
	if len(f.rest) == 0 {
		f.fail(errors.New("too few fields"))
		return ""
	}
	text := f.rest[0]
	f.rest = f.rest[1:]
	return text
}

func (f *fields) number(base int) int {
	text := f.text()
	n, err := strconv.ParseUint(text, base, 16)
	if err != nil {
		f.fail(fmt.Errorf("%q is not a number below 65536", text))
		return 0
	}
	return int(n)
}

func (f *fields) fail(err error) {
	if f.err == nil {
		f.err = err
	}
}

func (db *database) addSynset(pos int, line string) error {
	head, gloss, _ := strings.Cut(line, "|")
	f := fields{rest: strings.Fields(head)}
	s := &synset{address: address{pos, f.text()}, topic: f.number(10), satellite: f.text() == "s"}
	if s.topic >= len(layout.Topics) {
		f.fail(fmt.Errorf("unknown lexicographer file %d", s.topic))
	}
	s.definition, _, _ = strings.Cut(gloss, `"`)
	for range f.number(16) {
		written, _, _ := strings.Cut(f.text(), "(") // an adjective's position, as in "galore(ip)"
		s.words = append(s.words, &word{synset: s, written: written, lemma: lemmaOf(written), lexID: f.number(16)})
	}
	if len(s.words) == 0 {
		f.fail(errors.New("a synset has no words"))
	}
	for range f.number(10) {
		symbol, offset, letter, ends := f.text(), f.text(), f.text(), f.number(16)
		targetPOS, known := posOfLetter[letter]
		if !known {
			f.fail(fmt.Errorf("unknown part of speech %q", letter))
		}
		s.pointers = append(s.pointers, pointer{symbol, address{targetPOS, offset}, ends >> 8, ends & 0xff})
	}
	db.synsets = append(db.synsets, s)
	db.byAddress[s.address] = s
	return f.err
}

func (db *database) numberSenses(pos int, line string) error {
	f := fields{rest: strings.Fields(line)}
	written, _, senses := f.text(), f.text(), f.number(10)
	for range f.number(10) + 2 { // the pointer symbols, and two more counts
		f.text()
	}
	for number := range senses {
		offset := f.text()
		s := db.byAddress[address{pos, offset}]
		if s == nil {
			f.fail(fmt.Errorf("no synset is at %s", offset))
			break
		}
		for _, w := range s.words {
			if strings.EqualFold(w.written, written) {
				w.number = number
			}
		}
	}
	return f.err
}

func (db *database) addException(pos int, line string) error {
	f := fields{rest: strings.Fields(line)}
	form := f.text()
	for _, written := range f.rest {
		db.exceptions[form] = append(db.exceptions[form], root{lemmaOf(written), pos})
	}
	return f.err
}

func (db *database) checkPointers(dir string) error {
	for _, s := range db.synsets {
		for _, p := range s.pointers {
			target := db.byAddress[p.target]
			if target == nil || p.from > len(s.words) || p.to > len(target.words) || (p.from == 0) != (p.to == 0) {
				return fmt.Errorf("%s: synset %s points to a synset or word that does not exist, at %s",
					filepath.Join(dir, "data."+partsOfSpeech[s.pos]), s.offset, p.target.offset)
			}
		}
	}
	return nil
}

// readCounts goes by sense keys, since the file's sense numbers are those of an older WordNet.
func (db *database) readCounts(path string) error {
	counts := map[string]int{}
	positions := strings.NewReplacer("(a)", "", "(p)", "", "(ip)", "")
	err := eachLine(path, func(line string) error {
		f := fields{rest: strings.Fields(line)}
		key, _, count := f.text(), f.text(), f.number(10)
		counts[positions.Replace(key)] = count
		return f.err
	})
	for _, s := range db.synsets {
		for _, w := range s.words {
			w.count = counts[db.senseKey(w)]
		}
	}
	return err
}

func (db *database) senseKey(w *word) string {
	s := w.synset
	kind, head := s.pos+1, ":"
	if i := slices.IndexFunc(s.pointers, func(p pointer) bool { return p.symbol == "&" }); s.satellite && i >= 0 {
		first := db.byAddress[s.pointers[i].target].words[0]
		kind, head = 5, fmt.Sprintf("%s:%02d", first.written, first.lexID)
	}
	return strings.ToLower(fmt.Sprintf("%s%%%d:%02d:%02d:%s", w.written, kind, s.topic, w.lexID, head))
}
