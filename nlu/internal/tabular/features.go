package tabular

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/denote-db/denote/nlu/internal/linker"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/query"
)

// No feature names a table, a column or a value. Words appear only if many databases' questions have them.

// features collects those of one reading.
type features []Feature

func hash(h uint64, parts ...string) uint64 {
	for _, part := range parts {
		for i := range len(part) {
			h = (h ^ uint64(part[i])) * 1099511628211
		}
		h = (h ^ 0xff) * 1099511628211
	}
	return h
}

const hashSeed = 14695981039346656037

func (f *features) put(h uint64, value float64) {
	*f = append(*f, Feature{uint32((h * 0x9e3779b97f4a7c15) >> (64 - FeatureBits)), float32(value)})
}

func (f *features) add(parts ...string) { f.put(hash(hashSeed, parts...), 1) }

func (f *features) scaled(value float64, parts ...string) { f.put(hash(hashSeed, parts...), value) }

// pairValue scales the features that pair any word of the question with a property of the reading. They are many and
// mostly chance, so a smaller value holds their weights closer to zero.
const pairValue = 0.35

func (f *features) withEach(words []string, parts ...string) {
	h := hash(hashSeed, parts...)
	for _, word := range words {
		f.put(hash(h, word), pairValue)
	}
}

func bucket(x, width float64, most int) string {
	return strconv.Itoa(min(most, int(math.Abs(x)/width)))
}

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
			if sentence == "later" && use.clause == meaning.ColumnMention || sentence == "first" && use.clause.IsShown() {
				e[misplaced]++
			}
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
		if c := schema.Column(use.shape.Symbol); c != nil {
			f.add("column", class, role, target, link.Tie, strconv.FormatBool(c.IsUnique()), strconv.FormatBool(c.Filled == 0), strconv.FormatBool(c.Distinct == 1))
			if link.Tie == linker.Guess || link.Tie == linker.Kindred {
				f.add("position", role, link.Tie, target, strconv.Itoa(min(4, c.Index-c.Table.Columns[0].Index)), strconv.FormatBool(c.IsUnique()))
			}
			name := u.parser.Linker.Words(c.Table, c)
			if head := name[strings.LastIndexByte(name, ' ')+1:]; u.parser.Shared.Lexicon.Common[head] {
				f.add("head", class, role, head, link.Tie)
				f.add("head", head, word(use.End-1), omitted)
				if link.Tie == linker.Number || link.Tie == linker.Absent || link.Tie == linker.Guess {
					f.add("head after", head, word(use.Start-1))
					f.add("head after", head, word(use.Start-2), word(use.Start-1))
				}
			}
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
	a.features = f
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
	switch use.Root {
	case "<quoted>", "<capital>":
		e[passedNames]++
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
		e[notes] = float32(len(r.Notes))
		if r.heard = u.words.common; r.Follows() {
			r.heard = slices.Concat(r.heard, slices.DeleteFunc(slices.Clone(u.previous.heard), func(word string) bool { return slices.Contains(r.heard, word) }))
			u.describeChange(&f, &e, r)
		}
		for _, c := range r.Choices {
			f.add("choice", c.Name, c.Context, c.Options[c.Picked])
			f.add("choice", c.Name, c.Options[c.Picked], strconv.Itoa(c.Picked), strconv.Itoa(len(c.Options)))
			f.withEach(u.words.common, "choice", c.Name, c.Options[c.Picked])
		}
		u.describeQuery(&f, &e, r.Query, r.heard)
		u.describeCoverage(&f, &e, r, a)
		for _, sign := range linearSigns {
			f.scaled(float64(e[sign.sign])*sign.scale, "sign", strconv.Itoa(sign.sign))
		}
		r.Features, r.Evidence = f, e[:]
	}
}

func roleOf(e query.Expr) string {
	switch {
	case e.Function == query.Cell:
		return e.Column.Role()
	case e.Function.IsFigure():
		return e.Function.String() + " " + roleOf(e.Args[0])
	case e.Function == query.Nested:
		return "nested " + roleOf(e.Query.Columns[0])
	}
	return e.Function.String()
}

