// This file makes writers take turns. The method is a lease with a fencing token, the usual
// way to lock a resource for processes that may die or stall at any moment.
//
// A write is a series of transactions, its stages. Two things keep the stages of different
// writers from interleaving:
//
//  1. The writers' lock. In a second session, the writer opens a transaction that locks the
//     node with lockKey, and keeps it open until the write ends. Other writers wait for that
//     node. The server frees it as soon as the connection ends, so a dead writer blocks nobody.
//
//  2. The fencing token. If only that second connection is lost, the writer goes on, unaware
//     that another may enter. So every stage also locks the Catalogue node, and every stage but
//     the last leaves the writer's random token there. A writer that finds another token, or
//     none, at the start of its next stage has been overtaken, and starts again.
//
// The last stage removes the token. A new writer that finds one therefore knows that an
// earlier write never finished, and collects its garbage first.

package store

import (
	"context"
	"errors"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
	"github.com/neo4j/neo4j-go-driver/v5/neo4j/notifications"

	"github.com/catalog/catalog/internal/cypher"
	"github.com/catalog/catalog/schema"
)

// A lease is one writer's sole use of the catalogue, over one stage or several.
// [Catalogue.withLease] gives one.
//
// A failed statement dooms its transaction, so a lease keeps its first error, as a bufio.Writer
// does. From then on it runs and commits nothing, and its statements give no rows. Work need check
// err only before a step that is costly, or whose effect outlasts the attempt.
type lease struct {
	ctx       context.Context
	session   neo4j.SessionWithContext  // runs the stages
	tx        neo4j.ExplicitTransaction // the current stage
	token     string                    // the fencing token, new for each attempt
	progress  Progress
	stageSize int
	// foundFormat is the format that the catalogue had when the lease began.
	foundFormat int
	err         error
	// lastAttempt is set by work that cannot start again.
	lastAttempt bool
}

// fail records err, unless the lease has failed already.
func (l *lease) fail(err error) {
	if l.err == nil {
		l.err = err
	}
}

// report tells how far a phase has come, unless the lease has failed.
func (l *lease) report(phase Phase, done, total int) {
	if l.err == nil {
		l.progress.report(phase, done, total)
	}
}

const (
	lockKey      = "lock"      // of the node that is the writers' lock
	catalogueKey = "catalogue" // of the one Catalogue node
)

// access is what the holder of a lease may do.
type access int

const (
	readOnly       access = iota // keep writers out, and commit nothing
	modify                       // change a catalogue that exists
	createOrModify               // change the catalogue, making it if there is none
)

var (
	errNoCatalogue = errors.New("the database holds no catalogue")
	errLeaseLost   = errors.New("another writer took over the catalogue")
)

// hold takes the writers' lock in lockSession, runs work, and frees the lock by closing that
// session. The catalogue was in storedFormat before the lock was taken.
func (l *lease) hold(lockSession neo4j.SessionWithContext, storedFormat int, a access, work func(*lease)) {
	defer closeSession(l.ctx, lockSession)
	if storedFormat == 0 && a != createOrModify {
		l.fail(errNoCatalogue)
	}
	if a != readOnly {
		l.migrateSchema(storedFormat)
	}
	if l.err == nil {
		l.err = l.lockWriters(lockSession)
	}
	var unfinished string
	l.foundFormat, unfinished = l.beginStage()
	if a == readOnly {
		work(l)
		return
	}
	if unfinished != "" {
		l.collectGarbage()
	}
	l.migrateData(l.foundFormat)
	work(l)
	l.commit(nil)
}

// readFormat returns the format of the catalogue, or 0 if there is none. It takes no lock.
func (l *lease) readFormat() int {
	records := l.runAlone(schema.FormatQuery, nil)
	if len(records) == 0 {
		return 0
	}
	format := cypher.Row(records[0].AsMap()).Int("format")
	l.fail(schema.CheckFormat(format))
	return format
}

// runAlone runs a statement in a transaction of its own, before the first stage.
func (l *lease) runAlone(statement string, p params) (records []*neo4j.Record) {
	if l.err == nil {
		result, err := l.session.Run(l.ctx, statement, p, transactionOptions...)
		records, l.err = neo4j.CollectWithContext(l.ctx, result, err)
	}
	return records
}

// lockWriters waits for the writers' lock, and holds it until session is closed. It reports
// [Waiting] if that takes more than a second.
func (l *lease) lockWriters(session neo4j.SessionWithContext) error {
	// The driver heeds a cancellation during a read only if there is a deadline too.
	ctx, cancel := context.WithTimeout(l.ctx, 365*24*time.Hour)
	defer cancel()
	tx, err := session.BeginTransaction(ctx, transactionOptions...)
	if err != nil {
		return err
	}
	lock := statement("lock_writers")
	p := params{"key": lockKey}
	// Plan it first: a server that has just started is slow to plan, which is not waiting.
	if _, err := cypher.All(ctx, tx, "EXPLAIN "+lock, p); err != nil {
		return err
	}
	reported := make(chan struct{})
	timer := time.AfterFunc(time.Second, func() {
		l.progress.report(Waiting, 0, 0)
		close(reported)
	})
	_, err = cypher.All(ctx, tx, lock, p)
	if !timer.Stop() {
		<-reported // calls of a Progress must not overlap
	}
	return err
}

// beginStage opens the next transaction, and locks and reads the Catalogue node in it. The token
// is that of an unfinished write, or "".
func (l *lease) beginStage() (format int, token string) {
	if l.err == nil {
		l.tx, l.err = l.session.BeginTransaction(l.ctx, transactionOptions...)
	}
	found := l.row(statement("begin_stage"), nil)
	l.fail(schema.CheckFormat(found.Int("format")))
	return found.Int("format"), found.Text("token")
}

// nextStage commits the work so far, marked as unfinished, and begins another stage. It
// fails with errLeaseLost if another writer came in between. The caller must see to it that
// no reader can reach what is committed, and that collectGarbage can.
func (l *lease) nextStage() {
	l.commit(&l.token)
	if _, token := l.beginStage(); token != l.token {
		l.fail(errLeaseLost)
	}
}

// commit ends the current stage, leaving token on the Catalogue node. A nil token marks
// the write as finished.
func (l *lease) commit(token *string) {
	l.run(statement("set_token"), params{"token": token})
	if l.err == nil {
		// A commit is not cancelled, as the caller must learn whether it happened.
		l.err = l.tx.Commit(context.WithoutCancel(l.ctx))
	}
}

// newSession opens a session for writing, so that a cluster's leader answers every read too.
func (c *Catalogue) newSession(ctx context.Context) neo4j.SessionWithContext {
	return c.driver.NewSession(ctx, neo4j.SessionConfig{
		DatabaseName:             c.config.Database,
		FetchSize:                neo4j.FetchAll,
		NotificationsMinSeverity: notifications.DisabledLevel,
	})
}

// closeSession rolls back what a session has open, even after ctx has ended.
func closeSession(ctx context.Context, session neo4j.SessionWithContext) {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), 2*time.Second)
	defer cancel()
	_ = session.Close(ctx) // if this fails, the server rolls back when the connection ends
}

// transactionOptions go with every transaction. A timeout would free the writers' lock in
// mid-write. The metadata lets an administrator find catalog's transactions.
var transactionOptions = append(cypher.WithoutTimeout(), neo4j.WithTxMetadata(params{"app": "catalog"}))
