package bunzip

import (
	"bytes"
	"compress/bzip2"
	"errors"
	"io"
	"math/rand/v2"
	"os/exec"
	"slices"
	"testing"
)

// compress uses the smallest block size, so that little input makes many blocks.
func compress(tb testing.TB, data []byte) []byte {
	tb.Helper()
	if _, err := exec.LookPath("bzip2"); err != nil {
		tb.Skip("needs the bzip2 program")
	}
	command := exec.Command("bzip2", "-1")
	command.Stdin = bytes.NewReader(data)
	out, err := command.Output()
	if err != nil {
		tb.Fatal(err)
	}
	return out
}

func decompress(data []byte) ([]byte, error) {
	z := NewReader(bytes.NewReader(data))
	defer z.Close()
	return io.ReadAll(io.LimitReader(z, 64<<20))
}

func letters(n int) []byte {
	random, text := rand.New(rand.NewPCG(1, 2)), make([]byte, n)
	for i := range text {
		text[i] = 'a' + byte(random.IntN(26))
	}
	return text
}

// spellingMark returns text whose block holds a false mark. A block begins with bitmaps of the bytes it uses, 16 bits
// for each 16 values, and here three in a row spell the mark.
func spellingMark(mark uint64) []byte {
	var used []byte
	for bit := range markBits {
		if mark>>(markBits-1-bit)&1 == 1 {
			used = append(used, byte(0x40+bit))
		}
	}
	return bytes.Repeat(used, 50)
}

func TestRoundTrip(t *testing.T) {
	for name, data := range map[string][]byte{
		"nothing":                      nil,
		"blocks at many bit offsets":   letters(1_500_000),
		"a block larger than a buffer": bytes.Repeat([]byte{'a'}, 3*eagerBytes),
		"a false block mark":           spellingMark(blockMark),
		"a false end mark":             spellingMark(endMark),
	} {
		stream := compress(t, data)
		if got, err := decompress(slices.Concat(stream, stream)); err != nil || !bytes.Equal(got, slices.Concat(data, data)) {
			t.Errorf("%s: got %d of %d bytes, %v", name, len(got), 2*len(data), err)
		}
	}
}

func TestFalseMarksAreReallyCut(t *testing.T) {
	pieces := 0
	err := split(bytes.NewReader(compress(t, spellingMark(blockMark))), func(piece) bool { pieces++; return true })
	if pieces != 3 || !errors.Is(err, io.EOF) {
		t.Errorf("got %d pieces, %v; want two halves and an end", pieces, err)
	}
}

func TestDamageIsNeverSilent(t *testing.T) {
	text := letters(60)
	stream := slices.Concat(compress(t, text[:30]), compress(t, text[30:]))
	for i := range stream {
		damaged := bytes.Clone(stream)
		damaged[i] ^= 1 << (i % 8)
		if got, err := decompress(damaged); !errors.As(err, new(*Error)) && !bytes.Equal(got, text) {
			t.Errorf("damage to byte %d gave %q, %v", i, got, err)
		}
	}
}

func TestCloseBeforeTheEnd(t *testing.T) {
	input := bytes.NewReader(bytes.Repeat(compress(t, letters(9000)), 200))
	z := NewReader(input)
	_, err := z.Read(make([]byte, 1))
	if z.Close(); err != nil || input.Len() == 0 {
		t.Errorf("%v, with %d bytes unread", err, input.Len())
	}
}

// FuzzReader takes the standard library's sequential reader as the oracle.
func FuzzReader(f *testing.F) {
	f.Add(slices.Concat(compress(f, letters(40)), compress(f, nil), compress(f, spellingMark(endMark))))
	f.Fuzz(func(t *testing.T, data []byte) {
		got, err := decompress(data)
		want, wantErr := io.ReadAll(io.LimitReader(bzip2.NewReader(bytes.NewReader(data)), 64<<20))
		if wantErr == nil && (err != nil || !bytes.Equal(got, want)) {
			t.Errorf("got %d bytes, %v; want %d", len(got), err, len(want))
		}
	})
}
