package local_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/catalog/catalog/store/local"
)

func ExampleStart() {
	ctx := context.Background()
	server, err := local.Start(ctx, local.Options{Progress: os.Stderr})
	if err != nil {
		log.Fatal(err)
	}
	driver, err := neo4j.NewDriverWithContext(server.URI, neo4j.BasicAuth(server.User, server.Password, ""))
	if err != nil {
		log.Fatal(err)
	}
	defer driver.Close(ctx)
	fmt.Println(driver.VerifyConnectivity(ctx))
}

func ExampleStatus() {
	server, err := local.Status(local.Options{Home: "a-home-never-used"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(server.State)
	// Output: stopped
}
