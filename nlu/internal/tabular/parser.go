// Package tabular understands questions about tables with the shared model.
//
// The linker ties words to the database, the chart finds the most probable lists of clauses, and the resolver turns
// each into queries. A linear model sifts those by what their words were used for; the best few are run, and boosted
// trees rank them with their results in view. More trees say how likely the first is to be right.
package tabular

import (
	"context"
	"slices"
	"time"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/chart"
	"github.com/denote-db/denote/nlu/internal/linker"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/model"
	"github.com/denote-db/denote/nlu/internal/query"
	"github.com/denote-db/denote/nlu/internal/queue"
	"github.com/denote-db/denote/nlu/internal/rank"
	"github.com/denote-db/denote/nlu/internal/resolve"
)

const (
	// meanings is how many lists of clauses the search returns, and margin how far below the best they may be.
	meanings, margin = 80, 12
	// maxReadings is how many different queries are weighed, and maxResolutions how many are built to find them.
	maxReadings, maxResolutions = 80, 300
	maxStates                   = 1_000_000
)

// Parser parses the questions about one database. It is safe for concurrent use.
type Parser struct {
	Database *query.Database
	Facts    *kb.Base
	Linker   *linker.Linker
	Shared   *Shared
	Lessons  func(phrase string) []linker.Sense
	scores   *model.Scores
}

// NewParser returns a parser whose probabilities are a sample's: the shared model's own, or a refinement of it.
func NewParser(db *query.Database, facts *kb.Base, l *linker.Linker, shared *Shared, sample *model.Sample) *Parser {
	return &Parser{Database: db, Facts: facts, Linker: l, Shared: shared, scores: model.NewScores(&meaning.Schema{Database: db}, []*model.Sample{sample})}
}

// Options steer one parse.
type Options struct {
	Now       time.Time
	Previous  *Reading // of the question before, in a conversation
	Finalists int      // how many readings to return, if that is more than usual
	// Wanted, if set, says which queries the caller has a use for. Unless the likeliest is one, no reading is run.
	Wanted func(*query.Query) bool
	// Only and Wider serve training, which looks for a known query: see linker.Request. Wider multiplies the readings.
	Only  func(t *query.Table, c *query.Column) bool
	Wider int
}

// Reading is one query that a question may ask.
type Reading struct {
	resolve.Resolution
	Parse *chart.Reading
	Text  string  // of the query
	Log   float64 // probability of its best derivation and choices
	Sum   float64 // the same over all that were found
	Place int     // among the readings, by Log

	Features    []Feature
	Evidence    []float32
	Sifted      float64 // by the linear model
	Outcome     rank.Outcome
	Probability float64
	heard       []string  // the common words of the question, and of those that it goes on from
	covered     []float32 // how well each word could stand for something in the query
	unheeded    []int     // the last words of the operators that it passes over and has nothing of
	denies      bool      // the query has a "not"
	digest      uint64    // of the result
}

// Understanding is the readings of a question.
type Understanding struct {
	*linker.Lattice
	Readings []*Reading
	Question string
	Optimal  bool
	previous *Reading
	aside    *resolve.Resolution // of the question before, if this one stands alone
	cue      string              // by which it refers to that
	parser   *Parser
	audits   map[*chart.Reading]*audit
	words    *questionWords
}

// Generate returns the readings of a question, the most probable first under the generative model.
func (p *Parser) Generate(ctx context.Context, question string, o Options) *Understanding {
	l := p.Linker.Link(linker.Request{Question: question, Scores: p.scores, Lexicon: p.Shared.Lexicon, Lessons: p.Lessons, Now: o.Now, Only: o.Only})
	found := chart.Parse(ctx, p.scores, &l.Lattice, chart.Options{K: (1 + o.Wider) * meanings, Margin: margin + 2*float64(o.Wider), MaxStates: maxStates})
	u := &Understanding{Lattice: l, Question: question, previous: o.Previous, Optimal: found.Optimal, parser: p, audits: map[*chart.Reading]*audit{}}
	wider := 1 + o.Wider
	if u.previous != nil {
		if u.cue = u.Cue(); u.standsAlone() {
			u.previous, u.aside = nil, &o.Previous.Resolution
		} else {
			wider++
		}
	}
	u.resolve(ctx, found.Readings, wider)
	return u
}

// attempt is a meaning with the first of the choices that it leaves open.
type attempt struct {
	parse *chart.Reading
	picks []int
}

