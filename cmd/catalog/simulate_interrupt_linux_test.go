package main

import (
	"bufio"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"

	"golang.org/x/sys/unix"

	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/internal/testkit"
)

// brusselator comes to rest if b is 1, and goes round for ever if it is 3.
const brusselator = `%agent: X()
%agent: Y()
%var: 'b' 1
. -> X() @ 1
X(), X(), Y(), . -> X(), X(), ., X() @ 1
X(), . -> ., Y() @ 'b'
X() -> . @ 1
%obs: 'X' |X()|
`

// openTerminal returns the two ends of a pseudo-terminal: the window's and the program's.
func openTerminal(t *testing.T) (window, program *os.File) {
	t.Helper()
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	window, err := os.OpenFile("/dev/ptmx", os.O_RDWR|syscall.O_NOCTTY, 0)
	must(err)
	t.Cleanup(func() { window.Close() })
	must(unix.IoctlSetPointerInt(int(window.Fd()), unix.TIOCSPTLCK, 0))
	number, err := unix.IoctlGetInt(int(window.Fd()), unix.TIOCGPTN)
	must(err)
	program, err = os.OpenFile(fmt.Sprint("/dev/pts/", number), os.O_RDWR|syscall.O_NOCTTY, 0)
	must(err)
	return window, program
}

// The run that never ends comes between two that do, so the last has to wait for it.
func TestAnInterruptedSweepKeepsItsFinishedRuns(t *testing.T) {
	for name, interrupt := range map[string]func(window *os.File, p *os.Process) error{
		"Ctrl-C": func(window *os.File, _ *os.Process) error {
			_, err := window.WriteString("\x03")
			return err
		},
		"SIGTERM":           func(_ *os.File, p *os.Process) error { return p.Signal(syscall.SIGTERM) },
		"a closed terminal": func(window *os.File, _ *os.Process) error { return window.Close() },
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			folder := t.TempDir()
			for file, text := range map[string]string{"cycle.ka": brusselator, "cycle.csv": "earlier\n"} {
				if err := os.WriteFile(filepath.Join(folder, file), []byte(text), 0o666); err != nil {
					t.Fatal(err)
				}
			}
			// A child would inherit a SIGHUP that this process ignores, as under nohup.
			cmd := exec.CommandContext(t.Context(), "perl", "-e", `$SIG{HUP} = "DEFAULT"; exec @ARGV`,
				"catalog", "simulate", "cycle.ka", "--method", "ode", "--set", "b=1,3,0.5", "--time", "1e8", "--points", "2", "-o", ".")
			window, program := openTerminal(t)
			cmd.Dir = folder
			cmd.Env = append(os.Environ(), "GOMAXPROCS=2")
			cmd.Stdin, cmd.Stdout, cmd.Stderr = program, program, program
			cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
			if err := cmd.Start(); err != nil {
				t.Fatal(err)
			}
			program.Close()
			awaitProgress(t, window, "] 2/3 ")
			if err := interrupt(window, cmd.Process); err != nil {
				t.Fatal(err)
			}
			if err := cmd.Wait(); cmd.ProcessState.ExitCode() != 1 {
				t.Errorf("it ended with %v", err)
			}
			requirePartialResult(t, folder)
		})
	}
}

func awaitProgress(t *testing.T, window *os.File, text string) {
	t.Helper()
	for screen := bufio.NewReader(window); ; {
		line, err := screen.ReadString('\r')
		if strings.Contains(line, text) {
			return
		}
		if err != nil {
			t.Fatalf("the bar never showed %q: %v", text, err)
		}
	}
}

func requirePartialResult(t *testing.T, folder string) {
	t.Helper()
	entries, err := os.ReadDir(folder)
	if names := lists.Map(entries, os.DirEntry.Name); !slices.Equal(names, []string{"cycle.csv", "cycle.ka", "cycle.partial.csv"}) {
		t.Fatalf("the folder has %q: %v", names, err)
	}
	if got := testkit.Text(t, filepath.Join(folder, "cycle.csv")); got != "earlier\n" {
		t.Errorf("the earlier result became %q", got)
	}
	partial := testkit.Text(t, filepath.Join(folder, "cycle.partial.csv"))
	if strings.Count(partial, "\n") != 7 || strings.Count(partial, "\n1,") != 3 || strings.Count(partial, "\n0.5,") != 3 {
		t.Errorf("want the three rows of each finished run, got\n%s", partial)
	}
}
