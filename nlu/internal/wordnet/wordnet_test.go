package wordnet

import (
	"slices"
	"testing"

	"github.com/denote-db/denote/nlu/internal/wordnet/internal/layout"
)

func first(t *testing.T, lemma string, pos POS) Sense {
	t.Helper()
	for _, sense := range Senses(lemma) {
		if sense.Synset.POS() == pos {
			return sense
		}
	}
	t.Fatalf("%q has no sense with part of speech %d", lemma, pos)
	return Sense{}
}

func TestRelations(t *testing.T) {
	for _, c := range []struct {
		from     string
		relation Relation
		to       string
	}{
		{"cat", Hypernym, "feline"}, {"feline", Hyponym, "cat"}, {"paris", InstanceOf, "national capital"},
		{"direct", Derivation, "director"}, {"old", Attribute, "age"}, {"age", Attribute, "old"},
		{"french", Pertainym, "france"}, {"france", Pertainym, "french"}, {"elderly", SimilarTo, "old"},
		{"old", Antonym, "young"}, {"paris", PartOf, "france"}, {"france", MemberOf, "european union"},
		{"elapsed", Participle, "elapse"}, {"elapse", Participle, "elapsed"},
	} {
		var got []string
		for _, sense := range Senses(c.from) {
			for _, related := range sense.Synset.Related(c.relation) {
				got = append(got, related.Lemmas()...)
			}
		}
		if !slices.Contains(got, c.to) {
			t.Errorf("relation %d of %q gives %q, without %q", c.relation, c.from, got, c.to)
		}
	}
}

func TestSynonyms(t *testing.T) {
	for lemma, want := range map[string]string{
		"teacher": "instructor", "us": "united states", "usa": "america", "uk": "united kingdom", "e mail": "email",
	} {
		if got := first(t, lemma, Noun).Synset.Lemmas(); !slices.Contains(got, want) {
			t.Errorf("the synonyms of %q are %q, without %q", lemma, got, want)
		}
	}
}

func TestACatIsAnAnimal(t *testing.T) {
	animal := first(t, "animal", Noun).Synset
	for s := first(t, "cat", Noun).Synset; s != animal; s = s.Related(Hypernym)[0] {
		if s.Related(Hypernym) == nil {
			t.Fatalf("the hypernyms end at %q", s.Lemmas())
		}
	}
}

func TestFirstSenses(t *testing.T) {
	for _, c := range []struct {
		lemma string
		pos   POS
		topic string
		count int
		gloss []string
	}{
		{"old", Adjective, "adj.all", 108, []string{"person", "live", "relatively", "long", "time", "attain", "specific", "age"}},
		{"teacher", Noun, "noun.person", 41, []string{"person", "occupation", "teach"}},
	} {
		got := first(t, c.lemma, c.pos)
		if s := got.Synset; s.Topic() != c.topic || got.Count != c.count || !slices.Equal(s.Gloss(), c.gloss) {
			t.Errorf("%q: %s, tagged %d times, %q", c.lemma, s.Topic(), got.Count, s.Gloss())
		}
	}
	if got := first(t, "elderly", Adjective); got.Count == 0 {
		t.Error("a satellite adjective has no count")
	}
}

func TestLinksBetweenWords(t *testing.T) {
	for _, pair := range [][2]string{{"direct", "director"}, {"french", "france"}, {"elapsed", "elapse"}} {
		if a, b := Derived(pair[0]), Derived(pair[1]); !slices.Contains(a, pair[1]) || !slices.Contains(b, pair[0]) {
			t.Errorf("%q: derived are %q and %q", pair, a, b)
		}
	}
	if got := Derived("teacher"); slices.Contains(got, "instruct") {
		t.Errorf("teacher has the derivations of its synonym: %q", got)
	}
	if got := Antonyms("old"); !slices.Equal(got, []string{"young", "new"}) {
		t.Errorf("the antonyms of old are %q", got)
	}
}

func TestUnknownLemmas(t *testing.T) {
	for _, lemma := range []string{"", "\xff", "Cat", "cats", "felidae", "felis catus", "albert einstein"} {
		if Senses(lemma) != nil || Derived(lemma) != nil || Antonyms(lemma) != nil {
			t.Errorf("%q is known", lemma)
		}
	}
}

func TestLemmasAndSynsetsAgree(t *testing.T) {
	if len(data) > 7e6 {
		t.Errorf("the file has %d bytes", len(data))
	}
	unmatched := 0
	for s := range Synset(layout.Number(data, 1)) {
		unmatched += len(s.Lemmas())
	}
	for i := range lemmaCount() {
		lemma := lemmaText(i)
		senses := Senses(lemma)
		unmatched -= len(senses)
		for j, sense := range senses {
			if !slices.Contains(sense.Synset.Lemmas(), lemma) {
				t.Fatalf("%q is not in its synset %q", lemma, sense.Synset.Lemmas())
			}
			before := senses[max(j-1, 0)]
			if a, b := before.Synset.POS(), sense.Synset.POS(); a > b || a == b && before.Count < sense.Count {
				t.Fatalf("the senses of %q are out of order: %v", lemma, senses)
			}
		}
	}
	if unmatched != 0 {
		t.Errorf("%d lemmas of synsets are not senses", unmatched)
	}
}

func BenchmarkSenses(b *testing.B) {
	lemmas := []string{"old", "teacher", "united states", "salary", "qwerty uiop"}
	for i := 0; b.Loop(); i++ {
		Senses(lemmas[i%len(lemmas)])
	}
}

func BenchmarkRelated(b *testing.B) {
	cat := Senses("cat")[0].Synset
	for b.Loop() {
		cat.Related(Hypernym)
	}
}
