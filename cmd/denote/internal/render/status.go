package render

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/denote-db/denote/client"
)

// Status describes the daemon, its domains and the requests it has served.
func (p *Printer) Status(s *client.Status) {
	var stores []string
	for _, name := range slices.Sorted(maps.Keys(s.StoreBytes)) {
		stores = append(stores, name+" "+Bytes(s.StoreBytes[name]))
	}
	morphology := "built in"
	if s.WiktionaryForms > 0 {
		morphology = Count(s.WiktionaryForms, "form") + " from Wiktionary"
	}
	p.Table("", [][]string{
		{"Daemon", fmt.Sprintf("version %s, pid %d, up %s", s.Version, s.PID, time.Since(s.Started).Round(time.Second))},
		{"Socket", s.Socket},
		{"Data", fmt.Sprintf("%s (format %d)", s.Home, s.FormatVersion)},
		{"Stores", strings.Join(stores, ", ")},
		{"Fact cache", fmt.Sprintf("%s hits, %s misses", comma(s.FactCacheHits), comma(s.FactCacheMisses))},
		{"Memory", Bytes(s.ResidentBytes) + " resident, " + Bytes(s.HeapBytes) + " heap"},
		{"Morphology", morphology},
	})
	p.Blank()
	p.Domains(s.Domains)
	if len(s.Routes) == 0 {
		return
	}
	rows := [][]string{{"REQUEST", "COUNT", "ERRORS", "MEDIAN", "P99"}}
	for _, r := range s.Routes {
		rows = append(rows, []string{r.Route, comma(r.Requests), comma(r.Errors), duration(r.Latency.MedianMS), duration(r.Latency.P99MS)})
	}
	p.Blank()
	p.Table("", rows)
}

// Domains lists domains with their sizes.
func (p *Printer) Domains(domains []client.Domain) {
	rows := [][]string{{"DOMAIN", "SOURCE", "FACTS", "RULES", "WORDS", "EXAMPLES", "TAUGHT", "CACHE HITS"}}
	for _, d := range domains {
		row := []string{d.Name, d.Source, "-", "-", "-", "-", "-", "-"}
		if d.Trained {
			row = append(row[:2], comma(d.Facts), comma(d.Rules), comma(d.Words), comma(d.Examples), comma(d.Taught),
				share(d.CacheHits, d.CacheHits+d.CacheMisses))
		}
		rows = append(rows, row)
	}
	p.Table("", rows)
}
