package domain

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/catalog"
	"github.com/denote-db/denote/daemon/internal/errkind"
	"github.com/denote-db/denote/daemon/internal/statement"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu"
)

// lessonKinds gives the kind of statement that each kind of lesson makes.
var lessonKinds = map[client.LessonKind]catalog.Kind{
	client.Word: catalog.Word, client.Synonym: catalog.Word, client.Example: catalog.Example,
	client.Answer: catalog.Example, client.Fact: catalog.Fact, client.Rule: catalog.Rule,
}

// teachingOrder lets a word mean what a fact of the same change brings, and a synonym copy that word.
var teachingOrder = [][]client.LessonKind{{client.Fact, client.Rule}, {client.Word}, {client.Synonym, client.Example}, {client.Answer}}

// Teach adds lessons to the revision.
func (r *Revision) Teach(ctx context.Context, lessons []client.Lesson) error {
	if err := checkLessons(lessons); err != nil {
		return err
	}
	r.trusted = slices.ContainsFunc(lessons, func(l client.Lesson) bool { return l.New })
	for _, kinds := range teachingOrder {
		for _, lesson := range lessons {
			if !slices.Contains(kinds, lesson.Kind) {
				continue
			}
			statements, err := r.statements(ctx, lesson)
			for i := 0; err == nil && i < len(statements); i++ {
				err = r.teach(statements[i])
			}
			if err != nil {
				return Classify(err)
			}
		}
		if err := r.applyPending(ctx); err != nil {
			return err
		}
	}
	return nil
}

// Forget takes lessons out of the revision. The domain must hold each.
func (r *Revision) Forget(ctx context.Context, lessons []client.Lesson) error {
	if err := checkLessons(lessons); err != nil {
		return err
	}
	for _, lesson := range lessons {
		erased, err := r.forgetLesson(ctx, lesson)
		if err != nil {
			return Classify(err)
		}
		if !erased {
			return r.notHeld(ctx, lesson)
		}
	}
	return nil
}

func checkLessons(lessons []client.Lesson) error {
	if len(lessons) == 0 {
		return errkind.Invalid("there is no lesson in the request")
	}
	for _, l := range lessons {
		switch kind, ok := lessonKinds[l.Kind]; {
		case !ok:
			return errkind.Invalid("unknown kind of lesson %q: use word, synonym, example, answer, fact or rule", l.Kind)
		case strings.TrimSpace(l.Text) == "":
			return errkind.Invalid("the %s is empty", l.Kind)
		case (kind == catalog.Fact || kind == catalog.Rule) && l.Meaning != "":
			return errkind.Invalid("a %s takes no meaning", l.Kind)
		case (kind == catalog.Word || kind == catalog.Example) && len(l.Text) > maxQuestionBytes:
			return errkind.New(client.ErrLimit, "the %s has %d bytes, and the limit is %d", l.Kind, len(l.Text), maxQuestionBytes)
		}
	}
	return nil
}

// statements returns what a lesson teaches.
func (r *Revision) statements(ctx context.Context, l client.Lesson) ([]catalog.Statement, error) {
	switch l.Kind {
	case client.Synonym:
		return ofWords(r.snapshot.Model.Synonym(l.Text, l.Meaning))
	case client.Word:
		meaning, err := parse("meaning", l.Meaning)
		if err != nil {
			return nil, err
		}
		return ofWords(r.snapshot.Model.Define(l.Text, meaning, l.POS, l.Inverse))
	case client.Example:
		form, err := parse("form", l.Meaning)
		if err != nil {
			return nil, err
		}
		return ofTerm(catalog.Example, nlu.Example{Question: strings.TrimSpace(l.Text), Form: form}.Term())
	case client.Answer:
		return r.solve(ctx, strings.TrimSpace(l.Text), strings.FieldsFunc(l.Meaning, func(c rune) bool { return c == '\n' }))
	}
	term, err := parse(string(l.Kind), l.Text)
	if err != nil {
		return nil, err
	}
	return ofTerm(lessonKinds[l.Kind], term)
}

// solve returns the example that gives a question the reading with an answer.
func (r *Revision) solve(ctx context.Context, question string, values []string) ([]catalog.Statement, error) {
	if len(values) == 0 {
		return nil, errkind.Invalid("the answer has no value")
	}
	reading, err := r.snapshot.solve(ctx, question, values)
	if err != nil {
		return nil, err
	}
	r.understood = append(r.understood, reading.English)
	return ofTerm(catalog.Example, nlu.Example{Question: question, Form: reading.Form}.Term())
}

