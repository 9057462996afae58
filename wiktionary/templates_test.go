package wiktionary

import (
	"slices"
	"strings"
	"testing"

	"github.com/denote-db/denote/morph"
)

// readEnglish reads one page whose English section is text, beside a page that keeps the dump from being empty.
func readEnglish(t *testing.T, era, title, text string) ([]morph.Entry, Report) {
	t.Helper()
	entries, report := mustRead(t, export("", article("x", "==English==\n{{en-adv|-}}"), article(title, "==English==\n"+text)), Options{Era: era})
	return entries[1:], report
}

// paradigm writes the inflected forms tag by tag, as "a, b[label] / c".
func paradigm(entries []morph.Entry) string {
	var text strings.Builder
	entries = slices.DeleteFunc(slices.Clone(entries), func(e morph.Entry) bool { return e.Tag == morph.Base })
	for i, e := range entries {
		if i > 0 && e.Tag == entries[i-1].Tag {
			text.WriteString(", ")
		} else if i > 0 {
			text.WriteString(" / ")
		}
		text.WriteString(e.Form)
		if len(e.Labels) > 0 {
			text.WriteString("[" + strings.Join(e.Labels, ",") + "]")
		}
	}
	return text.String()
}

type headwordCase struct{ era, title, text, want string }

func checkHeadwords(t *testing.T, cases []headwordCase) {
	t.Helper()
	for _, c := range cases {
		for _, era := range c.era {
			entries, report := readEnglish(t, string(era), c.title, c.text)
			if got := paradigm(entries); got != c.want || report.Unreadable > 0 {
				t.Errorf("era %c, %s, %s:\n got %s %v\nwant %s", era, c.title, c.text, got, report.Problems, c.want)
			}
		}
	}
}

func TestNouns(t *testing.T) {
	checkHeadwords(t, []headwordCase{
		{"A", "monarch", "{{en-noun}}", "monarchs"},
		{"BC", "finch", "{{en-noun}}", "finches"},
		{"B", "colloquy", "{{en-noun}}", "colloquys"},
		{"C", "colloquy", "{{en-noun}}", "colloquies"},
		{"C", "baker's", "{{en-noun}}", "bakers'"},
		{"C", "hajj", "{{en-noun}}", "hajjes"},
		{"ABC", "radar", "{{en-noun|-|s|pl2qual=dated}}", "radars[dated]"},
		{"BC", "mud", "{{en-noun|~|?}}", ""},
		{"C", "cod", "{{en-noun|*,s<l:rare,or,dialectal><ref:{{R:OED}}>}}", "cod, cods[rare,dialectal]"},
		{"C", "cherub", "{{en-noun|+|~im}}", "cherubs, cherubim"},
		{"C", "whiskey", "{{en-noun|ies}}", "whiskies"},
		{"ABC", "ox", "{{en-noun|head=[[ox]]|1=[[oxen#English|oxen]]}}", "oxen"},
		{"ABC", "ox", "{{en-noun\n|{{l|en|oxen}} <!-- not | oxes -->\n}}", "oxen"},
		{"A", "party", "{{en-noun|part|ies}}", "parties"},
		{"A", "fish", "{{en-noun|fish|es}}", "fish, fishes"},
		{"A", "ox", "{{en-noun|sg=[[ox]]|pl=oxen|pl2=oxes}}", "oxen, oxes"},
		{"A", "hoof", "{{en-noun|pl='''[[hooves]]''' or '''[[hoofs]]''' (rare)}}", "hooves, hoofs[rare]"},
		{"C", "Unsupported titles/C sharp", "{{en-noun|pagename=C#}}", "C#s"},
		{"C", "Unsupported titles/Colon", "{{en-noun}}", ""},
		{"ABC", "ox", "{{head|en|noun|plural|oxen|or|oxes|f2qual=rare|feminine|cow}}", "oxen, oxes[rare]"},
		{"A", "ox", "{{infl|en|noun|plural|oxen}}", "oxen"},
		{"C", "ox", "{{en-head|n|archaic plural|oxen}}", "oxen[archaic]"},
	})
}

