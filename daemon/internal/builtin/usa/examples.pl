% Model-labelled training examples: a language model wrote both the questions and their forms.
% docs/usa.md lists the conventions that the forms follow.

% Capitals
parse("What is the capital of Texas?", answer(A,(capital(A),loc(A,B),const(B,stateid(texas))))).
parse("What is the capital of Vermont?", answer(A,(capital(A),loc(A,B),const(B,stateid(vermont))))).
parse("What is the capital of New York?", answer(A,(capital(A),loc(A,B),const(B,stateid('new york'))))).
parse("What is the capital of Washington?", answer(A,(capital(A),loc(A,B),const(B,stateid(washington))))).
parse("What's the capital of North Dakota?", answer(A,(capital(A),loc(A,B),const(B,stateid('north dakota'))))).
parse("What is the capital city of Oregon?", answer(A,(capital(A),loc(A,B),const(B,stateid(oregon))))).
parse("What is the capital of the state of Maine?", answer(A,(capital(A),loc(A,B),state(B),const(B,stateid(maine))))).
parse("What is the state capital of Nevada?", answer(A,(state_capital(A),loc(A,B),const(B,stateid(nevada))))).
parse("What is Ohio's capital?", answer(A,(capital(A),loc(A,B),const(B,stateid(ohio))))).
parse("Which city is the capital of Kentucky?", answer(A,(city(A),capital(A),loc(A,B),const(B,stateid(kentucky))))).
parse("Name the capital of Idaho.", answer(A,(capital(A),loc(A,B),const(B,stateid(idaho))))).
parse("Tell me the capital of Georgia.", answer(A,(capital(A),loc(A,B),const(B,stateid(georgia))))).
parse("Can you tell me the capital of Montana?", answer(A,(capital(A),loc(A,B),const(B,stateid(montana))))).
parse("Do you know the capital of Delaware?", answer(A,(capital(A),loc(A,B),const(B,stateid(delaware))))).
parse("What is the name of the capital of Alaska?", answer(A,(capital(A),loc(A,B),const(B,stateid(alaska))))).
parse("Capital of Wyoming", answer(A,(capital(A),loc(A,B),const(B,stateid(wyoming))))).
parse("Florida's capital", answer(A,(capital(A),loc(A,B),const(B,stateid(florida))))).
parse("Nebraska capital", answer(A,(capital(A),loc(A,B),const(B,stateid(nebraska))))).
parse("What is the capital of the United States?", answer(A,(capital(B,A),const(B,countryid(usa))))).
parse("What is the capital of the USA?", answer(A,(capital(B,A),const(B,countryid(usa))))).
parse("What is America's capital?", answer(A,(capital(B,A),const(B,countryid(usa))))).
parse("Name the capital city of the U.S.", answer(A,(capital(B,A),const(B,countryid(usa))))).
parse("What is the population of the capital of the United States?", answer(A,(population(B,A),capital(C,B),const(C,countryid(usa))))).
parse("List the state capitals.", answer(A,state_capital(A))).
parse("What are the capitals of the states that border Missouri?", answer(A,(capital(A),loc(A,B),state(B),next_to(B,C),const(C,stateid(missouri))))).
parse("Which state's capital is Dover?", answer(A,(state(A),loc(B,A),capital(B),const(B,cityid(dover,_))))).
parse("Which state has the capital Salem?", answer(A,(state(A),loc(B,A),capital(B),const(B,cityid(salem,_))))).
parse("What state is Sacramento the capital of?", answer(A,(state(A),loc(B,A),capital(B),const(B,cityid(sacramento,_))))).
parse("Which state has Albany as its capital?", answer(A,(state(A),loc(B,A),capital(B),const(B,cityid(albany,_))))).
parse("Topeka is the capital of which state?", answer(A,(state(A),loc(B,A),capital(B),const(B,cityid(topeka,_))))).

% Whole classes
parse("What are the states?", answer(A,state(A))).
parse("List all the states.", answer(A,state(A))).
parse("Name all the rivers.", answer(A,river(A))).
parse("Show me the lakes.", answer(A,lake(A))).
parse("What are the Great Lakes?", answer(A,great_lake(A))).
parse("Which states are landlocked?", answer(A,(state(A),landlocked(A)))).
parse("List the coastal states.", answer(A,(state(A),coastal(A)))).
parse("Which states have a coastline?", answer(A,(state(A),coastal(A)))).
parse("Which points are below sea level?", answer(A,(place(A),below_sea_level(A)))).
parse("What are the major cities?", answer(A,(city(A),major(A)))).
parse("Give me all the mountains in the United States.", answer(A,(mountain(A),loc(A,B),const(B,countryid(usa))))).
parse("What are the major rivers of the U.S.?", answer(A,(river(A),major(A),loc(A,B),const(B,countryid(usa))))).

% What is in a state
parse("What cities are in Oregon?", answer(A,(city(A),loc(A,B),const(B,stateid(oregon))))).
parse("Which cities are located in Tennessee?", answer(A,(city(A),loc(A,B),const(B,stateid(tennessee))))).
parse("What are the major cities in Ohio?", answer(A,(city(A),major(A),loc(A,B),const(B,stateid(ohio))))).
parse("What are the big cities of Florida?", answer(A,(city(A),major(A),loc(A,B),const(B,stateid(florida))))).
parse("List the cities in New Mexico.", answer(A,(city(A),loc(A,B),const(B,stateid('new mexico'))))).
parse("Give me the towns in Vermont.", answer(A,(city(A),loc(A,B),const(B,stateid(vermont))))).
parse("Show me all the major cities in the state of Washington.", answer(A,(city(A),major(A),loc(A,B),state(B),const(B,stateid(washington))))).
parse("Cities in Utah", answer(A,(city(A),loc(A,B),const(B,stateid(utah))))).
parse("Texas cities", answer(A,(city(A),loc(A,B),const(B,stateid(texas))))).
parse("List Colorado's mountains.", answer(A,(mountain(A),loc(A,B),const(B,stateid(colorado))))).
parse("What mountains are in Alaska?", answer(A,(mountain(A),loc(A,B),const(B,stateid(alaska))))).
parse("Which peaks can be found in Wyoming?", answer(A,(mountain(A),loc(A,B),const(B,stateid(wyoming))))).
parse("What rivers are in Georgia?", answer(A,(river(A),loc(A,B),const(B,stateid(georgia))))).
parse("What rivers are there in Idaho?", answer(A,(river(A),loc(A,B),const(B,stateid(idaho))))).
parse("What are the main rivers in Montana?", answer(A,(river(A),major(A),loc(A,B),const(B,stateid(montana))))).
parse("Which rivers does Nebraska have?", answer(A,(river(A),loc(A,B),const(B,stateid(nebraska))))).
parse("Name the lakes in Minnesota.", answer(A,(lake(A),loc(A,B),const(B,stateid(minnesota))))).
parse("What lakes are in Michigan?", answer(A,(lake(A),loc(A,B),const(B,stateid(michigan))))).
parse("Lakes of New York", answer(A,(lake(A),loc(A,B),const(B,stateid('new york'))))).
parse("I would like to see the lakes in Nevada.", answer(A,(lake(A),loc(A,B),const(B,stateid(nevada))))).
parse("Please list the rivers of Virginia.", answer(A,(river(A),loc(A,B),const(B,stateid(virginia))))).
parse("Find all the large cities in North Carolina.", answer(A,(city(A),major(A),loc(A,B),const(B,stateid('north carolina'))))).

