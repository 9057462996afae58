% The predicates of Jobs, over the facts of jobdata. J is a posting's id, and 'n/a' marks a missing value.
%
%   job(J, Category, Title, Company, Recruiter, RequiredYears, DesiredYears, RequiredDegree, DesiredDegree, Date)
%   salary(J, Amount, Kind, Period)
%   city/2, language/2, platform/2, application/2 and area/2: J and a value

job(J) :- job(J,_,_,_,_,_,_,_,_,_).
title(J,X) :- job(J,_,X,_,_,_,_,_,_,_).
company(J,X) :- job(J,_,_,X,_,_,_,_,_,_).
recruiter(J,X) :- job(J,_,_,_,X,_,_,_,_,_).
req_exp(J,X) :- job(J,_,_,_,_,X,_,_,_,_).
des_exp(J,X) :- job(J,_,_,_,_,_,X,_,_,_).
req_deg(J,X) :- job(J,_,_,_,_,_,_,X,_,_).
des_deg(J,X) :- job(J,_,_,_,_,_,_,_,X,_).

req_exp(J) :- req_exp(J,X), X \= 'n/a'.
des_exp(J) :- des_exp(J,X), X \= 'n/a'.
req_deg(J) :- req_deg(J,X), X \= 'n/a'.
des_deg(J) :- des_deg(J,X), X \= 'n/a'.

loc(J,X) :- city(J,X).

% Both bounds include N, and periods are not converted.
salary_greater_than(J,N,Period) :- number(N), salary(J,Amount,_,Period), Amount >= N.
salary_less_than(J,N,Period) :- number(N), salary(J,Amount,_,Period), Amount =< N.

% Each value is named by its own text.

named(X, Type, X) :- value_of_type(X,Type), X \= 'n/a', X \= ''.

value_of_type(X,title) :- title(_,X).
value_of_type(X,company) :- company(_,X).
value_of_type(X,recruiter) :- recruiter(_,X).
value_of_type(X,degree) :- req_deg(_,X) ; des_deg(_,X).
value_of_type(X,language) :- language(_,X).
value_of_type(X,platform) :- platform(_,X).
value_of_type(X,application) :- application(_,X).
value_of_type(X,area) :- area(_,X).
value_of_type(X,polity) :- city(_,X).

% A posting reads "Title at Company - Id", with whichever of the first two it states.

label(J, [Title,at,Company,'-',J]) :- job(J,_,Title,Company,_,_,_,_,_,_), Title \= 'n/a', Company \= 'n/a'.
label(J, [Title,'-',J]) :- job(J,_,Title,'n/a',_,_,_,_,_,_), Title \= 'n/a'.
label(J, ['Job at',Company,'-',J]) :- job(J,_,'n/a',Company,_,_,_,_,_,_), Company \= 'n/a'.
label(J, ['Job -',J]) :- job(J,_,'n/a','n/a',_,_,_,_,_,_).

% The periods that a question can give a salary for.

time(year).
time(month).
time(hour).
