package query

import (
	"context"
	"embed"
	"errors"
	"strings"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/catalog/catalog/internal/cypher"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/model"
)

// Catalogue reads the catalogue in one database. It is safe for concurrent use.
//
// Every method returns a *schema.FormatError if a later release wrote the catalogue,
// and a *NotFoundError if what it is asked about is not there.
type Catalogue struct {
	driver   neo4j.DriverWithContext
	database string
	opened   *Opened // nil unless [Catalogue.Open] made this reader
}

// New returns a reader of a database, or of the server's default one if the name is
// empty. It does not contact the server, and the driver stays the caller's to close.
func New(driver neo4j.DriverWithContext, database string) *Catalogue {
	return &Catalogue{driver: driver, database: database}
}

// reader is one read-only transaction.
type reader struct {
	ctx      context.Context
	tx       neo4j.ManagedTransaction
	empty    bool // whether the database holds no catalogue
	format   int
	models   map[schema.Ref]*model.Model // those read so far
	answered bool                        // whether part of the answer has gone to the caller
	opened   *Opened
}

// errRollBack makes the driver roll a transaction back, and not try it again.
var errRollBack = errors.New("roll back")

// read checks the catalogue's format and runs work, in a transaction that is never committed.
// After a transient failure work is run again, unless that would repeat part of the answer.
// The server's time limit does not apply, since a large answer streams at its reader's pace.
func (c *Catalogue) read(ctx context.Context, work func(*reader) error) error {
	return c.readWith(ctx, cypher.WithoutTimeout(), work)
}

// readWith is read with other options for the transaction.
func (c *Catalogue) readWith(ctx context.Context, options cypher.Options, work func(*reader) error) error {
	if err := c.awaitLeader(ctx); err != nil {
		return err
	}
	session := c.driver.NewSession(ctx, neo4j.SessionConfig{
		AccessMode:      neo4j.AccessModeRead,
		DatabaseName:    c.database,
		BookmarkManager: c.driver.ExecuteQueryBookmarkManager(),
	})
	defer session.Close(ctx)
	var outcome error
	_, err := session.ExecuteRead(ctx, func(tx neo4j.ManagedTransaction) (any, error) {
		r := &reader{ctx: ctx, tx: tx, models: map[schema.Ref]*model.Model{}, opened: c.opened}
		if c.opened != nil {
			r.models[c.opened.Version.Ref()] = c.opened.Plan.Model
		}
		outcome = r.checkFormat()
		if outcome == nil {
			outcome = work(r)
		}
		if outcome != nil && !r.answered {
			return nil, outcome // the driver decides whether to try again
		}
		return nil, errRollBack
	}, options...)
	if errors.Is(err, errRollBack) {
		return outcome
	}
	return err
}

// checkFormat refuses a catalogue of a later release, and notes whether there is one at all.
func (r *reader) checkFormat() error {
	rows, err := r.all(schema.FormatQuery, nil)
	if err != nil {
		return err
	}
	if len(rows) == 0 {
		r.empty = true
		return nil
	}
	r.format = rows[0].Int("format")
	return schema.CheckFormat(r.format)
}

// ask finds the version that ref names and answers a question about it, in one transaction.
func ask[T any](ctx context.Context, c *Catalogue, ref schema.Ref, question func(*reader, Version) (T, error)) (T, error) {
	var answer T
	err := c.read(ctx, func(r *reader) error {
		v, err := r.version(ref)
		if err != nil {
			return err
		}
		answer, err = question(r, v)
		return err
	})
	return answer, err
}

// awaitLeader makes the next read see all that was committed before it, by any process.
//
// In a cluster a read goes to a follower, which may lag. A transaction on the leader gives a
// bookmark of the last commit. The driver keeps that, and a follower waits until it has caught
// up with it. The read itself stays in read mode, in which the server refuses writes.
func (c *Catalogue) awaitLeader(ctx context.Context) error {
	if !strings.HasPrefix(c.driver.Target().Scheme, "neo4j") {
		return nil // bolt:// names one server
	}
	_, err := neo4j.ExecuteQuery(ctx, c.driver, "RETURN 1", nil, neo4j.EagerResultTransformer,
		neo4j.ExecuteQueryWithDatabase(c.database), neo4j.ExecuteQueryWithWritersRouting())
	// A database that is read-only has no leader, and no write to wait for. The driver says so only in words.
	if err != nil && strings.Contains(err.Error(), "no writers") {
		return nil
	}
	return err
}

// files holds the statements, one to a file. Each starts from an index seek. In each,
// WITH … SKIP 0 keeps the planner from joining in another order: it goes by averages, and
// cannot know that one version has thousands of generators.
//
//go:embed cypher/*.cypher
var files embed.FS

// statement returns the named files of the folder cypher, joined.
func statement(names ...string) string { return cypher.Load(files, names...) }

// each passes the rows of a statement to visit as they arrive.
func (r *reader) each(text string, p cypher.Parameters, visit func(cypher.Row) error) error {
	return cypher.Each(r.ctx, r.tx, text, p, visit)
}

// all returns the rows of a statement.
func (r *reader) all(text string, p cypher.Parameters) ([]cypher.Row, error) {
	return cypher.All(r.ctx, r.tx, text, p)
}
