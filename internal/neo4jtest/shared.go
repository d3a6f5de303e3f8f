package neo4jtest

import (
	"cmp"
	"context"
	"crypto/rand"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"sync"
	"time"

	"github.com/gofrs/flock"
	"github.com/testcontainers/testcontainers-go"
	"github.com/testcontainers/testcontainers-go/wait"

	"github.com/catalog/catalog/store/local"
)

// shared starts the server that Empty hands out.
var shared = sync.OnceValues(func() (*Database, error) {
	ctx := context.Background()
	if givenURI != "" {
		db, release, err := borrow(ctx, givenURI, givenUser, givenPassword)
		if err == nil {
			atExit(release)
		}
		return db, err
	}
	if dockerAnswers(ctx) {
		return startContainer(ctx)
	}
	home, err := newHome()
	if err != nil {
		return nil, err
	}
	return startLocal(ctx, home)
})

// claimIndex marks a borrowed database as the tests' own. It is an index, not a node, so that
// tests can count nodes. It is made only in an empty database and dropped when the tests end,
// so data that comes later is never taken for theirs.
const claimIndex = "catalog_tests_may_wipe_this_database"

var errOccupied = errors.New(
	"it holds data that the tests did not write, and they would wipe it: name an empty database")

// borrow claims a server that is not the tests' own. Other test binaries on this machine wait
// until release, which leaves the database empty.
func borrow(ctx context.Context, uri, user, password string) (db *Database, release func() error, err error) {
	if err := os.MkdirAll(cache, 0o700); err != nil {
		return nil, nil, err
	}
	lock := flock.New(filepath.Join(cache, fmt.Sprintf("tests-%.8x.lock", sha256.Sum256([]byte(uri)))))
	if err := lock.Lock(); err != nil {
		return nil, nil, err
	}
	db, err = connectAndClaim(ctx, uri, user, password)
	if err != nil {
		lock.Close()
		return nil, nil, fmt.Errorf("CATALOG_TEST_NEO4J_URI: %w", err)
	}
	return db, func() error {
		defer lock.Close()
		defer db.Driver.Close(ctx)
		if err := errors.Join(db.wipe(ctx), db.dropSchema(ctx)); err != nil {
			return err
		}
		_, err := db.run(ctx, "DROP INDEX "+claimIndex, nil)
		return err
	}, nil
}

func connectAndClaim(ctx context.Context, uri, user, password string) (*Database, error) {
	db, err := connect(uri, user, password)
	if err != nil {
		return nil, err
	}
	if err := db.claim(ctx); err != nil {
		db.Driver.Close(ctx)
		return nil, err
	}
	return db, nil
}

// claim makes claimIndex, or returns errOccupied if the database has a node, an index or a
// constraint and was not claimed before.
func (db *Database) claim(ctx context.Context) error {
	indexes, err := db.run(ctx, "SHOW INDEXES YIELD name, type WHERE type <> 'LOOKUP'", nil)
	if err != nil {
		return err
	}
	for _, index := range indexes {
		if index.Values[0] == claimIndex {
			return nil // left by tests that were killed
		}
	}
	for _, statement := range []string{"SHOW CONSTRAINTS", "MATCH (n) RETURN 1 LIMIT 1"} {
		rows, err := db.run(ctx, statement, nil)
		if err != nil {
			return err
		}
		if len(indexes)+len(rows) > 0 {
			return errOccupied
		}
	}
	_, err = db.run(ctx, "CREATE INDEX "+claimIndex+" FOR (n:CatalogTests) ON (n.claim)", nil)
	return err
}

// dockerAnswers reports whether a Docker engine is within reach.
func dockerAnswers(ctx context.Context) (answers bool) {
	// testcontainers panics when it finds no engine.
	defer func() { _ = recover() }()
	provider, err := testcontainers.NewDockerProvider()
	if err != nil {
		return false
	}
	defer provider.Close()
	ctx, cancel := context.WithTimeout(ctx, 10*time.Second)
	defer cancel()
	return provider.Health(ctx) == nil
}

// startContainer starts Neo4j in Docker. If the test binary dies, testcontainers removes it.
func startContainer(ctx context.Context) (*Database, error) {
	const bolt = "7687/tcp"
	password := rand.Text()
	container, err := testcontainers.Run(ctx, "neo4j:"+cmp.Or(givenRelease, local.DefaultRelease)+"-community",
		testcontainers.WithExposedPorts(bolt),
		testcontainers.WithEnv(map[string]string{
			"NEO4J_AUTH":                          "neo4j/" + password,
			"NEO4J_dbms_usage__report_enabled":    "false",
			"NEO4J_server_bolt_telemetry_enabled": "false",
			"NEO4J_db_tx__log_preallocate":        "false",
		}),
		testcontainers.WithWaitStrategyAndDeadline(3*time.Minute,
			wait.ForLog("Started.").WithStartupTimeout(3*time.Minute), wait.ForListeningPort(bolt)),
	)
	atExit(func() error { return testcontainers.TerminateContainer(container) })
	if err != nil {
		return nil, err
	}
	uri, err := container.PortEndpoint(ctx, bolt, "bolt")
	if err != nil {
		return nil, err
	}
	return connect(uri, "neo4j", password)
}
