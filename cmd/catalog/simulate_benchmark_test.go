//go:build linux

package main

// These benchmarks time whole processes. Those of the solvers alone are in simulate_solver_benchmark_test.go.

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/peers"
	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine/simulate"
)

// timedModel is a model with the run that is timed.
type timedModel struct {
	name    string
	file    string // in the corpus
	text    string // in place of a file, or a block to add to it
	setting simulate.Setting
	until   float64
}

// marm1Amounts stand for the zeros of the published file.
var marm1Amounts = simulate.Setting{
	{Name: "BRAF_0", Value: 1e4}, {Name: "CRAF_0", Value: 1e4}, {Name: "RAS_0", Value: 1e4}, {Name: "GRB2_0", Value: 1e4},
	{Name: "MEK_0", Value: 1e5}, {Name: "ERK_0", Value: 1e5}, {Name: "SOS1_0", Value: 1e3},
}

// marm1Stimulated lets every species appear, given some RAFi.
var marm1Stimulated = slices.Concat(marm1Amounts, simulate.Setting{{Name: "EGF_0", Value: 100}, {Name: "MEKi_0", Value: 0.1}})

// fceriObservables are for published files that have none.
var fceriObservables = testkit.Block("observables",
	"Molecules Beta Rec(b~pY!?)", "Molecules Gamma Rec(g~pY!?)", "Molecules ActiveSyk Syk(a~pY)")

// largeModels have 1,000 species or more, and bngsim can finish them.
var largeModels = []timedModel{
	{name: "MARM1", file: "energy-bngl/MARM1.bngl", until: 8,
		setting: slices.Concat(marm1Stimulated, simulate.Setting{{Name: "RAFi_0", Value: 1}})},
	{name: "MARM2", file: "energy-bngl/MARM2.bngl", until: 2},
	{name: "fceri_fyn", file: "plain-bngl/fceri_fyn.bngl", text: fceriObservables, until: 240},
	{name: "e5", file: "network-free/e5.bngl", until: 200},
	{name: "scaffold-10", text: testkit.Scaffold(10) + "%obs: 'first' |S(s0[_])|\n%obs: 'both' |S(s1[_], s9[_])|\n", until: 10},
	{name: "multisite-10", text: testkit.Multisite(10), until: 100},
	{name: "multisite-11", text: testkit.Multisite(11), until: 100},
	{name: "kinases-400", text: testkit.Kinases(400), until: 100},
}

// path returns that of the model's file.
func (m timedModel) path(b *testing.B) string {
	b.Helper()
	if m.file == "" {
		return saveModel(b, m.name, m.text)
	}
	const rules = "begin reaction rules"
	published := testkit.Text(b, filepath.Join(peers.Corpus(b), m.file))
	return saveModel(b, filepath.Base(m.file), strings.Replace(published, rules, m.text+rules, 1))
}

// command returns the arguments of a simulation, without the program or when to stop.
func (m timedModel) command(b *testing.B) []string {
	b.Helper()
	args := []string{"simulate", m.path(b), "--method", "ode"}
	for _, a := range m.setting {
		args = append(args, "--set", a.Name+"="+simulate.FormatNumber(a.Value))
	}
	return args
}

// toATimeAndToRest runs a benchmark for both ends of a simulation.
func toATimeAndToRest(b *testing.B, run func(b *testing.B, isSteady bool)) {
	b.Helper()
	b.Run("time", func(b *testing.B) { run(b, false) })
	b.Run("steady", func(b *testing.B) { run(b, true) })
}

func (m timedModel) end(isSteady bool) []string {
	if isSteady {
		return []string{"--steady"}
	}
	return []string{"--time", simulate.FormatNumber(m.until)}
}

// earlierCatalog returns the path of the last program that ran its ODEs in bngsim: CATALOG_EARLIER, or else one
// built from the repository's history.
func earlierCatalog(b *testing.B) string {
	b.Helper()
	if program := os.Getenv("CATALOG_EARLIER"); program != "" {
		return program
	}
	const commit = "c64b849"
	folder := b.TempDir()
	for _, args := range [][]string{
		{"git", "-C", "../..", "archive", "-o", filepath.Join(folder, "source.tar"), commit},
		{"tar", "-C", folder, "-xf", filepath.Join(folder, "source.tar")},
		{"go", "-C", folder, "build", "-o", "catalog.exe", "./cmd/catalog"},
	} {
		if output, err := exec.CommandContext(b.Context(), args[0], args[1:]...).CombinedOutput(); err != nil {
			b.Fatalf("%v: %v\n%s", args, err, output)
		}
	}
	return filepath.Join(folder, "catalog.exe")
}

// besideEarlier returns what runs a command in this program and in the earlier one, in turn.
func besideEarlier(b *testing.B) func(b *testing.B, rounds int, args []string) (now, before *process) {
	b.Helper()
	program, earlier := buildCatalog(b), earlierCatalog(b)
	env := []string{"PYTHONPATH=" + peers.Bngsim(b)}
	return func(b *testing.B, rounds int, args []string) (now, before *process) {
		b.Helper()
		now = &process{args: slices.Concat([]string{program}, args)}
		before = &process{args: slices.Concat([]string{earlier}, args, []string{"--solver", "bngsim"}), env: env}
		for b.Loop() {
			runInTurn(b, rounds, now, before)
		}
		return now, before
	}
}

