package grammar

import (
	"errors"
	"fmt"
	"slices"

	"github.com/denote-db/denote/nlu/internal/meaning"
)

// compiler binarizes productions. Productions that have an inner piece in common share its symbol.
type compiler struct {
	*parser
	symbols map[string]Symbol
	pieces  map[Rule]Symbol
}

func newCompiler(p *parser) *compiler {
	return &compiler{parser: p, symbols: map[string]Symbol{}, pieces: map[Rule]Symbol{}}
}

func (c *compiler) symbol(info SymbolInfo) Symbol {
	if _, ok := c.symbols[info.Name]; !ok {
		c.symbols[info.Name], c.g.Symbols = Symbol(len(c.g.Symbols)), append(c.g.Symbols, info)
	}
	return c.symbols[info.Name]
}

func (c *compiler) nonterminal(name string) Symbol { return c.symbol(SymbolInfo{Name: name}) }

// close returns the symbol that an inner piece derives. A bare phrase is its own.
func (c *compiler) close(piece Rule) Symbol {
	if piece.Step == UnaryStep && piece.Unary == meaning.Identity {
		return piece.Left
	}
	if _, ok := c.pieces[piece]; !ok {
		c.pieces[piece] = c.nonterminal(fmt.Sprint("#", len(c.pieces)))
		rule := piece
		rule.Parent = c.pieces[piece]
		c.g.Rules = append(c.g.Rules, rule)
	}
	return c.pieces[piece]
}

// child is an item of a production, compiled.
type child struct {
	piece Rule   // of a phrase or a leaf word
	role  string // its half of a Binary, if any
	word  Symbol // of any other word; else NoSymbol
}

func (c *compiler) child(it item) (child, error) {
	out := child{word: NoSymbol}
	functions := it.functions
	if c.phrases[it.name] != nil {
		out.piece = Rule{Left: c.nonterminal(it.symbolName()), Right: NoSymbol, Step: UnaryStep}
	} else {
		class := c.classes[it.name]
		if it.name[0] == '"' {
			class = c.literal(it.name)
		}
		form := slices.Index(formNames, it.value)
		if class == nil || form < 0 {
			return out, fmt.Errorf("%s is no declared phrase, nor a declared class in a known form", it.symbolName())
		}
		info := SymbolInfo{Name: it.symbolName(), Class: class, Form: Form(form)}
		if len(functions) > 0 && slices.Contains(turnNames, functions[0]) {
			info.Turn, info.Name = Turn(slices.Index(turnNames, functions[0])), info.Name+":"+functions[0]
			functions = functions[1:]
		}
		if len(functions) == 0 {
			return child{word: c.symbol(info)}, nil
		}
		leaf := slices.Index(meaning.LeafNames, functions[0])
		if leaf < 0 {
			return out, fmt.Errorf("%s is not a function of a word", functions[0])
		}
		out.piece, functions = Rule{Left: c.symbol(info), Right: NoSymbol, Step: LeafStep, Leaf: meaning.Leaf(leaf)}, functions[1:]
	}
	for i, name := range functions {
		unary := slices.Index(meaning.UnaryNames, name)
		switch {
		case unary >= 0:
			out.piece = Rule{Left: c.close(out.piece), Right: NoSymbol, Step: UnaryStep, Unary: meaning.Unary(unary)}
		case i == len(functions)-1 && slices.ContainsFunc(meaning.BinaryNames, func(pair [2]string) bool { return slices.Contains(pair[:], name) }):
			out.role = name
		default:
			return out, fmt.Errorf("unknown or misplaced function %s", name)
		}
	}
	return out, nil
}

// binarize joins the production's phrases, then attaches the words on their right, then those on their left.
func (c *compiler) binarize(parent Symbol, items []item, production *Production) error {
	children := make([]child, len(items))
	var phrases []int
	for i, it := range items {
		var err error
		if children[i], err = c.child(it); err != nil {
			return err
		}
		if children[i].word == NoSymbol {
			phrases = append(phrases, i)
		}
	}
	if len(phrases) == 0 || len(phrases) > 2 || len(phrases) == 1 && children[phrases[0]].role != "" {
		return errors.New("a production needs one item with the whole meaning, or two that share it")
	}
	first, last := phrases[0], phrases[len(phrases)-1]
	piece := children[first].piece
	if first != last {
		var err error
		if piece, err = c.join(children[first : last+1]); err != nil {
			return err
		}
	}
	for _, word := range children[last+1:] {
		piece = Rule{Left: c.close(piece), Right: word.word, Step: WordRightStep}
	}
	piece = c.attachLeft(children[:first], piece)
	piece.Parent, piece.Production = parent, production
	c.g.Rules = append(c.g.Rules, piece)
	return nil
}

