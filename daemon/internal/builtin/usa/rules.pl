% GeoQuery's vocabulary over the tables of facts.pl.

% Classes. The District of Columbia has a stateid and all that a state has, but is not one of the 50.
country(countryid(C)) :- country(C, _, _, _, _, _).
state(stateid(S)) :- statehood(S, _).
city(cityid(C, A)) :- city(_, A, C, _).
river(riverid(R)) :- river(R, _, _).
lake(lakeid(L)) :- lake(L, _, _, _).
mountain(mountainid(M)) :- mountain(M, _, _, _).
sea(placeid(P)) :- sea(P, _, _).

place(P) :- mountain(P).
place(P) :- sea(P).
place(placeid(P)) :- spot(P, _, _, _).

capital(cityid(C, A)) :- state(_, A, C, _, _, _).
capital(stateid(S), cityid(C, A)) :- state(S, A, C, _, _, _).
capital(countryid(N), cityid(C, A)) :- country(N, C, A, _, _, _).
state_capital(C) :- state(S), capital(S, C).

great_lake(lakeid(L)) :- member(L, [superior, michigan, huron, erie, ontario]).

major(C) :- city(C), population(C, N), N > 150000.
major(R) :- len(R, N), N > 500.
major(L) :- lake(L), area(L, N), N > 400.

coastal(S) :- sea(W), shore(S, W).
landlocked(S) :- state(S), \+ coastal(S).
below_sea_level(P) :- height(P, N), N < 0.

% Where things are. A sea is in each state on its coast, as that state's lowest ground.
loc(cityid(C, A), stateid(S)) :- city(S, A, C, _).
loc(lakeid(L), stateid(S)) :- lake(L, _, _, States), member(S, States).
loc(mountainid(M), stateid(S)) :- mountain(M, _, _, States), member(S, States).
loc(placeid(P), stateid(S)) :- spot(P, _, _, S).
loc(placeid(P), stateid(S)) :- sea(P, _, States), member(S, States).
loc(R, Where) :- traverse(R, Where).
loc(stateid(S), countryid(usa)) :- state(S, _, _, _, _, _).
loc(X, countryid(usa)) :- city(X).
loc(X, countryid(usa)) :- lake(X).
loc(X, countryid(usa)) :- place(X).

traverse(riverid(R), stateid(S)) :- river(R, _, States), member(S, States).
traverse(R, countryid(usa)) :- river(R).

next_to(stateid(S), stateid(T)) :- border(S, Neighbours), member(T, Neighbours).

shore(stateid(S), placeid(P)) :- sea(P, _, States), member(S, States).
shore(stateid(S), lakeid(L)) :- lake(L, _, _, States), member(S, States).
shore(stateid(S), riverid(R)) :- river(R, _, States), member(S, States).

high_point(stateid(S), P) :- extremes(S, P, _).
high_point(countryid(usa), P) :- highest(P, place(P)).
low_point(stateid(S), P) :- extremes(S, _, P).
low_point(countryid(usa), P) :- lowest(P, place(P)).

% Attributes
population(countryid(C), N) :- country(C, _, _, N, _, _).
population(stateid(S), N) :- state(S, _, _, N, _, _).
population(cityid(C, A), N) :- city(_, A, C, N).

area(countryid(C), N) :- country(C, _, _, _, N, _).
area(stateid(S), N) :- state(S, _, _, _, N, _).
area(lakeid(L), N) :- lake(L, _, N, _).

land_area(countryid(C), N) :- country(C, _, _, _, _, N).
land_area(stateid(S), N) :- state(S, _, _, _, _, N).

% People per square mile of land, as the Census Bureau reckons it.
density(X, D) :- population(X, People), land_area(X, Land), D is People / Land.

len(riverid(R), N) :- river(R, N, _).

height(mountainid(M), N) :- mountain(M, _, N, _).
height(placeid(P), N) :- spot(P, _, N, _).
height(P, 0) :- sea(P).
elevation(P, N) :- height(P, N).

% A region has two elevations, its highest and its lowest, so that it can be ranked from either end.
elevation(stateid(S), N) :- extremes(S, High, _), height(High, N).
elevation(stateid(S), N) :- extremes(S, _, Low), height(Low, N).
elevation(countryid(usa), N) :- largest(N, mountain(_, _, N, _)).
elevation(countryid(usa), N) :- smallest(N, spot(_, _, N, _)).

size(X, N) :- area(X, N).
size(C, N) :- city(C), population(C, N).
size(R, N) :- len(R, N).
size(M, N) :- mountain(M), height(M, N).

admitted(stateid(S), Date) :- statehood(S, Date).
abbreviation(stateid(S), Code) :- postal_code(S, Code).

% Rankings
superlative(largest, size, max).
superlative(smallest, size, min).
superlative(highest, elevation, max).
superlative(lowest, elevation, min).
superlative(longest, len, max).
superlative(shortest, len, min).

comparative(higher, elevation, max).
comparative(lower, elevation, min).
comparative(longer, len, max).
comparative(shorter, len, min).

% What teaching keeps true
symmetric(next_to).
single_valued(population).
single_valued(area).
single_valued(land_area).
single_valued(density).
single_valued(len).
single_valued(height).
single_valued(high_point).
single_valued(low_point).
single_valued(admitted).
single_valued(abbreviation).

% How answers are shown
column_heading(len, length, miles).
column_heading(area, area, 'sq mi').
column_heading(land_area, 'land area', 'sq mi').
column_heading(elevation, elevation, feet).
column_heading(density, density, 'per sq mi').

partial_data(city, 'Only cities of over 100,000 people, capitals and a few others are listed.').
partial_data(river, 'Only the longer and better-known rivers are listed.').
partial_data(lake, 'Only the larger lakes are listed.').
partial_data(mountain, 'Only the higher and better-known mountains are listed.').

% Names. A river goes by its bare name, so "the Ohio River" is that name and the noun.
named(stateid(S), state, S) :- state(S, _, _, _, _, _).
named(stateid(S), state, A) :- state(S, A, _, _, _, _), \+ reads_as_word(A).
named(cityid(C, _), city, C) :- city(cityid(C, _)).
named(cityid(C, A), city, [C, S]) :- city(S, A, C, _).
named(cityid(C, A), city, [C, A]) :- city(cityid(C, A)).
named(riverid(R), river, R) :- river(riverid(R)).
named(X, Type, Text) :- label(X, Text), leaf_type(X, Type).
named(X, Type, Text) :- alias(X, Text), leaf_type(X, Type).

% Abbreviations that mean something else when they stand alone.
reads_as_word(A) :- member(A, [hi, id, in, la, me, mi, mt, oh, ok, or]).

leaf_type(X, country) :- country(X).
leaf_type(stateid(S), state) :- state(S, _, _, _, _, _).
leaf_type(X, city) :- city(X).
leaf_type(X, river) :- river(X).
leaf_type(X, lake) :- lake(X).
leaf_type(X, place) :- place(X).

label(X, Text) :- spelling(X, Text).
label(lakeid(L), Text) :- lake(L, Text, _, _).
label(mountainid(M), Text) :- mountain(M, Text, _, _).
label(placeid(P), Text) :- spot(P, Text, _, _).
label(placeid(P), Text) :- sea(P, Text, _).
