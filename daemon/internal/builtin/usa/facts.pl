% The United States. Areas are in square miles, lengths in miles, elevations in feet; populations are those of the
% 2020 Census. docs/usa.md gives the sources and says which figures were checked.

% country(Name, Capital, CapitalAbbreviation, Population, Area, LandArea)
country(usa, washington, dc, 331449281, 3796742, 3531905).

% state(Name, Abbreviation, Capital, Population, Area, LandArea): the 50 states and the District of Columbia
state(alabama, al, montgomery, 5024279, 52420, 50645).
state(alaska, ak, juneau, 733391, 665384, 570641).
state(arizona, az, phoenix, 7151502, 113990, 113594).
state(arkansas, ar, 'little rock', 3011524, 53179, 52035).
state(california, ca, sacramento, 39538223, 163695, 155779).
state(colorado, co, denver, 5773714, 104094, 103642).
state(connecticut, ct, hartford, 3605944, 5543, 4842).
state(delaware, de, dover, 989948, 2489, 1949).
state('district of columbia', dc, washington, 689545, 68, 61).
state(florida, fl, tallahassee, 21538187, 65758, 53625).
state(georgia, ga, atlanta, 10711908, 59425, 57513).
state(hawaii, hi, honolulu, 1455271, 10932, 6423).
state(idaho, id, boise, 1839106, 83569, 82643).
state(illinois, il, springfield, 12812508, 57914, 55519).
state(indiana, in, indianapolis, 6785528, 36420, 35826).
state(iowa, ia, 'des moines', 3190369, 56273, 55857).
state(kansas, ks, topeka, 2937880, 82278, 81759).
state(kentucky, ky, frankfort, 4505836, 40408, 39486).
state(louisiana, la, 'baton rouge', 4657757, 52378, 43204).
state(maine, me, augusta, 1362359, 35380, 30843).
state(maryland, md, annapolis, 6177224, 12406, 9707).
state(massachusetts, ma, boston, 7029917, 10554, 7800).
state(michigan, mi, lansing, 10077331, 96714, 56539).
state(minnesota, mn, 'st. paul', 5706494, 86936, 79627).
state(mississippi, ms, jackson, 2961279, 48432, 46923).
state(missouri, mo, 'jefferson city', 6154913, 69707, 68742).
state(montana, mt, helena, 1084225, 147040, 145546).
state(nebraska, ne, lincoln, 1961504, 77348, 76824).
state(nevada, nv, 'carson city', 3104614, 110572, 109781).
state('new hampshire', nh, concord, 1377529, 9349, 8953).
state('new jersey', nj, trenton, 9288994, 8723, 7354).
state('new mexico', nm, 'santa fe', 2117522, 121590, 121298).
state('new york', ny, albany, 20201249, 54555, 47126).
state('north carolina', nc, raleigh, 10439388, 53819, 48618).
state('north dakota', nd, bismarck, 779094, 70698, 69001).
state(ohio, oh, columbus, 11799448, 44826, 40861).
state(oklahoma, ok, 'oklahoma city', 3959353, 69899, 68595).
state(oregon, or, salem, 4237256, 98379, 95988).
state(pennsylvania, pa, harrisburg, 13002700, 46054, 44743).
state('rhode island', ri, providence, 1097379, 1545, 1034).
state('south carolina', sc, columbia, 5118425, 32020, 30061).
state('south dakota', sd, pierre, 886667, 77116, 75811).
state(tennessee, tn, nashville, 6910840, 42144, 41235).
state(texas, tx, austin, 29145505, 268596, 261232).
state(utah, ut, 'salt lake city', 3271616, 84897, 82170).
state(vermont, vt, montpelier, 643077, 9616, 9217).
state(virginia, va, richmond, 8631393, 42775, 39490).
state(washington, wa, olympia, 7705281, 71298, 66456).
state('west virginia', wv, charleston, 1793716, 24230, 24038).
state(wisconsin, wi, madison, 5893718, 65496, 54158).
state(wyoming, wy, cheyenne, 576851, 97813, 97093).

% statehood(State, Date): admission to the Union, or ratification of the Constitution for the first thirteen
statehood(delaware, '1787-12-07').
statehood(pennsylvania, '1787-12-12').
statehood('new jersey', '1787-12-18').
statehood(georgia, '1788-01-02').
statehood(connecticut, '1788-01-09').
statehood(massachusetts, '1788-02-06').
statehood(maryland, '1788-04-28').
statehood('south carolina', '1788-05-23').
statehood('new hampshire', '1788-06-21').
statehood(virginia, '1788-06-25').
statehood('new york', '1788-07-26').
statehood('north carolina', '1789-11-21').
statehood('rhode island', '1790-05-29').
statehood(vermont, '1791-03-04').
statehood(kentucky, '1792-06-01').
statehood(tennessee, '1796-06-01').
statehood(ohio, '1803-03-01').
statehood(louisiana, '1812-04-30').
statehood(indiana, '1816-12-11').
statehood(mississippi, '1817-12-10').
statehood(illinois, '1818-12-03').
statehood(alabama, '1819-12-14').
statehood(maine, '1820-03-15').
statehood(missouri, '1821-08-10').
statehood(arkansas, '1836-06-15').
statehood(michigan, '1837-01-26').
statehood(florida, '1845-03-03').
statehood(texas, '1845-12-29').
statehood(iowa, '1846-12-28').
statehood(wisconsin, '1848-05-29').
statehood(california, '1850-09-09').
statehood(minnesota, '1858-05-11').
statehood(oregon, '1859-02-14').
statehood(kansas, '1861-01-29').
statehood('west virginia', '1863-06-20').
statehood(nevada, '1864-10-31').
statehood(nebraska, '1867-03-01').
statehood(colorado, '1876-08-01').
statehood('north dakota', '1889-11-02').
statehood('south dakota', '1889-11-02').
statehood(montana, '1889-11-08').
statehood(washington, '1889-11-11').
statehood(idaho, '1890-07-03').
statehood(wyoming, '1890-07-10').
statehood(utah, '1896-01-04').
statehood(oklahoma, '1907-11-16').
statehood('new mexico', '1912-01-06').
statehood(arizona, '1912-02-14').
statehood(alaska, '1959-01-03').
statehood(hawaii, '1959-08-21').

