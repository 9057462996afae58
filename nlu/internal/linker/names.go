package linker

import (
	"slices"
	"strings"
	"unicode"

	"github.com/denote-db/denote/internal/words"
	"github.com/denote-db/denote/nlu/internal/query"
	"github.com/denote-db/denote/nlu/internal/units"
)

// maxNameWords bounds the words of a name that can be matched.
const maxNameWords = 8

// The places of a word in a name, which say how readily a question leaves it out.
const (
	onlyWord     = "only"
	headWord     = "head"
	modifierWord = "modifier"
	tableWord    = "table"    // a word of a column's name that its table's has too
	asideWord    = "aside"    // in brackets, or a unit
	particleWord = "particle" // "of"
)

// name is what a table or a column is called.
type name struct {
	table  *query.Table
	column *query.Column // nil in a table's
	words  []nameWord
	text   string // of the words
}

func newName(t *query.Table, c *query.Column, words []nameWord) *name {
	texts := make([]string, len(words))
	for i, word := range words {
		texts[i] = word.text
	}
	return &name{t, c, words, strings.Join(texts, " ")}
}

func (n *name) coreWords() (count int) {
	for _, word := range n.words {
		if word.place != asideWord && word.place != particleWord && word.place != tableWord {
			count++
		}
	}
	return count
}

type nameWord struct {
	text, root string
	place      string
}

// part is some consecutive words of a name.
type part struct {
	name *name
	mask uint8
}

// Words returns a name as a person would write it: "hireDate" is "hire date", and "cust_id" is "customer id".
func (l *Linker) Words(t *query.Table, c *query.Column) string {
	n := l.tableNames[t.Index]
	if c != nil {
		n = l.columnNames[c.Index]
	}
	return n.text
}

// cut splits a name at punctuation, changes of case and digits, and marks the pieces that stand in brackets.
func cut(text string) (pieces []string, aside []bool) {
	runes, depth := []rune(strings.NewReplacer("%", " percent ", "#", " number ", "\u00ad", "").Replace(text)), 0
	for i := 0; i < len(runes); {
		end := i + 1
		switch r := runes[i]; {
		case r == '(' || r == '[':
			depth++
		case r == ')' || r == ']':
			depth--
		case unicode.IsLetter(r) || unicode.IsDigit(r):
			for end < len(runes) && continues(runes, end) {
				end++
			}
			for piece := range strings.FieldsSeq(words.Key(string(runes[i:end]))) {
				pieces, aside = append(pieces, piece), append(aside, depth > 0 && len(pieces) > 0)
			}
		}
		i = end
	}
	return pieces, aside
}

// continues reports whether the character at i belongs to the same word as the one before it.
func continues(runes []rune, i int) bool {
	before, r := runes[i-1], runes[i]
	switch {
	case unicode.IsDigit(r):
		return unicode.IsDigit(before)
	case unicode.IsDigit(before):
		return slices.Contains([]string{"st", "nd", "rd", "th"}, string(runes[i:min(i+2, len(runes))]))
	case unicode.IsUpper(r):
		beginsWord := i+2 < len(runes) && unicode.IsLower(runes[i+1]) && unicode.IsLower(runes[i+2])
		return unicode.IsUpper(before) && !beginsWord
	}
	return unicode.IsLetter(r) || unicode.IsMark(r)
}

// segment splits words that were run together, such as "firstname" and "custid". known are the database's own words.
func (l *Linker) segment(text string, known []string) []string {
	if full := typed().short[text]; len(full) > 0 && strings.Contains(full[0], " ") && text != "mpg" && text != "zip" {
		return strings.Fields(full[0])
	}
	if len(text) < 4 || l.isWord(text) || typed().short[text] != nil {
		return []string{text}
	}
	const unknown = 5.0
	cost := func(piece string, at int) float64 {
		switch {
		case len(piece) > 2 && slices.Contains(known, piece):
			return 0.8
		case len(piece) > 3 && l.morphology.IsWord(piece), len(piece) > 1 && typed().short[piece] != nil, piece == "of", piece == "by", piece == "to":
			return 1
		case len(piece) == 3 && l.morphology.IsWord(piece):
			return 1.6
		case len(piece) > 1 && slices.ContainsFunc(known, func(word string) bool { return strings.HasPrefix(word, piece) }):
			return 1.7
		case len(piece) <= 3 && at == 0:
			return 2.2
		}
		return unknown
	}
	best, from := make([]float64, len(text)+1), make([]int, len(text)+1)
	for end := 1; end <= len(text); end++ {
		best[end] = 2 * unknown
		for start := range end {
			if total := best[start] + cost(text[start:end], start); total < best[end] {
				best[end], from[end] = total, start
			}
		}
	}
	if best[len(text)] > 3.3 {
		return []string{text}
	}
	var pieces []string
	for end := len(text); end > 0; end = from[end] {
		pieces = slices.Insert(pieces, 0, text[from[end]:end])
	}
	return pieces
}

