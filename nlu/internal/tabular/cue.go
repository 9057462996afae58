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
	pronouns       = strings.Fields("they them their theirs those these it its he she him his her this ones others")
	additions      = strings.Fields("also too additionally add include compare plus")
	variations     = strings.Fields("instead again now")
	auxiliaries    = strings.Fields("is are was were does do did has have had")
	demonstratives = strings.Fields("this that these those")
	// After one of the governors, "that" opens no relative clause.
	governors       = strings.Fields("of for in is does was did at from by to with on below above have has")
	restrictors     = strings.Fields("who whom whose which that where with without having in from")
	sentenceOpeners = strings.Fields("what which who whose when where how list show find give return display count tell get name select compute calculate report from")
	// openings begin a question that goes on from another.
	openings = []string{"what about", "how about", "how is it", "same for", "and", "remove", "get rid of", "drop", "only", "just", "but", "what if", "then", "without", "except", "excluding"}
)

// Cue returns the kind of word by which a question refers to an earlier one. A pronoun does so only if nothing in the
// question itself comes before it that it could stand for.
func (u *Understanding) Cue() string {
	var texts []string
	for _, t := range u.Words {
		if texts = append(texts, t.Text); t.Quote != 0 || t.Capital {
			texts[len(texts)-1] = ""
		}
	}
	firstRows := min(len(texts), u.firstRows())
	text := strings.Join(texts, " ") + " "
	has := func(list []string, among []string) bool {
		return slices.ContainsFunc(among, func(word string) bool { return slices.Contains(list, word) })
	}
	last := len(texts) - 1
	for i, word := range texts {
		if u.refersWithin(i, word) {
			texts[i] = ""
		}
	}
	switch {
	case has(additions, texts[:min(len(texts), 4)]) || has(additions[:2], texts[max(0, last):]) || strings.HasSuffix(text, "as well "):
		return resolve.Addition
	case slices.ContainsFunc(openings, func(opening string) bool { return strings.HasPrefix(text, opening+" ") }) || has(variations, texts):
		return resolve.Variation
	case strings.HasSuffix(text, " not "), has(pronouns, texts[:firstRows]) || strings.Contains(text, " that one ") || strings.Contains(text, " which one ") || strings.HasPrefix(text, "which one ") || strings.HasSuffix(text, " that "):
		return resolve.Pronoun
	}
	// In "how many flights does it run", the pronoun cannot stand for the flights.
	if firstRows < last && slices.Contains(auxiliaries, texts[firstRows]) && has([]string{"it", "they", "he", "she"}, texts[firstRows+1:firstRows+2]) {
		return resolve.Pronoun
	}
	for i := 1; i <= last; i++ {
		next := ""
		if i < last {
			next = texts[i+1]
		}
		switch word := texts[i]; {
		case u.Words[i].Sign && word == ".":
			return resolve.NoCue // a later sentence refers to the first
		case (word == "that" || word == "this") && texts[i-1] == "than" && (i == last || i+1 == last), word == "such" && next != "as",
			word == "that" && slices.Contains(governors, texts[i-1]) && i < firstRows,
			slices.Contains(demonstratives, word) && (word != "that" || slices.Contains(governors, texts[i-1])) && u.namesAfresh(i+1),
			word == "same" && !slices.Contains(texts[i:], "as") && !slices.Contains(texts[i:], "with"), word == "other" && texts[i-1] == "the" && !slices.Contains(texts, "than"),
			word == "them" && i == last && texts[i-1] == "for" && !slices.ContainsFunc(texts[1:], func(word string) bool { return word == "that" || word == "which" || word == "and" }),
			(word == "other" || word == "next" || word == "previous") && u.wasTested(i+1),
			word == "each" && (i == last || next == "one" || next == "," || slices.Contains(auxiliaries, next)) && u.mentionsBefore(i) <= 1,
			slices.Contains([]string{"them", "it", "there"}, word) && i == last && u.mentionsBefore(i) <= 1 && !slices.Contains(auxiliaries, texts[i-1]):
			return resolve.Pronoun
		}
	}
	return resolve.NoCue
}

// refersWithin reports whether a word such as "their" has what it refers to in the question itself: "the shops and their
// owners", "those shops that sell tea".
func (u *Understanding) refersWithin(i int, word string) bool {
	if slices.Contains(demonstratives, word) {
		return i+1 < len(u.Words) && u.questionWords().best[i+1] != nil && !u.namesAfresh(i+1)
	}
	isJoined := slices.ContainsFunc(u.Words[:i], func(t linker.Token) bool { return t.Text == "and" || t.Text == "by" })
	return slices.Contains(pronouns, word) && word != "ones" && word != "others" && isJoined && u.Words[0].Text != "and" && u.mentionsBefore(i) > 0 &&
		!slices.ContainsFunc(u.Words[:i], func(t linker.Token) bool { return slices.Contains(pronouns, t.Text) }) && word != "them"
}

// namesAfresh reports whether the words from one on name something that the question has not named before, and says no
// more of: "in those shops", but not "those shops that sell tea".
func (u *Understanding) namesAfresh(start int) bool {
	w := u.questionWords()
	if start >= len(u.Words) || w.best[start] == nil {
		return false
	}
	end := w.best[start].End
	return !slices.Contains(u.Roots[:start], u.Roots[end-1]) && (end == len(u.Words) || !slices.Contains(restrictors, u.Words[end].Text))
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
// names its rows and is more than "which shop?".
func (u *Understanding) standsAlone() bool {
	n := len(u.Words)
	return u.cue == resolve.NoCue && n > 0 && slices.Contains(sentenceOpeners, u.Words[0].Text) &&
		(n > shortQuestion || u.firstRows() <= n && (n > 2 || !u.Says("which", "what")))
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
	return len(u.Words) > 1 && slices.Contains(auxiliaries, u.Words[0].Text) && u.Words[1].Text != "you"
}