% postal_code(State, Code)
postal_code(alabama, 'AL').
postal_code(alaska, 'AK').
postal_code(arizona, 'AZ').
postal_code(arkansas, 'AR').
postal_code(california, 'CA').
postal_code(colorado, 'CO').
postal_code(connecticut, 'CT').
postal_code(delaware, 'DE').
postal_code('district of columbia', 'DC').
postal_code(florida, 'FL').
postal_code(georgia, 'GA').
postal_code(hawaii, 'HI').
postal_code(idaho, 'ID').
postal_code(illinois, 'IL').
postal_code(indiana, 'IN').
postal_code(iowa, 'IA').
postal_code(kansas, 'KS').
postal_code(kentucky, 'KY').
postal_code(louisiana, 'LA').
postal_code(maine, 'ME').
postal_code(maryland, 'MD').
postal_code(massachusetts, 'MA').
postal_code(michigan, 'MI').
postal_code(minnesota, 'MN').
postal_code(mississippi, 'MS').
postal_code(missouri, 'MO').
postal_code(montana, 'MT').
postal_code(nebraska, 'NE').
postal_code(nevada, 'NV').
postal_code('new hampshire', 'NH').
postal_code('new jersey', 'NJ').
postal_code('new mexico', 'NM').
postal_code('new york', 'NY').
postal_code('north carolina', 'NC').
postal_code('north dakota', 'ND').
postal_code(ohio, 'OH').
postal_code(oklahoma, 'OK').
postal_code(oregon, 'OR').
postal_code(pennsylvania, 'PA').
postal_code('rhode island', 'RI').
postal_code('south carolina', 'SC').
postal_code('south dakota', 'SD').
postal_code(tennessee, 'TN').
postal_code(texas, 'TX').
postal_code(utah, 'UT').
postal_code(vermont, 'VT').
postal_code(virginia, 'VA').
postal_code(washington, 'WA').
postal_code('west virginia', 'WV').
postal_code(wisconsin, 'WI').
postal_code(wyoming, 'WY').

% border(State, Neighbours): along land or a river, so not at the Four Corners point or across a Great Lake or the sea
border(alabama, [florida, georgia, mississippi, tennessee]).
border(alaska, []).
border(arizona, [california, nevada, 'new mexico', utah]).
border(arkansas, [louisiana, mississippi, missouri, oklahoma, tennessee, texas]).
border(california, [arizona, nevada, oregon]).
border(colorado, [kansas, nebraska, 'new mexico', oklahoma, utah, wyoming]).
border(connecticut, [massachusetts, 'new york', 'rhode island']).
border(delaware, [maryland, 'new jersey', pennsylvania]).
border('district of columbia', [maryland, virginia]).
border(florida, [alabama, georgia]).
border(georgia, [alabama, florida, 'north carolina', 'south carolina', tennessee]).
border(hawaii, []).
border(idaho, [montana, nevada, oregon, utah, washington, wyoming]).
border(illinois, [indiana, iowa, kentucky, missouri, wisconsin]).
border(indiana, [illinois, kentucky, michigan, ohio]).
border(iowa, [illinois, minnesota, missouri, nebraska, 'south dakota', wisconsin]).
border(kansas, [colorado, missouri, nebraska, oklahoma]).
border(kentucky, [illinois, indiana, missouri, ohio, tennessee, virginia, 'west virginia']).
border(louisiana, [arkansas, mississippi, texas]).
border(maine, ['new hampshire']).
border(maryland, [delaware, 'district of columbia', pennsylvania, virginia, 'west virginia']).
border(massachusetts, [connecticut, 'new hampshire', 'new york', 'rhode island', vermont]).
border(michigan, [indiana, ohio, wisconsin]).
border(minnesota, [iowa, 'north dakota', 'south dakota', wisconsin]).
border(mississippi, [alabama, arkansas, louisiana, tennessee]).
border(missouri, [arkansas, illinois, iowa, kansas, kentucky, nebraska, oklahoma, tennessee]).
border(montana, [idaho, 'north dakota', 'south dakota', wyoming]).
border(nebraska, [colorado, iowa, kansas, missouri, 'south dakota', wyoming]).
border(nevada, [arizona, california, idaho, oregon, utah]).
border('new hampshire', [maine, massachusetts, vermont]).
border('new jersey', [delaware, 'new york', pennsylvania]).
border('new mexico', [arizona, colorado, oklahoma, texas]).
border('new york', [connecticut, massachusetts, 'new jersey', pennsylvania, vermont]).
border('north carolina', [georgia, 'south carolina', tennessee, virginia]).
border('north dakota', [minnesota, montana, 'south dakota']).
border(ohio, [indiana, kentucky, michigan, pennsylvania, 'west virginia']).
border(oklahoma, [arkansas, colorado, kansas, missouri, 'new mexico', texas]).
border(oregon, [california, idaho, nevada, washington]).
border(pennsylvania, [delaware, maryland, 'new jersey', 'new york', ohio, 'west virginia']).
border('rhode island', [connecticut, massachusetts]).
border('south carolina', [georgia, 'north carolina']).
border('south dakota', [iowa, minnesota, montana, nebraska, 'north dakota', wyoming]).
border(tennessee, [alabama, arkansas, georgia, kentucky, mississippi, missouri, 'north carolina', virginia]).
border(texas, [arkansas, louisiana, 'new mexico', oklahoma]).
border(utah, [arizona, colorado, idaho, nevada, wyoming]).
border(vermont, [massachusetts, 'new hampshire', 'new york']).
border(virginia, ['district of columbia', kentucky, maryland, 'north carolina', tennessee, 'west virginia']).
border(washington, [idaho, oregon]).
border('west virginia', [kentucky, maryland, ohio, pennsylvania, virginia]).
border(wisconsin, [illinois, iowa, michigan, minnesota]).
border(wyoming, [colorado, idaho, montana, nebraska, 'south dakota', utah]).

