// Package datalog converts between meanings and the data sets' Datalog forms.
package datalog

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/meaning"
)

// Write returns the form answer(A,Goal) of a meaning. It fails on a pronoun with no antecedent, and on a node that
// says only what a thing is not.
func Write(s *meaning.Schema, m *meaning.Meaning) (kb.Term, error) {
	w := writer{schema: s}
	answer := w.fresh()
	goals := w.node(m, answer, false).all()
	return renumber(kb.Compound("answer", answer, kb.And(goals...)), map[string]string{}), w.err
}

// Describe returns a part of a meaning as a goal about A, for showing derivations.
func Describe(s *meaning.Schema, m *meaning.Meaning) string {
	if len(m.Atoms) == 0 {
		return "A : " + s.Sorts[m.Shape.Sort].Name
	}
	w := writer{schema: s}
	subject := w.fresh()
	return renumber(kb.And(w.node(m, subject, true).all()...), map[string]string{subject.Name: "A"}).String()
}

type writer struct {
	schema    *meaning.Schema
	variables int
	ancestors []ancestor
	err       error
}

type ancestor struct {
	sort     meaning.Sort
	variable kb.Term
}

// goals are a node's conjuncts: those that the nearest superlative encloses, and those that it does not.
type goals struct{ inside, late []kb.Term }

func (g goals) all() []kb.Term { return append(g.inside, g.late...) }

// superlative is a goal that waits for the conjuncts of its scope.
type superlative struct {
	name string
	args []kb.Term
}

func (w *writer) fresh() kb.Term {
	w.variables++
	return kb.Var("V" + strconv.Itoa(w.variables))
}

// node writes the goals that describe v. bound says whether a goal outside gives v its values.
func (w *writer) node(m *meaning.Meaning, v kb.Term, bound bool) goals {
	g, ranking := w.open(m, v, bound)
	if ranking == nil {
		return g
	}
	ranked := kb.Compound(ranking.name, append(ranking.args, kb.And(g.inside...))...)
	if slices.ContainsFunc(m.Atoms, func(a meaning.Atom) bool { return a.Late && a.Kind == m.Shape.Rank }) {
		return goals{inside: g.late, late: []kb.Term{ranked}}
	}
	return goals{inside: append([]kb.Term{ranked}, g.late...)}
}

// open is node without the superlative put around the goals.
func (w *writer) open(m *meaning.Meaning, v kb.Term, bound bool) (g goals, ranking *superlative) {
	w.ancestors = append(w.ancestors, ancestor{m.Shape.Sort, v})
	defer func() { w.ancestors = w.ancestors[:len(w.ancestors)-1] }()

	if (!bound || m.Shape.Rank == meaning.Best) && !w.generates(m) {
		if class := w.schema.Sorts[m.Shape.Sort].Class; class != 0 {
			g.inside = append(g.inside, kb.Compound(w.schema.Symbols[class].Name, v))
		} else if !bound {
			w.err = errors.New("the meaning does not say what kind of thing it asks for")
		}
	}
	var measured []kb.Term
	values := map[meaning.SymbolID]kb.Term{} // bounds on one measure share its variable
	for i := range m.Atoms {
		atom := &m.Atoms[i]
		if i > 0 && *atom == m.Atoms[i-1] {
			continue
		}
		var own goals
		switch atom.Kind {
		case meaning.Best:
			ranking, measured = w.best(atom, v)
		case meaning.WideEdge, meaning.Most:
			own, ranking = w.rankedEdge(atom, v)
		case meaning.Compare:
			own = w.compare(atom, v, values)
		default:
			own = w.atom(atom, v)
		}
		if atom.Late && atom.Kind != m.Shape.Rank { // a late ranking moves its whole superlative
			own = goals{late: own.all()}
		}
		g.inside, g.late = append(g.inside, own.inside...), append(g.late, own.late...)
	}
	g.inside = append(g.inside, measured...)
	return g, ranking
}

// generates reports whether the node's own goals give its variable values.
func (w *writer) generates(m *meaning.Meaning) bool {
	return slices.ContainsFunc(m.Atoms, func(a meaning.Atom) bool {
		if a.Kind == meaning.Or {
			return w.generates(a.Child) && w.generates(a.Other)
		}
		return a.Kind != meaning.Not && a.Kind != meaning.Best && a.Kind != meaning.Tally
	})
}