// resolve finds the most probable queries of some meanings, by best-first search over the resolver's choices.
func (u *Understanding) resolve(ctx context.Context, parses []chart.Reading, wider int) {
	var frontier queue.Queue[attempt]
	var sound, others []*chart.Reading
	for i := range parses {
		if u.isSound(&parses[i]) {
			sound = append(sound, &parses[i])
		} else {
			others = append(others, &parses[i])
		}
	}
	if len(sound) == 0 {
		sound = others
	}
	for _, parse := range sound {
		frontier.Push(attempt{parse: parse}, parse.Best+u.merit(parse))
	}
	setting := resolve.Setting{Turn: resolve.Turn{Aside: u.aside}, Words: u.Lattice, Units: u.Units, Inverted: u.isInverted()}
	stop := slices.IndexFunc(u.Words, func(t linker.Token) bool { return t.Sign && t.Text == "." })
	if u.previous != nil {
		setting.Turn = resolve.Turn{Previous: &u.previous.Resolution, Cue: u.cue, NamesRows: u.firstRows() <= len(u.Words), NamesEarly: u.namesEarly()}
		for i := range u.Words {
			setting.Leans = setting.Leans || u.isPersonal(i)
		}
	}
	p, byText := u.parser, map[string]*Reading{}
	for n := 0; frontier.Len() > 0 && n < wider*maxResolutions && len(u.Readings) < wider*maxReadings && (ctx.Err() == nil || len(u.Readings) == 0); n++ {
		a, _ := frontier.Pop()
		if setting.Salience = u.salience(a.parse); stop >= 0 {
			setting.Later = clausesAfter(a.parse.Derivation, stop)
		}
		resolution, ok := resolve.Resolve(p.scores.Schema, p.Linker, a.parse.Meaning, setting, a.picks)
		log, merit := a.parse.Best, u.merit(a.parse)
		for i, c := range resolution.Choices {
			for other := 1; other < len(c.Options) && i >= len(a.picks); other++ {
				picks := append(make([]int, 0, i+1), a.picks...)[:i+1]
				picks[i] = other
				frontier.Push(attempt{a.parse, picks}, log+merit+u.choiceLog(c, other))
			}
			log += u.choiceLog(c, c.Picked)
		}
		if !ok {
			continue
		}
		r := &Reading{Resolution: resolution, Parse: a.parse, Text: resolution.Query.String(), Log: log, Sum: log + a.parse.Sum - a.parse.Best}
		if old := byText[r.Text]; old == nil {
			byText[r.Text], u.Readings = r, append(u.Readings, r)
		} else if r.Sum = chart.LogAdd(r.Sum, old.Sum); r.Log+merit > old.Log+u.merit(old.Parse) {
			*old = *r
		} else {
			old.Sum = r.Sum
		}
	}
	u.sortBy(func(r *Reading) float64 { return r.Log })
	for i, r := range u.Readings {
		r.Place = i
	}
}

// isSound reports whether a derivation gives a meaning to each word such as "today", however empty that leaves it, and
// ends each clause with its sentence.
func (u *Understanding) isSound(parse *chart.Reading) bool {
	return !slices.ContainsFunc(u.audit(parse).uses, func(use use) bool {
		return use.isConnector() && (slices.Contains(u.Clocked, use.Start) || use.Root == "." && (use.within != meaning.None || use.class.Name == "INFIX") && u.endsSentence(use.Start))
	})
}

// endsSentence reports whether a full stop is more than that of a word cut short.
func (u *Understanding) endsSentence(at int) bool {
	return at+1 < len(u.Words) && slices.Contains(sentenceOpeners, u.Words[at+1].Text)
}

// merit is what the linear model makes of a derivation alone, on the scale of log probabilities. It decides which are
// resolved first, and which of several stands for a query.
func (u *Understanding) merit(parse *chart.Reading) float64 {
	if u.parser.Shared.Weights == nil {
		return 0
	}
	return u.audit(parse).score / Trust
}

// choiceLog returns the log probability of an option among those that a choice offers.
func (u *Understanding) choiceLog(c resolve.Choice, option int) float64 {
	p := u.parser
	total := p.scores.Log(model.ChoiceDraw(c.Name, c.Context, c.Options[0]))
	for _, other := range c.Options[1:] {
		total = chart.LogAdd(total, p.scores.Log(model.ChoiceDraw(c.Name, c.Context, other)))
	}
	return p.scores.Log(model.ChoiceDraw(c.Name, c.Context, c.Options[option])) - total
}