% extremes(State, HighestPoint, LowestPoint)
extremes(alabama, mountainid('cheaha mountain'), placeid('gulf of mexico')).
extremes(alaska, mountainid(denali), placeid('pacific ocean')).
extremes(arizona, mountainid('humphreys peak'), placeid('colorado river at the mexican border')).
extremes(arkansas, mountainid(magazine), placeid('ouachita river at the louisiana line')).
extremes(california, mountainid(whitney), placeid('death valley')).
extremes(colorado, mountainid(elbert), placeid('arikaree river at the kansas line')).
extremes(connecticut, placeid('south slope of mount frissell'), placeid('atlantic ocean')).
extremes(delaware, placeid('ebright azimuth'), placeid('atlantic ocean')).
extremes('district of columbia', placeid('point reno'), placeid('potomac river at washington')).
extremes(florida, placeid('britton hill'), placeid('atlantic ocean')).
extremes(georgia, mountainid('brasstown bald'), placeid('atlantic ocean')).
extremes(hawaii, mountainid('mauna kea'), placeid('pacific ocean')).
extremes(idaho, mountainid('borah peak'), placeid('snake river at lewiston')).
extremes(illinois, placeid('charles mound'), placeid('mississippi river at cairo')).
extremes(indiana, placeid('hoosier hill'), placeid('ohio river at the wabash')).
extremes(iowa, placeid('hawkeye point'), placeid('mississippi river at keokuk')).
extremes(kansas, placeid('mount sunflower'), placeid('verdigris river at the oklahoma line')).
extremes(kentucky, mountainid('black mountain'), placeid('mississippi river at kentucky bend')).
extremes(louisiana, mountainid('driskill mountain'), placeid('new orleans')).
extremes(maine, mountainid(katahdin), placeid('atlantic ocean')).
extremes(maryland, mountainid('backbone mountain'), placeid('atlantic ocean')).
extremes(massachusetts, mountainid(greylock), placeid('atlantic ocean')).
extremes(michigan, mountainid(arvon), placeid('lake erie shore')).
extremes(minnesota, mountainid('eagle mountain'), placeid('lake superior shore')).
extremes(mississippi, mountainid('woodall mountain'), placeid('gulf of mexico')).
extremes(missouri, mountainid('taum sauk mountain'), placeid('st. francis river at the arkansas line')).
extremes(montana, mountainid('granite peak'), placeid('kootenai river at the idaho line')).
extremes(nebraska, placeid('panorama point'), placeid('missouri river at the kansas line')).
extremes(nevada, mountainid('boundary peak'), placeid('colorado river at the california line')).
extremes('new hampshire', mountainid(washington), placeid('atlantic ocean')).
extremes('new jersey', placeid('high point on kittatinny mountain'), placeid('atlantic ocean')).
extremes('new mexico', mountainid('wheeler peak'), placeid('red bluff reservoir')).
extremes('new york', mountainid(marcy), placeid('atlantic ocean')).
extremes('north carolina', mountainid(mitchell), placeid('atlantic ocean')).
extremes('north dakota', placeid('white butte'), placeid('red river at the canadian border')).
extremes(ohio, placeid('campbell hill'), placeid('ohio river at the indiana line')).
extremes(oklahoma, placeid('black mesa'), placeid('little river at the arkansas line')).
extremes(oregon, mountainid(hood), placeid('pacific ocean')).
extremes(pennsylvania, mountainid(davis), placeid('delaware river at marcus hook')).
extremes('rhode island', placeid('jerimoth hill'), placeid('atlantic ocean')).
extremes('south carolina', mountainid('sassafras mountain'), placeid('atlantic ocean')).
extremes('south dakota', mountainid('black elk peak'), placeid('big stone lake')).
extremes(tennessee, mountainid(kuwohi), placeid('mississippi river at the mississippi line')).
extremes(texas, mountainid('guadalupe peak'), placeid('gulf of mexico')).
extremes(utah, mountainid('kings peak'), placeid('beaver dam wash')).
extremes(vermont, mountainid(mansfield), placeid('lake champlain shore')).
extremes(virginia, mountainid(rogers), placeid('atlantic ocean')).
extremes(washington, mountainid(rainier), placeid('pacific ocean')).
extremes('west virginia', mountainid('spruce knob'), placeid('potomac river at harpers ferry')).
extremes(wisconsin, placeid('timms hill'), placeid('lake michigan shore')).
extremes(wyoming, mountainid('gannett peak'), placeid('belle fourche river at the south dakota line')).

% mountain(Name, FullName, Elevation, States)
mountain(denali, 'Denali', 20310, [alaska]).
mountain('st. elias', 'Mount St. Elias', 18008, [alaska]).
mountain(foraker, 'Mount Foraker', 17400, [alaska]).
mountain(bona, 'Mount Bona', 16550, [alaska]).
mountain(blackburn, 'Mount Blackburn', 16390, [alaska]).
mountain(sanford, 'Mount Sanford', 16237, [alaska]).
mountain(fairweather, 'Mount Fairweather', 15325, [alaska]).
mountain(hubbard, 'Mount Hubbard', 14951, [alaska]).
mountain(bear, 'Mount Bear', 14831, [alaska]).
mountain(hunter, 'Mount Hunter', 14573, [alaska]).
mountain(whitney, 'Mount Whitney', 14505, [california]).
mountain(elbert, 'Mount Elbert', 14440, [colorado]).
mountain(massive, 'Mount Massive', 14428, [colorado]).
mountain(harvard, 'Mount Harvard', 14421, [colorado]).
mountain(rainier, 'Mount Rainier', 14411, [washington]).
mountain(williamson, 'Mount Williamson', 14379, [california]).
mountain('blanca peak', 'Blanca Peak', 14351, [colorado]).
mountain('la plata peak', 'La Plata Peak', 14343, [colorado]).
mountain('uncompahgre peak', 'Uncompahgre Peak', 14321, [colorado]).
mountain('crestone peak', 'Crestone Peak', 14300, [colorado]).
mountain(lincoln, 'Mount Lincoln', 14293, [colorado]).
mountain('castle peak', 'Castle Peak', 14279, [colorado]).
mountain('grays peak', 'Grays Peak', 14278, [colorado]).
mountain(antero, 'Mount Antero', 14276, [colorado]).
mountain('blue sky', 'Mount Blue Sky', 14271, [colorado]).
mountain('longs peak', 'Longs Peak', 14259, [colorado]).
mountain('white mountain peak', 'White Mountain Peak', 14252, [california]).
mountain('north palisade', 'North Palisade', 14248, [california]).
mountain(shasta, 'Mount Shasta', 14179, [california]).
mountain(wrangell, 'Mount Wrangell', 14163, [alaska]).
mountain('maroon peak', 'Maroon Peak', 14163, [colorado]).
mountain('pikes peak', 'Pikes Peak', 14115, [colorado]).
mountain('gannett peak', 'Gannett Peak', 13809, [wyoming]).
mountain('mauna kea', 'Mauna Kea', 13803, [hawaii]).
mountain('grand teton', 'Grand Teton', 13775, [wyoming]).
mountain('mauna loa', 'Mauna Loa', 13679, [hawaii]).
mountain('kings peak', 'Kings Peak', 13534, [utah]).
mountain('cloud peak', 'Cloud Peak', 13171, [wyoming]).
mountain('wheeler peak', 'Wheeler Peak', 13167, ['new mexico']).
mountain('boundary peak', 'Boundary Peak', 13147, [nevada]).
mountain('truchas peak', 'Truchas Peak', 13108, ['new mexico']).
mountain('granite peak', 'Granite Peak', 12807, [montana]).
mountain('borah peak', 'Borah Peak', 12668, [idaho]).
mountain('humphreys peak', 'Humphreys Peak', 12637, [arizona]).
mountain(adams, 'Mount Adams', 12281, [washington]).
mountain(nebo, 'Mount Nebo', 11933, [utah]).
mountain('charleston peak', 'Charleston Peak', 11916, [nevada]).
mountain(timpanogos, 'Mount Timpanogos', 11752, [utah]).
mountain('san gorgonio mountain', 'San Gorgonio Mountain', 11503, [california]).
mountain(hood, 'Mount Hood', 11249, [oregon]).
mountain(baker, 'Mount Baker', 10781, [washington]).
mountain('glacier peak', 'Glacier Peak', 10541, [washington]).
mountain(jefferson, 'Mount Jefferson', 10502, [oregon]).
mountain('lassen peak', 'Lassen Peak', 10457, [california]).
mountain('south sister', 'South Sister', 10363, [oregon]).
mountain(haleakala, 'Haleakala', 10023, [hawaii]).
mountain('guadalupe peak', 'Guadalupe Peak', 8751, [texas]).
mountain('st. helens', 'Mount St. Helens', 8363, [washington]).
mountain(olympus, 'Mount Olympus', 7980, [washington]).
mountain('black elk peak', 'Black Elk Peak', 7244, ['south dakota']).
mountain(mitchell, 'Mount Mitchell', 6684, ['north carolina']).
mountain(kuwohi, 'Kuwohi', 6643, [tennessee, 'north carolina']).
mountain(washington, 'Mount Washington', 6288, ['new hampshire']).
mountain(rogers, 'Mount Rogers', 5729, [virginia]).
mountain(marcy, 'Mount Marcy', 5344, ['new york']).
mountain(katahdin, 'Mount Katahdin', 5269, [maine]).
mountain('algonquin peak', 'Algonquin Peak', 5114, ['new york']).
mountain('spruce knob', 'Spruce Knob', 4863, ['west virginia']).
mountain('brasstown bald', 'Brasstown Bald', 4784, [georgia]).
mountain(mansfield, 'Mount Mansfield', 4395, [vermont]).
mountain('black mountain', 'Black Mountain', 4145, [kentucky]).
mountain('sassafras mountain', 'Sassafras Mountain', 3554, ['south carolina', 'north carolina']).
mountain(greylock, 'Mount Greylock', 3489, [massachusetts]).
mountain('backbone mountain', 'Backbone Mountain', 3360, [maryland]).
mountain(davis, 'Mount Davis', 3213, [pennsylvania]).
mountain(magazine, 'Mount Magazine', 2753, [arkansas]).
mountain('cheaha mountain', 'Cheaha Mountain', 2413, [alabama]).
mountain('eagle mountain', 'Eagle Mountain', 2301, [minnesota]).
mountain(arvon, 'Mount Arvon', 1979, [michigan]).
mountain('taum sauk mountain', 'Taum Sauk Mountain', 1772, [missouri]).
mountain('woodall mountain', 'Woodall Mountain', 807, [mississippi]).
mountain('driskill mountain', 'Driskill Mountain', 535, [louisiana]).

