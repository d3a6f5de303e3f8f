package netfree

import (
	"os/exec"
	"strconv"
)

// endWithChildren makes cancelling cmd end its whole tree of processes.
func endWithChildren(cmd *exec.Cmd) {
	cmd.Cancel = func() error {
		return exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(cmd.Process.Pid)).Run()
	}
}
