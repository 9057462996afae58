package main

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/denote-db/denote/nlu/internal/linker"
	"github.com/denote-db/denote/nlu/internal/query"
)

const (
	// commonDatabases is how many databases' questions must have a word for it to be common.
	commonDatabases = 4
	// spiderWeight is how many single tables count as one database.
	spiderWeight = 6
	// maxParaphrase is the most words on either side of a paraphrase.
	maxParaphrase = 4
)

// pair is a phrase of a question, and one of a name that it stood for.
type pair struct{ said, meant string }

// sightings is what one database's questions show of words.
type sightings struct {
	weight      int // of the database: a table of Wikipedia has only a few questions
	words       map[string]int
	paraphrases map[pair]int
	// unexplained counts, for each word that has no tie to the gold query, the name words that have none to the question.
	unexplained map[pair]float64
	loose       map[string]int
}

func roots(l *linker.Linker, question string) (all []string) {
	for _, t := range linker.Tokenize(question) {
		if !t.Sign && t.Quote == 0 {
			all = append(all, t.Text)
		}
	}
	return all
}

func (db *database) sightings() sightings {
	s := sightings{1, map[string]int{}, map[pair]int{}, map[pair]float64{}, map[string]int{}}
	for _, x := range db.examples {
		if x.sets&(oneTable|lacking) != 0 {
			continue
		}
		if x.sets&asked != 0 {
			s.weight = spiderWeight
		}
		for _, t := range linker.Tokenize(x.question) {
			if t.Quote == 0 && !t.Capital && !t.Sign && (t.Text[0] > '9' || t.Text[0] == '\'') {
				s.words[t.Text]++
			}
		}
		if x.sets == reworded {
			for _, p := range differences(roots(db.linker, x.question), roots(db.linker, x.original)) {
				if !db.linker.IsPhrase(p.said) || !db.linker.IsPhrase(p.meant) {
					continue
				}
				s.paraphrases[pair{db.linker.Singular(p.said), db.linker.Singular(p.meant)}]++
			}
		} else if x.query != nil {
			s.associate(x)
		}
	}
	return s
}

// differences returns the runs of words by which two wordings differ, around their longest common subsequence.
func differences(said, meant []string) (pairs []pair) {
	common := make([][]int, len(said)+1)
	for i := range common {
		common[i] = make([]int, len(meant)+1)
	}
	for i := len(said) - 1; i >= 0; i-- {
		for j := len(meant) - 1; j >= 0; j-- {
			if common[i][j] = max(common[i+1][j], common[i][j+1]); said[i] == meant[j] {
				common[i][j] = common[i+1][j+1] + 1
			}
		}
	}
	fromSaid, fromMeant := 0, 0
	flush := func(i, j int) {
		a, b := said[fromSaid:i], meant[fromMeant:j]
		if len(a) == len(b) && len(a) > 1 {
			for k := range a {
				pairs = append(pairs, pair{a[k], b[k]})
			}
		}
		if len(a) > 0 && len(b) > 0 && len(a) <= maxParaphrase && len(b) <= maxParaphrase {
			pairs = append(pairs, pair{strings.Join(a, " "), strings.Join(b, " ")})
		}
		fromSaid, fromMeant = i+1, j+1
	}
	for i, j := 0, 0; ; {
		switch {
		case i == len(said) || j == len(meant):
			flush(len(said), len(meant))
			return pairs
		case said[i] == meant[j]:
			flush(i, j)
			i, j = i+1, j+1
		case common[i+1][j] >= common[i][j+1]:
			i++
		default:
			j++
		}
	}
}

// associate pairs the words of a question that no name of its gold query explains with the names that it does not say.
func (s sightings) associate(x *example) {
	l, said := x.db.linker, map[string]bool{}
	for _, word := range roots(l, x.question) {
		said[l.Singular(word)] = true
	}
	var unsaid []string
	explained := map[string]bool{}
	note := func(t *query.Table, c *query.Column) {
		name, own := strings.Fields(l.Words(t, c)), strings.Fields(l.Singular(l.Words(t, nil)))
		found := false
		for i, word := range name {
			name[i] = l.Singular(word)
			explained[name[i]], found = true, found || said[name[i]] && !slices.Contains(own, name[i])
		}
		for _, word := range name {
			if c != nil && !found && !c.IsLabel() && !slices.Contains(own, word) && !slices.Contains(unsaid, word) && len(word) > 2 {
				unsaid = append(unsaid, word)
			}
		}
	}
	for _, source := range x.query.Sources {
		note(source.Table, nil)
	}
	x.query.Walk(func(e *query.Expr) {
		if e.Column != nil && len(x.query.Columns) < 5 {
			note(e.Column.Table, e.Column)
		}
	})
	for word := range said {
		if explained[word] || !l.IsContent(word) {
			continue
		}
		s.loose[word]++
		for _, name := range unsaid {
			s.unexplained[pair{word, name}]++
		}
	}
}

// lexiconOf returns what some databases teach of words.
func lexiconOf(all []sightings) *linker.Lexicon {
	lexicon := &linker.Lexicon{Common: map[string]bool{}, Relatives: map[string][]linker.Relative{}}
	databases, paraphrased, together, support, loose := map[string]int{}, map[pair]int{}, map[pair]float64{}, map[pair]int{}, map[string]float64{}
	for _, s := range all {
		for word := range s.words {
			databases[word] += s.weight
		}
		for p, n := range s.paraphrases {
			paraphrased[p] += min(n, 3)
		}
		// Each database has one vote for a word, however often its questions use it.
		for word := range s.loose {
			loose[word]++
		}
		for p, n := range s.unexplained {
			together[p] += n / float64(s.loose[p.said])
			support[p]++
		}
	}
	for word, n := range databases {
		if n >= commonDatabases*spiderWeight {
			lexicon.Common[word] = true
		}
	}
	order := func(a, b pair) int { return cmp.Or(cmp.Compare(a.said, b.said), cmp.Compare(a.meant, b.meant)) }
	add := func(said, meant, tie string, log float64) {
		if said != meant {
			lexicon.Relatives[said] = append(lexicon.Relatives[said], linker.Relative{Text: meant, Tie: tie, Log: log})
		}
	}
	for _, p := range slices.SortedFunc(maps.Keys(paraphrased), order) {
		n := float64(paraphrased[p])
		add(p.said, p.meant, linker.Paraphrase, math.Log(n/(n+3)))
		if paraphrased[pair{p.meant, p.said}] == 0 {
			add(p.meant, p.said, linker.Paraphrase, math.Log(n/(n+3))-1.5)
		}
	}
	for _, p := range slices.SortedFunc(maps.Keys(together), order) {
		if share := together[p] / (loose[p.said] + 1); share > 0.3 || support[p] > 1 && share > 0.12 {
			add(p.said, p.meant, linker.Associated, math.Log(share*float64(min(3, support[p]))/3))
		}
	}
	return lexicon
}
