package api

import (
	"net/http"

	"github.com/denote-db/denote/daemon/internal/importer"
	"github.com/denote-db/denote/daemon/internal/store"
)

// class says how a route's requests are admitted and logged.
type class int

const (
	reading class = iota // short, and changes nothing
	change               // short and logged; a stop lets it finish
	long                 // limited in number and logged; a stop cancels it
	passive              // open to every version, and does not keep an idle daemon alive
	final                // the stop itself, open to every version
)

type route struct {
	name    string // in logs and metrics
	pattern string
	class   class
	handle  func(*exchange) error
}

func (s *Server) routes() []route {
	const in = " /v1/domains/{domain}"
	return []route{
		{"ask", "POST" + in + "/ask", reading, simple(s.ask)},
		{"query", "POST" + in + "/query", reading, simple(s.query)},
		{"say", "POST" + in + "/say", reading, simple(s.say)},
		{"questions", "GET" + in + "/questions", reading, simple(s.questions)},
		{"describe", "GET" + in + "/describe", reading, simple(s.describe)},
		{"complete", "GET" + in + "/complete", reading, simple(s.complete)},

		{"teach", "POST" + in + "/teach", change, simple(s.teach)},
		{"forget", "POST" + in + "/forget", change, simple(s.forget)},
		{"teach_files", "POST" + in + "/teach/files", long, upload(s.teachFiles)},
		{"forget_files", "POST" + in + "/forget/files", long, upload(s.forgetFiles)},
		{"undo", "POST" + in + "/undo", change, simple(s.undo)},
		{"history", "GET" + in + "/history", reading, simple(s.history)},

		{"train", "POST" + in + "/train", long, job(s.train)},
		{"eval", "POST" + in + "/eval", long, upload(s.eval)},
		{"crossvalidate", "POST" + in + "/crossvalidate", long, job(s.crossValidate)},

		{"import_domain", "POST" + in + "/import/domain", long, upload(s.importFolder)},
		{"import_geoquery", "POST" + in + "/import/geoquery", long, upload(s.importDataSet(importer.GeoQuery))},
		{"import_jobs", "POST" + in + "/import/jobs", long, upload(s.importDataSet(importer.Jobs))},
		{"import_table", "POST" + in + "/import/table", long, upload(s.importTables)},
		{"connect", "POST" + in + "/connect", long, job(s.connect)},
		{"export", "GET" + in + "/export", long, s.export},
		{"remove", "DELETE" + in, change, simple(s.remove)},
		{"domains", "GET /v1/domains", reading, simple(s.domains)},

		{"import_wiktionary", "POST /v1/import/wiktionary", long, upload(s.importWiktionary)},
		{"analyze", "GET /v1/morph/analyze", reading, simple(s.analyze)},
		{"inflect", "GET /v1/morph/inflect", reading, simple(s.inflect)},

		{"check", "POST /v1/check", long, job(s.check)},
		{"backup", "GET /v1/backup", long, s.backup},
		{"restore", "POST /v1/restore", long, upload(s.restore)},
		{"ping", "GET /v1/ping", reading, simple(ping)},
		{"status", "GET /v1/status", passive, simple(s.status)},
		{"metrics", "GET /metrics", passive, s.metrics},
		{"stop", "POST /v1/stop", final, s.stop},
		{"unknown", "/", reading, unknown},
	}
}

// none is a request or a reply with nothing in it.
type none struct{}

// simple makes a handler that takes one JSON value and gives one.
func simple[Request, Reply any](handle func(*exchange, Request) (Reply, error)) func(*exchange) error {
	return func(x *exchange) error {
		request, err := decode[Request](x.body)
		if err != nil {
			return err
		}
		reply, err := handle(x, request)
		if err != nil {
			return err
		}
		return send(x, http.StatusOK, reply)
	}
}

// job makes a handler that takes one JSON value, and gives progress and a result.
func job[Request, Result any](handle func(*exchange, Request) (Result, error)) func(*exchange) error {
	return func(x *exchange) error {
		request, err := decode[Request](x.body)
		if err != nil {
			return err
		}
		result, err := handle(x, request)
		return sendResult(x, result, err)
	}
}

// upload makes a handler that takes options and files, and gives progress and a result.
func upload[Options, Result any](handle func(*exchange, Options, store.Files) (Result, error)) func(*exchange) error {
	return func(x *exchange) error {
		options, files, err := readUpload[Options](x.request.Header.Get("Content-Type"), x.body)
		if err != nil {
			return err
		}
		result, err := handle(x, options, files)
		return sendResult(x, result, err)
	}
}

func sendResult[Result any](x *exchange, result Result, err error) error {
	if err != nil {
		return err
	}
	x.mu.Lock()
	defer x.mu.Unlock()
	return sendLine(x, map[string]Result{"result": result})
}
