package store_test

import (
	"bufio"
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/catalog/catalog/internal/neo4jtest"
	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/store"
)

// casualty is the model whose write is cut short, and takes about 15 small stages. It resumes
// from bystander, which must stay whole.
var (
	bystander = testkit.Scaffold(4)
	casualty  = testkit.Scaffold(5)
)

const smallStage = 80

const victimURI = "CATALOG_TEST_VICTIM_URI"

// victim is a process that ingests and removes a model until it is killed.
func victim(uri string) int {
	c, err := store.Open(store.Config{URI: uri, User: os.Getenv("NEO4J_USERNAME"), Password: os.Getenv("NEO4J_PASSWORD")})
	progress := func(phase store.Phase, _, _ int) { fmt.Println(phase) }
	for round := 0; err == nil && round < 20; round++ {
		c.SetStageSize(smallStage)
		_, err = tryIngest(ctx, c, "casualty", casualty, progress)
		if err == nil {
			_, err = c.Remove(ctx, schema.Ref{Model: "casualty"}, progress)
		}
	}
	fmt.Fprintln(os.Stderr, err)
	return 1
}

// recovers checks a catalogue after a crash, and again after the next ingest. It reports
// whether there were leftovers.
func recovers(t *testing.T, db *neo4jtest.Database, c *store.Catalogue) bool {
	t.Helper()
	dump(t, c) // waits until the server has ended the dead writer's transactions
	leftovers := checkWhole(t, db)["catalogue"].values["writer"] != nil
	if r := ingest(t, c, "bystander", bystander); !r.Unchanged {
		t.Errorf("the bystander gives %+v", r)
	}
	if checkClean(t, db)["model/casualty"] != nil {
		remove(t, c, "casualty", 0)
	}
	return leftovers
}

func TestAKilledClientLeavesEachVersionWhole(t *testing.T) {
	db, c := empty(t)
	ingest(t, c, "bystander", bystander)
	before := dump(t, c)
	random := rand.New(rand.NewPCG(1, 2))
	caught := 0
	for range 8 {
		command := exec.Command(os.Args[0])
		command.Env = slices.Concat(os.Environ(), db.Env(), []string{victimURI + "=" + db.URI})
		command.Stderr = os.Stderr
		out, err := command.StdoutPipe()
		if err != nil {
			t.Fatal(err)
		}
		if err := command.Start(); err != nil {
			t.Fatal(err)
		}
		lines := bufio.NewScanner(out)
		for range 1 + random.IntN(50) {
			if !lines.Scan() {
				t.Fatal("the victim ended by itself")
			}
		}
		time.Sleep(time.Duration(random.IntN(20_000)) * time.Microsecond)
		if err := command.Process.Kill(); err != nil {
			t.Fatal(err)
		}
		_ = command.Wait()
		if recovers(t, db, c) {
			caught++
		}
	}
	if caught == 0 || dump(t, c) != before {
		t.Errorf("%d kills left something to clear, or the catalogue is not as it was", caught)
	}
}

func TestAKilledServerLeavesEachVersionWhole(t *testing.T) {
	server := neo4jtest.Private(t)
	c := open(t, server.Database, server.URI)
	ingest(t, c, "bystander", bystander)
	c.SetStageSize(smallStage)
	random := rand.New(rand.NewPCG(3, 4))
	killed := make(chan struct{})
	stages := 2 + random.IntN(4)
	_, err := tryIngest(ctx, c, "casualty", testkit.Scaffold(8), func(phase store.Phase, _, _ int) {
		if phase == store.Writing {
			stages--
			if stages == 0 {
				time.AfterFunc(time.Duration(random.IntN(30))*time.Millisecond, func() {
					server.Kill(t)
					close(killed)
				})
			}
		}
	})
	wantFault(t, err, store.Unreachable, "is running")
	<-killed
	server.Restart(t)
	if !recovers(t, server.Database, open(t, server.Database, server.URI)) {
		t.Error("the kill left nothing to clear")
	}
}

