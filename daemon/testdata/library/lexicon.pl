word(noun, book, book).
word(noun, author, author).
word(noun, town, town).
word(noun, home, home).
word(noun, length, len).
word(adj, thick, thick).
word(adj, long, more(len)).
word(verb, write, wrote).
word(verb, 'live in', home).
