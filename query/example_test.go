package query_test

import (
	"context"
	"encoding/json"
	"fmt"
	"log"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/schema"
)

// This lists the first ten rules that break a triangle, in the latest version of every model.
func Example() {
	ctx := context.Background()
	driver, err := neo4j.NewDriverWithContext("neo4j://localhost", neo4j.BasicAuth("neo4j", "password", ""))
	if err != nil {
		log.Fatal(err)
	}
	defer driver.Close(ctx)

	show := func(t query.Transition) error {
		_, err := fmt.Println(t.Model, t.Generator, t.Direction, t.Text)
		return err
	}
	catalogue := query.New(driver, "")
	search := query.TransitionSearch{Pattern: "triangle"}
	summary, err := catalogue.Transitions(ctx, search, schema.Ref{}, query.Page{Limit: 10}, show)
	fmt.Println(summary.Total, "in all;", err)
}

func ExampleValue() {
	v := query.Value{Raw: neo4j.Node{ElementId: "1", Labels: []string{"Model"}, Props: map[string]any{"name": "ring"}}}
	encoded, _ := json.Marshal(v)
	fmt.Println(v)
	fmt.Println(string(encoded))
	// Output:
	// (:Model {name: "ring"})
	// {"elementId":"1","labels":["Model"],"properties":{"name":"ring"}}
}
