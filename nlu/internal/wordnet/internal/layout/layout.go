// Package layout is the format of wordnet.bin, which the generator writes and package wordnet reads in place.
//
// The file is made of 3-byte little-endian numbers, and text:
//
//	the number of lemmas, the number of synsets
//	the offset of each record, lemmas first, and the offset of the file's end
//	for each lemma, in byte order: a byte of length, the text, links
//	for each synset: a byte for its lexicographer file, links
//
// A link is a number whose low 4 bits are its [Kind].
package layout

// Width is the size in bytes of every number.
const Width = 3

// Header is how many numbers precede the offsets.
const Header = 2

// A Kind says what the value of a link is.
type Kind uint8

// The kinds whose value is a synset. A lemma has only Sense; the others are wordnet's relations.
const (
	Hypernym Kind = iota
	Hyponym
	InstanceOf
	Derivation
	Attribute
	Pertainym
	SimilarTo
	Antonym
	PartOf
	MemberOf
	Participle
	Sense
)

// The other kinds.
const (
	Count    Kind = Sense + 1 + iota // of a lemma: how often the sense before it was tagged, if ever
	Lemma                            // of a synset: one of its lemmas; of a lemma: a derived one
	Gloss                            // of a synset: a lemma in its definition
	Opposite                         // of a lemma: an antonym
)

const kindBits = 4

// MaxNumber is the largest number, and so the largest size of the file.
const MaxNumber = 1<<(8*Width) - 1

// Number returns the i-th number of data.
func Number(data string, i int) int {
	b := data[i*Width : i*Width+Width]
	return int(b[0]) | int(b[1])<<8 | int(b[2])<<16
}

// AppendNumber appends n, which is at most [MaxNumber].
func AppendNumber(data []byte, n int) []byte {
	return append(data, byte(n), byte(n>>8), byte(n>>16))
}

// Link returns the i-th link of links.
func Link(links string, i int) (kind Kind, value int) {
	n := Number(links, i)
	return Kind(n & (1<<kindBits - 1)), n >> kindBits
}

// AppendLink appends a link.
func AppendLink(links []byte, kind Kind, value int) []byte {
	return AppendNumber(links, value<<kindBits|int(kind))
}

// Topics are the names of the lexicographer files, by WordNet's numbers.
var Topics = [...]string{
	"adj.all", "adj.pert", "adv.all", "noun.Tops", "noun.act", "noun.animal", "noun.artifact", "noun.attribute",
	"noun.body", "noun.cognition", "noun.communication", "noun.event", "noun.feeling", "noun.food", "noun.group",
	"noun.location", "noun.motive", "noun.object", "noun.person", "noun.phenomenon", "noun.plant", "noun.possession",
	"noun.process", "noun.quantity", "noun.relation", "noun.shape", "noun.state", "noun.substance", "noun.time",
	"verb.body", "verb.change", "verb.cognition", "verb.communication", "verb.competition", "verb.consumption",
	"verb.contact", "verb.creation", "verb.emotion", "verb.motion", "verb.perception", "verb.possession",
	"verb.social", "verb.stative", "verb.weather", "adj.ppl",
}
