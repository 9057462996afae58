package kb

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
)

// The oracle's part for table forms and their goals.

func variablesOf(t Term) (names []string) {
	mapVariables(t, func(v Term) Term {
		names = append(names, v.Name)
		return v
	})
	return names
}

func (b bindings) resolveAll(items []Term) []Term { return b.resolve(Compound("[]", items...)).Args }

// firstOfEach keeps one solution for each value of some terms.
func firstOfEach(solutions []bindings, items ...Term) []bindings {
	seen := map[string]bool{}
	return slices.DeleteFunc(slices.Clone(solutions), func(b bindings) bool {
		key := list(b.resolveAll(items))
		defer func() { seen[key] = true }()
		return seen[key]
	})
}

// partition splits solutions by their values of some terms.
func partition(solutions []bindings, items []Term) (parts [][]bindings) {
	for _, first := range firstOfEach(solutions, items...) {
		parts = append(parts, slices.DeleteFunc(slices.Clone(solutions), func(b bindings) bool {
			return list(b.resolveAll(items)) != list(first.resolveAll(items))
		}))
	}
	return parts
}

func compareTerms(x, y Term) int {
	return cmp.Or(cmp.Compare(x.Num, y.Num), cmp.Compare(x.Name, y.Name), slices.CompareFunc(x.Args, y.Args, compareTerms))
}

func compareBy(order []Term) func(a, b bindings) int {
	place := func(t Term) int { return slices.Index([]bool{t.Kind == KindNumber, !t.Is("", 0), true}, true) }
	return func(a, b bindings) (result int) {
		for _, key := range order {
			x, y := a.resolve(key.Args[0]), b.resolve(key.Args[0])
			result = cmp.Or(result, place(x)-place(y), map[string]int{"asc": 1, "desc": -1}[key.Name]*compareTerms(x, y))
		}
		return result
	}
}

// within keeps the solutions that fewer than n come before.
func within(solutions []bindings, order []Term, n float64) []bindings {
	return slices.DeleteFunc(slices.Clone(solutions), func(b bindings) bool {
		return float64(len(before(solutions, order, b))) >= n
	})
}

func before(solutions []bindings, order []Term, b bindings) []bindings {
	return slices.DeleteFunc(slices.Clone(solutions), func(other bindings) bool { return compareBy(order)(other, b) >= 0 })
}

var isoDate = regexp.MustCompile(`^\d{4}(-\d\d(-\d\d([T ]\d.*)?)?)?$`)

// rankable keeps the solutions in which v is a number, or failing that a date, or failing that any text.
func rankable(solutions []bindings, v Term) (kept []bindings) {
	for _, test := range []func(Term) bool{
		func(t Term) bool { return t.Kind == KindNumber }, func(t Term) bool { return isoDate.MatchString(t.Name) }, func(t Term) bool { return t.Name != "" },
	} {
		if kept = slices.DeleteFunc(slices.Clone(solutions), func(b bindings) bool { return !test(b.resolve(v)) }); len(kept) > 0 {
			break
		}
	}
	return kept
}

func (o *oracle) table(form Term) (rows [][]Term) {
	o.form = o.nameWildcards(form)
	option := map[string]Term{}
	for _, item := range form.Args[2].Args {
		option[item.Name] = item.Args[0]
	}
	cells, order := slices.Concat(form.Args[0].Args, option["context"].Args), option["order"].Args
	identity, full := slices.Concat(cells, option["each"].Args), slices.Clone(order)
	for _, v := range identity {
		full = append(full, Compound("asc", v))
	}
	solutions := firstOfEach(slices.SortedFunc(slices.Values(o.solve(o.form.Args[1], bindings{})), compareBy(full)), identity...)
	if top, ok := option["top"]; ok && order != nil {
		solutions = within(solutions, order, top.Num)
	} else if ok {
		solutions = within(solutions, full, top.Num)
	}
	for _, b := range solutions {
		rows = append(rows, b.resolveAll(cells))
	}
	return rows
}

