package neo4jtest

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/shirou/gopsutil/v4/process"

	"github.com/catalog/catalog/store/local"
)

func TestCrashedTestsLeaveNoServer(t *testing.T) {
	const crashVariable = "CATALOG_TEST_CRASH"
	if os.Getenv(crashVariable) != "" {
		crashWithAServer(t)
	}
	cmd := exec.Command(executable, "-test.run=^"+t.Name()+"$")
	cmd.Env = append(os.Environ(), crashVariable+"=1")
	out, _ := cmd.CombinedOutput()
	var pid int32
	var home string
	if _, err := fmt.Sscanf(string(out), "%d %q", &pid, &home); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	for deadline := time.Now().Add(time.Minute); ; time.Sleep(20 * time.Millisecond) {
		line, _ := (&process.Process{Pid: pid}).Cmdline()
		_, err := os.Stat(home)
		if err != nil && !strings.Contains(line, home) {
			return
		}
		if time.Now().After(deadline) {
			t.Fatalf("process %d or %s is left", pid, home)
		}
	}
}

// crashWithAServer panics outside the test's goroutine, as a timeout does, so no cleanup runs.
func crashWithAServer(t *testing.T) {
	options := Options(Home(t))
	go func() {
		for ; ; time.Sleep(20 * time.Millisecond) {
			if server, _ := local.Status(options); server.PID != 0 {
				fmt.Printf("%d %q\n", server.PID, options.Home)
				panic("crash")
			}
		}
	}()
	_, err := local.Start(context.Background(), options)
	t.Fatalf("no crash before the start ended: %v", err)
}
