package local_test

import (
	"os/exec"
	"syscall"

	"golang.org/x/sys/windows"
)

// asJob gives cmd a process group, and returns the console's Ctrl-Break for that group.
func asJob(cmd *exec.Cmd) (interrupt func() error) {
	cmd.SysProcAttr = &syscall.SysProcAttr{CreationFlags: windows.CREATE_NEW_PROCESS_GROUP}
	return func() error {
		return windows.GenerateConsoleCtrlEvent(windows.CTRL_BREAK_EVENT, uint32(cmd.Process.Pid))
	}
}
