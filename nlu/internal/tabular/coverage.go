package tabular

import (
	"math"
	"slices"
	"strconv"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/linker"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/query"
)

// usage is what a query reads and computes, nested queries included.
type usage struct {
	tables, columns []bool // by their indexes
	constants       []kb.Term
	functions       []query.Function
	tests           []query.Test
	grouped, sorted bool
	ranked          bool
	picksOne        bool // it has a figure or a ranking that could be for each of something
}

func usageOf(db *query.Database, q *query.Query) *usage {
	used := &usage{tables: make([]bool, len(db.Tables)), columns: make([]bool, len(db.Columns)+len(db.Derived))}
	used.add(q)
	used.picksOne = len(q.Ranks) > 0 || slices.ContainsFunc(q.Columns, query.Expr.HasFigure)
	return used
}

func (used *usage) add(q *query.Query) {
	for i, s := range q.Sources {
		if used.tables[s.Table.Index] = true; i > 0 {
			used.columns[s.Step.Link.Columns[0].Index] = true
		}
	}
	used.addTests(q.Where)
	used.sorted, used.ranked = used.sorted || len(q.Order) > 0, used.ranked || len(q.Ranks) > 0
	used.grouped = used.grouped || len(q.Groups) > 0 || slices.ContainsFunc(q.Ranks, func(r query.Rank) bool { return len(r.Within) > 0 }) ||
		q.IsGrouped() && slices.ContainsFunc(q.Columns, func(e query.Expr) bool { return !e.HasFigure() })
	q.Walk(func(x *query.Expr) {
		switch used.functions = append(used.functions, x.Function); {
		case x.Column != nil:
			used.columns[x.Column.Index] = true
		case x.Function == query.Constant:
			used.constants = append(used.constants, x.Value)
		case x.Query != nil:
			used.add(x.Query)
		}
	})
}

func (used *usage) addTests(conditions []query.Condition) {
	for _, c := range conditions {
		used.tests = append(used.tests, c.Test)
		used.addTests(c.Of)
	}
}

func hasAny[T comparable](list []T, wanted ...T) bool {
	return slices.ContainsFunc(list, func(item T) bool { return slices.Contains(wanted, item) })
}

// heeds reports whether the query has what the words of a class ask for. Of most classes that cannot be told.
func (used *usage) heeds(class string) bool {
	switch class {
	case "EACH":
		return used.grouped || !used.picksOne
	case "DIRECTION":
		return used.sorted || used.ranked
	case "OR":
		return hasAny(used.tests, query.Or, query.AtLeast, query.AtMost, query.Not)
	case "NOT":
		return hasAny(used.tests, query.Not)
	case "COMPARE":
		return hasAny(used.tests, query.Greater, query.Less, query.AtLeast, query.AtMost)
	case "MOST":
		return used.ranked || used.sorted || hasAny(used.functions, query.Maximum, query.Minimum)
	case "COUNT":
		return hasAny(used.functions, query.Count, query.Sum)
	}
	return true
}

// describeNeglect finds the operators and tables that a reading passes over and has nothing of.
func (u *Understanding) describeNeglect(f *features, e *[signs]float32, r *Reading, a *audit, used *usage) {
	r.unheeded = nil
	for _, m := range a.operators {
		class := u.parser.scores.Grammar.Symbols[m.Terminal].Class.Name
		if used.heeds(class) {
			continue
		}
		f.add("unheeded", class, m.Root)
		if last := m.End - 1; !slices.Contains(r.unheeded, last) {
			if idleness, ok := u.parser.Shared.Idleness[u.words.signatures[last]]; ok {
				e[unheeded] += 1 - idleness
			}
			r.unheeded = append(r.unheeded, last)
		}
	}
	for _, use := range a.uses {
		named := u.words.tables[use.Start]
		if !use.isConnector() || named == nil || used.tables[named.Constant.Shape.Sort-1] {
			continue
		}
		how := "apart"
		for _, step := range u.parser.scores.Schema.Table(named.Constant.Shape.Sort).Steps {
			if step.Backward && used.columns[step.Link.Columns[0].Index] {
				how = "read"
			} else if step.Backward && used.tables[step.To().Index] && how == "apart" {
				how = "referred to"
			}
		}
		f.add("missing table", how, named.Link.Tie)
		f.add("missing table", how, u.words.signatures[max(0, use.Start-1)])
		if how == "apart" {
			e[missingTables]++
		}
	}
}