% spot(Name, FullName, Elevation, State): the high and low points that are neither mountains nor seas
spot('panorama point', 'Panorama Point', 5429, nebraska).
spot('black mesa', 'Black Mesa', 4973, oklahoma).
spot('mount sunflower', 'Mount Sunflower', 4039, kansas).
spot('white butte', 'White Butte', 3506, 'north dakota').
spot('arikaree river at the kansas line', 'Arikaree River at the Kansas line', 3317, colorado).
spot('belle fourche river at the south dakota line', 'Belle Fourche River at the South Dakota line', 3099, wyoming).
spot('red bluff reservoir', 'Red Bluff Reservoir', 2842, 'new mexico').
spot('south slope of mount frissell', 'South slope of Mount Frissell', 2380, connecticut).
spot('beaver dam wash', 'Beaver Dam Wash', 2180, utah).
spot('timms hill', 'Timms Hill', 1951, wisconsin).
spot('high point on kittatinny mountain', 'High Point on Kittatinny Mountain', 1803, 'new jersey').
spot('kootenai river at the idaho line', 'Kootenai River at the Idaho line', 1800, montana).
spot('hawkeye point', 'Hawkeye Point', 1670, iowa).
spot('campbell hill', 'Campbell Hill', 1549, ohio).
spot('hoosier hill', 'Hoosier Hill', 1257, indiana).
spot('charles mound', 'Charles Mound', 1235, illinois).
spot('big stone lake', 'Big Stone Lake', 966, 'south dakota').
spot('missouri river at the kansas line', 'Missouri River at the Kansas line', 840, nebraska).
spot('jerimoth hill', 'Jerimoth Hill', 812, 'rhode island').
spot('red river at the canadian border', 'Red River at the Canadian border', 750, 'north dakota').
spot('snake river at lewiston', 'Snake River at Lewiston', 710, idaho).
spot('verdigris river at the oklahoma line', 'Verdigris River at the Oklahoma line', 679, kansas).
spot('lake superior shore', 'Lake Superior shore', 601, minnesota).
spot('lake michigan shore', 'Lake Michigan shore', 579, wisconsin).
spot('lake erie shore', 'Lake Erie shore', 571, michigan).
spot('mississippi river at keokuk', 'Mississippi River at Keokuk', 480, iowa).
spot('colorado river at the california line', 'Colorado River at the California line', 479, nevada).
spot('ohio river at the indiana line', 'Ohio River at the Indiana line', 455, ohio).
spot('ebright azimuth', 'Ebright Azimuth', 448, delaware).
spot('point reno', 'Point Reno', 409, 'district of columbia').
spot('britton hill', 'Britton Hill', 345, florida).
spot('ohio river at the wabash', 'Ohio River at the Wabash', 320, indiana).
spot('little river at the arkansas line', 'Little River at the Arkansas line', 289, oklahoma).
spot('mississippi river at cairo', 'Mississippi River at Cairo', 279, illinois).
spot('mississippi river at kentucky bend', 'Mississippi River at Kentucky Bend', 257, kentucky).
spot('potomac river at harpers ferry', 'Potomac River at Harpers Ferry', 240, 'west virginia').
spot('st. francis river at the arkansas line', 'St. Francis River at the Arkansas line', 230, missouri).
spot('mississippi river at the mississippi line', 'Mississippi River at the Mississippi line', 178, tennessee).
spot('lake champlain shore', 'Lake Champlain shore', 95, vermont).
spot('colorado river at the mexican border', 'Colorado River at the Mexican border', 70, arizona).
spot('ouachita river at the louisiana line', 'Ouachita River at the Louisiana line', 55, arkansas).
spot('potomac river at washington', 'Potomac River at Washington', 1, 'district of columbia').
spot('delaware river at marcus hook', 'Delaware River at Marcus Hook', 0, pennsylvania).
spot('new orleans', 'New Orleans (below sea level)', -8, louisiana).
spot('death valley', 'Death Valley', -282, california).

% sea(Name, FullName, States)
sea('arctic ocean', 'Arctic Ocean', [alaska]).
sea('atlantic ocean', 'Atlantic Ocean', [maine, 'new hampshire', massachusetts, 'rhode island', connecticut, 'new york', 'new jersey', delaware, maryland, virginia, 'north carolina', 'south carolina', georgia, florida]).
sea('gulf of mexico', 'Gulf of Mexico', [florida, alabama, mississippi, louisiana, texas]).
sea('pacific ocean', 'Pacific Ocean', [alaska, washington, oregon, california, hawaii]).