func ofTerm(kind catalog.Kind, term kb.Term) ([]catalog.Statement, error) {
	s, _, err := statement.Of(kind, term)
	return []catalog.Statement{s}, err
}

func ofWords(entries []nlu.Entry, err error) ([]catalog.Statement, error) {
	statements := make([]catalog.Statement, len(entries))
	for i, entry := range entries {
		statements[i] = statement.OfWord(entry)
	}
	return statements, err
}

func (r *Revision) forgetLesson(ctx context.Context, l client.Lesson) (erased bool, err error) {
	kind := lessonKinds[l.Kind]
	if (l.Meaning == "" || l.Kind == client.Answer) && (kind == catalog.Word || kind == catalog.Example) {
		return r.forgetPhrase(l, func(catalog.Statement) bool { return true })
	}
	statements, refusal := r.statements(ctx, l)
	for i := 0; refusal == nil && i < len(statements); i++ {
		gone, err := r.forget(statements[i])
		if err != nil {
			return false, err
		}
		erased = erased || gone
	}
	if l.Kind != client.Word || erased && l.POS != "" {
		return erased, refusal
	}
	// The word may have been taught with other flags, or may mean what the domain no longer has.
	meaning, err := parse("meaning", l.Meaning)
	if err != nil {
		return false, err
	}
	gone, err := r.forgetPhrase(l, func(s catalog.Statement) bool {
		word, err := statement.Word(s)
		return err == nil && (l.POS == "" || l.POS == word.POS) && means(word.Meaning, meaning)
	})
	return erased || gone, err
}

// means reports whether an entry's meaning is the one typed, perhaps inside inverse, more, kind or the like.
func means(stored, typed kb.Term) bool {
	return stored.Equal(typed) || len(stored.Args) > 0 && means(stored.Args[0], typed)
}

// forgetPhrase erases the chosen words of a phrase, or examples of a question. Where some were taught it
// erases only those, so that forgetting undoes teaching and no more.
func (r *Revision) forgetPhrase(l client.Lesson, chosen func(catalog.Statement) bool) (erased bool, err error) {
	entries, err := r.about(lessonKinds[l.Kind], statement.PhraseSubject(l.Text))
	entries = slices.DeleteFunc(slices.Clone(entries), func(e *entry) bool { return !chosen(e.now) })
	anyTaught := slices.ContainsFunc(entries, func(e *entry) bool { return e.stored.Mark == catalog.Taught })
	for _, e := range entries {
		if !anyTaught || e.stored.Mark == catalog.Taught {
			erased = r.erase(e) || erased
		}
	}
	return erased, err
}

// notHeld refuses to forget a lesson, and says what the domain holds instead.
func (r *Revision) notHeld(ctx context.Context, l client.Lesson) error {
	kind := lessonKinds[l.Kind]
	err := notHeld(kind, lessonWords(l))
	if fact, unreadable := kb.ParseTerm(l.Text); kind == catalog.Fact && unreadable == nil {
		ctx, cancel := context.WithTimeout(ctx, queryTime)
		defer cancel()
		// The refusal stands whether or not the fact can be evaluated.
		if derived, _ := holds(ctx, r.snapshot.World.Facts, fact); derived && isGround(fact) {
			return fmt.Errorf("%w: it follows from rules, so forget the stored facts behind it, which `export` lists", err)
		}
	}
	var held []string
	for _, e := range r.subjects[subjectKey{kind, statement.PhraseSubject(l.Text)}] {
		if e.now.InForce() && len(held) < maxNearest {
			held = append(held, e.now.Text)
		}
	}
	if len(held) > 0 {
		return fmt.Errorf("%w; the domain has %s", err, strings.Join(held, ", "))
	}
	return err
}

func lessonWords(l client.Lesson) string {
	if l.Meaning == "" {
		return shellWords(l.Text)
	}
	if l.Kind == client.Answer {
		return shellWords(append([]string{l.Text}, strings.Split(l.Meaning, "\n")...)...)
	}
	return shellWords(l.Text, l.Meaning)
}

// Summary returns the line of history for teaching or forgetting lessons.
func Summary(action string, lessons []client.Lesson) string {
	if len(lessons) != 1 {
		return fmt.Sprintf("%s %d lessons", action, len(lessons))
	}
	return fmt.Sprintf("%s %s %s", action, lessons[0].Kind, lessonWords(lessons[0]))
}