% Where things are
parse("Where is Chicago?", answer(A,(loc(B,A),const(B,cityid(chicago,_))))).
parse("Where is Springfield?", answer(A,(loc(B,A),const(B,cityid(springfield,_))))).
parse("Where is Mount Rainier?", answer(A,(loc(B,A),const(B,mountainid(rainier))))).
parse("Where is Lake Tahoe located?", answer(A,(loc(B,A),const(B,lakeid(tahoe))))).
parse("Where's Death Valley?", answer(A,(loc(B,A),const(B,placeid('death valley'))))).
parse("Where is the Potomac River?", answer(A,(loc(B,A),river(B),const(B,riverid(potomac))))).
parse("Where is New Hampshire?", answer(A,(loc(B,A),const(B,stateid('new hampshire'))))).
parse("Where is the highest point in Hawaii?", answer(A,(loc(B,A),highest(B,(place(B),loc(B,C),const(C,stateid(hawaii))))))).
parse("Where is the lowest point?", answer(A,(loc(B,A),lowest(B,place(B))))).
parse("Where is the tallest peak?", answer(A,(loc(B,A),highest(B,mountain(B))))).
parse("Where is the largest lake?", answer(A,(loc(B,A),largest(B,lake(B))))).
parse("What state is Seattle in?", answer(A,(state(A),loc(B,A),const(B,cityid(seattle,_))))).
parse("Which state is St. Louis in?", answer(A,(state(A),loc(B,A),const(B,cityid('st. louis',_))))).
parse("What state is Pikes Peak in?", answer(A,(state(A),loc(B,A),const(B,mountainid('pikes peak'))))).
parse("In which state is Miami?", answer(A,(state(A),loc(B,A),const(B,cityid(miami,_))))).
parse("In what state is Mount Whitney located?", answer(A,(state(A),loc(B,A),const(B,mountainid(whitney))))).
parse("Which state is Crater Lake located in?", answer(A,(state(A),loc(B,A),const(B,lakeid(crater))))).
parse("Which state contains Denali?", answer(A,(state(A),loc(B,A),const(B,mountainid(denali))))).
parse("Which state is home to the Great Salt Lake?", answer(A,(state(A),loc(B,A),const(B,lakeid('great salt lake'))))).
parse("Baltimore is in which state?", answer(A,(state(A),loc(B,A),const(B,cityid(baltimore,_))))).
parse("Which states have a city named Portland?", answer(A,(state(A),loc(B,A),city(B),const(B,cityid(portland,_))))).
parse("What states have cities called Columbus?", answer(A,(state(A),loc(B,A),city(B),const(B,cityid(columbus,_))))).
parse("Which states have mountains?", answer(A,(state(A),loc(B,A),mountain(B)))).
parse("Which states have a major lake?", answer(A,(state(A),loc(B,A),lake(B),major(B)))).
parse("What country is Boston in?", answer(A,(country(A),loc(B,A),const(B,cityid(boston,_))))).

% Borders
parse("Which states border Texas?", answer(A,(state(A),next_to(A,B),const(B,stateid(texas))))).
parse("What states border Colorado?", answer(A,(state(A),next_to(A,B),const(B,stateid(colorado))))).
parse("Which states border Mississippi?", answer(A,(state(A),next_to(A,B),const(B,stateid(mississippi))))).
parse("Which states border Ohio?", answer(A,(state(A),next_to(A,B),const(B,stateid(ohio))))).
parse("Which states border Hawaii?", answer(A,(state(A),next_to(A,B),const(B,stateid(hawaii))))).
parse("What state borders Maine?", answer(A,(state(A),next_to(A,B),const(B,stateid(maine))))).
parse("What states are next to Arizona?", answer(A,(state(A),next_to(A,B),const(B,stateid(arizona))))).
parse("Which states are adjacent to Iowa?", answer(A,(state(A),next_to(A,B),const(B,stateid(iowa))))).
parse("What states surround Kentucky?", answer(A,(state(A),next_to(A,B),const(B,stateid(kentucky))))).
parse("Which states touch Oklahoma?", answer(A,(state(A),next_to(A,B),const(B,stateid(oklahoma))))).
parse("Which states neighbor New York?", answer(A,(state(A),next_to(A,B),const(B,stateid('new york'))))).
parse("Which states share a border with Tennessee?", answer(A,(state(A),next_to(A,B),const(B,stateid(tennessee))))).
parse("Which states are on the border of Idaho?", answer(A,(state(A),next_to(A,B),const(B,stateid(idaho))))).
parse("Which states does Nevada border?", answer(A,(state(A),next_to(B,A),const(B,stateid(nevada))))).
parse("Which states are bordered by Utah?", answer(A,(state(A),next_to(B,A),const(B,stateid(utah))))).
parse("What borders Maryland?", answer(A,(next_to(A,B),const(B,stateid(maryland))))).
parse("What are the neighbors of Indiana?", answer(A,(next_to(B,A),const(B,stateid(indiana))))).
parse("Name Oregon's neighbors.", answer(A,(next_to(B,A),const(B,stateid(oregon))))).
parse("What are the neighboring states of Michigan?", answer(A,(state(A),next_to(A,B),const(B,stateid(michigan))))).
parse("Name the adjacent states of Idaho.", answer(A,(state(A),next_to(A,B),const(B,stateid(idaho))))).
parse("List the states that border Virginia.", answer(A,(state(A),next_to(A,B),const(B,stateid(virginia))))).
parse("Give me the states bordering Arkansas.", answer(A,(state(A),next_to(A,B),const(B,stateid(arkansas))))).
parse("States bordering Illinois", answer(A,(state(A),next_to(A,B),const(B,stateid(illinois))))).
parse("States next to the District of Columbia", answer(A,(state(A),next_to(A,B),const(B,stateid('district of columbia'))))).
parse("Which states border the state of Washington?", answer(A,(state(A),next_to(A,B),state(B),const(B,stateid(washington))))).

% Shores
parse("Which states border Lake Michigan?", answer(A,(state(A),shore(A,B),const(B,lakeid(michigan))))).
parse("What states touch Lake Erie?", answer(A,(state(A),shore(A,B),const(B,lakeid(erie))))).
parse("Which states border the Pacific Ocean?", answer(A,(state(A),shore(A,B),const(B,placeid('pacific ocean'))))).
parse("Which states are on the Gulf of Mexico?", answer(A,(state(A),shore(A,B),const(B,placeid('gulf of mexico'))))).
parse("List the states along the Atlantic coast.", answer(A,(state(A),shore(A,B),const(B,placeid('atlantic ocean'))))).
parse("Which states border the Great Lakes?", answer(A,(state(A),shore(A,B),great_lake(B)))).
parse("Which states border the Mississippi River?", answer(A,(state(A),shore(A,B),river(B),const(B,riverid(mississippi))))).
parse("Which states lie along the Ohio River?", answer(A,(state(A),shore(A,B),river(B),const(B,riverid(ohio))))).
parse("Which ocean does Oregon border?", answer(A,(sea(A),shore(B,A),const(B,stateid(oregon))))).
parse("What ocean is next to Georgia?", answer(A,(sea(A),shore(B,A),const(B,stateid(georgia))))).
parse("Which lakes border New York?", answer(A,(lake(A),shore(B,A),const(B,stateid('new york'))))).
parse("Which Great Lakes does Wisconsin touch?", answer(A,(great_lake(A),shore(B,A),const(B,stateid(wisconsin))))).

% Rivers and their courses
parse("What rivers run through Colorado?", answer(A,(river(A),traverse(A,B),const(B,stateid(colorado))))).
parse("Which rivers flow through New Mexico?", answer(A,(river(A),traverse(A,B),const(B,stateid('new mexico'))))).
parse("What rivers cross Kansas?", answer(A,(river(A),traverse(A,B),const(B,stateid(kansas))))).
parse("Which major rivers pass through Arkansas?", answer(A,(river(A),major(A),traverse(A,B),const(B,stateid(arkansas))))).
parse("What river goes through Connecticut?", answer(A,(river(A),traverse(A,B),const(B,stateid(connecticut))))).
parse("Name the rivers that run through Pennsylvania.", answer(A,(river(A),traverse(A,B),const(B,stateid(pennsylvania))))).
parse("Rivers flowing through Oregon", answer(A,(river(A),traverse(A,B),const(B,stateid(oregon))))).
parse("Which states does the Mississippi run through?", answer(A,(state(A),traverse(B,A),const(B,riverid(mississippi))))).
parse("What states does the Missouri River flow through?", answer(A,(state(A),traverse(B,A),river(B),const(B,riverid(missouri))))).
parse("Which states does the Rio Grande cross?", answer(A,(state(A),traverse(B,A),const(B,riverid('rio grande'))))).
parse("What states does the Colorado River pass through?", answer(A,(state(A),traverse(B,A),river(B),const(B,riverid(colorado))))).
parse("Through which states does the Snake River flow?", answer(A,(state(A),traverse(B,A),river(B),const(B,riverid(snake))))).
parse("Through what states does the Ohio run?", answer(A,(state(A),traverse(B,A),const(B,riverid(ohio))))).
parse("Which states are crossed by the Arkansas River?", answer(A,(state(A),traverse(B,A),river(B),const(B,riverid(arkansas))))).
parse("What states are traversed by the Red River?", answer(A,(state(A),traverse(B,A),river(B),const(B,riverid(red))))).
parse("Name the states through which the Tennessee River runs.", answer(A,(state(A),traverse(B,A),river(B),const(B,riverid(tennessee))))).
parse("List the states that the Columbia flows through.", answer(A,(state(A),traverse(B,A),const(B,riverid(columbia))))).
parse("The Hudson River flows through which states?", answer(A,(state(A),traverse(B,A),river(B),const(B,riverid(hudson))))).

