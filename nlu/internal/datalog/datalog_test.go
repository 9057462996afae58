package datalog_test

import (
	"strings"
	"testing"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/datalog"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/nlutest"
)

func anySort(kb.Term) []meaning.Sort { return nil }

var goals = []string{
	"state(A),borders(A,B),const(B,pa)",
	"state(A),\\+ (loc(B,A),city(B))",
	"city(A),((loc(A,B),const(B,pa));(loc(A,C),const(C,nj)))",
	"largest(A,(city(A),loc(A,B),const(B,pa)))",
	"largest(3,A,city(A))",
	"largest(B,(state(A),loc(B,A),city(B)))",
	"state(A),loc(B,A),largest(B,city(B))",
	"largest(A,(city(A),loc(A,B))),const(B,pa)",
	"most(A,B,(state(A),borders(A,B),state(B)))",
	"fewest(2,A,B,(state(A),loc(B,A)))",
	"state(A),count(B,(borders(A,B),state(B)),C),C>=3",
	"count(B,(state(B),coastal(B)),A)",
	"sum(B,(size(C,B),state(C),\\+ \\+ (loc(D,C),city(D))),A)",
	"avg(B,(size(C,B),city(C)),A)",
	"smallest(A,(size(B,A),city(B)))",
	"city(A),size(A,B),B>=5,B=<9",
	"city(A),size(A,B),B>C,size(D,C),const(D,erie)",
	"city(A),size(A,B),B<C,avg(D,size(E,D),C)",
	"whether((const(B,erie),largest(B,city(B))),A)",
	"state(A),borders(A,B),borders(B,A)",
}

func TestFormsSurviveTheRoundTrip(t *testing.T) {
	toy := nlutest.NewToy(t, nlutest.Figure1, 1)
	for _, goal := range goals {
		want, _ := kb.ParseTerm("answer(A,(" + goal + "))")
		if got, err := datalog.Write(toy.Schema, toy.Meaning(goal)); err != nil || !kb.SameForm(got, want) {
			t.Errorf("%v came back as %v (%v)", want, got, err)
		}
	}
}

func TestFormsWithoutAMeaningAreRefused(t *testing.T) {
	toy := nlutest.NewToy(t, nlutest.Figure1, 1)
	for text, want := range map[string]string{
		"state(A)":                                     "must be answer",
		"answer(A,(state(A),city(A)))":                 "ill-typed",
		"answer(A,(state(A),city(B)))":                 "not linked",
		"answer(A,river(A))":                           "no predicate river",
		"answer(A,(state(A),A>3))":                     "only the measure",
		"answer(A,most(A,B,state(A)))":                 "not linked",
		"answer(A,(state(A),count(B,borders(A,B),C)))": "whole number",
	} {
		form, _ := kb.ParseTerm(text)
		if _, err := datalog.Read(toy.Schema, form, anySort); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	toy := nlutest.NewToy(f, nlutest.Figure1, 1)
	for _, goal := range goals {
		f.Add("answer(A,(" + goal + "))")
	}
	f.Fuzz(func(t *testing.T, text string) {
		form, err := kb.ParseTerm(text)
		if err != nil {
			return
		}
		m, err := datalog.Read(toy.Schema, form, anySort)
		if err != nil {
			return
		}
		if written, err := datalog.Write(toy.Schema, m); err == nil && !written.Is("answer", 2) {
			t.Errorf("%s was written as %v", text, written)
		}
	})
}
