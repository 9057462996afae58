package catalog

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"fmt"
	"hash/fnv"
	"slices"
)

// Kind says what a statement is.
type Kind byte

// The kinds of statement. Their values are part of the format.
const (
	Type    Kind = 't'
	Rule    Kind = 'r'
	Word    Kind = 'w'
	Example Kind = 'e'
	Fact    Kind = 'f'
)

// Kinds lists every kind, each after those that it can depend on.
var Kinds = []Kind{Type, Fact, Rule, Word, Example}

func (k Kind) String() string {
	return map[Kind]string{Type: "type", Rule: "rule", Word: "word", Example: "example", Fact: "fact"}[k]
}

// Mark is what a user has said of a statement. It outlasts imports.
type Mark byte

// The marks. Their values are part of the format.
const (
	Unmarked Mark = iota
	Taught
	Forgotten
)

// Statement is a clause or a type declaration of a domain. Imported facts are statements only while marked;
// the rest are in Badger alone.
type Statement struct {
	Kind    Kind
	Subject Subject
	Serial  uint64 // orders a domain's statements; 0 until stored
	Text    string
	Origin  Origin // for messages; not stored

	Mark      Mark
	Imported  bool // the latest import holds it
	FromTable bool // it was derived from the domain's tables
	Dormant   bool // it was taught, but does not fit the latest import
	Built     bool // a fact or rule that the domain's generation holds, in force or not
}

// Origin is where in a file a statement was read. The zero value means in none.
type Origin struct {
	File string
	Line int
}

// Blame puts the origin, if there is one, before an error's text.
func (o Origin) Blame(err error) error {
	if err == nil || o.File == "" {
		return err
	}
	return fmt.Errorf("%s:%d: %w", o.File, o.Line, err)
}

// InForce reports whether the domain holds the statement.
func (s Statement) InForce() bool {
	return s.Mark == Taught && !s.Dormant || s.Mark == Unmarked && s.Imported
}

// Subject is a hash of what a statement is about, by which it is found: a phrase, a question, a predicate.
type Subject uint64

// SubjectOf hashes a subject.
func SubjectOf(text string) Subject {
	hash := fnv.New64a()
	_, _ = hash.Write([]byte(text)) // a hash never fails
	return Subject(hash.Sum64())
}

// A statement's key is its kind, subject and serial; its value is its mark, its flags and its text.
const (
	keyBytes    = 1 + 8 + 8
	headerBytes = 2
)

func subjectKey(kind Kind, subject Subject) []byte {
	return binary.BigEndian.AppendUint64([]byte{byte(kind)}, uint64(subject))
}

func (s *Statement) flags() [4]*bool {
	return [...]*bool{&s.Imported, &s.FromTable, &s.Dormant, &s.Built}
}

func (s Statement) record() Record {
	r := Record{Key: string(binary.BigEndian.AppendUint64(subjectKey(s.Kind, s.Subject), s.Serial))}
	if s.Mark == Unmarked && s.Built == s.Imported && (s.Kind == Fact || !s.Imported) {
		return r
	}
	r.Value = append([]byte{byte(s.Mark), 0}, s.Text...)
	for bit, flag := range s.flags() {
		if *flag {
			r.Value[1] |= 1 << bit
		}
	}
	return r
}

// Statements returns the domain's statements of each of the kinds, in order.
func (d Domain) Statements(kinds ...Kind) (all []Statement, err error) {
	for _, kind := range kinds {
		statements, err := d.scan([]byte{byte(kind)})
		if err != nil {
			return nil, err
		}
		all = append(all, statements...)
	}
	return all, nil
}

// About returns the statements of one kind and subject, in order.
func (d Domain) About(kind Kind, subject Subject) ([]Statement, error) {
	return d.scan(subjectKey(kind, subject))
}

func (d Domain) scan(prefix []byte) (statements []Statement, err error) {
	cursor := d.bucket.Bucket(statementsBucket).Cursor()
	for key, sealed := cursor.Seek(prefix); bytes.HasPrefix(key, prefix); key, sealed = cursor.Next() {
		value, err := unseal(key, sealed)
		if err != nil {
			return nil, err
		}
		if len(key) != keyBytes || len(value) < headerBytes {
			return nil, damaged("the statement %q is cut short", key)
		}
		s := Statement{
			Kind:    Kind(key[0]),
			Subject: Subject(binary.BigEndian.Uint64(key[1:])),
			Serial:  binary.BigEndian.Uint64(key[9:]),
			Mark:    Mark(value[0]),
			Text:    string(value[headerBytes:]),
		}
		for bit, flag := range s.flags() {
			*flag = value[1]&(1<<bit) != 0
		}
		statements = append(statements, s)
	}
	slices.SortFunc(statements, func(a, b Statement) int { return cmp.Compare(a.Serial, b.Serial) })
	return statements, nil
}

// PutStatements stores statements, and gives those without a serial the next ones. It deletes those that need
// no record: the unmarked that nothing holds, and unmarked facts of which the generation tells the truth.
func (d Domain) PutStatements(statements []Statement) error {
	bucket := d.bucket.Bucket(statementsBucket)
	serial := bucket.Sequence()
	records := make([]Record, len(statements))
	for i, s := range statements {
		if s.Serial == 0 {
			serial++
			s.Serial = serial
		}
		records[i] = s.record()
	}
	if err := bucket.SetSequence(serial); err != nil {
		return err
	}
	return putAll(bucket, records)
}

// Fold notes that the domain has a new generation, which holds exactly the facts and rules in force.
func (d Domain) Fold() error {
	statements, err := d.Statements(Fact, Rule)
	if err != nil {
		return err
	}
	statements = slices.DeleteFunc(statements, func(s Statement) bool { return s.Built == s.InForce() })
	for i, s := range statements {
		statements[i].Built = s.InForce()
	}
	return d.PutStatements(statements)
}
