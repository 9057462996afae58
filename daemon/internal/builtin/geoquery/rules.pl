% GeoQuery's predicates, over the facts of GeoBase:
%
%   state(Name, Abbreviation, Capital, Population, Area, Admission, City1, City2, City3, City4)
%   city(State, Abbreviation, Name, Population)
%   river(Name, Length, States)
%   border(State, Abbreviation, Neighbours)
%   highlow(State, Abbreviation, HighPoint, HighElevation, LowPoint, LowElevation)
%   mountain(State, Abbreviation, Name, Height)
%   lake(Name, Area, States)
%   country(Name, Population, Area)

% Classes. A mountain is no place, and a capital without a city fact is no city.

country(countryid(C)) :- country(C,_,_).
state(stateid(S)) :- state(S,_,_,_,_,_,_,_,_,_).
city(cityid(C,A)) :- city(_,A,C,_).
river(riverid(R)) :- river(R,_,_).
lake(lakeid(L)) :- lake(L,_,_).
mountain(mountainid(M)) :- mountain(_,_,M,_).
place(placeid(P)) :- highlow(_,_,P,_,_,_).
place(placeid(P)) :- highlow(_,_,_,_,P,_).
capital(C) :- capital(_,C).

major(C) :- city(C), population(C,N), N > 150000.
major(R) :- len(R,N), N > 750.

% Relations.

capital(stateid(S),cityid(C,A)) :- state(S,A,C,_,_,_,_,_,_,_).

loc(X,countryid(usa)) :- city(X) ; state(X) ; river(X) ; place(X) ; lake(X) ; mountain(X).
loc(cityid(C,A),stateid(S)) :- city(S,A,C,_).
loc(C,S) :- capital(S,C).
loc(placeid(P),stateid(S)) :- highlow(S,_,P,_,_,_) ; highlow(S,_,_,_,P,_).
loc(mountainid(M),stateid(S)) :- mountain(S,_,M,_).
loc(R,stateid(S)) :- traverse(R,stateid(S)).
loc(lakeid(L),stateid(S)) :- lake(L,_,States), member(S,States).

traverse(riverid(R),stateid(S)) :- river(R,_,States), member(S,States).
traverse(R,countryid(usa)) :- river(R).

next_to(stateid(S),stateid(T)) :- border(S,_,Neighbours), member(T,Neighbours).

high_point(stateid(S),placeid(P)) :- highlow(S,_,P,_,_,_).
high_point(countryid(usa),placeid('mount mckinley')).
low_point(stateid(S),placeid(P)) :- highlow(S,_,_,_,P,_).
low_point(countryid(usa),placeid('death valley')).

% Measures.

population(countryid(C),N) :- country(C,N,_).
population(stateid(S),N) :- state(S,_,_,N,_,_,_,_,_,_).
population(cityid(C,A),N) :- city(_,A,C,N).

area(countryid(C),N) :- country(C,_,N).
area(stateid(S),N) :- state(S,_,_,_,N,_,_,_,_,_).

density(X,N) :- area(X,Area), population(X,People), N is People / Area.

len(riverid(R),N) :- river(R,N,_).

elevation(placeid(P),N) :- highlow(_,_,P,N,_,_) ; highlow(_,_,_,_,P,N).
elevation(mountainid(M),N) :- mountain(_,_,M,N).

size(X,N) :- extent(X,N).
size(N,N) :- number(N).

% The sizes of things, apart from size/2 so that they can be listed once.
extent(stateid(S),N) :- area(stateid(S),N).
extent(cityid(C,A),N) :- population(cityid(C,A),N).
extent(R,N) :- len(R,N).
extent(placeid(P),N) :- elevation(placeid(P),N).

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

% Names. "Austin" alone is any city of that name; "Austin Texas" and "Austin TX" are one.

named(countryid(C), country, C) :- country(C,_,_).
named(stateid(S), state, S) :- state(stateid(S)).
named(cityid(C,_), city, C) :- city_in_state(C,_,_).
named(cityid(C,A), city, [C,S]) :- city_in_state(C,S,A).
named(cityid(C,A), city, [C,A]) :- city_in_state(C,_,A).
named(riverid(R), river, R) :- river(R,_,_).
named(placeid(P), place, P) :- place(placeid(P)).
named(mountainid(M), mountain, M) :- mountain(_,_,M,_).
named(lakeid(L), lake, L) :- lake(L,_,_).
named(lakeid(L), lake, [lake,L]) :- lake(L,_,_).

city_in_state(C,S,A) :- city(S,A,C,_) ; state(S,A,C,_,_,_,_,_,_,_).

label(countryid(usa), 'USA').
label(placeid('mount mckinley'), 'Mount McKinley').
label(mountainid(mckinley), 'McKinley').
