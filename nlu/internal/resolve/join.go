package resolve

import (
	"cmp"
	"slices"

	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/query"
)

// builder makes the query of one list of clauses.
type builder struct {
	*resolver
	q    *query.Query
	list []*clause
	// named are the sources that a clause names, which stay joined even if nothing reads them.
	named []int
	// origins has, for each condition of q, the position in list of its clause.
	origins []int
	// contrasted is what the question sets some values of against each other, if anything: "tea vs rum".
	contrasted query.Expr
	inner      bool // the query is a part of another
}

func (r *resolver) newBuilder(root *query.Table, list []*clause) *builder {
	return &builder{resolver: r, q: &query.Query{Sources: []query.Source{{Table: root}}}, list: list}
}

// bind gives each clause's rows and fields their sources. The name of a link says that the clauses next to it, as far
// as they are of the table that it leads to, are of the row that it leads to: "their manager's name".
func (b *builder) bind() {
	b.bindPairs()
	for i, c := range b.list {
		b.bindRole(c)
		if c.kind != meaning.ColumnMention || c.column.Link == nil {
			continue
		}
		link := c.column.Link
		if at := b.sourceOf(link.To); at >= 0 && b.sourceOf(link.From) < 0 {
			b.follow(at, query.Step{Link: link, Backward: true})
		}
		c.source = b.place(c.table)
		step := query.Step{Link: link}
		if link.From == link.To && b.choose("self link", "", "forward", "backward") == "backward" {
			step = step.Reversed()
		}
		target := b.follow(c.source, step)
		b.named = append(b.named, target)
		for j, next := range b.list[i+1:] {
			if leaf := next.leaf(); leaf == nil || leaf.table != link.To || leaf.source >= 0 || j > 0 && (next.kind.IsShown() || link.From == link.To && (leaf.column == nil || !leaf.column.IsLabel())) {
				break
			}
			next.leaf().source = target
		}
		if i > 0 && b.list[i-1].kind == meaning.Field && b.list[i-1].table == link.To && b.place(link.To) != target &&
			b.choose("owner", "", "linked", "own") == "linked" {
			b.list[i-1].source = target
		}
	}
	for _, c := range b.list {
		if b.bindExpr(c); c.kind == meaning.TableMention || c.kind == meaning.ColumnMention {
			b.named = append(b.named, c.source)
		}
	}
}

// bindRole reaches the row that a condition tests by the link that the words beside its value speak of: "to London".
func (b *builder) bindRole(c *clause) {
	if c.kind != meaning.Filter || c.arg.kind != meaning.Field || c.arg.source >= 0 || c.second.arg == nil {
		return
	}
	if link := b.words.LinkTo(c.arg.table, c.second.arg.value); link != nil && b.choose("role", "", "said", "any") == "said" {
		c.arg.source = b.follow(b.place(link.From), query.Step{Link: link})
	}
}

func (b *builder) bindExpr(c *clause) {
	switch {
	case c == nil || c.kind == meaning.Bound || c.kind == meaning.Literal:
	case c.kind == meaning.Rows || c.kind == meaning.Field || c.isMention():
		if c.source < 0 {
			c.source = b.place(c.table)
		}
	default:
		b.bindExpr(c.arg)
		b.bindExpr(c.second)
	}
}

func (b *builder) sourceOf(t *query.Table) int {
	return slices.IndexFunc(b.q.Sources, func(s query.Source) bool { return s.Table == t })
}

// follow returns the source that a step from another leads to, adding it if need be.
func (b *builder) follow(from int, step query.Step) int {
	if s := b.q.Sources[from]; from > 0 && s.Step == step.Reversed() {
		return s.Parent
	}
	at := slices.IndexFunc(b.q.Sources, func(s query.Source) bool { return s.Parent == from && s.Step == step })
	if at < 0 {
		at, b.q.Sources = len(b.q.Sources), append(b.q.Sources, query.Source{Table: step.To(), Parent: from, Step: step})
	}
	return at
}

// nearlyAsGood is how much more than the best a path may cost and still be an option.
const nearlyAsGood = 1.3

// place returns the first source of a table, joining it by a path from some other source if there is none.
func (b *builder) place(t *query.Table) int {
	if at := b.sourceOf(t); at >= 0 {
		return at
	}
	type route struct {
		from int
		path query.Path
		cost float64
	}
	var routes []route
	for from, source := range b.q.Sources {
		for _, path := range source.Table.Paths(t) {
			if !slices.ContainsFunc(path, func(s query.Step) bool { return b.sourceOf(s.To()) >= 0 }) {
				routes = append(routes, route{from, path, b.cost(from, path)})
			}
		}
	}
	slices.SortStableFunc(routes, func(x, y route) int { return cmp.Compare(x.cost, y.cost) })
	routes = slices.DeleteFunc(routes, func(r route) bool { return r.cost > routes[0].cost+nearlyAsGood })
	context := "longer"
	if len(routes) > 1 && routes[1].cost < routes[0].cost+0.3 {
		context = "tie"
	}
	picked := b.chooseAmong("path", context, min(len(routes), 3))
	if picked < 0 {
		return 0
	}
	at := routes[picked].from
	for _, step := range routes[picked].path {
		at = b.follow(at, step)
	}
	if len(routes) > 1 && (context == "tie" || picked > 0) {
		link := routes[picked].path[0].Link
		b.note("The tables can be joined in more than one way; %s of %s was used.", link.Columns[0].Name, link.From.Name)
	}
	return at
}

