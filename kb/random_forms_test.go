package kb

import (
	"fmt"
	"slices"
	"strings"

	"pgregory.net/rapid"
)

// formWriter writes random forms about a shop, with goals in an order that the oracle can run. A variable is typed by
// its first letter: Clerk, Unit, Sale, Number, Text or Date. One that ends in o comes from a left join, and no later
// goal binds it.
type formWriter struct {
	t         *rapid.T
	variables int
	sql       string // that the form became, for the report of a failure
	beyond    bool   // the form uses something that the oracle does not know
}

// shopRelations have a name and the types of their two arguments.
var shopRelations = strings.Fields(`unit_name:UT floor:UN clerk_name:CT works_in:CU works_in:CU boss:CC pay:CN pay:CN grade:CN
	hired:CD remark:CT sale_place:SN sold_by:SC sold_by:SC amount:SN outlet:ST sold_at:SU above:CC linked:CC odd_above:CC
	figure:CN takings:CN bonus:CN`)

var shopConstants = map[byte][]string{
	'N': {"1", "2", "2.5", "10", "0", "2021"}, 'T': {"north", "'Bo'", "'O\\'Neil'"}, 'D': {"'2021-03-04'", "'2021-03'", "2021", "'2020-12-31 18:00'"},
	'C': {"clerk('Bo',_)", "clerk('Ann',1)"}, 'U': {"unit(1)"},
}

func (w *formWriter) chance(oneIn int) bool { return rapid.IntRange(1, oneIn).Draw(w.t, "") == oneIn }

func (w *formWriter) fresh(s *scope, typ byte) string {
	w.variables++
	*s = append(*s, fmt.Sprintf("%c%d", typ, w.variables))
	return (*s)[len(*s)-1]
}

func ofType(s scope, types string) scope {
	return slices.DeleteFunc(slices.Clone(s), func(v string) bool { return !strings.Contains(types, v[:1]) })
}

func joinable(s scope) scope {
	return slices.DeleteFunc(slices.Clone(s), func(v string) bool { return strings.HasSuffix(v, "o") })
}

// operand returns a variable or a constant.
func (w *formWriter) operand(s scope, typ byte) string {
	if s = ofType(s, string(typ)); len(s) > 0 && !w.chance(4) {
		return oneOf(w.t, s...)
	}
	return oneOf(w.t, shopConstants[typ]...)
}

func (w *formWriter) some(s scope, least, most int) []string {
	return rapid.Permutation(s).Draw(w.t, "")[:min(len(s), rapid.IntRange(least, most).Draw(w.t, ""))]
}

func listOf(items []string) string { return "[" + strings.Join(items, ",") + "]" }

// start returns the goals for the rows of a table and one of their columns.
func (w *formWriter) start(s *scope) string {
	class, column, _ := strings.Cut(oneOf(w.t, "clerk pay", "clerk grade", "sale amount", "unit floor"), " ")
	row := w.fresh(s, class[0]-'a'+'A')
	return fmt.Sprintf("%s(%s),%s(%[2]s,%[4]s)", class, row, column, w.fresh(s, 'N'))
}

// follow returns a goal that leads from a variable that is bound to another, usually a new one.
func (w *formWriter) follow(s *scope) string {
	from := oneOf(w.t, ofType(joinable(*s), "CUSNT")...)
	name, types, _ := strings.Cut(oneOf(w.t, slices.DeleteFunc(slices.Clone(shopRelations), func(r string) bool {
		return !strings.Contains(r[len(r)-2:], from[:1])
	})...), ":")
	at := strings.IndexByte(types, from[0])
	if types[0] == types[1] && w.chance(2) {
		at = 1
	}
	args, typ := []string{from, from}, types[1-at]
	switch others := ofType(joinable(*s), string(typ)); {
	case len(others) > 0 && w.chance(8):
		args[1-at] = oneOf(w.t, others...)
	case typ != 'D' && typ != 'S' && w.chance(8):
		args[1-at] = oneOf(w.t, shopConstants[typ]...)
	default:
		args[1-at] = w.fresh(s, typ)
	}
	return name + "(" + strings.Join(args, ",") + ")"
}

