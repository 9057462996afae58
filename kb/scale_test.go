package kb

import (
	"fmt"
	"iter"
	"math/rand/v2"
	"runtime"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

// staffRules has the shape of the rules that an imported table gets.
const staffRules = `
employee(employee(N,K)) :- staff(N,K,_,_,_,_,_,_,_,_).
salary(employee(N,K),V) :- staff(N,K,V,_,_,_,_,_,_,_), V \= ''.
age(employee(N,K),V) :- staff(N,K,_,V,_,_,_,_,_,_), V \= ''.
city(employee(N,K),V) :- staff(N,K,_,_,V,_,_,_,_,_), V \= ''.
title(employee(N,K),V) :- staff(N,K,_,_,_,V,_,_,_,_), V \= ''.
hired(employee(N,K),V) :- staff(N,K,_,_,_,_,V,_,_,_), V \= ''.
works_in(employee(N,K),department(M)) :- staff(N,K,_,_,_,_,_,D,_,_), unit(M,D).
badge(employee(N,K),V) :- staff(N,K,_,_,_,_,_,_,V,_).
manager(employee(N,K),employee(M,J)) :- staff(N,K,_,_,_,_,_,_,_,B), staff(M,J,_,_,_,_,_,_,B,_).
department(department(M)) :- unit(M,_).
average_salary(D,N) :- department(D), avg(V,(works_in(E,D),salary(E,V)),N).
named(employee(N,_),employee,N) :- staff(N,_,_,_,_,_,_,_,_,_).
named(department(M),department,M) :- unit(M,_).
named(V,city,V) :- city(_,V).
named(V,title,V) :- title(_,V).
label(employee(N,_),N).
`

const departments = 20

// staffName gives two rows each name, and scatters the names.
func staffName(row int) string { return fmt.Sprintf("Ann%x Lee", uint32(row/2)*2654435761) }

func staffFacts(rows int) iter.Seq2[Clause, error] {
	return func(yield func(Clause, error) bool) {
		r := rand.New(rand.NewPCG(1, 2))
		number := func(n int) Term { return Number(float64(n)) }
		for i := range departments {
			if !yield(Clause{Term: Compound("unit", Atom("Unit "+strconv.Itoa(i)), number(i))}, nil) {
				return
			}
		}
		for i := range rows {
			fact := Compound("staff", Atom(staffName(i)), number(i%2), number(20_000+r.IntN(180_000)), number(18+r.IntN(50)),
				Atom("City "+strconv.Itoa(r.IntN(200))), Atom("Title "+strconv.Itoa(r.IntN(30))),
				Atom(fmt.Sprintf("%d-%02d-%02d", 2000+r.IntN(25), 1+r.IntN(12), 1+r.IntN(28))),
				number(r.IntN(departments)), number(i), number(r.IntN(rows)))
			if !yield(Clause{Term: fact}, nil) {
				return
			}
		}
	}
}

var staffQueries = []struct{ name, form string }{
	{"by-name", "answer(A,(salary(B,A),const(B,employee('" + staffName(1234) + "',_))))"},
	{"either-name", "answer(A,(salary(B,A),(const(B,employee('" + staffName(2) + "',_));const(B,employee('" + staffName(8) + "',_)))))"},
	{"count", "answer(A,count(B,employee(B),A))"},
	{"filter", "answer(A,count(B,(employee(B),city(B,C),const(C,'City 7'),hired(B,D),D>='2020'),A))"},
	{"negation", `answer(A,count(B,(employee(B),\+ (city(B,C),const(C,'City 7'))),A))`},
	{"disjunction", "answer(A,count(B,(employee(B),((city(B,C),const(C,'City 7'));(title(B,D),const(D,'Title 3')))),A))"},
	{"sum", "answer(A,sum(B,(salary(C,B),employee(C)),A))"},
	{"above-average", "answer(N,count(A,(employee(A),salary(A,B),B>C,avg(D,salary(E,D),C)),N))"},
	{"top-3", "answer(A,largest(3,B,(employee(A),salary(A,B))))"},
	{"most", "answer(A,most(A,B,(department(A),works_in(B,A),employee(B))))"},
	{"grouped", "answer(A,largest(B,(department(A),average_salary(A,B))))"},
	{"self-join", "answer(N,count(A,(manager(A,B),salary(A,C),salary(B,D),C>D),N))"},
}

func resourceUse(tb testing.TB) (cpu time.Duration, peakMiB float64) {
	var use syscall.Rusage
	must(tb, syscall.Getrusage(syscall.RUSAGE_SELF, &use))
	if peakMiB = float64(use.Maxrss) / (1 << 10); runtime.GOOS == "darwin" {
		peakMiB /= 1 << 10
	}
	return time.Duration(use.Utime.Nano() + use.Stime.Nano()), peakMiB
}

// measured runs work as a benchmark that also reports CPU time and the peak memory of the process so far.
func measured(b *testing.B, name string, work func(b *testing.B)) {
	b.Run(name, func(b *testing.B) {
		before, _ := resourceUse(b)
		for b.Loop() {
			work(b)
		}
		after, peak := resourceUse(b)
		b.ReportMetric((after-before).Seconds()*1e3/float64(b.N), "cpu-ms/op")
		b.ReportMetric(peak, "peak-MiB")
	})
}

// BenchmarkWideTable loads a table of ten columns, reopens its store, and queries it.
func BenchmarkWideTable(b *testing.B) {
	for _, rows := range []int{100_000, 1_000_000} {
		b.Run(strconv.Itoa(rows), func(b *testing.B) {
			dir := b.TempDir()
			store := newStore(b, dir)
			var base *Base
			var err error
			load := func(b *testing.B) {
				base, err = store.Load(b.Context(), staffFacts(rows), clauses(b, staffRules))
				must(b, err)
			}
			if measured(b, "load", load); base == nil { // a filter skipped it
				load(b)
			}
			outer := b
			measured(b, "reopen", func(b *testing.B) {
				must(b, store.Close())
				store = newStore(outer, dir)
				base, err = store.Open(base.Generation())
				must(b, err)
			})
			for _, q := range staffQueries {
				form := term(b, q.form)
				measured(b, q.name, func(b *testing.B) {
					if answer, err := base.Query(b.Context(), form); err != nil || len(answer) == 0 {
						b.Fatalf("%s: %v, %v", form, answer, err)
					}
				})
			}
			row := 0
			measured(b, "named", func(b *testing.B) {
				row = (row + 7919) % rows
				if names, _ := base.Named(strings.ToLower(staffName(row))); len(names) != 1 {
					b.Fatalf("%s has the names %v", staffName(row), names)
				}
			})
			add := Change{AddFacts: terms(b, "staff('Bo Ek',0,1,2,'Oslo','Cook','2020-01-01',3,-1,0).")}
			measured(b, "add-fact", func(b *testing.B) {
				_, err := base.Apply(b.Context(), add)
				must(b, err)
			})
		})
	}
}
