package query

import (
	"context"
	"errors"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Catalogue reads the catalogue in one database. It is safe for concurrent use.
//
// Every method returns a *schema.FormatError if a later release wrote the catalogue,
// and a *NotFoundError if what it is asked about is not there.
type Catalogue struct {
	driver   neo4j.DriverWithContext
	database string
}

// New returns a reader of a database, or of the server's default one if the name is
// empty. It does not contact the server, and the driver stays the caller's to close.
func New(driver neo4j.DriverWithContext, database string) *Catalogue {
	return &Catalogue{driver, database}
}

// reader is one read-only transaction.
type reader struct {
	ctx      context.Context
	tx       neo4j.ManagedTransaction
	empty    bool                                   // whether the database holds no catalogue
	answered bool                                   // whether part of the answer has gone to the caller
	contacts map[schema.Ref]*sitegraph.ContactGraph // those read so far
}

// errSettled makes the driver roll a transaction back, and not try it again.
var errSettled = errors.New("settled")

// read runs work in a transaction that is never committed, after checking the format.
// It is run again after a passing failure, unless that would repeat part of the answer.
func (c *Catalogue) read(ctx context.Context, work func(*reader) error) error {
	session := c.driver.NewSession(ctx, neo4j.SessionConfig{
		AccessMode: neo4j.AccessModeRead, DatabaseName: c.database, BookmarkManager: c.driver.ExecuteQueryBookmarkManager(),
	})
	defer session.Close(ctx)
	var outcome error
	_, err := session.ExecuteRead(ctx, func(tx neo4j.ManagedTransaction) (any, error) {
		r := &reader{ctx: ctx, tx: tx, contacts: map[schema.Ref]*sitegraph.ContactGraph{}}
		if outcome = r.checkFormat(); outcome == nil {
			outcome = work(r)
		}
		if outcome != nil && !r.answered {
			return nil, outcome
		}
		return nil, errSettled
	})
	if errors.Is(err, errSettled) {
		return outcome
	}
	return err
}

func (r *reader) checkFormat() error {
	rows, err := r.all(schema.FormatQuery, nil)
	if r.empty = len(rows) == 0; r.empty {
		return err
	}
	return schema.CheckFormat(rows[0].number("format"))
}

// ask returns the result of a question about one version.
func ask[T any](ctx context.Context, c *Catalogue, ref schema.Ref, question func(*reader, Version) (T, error)) (answer T, err error) {
	err = c.read(ctx, func(r *reader) error {
		v, err := r.version(ref)
		if err == nil {
			answer, err = question(r, v)
		}
		return err
	})
	return answer, err
}
