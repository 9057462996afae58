package nlu

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"

	"github.com/denote-db/denote/internal/words"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/morph"
	"github.com/denote-db/denote/nlu/internal/datalog"
	"github.com/denote-db/denote/nlu/internal/lattice"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/rank"
)

// A follow-up about relations is made into a whole question, which the grammar then parses. A fragment ("and
// Nevada?") takes the place of like words in the question before. A reference ("their capitals") becomes a noun
// ("the states' capitals"), and that noun's node in the meaning gets the description of the things referred to.

// maxReplaced is the most content phrases that one fragment replaces.
const maxReplaced = 3

// turn is a question as it was understood in its conversation.
type turn struct {
	understanding
	order         []int
	probabilities []float64
	audit         rank.Audit
	best          *reading        // nil if there is no reading
	phrases       []contentPhrase // of best
	referent      *referent       // what the tokens refer to, if anything
	follows       bool
	// ceiling bounds the confidence: by that of the turn it follows, and by doubt about how it does.
	ceiling float64
}

// referent is things spoken of before, and where they belong in a meaning.
type referent struct {
	things  *meaning.Meaning
	leading bool // in the first node of their sort, and not the last
}

// newTurn parses a whole question.
func (m *Model) newTurn(ctx context.Context, tokens []words.Token, r *referent, o AskOptions) *turn {
	t := &turn{understanding: m.understand(ctx, tokens, o), referent: r, ceiling: 1}
	if r != nil {
		t.readings = m.narrowed(ctx, t.readings, r)
	}
	if len(t.readings) > 0 {
		t.order, t.probabilities, t.audit = t.decide(m.reranker)
		t.best = &t.readings[t.order[0]]
		t.phrases = m.contentPhrases(t.best.Derivation)
	}
	return t
}

func (t *turn) usesAllWords() bool {
	return t.best != nil && len(t.audit.Unknown)+len(t.audit.Ignored) == 0
}

// confidence is that of the best reading, before its answer is looked into.
func (m *Model) confidence(t *turn) float64 {
	confidence := min(m.calibration.Confidence(t.audit.Evidence), t.ceiling)
	// Training questions are all about the domain, so calibration cannot learn how often a strange word is not.
	if !t.usesAllWords() {
		confidence = min(confidence, doubtfulConfidence)
	}
	return confidence
}

// lastTurn understands the last of some questions, each of which may follow on from the one before.
func (m *Model) lastTurn(ctx context.Context, questions []string, o AskOptions) *turn {
	last := len(questions) - 1
	tokens := lattice.Tokenize(questions[last])
	alone := m.newTurn(ctx, tokens, nil, o)
	r, refers := m.findReference(alone)
	fragment := withoutCues(tokens)
	isShort := len(alone.phrases) < 2
	isCued := len(fragment) < len(tokens) || isShort && len(tokens) > 0 && slices.Contains(prepositions, tokens[0].Text)
	isFragment := isCued && !slices.Contains(sentenceStarts, fragment[0].Text)
	isBareName := len(tokens) > 0 && roles(alone.phrases) == string(nameRole) && !slices.Contains(sentenceStarts, tokens[0].Text)
	if !refers && !isFragment && !isBareName || m.corrected(alone.lattice) != nil {
		return alone
	}
	if last > 0 {
		if previous := m.lastTurn(ctx, questions[:last], o); previous.best != nil {
			var t *turn
			if isFragment || isBareName {
				t = m.substitute(ctx, previous, fragment, o)
			}
			if t == nil && refers {
				t = m.resolve(ctx, previous, tokens, r, o)
			}
			if t != nil {
				t.follows, t.ceiling = true, min(t.ceiling, m.confidence(previous))
				return t
			}
		}
	}
	if refers || isFragment && (isShort || !strings.Contains(roles(alone.phrases), string(nameRole))) {
		alone.ceiling = strangerConfidence
	}
	return alone
}

