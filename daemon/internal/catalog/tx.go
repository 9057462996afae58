package catalog

import (
	"bytes"
	"errors"

	bolt "go.etcd.io/bbolt"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/kb/postgres"
)

var (
	metaBucket       = []byte("meta")
	domainsBucket    = []byte("domains")
	statementsBucket = []byte("statements")
	modelBucket      = []byte("model")
	historyBucket    = []byte("history")
	undoBucket       = []byte("undo")
	domainParts      = [][]byte{statementsBucket, modelBucket, historyBucket, undoBucket}

	formatKey     = []byte("format")
	morphologyKey = []byte("morphology")
	infoKey       = []byte("info")
)

// Tx is a transaction on the catalog.
type Tx struct{ bolt *bolt.Tx }

// Copy verifies every value, and returns the catalog's file as the transaction sees it.
func (tx Tx) Copy() ([]byte, error) {
	if err := tx.checkValues(); err != nil {
		return nil, err
	}
	file := bytes.NewBuffer(make([]byte, 0, tx.bolt.Size()))
	_, err := tx.bolt.WriteTo(file)
	return file.Bytes(), err
}

// Morphology names the imported morphology. The zero value means that there is none.
type Morphology struct {
	Generation uint64 `json:"generation"`
	Forms      int64  `json:"forms"`
}

// Morphology returns the current morphology.
func (tx Tx) Morphology() (m Morphology, err error) {
	if meta := tx.bolt.Bucket(metaBucket); meta.Get(morphologyKey) != nil {
		err = getJSON(meta, morphologyKey, &m)
	}
	return m, err
}

// SetMorphology switches to another morphology.
func (tx Tx) SetMorphology(m Morphology) error {
	return putJSON(tx.bolt.Bucket(metaBucket), morphologyKey, m)
}

// Info is what is known of a domain without loading it.
type Info struct {
	Name       string              `json:"name"`
	Source     string              `json:"source"`
	Digest     string              `json:"digest,omitempty"` // of the shipped files that the built-in domain was made from
	Generation uint64              `json:"generation"`       // of its facts
	Training   client.TrainOptions `json:"training"`
	Counts     Counts              `json:"counts"`
	Tables     []Table             `json:"tables,omitempty"`
	// TablePredicates are those whose facts came from Tables.
	TablePredicates []string `json:"table_predicates,omitempty"`
	// Schema describes Tables. It is nil until they have been read by a release that has schemas.
	Schema *kb.Schema `json:"schema,omitempty"`
	// Connection is set where the rows are in a live database. The facts are then a sample of them.
	Connection *postgres.Settings `json:"connection,omitempty"`
}

// LacksSchema reports whether the domain has tables of which no Schema has been derived.
func (info Info) LacksSchema() bool { return len(info.Tables) > 0 && info.Schema == nil }

// The values of Info.Source, beside the names of the data sets.
const (
	FromBuiltin  = "builtin"
	FromFiles    = "files"
	FromTables   = "tables"
	FromPostgres = "postgres"
)

// Counts are the numbers of things in force in a domain.
type Counts struct {
	Facts    int `json:"facts"`
	Rules    int `json:"rules"`
	Words    int `json:"words"`
	Examples int `json:"examples"`
	Taught   int `json:"taught"`
}

// Table is an imported file of tables, which is kept because the next import derives all tables afresh.
type Table struct {
	File     string `json:"file"`
	Settings string `json:"settings"`
	Blob     uint64 `json:"blob,omitempty"` // the generation that holds its bytes
}

// Infos describes every domain, by name.
func (tx Tx) Infos() (infos []Info, err error) {
	err = tx.bolt.Bucket(domainsBucket).ForEachBucket(func(name []byte) error {
		d, _ := tx.Domain(string(name))
		info, err := d.Info()
		infos = append(infos, info)
		return err
	})
	return infos, err
}

// Domain is one domain's part of a transaction.
type Domain struct{ bucket *bolt.Bucket }

// Domain returns the domain of that name, if there is one.
func (tx Tx) Domain(name string) (d Domain, ok bool) {
	d.bucket = tx.bolt.Bucket(domainsBucket).Bucket([]byte(name))
	return d, d.bucket != nil
}

// EnsureDomain returns the domain of that name, which it creates if need be.
func (tx Tx) EnsureDomain(name string) (d Domain, err error) {
	if d, ok := tx.Domain(name); ok {
		return d, nil
	}
	if d.bucket, err = tx.bolt.Bucket(domainsBucket).CreateBucket([]byte(name)); err != nil {
		return d, err
	}
	for _, part := range domainParts {
		_, failed := d.bucket.CreateBucket(part)
		err = errors.Join(err, failed)
	}
	return d, err
}

// RemoveDomain deletes a domain.
func (tx Tx) RemoveDomain(name string) error {
	return tx.bolt.Bucket(domainsBucket).DeleteBucket([]byte(name))
}

// Info returns the domain's description.
func (d Domain) Info() (info Info, err error) {
	err = getJSON(d.bucket, infoKey, &info)
	return info, err
}

// SetInfo replaces the domain's description.
func (d Domain) SetInfo(info Info) error { return putJSON(d.bucket, infoKey, info) }

// Clear deletes the domain's statements and model, and keeps its history.
func (d Domain) Clear() error {
	for _, part := range [][]byte{statementsBucket, modelBucket} {
		if err := d.bucket.DeleteBucket(part); err != nil {
			return err
		}
		if _, err := d.bucket.CreateBucket(part); err != nil {
			return err
		}
	}
	return nil
}
