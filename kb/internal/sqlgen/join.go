package sqlgen

import (
	"slices"
	"strings"

	"github.com/denote-db/denote/kb/internal/logic"
)

// dependent is a subquery that was cut loose from the query whose variables it reads, and how to join it back.
type dependent struct {
	*selection
	keys  []term     // of the subquery
	links []conjunct // for each key, an equation that lacks its left side
	outer []string   // conditions on the enclosing query alone
}

// on returns the conditions of the join, given the keys as the enclosing query sees them.
func (d dependent) on(keys []term) (conditions []conjunct) {
	for i, c := range d.links {
		conditions = append(conditions, conjunct{keys[i].sql + c.operator + c.right, keys[i].sql, c.operator, c.right})
	}
	for _, condition := range d.outer {
		conditions = append(conditions, conjunct{sql: condition})
	}
	return conditions
}

// detach returns the body of s as a dependent of q. The body has been written once, as inner.
func (q *selection) detach(s logic.Step, inner *selection) dependent {
	if d, ok := inner.byEquations(s.Tuple); ok {
		return d
	}
	d := q.byInputs(s)
	d.run(s.Bodies[0])
	return d
}

// byEquations cuts q loose, if only equations tie it to the enclosing query.
func (q *selection) byEquations(tuple []logic.Pattern) (d dependent, ok bool) {
	readsOuter := func(it item) bool { return q.readsOuter(it.sql + it.on) }
	if slices.ContainsFunc(q.from, readsOuter) || slices.ContainsFunc(varying(q.terms(tuple)), q.readsOuter) {
		return d, false
	}
	var own []conjunct
	for _, c := range q.where {
		if q.readsInner(c.right) {
			c.left, c.right = c.right, c.left
		}
		switch {
		case !q.readsOuter(c.sql):
			own = append(own, c)
		case !q.readsInner(c.sql):
			d.outer = append(d.outer, c.sql)
		case c.operator == "" || q.readsOuter(c.left) || q.readsInner(c.right):
			return d, false
		default:
			d.keys, d.links = append(d.keys, term{kind: kindMixed, sql: c.left}), append(d.links, c)
		}
	}
	q.where, d.selection = own, q
	return d, true
}

// byInputs starts a dependent that reads each distinct value of the inputs of s from a copy of q.
func (q *selection) byInputs(s logic.Step) dependent {
	d, slots := dependent{selection: q.newSelection(nil)}, s.Inputs().Patterns()
	inputs := make([]term, len(slots))
	for i, v := range slots {
		if inputs[i] = missing; q.bindings[v.Slot].kind != kindMissing {
			inputs[i] = q.refined(q.bindings[v.Slot])
		}
	}
	copies := inputs
	if varying(inputs) != nil {
		copies = d.include(q, inputs, true)
	}
	for i, v := range slots {
		d.bindings[v.Slot] = copies[i]
	}
	keys := cells(copies...)
	for i, cell := range cells(inputs...) {
		link := conjunct{operator: " = ", right: cell.value()}
		if cell.nullable {
			link.operator = q.nullSafeEquals()
		}
		if cell.constant == "" {
			d.keys, d.links = append(d.keys, keys[i]), append(d.links, link)
		}
	}
	return d
}

// leftJoin joins a subquery whose terms start with the keys of d, and returns the other terms.
func (q *selection) leftJoin(d dependent, inner *selection, terms []term, distinct bool) []term {
	if len(q.from) == 0 {
		q.add("(SELECT 1)")
	}
	terms = q.include(inner, terms, distinct)
	on := selection{where: d.on(terms)}
	q.from[len(q.from)-1].on = allOf(on.conditions()...)
	return terms[len(d.keys):]
}

// optional writes if_any. A goal that reads no further table needs no join.
func (q *selection) optional(s logic.Step) {
	inner := q.nested(s.Bodies[0])
	results, found := inner.terms(s.Tuple), inner.hasRows()
	joined := len(inner.from) > 0 && !inner.fails()
	if joined {
		results, found = q.joinOptional(s, q.detach(s, inner))
	}
	for i, result := range results {
		isNullAnyway := joined && !slices.ContainsFunc(cells(result), func(cell term) bool { return cell.constant != "" })
		switch otherwise := q.constant(s.Defaults[i]); {
		case !isNullAnyway || otherwise.kind != kindMissing || result.kind == kindCompound:
			results[i] = q.either(found, result, otherwise)
		default:
			results[i] = mapCells(result, func(cell term) term {
				cell.nullable = true
				return cell
			})
		}
	}
	q.matchAll(s.Args, results)
}

// joinOptional returns the tuple of a left join, and the condition that it found a row.
func (q *selection) joinOptional(s logic.Step, d dependent) (tuple []term, found string) {
	terms := slices.Concat(d.keys, d.terms(s.Tuple))
	var witness term
	for _, cell := range cells(terms[len(d.keys):]...) {
		if !cell.nullable && cell.constant == "" {
			witness = cell
		}
	}
	if witness.sql == "" {
		witness = number("1", false)
	}
	_, once := logic.Determine(s.Bodies[0], s.Bound.With(s.Tuple...))
	tuple = q.leftJoin(d, d.selection, append(terms, witness), !once)
	last := len(tuple) - 1
	return tuple[:last], tuple[last].sql + " IS NOT NULL"
}

// disjunction writes a condition if s binds nothing, and else joins a union.
func (q *selection) disjunction(s logic.Step) {
	if s.IsFilter() || len(s.Bodies) == 0 {
		var conditions []string
		for _, body := range s.Bodies {
			conditions = append(conditions, q.nested(body).hasRows())
		}
		q.require(anyOf(conditions...))
		return
	}
	outputs := logic.VarsOf(s.Shared...).Without(s.Bound).Patterns()
	var d dependent
	var branches []*selection
	var rows [][]term
	for _, body := range s.Bodies {
		d = q.byInputs(s)
		if d.run(body); !d.fails() {
			branches, rows = append(branches, d.selection), append(rows, slices.Concat(d.keys, d.terms(outputs)))
		}
	}
	if branches == nil {
		q.require(never)
		return
	}
	shapes := q.mergeRows(rows)
	texts := make([]string, len(branches))
	for i, branch := range branches {
		texts[i] = branch.selectText(named(q.fitRow(rows[i], shapes)), len(branches) == 1)
	}
	terms := q.join(derived{subquery(strings.Join(texts, "\nUNION\n")), shapes, "c"})
	q.where = append(q.where, d.on(terms)...)
	q.matchAll(outputs, terms[len(d.keys):])
}

func (g *Generator) mergeRows(rows [][]term) []term {
	shapes := slices.Clone(rows[0])
	for _, row := range rows {
		for i, t := range row {
			shapes[i] = g.merge(shapes[i], t)
		}
	}
	return shapes
}

func (g *Generator) fitRow(row, shapes []term) (columns []string) {
	for i, t := range row {
		columns = append(columns, g.fit(t, shapes[i])...)
	}
	return columns
}

// values returns a table of constants.
func (g *Generator) values(rows [][]term) derived {
	shapes, texts := g.mergeRows(rows), make([]string, len(rows))
	for i, row := range rows {
		texts[i] = "(" + strings.Join(g.fitRow(row, shapes), ", ") + ")"
	}
	return derived{"(VALUES " + strings.Join(texts, ", ") + ")", shapes, "column"}
}