func TestADroppedConnectionIsRetried(t *testing.T) {
	db, direct := empty(t)
	ingest(t, direct, "bystander", bystander)
	p := newProxy(t, db, nil)
	c := open(t, db, "bolt://"+p.address())
	c.SetStageSize(smallStage)
	random := rand.New(rand.NewPCG(5, 6))
	dropAfter := func(sends int) {
		p.onSend(func(*link, []byte) bool {
			sends--
			if sends == 0 {
				p.dropAll()
			}
			return sends != 0
		})
	}
	for range 3 {
		dropAfter(8 + random.IntN(80))
		if r := ingest(t, c, "casualty", casualty); r.Version != 1 || r.Unchanged {
			t.Errorf("got %+v", r)
		}
		checkClean(t, db)
		dropAfter(8 + random.IntN(80))
		remove(t, c, "casualty", 0)
		checkClean(t, db)
	}
}

// A lease goes on with no rows after a failure. Wherever that strikes, the next attempt must not be misled.
func TestAFailureAtAnyMessageGivesTheSameCatalogue(t *testing.T) {
	db, direct := empty(t)
	ingest(t, direct, "m", bystander)
	want := dump(t, direct)
	p := newProxy(t, db, nil)
	c := open(t, db, "bolt://"+p.address())
	stride := 5
	if os.Getenv("CATALOG_LONG") != "" {
		stride = 1
	}
	// atEachMessage runs write again and again, with the connection dropped later each time.
	atEachMessage := func(write, undo func()) {
		for cut, dropped := 1, true; dropped; cut += stride {
			sends := 0
			p.onSend(func(_ *link, data []byte) bool {
				// A server that has not answered the first statement is not tried again.
				if sends > 0 || bytes.Contains(data, []byte("lock.held")) {
					sends++
				}
				if sends == cut {
					p.dropAll()
				}
				return sends != cut
			})
			write()
			p.onSend(nil)
			dropped = sends >= cut
			checkClean(t, db)
			undo()
		}
	}
	restore := func(c *store.Catalogue) {
		if _, err := c.Restore(ctx, strings.NewReader(want), nil); err != nil || dump(t, direct) != want {
			t.Fatalf("the catalogue is not restored (%v)", err)
		}
	}
	atEachMessage(func() { remove(t, c, "m", 0) }, func() { restore(direct) })
	remove(t, direct, "m", 0)
	atEachMessage(func() { restore(c) }, func() { remove(t, direct, "m", 0) })
	restore(direct)
	atEachMessage(func() {
		if r := ingest(t, c, "casualty", casualty); r.Version != 1 || r.Unchanged || r.Resumed == 0 {
			t.Errorf("got %+v", r)
		}
	}, func() { remove(t, direct, "casualty", 0) })
}

func TestACommitWhoseAnswerIsLostHappensOnce(t *testing.T) {
	db, direct := empty(t)
	ingest(t, direct, "m", switchModel)
	p := newProxy(t, db, nil)
	c := open(t, db, "bolt://"+p.address())
	// The commit reaches the server, and another writer gets in before the client is back.
	loseAnswer := func(meanwhile string) {
		p.onSend(func(l *link, data []byte) bool {
			if !bytes.Equal(data, []byte{0, 2, 0xb0, 0x12, 0, 0}) { // Bolt's COMMIT
				return true
			}
			p.watch = nil
			_ = l.client.SetWriteDeadline(time.Unix(1, 0))
			_, _ = l.server.Write(data)
			_, _ = l.client.Read(make([]byte, 1)) // until the answer fails to pass
			p.dropAll()
			if _, err := tryIngest(ctx, direct, "m", meanwhile, nil); err != nil {
				t.Error(err)
			}
			return false
		})
	}
	loseAnswer(switchInBNGL)
	if r := ingest(t, c, "m", switchReworded); r.Version != 2 || r.Unchanged || len(checkClean(t, db).all("Version")) != 3 {
		t.Errorf("got %+v", r)
	}
	loseAnswer(switchModel)
	remove(t, c, "m", 0)
	if len(checkClean(t, db).all("Version")) != 1 {
		t.Error("the second try of rm removed a version that came after the first")
	}
}