func TestVerbs(t *testing.T) {
	checkHeadwords(t, []headwordCase{
		{"A", "hop", "{{en-verb}}", "hops / hoping / hoped / hoped"},
		{"BC", "hop", "{{en-verb}}", "hops / hopping / hopped / hopped"},
		{"ABC", "hop", "{{en-verb|hopp}}", "hops / hopping / hopped / hopped"},
		{"ABC", "bus", "{{en-verb|bus|s|es}}", "busses / bussing / bussed / bussed"},
		{"ABC", "spy", "{{en-verb|ies}}", "spies / spying / spied / spied"},
		{"A", "mow", "{{en-verb|||mowed|mown}}", "mows / mowing / mowed / mown"},
		{"ABC", "rebel", "{{en-verb|++}}", "rebels / rebelling / rebelled / rebelled"},
		{"B", "quip", "{{en-verb}}", "quips / quiping / quiped / quiped"},
		{"C", "quip", "{{en-verb}}", "quips / quipping / quipped / quipped"},
		{"C", "re-gas", "{{en-verb}}", "re-gasses / re-gassing / re-gassed / re-gassed"},
		{"BC", "hoe", "{{en-verb}}", "hoes / hoeing / hoed / hoed"},
		{"BC", "type", "{{en-verb}}", "types / typing / typed / typed"},
		{"BC", "yap", "{{en-verb}}", "yaps / yapping / yapped / yapped"},
		{"B", "dive", "{{en-verb|+|+|dove|+}}", "dives / diving / dove / dived"},
		{"C", "dive", "{{en-verb|+|+|dove|+}}", "dives / diving / dove / dove"},
		{"C", "dive", "{{en-verb|+|+|dove|^}}", "dives / diving / dove / dived"},
		{"BC", "seek", "{{en-verb|||sought|past_ptc2=soughten|past_ptc2_qual=rare, dialectal}}", "seeks / seeking / sought / sought, soughten[rare,dialectal]"},
		{"BC", "burn", "{{en-verb|past2=burnt|past_qual=US}}", "burns / burning / burned[US], burnt / burned[US], burnt"},
		{"B", "must", "{{en-verb|must|-|-|past2=musted}}", "must"},
		{"C", "slay", "{{en-verb|+|+|slew|n}}", "slays / slaying / slew / slain"},
		{"C", "level up", "{{en-verb|*l}}", "levels up / leveling up[US], levelling up[UK] / leveled up[US], levelled up[UK] / leveled up[US], levelled up[UK]"},
		{"C", "OK", "{{en-verb|+'}}", "OK's / OK'ing / OK'd, OK'ed / OK'd, OK'ed"},
		{"C", "sync", "{{en-verb|+!}}", "syncs / syncing / synced / synced"},
		{"C", "get by", "{{en-verb|*|+|got by}}", "gets by / getting by / got by / got by"},
		{"ABC", "be", "{{head|en|verb|third-person singular simple present|is|present participle|being|simple past|was|or|were|past participle|been}}", "is / being / was, were / been"},
		{"ABC", "cut", "{{head|en|verb|simple past and past participle|cut}}", "cut / cut"},
	})
}

func TestAdjectivesAndAdverbs(t *testing.T) {
	checkHeadwords(t, []headwordCase{
		{"AB", "grey", "{{en-adj|er}}", "grier / griest"},
		{"C", "grey", "{{en-adj|er}}", "greyer / greyest"},
		{"ABC", "dicey", "{{en-adj|er}}", "dicier / diciest"},
		{"ABC", "many", "{{en-adj|more}}", "more / most"},
		{"ABC", "far", "{{en-adv|farther|further}}", "farther, further / farthest, furthest"},
		{"B", "afield", "{{en-adv|further}}", "further afield / furthest afield"},
		{"B", "elder", "{{en-adj|+}}", ""},
		{"C", "tidal", "{{en-adj|+}}", "more tidal / most tidal"},
		{"C", "elder", "{{en-adj|componly=1}}", ""},
		{"AB", "dead", "{{en-adj|-|er|comp2_qual=informal}}", "deader[informal] / deadest[informal]"},
		{"AB", "bad", "{{en-adj|worse|badder|sup=worst|sup2_qual=slang}}", "worse, badder / worst, baddest[slang]"},
		{"C", "old", "{{en-adj|er,elder<l:archaic>|sup=+,oldermost}}", "older, elder[archaic] / oldest, eldest[archaic], oldermost"},
		{"C", "good", "{{en-adj|better|sup=best}}", "better / best"},
		{"C", "well-known", "{{en-adj|+first,more}}", "better-known, more well-known / best-known, most well-known"},
		{"C", "big and bad", "{{en-adj|+first-last}}", "bigger and worse / biggest and worst"},
		{"A", "pretty", "{{en-adj|pretti|er}}", "prettier / prettiest"},
		{"A", "good", "{{en-adj|better|best}}", "better / best"},
		{"A", "clever", "{{en-adj|more|er}}", "more clever, cleverer / most clever, cleverest"},
	})
}

