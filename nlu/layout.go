package nlu

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/denote-db/denote/internal/words"
)

// layout is how a question about relations wants its answer set out, which no nested description can say. Its words
// come after a question ("the states that border Texas, sorted by area") or are a follow-up of their own.
type layout struct {
	columns    []string // attributes to show as well, in the user's words
	everything bool     // all attributes that have one value
	group      string   // the attribute for each of whose values a figure is wanted
	order      string   // the attribute to sort by, or byName
	direction  string   // ascending or descending
	top        int
	isSorted   bool
	// A bare "by" groups a figure and ranks things, but may as well belong to a superlative before it.
	by        string
	namesOnly bool // drop the columns asked for so far
}

const (
	ascending  = "ascending"
	descending = "descending"
	byName     = "name"
)

// layoutCue finds the words that start a clause of a layout. Its group's name says what the clause does.
var layoutCue = regexp.MustCompile(`\b(?:and )?(?:` +
	`(?P<order>(?:sort|order|arrange)(?:ed|d)?(?: them| it| those| these)?(?: by)?|in order of)|` +
	`(?P<rank>rank(?:ed)?(?: them| those| these)? by)|` +
	`(?P<descending>(?:in )?descending(?: order)?|(?:largest|biggest|highest|longest|greatest|most) first)|` +
	`(?P<ascending>(?:in )?ascending(?: order)?|(?:smallest|lowest|shortest|least|fewest) first)|` +
	`(?P<alphabetical>alphabetically|in alphabetical order)|` +
	`(?P<top>(?:the )?top)|(?P<bottom>(?:the )?bottom)|` +
	`(?P<group>(?:grouped|broken down) by|per|(?:for|in) each)|(?P<by>by)|` +
	`(?P<everything>in full|in detail)|` +
	`(?P<columns>also(?: show| list| give)?(?: me)?|add|include|(?:with|and) (?:their|its))` +
	`)\b`)

var (
	opensLayout = regexp.MustCompile("^" + layoutCue.String())
	namesAlone  = regexp.MustCompile(`^(?:(?:show|list|give)(?: me)? )?(?:just |only )?(?:the |their )?names(?: only)?$`)
	aboutCue    = regexp.MustCompile(`^(?:(?:(?:what can you )?tell me|what do you know|show me)(?: all| more| everything)? about|` +
		`(?:everything|information|info|facts|details) (?:about|on)|describe) `)
	attributeEnds = regexp.MustCompile(`^(?:the|their|its) | (?:too|as well|instead)$`)
)

// layoutStarts returns the places among some tokens at which a layout could start.
func layoutStarts(tokens []words.Token) (starts []int) {
	text := strings.Join(texts(tokens), " ")
	at, cueEnd := 0, 0
	for i, token := range tokens {
		if at >= cueEnd {
			if cue := opensLayout.FindString(text[at:]); cue != "" {
				starts, cueEnd = append(starts, i), at+len(cue)
			}
		}
		at += len(token.Text) + 1
	}
	return starts
}

// with returns the layout as some tokens change it, if they are nothing but its clauses.
func (l layout) with(tokens []words.Token) (layout, bool) {
	text := strings.Join(texts(tokens), " ")
	if namesAlone.MatchString(text) {
		l.columns, l.everything, l.namesOnly = nil, false, true
		return l, true
	}
	if !opensLayout.MatchString(text) {
		return l, false
	}
	cues := layoutCue.FindAllStringSubmatchIndex(text, -1)
	for i, cue := range cues {
		end, group := len(text), 1
		if i+1 < len(cues) {
			end = cues[i+1][0]
		}
		for cue[2*group] < 0 {
			group++
		}
		if !l.add(layoutCue.SubexpNames()[group], strings.TrimSpace(text[cue[1]:end])) {
			return l, false
		}
	}
	return l, true
}

// add applies one clause, and reports whether the words after its cue suit it.
func (l *layout) add(clause, rest string) bool {
	attribute := attributeEnds.ReplaceAllString(rest, "")
	switch clause {
	case "order":
		l.order, l.direction, l.by, l.isSorted = attribute, "", "", true
		return true
	case "rank":
		l.order, l.direction, l.by, l.isSorted = attribute, descending, "", true
	case "by":
		l.by = attribute
	case "group":
		l.group, l.by = attribute, ""
	case "columns":
		l.namesOnly = false
		for column := range strings.SplitSeq(rest, " and ") {
			if column = attributeEnds.ReplaceAllString(column, ""); !slices.Contains(l.columns, column) {
				l.columns = append(slices.Clip(l.columns), column)
			}
		}
	case "top", "bottom":
		n, err := strconv.Atoi(rest)
		if l.top, l.isSorted = n, true; clause == "bottom" {
			l.direction = ascending
		}
		return err == nil && n > 0
	case "alphabetical":
		l.order, l.direction, l.by, l.isSorted = byName, ascending, "", true
		return rest == ""
	case "everything":
		l.everything, l.namesOnly = true, false
		return rest == ""
	default:
		l.direction, l.isSorted = clause, true
		return rest == ""
	}
	return attribute != ""
}

// String words a layout so that it reads back the same, to stand after a question.
func (l layout) String() string {
	var clauses []string
	if l.everything {
		clauses = append(clauses, "in full")
	} else if len(l.columns) > 0 {
		clauses = append(clauses, "with their "+strings.Join(l.columns, " and "))
	}
	if l.group != "" {
		clauses = append(clauses, "for each "+l.group)
	}
	if l.isSorted && l.order != "" {
		clauses = append(clauses, "sorted by "+l.order+" "+l.direction)
	} else if l.isSorted {
		clauses = append(clauses, "sorted "+l.direction)
	}
	if l.top > 0 {
		clauses = append(clauses, "top "+strconv.Itoa(l.top))
	}
	return strings.Join(clauses, ", ")
}