// describeQuery finds the features of what a reading asks.
func (u *Understanding) describeQuery(f *features, e *[signs]float32, q *query.Query, common []string) {
	outline := ""
	var properties []string
	property := func(p string) {
		if !slices.Contains(properties, p) {
			properties = append(properties, p)
		}
	}
	var sources []int
	for _, c := range q.Columns[:min(len(q.Columns), 4)] {
		outline += roleOf(c) + ","
		f.add("shown", roleOf(c), u.words.signatures[0])
		if c.Column != nil && c.Column.Link != nil {
			e[shownLinks]++
		}
		if c.Function.IsFigure() {
			property(c.Function.String())
			e[shownFigures]++
			if of := c.Args[0].Column; of != nil {
				f.add("figure", c.Function.String(), of.Role(), strconv.FormatBool(of.IsUnique()), strconv.FormatBool(u.parser.Linker.IsAmount(of)), strconv.FormatBool(u.parser.Linker.IsRank(of)))
			}
		} else if c.IsOfRow() && !slices.Contains(sources, c.Source) {
			sources = append(sources, c.Source)
		}
	}
	e[columns], e[shownTables] = float32(len(q.Columns)), float32(len(sources))
	property("columns " + strconv.Itoa(min(4, len(q.Columns))))
	property("first " + roleOf(q.Columns[0]))
	f.add("columns", outline)
	var visit func(q *query.Query, depth string)
	var condition func(q *query.Query, c query.Condition, depth string)
	condition = func(q *query.Query, c query.Condition, depth string) {
		property(c.Test.String())
		if c.Test >= query.Not {
			f.add("condition", c.Test.String(), depth, strconv.Itoa(len(c.Of)))
			for _, part := range c.Of {
				condition(q, part, c.Test.String())
			}
			return
		}
		e[conditions]++
		f.add("condition", c.Test.String(), roleOf(c.Left), roleOf(c.Right), depth)
		if c.Left.Function == query.Place {
			e[byPlace]++
		}
		if c.HasFigure() {
			property("having")
		}
		if c.Right.Function == query.Nested {
			property("nested " + c.Test.String() + depth)
			e[nestedQueries]++
			visit(c.Right.Query, "nested")
		}
		if column := c.Left.Column; column != nil && c.Right.Function == query.Constant {
			if depth == "" && c.Test == query.Equal && slices.ContainsFunc(q.Columns, c.Left.Equal) {
				f.add("shown and fixed", strconv.Itoa(min(2, len(q.Columns))))
				e[shownFixed]++
			}
			if n := c.Right.Value.Num; column.Numeric || n != 0 {
				fit := "within"
				if n < column.Least || n > column.Greatest {
					fit = "outside" + strconv.FormatBool(n < column.Least/4 || n > 4*column.Greatest)
					e[outOfRange]++
				}
				f.add("range", c.Test.String(), column.Role(), fit)
			}
		}
	}
	visit = func(q *query.Query, depth string) {
		e[joins] += float32(len(q.Sources) - 1)
		for _, s := range q.Sources[1:] {
			f.add("join", depth, strconv.FormatBool(s.Step.IsToOne()), strconv.FormatBool(s.Step.Link.Declared), bucket(u.Salience[s.Table.Index], 0.25, 3))
		}
		for _, c := range q.Where {
			condition(q, c, depth)
		}
		for _, r := range q.Ranks {
			property("rank " + strconv.FormatBool(r.Descending) + strconv.FormatBool(r.HasFigure()))
			f.add("rank", roleOf(r.Expr), depth, strconv.FormatBool(r.N > 1), strconv.Itoa(len(r.Within)), strconv.FormatBool(slices.ContainsFunc(q.Columns, r.Equal)), strconv.Itoa(min(2, len(q.Columns))))
			if e[ranks]++; r.Function == query.Place {
				e[byPlace]++
			}
		}
		for _, g := range q.Groups {
			f.add("group", roleOf(g), depth)
		}
	}
	visit(q, "")
	for _, key := range q.Order {
		property("order " + strconv.FormatBool(key.Descending))
		f.add("order", roleOf(key.Expr), strconv.FormatBool(slices.ContainsFunc(q.Columns, key.Equal)))
	}
	e[orderKeys] = float32(len(q.Order))
	if plain := len(q.Columns) - int(e[shownFigures]); q.IsGrouped() && (plain > 0 || len(q.Groups) > 0) {
		property("grouped")
		e[grouped] = 1
		for _, c := range q.Columns {
			if len(q.Sources) == 1 && (c.Function == query.Row || c.Function == query.Cell && (c.Column.IsKey() || c.Column.IsLabel() && c.Column.IsUnique())) {
				e[uniqueKeys]++
			}
			if c.Function == query.Cell && len(q.Groups) == 0 {
				f.add("key", c.Column.Role(), strconv.FormatBool(c.Column.IsUnique()), strconv.FormatBool(len(q.Sources) > 1), strconv.Itoa(min(3, plain)))
			}
		}
	}
	if e[pointless] = pointlessness(q); e[pointless] > 0 {
		property("pointless")
	}
	if q.Top > 0 {
		property("top")
	}
	if q.Whether {
		property("whether")
	}
	f.add("tables", strconv.Itoa(len(q.Sources)), strconv.Itoa(len(sources)))
	for i, p := range properties {
		f.withEach(common, "property", p)
		f.add("opening", p, u.words.signatures[0], u.words.signatures[min(1, len(u.Words)-1)])
		for _, other := range properties[:i] {
			f.add("properties", min(p, other), max(p, other))
		}
	}
}

