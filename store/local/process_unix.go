//go:build unix

package local

import (
	"os"
	"syscall"
)

// detached gives the server a session of its own, out of reach of the terminal's signals.
func detached() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setsid: true} }

func askToStop(server *os.Process) error { return server.Signal(syscall.SIGTERM) }
