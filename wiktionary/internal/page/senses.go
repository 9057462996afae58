package page

import "github.com/denote-db/denote/morph"

// senses sums up the definitions under one headword.
type senses struct {
	count      int
	inflected  int      // how many only say that the title is a form of another word
	rare       int      // how many have a label such as "obsolete"
	rareLabels []string // of the first of those
}

func (s *senses) add(labels []string, inflected bool) {
	s.count++
	if inflected {
		s.inflected++
	}
	if labels = rareLabels(labels); len(labels) > 0 {
		if s.rare++; s.rare == 1 {
			s.rareLabels = labels
		}
	}
}

// lemma returns the entries of a headword: its base form and its other forms, all with the word's own labels. A word
// is as rare as its commonest sense.
func (s senses) lemma(title string, pos morph.POS, forms []morph.Entry, labels []string) []morph.Entry {
	if len(forms) == 0 && s.count > 0 && s.inflected == s.count {
		return nil
	}
	if s.rare == s.count {
		labels = joinLabels(labels, s.rareLabels)
	}
	entries := append(make([]morph.Entry, 0, 1+len(forms)), morph.Entry{Form: title, Root: title, POS: pos, Tag: morph.Base, Labels: labels})
	for _, e := range forms {
		e.Labels = joinLabels(e.Labels, labels)
		entries = append(entries, e)
	}
	return entries
}