% river(Name, Length, States): the whole length, and the states that it runs through or along
river(missouri, 2341, [montana, 'north dakota', 'south dakota', nebraska, iowa, kansas, missouri]).
river(mississippi, 2340, [minnesota, wisconsin, iowa, illinois, missouri, kentucky, tennessee, arkansas, mississippi, louisiana]).
river(yukon, 1980, [alaska]).
river('rio grande', 1896, [colorado, 'new mexico', texas]).
river(arkansas, 1469, [colorado, kansas, oklahoma, arkansas]).
river(colorado, 1450, [colorado, utah, arizona, nevada, california]).
river(red, 1360, [texas, oklahoma, arkansas, louisiana]).
river(columbia, 1243, [washington, oregon]).
river(snake, 1078, [wyoming, idaho, oregon, washington]).
river(ohio, 981, [pennsylvania, ohio, 'west virginia', kentucky, indiana, illinois]).
river(pecos, 926, ['new mexico', texas]).
river(canadian, 906, [colorado, 'new mexico', texas, oklahoma]).
river('colorado of texas', 862, [texas]).
river(brazos, 840, [texas]).
river(green, 730, [wyoming, colorado, utah]).
river(milk, 729, [montana]).
river(white, 722, [arkansas, missouri]).
river('north platte', 716, [colorado, wyoming, nebraska]).
river(trinity, 710, [texas]).
river(kuskokwim, 702, [alaska]).
river(cimarron, 698, ['new mexico', oklahoma, colorado, kansas]).
river(yellowstone, 692, [wyoming, montana, 'north dakota']).
river(cumberland, 688, [kentucky, tennessee]).
river(tennessee, 652, [tennessee, alabama, mississippi, kentucky]).
river(gila, 649, ['new mexico', arizona]).
river(ouachita, 605, [arkansas, louisiana]).
river(tanana, 584, [alaska]).
river('smoky hill', 575, [colorado, kansas]).
river(niobrara, 568, [wyoming, nebraska]).
river('little missouri', 560, [wyoming, montana, 'south dakota', 'north dakota']).
river('red of the north', 550, [minnesota, 'north dakota']).
river('des moines', 525, [minnesota, iowa, missouri]).
river(sabine, 510, [texas, louisiana]).
river(wabash, 503, [ohio, indiana, illinois]).
river(kootenai, 485, [montana, idaho]).
river(republican, 453, [nebraska, kansas]).
river(susquehanna, 444, ['new york', pennsylvania, maryland]).
river(pearl, 444, [mississippi, louisiana]).
river('south platte', 439, [colorado, nebraska]).
river(chattahoochee, 430, [georgia, alabama, florida]).
river(wisconsin, 430, [wisconsin]).
river(salmon, 425, [idaho]).
river('st. john', 418, [maine]).
river(connecticut, 406, ['new hampshire', vermont, massachusetts, connecticut]).
river(potomac, 405, ['west virginia', maryland, virginia, 'district of columbia']).
river(sacramento, 400, [california]).
river('san juan', 383, [colorado, 'new mexico', utah]).
river(minnesota, 370, [minnesota]).
river('san joaquin', 366, [california]).
river(james, 348, [virginia]).
river(allegheny, 325, [pennsylvania, 'new york']).
river(alabama, 318, [alabama]).
river(hudson, 315, ['new york', 'new jersey']).
river(platte, 310, [nebraska]).
river('st. johns', 310, [florida]).
river(delaware, 301, ['new york', pennsylvania, 'new jersey', delaware]).
river(savannah, 301, [georgia, 'south carolina']).
river(humboldt, 290, [nevada]).
river(illinois, 273, [illinois]).
river(kentucky, 260, [kentucky]).
river(klamath, 257, [oregon, california]).
river(grand, 252, [michigan]).
river(suwannee, 246, [georgia, florida]).
river('pee dee', 232, ['north carolina', 'south carolina']).
river('cape fear', 191, ['north carolina']).
river(willamette, 187, [oregon]).
river(kennebec, 170, [maine]).
river(kansas, 148, [kansas]).
river(monongahela, 130, ['west virginia', pennsylvania]).
river(merrimack, 117, ['new hampshire', massachusetts]).
river(blackstone, 48, [massachusetts, 'rhode island']).
river(wailuku, 28, [hawaii]).

% lake(Name, FullName, Area, States): the whole surface, with any part in Canada
lake(superior, 'Lake Superior', 31700, [michigan, minnesota, wisconsin]).
lake(huron, 'Lake Huron', 23000, [michigan]).
lake(michigan, 'Lake Michigan', 22300, [illinois, indiana, michigan, wisconsin]).
lake(erie, 'Lake Erie', 9910, [michigan, 'new york', ohio, pennsylvania]).
lake(ontario, 'Lake Ontario', 7340, ['new york']).
lake('great salt lake', 'Great Salt Lake', 1700, [utah]).
lake('lake of the woods', 'Lake of the Woods', 1679, [minnesota]).
lake(iliamna, 'Iliamna Lake', 1012, [alaska]).
lake(okeechobee, 'Lake Okeechobee', 730, [florida]).
lake(pontchartrain, 'Lake Pontchartrain', 630, [louisiana]).
lake(oahe, 'Lake Oahe', 578, ['north dakota', 'south dakota']).
lake(champlain, 'Lake Champlain', 490, ['new york', vermont]).
lake(sakakawea, 'Lake Sakakawea', 480, ['north dakota']).
lake(becharof, 'Becharof Lake', 453, [alaska]).
lake(red, 'Red Lake', 444, [minnesota]).
lake('st. clair', 'Lake St. Clair', 430, [michigan]).
lake('fort peck', 'Fort Peck Lake', 383, [montana]).
lake(rainy, 'Rainy Lake', 360, [minnesota]).
lake('salton sea', 'Salton Sea', 343, [california]).
lake(teshekpuk, 'Teshekpuk Lake', 320, [alaska]).
lake('toledo bend reservoir', 'Toledo Bend Reservoir', 289, [louisiana, texas]).
lake(powell, 'Lake Powell', 254, [arizona, utah]).
lake(kentucky, 'Kentucky Lake', 250, [kentucky, tennessee]).
lake(mead, 'Lake Mead', 247, [arizona, nevada]).
lake(winnebago, 'Lake Winnebago', 215, [wisconsin]).
lake('mille lacs', 'Mille Lacs Lake', 207, [minnesota]).
lake(flathead, 'Flathead Lake', 197, [montana]).
lake(tahoe, 'Lake Tahoe', 191, [california, nevada]).
lake(pyramid, 'Pyramid Lake', 188, [nevada]).
lake(marion, 'Lake Marion', 172, ['south carolina']).
lake(eufaula, 'Lake Eufaula', 160, [oklahoma]).
lake('pend oreille', 'Lake Pend Oreille', 148, [idaho]).
lake(utah, 'Utah Lake', 148, [utah]).
lake(texoma, 'Lake Texoma', 139, [oklahoma, texas]).
lake(yellowstone, 'Yellowstone Lake', 136, [wyoming]).
lake(moosehead, 'Moosehead Lake', 118, [maine]).
lake(guntersville, 'Guntersville Lake', 108, [alabama]).
lake('lake of the ozarks', 'Lake of the Ozarks', 85, [missouri]).
lake(winnipesaukee, 'Lake Winnipesaukee', 71, ['new hampshire']).
lake(ouachita, 'Lake Ouachita', 63, [arkansas]).
lake(lanier, 'Lake Lanier', 59, [georgia]).
lake(chelan, 'Lake Chelan', 52, [washington]).
lake(norman, 'Lake Norman', 50, ['north carolina']).
lake(crater, 'Crater Lake', 21, [oregon]).

