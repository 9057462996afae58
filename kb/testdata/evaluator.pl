% The forms of docs/queries.md in plain SWI-Prolog, for BenchmarkAgainstProlog.
%
% To be fair to Prolog, each form is reordered before the clock starts: constants first, then superlatives, so
% that each is solved once, and negations last.

:- style_check(-discontiguous).
:- style_check(-singleton).

% For each form(F): prints the best of three times in microseconds, then the answer as a list.
main :-
    forall(form(answer(V,Written)),
           ( prepare(Written, Goal),
             findall(T-Set, (between(1,3,_), timed(solutions(V,Goal,Set), T)), Runs),
             keysort(Runs, [Best-Answer|_]),
             format("[~q,~q].~n", [Best,Answer]) )).

timed(Goal, Microseconds) :- get_time(Start), call(Goal), get_time(End), Microseconds is (End-Start)*1.0e6.

solutions(V, Goal, Set) :- findall(V, Goal, List), sort(List, Set).

prepare(Goal, Prepared) :-
    comma_list(Goal, Goals), maplist(translate, Goals, Keyed), keysort(Keyed, Sorted),
    pairs_values(Sorted, Ordered), comma_list(Prepared, Ordered).

translate(const(X,Y), 0-(X=Y)) :- !.
translate(\+ G, 3-(\+ P)) :- !, prepare(G, P).
translate(count(V,G,N), 2-(solutions(V,P,S), length(S,N))) :- !, prepare(G, P).
translate(sum(V,G,N), 2-(solutions(V-Vars,P,S), pairs_keys(S,Ns), sum_list(Ns,N))) :- !,
    prepare(G, P), term_variables(G, Vars).
translate(most(I,V,G), 1-Winners) :- !, frequency(max, I, V, G, Winners).
translate(fewest(I,V,G), 1-Winners) :- !, frequency(min, I, V, G, Winners).
translate(Goal, 1-winner(Best,Vars,Copy,Score,(Q,Measured))) :-
    Goal =.. [Name,V,G], superlative(Name, Measure, Best), !,
    prepare(G, P), term_variables(P, Vars), copy_term(Vars-V-P, Copy-W-Q),
    Measured =.. [Measure,W,Score].
translate(Goal, 2-(MX,MY,Test)) :-
    Goal =.. [Name,X,Y], comparative(Name, Measure, Best), !,
    MX =.. [Measure,X,A], MY =.. [Measure,Y,B], (Best == max -> Test = (A > B) ; Test = (A < B)).
translate(Goal, 2-Goal).

frequency(Best, I, V, G, winner(Best,I,J,N,tally(J,W,Q,N))) :- prepare(G, P), copy_term(I-V-P, J-W-Q).

tally(I, V, Goal, N) :-
    solutions(I-V, Goal, Pairs), group_pairs_by_key(Pairs, Groups), member(I-Values, Groups), length(Values, N).

% Goal has variables of its own, so it is solved in isolation. Every tied winner is kept.
winner(Best, Vars, Copy, Score, Goal) :-
    findall(Score-Copy, Goal, Scored), pairs_keys(Scored, Scores), Scores \== [],
    (Best == max -> max_list(Scores, Top) ; min_list(Scores, Top)),
    member(S-Vars, Scored), S =:= Top.
