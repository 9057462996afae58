// Package bunzip decodes bzip2 on all cores.
//
// A bzip2 file is a series of streams, and a stream a series of independent blocks. Each block and each stream's end
// begins with a 48-bit mark at any bit offset. The input is cut at the marks, each block is wrapped as a stream of
// its own for compress/bzip2, and the results are read in order. A mark can also occur by chance inside a block; then
// the first part fails to decode, and is tried again joined to the next.
//
// github.com/cosnicolaou/pbzip2 does the same, but builds 10 MB of tables as the program starts, which every
// command would wait for.
package bunzip

import (
	"bytes"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"
	"math/bits"
	"runtime"
	"sync"
)

const (
	maxWorkers = 16 // each holds about 6 MB
	// eagerBytes is how much of a block a worker decodes. Runs of one byte can swell a block to 46 MB, so any more
	// is decoded only as it is read.
	eagerBytes = 5 << 18
	maxJoins   = 2
)

// An Error says where the compressed data is cut short or corrupt.
type Error struct {
	Offset int64 // in the compressed input
	Cause  string
}

func (e *Error) Error() string {
	return fmt.Sprintf("bzip2 data at byte %d: %s", e.Offset, e.Cause)
}

// A job is a piece of input on its way through a worker. Its results are valid once done is closed.
type job struct {
	piece
	done    chan struct{}
	buffer  *[eagerBytes]byte
	decoded []byte
	rest    io.Reader // nil if decoded is the whole block
	err     error
}

var buffers = sync.Pool{New: func() any { return new([eagerBytes]byte) }}

func (j *job) decode() {
	if j.buffer == nil {
		j.buffer = buffers.Get().(*[eagerBytes]byte)
	}
	j.decoded, j.rest, j.err = j.buffer[:0], bzip2.NewReader(bytes.NewReader(j.asStream())), nil
	for len(j.decoded) < eagerBytes && j.err == nil {
		var n int
		n, j.err = j.rest.Read(j.buffer[len(j.decoded):])
		j.decoded = j.buffer[:len(j.decoded)+n]
	}
	if errors.Is(j.err, io.EOF) {
		j.rest, j.err = nil, nil
	}
}

// A Reader decodes concatenated bzip2 streams. It must be closed.
type Reader struct {
	ordered   chan *job
	splitErr  error // valid once ordered is closed
	stop      chan struct{}
	running   sync.WaitGroup
	current   *job
	streamCRC uint32
	err       error
}

// NewReader starts decoding r, reading a few blocks ahead.
func NewReader(r io.Reader) *Reader {
	workers := min(runtime.GOMAXPROCS(0), maxWorkers)
	z := &Reader{ordered: make(chan *job, workers+6), stop: make(chan struct{}), current: &job{}}
	work := make(chan *job, cap(z.ordered)+2) // holds every job that can be alive, so sending never blocks
	for range workers {
		z.running.Go(func() {
			for j := range work {
				select {
				case <-z.stop:
				default:
					j.decode()
				}
				close(j.done)
			}
		})
	}
	z.running.Go(func() {
		defer close(work)
		defer close(z.ordered)
		z.splitErr = split(r, func(p piece) bool {
			j := &job{piece: p, done: make(chan struct{})}
			select {
			case z.ordered <- j:
			case <-z.stop:
				return false
			}
			if p.mark == blockMark {
				work <- j
			} else {
				close(j.done)
			}
			return true
		})
	})
	return z
}

// Close stops the decoding and waits until the input is no longer being read.
func (z *Reader) Close() {
	close(z.stop)
	z.running.Wait()
}

func (z *Reader) Read(p []byte) (int, error) {
	for z.err == nil {
		j := z.current
		switch {
		case len(j.decoded) > 0:
			n := copy(p, j.decoded)
			j.decoded = j.decoded[n:]
			return n, nil
		case j.rest != nil:
			n, err := j.rest.Read(p)
			if errors.Is(err, io.EOF) {
				j.rest = nil
			} else if err != nil {
				z.err = j.fault("the block is corrupt")
			}
			if n > 0 || len(p) == 0 {
				return n, nil
			}
		default:
			if j.buffer != nil {
				buffers.Put(j.buffer)
			}
			z.current, z.err = z.next()
		}
	}
	return 0, z.err
}

// next returns the next piece, checked and decoded.
func (z *Reader) next() (*job, error) {
	j, err := z.receive()
	if err != nil {
		return nil, err
	}
	if j.mark == endMark {
		crc := z.streamCRC
		z.streamCRC = 0
		return j, j.checkEnd(crc)
	}
	if j.last {
		return nil, j.fault("the file ends inside this block, so it was cut short")
	}
	for joins := 0; j.err != nil; joins++ {
		following, err := z.receive()
		if joins == maxJoins || err != nil {
			return nil, j.fault("the block is corrupt")
		}
		j.join(following.piece)
		j.decode()
	}
	z.streamCRC = bits.RotateLeft32(z.streamCRC, 1) ^ j.crc()
	return j, nil
}

func (z *Reader) receive() (*job, error) {
	j, ok := <-z.ordered
	if !ok {
		return nil, z.splitErr
	}
	<-j.done
	return j, nil
}