% Population
parse("What is the population of California?", answer(A,(population(B,A),const(B,stateid(california))))).
parse("What is the population of Houston?", answer(A,(population(B,A),const(B,cityid(houston,_))))).
parse("What is the population of New York?", answer(A,(population(B,A),const(B,stateid('new york'))))).
parse("What is the population of Washington?", answer(A,(population(B,A),const(B,stateid(washington))))).
parse("What is the population of New York City?", answer(A,(population(B,A),const(B,cityid('new york',ny))))).
parse("What is the population of Washington, D.C.?", answer(A,(population(B,A),const(B,cityid(washington,dc))))).
parse("What is the population of the United States?", answer(A,(population(B,A),const(B,countryid(usa))))).
parse("What's the population of Portland, Maine?", answer(A,(population(B,A),const(B,cityid(portland,me))))).
parse("What is the population of Springfield, MO?", answer(A,(population(B,A),const(B,cityid(springfield,mo))))).
parse("What is the population of the city of Denver?", answer(A,(population(B,A),city(B),const(B,cityid(denver,_))))).
parse("What is the population of the state of Georgia?", answer(A,(population(B,A),state(B),const(B,stateid(georgia))))).
parse("What is Alaska's population?", answer(A,(population(B,A),const(B,stateid(alaska))))).
parse("How many people live in Florida?", answer(A,(population(B,A),const(B,stateid(florida))))).
parse("How many people live in Los Angeles?", answer(A,(population(B,A),const(B,cityid('los angeles',_))))).
parse("How many people live in Kansas City, Kansas?", answer(A,(population(B,A),const(B,cityid('kansas city',ks))))).
parse("How many people live in America?", answer(A,(population(B,A),const(B,countryid(usa))))).
parse("How many people are there in Iowa?", answer(A,(population(B,A),const(B,stateid(iowa))))).
parse("How many people are in Detroit?", answer(A,(population(B,A),const(B,cityid(detroit,_))))).
parse("How many residents does Boise have?", answer(A,(population(B,A),const(B,cityid(boise,_))))).
parse("How many inhabitants does Rhode Island have?", answer(A,(population(B,A),const(B,stateid('rhode island'))))).
parse("How many people reside in Utah?", answer(A,(population(B,A),const(B,stateid(utah))))).
parse("What is the number of people in Atlanta?", answer(A,(population(B,A),const(B,cityid(atlanta,_))))).
parse("How populous is New Jersey?", answer(A,(population(B,A),const(B,stateid('new jersey'))))).
parse("Tell me the population of San Antonio.", answer(A,(population(B,A),const(B,cityid('san antonio',_))))).
parse("Population of Nashville", answer(A,(population(B,A),const(B,cityid(nashville,_))))).
parse("Oklahoma population", answer(A,(population(B,A),const(B,stateid(oklahoma))))).
parse("What are the populations of the major cities in Arizona?", answer(A,(population(B,A),city(B),major(B),loc(B,C),const(C,stateid(arizona))))).

% Area, size and density
parse("What is the area of Alaska?", answer(A,(area(B,A),const(B,stateid(alaska))))).
parse("What is the area of the USA?", answer(A,(area(B,A),const(B,countryid(usa))))).
parse("What is the area of Lake Superior?", answer(A,(area(B,A),const(B,lakeid(superior))))).
parse("What is the surface area of Lake Okeechobee?", answer(A,(area(B,A),const(B,lakeid(okeechobee))))).
parse("What is Montana's area?", answer(A,(area(B,A),const(B,stateid(montana))))).
parse("How many square miles is Wisconsin?", answer(A,(area(B,A),const(B,stateid(wisconsin))))).
parse("Area of South Dakota", answer(A,(area(B,A),const(B,stateid('south dakota'))))).
parse("What is the land area of Michigan?", answer(A,(land_area(B,A),const(B,stateid(michigan))))).
parse("Give me the land area of Hawaii.", answer(A,(land_area(B,A),const(B,stateid(hawaii))))).
parse("How much land does Montana have?", answer(A,(land_area(B,A),const(B,stateid(montana))))).
parse("How big is Texas?", answer(A,(size(B,A),const(B,stateid(texas))))).
parse("How large is New Mexico?", answer(A,(size(B,A),const(B,stateid('new mexico'))))).
parse("How big is Lake Huron?", answer(A,(size(B,A),const(B,lakeid(huron))))).
parse("How big is the city of Phoenix?", answer(A,(size(B,A),city(B),const(B,cityid(phoenix,_))))).
parse("How big is the United States?", answer(A,(size(B,A),const(B,countryid(usa))))).
parse("What is the size of Connecticut?", answer(A,(size(B,A),const(B,stateid(connecticut))))).
parse("What is the population density of New Jersey?", answer(A,(density(B,A),const(B,stateid('new jersey'))))).
parse("What is the density of Wyoming?", answer(A,(density(B,A),const(B,stateid(wyoming))))).
parse("What is Nevada's population density?", answer(A,(density(B,A),const(B,stateid(nevada))))).
parse("How densely populated is Massachusetts?", answer(A,(density(B,A),const(B,stateid(massachusetts))))).
parse("Population density of the U.S.", answer(A,(density(B,A),const(B,countryid(usa))))).

% Length and elevation
parse("How long is the Mississippi River?", answer(A,(len(B,A),river(B),const(B,riverid(mississippi))))).
parse("How long is the Missouri?", answer(A,(len(B,A),const(B,riverid(missouri))))).
parse("What is the length of the Colorado River?", answer(A,(len(B,A),river(B),const(B,riverid(colorado))))).
parse("How many miles is the Wabash River?", answer(A,(len(B,A),river(B),const(B,riverid(wabash))))).
parse("What is the Hudson's length?", answer(A,(len(B,A),const(B,riverid(hudson))))).
parse("Length of the Snake River", answer(A,(len(B,A),river(B),const(B,riverid(snake))))).
parse("What are the lengths of the rivers in Alaska?", answer(A,(len(B,A),river(B),loc(B,C),const(C,stateid(alaska))))).
parse("How high is Denali?", answer(A,(elevation(B,A),const(B,mountainid(denali))))).
parse("How tall is Mount Whitney?", answer(A,(elevation(B,A),const(B,mountainid(whitney))))).
parse("How tall is Mount McKinley?", answer(A,(elevation(B,A),const(B,mountainid(denali))))).
parse("How low is Death Valley?", answer(A,(elevation(B,A),const(B,placeid('death valley'))))).
parse("What is the elevation of Mount Hood?", answer(A,(elevation(B,A),const(B,mountainid(hood))))).
parse("What is the height of Mauna Kea?", answer(A,(elevation(B,A),const(B,mountainid('mauna kea'))))).
parse("What is the altitude of Mt. Elbert?", answer(A,(elevation(B,A),const(B,mountainid(elbert))))).
parse("What is Mount Mitchell's elevation?", answer(A,(elevation(B,A),const(B,mountainid(mitchell))))).
parse("Height of Grand Teton", answer(A,(elevation(B,A),const(B,mountainid('grand teton'))))).

% Statehood and abbreviations
parse("When was Alaska admitted to the Union?", answer(A,(admitted(B,A),const(B,stateid(alaska))))).
parse("When was Ohio admitted?", answer(A,(admitted(B,A),const(B,stateid(ohio))))).
parse("When did Hawaii become a state?", answer(A,(admitted(B,A),const(B,stateid(hawaii))))).
parse("When did Texas join the Union?", answer(A,(admitted(B,A),const(B,stateid(texas))))).
parse("In what year did Nevada become a state?", answer(A,(admitted(B,A),const(B,stateid(nevada))))).
parse("What year did Oregon join the Union?", answer(A,(admitted(B,A),const(B,stateid(oregon))))).
parse("What is the date of statehood of Utah?", answer(A,(admitted(B,A),const(B,stateid(utah))))).
parse("Which states were admitted after 1900?", answer(A,(state(A),admitted(A,B),B>'1900'))).
parse("Which states were admitted to the Union before 1790?", answer(A,(state(A),admitted(A,B),B<'1790'))).
parse("Which states were admitted in 1889?", answer(A,(state(A),admitted(A,B),B=:='1889'))).
parse("Which states joined the Union in 1912?", answer(A,(state(A),admitted(A,B),B=:='1912'))).
parse("List the states admitted between 1840 and 1860.", answer(A,(state(A),admitted(A,B),B>='1840',B=<'1860'))).
parse("What is the oldest state?", answer(A,smallest(B,(state(A),admitted(A,B))))).
parse("Which is the newest state?", answer(A,largest(B,(state(A),admitted(A,B))))).
parse("What was the first state?", answer(A,smallest(B,(state(A),admitted(A,B))))).
parse("What is the abbreviation of Missouri?", answer(A,(abbreviation(B,A),const(B,stateid(missouri))))).
parse("What is the postal abbreviation for Arkansas?", answer(A,(abbreviation(B,A),const(B,stateid(arkansas))))).
parse("What is Minnesota's abbreviation?", answer(A,(abbreviation(B,A),const(B,stateid(minnesota))))).

