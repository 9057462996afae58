package statement

import (
	"fmt"
	"io"
	"slices"

	"github.com/denote-db/denote/daemon/internal/catalog"
	"github.com/denote-db/denote/kb"
)

// An exported domain lists its marks as taught(Kind, Clause), dormant(Kind, Clause) or forgotten(Kind, Clause).
const (
	taught    = "taught"
	dormant   = "dormant"
	forgotten = "forgotten"
)

// MarkTerm returns the line that records a marked statement in an export.
func MarkTerm(s catalog.Statement) (kb.Term, error) {
	name := taught
	if s.Mark == catalog.Forgotten {
		name = forgotten
	} else if s.Dormant {
		name = dormant
	}
	term, err := Term(s)
	return kb.Compound(name, kb.Atom(s.Kind.String()), term), err
}

// ReadMarks adds the marked statements of a file of MarkTerm's lines.
func (r *Reader) ReadMarks(file string, content io.Reader) error {
	return r.read(file, content, func(term kb.Term) (catalog.Statement, bool, error) {
		kind := -1
		if term.Is(taught, 2) || term.Is(dormant, 2) || term.Is(forgotten, 2) {
			kind = slices.IndexFunc(catalog.Kinds, func(k catalog.Kind) bool { return term.Args[0].Is(k.String(), 0) })
		}
		if kind < 0 {
			return catalog.Statement{}, false, fmt.Errorf("expected taught, dormant or forgotten(Kind, Clause), with a kind among %v", catalog.Kinds)
		}
		s, ok, err := Of(catalog.Kinds[kind], term.Args[1])
		if s.Mark, s.Dormant = catalog.Taught, term.Name == dormant; term.Name == forgotten {
			s.Mark = catalog.Forgotten
		}
		return s, ok, err
	})
}