// expand returns the word that a piece of a name is short for, or the piece itself. own are the words of its table.
func (l *Linker) expand(piece string, alone bool, own, known []string) string {
	if l.morphology.IsWord(piece) && len(piece) > 3 || particles[piece] || piece == "id" {
		return piece
	}
	for _, word := range own {
		if !alone && len(piece) < len(word) && abbreviates(piece, word) && (len(piece) != 3 || !l.morphology.IsWord(piece) || strings.HasPrefix(word, piece)) {
			if len(piece) > 1 || typed().short[piece] == nil {
				return word
			}
		}
	}
	if full := typed().short[piece]; len(full) > 0 && !strings.Contains(full[0], " ") && (len(piece) > 1 || !alone) && piece != "cat" {
		return full[0]
	}
	for _, word := range known {
		if len(piece) > 2 && len(piece) < len(word) && strings.HasPrefix(word, piece) && !l.morphology.IsWord(piece) {
			return word
		}
	}
	return piece
}

// abbreviates reports whether short begins as word does, and has its other letters from it in order.
func abbreviates(short, word string) bool {
	if short[0] != word[0] {
		return false
	}
	at := 0
	for i := range len(word) {
		if at < len(short) && word[i] == short[at] {
			at++
		}
	}
	return at == len(short)
}

// readName finds the words of a name. own are those of its table, for a column.
func (l *Linker) readName(text string, own, known []string) (all []nameWord) {
	pieces, aside := cut(text)
	for i, piece := range pieces {
		segments := l.segment(piece, known)
		for _, segment := range segments {
			word := nameWord{text: l.expand(segment, len(pieces)+len(segments) == 2, own, known), place: modifierWord}
			word.root = l.root(word.text)
			switch {
			case aside[i]:
				word.place = asideWord
			case particles[word.text] && len(pieces)+len(segments) > 2:
				word.place = particleWord
			}
			all = append(all, word)
		}
	}
	all = all[:min(len(all), maxNameWords)]
	if n := len(all); n > 1 && isUnitOf(all[n-2], all[n-1]) {
		all[n-1].place = asideWord
	}
	placeWords(all, own)
	return all
}

// isUnitOf reports whether the last word of a name only gives the unit of the others. A unit of time is often the head.
func isUnitOf(before, last nameWord) bool {
	unit, isUnit := units.Named(last.text)
	if before.text == "in" {
		return isUnit || strings.HasSuffix(last.root, "illion") || last.root == "thousand"
	}
	return isUnit && before.place == modifierWord && len(last.text) > 1 && unit != units.Percent && !unit.Measures("time") && !unit.Measures("calendar")
}

// placeWords finds a name's head: its last word before any particle.
func placeWords(all []nameWord, own []string) {
	var core []int
	for i, word := range all {
		if word.place == modifierWord {
			core = append(core, i)
		}
	}
	rest := slices.DeleteFunc(slices.Clone(core), func(i int) bool { return slices.Contains(own, all[i].root) })
	if len(rest) > 0 {
		for _, i := range core {
			if !slices.Contains(rest, i) {
				all[i].place = tableWord
			}
		}
		core = rest
	}
	if len(core) == 0 {
		return
	}
	head := core[len(core)-1]
	for _, i := range slices.Backward(core) {
		if i+1 < len(all) && all[i+1].place == particleWord {
			head = i
		}
	}
	if all[head].place = headWord; len(core) == 1 {
		all[head].place = onlyWord
	}
}

