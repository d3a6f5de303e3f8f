package neo4jtest

import (
	"errors"
	"testing"
	"time"
)

// lendable returns an empty database that nobody has claimed.
func lendable(t *testing.T) *Database {
	if givenURI != "" {
		return Private(t).Database
	}
	db := Empty(t)
	db.DropSchema(t)
	return db
}

func TestBorrowRefusesSomeonesData(t *testing.T) {
	db := lendable(t)
	for _, c := range []struct{ make, count, remove string }{
		{
			make:   "CREATE (:Precious)",
			count:  "MATCH (n) RETURN count(n)",
			remove: "MATCH (n) DELETE n",
		},
		{
			make:   "CREATE INDEX theirs FOR (n:A) ON (n.a)",
			count:  "SHOW INDEXES YIELD name WHERE name = 'theirs' RETURN count(*)",
			remove: "DROP INDEX theirs",
		},
	} {
		db.Run(t, c.make, nil)
		if _, _, err := borrow(t.Context(), db.URI, db.User, db.Password); !errors.Is(err, errOccupied) {
			t.Fatalf("after %s: got %v", c.make, err)
		}
		if db.Count(t, c.count) != 1 {
			t.Errorf("%s was undone", c.make)
		}
		db.Run(t, c.remove, nil)
	}
}

func TestBorrowersTakeTurnsAndLeaveNothing(t *testing.T) {
	db := lendable(t)
	first, release, err := borrow(t.Context(), db.URI, db.User, db.Password)
	if err != nil {
		t.Fatal(err)
	}
	first.Run(t, "CREATE (:A)", nil)
	if err := first.claim(t.Context()); err != nil {
		t.Errorf("what killed tests leave is refused: %v", err)
	}
	second := make(chan error, 1)
	go func() {
		_, release, err := borrow(t.Context(), db.URI, db.User, db.Password)
		if err == nil {
			err = release()
		}
		second <- err
	}()
	select {
	case err := <-second:
		t.Fatalf("the second borrower did not wait (%v)", err)
	case <-time.After(500 * time.Millisecond):
	}
	if err := errors.Join(release(), <-second); err != nil {
		t.Fatal(err)
	}
	left := db.Count(t, "MATCH (n) RETURN count(n)")
	left += db.Count(t, "SHOW INDEXES YIELD type WHERE type <> 'LOOKUP' RETURN count(*)")
	if left != 0 {
		t.Errorf("%d nodes and indexes are left", left)
	}
}
