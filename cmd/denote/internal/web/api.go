package web

import (
	"context"
	"encoding/json"
	"errors"
	"net/http"

	"github.com/denote-db/denote/client"
)

const (
	maxRequestBytes = 64 << 10
	valuesShown     = 5 // of an answer's distinct values, which the page shows only in a list of readings
)

// backend is all that the page may ask of the daemon.
type backend interface {
	Domains(ctx context.Context) ([]client.Domain, error)
	Describe(ctx context.Context, domain string) (*client.Description, error)
	Complete(ctx context.Context, domain, typed string) ([]client.Completion, error)
	Ask(ctx context.Context, domain string, r client.AskRequest) (*client.Reply, error)
	QueryWith(ctx context.Context, domain string, r client.QueryRequest) (*client.QueryReply, error)
	Say(ctx context.Context, domain string, r client.SayRequest) (*client.SayReply, error)
	Teach(ctx context.Context, domain string, lessons ...client.Lesson) (*client.Change, error)
	Undo(ctx context.Context, domain string) (*client.Change, error)
	ImportTables(ctx context.Context, domain string, files []client.File, o client.TableOptions, progress client.ProgressFunc) (*client.ImportReport, error)
}

// api translates the page's calls into the backend's.
type api struct {
	backend  backend
	selected string // the domain to show first
}

func (a api) routes() *http.ServeMux {
	mux := http.NewServeMux()
	mux.Handle("GET /api/domains", endpoint(a.domains))
	mux.Handle("GET /api/domains/{domain}/describe", endpoint(a.describe))
	mux.Handle("GET /api/domains/{domain}/complete", endpoint(a.complete))
	mux.Handle("POST /api/domains/{domain}/query", endpoint(a.query))
	mux.Handle("POST /api/domains/{domain}/say", endpoint(a.say))
	mux.Handle("POST /api/domains/{domain}/csv", a.download("text/csv; charset=utf-8", writeCSV))
	mux.Handle("POST /api/domains/{domain}/xlsx", a.download("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", writeWorkbook))
	mux.HandleFunc("POST /api/domains/{domain}/import", a.importTables)
	mux.Handle("POST /api/domains/{domain}/ask", endpoint(a.ask))
	mux.Handle("POST /api/domains/{domain}/teach", endpoint(a.teach))
	mux.Handle("POST /api/domains/{domain}/undo", endpoint(a.undo))
	return mux
}

type domainList struct {
	Domains  []client.Domain `json:"domains"`
	Selected string          `json:"selected"`
}

func (a api) domains(r *http.Request) (domainList, error) {
	domains, err := a.backend.Domains(r.Context())
	return domainList{domains, a.selected}, err
}

func (a api) describe(r *http.Request) (*client.Description, error) {
	return a.backend.Describe(r.Context(), r.PathValue("domain"))
}

func (a api) complete(r *http.Request) ([]client.Completion, error) {
	return a.backend.Complete(r.Context(), r.PathValue("domain"), r.URL.Query().Get("typed"))
}

func (a api) ask(r *http.Request) (*client.Reply, error) {
	request, err := decode[client.AskRequest](r)
	if err != nil {
		return nil, err
	}
	reply, err := a.backend.Ask(r.Context(), r.PathValue("domain"), request)
	if err == nil {
		reply.Answer, reply.Names = firstValues(reply.Answer), firstValues(reply.Names)
	}
	return reply, err
}

func (a api) query(r *http.Request) (*client.QueryReply, error) {
	request, err := decode[client.QueryRequest](r)
	if err != nil {
		return nil, err
	}
	reply, err := a.backend.QueryWith(r.Context(), r.PathValue("domain"), request)
	if err == nil {
		reply.Answer, reply.Names = firstValues(reply.Answer), firstValues(reply.Names)
	}
	return reply, err
}

func (a api) say(r *http.Request) (*client.SayReply, error) {
	request, err := decode[client.SayRequest](r)
	if err != nil {
		return nil, err
	}
	return a.backend.Say(r.Context(), r.PathValue("domain"), request)
}

func firstValues[T any](values []T) []T { return values[:min(len(values), valuesShown)] }

func (a api) teach(r *http.Request) (*client.Change, error) {
	lesson, err := decode[client.Lesson](r)
	if err != nil {
		return nil, err
	}
	return a.backend.Teach(r.Context(), r.PathValue("domain"), lesson)
}

func (a api) undo(r *http.Request) (*client.Change, error) {
	return a.backend.Undo(r.Context(), r.PathValue("domain"))
}

func decode[T any](r *http.Request) (T, error) {
	var body T
	if err := json.NewDecoder(r.Body).Decode(&body); err != nil {
		return body, &client.Error{Code: client.ErrInvalid.Code, Message: "bad request: " + err.Error()}
	}
	return body, nil
}

// endpoint replies with the result of call as JSON, or with its error as text.
func endpoint[T any](call func(*http.Request) (T, error)) http.Handler {
	return http.MaxBytesHandler(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		result, err := call(r)
		if err != nil {
			http.Error(w, err.Error(), statusOf(err))
			return
		}
		w.Header().Set("Content-Type", "application/json")
		_ = json.NewEncoder(w).Encode(result) // fails only if the browser has gone
	}), maxRequestBytes)
}

func statusOf(err error) int {
	switch {
	case errors.Is(err, client.ErrInvalid), errors.Is(err, client.ErrLimit):
		return http.StatusBadRequest
	case errors.Is(err, client.ErrNotFound):
		return http.StatusNotFound
	default:
		return http.StatusBadGateway
	}
}
