package kb

import (
	"cmp"
	"context"
	"strings"
	"time"
	"unicode"

	"github.com/denote-db/denote/kb/internal/value"
)

// Name is an entity that a name can stand for, with its leaf type. The entity may hold the variable "_".
type Name struct {
	Entity Term
	Type   string
}

// Named returns what has a name with this key, which is its words in normal form joined by spaces, and whether
// some longer name starts with those words. Names come from the domain's named/3. If the store cannot be read it
// finds nothing; Query and Store.Check report why.
func (b *Base) Named(key string) (names []Name, longer bool) {
	exact, last := key+keyEnd, ""
	_ = b.names.scan(exact, func(entry string) bool {
		tuple, found := strings.CutPrefix(entry, exact)
		if !found {
			longer = strings.HasPrefix(entry, key) && entry[len(key)] == ' '
			return false
		}
		cells := value.Split(make([]value.Value, 0, 3), tuple)
		if meaning := tuple[:len(tuple)-len(cells[2])]; meaning != last { // two spellings can have one key
			names, last = append(names, Name{Entity: decode(cells[0]), Type: cells[1].Name()}), meaning
		}
		return true
	})
	return names, longer
}

// NameKeys returns, in order, the first keys of names that start with prefix, at most limit of them.
func (b *Base) NameKeys(prefix string, limit int) []string {
	var keys []string
	_ = b.names.scan(prefix, func(entry string) bool { // as in Named, a failed read finds nothing
		key, _, _ := strings.Cut(entry, keyEnd)
		if !strings.HasPrefix(key, prefix) || len(keys) >= limit {
			return false
		}
		if len(keys) == 0 || keys[len(keys)-1] != key {
			keys = append(keys, key)
		}
		return true
	})
	return keys
}

// labelTimeout stops a runaway label/2, since Label has no context.
const labelTimeout = time.Second

// Label returns an entity as a person reads it: the first text that the domain's label/2 gives it. Failing that, it
// is an atom's text, or a compound's first argument, with capitals if it has none.
func (b *Base) Label(entity Term) string {
	v, err := encode(entity)
	if err != nil {
		return abridged(entity)
	}
	if b.live != nil {
		return cmp.Or(b.live.labels[v], textOf(v))
	}
	if v.Kind() != value.KindNumber && b.engine.Knows(labelPredicate) {
		ctx, cancel := context.WithTimeout(context.Background(), labelTimeout)
		defer cancel()
		text := value.Var(" text") // no variable of the entity has this name
		labels, err := b.engine.Table(ctx, value.Compound("answer", text, value.Compound(labelPredicate.Name, v, text)), false)
		if err == nil && len(labels.Rows) > 0 {
			return textOf(labels.Rows[0][0])
		}
	}
	return textOf(v)
}

// textOf returns the plain text of a value. That of a list is its items, joined by spaces.
func textOf(v value.Value) string {
	switch {
	case v.Kind() == value.KindNumber:
		return formatNumber(v.Float())
	case v.Kind() != value.KindCompound:
		return v.Name()
	case v.Name() != value.List:
		return titleCase(textOf(v.Args()[0]))
	}
	var text strings.Builder
	for items := v.Tuple(); items != ""; {
		n := value.Len(items)
		text.WriteString(textOf(value.Value(items[:n])))
		if items = items[n:]; items != "" {
			text.WriteByte(' ')
		}
	}
	return text.String()
}

// titleCase gives capitals to a text that has none, except to the small words inside it.
func titleCase(text string) string {
	if strings.ContainsFunc(text, unicode.IsUpper) {
		return text
	}
	words := strings.Split(text, " ")
	for i, word := range words {
		if i > 0 && (word == "of" || word == "the" || word == "and") {
			continue
		}
		previous := '-'
		words[i] = strings.Map(func(r rune) rune {
			if previous == '-' {
				r = unicode.ToTitle(r)
			}
			previous = r
			return r
		}, word)
	}
	return strings.Join(words, " ")
}
