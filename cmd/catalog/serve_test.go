package main

import (
	"bufio"
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/catalog/catalog/internal/neo4jtest"
)

func TestServeDownloadsWhatExportWritesAndStopsOnInterrupt(t *testing.T) {
	db := neo4jtest.Empty(t)
	catalog := func(args ...string) *exec.Cmd {
		command := exec.CommandContext(t.Context(), "catalog", args...)
		command.Env = append(os.Environ(), db.Env()...)
		return command
	}
	ingest := catalog("ingest", "../../testdata/ring.ka", "../../testdata/dimer.bngl", "../../testdata/triangles.ka")
	if output, err := ingest.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	server := catalog("serve", "--listen", ":0")
	output, err := server.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := server.Start(); err != nil {
		t.Fatal(err)
	}
	address, err := bufio.NewReader(output).ReadString('\n')
	site, token, _ := strings.Cut(strings.TrimSpace(address), "?token=")
	if !strings.HasPrefix(site, "http://127.0.0.1:") || len(token) < 26 {
		t.Fatalf("serve printed %q (%v)", address, err)
	}
	stranger, err := http.Get(site + "model/ring/source")
	if err != nil {
		t.Fatal(err)
	}
	stranger.Body.Close()
	if stranger.StatusCode != http.StatusUnauthorized {
		t.Errorf("without the token, the status is %d", stranger.StatusCode)
	}

	for _, name := range []string{"ring", "dimer", "triangles"} {
		for _, to := range []string{"kappa", "bngl"} {
			response, err := http.Get(site + "model/" + name + "/export/" + to + "?token=" + token)
			if err != nil {
				t.Fatal(err)
			}
			got, _ := io.ReadAll(response.Body)
			response.Body.Close()
			want, refused := catalog("export", name, "--to", to).Output()
			if refused != nil && response.StatusCode == http.StatusUnprocessableEntity && name == "ring" && to == "bngl" {
				continue // BNGL has no interventions
			}
			named := strings.Contains(response.Header.Get("Content-Disposition"), name+"-v1-rules")
			if refused != nil || string(got) != string(want) || !named {
				t.Errorf("%s in %s: export wrote (%v)\n%s\nand the explorer, with %v\n%s",
					name, to, refused, want, response.Header, got)
			}
		}
	}

	if runtime.GOOS == "windows" { // which cannot send an interrupt
		return
	}
	if err := server.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	if err := server.Wait(); err != nil {
		t.Errorf("after Ctrl-C: %v", err)
	}
}

// The scripts get $BUSY, an address that is in use.
func TestServeRefusals(t *testing.T) {
	busy, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { busy.Close() })
	runScripts(t, "serve", func(env *testscript.Env) error {
		env.Setenv("BUSY", busy.Addr().String())
		return nil
	})
}
