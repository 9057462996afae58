package wiktionary

import (
	"bufio"
	"fmt"
	"io"
	"math/rand/v2"
	"strconv"
	"strings"
)

// A generator writes a dump in the proportions of a real one: about a kilobyte a page, English pages longer than the
// rest, and a compression ratio near seven. Every title is distinct, and they come in no order.
type generator struct {
	random     *rand.Rand
	zipf       *rand.Zipf
	vocabulary []string
}

func newGenerator() *generator {
	g := &generator{random: rand.New(rand.NewPCG(1, 2))}
	for i := range 30_000 {
		g.vocabulary = append(g.vocabulary, syllableWord(i*7+3))
	}
	g.zipf = rand.NewZipf(g.random, 1.25, 2, uint64(len(g.vocabulary)-1))
	return g
}

// syllableWord spells a number, each differently.
func syllableWord(n int) string {
	const consonants, vowels = "bcdfghklmnprstvz", "aeio"
	var word []byte
	for ; n > 0; n /= len(consonants) * len(vowels) {
		word = append(word, consonants[n%len(consonants)], vowels[n/len(consonants)%len(vowels)])
	}
	return string(word)
}

func (g *generator) words(n int) string {
	words := make([]string, n)
	for i := range words {
		words[i] = g.vocabulary[g.zipf.Uint64()]
	}
	return strings.Join(words, " ")
}

// englishEntries hold a heading, a headword and a first definition, in which TITLE and OTHER stand for words.
var englishEntries = [][3]string{
	{"Noun", "{{en-noun}}", ""}, {"Noun", "{{en-noun}}", ""}, {"Noun", "{{en-noun|~|s|TITLEe&lt;l:rare&gt;}}", ""},
	{"Noun", "{{en-noun|-}}", "{{lb|en|obsolete}} "}, {"Proper noun", "{{en-proper noun}}", ""},
	{"Verb", "{{en-verb}}", ""}, {"Verb", "{{en-verb|TITLE&lt;,,TITLEt,+:TITLEn[archaic]&gt;}}", ""},
	{"Adjective", "{{en-adj|er,more}}", ""}, {"Adjective", "{{en-adj|-}}", ""}, {"Adverb", "{{en-adv}}", ""},
	{"Noun", "{{head|en|noun form}}", "{{plural of|en|OTHER}} "}, {"Noun", "{{head|en|noun form}}", "{{plural of|en|OTHER}} "},
	{"Verb", "{{head|en|verb form}}", "{{infl of|en|OTHER||ed-form}} "},
}

func (g *generator) englishText(title string) string {
	text := fmt.Sprintf("==English==\n\n===Etymology===\nFrom {{inh|en|enm|%s}}.&lt;ref&gt;{{R:OED}}&lt;/ref&gt;\n", g.words(1))
	for range 1 + g.random.IntN(4)/3 {
		entry := englishEntries[g.random.IntN(len(englishEntries))]
		text += fmt.Sprintf("\n===%s===\n%s\n\n# %s[[%s]] %s.\n", entry[0], entry[1], entry[2], g.words(1), g.words(8))
		for range g.random.IntN(4) {
			text += fmt.Sprintf("#* {{quote-book|en|year=%d|title=%s|passage=&quot;%s&quot;}}\n# {{lb|en|%s}} %s.\n",
				1600+g.random.IntN(400), g.words(3), g.words(30), g.words(1), g.words(10))
		}
	}
	return strings.NewReplacer("TITLE", title, "OTHER", title[:len(title)-1]).Replace(text)
}

func (g *generator) foreignText() string {
	language := [][2]string{{"Latin", "la"}, {"Spanish", "es"}, {"Finnish", "fi"}, {"Middle English", "enm"}, {"Italian", "it"},
		{"German", "de"}, {"Russian", "ru"}, {"French", "fr"}, {"Polish", "pl"}, {"Dutch", "nl"}}[g.random.IntN(10)]
	return fmt.Sprintf("==%s==\n\n===Pronunciation===\n* {{IPA|%[2]s|/ˈ%s/}}\n\n===Verb===\n{{head|%[2]s|verb form}}\n\n# {{inflection of|%[2]s|%[4]s||3|p|pres}} %s\n",
		language[0], language[1], g.words(1), g.words(1), g.words(g.random.IntN(60)))
}

const pageFormat = `  <page>
    <title>%s</title>
    <ns>0</ns>
    <id>%d</id>
    <revision>
      <id>%d</id>
      <parentid>%d</parentid>
      <timestamp>2025-%02d-%02dT12:%02d:00Z</timestamp>
      <contributor>
        <username>%s</username>
        <id>2024159</id>
      </contributor>
      <comment>%s</comment>
      <origin>%[3]d</origin>
      <model>wikitext</model>
      <format>text/x-wiki</format>
      <text bytes="%[10]d" sha1="%s" xml:space="preserve">%s</text>
      <sha1>%[11]s</sha1>
    </revision>
  </page>
`

// writeDump writes at least size bytes, with the given percentage of pages in English.
func (g *generator) writeDump(w io.Writer, size, englishPercent int) error {
	out := bufio.NewWriter(w)
	written, err := fmt.Fprint(out, "<mediawiki version=\"0.11\">\n  <siteinfo><generator>MediaWiki 1.45.0-wmf.25</generator></siteinfo>\n")
	for id := 1; written < size && err == nil; id++ {
		title := syllableWord(1<<24 | id*2654435761%(1<<24)) // an odd factor permutes the first 16 million ids
		text := g.foreignText()
		if g.random.IntN(100) < englishPercent {
			text = g.englishText(title)
		}
		checksum := strconv.FormatUint(g.random.Uint64(), 36) + strconv.FormatUint(g.random.Uint64(), 36)
		var n int
		n, err = fmt.Fprintf(out, pageFormat, title, id, g.random.IntN(9e7), g.random.IntN(9e7), 1+id%12, 1+id%28, g.random.IntN(60),
			g.words(1), g.words(5), len(text), checksum, text)
		written += n
	}
	if _, err := out.WriteString("</mediawiki>\n"); err != nil {
		return err
	}
	return out.Flush()
}
