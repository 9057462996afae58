package resolve

import (
	"slices"
	"strconv"

	"github.com/denote-db/denote/nlu/internal/meaning"
)

// oneSentence joins a question of two sentences. The second nearly always says what to show, and the first then only says
// of what: "Which shops sell tea? Give their addresses."
func (r *resolver) oneSentence(m *meaning.Meaning, later int) *meaning.Meaning {
	if later == 0 || later == len(m.Atoms) {
		return m
	}
	atoms := slices.Clone(m.Atoms)
	first, second := atoms[:len(atoms)-later], atoms[len(atoms)-later:]
	for i, a := range second {
		if a.Kind == meaning.ColumnMention && a.Child.Atoms[0].Op != meaning.Min && a.Child.Atoms[0].Op != meaning.Max {
			second[i] = a.Child.Atoms[0]
		}
	}
	if !slices.ContainsFunc(second, isShown) {
		return m
	}
	if slices.ContainsFunc(first, isShown) && r.choose("sentences", strconv.FormatBool(r.words.Says("also", "too", "well")), "second", "both") == "second" {
		for i, a := range first {
			if a.Kind == meaning.Rows || a.Kind == meaning.Field || isFigure(a) && slices.ContainsFunc(second, isKind(a.Kind)) {
				first[i] = unshown(a, a.Kind == meaning.Field)
			}
		}
	}
	return meaning.OfClauses(slices.DeleteFunc(atoms, isKind(meaning.None))...)
}
