package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"time"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/store"
	"github.com/catalog/catalog/store/local"
)

// WithStore calls use with the catalogue, and closes it afterwards. A failure of the server
// comes back as one line with a remedy. Nothing is sent to the server until use asks.
func WithStore(c *urfave.Context, use func(*store.Catalogue) error) error {
	config, err := chooseServer(c)
	if err != nil {
		return err
	}
	catalogue, err := store.Open(config)
	if err != nil {
		return UsageErrorf(c, "%v", err)
	}
	defer func() {
		ctx, cancel := context.WithTimeout(context.WithoutCancel(c.Context), time.Second)
		defer cancel()
		_ = catalogue.Close(ctx) // the work is done or has failed already
	}()
	err = catalogue.Explain(use(catalogue))
	failure, isServerError := errors.AsType[*store.ServerError](err)
	if isServerError && failure.Fault != store.Denied && givenURI(c) == "" {
		return fmt.Errorf("%w (it is catalog's own: see `catalog db status`; "+
			"after `catalog db stop`, the next command restarts it)", err)
	}
	return err
}

// WithQuery is [WithStore] for a command that only reads.
func WithQuery(c *urfave.Context, read func(*query.Catalogue) error) error {
	return WithStore(c, func(s *store.Catalogue) error { return read(query.New(s.Driver(), s.Database())) })
}

// Ask is [WithQuery] for one question, whose answer it returns.
func Ask[Answer any](c *urfave.Context, question func(*query.Catalogue) (Answer, error)) (answer Answer, err error) {
	err = WithQuery(c, func(catalogue *query.Catalogue) error {
		answer, err = question(catalogue)
		return err
	})
	return answer, err
}

func givenURI(c *urfave.Context) string { return cmp.Or(c.String("uri"), os.Getenv("NEO4J_URI")) }

// chooseServer starts catalog's own server unless the flags or the environment name another.
func chooseServer(c *urfave.Context) (store.Config, error) {
	if uri := givenURI(c); uri != "" {
		return store.Config{
			URI:      uri,
			User:     cmp.Or(c.String("user"), os.Getenv("NEO4J_USERNAME"), "neo4j"),
			Password: os.Getenv("NEO4J_PASSWORD"),
			Database: cmp.Or(c.String("database"), os.Getenv("NEO4J_DATABASE")),
		}, nil
	}
	if c.String("user") != "" || c.String("database") != "" {
		return store.Config{}, UsageErrorf(c,
			"--user and --database need --uri or NEO4J_URI: catalog's own server has one of each")
	}
	server, err := local.Start(c.Context, local.Options{Progress: c.App.ErrWriter})
	if err != nil {
		return store.Config{}, err
	}
	return store.Config{URI: server.URI, User: server.User, Password: server.Password}, nil
}
