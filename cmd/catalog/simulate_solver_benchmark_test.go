//go:build linux

package main

// These benchmarks compare the processor time of package simulate with that of bngsim's solve alone, on one
// network. catalog's includes compiling the network; bngsim's includes neither reading nor compiling it.

import (
	"bytes"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/catalog/catalog/internal/peers"
	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/refine/network/netfile"
	"github.com/catalog/catalog/refine/simulate"
	"github.com/catalog/catalog/schema/model"
)

const (
	// referenceTolerance is that of catalog's solution which both sides are measured against. An error in it
	// would show as one of the peer's that no tolerance cures.
	referenceTolerance = 1e-12
	defaultTolerance   = 1e-8 // of both programs
	timedPoints        = 100
	manyRuns           = 1000
)

// network returns that of the model under its setting, without the tolerances of its own simulations.
func (m timedModel) network(b *testing.B) *network.Network {
	b.Helper()
	set, err := m.setting.Apply(testkit.Read(b, testkit.Text(b, m.path(b))))
	if err != nil {
		b.Fatal(err)
	}
	set.Directives = slices.DeleteFunc(set.Directives, func(d *model.Directive) bool {
		return d.Action != nil && strings.HasPrefix(d.Action.Name, "simulate")
	})
	n, err := network.Generate(b.Context(), set, network.Options{})
	if err != nil {
		b.Fatal(err)
	}
	return n
}

// sweep gives take the course of each setting.
func sweep(b *testing.B, n *network.Network, options simulate.Options, settings []simulate.Setting, take func(*simulate.Course)) {
	b.Helper()
	simulator, err := simulate.New(n, options)
	if err != nil {
		b.Fatal(err)
	}
	err = simulate.Sweep(b.Context(), simulator, settings, nil, func(run simulate.Run) error {
		take(run.Course)
		return nil
	})
	if err != nil {
		b.Fatal(err)
	}
}

func courseOf(b *testing.B, n *network.Network, options simulate.Options) (plot peers.Plot) {
	b.Helper()
	sweep(b, n, options, []simulate.Setting{nil}, func(c *simulate.Course) { plot = peers.PlotOf(c.Names, c.Times, c.Values) })
	return plot
}

// endsOf returns a row for each setting, with the end of its run.
func endsOf(b *testing.B, n *network.Network, options simulate.Options, settings []simulate.Setting) (ends peers.Plot) {
	b.Helper()
	sweep(b, n, options, settings, func(c *simulate.Course) {
		row := []float64{c.End()}
		for i := range c.Names {
			row = append(row, c.Last(i))
		}
		if ends.Names == nil {
			ends.Names = slices.Concat([]string{"time"}, c.Names)
		}
		ends.Rows = append(ends.Rows, row)
	})
	return ends
}

// medianSeconds returns the processor time of some work, over a few rounds.
func medianSeconds(b *testing.B, work func()) float64 {
	b.Helper()
	seconds := make([]float64, 3)
	for round := range seconds {
		seconds[round] = peers.ProcessorSeconds(b, work)
	}
	return testkit.Median(seconds)
}

func reportErrors(b *testing.B, ours peers.Difference, peer string, theirs peers.Difference) {
	b.Helper()
	b.ReportMetric(ours.Share*1e6, "catalog-error-ppm")
	b.ReportMetric(theirs.Share*1e6, peer+"-error-ppm")
}

// rival is bngsim with one network.
type rival struct {
	*peers.Session
	net []byte
	job peers.Job
}

// newRival prepares a job with bngsim's default tolerances, which reports what a plot of catalog's does.
func newRival(b *testing.B, n *network.Network, ours peers.Plot, job peers.Job) *rival {
	b.Helper()
	var net bytes.Buffer
	if err := netfile.WriteNet(&net, n); err != nil {
		b.Fatal(err)
	}
	ids := netfile.NewNames(n)
	for _, name := range ours.Names[1:] {
		job.Names = append(job.Names, ids.Of(name))
	}
	job.Rtol, job.Atol, job.ScalesAtol = defaultTolerance, defaultTolerance, true
	job.Steps, job.Limit = 100_000, 1200
	return &rival{Session: peers.StartBngsim(b), net: net.Bytes(), job: job}
}

func (r *rival) solve(b *testing.B) peers.Solution {
	b.Helper()
	solution, err := r.Solve(b, r.net, r.job)
	if err != nil {
		b.Fatal(err)
	}
	return solution
}

