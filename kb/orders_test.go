package kb

import (
	"fmt"
	"iter"
	"math/rand/v2"
	"strconv"
)

// orderRules are those that importing a table of customers and one of their orders gives.
const orderRules = `
customer(customer(N,K)) :- customer_row(N,K,_,_).
name(customer(N,K),N) :- customer_row(N,K,_,_).
city(customer(N,K),V) :- customer_row(N,K,V,_), V \= ''.
credit(customer(N,K),V) :- customer_row(N,K,_,V), V \= ''.
order(order(K)) :- order_row(K,_,_,_,_,_,_,_).
order_id(order(K),K) :- order_row(K,_,_,_,_,_,_,_).
customer(order(K),customer(N,J)) :- order_row(K,N,J,_,_,_,_,_), J \= ''.
product(order(K),V) :- order_row(K,_,_,V,_,_,_,_), V \= ''.
status(order(K),V) :- order_row(K,_,_,_,V,_,_,_), V \= ''.
quantity(order(K),V) :- order_row(K,_,_,_,_,V,_,_), V \= ''.
amount(order(K),V) :- order_row(K,_,_,_,_,_,V,_), V \= ''.
date(order(K),V) :- order_row(K,_,_,_,_,_,_,V), V \= ''.
order_city(O,V) :- customer(O,C), city(C,V).
is_city(V) :- order_city(_,V).
city_order_count(V,N) :- is_city(V), count(O,order_city(O,V),N).
named(customer(N,_),customer,N) :- customer_row(N,_,_,_).
named(order(K),order,[order,K]) :- order_row(K,_,_,_,_,_,_,_).
named(V,product,V) :- product(_,V).
`

const orderTables = `
CREATE TABLE customers (name text, id integer primary key, city text, credit integer);
CREATE TABLE orders (id integer primary key, customer integer, product text, status text, quantity integer, amount real, date text);
`

func customerName(id int) Term {
	return Atom("Ann" + strconv.FormatInt(int64(id*7919%100_003), 16) + " Lee")
}

// orderFacts yields the customers, and then the orders. Like an importer, it reuses the arguments.
func orderFacts(customers, orders int) iter.Seq2[Clause, error] {
	atoms := func(n int, text func(int) string) []Term {
		list := make([]Term, n)
		for i := range list {
			list[i] = Atom(text(i))
		}
		return list
	}
	names := atoms(customers+1, func(id int) string { return customerName(id).Name })
	products := atoms(200, func(i int) string { return fmt.Sprint("Product ", i) })
	dates := atoms(5*12*28, func(i int) string { return fmt.Sprintf("%d-%02d-%02d", 2020+i/(12*28), 1+i/28%12, 1+i%28) })
	statuses := []Term{Atom("paid"), Atom("open"), Atom("returned")}
	number := func(n int) Term { return Number(float64(n)) }
	return func(yield func(Clause, error) bool) {
		r, args := rand.New(rand.NewPCG(1, 2)), make([]Term, 8)
		for id := 1; id <= customers; id++ {
			if !yield(Clause{Term: Compound("customer_row", names[id], number(id), Atom(fmt.Sprint("City ", id%100)), number(100*r.IntN(100)))}, nil) {
				return
			}
		}
		for id := 1; id <= orders; id++ {
			customer, amount := 1+r.IntN(customers-2), Number(float64(100+r.IntN(99_900))/100)
			if id%97 == 0 {
				amount = Atom("")
			}
			args = append(args[:0], number(id), names[customer], number(customer), products[r.IntN(len(products))],
				statuses[r.IntN(len(statuses))], number(1+r.IntN(9)), amount, dates[r.IntN(len(dates))])
			if !yield(Clause{Term: Compound("order_row", args...)}, nil) {
				return
			}
		}
	}
}

