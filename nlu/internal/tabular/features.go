package tabular

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/denote-db/denote/nlu/internal/lattice"
	"github.com/denote-db/denote/nlu/internal/linker"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/rank"
)

// No feature names a table, a column or a value. Words appear only if many databases' questions have them.

// features collects those of one reading.
type features []Feature

func (f *features) put(h uint64, value float64) {
	*f = append(*f, Feature{uint32((h * 0x9e3779b97f4a7c15) >> (64 - FeatureBits)), float32(value)})
}

func (f *features) add(parts ...string) { f.put(rank.Hash(rank.Seed, parts...), 1) }

func (f *features) addSigns(e *[signs]float32) {
	for _, s := range linearSigns {
		if value := e[s.sign]; value != 0 {
			f.put(uint64(s.sign+1), float64(value)*s.scale)
		}
	}
}

// pairValue scales the features that pair any word of the question with a property of the reading. They are many and
// mostly chance, so a smaller value holds their weights closer to zero.
const pairValue = 0.35

func (f *features) withEach(words []string, parts ...string) {
	h := rank.Hash(rank.Seed, parts...)
	for _, word := range words {
		f.put(rank.Hash(h, word), pairValue)
	}
}

func bucket(x, width float64, most int) string {
	return strconv.Itoa(min(most, int(math.Abs(x)/width)))
}

var figureWords = map[string]meaning.Operator{"total": meaning.Sum, "average": meaning.Average, "mean": meaning.Average}

