package rank

import (
	"maps"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/denote-db/denote/nlu/internal/codec"
)

func TestRerankerLearnsWhatTheGenerativeModelMisses(t *testing.T) {
	shared, telling := Feature{Hash(Seed, "shared"), 1}, Feature{Hash(Seed, "telling"), 1}
	list := []Candidate{{Log: 0, Features: []Feature{shared}}, {Log: -2, Features: []Feature{shared, telling}, Correct: true}}
	if p := Reranker(nil).Probabilities(list); p[0] < p[1] {
		t.Fatalf("without weights the order changed: %v", p)
	}
	var lists [][]Candidate
	for range 30 {
		lists = append(lists, list)
	}
	r := Fit(lists)
	if p := r.Probabilities(list); p[1] < 0.6 || r[shared.ID] != 0 {
		t.Errorf("the probabilities are %v, and the weights %v", p, r)
	}
	var w codec.Writer
	r.Write(&w)
	if read := ReadReranker(&codec.Reader{Data: w}); !maps.Equal(read, r) {
		t.Errorf("read %v, wrote %v", read, r)
	}
}

func TestCalibrationRecoversTheTrueWeights(t *testing.T) {
	rng, truth := rand.New(rand.NewPCG(1, 1)), Calibration{bias: -0.5, agreement: 1.2, unknown: -1}
	trials := make([]Trial, 8000)
	for i := range trials {
		e := Evidence{bias: 1, agreement: rng.NormFloat64() * 2, unknown: float64(rng.IntN(2))}
		trials[i] = Trial{e, rng.Float64() < truth.Confidence(e)}
	}
	got := Calibrate(trials)
	for _, sign := range []int{bias, agreement, unknown} {
		if math.Abs(got[sign]-truth[sign]) > 0.15 {
			t.Errorf("sign %d has weight %.2f, want %.2f", sign, got[sign], truth[sign])
		}
	}
	if got[ignored] != DefaultCalibration[ignored] {
		t.Errorf("a sign that no trial shows moved to %.2f", got[ignored])
	}
}
