package daemon

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/denote-db/denote/client"
)

const (
	quillsTomes = "Which tomes did Quill write?"
	slimRule    = "slim(B) :- book(B), len(B, N), N < 200"
)

func TestWordsAreSeenByTheNextQuestion(t *testing.T) {
	d := start(t)
	d.wantUnknown(quillsTomes, "tomes")
	d.teach(word("tome", "book"), client.Lesson{Kind: client.Synonym, Text: "folio", Meaning: "tome"})
	d.wantAnswer(quillsTomes, quillsAnswer)
	d.wantAnswer("Which folios did Quill write?", quillsAnswer)
	if again := d.teach(word("Tome", "book")); again.ID != 0 {
		t.Errorf("teaching a word again made the change %+v", again)
	}
	d.forget(word("tome", "book"))
	d.wantUnknown(quillsTomes, "tomes")
	d.undo()
	d.wantAnswer(quillsTomes, quillsAnswer)
	d.forget(word("tome", ""))
	d.wantUnknown(quillsTomes, "tomes")
}

func TestForgettingAPhraseSparesWhatWasImported(t *testing.T) {
	d := start(t)
	d.teach(word("book", "town"))
	d.forget(word("book", ""))
	d.wantAnswer(quillsBooks, quillsAnswer)
	_, err := d.Forget(ctx, "", word("book", "author"))
	wantError(t, err, client.ErrNotFound, "word(noun,book,book)")
}

func TestCorrectedExampleWins(t *testing.T) {
	d := start(t)
	const question = "Which books did Voss write?"
	d.teach(example(question, "answer(A,(home(B,A),const(B,authorid(voss))))"))
	d.wantAnswer(question, "Avonlea")
	d.wantAnswer(quillsBooks, "Brigadoon")
	d.teach(example(question, "answer(A,(len(B,A),wrote(C,B),const(C,authorid(voss))))"))
	d.train()
	d.wantAnswer(question, "600")
	d.undo()
	d.wantAnswer(question, "Avonlea")
	d.forget(example(question, ""))
	d.wantAnswer(question, "Embers")
}

func TestNamesInNewFactsCanBeAskedAbout(t *testing.T) {
	d := start(t)
	d.teach(fact("volume(thistledown, quill, 90)"))
	d.wantAnswer("What is the length of Thistledown?", "90")

	// No rule names a book that only these mention.
	length, author := fact("len(bookid(nightjar), 222)"), fact("wrote(authorid(voss), bookid(nightjar))")
	d.teach(length)
	d.teach(author)
	d.wantAnswer("What is the length of Nightjar?", "222")
	d.forget(length)
	d.wantAnswer("Which author wrote Nightjar?", "Voss")
	d.forget(author)
	d.wantUnknown("Which author wrote Nightjar?", "nightjar")
	if taught := d.status().Domains[0].Taught; taught != 1 {
		t.Errorf("%d things are still taught, want 1", taught)
	}
}

func TestNewPredicateGetsASignature(t *testing.T) {
	d := start(t)
	d.teach(word("slim", "slim"), rule(slimRule))
	d.wantAnswer("List the slim books.", "Lanterns")
	d.forget(word("slim", ""), rule("slim(X) :- book(X), len(X, Y), Y < 200."))
	_, err := d.Teach(ctx, "", word("slim", "slim"))
	wantError(t, err, client.ErrInvalid, "slim")
	d.undo()
	d.restart()
	d.wantAnswer("List the slim books.", "Lanterns")
}

func TestNewPredicateTakesTheTypesOfAllItsFirstFacts(t *testing.T) {
	d := start(t)
	d.teach(fact("famous(authorid(quill))"), fact("famous(bookid(embers))"), word("famous", "famous"))
	d.wantAnswer("List the famous books.", "Embers")
	d.wantAnswer("List the famous authors.", "Quill")
	_, err := d.Teach(ctx, "", fact("famous(townid(avonlea))"))
	wantError(t, err, client.ErrInvalid, "(author) or (book)")
}

