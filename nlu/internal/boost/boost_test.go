package boost

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/denote-db/denote/nlu/internal/codec"
)

func TestForestLearnsACurveAndSurvivesStorage(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	target := func(row []float32) float64 { return 3*float64(row[0]) + math.Sin(6*float64(row[1])) - float64(row[2]) }
	rows := make([][]float32, 3000)
	for i := range rows {
		rows[i] = []float32{float32(rng.IntN(2)), rng.Float32(), float32(rng.IntN(2)), rng.Float32()}
	}
	seen, scores := rows[:2000], make([]float64, 2000)
	forest := Fit(seen, scores, func(scores, slopes, curvatures []float64) {
		for i, row := range seen {
			slopes[i], curvatures[i] = target(row)-scores[i], 1
		}
	}, Options{Trees: 200, Depth: 3, Rate: 0.3, Ridge: 1, Seed: 1})

	var w codec.Writer
	forest.Write(&w)
	stored, squares := Read(&codec.Reader{Data: w}), 0.0
	for i, row := range rows {
		score := stored.Score(row)
		if i >= len(seen) {
			squares += math.Pow(score-target(row), 2)
		} else if math.Abs(score-scores[i]) > 1e-4 {
			t.Fatalf("row %d scores %v, and was fitted as %v", i, score, scores[i])
		}
	}
	if rms := math.Sqrt(squares / 1000); rms > 0.1 {
		t.Errorf("the error on unseen rows is %.2f", rms)
	}
}
