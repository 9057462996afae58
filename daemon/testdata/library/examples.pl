% Model-labelled.
parse("Which books did Marlow write?", answer(A,(book(A),wrote(B,A),const(B,authorid(marlow))))).
parse("Which books did Voss write?", answer(A,(book(A),wrote(B,A),const(B,authorid(voss))))).
parse("Which author wrote Embers?", answer(A,(author(A),wrote(A,B),const(B,bookid(embers))))).
parse("Which author wrote Driftwood?", answer(A,(author(A),wrote(A,B),const(B,bookid(driftwood))))).
parse("What is the length of Lanterns?", answer(A,(len(B,A),const(B,bookid(lanterns))))).
parse("What is the length of Salt Road?", answer(A,(len(B,A),const(B,bookid('salt road'))))).
parse("What is the home of Quill?", answer(A,(home(B,A),const(B,authorid(quill))))).
parse("Which authors live in Avonlea?", answer(A,(author(A),home(A,B),const(B,townid(avonlea))))).
parse("What is the longest book?", answer(A,longest(A,book(A)))).
parse("How many books are there?", answer(A,count(B,book(B),A))).
parse("List the thick books.", answer(A,(thick(A),book(A)))).
parse("List the towns.", answer(A,town(A))).
