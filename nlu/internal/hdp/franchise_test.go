package hdp

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

var base = map[string]float64{"x": 0.5, "y": 0.3, "z": 0.2}

// customer is written "path:value", with one letter for each level of the path.
type customer string

func (c customer) path() []string {
	path, _, _ := strings.Cut(string(c), ":")
	return strings.Split(path, "")
}

func (c customer) value() string { return string(c[len(c)-1:]) }

func (f *Franchise) seat(rng *rand.Rand, customers ...customer) *Franchise {
	for _, c := range customers {
		f.Add(c.path(), c.value(), base[c.value()], rng)
	}
	return f
}

func (f *Franchise) predict(c customer) float64 {
	return f.Probability(f.Locate(c.path()), f.Dish(c.value()), base[c.value()])
}

func (f *Franchise) totalTables() (n int) {
	for _, r := range f.restaurants {
		n += int(r.tables)
	}
	return n
}

type table struct {
	restaurant, value string
	size              float64
}

// enumerate visits every seating of the customers with its joint probability, straight from the definition.
func enumerate(alpha []float64, tables []table, waiting []customer, p float64, visit func(tables []table, p float64)) {
	if len(waiting) == 0 {
		visit(tables, p)
		return
	}
	restaurant, value, total := strings.Join(waiting[0].path(), ""), waiting[0].value(), 0.0
	for _, t := range tables {
		if t.restaurant == restaurant {
			total += t.size
		}
	}
	a := alpha[len(restaurant)]
	for i, t := range tables {
		if t.restaurant == restaurant && t.value == value {
			joined := slices.Clone(tables)
			joined[i].size++
			enumerate(alpha, joined, waiting[1:], p*t.size/(total+a), visit)
		}
	}
	opened := append(slices.Clone(tables), table{restaurant, value, 1})
	if restaurant == "" {
		enumerate(alpha, opened, waiting[1:], p*a/(total+a)*base[value], visit)
	} else {
		sent := customer(restaurant[:len(restaurant)-1] + ":" + value)
		enumerate(alpha, opened, append([]customer{sent}, waiting[1:]...), p*a/(total+a), visit)
	}
}

func evidence(alpha []float64, customers ...customer) (total float64) {
	enumerate(alpha, nil, customers, 1, func(_ []table, p float64) { total += p })
	return total
}

var data = []customer{"aa:x", "aa:x", "ab:x", "ba:y", "a:x", "aa:y"}

func gibbs(f *Franchise, rng *rand.Rand) {
	for _, c := range data {
		f.Remove(c.path(), c.value(), rng)
		f.seat(rng, c)
	}
}

func TestGibbsSamplingReachesTheExactPosterior(t *testing.T) {
	const sweeps = 40_000
	alpha, rng := []float64{2, 0.7, 1.5}, rand.New(rand.NewPCG(1, 1))
	probes := []customer{"aa:x", "ab:y", "bb:z", "cc:x"}
	f, tables, predicted := New(alpha).seat(rng, data...), map[int]float64{}, make([]float64, len(probes))
	for range sweeps {
		gibbs(f, rng)
		tables[f.totalTables()] += 1.0 / sweeps
		for i, probe := range probes {
			predicted[i] += f.predict(probe) / sweeps
		}
	}
	total := evidence(alpha, data...)
	enumerate(alpha, nil, data, 1, func(seating []table, p float64) { tables[len(seating)] -= p / total })
	for n, difference := range tables {
		if math.Abs(difference) > 0.012 {
			t.Errorf("the probability of %d tables is off by %.4f", n, difference)
		}
	}
	for i, probe := range probes {
		if want := evidence(alpha, append(slices.Clone(data), probe)...) / total; math.Abs(predicted[i]-want) > 0.003 {
			t.Errorf("p(%s) = %.4f, want %.4f", probe, predicted[i], want)
		}
	}
}

