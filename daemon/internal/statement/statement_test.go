package statement

import (
	"strings"
	"testing"
)

// Whatever is read must come back as itself from its stored text, and from its line among an export's marks.
func FuzzRead(f *testing.F) {
	for _, text := range []string{
		"word(noun, 'Lone Star', stateid(texas)).", "parse(N_CONSTANT, [new,york], 'new york').", "a(X) :- b(X), \\+ c(X).",
		`parse("What's there?", answer(A,b(A))).`, "parse([what,'c++',?], answer(A,b(A))).", "n(-1.5e3, [], '').", "+ .",
		"taught(fact, a(b)). dormant(type, 'a : b -> t'). forgotten(rule, (a :- b)).",
	} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		var r Reader
		_ = r.ReadMixed("fuzz", strings.NewReader(text)) // those before an error are tested too
		_ = r.ReadMarks("fuzz", strings.NewReader(text))
		for _, s := range r.Statements {
			if again, err := FromText(s.Kind, s.Text); err != nil || again.Text != s.Text || !Same(again, s) {
				t.Fatalf("%s is read back as %s (%v)", s.Text, again.Text, err)
			}
			if len(s.Text) > 400 { // which could be at the limit of depth already
				continue
			}
			line, err := MarkTerm(s)
			var marks Reader
			if err == nil {
				err = marks.ReadMarks("marks", strings.NewReader(line.String()+"."))
			}
			if err != nil || len(marks.Statements) != 1 || !Same(marks.Statements[0], s) {
				t.Fatalf("%s is read back as %+v (%v)", line, marks.Statements, err)
			}
		}
	})
}
