package statement

import (
	"io"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/catalog"
	"github.com/denote-db/denote/daemon/internal/errkind"
	"github.com/denote-db/denote/kb"
)

// MaxBytes bounds the text of the statements that one request may bring, since all are held in memory.
// Imported facts are streamed, and do not count.
const MaxBytes = 64 << 20

// Reader gathers the statements of files.
type Reader struct {
	Statements []catalog.Statement
	bytes      int
}

// Read adds the statements of a file that holds one kind.
func (r *Reader) Read(kind catalog.Kind, file string, content io.Reader) error {
	if kind != catalog.Type {
		return r.read(file, content, func(term kb.Term) (catalog.Statement, bool, error) { return Of(kind, term) })
	}
	types, err := ReadTypes(file, content)
	if err == nil {
		r.Statements = append(r.Statements, OfTypes(types)...)
	}
	return err
}

// ReadTypes reads a file of declarations, up to a limit.
func ReadTypes(file string, content io.Reader) (*kb.Types, error) {
	limited := &io.LimitedReader{R: content, N: MaxBytes + 1}
	types, err := kb.ReadTypes(file, limited)
	if limited.N == 0 {
		return nil, errkind.New(client.ErrLimit, "%s is over the limit of %d MiB", file, MaxBytes>>20)
	}
	return types, errkind.Or(client.ErrInvalid, err)
}

// ReadMixed adds the statements of a file, telling the kind of each by its shape.
func (r *Reader) ReadMixed(file string, content io.Reader) error {
	return r.read(file, content, func(term kb.Term) (catalog.Statement, bool, error) { return Of(KindOf(term), term) })
}

// KindOf tells a clause's kind by its shape.
func KindOf(term kb.Term) catalog.Kind {
	switch {
	case term.Is("word", 3), term.Is("parse", 3):
		return catalog.Word
	case term.Is("parse", 2), term.Is("taught", 2):
		return catalog.Example
	case term.Is(":-", 2):
		return catalog.Rule
	}
	return catalog.Fact
}

func (r *Reader) read(file string, content io.Reader, convert func(kb.Term) (catalog.Statement, bool, error)) error {
	for clause, err := range kb.ReadClauses(file, content) {
		if err != nil {
			return errkind.Or(client.ErrInvalid, err)
		}
		origin := catalog.Origin{File: file, Line: clause.Line}
		s, ok, err := convert(clause.Term)
		if err != nil {
			return origin.Blame(errkind.Or(client.ErrInvalid, err))
		}
		// Each costs memory beyond its text, which a file of tiny clauses must not escape.
		const overhead = 32
		if r.bytes += len(s.Text) + overhead; r.bytes > MaxBytes {
			return origin.Blame(errkind.New(client.ErrLimit, "over the limit of %d MiB of clauses in one request: split the file", MaxBytes>>20))
		}
		if s.Origin = origin; ok {
			r.Statements = append(r.Statements, s)
		}
	}
	return nil
}