func TestBareBracketConjugatesTheFirstWord(t *testing.T) {
	checkHeadwords(t, []headwordCase{
		{"BC", "take off", "{{en-verb|<,,took,taken>}}", "takes off / taking off / took off / taken off"},
		{"BC", "take up with", "{{en-verb|<,,took,n> with}}", "takes up with / taking up with / took up with / taken up with"},
		{"C", "log on", "{{en-verb|<>}}", "logs on / logging on / logged on / logged on"},
		{"C", "leap at", "{{en-verb|<,,~t>}}", "leaps at / leaping at / leapt at / leapt at"},
		{"BC", "wine and dine", "{{en-verb|<> and dine<>}}", "wines and dines / wining and dining / wined and dined / wined and dined"},
		{"BC", "test fly", "{{en-verb|<,,test flew,test flown>}}", "test flies / test flying / test flew / test flown"},
		{"B", "jet lag", "{{en-verb|<++>}}", "jet lags / jet lagging / jet lagged / jet lagged"},
	})
}

func TestThirdPersonDoublesBeforeEs(t *testing.T) {
	checkHeadwords(t, []headwordCase{
		{"C", "dox", "{{en-verb|++}}", "doxxes / doxxing / doxxed / doxxed"},
		{"B", "dox", "{{en-verb|++}}", "doxes / doxxing / doxxed / doxxed"},
		{"C", "bias", "{{en-verb|+l}}", "biases[US], biasses[UK] / biasing[US], biassing[UK] / biased[US], biassed[UK] / biased[US], biassed[UK]"},
		{"C", "bus in", "{{en-verb|*l|-|-}}", "buses in[US], busses in[UK]"},
	})
}

func TestUsuallyCountableNouns(t *testing.T) {
	checkHeadwords(t, []headwordCase{
		{"C", "grilled cheese", "{{en-noun|#}}", "grilled cheeses"},
		{"C", "cactus", "{{en-noun|#|cacti|es}}", "cacti, cactuses"},
		{"C", "Sunday", "{{en-proper noun|#}}", "Sundays"},
	})
}

func TestCodesOfDegree(t *testing.T) {
	checkHeadwords(t, []headwordCase{
		{"BC", "cagey", "{{en-adj|ier}}", "cagier / cagiest"},
		{"C", "icy", "{{en-adj|ier,more}}", "icier, more icy / iciest, most icy"},
		{"BC", "dry", "{{en-adj|er|sup=iest}}", "drier / driest"},
		{"C", "big", "{{en-adj|more|sup=est,most<l:rare>}}", "more big / biggest, most big[rare]"},
		{"C", "suited", "{{en-adj|better|sup=best}}", "better suited / best suited"},
		{"C", "well-read", "{{en-adj|more|sup=best}}", "more well-read / best-read"},
		{"BC", "afield", "{{en-adv|more|sup=furthest}}", "more afield / furthest afield"},
		{"C", "long-lived", "{{en-adj|more|sup=+first}}", "more long-lived / longest-lived"},
		{"ABC", "far", "{{en-adv|further|sup=furthest}}", "further / furthest"},
		{"ABC", "much", "{{en-adv|more|sup=most}}", "more / most"},
		{"ABC", "little", "{{en-adv|less|sup=least}}", "less / least"},
	})
}

func TestAComparativeKeepsItsSuperlative(t *testing.T) {
	checkHeadwords(t, []headwordCase{
		{"C", "elder", "{{en-adj|componly=1|sup=eldest}}", "eldest"},
		{"C", "elder", "{{en-adj|componly=1|sup=est}}", "eldest"},
		{"B", "elder", "{{en-adj|+|sup=eldest}}", "eldest"},
		{"C", "better", "{{en-adj|componly=1|sup=best}}", "best"},
		{"C", "eldest", "{{en-adj|suponly=1}}", ""},
		{"C", "old", "{{en-adj|er|componly=0}}", "older / oldest"},
	})
}

