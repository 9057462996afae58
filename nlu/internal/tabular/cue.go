package tabular

import (
	"slices"
	"strings"

	"github.com/denote-db/denote/nlu/internal/lattice"
	"github.com/denote-db/denote/nlu/internal/linker"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/query"
	"github.com/denote-db/denote/nlu/internal/resolve"
)

var (
	pronouns    = strings.Fields("they them their theirs those these it its he she him his her this ones others")
	additions   = strings.Fields("also too additionally add adding include compare plus extend")
	variations  = strings.Fields("instead again now")
	auxiliaries = strings.Fields("is are was were does do did has have had")
	personal    = strings.Fields("he she him her his")
	// After one of the governors, "that" opens no relative clause.
	governors       = strings.Fields("of for in is does was did at from by to with on below above have has")
	restrictors     = strings.Fields("who whom whose which that where with without having in from")
	sentenceOpeners = strings.Fields("what which who whose when where how list show find give return display count tell get name select compute calculate report")
	// sorters open a question too, if it then says what to sort.
	sorters = strings.Fields("sort order rank")
	// openings begin a question that goes on from another.
	openings = []string{"what about", "how about", "how is it", "same for", "and", "remove", "get rid of", "drop", "only", "just", "but", "what if", "then", "without", "except", "excluding", "keep", "try", "replace"}
)

// Cue returns the kind of word by which a question refers to an earlier one. A pronoun does so only if nothing in the
// question itself comes before it that it could stand for.
func (u *Understanding) Cue() string {
	u.questionWords()
	texts := u.plainWords()
	text, last := " "+strings.Join(texts, " ")+" ", len(texts)-1
	opensWith := func(opening string) bool { return strings.HasPrefix(text, " "+opening+" ") }
	switch {
	case hasAny(texts[:min(len(texts), max(4, min(8, u.firstMention())))], additions...) || hasAny(texts[max(0, last):], "also", "too") || strings.HasSuffix(text, " as well ") ||
		hasAny(texts, "beside", "alongside") && len(texts) <= 9 || slices.ContainsFunc([]string{"along with", "and show", "and list", "and display"}, opensWith) ||
		strings.Contains(text, " next to the ") || strings.Contains(text, " next to each "):
		return resolve.Addition
	case slices.ContainsFunc(openings, opensWith) || hasAny(texts, variations...) || hasAny(texts[max(0, last):], "only") || strings.Contains(text, " the same for "):
		return resolve.Variation
	}
	for i := range texts {
		if u.Words[i].Sign && texts[i] == "." && i > u.firstMention() {
			break // a later sentence refers to the first
		}
		if !slices.Contains(u.Clocked, i) && u.refersBack(texts, i) {
			return resolve.Pronoun
		}
	}
	return resolve.NoCue
}

// plainWords returns the words, with "" for those of names and quotations.
func (u *Understanding) plainWords() (texts []string) {
	for _, t := range u.Words {
		if texts = append(texts, t.Text); t.Quote != 0 || t.Capital {
			texts[len(texts)-1] = ""
		}
	}
	return texts
}