// echoes are words that can only repeat what a query computes anyway: "the total count of".
var echoes = map[string][]query.Function{
	"count": {query.Count}, "number": {query.Count, query.Sum}, "amount": {query.Count, query.Sum}, "total": {query.Count, query.Sum}, "average": {query.Average},
}

// contrasts are the words that ask for a figure for each of some values.
var contrasts = []string{"vs", "versus", "compare", "compared"}

// cover finds, for each word, how well it could stand for something in a reading's query, whether or not a derivation
// says that it does.
func (u *Understanding) cover(r *Reading, used *usage) {
	r.covered = make([]float32, len(u.Words))
	for _, unit := range r.Measured {
		for at := unit.Start; at < unit.End; at++ {
			r.covered[at] = 1
		}
	}
	showsName := slices.ContainsFunc(r.Query.Columns, func(e query.Expr) bool {
		return e.Function == query.Row || e.Function == query.Cell && meaning.StuffOf(e.Column) == meaning.Texts
	})
	for at, root := range u.Roots {
		if root == "name" && showsName || used.grouped && slices.Contains(contrasts, u.Words[at].Text) || slices.ContainsFunc(echoes[root], func(f query.Function) bool { return slices.Contains(used.functions, f) }) {
			r.covered[at] = echoed
		}
	}
	for i := range u.Matches {
		m := &u.Matches[i]
		if m.Link == nil || m.Link.Tie == linker.Guess || m.Constant.Shape.Sort == 0 {
			continue
		}
		shape := m.Constant.Shape
		if shape.Lone == meaning.Rows && used.tables[shape.Sort-1] || shape.Lone == meaning.Field && used.columns[shape.Symbol-1] ||
			shape.Lone == meaning.Literal && m.Link.Tie != linker.Number && used.columns[shape.Symbol-1] && slices.ContainsFunc(used.constants, m.Constant.Atoms[0].Const.Term.Equal) {
			for at := m.Start; at < m.End; at++ {
				r.covered[at] = max(r.covered[at], float32(math.Exp(strength(m)/3)))
			}
		}
	}
}

// echoed is how well a word is covered that says again what the query does.
const echoed = 0.1

// describeCoverage compares the tables and columns that a reading uses with those that the words point to.
func (u *Understanding) describeCoverage(f *features, e *[signs]float32, r *Reading, a *audit) {
	db := u.parser.Database
	used := usageOf(db, r.Query)
	u.cover(r, used)
	covered, usedTables, usedColumns := r.covered, used.tables, used.columns
	r.denies = hasAny(used.tests, query.Not)
	u.describeNeglect(f, e, r, a, used)
	u.describeQualifiers(f, e, r)
	for _, link := range db.Links {
		if _, isSaid := u.Role(link); isSaid && !usedColumns[link.Columns[0].Index] && usedTables[link.From.Index] && usedTables[link.To.Index] {
			e[unusedRoles]++
		}
	}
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
		if use.Link != nil && use.Link.Tie == linker.Guess && u.namesTheOnlyRows(use, r) {
			e[guessedRows]++
			f.add("guessed rows", u.words.signatures[max(0, use.Start-1)])
		}
		if use.Link != nil && use.shape.Lone == meaning.Field && !usedColumns[use.shape.Symbol-1] {
			e[unusedColumns] += float32(math.Exp(strength(use.Match) / 3))
			f.add("unused column", use.Link.Tie, db.Column(int(use.shape.Symbol)-1).Role(), strconv.FormatBool(covered[use.End-1] > 0.3))
			f.add("unused column after", u.words.signatures[max(0, use.Start-1)])
		}
		for at := use.Start; at < use.End; at++ {
			if best := u.words.best[at]; best != nil && use.isConnector() {
				lack := max(0, math.Exp(strength(best)/3)-float64(covered[at]))
				e[uncovered], e[mostUncovered] = e[uncovered]+float32(lack), max(e[mostUncovered], float32(lack))
				f.add("uncovered", bucket(lack, 0.1, 8), strconv.FormatBool(use.Root[0] == '<'))
				f.add("uncovered", use.Root, strconv.FormatBool(covered[at] > echoed))
			}
			if idleness, ok := u.parser.Shared.Idleness[use.Root]; ok && use.isConnector() && covered[at] == 0 {
				log := -float32(math.Log(float64(idleness)))
				e[surprise], e[mostSurprise] = e[surprise]+log, max(e[mostSurprise], log)
			}
			e[coverage] += covered[at]
		}
	}
}
