//go:build unix

package acceptance

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/catalog/catalog/internal/peers"
	generator "github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/refine/network/netfile"
	"github.com/catalog/catalog/refine/simulate"
)

// agreement is the share of its range by which an observable may differ.
const agreement = 1e-4

// peerNetwork is a network, with what a peer needs to run it.
type peerNetwork struct {
	*generator.Network
	names []string // of what it reports
	scale float64  // the least amount of a seed that has any, or 1 if that is less
}

// newPeerNetwork makes a network report its reactants if it reports nothing else.
func newPeerNetwork(n *generator.Network) *peerNetwork {
	p := &peerNetwork{Network: n, scale: 1}
	for _, o := range n.Observables {
		if o.Reported {
			p.names = append(p.names, o.Name)
		}
	}
	for _, v := range n.Variables {
		if v.Reported {
			p.names = append(p.names, v.Name)
		}
	}
	if p.names == nil {
		p.reportReactants()
	}
	env := n.Model.Env()
	for _, seed := range n.Model.Inits {
		if amount, err := env.Eval(seed.Amount); err == nil && amount > 0 {
			p.scale = min(p.scale, amount)
		}
	}
	return p
}

// reportReactants adds an observable for each of the first hundred species that react, unless it has done so.
func (n *peerNetwork) reportReactants() {
	const most = 100
	for _, r := range n.Reactions {
		for _, species := range r.Reactants {
			if name := fmt.Sprint("reacting_", species+1); species < most && !slices.Contains(n.names, name) {
				weights := []generator.Weight{{Species: species, Count: 1}}
				n.Observables = append(n.Observables, &generator.Observable{Name: name, Weights: weights, Reported: true})
				n.names = append(n.names, name)
			}
		}
	}
}

// leaveOut stops a network from reporting the names that start with a prefix, unless that is empty.
func (n *peerNetwork) leaveOut(prefix string) {
	n.names = slices.DeleteFunc(n.names, func(other string) bool { return prefix != "" && strings.HasPrefix(other, prefix) })
}

// solve does a job in a peer, on the file that it reads.
func (n *peerNetwork) solve(t testing.TB, peer *peers.Session, job peers.Job) (peers.Solution, error) {
	t.Helper()
	var file bytes.Buffer
	var err error
	if peer.Program == "libRoadRunner" {
		err = netfile.WriteSBML(&file, n.Network, "model")
	} else {
		err = netfile.WriteNet(&file, n.Network)
	}
	if err != nil {
		return peers.Solution{}, err
	}
	ids := netfile.NewNames(n.Network)
	for _, name := range n.names {
		job.Names = append(job.Names, ids.Of(name))
	}
	return peer.Solve(t, file.Bytes(), job)
}

// reference does a job at tight tolerances, or at slightly looser ones if the peer fails.
func (n *peerNetwork) reference(t *testing.T, peer *peers.Session, job peers.Job) (peers.Reference, error) {
	t.Helper()
	job.Limit = n.patience().Seconds()
	var err error
	for _, tolerances := range [][2]float64{{cmp.Or(job.Rtol, 1e-10), 1e-16}, {1e-9, 1e-11}} {
		job.Rtol, job.Atol = tolerances[0], tolerances[1]*n.scale
		var solution peers.Solution
		if solution, err = n.solve(t, peer, job); err == nil {
			t.Logf("%s takes %.4f s to time %g", peer.Program, solution.Seconds, solution.Last()[0])
			return peers.Reference{Plot: solution.Plot, Floor: 100 * job.Atol / agreement}, nil
		}
	}
	t.Logf("%.300v", err)
	return peers.Reference{}, err
}

// patience returns how long each solver has for a network.
func (n *peerNetwork) patience() time.Duration {
	return 20*time.Second + time.Duration(len(n.Reactions))*20*time.Millisecond
}

// run simulates a network as a user would.
func (n *peerNetwork) run(t *testing.T, options simulate.Options) (peers.Plot, error) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), n.patience())
	defer cancel()
	options.Observe = n.names
	var course *simulate.Course
	var err error
	seconds := peers.ProcessorSeconds(t, func() {
		var simulator *simulate.Simulator
		if simulator, err = simulate.New(n.Network, options); err == nil {
			course, err = simulator.Run(ctx, nil, nil)
		}
	})
	t.Logf("catalog takes %.4f s for %d species", seconds, len(n.Species))
	if err != nil {
		return peers.Plot{}, err
	}
	return peers.PlotOf(course.Names, course.Times, course.Values), nil
}
