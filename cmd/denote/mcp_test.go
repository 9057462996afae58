package main

import (
	"encoding/json"
	"testing"

	"github.com/modelcontextprotocol/go-sdk/mcp"

	"github.com/denote-db/denote/client"
)

func TestMCP(t *testing.T) {
	session, err := mcp.NewClient(&mcp.Implementation{Name: "test"}, nil).Connect(t.Context(), &mcp.CommandTransport{Command: usa.command("mcp")}, nil)
	must(t, err)
	defer func() { must(t, session.Close()) }()
	listed, err := session.ListTools(t.Context(), nil)
	must(t, err)
	equal(t, len(listed.Tools), 3)
	for _, tool := range listed.Tools {
		equal(t, tool.Annotations.ReadOnlyHint, true)
	}
	call := func(tool, arguments string) (text, structured string, failed bool) {
		result, err := session.CallTool(t.Context(), &mcp.CallToolParams{Name: tool, Arguments: json.RawMessage(arguments)})
		must(t, err)
		data, err := json.Marshal(result.StructuredContent)
		must(t, err)
		return result.Content[0].(*mcp.TextContent).Text, string(data), result.IsError
	}

	text, structured, _ := call("ask", `{"question": "What is the population of Portland?"}`)
	contains(t, text, "Status: answered.")
	contains(t, structured, `"rows":[[68408],[652503]]`, `["Portland","Maine"]`)

	text, structured, _ = call("ask", `{"question": "weather in Denver", "domain": "usa"}`)
	contains(t, text, "NOT ANSWERED", "weather")
	equal(t, len(decode[client.Table](t, structured).Rows), 0)

	text, structured, _ = call("query", `{"form": "answer(A,city(A))"}`)
	contains(t, text, "PARTIAL: these are the first 100 of 390 rows")
	equal(t, len(decode[client.Table](t, structured).Rows), 100)

	_, structured, _ = call("describe", `{}`)
	contains(t, structured, `"name":"states"`, `"domains":["usa"]`)

	text, _, failed := call("ask", `{"question": "hello", "domain": "nowhere"}`)
	contains(t, text, "nowhere")
	equal(t, failed, true)
}
