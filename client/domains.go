package client

import (
	"context"
	"net/http"
	"strconv"
)

// Domain describes one body of knowledge.
type Domain struct {
	Name     string `json:"name"`
	Source   string `json:"source"`  // "builtin", "geoquery", "jobs", "files", "tables" or "postgres"
	Trained  bool   `json:"trained"` // false for the built-in domain before its first use, when the counts are 0
	Facts    int    `json:"facts"`
	Rules    int    `json:"rules"`
	Words    int    `json:"words"`
	Examples int    `json:"examples"`
	Taught   int    `json:"taught"` // facts, rules, words and examples added by teaching

	// The rest counts from when the daemon loaded the domain, which it does on first use.
	Loaded      bool   `json:"loaded"`
	CacheHits   uint64 `json:"cache_hits"`
	CacheMisses uint64 `json:"cache_misses"`
}

// Domains lists the domains by name.
func (c *Client) Domains(ctx context.Context) ([]Domain, error) {
	return list[Domain](ctx, c, "/v1/domains")
}

// RemoveDomain deletes a domain with all that it was taught. The built-in one returns to its shipped state.
func (c *Client) RemoveDomain(ctx context.Context, domain string) error {
	_, err := call[struct{}](ctx, c, request{method: http.MethodDelete, path: domainPath(domain, "")})
	return err
}

// Questions returns up to limit questions to try, spread over a domain's examples.
func (c *Client) Questions(ctx context.Context, domain string, limit int) ([]string, error) {
	return list[string](ctx, c, domainPath(domain, "/questions?limit="+strconv.Itoa(limit)))
}