% Counting
parse("How many states are there?", answer(A,count(B,state(B),A))).
parse("How many states are in the United States?", answer(A,count(B,(state(B),loc(B,C),const(C,countryid(usa))),A))).
parse("How many states does the USA have?", answer(A,count(B,(state(B),loc(B,C),const(C,countryid(usa))),A))).
parse("How many rivers are there?", answer(A,count(B,river(B),A))).
parse("How many major cities are there?", answer(A,count(B,(city(B),major(B)),A))).
parse("How many Great Lakes are there?", answer(A,count(B,great_lake(B),A))).
parse("How many states are landlocked?", answer(A,count(B,(state(B),landlocked(B)),A))).
parse("How many cities are in California?", answer(A,count(B,(city(B),loc(B,C),const(C,stateid(california))),A))).
parse("How many big cities are there in Texas?", answer(A,count(B,(city(B),major(B),loc(B,C),const(C,stateid(texas))),A))).
parse("How many lakes does Minnesota have?", answer(A,count(B,(lake(B),loc(B,C),const(C,stateid(minnesota))),A))).
parse("How many mountains are located in Colorado?", answer(A,count(B,(mountain(B),loc(B,C),const(C,stateid(colorado))),A))).
parse("How many rivers are in Washington?", answer(A,count(B,(river(B),loc(B,C),const(C,stateid(washington))),A))).
parse("How many rivers run through Wyoming?", answer(A,count(B,(river(B),traverse(B,C),const(C,stateid(wyoming))),A))).
parse("How many major rivers cross Oklahoma?", answer(A,count(B,(river(B),major(B),traverse(B,C),const(C,stateid(oklahoma))),A))).
parse("How many states border Tennessee?", answer(A,count(B,(state(B),next_to(B,C),const(C,stateid(tennessee))),A))).
parse("How many states does Missouri border?", answer(A,count(B,(state(B),next_to(C,B),const(C,stateid(missouri))),A))).
parse("How many neighbors does Kentucky have?", answer(A,count(B,(next_to(C,B),const(C,stateid(kentucky))),A))).
parse("How many states border the Atlantic Ocean?", answer(A,count(B,(state(B),shore(B,C),const(C,placeid('atlantic ocean'))),A))).
parse("How many states does the Mississippi River run through?", answer(A,count(B,(state(B),traverse(C,B),river(C),const(C,riverid(mississippi))),A))).
parse("Through how many states does the Colorado flow?", answer(A,count(B,(state(B),traverse(C,B),const(C,riverid(colorado))),A))).
parse("How many states have a city named Springfield?", answer(A,count(B,(state(B),loc(C,B),city(C),const(C,cityid(springfield,_))),A))).
parse("How many cities are called Columbia?", answer(A,count(B,(city(B),const(B,cityid(columbia,_))),A))).
parse("What is the number of states bordering Georgia?", answer(A,count(B,(state(B),next_to(B,C),const(C,stateid(georgia))),A))).
parse("Count the rivers in Montana.", answer(A,count(B,(river(B),loc(B,C),const(C,stateid(montana))),A))).
parse("Number of cities in Florida", answer(A,count(B,(city(B),loc(B,C),const(C,stateid(florida))),A))).

% Superlatives
parse("What is the largest state?", answer(A,largest(A,state(A)))).
parse("What is the smallest state?", answer(A,smallest(A,state(A)))).
parse("Which state is the biggest?", answer(A,largest(A,state(A)))).
parse("What is the biggest state in the U.S.?", answer(A,largest(A,(state(A),loc(A,B),const(B,countryid(usa)))))).
parse("What is the largest city?", answer(A,largest(A,city(A)))).
parse("What is the biggest city in America?", answer(A,largest(A,(city(A),loc(A,B),const(B,countryid(usa)))))).
parse("What is the longest US river?", answer(A,longest(A,(river(A),loc(A,B),const(B,countryid(usa)))))).
parse("Which U.S. city has the most people?", answer(A,largest(B,(city(A),loc(A,C),const(C,countryid(usa)),population(A,B))))).
parse("What is the largest city in Ohio?", answer(A,largest(A,(city(A),loc(A,B),const(B,stateid(ohio)))))).
parse("What's the biggest city in Louisiana?", answer(A,largest(A,(city(A),loc(A,B),const(B,stateid(louisiana)))))).
parse("What is the smallest city in Arizona?", answer(A,smallest(A,(city(A),loc(A,B),const(B,stateid(arizona)))))).
parse("What is Michigan's largest city?", answer(A,largest(A,(city(A),loc(A,B),const(B,stateid(michigan)))))).
parse("Which city in Missouri is the largest?", answer(A,largest(A,(city(A),loc(A,B),const(B,stateid(missouri)))))).
parse("Biggest city in Nebraska", answer(A,largest(A,(city(A),loc(A,B),const(B,stateid(nebraska)))))).
parse("What is the largest state capital?", answer(A,largest(A,state_capital(A)))).
parse("What is the smallest capital?", answer(A,smallest(A,capital(A)))).
parse("What is the largest lake?", answer(A,largest(A,lake(A)))).
parse("What is the biggest lake in Florida?", answer(A,largest(A,(lake(A),loc(A,B),const(B,stateid(florida)))))).
parse("Which of the Great Lakes is the smallest?", answer(A,smallest(A,great_lake(A)))).
parse("What is the largest landlocked state?", answer(A,largest(A,(state(A),landlocked(A))))).
parse("What is the largest state that borders Texas?", answer(A,largest(A,(state(A),next_to(A,B),const(B,stateid(texas)))))).
parse("What is the smallest state bordering Ohio?", answer(A,smallest(A,(state(A),next_to(A,B),const(B,stateid(ohio)))))).
parse("Which of the states that border Nevada is the largest?", answer(A,largest(A,(state(A),next_to(A,B),const(B,stateid(nevada)))))).
parse("What is Utah's largest neighbor?", answer(A,largest(A,(next_to(B,A),const(B,stateid(utah)))))).
parse("What is the smallest state that the Mississippi runs through?", answer(A,smallest(A,(state(A),traverse(B,A),const(B,riverid(mississippi)))))).
parse("What is the longest river?", answer(A,longest(A,river(A)))).
parse("What is the longest river in the United States?", answer(A,longest(A,(river(A),loc(A,B),const(B,countryid(usa)))))).
parse("Which river is the shortest?", answer(A,shortest(A,river(A)))).
parse("What is the longest river in Texas?", answer(A,longest(A,(river(A),loc(A,B),const(B,stateid(texas)))))).
parse("What is the shortest river in Iowa?", answer(A,shortest(A,(river(A),loc(A,B),const(B,stateid(iowa)))))).
parse("What is the longest river that flows through Utah?", answer(A,longest(A,(river(A),traverse(A,B),const(B,stateid(utah)))))).
parse("Name California's longest river.", answer(A,longest(A,(river(A),loc(A,B),const(B,stateid(california)))))).
parse("What is the biggest river in Illinois?", answer(A,largest(A,(river(A),loc(A,B),const(B,stateid(illinois)))))).
parse("What is the highest mountain?", answer(A,highest(A,mountain(A)))).
parse("What is the tallest mountain in the USA?", answer(A,highest(A,(mountain(A),loc(A,B),const(B,countryid(usa)))))).
parse("What is the highest peak in Colorado?", answer(A,highest(A,(mountain(A),loc(A,B),const(B,stateid(colorado)))))).
parse("Which mountain in Washington is the tallest?", answer(A,highest(A,(mountain(A),loc(A,B),const(B,stateid(washington)))))).
parse("Tallest mountain in Oregon", answer(A,highest(A,(mountain(A),loc(A,B),const(B,stateid(oregon)))))).
parse("What is the highest point in Florida?", answer(A,highest(A,(place(A),loc(A,B),const(B,stateid(florida)))))).
parse("What is the highest point in the United States?", answer(A,highest(A,(place(A),loc(A,B),const(B,countryid(usa)))))).
parse("What is the highest point of New Mexico?", answer(A,highest(A,(place(A),loc(A,B),const(B,stateid('new mexico')))))).
parse("What is Virginia's highest point?", answer(A,highest(A,(place(A),loc(A,B),const(B,stateid(virginia)))))).
parse("What is the lowest point in California?", answer(A,lowest(A,(place(A),loc(A,B),const(B,stateid(california)))))).
parse("What is the lowest spot in Louisiana?", answer(A,lowest(A,(place(A),loc(A,B),const(B,stateid(louisiana)))))).
parse("Name the lowest place in America.", answer(A,lowest(A,(place(A),loc(A,B),const(B,countryid(usa)))))).
parse("What is the high point of Kansas?", answer(A,(high_point(B,A),const(B,stateid(kansas))))).
parse("What is Colorado's low point?", answer(A,(low_point(B,A),const(B,stateid(colorado))))).
parse("What are the high points of the states that border Alabama?", answer(A,(high_point(B,A),state(B),next_to(B,C),const(C,stateid(alabama))))).

