package neo4jtest

import (
	"context"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

// A Database is the default database of a server that a test may write to.
type Database struct {
	URI      string
	User     string
	Password string
	Driver   neo4j.DriverWithContext // not the test's to close
}

func connect(uri, user, password string) (*Database, error) {
	driver, err := neo4j.NewDriverWithContext(uri, neo4j.BasicAuth(user, password, ""))
	return &Database{URI: uri, User: user, Password: password, Driver: driver}, err
}

// Empty returns the shared database with no node in it, for this test alone until it ends:
// parallel tests take turns. The test or its subtests may call Empty again to wipe it again.
// Constraints and indexes are kept, as they are slow to make; see [Database.DropSchema].
func Empty(t testing.TB) *Database {
	t.Helper()
	db, err := shared()
	if err != nil {
		t.Fatalf("no Neo4j for the tests: %v", err)
	}
	t.Cleanup(sharedLock.acquire(t.Name()))
	if err := db.wipe(context.Background()); err != nil {
		t.Fatalf("wiping the database: %v", err)
	}
	return db
}

// Env returns the variables that point a catalog command at the database.
func (db *Database) Env() []string {
	return []string{
		"NEO4J_URI=" + db.URI,
		"NEO4J_USERNAME=" + db.User,
		"NEO4J_PASSWORD=" + db.Password,
		"NEO4J_DATABASE=",
	}
}

// Run returns the rows of a statement, and fails the test if the statement fails.
func (db *Database) Run(t testing.TB, cypher string, parameters map[string]any) []*neo4j.Record {
	t.Helper()
	rows, err := db.run(context.Background(), cypher, parameters)
	if err != nil {
		t.Fatalf("%s: %v", cypher, err)
	}
	return rows
}

// Count returns the result of a statement that gives one whole number.
func (db *Database) Count(t testing.TB, cypher string) int {
	t.Helper()
	rows := db.Run(t, cypher, nil)
	if len(rows) == 1 && len(rows[0].Values) == 1 {
		if n, ok := rows[0].Values[0].(int64); ok {
			return int(n)
		}
	}
	t.Fatalf("%s: the result is not one whole number", cypher)
	return 0
}

// DropSchema drops the constraints and indexes that tests have made.
func (db *Database) DropSchema(t testing.TB) {
	t.Helper()
	if err := db.dropSchema(context.Background()); err != nil {
		t.Fatalf("dropping the schema: %v", err)
	}
}

// run runs a statement in an auto-commit transaction, as CALL … IN TRANSACTIONS requires.
func (db *Database) run(ctx context.Context, cypher string, parameters map[string]any) ([]*neo4j.Record, error) {
	session := db.Driver.NewSession(ctx, neo4j.SessionConfig{BookmarkManager: db.Driver.ExecuteQueryBookmarkManager()})
	defer session.Close(ctx)
	result, err := session.Run(ctx, cypher, parameters)
	return neo4j.CollectWithContext(ctx, result, err)
}

func (db *Database) wipe(ctx context.Context) (err error) {
	// The transaction of a client that a test killed may linger, and deadlock with this one.
	for range 5 {
		_, err = db.run(ctx, "MATCH (n) CALL (n) { DETACH DELETE n } IN TRANSACTIONS OF 10000 ROWS", nil)
		if !neo4j.IsRetryable(err) {
			break
		}
	}
	return err
}

func (db *Database) dropSchema(ctx context.Context) error {
	for _, kind := range []struct{ show, drop string }{
		{show: "SHOW CONSTRAINTS YIELD name", drop: "DROP CONSTRAINT"},
		{show: "SHOW INDEXES YIELD name, type WHERE type <> 'LOOKUP'", drop: "DROP INDEX"},
	} {
		rows, err := db.run(ctx, kind.show, nil)
		if err != nil {
			return err
		}
		for _, row := range rows {
			name, _ := row.Values[0].(string)
			if name == claimIndex {
				continue
			}
			if _, err := db.run(ctx, kind.drop+" `"+strings.ReplaceAll(name, "`", "``")+"`", nil); err != nil {
				return err
			}
		}
	}
	return nil
}

// ToFormatOne takes out of the catalogue all that format 2 added, as if a release that knows
// only format 1 had stored it. The indexes stay.
func (db *Database) ToFormatOne(t testing.TB) {
	t.Helper()
	for _, statement := range []string{
		"MATCH (n:KineticRule) DETACH DELETE n",
		"MATCH ()-[o:OBSERVES]->() DELETE o",
		"MATCH (p:Pattern) WHERE NOT EXISTS { (p)--() } DELETE p",
		"MATCH (v:Version) REMOVE v.kinetic, v.observables, v.lacks",
		"MATCH (c:Catalogue) SET c.format = 1",
	} {
		db.Run(t, statement, nil)
	}
}

// sharedLock gives the shared database to one test at a time.
var sharedLock = newReentrantLock()

// A reentrantLock is held by a test. That test and its subtests may acquire it again.
type reentrantLock struct {
	changed *sync.Cond
	holders []string // names of tests, outermost first
}

func newReentrantLock() *reentrantLock {
	return &reentrantLock{changed: sync.NewCond(new(sync.Mutex))}
}

// acquire waits until the named test may hold the lock.
func (l *reentrantLock) acquire(test string) (release func()) {
	l.changed.L.Lock()
	defer l.changed.L.Unlock()
	for !l.admits(test) {
		l.changed.Wait()
	}
	l.holders = append(l.holders, test)
	return func() {
		l.changed.L.Lock()
		defer l.changed.L.Unlock()
		i := slices.Index(l.holders, test)
		l.holders = slices.Delete(l.holders, i, i+1)
		l.changed.Broadcast()
	}
}

// admits reports whether the lock is free, or the test is its innermost holder or a subtest of that.
func (l *reentrantLock) admits(test string) bool {
	if len(l.holders) == 0 {
		return true
	}
	innermost := l.holders[len(l.holders)-1]
	return strings.HasPrefix(test+"/", innermost+"/")
}