// fastest gives the job the faster linear solver, and then compiles it if that is faster still.
func (r *rival) fastest(b *testing.B) peers.Solution {
	b.Helper()
	r.job.LinearSolver = "dense"
	if r.job.Kind == peers.Replicates {
		r.job.LinearSolver = ""
	}
	best := r.solve(b)
	try := func(job peers.Job, limit float64) {
		trial := job
		trial.Limit = limit
		switch solution, err := r.Solve(b, r.net, trial); {
		case err != nil:
			b.Logf("%.100v", err)
		case solution.Seconds < best.Seconds:
			r.job, best = job, solution
		}
	}
	if sparse := r.job; sparse.Kind != peers.Replicates {
		sparse.LinearSolver = "sparse"
		try(sparse, 5+3*best.Seconds)
	}
	compiled := r.job
	compiled.Compiled = true
	try(compiled, compiled.Limit)
	b.Logf("bngsim is fastest with the linear solver %q, and compiled: %v", r.job.LinearSolver, r.job.Compiled)
	return best
}

// asAccurate moves the job's tolerances, by four decades at most, until its error is within a factor of 3 of ours.
func (r *rival) asAccurate(b *testing.B, solution peers.Solution, want peers.Reference, ours peers.Difference) peers.Solution {
	b.Helper()
	for range 2 {
		factor := ours.Share / want.Compare(solution.Rows...).Share
		if !(factor < 1.0/3 || factor > 3) {
			break
		}
		r.job.Rtol = max(1e-12, r.job.Rtol*min(max(factor, 0.01), 100))
		r.job.Atol = r.job.Rtol
		solution = r.solve(b)
	}
	b.ReportMetric(-math.Log10(r.job.Rtol), "bngsim-digits")
	return solution
}

func BenchmarkLargeBesideBngsim(b *testing.B) {
	toATimeAndToRest(b, func(b *testing.B, isSteady bool) {
		ratios := map[string]float64{}
		for _, m := range largeModels {
			b.Run(m.name, func(b *testing.B) {
				n := m.network(b)
				for b.Loop() {
					ratios[m.name] = timeLarge(b, n, m.until, isSteady)
				}
			})
		}
		b.Run("mean", func(b *testing.B) {
			b.ReportMetric(stat.GeometricMean(slices.Collect(maps.Values(ratios)), nil), "times-faster")
			b.ReportMetric(float64(len(ratios)), "models")
		})
	})
}

// timeLarge reports how many times faster catalog is for one run, and returns that.
func timeLarge(b *testing.B, n *network.Network, until float64, isSteady bool) float64 {
	b.Helper()
	options := simulate.Options{Time: until, Points: timedPoints, Steady: isSteady}
	var got peers.Plot
	seconds := medianSeconds(b, func() { got = courseOf(b, n, options) })
	// An observable that stays below a millionth of the greatest is measured against that, as bngsim does not follow it.
	options.Rtol, options.Atol = referenceTolerance, 1e-20
	want := peers.Reference{Plot: courseOf(b, n, options), Floor: 1e-6 * slices.Max(got.Last()[1:])}
	var solution peers.Solution
	var ours, theirs peers.Difference
	if isSteady {
		solution = restInBngsim(b, n, got)
		ours, theirs = want.Compare(got.Last()), want.Compare(solution.Last())
	} else {
		bngsim := newRival(b, n, got, peers.Job{Kind: peers.Course, Times: peers.EvenTimes(until, timedPoints)})
		ours = want.Compare(got.Rows...)
		solution = bngsim.asAccurate(b, bngsim.fastest(b), want, ours)
		theirs = want.Compare(solution.Rows...)
	}
	b.ReportMetric(seconds, "catalog-s")
	b.ReportMetric(solution.Seconds, "bngsim-s")
	b.ReportMetric(solution.Seconds/seconds, "times-faster")
	reportErrors(b, ours, "bngsim", theirs)
	return solution.Seconds / seconds
}

// restInBngsim returns the result of bngsim's own search for a steady state. Where that fails, it returns
// the course to the time at which catalog found one.
func restInBngsim(b *testing.B, n *network.Network, ours peers.Plot) peers.Solution {
	b.Helper()
	end := ours.Last()[0]
	bngsim := newRival(b, n, ours, peers.Job{Kind: peers.Course, Times: []float64{0, end}})
	course := bngsim.fastest(b)
	b.ReportMetric(course.Seconds, "bngsim-course-s")
	search := bngsim.job
	search.Kind, search.Times, search.Limit = peers.Steady, []float64{0, max(end, 1e6)}, 60+20*course.Seconds
	found, err := bngsim.Solve(b, bngsim.net, search)
	if err != nil {
		b.Logf("%.100v", err)
		return course
	}
	return found
}

const tutorials = "library/Tutorials/NativeTutorials/"

// smallModel has a parameter that its runs vary, from half of its value to one and a half.
type smallModel struct {
	timedModel
	varied string
}

