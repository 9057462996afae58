package words

import "strings"

// respelled gives the words that stand for an abbreviation, or for a contraction typed without its apostrophe.
var respelled = map[string]string{
	"saint": "st", "mount": "mt", "fort": "ft",
	"whats": "what is", "whos": "who is", "wheres": "where is", "whens": "when is", "hows": "how is",
	"thats": "that is", "theres": "there is", "im": "i am", "ive": "i have",
	"dont": "do not", "doesnt": "does not", "didnt": "did not", "isnt": "is not", "arent": "are not",
	"wasnt": "was not", "werent": "were not", "hasnt": "has not", "havent": "have not", "hadnt": "had not",
	"cant": "can not", "cannot": "can not", "wont": "will not", "aint": "is not",
	"couldnt": "could not", "wouldnt": "would not", "shouldnt": "should not", "mustnt": "must not", "neednt": "need not",
}

// clitics gives the verb that an ending stands for after one of the cliticHosts.
var clitics = map[string]string{"s": "is", "re": "are", "ve": "have", "ll": "will", "d": "would", "m": "am"}

var cliticHosts = set("i you he she it we they that there here what which who where when why how")

// abbreviations are the words whose full stop does not end a sentence.
var abbreviations = set(`st mt ft dr mr mrs ms jr sr prof inc ltd co corp dept no vs sq approx avg
	jan feb mar apr jun jul aug sep sept oct nov dec`)

// units are the abbreviations that people write with or without a space after a number.
var units = set("km km2 cm mm mi ft kg lb lbs oz mph sqft yr yrs hr hrs")

// comparisons lists the spellings of each sign, longest first.
var comparisons = []struct{ typed, words string }{
	{">=", ">="}, {"=>", ">="}, {"<=", "<="}, {"=<", "<="}, {"!=", "not ="}, {"<>", "not ="}, {"==", "="},
	{">", ">"}, {"<", "<"}, {"=", "="},
}

func set(words string) map[string]bool {
	members := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		members[word] = true
	}
	return members
}
