package client

import (
	"context"
	"os"
	"strings"
)

// ConnectRequest says which PostgreSQL database to ask. When a domain is connected to the same address again, a
// field that is empty keeps its earlier value.
type ConnectRequest struct {
	// URL is as psql takes it: postgres://user@host:port/name. It may be empty for a domain that is connected.
	URL string `json:"url,omitempty"`
	// Environment has the variables that psql would consult, since the daemon ignores its own. See PostgresEnvironment.
	Environment map[string]string `json:"environment,omitempty"`

	Schemas []string `json:"schemas,omitempty"` // patterns; by default those on the user's search path
	Tables  []string `json:"tables,omitempty"`  // patterns for TABLE or SCHEMA.TABLE; by default all
	Exclude []string `json:"exclude,omitempty"` // likewise

	TimeoutMS int64 `json:"timeout_ms,omitempty"` // of a query; by default 30,000
	MaxRows   int   `json:"max_rows,omitempty"`   // of an answer; by default 100,000

	// These are as in TableOptions.
	Noun []string `json:"noun,omitempty"`
	Name []string `json:"name,omitempty"`
	Key  []string `json:"key,omitempty"`
	Kind []string `json:"kind,omitempty"`
	Link []string `json:"link,omitempty"`
}

// PostgresEnvironment returns this process's HOME and PG... variables, and its folder as PWD.
func PostgresEnvironment() map[string]string {
	environment := map[string]string{}
	for _, entry := range os.Environ() {
		if name, value, _ := strings.Cut(entry, "="); name == "HOME" || strings.HasPrefix(name, "PG") {
			environment[name] = value
		}
	}
	environment["PWD"], _ = os.Getwd() // without one, no relative path would work in psql either
	return environment
}

// Connect makes a domain whose rows stay in a live database, or reads the schema of one again. It keeps what the
// domain was taught.
func (c *Client) Connect(ctx context.Context, domain string, r ConnectRequest, progress ProgressFunc) (*ImportReport, error) {
	return follow[ImportReport](ctx, c, post(domainPath(domain, "/connect"), r), progress)
}
