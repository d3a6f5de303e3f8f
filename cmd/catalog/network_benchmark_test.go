//go:build linux

package main

import (
	"encoding/json"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/catalog/catalog/internal/peers"
	"github.com/catalog/catalog/internal/testkit"
)

// networkAction matches an action of the models that are timed here, with its continued lines.
var networkAction = regexp.MustCompile(`(?m)^\s*(generate_network|simulate)\w*\((.*\\\s*\n)*.*`)

func BenchmarkNetworkBesideBioNetGen(b *testing.B) {
	program := buildCatalog(b)
	for _, name := range []string{"energy-bngl/MARM1", "energy-bngl/MARM2", "plain-bngl/fceri_fyn"} {
		b.Run(filepath.Base(name), func(b *testing.B) {
			text := networkAction.ReplaceAllString(testkit.Text(b, filepath.Join(peers.Corpus(b), name+".bngl")), "")
			path := saveModel(b, "model.bngl", text+"\ngenerate_network({overwrite=>1})\n")
			ours := &process{args: []string{program, "network", path, "-o", "model.net"}}
			theirs := &process{args: []string{"perl", filepath.Join(peers.BioNetGen(b), "BNG2.pl"), path}}
			for b.Loop() {
				runInTurn(b, 31, ours)
				runInTurn(b, 1, theirs)
			}
			b.ReportMetric(ours.seconds*1000, "network-ms")
			b.ReportMetric(theirs.seconds, "BioNetGen-s")
			b.ReportMetric(theirs.seconds/ours.seconds, "times-faster")
		})
	}
}

func BenchmarkNetworkTrimer(b *testing.B) {
	program := buildCatalog(b)
	prepare := func(name string) (p *process, reactions float64) {
		path := filepath.Join(peers.Corpus(b), "plain-bngl", name+".bngl")
		report, err := exec.CommandContext(b.Context(), program, "network", path, "--json").Output()
		if err != nil {
			b.Fatal(err)
		}
		var summary networkSummary
		if err := json.Unmarshal(report, &summary); err != nil {
			b.Fatal(err)
		}
		return &process{args: []string{program, "network", path, "-o", "model.net"}}, float64(summary.Reactions)
	}
	small, few := prepare("fceri_fyn")
	large, many := prepare("fceri_fyn_trimer")
	for b.Loop() {
		runInTurn(b, 5, small, large)
	}
	b.ReportMetric(large.seconds, "trimer-s")
	b.ReportMetric(large.megabytes, "trimer-MB")
	b.ReportMetric(large.seconds/many/(small.seconds/few), "time-per-reaction-ratio")
}
