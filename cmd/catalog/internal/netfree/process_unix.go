//go:build unix

package netfree

import (
	"os/exec"
	"syscall"
)

// endWithChildren gives cmd a process group of its own, which cancelling it ends.
func endWithChildren(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
}
