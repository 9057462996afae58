package sqlgen

import "slices"

// call is an aggregate function and its argument.
type call struct{ function, argument string }

// aggregated returns the number that an aggregate function gives.
func aggregated(function, argument string) term {
	t := number(function+"("+argument+")", function != "count")
	t.call, t.rounded = call{function, argument}, function == "avg"
	return t
}

// groupedInParts is grouped in two steps, where that is quicker: by the cells as they are stored, and then by the keys.
// It spares each row of a large table the test for the empty text. And where the rows are on several servers, the
// first step also groups by the column that deals them out, without which PostgreSQL would not send it there.
func (q *selection) groupedInParts(keys, figures []term) (outer *selection, row []term, ok bool) {
	isWhole := func(t term) bool { return t.call == call{} && t.constant == "" }
	sharded := len(q.from) == 1 && q.from[0].table.ShardKey != ""
	gains := sharded || q.readsLarge() && slices.ContainsFunc(cells(keys...), func(key term) bool { return key.blank && key.repeats })
	if !gains || varying(figures) == nil || slices.ContainsFunc(figures, isWhole) {
		return nil, nil, false
	}
	inner := make([]term, len(keys))
	for i, key := range keys {
		inner[i] = mapCells(key, func(cell term) term {
			cell.blank = false
			return cell
		})
	}
	if q.groupBy(inner); sharded {
		q.groupBy(append(slices.Clip(inner), term{kind: kindText, sql: q.from[0].alias + "." + quote(q.from[0].table.ShardKey)}))
	}
	for _, f := range figures {
		if f.call.function == "avg" {
			inner = append(inner, aggregated("sum", f.call.argument), aggregated("count", f.call.argument))
		} else {
			inner = append(inner, f)
		}
	}
	outer, inner = q.nest(inner, false)
	for i, key := range keys {
		blanks := cells(key)
		row = append(row, mapCells(inner[i], func(cell term) term {
			cell.blank, blanks = blanks[0].blank, blanks[1:]
			return cell
		}))
	}
	parts := inner[len(keys):]
	for _, f := range figures {
		switch part := parts[0].carried(); f.call.function {
		case "":
		case "count":
			f = f.moved("COALESCE(sum(" + part + "), 0)")
		case "avg":
			f, parts = f.moved("(sum("+part+") / NULLIF(sum("+parts[1].sql+"), 0))"), parts[1:]
		default:
			f = f.moved(f.call.function + "(" + part + ")")
		}
		row, parts = append(row, f), parts[1:]
	}
	outer, row = outer.grouped(row[:len(keys)], row[len(keys):]...)
	return outer, row, true
}

func (q *selection) readsLarge() bool {
	return slices.ContainsFunc(q.from, func(it item) bool { return it.table.Large })
}