% Superlatives of an attribute
parse("What is the most populous state?", answer(A,largest(B,(state(A),population(A,B))))).
parse("What is the least populous state?", answer(A,smallest(B,(state(A),population(A,B))))).
parse("Which state is the most populated?", answer(A,largest(B,(state(A),population(A,B))))).
parse("Which state has the largest population?", answer(A,largest(B,(state(A),population(A,B))))).
parse("Which state has the smallest population?", answer(A,smallest(B,(state(A),population(A,B))))).
parse("What state has the highest population?", answer(A,largest(B,(state(A),population(A,B))))).
parse("Which state has the most people?", answer(A,largest(B,(state(A),population(A,B))))).
parse("Which state has the fewest residents?", answer(A,smallest(B,(state(A),population(A,B))))).
parse("What is the state with the lowest population?", answer(A,smallest(B,(state(A),population(A,B))))).
parse("What is the largest state by population?", answer(A,largest(B,(state(A),population(A,B))))).
parse("What is the most populous city in Virginia?", answer(A,largest(B,(city(A),loc(A,C),const(C,stateid(virginia)),population(A,B))))).
parse("Which city in Texas has the largest population?", answer(A,largest(B,(city(A),loc(A,C),const(C,stateid(texas)),population(A,B))))).
parse("What city has the most inhabitants?", answer(A,largest(B,(city(A),population(A,B))))).
parse("Which capital has the smallest population?", answer(A,smallest(B,(capital(A),population(A,B))))).
parse("What is the least populated state capital?", answer(A,smallest(B,(state_capital(A),population(A,B))))).
parse("What is the most populous state that borders Oregon?", answer(A,largest(B,(state(A),next_to(A,C),const(C,stateid(oregon)),population(A,B))))).
parse("Which neighbor of Ohio has the most people?", answer(A,largest(B,(next_to(C,A),const(C,stateid(ohio)),population(A,B))))).
parse("Which state bordering Kansas has the most people?", answer(A,largest(B,(state(A),next_to(A,C),const(C,stateid(kansas)),population(A,B))))).
parse("Which state has the largest area?", answer(A,largest(B,(state(A),area(A,B))))).
parse("What is the state with the smallest area?", answer(A,smallest(B,(state(A),area(A,B))))).
parse("What is the smallest state by area?", answer(A,smallest(B,(state(A),area(A,B))))).
parse("Which state has the greatest land area?", answer(A,largest(B,(state(A),land_area(A,B))))).
parse("Which lake has the largest surface area?", answer(A,largest(B,(lake(A),area(A,B))))).
parse("Which state has the highest population density?", answer(A,largest(B,(state(A),density(A,B))))).
parse("Which state has the lowest population density?", answer(A,smallest(B,(state(A),density(A,B))))).
parse("What is the most densely populated state?", answer(A,largest(B,(state(A),density(A,B))))).
parse("What is the least densely populated state?", answer(A,smallest(B,(state(A),density(A,B))))).
parse("Which state is the most sparsely populated?", answer(A,smallest(B,(state(A),density(A,B))))).
parse("Which river has the greatest length?", answer(A,largest(B,(river(A),len(A,B))))).
parse("Which mountain has the highest elevation?", answer(A,largest(B,(mountain(A),elevation(A,B))))).
parse("Which state has the highest elevation?", answer(A,largest(B,(state(A),elevation(A,B))))).
parse("What is the state with the lowest elevation?", answer(A,smallest(B,(state(A),elevation(A,B))))).
parse("What is the largest population of any state?", answer(A,largest(A,(population(B,A),state(B))))).
parse("What is the maximum length of a river in Georgia?", answer(A,largest(A,(len(B,A),river(B),loc(B,C),const(C,stateid(georgia)))))).
parse("What is the highest elevation in Nevada?", answer(A,largest(A,(elevation(B,A),const(B,stateid(nevada)))))).
parse("What is the lowest elevation in Arizona?", answer(A,smallest(A,(elevation(B,A),const(B,stateid(arizona)))))).

% Superlatives of a related thing
parse("Which state has the highest point?", answer(A,highest(B,(state(A),loc(B,A),place(B))))).
parse("Which state has the lowest point?", answer(A,lowest(B,(state(A),loc(B,A),place(B))))).
parse("What state has the tallest mountain?", answer(A,highest(B,(state(A),loc(B,A),mountain(B))))).
parse("Which state has the largest city?", answer(A,largest(B,(state(A),loc(B,A),city(B))))).
parse("Which state has the smallest capital?", answer(A,smallest(B,(state(A),loc(B,A),capital(B))))).
parse("Which states have the longest river?", answer(A,longest(B,(state(A),loc(B,A),river(B))))).
parse("What is the state with the highest peak?", answer(A,highest(B,(state(A),loc(B,A),mountain(B))))).
parse("Which state that borders Idaho has the highest point?", answer(A,highest(B,(state(A),next_to(A,C),const(C,stateid(idaho)),loc(B,A),place(B))))).
parse("Which states does the longest river run through?", answer(A,(state(A),traverse(B,A),longest(B,river(B))))).
parse("Which states border the largest lake?", answer(A,(state(A),shore(A,B),largest(B,lake(B))))).

% Most and fewest
parse("Which state has the most rivers?", answer(A,most(A,B,(state(A),loc(B,A),river(B))))).
parse("Which state has the most cities?", answer(A,most(A,B,(state(A),loc(B,A),city(B))))).
parse("What state has the most major cities?", answer(A,most(A,B,(state(A),loc(B,A),city(B),major(B))))).
parse("Which state contains the most mountains?", answer(A,most(A,B,(state(A),loc(B,A),mountain(B))))).
parse("What is the state with the most lakes?", answer(A,most(A,B,(state(A),loc(B,A),lake(B))))).
parse("Which state has the largest number of lakes?", answer(A,most(A,B,(state(A),loc(B,A),lake(B))))).
parse("Which states have the fewest rivers?", answer(A,fewest(A,B,(state(A),loc(B,A),river(B))))).
parse("Which state borders the most states?", answer(A,most(A,B,(state(A),next_to(A,B),state(B))))).
parse("Which state borders the fewest states?", answer(A,fewest(A,B,(state(A),next_to(A,B),state(B))))).
parse("Which state has the most neighbors?", answer(A,most(A,B,(state(A),next_to(A,B))))).
parse("Which river runs through the most states?", answer(A,most(A,B,(river(A),traverse(A,B),state(B))))).
parse("What river crosses the greatest number of states?", answer(A,most(A,B,(river(A),traverse(A,B),state(B))))).
parse("Which lake is in the most states?", answer(A,most(A,B,(lake(A),loc(A,B),state(B))))).
parse("Which state touches the most Great Lakes?", answer(A,most(A,B,(state(A),shore(A,B),great_lake(B))))).

% The top few
parse("What are the five largest states?", answer(A,largest(5,A,state(A)))).
parse("What are the 10 biggest cities?", answer(A,largest(10,A,city(A)))).
parse("List the three longest rivers.", answer(A,longest(3,A,river(A)))).
parse("Name the 5 tallest mountains in Alaska.", answer(A,highest(5,A,(mountain(A),loc(A,B),const(B,stateid(alaska)))))).
parse("What are the three largest cities in California?", answer(A,largest(3,A,(city(A),loc(A,B),const(B,stateid(california)))))).
parse("Show me the top 10 largest lakes.", answer(A,largest(10,A,lake(A)))).
parse("The four smallest states", answer(A,smallest(4,A,state(A)))).
parse("What are the ten most populous states?", answer(A,largest(10,B,(state(A),population(A,B))))).
parse("What are the top 5 states by population?", answer(A,largest(5,B,(state(A),population(A,B))))).
parse("Top 3 states by area", answer(A,largest(3,B,(state(A),area(A,B))))).
parse("List the five least densely populated states.", answer(A,smallest(5,B,(state(A),density(A,B))))).
parse("Which three states have the most rivers?", answer(A,most(3,A,B,(state(A),loc(B,A),river(B))))).
parse("Which 5 cities in Texas have the largest populations?", answer(A,largest(5,B,(city(A),loc(A,C),const(C,stateid(texas)),population(A,B))))).

