package nlu_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/denote-db/denote/kb/table"
	"github.com/denote-db/denote/morph"
	"github.com/denote-db/denote/nlu"
	"github.com/denote-db/denote/present"
)

// From a CSV file to an answer, with no daemon.
func Example() {
	ctx := context.Background()
	db, err := table.Open(ctx, "../kb/table/testdata/cases/sales.csv")
	if err != nil {
		log.Fatal(err)
	}
	world := nlu.World{Facts: db.Facts, Types: db.Types, Tables: db.Schema, Morphology: morph.Builtin()}
	model, err := nlu.Train(ctx, world, nil, nil, nlu.Options{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := model.Parse(ctx, "What is the total revenue for each region?", nlu.AskOptions{})
	if err != nil || !result.Sure {
		log.Fatal("not understood: ", err)
	}
	data := present.Data{Facts: db.Facts, Types: db.Types, Tables: db.Schema}
	answer, err := data.Answer(ctx, result.Readings[0].Form, present.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Join(present.Lines(answer.Table, present.Layout{}), "\n"))
	// Output:
	// region  total revenue
	// ──────  ─────────────
	// East              380
	// North            1100
	// South             900
	// West              250
}
