package eval

import (
	"slices"

	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/logic"
	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
	"github.com/denote-db/denote/kb/internal/vector"
)

// rowsPerLookUp is about how many rows a full scan reads from disk in the time of one look-up.
const rowsPerLookUp = 64

// scanner runs a scan step.
//
// A join into a relation on disk starts with index look-ups, which are best for a few rows. Once they have cost
// as much as reading all of it would, the scanner does read it, into a hash table of the columns that it needs.
type scanner struct {
	*frame
	logic.Step
	key      []logic.Pattern // pieces of the prefix to look up
	whole    bool
	matchers []matcher
	next     proc
	visit    func([]value.Value) bool
	more     bool // next has not asked to stop

	patience int // rows' worth of look-ups left before hashing; 0 never to hash
	hashed   *hashedRows
}

type hashedRows struct {
	groups relation.Groups
	tuples relation.List // only the cells that have matchers
	row    []value.Value
}

func (f *frame) newScanner(s logic.Step, live logic.Vars, next proc) *scanner {
	sc := &scanner{frame: f, Step: s, next: next, matchers: matchers(s.Args, s.Bound, live)}
	if s.Column >= 0 {
		sc.key, sc.whole = s.Args[s.Column].KnownPrefix(nil, s.Bound)
	}
	if sc.whole && s.Rel.InMemory() {
		sc.trustKey()
	} else if sc.whole {
		sc.patience = s.Rel.Len()
	}
	sc.visit = func(row []value.Value) bool {
		sc.tick()
		sc.more = !sc.matchRow(sc.matchers, row) || sc.next()
		return sc.more
	}
	if f.sampling && !s.Rel.InMemory() {
		sc.sample()
	}
	return sc
}

// sample makes the scanner stop at the first row of each look-up, once it has read some.
func (sc *scanner) sample() {
	visit, allowance := sc.visit, vector.SampleRows
	sc.patience = 0
	sc.visit = func(row []value.Value) bool {
		allowance--
		sc.partial = sc.partial || allowance < 0
		return visit(row) && allowance >= 0
	}
}

func (sc *scanner) run() bool {
	key := relation.Key{Column: max(0, sc.Column), Prefix: sc.concatenate(sc.key), Whole: sc.whole}
	if sc.patience < 0 {
		sc.patience, sc.hashed = 0, sc.hash()
	} else if sc.patience > 0 {
		// Neighbouring rows share a block, so a look-up costs little more for finding many.
		if sc.patience -= rowsPerLookUp + int(min(sc.Rows*rowsPerLookUp, float64(sc.Rel.Len()/2))); sc.patience == 0 {
			sc.patience = -1
		}
	}
	sc.tick()
	sc.more = true
	if h := sc.hashed; h != nil {
		for i, _ := h.groups.Find(string(key.Prefix)); i >= 0 && sc.visit(h.unpack(i, sc.matchers)); {
			i = h.groups.Before(i)
		}
	} else {
		fault.AbortIf(sc.Rel.Scan(key, sc.visit))
	}
	return sc.more
}

// hash reads the rows that match the scan's constants, or returns nil if they would take too much memory.
func (sc *scanner) hash() *hashedRows {
	h := &hashedRows{row: make([]value.Value, len(sc.Args))}
	bytes, allowed := 0, (MaxBytes-sc.bytes)/2
	var tuple []byte
	fault.AbortIf(sc.Rel.Scan(relation.Key{}, func(row []value.Value) bool {
		sc.tick()
		tuple = tuple[:0]
		for _, m := range sc.matchers {
			if m.kind == matchConstant && row[m.column] != m.text {
				return true
			}
			if m.column != sc.Column {
				tuple = append(tuple, row[m.column]...)
			}
		}
		h.tuples.Append(tuple)
		bytes += len(tuple) + len(row[sc.Column]) + bytesPerEntry
		tuple = append(tuple[:0], row[sc.Column]...)
		h.groups.Add(tuple)
		return bytes <= allowed
	}))
	if bytes > allowed {
		return nil
	}
	sc.reserve(bytes)
	sc.trustKey()
	return h
}

// trustKey stops checking the column that is looked up.
func (sc *scanner) trustKey() {
	sc.matchers = slices.DeleteFunc(sc.matchers, func(m matcher) bool { return m.column == sc.Column })
}

func (h *hashedRows) unpack(i int, matchers []matcher) []value.Value {
	tuple := h.tuples.At(i)
	for j := range matchers {
		n := value.Len(tuple)
		h.row[matchers[j].column], tuple = value.Value(tuple[:n]), tuple[n:]
	}
	return h.row
}
