package kb

import "testing"

func TestSameForm(t *testing.T) {
	for _, c := range []struct {
		a, b string
		same bool
	}{
		{"answer(A,(p(A),q(A,B),r(B)))", "answer(X,(r(Y),(q(X,Y),p(X))))", true},
		{"answer(A,(p(A),p(A)))", "answer(A,p(A))", true},
		{"answer(A,((p(A),q(A));r(A)))", "answer(B,(r(B);(q(B),p(B))))", true},
		{"answer(A,(q(A,B),q(B,C),p(C)))", "answer(A,(q(C,B),p(B),q(A,C)))", true},
		{"answer(A,const(A,c(x,_)))", "answer(A,const(A,c(x,B)))", true},
		{"answer(A,q(A,B))", "answer(A,q(B,A))", false},
		{"answer(A,(q(A,B),q(B,C),p(C)))", "answer(A,(q(A,B),q(B,C),p(B)))", false},
		{"answer(A,r(A,_,_))", "answer(A,r(A,B,B))", false},
		{"answer(A,(p(A),q(A)))", "answer(A,(p(A);q(A)))", false},
		{"answer(A,(p(A),top(A,q(A))))", "answer(A,top(A,(p(A),q(A))))", false},
		{"answer(A,q(A,1))", "answer(A,q(A,'1'))", false},
		{"table([A,B],q(A,B))", "table([X,Y],q(X,Y),[each([])])", true},
		{"table([A,B],q(A,B))", "table([B,A],q(A,B))", false},
		{"table([A],r(A,B,C),[each([B,C]),top(1)])", "table([A],r(A,B,C),[top(1),each([C,B])])", true},
		{"table([A],r(A,B,C),[order([asc(B),asc(C)])])", "table([A],r(A,B,C),[order([asc(C),asc(B)])])", false},
		{"table([A],r(A,B,C),[context([B,C])])", "table([A],r(A,B,C),[context([C,B])])", false},
		{"table([N,T],group([],[N=count(A),T=sum(B,A)],q(A,B)))", "table([N,T],group([],[T=sum(B,[A]),N=count(A)],q(A,B)))", true},
		{"table([N,T],group([],[N=count(A),T=sum(B,A)],q(A,B)))", "table([T,N],group([],[N=count(A),T=sum(B,A)],q(A,B)))", false},
		{"table([A],(q(A,B),group([B],[2=count(A)],q(A,B))))", "table([A],(q(A,B),group([B],[2=count(C)],q(C,B))))", true},
		{"table([B],(p(A),if_any(q(A,B))))", "table([B],(if_any(q(A,B),[]),p(A)))", true},
		{"table([A],best(1,[asc(A)],[B,C],r(A,B,C)))", "table([A],best(1,[asc(A)],[C,B],r(A,B,C)))", true},
	} {
		if a, b := term(t, c.a), term(t, c.b); SameForm(a, b) != c.same || SameForm(b, a) != c.same {
			t.Errorf("%s and %s: want %v", c.a, c.b, c.same)
		}
	}
}

func TestRenamingAndShufflingKeepAForm(t *testing.T) {
	for seed := range *seeds {
		r := newInventor(seed)
		form := term(t, r.form())
		renamed := mapVariables(form, func(v Term) Term {
			if v.Name != "_" {
				v.Name += "x"
			}
			return v
		})
		if other := r.shuffle(renamed); !SameForm(form, other) {
			t.Errorf("%s differs from %s", form, other)
		}
	}
}

func TestSameAnswer(t *testing.T) {
	for _, c := range []struct {
		a, b string
		same bool
	}{
		{"[a,f(b),2,a]", "[2.0,f(b),a]", true},
		{"[0.30000000000000004]", "[0.3]", true},
		{"[1000000000000001]", "[1000000000000000]", false},
		{"[1]", "['1']", false},
		{"[a]", "[]", false},
	} {
		if got := SameAnswer(term(t, c.a).Args, term(t, c.b).Args); got != c.same {
			t.Errorf("%s and %s: got %v", c.a, c.b, got)
		}
	}
}
