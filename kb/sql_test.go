package kb

import (
	"slices"
	"strings"
	"testing"
)

// smallShop has a column of yes and no that its source spells in another way, and a column of lists.
func smallShop(t *testing.T) (*Base, *Schema) {
	b := memoryBase(t, `
		unit_row(1,north,2). clerk_row('Ann',1,1,'','',10,1,'2021-03-04',yes). clerk_row('Bo',2,1,'Ann',1,7,1,'','').
		sale_row(1,1,2,north). spelling(yes,'Y').`+taughtFacts, strings.Join(shopRules, "")+`
		chain(X,Y) :- boss(X,Y) ; chain(X,Z), chain(Z,Y).`)
	schema := shop{tables: shopTables(nil, nil, nil)}.schema()
	schema.Tables[1].Columns[7].Spelling, schema.Tables[2].Columns[2].Kind = "spelling", ListColumn
	return b, schema
}

func TestSQLReadsAsIfWrittenByHand(t *testing.T) {
	b, schema := smallShop(t)
	for _, c := range []struct {
		dialect    Dialect
		form, want string
	}{
		{
			PostgreSQL, `table([P],(clerk(C),pay(C,P),P>5,hired(C,D),D=:='2021-03'),[context([C])])`,
			`SELECT t1."pay", NULLIF(t1."name"::text, '') FROM "Clerks" AS t1 WHERE t1."pay" > 5 AND t1."hired" >= '2021-03-01' AND ` +
				`t1."hired" < '2021-04-01' ORDER BY t1."pay", NULLIF(t1."name"::text, '') COLLATE "C" NULLS LAST, t1."id"`,
		},
		{
			SQLite, `table([N],group([],[N=count(C)],(clerk(C),remark(C,yes),\+ sold_by(_,C))))`,
			`SELECT t1.c1 FROM ( SELECT count(*) AS c1 FROM "Clerks" AS t2 WHERE CASE CAST(t2."it's {x}" AS TEXT) WHEN 'Y' THEN 'yes' ` +
				`ELSE trim(t2."it's {x}") END = 'yes' AND NOT EXISTS (SELECT 1 FROM "sales" AS t3 WHERE t3."clerk" = t2."id")) AS t1 ORDER BY t1.c1`,
		},
	} {
		got, err := b.SQL(t.Context(), term(t, c.form), schema, c.dialect)
		must(t, err)
		if text := strings.Join(strings.Fields(got.Printable), " "); text != c.want {
			t.Errorf("%s\n got %s\nwant %s", c.form, text, c.want)
		}
	}
}

func TestSQLBindsEveryValue(t *testing.T) {
	b, schema := smallShop(t)
	got, err := b.SQL(t.Context(), term(t, `answer(C,(clerk_name(C,'x\'); DROP --'),pay(C,P),P>2.5,grade(C,42)))`), schema, PostgreSQL)
	must(t, err)
	if !slices.Equal(got.Arguments, []any{"x'); DROP --", int64(42), 2.5}) || strings.Contains(got.Text, "DROP") {
		t.Errorf("%s\n%q", got.Text, got.Arguments)
	}
}

func TestSQLSaysWhatItCannotWrite(t *testing.T) {
	b, schema := smallShop(t)
	refusal := func(c Change, form string) error {
		changed, err := b.Apply(t.Context(), c)
		must(t, err)
		_, err = changed.SQL(t.Context(), term(t, form), schema, PostgreSQL)
		return err
	}
	for form, words := range map[string]string{
		`answer(X,chain(X,_))`:            "a rule of chain/2 uses it twice",
		`answer(X,outlet(_,X))`:           "outlet has several values in a cell",
		`answer(X,sale_row(_,_,X,_))`:     "which is how Denote stores a table",
		`answer(N,clerk(clerk(N,_)))`:     "takes the entity of a row of Clerks apart",
		`answer(X,(clerk(X);unit(X)))`:    "things of different kinds",
		`answer(A,amount(sale(1),A))`:     "which has no key",
		`answer(C,clerk_name(C,'a\x0\'))`: "the character NUL",
	} {
		wantError(t, refusal(Change{}, form), ErrInvalid, words)
	}
	wantError(t, refusal(Change{AddFacts: terms(t, "pay(clerk('Bo',2),9).")}, `answer(P,pay(_,P))`), ErrInvalid, "facts of pay/2 have been taught")
	wantError(t, refusal(Change{AddRules: terms(t, "pay(C,0) :- clerk(C).")}, `answer(P,pay(_,P))`), ErrInvalid, "a rule has been taught for pay/2")
	must(t, refusal(Change{AddFacts: terms(t, "pay(clerk('Bo',2),9).")}, `answer(P,grade(_,P))`))
}