func (c *compiler) attachLeft(words []child, piece Rule) Rule {
	for _, word := range slices.Backward(words) {
		piece = Rule{Left: word.word, Right: c.close(piece), Step: WordLeftStep}
	}
	return piece
}

// join joins the first and last of children. Words between them attach to the last, and see its meaning.
func (c *compiler) join(children []child) (Rule, error) {
	left, right := children[0], children[len(children)-1]
	for binary, pair := range meaning.BinaryNames {
		if swapped := pair == [2]string{right.role, left.role}; swapped || pair == [2]string{left.role, right.role} {
			return Rule{
				Left: c.close(left.piece), Right: c.close(c.attachLeft(children[1:len(children)-1], right.piece)),
				Step: JoinStep, Binary: meaning.Binary(binary), Swapped: swapped,
			}, nil
		}
	}
	return Rule{}, fmt.Errorf("%q and %q are not a pair of functions", left.role, right.role)
}

// finish normalises the base distributions, orders the symbols and indexes the rules.
func (c *compiler) finish() error {
	g := c.g
	if len(g.Phrases) == 0 {
		return errors.New("the grammar has no phrase")
	}
	for _, phrase := range g.Phrases {
		total := 0.0
		for _, production := range phrase.Productions {
			total += production.Base
		}
		for _, production := range phrase.Productions {
			production.Base /= total
		}
	}
	start := c.nonterminal(g.Phrases[0].Name)
	renumbered, err := c.order()
	if err != nil {
		return err
	}
	g.Start = renumbered[start]
	n := len(g.Symbols)
	g.Pairs, g.Unary, g.ByParent = make([][]Pair, n), make([][]*Rule, n), make([][]*Rule, n)
	for i := range g.Rules {
		r := &g.Rules[i]
		r.Index, r.Parent, r.Left = i, renumbered[r.Parent], renumbered[r.Left]
		g.ByParent[r.Parent] = append(g.ByParent[r.Parent], r)
		if r.Right == NoSymbol {
			g.Unary[r.Left] = append(g.Unary[r.Left], r)
		} else {
			r.Right = renumbered[r.Right]
			g.Symbols[r.Right].IsRight = true
			g.Pairs[r.Left] = append(g.Pairs[r.Left], Pair{r.Right, r.Parent, int32(i)})
		}
	}
	for s, info := range g.Symbols[:g.Terminals] {
		info.Class.Terminals = append(info.Class.Terminals, Symbol(s))
	}
	for s := g.Terminals; s < n; s++ {
		if len(g.ByParent[s]) == 0 {
			return fmt.Errorf("%s has no production", g.Symbols[s].Name)
		}
	}
	return nil
}

// order sorts the symbols, terminals first and the child of a unary rule before its parent, and returns each old
// symbol's new number.
func (c *compiler) order() ([]Symbol, error) {
	const unvisited, visiting = -1, -2
	old := c.g.Symbols
	c.g.Symbols = nil
	renumbered := slices.Repeat([]Symbol{unvisited}, len(old))
	children := make([][]Symbol, len(old))
	for _, r := range c.g.Rules {
		if r.Right == NoSymbol {
			children[r.Parent] = append(children[r.Parent], r.Left)
		}
	}
	var visit func(s Symbol) error
	visit = func(s Symbol) error {
		if renumbered[s] == visiting {
			return fmt.Errorf("%s can derive itself without a word", old[s].Name)
		}
		if renumbered[s] == unvisited {
			renumbered[s] = visiting
			for _, child := range children[s] {
				if err := visit(child); err != nil {
					return err
				}
			}
			renumbered[s], c.g.Symbols = Symbol(len(c.g.Symbols)), append(c.g.Symbols, old[s])
		}
		return nil
	}
	for _, terminals := range []bool{true, false} {
		c.g.Terminals = len(c.g.Symbols)
		for s := range old {
			if (old[s].Class != nil) == terminals {
				if err := visit(Symbol(s)); err != nil {
					return nil, err
				}
			}
		}
	}
	return renumbered, nil
}
