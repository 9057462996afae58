package catalog

import (
	"bytes"
	"slices"
	"strings"

	bolt "go.etcd.io/bbolt"
)

// Record is a piece of a model, opaque here. In a write, a nil Value deletes it.
type Record struct {
	Key   string
	Value []byte
}

// Model returns a copy of the domain's model, by key.
func (d Domain) Model() (records []Record, err error) {
	err = d.bucket.Bucket(modelBucket).ForEach(func(key, sealed []byte) error {
		value, err := unseal(key, sealed)
		records = append(records, Record{string(key), bytes.Clone(value)})
		return err
	})
	return records, err
}

// PutModel writes or deletes records of the domain's model.
func (d Domain) PutModel(records []Record) error {
	return putAll(d.bucket.Bucket(modelBucket), records)
}

// putAll sorts records and writes them. Out of order, many writes in one transaction take quadratic time,
// because bbolt splits a page only when it commits.
func putAll(b *bolt.Bucket, records []Record) error {
	slices.SortStableFunc(records, func(a, b Record) int { return strings.Compare(a.Key, b.Key) })
	for _, r := range records {
		var err error
		if r.Value == nil {
			err = b.Delete([]byte(r.Key))
		} else {
			err = put(b, []byte(r.Key), r.Value)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