// refersBack reports whether the word at i stands for something that the question has not named.
func (u *Understanding) refersBack(texts []string, i int) bool {
	at := func(j int) string {
		if j < 0 || j >= len(texts) {
			return ""
		}
		return texts[j]
	}
	word, before, next, isLast := texts[i], at(i-1), at(i+1), i == len(texts)-1
	isEarly, isSubject := i < u.firstRows(), slices.Contains(auxiliaries, before) && i == u.firstRows()+1
	switch word {
	case "he", "she", "him", "her", "his":
		return u.isPersonal(i)
	case "it", "they":
		return isEarly && !u.refersWithin(i) || isSubject || word == "they" && i == u.firstRows() && u.mentionsBefore(i) <= 1 || isLast && u.mentionsBefore(i) <= 1 && !slices.Contains(auxiliaries, before)
	case "their", "its", "theirs":
		return isEarly && !u.refersWithin(i)
	case "them":
		return isEarly || isLast && (u.mentionsBefore(i) <= 1 || before == "for" && !hasAny(texts[1:], "that", "which", "and"))
	case "ones", "others":
		return isEarly
	case "one":
		return before == "which" || before == "that" || before == "each" && u.mentionsBefore(i) <= 1
	case "this", "these", "those":
		return u.namesAfresh(i+1) && !hasAny(texts[:i], "by", "and") || isEarly && !u.isNamed(i+1) || before == "than" && i+2 >= len(texts) || next == "person" || next == "people"
	case "that":
		isRelative := i > 0 && !slices.Contains(governors, before) && (u.isNamed(i-1) || u.words.signatures[i-1] == "<noun>" || before == "" || before == "," || slices.Contains(pronouns, before))
		return isLast || before == "than" && i+2 >= len(texts) || slices.Contains(auxiliaries, before) && next != "of" ||
			!isRelative && next != "of" && (isEarly && slices.Contains(governors, before) || u.namesAfresh(i+1) || next != "" && next != "way" && u.words.signatures[i+1] == "<noun>")
	case "there":
		return i > 0 && !slices.Contains(texts, "each") && !slices.Contains(auxiliaries, next) && !hasAny(texts[:i], auxiliaries[:4]...) || before == "from" || strings.HasSuffix(before, "ing") ||
			isLast && u.mentionsBefore(i) <= 1 && !slices.Contains(auxiliaries, before)
	case "such":
		return next != "as"
	case "same":
		return !hasAny(texts[i:], "as", "with")
	case "other", "next", "previous":
		return word == "other" && before == "the" && !slices.Contains(texts, "than") || u.wasTested(i+1)
	case "each":
		isAlone := isLast || u.Words[i+1].Sign || next == "with" || slices.Contains(auxiliaries, next) || slices.Contains(auxiliaries, before) && !u.isNamed(i+1) && next != "of"
		return isAlone && !hasAny(texts[:i], "and", ",", "each") || next == "with" && i < 2
	case "two":
		return before == "the" && at(i-2) == "of" && !u.isNamed(i+1)
	case "remaining", "else":
		return true
	case "both", "either", "neither":
		return (i+2 >= len(texts) || !u.isNamed(i+1) && next != "") && !hasAny(texts, "and", "or", "nor")
	case "above":
		return isLast && before != "or" && before != "and" || before == "the"
	case "results", "list":
		return before == "the" && next != "of" && next != "to" && i <= u.firstMention()
	}
	return word == "not" && isLast
}

// isPersonal reports whether a word such as "her" can only mean someone from an earlier question.
func (u *Understanding) isPersonal(i int) bool {
	if !slices.Contains(personal, u.Words[i].Text) || u.Words[i].Capital || u.Words[i].Quote != 0 || u.isBetweenPronouns(i+1) || u.isBetweenPronouns(i-1) {
		return false
	}
	for at, t := range u.Words[:i] {
		named := u.questionWords().tables[at]
		if t.Capital || t.Quote != 0 || t.Sign && t.Text == "." || named != nil && u.Roots[at] == t.Text && u.parser.Linker.IsPerson(u.parser.scores.Schema.Table(named.Constant.Shape.Sort), nil) {
			return false
		}
	}
	return true
}

func (u *Understanding) isNamed(at int) bool {
	return at < len(u.Words) && u.questionWords().best[at] != nil && !linker.IsFunctionWord(u.Words[at].Text)
}

// refersWithin reports whether a word such as "their" has what it refers to in the question itself: "the towns and their mayors".
func (u *Understanding) refersWithin(i int) bool {
	isJoined := slices.ContainsFunc(u.Words[:i], func(t linker.Token) bool { return t.Text == "and" || t.Text == "by" })
	return isJoined && u.Words[0].Text != "and" && u.Words[i-1].Text != "of" && u.mentionsBefore(i) > 0
}

// namesAfresh reports whether the words from one on name something that the question has not named before, and says no
// more of: "in those shops", but not "those shops that sell tea".
func (u *Understanding) namesAfresh(start int) bool {
	if !u.isNamed(start) || strings.HasSuffix(u.Words[start].Text, "ed") {
		return false
	}
	end := u.words.best[start].End
	return !slices.Contains(u.Roots[:start], u.Roots[end-1]) && (end == len(u.Words) || !slices.Contains(restrictors, u.Words[end].Text))
}

