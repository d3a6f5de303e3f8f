package neo4jtest

import (
	"testing"
	"time"
)

func TestMain(m *testing.M) { Main(m) }

func TestEmptyWipesNodes(t *testing.T) {
	db := Empty(t)
	db.Run(t, "CREATE (:A {name: $name})-[:R]->(:B)", map[string]any{"name": "a"})
	if n := db.Count(t, "MATCH (n) RETURN count(n)"); n != 2 {
		t.Fatalf("wrote %d nodes", n)
	}
	if n := Empty(t).Count(t, "MATCH (n) RETURN count(n)"); n != 0 {
		t.Errorf("%d nodes are left", n)
	}
}

func TestDropSchema(t *testing.T) {
	db := Empty(t)
	db.DropSchema(t)
	db.Run(t, "CREATE CONSTRAINT `odd ``name` FOR (n:A) REQUIRE n.key IS UNIQUE", nil)
	db.Run(t, "CREATE INDEX FOR (n:A) ON (n.name)", nil)
	db.DropSchema(t)
	if n := db.Count(t, "SHOW INDEXES YIELD labelsOrTypes WHERE labelsOrTypes = ['A'] RETURN count(*)"); n != 0 {
		t.Errorf("%d indexes are left", n)
	}
}

func TestSubtestsPassAndOthersWait(t *testing.T) {
	lock := newReentrantLock()
	release := lock.acquire("TestA")
	lock.acquire("TestA")()
	lock.acquire("TestA/sub")()
	other := make(chan func())
	go func() { other <- lock.acquire("TestAB") }()
	select {
	case <-other:
		t.Fatal("another test did not wait")
	case <-time.After(50 * time.Millisecond):
	}
	release()
	(<-other)()
}
