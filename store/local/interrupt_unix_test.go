//go:build unix

package local_test

import (
	"os/exec"
	"syscall"
)

// asJob makes cmd a terminal's foreground job, and returns that terminal's Ctrl-C.
func asJob(cmd *exec.Cmd) (interrupt func() error) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	return func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGINT) }
}
