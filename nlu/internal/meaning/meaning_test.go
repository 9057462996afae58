package meaning_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/datalog"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/nlutest"
)

// Meanings grow at random by the functions' inverses. At each step the function must give back the children, and the
// shape that the parser computes from the children's must be that of the meaning.
func TestFunctionsInvertEachOther(t *testing.T) {
	toy := nlutest.NewToy(t, nlutest.Figure1, 1)
	leaves, _ := toy.Named("york")
	leaves = append(leaves, meaning.OfConstant(meaning.NumberSort, meaning.NewConstant(kb.Number(3))))
	for kind := range meaning.NothingLeaf + 1 {
		leaves = append(leaves, kind.Meanings(toy.Schema)...)
	}
	joined := map[meaning.Binary]bool{}
	rapid.Check(t, func(t *rapid.T) {
		pool := slices.Clone(leaves)
		for range 20 {
			a, f := rapid.SampledFrom(pool).Draw(t, "child"), meaning.Unary(rapid.IntRange(0, int(meaning.Asserted)).Draw(t, "unary"))
			for _, parent := range f.Parents(toy.Schema, a.Shape) {
				m := parent.Build(a)
				if child := f.Apply(toy.Schema, m); m.Shape != parent.Shape || child == nil || child.Hash != a.Hash {
					t.Fatalf("%s does not undo %s", meaning.UnaryNames[f], datalog.Describe(toy.Schema, m))
				}
				pool = append(pool, m)
			}
			for binary := range meaning.Limit + 1 {
				partners := slices.DeleteFunc(slices.Clone(pool), func(b *meaning.Meaning) bool {
					_, ok := binary.JoinShapes(a.Shape, b.Shape)
					return !ok || len(a.Atoms)+len(b.Atoms) > 6
				})
				if len(partners) == 0 {
					continue
				}
				b := rapid.SampledFrom(partners).Draw(t, "partner")
				shape, _ := binary.JoinShapes(a.Shape, b.Shape)
				m := binary.Join(a, b)
				isPair := func(pair [2]*meaning.Meaning) bool { return pair[0].Hash == a.Hash && pair[1].Hash == b.Hash }
				if m.Shape != shape || !slices.ContainsFunc(binary.Split(m), isPair) {
					t.Fatalf("%v does not undo %s", meaning.BinaryNames[binary], datalog.Describe(toy.Schema, m))
				}
				if joined[binary] = true; binary != meaning.Predication {
					pool = append(pool, m)
				}
			}
		}
	})
	if len(joined) != int(meaning.Limit)+1 {
		t.Errorf("only these joins were tried: %v", joined)
	}
}

func TestOrderAndVariableNamesDoNotMatter(t *testing.T) {
	toy := nlutest.NewToy(t, nlutest.Figure1, 1)
	m := toy.Meaning("state(A),borders(A,B),const(B,pa),coastal(A)")
	if m.Hash != toy.Meaning("const(X,pa),coastal(A),borders(A,X),state(A)").Hash {
		t.Error("equal meanings have different hashes")
	}
	if m.Hash == toy.Meaning("state(A),borders(B,A),const(B,pa),coastal(A)").Hash {
		t.Error("the direction of an edge was lost")
	}
}