// orderQueries has each shape of plan, and the SQL that a person would write for it.
var orderQueries = []struct{ name, form, sql string }{
	{"look-up", `table([A],(order(O),order_id(O,4321),amount(O,A)))`, `SELECT amount FROM orders WHERE id = 4321`},
	{
		"by-name", `table([N],group([],[N=count(O)],(order(O),customer(O,C),name(C,` + customerName(7).String() + `))))`,
		`SELECT count(*) FROM orders o JOIN customers c ON c.id = o.customer WHERE c.name = ` + customerName(7).String(),
	},
	{
		"count", `table([N],group([],[N=count(O)],(order(O),status(O,paid),amount(O,A),A>500)))`,
		`SELECT count(*) FROM orders WHERE status = 'paid' AND amount > 500`,
	},
	{
		"date-range", `table([N],group([],[N=count(O)],(order(O),date(O,D),D>='2021-03',D<2022)))`,
		`SELECT count(*) FROM orders WHERE date >= '2021-03' AND date < '2022'`,
	},
	{
		"substring", `table([N],group([],[N=count(O)],(order(O),product(O,P),text_contains(P,'T 17'))))`,
		`SELECT count(*) FROM orders WHERE product LIKE '%T 17%'`,
	},
	{
		"either", `table([N],group([],[N=count(O)],(order(O),(status(O,open);quantity(O,Q),Q>7))))`,
		`SELECT count(*) FROM orders WHERE status = 'open' OR quantity > 7`,
	},
	{"sum", `table([T],group([],[T=sum(A,O)],(order(O),if_any(amount(O,A)))))`, `SELECT sum(amount) FROM orders`},
	{
		"sum-of-products", `table([T],group([],[T=sum(V,O)],(order(O),amount(O,A),quantity(O,Q),V is A*Q)))`,
		`SELECT sum(amount * quantity) FROM orders`,
	},
	{"distinct", `table([N],group([],[N=count(C)],(order(O),customer(O,C))))`, `SELECT count(DISTINCT customer) FROM orders`},
	{
		"group", `table([P,M,G],group([P],[M=avg(A,O),G=max(A)],(order(O),product(O,P),if_any(amount(O,A)))))`,
		`SELECT product, avg(amount), max(amount) FROM orders GROUP BY 1 ORDER BY 1`,
	},
	{
		"group-by-year", `table([Y,N],group([Y],[N=count(O)],(order(O),date(O,D),Y is year(D))))`,
		`SELECT substr(date, 1, 4), count(*) FROM orders GROUP BY 1 ORDER BY 1`,
	},
	{
		"top-5", `table([I,A],(order(O),order_id(O,I),amount(O,A)),[order([desc(A),asc(I)]),top(5)])`,
		`SELECT id, amount FROM orders ORDER BY amount DESC, id LIMIT 5`,
	},
	{
		"best-of-each", `table([I],(best(1,[desc(D)],[P],(order(O),product(O,P),date(O,D))),order_id(O,I)))`,
		`SELECT id FROM orders JOIN (SELECT product, max(date) AS date FROM orders GROUP BY 1) USING (product, date) ORDER BY 1`,
	},
	{
		"join", `table([T],group([],[T=sum(A,O)],(order(O),customer(O,C),credit(C,R),R>5000,amount(O,A))))`,
		`SELECT sum(amount) FROM orders o JOIN customers c ON c.id = o.customer WHERE credit > 5000`,
	},
	{
		"join-and-group", `table([V],best(1,[desc(N)],[],group([V],[N=count(O)],(order(O),customer(O,C),city(C,V)))))`,
		`SELECT city FROM (SELECT city, rank() OVER (ORDER BY count(*) DESC) AS place FROM orders o JOIN customers c ON c.id = o.customer
			GROUP BY 1) WHERE place = 1 ORDER BY 1`,
	},
	{
		"rule-of-groups", `answer(V,largest(N,city_order_count(V,N)))`,
		`SELECT city FROM (SELECT city, rank() OVER (ORDER BY count(*) DESC) AS place FROM orders o JOIN customers c ON c.id = o.customer
			GROUP BY 1) WHERE place = 1 ORDER BY 1`,
	},
	{
		"empty-groups", `table([M],(customer(C),if_any(group([C],[N=count(O)],customer(O,C)),[N=0]),N<1,name(C,M)))`,
		`SELECT name FROM customers LEFT JOIN (SELECT customer, count(*) AS n FROM orders GROUP BY 1) ON customer = id WHERE n IS NULL ORDER BY 1`,
	},
	{
		"left-join", `table([V,T],group([V],[T=sum(Q,O)],(order(O),quantity(O,Q),if_any((customer(O,C),city(C,V))))))`,
		`SELECT city, sum(quantity) FROM orders o LEFT JOIN customers c ON c.id = o.customer GROUP BY 1 ORDER BY 1`,
	},
	{
		"negation", `table([N],group([],[N=count(C)],(customer(C),\+ (customer(O,C),product(O,'Product 7')))))`,
		`SELECT count(*) FROM customers WHERE id NOT IN (SELECT customer FROM orders WHERE product = 'Product 7')`,
	},
	{
		"semi-join", `table([N],group([],[N=count(O)],(order(O),customer(O,C),\+ \+ (customer(P,C),amount(P,A),A>999))))`,
		`SELECT count(*) FROM orders WHERE customer IN (SELECT customer FROM orders WHERE amount > 999)`,
	},
	{
		"chain", `table([N],group([],[N=count(C)],(product(O,'Product 7'),date(O,D),date(P,D),customer(P,C))))`,
		`SELECT count(DISTINCT customer) FROM orders WHERE date IN (SELECT date FROM orders WHERE product = 'Product 7')`,
	},
	{
		"correlated-average",
		`table([N],group([],[N=count(O)],(order(O),customer(O,C),amount(O,A),group([C],[M=avg(B,P)],(customer(P,C),amount(P,B))),A>M)))`,
		`SELECT count(*) FROM orders JOIN (SELECT customer, avg(amount) AS mean FROM orders GROUP BY 1) USING (customer) WHERE amount > mean`,
	},
	{
		"correlated-aggregate", `answer(N,count(O,(product(O,R),amount(O,A),avg(B,(product(P,R),amount(P,B)),M),A>M),N))`,
		`SELECT count(*) FROM orders JOIN (SELECT product, avg(amount) AS mean FROM orders GROUP BY 1) USING (product) WHERE amount > mean`,
	},
}
