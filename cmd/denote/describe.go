package main

import (
	"context"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/cmd/denote/internal/render"
)

var describeCommand = command{
	name:     "describe",
	summary:  "Say what a domain holds, and what can be asked of it",
	details:  `It lists the tables, their columns and links, sample values, taught words and questions to try.`,
	examples: []string{"describe", "-d staff describe --json"},
	setup: reporting((*render.Printer).Description, func(ctx context.Context, a *app, _ []string) (*client.Description, error) {
		return a.client.Describe(ctx, a.domain)
	}),
}
