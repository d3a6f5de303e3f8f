package main

import (
	"bufio"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/internal/neo4jtest"
	"github.com/catalog/catalog/internal/peers"
)

const repositoryRoot = "../.."

// pagesThatRun are the pages whose sh blocks are run. The tutorial is last, as it stops the server.
var pagesThatRun = []string{
	"README.md",
	"docs/guide/energy-model.md",
	"docs/guide/old-model.md",
	"docs/guide/dose-response.md",
	"docs/guide/library.md",
	"docs/reference/method.md",
	"docs/guide/tutorial.md",
}

var (
	// shownCommands matches a block of commands, and the block of their output if one follows at once.
	shownCommands = regexp.MustCompile("(?s)```sh\n(.*?)```\n(?:\n```text\n(.*?)```\n)?")
	// installs matches a block that installs something, which the test does not run.
	installs = regexp.MustCompile(`^(go|pip|python3) `)
	// shownFailure matches a command whose comment says that it fails.
	shownFailure = regexp.MustCompile(`(?m)^(.*)# exits with (\d).*$`)
)

// TestTheDocsCommandsRun runs each page in an empty folder, with catalog's own server and an empty
// catalogue. CATALOG_TEST_BIN names a folder with another catalog to try, and CATALOG_UPDATE
// rewrites the output that the pages show.
func TestTheDocsCommandsRun(t *testing.T) {
	path := []string{os.Getenv("PATH"), filepath.Dir(peers.Python(t))}
	if folder := os.Getenv("CATALOG_TEST_BIN"); folder != "" {
		path = slices.Insert(path, 0, folder)
	}
	env := append(neo4jtest.HomeEnv(neo4jtest.Home(t)),
		"PATH="+strings.Join(path, string(os.PathListSeparator)),
		"HOME="+t.TempDir(),
		"PYTHONPATH="+peers.Kappy(t),
		"JAVA_HOME="+os.Getenv("JAVA_HOME"))
	for _, page := range pagesThatRun {
		t.Run(filepath.Base(page), func(t *testing.T) {
			runPage(t, filepath.Join(repositoryRoot, page), typist{t: t, folder: t.TempDir(), env: env})
		})
	}
}

// A typist types the commands of one page.
type typist struct {
	t      *testing.T
	folder string
	env    []string
}

func (r typist) shell(script string) *exec.Cmd {
	cmd := exec.CommandContext(r.t.Context(), "sh", "-ec", script)
	cmd.Dir = r.folder
	cmd.Env = r.env
	return cmd
}

// run returns all that a script prints. Each command must succeed, unless its comment gives another status.
func (r typist) run(script string) string {
	r.t.Helper()
	checked := shownFailure.ReplaceAllString(script, `status=0; ${1} || status=$$?; test $$status = ${2}`)
	output, err := r.shell(checked).CombinedOutput()
	if err != nil {
		r.t.Fatalf("%s%v\n%s", script, err, output)
	}
	return string(output)
}

func runPage(t *testing.T, page string, r typist) {
	text := readPage(t, page)
	if strings.Contains(text, "\ncatalog ingest") {
		r.run(`catalog db start
			catalog query models --csv | sed 1d | cut -d, -f1 | while read -r name; do catalog rm --yes "$name"; done`)
	}
	ran := 0
	updated := shownCommands.ReplaceAllStringFunc(text, func(block string) string {
		parts := shownCommands.FindStringSubmatch(block)
		script, want := parts[1], parts[2]
		if installs.MatchString(script) {
			return block
		}
		ran++
		if script == "catalog serve\n" {
			serveOnce(t, r.shell("exec catalog serve --listen 127.0.0.1:0"))
			return block
		}
		output := r.run(script)
		if !strings.Contains(block, "```text") || sameOutput(output, want) {
			return block
		}
		t.Errorf("%sprinted\n%s\nbut the page shows\n%s", script, output, want)
		return "```sh\n" + script + "```\n\n```text\n" + output + "```\n"
	})
	if ran == 0 {
		t.Error("the page has no commands")
	}
	if os.Getenv("CATALOG_UPDATE") != "" {
		if err := os.WriteFile(page, []byte(updated), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

// sameOutput compares exactly, except for the results of ODEs, whose last digits depend on the machine.
func sameOutput(got, want string) bool {
	if !strings.Contains(want, "method ode)") {
		return got == want
	}
	return slices.EqualFunc(strings.Fields(got), strings.Fields(want), func(a, b string) bool {
		x, errA := strconv.ParseFloat(a, 64)
		y, errB := strconv.ParseFloat(b, 64)
		return a == b || errA == nil && errB == nil && math.Abs(x-y) <= 1e-5*math.Abs(y)
	})
}

func readPage(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

// serveOnce waits for the explorer's address, and then presses Ctrl-C.
func serveOnce(t *testing.T, cmd *exec.Cmd) {
	t.Helper()
	output, err := cmd.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	if line, _ := bufio.NewReader(output).ReadString('\n'); !strings.Contains(line, "http://127.0.0.1:") ||
		!strings.Contains(line, "/?token=") {
		t.Errorf("serve printed %q", line)
	}
	if err := cmd.Process.Signal(os.Interrupt); err != nil {
		t.Error(err)
	}
	if err := cmd.Wait(); err != nil {
		t.Error(err)
	}
}

func TestEachCommandIsDocumented(t *testing.T) {
	page, err := os.ReadFile("../../docs/reference/commands.md")
	if err != nil {
		t.Fatal(err)
	}
	var check func(prefix string, commands []*urfave.Command)
	check = func(prefix string, commands []*urfave.Command) {
		for _, command := range commands {
			name := prefix + command.Name
			_, example, _ := strings.Cut(command.Description, "Example:")
			if !strings.Contains(example, "catalog "+name) {
				t.Errorf("the help of %s has no example", name)
			}
			if len(command.Subcommands) == 0 && !strings.Contains(string(page), "`"+name) {
				t.Errorf("the page lacks the command %s", name)
			}
			for _, flag := range command.Flags {
				if !strings.Contains(string(page), "--"+flag.Names()[0]) {
					t.Errorf("the page lacks --%s of %s", flag.Names()[0], name)
				}
			}
			check(name+" ", command.Subcommands)
		}
	}
	check("", newApp().Commands)
}
