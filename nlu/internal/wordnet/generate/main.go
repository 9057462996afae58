// Generate writes the file that package wordnet embeds, from the database files of WordNet 3.0.
// The same files always give the same bytes.
//
//	go run ./nlu/internal/wordnet/generate /usr/share/wordnet
package main

import (
	"flag"
	"fmt"
	"os"
)

func main() {
	output := flag.String("o", "nlu/internal/wordnet/wordnet.bin", "the file to write")
	flag.Parse()
	if flag.NArg() != 1 {
		fmt.Fprintln(os.Stderr, "usage: generate [-o FILE] DIR, where DIR holds WordNet's data.noun and the rest")
		os.Exit(2)
	}
	data, err := generate(flag.Arg(0))
	if err == nil {
		err = os.WriteFile(*output, data, 0o644)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "generate:", err)
		os.Exit(1)
	}
}

func generate(dir string) ([]byte, error) {
	db, err := read(dir)
	if err != nil {
		return nil, err
	}
	db.prune()
	return db.encode()
}
