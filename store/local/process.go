package local

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/shirou/gopsutil/v4/process"
)

// A record describes the last server started in a folder. The file outlives that server, so
// check alive before trusting its process id or its port.
type record struct {
	Folder  folder  `json:"folder"` // the path in the server's marker; one folder may have several
	PID     int     `json:"pid"`
	Port    int     `json:"port"`
	Release release `json:"release"`
	Ready   bool    `json:"ready"`
}

// readRecord returns the zero record if the file is missing or damaged, or was copied from
// another home.
func (f folder) readRecord() record {
	var r record
	if json.Unmarshal([]byte(readText(f.path(recordFile))), &r) != nil || !f.sameAs(r.Folder) {
		return record{}
	}
	return r
}

func (f folder) writeRecord(r record) error {
	text, err := json.Marshal(r)
	if err != nil {
		return err
	}
	return writeFile(f.path(recordFile), string(text)+"\n")
}

// sameAs reports whether two paths lead to one folder.
func (f folder) sameAs(other folder) bool {
	if f == other {
		return true
	}
	a, errA := os.Stat(string(f))
	b, errB := os.Stat(string(other))
	return errA == nil && errB == nil && os.SameFile(a, b)
}

// alive reports whether the recorded server is still running.
func (r record) alive() bool { return r.Folder.owns(r.PID) }

// stopTimeout is how long a server may take to shut down before it is killed. Its transaction
// log makes that safe.
const stopTimeout = 2 * time.Minute

// marker is the argument that tells this folder's server from every other process. A process id
// cannot, as the system hands those out again.
func (f folder) marker() string {
	sum := sha256.Sum256([]byte(f))
	return fmt.Sprintf("-Dcatalog.server=%x", sum[:12])
}

// owns reports whether pid is a live server of this folder.
func (f folder) owns(pid int) bool {
	if pid <= 0 {
		return false
	}
	line, err := (&process.Process{Pid: int32(pid)}).Cmdline()
	return err == nil && strings.Contains(line, " "+f.marker()+" org.neo4j.server.")
}

// servers finds this folder's servers among all processes. It does not use the record, as a
// start that was killed may have left none.
func (f folder) servers() ([]int, error) {
	pids, err := process.Pids()
	var own []int
	for _, pid := range pids {
		if f.owns(int(pid)) {
			own = append(own, int(pid))
		}
	}
	return own, err
}

// terminate ends pid and waits for it, if it is this folder's server.
func (f folder) terminate(ctx context.Context, pid int) error {
	// On Linux and Windows the handle pins the process, so take it before the check.
	server, err := os.FindProcess(pid)
	if err == nil {
		defer func() { _ = server.Release() }()
	}
	if !f.owns(pid) {
		return nil
	}
	if err == nil {
		err = askToStop(server)
	}
	deadline := time.Now().Add(stopTimeout)
	for f.owns(pid) {
		if err != nil {
			return fmt.Errorf("stopping Neo4j, process %d: %w", pid, err)
		}
		if time.Now().After(deadline) {
			err = server.Kill()
		}
		if err := pause(ctx); err != nil {
			return err
		}
	}
	return nil
}
