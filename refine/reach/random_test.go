package reach_test

import (
	"flag"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/internal/mixture"
	"github.com/catalog/catalog/refine/reach"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

var randomModels = flag.Uint64("models", 300, "how many random models to try in each notation")

// The rules that the analysis drops, and random patterns that it rules out, match
// in no state of a random run.
func TestNothingDroppedMatches(t *testing.T) {
	for _, notation := range []model.Notation{model.Kappa, model.BNGL} {
		total := 0
		for seed := range *randomModels {
			r := randomModel(notation, seed)
			m := r.Model
			analysis := reach.Analyse(m)
			var dropped []*sitegraph.Graph
			keep := func(left, right *sitegraph.Graph) bool {
				if analysis.MayFire(left, right) {
					return true
				}
				dropped = append(dropped, left, right)
				return false
			}
			if !large(seed) {
				plan, err := refine.Refine(t.Context(), m, refine.Options{MaxExtensions: 100})
				if err == nil {
					plan.Uncompressed().Filter(keep)
				}
			}
			total += len(dropped) / 2
			for i := range 60 {
				g := r.Pattern(1+i%3, float64(1+i%5)/8)
				keep(g, g)
			}
			patterns := make([]*mixture.Pattern, len(dropped))
			for i, g := range dropped {
				patterns[i], _ = mixture.NewSpace(m).NewPattern(model.Pattern{Graph: g})
			}
			for _, x := range run(m, seed) {
				i := slices.IndexFunc(patterns, func(p *mixture.Pattern) bool { return p.Count(x) > 0 })
				if i >= 0 {
					t.Fatalf("seed %d: %v was ruled out, and matches in %v\n%s",
						seed, dropped[i], x.Graph(), testkit.Describe(m))
				}
				// Whatever is cut out of a state reached must be allowed too.
				g := x.Graph()
				for a := range g.Len() {
					walk := g.Walk(a)
					part := g.Select(walk[:min(len(walk), 4)])
					if !analysis.MayFire(part, part) {
						t.Fatalf("seed %d: %v was ruled out, and is part of %v\n%s",
							seed, part, g, testkit.Describe(m))
					}
				}
			}
		}
		if total < int(*randomModels)/3 {
			t.Errorf("%s: only %d rules were dropped, too few to show anything", notation, total)
		}
	}
}

// large picks the models with agents so large that only pairs of sites are related.
func large(seed uint64) bool { return seed%5 == 0 }

func randomModel(notation model.Notation, seed uint64) *testkit.Random {
	maxSites := 2 + int(seed%2)
	if large(seed) {
		maxSites = 16
	}
	r := testkit.NewRandom(seed, testkit.RandomOptions{
		Notation: notation, MaxSites: maxSites, Nonlinear: true, SideEffects: true, Catalysts: 0.1,
	})
	for range 1 + seed%3 {
		r.AddGenerators(r.Rule(2, 0.25))
		r.AddEnergy(r.Pattern(3, 0.4))
		r.AddInit(r.Species(4), 2)
	}
	for range seed % 7 {
		r.AddOneWay(r.OneWayRule(1+r.IntN(2), 0.25))
	}
	if seed%7 > 3 { // the last kinetic rule becomes an intervention
		m := r.Model
		last := len(m.Rules) - 1
		m.Directives = []*model.Directive{{Rules: m.Rules[last:]}}
		m.Rules = m.Rules[:last]
	}
	return r
}

// run returns the states of a random run, in which each rule has the same chance.
func run(m *model.Model, seed uint64) []*mixture.Mixture {
	space := mixture.NewSpace(m)
	var rules []*mixture.Rule
	add := func(written *model.Rule) {
		rule, _ := space.NewRule(written)
		rules = append(rules, rule)
	}
	for _, rule := range m.Rules {
		add(rule)
		if rule.Arrhenius != nil {
			add(rule.Reversed())
		}
	}
	for _, directive := range m.Directives {
		add(directive.Rules[0])
	}
	start := space.NewMixture()
	for _, init := range slices.Concat(m.Inits, m.Inits) {
		start.Add(init.Mixture)
	}
	random := rand.New(rand.NewPCG(seed, 2))
	states := []*mixture.Mixture{start}
	x := start
	for step := range 120 {
		agents, _ := x.Size()
		if step%40 == 0 || agents > 24 {
			x = start
		}
		y := rules[random.IntN(len(rules))].FireOnce(x, random)
		if y != nil {
			x = y
			states = append(states, x)
		}
	}
	return states
}
