package tabular

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/chart"
	"github.com/denote-db/denote/nlu/internal/query"
	"github.com/denote-db/denote/nlu/internal/rank"
)

// The signs for and against a reading: the features of the trees.
const (
	generative = iota // its log probability, against the most probable reading's
	summed
	place
	perWord
	length
	clauses
	idle
	absent
	choices
	choiceLog
	notes
	follows
	changed // clauses, against the query before

	loosest // of its ties
	loosestRows
	totalLooseness
	tieLog
	worstTie
	omittedWords
	linkedWords
	guesses
	guessedRows // where there is nothing else that the word could name
	impliedNumbers
	toss       // ties that other columns of the same table would fit as well
	shortfalls // of its ties, against the best for their words
	overruled  // words that could be linked, but are taken as operators

	passedNames // words that it passes over
	passedNumbers
	passedNouns
	passedAdjectives
	passedVerbs
	passedOperators
	passedValues
	passedTables
	passedColumns
	dangling  // words that it passes over after all else in their sentence
	modifiers // that it passes over, before a word that it links
	oddestConnector
	surprise // at the common words among them being idle
	mostSurprise
	unheeded      // operators among them that the query has nothing of
	missingTables // that they name, and that the query neither reads nor refers to
	uncovered     // how well those could have been linked to something that the query lacks
	mostUncovered
	coverage
	leastSalience
	unusedSalience
	unusedColumns // that it names, and does nothing with
	owned         // columns of the table that they are said to be of
	misowned      // columns of another, though that table has one for the same words
	unsaidRoles   // of the links that it follows
	unusedRoles   // that the words speak of
	doubled       // figures of a column whose name already has the word for that figure

	columns
	shownTables
	shownFigures
	shownFixed
	pointless
	conditions
	outOfRange
	nestedQueries
	joins
	fans         // tables that only relate others by what they both refer to
	unreadTables // that are joined only to be there
	ranks
	orderKeys
	grouped
	uniqueKeys // of groups, each of which is then one row
	shownLinks
	nobody      // is shown, though the question asks who
	shownAgain  // rows, after some of their cells
	unseparated // columns with no word between them
	emptyTables
	byPlace // conditions and rankings on the order of the rows
	strayCells
	databaseTables
	capitals // in the question; without any, names are harder to tell

	sifted // its linear score, against the best
	siftedPlace
	siftedShare // its probability under the linear model
	agreement   // that of all the readings with its result
	outcome
	resultRows
	emptyCells
	repeatedRows
	zeroResult
	keptShare // of the first table's rows
	onesResult
	signs
)

// linearSigns are those that the linear model sees too, with scales that bring them near 1.
var linearSigns = []struct {
	sign  int
	scale float64
}{
	{generative, 0.3}, {summed, 0.3}, {idle, 1}, {absent, 1}, {choiceLog, 0.3}, {tieLog, 0.3}, {omittedWords, 1}, {linkedWords, 0.5},
	{shortfalls, 0.3}, {overruled, 1}, {passedOperators, 1}, {uncovered, 2}, {mostUncovered, 2}, {coverage, 1}, {leastSalience, 1},
	{unusedSalience, 1}, {joins, 1}, {clauses, 0.5}, {conditions, 0.5}, {columns, 0.2},
	{surprise, 0.5}, {uniqueKeys, 1}, {unseparated, 1}, {unusedColumns, 1}, {passedValues, 2}, {pointless, 2},
	{passedTables, 2}, {passedColumns, 1}, {owned, 1}, {misowned, 2}, {unsaidRoles, 1}, {unusedRoles, 1},
	{unheeded, 2}, {missingTables, 2}, {doubled, 2}, {fans, 1}, {unreadTables, 1}, {shownAgain, 2}, {nobody, 1},
	{dangling, 1}, {modifiers, 1},
}

const (
	// Trust is the weight of the generative log probability before any is learned. It is below 1 because the model
	// counts dependent evidence as independent.
	Trust = 0.25
	// Finalists is how many readings are run and ranked by the trees.
	Finalists = 10
	// failure is how far the score of a reading falls if it cannot be run.
	failure = 20
	// runTime bounds their runs together. One that is cut off is ranked without its result.
	runTime = time.Second
)

func (u *Understanding) sortBy(score func(*Reading) float64) {
	slices.SortStableFunc(u.Readings, func(a, b *Reading) int { return cmp.Compare(score(b), score(a)) })
}

// sift orders the readings by a linear model, and returns the log of their total weight.
func (u *Understanding) sift(score func([]Feature) float64) (total float64) {
	total = math.Inf(-1)
	for _, r := range u.Readings {
		r.Sifted = Trust*float64(r.Evidence[generative]) + score(r.Features)
		total = chart.LogAdd(total, r.Sifted)
	}
	u.sortBy(func(r *Reading) float64 { return r.Sifted })
	return total
}

// Sift orders the readings by a linear model, and keeps the finalists: at least as many as are asked for.
func (u *Understanding) Sift(score func([]Feature) float64, asked int) {
	total := u.sift(score)
	u.Readings = u.Readings[:min(len(u.Readings), max(asked, Finalists))]
	for i, r := range u.Readings {
		r.Probability = math.Exp(r.Sifted - total)
		r.Evidence[sifted], r.Evidence[siftedPlace], r.Evidence[siftedShare] = float32(r.Sifted-u.Readings[0].Sifted), float32(i), float32(r.Probability)
	}
}

