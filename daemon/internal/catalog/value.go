package catalog

import (
	"encoding/binary"
	"encoding/json"
	"hash/crc32"
	"slices"

	bolt "go.etcd.io/bbolt"
)

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

func checksum(key, value []byte) uint32 {
	return crc32.Update(crc32.Checksum(key, castagnoli), castagnoli, value)
}

func put(b *bolt.Bucket, key, value []byte) error {
	return b.Put(key, binary.BigEndian.AppendUint32(slices.Clip(value), checksum(key, value)))
}

// unseal verifies a stored value and returns it without its checksum. It is valid until the transaction ends.
func unseal(key, sealed []byte) ([]byte, error) {
	end := len(sealed) - crc32.Size
	if end < 0 || binary.BigEndian.Uint32(sealed[end:]) != checksum(key, sealed[:end]) {
		return nil, damaged("the value of %.40q fails its checksum", key)
	}
	return sealed[:end:end], nil
}

func putJSON[T any](b *bolt.Bucket, key []byte, value T) error {
	data, err := json.Marshal(value)
	if err != nil {
		return err
	}
	return put(b, key, data)
}

func getJSON[T any](b *bolt.Bucket, key []byte, value *T) error {
	data, err := unseal(key, b.Get(key))
	if err != nil {
		return err
	}
	if err := json.Unmarshal(data, value); err != nil {
		return damaged("the value of %.40q: %w", key, err)
	}
	return nil
}