// describeUses finds the features of a derivation.
func (u *Understanding) describeUses(a *audit) {
	w, schema := u.questionWords(), u.parser.scores.Schema
	word := func(i int) string {
		if i < 0 || i >= len(w.signatures) {
			return ""
		}
		return w.signatures[i]
	}
	f, e := make(features, 0, 160), &a.evidence
	before, beforeThat, between := "start", "start", ""
	var previous *use
	wasShown := false
	// A later sentence often says what to show, and the first then only says of what.
	sentence, opener := "only", word(0)
	if slices.Contains(w.signatures, ".") {
		sentence = "first"
	}
	for i := range a.uses {
		use := &a.uses[i]
		class, clause := use.class.Name, use.clause.String()
		if use.isConnector() {
			if use.Root == "." {
				sentence, opener = "later", word(use.End)
			}
			u.describeConnector(&f, e, use)
			if signature := w.signatures[use.Start]; w.listed[use.Start] && !linker.IsFunctionWord(signature) {
				a.passed = append(a.passed, signature)
			}
			f.add("connector", use.Root, before, clause)
			f.add("connector", use.Root, clause, use.within.String())
			if between = joinedWords(between, use.Root); i == len(a.uses)-1 {
				f.add("ending", between, before)
			}
			continue
		}
		if use.opens {
			e[clauses]++
			f.add("clause", clause, use.within.String())
			f.add("clauses", before, clause, use.within.String())
			f.add("clauses", beforeThat, before, clause)
			f.add("between", between, before, clause, use.within.String())
			f.add("opened", word(use.Start-1), clause, class)
			f.add("opened", opener, before, clause)
			f.add("sentence", sentence, clause, use.within.String())
			f.add("sentence", sentence, opener, clause)
			f.add("sentence", sentence, before, clause, strconv.FormatBool(strings.Contains(between, " and") || strings.Contains(between, ",")))
			if use.clause.IsShown() && wasShown && (between == "" || between == " 's" || between == " of" || between == " of the") && use.within == meaning.None {
				e[unseparated]++
			}
			wasShown = use.clause.IsShown() && use.clause != meaning.Summary
			before, beforeThat, between = clause, before, ""
		}
		role := use.above.Lone.String() + use.above.Op.String()
		if use.Link == nil {
			role = use.shape.Lone.String() + use.shape.Op.String()
			f.add("operator", use.Root, class, role)
			f.add("operator", use.Root, role, use.shape.Of.String(), clause)
			f.add("operator before", use.Root, role, word(use.Start-1))
			f.add("operator after", use.Root, role, word(use.End))
			f.add("operator length", class, strconv.Itoa(use.End-use.Start))
			for at := use.Start; at < use.End; at++ {
				if best := w.best[at]; best != nil {
					f.add("operator over", class, best.Link.Tie, strconv.Itoa(best.Link.Omitted), strconv.FormatBool(best.End-best.Start > use.End-use.Start))
					e[overruled] += float32(math.Exp(strength(best) / 3))
				}
			}
			continue
		}
		link, target := use.Link, "rows"
		if c := schema.Column(use.shape.Symbol); c != nil {
			target = c.Role()
		} else if use.shape.Sort == 0 {
			target = use.shape.Of.String()
		}
		omitted, length := strconv.Itoa(min(2, link.Omitted)), strconv.Itoa(min(4, use.End-use.Start))
		f.add("tie", class, link.Tie, omitted)
		f.add("tie", class, link.Tie, role)
		f.add("tie", class, link.Tie, omitted, length)
		f.add("tie log", class, link.Tie, bucket(link.Log, 1, 6))
		f.add("target", class, target, role, clause)
		f.add("before", class, role, word(use.Start-1))
		f.add("before", class, role, word(use.Start-2), word(use.Start-1))
		f.add("after", class, role, word(use.End))
		f.add("after", class, clause, word(use.Start-1), word(use.End))
		f.add("linked", class, role, word(use.End-1))
		f.add("linked", class, target, link.Tie, word(use.End-1))
		f.add("linked", class, clause, word(use.End-1), word(use.End))
		if c := schema.Column(use.shape.Symbol); c != nil {
			f.add("column", class, role, target, link.Tie, strconv.FormatBool(c.IsUnique()), strconv.FormatBool(c.Filled == 0), strconv.FormatBool(c.Distinct == 1))
			if link.Tie == linker.Guess || link.Tie == linker.Kindred {
				f.add("position", role, link.Tie, target, strconv.Itoa(min(4, c.Index-c.Table.Columns[0].Index)), strconv.FormatBool(c.IsUnique()))
			}
			if earlier, all := u.equals(use); all > 1 {
				f.add("among equals", class, target, strconv.Itoa(min(2, earlier)))
				e[toss] += 1 - 1/float32(all)
			}
			name := u.parser.Linker.Words(c.Table, c)
			if use.above.Lone == meaning.Figure && use.Link.Omitted > 0 && slices.ContainsFunc(strings.Fields(name), func(word string) bool { return figureWords[word] == use.above.Op }) {
				e[doubled]++
			}
			if head := name[strings.LastIndexByte(name, ' ')+1:]; u.parser.Shared.Lexicon.Common[head] {
				f.add("head", class, role, head, link.Tie)
				f.add("head", head, word(use.End-1), omitted)
				if link.Tie == linker.Number || link.Tie == linker.Absent || link.Tie == linker.Guess {
					f.add("head after", head, word(use.Start-1))
					f.add("head after", head, word(use.Start-2), word(use.Start-1))
				}
			}
		}
		if u.namesRowsAndColumn(use) {
			f.add("namesake", class, role, clause)
			f.add("namesake", class, word(use.Start-1))
		}
		if text := u.Words[use.End-1].Text; strings.HasSuffix(text, "ed") || strings.HasSuffix(text, "ing") || class == "COLUMN" && link.Tie == linker.Scale {
			f.add("participle", class, role, clause, text[len(text)-2:], link.Tie)
		}
		f.add("number", class, role, strconv.FormatBool(u.Roots[use.End-1] != u.Words[use.End-1].Text))
		if best := w.best[use.End-1]; best != nil && link.Tie != linker.Number {
			shortfall := max(0, strength(best)-strength(use.Match))
			f.add("shortfall", class, bucket(shortfall, 0.7, 8))
			f.add("shortfall", class, role, u.parser.scores.Grammar.Symbols[best.Terminal].Class.Name, strconv.FormatBool(best.End-best.Start > use.End-use.Start))
			e[shortfalls] += float32(shortfall)
		}
		if t := schema.Table(use.shape.Sort); t != nil {
			f.add("salience", class, role, bucket(u.Salience[t.Index], 0.2, 4))
			if previous != nil {
				same := strconv.FormatBool(previous.shape.Sort == use.shape.Sort)
				gap := "far"
				if use.Start-previous.End <= 2 {
					gap = ""
					for at := previous.End; at < use.Start; at++ {
						gap += word(at) + " "
					}
				}
				f.add("pair", previous.class.Name, class, same, gap)
				f.add("pair", previous.clause.String(), clause, same, strconv.FormatBool(gap == ""))
			}
			previous = use
		}
		looseness := float32(slices.Index(linker.Ties, link.Tie))
		if link.Tie != linker.Number {
			e[loosest], e[totalLooseness] = max(e[loosest], looseness), e[totalLooseness]+looseness
			if class == "TABLE" || use.above.Lone == meaning.Counting {
				e[loosestRows] = max(e[loosestRows], looseness)
			}
			e[tieLog], e[worstTie] = e[tieLog]+float32(link.Log), min(e[worstTie], float32(use.Score))
		} else if class == "STORED" {
			e[impliedNumbers]++
		}
		e[omittedWords] += float32(link.Omitted)
		e[linkedWords] += float32(use.End - use.Start)
		if link.Tie == linker.Guess {
			e[guesses]++
		}
	}
	f.add("clauses", beforeThat, before, "end")
	u.describeOwners(&f, e, a.uses)
	a.features = f
}

