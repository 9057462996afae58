package examples

import (
	"slices"

	"github.com/denote-db/denote/daemon/internal/table/internal/english"
	"github.com/denote-db/denote/daemon/internal/table/internal/ontology"
)

// Showcase returns a few plain questions that show what a domain can answer.
func Showcase(o *ontology.Ontology) []string {
	class := slices.MaxFunc(o.Classes, func(a, b *ontology.Type) int { return len(columnsOf(o, a)) - len(columnsOf(o, b)) })
	noun, nouns, columns := class.Nouns[0], english.Plural(class.Nouns[0]), columnsOf(o, class)
	find := func(test func(*ontology.Relation) bool) *ontology.Relation {
		if at := slices.IndexFunc(columns, test); at >= 0 {
			return columns[at]
		}
		return nil
	}
	quantity := find(func(r *ontology.Relation) bool { return r.To.Sort == ontology.Quantity })
	group := find(func(r *ontology.Relation) bool {
		return isGroup(r.To) && r.To != class && len(r.To.Nouns) > 0 && !r.Has(english.FirstName|english.LastName)
	})
	questions := []string{join("how many", nouns, "are there")}
	if at := slices.IndexFunc(class.Samples, func(s ontology.Sample) bool { return isSayable(s.Text) }); at >= 0 && len(columns) > 0 {
		asked := columns[len(columns)-1]
		if quantity != nil {
			asked = quantity
		}
		questions = append(questions, join("what is the", asked.Nouns[0], "of", class.Samples[at].Text))
	}
	if quantity != nil {
		questions = append(questions, join("which", noun, "has the highest", quantity.Nouns[0]), join("what is the average", quantity.Nouns[0], "of the", nouns))
	}
	if group != nil {
		questions = append(questions, join("which", group.To.Nouns[0], "has the most", nouns))
	}
	for i, question := range questions {
		questions[i] = sentence(question)
	}
	return questions
}

func columnsOf(o *ontology.Ontology, class *ontology.Type) []*ontology.Relation {
	return o.Select(func(r *ontology.Relation) bool { return r.From == class && r.Origin == ontology.Stored })
}