// pointlessness counts what a query asks of a row that it has itself named: its name, its rank, or how many it is.
func pointlessness(q *query.Query) (n float32) {
	for _, c := range q.Where {
		column, source := c.Left.Column, c.Left.Source
		if c.Test != query.Equal || c.Right.Function != query.Constant || column == nil || q.Whether || !column.IsLabel() && !column.IsKey() {
			continue
		}
		isIt := func(e query.Expr) bool { return e.Function == query.Row && e.Source == source || e.Equal(c.Left) }
		if first := q.Columns[0]; len(q.Columns) == 1 && (isIt(first) || first.Function == query.Count && isIt(first.Args[0]) && column.IsUnique()) {
			n++
		}
		if column.IsUnique() && slices.ContainsFunc(q.Ranks, func(r query.Rank) bool { return r.IsOfRow() && r.Source == source }) {
			n++
		}
	}
	return min(n, 1)
}

// describeChange compares a follow-up's query with the one before.
func (u *Understanding) describeChange(f *features, e *[signs]float32, r *Reading) {
	before, after := u.previous.Query.Clauses(), r.Query.Clauses()
	changes := ""
	for _, pair := range [][2][]string{{before, after}, {after, before}} {
		for _, clause := range pair[0] {
			if kind, _, _ := strings.Cut(clause, ":"); !slices.Contains(pair[1], clause) {
				if e[changed]++; !strings.HasSuffix(changes, kind) {
					changes += " " + kind
				}
			}
		}
		changes += "/"
	}
	e[follows] = 1
	f.add("changes", changes)
	f.add("changes", changes, r.turn().Context)
	f.withEach(u.words.common, "changes", changes)
	for _, c := range r.Choices {
		for _, old := range u.previous.Choices {
			if old.Name == c.Name && old.Context == c.Context {
				f.add("chosen again", strconv.FormatBool(old.Options[old.Picked] == c.Options[c.Picked]))
			}
		}
	}
}

