package disk

import "encoding/binary"

func (w *Writer) newRun() *runWriter {
	w.runs++
	return &runWriter{runInfo: runInfo{ID: w.runs}, space: w.generation.space}
}

func (w *Writer) writeByRow(a *arrival, info *relationInfo) (err error) {
	rows, ends := w.newRun(), append(a.starts, uint32(len(a.tuples)))
	var entry []byte
	for number := range a.rows {
		entry = binary.BigEndian.AppendUint32(entry[:0], uint32(number))
		if a.pred.Arity > 0 {
			entry = append(entry, a.tuples[ends[number]:ends[number+1]]...)
		}
		if err := rows.add(entry); err != nil {
			return err
		}
	}
	if info.Rows, err = rows.close(); err != nil {
		return err
	}
	if err := w.generation.space.flush(); err != nil {
		return err
	}
	info.Columns = make([]columnInfo, a.pred.Arity)
	r := &rowRelation{info: *info, rows: w.generation.openRun(info.Rows)}
	for column := range info.Columns {
		if info.Columns[column], err = w.writeIndex(r, column); err != nil {
			return err
		}
	}
	info.UniquePair, err = r.findUniquePair(w.sorter)
	return err
}

func (w *Writer) writeIndex(r *rowRelation, column int) (info columnInfo, err error) {
	defer w.sorter.reset()
	if err := r.postings(column, 1, w.sorter); err != nil {
		return info, err
	}
	index := w.newRun()
	if info.Distinct, err = drainPostings(w.sorter, index.add); err != nil {
		return info, err
	}
	info.Index, err = index.close()
	return info, err
}