func (o *oracle) optional(g Term, b bindings) []bindings {
	if found := o.solve(g.Args[0], b); found != nil {
		return found
	}
	for _, item := range g.Args[1].Args {
		b = b.unify(item.Args[0], item.Args[1])[0]
	}
	for _, name := range variablesOf(b.resolve(g.Args[0])) {
		b = b.unify(Var(name), Atom(""))[0]
	}
	return []bindings{b}
}

func (o *oracle) group(g Term, b bindings) (found []bindings) {
	keys := g.Args[0].Args
	groups := partition(o.solve(g.Args[2], bindings{}), keys)
	if len(keys) == 0 && groups == nil {
		groups = [][]bindings{nil}
	}
	for _, solutions := range groups {
		targets, values := slices.Clone(keys), []Term{}
		if len(keys) > 0 {
			values = solutions[0].resolveAll(keys)
		}
		for _, figure := range g.Args[1].Args {
			targets, values = append(targets, figure.Args[0]), append(values, figureOf(figure.Args[1], solutions))
		}
		found = append(found, b.unify(Compound("[]", targets...), Compound("[]", values...))...)
	}
	return found
}

func figureOf(figure Term, solutions []bindings) Term {
	v := figure.Args[0]
	if figure.Name == "count" {
		return Number(float64(len(slices.DeleteFunc(distinct(solutions, v), func(t Term) bool { return slices.ContainsFunc(t.Args, Atom("").Equal) }))))
	}
	var values []Term
	sum := 0.0
	for _, b := range rankable(firstOfEach(solutions, figure.Args...), v) {
		values, sum = append(values, b.resolve(v)), sum+b.resolve(v).Num
	}
	slices.SortFunc(values, compareTerms)
	n := len(values)
	if n == 0 || len(figure.Args) == 2 && values[0].Kind != KindNumber {
		return Atom("")
	}
	return map[string]Term{
		"min": values[0], "max": values[n-1], "sum": Number(sum), "avg": Number(sum / float64(n)),
		"median": Number((values[(n-1)/2].Num + values[n/2].Num) / 2),
	}[figure.Name]
}

func (o *oracle) best(g Term, b bindings) (found []bindings) {
	n, order, parts := g.Args[0].Num, g.Args[1].Args, g.Args[2].Args
	var passed, keys []Term
	occurrences := func(t Term, name string) int {
		return len(slices.DeleteFunc(variablesOf(t), func(other string) bool { return other != name }))
	}
	for _, name := range variablesOf(g) {
		if occurrences(o.form, name) > occurrences(g, name) {
			passed = append(passed, Var(name))
		}
	}
	for _, key := range order {
		keys = append(keys, key.Args[0])
	}
	all := firstOfEach(rankable(o.solve(g.Args[3], bindings{}), keys[0]), slices.Concat(passed, keys, parts)...)
	for _, solutions := range partition(all, parts) {
		winners := within(solutions, order, n)
		if g.Name == "nth" {
			winners = slices.DeleteFunc(slices.Clone(solutions), func(s bindings) bool {
				return float64(len(firstOfEach(before(solutions, order, s), keys...))) != n-1
			})
		}
		for _, winner := range winners {
			found = append(found, b.unify(Compound("[]", passed...), winner.resolve(Compound("[]", passed...)))...)
		}
	}
	return found
}

func matchesText(test string, x, y Term) bool {
	plain := func(t Term) string {
		if t.Kind == KindNumber {
			return t.String()
		}
		return t.Name
	}
	pattern := map[string]string{"text_contains": "T", "text_starts": "^T", "text_ends": "T$", "text_equals": "^T$"}[test]
	return regexp.MustCompile("(?i)" + strings.Replace(pattern, "T", regexp.QuoteMeta(plain(y)), 1)).MatchString(plain(x))
}