func (w *formWriter) test(s *scope) string {
	number := w.operand(*s, 'N')
	switch oneOf(w.t, "numbers", "numbers", "dates", "text", "differ", "member", "arithmetic", "function") {
	case "numbers":
		return number + oneOf(w.t, " < ", " >= ") + w.operand(*s, 'N')
	case "dates":
		w.beyond = true
		return w.operand(*s, 'D') + oneOf(w.t, " < ", " > ", " =< ", " >= ", " =:= ", ` =\= `) + w.operand(*s, oneOf(w.t, byte('D'), 'D', 'N'))
	case "text":
		return fmt.Sprintf("text_%s(%s,%s)", oneOf(w.t, "contains", "starts", "ends", "equals"), w.operand(*s, 'T'), oneOf(w.t, "'N'", "north", "'é'", "'_'", "4", "'o\\''"))
	case "differ":
		v := oneOf(w.t, *s...)
		return v + ` \= ` + oneOf(w.t, append(ofType(*s, v[:1]), "''")...)
	case "member":
		return "member(" + oneOf(w.t, append(ofType(joinable(*s), "N"), "1")...) + ",[1,2,2,10])"
	case "arithmetic":
		sum := number + " + " + w.operand(*s, 'N')
		return w.fresh(s, 'N') + " is " + sum
	}
	w.beyond = true
	function := oneOf(w.t,
		oneOf(w.t, "year", "quarter", "month", "day", "weekday", "hour", "days")+"("+w.operand(*s, 'D')+")",
		oneOf(w.t, "'/'", "'//'", "'mod'", "min", "max", "'*'")+"("+number+","+oneOf(w.t, "0", "2", "-4")+")",
		oneOf(w.t, "round", "floor", "abs", "length")+"("+number+")", number+" ** 2",
		"length("+w.operand(*s, 'T')+")", "number_in("+w.operand(*s, 'T')+","+oneOf(w.t, "1", "2")+")")
	return w.fresh(s, 'N') + " is " + function
}

func (w *formWriter) goals(s *scope, depth int) string {
	var goals []string
	for range rapid.IntRange(1, 1+depth).Draw(w.t, "goals") {
		goals = append(goals, w.goal(s, depth))
	}
	return strings.Join(goals, ",")
}

func (w *formWriter) goal(s *scope, depth int) string {
	kinds := []string{"follow", "follow", "test"}
	if depth > 0 {
		kinds = append(kinds, "optional", "optional", "not", "either", "union", "group", "best", "aggregate", "superlative")
	}
	inner := slices.Clone(*s)
	switch oneOf(w.t, kinds...) {
	case "follow":
		return w.follow(s)
	case "test":
		return w.test(s)
	case "optional":
		return w.optional(s, depth)
	case "not":
		return oneOf(w.t, `\+ (`, `\+ \+ (`) + w.goals(&inner, depth-1) + ")"
	case "either":
		other := slices.Clone(inner)
		return "((" + w.goals(&inner, depth-1) + ");(" + w.goals(&other, depth-1) + "))"
	case "union":
		return fmt.Sprintf("(amount(_,%s);%[1]s is %s + 1;%[1]s = 2)", w.fresh(s, 'N'), w.operand(inner, 'N'))
	case "group":
		return w.group(s, depth)
	case "aggregate":
		goal := w.start(&inner)
		goal += "," + w.goals(&inner, 0)
		value := inner[len(*s)+1]
		return fmt.Sprintf("%s(%s,(%s),%s)", oneOf(w.t, "count", "sum", "avg"), value, goal, w.fresh(s, 'N'))
	}
	return w.ranking(s, depth)
}