// cost is that of a path, less for each table and link on it that the question names.
func (b *builder) cost(from int, path query.Path) float64 {
	cost := path.Cost() - 0.01*float64(from)
	if s := b.q.Sources[from]; from > 0 && !s.Step.Backward && !path[0].IsToOne() {
		cost += 0.4
	}
	for i, step := range path {
		if i < len(path)-1 && first(b.list, func(c *clause) bool { return c.table == step.To() }) != nil {
			cost -= 1.1
		} else if i < len(path)-1 {
			cost -= b.salience[step.To().Index]
		}
		if at := slices.IndexFunc(b.list, func(c *clause) bool {
			return c.leaf() != nil && c.leaf().column != nil && c.leaf().column.Link == step.Link
		}); at >= 0 {
			cost -= 0.9 - 0.01*float64(at)
		} else if hasRole, isSaid := b.words.Role(step.Link); isSaid {
			cost -= 0.5
		} else if hasRole {
			cost += 0.4 // a department's manager is not just any of its employees
		}
	}
	return cost
}

// determines reports whether each row of one source goes with at most one row of another.
func (b *builder) determines(from, to int) bool {
	toward := b.q.Toward(to)
	for at := from; at != to; at = toward[at] {
		if !b.stepBetween(at, toward[at]).IsToOne() {
			return false
		}
	}
	return true
}

func (b *builder) stepBetween(from, to int) query.Step {
	if s := b.q.Sources[to]; to > 0 && s.Parent == from {
		return s.Step
	}
	return b.q.Sources[from].Step.Reversed()
}

// beyond returns the sources that lie on the same side of host as target does.
func (b *builder) beyond(host, target int) []bool {
	toward, side := b.q.Toward(host), make([]bool, len(b.q.Sources))
	branch := func(at int) int {
		for at != host && toward[at] != host {
			at = toward[at]
		}
		return at
	}
	for at := range side {
		side[at] = branch(at) == branch(target)
	}
	return side
}

// reads reports whether a condition reads one of these sources.
func reads(c query.Condition, sources []bool) (found bool) {
	c.Walk(func(e *query.Expr) { found = found || e.IsOfRow() && sources[e.Source] })
	return found
}

func sourceOf(e query.Expr) (source int) {
	source = -1
	e.Walk(func(e *query.Expr) {
		if source < 0 && e.IsOfRow() {
			source = e.Source
		}
	})
	return max(source, 0)
}

// trimmed returns a copy of q that has root first, and only the sources that it reads, those of keep, and those between.
func trimmed(q *query.Query, root int, keep []int) *query.Query {
	b := builder{q: q}
	toward, needed := q.Toward(root), make([]bool, len(q.Sources))
	need := func(at int) {
		for ; at >= 0 && !needed[at]; at = toward[at] {
			needed[at] = true
		}
	}
	q.Walk(func(e *query.Expr) {
		if e.IsOfRow() {
			need(e.Source)
		}
	})
	for _, at := range keep {
		need(at)
	}
	renumbered, order := make([]int, len(q.Sources)), []int{root}
	sources := []query.Source{{Table: q.Sources[root].Table}}
	for i := 0; i < len(order); i++ {
		for at := range q.Sources {
			if needed[at] && toward[at] == order[i] {
				renumbered[at], order = len(order), append(order, at)
				sources = append(sources, query.Source{Table: q.Sources[at].Table, Parent: i, Step: b.stepBetween(order[i], at)})
			}
		}
	}
	out := moved(q, func(source int) int { return renumbered[source] })
	out.Sources = sources
	return out
}

// moved returns a copy of q whose expressions read other sources.
func moved(q *query.Query, to func(int) int) *query.Query {
	var exprs func([]query.Expr) []query.Expr
	expr := func(e query.Expr) query.Expr {
		if e.Args = exprs(e.Args); e.IsOfRow() {
			e.Source = to(e.Source)
		}
		return e
	}
	exprs = func(list []query.Expr) []query.Expr { return mapped(list, expr) }
	var condition func(query.Condition) query.Condition
	condition = func(c query.Condition) query.Condition {
		return query.Condition{Test: c.Test, Left: expr(c.Left), Right: expr(c.Right), Of: mapped(c.Of, condition)}
	}
	out := *q
	out.Where, out.Groups, out.Columns = mapped(q.Where, condition), exprs(q.Groups), exprs(q.Columns)
	out.Order = mapped(q.Order, func(k query.Key) query.Key { return query.Key{Expr: expr(k.Expr), Descending: k.Descending} })
	out.Ranks = mapped(q.Ranks, func(r query.Rank) query.Rank {
		r.Expr, r.Within = expr(r.Expr), exprs(r.Within)
		return r
	})
	return &out
}

func mapped[T any](list []T, change func(T) T) []T {
	if len(list) == 0 {
		return nil
	}
	out := make([]T, len(list))
	for i, item := range list {
		out[i] = change(item)
	}
	return out
}
