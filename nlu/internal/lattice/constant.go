package lattice

import (
	"slices"
	"strings"

	"github.com/denote-db/denote/internal/words"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/morph"
	"github.com/denote-db/denote/nlu/internal/grammar"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/model"
)

// pluralName is the log probability of "databases" where the derivation asks for the name "database".
const pluralName = -2.5

// maxCardinal is the largest number that may only say how many things there are. A larger one is likely a year.
const maxCardinal = 100

// matchName matches the phrase, and its singular, as a name.
func (x *matcher) matchName(p phrase) (longer bool) {
	constants, longer := x.Names.Named(p.text)
	for _, constant := range constants {
		x.addName(p, Match{Root: model.ListedName, Constant: constant}, false)
	}
	last := p.tokens[len(p.tokens)-1]
	for _, a := range x.analyses(last) {
		if a.POS == morph.Noun && a.Tag == morph.Plural && a.Root != last && len(a.Root) > 1 && !a.Rare() && !x.grammar.IsFunctionWord(last) {
			constants, _ = x.Names.Named(strings.TrimSuffix(p.text, last) + a.Root)
			for _, constant := range constants {
				x.addName(p, Match{Root: model.ListedName, Constant: constant}, true)
			}
		}
	}
	return longer
}

// addName adds a name in each number. Any name can serve as a plural ("how many staff"), at a price.
func (x *matcher) addName(p phrase, m Match, plural bool) {
	for _, t := range x.terminals(grammar.NameView) {
		m.Terminal, m.Channel = t, 0
		if form := x.grammar.Symbols[t].Form; form.Finite() && plural != (form == grammar.Plural) {
			m.Channel = pluralName
		}
		x.add(p, m)
	}
}

func (x *matcher) terminals(view grammar.View) []grammar.Symbol {
	if i := slices.IndexFunc(x.grammar.Classes, func(c *grammar.Class) bool { return c.View == view }); i >= 0 {
		return x.grammar.Classes[i].Terminals
	}
	return nil
}

// matchNumbers matches each number and date as a value of each sort that could hold it.
func (x *matcher) matchNumbers() {
	for start := range x.Tokens {
		for _, q := range words.Quantities(x.Tokens[start:]) {
			if q.IsNumber && q.Number <= maxCardinal {
				for _, t := range x.terminals(grammar.CardinalView) {
					x.Matches = append(x.Matches, Match{Terminal: t, Start: start, End: start + q.Len, Root: "number"})
				}
			}
			number, date := meaning.NewConstant(kb.Number(q.Number)), meaning.NewConstant(kb.Atom(q.Date))
			unit := x.unit(x.Tokens[start : start+q.Len])
			for sort, info := range x.Scores.Schema.Sorts {
				constant := number
				if info.Date {
					constant = date
				}
				if !info.Ordered || info.Date && q.Date == "" || !info.Date && !q.IsNumber || unit != nil && unit.Depth[sort] < 1 {
					continue
				}
				value := meaning.OfConstant(meaning.Sort(sort), constant)
				for _, t := range x.terminals(grammar.NumberView) {
					x.Matches = append(x.Matches, Match{Terminal: t, Start: start, End: start + q.Len, Constant: value})
				}
			}
		}
	}
}

// units are the signs, and their words, that a number can include.
var units = [][2]string{{"$", "dollar"}, {"€", "euro"}, {"£", "pound"}, {"¥", "yen"}, {"%", "percent"}}

// unit returns the scores of the unit inside a number, as in "$50" and "15 percent", if the domain knows that unit.
func (x *matcher) unit(number []words.Token) *model.Word {
	class := x.grammar.Class("UNIT")
	for _, unit := range units {
		sign, root := unit[0], unit[1]
		written := strings.Contains(number[0].Text, sign) || strings.HasPrefix(number[len(number)-1].Text, root)
		if written && class != nil && x.Scores.Serves(model.OpenWords, root) {
			return x.Scores.Word(class, root)
		}
	}
	return nil
}

// matchAliases matches the names that examples taught: "America", where the facts say "usa".
func (x *matcher) matchAliases(p phrase) {
	for _, constant := range x.Scores.Aliased(p.text) {
		x.addName(p, Match{Root: p.text, Constant: constant}, false)
	}
}
