package nlu

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/denote-db/denote/internal/words"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/lattice"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/model"
	"github.com/denote-db/denote/nlu/internal/rank"
)

// A follow-up about relations is made into a whole question, which the grammar then parses. A fragment ("and
// Nevada?") takes the place of like words in the question before. A reference ("their capitals") becomes a noun
// ("the states' capitals"), and that noun's node in the meaning gets the description of the things referred to.

const (
	// maxReplaced is the most content phrases that one fragment replaces.
	maxReplaced = 3
	// maxLayoutStarts is at how many places a question is tried as a shorter one with a layout.
	maxLayoutStarts = 3
)

// turn is a question as it was understood in its conversation.
type turn struct {
	understanding
	order         []int
	probabilities []float64
	audit         rank.Audit
	best          *reading        // nil if there is no reading
	phrases       []contentPhrase // of best
	referent      *referent       // what the tokens refer to, if anything
	arranged      *arrangement    // if best has a layout
	follows       bool
	// ceiling bounds the confidence: by that of the turn it follows, and by doubt about how it does.
	ceiling float64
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
	own := m.calibration.Confidence(t.audit.Evidence)
	confidence := min(own, t.ceiling)
	// Training questions are all about the domain, so calibration cannot learn how often a strange word is not.
	if !t.usesAllWords() {
		confidence = min(confidence, doubtfulConfidence)
	}
	// Nor are a user's questions as like the examples as those are like each other.
	if own < m.header.Threshold && !m.hasNewProperty(t.best.Meaning) {
		confidence = min(confidence, nearlySure)
	}
	return confidence
}

// hasNewProperty reports whether a meaning has a property that no example has. Any use of one that was just taught
// looks unusual, so the threshold of the examples would keep it unsure for ever.
func (m *Model) hasNewProperty(meant *meaning.Meaning) bool {
	return slices.ContainsFunc(model.PriorDraws(m.schema, meant), func(d model.Draw) bool {
		return len(m.schema.Named(d.Value)) > 0 && len(m.scores.Samples[0].Franchises[d.HDP].Seating(d.Value)) == 0
	})
}

// lastTurn understands the last of some questions, each of which may follow on from the one before.
func (m *Model) lastTurn(ctx context.Context, questions []string, o AskOptions) *turn {
	last := len(questions) - 1
	previous := sync.OnceValue(func() *turn {
		if last == 0 {
			return nil
		}
		if t := m.asTaught(ctx, m.lastTurn(ctx, questions[:last], o), o); t.best != nil && t.ceiling > strangerConfidence {
			return t
		}
		return nil
	})
	tokens := lattice.Tokenize(questions[last])
	alone := m.newTurn(ctx, tokens, nil, o)
	if m.corrected(alone.lattice) != nil {
		return alone
	}
	if end := len(tokens) - 1; alone.usesAllWords() && tokens[end].Text == "each" { // of the things before, which no reading has
		alone.audit.Ignored = []int{end}
	}
	if _, ok := (layout{}).with(withoutCues(tokens)); ok {
		if t := m.rearrange(ctx, previous(), withoutCues(tokens), o); t != nil {
			return m.following(t, previous())
		}
		alone.ceiling = strangerConfidence
		return alone
	}
	if t := m.withLayout(ctx, previous, tokens, o); t != nil {
		return t
	}
	return m.inContext(ctx, previous, alone, o)
}

// asTaught returns a turn as a correction has it, if one does.
func (m *Model) asTaught(ctx context.Context, t *turn, o AskOptions) *turn {
	if taught := m.corrected(t.lattice); taught != nil && t.referent == nil {
		for _, sentence := range m.say(ctx, taught.Plain(), 1) {
			return m.newTurn(ctx, lattice.Tokenize(sentence), nil, o)
		}
	}
	return t
}

func (m *Model) following(t, previous *turn) *turn {
	follower := *t
	follower.follows, follower.ceiling = true, min(t.ceiling, m.confidence(previous))
	return &follower
}

// unarranged returns a turn's question and its layout apart.
func (t *turn) unarranged() (*turn, layout) {
	if t.arranged == nil {
		return t, layout{}
	}
	return t.arranged.base, t.arranged.asked
}

// rearrange returns the previous turn with its layout changed by some tokens, or nil.
func (m *Model) rearrange(ctx context.Context, previous *turn, tokens []words.Token, o AskOptions) *turn {
	if previous == nil {
		return nil
	}
	base, old := previous.unarranged()
	l, _ := old.with(tokens)
	s, _ := m.subjectOf(base.best.Meaning)
	switch isOnlyACut := l.top > 0 && l.order+l.by+l.direction+l.group == "" && len(l.columns) == 0; {
	case isOnlyACut && base.best.Meaning.Shape.Has(meaning.Limited):
		return m.substitute(ctx, base, tokens[len(tokens)-1:], o)
	case l.namesOnly && (s.attribute != nil || s.figure != meaning.NoOperator) && l.top == 0:
		return m.resolve(ctx, previous, words.Tokenize("list"), reference{start: 1, end: 1, before: "the", plural: true}, o)
	}
	return m.arrange(ctx, base, l, o)
}