func TestUnknownCodesAreNotWords(t *testing.T) {
	for _, c := range [][2]string{
		{"big", "{{en-adj|ier}}"}, {"big", "{{en-adj|er|sup=iest}}"}, {"dry", "{{en-adj|iest}}"}, {"icy", "{{en-adj|sup=ier}}"},
		{"big", "{{en-adj|ger}}"}, {"shy", "{{en-adj|st}}"}, {"suited", "{{en-adj|worse}}"}, {"suited", "{{en-adj|sup=least}}"},
		{"suited", "{{en-adj|most}}"}, {"big", "{{en-adj|sup=+fifth}}"},
		{"index", "{{en-noun|ices}}"}, {"elf", "{{en-noun|ves}}"}, {"ox", "{{en-noun|en}}"}, {"a", "{{en-noun|s|q}}"},
		{"cat", "{{en-noun|s|#}}"}, {"C++", "{{en-noun|+x}}"},
		{"set", "{{en-verb|+|ting|~}}"}, {"do", "{{en-verb|+,es}}"}, {"take off", "{{en-verb|<> on}}"},
	} {
		if entries, report := readEnglish(t, "C", c[0], c[1]); len(entries) > 0 || report.Unreadable != 1 {
			t.Errorf("%s, %s: stored %v and reported %v", c[0], c[1], describe(entries), report.Problems)
		}
	}
	checkHeadwords(t, []headwordCase{
		{"C", "ice", "{{en-noun|ices}}", "ices"},
		{"C", "cow", "{{en-noun|+,kine}}", "cows, kine"},
		{"C", "eat", "{{en-verb|+|+|ate|n}}", "eats / eating / ate / eaten"},
	})
}

func TestTitlesWithCommasOrSeveralWords(t *testing.T) {
	checkHeadwords(t, []headwordCase{
		{"BC", "speak to", "{{en-verb|speak<,,spoke,spoken> to}}", "speaks to / speaking to / spoke to / spoken to"},
		{"ABC", "speak to", "{{en-verb|speaks to|speaking to|spoke to|spoken to}}", "speaks to / speaking to / spoke to / spoken to"},
		{"BC", "talk to", "{{en-verb|*}}", "talks to / talking to / talked to / talked to"},
		{"ABC", "hop, skip, and jump", "{{en-noun|hops, skips, and jumps}}", "hops, skips, and jumps"},
		{"ABC", "2,4-dione", "{{en-noun|2,4-diones}}", "2,4-diones"},
		{"C", "2,4-dione", `{{en-noun|~s,2\,4-diona}}`, "2,4-diones, 2,4-diona"},
		{"BC", "stop, look and go", "{{en-verb|stop<>, look<> and go<goes,,went,gone>}}",
			"stops, looks and goes / stopping, looking and going / stopped, looked and went / stopped, looked and gone"},
	})
}

func TestHeadwordThatIsAlsoALabelWord(t *testing.T) {
	checkHeadwords(t, []headwordCase{
		{"ABC", "rare", "{{en-adj|rarer}}\n# Uncommon.", "rarer / rarest"},
		{"ABC", "obsolete", "{{en-verb|obsoletes|obsoleting|obsoleted}}", "obsoletes / obsoleting / obsoleted / obsoleted"},
		{"ABC", "plural", "{{head|en|noun|plural|plurals}}", "plurals"},
		{"ABC", "or", "{{head|en|noun|plural|or|or|ors}}", "or, ors"},
		{"ABC", "uncountable", "{{en-noun}}", "uncountables"},
	})
}

func TestAngleBracketsInArguments(t *testing.T) {
	checkHeadwords(t, []headwordCase{
		{"BC", "fly", "{{en-verb|<,,flew,flown>}}", "flies / flying / flew / flown"},
		{"BC", "opt out", "{{en-verb|[[opt]]<> [[out]]}}", "opts out / opting out / opted out / opted out"},
		{"BC", "rebel against", "{{en-verb|rebel<++> against}}", "rebels against / rebelling against / rebelled against / rebelled against"},
		{"BC", "leap at", "{{en-verb|leap<,,+:~t[UK, dated]> at}}", "leaps at / leaping at / leaped at, leapt at[UK,dated] / leaped at, leapt at[UK,dated]"},
		{"C", "leap at", "{{en-verb|leap<,,~t<l:UK>> at}}", "leaps at / leaping at / leapt at[UK] / leapt at[UK]"},
		{"BC", "can do", "{{en-verb|can<can,-,could,-> do}}", "can do / could do"},
		{"BC", "tar and feather", "{{en-verb|((tar<> and feather<>,tar and feather<>))}}",
			"tars and feathers, tar and feathers / tarring and feathering, tar and feathering / tarred and feathered, tar and feathered / tarred and feathered, tar and feathered"},
		{"C", "bias", "{{en-verb|+<l:US>,++<q:<<UK>>>}}", "biases[US], biasses[UK] / biasing[US], biassing[UK] / biased[US], biassed[UK] / biased[US], biassed[UK]"},
		{"ABC", "ox", "{{en-noun|oxen<ref>Grammar, p. 3|4</ref>}}", "oxen"},
	})
}

