% Everyday words for GeoQuery's predicates. Names come from the facts.

% Classes
word(noun, state, state).
word(noun, city, city).
word(noun, town, city).
word(noun, municipality, city).
word(noun, metropolis, city).
word(noun, 'urban area', city).
word(noun, 'metropolitan area', city).
word(noun, capital, capital/1).
word(noun, capitol, capital/1).
word(noun, 'seat of government', capital/1).
word(noun, river, river).
word(noun, stream, river).
word(noun, waterway, river).
word(noun, lake, lake).
word(noun, mountain, mountain).
word(noun, peak, mountain).
word(noun, summit, mountain).
word(noun, point, place).
word(noun, place, place).
word(noun, spot, place).
word(noun, location, place).
word(noun, site, place).
word(noun, country, country).
word(noun, nation, country).

word(adj, major, major).
word(adj, big, major).
word(adj, large, major).
word(adj, main, major).
word(adj, important, major).
word(adj, principal, major).
word(adj, significant, major).

% Where things are
word(prep, in, loc).
word(prep, within, loc).
word(prep, inside, loc).
word(participle, 'located in', loc).
word(participle, 'found in', loc).
word(participle, 'situated in', loc).
word(participle, 'part of', loc).
word(participle, 'home to', inverse(loc)).
word(verb, 'lie in', loc).
word(verb, 'exist in', loc).
word(verb, 'sit in', loc).
word(verb, 'belong to', loc).
word(verb, contain, inverse(loc)).
word(verb, include, inverse(loc)).
word(verb, hold, inverse(loc)).
word(verb, host, inverse(loc)).
word(wh, where, loc).
word(noun, location, loc).

word(verb, 'run through', traverse).
word(verb, 'flow through', traverse).
word(verb, 'pass through', traverse).
word(verb, 'go through', traverse).
word(verb, 'travel through', traverse).
word(verb, 'cut through', traverse).
word(verb, 'wind through', traverse).
word(verb, 'run across', traverse).
word(verb, cross, traverse).
word(verb, traverse, traverse).
word(prep, through, traverse).

word(verb, border, next_to).
word(verb, neighbor, next_to).
word(verb, neighbour, next_to).
word(verb, adjoin, next_to).
word(verb, surround, next_to).
word(verb, touch, next_to).
word(verb, 'share a border with', next_to).
word(verb, 'share borders with', next_to).
word(participle, 'next to', next_to).
word(participle, 'adjacent to', next_to).
word(participle, 'close to', next_to).
word(prep, beside, next_to).
word(prep, near, next_to).
word(prep, around, next_to).
word(adj, neighboring, next_to).
word(adj, neighbouring, next_to).
word(adj, bordering, next_to).
word(adj, adjacent, next_to).
word(adj, adjoining, next_to).
word(adj, surrounding, next_to).
word(noun, neighbor, inverse(next_to)).
word(noun, neighbour, inverse(next_to)).

word(noun, 'high point', high_point).
word(noun, 'low point', low_point).

% Measures
word(noun, population, population).
word(noun, 'population size', population).
word(unit, people, population).
word(unit, person, population).
word(unit, citizen, population).
word(unit, inhabitant, population).
word(unit, resident, population).
word(verb, 'live in', population).
word(verb, 'reside in', population).
word(adj, populous, more(population)).
word(adj, populated, more(population)).
word(adj, inhabited, more(population)).

word(noun, area, area).
word(noun, 'land area', area).
word(noun, 'surface area', area).
word(noun, land, area).
word(noun, 'land mass', area).
word(noun, 'square mileage', area).
word(unit, 'square mile', area).
word(unit, 'square kilometer', area).

word(noun, 'population density', density).
word(noun, density, density).
word(noun, 'population per square mile', density).
word(noun, 'population per square kilometer', density).
word(unit, 'people per square mile', density).
word(unit, 'people per square kilometer', density).
word(adj, dense, more(density)).
word(adj, 'densely populated', more(density)).
word(adj, crowded, more(density)).
word(adj, sparse, less(density)).
word(adj, 'sparsely populated', less(density)).

word(noun, length, len).
word(adj, long, more(len)).
word(adj, lengthy, more(len)).
word(adj, short, less(len)).

word(noun, elevation, elevation).
word(noun, height, elevation).
word(noun, altitude, elevation).
word(adj, high, more(elevation)).
word(adj, tall, more(elevation)).
word(adj, elevated, more(elevation)).
word(adj, low, less(elevation)).
word(adj, short, less(elevation)).

word(noun, size, size).
word(adj, large, more(size)).
word(adj, big, more(size)).
word(adj, small, less(size)).
word(adj, tiny, less(size)).

word(unit, mile, kind(number)).
word(unit, kilometer, kind(number)).
word(unit, meter, kind(number)).
word(unit, foot, kind(number)).

word(name, 'united states', countryid(usa)).
word(name, 'united states of america', countryid(usa)).
word(name, us, countryid(usa)).
word(name, america, countryid(usa)).
word(name, nation, countryid(usa)).
word(name, country, countryid(usa)).
