package catalog

import (
	"encoding/binary"

	"github.com/denote-db/denote/client"
)

// A Step gives a statement a mark. The steps that reverse a change give each statement the mark it had before.
type Step struct {
	Kind Kind   `json:"kind"`
	Text string `json:"text"`
	Mark Mark   `json:"mark"`
}

// Record appends a change to the domain's history and gives it its ID. It can be undone if it has a reversal.
func (d Domain) Record(change *client.Change, reversal []Step) (err error) {
	history := d.bucket.Bucket(historyBucket)
	if change.ID, err = history.NextSequence(); err != nil {
		return err
	}
	if len(reversal) > 0 {
		if err := putJSON(d.bucket.Bucket(undoBucket), changeKey(change.ID), reversal); err != nil {
			return err
		}
	}
	return putJSON(history, changeKey(change.ID), change)
}

func changeKey(id uint64) []byte { return binary.BigEndian.AppendUint64(nil, id) }

// History returns the latest changes, the newest first: at most limit, or all if that is 0.
func (d Domain) History(limit int) ([]client.Change, error) {
	history := d.bucket.Bucket(historyBucket)
	changes := []client.Change{}
	cursor := history.Cursor()
	for key, _ := cursor.Last(); key != nil && (limit == 0 || len(changes) < limit); key, _ = cursor.Prev() {
		var change client.Change
		if err := getJSON(history, key, &change); err != nil {
			return nil, err
		}
		changes = append(changes, change)
	}
	return changes, nil
}

// Undoable returns the latest change that can be undone, and its reversal, which is empty if there is none.
func (d Domain) Undoable() (change client.Change, reversal []Step, err error) {
	undo := d.bucket.Bucket(undoBucket)
	key, _ := undo.Cursor().Last()
	if key == nil {
		return change, nil, nil
	}
	if err := getJSON(undo, key, &reversal); err != nil {
		return change, nil, err
	}
	err = getJSON(d.bucket.Bucket(historyBucket), key, &change)
	return change, reversal, err
}

// MarkUndone notes that a change has been reversed.
func (d Domain) MarkUndone(change client.Change) error {
	change.Undone = true
	if err := d.bucket.Bucket(undoBucket).Delete(changeKey(change.ID)); err != nil {
		return err
	}
	return putJSON(d.bucket.Bucket(historyBucket), changeKey(change.ID), change)
}
