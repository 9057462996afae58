package client

import (
	"context"
	"net/url"
)

// Analysis is one way to read a word as a form of a root.
type Analysis struct {
	Root   string   `json:"root"`
	POS    string   `json:"pos"`    // noun, verb, adj, adv or name
	Tag    string   `json:"tag"`    // BASE, PL, 3SG, PRS.PTCP, PST, PST.PTCP, CMPR or SPRL
	Labels []string `json:"labels"` // such as archaic or rare
	Source string   `json:"source"` // wiktionary or builtin
}

// AnalyzeReply holds the analyses of a word.
type AnalyzeReply struct {
	Word     string     `json:"word"`
	Analyses []Analysis `json:"analyses"`
}

// Analyze finds the roots of a word.
func (c *Client) Analyze(ctx context.Context, word string) (*AnalyzeReply, error) {
	return call[AnalyzeReply](ctx, c, get("/v1/morph/analyze?"+url.Values{"word": {word}}.Encode()))
}

// InflectReply holds the forms of a root, the best first.
type InflectReply struct {
	Root  string   `json:"root"`
	POS   string   `json:"pos"`
	Tag   string   `json:"tag"`
	Forms []string `json:"forms"`
}

// Inflect finds the forms of a root. Analysis lists the values of pos and tag.
func (c *Client) Inflect(ctx context.Context, root, pos, tag string) (*InflectReply, error) {
	query := url.Values{"root": {root}, "pos": {pos}, "tag": {tag}}
	return call[InflectReply](ctx, c, get("/v1/morph/inflect?"+query.Encode()))
}

// WiktionaryOptions describe a dump.
type WiktionaryOptions struct {
	Size int64  `json:"size,omitempty"` // of all parts, in bytes as sent, so that progress has a total; 0 where unknown
	Era  string `json:"era,omitempty"`  // the syntax of its templates, "A", "B" or "C"; by default told from the dump
}

// WiktionaryReport describes an imported dump.
type WiktionaryReport struct {
	Format     string   `json:"format"`
	Era        string   `json:"era,omitempty"`
	Pages      int64    `json:"pages"`   // pages or JSON lines read
	Entries    int64    `json:"entries"` // those of them that are in English
	Forms      int64    `json:"forms"`
	Unreadable int64    `json:"unreadable"`         // templates that could not be read, and were left out
	Problems   []string `json:"problems,omitempty"` // the first of those, each with its page and the reason
	ElapsedMS  float64  `json:"elapsed_ms"`
}

// ImportWiktionary replaces the morphology of all domains by that of a dump: MediaWiki XML or
// kaikki.org JSON Lines, plain or compressed. If it fails, the old tables stay whole.
func (c *Client) ImportWiktionary(ctx context.Context, dump File, o WiktionaryOptions, progress ProgressFunc) (*WiktionaryReport, error) {
	return c.ImportWiktionaryParts(ctx, []File{dump}, o, progress)
}

// ImportWiktionaryParts is [Client.ImportWiktionary] for a dump in several files. All are imported, or none.
func (c *Client) ImportWiktionaryParts(ctx context.Context, parts []File, o WiktionaryOptions, progress ProgressFunc) (*WiktionaryReport, error) {
	return upload[WiktionaryReport](ctx, c, "/v1/import/wiktionary", o, parts, progress)
}