% city(State, Abbreviation, Name, Population)
city(alabama, al, huntsville, 215006).
city(alabama, al, birmingham, 200733).
city(alabama, al, montgomery, 200603).
city(alabama, al, mobile, 187041).
city(alabama, al, tuscaloosa, 99600).
city(alaska, ak, anchorage, 291247).
city(alaska, ak, fairbanks, 32515).
city(alaska, ak, juneau, 32255).
city(arizona, az, phoenix, 1608139).
city(arizona, az, tucson, 542629).
city(arizona, az, mesa, 504258).
city(arizona, az, chandler, 275987).
city(arizona, az, gilbert, 267918).
city(arizona, az, glendale, 248325).
city(arizona, az, scottsdale, 241361).
city(arizona, az, peoria, 190985).
city(arizona, az, tempe, 180587).
city(arizona, az, surprise, 143148).
city(arizona, az, yuma, 95548).
city(arizona, az, flagstaff, 76831).
city(arkansas, ar, 'little rock', 202591).
city(arkansas, ar, fayetteville, 93949).
city(arkansas, ar, 'fort smith', 89142).
city(california, ca, 'los angeles', 3898747).
city(california, ca, 'san diego', 1386932).
city(california, ca, 'san jose', 1013240).
city(california, ca, 'san francisco', 873965).
city(california, ca, fresno, 542107).
city(california, ca, sacramento, 524943).
city(california, ca, 'long beach', 466742).
city(california, ca, oakland, 440646).
city(california, ca, bakersfield, 403455).
city(california, ca, anaheim, 346824).
city(california, ca, stockton, 320804).
city(california, ca, riverside, 314998).
city(california, ca, 'santa ana', 310227).
city(california, ca, irvine, 307670).
city(california, ca, 'chula vista', 275487).
city(california, ca, fremont, 230504).
city(california, ca, 'santa clarita', 228673).
city(california, ca, 'san bernardino', 222101).
city(california, ca, modesto, 218464).
city(california, ca, 'moreno valley', 208634).
city(california, ca, fontana, 208393).
city(california, ca, oxnard, 202063).
city(california, ca, 'huntington beach', 198711).
city(california, ca, glendale, 196543).
city(california, ca, 'santa rosa', 178127).
city(california, ca, 'elk grove', 176124).
city(california, ca, ontario, 175265).
city(california, ca, 'rancho cucamonga', 174453).
city(california, ca, oceanside, 174068).
city(california, ca, lancaster, 173516).
city(california, ca, 'garden grove', 171949).
city(california, ca, palmdale, 169450).
city(california, ca, salinas, 163542).
city(california, ca, hayward, 162954).
city(california, ca, corona, 157136).
city(california, ca, sunnyvale, 155805).
city(california, ca, pomona, 151713).
city(california, ca, escondido, 151038).
city(california, ca, roseville, 147773).
city(california, ca, torrance, 147067).
city(california, ca, fullerton, 143617).
city(california, ca, visalia, 141384).
city(california, ca, orange, 139911).
city(california, ca, pasadena, 138699).
city(california, ca, victorville, 134810).
city(california, ca, 'santa clara', 127647).
city(california, ca, 'thousand oaks', 126966).
city(california, ca, 'simi valley', 126356).
city(california, ca, vallejo, 126090).
city(california, ca, concord, 125410).
city(california, ca, berkeley, 124321).
city(california, ca, clovis, 120124).
city(california, ca, fairfield, 119881).
city(california, ca, richmond, 116448).
city(california, ca, antioch, 115291).
city(california, ca, carlsbad, 114746).
city(california, ca, downey, 114355).
city(california, ca, 'costa mesa', 111918).
city(california, ca, murrieta, 110949).
city(california, ca, ventura, 110763).
city(california, ca, temecula, 110003).
city(california, ca, 'santa maria', 109707).
city(california, ca, 'west covina', 109501).
city(california, ca, 'el monte', 109450).
city(california, ca, inglewood, 107762).
city(california, ca, burbank, 107337).
city(california, ca, 'el cajon', 106215).
city(california, ca, 'san mateo', 105661).
city(california, ca, 'jurupa valley', 105053).
city(california, ca, 'daly city', 104901).
city(california, ca, rialto, 104026).
city(california, ca, norwalk, 102773).
city(california, ca, menifee, 102527).
city(california, ca, vacaville, 102386).
city(california, ca, chico, 101475).
city(california, ca, 'santa monica', 93076).
city(california, ca, 'santa barbara', 88665).
city(colorado, co, denver, 715522).
city(colorado, co, 'colorado springs', 478961).
city(colorado, co, aurora, 386261).
city(colorado, co, 'fort collins', 169810).
city(colorado, co, lakewood, 155984).
city(colorado, co, thornton, 141867).
city(colorado, co, arvada, 124402).
city(colorado, co, westminster, 116317).
city(colorado, co, pueblo, 111876).
city(colorado, co, greeley, 108795).
city(colorado, co, centennial, 108418).
city(colorado, co, boulder, 108250).
city(connecticut, ct, bridgeport, 148654).
city(connecticut, ct, stamford, 135470).
city(connecticut, ct, 'new haven', 134023).
city(connecticut, ct, hartford, 121054).
city(connecticut, ct, waterbury, 114403).
city(delaware, de, wilmington, 70898).
city(delaware, de, dover, 39403).
city(delaware, de, newark, 30601).
city('district of columbia', dc, washington, 689545).
city(florida, fl, jacksonville, 949611).
city(florida, fl, miami, 442241).
city(florida, fl, tampa, 384959).
city(florida, fl, orlando, 307573).
city(florida, fl, 'st. petersburg', 258308).
city(florida, fl, hialeah, 223109).
city(florida, fl, 'port st. lucie', 204851).
city(florida, fl, tallahassee, 196169).
city(florida, fl, 'cape coral', 194016).
city(florida, fl, 'fort lauderdale', 182760).
city(florida, fl, 'pembroke pines', 171178).
city(florida, fl, hollywood, 153067).
city(florida, fl, gainesville, 141085).
city(florida, fl, miramar, 134721).
city(florida, fl, 'coral springs', 134394).
city(florida, fl, 'palm bay', 119760).
city(florida, fl, 'west palm beach', 117415).
city(florida, fl, clearwater, 117292).
city(florida, fl, lakeland, 112641).
city(florida, fl, 'pompano beach', 112046).
city(florida, fl, 'miami gardens', 111640).
city(florida, fl, davie, 105691).
city(georgia, ga, atlanta, 498715).
city(georgia, ga, columbus, 206922).
city(georgia, ga, augusta, 202081).
city(georgia, ga, macon, 157346).
city(georgia, ga, savannah, 147780).
city(georgia, ga, athens, 127315).
city(georgia, ga, 'sandy springs', 108080).
city(georgia, ga, 'south fulton', 107436).
city(hawaii, hi, honolulu, 350964).
city(hawaii, hi, hilo, 44186).
city(idaho, id, boise, 235684).
city(idaho, id, meridian, 117635).
city(idaho, id, nampa, 100200).
city(idaho, id, 'idaho falls', 64818).
city(illinois, il, chicago, 2746388).
city(illinois, il, aurora, 180542).
city(illinois, il, joliet, 150362).
city(illinois, il, naperville, 149540).
city(illinois, il, rockford, 148655).
city(illinois, il, elgin, 114797).
city(illinois, il, springfield, 114394).
city(illinois, il, peoria, 113150).
city(indiana, in, indianapolis, 887642).
city(indiana, in, 'fort wayne', 263886).
city(indiana, in, evansville, 117298).
city(indiana, in, 'south bend', 103453).
city(indiana, in, carmel, 99757).
city(iowa, ia, 'des moines', 214133).
city(iowa, ia, 'cedar rapids', 137710).
city(iowa, ia, davenport, 101724).
city(iowa, ia, 'sioux city', 85797).
city(iowa, ia, 'iowa city', 74828).
city(kansas, ks, wichita, 397532).
city(kansas, ks, 'overland park', 197238).
city(kansas, ks, 'kansas city', 156607).
city(kansas, ks, olathe, 141290).
city(kansas, ks, topeka, 126587).
city(kentucky, ky, louisville, 633045).
city(kentucky, ky, lexington, 322570).
city(kentucky, ky, 'bowling green', 72294).
city(kentucky, ky, frankfort, 28602).
city(louisiana, la, 'new orleans', 383997).
city(louisiana, la, 'baton rouge', 227470).
city(louisiana, la, shreveport, 187593).
city(louisiana, la, lafayette, 121374).
city(maine, me, portland, 68408).
city(maine, me, lewiston, 37121).
city(maine, me, bangor, 31753).
city(maine, me, augusta, 18899).
city(maryland, md, baltimore, 585708).
city(maryland, md, frederick, 78171).
city(maryland, md, annapolis, 40812).
city(massachusetts, ma, boston, 675647).
city(massachusetts, ma, worcester, 206518).
city(massachusetts, ma, springfield, 155929).
city(massachusetts, ma, cambridge, 118403).
city(massachusetts, ma, lowell, 115554).
city(massachusetts, ma, brockton, 105643).
city(massachusetts, ma, quincy, 101636).
city(massachusetts, ma, lynn, 101253).
city(massachusetts, ma, 'new bedford', 101079).
city(michigan, mi, detroit, 639111).
city(michigan, mi, 'grand rapids', 198917).
city(michigan, mi, warren, 139387).
city(michigan, mi, 'sterling heights', 134346).
city(michigan, mi, 'ann arbor', 123851).
city(michigan, mi, lansing, 112644).
city(michigan, mi, dearborn, 109976).
city(michigan, mi, flint, 81252).
city(minnesota, mn, minneapolis, 429954).
city(minnesota, mn, 'st. paul', 311527).
city(minnesota, mn, rochester, 121395).
city(minnesota, mn, bloomington, 89987).
city(minnesota, mn, duluth, 86697).
city(mississippi, ms, jackson, 153701).
city(mississippi, ms, gulfport, 72926).
city(mississippi, ms, southaven, 54648).
city(missouri, mo, 'kansas city', 508090).
city(missouri, mo, 'st. louis', 301578).
city(missouri, mo, springfield, 169176).
city(missouri, mo, columbia, 126254).
city(missouri, mo, independence, 123011).
city(missouri, mo, 'lee''s summit', 101108).
city(missouri, mo, 'jefferson city', 43228).
city(montana, mt, billings, 117116).
city(montana, mt, missoula, 73489).
city(montana, mt, 'great falls', 60442).
city(montana, mt, bozeman, 53293).
city(montana, mt, helena, 32091).
city(nebraska, ne, omaha, 486051).
city(nebraska, ne, lincoln, 291082).
city(nebraska, ne, bellevue, 64176).
city(nevada, nv, 'las vegas', 641903).
city(nevada, nv, henderson, 317610).
city(nevada, nv, reno, 264165).
city(nevada, nv, 'north las vegas', 262527).
city(nevada, nv, sparks, 108445).
city(nevada, nv, 'carson city', 58639).
city('new hampshire', nh, manchester, 115644).
city('new hampshire', nh, nashua, 91322).
city('new hampshire', nh, concord, 43976).
city('new jersey', nj, newark, 311549).
city('new jersey', nj, 'jersey city', 292449).
city('new jersey', nj, paterson, 159732).
city('new jersey', nj, elizabeth, 137298).
city('new jersey', nj, trenton, 90871).
city('new jersey', nj, 'atlantic city', 38497).
city('new mexico', nm, albuquerque, 564559).
city('new mexico', nm, 'las cruces', 111385).
city('new mexico', nm, 'rio rancho', 104046).
city('new mexico', nm, 'santa fe', 87505).
city('new york', ny, 'new york', 8804190).
city('new york', ny, buffalo, 278349).
city('new york', ny, yonkers, 211569).
city('new york', ny, rochester, 211328).
city('new york', ny, syracuse, 148620).
city('new york', ny, albany, 99224).
city('north carolina', nc, charlotte, 874579).
city('north carolina', nc, raleigh, 467665).
city('north carolina', nc, greensboro, 299035).
city('north carolina', nc, durham, 283506).
city('north carolina', nc, 'winston-salem', 249545).
city('north carolina', nc, fayetteville, 208501).
city('north carolina', nc, cary, 174721).
city('north carolina', nc, wilmington, 115451).
city('north carolina', nc, 'high point', 114059).
city('north carolina', nc, concord, 105240).
city('north carolina', nc, asheville, 94589).
city('north dakota', nd, fargo, 125990).
city('north dakota', nd, bismarck, 73622).
city('north dakota', nd, 'grand forks', 59166).
city(ohio, oh, columbus, 905748).
city(ohio, oh, cleveland, 372624).
city(ohio, oh, cincinnati, 309317).
city(ohio, oh, toledo, 270871).
city(ohio, oh, akron, 190469).
city(ohio, oh, dayton, 137644).
city(oklahoma, ok, 'oklahoma city', 681054).
city(oklahoma, ok, tulsa, 413066).
city(oklahoma, ok, norman, 128026).
city(oklahoma, ok, 'broken arrow', 113540).
city(oregon, or, portland, 652503).
city(oregon, or, eugene, 176654).
city(oregon, or, salem, 175535).
city(oregon, or, gresham, 114247).
city(oregon, or, hillsboro, 106447).
city(pennsylvania, pa, philadelphia, 1603797).
city(pennsylvania, pa, pittsburgh, 302971).
city(pennsylvania, pa, allentown, 125845).
city(pennsylvania, pa, reading, 95112).
city(pennsylvania, pa, erie, 94831).
city(pennsylvania, pa, scranton, 76328).
city(pennsylvania, pa, harrisburg, 50099).
city('rhode island', ri, providence, 190934).
city('rhode island', ri, cranston, 82934).
city('rhode island', ri, warwick, 82823).
city('south carolina', sc, charleston, 150227).
city('south carolina', sc, columbia, 136632).
city('south carolina', sc, 'north charleston', 114852).
city('south dakota', sd, 'sioux falls', 192517).
city('south dakota', sd, 'rapid city', 74703).
city('south dakota', sd, aberdeen, 28495).
city('south dakota', sd, pierre, 14091).
city(tennessee, tn, nashville, 689447).
city(tennessee, tn, memphis, 633104).
city(tennessee, tn, knoxville, 190740).
city(tennessee, tn, chattanooga, 181099).
city(tennessee, tn, clarksville, 166722).
city(tennessee, tn, murfreesboro, 152769).
city(texas, tx, houston, 2304580).
city(texas, tx, 'san antonio', 1434625).
city(texas, tx, dallas, 1304379).
city(texas, tx, austin, 961855).
city(texas, tx, 'fort worth', 918915).
city(texas, tx, 'el paso', 678815).
city(texas, tx, arlington, 394266).
city(texas, tx, 'corpus christi', 317863).
city(texas, tx, plano, 285494).
city(texas, tx, lubbock, 257141).
city(texas, tx, irving, 256684).
city(texas, tx, laredo, 255205).
city(texas, tx, garland, 246018).
city(texas, tx, frisco, 200509).
city(texas, tx, amarillo, 200393).
city(texas, tx, 'grand prairie', 196100).
city(texas, tx, mckinney, 195308).
city(texas, tx, brownsville, 186738).
city(texas, tx, killeen, 153095).
city(texas, tx, pasadena, 151950).
city(texas, tx, mesquite, 150108).
city(texas, tx, mcallen, 142210).
city(texas, tx, denton, 139869).
city(texas, tx, waco, 138486).
city(texas, tx, carrollton, 133434).
city(texas, tx, midland, 132524).
city(texas, tx, pearland, 125828).
city(texas, tx, abilene, 125182).
city(texas, tx, 'college station', 120511).
city(texas, tx, richardson, 119469).
city(texas, tx, 'round rock', 119468).
city(texas, tx, beaumont, 115282).
city(texas, tx, odessa, 114428).
city(texas, tx, 'league city', 114392).
city(texas, tx, lewisville, 111822).
city(texas, tx, 'sugar land', 111026).
city(texas, tx, tyler, 105995).
city(texas, tx, allen, 104627).
city(texas, tx, 'wichita falls', 102316).
city(texas, tx, edinburg, 100243).
city(utah, ut, 'salt lake city', 199723).
city(utah, ut, 'west valley city', 140230).
city(utah, ut, 'west jordan', 116961).
city(utah, ut, provo, 115162).
city(vermont, vt, burlington, 44743).
city(vermont, vt, 'south burlington', 20292).
city(vermont, vt, rutland, 15807).
city(vermont, vt, montpelier, 8074).
city(virginia, va, 'virginia beach', 459470).
city(virginia, va, chesapeake, 249422).
city(virginia, va, norfolk, 238005).
city(virginia, va, richmond, 226610).
city(virginia, va, 'newport news', 186247).
city(virginia, va, alexandria, 159467).
city(virginia, va, hampton, 137148).
city(virginia, va, roanoke, 100011).
city(washington, wa, seattle, 737015).
city(washington, wa, spokane, 228989).
city(washington, wa, tacoma, 219346).
city(washington, wa, vancouver, 190915).
city(washington, wa, bellevue, 151854).
city(washington, wa, kent, 136588).
city(washington, wa, everett, 110629).
city(washington, wa, renton, 106785).
city(washington, wa, 'spokane valley', 102976).
city(washington, wa, 'federal way', 101030).
city(washington, wa, olympia, 55605).
city('west virginia', wv, charleston, 48864).
city('west virginia', wv, huntington, 46842).
city('west virginia', wv, morgantown, 30347).
city(wisconsin, wi, milwaukee, 577222).
city(wisconsin, wi, madison, 269840).
city(wisconsin, wi, 'green bay', 107395).
city(wisconsin, wi, kenosha, 99986).
city(wyoming, wy, cheyenne, 65132).
city(wyoming, wy, casper, 59038).
city(wyoming, wy, gillette, 33403).
city(wyoming, wy, laramie, 31407).