// used returns, by their indexes, the tables and columns that a query reads.
func used(db *query.Database, q *query.Query) (usedTables, usedColumns []bool) {
	usedTables, usedColumns = make([]bool, len(db.Tables)), make([]bool, len(db.Columns)+len(db.Derived))
	var visit func(q *query.Query)
	visit = func(q *query.Query) {
		for i, s := range q.Sources {
			if usedTables[s.Table.Index] = true; i > 0 {
				usedColumns[s.Step.Link.Columns[0].Index] = true
			}
		}
		q.Walk(func(x *query.Expr) {
			if x.Column != nil {
				usedColumns[x.Column.Index] = true
			} else if x.Query != nil {
				visit(x.Query)
			}
		})
	}
	visit(q)
	return usedTables, usedColumns
}

// covered returns, for each word, how well it could stand for something in the query, whether or not a derivation
// says that it does.
func (u *Understanding) covered(r *Reading) []float64 {
	usedTables, usedColumns := used(u.parser.Database, r.Query)
	covered := make([]float64, len(u.Words))
	for _, unit := range r.Measured {
		for at := unit.Start; at < unit.End; at++ {
			covered[at] = 1
		}
	}
	for i := range u.Matches {
		m := &u.Matches[i]
		if m.Link == nil || m.Link.Tie == linker.Guess || m.Constant.Shape.Sort == 0 {
			continue
		}
		shape := m.Constant.Shape
		if shape.Lone == meaning.Rows && usedTables[shape.Sort-1] || shape.Lone == meaning.Field && usedColumns[shape.Symbol-1] {
			for at := m.Start; at < m.End; at++ {
				covered[at] = max(covered[at], math.Exp(strength(m)/3))
			}
		}
	}
	return covered
}

// describeCoverage compares the tables and columns that a reading uses with those that the words point to.
func (u *Understanding) describeCoverage(f *features, e *[signs]float32, r *Reading, a *audit) {
	db, covered := u.parser.Database, u.covered(r)
	usedTables, usedColumns := used(db, r.Query)
	e[leastSalience] = 1
	for t, salience := range u.Salience {
		if usedTables[t] {
			e[leastSalience] = min(e[leastSalience], float32(salience))
			f.add("used table", bucket(salience, 0.15, 6))
			if db.Tables[t].Rows == 0 {
				f.add("empty table")
				e[emptyTables]++
			}
		} else if salience > 0.15 {
			e[unusedSalience] += float32(salience)
			f.add("unused table", bucket(salience, 0.15, 6))
		}
	}
	for i, isUsed := range usedColumns {
		if c := db.Column(i); isUsed && c.Filled > 0 {
			e[strayCells] = max(e[strayCells], float32(c.Stray)/float32(c.Filled))
		}
	}
	e[databaseTables] = float32(len(db.Tables))
	for _, use := range a.uses {
		if use.Link != nil && use.shape.Lone == meaning.Field && !usedColumns[use.shape.Symbol-1] {
			e[unusedColumns] += float32(math.Exp(strength(use.Match) / 3))
			f.add("unused column", use.Link.Tie, db.Column(int(use.shape.Symbol)-1).Role(), strconv.FormatBool(covered[use.End-1] > 0.3))
			f.add("unused column after", u.words.signatures[max(0, use.Start-1)])
		}
		for at := use.Start; at < use.End; at++ {
			if best := u.words.best[at]; best != nil && use.isConnector() {
				lack := max(0, math.Exp(strength(best)/3)-covered[at])
				e[uncovered], e[mostUncovered] = e[uncovered]+float32(lack), max(e[mostUncovered], float32(lack))
				f.add("uncovered", bucket(lack, 0.1, 8), strconv.FormatBool(use.Root[0] == '<'))
			}
			if idleness, ok := u.parser.Shared.Idleness[use.Root]; ok && use.isConnector() && covered[at] == 0 {
				log := -float32(math.Log(float64(idleness)))
				e[surprise], e[mostSurprise] = e[surprise]+log, max(e[mostSurprise], log)
			}
			e[coverage] += float32(covered[at])
		}
	}
}
