% Phrases are uninflected. Of several for one meaning, the first is preferred when wording a form.

% Classes
word(noun, state, state).
word(noun, city, city).
word(noun, town, city).
word(noun, municipality, city).
word(noun, metropolis, city).
word(noun, capital, capital/1).
word(noun, 'capital city', capital/1).
word(noun, capitol, capital/1).
word(noun, 'seat of government', capital/1).
word(noun, capital, capital/2).
word(noun, 'capital city', capital/2).
word(noun, 'state capital', state_capital).
word(noun, 'state capitol', state_capital).
word(noun, country, country).
word(noun, nation, country).
word(noun, river, river).
word(noun, stream, river).
word(noun, lake, lake).
word(noun, 'great lake', great_lake).
word(noun, mountain, mountain).
word(noun, peak, mountain).
word(noun, 'mountain peak', mountain).
word(noun, summit, mountain).
word(noun, ocean, sea).
word(noun, sea, sea).
word(noun, point, place).
word(noun, place, place).
word(noun, spot, place).
word(noun, location, place).

% Properties
word(adj, major, major).
word(adj, big, major).
word(adj, large, major).
word(adj, main, major).
word(adj, important, major).
word(adj, principal, major).
word(adj, coastal, coastal).
word(feature, coast, coastal).
word(feature, coastline, coastal).
word(feature, seacoast, coastal).
word(participle, 'below sea level', below_sea_level).
word(adj, landlocked, landlocked).
word(adj, inland, landlocked).

% Where things are
word(prep, in, loc).
word(prep, within, loc).
word(prep, inside, loc).
word(participle, 'located in', loc).
word(participle, 'found in', loc).
word(participle, 'situated in', loc).
word(participle, 'contained in', loc).
word(participle, 'part of', loc).
word(verb, 'lie in', loc).
word(verb, 'belong to', loc).
word(verb, 'sit in', loc).
word(verb, have, inverse(loc)).
word(verb, contain, inverse(loc)).
word(verb, include, inverse(loc)).
word(participle, 'home to', inverse(loc)).
word(wh, where, loc).
word(noun, location, loc).
word(verb, 'run through', traverse).
word(verb, 'flow through', traverse).
word(verb, 'pass through', traverse).
word(verb, 'go through', traverse).
word(verb, cross, traverse).
word(verb, traverse, traverse).
word(verb, 'run across', traverse).
word(verb, 'flow across', traverse).
word(verb, 'cut through', traverse).
word(verb, 'wind through', traverse).
word(verb, 'travel through', traverse).
word(verb, 'flow in', traverse).
word(verb, 'run in', traverse).
word(verb, 'run along', traverse).
word(verb, 'flow along', traverse).
word(prep, through, traverse).
word(verb, border, next_to).
word(verb, neighbor, next_to).
word(verb, neighbour, next_to).
word(verb, adjoin, next_to).
word(verb, touch, next_to).
word(verb, surround, next_to).
word(verb, 'border on', next_to).
word(verb, 'share a border with', next_to).
word(verb, 'share borders with', next_to).
word(verb, 'lie next to', next_to).
word(participle, 'next to', next_to).
word(participle, 'adjacent to', next_to).
word(participle, 'bordering on', next_to).
word(participle, 'contiguous with', next_to).
word(participle, 'connected to', next_to).
word(participle, 'close to', next_to).
word(participle, 'on the border of', next_to).
word(participle, 'on the border with', next_to).
word(prep, beside, next_to).
word(prep, around, next_to).
word(prep, near, next_to).
word(noun, neighbor, next_to).
word(noun, neighbour, next_to).
word(adj, neighboring, next_to).
word(adj, neighbouring, next_to).
word(adj, bordering, next_to).
word(adj, adjacent, next_to).
word(adj, adjoining, next_to).
word(adj, surrounding, next_to).
word(verb, border, shore).
word(verb, touch, shore).
word(verb, 'border on', shore).
word(verb, 'lie on', shore).
word(verb, 'lie along', shore).
word(verb, surround, shore).
word(prep, on, shore).
word(prep, along, shore).
word(participle, 'next to', shore).
word(participle, 'adjacent to', shore).
word(noun, 'high point', high_point).
word(noun, highpoint, high_point).
word(noun, 'low point', low_point).

% Attributes
word(noun, population, population).
word(noun, 'population size', population).
word(noun, headcount, population).
word(noun, area, area).
word(noun, 'surface area', area).
word(noun, 'square mileage', area).
word(noun, 'land area', land_area).
word(noun, 'population density', density).
word(noun, density, density).
word(noun, length, len).
word(noun, elevation, elevation).
word(noun, height, elevation).
word(noun, altitude, elevation).
word(noun, size, size).
word(noun, abbreviation, abbreviation).
word(noun, 'postal abbreviation', abbreviation).
word(noun, 'state abbreviation', abbreviation).
word(noun, 'state code', abbreviation).
word(noun, 'postal code', abbreviation).
word(noun, 'date of statehood', admitted).
word(noun, 'statehood date', admitted).
word(noun, 'admission date', admitted).
word(noun, 'date of admission', admitted).
word(participle, admitted, admitted).
word(participle, 'admitted to the union', admitted).
word(participle, founded, admitted).
word(verb, 'join the union', admitted).
word(verb, 'become a state', admitted).
word(verb, 'become states', admitted).
word(verb, 'enter the union', admitted).
word(verb, 'gain statehood', admitted).
word(wh, when, admitted).
word(noun, year, kind(date)).
word(noun, date, kind(date)).

% Degrees
word(adj, large, more(size)).
word(adj, big, more(size)).
word(adj, small, less(size)).
word(adj, tiny, less(size)).
word(adj, long, more(len)).
word(adj, short, less(len)).
word(adj, high, more(elevation)).
word(adj, tall, more(elevation)).
word(adj, low, less(elevation)).
word(adj, populous, more(population)).
word(adj, populated, more(population)).
word(adj, 'heavily populated', more(population)).
word(adj, 'densely populated', more(density)).
word(adj, dense, more(density)).
word(adj, crowded, more(density)).
word(adj, 'sparsely populated', less(density)).
word(adj, sparse, less(density)).
word(adj, old, less(admitted)).
word(adj, new, more(admitted)).
word(adj, young, more(admitted)).

% What quantities count
word(unit, people, population).
word(unit, resident, population).
word(unit, inhabitant, population).
word(unit, citizen, population).
word(unit, person, population).
word(unit, folk, population).
word(verb, 'live in', population).
word(verb, 'reside in', population).
word(unit, 'square mile', area).
word(unit, 'sq mi', area).
word(verb, cover, area).
word(unit, land, land_area).
word(unit, mile, len).
word(unit, 'people per square mile', density).
word(unit, 'square mile', kind(surface)).
word(unit, 'sq mi', kind(surface)).
word(unit, 'sq mile', kind(surface)).
word(unit, 'people per square mile', kind(crowding)).
word(unit, 'per square mile', kind(crowding)).
word(unit, mile, kind(distance)).
word(unit, mi, kind(distance)).
word(unit, foot, kind(height)).
word(unit, ft, kind(height)).

% Words that change nothing
word(filler, approximately, none).
word(filler, roughly, none).
word(filler, current, none).