// substitute returns the previous question with a fragment in the place of like words, or else added to it.
func (m *Model) substitute(ctx context.Context, previous *turn, fragment []words.Token, o AskOptions) *turn {
	old, core := previous.lattice.Tokens, fragment
	for len(core) > 1 && (slices.Contains(articles, core[0].Text) || slices.Contains(prepositions[:3], core[0].Text)) {
		core = core[1:]
	}
	if last := len(core) - 1; last > 0 && core[last].Text == "one" {
		core = core[:last]
	}
	var candidates []*turn
	try := func(fits func(*turn) bool, parts ...[]words.Token) {
		if tokens := slices.Concat(parts...); len(tokens) <= MaxWords {
			if t := m.newTurn(ctx, tokens, previous.referent, o); t.usesAllWords() && fits(t) {
				candidates = append(candidates, t)
			}
		}
	}
	isParallel := func(t *turn) bool {
		return roles(t.phrases) == roles(previous.phrases) && links(t.best.Meaning) == links(previous.best.Meaning)
	}
	for i, first := range previous.phrases {
		for _, last := range previous.phrases[i:min(i+min(maxReplaced, len(core)+1), len(previous.phrases))] {
			try(isParallel, old[:first.start], core, old[last.end:])
		}
	}
	isNarrower := func(t *turn) bool { return len(t.phrases) > len(previous.phrases) }
	if len(candidates) == 0 && slices.Contains(prepositions, fragment[0].Text) {
		try(isNarrower, old, fragment)
	} else if len(candidates) == 0 && !strings.Contains(roles(previous.phrases), string(nameRole)) {
		try(func(t *turn) bool { return roles(t.phrases) == roles(previous.phrases)+string(nameRole) }, old, words.Tokenize("in"), fragment)
	}
	return likeliest(candidates)
}

func links(m *meaning.Meaning) (n int) {
	m.Walk(func(_ *meaning.Meaning, atom *meaning.Atom) { n += one(atom.Kind >= meaning.Edge) })
	return n
}

// likeliest returns the most probable of some turns, or nil. Its confidence is at most its share of their probability.
func likeliest(turns []*turn) *turn {
	if len(turns) == 0 {
		return nil
	}
	best := slices.MaxFunc(turns, func(a, b *turn) int { return cmp.Compare(a.best.Log, b.best.Log) })
	total := 1.0
	for _, t := range turns {
		if !kb.SameForm(t.best.form, best.best.form) {
			total += math.Exp(t.best.Log - best.best.Log)
		}
	}
	best.ceiling = 1 / total
	return best
}

// resolve returns a question with its reference taken for the first things of the previous turn that make sense of it.
func (m *Model) resolve(ctx context.Context, previous *turn, tokens []words.Token, r reference, o AskOptions) *turn {
	var fallback *turn
	for _, things := range m.antecedents(previous.best, r.plural || r.chooses) {
		class := m.schema.Sorts[things.Shape.Sort].Class
		noun := strings.ReplaceAll(m.schema.Symbols[class].Name, "_", " ")
		if plurals := m.world.Morphology.Inflect(noun, morph.Noun, morph.Plural); r.hasNoun {
			noun = ""
		} else if r.plural && len(plurals) > 0 {
			noun = plurals[0]
		}
		if r.after != words.Possessive {
			noun += " "
		}
		whole := withoutCues(slices.Concat(tokens[:r.start], words.Tokenize(r.before+" "+noun+r.after), tokens[r.end:]))
		switch t := m.newTurn(ctx, whole, &referent{things, r.leading}, o); {
		case t.best == nil:
		case t.usesAllWords() && t.best.outcome != rank.Empty:
			return t
		case fallback == nil || t.usesAllWords() && !fallback.usesAllWords():
			fallback = t
		}
	}
	return fallback
}

// antecedents returns the things that a reading speaks of: those that it asks for or about, and those that it names.
// A word in the singular cannot mean several.
func (m *Model) antecedents(r *reading, plural bool) (all []*meaning.Meaning) {
	isThing := func(node *meaning.Meaning) bool { return m.schema.Sorts[node.Shape.Sort].Class != 0 }
	topic := r.Meaning
	for topic != nil && !isThing(topic) && len(topic.Atoms) > 0 {
		topic = topic.Atoms[len(topic.Atoms)-1].Child
	}
	r.Meaning.Walk(func(node *meaning.Meaning, atom *meaning.Atom) {
		if atom.Kind == meaning.Const && isThing(node) && !plural {
			all = append(all, meaning.OfConstant(node.Shape.Sort, atom.Const))
		}
	})
	switch {
	case topic == nil || !isThing(topic) || r.Meaning.Shape.Op == meaning.Whether:
		return all
	case !plural && (r.outcome == rank.Several || r.Meaning.Shape.Op == meaning.Count):
		return append(all, topic)
	}
	return append([]*meaning.Meaning{topic}, all...)
}