// withLayout returns a question that ends in a layout, or asks all about something; or else nil.
func (m *Model) withLayout(ctx context.Context, previous func() *turn, tokens []words.Token, o AskOptions) *turn {
	arrange := func(question []words.Token, l layout) *turn {
		head := m.inContext(ctx, previous, m.newTurn(ctx, question, nil, o), o)
		base, _ := m.asTaught(ctx, head, o).unarranged()
		if !base.usesAllWords() {
			return nil
		}
		// "The average population by state" is one figure, and "the largest state by area" one ranking.
		s, ok := m.subjectOf(base.best.Meaning)
		if !ok || l.by != "" && (isRanked(base.best.Meaning) || s.figure > meaning.Count || nameIn(s.things) != nil) || l.everything && s.things != base.best.Meaning {
			return nil
		}
		t := m.arrange(ctx, base, l, o)
		if t != nil && head.follows {
			return m.following(t, head)
		}
		return t
	}
	if cue := aboutCue.FindString(strings.Join(texts(tokens), " ")); cue != "" {
		return arrange(slices.Concat(words.Tokenize("tell me about"), tokens[strings.Count(cue, " "):]), layout{everything: true})
	}
	starts := layoutStarts(tokens)
	for _, start := range starts[:min(len(starts), maxLayoutStarts)] {
		if l, ok := (layout{}).with(tokens[start:]); ok && start > 0 {
			if t := arrange(tokens[:start], l); t != nil {
				return t
			}
		}
	}
	return nil
}

// inContext returns a question as it follows on from the previous turn, if it does.
func (m *Model) inContext(ctx context.Context, previous func() *turn, alone *turn, o AskOptions) *turn {
	tokens := alone.lattice.Tokens
	r, refers := m.findReference(alone)
	fragment := withoutCues(tokens)
	isShort := len(alone.phrases) < 2
	isCued := len(fragment) < len(tokens) || isShort && len(tokens) > 0 && slices.Contains(prepositions, tokens[0].Text)
	isFragment := isCued && !slices.Contains(sentenceStarts, fragment[0].Text)
	isBareName := len(tokens) > 0 && roles(alone.phrases) == string(nameRole) && !slices.Contains(sentenceStarts, tokens[0].Text)
	whole, gap, isElliptical := m.findEllipsis(alone)
	if (refers || isFragment || isBareName || isElliptical) && previous() != nil {
		var t *turn
		if base, l := previous().unarranged(); (isFragment || isBareName) && r.after != words.Possessive {
			if t = m.substitute(ctx, base, fragment, o); previous().arranged != nil {
				t = cmp.Or(m.arrange(ctx, t, l, o), t)
			}
		}
		if t == nil && refers {
			t = m.resolve(ctx, previous(), tokens, r, o)
		} else if last := previous().best; t == nil && isElliptical && (last.outcome != rank.Single || last.Meaning.Shape.Op == meaning.Count) {
			if t = m.resolve(ctx, previous(), whole, gap, o); t != nil && !t.usesAllWords() {
				t = nil
			}
		}
		if t != nil {
			return m.following(t, previous())
		}
	}
	others := strings.ReplaceAll(roles(alone.phrases), string(nameRole), "")
	if refers || isFragment && (isShort || others == "" || others == roles(alone.phrases)) {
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
		if tokens := slices.Concat(parts...); len(tokens) <= MaxWords && ctx.Err() == nil {
			if t := m.newTurn(ctx, tokens, previous.referent, o); t.usesAllWords() && fits(t) {
				candidates = append(candidates, t)
			}
		}
	}
	isParallel := func(t *turn) bool {
		return roles(t.phrases) == roles(previous.phrases) && links(t.best.Meaning) == links(previous.best.Meaning)
	}
	if slices.ContainsFunc(texts(core), func(word string) bool { return word == "and" || word == "or" }) {
		isParallel = func(t *turn) bool { return oneName(roles(t.phrases)) == oneName(roles(previous.phrases)) }
	}
	if len(fragment) > 1 && slices.Contains(exclusions, fragment[0].Text) {
		// Only one of the things asked for can be left out of them; "without lakes" describes them.
		if try(func(t *turn) bool { return excludesAName(t.best.Meaning) }, old, words.Tokenize("except"), fragment[1:]); len(candidates) > 0 {
			return candidates[0]
		}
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

func excludesAName(m *meaning.Meaning) (excludes bool) {
	m.Walk(func(_ *meaning.Meaning, atom *meaning.Atom) {
		excludes = excludes || atom.Kind == meaning.Not && nameIn(atom.Child) != nil
	})
	return excludes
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

// nextConversation returns the questions from which the next turn can rebuild this one. A follow-up that the grammar
// can word exactly is kept as that one whole question.
func (m *Model) nextConversation(ctx context.Context, t *turn, questions []string) []string {
	if !t.follows {
		return questions[len(questions)-1:]
	}
	isFull := len(questions) > maxTurns
	if m.confidence(t) >= sureConfidence || isFull {
		if sentence := m.sayWhole(ctx, t.best.Meaning, t); len(lattice.Tokenize(sentence)) <= MaxWords {
			if again := m.lastTurn(ctx, []string{sentence}, AskOptions{}); again.best != nil && kb.SameForm(again.best.form, t.best.form) {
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
	if t.arranged != nil {
		return m.sayArranged(t.arranged, m.sayWhole(ctx, meant, t.arranged.base))
	}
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
