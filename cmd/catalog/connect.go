package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/store"
	"github.com/catalog/catalog/store/local"
)

// connectionFlags returns the flags that withCatalogue obeys.
func connectionFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{Name: "uri", Usage: "use the Neo4j at `URI`, with the password in NEO4J_PASSWORD", DefaultText: "NEO4J_URI, else catalog's own"},
		&cli.StringFlag{Name: "user", Usage: "log in there as `NAME`", DefaultText: "NEO4J_USERNAME, else neo4j"},
		&cli.StringFlag{Name: "database", Usage: "use the database `NAME` there", DefaultText: "NEO4J_DATABASE, else the server's default"},
	}
}

func givenURI(c *cli.Context) string { return cmp.Or(c.String("uri"), os.Getenv("NEO4J_URI")) }

// chooseServer starts catalog's own server unless the flags or the environment name another.
func chooseServer(c *cli.Context) (store.Config, error) {
	if uri := givenURI(c); uri != "" {
		return store.Config{
			URI:      uri,
			User:     cmp.Or(c.String("user"), os.Getenv("NEO4J_USERNAME"), "neo4j"),
			Password: os.Getenv("NEO4J_PASSWORD"),
			Database: cmp.Or(c.String("database"), os.Getenv("NEO4J_DATABASE")),
		}, nil
	}
	if c.String("user") != "" || c.String("database") != "" {
		return store.Config{}, misuse(c, "--user and --database need --uri or NEO4J_URI: catalog's own server has one of each")
	}
	server, err := local.Start(c.Context, local.Options{Progress: c.App.ErrWriter})
	return store.Config{URI: server.URI, User: server.User, Password: server.Password}, err
}

// withCatalogue calls use with the chosen catalogue, and puts a failure of its server
// in one line. It makes no round trip of its own.
func withCatalogue(c *cli.Context, use func(*store.Catalogue) error) error {
	config, err := chooseServer(c)
	if err != nil {
		return err
	}
	catalogue, err := store.Open(config)
	if err != nil {
		return misuse(c, err.Error())
	}
	defer func() {
		ctx, cancel := context.WithTimeout(context.WithoutCancel(c.Context), time.Second)
		defer cancel()
		_ = catalogue.Close(ctx) // the work is done or has failed already
	}()
	err = catalogue.Explain(use(catalogue))
	if failure := (*store.ServerError)(nil); givenURI(c) == "" && errors.As(err, &failure) && failure.Fault != store.Denied {
		return fmt.Errorf("%w (it is catalog's own: see `catalog db status`; after `catalog db stop`, the next command restarts it)", err)
	}
	return err
}

// withReader calls read with the catalogue that the flags choose.
func withReader(c *cli.Context, read func(*query.Catalogue) error) error {
	return withCatalogue(c, func(s *store.Catalogue) error { return read(query.New(s.Driver(), s.Database())) })
}
