package main

import (
	"os"
	"strings"
	"testing"
)

func TestImportWiktionaryInParts(t *testing.T) {
	h := newHome(t)
	must(t, os.Mkdir(h.path("dump"), 0o700))
	h.write(t, "dump/SHA256SUMS", "00  1.jsonl\n")
	h.write(t, "dump/index.txt.bz2", "1:2:zorble\n")
	h.write(t, "dump/._1.jsonl", "what macOS leaves beside a file")
	contains(t, h.run(t, "import", "wiktionary", "dump").exits(t, exitFailure).stderr, "dump holds no .xml")

	h.write(t, "dump/1.jsonl", dumpLine)
	h.write(t, "dump/2.xml", "<mediawiki><page><title>wug</title><revision><text>==English==\n{{en-noun|wuggen}}</text></revision></page></mediawiki>")
	h.write(t, "extra", strings.ReplaceAll(dumpLine, "z", "v"))
	r := h.run(t, "import", "wiktionary", "dump", "extra").exits(t, 0)
	contains(t, r.stdout, "Read 3 pages (JSON Lines and XML")
	contains(t, r.stderr, "SHA256SUMS", "index.txt.bz2")

	h.write(t, "dump/3.jsonl.part", dumpLine[:20])
	contains(t, h.run(t, "import", "wiktionary", "dump").exits(t, exitFailure).stderr, "3.jsonl.part", "line 1", "cut short")
	for form, root := range map[string]string{"zarbled": "zorble", "wuggen": "wug", "varbled": "vorble"} {
		contains(t, h.ok(t, "morph", "analyze", "--json", form), `"root":"`+root+`"`)
	}
}
