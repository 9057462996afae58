package tabular

import (
	"bytes"
	"errors"
	"slices"
	"testing"
)

func TestShippedModelFitsTheGrammar(t *testing.T) {
	shared, err := Shipped()
	if err != nil {
		t.Fatal(err)
	}
	if len(shipped) > 15<<20 {
		t.Errorf("the model has %d bytes", len(shipped))
	}
	if !bytes.Equal(shared.Encode(), shipped) {
		t.Error("the model changes when it is read and written")
	}
}

func TestModelOfAnotherGrammarIsRefused(t *testing.T) {
	other := slices.Clone(shipped)
	other[2]++
	if _, err := Decode(other); !errors.Is(err, ErrMisfit) {
		t.Errorf("another fingerprint gives %v", err)
	}
	if _, err := Decode(shipped[:len(shipped)/2]); err == nil {
		t.Error("half a model is accepted")
	}
}

func BenchmarkLoad(b *testing.B) {
	for b.Loop() {
		if _, err := Decode(shipped); err != nil {
			b.Fatal(err)
		}
	}
}