% Comparisons with numbers
parse("Which cities have more than a million people?", answer(A,(city(A),population(A,B),B>1000000))).
parse("Which cities have a population over 500,000?", answer(A,(city(A),population(A,B),B>500000))).
parse("Cities with more than 750,000 residents", answer(A,(city(A),population(A,B),B>750000))).
parse("Which states have fewer than one million people?", answer(A,(state(A),population(A,B),B<1000000))).
parse("What states have a population greater than 10 million?", answer(A,(state(A),population(A,B),B>10000000))).
parse("List the states with a population of at least 5 million.", answer(A,(state(A),population(A,B),B>=5000000))).
parse("Which cities in Texas have over 300,000 inhabitants?", answer(A,(city(A),loc(A,B),const(B,stateid(texas)),population(A,C),C>300000))).
parse("Which capitals have a population under fifty thousand?", answer(A,(capital(A),population(A,B),B<50000))).
parse("Which state capitals have at most 30,000 people?", answer(A,(state_capital(A),population(A,B),B=<30000))).
parse("How many cities have more than 500,000 people?", answer(A,count(B,(city(B),population(B,C),C>500000),A))).
parse("How many states have a population of less than 2 million?", answer(A,count(B,(state(B),population(B,C),C<2000000),A))).
parse("Which states have an area greater than 100,000 square miles?", answer(A,(state(A),area(A,B),B>100000))).
parse("Which states are smaller than 10,000 square miles?", answer(A,(state(A),size(A,B),B<10000))).
parse("Which lakes are larger than 1,000 square miles?", answer(A,(lake(A),size(A,B),B>1000))).
parse("Which states have a population density above 500?", answer(A,(state(A),density(A,B),B>500))).
parse("Which states have fewer than 20 people per square mile?", answer(A,(state(A),density(A,B),B<20))).
parse("Which rivers are longer than 1,000 miles?", answer(A,(river(A),len(A,B),B>1000))).
parse("What rivers are shorter than 200 miles?", answer(A,(river(A),len(A,B),B<200))).
parse("Which rivers are more than 1,400 miles long?", answer(A,(river(A),len(A,B),B>1400))).
parse("How many rivers in Texas are longer than 800 miles?", answer(A,count(B,(river(B),loc(B,C),const(C,stateid(texas)),len(B,D),D>800),A))).
parse("Which mountains are higher than 15,000 feet?", answer(A,(mountain(A),elevation(A,B),B>15000))).
parse("Mountains over 14,000 feet in California", answer(A,(mountain(A),elevation(A,B),B>14000,loc(A,C),const(C,stateid(california))))).
parse("List the peaks with an elevation below 3,000 feet.", answer(A,(mountain(A),elevation(A,B),B<3000))).
parse("Which states have a mountain taller than 14,000 feet?", answer(A,(state(A),loc(B,A),mountain(B),elevation(B,C),C>14000))).
parse("Which states have a city with more than 1.5 million people?", answer(A,(state(A),loc(B,A),city(B),population(B,C),C>1500000))).
parse("Which cities have between 600,000 and 700,000 people?", answer(A,(city(A),population(A,B),B>=600000,B=<700000))).
parse("Which states have a population between 3 million and 4 million?", answer(A,(state(A),population(A,B),B>=3000000,B=<4000000))).
parse("List the rivers with a length between 500 and 600 miles.", answer(A,(river(A),len(A,B),B>=500,B=<600))).
parse("Which mountains are between 10,000 and 12,000 feet high?", answer(A,(mountain(A),elevation(A,B),B>=10000,B=<12000))).

% Comparisons with other things
parse("Which rivers are longer than the Colorado?", answer(A,(river(A),longer(A,B),const(B,riverid(colorado))))).
parse("What rivers are shorter than the Hudson River?", answer(A,(river(A),shorter(A,B),river(B),const(B,riverid(hudson))))).
parse("How many rivers are longer than the Ohio River?", answer(A,count(B,(river(B),longer(B,C),river(C),const(C,riverid(ohio))),A))).
parse("Which rivers in Texas are longer than the Brazos?", answer(A,(river(A),loc(A,B),const(B,stateid(texas)),longer(A,C),const(C,riverid(brazos))))).
parse("Which mountains are higher than Mount Whitney?", answer(A,(mountain(A),higher(A,B),const(B,mountainid(whitney))))).
parse("What peaks are taller than Mount Rainier?", answer(A,(mountain(A),higher(A,B),const(B,mountainid(rainier))))).
parse("Which mountains in Colorado are lower than Longs Peak?", answer(A,(mountain(A),loc(A,B),const(B,stateid(colorado)),lower(A,C),const(C,mountainid('longs peak'))))).
parse("Which states have points higher than the highest point in Colorado?", answer(A,(state(A),loc(B,A),place(B),higher(B,C),highest(C,(place(C),loc(C,D),const(D,stateid(colorado))))))).
parse("Which states are larger than California?", answer(A,(state(A),size(A,B),B>C,size(D,C),const(D,stateid(california))))).
parse("Which states are smaller than New Jersey?", answer(A,(state(A),size(A,B),B<C,size(D,C),const(D,stateid('new jersey'))))).
parse("What cities are bigger than Houston?", answer(A,(city(A),size(A,B),B>C,size(D,C),const(D,cityid(houston,_))))).
parse("Which lakes are larger than Lake Erie?", answer(A,(lake(A),size(A,B),B>C,size(D,C),const(D,lakeid(erie))))).
parse("Which states have more people than Illinois?", answer(A,(state(A),population(A,B),B>C,population(D,C),const(D,stateid(illinois))))).
parse("Which cities have more residents than Wyoming?", answer(A,(city(A),population(A,B),B>C,population(D,C),const(D,stateid(wyoming))))).
parse("Which states have a smaller population than Chicago?", answer(A,(state(A),population(A,B),B<C,population(D,C),const(D,cityid(chicago,_))))).
parse("Which states are more densely populated than Maryland?", answer(A,(state(A),density(A,B),B>C,density(D,C),const(D,stateid(maryland))))).
parse("How many states are less populous than Iowa?", answer(A,count(B,(state(B),population(B,C),C<D,population(E,D),const(E,stateid(iowa))),A))).

% Sums and averages
parse("What is the total population of all the states?", answer(A,sum(B,(population(C,B),state(C)),A))).
parse("What is the total area of the states that border Texas?", answer(A,sum(B,(area(C,B),state(C),next_to(C,D),const(D,stateid(texas))),A))).
parse("What is the combined population of the states bordering California?", answer(A,sum(B,(population(C,B),state(C),next_to(C,D),const(D,stateid(california))),A))).
parse("What is the combined area of the Great Lakes?", answer(A,sum(B,(area(C,B),great_lake(C)),A))).
parse("What is the total length of the rivers in Alaska?", answer(A,sum(B,(len(C,B),river(C),loc(C,D),const(D,stateid(alaska))),A))).
parse("What is the sum of the populations of the major cities in Ohio?", answer(A,sum(B,(population(C,B),city(C),major(C),loc(C,D),const(D,stateid(ohio))),A))).
parse("Total population of the state capitals", answer(A,sum(B,(population(C,B),state_capital(C)),A))).
parse("How many people live in the states that border Nevada?", answer(A,sum(B,(population(C,B),state(C),next_to(C,D),const(D,stateid(nevada))),A))).
parse("How many people live in the coastal states in total?", answer(A,sum(B,(population(C,B),state(C),coastal(C)),A))).
parse("How many people live in the major cities of Michigan?", answer(A,sum(B,(population(C,B),city(C),major(C),loc(C,D),const(D,stateid(michigan))),A))).
parse("How many square miles do the Great Lakes cover?", answer(A,sum(B,(area(C,B),great_lake(C)),A))).
parse("What is the combined population of Oregon and Washington?", answer(A,sum(B,((population(C,B),const(C,stateid(oregon)));(population(D,B),const(D,stateid(washington)))),A))).
parse("What is the total area of North Dakota and South Dakota?", answer(A,sum(B,((area(C,B),const(C,stateid('north dakota')));(area(D,B),const(D,stateid('south dakota')))),A))).
parse("What is the average population of the states?", answer(A,avg(B,(population(C,B),state(C)),A))).
parse("What is the average area of a state?", answer(A,avg(B,(area(C,B),state(C)),A))).
parse("What is the average population of the cities in Colorado?", answer(A,avg(B,(population(C,B),city(C),loc(C,D),const(D,stateid(colorado))),A))).
parse("What is the average length of the rivers that run through Montana?", answer(A,avg(B,(len(C,B),river(C),traverse(C,D),const(D,stateid(montana))),A))).
parse("What is the mean elevation of the mountains in Alaska?", answer(A,avg(B,(elevation(C,B),mountain(C),loc(C,D),const(D,stateid(alaska))),A))).
parse("Average population density of the coastal states", answer(A,avg(B,(density(C,B),state(C),coastal(C)),A))).

