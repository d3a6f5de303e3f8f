package local

import (
	"os"
	"syscall"

	"golang.org/x/sys/windows"
)

// detached gives the server a hidden console of its own, out of reach of the terminal's Ctrl-C.
func detached() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{CreationFlags: windows.CREATE_NEW_PROCESS_GROUP | windows.CREATE_NO_WINDOW}
}

// askToStop kills, as Windows has no gentler signal for another console's process. The next
// start replays the transaction log.
func askToStop(server *os.Process) error { return server.Kill() }
