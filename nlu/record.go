package nlu

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/codec"
	"github.com/denote-db/denote/nlu/internal/grammar"
	"github.com/denote-db/denote/nlu/internal/hdp"
	"github.com/denote-db/denote/nlu/internal/model"
	"github.com/denote-db/denote/nlu/internal/rank"
)

// ErrStale is what Load returns for records that another version of the grammar or model wrote.
// Training on the same lexicon and examples replaces them.
var ErrStale = errors.New("the model was trained by another version of the grammar")

// modelVersion changes whenever a record's layout, a draw's path or a reranker feature does.
const modelVersion = "4"

// The keys of records, or their prefixes.
const (
	headerRecord     = "header"  // JSON
	weightsRecord    = "weights" // concentrations, reranker and calibration
	dishRecord       = "d "      // HDP and value: its tables in each sample
	sourceRecord     = "s "      // digest and copy number of an example or word: its draws
	nameRecord       = "n "      // key of a name: its entities
	prefixRecord     = "p "      // first words of names: how many names begin so
	clausesRecord    = "t "      // digest of an example about tables: its draws in the shared model
	correctionRecord = "c "      // digest of a taught example: its pattern
)

// Record is one key and value of a stored model. In a change, a nil Value deletes the key.
type Record struct {
	Key   string
	Value []byte
}

type header struct {
	Version                          string
	Samples                          int
	Seed                             int64
	NoLexicon, NoTypes, NoMorphology bool
	Examples, Derived, Words         int
	Revision                         int // counts changes; it seeds their sampling and orders corrections
	// Threshold is the least calibrated confidence of a reply that is sure, where the rehearsal allows a strict one.
	Threshold float64
}

func currentVersion() string {
	return modelVersion + "/" + english().Grammar.Fingerprint + "/" + grammar.Tables().Fingerprint
}

func digest(t kb.Term) string {
	sum := sha256.Sum256([]byte(t.String()))
	return hex.EncodeToString(sum[:12])
}

// source is the customers that one example or word seats.
type source struct {
	given       []model.Draw   // in every sample: an entry's words, or an example's meaning
	derivations [][]model.Draw // one for each sample, or none
}

func (s source) draws(sample int) []model.Draw {
	if sample < len(s.derivations) {
		return slices.Concat(s.given, s.derivations[sample])
	}
	return s.given
}

func (s source) encode() []byte {
	var w codec.Writer
	codec.WriteList(&w, append([][]model.Draw{s.given}, s.derivations...), func(draws []model.Draw) { model.WriteDraws(&w, draws) })
	return slices.Clip(w)
}

func decodeSource(record []byte) (source, error) {
	r := codec.Reader{Data: record}
	lists := codec.ReadList(&r, func() []model.Draw { return model.ReadDraws(english(), &r) })
	if r.Err != nil || len(lists) == 0 {
		return source{}, codec.ErrCorrupt
	}
	return source{lists[0], lists[1:]}, nil
}

// dish is a value of one HDP.
type dish struct {
	hdp   model.HDP
	value string
}

func (d dish) record(samples []*model.Sample) Record {
	var w codec.Writer
	served := false
	for _, sample := range samples {
		seating := sample.Franchises[d.hdp].Seating(d.value)
		model.WriteSeating(&w, seating)
		served = served || len(seating) > 0
	}
	if !served {
		w = nil
	}
	return Record{dishRecord + strconv.Itoa(int(d.hdp)) + " " + d.value, w}
}

func (h header) record() Record {
	value, _ := json.Marshal(h) // plain fields cannot fail
	return Record{headerRecord, value}
}

func sortRecords(records []Record) []Record {
	slices.SortFunc(records, func(a, b Record) int { return strings.Compare(a.Key, b.Key) })
	return records
}

// Records returns the whole model, ordered by key: the seating, the derivations and the weights.
func (m *Model) Records() []Record {
	var w codec.Writer
	dishes := map[dish]bool{}
	for _, sample := range m.scores.Samples {
		for id, f := range sample.Franchises {
			codec.WriteList(&w, f.Concentrations(), w.Float)
			for value := range f.Values() {
				dishes[dish{model.HDP(id), value}] = true
			}
		}
	}
	m.reranker.Write(&w)
	for _, weight := range m.calibration {
		w.Float(weight)
	}
	records := []Record{m.header.record(), {weightsRecord, w}}
	for d := range dishes {
		records = append(records, d.record(m.scores.Samples))
	}
	for key, value := range m.sources.All() {
		records = append(records, Record{key, value})
	}
	return sortRecords(records)
}

