package store_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/store"
)

const flip = `%agent: A(s{off, on})
%energy: 'on' A(s{on}) @ 1
'flip' A(s{off}) <-> A(s{on}) @ Arrhenius(0.5, 0)
`

func ExampleCatalogue_Ingest() {
	ctx := context.Background()
	draft, err := store.NewDraft(context.Background(), "switch", &model.Source{Name: "switch.ka", Text: flip})
	if err != nil {
		log.Fatal(err)
	}
	catalogue, err := store.Open(store.Config{
		URI:      "bolt://localhost:7687",
		User:     "neo4j",
		Password: os.Getenv("NEO4J_PASSWORD"),
	})
	if err != nil {
		log.Fatal(err)
	}
	defer catalogue.Close(ctx)
	report, err := catalogue.Ingest(ctx, draft, store.IngestOptions{Message: "First try"})
	if err != nil {
		log.Print(err)
		return
	}
	for _, r := range report.Refinements {
		fmt.Println(r.Generator, r.Outcome, r.Reason)
	}
}

func ExampleNewDraft() {
	text := flip + "%agent: B()\n%energy: 'idle' B() @ 2\n"
	draft, err := store.NewDraft(context.Background(), "switch", &model.Source{Name: "switch.ka", Text: text})
	if err != nil {
		log.Fatal(err)
	}
	for _, warning := range draft.Warnings() {
		fmt.Println(warning.Pos.Line, warning.Cause)
	}
	// Output: 5 no generator touches energy pattern "idle"
}
