package neo4jtest

import (
	"testing"
	"time"
)

func TestSubtestsPassAndOthersWait(t *testing.T) {
	q := newTurns()
	release := q.take("TestA")
	q.take("TestA")()
	q.take("TestA/sub")()
	other := make(chan func())
	go func() { other <- q.take("TestAB") }()
	select {
	case <-other:
		t.Fatal("another test did not wait")
	case <-time.After(50 * time.Millisecond):
	}
	release()
	(<-other)()
}
