package ontology

import (
	"slices"

	"github.com/denote-db/denote/daemon/internal/table/internal/english"
	schema "github.com/denote-db/denote/kb/table/inferred"
)

// markShadowed finds the places that share their name with one of a more numerous sort. No example
// uses such a name for them, so the model learns to prefer the city to the county.
func (o *Ontology) markShadowed() {
	var places []*schema.Column
	var categories []*Relation
	for _, r := range o.Select(func(r *Relation) bool { return r.Origin == Stored && r.Has(english.Place) }) {
		switch {
		case slices.Contains(r.Nouns, "street"): // streets are named after towns, and shadow none
		case r.To.Sort == Values:
			places, categories = append(places, r.Column), append(categories, r)
		case r.To.HasNames():
			places = append(places, r.To.Table.Name[0])
		}
	}
	for _, r := range categories {
		for i, s := range r.To.Samples {
			r.To.Samples[i].Shadowed = s.Shadowed || slices.ContainsFunc(places, func(c *schema.Column) bool {
				return c.Distinct > r.Column.Distinct && english.LastWord(c.Subject()) != english.LastWord(r.Column.Subject()) && c.Has(s.Text)
			})
		}
	}
}
