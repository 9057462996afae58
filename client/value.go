package client

import (
	"encoding/json"
	"strconv"
)

// Value is one member of an answer: an entity, which JSON holds as Prolog text, or a number.
type Value struct {
	Entity string // such as "cityid(austin,tx)"; empty for a number
	Number float64
}

// IsNumber reports whether v is a number.
func (v Value) IsNumber() bool { return v.Entity == "" }

// String returns v as Prolog text.
func (v Value) String() string {
	if v.IsNumber() {
		return strconv.FormatFloat(v.Number, 'f', -1, 64)
	}
	return v.Entity
}

// MarshalJSON writes a JSON string or number.
func (v Value) MarshalJSON() ([]byte, error) {
	if v.IsNumber() {
		return json.Marshal(v.Number)
	}
	return json.Marshal(v.Entity)
}

// UnmarshalJSON reads a JSON string or number.
func (v *Value) UnmarshalJSON(data []byte) error {
	*v = Value{}
	if len(data) > 0 && data[0] == '"' {
		return json.Unmarshal(data, &v.Entity)
	}
	return json.Unmarshal(data, &v.Number)
}
