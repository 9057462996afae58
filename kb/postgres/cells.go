package postgres

import (
	"encoding/json"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/kb/internal/sqlgen"
	"github.com/denote-db/denote/kb/internal/value"
)

// maxFields is the most keys of a JSON column that become columns.
const maxFields = 20

// kindsOfTypes are the kinds that a type settles.
var kindsOfTypes = map[string]kb.ColumnKind{
	"date": kb.DateColumn, "timestamp": kb.DateColumn, "timestamptz": kb.DateColumn, "time": kb.TimeColumn, "timetz": kb.TimeColumn,
	"interval": kb.DurationColumn, "bool": kb.YesNoColumn, "enum": kb.CategoryColumn, "array": kb.ListColumn, "uuid": kb.IDColumn,
	"json": kb.TextColumn, "jsonb": kb.TextColumn,
}

func holdsNumbers(typ string) bool {
	return slices.Contains([]string{"int2", "int4", "int8", "numeric", "float4", "float8", "money"}, typ)
}

func holdsJSON(typ string) bool { return typ == "json" || typ == "jsonb" }

// title returns the name that the column has in a domain.
func (c *column) title() string {
	if c.Field != "" {
		return c.Name + "." + c.Field
	}
	return c.Name
}

// prepare rewrites the sample as package table reads cells.
func (r *relation) prepare() {
	for i, c := range r.Columns {
		if c.kind = kindsOfTypes[c.Type]; holdsJSON(c.Type) {
			r.addFields(i)
		}
		codes := holdsNumbers(c.Type) && r.holdsLongCodes(i)
		if codes {
			c.kind = kb.IDColumn
		}
		for _, row := range r.rows {
			if row[i] != "" && !codes {
				row[i] = sampleCell(c.Type, row[i])
			}
		}
	}
}

// sampleCell is empty for a value that has no place among the others, such as NaN or an infinite date.
func sampleCell(typ, text string) string {
	switch kindsOfTypes[typ] {
	case kb.YesNoColumn:
		return map[string]string{"true": "yes", "false": "no"}[text]
	case kb.DateColumn:
		if _, isDate := value.Atom(text).Date(); !isDate || strings.HasSuffix(text, "BC") || text < "1000" || text > "2200" {
			return ""
		}
		return text[:min(len(text), len(time.DateTime))]
	case kb.DurationColumn:
		seconds, _ := sqlgen.ReadNumeral(text)
		n := int64(max(0, seconds))
		return fmt.Sprintf("%d:%02d:%02d", n/3600, n/60%60, n%60)
	}
	if !holdsNumbers(typ) {
		return text
	}
	n, exact := sqlgen.ReadNumeral(text)
	switch {
	case n == 0 && !exact:
		return ""
	case !exact && !strings.Contains(text, "."): // or it would be taken for a code
		return text + ".0"
	}
	return text
}

var codeName = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)(^|[_ ])(id|key|code|number|no|ref)$|(?-i:[a-z]I[dD]$)`)
})

// holdsLongCodes reports whether a column of numbers identifies things, by more digits than a float64 keeps.
func (r *relation) holdsLongCodes(i int) bool {
	name := r.Columns[i].Name
	identifies := codeName().MatchString(name) || slices.Contains(r.primaryKey(), i) ||
		slices.ContainsFunc(r.Links, func(l link) bool { return slices.Contains(l.Columns, name) })
	return identifies && slices.ContainsFunc(r.rows, func(row []string) bool {
		n, exact := sqlgen.ReadNumeral(row[i])
		return n != 0 && !exact && !strings.Contains(row[i], ".")
	})
}

// addFields makes a column of each of the commonest keys of the JSON objects in a column, unless it holds nested values.
func (r *relation) addFields(i int) {
	objects, uses, nested := make([]map[string]json.RawMessage, len(r.rows)), map[string]int{}, map[string]bool{}
	for j, row := range r.rows {
		_ = json.Unmarshal([]byte(row[i]), &objects[j]) // what is no object has no fields
		for field, raw := range objects[j] {
			uses[field]++
			nested[field] = nested[field] || raw[0] == '{' || raw[0] == '['
		}
	}
	fields := slices.Sorted(maps.Keys(uses))
	slices.SortStableFunc(fields, func(a, b string) int { return uses[b] - uses[a] })
	var leftOut []string
	for _, field := range fields {
		c := &column{RemoteColumn: kb.RemoteColumn{Name: r.Columns[i].Name, Field: field, Type: "text"}}
		added := slices.DeleteFunc(slices.Clone(r.Columns), func(other *column) bool { return other.Name != c.Name })
		if nested[field] || field == "" || strings.ContainsRune(field, 0) || len(added) > maxFields || r.indexesOf([]string{c.title()}) != nil {
			leftOut = append(leftOut, field)
			continue
		}
		r.Columns = append(r.Columns, c)
		for j, object := range objects {
			var text string
			if json.Unmarshal(object[field], &text) != nil { // a number keeps its digits
				text = string(object[field])
			}
			r.rows[j] = append(r.rows[j], text)
		}
	}
	if len(leftOut) > maxFields {
		leftOut = append(leftOut[:maxFields], "and more")
	}
	if len(leftOut) > 0 {
		r.notef("these keys of %q are nested or rare, and can be asked about only as its text: %s", r.Columns[i].Name, strings.Join(leftOut, ", "))
	}
}

// isReadAlike reports whether the SQL for a column gives the values that package table has read in its sample.
func (r *relation) isReadAlike(i int, decided *kb.Column) bool {
	c, fitting := r.Columns[i], 0
	for _, row := range r.rows {
		_, isDate := value.Atom(row[i]).Date()
		if decided.Kind == kb.DateColumn && isDate || decided.Numeric && sqlgen.IsNumeral(row[i]) {
			fitting++
		}
	}
	switch decided.Kind {
	case c.kind:
		return true
	case kb.TimeColumn, kb.DurationColumn, kb.ListColumn:
		return false
	case kb.DateColumn:
		return !holdsNumbers(c.Type) && fitting >= decided.Filled-decided.Stray
	}
	return !decided.Numeric || holdsNumbers(c.Type) || fitting >= decided.Filled-decided.Stray
}