func (w *writer) atom(atom *meaning.Atom, v kb.Term) goals {
	var goal kb.Term
	switch atom.Kind {
	case meaning.Property:
		goal = kb.Compound(w.schema.Symbols[atom.Symbol].Name, v)
	case meaning.Const:
		goal = kb.Compound("const", v, atom.Const.Term)
		if w.schema.Sorts[w.ancestors[len(w.ancestors)-1].sort].Date {
			goal = kb.Compound("=:=", v, atom.Const.Term)
		}
	case meaning.Pronoun:
		w.err = errors.New("a pronoun stands where only a description can")
		goal = kb.Compound("it", v)
	case meaning.Not:
		goal = kb.Compound(`\+`, w.goal(atom.Child, v, true))
	case meaning.Or:
		goal = kb.Compound(";", w.goal(atom.Child, v, true), w.goal(atom.Other, v, true))
	case meaning.Tally:
		return goals{inside: w.tally(atom, v)}
	case meaning.Aggregate:
		goal = w.aggregate(atom, v)
	default:
		return w.edge(atom, v)
	}
	return goals{inside: []kb.Term{goal}}
}

func (w *writer) goal(m *meaning.Meaning, v kb.Term, bound bool) kb.Term {
	return kb.And(w.node(m, v, bound).all()...)
}

func (w *writer) aggregate(atom *meaning.Atom, v kb.Term) kb.Term {
	if atom.Op == meaning.Max || atom.Op == meaning.Min {
		return kb.Compound(extreme(atom.Op, "largest", "smallest"), v, w.goal(atom.Child, v, false))
	}
	each := w.fresh()
	if atom.Op == meaning.Whether {
		return kb.Compound("whether", w.goal(atom.Child, each, false), v)
	}
	values := atom.Child
	if atom.Op != meaning.Count {
		values = countedOnce(values)
	}
	return kb.Compound(atom.Op.String(), each, w.goal(values, each, false), v)
}

// countedOnce hides, under a double negation, the links by which an owner of these values could have several solutions.
// Otherwise "the total area of the states with lakes" would add a state once for each lake.
func countedOnce(values *meaning.Meaning) *meaning.Meaning {
	if values.Shape.Lone != meaning.Edge {
		return values
	}
	edge := values.Atoms[0]
	sort, atoms := edge.Child.Shape.Sort, slices.Clone(edge.Child.Atoms)
	for i, atom := range atoms {
		if atom.Kind == meaning.Edge && !atom.Late && !atom.Child.Shape.Has(meaning.Named) && atom.Child.Shape.Rank == meaning.None && edge.Child.Shape.Rank == meaning.None {
			for range 2 {
				atom = meaning.Atom{Kind: meaning.Not, Child: meaning.New(sort, atom)}
			}
			atoms[i] = atom
		}
	}
	edge.Child = meaning.New(sort, atoms...)
	return meaning.New(values.Shape.Sort, edge)
}

func (w *writer) tally(atom *meaning.Atom, v kb.Term) []kb.Term {
	each, count, test := w.fresh(), w.fresh(), atom.Op.String()
	if atom.Op == meaning.NoOperator {
		test = "=:="
	}
	counted := kb.And(append([]kb.Term{w.relate(atom.Symbol, v, each)}, w.node(atom.Child, each, true).all()...)...)
	return []kb.Term{kb.Compound("count", each, counted, count), kb.Compound(test, count, kb.Number(float64(atom.Limit)))}
}

func (w *writer) edge(atom *meaning.Atom, v kb.Term) goals {
	child := atom.Child
	switch {
	case child.Shape.Lone == meaning.Pronoun:
		for _, a := range slices.Backward(w.ancestors) {
			if a.sort == child.Shape.Sort && a.variable.Name != v.Name {
				return goals{inside: []kb.Term{w.relate(atom.Symbol, v, a.variable)}}
			}
		}
	case child.Shape.Lone == meaning.Const && len(w.schema.Symbols[atom.Symbol].Qualifiers) > 0:
		return goals{inside: []kb.Term{w.relate(atom.Symbol, v, child.Atoms[0].Const.Term)}}
	}
	object := w.fresh()
	g := w.node(child, object, true)
	g.inside = slices.Insert(g.inside, 0, w.relate(atom.Symbol, v, object))
	return g
}

