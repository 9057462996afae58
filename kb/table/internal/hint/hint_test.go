package hint

import (
	"testing"

	"github.com/denote-db/denote/morph"
)

func TestVocabularyIsWellFormed(t *testing.T) {
	if _, err := readVocabulary(vocabularyText); err != nil {
		t.Error(err)
	}
	for _, line := range []string{"noun price: is money", "number price: is gold", "number price: adverb dearly", "text city @robot: is place"} {
		if _, err := readVocabulary(line); err == nil {
			t.Errorf("%q is accepted", line)
		}
	}
}

func TestReadHeader(t *testing.T) {
	for text, want := range map[string]string{
		"food_type": "food type|", "unitPrice": "unit price|", "Area (km²)": "area|km2", "CustomerID": "customer id|",
		"HIREDATE": "hire date|", "custid": "customer id|", "HTTPStatus": "http status|", "weight_kg": "weight|kg",
		"Height in cm": "height|cm", "Growth %": "growth|%", "# Pages": "number pages|", "sick days": "sick days|",
		"duration_days": "duration|days", "Dept.": "department|", "Größe": "grosse|", "holiday": "holiday|",
		"What is your age?": "age|",
	} {
		if h := ReadHeader(text); h.Phrase+"|"+h.Unit != want {
			t.Errorf("ReadHeader(%q) = %+v, want %s", text, h, want)
		}
	}
}

func TestReadFileName(t *testing.T) {
	for file, want := range map[string]string{
		"employees.csv": "employee|", "OrderItems.TSV": "order item|", "Sales_2024 (1).csv": "sale|2024", "people - Copy.csv": "person|",
		"data.csv": "|", "tbl_categories.txt": "category|", "movies.csv": "movie|", "status.csv": "status|", "addresses.csv": "address|",
		"courses.csv": "course|", "buses.csv": "bus|", "list_of_cities.csv": "city|", "species.csv": "species|",
	} {
		if noun, edition := ReadFileName(file); noun+"|"+edition != want {
			t.Errorf("ReadFileName(%q) = %q, %q; want %s", file, noun, edition, want)
		}
	}
}

func TestLookup(t *testing.T) {
	if sense, head := Lookup(Number, "base price per unit", Thing); head != "price" || !sense.Has(Money) {
		t.Errorf("base price per unit has the head %q and the sense %+v", head, sense)
	}
	for row, kind := range map[Traits]bool{Person: true, Thing: false} {
		if sense, _ := Lookup(Text, "role", row); sense.Has(Kind) != kind {
			t.Errorf("for rows with traits %b, role has the traits %b", row, sense.Traits)
		}
	}
}

func TestWordFormation(t *testing.T) {
	agent := func(noun string) string { verb, _ := VerbOfAgent(noun); return verb }
	action := func(noun string) string { verb, _ := VerbOfAction(noun); return verb }
	for _, c := range [][2]string{
		{agent("director"), "direct"}, {agent("translator"), "translate"}, {agent("shipper"), "ship"}, {agent("color"), ""},
		{action("inspection"), "inspect"}, {action("renewal"), "renew"}, {action("harvest"), "harvest"},
		{Plural("date of birth"), "dates of birth"}, {Plural("staff"), "staff"}, {Singular("units in stock"), "unit in stock"},
		{Conjugate("come out", morph.Past), "came out"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
