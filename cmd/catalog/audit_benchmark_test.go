//go:build linux

package main

import (
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/catalog/catalog/internal/peers"
	"github.com/catalog/catalog/internal/testkit"
)

// cpuMilliseconds runs a command, which must exit with a status, and returns the CPU time that it took.
func cpuMilliseconds(b *testing.B, status int, program string, args ...string) float64 {
	b.Helper()
	command := exec.CommandContext(b.Context(), program, args...)
	err := command.Run()
	if command.ProcessState.ExitCode() != status {
		b.Fatalf("%v: %v, want status %d", args, err, status)
	}
	return (command.ProcessState.UserTime() + command.ProcessState.SystemTime()).Seconds() * 1000
}

func BenchmarkAuditBesideNetwork(b *testing.B) {
	program := buildCatalog(b)
	for name, status := range map[string]int{"Blinov_2006": 1, "fceri_fyn": 0} {
		b.Run(name, func(b *testing.B) {
			path := filepath.Join(peers.Corpus(b), "plain-bngl", name+".bngl")
			var audits, networks []float64
			for b.Loop() {
				audits = append(audits, cpuMilliseconds(b, status, program, "audit", path))
				networks = append(networks, cpuMilliseconds(b, 0, program, "network", path))
			}
			b.ReportMetric(testkit.Median(audits), "audit-cpu-ms")
			b.ReportMetric(testkit.Median(networks), "network-cpu-ms")
			b.ReportMetric(testkit.Median(audits)/testkit.Median(networks), "times-network")
		})
	}
}

func BenchmarkAuditKinases(b *testing.B) {
	program := buildCatalog(b)
	reportScaling(b, 100, 1000, func(n int) []string {
		return []string{program, "audit", saveModel(b, "kinases.bngl", testkit.Kinases(n))}
	})
}
