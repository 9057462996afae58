package tabular

import (
	_ "embed"
	"errors"
	"maps"
	"slices"
	"sync"

	"github.com/denote-db/denote/nlu/internal/boost"
	"github.com/denote-db/denote/nlu/internal/codec"
	"github.com/denote-db/denote/nlu/internal/grammar"
	"github.com/denote-db/denote/nlu/internal/linker"
	"github.com/denote-db/denote/nlu/internal/model"
)

// Shared is the model that all databases share: what was learned from people's questions about others.
type Shared struct {
	Sample  *model.Sample
	Lexicon *linker.Lexicon
	// Idleness is, for each common word, how often a right reading gives it no meaning.
	Idleness   map[string]float32
	Weights    Weights       // sift the readings
	Ranker     *boost.Forest // orders the best of them
	Hazards    Weights       // say how risky the first is, from its words
	Confidence *boost.Forest // gives the log odds that the first is right
}

// Layout returns the HDPs of the grammar of tables.
var Layout = sync.OnceValue(func() *model.Layout { return model.NewLayout(grammar.Tables()) })

//go:embed shared.model
var shipped []byte

// Shipped returns the model in the binary, which `make model` builds.
var Shipped = sync.OnceValues(func() (*Shared, error) { return Decode(shipped) })

// ErrMisfit is the error of a model that was learned for another grammar or other features.
var ErrMisfit = errors.New("the shared model does not fit the grammar; run `make model`")

// fit is what a model and the program must agree on.
func fit() []byte {
	var w codec.Writer
	w.Text(Layout().Grammar.Fingerprint)
	w.Int(Layout().Size())
	w.Int(signs)
	w.Int(FeatureBits)
	return w
}

// Encode returns the model as a file. Equal models have equal bytes.
func (s *Shared) Encode() []byte {
	w := codec.Writer(fit())
	s.Sample.Write(&w)
	codec.WriteList(&w, slices.Sorted(maps.Keys(s.Lexicon.Common)), func(word string) {
		w.Text(word)
		w.Float32(s.Idleness[word])
	})
	codec.WriteList(&w, slices.Sorted(maps.Keys(s.Lexicon.Relatives)), func(said string) {
		w.Text(said)
		codec.WriteList(&w, s.Lexicon.Relatives[said], func(r linker.Relative) {
			w.Text(r.Text)
			w.Text(r.Tie)
			w.Float32(float32(r.Log))
		})
	})
	s.Weights.write(&w)
	s.Hazards.write(&w)
	s.Ranker.Write(&w)
	s.Confidence.Write(&w)
	return w
}

// Decode reads what Encode wrote.
func Decode(file []byte) (*Shared, error) {
	header := fit()
	if len(file) < len(header) || !slices.Equal(file[:len(header)], header) {
		return nil, ErrMisfit
	}
	r := &codec.Reader{Data: file[len(header):]}
	s := &Shared{
		Sample: model.ReadSample(Layout(), r), Idleness: map[string]float32{},
		Lexicon: &linker.Lexicon{Common: map[string]bool{}, Relatives: map[string][]linker.Relative{}},
	}
	for n := r.Int(); n > 0 && r.Err == nil; n-- {
		word := r.Text()
		s.Lexicon.Common[word], s.Idleness[word] = true, r.Float32()
	}
	for n := r.Int(); n > 0 && r.Err == nil; n-- {
		said := r.Text()
		s.Lexicon.Relatives[said] = codec.ReadList(r, func() linker.Relative {
			return linker.Relative{Text: r.Text(), Tie: r.Text(), Log: float64(r.Float32())}
		})
	}
	s.Weights, s.Hazards, s.Ranker, s.Confidence = readWeights(r), readWeights(r), boost.Read(r), boost.Read(r)
	return s, r.Err
}