% Negation
parse("Which states do not border Texas?", answer(A,(state(A),\+ (next_to(A,B),const(B,stateid(texas)))))).
parse("Which states border no other states?", answer(A,(state(A),\+ (next_to(A,B),state(B))))).
parse("Which states have no neighbors?", answer(A,(state(A),\+ next_to(A,B)))).
parse("Which states have no mountains?", answer(A,(state(A),\+ (loc(B,A),mountain(B))))).
parse("What states don't have any lakes?", answer(A,(state(A),\+ (loc(B,A),lake(B))))).
parse("Which states do not have a major city?", answer(A,(state(A),\+ (loc(B,A),city(B),major(B))))).
parse("Which states border Idaho, except Utah?", answer(A,(state(A),next_to(A,B),const(B,stateid(idaho)),\+const(A,stateid(utah))))).
parse("Rivers in Montana other than the Missouri", answer(A,(river(A),loc(A,B),const(B,stateid(montana)),\+const(A,riverid(missouri))))).
parse("States without major rivers", answer(A,(state(A),\+ (loc(B,A),river(B),major(B))))).
parse("Which rivers do not run through Texas?", answer(A,(river(A),\+ (traverse(A,B),const(B,stateid(texas)))))).
parse("Which mountains are not in Alaska?", answer(A,(mountain(A),\+ (loc(A,B),const(B,stateid(alaska)))))).
parse("Which capitals are not major cities?", answer(A,(capital(A),\+ (city(A),major(A))))).
parse("Which states are not landlocked?", answer(A,(state(A),\+ landlocked(A)))).
parse("Which states have no coast?", answer(A,(state(A),\+ coastal(A)))).
parse("How many states do not border an ocean?", answer(A,count(B,(state(B),\+ (shore(B,C),sea(C))),A))).
parse("How many states have no major cities?", answer(A,count(B,(state(B),\+ (loc(C,B),city(C),major(C))),A))).
parse("What is the highest mountain that is not in Alaska?", answer(A,highest(A,(mountain(A),\+ (loc(A,B),const(B,stateid(alaska))))))).
parse("What is the longest river that does not flow through Missouri?", answer(A,longest(A,(river(A),\+ (traverse(A,B),const(B,stateid(missouri))))))).
parse("What is the largest state with no mountains?", answer(A,largest(A,(state(A),\+ (loc(B,A),mountain(B)))))).

% And, or
parse("Which states border both Texas and Colorado?", answer(A,(state(A),next_to(A,B),const(B,stateid(texas)),next_to(A,C),const(C,stateid(colorado))))).
parse("Which states border Kansas and Iowa?", answer(A,(state(A),next_to(A,B),const(B,stateid(kansas)),next_to(A,C),const(C,stateid(iowa))))).
parse("What rivers run through Idaho and Oregon?", answer(A,(river(A),traverse(A,B),const(B,stateid(idaho)),traverse(A,C),const(C,stateid(oregon))))).
parse("Which states border Nevada and border Wyoming?", answer(A,(state(A),next_to(A,B),const(B,stateid(nevada)),next_to(A,C),const(C,stateid(wyoming))))).
parse("Which rivers run through both Kansas and Oklahoma?", answer(A,(river(A),traverse(A,B),const(B,stateid(kansas)),traverse(A,C),const(C,stateid(oklahoma))))).
parse("Which lakes are in both California and Nevada?", answer(A,(lake(A),loc(A,B),const(B,stateid(california)),loc(A,C),const(C,stateid(nevada))))).
parse("Which states border Georgia and have a major city?", answer(A,(state(A),next_to(A,B),const(B,stateid(georgia)),loc(C,A),city(C),major(C)))).
parse("Which states border Utah but do not border Idaho?", answer(A,(state(A),next_to(A,B),const(B,stateid(utah)),\+ (next_to(A,C),const(C,stateid(idaho)))))).
parse("Which rivers flow through Colorado and are longer than 1,000 miles?", answer(A,(river(A),traverse(A,B),const(B,stateid(colorado)),len(A,C),C>1000))).
parse("Which states are landlocked and have more than 6 million people?", answer(A,(state(A),landlocked(A),population(A,B),B>6000000))).
parse("Which states border Maine or Vermont?", answer(A,(state(A),((next_to(A,B),const(B,stateid(maine)));(next_to(A,C),const(C,stateid(vermont))))))).
parse("What cities are in Idaho or Montana?", answer(A,(city(A),((loc(A,B),const(B,stateid(idaho)));(loc(A,C),const(C,stateid(montana))))))).
parse("Which rivers run through Oregon or Washington?", answer(A,(river(A),((traverse(A,B),const(B,stateid(oregon)));(traverse(A,C),const(C,stateid(washington))))))).
parse("How many lakes are in Utah or Nevada?", answer(A,count(B,(lake(B),((loc(B,C),const(C,stateid(utah)));(loc(B,D),const(D,stateid(nevada))))),A))).
parse("What is the largest city in Kansas or Nebraska?", answer(A,largest(A,(city(A),((loc(A,B),const(B,stateid(kansas)));(loc(A,C),const(C,stateid(nebraska)))))))).
parse("What are the capitals of Utah and Nevada?", answer(A,(capital(A),((loc(A,B),const(B,stateid(utah)));(loc(A,C),const(C,stateid(nevada))))))).
parse("List the cities in Maine and Vermont.", answer(A,(city(A),((loc(A,B),const(B,stateid(maine)));(loc(A,C),const(C,stateid(vermont))))))).
parse("What are the populations of Dallas and Houston?", answer(A,((population(B,A),const(B,cityid(dallas,_)));(population(C,A),const(C,cityid(houston,_)))))).

% Yes or no
parse("Does Texas border Oklahoma?", answer(A,whether((const(B,stateid(texas)),next_to(B,C),const(C,stateid(oklahoma))),A))).
parse("Does Ohio border Illinois?", answer(A,whether((const(B,stateid(ohio)),next_to(B,C),const(C,stateid(illinois))),A))).
parse("Is Nevada next to Oregon?", answer(A,whether((const(B,stateid(nevada)),next_to(B,C),const(C,stateid(oregon))),A))).
parse("Does Indiana touch Lake Michigan?", answer(A,whether((const(B,stateid(indiana)),shore(B,C),const(C,lakeid(michigan))),A))).
parse("Is Dallas in Texas?", answer(A,whether((const(B,cityid(dallas,_)),loc(B,C),const(C,stateid(texas))),A))).
parse("Is Mount Hood located in Washington?", answer(A,whether((const(B,mountainid(hood)),loc(B,C),const(C,stateid(washington))),A))).
parse("Is Sacramento the capital of California?", answer(A,whether((const(B,cityid(sacramento,_)),capital(B),loc(B,C),const(C,stateid(california))),A))).
parse("Is Chicago a state capital?", answer(A,whether((const(B,cityid(chicago,_)),state_capital(B)),A))).
parse("Is Tulsa a major city?", answer(A,whether((const(B,cityid(tulsa,_)),city(B),major(B)),A))).
parse("Is Utah landlocked?", answer(A,whether((const(B,stateid(utah)),landlocked(B)),A))).
parse("Does the Mississippi River run through Iowa?", answer(A,whether((river(B),const(B,riverid(mississippi)),traverse(B,C),const(C,stateid(iowa))),A))).
parse("Does the Rio Grande flow through Arizona?", answer(A,whether((const(B,riverid('rio grande')),traverse(B,C),const(C,stateid(arizona))),A))).
parse("Does Kansas have any mountains?", answer(A,whether((const(B,stateid(kansas)),loc(C,B),mountain(C)),A))).
parse("Are there any lakes in Arizona?", answer(A,whether((lake(B),loc(B,C),const(C,stateid(arizona))),A))).
parse("Are there rivers in Hawaii?", answer(A,whether((river(B),loc(B,C),const(C,stateid(hawaii))),A))).
parse("Are there any major cities in Maine?", answer(A,whether((city(B),major(B),loc(B,C),const(C,stateid(maine))),A))).
parse("Are there cities in Ohio with more than 800,000 people?", answer(A,whether((city(B),loc(B,C),const(C,stateid(ohio)),population(B,D),D>800000),A))).
parse("Does Vermont have a coast?", answer(A,whether((const(B,stateid(vermont)),coastal(B)),A))).
parse("Is there a city named Paterson in New Jersey?", answer(A,whether((city(B),const(B,cityid(paterson,_)),loc(B,C),const(C,stateid('new jersey'))),A))).
parse("Is the Missouri longer than the Mississippi?", answer(A,whether((const(B,riverid(missouri)),longer(B,C),const(C,riverid(mississippi))),A))).
parse("Is Denali higher than Mount Whitney?", answer(A,whether((const(B,mountainid(denali)),higher(B,C),const(C,mountainid(whitney))),A))).
parse("Is Texas bigger than Alaska?", answer(A,whether((const(B,stateid(texas)),size(B,C),C>D,size(E,D),const(E,stateid(alaska))),A))).
parse("Does Phoenix have more than a million people?", answer(A,whether((const(B,cityid(phoenix,_)),population(B,C),C>1000000),A))).

