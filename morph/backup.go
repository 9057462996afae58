package morph

import (
	"bufio"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
)

// maxRecordBytes is the size of the largest valid record.
const maxRecordBytes = 2 + (2+maxLabels)*(2+maxWordBytes)

// Backup writes the table as one stream for [Table.Restore]: its summary, then each record after its length.
func (t *Table) Backup(ctx context.Context, w io.Writer) error {
	want, err := t.summary()
	if err != nil {
		return err
	}
	out := bufio.NewWriter(w)
	if _, err := out.Write(want.encode()); err != nil {
		return err
	}
	var written summary
	var frame []byte
	err = t.scan(ctx, t.key(wordKey), func(key string, e Entry) error {
		if family(e.Root) != key { // the copy filed under the form
			return nil
		}
		frame = appendRecord(append(frame[:0], 0, 0), e)
		binary.BigEndian.PutUint16(frame, uint16(len(frame)-2))
		written.add(frame[2:])
		_, err := out.Write(frame)
		return err
	})
	if err != nil {
		return err
	}
	if written != want {
		return fmt.Errorf("%w: its %d entries are not the %d that were written", errDamaged, written.count, want.count)
	}
	return out.Flush()
}

// Restore fills an empty table from a stream that Backup wrote, and commits it if the stream is whole. It may read
// past the stream's end. After an error, discard the table.
func (t *Table) Restore(ctx context.Context, r io.Reader) error {
	in := bufio.NewReader(r)
	buffer := make([]byte, maxRecordBytes)
	w := t.NewWriter()
	next := func(n int) ([]byte, error) {
		if n > len(buffer) {
			return nil, fmt.Errorf("%w: entry %d of its backup is too long", errDamaged, w.written.count+1)
		}
		_, err := io.ReadFull(in, buffer[:n])
		if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			err = fmt.Errorf("%w: its backup ends after %d entries", errDamaged, w.written.count)
		}
		return buffer[:n], errors.Join(err, ctx.Err())
	}
	b, err := next(summaryBytes)
	if err != nil {
		return err
	}
	want, err := decodeSummary(b)
	if err != nil {
		return err
	}
	for w.written.count < want.count {
		if b, err = next(2); err != nil {
			return err
		}
		if b, err = next(int(binary.BigEndian.Uint16(b))); err != nil {
			return err
		}
		if err := readRecords(b, w.Add); err != nil {
			return err
		}
	}
	if w.written != want {
		return fmt.Errorf("%w: its backup fails its checksum", errDamaged)
	}
	return w.Commit()
}
