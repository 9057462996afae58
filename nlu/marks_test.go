package nlu

import (
	"strings"
	"testing"
)

func TestMarksOfRelations(t *testing.T) {
	for questions, want := range map[string]string{
		"Which is the longest river in New Mexico?":     "longest: column len; river: table river; New Mexico: value state",
		"Which states border Texas? | what about Utah?": "Utah: value state",
	} {
		question, got := questions[strings.LastIndex(" | "+questions, " | "):], []string{}
		for _, mark := range converse(t, trained(t, "usa"), questions).Marks {
			got = append(got, question[mark.Start:mark.End]+": "+mark.Role+" "+mark.Meaning)
		}
		if strings.Join(got, "; ") != want {
			t.Errorf("%q: got %q", questions, got)
		}
	}
}
