package tabular

import (
	"math"
	"strconv"

	"github.com/denote-db/denote/nlu/internal/linker"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/query"
)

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
