package hint

import (
	"path"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/denote-db/denote/internal/words"
	"github.com/denote-db/denote/morph"
)

// Header is a column's name as words.
type Header struct {
	Phrase  string // lower case, short forms spelled out, without the unit: "unit price"
	Written string // the same with short forms as they stand: "qty"
	Unit    string // as the vocabulary spells it, or as the brackets do
}

var bracketed = regexp.MustCompile(`[(\[]([^)\]]*)[)\]]`)

// ReadHeader reads a header such as food_type, unitPrice, HIREDATE, weight_kg or Area (km²).
func ReadHeader(text string) Header {
	var h Header
	text = norm.NFKC.String(text)
	if match := bracketed.FindStringSubmatchIndex(text); match != nil && match[0] > 0 {
		inside := strings.TrimPrefix(strings.ToLower(strings.TrimSpace(text[match[2]:match[3]])), "in ")
		h.Unit, text = inside, text[:match[0]]+" "+text[match[1]:]
	}
	for _, sign := range []string{"%", "$", "€", "£"} {
		if strings.Contains(text, sign) && len(text) > len(sign) {
			h.Unit, text = sign, strings.ReplaceAll(text, sign, " ")
		}
	}
	written := splitWords(strings.NewReplacer("#", " number ", "%", "percent").Replace(text))
	for length := 2; length > 0 && h.Unit == ""; length-- {
		if at := len(written) - length; at > 0 && isUnitOf(strings.Join(written[at:], " "), written[:at]) {
			h.Unit, written = strings.Join(written[at:], " "), written[:at]
			if at > 1 && written[at-1] == "in" {
				written = written[:at-1]
			}
		}
	}
	if len(written) > maxHeaderWords || len(written) > 2 && strings.HasSuffix(text, "?") {
		written = keywords(written)
	}
	h.Written, h.Phrase = strings.Join(written, " "), spellOut(written)
	return h
}

const maxHeaderWords = 5

var smallWords = strings.Fields("a an the is are was were do does did have has had would will you your i my we our us it its " +
	"what which who when where how many much of to in on at for from with by and or that this following please")

// keywords shortens a header that is a sentence, as a survey's are, to a phrase that can be said.
func keywords(sentence []string) []string {
	kept := slices.DeleteFunc(slices.Clone(sentence), func(word string) bool { return slices.Contains(smallWords, word) })
	return kept[:min(len(kept), maxHeaderWords-2)]
}

// isUnitOf reports whether the last words of a header are the unit of those before them. A unit
// that is also a plain word must follow a known quantity: "duration days", but not "sick days".
func isUnitOf(unit string, before []string) bool {
	if !Exactly(Unit, unit, 0).Known || before[len(before)-1] == "per" || before[len(before)-1] == "of" {
		return false
	}
	quantity, _ := Lookup(Number, spellOut(before), 0)
	return quantity.Known || len(unit) > 1 && !morph.Builtin().IsWord(unit) || len(unit) == 2 && unit != "ha"
}

func spellOut(written []string) string {
	full := slices.Clone(written)
	for i, word := range written {
		if sense := Exactly(short, word, 0); sense.Known {
			full[i] = sense.Nouns[0]
		}
	}
	return strings.Join(full, " ")
}

// splitWords cuts at punctuation, at changes of case, and between words written as one.
func splitWords(text string) []string {
	var spaced strings.Builder
	runes := []rune(strings.ReplaceAll(text, "WiFi", "Wifi"))
	for i, r := range runes {
		lowerNext := i+2 < len(runes) && unicode.IsLower(runes[i+1]) && unicode.IsLower(runes[i+2])
		if i > 0 && unicode.IsUpper(r) && (unicode.IsLower(runes[i-1]) || lowerNext) {
			spaced.WriteByte(' ')
		}
		if r == '.' || r == '_' {
			r = ' '
		}
		spaced.WriteRune(r)
	}
	var split []string
	for _, token := range words.Tokenize(spaced.String()) {
		if token.Text != words.Possessive && strings.ContainsFunc(token.Text, isAlphanumeric) {
			split = append(split, unglue(token.Text)...)
		}
	}
	return split
}

func isAlphanumeric(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

// unglue splits "hiredate" and "custid" in two, where one half is a usual word of headers.
func unglue(word string) []string {
	usual := func(part string) bool {
		return isListed(Singular(part)) || Exactly(short, part, 0).Known || slices.Contains([]string{"id", "name", "code", "number", "key"}, part)
	}
	lexicon := morph.Builtin()
	if len(word) > 30 || lexicon.IsWord(word) || usual(word) {
		return []string{word}
	}
	for _, ending := range []string{"name", "code"} { // sname, zcode
		if initials, found := strings.CutSuffix(word, ending); found && len(initials) < 3 {
			return []string{initials, ending}
		}
	}
	for at := len(word) - 2; at >= 3; at-- {
		left, right := word[:at], word[at:]
		if usual(right) && (usual(left) || lexicon.IsWord(left)) || usual(left) && len(right) > 3 && lexicon.IsWord(right) {
			return []string{left, right}
		}
	}
	return []string{word}
}

var copyMark = regexp.MustCompile(`(?i)(\s*\((copy\s*)?\d*\)|[\s_-]+copy(\s*\d+)?)+$`)

// ReadFileName returns the singular noun that a file's name gives its rows, and the numbers that
// tell the file from others of its kind: "sale" and "2024" for Sales_2024 (1).csv. The noun is
// empty where the name says nothing, as data.csv does.
func ReadFileName(file string) (noun, edition string) {
	stem := path.Base(strings.ReplaceAll(file, `\`, "/"))
	stem = copyMark.ReplaceAllString(strings.TrimSuffix(stem, path.Ext(stem)), "")
	var kept, numbers []string
	for _, word := range splitWords(stem) {
		letters := strings.TrimRight(word, "0123456789")
		if len(letters) < 3 && letters != word || unicode.IsDigit(rune(word[0])) {
			numbers = append(numbers, word)
			continue
		}
		if letters != word {
			numbers = append(numbers, word[len(letters):])
		}
		if !slices.Contains(fileWords, letters) {
			kept = append(kept, letters)
		}
	}
	return Singular(strings.TrimPrefix(spellOut(kept), "of ")), strings.Join(numbers, " ")
}

// fileWords describe a file and not its rows.
var fileWords = strings.Fields("data dataset table tbl dim list sheet export exported dump file csv tsv my our all the " +
	"final new updated latest clean cleaned raw master untitled stdin db")

// CutEnding removes the last word of a phrase if it is one of endings and not the only word.
func CutEnding(phrase string, endings ...string) (stem string, found bool) {
	for _, ending := range endings {
		if stem, found = strings.CutSuffix(phrase, " "+ending); found {
			return stem, true
		}
	}
	return phrase, false
}

// LastWord returns the last word of a phrase.
func LastWord(phrase string) string { return phrase[strings.LastIndexByte(phrase, ' ')+1:] }

// Identifier joins a phrase's words with underscores.
func Identifier(phrase string) string {
	return strings.Join(strings.FieldsFunc(phrase, func(r rune) bool { return !isAlphanumeric(r) }), "_")
}

// IsUsualHeader reports whether a text is a word that columns are often called by.
func IsUsualHeader(text string) bool {
	phrase := strings.ToLower(Identifier(text))
	return phrase == "name" || phrase == "id" || isListed(Singular(strings.ReplaceAll(phrase, "_", " ")))
}
