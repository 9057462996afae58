package chart

import (
	"github.com/denote-db/denote/nlu/internal/grammar"
	"github.com/denote-db/denote/nlu/internal/meaning"
)

// shapeTable finds the item of a symbol and shape within one span. It is an open-addressed hash table that empties
// in constant time, which a map does not; it is emptied for every span.
type shapeTable struct {
	slots []shapeSlot
	used  int
	epoch uint32
}

type shapeSlot struct {
	shape  meaning.Shape
	epoch  uint32 // the slot is free unless this is the table's
	symbol grammar.Symbol
	item   int32
}

func (t *shapeTable) reset() {
	if t.used, t.epoch = 0, t.epoch+1; t.slots == nil || t.epoch == 0 {
		t.slots, t.epoch = make([]shapeSlot, 1024), 1
	}
}

// slot returns the slot for a symbol and shape, with no item if it is new. It is valid until the next call.
func (t *shapeTable) slot(symbol grammar.Symbol, shape meaning.Shape) *shapeSlot {
	if 2*t.used > len(t.slots) {
		old := t.slots
		t.slots = make([]shapeSlot, 2*len(old))
		for _, s := range old {
			if s.epoch == t.epoch {
				*t.probe(s.symbol, s.shape) = s
			}
		}
	}
	s := t.probe(symbol, shape)
	if s.epoch != t.epoch {
		*s = shapeSlot{shape, t.epoch, symbol, none}
		t.used++
	}
	return s
}

func (t *shapeTable) probe(symbol grammar.Symbol, shape meaning.Shape) *shapeSlot {
	hash := shape.Hash()
	hash = (hash ^ hash>>29 + uint64(symbol)*0x632be59bd9b4e019) * 0x9e3779b97f4a7c15
	for at := int(hash >> 40); ; at++ {
		if s := &t.slots[at&(len(t.slots)-1)]; s.epoch != t.epoch || s.shape == shape && s.symbol == symbol {
			return s
		}
	}
}