// Run runs the readings, on a sample where the data is large, and adds their results to their evidence.
func (u *Understanding) Run(ctx context.Context) {
	for _, r := range u.Readings {
		if r.Outcome == rank.NotRun {
			r.run(ctx, u.parser)
		}
	}
	for _, r := range u.Readings {
		r.Evidence[agreement] = float32(u.shareOf(r))
		if len(u.Clocked) > 0 && r.Outcome == rank.Empty {
			// That nothing happened today says nothing against a reading.
			r.Evidence[outcome], r.Evidence[resultRows], r.Evidence[zeroResult], r.Evidence[emptyCells] = float32(rank.Single), 1, 0, 0
		}
	}
}

func (r *Reading) run(ctx context.Context, p *Parser) {
	form := r.Query.Form()
	result, whole, err := p.Facts.Sample(ctx, form)
	if ctx.Err() != nil {
		return
	}
	if r.Evidence[outcome], r.Outcome = float32(rank.Failed), rank.Failed; err != nil {
		return
	}
	width, empty, zeros, ones := len(result.Variables)-result.Context, 0, 0, 0
	seen := map[uint64]bool{}
	for _, row := range result.Rows {
		h := uint64(0)
		if last := row[len(row)-1]; last.Kind == kb.KindNumber && last.Num == 1 && r.Query.IsGrouped() {
			ones++
		}
		for _, cell := range row[:width] {
			if cell.Kind == kb.KindAtom && cell.Name == "" {
				empty++
			} else if cell.Kind == kb.KindNumber && cell.Num == 0 {
				zeros++
			}
			h += rank.Hash(math.Float64bits(cell.Num)^rank.Seed, cellText(cell))
		}
		if !seen[h] {
			seen[h], r.digest = true, r.digest+rank.Hash(h, "")
		}
		if len(r.Query.Order) > 0 {
			r.digest = rank.Hash(r.digest, "")
		}
	}
	cells := max(1, width*len(result.Rows))
	r.Outcome = rank.Empty + rank.Outcome(min(2, len(result.Rows)))
	if empty == cells || zeros == cells && len(result.Rows) == 1 && r.Query.Columns[0].Function == query.Count {
		r.Outcome = rank.Empty
	}
	e := r.Evidence
	if !whole || p.Linker.OutrunsSample(form) {
		// A sample can show that there are rows, but not that there are none, or which.
		if r.digest = rank.Hash(rank.Seed, r.Text); r.Outcome == rank.Empty {
			e[outcome], r.Outcome = float32(rank.NotRun), rank.NotRun
			return
		}
	}
	e[keptShare], e[onesResult] = float32(len(result.Rows))/float32(max(1, r.Query.Sources[0].Table.Rows)), float32(ones)/float32(max(1, len(result.Rows)))
	e[outcome], e[resultRows] = float32(r.Outcome), float32(len(result.Rows))
	e[emptyCells], e[zeroResult], e[repeatedRows] = float32(empty)/float32(cells), float32(zeros)/float32(cells), float32(len(result.Rows)-len(seen))
}

// cellText is a cell's text, or for a row that has a name, its name.
func cellText(cell kb.Term) string {
	if len(cell.Args) > 0 {
		return cell.Args[0].Name
	}
	return cell.Name
}

// Agrees reports whether two readings are known to have the same answer.
func (r *Reading) Agrees(other *Reading) bool {
	return r == other || r.Outcome > rank.Failed && r.Outcome == other.Outcome && r.digest == other.digest
}

func (u *Understanding) shareOf(r *Reading) (share float64) {
	for _, other := range u.Readings {
		if r.Agrees(other) {
			share += other.Probability
		}
	}
	return share
}

// Rank orders the finalists by the trees, and gives them their probabilities.
func (u *Understanding) Rank(trees func([]float32) float64) {
	scores := make([]float64, len(u.Readings))
	for i, r := range u.Readings {
		if scores[i] = r.Start() + trees(r.Evidence); r.Outcome == rank.Failed {
			scores[i] -= failure
		}
	}
	for i, p := range rank.Softmax(scores) {
		u.Readings[i].Probability = p
	}
	u.sortBy(func(r *Reading) float64 { return r.Probability })
}

// Start returns the score that the trees add to.
func (r *Reading) Start() float64 { return 0.7 * float64(r.Evidence[sifted]) }

// Hazards returns a reading's features together with the question's words and their pairs. Words that all readings
// share cannot say which is best, but they can say that none is likely to be right.
func (u *Understanding) Hazards(ofReading []Feature) []Feature {
	f, before := features(slices.Clone(ofReading)), ""
	for _, word := range u.questionWords().signatures {
		f.add("word", word)
		f.add("words", before, word)
		before = word
	}
	return f
}

// Doubts returns the features by which the first reading's confidence is judged. One is the score of its Hazards.
func (u *Understanding) Doubts(hazard float64) []float32 {
	best, rival := u.Readings[0], 0.0
	if i := slices.IndexFunc(u.Readings, func(r *Reading) bool { return !best.Agrees(r) }); i >= 0 {
		rival = u.shareOf(u.Readings[i])
	}
	return append(slices.Clone(best.Evidence), float32(best.Probability), float32(u.shareOf(best)), float32(rival), float32(hazard),
		float32(best.Sifted), float32(best.Sifted)/float32(len(u.Words)))
}

// Parse returns the readings of a question, the best first.
func (p *Parser) Parse(ctx context.Context, question string, o Options) *Understanding {
	u := p.Generate(ctx, question, o)
	u.Describe()
	u.Sift(p.Shared.Weights.Score, o.Finalists)
	if len(u.Readings) > 0 && (o.Wanted == nil || o.Wanted(u.Readings[0].Query)) {
		trial, cancel := context.WithTimeout(ctx, runTime)
		defer cancel()
		u.Run(trial)
	}
	u.Rank(p.Shared.Ranker.Score)
	return u
}
