package main

import (
	"context"

	"github.com/denote-db/denote/cmd/denote/internal/assistant"
)

var mcpCommand = command{
	name:    "mcp",
	summary: "Let an AI assistant ask questions, over the Model Context Protocol",
	details: `It serves the tools ask, describe and query on standard input and output. None of them changes anything.
Register "denote mcp" as a command in the assistant; -d sets the domain of calls that name none.`,
	examples: []string{"mcp", "-d staff mcp"},
	setup: noFlags(func(ctx context.Context, a *app, _ []string) error {
		if a.inPrompt {
			return usageError{"mcp cannot run at the prompt", "mcp"}
		}
		a.meter.Clear()
		return assistant.Serve(ctx, a.client, assistant.Options{Version: version, Domain: a.domain})
	}),
}
