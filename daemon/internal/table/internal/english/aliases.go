package english

import (
	_ "embed"
	"slices"
	"strings"
	"sync"

	"github.com/denote-db/denote/internal/words"
)

//go:embed aliases.txt
var aliasText string

type headedValue struct{ header, value string }

var aliases = sync.OnceValue(func() map[headedValue][]string {
	all := map[headedValue][]string{}
	for paragraph := range strings.SplitSeq(strings.TrimSpace(aliasText), "\n\n") {
		if strings.HasPrefix(paragraph, "#") {
			continue
		}
		lines := strings.Split(paragraph, "\n")
		for _, line := range lines[1:] {
			values, names, oneWay := strings.Cut(line, ": ")
			if !oneWay {
				names = values
			}
			for value := range strings.SplitSeq(values, ", ") {
				others := slices.DeleteFunc(strings.Split(names, ", "), func(name string) bool { return name == value })
				for header := range strings.SplitSeq(lines[0], ", ") {
					all[headedValue{header, value}] = others
				}
			}
		}
	}
	return all
})

// Aliases returns the other names of a value under a header: "french" for the country France,
// "california" for the state CA.
func Aliases(header, value string) []string {
	return aliases()[headedValue{LastWord(header), words.Key(value)}]
}
