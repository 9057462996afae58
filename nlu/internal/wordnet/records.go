package wordnet

import (
	_ "embed"
	"sort"
	"strings"

	"github.com/denote-db/denote/nlu/internal/wordnet/internal/layout"
)

//go:embed wordnet.bin
var data string

func lemmaCount() int { return layout.Number(data, 0) }

func record(i int) string {
	return data[layout.Number(data, layout.Header+i):layout.Number(data, layout.Header+i+1)]
}

func lemmaText(i int) string {
	r := record(i)
	return r[1 : 1+int(r[0])]
}

// findLemma returns the links of a lemma, or none if it is unknown.
func findLemma(lemma string) links {
	i, found := sort.Find(lemmaCount(), func(i int) int { return strings.Compare(lemma, lemmaText(i)) })
	if !found {
		return ""
	}
	return links(record(i)[1+len(lemma):])
}

func (s Synset) record() string { return record(lemmaCount() + int(s)) }

func (s Synset) links() links { return links(s.record()[1:]) }

// links are the encoded links of one record.
type links string

func (l links) len() int { return len(l) / layout.Width }

func (l links) at(i int) (layout.Kind, int) { return layout.Link(string(l), i) }

func (l links) count(kind layout.Kind) int {
	n := 0
	for i := range l.len() {
		if k, _ := l.at(i); k == kind {
			n++
		}
	}
	return n
}

// collect decodes the values of the links of one kind.
func collect[T string | Synset](l links, kind layout.Kind, decode func(int) T) []T {
	n := l.count(kind)
	if n == 0 {
		return nil
	}
	values := make([]T, 0, n)
	for i := 0; len(values) < n; i++ {
		if k, value := l.at(i); k == kind {
			values = append(values, decode(value))
		}
	}
	return values
}
