package present

import (
	"cmp"
	"strings"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/morph"
)

// schemaIndex finds the parts of a schema by their predicates.
type schemaIndex struct {
	classes, places map[string]*kb.Table
	columns         map[string]storedColumn
	links           map[string]storedLink
}

type storedColumn struct {
	*kb.Column
	table *kb.Table
}

type storedLink struct {
	name     string // of the linking column, or "" if there are several
	from, to *kb.Table
}

func indexSchema(schema *kb.Schema) schemaIndex {
	if schema == nil {
		return schemaIndex{}
	}
	index := schemaIndex{map[string]*kb.Table{}, map[string]*kb.Table{}, map[string]storedColumn{}, map[string]storedLink{}}
	for i := range schema.Tables {
		t := &schema.Tables[i]
		index.classes[t.Class], index.places[t.Place] = t, t
		for j := range t.Columns {
			index.columns[t.Columns[j].Predicate] = storedColumn{&t.Columns[j], t}
		}
		for _, l := range t.Links {
			link := storedLink{from: t, to: &schema.Tables[l.Table]}
			if len(l.Columns) == 1 {
				link.name = t.Columns[l.Columns[0]].Name
			}
			index.links[l.Predicate] = link
		}
	}
	return index
}

// nounOf returns what one row of a table is.
func nounOf(t *kb.Table) string {
	if t.Noun != "" {
		return t.Noun
	}
	// A type is made plural, or given a suffix, where its name would clash with another.
	noun := spaced(cmp.Or(t.Type, t.Name))
	if !strings.Contains(strings.ToLower(t.Name), "record") {
		noun = strings.TrimSuffix(noun, " record")
	}
	start := strings.LastIndexByte(noun, ' ') + 1
	if root := singularOf(noun[start:]); root != "" {
		return noun[:start] + root
	}
	return noun
}

// singularOf returns the singular of a plural noun, and "" for any other word.
func singularOf(word string) string {
	lexicon := morph.Builtin()
	for _, a := range lexicon.Analyze(word) {
		if a.POS == morph.Noun && a.Tag == morph.Plural && lexicon.IsWord(a.Root) {
			return a.Root
		}
	}
	return ""
}

// spaced turns the name of a predicate or a type into words.
func spaced(name string) string { return strings.ReplaceAll(name, "_", " ") }

// plural inflects the head of a noun phrase, unless it is plural already.
func plural(phrase string) string {
	head, rest, hasRest := strings.Cut(phrase, " of ")
	start := strings.LastIndexAny(head, " _") + 1
	word := strings.ToLower(head[start:])
	forms := morph.Builtin().Inflect(word, morph.Noun, morph.Plural)
	if len(forms) == 0 || singularOf(word) != "" {
		return phrase
	}
	if ending, regular := strings.CutPrefix(forms[0], word); regular {
		head += ending
	} else {
		head = head[:start] + forms[0]
	}
	if hasRest {
		return head + " of " + rest
	}
	return head
}