// readNames reads the names of all tables and columns, and indexes their parts.
func (l *Linker) readNames() {
	var known []string
	note := func(text string) {
		pieces, _ := cut(text)
		for _, piece := range pieces {
			if root := l.root(piece); len(piece) > 3 && l.morphology.IsWord(piece) && !slices.Contains(known, root) {
				known = append(known, root)
			}
		}
	}
	for _, t := range l.db.Tables {
		note(t.Name)
	}
	for _, c := range l.db.Columns {
		note(c.Name)
	}
	for _, t := range l.db.Tables {
		n := newName(t, nil, l.readName(t.Name, nil, known))
		if t.Noun != "" {
			l.index(n)
			n = newName(t, nil, l.readName(t.Noun, nil, known))
		}
		if measure := namelessMeasure(t); measure != nil && t.Noun == "" {
			l.index(newName(t, measure, n.words))
		} else if l.index(n); soleMeasure(t) != nil && len(n.words) == 1 && n.words[0].text != "data" && l.root(strings.ToLower(t.Name)) == strings.ToLower(t.Name) {
			l.index(newName(t, soleMeasure(t), n.words)) // "rainfall.csv"
		}
		l.tableNames = append(l.tableNames, n)
		var own []string
		for _, word := range n.words {
			if word.place != particleWord {
				own = append(own, word.root)
			}
		}
		for _, c := range t.Columns {
			l.columnNames = append(l.columnNames, l.index(newName(t, c, l.readName(c.Name, own, known))))
			if pieces, _ := cut(c.Comment); len(pieces) > 0 && len(pieces) <= maxNameWords {
				l.index(newName(t, c, l.readName(c.Comment, own, known)))
			}
		}
	}
}

// indexKeyNouns lets a table's rows go by what its key is the number of: in sales with an "Order ID", they are orders.
func (l *Linker) indexKeyNouns() {
	for _, t := range l.db.Tables {
		if len(t.Key) != 1 || t.Key[0].Link != nil {
			continue
		}
		key := l.columnNames[t.Key[0].Index].words
		if len(key) == 2 && keyWords[key[1].root] && key[1].root != "name" && len(key[0].text) > 3 && l.isWord(key[0].text) &&
			!slices.ContainsFunc(l.tableNames, func(n *name) bool {
				return slices.ContainsFunc(n.words, func(w nameWord) bool { return w.root == key[0].root })
			}) {
			l.index(newName(t, nil, []nameWord{{key[0].text, key[0].root, onlyWord}}))
		}
	}
}

// readDerivedNames reads the names of derived columns, and indexes none: only a domain's own words lead to them.
func (l *Linker) readDerivedNames() {
	for _, c := range l.db.Derived {
		l.columnNames = append(l.columnNames, newName(c.Table, c, l.readName(c.Name, nil, nil)))
	}
}

// index files each run of up to three words of a name under its text, and the whole under the name as it is written.
func (l *Linker) index(n *name) *name {
	file := func(key string, mask uint8) {
		if p := (part{n, mask}); key != "" && !slices.Contains(l.parts[key], p) {
			if l.parts[key] == nil {
				l.keys = append(l.keys, key)
			}
			l.parts[key] = append(l.parts[key], p)
		}
	}
	for i, first := range n.words {
		before, mask := "", uint8(0)
		for j := i; j < min(i+3, len(n.words)); j++ {
			word := n.words[j]
			if mask |= 1 << j; word.place != particleWord && first.place != particleWord {
				file(before+word.text, mask)
				for _, lemma := range l.lemmas(word.text) {
					file(before+lemma, mask)
				}
			}
			before += word.text + " "
		}
		for _, full := range typed().short[first.text] {
			file(full, 1<<i)
		}
	}
	written := n.table.Name
	if n.column != nil {
		written = n.column.Name
	}
	if pieces, _ := cut(written); len(pieces) > 0 {
		file(strings.Join(pieces, " "), 1<<len(n.words)-1)
		file(strings.Join(pieces, ""), 1<<len(n.words)-1)
		for i := 0; i < len(pieces) && len(pieces) == len(n.words); i++ {
			if n.words[i].place != particleWord {
				file(pieces[i], 1<<i)
			}
		}
	}
	return n
}