// Load returns the model that Records and later changes describe. It copies what it keeps.
func Load(w World, records iter.Seq[Record]) (*Model, error) {
	m, seating := &Model{}, map[string][]byte{}
	for r := range records {
		if key, value := strings.Clone(r.Key), slices.Clone(r.Value); key == headerRecord || key == weightsRecord || strings.HasPrefix(key, dishRecord) {
			seating[key] = value
		} else {
			m.sources.Set(key, value)
		}
	}
	if err := json.Unmarshal(seating[headerRecord], &m.header); err != nil {
		return nil, fmt.Errorf("%w: the model's header: %w", kb.ErrDamaged, err)
	}
	if m.header.Version != currentVersion() {
		return nil, ErrStale
	}
	samples, err := m.readSeating(seating)
	if err == nil {
		err = m.readCorrections()
	}
	if err != nil {
		return nil, fmt.Errorf("%w: the model: %w", kb.ErrDamaged, err)
	}
	if err := m.setWorld(w); err != nil {
		return nil, err
	}
	m.setSamples(samples)
	return m, nil
}

func (m *Model) readSeating(records map[string][]byte) (samples []*model.Sample, err error) {
	r := codec.Reader{Data: records[weightsRecord]}
	for len(samples) < m.header.Samples && r.Err == nil {
		sample := model.NewSample(english())
		for id, empty := range sample.Franchises {
			concentrations := codec.ReadList(&r, r.Float)
			if len(concentrations) != len(empty.Concentrations()) {
				return nil, codec.ErrCorrupt
			}
			sample.Franchises[id] = hdp.New(concentrations)
		}
		samples = append(samples, sample)
	}
	m.reranker = rank.ReadReranker(&r)
	for i := range m.calibration {
		m.calibration[i] = r.Float()
	}
	if r.Err != nil || len(samples) == 0 || len(samples) > model.MaxSamples {
		return nil, codec.ErrCorrupt
	}
	for _, key := range slices.Sorted(maps.Keys(records)) {
		if name, ok := strings.CutPrefix(key, dishRecord); ok {
			if err := readDish(samples, name, records[key]); err != nil {
				return nil, fmt.Errorf("record %q: %w", key, err)
			}
		}
	}
	return samples, nil
}

func readDish(samples []*model.Sample, name string, record []byte) error {
	number, value, _ := strings.Cut(name, " ")
	id, err := strconv.Atoi(number)
	if err != nil || id < 0 || id >= english().Size() {
		return codec.ErrCorrupt
	}
	r := codec.Reader{Data: record}
	for _, sample := range samples {
		seating := model.ReadSeating(&r)
		if err := errors.Join(r.Err, sample.Franchises[id].Restore(value, seating)); err != nil {
			return err
		}
	}
	return nil
}

// Check recounts every HDP's customers from the stored derivations and entries, and compares them with the seating.
func (m *Model) Check() error {
	for index, sample := range m.scores.Samples {
		counts := make([]map[hdp.Observation]int, len(sample.Franchises))
		for id, f := range sample.Franchises {
			counts[id] = f.Observations()
		}
		for key, record := range m.sources.All() {
			if !strings.HasPrefix(key, sourceRecord) {
				continue
			}
			s, err := decodeSource(record)
			if err != nil {
				return fmt.Errorf("record %q: %w", key, err)
			}
			for _, d := range s.draws(index) {
				counts[d.HDP][hdp.Observation{Path: hdp.PathKey(d.Path), Value: d.Value}]--
			}
		}
		for id := range counts {
			for observation, surplus := range counts[id] {
				if surplus != 0 {
					return fmt.Errorf("sample %d, HDP %d: the seating of %q at %q differs from the derivations by %d",
						index, id, observation.Value, observation.Path, surplus)
				}
			}
		}
	}
	return nil
}
