package words

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"
)

var keys = map[string]string{
	"What’s the CAPITAL of  Texas?":    "what is the capital of texas",
	"whats, what 's; I'd like":         "what is what is i would like",
	"don't dont do n't can't won't":    "do not do not do not can not will not",
	"Ohio's rivers, Texas' cities":     "ohio 's rivers texas 's cities",
	"the state 'Texas' or ‘New Paris’": "the state texas or new paris",
	"the U.S.'s size 's'":              "the us 's size s",
	"C++, c#, x86 and 3D; C/C++ A+":    "c++ c# x86 and 3d c c++ a+",
	"tcp/ip Winston-Salem food_type":   "tcp ip winston salem food type",
	"AT&T":                             "at and t",
	"u.s. U.S.A D.C. Ph.D. J. K. Lee":  "us usa dc phd jk lee",
	"St. Louis, Saint Paul, St.Cloud":  "st louis st paul st cloud",
	"Mount Whitney Mt. Hood Fort Lee":  "mt whitney mt hood ft lee",
	"O'Brien Hawaiʻi O’Neil's":         "obrien hawaii oneil 's",
	"San José, Łódź, Straße, Tromsø":   "san jose lodz strasse tromso",
	"Jose\u0301 km² 東京 İzmir":          "jose km2 東京 izmir",
	"100,000 2.5 $60K -5 15% .5 1,2":   "100000 2.5 $60k -5 15% 0.5 1 2",
	"10-20 2019–2021 500km 5+ years":   "10 20 2019 2021 500 km 5 or more years",
	"2021-03-04 2021/3/4 2021-03":      "2021-03-04 2021-03-04 2021-03",
	"25/12/2024 03/04/2025":            "2024-12-25 03/04/2025",
	"a>5 b<=-6 c≥7 d != 8 e==9":        "a > 5 b <= -6 c >= 7 d not = 8 e = 9",
	"out there . can you help ?":       "out there can you help",
	"?! \xff":                          "",
}

func TestKey(t *testing.T) {
	for text, want := range keys {
		if got := Key(text); got != want {
			t.Errorf("Key(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestTokensKeepWhatWasTyped(t *testing.T) {
	got := Tokenize("Hi. What’s St. José's ZIP, 1,000?")
	want := []Token{
		{"hi", "Hi", false}, {"what", "What’s", true}, {"is", "What’s", false}, {"st", "St", false},
		{"jose", "José", false}, {"'s", "'s", false}, {"zip", "ZIP", false}, {"1000", "1,000", true},
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestNameHasOneKeyAloneAndInAQuestion(t *testing.T) {
	part := rapid.SampledFrom(strings.Fields(
		`Ann O'Brien St. Saint U.S. B. c++ C# 3D tcp/ip José Martha's 42 1,000 2.5 & (East) Inc. 2021-03-04 AB-7 .NET`))
	rapid.Check(t, func(t *rapid.T) {
		name := strings.Join(rapid.SliceOfN(part, 1, 4).Draw(t, "name"), " ")
		if got, want := Key("Where is "+strings.ToUpper(name)+", please?"), "where is "+Key(name)+" please"; got != want {
			t.Fatalf("got %q, want %q", got, want)
		}
		if key := Key(name); Key(key) != key {
			t.Fatalf("the key %q has the key %q", key, Key(key))
		}
	})
}

func FuzzTokenize(f *testing.F) {
	for text := range keys {
		f.Add(text)
	}
	f.Add("two and a half million and five on March 4th, 2021")
	f.Fuzz(func(t *testing.T, text string) {
		tokens := Tokenize(text)
		var texts []string
		for i, token := range tokens {
			if token.Text == "" || !utf8.ValidString(token.Text) || token.Raw == "" || !strings.Contains(text, token.Raw) {
				t.Fatalf("bad token %+v", token)
			}
			for _, q := range Quantities(tokens[i:]) {
				if q.Len < 1 || q.Len > len(tokens)-i || !q.IsNumber && q.Date == "" {
					t.Fatalf("bad quantity %+v at token %d", q, i)
				}
			}
			texts = append(texts, token.Text)
		}
		if got, want := Key(text), strings.Join(texts, " "); got != want {
			t.Fatalf("Key gives %q, Tokenize %q", got, want)
		}
	})
}

func BenchmarkKey(b *testing.B) {
	for b.Loop() {
		Key("Margaret Hamilton 204817")
	}
}
