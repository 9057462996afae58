package grammar

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// item is one symbol of a production: NAME[value]:function,function?
type item struct {
	name, value string
	functions   []string
	optional    bool
}

// maxItems bounds a production, each of whose optional items doubles it.
const maxItems = 8

var itemSyntax = regexp.MustCompile(`^([A-Z][A-Z_]*|"[^"]+")(?:\[(\w+)\])?(?::([\w,]+))?(\?)?$`)

func parseItem(text string) (item, error) {
	m := itemSyntax.FindStringSubmatch(text)
	if m == nil {
		return item{}, fmt.Errorf("cannot read %q as NAME[form]:function", text)
	}
	it := item{name: m[1], value: m[2], optional: m[4] != ""}
	if m[3] != "" {
		it.functions = strings.Split(m[3], ",")
	}
	return it, nil
}

func (it item) symbolName() string {
	if it.value == "" {
		return it.name
	}
	return it.name + "[" + it.value + "]"
}

func (it item) String() string {
	if len(it.functions) == 0 {
		return it.symbolName()
	}
	return it.symbolName() + ":" + strings.Join(it.functions, ",")
}

// addLine adds a production for each choice of the line's optional items and of the variables that occur only on
// its right. They share the line's weight. A variable of the left side is passed down, and is no choice.
func (c *compiler) addLine(fields []string) error {
	weight, use := 1.0, Use(slices.Index(arrows, fields[1]))
	if last := fields[len(fields)-1]; last[0] == '*' {
		var err error
		if weight, err = strconv.ParseFloat(last[1:], 64); err != nil || weight <= 0 {
			return fmt.Errorf("%s is not a positive weight", last)
		}
		fields = fields[:len(fields)-1]
	}
	var items []item
	for _, field := range slices.Delete(slices.Clone(fields), 1, 2) {
		it, err := parseItem(field)
		if err != nil {
			return err
		}
		items = append(items, it)
	}
	if len(items) > maxItems+1 {
		return fmt.Errorf("a production may have at most %d items", maxItems)
	}
	left := items[0]
	phrase := c.phrases[left.name]
	if phrase == nil {
		return fmt.Errorf("%s is not declared as a phrase", left.name)
	}
	var choices [][]item
	for _, right := range withOptional(items[1:]) {
		choices = append(choices, c.bindFree(right, left.value)...)
	}
	values := c.variables[left.value]
	if values == nil {
		values = []string{left.value}
	}
	for _, right := range choices {
		if len(right) == 0 {
			return errors.New("a production cannot be empty")
		}
		index := len(phrase.Productions)
		production := &Production{
			Phrase: phrase, Index: index, Key: strconv.Itoa(index), Base: weight / float64(len(choices)), Use: use,
			Text: fmt.Sprint(left, " -> ", strings.Trim(fmt.Sprint(right), "[]")),
		}
		phrase.Productions = append(phrase.Productions, production)
		for _, value := range values {
			parent := c.nonterminal(item{name: left.name, value: value}.symbolName())
			c.g.Symbols[parent].Form = Form(max(0, slices.Index(formNames, value)))
			if err := c.binarize(parent, bind(right, left.value, value), production); err != nil {
				return err
			}
		}
	}
	return nil
}

func withOptional(items []item) [][]item {
	if len(items) == 0 {
		return [][]item{nil}
	}
	var all [][]item
	for _, rest := range withOptional(items[1:]) {
		all = append(all, append([]item{items[0]}, rest...))
		if items[0].optional {
			all = append(all, rest)
		}
	}
	return all
}

// bindFree gives each variable but kept each of its values.
func (c *compiler) bindFree(items []item, kept string) [][]item {
	for _, it := range items {
		if values := c.variables[it.value]; values != nil && it.value != kept {
			var all [][]item
			for _, value := range values {
				all = append(all, c.bindFree(bind(items, it.value, value), kept)...)
			}
			return all
		}
	}
	return [][]item{items}
}

func bind(items []item, variable, value string) []item {
	bound := slices.Clone(items)
	for i := range bound {
		if bound[i].value == variable {
			bound[i].value = value
		}
	}
	return bound
}
