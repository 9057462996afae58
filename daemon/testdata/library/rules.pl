book(bookid(T)) :- volume(T, _, _).
author(authorid(A)) :- person(A, _).
town(townid(T)) :- person(_, T).
wrote(authorid(A), bookid(T)) :- volume(T, A, _).
home(authorid(A), townid(T)) :- person(A, T).
len(bookid(T), N) :- volume(T, _, N).
thick(B) :- len(B, N), N > 400.
superlative(longest, len, max).
named(bookid(T), book, T) :- volume(T, _, _).
named(authorid(A), author, A) :- person(A, _).
named(townid(T), town, T) :- person(_, T).