func TestMarkupAfterTheTemplate(t *testing.T) {
	checkHeadwords(t, []headwordCase{
		{"ABC", "wain", "{{en-noun}} {{tlb|en|archaic|_|UK}}<ref name=a/>", "wains[archaic,UK]"},
		{"A", "wain", "{{en-noun}} {{term-context|obsolete|lang=en}}", "wains[obsolete]"},
		{"ABC", "ton", "{{en-noun}} (or '''ton''' after numerals) {{q|rare}}<!-- {{en-noun|tonna}} -->", "tons"},
		{"ABC", "ton", "[[File:a.jpg|thumb]]{{wikipedia}}{{en-noun}}, {{en-noun|tonnes}}", "tons, tonnes"},
	})
}

func TestFourByteUTF8(t *testing.T) {
	checkHeadwords(t, []headwordCase{
		{"ABC", "𐐷𐐲𐑌", "{{en-noun}}", "𐐷𐐲𐑌s"},
		{"C", "😀", "{{en-verb|++}}", "😀s / 😀😀ing / 😀😀ed / 😀😀ed"},
		{"ABC", "𝕏", "{{en-noun|&#x1D54F;es}}", "𝕏es"},
	})
}

func TestAWordIsAsRareAsItsCommonestSense(t *testing.T) {
	checkHeadwords(t, []headwordCase{
		{"C", "wain", "{{en-noun}}\n# {{lb|en|archaic|farming}} A cart.\n#: An example.\n# {{lb|en|obsolete}} A load.", "wains[archaic]"},
		{"C", "wain", "{{en-noun}}\n# {{lb|en|archaic}} A cart.\n# A load.", "wains"},
		{"A", "wain", "{{en-noun}}\n# {{obsolete}} A cart.\n===Noun===\n{{en-noun|wainen}}\n# A load.", "wains[obsolete], wainen"},
	})
}

func TestFormOfTemplates(t *testing.T) {
	for _, c := range []headwordCase{
		{"A", "Noun", "{{plural of|[[ox]]|lang=en}}", "f<ox noun PL"},
		{"A", "Noun", "{{plural of|en|lang=en}}", "f<en noun PL"},
		{"A", "Noun", "{{en-irregular plural of|ox}}", "f<ox noun PL"},
		{"ABC", "Proper noun", "{{plural of|en|Tom#English}}", "f<Tom name PL"},
		{"C", "Noun", "{{lb|en|archaic}} {{infl of|en|cow<id:animal>,cowe||p}}", "f<cow noun PL[archaic]; f<cowe noun PL[archaic]"},
		{"A", "Verb", "{{context|UK|_|dialectal|lang=en}} {{en-simple past of|bake}}", "f<bake verb PST[UK,dialectal]"},
		{"A", "Verb", "{{en-past of|go}}", "f<go verb PST; f<go verb PST.PTCP"},
		{"A", "Verb", "{{en-third-person singular of|go}}", "f<go verb 3SG"},
		{"A", "Verb", "{{en-archaic third-person singular of|go}}", "f<go verb 3SG[archaic]"},
		{"A", "Verb", "{{en-archaic second-person singular of|go}}", ""},
		{"A", "Verb", "{{en-ing form of|go}}", "f<go verb PRS.PTCP"},
		{"A", "Verb", "{{inflection of|go||3|s|pres|lang=en}}", "f<go verb 3SG"},
		{"C", "Verb", "{{infl of|en|go||ed-form}}", "f<go verb PST; f<go verb PST.PTCP"},
		{"C", "Verb", "{{infl of|en|go||th-form}}", "f<go verb 3SG[archaic]"},
		{"C", "Verb", "{{infl of|en|be||1//3|s|spast|;|past|part}}", "f<be verb PST; f<be verb PST.PTCP"},
		{"C", "Verb", "{{infl of|en|go||past//past:part}}", "f<go verb PST; f<go verb PST.PTCP"},
		{"C", "Verb", "{{inflection of|en|be||3|p|simple|pres}}", ""},
		{"C", "Verb", "{{inflection of|en|[[:en:#Etymology_1|beat]]||simple|past|tense}}", "f<beat verb PST"},
		{"C", "Verb", "{{form of|en|Obsolete past participle|go}}", "f<go verb PST.PTCP[obsolete]"},
		{"ABC", "Participle", "{{present participle of|en|go}}", "f<go verb PRS.PTCP"},
		{"ABC", "Adverb", "{{en-comparative of|soon}}", "f<soon adv CMPR"},
		{"BC", "Adjective", "{{superlative of|en|big}}", "f<big adj SPRL"},
		{"BC", "Noun", "{{plural of|fr|chat}}", ""},
		{"BC", "Pronoun", "{{plural of|en|this}}", ""},
		{"BC", "Noun", "{{alternative form of|en|ox}} {{misspelling of|en|ox}} {{abbreviation of|en|ox}}", ""},
		{"BC", "Noun", "* {{plural of|en|ox}}", ""},
	} {
		for _, era := range c.era {
			entries, report := readEnglish(t, string(era), "f", "==="+c.title+"===\n{{head|en|noun form}}\n#"+c.text)
			if got := strings.Join(describe(entries), "; "); got != c.want || report.Unreadable > 0 {
				t.Errorf("era %c, %s: got %s %v, want %s", era, c.text, got, report.Problems, c.want)
			}
		}
	}
}

