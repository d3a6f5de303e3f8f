// This file retries a write after a transient failure, with exponential backoff.

package store

import (
	"context"
	"crypto/rand"
	"errors"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

// The pauses between attempts double from firstPause, until one would exceed the longest.
const (
	firstPause          = 100 * time.Millisecond
	reportedPause       = 8 * firstPause // the one before which Retrying is reported
	longestPause        = 2 * time.Second
	longestClusterPause = 15 * time.Second // a cluster may be electing a leader
)

// withLease runs work while no other writer can (see lease.go). Unless the access is
// readOnly, it first collects the garbage of an unfinished write and migrates the catalogue,
// and afterwards commits the last stage. It returns the first failure of the lease.
//
// After a transient failure it runs work again from the start, under a new lease. The earlier
// attempt may have committed and lost only the server's answer, so work must allow for that.
// A server that has never answered is not tried again.
func (c *Catalogue) withLease(ctx context.Context, a access, progress Progress, work func(*lease)) error {
	longest := longestPause
	if c.routed {
		longest = longestClusterPause
	}
	serverAnswered := false
	for pause := firstPause; ; pause *= 2 {
		l := &lease{ctx: ctx, session: c.newSession(ctx), token: rand.Text(), progress: progress, stageSize: c.stageSize}
		format := l.readFormat()
		if !neo4j.IsConnectivityError(l.err) {
			serverAnswered = true
		}
		l.hold(c.newSession(ctx), format, a, work)
		closeSession(ctx, l.session)
		if l.err == nil {
			return nil
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if !serverAnswered || l.lastAttempt || pause > longest || !isTransient(l.err) {
			return c.explainOwnStatement(l.err)
		}
		if pause == reportedPause {
			progress.report(Retrying, 0, 0)
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(pause):
		}
	}
}

// isTransient reports whether another attempt may succeed.
func isTransient(err error) bool {
	if refusal, ok := errors.AsType[*neo4j.Neo4jError](err); ok {
		// A schema error comes when the first two writers race to make the indexes.
		return refusal.IsRetriable() || refusal.Category() == "Schema" || refusal.Title() == "Terminated"
	}
	return errors.Is(err, errLeaseLost) || neo4j.IsConnectivityError(err)
}