func (w *formWriter) optional(s *scope, depth int) string {
	inner := slices.Clone(*s)
	goal := w.follow(&inner)
	if w.chance(2) {
		goal += "," + w.goals(&inner, depth-1)
	}
	var defaults []string
	for _, v := range inner[len(*s):] {
		passed := strings.TrimSuffix(v, "o") + "o"
		goal = mapVariables(term(w.t, "("+goal+")"), func(t Term) Term {
			if t.Name == v {
				return Var(passed)
			}
			return t
		}).String()
		if *s = append(*s, passed); v[0] == 'N' && w.chance(3) {
			defaults = append(defaults, passed+"=0")
		}
	}
	return "if_any((" + goal + ")," + listOf(defaults) + ")"
}

// isolated returns a goal that shares no variable, and its variables.
func (w *formWriter) isolated(depth int) (goal string, own scope) {
	goal = w.start(&own)
	return "(" + goal + "," + w.goals(&own, depth-1) + ")", own
}

// pass makes variables of an isolated goal visible, and returns the goal that joins one of them, if any.
func (w *formWriter) pass(s *scope, passed scope) (join string) {
	for _, v := range joinable(passed) {
		if others := ofType(joinable(*s), v[:1]); len(others) > 0 && join == "" {
			join = "," + v + " = " + oneOf(w.t, others...)
		}
	}
	*s = append(*s, passed...)
	return join
}

func (w *formWriter) group(s *scope, depth int) string {
	goal, own := w.isolated(depth)
	keys := w.some(own, 0, 2)
	join := w.pass(s, keys)
	var figures []string
	for range rapid.IntRange(0, 3).Draw(w.t, "figures") {
		switch kind := oneOf(w.t, "count", "sum", "avg", "median", "min", "max"); kind {
		case "count":
			figures = append(figures, w.fresh(s, 'N')+"=count("+listOf(w.some(own, 1, 2))+")")
		case "min", "max":
			v := oneOf(w.t, ofType(own, "NTD")...)
			figures = append(figures, w.fresh(s, v[0])+"="+kind+"("+v+")")
		default:
			figures = append(figures, w.fresh(s, 'N')+"="+kind+"("+oneOf(w.t, ofType(own, "N")...)+","+listOf(w.some(own, 0, 2))+")")
		}
	}
	return "group(" + listOf(keys) + "," + listOf(figures) + "," + goal + ")" + join
}

func (w *formWriter) order(s scope) string {
	keys := w.some(ofType(s, "NTD"), 1, 2)
	for i, key := range keys {
		keys[i] = oneOf(w.t, "asc(", "desc(") + key + ")"
	}
	return listOf(keys)
}

func (w *formWriter) ranking(s *scope, depth int) string {
	goal, own := w.isolated(depth)
	top := oneOf(w.t, "1", "2", "3")
	if w.chance(3) {
		w.beyond = true
		ranking := oneOf(w.t, "largest(%s,%s", "smallest(%s,%s", "most(%s,%s,"+own[0], "fewest(%s,%s,"+own[0])
		return fmt.Sprintf(ranking, top, oneOf(w.t, own...)) + "," + goal + ")" + w.pass(s, w.some(own, 1, 2))
	}
	return fmt.Sprintf("%s(%s,%s,%s,%s)", oneOf(w.t, "best", "nth"), top, w.order(own), listOf(w.some(own, 0, 1)), goal) + w.pass(s, w.some(own, 1, 2))
}

func (w *formWriter) form() Term {
	var s scope
	goal := w.start(&s)
	goal += "," + w.goals(&s, 2)
	visible := ofType(s[1:], "CUNTD")
	options := []string{"each(" + listOf(w.some(s, 0, 2)) + ")", "context(" + listOf(w.some(visible, 0, 1)) + ")", "order(" + w.order(s) + ")", "top(2)"}
	slices.Reverse(visible) // a shrunk form then shows what its last goal binds
	return term(w.t, fmt.Sprintf("table(%s,(%s),%s)", listOf(w.some(visible, 1, 3)), goal, listOf(w.some(options, 0, 3))))
}
