package daemon

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/metrics"
)

// The benchmarks run the real command, and measure from its socket.

const (
	manyEntries = 100_000
	texasBorder = "Which states border Texas?"
)

// madeUpWords returns n different words that sound like names.
func madeUpWords(n int) (names []string) {
	random, seen := rand.New(rand.NewPCG(1, 2)), map[string]bool{}
	for len(names) < n {
		var name []byte
		for range 4 + random.IntN(2) {
			name = append(name, "bcdfghklmnprstvw"[random.IntN(16)], "aeiou"[random.IntN(5)])
		}
		if !seen[string(name)] {
			seen[string(name)], names = true, append(names, string(name))
		}
	}
	return names
}

func eachOf(names []string, format string) string {
	var text strings.Builder
	for _, name := range names {
		fmt.Fprintf(&text, format+"\n", name)
	}
	return text.String()
}

func spawnWithGeoQuery(b *testing.B) *process {
	p := spawn(b, b.TempDir()).ready()
	p.caller = p.in("geoquery")
	p.importGeoQuery(b)
	return p
}

func (s caller) allQuestions() []string {
	s.t.Helper()
	questions, err := s.Questions(ctx, s.domain, 1000)
	must(s.t, err)
	return questions
}

// BenchmarkFirstAnswer times the first start on an empty home, to the first answer.
func BenchmarkFirstAnswer(b *testing.B) {
	spawn(b, b.TempDir()).kill() // builds the command
	for b.Loop() {
		p := spawn(b, b.TempDir()).ready()
		p.wantAnswer(texasBorder, "Arkansas; Louisiana; New Mexico; Oklahoma")
		p.kill()
		b.ReportMetric(p.cpuSeconds(), "cpu-s")
	}
}

// BenchmarkRestart times a later start, to the first answer.
func BenchmarkRestart(b *testing.B) {
	p := spawnWithGeoQuery(b)
	for _, domain := range []string{"usa", "geoquery"} {
		p.in(domain).ask(texasBorder)
	}
	p.signal(syscall.SIGTERM)
	for _, domain := range []string{"usa", "geoquery"} {
		b.Run(domain, func(b *testing.B) {
			var times []time.Duration
			for range 5 * b.N {
				began := time.Now()
				restarted := spawn(b, p.Home()).ready()
				restarted.in(domain).ask(texasBorder)
				times = append(times, time.Since(began))
				restarted.signal(syscall.SIGTERM)
			}
			reportLatency(b, times)
		})
	}
}

func reportLatency(b *testing.B, times []time.Duration) {
	latency := metrics.Summarize(times)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(latency.MedianMS, "median-ms")
	b.ReportMetric(latency.P99MS, "p99-ms")
}

// BenchmarkResident reports the daemon's memory with GeoQuery and Jobs loaded and all their questions asked:
// in the process that imported them, and after a restart.
func BenchmarkResident(b *testing.B) {
	p := spawnWithGeoQuery(b)
	_, err := p.ImportJobs(ctx, "jobs", dataSet(b, "jobs"), nil)
	must(b, err)
	for _, unit := range []string{"imported-MB", "restarted-MB"} {
		for _, s := range []caller{p.in("geoquery"), p.in("jobs")} {
			for _, question := range s.allQuestions() {
				s.ask(question)
			}
		}
		b.ReportMetric(float64(p.status().ResidentBytes)/1e6, unit)
		p.signal(syscall.SIGTERM)
		p = spawn(b, p.Home()).ready()
	}
	b.ReportMetric(0, "ns/op")
}

// BenchmarkTeach times lessons until they are durable, in GeoQuery as it comes and with 100,000 more words.
func BenchmarkTeach(b *testing.B) {
	const rounds = 40
	p, names := spawnWithGeoQuery(b), madeUpWords(manyEntries)
	taught := 0
	measure := func(stored string) {
		for kind, lesson := range map[string]func(name string) client.Lesson{
			"word": func(name string) client.Lesson { return word(name, "river") },
			"fact": func(name string) client.Lesson { return fact("city(texas, tx, " + name + ", 1000)") },
			"example": func(name string) client.Lesson {
				return example("Which "+name+" rivers flow through Ohio?", "answer(A,(river(A),traverse(A,B),const(B,stateid(ohio))))")
			},
		} {
			b.Run(kind+"/"+stored, func(b *testing.B) {
				var times []time.Duration
				for range rounds * b.N {
					taught++
					began := time.Now()
					p.teach(lesson(letters(taught * 7919)))
					times = append(times, time.Since(began))
				}
				reportLatency(b, times)
			})
		}
	}
	measure("plain")
	p.teachFile(eachOf(names, "word(name, %s, stateid(texas))."))
	measure("100k")
}

// BenchmarkManyNames compares the time to answer GeoQuery's questions, uncached, before and after 100,000 more
// names: taught as words, or named by facts. No answer grows by them.
func BenchmarkManyNames(b *testing.B) {
	for kind, format := range map[string]string{"words": "word(name, %s, stateid(texas)).", "facts": "named(cityid(%[1]s, zz), city, %[1]s)."} {
		b.Run(kind, func(b *testing.B) {
			p := spawnWithGeoQuery(b)
			questions := p.allQuestions()
			mean := func() (ms float64) {
				for _, question := range questions {
					reply, err := p.Ask(ctx, p.domain, client.AskRequest{Question: question, NoCache: true})
					must(b, err)
					ms += reply.ElapsedMS / float64(len(questions))
				}
				return ms
			}
			before := min(mean(), mean())
			p.teachFile(eachOf(madeUpWords(manyEntries), format))
			after := min(mean(), mean())
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(before, "before-ms")
			b.ReportMetric(after, "after-ms")
			b.ReportMetric(after/before, "ratio")
		})
	}
}

// BenchmarkThroughput has 64 clients ask GeoQuery's questions, uncached, for ten seconds.
func BenchmarkThroughput(b *testing.B) {
	const duration = 10 * time.Second
	p := spawnWithGeoQuery(b)
	p.signal(syscall.SIGTERM)
	p = spawn(b, p.Home()).ready() // so that its processor time is not the training's
	geoquery := p.in("geoquery")
	latencies := askAll(geoquery, geoquery.allQuestions(), duration)
	p.signal(syscall.SIGTERM)
	b.ReportMetric(1000*p.cpuSeconds()/float64(len(latencies)), "cpu-ms/question")
	reportLatency(b, latencies)
	b.ReportMetric(float64(len(latencies))/duration.Seconds(), "questions/s")
}
