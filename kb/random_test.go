package kb

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// inventor writes random facts, rules and forms as text, with goals in an order that the oracle can run.
// Variables are typed by their first letter: E for entities, N for numbers.
type inventor struct {
	*rand.Rand
	variables int
	relations []string // each a name and the types of its arguments: "link EE"
}

func newInventor(seed uint64) *inventor {
	return &inventor{Rand: rand.New(rand.NewPCG(seed, 0)), relations: []string{"node E", "link EE", "size EN", "row ENNE"}}
}

func pick[T any](r *inventor, items ...T) T { return items[r.IntN(len(items))] }

func (r *inventor) constant(typ byte) string {
	if typ == 'N' {
		return pick(r, "0", "1", "2", "3", "-1.5")
	}
	return pick(r, "a", "b", "c", "p(a,1)", "p(a,2)", "p(b,1)")
}

func (r *inventor) fact(relation string) string {
	name, types, _ := strings.Cut(relation, " ")
	var args []string
	for _, typ := range []byte(types) {
		args = append(args, r.constant(typ))
	}
	return name + "(" + strings.Join(args, ",") + ").\n"
}

func (r *inventor) facts() string {
	facts := "bag(a,[b,c,b]). bag(b,[]). bag(c,[p(a,1)]).\n"
	for _, relation := range r.relations[:4] {
		for range 1 + r.IntN(7) {
			facts += r.fact(relation)
		}
	}
	return facts
}

// scope is the variables that are bound at some point of a goal.
type scope []string

func (r *inventor) fresh(s *scope, typ byte) string {
	r.variables++
	*s = append(*s, fmt.Sprintf("%c%d", typ, r.variables))
	return (*s)[len(*s)-1]
}

// known returns a bound variable if there is one, and else a constant.
func (r *inventor) known(s scope, typ byte) string {
	if s = slices.DeleteFunc(slices.Clone(s), func(v string) bool { return v[0] != typ }); len(s) > 0 {
		return pick(r, s...)
	}
	return r.constant(typ)
}

func (r *inventor) call(s *scope) string {
	name, types, _ := strings.Cut(pick(r, r.relations...), " ")
	var args []string
	for _, typ := range []byte(types) {
		switch n := r.IntN(12); {
		case n < 5:
			args = append(args, r.fresh(s, typ))
		case n < 9 && len(*s) > 0:
			args = append(args, r.known(*s, typ))
		case n == 9 && typ == 'E':
			args = append(args, "p("+r.fresh(s, 'E')+",_)")
		case n == 10:
			args = append(args, r.constant(typ))
		default:
			args = append(args, "_")
		}
	}
	return name + "(" + strings.Join(args, ",") + ")"
}

// source returns a goal that binds a new entity and a new number, and their names.
func (r *inventor) source(s *scope, depth int) (goal, entity, number string) {
	entity, number = r.fresh(s, 'E'), r.fresh(s, 'N')
	first := fmt.Sprintf(pick(r, "size(%s,%s)", "row(%s,%s,_,_)", "row(_,_,%[2]s,%[1]s)"), entity, number)
	return "(" + first + "," + r.conjunction(s, depth) + ")", entity, number
}

func (r *inventor) conjunction(s *scope, depth int) string {
	var goals []string
	for range 1 + r.IntN(1+depth) {
		goals = append(goals, r.goal(s, depth))
	}
	return strings.Join(goals, ",")
}

func (r *inventor) goal(s *scope, depth int) string {
	inner := slices.Clone(*s)
	kinds := 11
	if depth > 0 {
		kinds = 19
	}
	switch r.IntN(kinds) {
	case 0:
		return r.known(*s, 'N') + pick(r, " < ", " >= ") + r.known(*s, 'N')
	case 1:
		return r.known(*s, 'E') + ` \= ` + pick(r, r.known(*s, 'E'), "p(a,_)")
	case 2:
		return "const(" + r.known(*s, 'E') + "," + pick(r, r.constant('E'), "p(a,_)", r.known(*s, 'E')) + ")"
	case 3:
		sum := r.known(*s, 'N') + " + 1"
		return r.fresh(s, 'N') + " is " + sum
	case 4:
		items := r.fresh(s, 'L')
		return fmt.Sprintf("bag(%s,%s),member(%s,%[2]s)", r.known(inner, 'E'), items, r.fresh(s, 'E'))
	case 11, 12:
		return `\+ (` + r.conjunction(&inner, depth-1) + ")"
	case 13:
		other := slices.Clone(inner)
		return "((" + r.conjunction(&inner, depth-1) + ");(" + r.conjunction(&other, depth-1) + "))"
	case 14: // Each branch may bind the variable wholly, partly or not at all.
		v := r.fresh(s, 'E')
		branch := func() string { return pick(r, "node("+v+")", "const("+v+",p(a,_))", v+" = b", "node(a)") }
		return "(" + branch() + ";" + branch() + "),link(" + v + ",_)"
	case 15:
		goal, entity, _ := r.source(&inner, depth-1)
		return fmt.Sprintf("count(%s,%s,%s)", entity, goal, r.fresh(s, 'N'))
	case 16:
		goal, _, number := r.source(&inner, 0)
		return fmt.Sprintf("%s(%s,%s,%s)", pick(r, "sum", "avg"), number, goal, r.fresh(s, 'N'))
	case 17:
		return "whether((" + r.conjunction(&inner, depth-1) + ")," + pick(r, "yes", "no") + ")"
	case 18:
		var isolated scope
		goal, entity, number := r.source(&isolated, depth-1)
		join := pick(r, "", ",const("+entity+","+r.known(*s, 'E')+")")
		*s = append(*s, entity, number)
		return pick(r, "largest("+entity, "smallest("+number, "most("+entity+","+number, "fewest("+number+","+entity) + "," + goal + ")" + join
	}
	return r.call(s)
}

// strata returns lists of rules, each of which may use those before.
func (r *inventor) strata() (strata []string) {
	for i := range r.IntN(4) {
		name, rules := fmt.Sprintf("rule%d", i), ""
		for range 1 + r.IntN(2) {
			var s scope
			body := r.call(&s) + "," + r.conjunction(&s, 1)
			rules += fmt.Sprintf("%s(%s,%s) :- %s.\n", name, r.known(s, 'E'), r.known(s, 'E'), body)
		}
		rules += fmt.Sprintf(pick(r, "%% %s is not recursive\n", "%% nor is %s\n",
			"%s(X,Z) :- link(X,Y), %[1]s(Y,Z).\n",
			"%s(X,Z) :- %[1]s(X,Y), %[1]s(Y,Z), \\+ node(Y).\n",
			"%s(X,Y) :- %[1]sb(Y,X). %[1]sb(X,Y) :- node(Y), (%[1]s(X,_) ; link(X,X)).\n"), name)
		strata, r.relations = append(strata, rules), append(r.relations, name+" EE")
	}
	return strata
}

func (r *inventor) form() string {
	var s scope
	body := r.call(&s) + "," + r.conjunction(&s, 2)
	return fmt.Sprintf("answer([%s,%s],(%s))", r.known(s, 'E'), r.known(s, 'N'), body)
}

// shuffle puts each conjunction in a random order, which must not change its meaning.
func (r *inventor) shuffle(t Term) Term {
	args := slices.Clone(t.Args)
	if t.Is(",", 2) {
		args = t.Conjuncts()
		r.Shuffle(len(args), func(i, j int) { args[i], args[j] = args[j], args[i] })
	}
	for i, arg := range args {
		args[i] = r.shuffle(arg)
	}
	if t.Is(",", 2) {
		return And(args...)
	}
	t.Args = args
	return t
}
