package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/cmd/denote/internal/render"
)

var importWiktionaryCommand = command{
	name:    "import wiktionary",
	args:    "[FILE...]",
	summary: "Load word forms for all domains from a Wiktionary dump",
	details: `FILE is Wiktionary's XML or kaikki.org's JSON Lines: plain, .bz2 or .gz. "-" or no FILE is standard input.
Several files, or a folder of them, are one import.
It replaces the forms of any earlier import, and questions are answered meanwhile.

Download all the files under
  https://dumps.wikimedia.org/other/mediawiki_content_current/enwiktionary/DATE/xml/bzip2/
or kaikki.org's raw extract of all languages. Older pages-articles and English-only files work too.`,
	examples: []string{
		"import wiktionary ~/Downloads/enwiktionary/",
		"import wiktionary raw-wiktextract-data.jsonl.gz",
	},
	setup: func(flags *pflag.FlagSet) action {
		var o client.WiktionaryOptions
		flags.StringVar(&o.Era, "era", "", "the `ERA` of the templates' syntax: A (oldest), B or C (default told from the dump)")
		completeWith(flags, "era", "A", "B", "C")
		return reporting((*render.Printer).Wiktionary, func(ctx context.Context, a *app, args []string) (*client.WiktionaryReport, error) {
			if len(args) == 0 && isTerminal(os.Stdin) {
				return nil, usageError{"import wiktionary needs FILE, or a dump on standard input", "import wiktionary"}
			} else if len(args) == 0 {
				args = []string{"-"}
			}
			paths, others, err := dumpParts(args)
			if err != nil {
				return nil, err
			}
			if len(others) > 0 {
				a.notes.Text("Passing over what is not part of a dump: " + strings.Join(others, ", "))
			}
			return withFiles(paths, func(parts []client.File) (*client.WiktionaryReport, error) {
				o.Size = totalSize(parts)
				return a.client.ImportWiktionaryParts(ctx, parts, o, a.progress)
			})
		})(flags)
	},
}

// dumpParts replaces each folder by the parts of a dump in it. Others are the rest of what it visibly holds.
func dumpParts(args []string) (paths, others []string, err error) {
	for _, arg := range args {
		if info, err := os.Stat(arg); arg == "-" || err != nil || !info.IsDir() {
			paths = append(paths, arg)
			continue
		}
		entries, err := os.ReadDir(arg)
		if err != nil {
			return nil, nil, err
		}
		before := len(paths)
		for _, entry := range entries {
			switch path := filepath.Join(arg, entry.Name()); {
			case strings.HasPrefix(entry.Name(), "."):
			case !entry.IsDir() && isDumpName(entry.Name()):
				paths = append(paths, path)
			default:
				others = append(others, path)
			}
		}
		if len(paths) == before {
			return nil, nil, fmt.Errorf("%s holds no .xml, .jsonl, .bz2 or .gz file of a dump; folders inside it are not searched", arg)
		}
	}
	return paths, others, nil
}

// isDumpName accepts an unfinished download such as "a.xml.bz2.part", so that it fails the import and is not left out.
func isDumpName(name string) bool {
	has := func(marks ...string) bool {
		return slices.ContainsFunc(marks, func(mark string) bool { return strings.Contains(strings.ToLower(name), mark) })
	}
	return has(".xml", ".jsonl", ".bz2", ".gz") && !has(".txt", ".sql", ".md5", ".sha", "-rss.xml")
}

// totalSize is 0 if the size of any file is unknown.
func totalSize(files []client.File) (total int64) {
	for _, file := range files {
		size := sizeOf(file.Content)
		if size == 0 {
			return 0
		}
		total += size
	}
	return total
}
