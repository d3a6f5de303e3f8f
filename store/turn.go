package store

import (
	"context"
	"crypto/rand"
	"errors"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
	"github.com/neo4j/neo4j-go-driver/v5/neo4j/notifications"

	"github.com/catalog/catalog/schema"
)

// A turn is one writer's sole use of the catalogue, over one transaction or several.
//
// Two locks guard it. The gate is a transaction that claims gateKey and is never
// committed: it keeps other writers out between stages, and the server opens it as soon
// as the writer dies. The fence is a lock on the Catalogue node in each stage, with a
// look at its "writer": it stops a writer that lives on after losing the gate.
type turn struct {
	session  neo4j.SessionWithContext
	tx       neo4j.ExplicitTransaction
	token    string
	progress Progress
	// leftovers is true if an earlier writer committed a stage and never finished.
	leftovers bool
	stageSize int
}

// The keys of the gate, and of the one Catalogue node.
const (
	gateKey      = "lock"
	catalogueKey = "catalogue"
)

// access is what a turn may do.
type access int

const (
	look   access = iota // commit nothing
	change               // a catalogue that exists
	create               // one, if there is none
)

var (
	errNoCatalogue = errors.New("the database holds no catalogue")
	errTurnLost    = errors.New("another writer took over the catalogue")
)

// inTurn runs work in a turn, and again from the start after a failure that may pass.
// Unless it only looks, leftovers are cleared first and the last stage is committed after.
func (c *Catalogue) inTurn(ctx context.Context, a access, progress Progress, work func(*turn) error) error {
	patience := 2 * time.Second
	if c.routed {
		patience = 15 * time.Second // a cluster may be choosing a leader
	}
	reached := false
	for pause := 100 * time.Millisecond; ; pause *= 2 {
		t := &turn{session: c.session(ctx), token: rand.Text(), progress: progress, stageSize: c.stageSize}
		format, err := t.format(ctx)
		if reached = reached || !neo4j.IsConnectivityError(err); err == nil {
			err = t.take(ctx, c.session(ctx), format, a, work)
		}
		hangUp(ctx, t.session)
		if err != nil && ctx.Err() != nil {
			return ctx.Err()
		}
		if !reached || pause > patience || !mayPass(err) {
			return c.explainOwn(err)
		}
		if pause == 800*time.Millisecond {
			progress.tell(Retrying, 0, 0)
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(pause):
		}
	}
}

func mayPass(err error) bool {
	var refusal *neo4j.Neo4jError
	if errors.As(err, &refusal) {
		// Two first writers may race to make the indexes.
		return refusal.IsRetriable() || refusal.Category() == "Schema" || refusal.Title() == "Terminated"
	}
	return errors.Is(err, errTurnLost) || neo4j.IsConnectivityError(err)
}

// session is always for writing, so that a cluster's leader answers every read too.
func (c *Catalogue) session(ctx context.Context) neo4j.SessionWithContext {
	return c.driver.NewSession(ctx, neo4j.SessionConfig{
		DatabaseName:             c.config.Database,
		FetchSize:                neo4j.FetchAll,
		NotificationsMinSeverity: notifications.DisabledLevel,
	})
}

// hangUp rolls back what a session has open, even after ctx has ended.
func hangUp(ctx context.Context, session neo4j.SessionWithContext) {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), 2*time.Second)
	defer cancel()
	_ = session.Close(ctx) // else the server rolls back when the connection ends
}

func begin(ctx context.Context, session neo4j.SessionWithContext) (neo4j.ExplicitTransaction, error) {
	// A timeout of zero is none: a server's default could end the gate in mid-turn.
	return session.BeginTransaction(ctx, neo4j.WithTxTimeout(0), neo4j.WithTxMetadata(params{"app": "catalog"}))
}

// format returns the format of the catalogue, or 0 if there is none.
func (t *turn) format(ctx context.Context) (int, error) {
	result, err := t.session.Run(ctx, schema.FormatQuery, nil)
	records, err := neo4j.CollectWithContext(ctx, result, err)
	if err != nil || len(records) == 0 {
		return 0, err
	}
	format := row(records[0].Values).number(0)
	return format, schema.CheckFormat(format)
}

func (t *turn) take(ctx context.Context, gate neo4j.SessionWithContext, format int, a access, work func(*turn) error) error {
	defer hangUp(ctx, gate)
	if format == 0 && a != create {
		return errNoCatalogue
	}
	if a != look {
		if err := t.migrateSchema(ctx, schema.Migrations(format)); err != nil {
			return err
		}
	}
	if err := t.closeGate(ctx, gate); err != nil {
		return err
	}
	format, writer, err := t.fence(ctx)
	if err != nil {
		return err
	}
	if t.leftovers = writer != ""; a == look {
		return work(t)
	}
	if err := t.migrateData(ctx, schema.Migrations(format)); err != nil {
		return err
	}
	if t.leftovers {
		if err := t.sweep(ctx); err != nil {
			return err
		}
	}
	if err := work(t); err != nil {
		return err
	}
	return t.commit(ctx, nil)
}

// closeGate waits until no other writer has a turn.
func (t *turn) closeGate(ctx context.Context, gate neo4j.SessionWithContext) error {
	// The driver heeds a cancellation during a read only if there is a deadline too.
	ctx, cancel := context.WithTimeout(ctx, 365*24*time.Hour)
	defer cancel()
	tx, err := begin(ctx, gate)
	if err != nil {
		return err
	}
	claim := func(prefix string) error {
		result, err := tx.Run(ctx, prefix+"MERGE (gate:CatalogNode {key: $key}) SET gate.closed = true", params{"key": gateKey})
		_, err = neo4j.CollectWithContext(ctx, result, err)
		return err
	}
	// A server that has just started is slow to plan, which must not pass for waiting.
	if err := claim("EXPLAIN "); err != nil {
		return err
	}
	told := make(chan struct{})
	slow := time.AfterFunc(time.Second, func() {
		t.progress.tell(Waiting, 0, 0)
		close(told)
	})
	err = claim("")
	if !slow.Stop() {
		<-told
	}
	return err
}

// fence begins a stage. The lock comes before the look, which it keeps true.
func (t *turn) fence(ctx context.Context) (format int, writer string, err error) {
	if t.tx, err = begin(ctx, t.session); err != nil {
		return 0, "", err
	}
	err = t.each(ctx, `
		MERGE (c:CatalogNode {key: 'catalogue'}) ON CREATE SET c:Catalogue, c.format = 0
		SET c.lock = true REMOVE c.lock
		RETURN c.format, c.writer`, nil, func(r row) error {
		format, writer = r.number(0), r.text(1)
		return schema.CheckFormat(format)
	})
	return format, writer, err
}

// stage commits the work so far, marked as unfinished, and goes on. Whatever it commits
// must be hidden from readers, and within the reach of sweep.
func (t *turn) stage(ctx context.Context) error {
	if err := t.commit(ctx, &t.token); err != nil {
		return err
	}
	_, writer, err := t.fence(ctx)
	if err == nil && writer != t.token {
		return errTurnLost
	}
	return err
}

func (t *turn) commit(ctx context.Context, writer *string) error {
	if err := t.run(ctx, seek("c", "'catalogue'")+"SET c.writer = $writer", params{"writer": writer}); err != nil {
		return err
	}
	// Once it is asked for, the caller must learn whether the commit happened.
	return t.tx.Commit(context.WithoutCancel(ctx))
}