// equals counts the columns of its table that a use's words fit about as well as its own, and those that come before it.
func (u *Understanding) equals(use *use) (earlier, all int) {
	for i := range u.Matches {
		m := &u.Matches[i]
		if m.Link != nil && m.Start == use.Start && m.End == use.End && m.Terminal == use.Terminal && m.Constant.Shape.Sort == use.shape.Sort && m.Score > use.Score-1 {
			if all++; m.Constant.Shape.Symbol < use.shape.Symbol {
				earlier++
			}
		}
	}
	return earlier, all
}

// namesRowsAndColumn reports whether a use's words name both a table and one of its quantities, as "sales" may.
func (u *Understanding) namesRowsAndColumn(use *use) bool {
	table := u.words.tables[use.Start]
	return table != nil && slices.ContainsFunc(u.Matches, func(m lattice.Match) bool {
		return m.Start == use.Start && m.Link != nil && m.Link.Tie == linker.Same && m.Constant.Shape.Lone == meaning.Field &&
			m.Constant.Shape.Sort == table.Constant.Shape.Sort && u.parser.scores.Schema.Column(m.Constant.Shape.Symbol).IsQuantity()
	})
}

// joinedWords joins the words between two clauses, keeping the first and the last two.
func joinedWords(between, word string) string {
	if len(between) > 14 {
		return "... " + word
	}
	return between + " " + word
}

// describeConnector notes what a word that the reading passes over could have been.
func (u *Understanding) describeConnector(f *features, e *[signs]float32, use *use) {
	w, at := u.questionWords(), use.Start
	f.add("passed", use.Root)
	f.add("passed", use.Root, w.signatures[at])
	switch use.Root {
	case "<quoted>", "<capital>":
		e[passedNames]++
	case "<table>":
		e[passedTables]++
	case "<column>":
		e[passedColumns]++
	case "<number>":
		e[passedNumbers]++
	case "<noun>", "<>":
		e[passedNouns]++
	case "<adj>", "<adverb>":
		e[passedAdjectives]++
	case "<verb>", "<-ed>", "<-ing>":
		e[passedVerbs]++
	}
	if w.operator[at] {
		e[passedOperators]++
	}
	if log := use.Word.Log[u.parser.scores.Grammar.Symbols[use.Terminal].Sense(u.parser.scores.Schema, use.shape)]; use.Root[0] != '<' {
		e[oddestConnector] = min(e[oddestConnector], log)
	}
	if best := w.best[at]; best != nil {
		class := u.parser.scores.Grammar.Symbols[best.Terminal].Class.Name
		if class == "STORED" && slices.Index(linker.Ties, best.Link.Tie) <= slices.Index(linker.Ties, linker.Derived) {
			e[passedValues]++
		}
		f.add("passed link", class, best.Link.Tie, strconv.Itoa(min(2, best.Link.Omitted)))
		f.add("passed link", class, bucket(strength(best), 1, 10), strconv.FormatBool(use.Root[0] == '<'))
	}
}

// Describe gives each reading its features and its evidence.
func (u *Understanding) Describe() {
	for _, r := range u.Readings {
		a := u.audit(r.Parse)
		f := append(make(features, 0, len(a.features)+160), a.features...)
		e := a.evidence
		e[generative], e[summed], e[place] = float32(r.Log-u.Readings[0].Log), float32(r.Sum-u.Readings[0].Log), float32(r.Place)
		e[perWord], e[length] = float32(r.Log)/float32(len(u.Words)), float32(len(u.Words))
		e[idle], e[absent], e[choices], e[choiceLog] = float32(r.Idle), float32(r.Absent), float32(len(r.Choices)), float32(r.Log-r.Parse.Best)
		if e[notes] = float32(len(r.Notes)); strings.ContainsFunc(u.Question, unicode.IsUpper) {
			e[capitals] = 1
		}
		if r.heard = u.words.common; r.Follows {
			r.heard = slices.Concat(r.heard, slices.DeleteFunc(slices.Clone(u.previous.heard), func(word string) bool { return slices.Contains(r.heard, word) }))
			u.describeChange(&f, &e, r)
		}
		for _, c := range r.Choices {
			f.add("choice", c.Name, c.Context, c.Options[c.Picked])
			f.add("choice", c.Name, c.Options[c.Picked], strconv.Itoa(c.Picked), strconv.Itoa(len(c.Options)))
			f.withEach(u.words.common, "choice", c.Name, c.Options[c.Picked])
		}
		u.describeQuery(&f, &e, r.Query, r.heard, a.passed)
		u.describeCoverage(&f, &e, r, a)
		f.addSigns(&e)
		r.Features, r.Evidence = f, e[:]
	}
}
