package network

import (
	"cmp"
	"context"
	"math"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/catalog/catalog/refine/internal/species"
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
	g.prepare()
	if g.problem != nil {
		return nil, model.Diagnostics{g.problem}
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
	symbols

	options    Options
	bounds     bounds
	directions []*direction
	workers    []*worker
	batch      batch
	numbers    map[string]int32 // the species, by their codes
	largest    *Species         // the first with the most agents
	outcomes   outcomeList      // one for each reaction
	cuts       map[Cut]bool
	// room is the most agents that a product can have, under the bounds that have already cut
	// the network. A bound that has not may still be met, which must be seen.
	room int
	// problem is the first reason to refuse the model. Preparation goes on past it.
	problem *model.Diagnostic
}

func newGeneration(m *model.Model, options Options) *generation {
	sig := signature{layout: species.NewLayout(m.Contact), geometry: m.Geometry()}
	g := &generation{
		Network: &Network{Model: m, signature: sig, varies: map[string]bool{}},
		symbols: newSymbols(m),
		options: options,
		bounds:  newBounds(m, options),
		numbers: map[string]int32{},
		largest: &Species{complex: &species.Complex{}},
		cuts:    map[Cut]bool{},
		room:    math.MaxInt,
	}
	for range runtime.GOMAXPROCS(0) {
		g.workers = append(g.workers, &worker{generation: g, coder: g.layout.NewCoder()})
	}
	return g
}

// fail notes a problem, which may be nil.
func (g *generation) fail(problem *model.Diagnostic) { g.problem = cmp.Or(g.problem, problem) }

// prepare resolves the variables, compiles the rules and adds the seeds.
func (g *generation) prepare() {
	g.defineVariables()
	for _, rule := range g.Model.Rules {
		g.addDirections(rule, rule)
		if rule.IsReversible() {
			g.addDirections(rule, rule.Reversed())
		}
	}
	for _, init := range g.Model.Inits {
		g.addSeeds(init)
	}
}

// expand runs rounds until one finds no new species.
func (g *generation) expand(ctx context.Context) error {
	matched := 0
	for round := 1; round == 1 || matched < len(g.Species) && !g.cuts[CutByMaxReactions]; round++ {
		if round > g.bounds.maxRounds {
			g.noteCut(CutByMaxIter)
			return nil
		}
		problems := make([]*model.Diagnostic, len(g.directions))
		g.parallel(len(g.directions), func(w *worker, i int) {
			problems[i] = g.directions[i].findMatches(&w.matcher, g.Species, matched)
		})
		if problem := cmp.Or(problems...); problem != nil {
			return model.Diagnostics{problem}
		}
		matched = len(g.Species)
		if err := g.react(ctx, round); err != nil {
			return err
		}
	}
	return nil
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

// finish adds what needs every species: their patterns, the reactions and the weights of observables.
func (g *generation) finish() {
	g.parallel(len(g.Species), func(_ *worker, i int) { g.describe(g.Species[i]) })
	g.setReactions()
	g.parallel(len(g.counters), func(_ *worker, i int) { g.Observables[i].Weights = g.weigh(g.counters[i]) })
	for _, cut := range allCuts {
		if g.cuts[cut] {
			g.Cuts = append(g.Cuts, cut)
		}
	}
}
