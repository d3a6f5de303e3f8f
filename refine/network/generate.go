package network

import (
	"cmp"
	"context"
	"math"
	"runtime"

	"github.com/catalog/catalog/internal/lists"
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
	// so that those cannot make Generate refuse the model. It is for analyses of the rules, so a
	// rule whose graphs do not tell its reactions, as one with a priority, is refused.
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
	// A rule such as A(s!?) + B(a) -> A(s!1!?).B(a!1) puts any number of bonds on a site, so the
	// room for them is doubled until it is enough.
	for spareSockets := 0; spareSockets < maxSpareSockets; spareSockets = 2*spareSockets + 4 {
		g := newGeneration(ctx, m, options, spareSockets)
		g.prepare()
		if err := g.expand(ctx); err != nil {
			return nil, err
		}
		if g.lacksSockets {
			continue
		}
		if err := g.finish(ctx); err != nil {
			return nil, err
		}
		return g.Network, nil
	}
	pos, _ := m.MultipleBondsAt()
	return nil, model.Diagnostics{unsupported(pos, "a site that gains bonds by the hundred")}
}

const maxSpareSockets = 1000

// generation is a network in the making.
type generation struct {
	*Network
	symbols

	options Options
	// Once done is closed, loops and searches end early, and what they give must not be used.
	done         <-chan struct{}
	bounds       bounds
	directions   []*direction
	workers      []*worker
	batch        batch
	numbers      map[string]int32 // the species, by their codes
	largest      *Species         // the first with the most agents
	outcomes     outcomeList      // one for each reaction
	cuts         map[Cut]bool
	costsDefined bool
	lacksSockets bool // so the generation must start again
	// room is the most agents that a product can have, under the bounds that have already cut
	// the network. A bound that has not may still be met, which must be seen.
	room int
	// problem is the first reason to refuse the model. Preparation goes on past it.
	problem *model.Diagnostic
}

func newGeneration(ctx context.Context, m *model.Model, options Options, spareSockets int) *generation {
	sig := newSignature(m, spareSockets)
	g := &generation{
		Network: &Network{Model: m, signature: sig, index: sig.layout.NewIndex(), varies: map[string]bool{}},
		symbols: newSymbols(m),
		options: options,
		done:    ctx.Done(),
		bounds:  newBounds(m, options),
		numbers: map[string]int32{},
		largest: &Species{complex: &species.Complex{}},
		cuts:    map[Cut]bool{},
		room:    math.MaxInt,
	}
	for range runtime.GOMAXPROCS(0) {
		w := &worker{generation: g, coder: g.layout.NewCoder()}
		w.coder.Done, w.matcher.Done, w.localMatcher.Done = g.done, g.done, g.done
		g.workers = append(g.workers, w)
	}
	return g
}

// fail notes a problem, which may be nil.
func (g *generation) fail(problem *model.Diagnostic) { g.problem = cmp.Or(g.problem, problem) }

// err returns the reason to stop, if there is one.
func (g *generation) err(ctx context.Context) error {
	if err := ctx.Err(); err != nil || g.problem == nil {
		return err
	}
	return model.Diagnostics{g.problem}
}

func (g *generation) isCancelled() bool {
	select {
	case <-g.done:
		return true
	default:
		return false
	}
}

// prepare resolves the variables, compiles the rules and adds the seeds.
func (g *generation) prepare() {
	g.defineVariables()
	for _, rule := range g.Model.Rules {
		if g.isCancelled() {
			return
		}
		g.addDirections(rule, rule)
		if rule.IsReversible() {
			g.addDirections(rule, rule.Reversed())
		}
	}
	for _, d := range g.directions {
		d.focusReactants()
	}
	for _, init := range g.Model.Inits {
		if g.isCancelled() {
			return
		}
		g.addSeeds(init)
	}
}

// expand runs rounds until one finds no new species.
func (g *generation) expand(ctx context.Context) error {
	agenda := newAgenda(g.directions, g.contact.NumAgentTypes())
	due, matched := g.directions, 0
	for round := 1; round == 1 || matched < len(g.Species) && !g.cuts[CutByMaxReactions]; round++ {
		if err := g.err(ctx); err != nil || g.lacksSockets {
			return err
		}
		if round > g.bounds.maxRounds {
			g.noteCut(CutByMaxIter)
			return nil
		}
		problems := make([]*model.Diagnostic, len(due))
		g.parallel(len(due), func(w *worker, i int) { problems[i] = w.findMatches(due[i], matched) })
		if err := ctx.Err(); err != nil {
			return err
		}
		if problem := cmp.Or(problems...); problem != nil {
			return model.Diagnostics{problem}
		}
		matched = len(g.Species)
		if err := g.react(ctx, due, round); err != nil {
			return err
		}
		due = agenda.due(g.Species[matched:])
	}
	return nil
}

// parallel calls do for each number below n, on all cores, unless the generation is cancelled.
func (g *generation) parallel(n int, do func(w *worker, i int)) {
	lists.InParallel(n, len(g.workers), func(w, i int) {
		if !g.isCancelled() {
			do(g.workers[w], i)
		}
	})
}

// finish adds what needs every species: their patterns, the reactions and the weights of observables.
func (g *generation) finish(ctx context.Context) error {
	g.parallel(len(g.Species), func(_ *worker, i int) { g.describe(g.Species[i]) })
	g.setReactions()
	g.parallel(len(g.counters), func(w *worker, i int) { g.Observables[i].Weights = g.weigh(&w.matcher, g.counters[i]) })
	for _, cut := range allCuts {
		if g.cuts[cut] {
			g.Cuts = append(g.Cuts, cut)
		}
	}
	return g.err(ctx)
}
