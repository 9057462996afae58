% An invented library, small enough to train in a moment.
% volume(Title, Author, Pages)
volume(driftwood, marlow, 320).
volume('cold harbour', marlow, 410).
volume(lanterns, quill, 150).
volume('salt road', quill, 275).
volume(embers, voss, 600).

% person(Name, Town)
person(marlow, avonlea).
person(quill, brigadoon).
person(voss, avonlea).
