package linker

import (
	_ "embed"
	"strings"
	"sync"
)

//go:embed vocabulary.txt
var vocabularySource string

// anyDate stands, among a scale's nouns, for every column of dates.
const anyDate = "@date"

// scale says that an adjective means much, or little, of the columns that a noun names.
type scale struct {
	noun string
	less bool
	rank int // among the adjective's nouns
}

// vocabulary is vocabulary.txt.
type vocabulary struct {
	short          map[string][]string
	scales         map[string][]scale
	hints, denials map[string][]string
	// amounts add up over rows, unless their name also has one of the levels.
	amounts, levels                 map[string]bool
	money, takings, ranks, nameless map[string]bool
}

var typed = sync.OnceValue(func() *vocabulary {
	v := &vocabulary{short: map[string][]string{}, scales: map[string][]scale{}, hints: map[string][]string{}, denials: map[string][]string{}}
	for line := range strings.Lines(vocabularySource) {
		kind, rest, _ := strings.Cut(line, " ")
		left, right, _ := strings.Cut(rest, ":")
		switch kind {
		case "short", "hint", "denies":
			into := map[string]map[string][]string{"short": v.short, "hint": v.hints, "denies": v.denials}[kind]
			for _, word := range items(left) {
				into[word] = append(into[word], items(right)...)
			}
		case "amounts":
			v.amounts = set(rest)
		case "levels":
			v.levels = set(rest)
		case "money":
			v.money = set(rest)
		case "takings":
			v.takings = set(rest)
		case "ranks":
			v.ranks = set(rest)
		case "nameless":
			v.nameless = set(rest)
		case "scale":
			for end, adjectives := range strings.Split(left, "/") {
				for _, adjective := range items(adjectives) {
					for rank, noun := range items(right) {
						v.scales[adjective] = append(v.scales[adjective], scale{noun, end == 1, rank})
					}
				}
			}
		}
	}
	return v
})

func items(list string) (all []string) {
	for item := range strings.SplitSeq(list, ",") {
		if item = strings.TrimSpace(item); item != "" {
			all = append(all, item)
		}
	}
	return all
}

func set(words string) map[string]bool {
	members := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		members[word] = true
	}
	return members
}

// particles are the words that neither a name nor a question is matched by.
var particles = set("of the a an in on at by for to from is are was were be been has have had and or with per as 's that which their its")

var functionWords = set("i me my we us our you your he him his she her it they them those these this there what who whom whose how can could would will shall should may might must do does did please some any all about =")

// IsFunctionWord reports whether a word only holds a sentence together, and names nothing.
func IsFunctionWord(word string) bool { return particles[word] || functionWords[word] }