% spelling(Entity, Text): names that a capital letter on each word would get wrong
spelling(countryid(usa), 'United States').
spelling(stateid('district of columbia'), 'District of Columbia').
spelling(cityid('new york', ny), 'New York City').
spelling(cityid('winston-salem', nc), 'Winston-Salem').
spelling(cityid(mckinney, tx), 'McKinney').
spelling(cityid(mcallen, tx), 'McAllen').
spelling(riverid('colorado of texas'), 'Colorado River of Texas').
spelling(riverid('red of the north'), 'Red River of the North').

% alias(Entity, Text): other names in common use
alias(countryid(usa), 'USA').
alias(countryid(usa), 'US').
alias(countryid(usa), 'America').
alias(countryid(usa), 'United States of America').
alias(stateid('district of columbia'), 'DC').
alias(stateid(california), 'Calif').
alias(cityid('new york', ny), 'NYC').
alias(cityid('los angeles', ca), 'LA').
alias(cityid('san francisco', ca), 'SF').
alias(cityid(philadelphia, pa), 'Philly').
alias(cityid('las vegas', nv), 'Vegas').
alias(cityid('oklahoma city', ok), 'OKC').
alias(cityid('salt lake city', ut), 'SLC').
alias(mountainid(denali), 'Mount McKinley').
alias(mountainid(denali), 'McKinley').
alias(mountainid(denali), 'Mount Denali').
alias(mountainid(kuwohi), 'Clingmans Dome').
alias(mountainid(kuwohi), 'Clingman''s Dome').
alias(mountainid('black elk peak'), 'Harney Peak').
alias(mountainid('blue sky'), 'Mount Evans').
alias(mountainid('borah peak'), 'Mount Borah').
alias(mountainid('cheaha mountain'), 'Mount Cheaha').
alias(mountainid('pikes peak'), 'Pike''s Peak').
alias(mountainid('lassen peak'), 'Mount Lassen').
alias(mountainid(elbert), 'Elbert').
alias(mountainid(katahdin), 'Katahdin').
alias(mountainid(rainier), 'Rainier').
alias(mountainid(shasta), 'Shasta').
alias(mountainid(whitney), 'Whitney').
alias(placeid('death valley'), 'Badwater Basin').
alias(placeid('south slope of mount frissell'), 'Mount Frissell').
alias(placeid('atlantic ocean'), 'Atlantic').
alias(placeid('atlantic ocean'), 'Atlantic coast').
alias(placeid('atlantic ocean'), 'East Coast').
alias(placeid('pacific ocean'), 'Pacific').
alias(placeid('pacific ocean'), 'Pacific coast').
alias(placeid('gulf of mexico'), 'Gulf of America').
alias(placeid('gulf of mexico'), 'Gulf').
alias(placeid('gulf of mexico'), 'Gulf Coast').
alias(lakeid(champlain), 'Champlain').
alias(lakeid(huron), 'Huron').
alias(lakeid(iliamna), 'Lake Iliamna').
alias(lakeid(okeechobee), 'Okeechobee').
alias(lakeid(superior), 'Superior').
alias(lakeid(tahoe), 'Tahoe').