func TestUnreadableTemplatesAreReportedAndNotStored(t *testing.T) {
	for _, call := range []string{
		"{{en-noun|+?}}", "{{en-noun|ves}}", "{{en-noun|-ae}}", "{{en-noun|{{unknown|x}}}}", "{{en-noun|leaf<sup>s</sup>}}",
		"{{en-noun|leaves<new:thing>}}", "{{en-noun|ies}}", "{{en-noun|see the notes on usage below}}", "{{en-noun|leaves",
		"{{en-verb|+++}}", "{{en-verb|leaf<,,,,>}}", "{{en-verb|leaf<,,left}}", "{{en-verb|+|+|%}}", "{{en-adj|+third}}",
		"{{en-noun-irregular|leaves}}", "{{en-noun|" + strings.Repeat("leaf", 200) + "}}", "# {{plural of|lang=en}}",
		"{{en-verb|" + strings.Repeat("leaf<,,lefta:leftb:leftc>", 9) + "}}",
	} {
		entries, report := readEnglish(t, "C", "leaf", call)
		if len(entries) > 0 || report.Unreadable != 1 || report.Problems[0].Title != "leaf" || !strings.Contains(call, report.Problems[0].Template) {
			t.Errorf("%.60s: stored %v and reported %v", call, describe(entries), report.Problems)
		}
	}
	_, report := readEnglish(t, "C", "leaf", strings.Repeat("{{en-noun|%}}\n", 30))
	if report.Unreadable != 30 || len(report.Problems) != maxProblems {
		t.Errorf("30 faults were counted as %d, and %d listed", report.Unreadable, len(report.Problems))
	}
}

func TestOnlyTheEnglishSectionOfArticlesIsRead(t *testing.T) {
	noNamespace := func(title string) string {
		return strings.Replace(article(title, "==English==\n{{en-noun|-}}"), "<ns>0</ns>", "", 1)
	}
	entries, report := mustRead(t, export("",
		article("a", "==Middle English==\n{{en-noun}}\n<!--\n==English==\n-->\n{{en-noun}}"),
		article("b", "==Translingual==\n{{en-verb}}\n== English ==\r\n<nowiki>{{en-adj}}</nowiki>\r\n{{en-noun|-}}\r\n==French==\n{{en-verb}}"),
		strings.Replace(article("c", "==English==\n{{en-noun}}"), "<ns>0", "<ns>10", 1),
		noNamespace("Appendix:d"), noNamespace("16:9"),
	), Options{})
	if got := strings.Join(describe(entries), "; "); got != "b<b noun BASE; 16:9<16:9 noun BASE" || report.Pages != 5 || report.EnglishPages != 2 {
		t.Errorf("got %s, %+v", got, report)
	}
}
