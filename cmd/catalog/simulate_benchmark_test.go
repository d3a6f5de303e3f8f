//go:build linux

package main

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/peers"
	"github.com/catalog/catalog/internal/testkit"
)

// BenchmarkDoseResponse runs MARM1 at nine doses, in catalog with each solver, and in BioNetGen
// with its faster linear solver.
func BenchmarkDoseResponse(b *testing.B) {
	const scan = `parameter_scan({method=>"ode",sparse=>1,parameter=>"RAFi_0",par_min=>1e-4,par_max=>10,` +
		`n_scan_pts=>9,log_scale=>1,t_end=>8,n_steps=>1})`
	amounts := []string{"BRAF_0=1e4", "CRAF_0=1e4", "RAS_0=1e4", "GRB2_0=1e4", "MEK_0=1e5", "ERK_0=1e5", "SOS1_0=1e3"}
	program := buildCatalog(b)
	path := filepath.Join(peers.Corpus(b), "energy-bngl", "MARM1.bngl")
	for _, test := range []struct {
		name     string
		settings []string
	}{
		{name: "RAFi", settings: amounts},
		{name: "with-EGF-and-MEKi", settings: slices.Concat(amounts, []string{"EGF_0=100", "MEKi_0=0.1"})},
	} {
		b.Run(test.name, func(b *testing.B) {
			args := []string{program, "simulate", path, "--scan", "RAFi_0=1e-4:10:9", "--time", "8"}
			text := testkit.Text(b, path) + "\n"
			for _, setting := range test.settings {
				args = append(args, "--set", setting)
				name, value, _ := strings.Cut(setting, "=")
				text += fmt.Sprintf("setParameter(%q,%s)\n", name, value)
			}
			text += "generate_network({overwrite=>1})\n" + scan + "\n"
			solvers := []string{"PYTHONPATH=" + peers.Bngsim(b), "BNGPATH=" + peers.BioNetGen(b)}
			bngsim := &process{args: slices.Concat(args, []string{"--solver", "bngsim"}), env: solvers}
			runNetwork := &process{args: slices.Concat(args, []string{"--solver", "bionetgen"}), env: solvers}
			script := filepath.Join(peers.BioNetGen(b), "BNG2.pl")
			theirs := &process{args: []string{"perl", script, saveModel(b, "MARM1.bngl", text)}}
			for b.Loop() {
				runInTurn(b, 3, bngsim, runNetwork)
				runInTurn(b, 1, theirs)
			}
			b.ReportMetric(bngsim.seconds, "bngsim-s")
			b.ReportMetric(runNetwork.seconds, "run_network-s")
			b.ReportMetric(theirs.seconds, "BioNetGen-s")
			b.ReportMetric(theirs.seconds/bngsim.seconds, "times-faster-bngsim")
			b.ReportMetric(theirs.seconds/runNetwork.seconds, "times-faster-run_network")
		})
	}
}