func TestBadLessonsAreRefusedWhole(t *testing.T) {
	d := start(t)
	for _, c := range []struct {
		lesson client.Lesson
		says   string
	}{
		{word("tome", "boook"), "book"},
		{word("the old man", "authorid(marlowe)"), "authorid(marlow)"},
		{client.Lesson{Kind: client.Synonym, Text: "tome", Meaning: "boook"}, "book"},
		{example("Who?", "answer(A,(book(A),home(A,B)))"), "home"},
		{fact("volumes(a, b, 1)"), "volume/3"},
		{fact("volume(a, b)"), "volume/3"},
		{fact("volume(a, quill, many)"), "only numbers"},
		{fact("volume(a, X, 1)"), "variable"},
		{fact("len(authorid(quill), 5)"), "(book, pages)"},
		{fact("len(bookid(lanters), 5)"), "bookid(lanterns)"},
		{fact("42"), "not a fact"},
		{fact(slimRule), "is a rule"},
		{rule("slim(B) :- boook(B)"), "book/1"},
		{rule("slim(B) :- book(B), author(B)"), "ill-typed"},
		{rule("slim(B) :- book(B"), "column"},
		{client.Lesson{Kind: "song", Text: "la"}, "unknown kind"},
		{word(" ", "book"), "empty"},
	} {
		_, err := d.Teach(ctx, "", fact("person(wren, camelot)"), c.lesson)
		wantError(t, err, client.ErrInvalid, c.says)
	}
	d.wantRows("author(A)", "Marlow; Quill; Voss")

	meant := fact("len(bookid(lanters), 5)")
	meant.New = true
	d.teach(meant)
	d.wantRows("len(A, 5)", "Lanters")

	_, err := d.Forget(ctx, "", rule("len(bookid(T), N) :- volume(T, _, N)"), meant)
	wantError(t, err, client.ErrInvalid, "len/2")
	_, err = d.Forget(ctx, "", fact("book(bookid(embers))"))
	wantError(t, err, client.ErrNotFound, "follows from rules")
}

func TestFilesAreOneChange(t *testing.T) {
	d := start(t)
	lessons := "word(adj, slim, slim).\n" + slimRule + ".\nvolume(thistledown, quill, 90).\n" +
		`parse("Show me the pamphlets.", answer(A,(book(A),slim(A)))).` + "\n"
	for bad, says := range map[string]string{
		"word(noun, tome, boook).": "more.pl:5", "len(authorid(quill), 5).": "more.pl:5", "odd(B) :- boook(B).": "more.pl:5", "word(": "more.pl:5",
	} {
		_, err := d.TeachFiles(ctx, "", files("more.pl", lessons+bad), nil)
		wantError(t, err, client.ErrInvalid, says)
	}
	d.wantRows("len(A, 90)", "")

	d.teachFile(lessons)
	d.wantAnswer("List the slim books.", "Lanterns; Thistledown")
	_, err := d.ForgetFiles(ctx, "", files("more.pl", lessons+"person(nobody, nowhere)."), nil)
	wantError(t, err, client.ErrNotFound, "more.pl:5")
	_, err = d.ForgetFiles(ctx, "", files("more.pl", lessons), nil)
	must(t, err)
	d.wantUnknown("List the slim books.", "slim")
	d.undo()
	d.undo()
	_, err = d.Undo(ctx, "")
	wantError(t, err, client.ErrNotFound, "nothing to undo")

	var summaries []string
	for _, change := range d.history() {
		summaries = append(summaries, fmt.Sprint(change.ID, " ", change.Summary, " ", change.Undone))
	}
	if want := []string{
		"5 undo 2: teach file more.pl false", "4 undo 3: forget file more.pl false",
		"3 forget file more.pl true", "2 teach file more.pl true", "1 import the built-in data false",
	}; !slices.Equal(summaries, want) {
		t.Errorf("the history is %q", summaries)
	}
}

func TestManyFactsMoveIntoAGenerationAndStayUndoable(t *testing.T) {
	d := start(t)
	const count = "count(B, book(B), A)"
	d.forget(fact("volume(embers, voss, 600)"))
	d.teachFile(lines(10_001, "volume(b%[1]d, quill, %[1]d)."))
	d.restart()
	d.wantRows(count, "10,005")
	d.check()
	d.undo()
	d.undo()
	d.restart()
	d.wantRows(count, "5")
}

// The oracle is a set of facts and a stack of its earlier states.
func TestMarksAgreeWithASet(t *testing.T) {
	d := start(t)
	titles := []string{"driftwood", "lanterns", "alpha", "bravo"}
	volumes := map[string]string{
		"driftwood": "volume(driftwood, marlow, 320)", "lanterns": "volume(lanterns, quill, 150)",
		"alpha": "volume(alpha, voss, 1)", "bravo": "volume(bravo, voss, 2)",
	}
	states := []map[string]bool{{"driftwood": true, "lanterns": true}}
	rapid.Check(t, func(r *rapid.T) {
		s := caller{Client: d.Client, t: r}
		held, title := maps.Clone(states[len(states)-1]), rapid.SampledFrom(titles).Draw(r, "title")
		switch step := rapid.IntRange(0, 15).Draw(r, "step"); {
		case step == 15:
			d.restart()
		case step == 14:
			s.importDir(libraryDir)
		case step > 10 && len(states) > 1:
			s.undo()
			states = states[:len(states)-1]
		case step%2 == 0 && held[title]:
			s.forget(fact(volumes[title]))
			delete(held, title)
			states = append(states, held)
		default:
			if held[title] = true; s.teach(fact(volumes[title])).ID != 0 {
				states = append(states, held)
			}
		}
		got := strings.ToLower(s.rows("volume(A,_,_), member(A, [" + strings.Join(titles, ",") + "])"))
		if want := sorted(slices.Collect(maps.Keys(states[len(states)-1]))); got != want {
			r.Fatalf("got %q, want %q", got, want)
		}
	})
}