func BenchmarkReadmeBesideEarlier(b *testing.B) {
	compare := besideEarlier(b)
	for _, command := range []string{
		"degrader --scan dose=1e-3:100:9 --steady",
		"paradox --scan drug=1e-4:100:25 --set f=0.01,0.05,1 --steady --observe Active",
	} {
		words := strings.Fields(command)
		b.Run(words[0], func(b *testing.B) {
			path := saveModel(b, words[0]+".bngl", testkit.Text(b, filepath.Join("examples", words[0]+".bngl")))
			now, before := compare(b, 7, slices.Concat([]string{"simulate", path}, words[1:]))
			b.ReportMetric(now.seconds*1000, "now-ms")
			b.ReportMetric(before.seconds*1000, "earlier-ms")
			b.ReportMetric(before.seconds/now.seconds, "times-faster")
		})
	}
}

// BenchmarkLargeBesideEarlier compares processor time.
func BenchmarkLargeBesideEarlier(b *testing.B) {
	compare := besideEarlier(b)
	toATimeAndToRest(b, func(b *testing.B, isSteady bool) {
		for _, m := range largeModels {
			b.Run(m.name, func(b *testing.B) {
				now, before := compare(b, 1, slices.Concat(m.command(b), m.end(isSteady)))
				b.ReportMetric(now.processorSeconds, "now-s")
				b.ReportMetric(before.processorSeconds, "earlier-s")
				b.ReportMetric(before.processorSeconds/now.processorSeconds, "times-faster")
			})
		}
	})
}

// BenchmarkLargest runs networks that bngsim does not finish.
func BenchmarkLargest(b *testing.B) {
	program := buildCatalog(b)
	toATimeAndToRest(b, func(b *testing.B, isSteady bool) {
		for _, m := range []timedModel{
			{name: "multisite-14", text: testkit.Multisite(14), until: 100},
			{name: "fceri_fyn_trimer", file: "plain-bngl/fceri_fyn_trimer.bngl", text: fceriObservables, until: 240},
		} {
			b.Run(m.name, func(b *testing.B) {
				ours := &process{args: slices.Concat([]string{program}, m.command(b), m.end(isSteady))}
				for b.Loop() {
					runInTurn(b, 1, ours)
				}
				b.ReportMetric(ours.processorSeconds, "s")
				b.ReportMetric(ours.megabytes, "MB")
			})
		}
	})
}

// BenchmarkDoseResponse runs MARM1 at nine doses, in catalog and in BioNetGen with its faster linear solver.
func BenchmarkDoseResponse(b *testing.B) {
	const scan = `parameter_scan({method=>"ode",sparse=>1,parameter=>"RAFi_0",par_min=>1e-4,par_max=>10,` +
		`n_scan_pts=>9,log_scale=>1,t_end=>8,n_steps=>1})`
	program := buildCatalog(b)
	for _, m := range []timedModel{{name: "RAFi", setting: marm1Amounts}, {name: "with-EGF-and-MEKi", setting: marm1Stimulated}} {
		b.Run(m.name, func(b *testing.B) {
			m.file, m.until = "energy-bngl/MARM1.bngl", 8
			text := testkit.Text(b, m.path(b)) + "\n"
			for _, a := range m.setting {
				text += fmt.Sprintf("setParameter(%q,%g)\n", a.Name, a.Value)
			}
			text += "generate_network({overwrite=>1})\n" + scan + "\n"
			folder := b.TempDir()
			ours := &process{args: slices.Concat([]string{program}, m.command(b), m.end(false), []string{"--scan", "RAFi_0=1e-4:10:9"})}
			script := filepath.Join(peers.BioNetGen(b), "BNG2.pl")
			theirs := &process{args: []string{"perl", script, "--outdir", folder, saveModel(b, "MARM1.bngl", text)}}
			for b.Loop() {
				runInTurn(b, 5, ours)
				runInTurn(b, 1, theirs)
			}
			b.ReportMetric(ours.seconds, "catalog-s")
			b.ReportMetric(theirs.seconds, "BioNetGen-s")
			b.ReportMetric(theirs.seconds/ours.seconds, "times-faster")
			reportDoseErrors(b, m, filepath.Join(folder, "MARM1_RAFi_0.scan"))
		})
	}
}

// reportDoseErrors measures catalog's ends, and those of a scan in BioNetGen, against a tight solution.
func reportDoseErrors(b *testing.B, m timedModel, scanFile string) {
	b.Helper()
	theirs, err := peers.ReadGDAT(scanFile)
	if err != nil {
		b.Fatal(err)
	}
	var doses []simulate.Setting
	for _, row := range theirs.Rows {
		doses = append(doses, simulate.Setting{{Name: "RAFi_0", Value: row[0]}})
	}
	n, options := m.network(b), simulate.Options{Time: m.until, Observe: theirs.Names[1:]}
	ours := endsOf(b, n, options, doses)
	options.Rtol = referenceTolerance
	want := peers.Reference{Plot: endsOf(b, n, options, doses)}
	reportErrors(b, want.Compare(ours.Rows...), "BioNetGen", want.Compare(theirs.Rows...))
}
