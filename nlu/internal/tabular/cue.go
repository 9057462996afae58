package tabular

import (
	"slices"
	"strings"

	"github.com/denote-db/denote/nlu/internal/linker"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/resolve"
)

var (
	pronouns    = strings.Fields("they them their theirs those these it its he she him his her this ones")
	additions   = strings.Fields("also too additionally add include")
	variations  = strings.Fields("instead again now")
	auxiliaries = strings.Fields("is are was were does do did has have had")
	// openings begin a question that goes on from another.
	openings = []string{"what about", "how about", "and", "only", "just", "but", "what if", "then", "without", "except", "excluding"}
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
	switch {
	case has(additions, texts[:min(len(texts), 4)]) || has(additions[:2], texts[max(0, last):]) || strings.HasSuffix(text, "as well "):
		return resolve.Addition
	case slices.ContainsFunc(openings, func(opening string) bool { return strings.HasPrefix(text, opening+" ") }) || has(variations, texts):
		return resolve.Variation
	case has(pronouns, texts[:firstRows]) || strings.Contains(text, " that one ") || strings.Contains(text, " which one ") || strings.HasPrefix(text, "which one ") || strings.HasSuffix(text, " that "):
		return resolve.Pronoun
	}
	// In "how many flights does it run", the pronoun cannot stand for the flights.
	if firstRows < last && slices.Contains(auxiliaries, texts[firstRows]) && has([]string{"it", "they", "he", "she"}, texts[firstRows+1:firstRows+2]) {
		return resolve.Pronoun
	}
	for i := 1; i < firstRows && i < last; i++ {
		if texts[i] == "that" && slices.Contains([]string{"of", "for", "in", "is", "does", "was", "did", "at", "from", "by", "to", "with", "on"}, texts[i-1]) {
			return resolve.Pronoun
		}
	}
	return resolve.NoCue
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

// Follows reports whether a reading goes on from the question before.
func (r *Reading) Follows() bool {
	turn := r.turn()
	return turn.Name != "" && turn.Options[turn.Picked] != resolve.Fresh
}

func (r *Reading) turn() resolve.Choice {
	if at := slices.IndexFunc(r.Choices, func(c resolve.Choice) bool { return c.Name == resolve.TurnChoice }); at >= 0 {
		return r.Choices[at]
	}
	return resolve.Choice{}
}

// isInverted reports whether the question opens with an auxiliary verb, other than as a request does.
func (u *Understanding) isInverted() bool {
	return len(u.Words) > 1 && slices.Contains(auxiliaries, u.Words[0].Text) && u.Words[1].Text != "you"
}

func (u *Understanding) says(roots ...string) bool {
	return slices.ContainsFunc(u.Roots, func(root string) bool { return slices.Contains(roots, root) })
}
