package model

import (
	"cmp"
	"slices"

	"github.com/denote-db/denote/nlu/internal/codec"
	"github.com/denote-db/denote/nlu/internal/hdp"
)

// WriteSeating encodes the tables of one dish.
func WriteSeating(w *codec.Writer, seating []hdp.Seating) {
	codec.WriteList(w, seating, func(s hdp.Seating) {
		codec.WriteList(w, s.Path, w.Text)
		codec.WriteList(w, s.Tables, func(size int32) { w.Int(int(size)) })
	})
}

// ReadSeating decodes what WriteSeating wrote.
func ReadSeating(r *codec.Reader) []hdp.Seating {
	return codec.ReadList(r, func() hdp.Seating {
		return hdp.Seating{Path: codec.ReadList(r, r.Text), Tables: codec.ReadList(r, func() int32 { return int32(r.Int()) })}
	})
}

// WriteDraws encodes draws.
func WriteDraws(w *codec.Writer, draws []Draw) {
	codec.WriteList(w, draws, func(d Draw) {
		w.Int(int(d.HDP))
		codec.WriteList(w, d.Path, w.Text)
		w.Text(d.Value)
	})
}

// ReadDraws decodes what WriteDraws wrote for a layout.
func ReadDraws(l *Layout, r *codec.Reader) []Draw {
	return codec.ReadList(r, func() Draw {
		d := Draw{HDP: HDP(r.Int()), Path: codec.ReadList(r, r.Text), Value: r.Text()}
		if int(d.HDP) >= l.Size() {
			r.Err = codec.ErrCorrupt
		}
		return d
	})
}

// Write encodes the whole sample.
func (s *Sample) Write(w *codec.Writer) {
	for _, f := range s.Franchises {
		codec.WriteList(w, f.Concentrations(), w.Float)
		codec.WriteList(w, slices.Sorted(f.Values()), func(value string) {
			w.Text(value)
			WriteSeating(w, f.Seating(value))
		})
	}
}

// ReadSample decodes what Write wrote. An impossible seating is the reader's error.
func ReadSample(l *Layout, r *codec.Reader) *Sample {
	s := NewSample(l)
	for id := range s.Franchises {
		s.Franchises[id] = hdp.New(codec.ReadList(r, r.Float))
		for n := r.Int(); n > 0 && r.Err == nil; n-- {
			err := s.Franchises[id].Restore(r.Text(), ReadSeating(r))
			r.Err = cmp.Or(r.Err, err)
		}
	}
	return s
}
