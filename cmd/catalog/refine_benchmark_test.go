//go:build linux

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
	"time"

	"github.com/catalog/catalog/internal/peers"
	"github.com/catalog/catalog/internal/testkit"
)

// process is a command, with the median of what its runs took.
type process struct {
	args, env        []string
	seconds          float64
	processorSeconds float64
	megabytes        float64
}

// runInTurn runs the commands in turn, several times each, with their output discarded.
func runInTurn(b *testing.B, rounds int, processes ...*process) {
	b.Helper()
	seconds, megabytes := make([][]float64, len(processes)), make([][]float64, len(processes))
	processorSeconds := make([][]float64, len(processes))
	for range rounds {
		for i, p := range processes {
			cmd := exec.Command(p.args[0], p.args[1:]...)
			cmd.Dir = b.TempDir()
			cmd.Env = append(os.Environ(), p.env...)
			start := time.Now()
			if err := cmd.Run(); err != nil {
				b.Fatal(p.args, err)
			}
			seconds[i] = append(seconds[i], time.Since(start).Seconds())
			used := cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
			processorSeconds[i] = append(processorSeconds[i], used.Seconds())
			peakKiB := cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss
			megabytes[i] = append(megabytes[i], float64(peakKiB)*1024/1e6)
			if err := os.RemoveAll(cmd.Dir); err != nil {
				b.Fatal(err)
			}
		}
	}
	for i, p := range processes {
		p.seconds, p.megabytes = testkit.Median(seconds[i]), testkit.Median(megabytes[i])
		p.processorSeconds = testkit.Median(processorSeconds[i])
	}
}

func BenchmarkRefineMARM1(b *testing.B) {
	path := filepath.Join(peers.Corpus(b), "energy-bngl", "MARM1.bngl")
	text, err := os.ReadFile(path)
	if err != nil {
		b.Fatal(err)
	}
	ours := &process{args: []string{buildCatalog(b), "refine", path, "-o", "rules.bngl"}}
	withAction := saveModel(b, "MARM1.bngl", string(text)+"\ngenerate_network({overwrite=>1})\n")
	theirs := &process{args: []string{"perl", filepath.Join(peers.BioNetGen(b), "BNG2.pl"), withAction}}
	for b.Loop() {
		runInTurn(b, 51, ours)
		runInTurn(b, 1, theirs)
	}
	b.ReportMetric(ours.seconds*1000, "refine-ms")
	b.ReportMetric(theirs.seconds, "BioNetGen-s")
	b.ReportMetric(theirs.seconds/ours.seconds, "times-faster")
}

func BenchmarkRefineScaffold(b *testing.B) {
	program := buildCatalog(b)
	model := saveModel(b, "scaffold.ka", testkit.Scaffold(14))
	rules := filepath.Join(b.TempDir(), "rules.ka")
	runInTurn(b, 1, &process{args: []string{program, "refine", model, "-o", rules}})
	refine := []string{program, "refine", model, "-o", "rules.ka"}
	one := &process{args: refine, env: []string{"GOMAXPROCS=1"}}
	two := &process{args: refine, env: []string{"GOMAXPROCS=2"}}
	gzip := &process{args: []string{"gzip", "-1", "-c", rules}}
	for b.Loop() {
		runInTurn(b, 15, one, two, gzip)
	}
	b.ReportMetric(two.seconds, "refine-s")
	b.ReportMetric(two.seconds/gzip.seconds, "times-gzip")
	b.ReportMetric(two.megabytes, "MB")
	b.ReportMetric(one.seconds/two.seconds, "two-cores-over-one")
}

func BenchmarkRefineCascade(b *testing.B) {
	program := buildCatalog(b)
	refine := func(n int) *process {
		model := saveModel(b, "cascade.ka", testkit.Cascade(n))
		return &process{args: []string{program, "refine", model, "-o", "rules.ka"}}
	}
	small, large := refine(100), refine(1000)
	for b.Loop() {
		runInTurn(b, 11, small, large)
	}
	// Cascade 1,000 has a little over ten times the rules, so these err on the high side.
	b.ReportMetric(large.seconds, "large-s")
	b.ReportMetric(large.seconds/small.seconds/10, "time-per-rule-ratio")
	b.ReportMetric(large.megabytes/small.megabytes/10, "memory-per-rule-ratio")
}

func BenchmarkRefineTargets(b *testing.B) {
	program := buildCatalog(b)
	reportScaling(b, 100, 1000, func(n int) []string {
		return []string{program, "refine", saveModel(b, "targets.bngl", testkit.Targets(n)), "-o", "rules.bngl"}
	})
}

func BenchmarkRefineIdenticalSites(b *testing.B) {
	program := buildCatalog(b)
	reportScaling(b, 20, 40, func(n int) []string {
		return []string{program, "refine", saveModel(b, "mwc.bngl", testkit.MWC(n)), "-o", "rules.bngl"}
	})
}
