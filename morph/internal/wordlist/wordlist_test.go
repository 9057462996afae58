package wordlist

import "testing"

func TestNamesAreNotCommon(t *testing.T) {
	for word, want := range map[string][2]bool{"zygotes": {true, true}, "march": {true, true}, "texas": {true, false}, "texa": {false, false}} {
		if got := [2]bool{Has(word), IsCommon(word)}; got != want {
			t.Errorf("%s: Has and IsCommon are %v, want %v", word, got, want)
		}
	}
}

func BenchmarkUnpack(b *testing.B) {
	for b.Loop() {
		unpack()
	}
}