func BenchmarkManyODERunsBesideBngsim(b *testing.B) {
	for _, m := range []smallModel{
		{timedModel{name: "degrader", text: testkit.Text(b, "examples/degrader.bngl"), until: 100}, "dose"},
		{timedModel{name: "catalysis", file: "energy-bngl/catalysis.bngl", until: 3600}, "conc_kinase_0"},
		{timedModel{name: "SIR", file: tutorials + "SIR/SIR.bngl", until: 300}, "g"},
		{timedModel{name: "ABp", file: tutorials + "ABp/ABp.bngl", until: 20_000}, "k2"},
		{timedModel{name: "Repressilator", file: tutorials + "Repressilator/Repressilator.bngl", until: 4e4}, "c1"},
	} {
		b.Run(m.name, func(b *testing.B) {
			n := m.network(b)
			value, err := n.Model.Env().Eval(model.Var(m.varied))
			if err != nil {
				b.Fatal(err)
			}
			var settings []simulate.Setting
			for run := range manyRuns {
				settings = append(settings, simulate.Setting{{Name: m.varied, Value: value * (0.5 + float64(run)/manyRuns)}})
			}
			for b.Loop() {
				timeBatch(b, n, m.until, settings)
			}
		})
	}
}

// timeBatch matches the accuracy on the model's own course. It reports the errors over that, and the end of each run.
func timeBatch(b *testing.B, n *network.Network, until float64, settings []simulate.Setting) {
	b.Helper()
	options := simulate.Options{Time: until, Points: timedPoints}
	tight := simulate.Options{Time: until, Points: timedPoints, Rtol: referenceTolerance}
	got, want := courseOf(b, n, options), peers.Reference{Plot: courseOf(b, n, tight)}
	bngsim := newRival(b, n, got, peers.Job{Kind: peers.Course, Times: peers.EvenTimes(until, timedPoints)})
	course := bngsim.asAccurate(b, bngsim.solve(b), want, want.Compare(got.Rows...))

	var ends peers.Plot
	seconds := medianSeconds(b, func() { ends = endsOf(b, n, options, settings) })
	bngsim.job.Kind = peers.Batch
	for _, setting := range settings {
		bngsim.job.Settings = append(bngsim.job.Settings, map[string]float64{setting[0].Name: setting[0].Value})
	}
	batch := bngsim.fastest(b)
	reportEachRun(b, seconds, batch)
	want.Rows = append(want.Rows, endsOf(b, n, tight, settings).Rows...)
	reportErrors(b, want.Compare(slices.Concat(got.Rows, ends.Rows)...), "bngsim", want.Compare(slices.Concat(course.Rows, batch.Rows)...))
}

// BenchmarkManySSARunsBesideBngsim compiles the network anew for each of catalog's seeds.
func BenchmarkManySSARunsBesideBngsim(b *testing.B) {
	for _, m := range []timedModel{
		{name: "birth-death", file: tutorials + "birthdeath/birth-death.bngl", until: 50},
		{name: "ABp", file: tutorials + "ABp/ABp.bngl", until: 20_000},
		{name: "toggle", file: tutorials + "toggle/toggle.bngl", until: 100},
		{name: "kinases-5", text: testkit.Kinases(5), until: 100},
	} {
		b.Run(m.name, func(b *testing.B) {
			n := m.network(b)
			for b.Loop() {
				var got peers.Plot
				seconds := medianSeconds(b, func() {
					got.Rows = nil
					for seed := range manyRuns {
						options := simulate.Options{Method: simulate.SSA, Time: m.until, Points: timedPoints, Seed: seed + 1}
						end := endsOf(b, n, options, []simulate.Setting{nil})
						got.Names, got.Rows = end.Names, append(got.Rows, end.Last())
					}
				})
				job := peers.Job{Kind: peers.Replicates, Times: peers.EvenTimes(m.until, timedPoints), Replicates: manyRuns}
				solution := newRival(b, n, got, job).fastest(b)
				reportEachRun(b, seconds, solution)
				b.ReportMetric(standardErrorsApart(b, got, solution.Plot), "standard-errors-apart")
			}
		})
	}
}

func reportEachRun(b *testing.B, seconds float64, theirs peers.Solution) {
	b.Helper()
	b.ReportMetric(seconds/manyRuns*1000, "catalog-ms")
	b.ReportMetric(theirs.Seconds/manyRuns*1000, "bngsim-ms")
	b.ReportMetric(theirs.Seconds/seconds, "times-faster")
}

// standardErrorsApart returns the greatest difference between the means of a column in two samples.
func standardErrorsApart(b *testing.B, ours, theirs peers.Plot) float64 {
	b.Helper()
	most := 0.0
	for column := 1; column < len(ours.Names); column++ {
		ourMean, ourVariance := stat.MeanVariance(ours.Column(b, ours.Names[column]), nil)
		theirMean, theirVariance := stat.MeanVariance(theirs.Column(b, theirs.Names[column]), nil)
		if ourMean != theirMean {
			most = max(most, math.Abs(ourMean-theirMean)/math.Sqrt((ourVariance+theirVariance)/manyRuns))
		}
	}
	return most
}
