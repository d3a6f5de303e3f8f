//go:build unix

package acceptance

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/peers"
	"github.com/catalog/catalog/internal/testkit"
	generator "github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/refine/simulate"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
)

var (
	simulateAll  = flag.Bool("simulate.all", false, "compare the ODEs of every model of the corpus with bngsim's")
	mostSpecies  = flag.Int("simulate.species", 25_000, "pass over the networks that have more species")
	peersAnswers = flag.String("simulate.cache", "", "a folder in which to keep the peers' answers between runs")
)

// simulationSample has models that bngsim solves at once.
var simulationSample = []string{
	"energy-bngl/energy_example1.bngl", "energy-bngl/wofsy-goldstein.bngl", "kappa/abc.ka", "kappa/MDT.ka",
	"fit/igf1r_legacy.bngl", "library/Tutorials/NativeTutorials/ABp/ABp.bngl",
	"library/Examples/biology/eif2astressresponse/eif2a-stress-response.bngl",
	"library/Examples/biology/stressresponseadaptation/stress-response-adaptation.bngl",
}

func modelFiles(t testing.TB, folder string) []string {
	t.Helper()
	var paths []string
	err := fs.WalkDir(os.DirFS(folder), ".", func(path string, _ fs.DirEntry, err error) error {
		if _, isModel := notation.ByExtension(path); isModel {
			paths = append(paths, path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return paths
}

// publishedNetwork returns the network of a file, with the numbers that it lacks.
func publishedNetwork(t testing.TB, path string, species int) (*generator.Network, error) {
	t.Helper()
	source, err := model.ReadSource(filepath.Base(path), strings.NewReader(testkit.Text(t, path)))
	if err != nil {
		return nil, err
	}
	m, err := notation.Read(source)
	if err != nil {
		return nil, err
	}
	if len(m.Rules) == 0 {
		return nil, errors.New("the file has no rules")
	}
	testkit.MakeRunnable(t, m)
	return generator.Generate(t.Context(), m, generator.Options{MaxSpecies: species})
}

// The peers take too long beyond these sizes.
const (
	bngsimsSpecies       = 5000
	roadRunnersReactions = 1500
)

// forEachNetwork checks the models of the sample, or each of the corpus that has a network. The check gets
// the peers that can solve it, with bngsim first.
func forEachNetwork(t *testing.T, check func(t *testing.T, file string, n *peerNetwork, solvers []*peers.Session)) {
	corpus, paths := peers.Corpus(t), simulationSample
	if *simulateAll {
		paths = modelFiles(t, corpus)
	}
	bngsim, roadRunner, runNetwork := peers.StartBngsim(t), peers.StartRoadRunner(t), peers.StartRunNetwork(t)
	bngsim.Cache, roadRunner.Cache, runNetwork.Cache = *peersAnswers, *peersAnswers, *peersAnswers
	for _, path := range paths {
		t.Run(path, func(t *testing.T) {
			n, err := publishedNetwork(t, filepath.Join(corpus, path), *mostSpecies)
			if err != nil && *simulateAll {
				t.Skipf("no network: %.200v", err)
			}
			if err != nil {
				t.Fatal(err)
			}
			solvers := []*peers.Session{bngsim, roadRunner}
			switch {
			case len(n.Species) > bngsimsSpecies:
				solvers = []*peers.Session{runNetwork}
			case len(n.Reactions) > roadRunnersReactions:
				solvers = []*peers.Session{bngsim, runNetwork}
			}
			check(t, filepath.Base(path), newPeerNetwork(n), solvers)
		})
	}
}

// In these models no solver can judge another, beyond some time or in some function.
var (
	earlierEnds = map[string]float64{
		"ph_lorenz_attractor.bngl": 5,    // it is chaotic
		"mt_music_sequencer.bngl":  31.7, // its own end would put samples on its switches
		"ml_q_learning.bngl":       50,   // it starts on a symmetry that the least error breaks
		// An amount tends to the threshold of a switch for ever, and rounding then decides.
		"cd40-signaling.bngl":                  5,
		"l-type-calcium-channel-dynamics.bngl": 10,
	}
	unfollowed = []string{
		"gas6-axl-signaling.bngl", // both peers stall when a pool runs dry, long before the steady state
		"gm_game_of_life.bngl",    // they stay on a point of rest that is unstable
	}
	// The names of these functions start so.
	unjudged = map[string]string{
		"ft_conditional_rate.bngl":             "prod_rate",      // the amount slides along its threshold
		"glioblastoma-egfrviii-signaling.bngl": "v_cancer_drive", // a power of an amount that bngsim takes below zero
		"mt_music_sequencer.bngl":              "rateV",          // they divide by an amount that nears zero, and so magnify its error
		// These are exactly zero, as differences of amounts that are each right to the tolerance.
		"cs_hash_function.bngl": "rate",
		"ml_q_learning.bngl":    "net_action",
	}
)

// TestODEsFollowBngsimForTheCorpus lets a third solver decide where bngsim fails or differs.
func TestODEsFollowBngsimForTheCorpus(t *testing.T) {
	const points = 50
	forEachNetwork(t, func(t *testing.T, file string, n *peerNetwork, solvers []*peers.Session) {
		until := cmp.Or(earlierEnds[file], testkit.EndTime(n.Model))
		n.leaveOut(unjudged[file])
		got, failure := n.run(t, simulate.Options{Time: until, Points: points})
		var objections []string
		for i, solver := range slices.Repeat(solvers, 2) {
			job := peers.Job{Kind: peers.Course, Times: peers.EvenTimes(until, points), Steps: 200_000}
			if i >= len(solvers) {
				job.Rtol = 1e-13 // since the peers' own errors add up in a long oscillation
			}
			want, err := n.reference(t, solver, job)
			if err != nil {
				continue
			}
			if failure != nil {
				t.Fatalf("%s solves it, but: %v", solver.Program, failure)
			}
			d := want.Compare(got.Rows...)
			t.Log(d)
			if d.Share <= agreement {
				return
			}
			objections = append(objections, solver.Program)
		}
		if objections == nil {
			t.Fatalf("no peer solves it, and catalog's error is %v", failure)
		}
		t.Errorf("the course is not that of %s", strings.Join(slices.Compact(slices.Sorted(slices.Values(objections))), " or "))
	})
}

// longCourse returns a peer's course, at each power of ten up to some time or later, for as far as it can be trusted.
// Rounding makes totals drift over very long times, but differently in each solver. So unless bngsim is
// at rest in the end, libRoadRunner checks it. For a network that is too large for that, it ends early.
func (n *peerNetwork) longCourse(t *testing.T, solvers []*peers.Session, past float64) (peers.Reference, error) {
	t.Helper()
	job := peers.Job{Kind: peers.Stages, Times: []float64{0}, Steps: 100_000}
	isAlone, end := len(n.Reactions) > roadRunnersReactions, max(1e12, past)
	if isAlone {
		end = max(1e7, past)
	}
	for exponent := -3; job.Times[len(job.Times)-1] < end; exponent++ {
		job.Times = append(job.Times, math.Pow10(exponent))
	}
	first, err := n.reference(t, solvers[0], job)
	if isAlone || err == nil && len(first.Rows) == len(job.Times) && isAtRest(first) {
		return first, err
	}
	second, secondErr := n.reference(t, solvers[1], job)
	if err != nil {
		return second, secondErr
	}
	return trustedPart(first, second), nil
}

// trustedPart returns a course up to where a second last agrees with it, if it is at rest by then.
// Otherwise it returns the longer of the two. The second may be empty.
func trustedPart(first, second peers.Reference) peers.Reference {
	for sample := min(len(first.Rows), len(second.Rows)) - 1; sample > 0; sample-- {
		part := first
		part.Rows = first.Rows[:sample+1]
		if part.Compare(second.Rows[sample]).Share > agreement/10 {
			continue
		}
		if isAtRest(part) {
			return part
		}
		break
	}
	if len(second.Rows) > len(first.Rows) {
		return second
	}
	return first
}

// isAtRest reports whether the last two samples agree.
func isAtRest(r peers.Reference) bool { return r.Compare(r.Rows[len(r.Rows)-2]).Share <= agreement/3 }

func TestSteadyStatesAreWhereBngsimEndsForTheCorpus(t *testing.T) {
	forEachNetwork(t, func(t *testing.T, file string, n *peerNetwork, solvers []*peers.Session) {
		if len(n.Species) > bngsimsSpecies || earlierEnds[file] > 0 || slices.Contains(unfollowed, file) {
			t.Skip("no peer can follow it for so long")
		}
		n.leaveOut(unjudged[file])
		got, failure := n.run(t, simulate.Options{Steady: true})
		if failure != nil && strings.Contains(failure.Error(), "depends on the time") {
			t.Skip(failure)
		}
		if errors.Is(failure, context.DeadlineExceeded) {
			t.Fatal(failure)
		}
		reached := 0.0
		if failure == nil {
			reached = got.Last()[0]
		} else {
			n.reportReactants() // one may grow for ever, and count in no observable
		}
		want, err := n.longCourse(t, solvers, reached)
		if err != nil {
			t.Fatalf("no peer solves it, and catalog's error is %v", failure)
		}
		t.Logf("the peers are trusted to time %g; at rest: %v", want.Last()[0], isAtRest(want))
		switch {
		case failure != nil && isAtRest(want):
			t.Errorf("the peers come to rest, but: %v", failure)
		case failure != nil:
			t.Log(failure)
		default:
			d := want.Compare(got.Last())
			t.Logf("steady at time %g: %v", reached, d)
			if d.Share > agreement {
				t.Error("that is not where the peers end")
			}
		}
	})
}
