package wordform

import (
	_ "embed"
	"slices"
	"strings"
	"sync"

	"github.com/denote-db/denote/morph/internal/wordlist"
)

//go:embed irregular.txt
var irregularText string

// columns gives the inflections that follow the root on each kind of line in irregular.txt.
var columns = map[string][]Inflection{
	"noun": {Plural},
	"verb": {Past, PastParticiple, Third, PresentParticiple},
	"adj":  {Comparative, Superlative},
	"adv":  {AdverbComparative, AdverbSuperlative},
}

type paradigm [AdverbSuperlative + 1][]string

type irregularTable struct {
	forms map[string]*paradigm // by root
	roots map[string][]Root    // by form
}

var irregulars = sync.OnceValue(func() irregularTable {
	table := irregularTable{forms: map[string]*paradigm{}, roots: map[string][]Root{}}
	var inflections []Inflection
	for line := range strings.Lines(irregularText) {
		line, _, _ = strings.Cut(line, "#")
		if kind, ok := strings.CutSuffix(strings.TrimSpace(line), ":"); ok {
			inflections = columns[kind]
			continue
		}
		for item := range strings.SplitSeq(line, ";") {
			if fields := strings.Fields(item); len(fields) > 0 {
				table.add(fields[0], inflections, fields[1:])
			}
		}
	}
	return table
})

func (t irregularTable) add(root string, inflections []Inflection, cells []string) {
	if t.forms[root] == nil {
		t.forms[root] = new(paradigm)
	}
	if inflections[0] == Past && len(cells) == 1 {
		cells = append(cells, cells[0])
	}
	for i, cell := range cells {
		forms := strings.Split(strings.ReplaceAll(cell, "~", root), ",")
		t.forms[root][inflections[i]] = forms
		for _, form := range forms {
			t.roots[form] = append(t.roots[form], Root{Word: root, Inflection: inflections[i], Known: true})
		}
	}
}

// prefixes make verbs that inflect like the verb they are put before: "undertake", "mislead".
var prefixes = []string{
	"back", "be", "by", "co", "counter", "cross", "de", "dis", "down", "for", "fore", "in", "inter", "mis", "off",
	"out", "over", "pre", "re", "sub", "un", "under", "up", "with",
}

// prefixesByInitial spares the lookup of most words a scan of the whole list.
var prefixesByInitial = func() (byInitial [256][]string) {
	for _, prefix := range prefixes {
		byInitial[prefix[0]] = append(byInitial[prefix[0]], prefix)
	}
	return byInitial
}()

func isPrefix(text string) bool { return slices.Contains(prefixesByInitial[text[0]], text) }

func appendIrregular(forms []string, root string, in Inflection) ([]string, bool) {
	table := irregulars()
	if p := table.forms[root]; p != nil && p[in] != nil {
		return append(forms, p[in]...), true
	}
	if in != Past && in != PastParticiple && in != Third {
		return forms, false
	}
	for _, prefix := range prefixesByInitial[root[0]] {
		verb, ok := strings.CutPrefix(root, prefix)
		if !ok || verb == "be" || verb == "have" {
			continue
		}
		// A listed regular past marks a mere look-alike: "relayed", "belied".
		if p := table.forms[verb]; p != nil && p[in] != nil && !hasListedRegularPast(root) {
			for _, form := range p[in] {
				forms = append(forms, prefix+form)
			}
			return forms, true
		}
	}
	return forms, false
}

func hasListedRegularPast(verb string) bool {
	return slices.ContainsFunc(appendVerbEnding(nil, verb, "ed"), wordlist.IsCommon)
}
