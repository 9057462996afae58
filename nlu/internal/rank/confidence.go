package rank

import "math"

// The signs that the first reading's answer is right.
const (
	bias       = iota
	agreement  // log odds of the readings that give the same answer
	unknown    // words that the domain lacks
	ignored    // known words that were skipped although they can carry meaning
	skipped    // other words skipped
	stretched  // words taken for a predicate that they were never seen with
	borrowed   // words taken in a part of speech or a direction that they were never seen in
	novel      // productions that no example used
	unusual    // productions that no example used for such a meaning
	corrected  // spelling
	emptyReply // the query found nothing
	signs
)

// Evidence has a value for each sign.
type Evidence [signs]float64

// Calibration has the weight of each sign in a logistic regression.
type Calibration [signs]float64

// DefaultCalibration is where fitting starts, and what it stays near where examples say little.
var DefaultCalibration = Calibration{
	bias: 1, agreement: 0.7, unknown: -2, ignored: -2, skipped: -0.3, stretched: -1, borrowed: -2,
	novel: -0.5, unusual: -0.2, corrected: -0.2, emptyReply: -0.5,
}

// Confidence returns the probability that the answer is right.
func (c *Calibration) Confidence(e Evidence) float64 {
	z := 0.0
	for i, weight := range c {
		z += weight * e[i]
	}
	return Logistic(z)
}

// Logistic returns the probability that has some log odds.
func Logistic(odds float64) float64 { return 1 / (1 + math.Exp(-odds)) }

// Trial is a question whose answer was checked.
type Trial struct {
	Evidence Evidence
	Right    bool
}

// Calibrate returns the most probable weights given the trials and a Gaussian prior around DefaultCalibration.
// It takes Newton steps on one weight at a time.
func Calibrate(trials []Trial) Calibration {
	const precision, rounds = 4, 30
	c := DefaultCalibration
	for range rounds {
		for i := range c {
			slope, curvature := precision*(DefaultCalibration[i]-c[i]), float64(precision)
			for _, t := range trials {
				p, x := c.Confidence(t.Evidence), t.Evidence[i]
				if t.Right {
					slope += x
				}
				slope, curvature = slope-p*x, curvature+p*(1-p)*x*x
			}
			c[i] += min(max(slope/curvature, -1), 1)
		}
	}
	return c
}