func TestConcentrationReachesItsExactPosteriorMean(t *testing.T) {
	const sweeps = 40_000
	prior, fixed := Gamma{Shape: 2, Rate: 0.5}, Gamma{Shape: 1e6, Rate: 1e6}
	rng := rand.New(rand.NewPCG(2, 2))
	f, got := New([]float64{1, 1, 1}).seat(rng, data...), 0.0
	for range sweeps {
		gibbs(f, rng)
		f.ResampleConcentrations([]Gamma{fixed, fixed, prior}, rng)
		got += f.concentrations[2] / sweeps
	}
	var moment, mass float64
	for a := 0.05; a < 50; a += 0.1 {
		density := math.Pow(a, prior.Shape-1) * math.Exp(-prior.Rate*a) * evidence([]float64{1, 1, a}, data...)
		moment, mass = moment+a*density, mass+density
	}
	if want := moment / mass; math.Abs(got-want) > 0.08 {
		t.Errorf("the mean concentration is %.3f, want %.3f", got, want)
	}
}

var customers = rapid.SliceOfN(rapid.Map(rapid.StringMatching(`[abc]{0,2}:[xyz]`), func(s string) customer { return customer(s) }), 0, 30)

func randomFranchise(t *rapid.T) (*Franchise, []customer, *rand.Rand) {
	rng, seated := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0)), customers.Draw(t, "customers")
	return New(rapid.SliceOfN(rapid.Float64Range(0.1, 10), 3, 3).Draw(t, "alpha")).seat(rng, seated...), seated, rng
}

// everyPath has the paths that can be stored, and some that cannot.
var everyPath = strings.Split(" a b c d aa ab ac ad ba bb bc bd ca cb cc cd da dd", " ")

func TestPredictionsSumToOne(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f, _, _ := randomFranchise(t)
		for _, path := range everyPath {
			if sum := f.predict(customer(path+":x")) + f.predict(customer(path+":y")) + f.predict(customer(path+":z")); math.Abs(sum-1) > 1e-12 {
				t.Fatalf("the predictions at %q sum to %v", path, sum)
			}
		}
	})
}

func TestSourcesComeInTheOrderOfExhaustiveSearch(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f, _, _ := randomFranchise(t)
		var got, want []float64
		for source := range f.Sources("x", base["x"]) {
			if got = append(got, source.Probability); source.Probability != f.predict(customer(strings.Join(source.Path, "")+":x")) {
				t.Fatalf("the source %v has the wrong probability", source)
			}
		}
		best, stored := 0.0, map[Restaurant]bool{}
		for _, path := range everyPath {
			c := customer(path + ":x")
			if best = max(best, f.predict(c)); !stored[f.Locate(c.path())] {
				stored[f.Locate(c.path())], want = true, append(want, f.predict(c))
			}
		}
		slices.Sort(want)
		slices.Reverse(want)
		if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-12 }) || math.Abs(f.Bound(f.Dish("x"), base["x"])-best) > 1e-12 {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

func TestClonesAndRestoredCopiesHoldTheirOwnCustomers(t *testing.T) {
	count := func(customers []customer) map[Observation]int {
		counts := map[Observation]int{}
		for _, c := range customers {
			counts[Observation{PathKey(c.path()), c.value()}]++
		}
		return counts
	}
	rapid.Check(t, func(t *rapid.T) {
		f, seated, rng := randomFranchise(t)
		cut, added := rapid.IntRange(0, len(seated)).Draw(t, "cut"), customers.Draw(t, "added")
		clone := f.Clone().seat(rng, added...)
		for _, c := range seated[cut:] {
			if !clone.Remove(c.path(), c.value(), rng) {
				t.Fatalf("%s was not there to remove", c)
			}
		}
		restored := New(f.Concentrations())
		for value := range clone.Values() {
			if err := restored.Restore(value, clone.Seating(value)); err != nil {
				t.Fatal(err)
			}
		}
		want := count(slices.Concat(seated[:cut], added))
		if !maps.Equal(f.Observations(), count(seated)) || !maps.Equal(clone.Observations(), want) || !maps.Equal(restored.Observations(), want) {
			t.Fatalf("original %v, clone %v, restored %v", f.Observations(), clone.Observations(), restored.Observations())
		}
		for _, path := range everyPath {
			if c := customer(path + ":y"); restored.predict(c) != clone.predict(c) {
				t.Fatalf("the restored copy predicts %s differently", c)
			}
		}
	})
}