// narrowed returns the readings that have a place for a referent, with it in that place.
func (m *Model) narrowed(ctx context.Context, readings []reading, to *referent) (kept []reading) {
	for _, r := range readings {
		if r.Meaning = to.within(r.Meaning); r.Meaning == nil {
			continue
		}
		var err error
		if r.form, err = datalog.Write(m.schema, r.Meaning); err != nil {
			continue
		}
		r.Log -= r.outcome.Prior()
		r.answer, r.outcome = m.run(ctx, r.form)
		r.Log += r.outcome.Prior()
		kept = append(kept, r)
	}
	return kept
}

// within returns a meaning with the referent's description added to one node, or nil if none can take it.
func (r *referent) within(whole *meaning.Meaning) *meaning.Meaning {
	var place *meaning.Meaning
	whole.Walk(func(node *meaning.Meaning, atom *meaning.Atom) {
		fits := atom.Kind == meaning.Property && node.Shape.Sort == r.things.Shape.Sort && !node.Shape.Has(meaning.Named)
		if fits && (place == nil || !r.leading) {
			place = node
		}
	})
	if place == nil {
		return nil
	}
	return replaceNode(whole, place, conjoin(r.things, place))
}

// conjoin returns the things that fit a further description, or nil. It does not narrow the scope of their ranking.
func conjoin(things, further *meaning.Meaning) *meaning.Meaning {
	atoms := slices.DeleteFunc(slices.Clone(further.Atoms), func(a meaning.Atom) bool { return slices.Contains(things.Atoms, a) })
	if len(atoms) == 0 {
		return things
	}
	further, join := meaning.New(further.Shape.Sort, atoms...), meaning.Conjunction
	if things.Shape.Rank != meaning.None && (len(atoms) > 1 || atoms[0].Kind != meaning.Property || things.Shape.Has(meaning.Limited)) {
		join = meaning.Predication
	}
	if _, ok := join.JoinShapes(further.Shape, things.Shape); !ok {
		return nil
	}
	return join.Join(things, further)
}

// replaceNode returns a tree with one node replaced, or nil if the replacement is.
func replaceNode(tree, old, replacement *meaning.Meaning) *meaning.Meaning {
	if tree == nil || replacement == nil {
		return nil
	}
	if tree == old {
		return replacement
	}
	atoms := slices.Clone(tree.Atoms)
	for i, a := range atoms {
		atoms[i].Child, atoms[i].Other = replaceNode(a.Child, old, replacement), replaceNode(a.Other, old, replacement)
	}
	return meaning.New(tree.Shape.Sort, atoms...)
}

// nextConversation returns the questions from which the next turn can rebuild this one. A follow-up that the grammar
// can word exactly is kept as that one whole question.
func (m *Model) nextConversation(ctx context.Context, t *turn, questions []string) []string {
	if !t.follows {
		return questions[len(questions)-1:]
	}
	isFull := len(questions) > maxTurns
	if m.confidence(t) >= sureConfidence || isFull {
		for _, sentence := range m.say(ctx, t.best.Meaning, 1) {
			if again := m.newTurn(ctx, lattice.Tokenize(sentence), nil, AskOptions{}); again.best != nil && kb.SameForm(again.best.form, t.best.form) {
				return []string{sentence}
			}
		}
	}
	if isFull {
		return nil
	}
	return questions
}

// sayWhole words a meaning of a turn. The grammar has no sentence for a condition on things already ranked, so that
// takes two: one for the things, and one for what is asked of them.
func (m *Model) sayWhole(ctx context.Context, meant *meaning.Meaning, t *turn) string {
	if t.referent != nil && meant.Plain().Hash != meant.Hash {
		things, asked := m.say(ctx, t.referent.things.Plain(), 1), m.newTurn(ctx, t.lattice.Tokens, nil, AskOptions{})
		if len(things) > 0 && asked.best != nil {
			return things[0] + " Among those: " + m.sayWhole(ctx, asked.best.Meaning, asked)
		}
	}
	if sentences := m.say(ctx, meant, 1); len(sentences) > 0 {
		return sentences[0]
	}
	return ""
}