func (w *writer) rankedEdge(atom *meaning.Atom, v kb.Term) (g goals, ranking *superlative) {
	object := w.fresh()
	if atom.Kind == meaning.WideEdge {
		g, ranking = w.open(atom.Child, object, true)
	} else {
		g = w.node(atom.Child, object, true)
		ranking = &superlative{extreme(atom.Op, "most", "fewest"), limited(atom, v, object)}
	}
	g.inside = slices.Insert(g.inside, 0, w.relate(atom.Symbol, v, object))
	return g, ranking
}

// best uses the superlative that the domain declares for the measure, or else ranks the measure's value.
func (w *writer) best(atom *meaning.Atom, v kb.Term) (*superlative, []kb.Term) {
	if name, ok := w.declared(atom.Symbol, atom.Op == meaning.Max, false); ok {
		return &superlative{name, limited(atom, v)}, nil
	}
	value := w.fresh()
	return &superlative{extreme(atom.Op, "largest", "smallest"), limited(atom, value)}, []kb.Term{w.relate(atom.Symbol, v, value)}
}

func (w *writer) compare(atom *meaning.Atom, v kb.Term, values map[meaning.SymbolID]kb.Term) (g goals) {
	peer := !w.schema.Sorts[atom.Child.Shape.Sort].Ordered
	if name, ok := w.declared(atom.Symbol, atom.Op == meaning.Greater, true); ok && peer && atom.Op <= meaning.Less {
		other := w.fresh()
		g = w.node(atom.Child, other, true)
		g.inside = slices.Insert(g.inside, 0, kb.Compound(name, v, other))
		return g
	}
	value, shared := values[atom.Symbol]
	if !shared {
		value = w.fresh()
		values[atom.Symbol] = value
		g.inside = append(g.inside, w.relate(atom.Symbol, v, value))
	}
	if !peer && atom.Child.Shape.Lone == meaning.Const {
		g.inside = append(g.inside, kb.Compound(atom.Op.String(), value, atom.Child.Atoms[0].Const.Term))
		return g
	}
	standard := w.fresh()
	g.inside = append(g.inside, kb.Compound(atom.Op.String(), value, standard))
	if peer {
		other := w.fresh()
		g.inside = append(g.inside, w.relate(atom.Symbol, other, standard))
		standard = other
	}
	rest := w.node(atom.Child, standard, peer)
	return goals{append(g.inside, rest.inside...), rest.late}
}

func (w *writer) declared(measure meaning.SymbolID, most, comparative bool) (string, bool) {
	for _, r := range w.schema.Rankings {
		if r.Measure == w.schema.Symbols[measure].Name && r.Max == most && r.Comparative == comparative {
			return r.Name, true
		}
	}
	return "", false
}

func (w *writer) relate(id meaning.SymbolID, subject, object kb.Term) kb.Term {
	symbol := &w.schema.Symbols[id]
	if symbol.Inverse {
		subject, object = object, subject
	}
	return kb.Compound(symbol.Name, append([]kb.Term{subject, object}, symbol.Qualifiers...)...)
}

func limited(atom *meaning.Atom, args ...kb.Term) []kb.Term {
	if atom.Limit > 0 {
		return slices.Insert(args, 0, kb.Number(float64(atom.Limit)))
	}
	return args
}

func extreme(op meaning.Operator, most, least string) string {
	if op == meaning.Max {
		return most
	}
	return least
}

// renumber names variables A, B, ... in order of appearance.
func renumber(t kb.Term, names map[string]string) kb.Term {
	if t.Kind == kb.KindVar && t.Name != "_" {
		if names[t.Name] == "" {
			name := string(rune('A' + len(names)%26))
			if len(names) >= 26 {
				name = fmt.Sprint(name, len(names)/26)
			}
			names[t.Name] = name
		}
		return kb.Var(names[t.Name])
	}
	if t.Kind == kb.KindCompound {
		args := make([]kb.Term, len(t.Args))
		for i, arg := range t.Args {
			args[i] = renumber(arg, names)
		}
		t.Args = args
	}
	return t
}
