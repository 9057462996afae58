package metrics

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/denote-db/denote/client"
)

// Prometheus returns a status in Prometheus's text format.
func Prometheus(s *client.Status) []byte {
	var p page
	p.family("build_info", "gauge", "The daemon's version.")
	p.sample("", 1, "version", s.Version)
	p.gauge("start_time_seconds", "When the daemon started.", float64(s.Started.Unix()))
	p.gauge("heap_bytes", "Bytes of objects on the heap.", float64(s.HeapBytes))
	p.gauge("resident_bytes", "Resident memory.", float64(s.ResidentBytes))
	p.gauge("goroutines", "Running goroutines.", float64(s.Goroutines))
	p.gauge("wiktionary_forms", "Imported word forms.", float64(s.WiktionaryForms))

	p.family("store_bytes", "gauge", "Disk space of each store.")
	for _, store := range slices.Sorted(maps.Keys(s.StoreBytes)) {
		p.sample("", float64(s.StoreBytes[store]), "store", store)
	}

	p.family("domain_items", "gauge", "What each domain holds.")
	for _, d := range s.Domains {
		counts := []int{d.Facts, d.Rules, d.Words, d.Examples, d.Taught}
		for i, kind := range []string{"facts", "rules", "words", "examples", "taught"} {
			p.sample("", float64(counts[i]), "domain", d.Name, "kind", kind)
		}
	}
	p.family("parse_cache_lookups_total", "counter", "Look-ups in each domain's parse cache.")
	for _, d := range s.Domains {
		p.sample("", float64(d.CacheHits), "domain", d.Name, "result", "hit")
		p.sample("", float64(d.CacheMisses), "domain", d.Name, "result", "miss")
	}
	p.family("fact_cache_lookups_total", "counter", "Look-ups in the cache of facts.")
	p.sample("", float64(s.FactCacheHits), "result", "hit")
	p.sample("", float64(s.FactCacheMisses), "result", "miss")

	p.family("request_errors_total", "counter", "Requests that were refused or failed.")
	for _, r := range s.Routes {
		p.sample("", float64(r.Errors), "route", r.Route)
	}
	p.family("request_duration_seconds", "summary", "Time to serve a request.")
	for _, r := range s.Routes {
		p.sample("", r.Latency.MedianMS/1000, "route", r.Route, "quantile", "0.5")
		p.sample("", r.Latency.P99MS/1000, "route", r.Route, "quantile", "0.99")
		p.sample("_sum", r.Latency.MeanMS/1000*float64(r.Requests), "route", r.Route)
		p.sample("_count", float64(r.Requests), "route", r.Route)
	}
	return p.text
}

// page is the text so far, and the name of the family being written.
type page struct {
	text []byte
	name string
}

func (p *page) family(name, kind, help string) {
	p.name = "denote_" + name
	p.text = fmt.Appendf(p.text, "# HELP %s %s\n# TYPE %[1]s %[3]s\n", p.name, help, kind)
}

func (p *page) gauge(name, help string, value float64) {
	p.family(name, "gauge", help)
	p.sample("", value)
}

// sample writes one line. Labels alternate between names and values.
func (p *page) sample(suffix string, value float64, labels ...string) {
	p.text = append(p.text, p.name+suffix...)
	for i, separator := 0, '{'; i < len(labels); i, separator = i+2, ',' {
		p.text = fmt.Appendf(p.text, "%c%s=%q", separator, labels[i], labels[i+1])
	}
	if len(labels) > 0 {
		p.text = append(p.text, '}')
	}
	p.text = fmt.Appendf(p.text, " %s\n", strconv.FormatFloat(value, 'f', -1, 64))
}