// firstMention returns the position of the first word that firmly names something, or the question's length.
func (u *Understanding) firstMention() (at int) {
	for at < len(u.Words) && u.mentionsBefore(at+1) == 0 {
		at++
	}
	return at
}

// mentionsBefore returns how many things the words before one name.
func (u *Understanding) mentionsBefore(end int) (n int) {
	for at, best := range u.questionWords().best[:end] {
		if best != nil && best.Start == at && !linker.IsLoose(best.Link.Tie) && best.Link.Tie != linker.Kindred && !linker.IsFunctionWord(u.Words[at].Text) && !u.words.listed[at] {
			n++
		}
	}
	return n
}

// shortQuestion is the most words of a question that can lean on another without any cue.
const shortQuestion = 7

// standsAlone reports whether a question is complete: it has no cue, it opens as a sentence does, and it is long, or
// names its rows, has a plural and is more than "which shops?".
func (u *Understanding) standsAlone() bool {
	n := len(u.Words)
	if u.cue != resolve.NoCue || n == 0 {
		return false
	}
	opens, hasPlural := slices.Contains(sentenceOpeners, u.Words[0].Text) || n > 6 && slices.Contains(sorters, u.Words[0].Text) && u.Words[1].Text != "by" && u.firstRows() < 6, false
	for at, t := range u.Words {
		hasPlural = hasPlural || u.Roots[at] != t.Text && !linker.IsFunctionWord(t.Text)
		opens = opens || (n > 10 && at > 0 && u.Words[at-1].Sign || u.Words[0].Text == "from") && slices.Contains(sentenceOpeners, t.Text) // "for each shop, what is ..."
	}
	isOfAll := u.Says("all") && u.Words[0].Text != "which" || strings.HasSuffix(u.Text(0, n), "are there")
	return opens && (n > shortQuestion || (u.firstRows() <= n || isOfAll && u.firstMention() < n) && hasPlural && (n > 2 || !u.Says("which", "what")))
}

// namesEarly reports whether the first word of a question, after any such as "list the", could name something.
func (u *Understanding) namesEarly() bool {
	at := slices.IndexFunc(u.Words, func(t linker.Token) bool {
		return !slices.Contains(sentenceOpeners, t.Text) && !slices.Contains([]string{"me", "all", "the", "any"}, t.Text)
	})
	return at >= 0 && (u.questionWords().best[at] != nil || u.words.listed[at] && !linker.IsFunctionWord(u.Words[at].Text) || u.Says("who"))
}

// wasTested reports whether a word names a column that the question before had a condition on.
func (u *Understanding) wasTested(at int) bool {
	return u.previous != nil && slices.ContainsFunc(u.Matches, func(m lattice.Match) bool {
		return m.Start == at && m.Link != nil && !linker.IsLoose(m.Link.Tie) && m.Constant.Shape.Lone == meaning.Field &&
			slices.ContainsFunc(u.previous.Query.Where, func(c query.Condition) bool { return slices.Contains(columnsOf(c), int(m.Constant.Shape.Symbol)-1) })
	})
}

// firstRows returns where the first name of a table's rows ends, or a position beyond the question.
func (u *Understanding) firstRows() int {
	end := len(u.Words) + 1
	for _, m := range u.Matches {
		if m.Link != nil && (m.Link.Tie == linker.Same || m.Link.Tie == linker.Paraphrase || m.Link.Tie == linker.Synonym) && m.Constant.Shape.Lone == meaning.Rows {
			end = min(end, m.End)
		}
	}
	return end
}

// isInverted reports whether the question opens with an auxiliary verb, other than as a request does.
func (u *Understanding) isInverted() bool {
	return len(u.Words) > 1 && slices.Contains(auxiliaries, u.Words[0].Text) && u.Words[1].Text != "you" &&
		(u.Words[0].Text != "do" || !u.Says("same", "that", "it", "this") || !u.Says("for", "again"))
}
