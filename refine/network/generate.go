package network

import (
	"cmp"
	"context"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/catalog/catalog/schema/model"
)

// The limits that zero stands for in [Options].
const (
	DefaultMaxSpecies = 50_000
	DefaultMaxAgents  = 100
)

// Options limits a network. The zero value is ready for use.
type Options struct {
	// MaxSpecies bounds the species. It bounds the reactions too, at 40 times as many, or
	// at that of the default if it is more.
	MaxSpecies int
	// MaxAgents bounds the agents of a complex that a rule makes. The default grows to
	// what the model's own max_agg or max_stoich allows.
	MaxAgents int
	// Truncate makes Generate leave out what passes a limit, and list the limit in
	// [Network.Cuts], instead of failing.
	Truncate bool
	// RulesOnly leaves out interventions, and the variables that no rate or amount uses,
	// so that those cannot make Generate refuse the model.
	RulesOnly bool
}

// Generate returns the network of a model. The bounds that the model's first
// generate_network action gives hold. Its other actions are not run.
//
// The error is a [*LimitError], a [model.Diagnostics], or that of ctx. A Kappa model with a
// non-linear energy is refined first, so it may also give those of [refine.Refine].
func Generate(ctx context.Context, m *model.Model, options Options) (*Network, error) {
	if needsRefining(m) {
		return generateRefined(ctx, m, options)
	}
	if err := checkSupport(m, options); err != nil {
		return nil, err
	}
	g := newGeneration(m, options)
	if err := g.prepareAll(); err != nil {
		return nil, err
	}
	if err := g.expand(ctx); err != nil {
		return nil, err
	}
	g.finish()
	return g.Network, nil
}

// generation is a network in the making.
type generation struct {
	*Network
	options    Options
	bounds     bounds
	symbols    *symbols
	directions []*direction
	workers    []*worker
	numbers    map[string]int32 // the species, by their codes
	largest    *Species         // the first with the most agents
	cuts       cutSet
	batch      batch
	drafts     drafts
}

func newGeneration(m *model.Model, options Options) *generation {
	g := &generation{
		Network: &Network{Model: m, signature: newSignature(m), varies: map[string]bool{}},
		options: options,
		bounds:  newBounds(m, options),
		numbers: map[string]int32{},
	}
	g.symbols = newSymbols(g.Network)
	for range runtime.GOMAXPROCS(0) {
		g.workers = append(g.workers, &worker{generation: g, coder: g.signature.layout.NewCoder()})
	}
	return g
}

// prepareAll resolves the variables, compiles the rules and adds the seeds.
func (g *generation) prepareAll() error {
	if err := g.symbols.declare(g.options.RulesOnly); err != nil {
		return err
	}
	for _, rule := range g.Model.Rules {
		directions, err := g.directionsOf(rule)
		if err != nil {
			return err
		}
		for _, d := range directions {
			d.number = int32(len(g.directions))
			g.directions = append(g.directions, d)
		}
	}
	return g.addSeeds()
}

// expand runs rounds until one finds no new species.
func (g *generation) expand(ctx context.Context) error {
	matched := 0
	for round := 1; round == 1 || matched < len(g.Species); round++ {
		if round > g.bounds.maxRounds {
			g.cuts |= byMaxIter
			return nil
		}
		if err := g.matchFrom(matched); err != nil {
			return err
		}
		matched = len(g.Species)
		if err := g.react(ctx, round); err != nil {
			return err
		}
		if g.cuts&byMaxReactions != 0 {
			return nil
		}
	}
	return nil
}

// matchFrom matches every reactant against the species from first on.
func (g *generation) matchFrom(first int) error {
	errs := make([]error, len(g.directions))
	g.parallel(len(g.directions), func(w *worker, i int) {
		errs[i] = g.directions[i].findMatches(&w.matcher, g.Species, first)
	})
	return cmp.Or(errs...)
}

// parallel calls do for each number below n, on all cores.
func (g *generation) parallel(n int, do func(w *worker, i int)) {
	var next atomic.Int64
	work := func(w *worker) {
		for i := next.Add(1) - 1; i < int64(n); i = next.Add(1) - 1 {
			do(w, int(i))
		}
	}
	var group sync.WaitGroup
	for _, w := range g.workers[1:max(min(n, len(g.workers)), 1)] {
		group.Go(func() { work(w) })
	}
	work(g.workers[0])
	group.Wait()
}

// finish adds what needs every species: their patterns, the reactions with their rates,
// and the observables.
func (g *generation) finish() {
	g.parallel(len(g.Species), func(_ *worker, i int) { g.signature.describe(g.Species[i]) })
	g.setReactions()
	counters := g.symbols.counters
	g.parallel(len(counters), func(_ *worker, i int) { counters[i].observable.Weights = g.weigh(counters[i].counter) })
	g.Cuts = g.cuts.list()
}