% Questions within questions
parse("What is the capital of the largest state?", answer(A,(capital(A),loc(A,B),largest(B,state(B))))).
parse("What is the capital of the state with the most people?", answer(A,(capital(A),loc(A,B),largest(C,(state(B),population(B,C)))))).
parse("What is the capital of the least populous state?", answer(A,(capital(A),loc(A,B),smallest(C,(state(B),population(B,C)))))).
parse("What is the capital of the state with the highest point?", answer(A,(capital(A),loc(A,B),highest(C,(state(B),loc(C,B),place(C)))))).
parse("What is the capital of the state that borders the most states?", answer(A,(capital(A),loc(A,B),most(B,C,(state(B),next_to(B,C),state(C)))))).
parse("What is the capital of the state where Seattle is?", answer(A,(capital(A),loc(A,B),state(B),loc(C,B),const(C,cityid(seattle,_))))).
parse("What are the capitals of the states that the Ohio River flows through?", answer(A,(capital(A),loc(A,B),state(B),traverse(C,B),river(C),const(C,riverid(ohio))))).
parse("What is the population of the capital of Texas?", answer(A,(population(B,A),capital(B),loc(B,C),const(C,stateid(texas))))).
parse("What is the population of Oregon's capital?", answer(A,(population(B,A),capital(B),loc(B,C),const(C,stateid(oregon))))).
parse("How many people live in the capital of Georgia?", answer(A,(population(B,A),capital(B),loc(B,C),const(C,stateid(georgia))))).
parse("How many people live in the largest city in Alabama?", answer(A,(population(B,A),largest(B,(city(B),loc(B,C),const(C,stateid(alabama))))))).
parse("How many people live in the smallest state?", answer(A,(population(B,A),smallest(B,state(B))))).
parse("What is the population of the state with the largest area?", answer(A,(population(B,A),largest(C,(state(B),area(B,C)))))).
parse("What is the population of the capital of the smallest state?", answer(A,(population(B,A),capital(B),loc(B,C),smallest(C,state(C))))).
parse("What are the populations of the states that border Utah?", answer(A,(population(B,A),state(B),next_to(B,C),const(C,stateid(utah))))).
parse("What is the area of the smallest state?", answer(A,(area(B,A),smallest(B,state(B))))).
parse("What is the area of the state with the highest population density?", answer(A,(area(B,A),largest(C,(state(B),density(B,C)))))).
parse("What is the area of the state whose capital is Boise?", answer(A,(area(B,A),state(B),loc(C,B),capital(C),const(C,cityid(boise,_))))).
parse("What is the population density of the most populous state?", answer(A,(density(B,A),largest(C,(state(B),population(B,C)))))).
parse("How big is the largest lake in Utah?", answer(A,(size(B,A),largest(B,(lake(B),loc(B,C),const(C,stateid(utah))))))).
parse("How large is the capital of Arizona?", answer(A,(size(B,A),capital(B),loc(B,C),const(C,stateid(arizona))))).
parse("How long is the longest river?", answer(A,(len(B,A),longest(B,river(B))))).
parse("How long is the shortest river in Kentucky?", answer(A,(len(B,A),shortest(B,(river(B),loc(B,C),const(C,stateid(kentucky))))))).
parse("What is the length of the river that runs through the most states?", answer(A,(len(B,A),most(B,C,(river(B),traverse(B,C),state(C)))))).
parse("How high is the highest point in Texas?", answer(A,(elevation(B,A),highest(B,(place(B),loc(B,C),const(C,stateid(texas))))))).
parse("How tall is the tallest mountain in Montana?", answer(A,(elevation(B,A),highest(B,(mountain(B),loc(B,C),const(C,stateid(montana))))))).
parse("What is the elevation of the lowest point in Wyoming?", answer(A,(elevation(B,A),lowest(B,(place(B),loc(B,C),const(C,stateid(wyoming))))))).
parse("What is the height of the highest peak in the largest state?", answer(A,(elevation(B,A),highest(B,(mountain(B),loc(B,C),largest(C,state(C))))))).
parse("What is the largest city in the smallest state?", answer(A,largest(A,(city(A),loc(A,B),smallest(B,state(B)))))).
parse("What is the biggest city in a state that borders Nevada?", answer(A,largest(A,(city(A),loc(A,B),state(B),next_to(B,C),const(C,stateid(nevada)))))).
parse("What is the largest city in the state with the most rivers?", answer(A,largest(A,(city(A),loc(A,B),most(B,C,(state(B),loc(C,B),river(C))))))).
parse("What is the highest point in the state with the capital Des Moines?", answer(A,highest(A,(place(A),loc(A,B),state(B),loc(C,B),capital(C),const(C,cityid('des moines',_)))))).
parse("What is the lowest point in the states that the Colorado River crosses?", answer(A,lowest(A,(place(A),loc(A,B),state(B),traverse(C,B),river(C),const(C,riverid(colorado)))))).
parse("What is the longest river in the most populous state?", answer(A,longest(A,(river(A),loc(A,B),largest(C,(state(B),population(B,C))))))).
parse("What are the major cities in the states that border Florida?", answer(A,(city(A),major(A),loc(A,B),state(B),next_to(B,C),const(C,stateid(florida))))).
parse("What major cities are in states through which the Missouri runs?", answer(A,(city(A),major(A),loc(A,B),state(B),traverse(C,B),const(C,riverid(missouri))))).
parse("Which rivers run through the state with the lowest point?", answer(A,(river(A),traverse(A,B),lowest(C,(state(B),loc(C,B),place(C)))))).
parse("Which rivers flow through states that border New Mexico?", answer(A,(river(A),traverse(A,B),state(B),next_to(B,C),const(C,stateid('new mexico'))))).
parse("What rivers cross the state in which Denver is located?", answer(A,(river(A),traverse(A,B),state(B),loc(C,B),const(C,cityid(denver,_))))).
parse("Which lakes are in the state that contains Detroit?", answer(A,(lake(A),loc(A,B),state(B),loc(C,B),const(C,cityid(detroit,_))))).
parse("Which states border the most populous state?", answer(A,(state(A),next_to(A,B),largest(C,(state(B),population(B,C)))))).
parse("Which states border the state with the smallest area?", answer(A,(state(A),next_to(A,B),smallest(C,(state(B),area(B,C)))))).
parse("Which states border states that border Maine?", answer(A,(state(A),next_to(A,B),state(B),next_to(B,C),const(C,stateid(maine))))).
parse("Which states border the state whose capital is Atlanta?", answer(A,(state(A),next_to(A,B),state(B),loc(C,B),capital(C),const(C,cityid(atlanta,_))))).
parse("Which states that border Texas have a major lake?", answer(A,(state(A),next_to(A,B),const(B,stateid(texas)),loc(C,A),lake(C),major(C)))).
parse("How many states border the state with the most cities?", answer(A,count(B,(state(B),next_to(B,C),most(C,D,(state(C),loc(D,C),city(D)))),A))).
parse("How many rivers run through the largest state?", answer(A,count(B,(river(B),traverse(B,C),largest(C,state(C))),A))).
parse("How many major cities are in states bordering Illinois?", answer(A,count(B,(city(B),major(B),loc(B,C),state(C),next_to(C,D),const(D,stateid(illinois))),A))).
parse("When was the largest state admitted?", answer(A,(admitted(B,A),largest(B,state(B))))).

% Counted thresholds
parse("Which states border more than six states?", answer(A,(state(A),count(B,(next_to(A,B),state(B)),C),C>6))).
parse("Which states border fewer than three states?", answer(A,(state(A),count(B,(next_to(A,B),state(B)),C),C<3))).
parse("Which states border exactly two states?", answer(A,(state(A),count(B,(next_to(A,B),state(B)),C),C=:=2))).
parse("Which states have at least five major cities?", answer(A,(state(A),count(B,(loc(B,A),major(B),city(B)),C),C>=5))).
parse("How many rivers run through more than four states?", answer(A,count(B,(river(B),count(C,(traverse(B,C),state(C)),D),D>4),A))).
parse("Which rivers run through only one state?", answer(A,(river(A),count(B,(traverse(A,B),state(B)),C),C=:=1))).
parse("List the states with three or more lakes.", answer(A,(state(A),count(B,(loc(B,A),lake(B)),C),C>=3))).

% Alternatives
parse("Which is larger, Nevada or Oregon?", answer(A,largest(A,(const(A,stateid(nevada));const(A,stateid(oregon)))))).
parse("Which river is longer, the Yukon or the Snake?", answer(A,longest(A,(river(A),(const(A,riverid(yukon));const(A,riverid(snake))))))).
parse("Which has more people, Denver or Boston?", answer(A,largest(B,((const(A,cityid(denver,_));const(A,cityid(boston,_))),population(A,B))))).
