package importer

import (
	"archive/tar"
	"bufio"
	"encoding/json"
	"io"
	"path"
	"strings"
	"time"

	"github.com/denote-db/denote/daemon/internal/catalog"
	"github.com/denote-db/denote/daemon/internal/domain"
	"github.com/denote-db/denote/daemon/internal/statement"
)

const marksHeader = `% What was taught and forgotten, which outlasts later imports. The other files already show it;
% to take back a line of theirs that was taught, delete it here too.
`

// Export writes a domain to w as a tar archive of what Folder reads. Its Facts are all those in force.
func Export(w io.Writer, d Earlier) error {
	archive := exportArchive{Writer: tar.NewWriter(w), time: time.Now()}
	for _, part := range statementFiles {
		archive.add(part.name, func(w io.Writer) error { return writeStatements(w, d.Statements, part.kind) })
	}
	archive.add(factsFile, func(w io.Writer) error { return WriteClauses(w, d.Facts) })
	archive.add(marksFile, func(w io.Writer) error { return writeMarks(w, d.marks()) })
	if len(d.Tables) > 0 {
		archive.add(manifestFile, func(w io.Writer) error { return writeManifest(w, d) })
	}
	for _, table := range d.Tables {
		archive.add(path.Join(tablesFolder, table.Name), func(w io.Writer) error {
			return table.read(func(content io.Reader) error {
				_, err := io.Copy(w, content)
				return err
			})
		})
	}
	if archive.err != nil {
		return archive.err
	}
	return archive.Close()
}

// exportArchive keeps its first error and then does nothing.
type exportArchive struct {
	*tar.Writer
	time time.Time
	err  error
}

// add runs write twice, first to learn the size that tar wants beforehand. So an export needs no space on
// the daemon's disk, and works when that is full.
func (a *exportArchive) add(name string, write func(io.Writer) error) {
	var size byteCounter
	if a.err == nil {
		a.err = write(&size)
	}
	if a.err == nil {
		a.err = a.WriteHeader(&tar.Header{Name: name, Mode: 0o600, Size: int64(size), ModTime: a.time})
	}
	if a.err == nil {
		a.err = write(a.Writer)
	}
}

type byteCounter int64

func (c *byteCounter) Write(p []byte) (int, error) {
	*c += byteCounter(len(p))
	return len(p), nil
}

// WriteClauses writes clauses as Prolog text, one a line.
func WriteClauses(w io.Writer, clauses domain.Facts) error {
	out := bufio.NewWriterSize(w, 64<<10)
	for clause, err := range clauses {
		if err == nil {
			_, err = out.WriteString(clauseLine(clause.Term.String()))
		}
		if err != nil {
			return err
		}
	}
	return out.Flush()
}

// clauseLine ends a clause with a full stop, set apart from a symbol of which it would be read as a part.
func clauseLine(text string) string {
	if strings.ContainsAny(text[len(text)-1:], `+-*/\^<>=~:.?@#&$`) {
		text += " "
	}
	return text + ".\n"
}

func writeStatements(w io.Writer, statements []catalog.Statement, kind catalog.Kind) error {
	var text []byte
	for _, s := range statements {
		switch {
		case s.Kind != kind || !s.InForce():
		case kind == catalog.Type:
			text = append(text, s.Text+"\n"...)
		default:
			text = append(text, clauseLine(s.Text)...)
		}
	}
	_, err := w.Write(text)
	return err
}

func writeMarks(w io.Writer, marks []catalog.Statement) error {
	text := []byte(marksHeader)
	for _, s := range marks {
		term, err := statement.MarkTerm(s)
		if err != nil {
			return err
		}
		text = append(text, clauseLine(term.String())...)
	}
	_, err := w.Write(text)
	return err
}

func writeManifest(w io.Writer, d Earlier) error {
	m := manifest{Predicates: d.Info.TablePredicates, Schema: d.Info.Schema}
	for _, table := range d.Info.Tables {
		m.Tables = append(m.Tables, catalog.Table{File: table.File, Settings: table.Settings})
	}
	for _, s := range d.Statements {
		if s.FromTable {
			m.Derived = append(m.Derived, s.Text)
		}
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", " ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(m)
}
