package kb

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// The built-in types.
const (
	topType    = "e"
	numberType = "number"
	dateType   = "date"
	truthType  = "t"
)

// Signature gives the argument types of a predicate. A predicate may have several.
type Signature struct {
	Pred string
	Args []string
}

// Types is a hierarchy of types, in which a type may have several supertypes, with the signatures of predicates
// and the types of constants. It is immutable, and its zero value declares nothing.
type Types struct {
	declarations []declaration // in the order given, without repeats
	seen         map[string]bool
	supertypes   map[string][]string // the direct ones; has a key for each type mentioned
	hasSubtype   map[string]bool
	constants    map[string][]string // by the constant's text
	signatures   []Signature
}

// declaration is one line of a types file: "subject <: type" or "subject : type -> ... -> type".
type declaration struct {
	subject Term
	subtype bool
	types   []string
}

func (d declaration) isConstant() bool {
	return !d.subtype && len(d.types) == 1 && d.types[0] != truthType
}

func (d declaration) String() string {
	separator, names := " : ", make([]string, len(d.types))
	if d.subtype {
		separator = " <: "
	}
	for i, name := range d.types {
		names[i] = Atom(name).String()
	}
	return d.subject.String() + separator + strings.Join(names, " -> ")
}

// declare adds d to a Types that is still being built.
func (t *Types) declare(d declaration) error {
	if t.seen == nil {
		t.seen, t.hasSubtype = map[string]bool{}, map[string]bool{}
		t.supertypes, t.constants = map[string][]string{}, map[string][]string{}
	}
	line := d.String()
	if t.seen[line] {
		return nil
	}
	switch last := len(d.types) - 1; {
	case d.subtype:
		sub, super := d.subject.Name, d.types[0]
		if t.IsA(super, sub) {
			return fmt.Errorf("%s makes a cycle of types", line)
		}
		t.supertypes[sub] = append(t.supertypes[sub], super)
		t.hasSubtype[super] = true
	case d.isConstant():
		text := d.subject.String()
		t.constants[text] = append(t.constants[text], d.types[0])
	case d.types[last] == truthType:
		t.signatures = append(t.signatures, Signature{Pred: d.subject.Name, Args: d.types[:last:last]})
	}
	for _, name := range d.types {
		if _, known := t.supertypes[name]; !known && name != truthType && name != topType {
			t.supertypes[name] = nil
		}
	}
	t.seen[line] = true
	t.declarations = append(t.declarations, d)
	return nil
}

func newTypes(declarations []declaration) (*Types, error) {
	t := &Types{}
	for _, d := range declarations {
		if err := t.declare(d); err != nil {
			return nil, err
		}
	}
	return t, nil
}

// Merge returns the declarations of t and then those of u. It fails if together they make a cycle.
func (t *Types) Merge(u *Types) (*Types, error) {
	return newTypes(slices.Concat(t.declarations, u.declarations))
}

// Constants returns only the declarations that give a constant its type.
func (t *Types) Constants() *Types {
	constants := slices.DeleteFunc(slices.Clone(t.declarations), func(d declaration) bool { return !d.isConstant() })
	u, _ := newTypes(constants) // only a subtype can be refused
	return u
}

// String returns the text that ReadTypes reads, one declaration a line.
func (t *Types) String() string {
	var text strings.Builder
	for _, d := range t.declarations {
		text.WriteString(d.String() + "\n")
	}
	return text.String()
}

// Signatures returns the signatures of predicates, in the order declared. Callers must not change their Args.
func (t *Types) Signatures() []Signature { return slices.Clone(t.signatures) }

// TypesOf returns the types that a constant is declared to have.
func (t *Types) TypesOf(constant Term) []string { return slices.Clone(t.constants[constant.String()]) }

// IsA reports whether sub is super or lies below it. Every type is an "e".
func (t *Types) IsA(sub, super string) bool {
	if sub == super || super == topType {
		return true
	}
	pending, visited := slices.Clone(t.supertypes[sub]), map[string]bool{}
	for len(pending) > 0 {
		next := pending[0]
		if next == super {
			return true
		}
		if pending = pending[1:]; !visited[next] {
			visited[next] = true
			pending = append(pending, t.supertypes[next]...)
		}
	}
	return false
}

// Leaves returns, sorted, the types at or below typ that have no subtype.
func (t *Types) Leaves(typ string) []string {
	if typ != topType && !t.hasSubtype[typ] {
		return []string{typ}
	}
	all := slices.AppendSeq([]string{numberType, dateType}, maps.Keys(t.supertypes))
	slices.Sort(all)
	return slices.DeleteFunc(slices.Compact(all), func(name string) bool { return t.hasSubtype[name] || !t.IsA(name, typ) })
}
