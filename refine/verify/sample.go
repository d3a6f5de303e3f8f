package verify

// This file picks the random mixtures to check. A mixture drawn blindly would seldom
// hold a large pattern, so each is built around a seed: an energy pattern, or a side
// of one of the model's rules. Others are states of a random walk from the initial species.

import (
	"context"
	"slices"

	"github.com/catalog/catalog/refine/internal/mixture"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

const (
	turnsPerSeed = 8  // the fewest mixtures around each seed
	turnsPerWalk = 64 // about one turn in this many is a walk
	triesPerRule = 4  // for a rule that has not fired by the end
	rangeTries   = 32 // for each rule, in one round of widenRange
	walkSamples  = 8  // states taken from each walk
	walkAgents   = 12 // beyond which a walk takes no further species
)

// sampler makes the mixtures to check. The maps are by the types of agent that their
// patterns and species hold.
type sampler struct {
	*checker
	patterns    []*mixture.Pattern // of the energy
	seeds       []*mixture.Pattern // those, and then the sides of the model's rules
	seedsWith   map[sitegraph.AgentType][]*mixture.Pattern
	speciesWith map[sitegraph.AgentType][]*model.Init
	allowed     mixture.Range // nil without compartments
}

func newSampler(c *checker) *sampler {
	s := &sampler{
		checker:     c,
		seedsWith:   map[sitegraph.AgentType][]*mixture.Pattern{},
		speciesWith: map[sitegraph.AgentType][]*model.Init{},
	}
	for _, t := range c.energy.terms {
		s.patterns = append(s.patterns, t.pattern)
	}
	for _, e := range c.energy.nonlinear {
		c.valuations[asWritten].model.walk(e.Cost, map[string]bool{}, s.addIfCount)
	}
	s.patterns = slices.DeleteFunc(s.patterns, func(p *mixture.Pattern) bool { return !p.Possible() })

	s.seeds = slices.Clone(s.patterns)
	for _, d := range slices.Concat(c.generators.list, c.kinetic.list) {
		if d.plantable() {
			s.seeds = append(s.seeds, d.compiled.Pattern)
		}
	}
	for _, p := range s.seeds {
		for _, t := range p.Types() {
			s.seedsWith[t] = append(s.seedsWith[t], p)
		}
	}
	for _, init := range c.model.Inits {
		for a := range init.Mixture.Len() {
			t := init.Mixture.Type(a)
			if !slices.Contains(s.speciesWith[t], init) {
				s.speciesWith[t] = append(s.speciesWith[t], init)
			}
		}
	}
	if c.space.HasCompartments() && !c.Reachable {
		s.findRange()
	}
	return s
}

// addIfCount adds the pattern of e, if that is a count. One with an unknown name is in no
// mixture, and so is no seed.
func (s *sampler) addIfCount(e *model.Expr) {
	if e.Op != model.Count {
		return
	}
	if p, err := s.space.NewPattern(*e.Pattern); err == nil {
		s.patterns = append(s.patterns, p)
	}
}

// findRange sets the compartments in which mixtures have each type of agent. Rules need
// only cover a molecule where it can be: in the compartments of its seed species, and those to
// which the model's rules are seen to take it.
func (s *sampler) findRange() {
	s.allowed = mixture.Range{}
	for _, init := range s.model.Inits {
		s.allowed.Include(s.space.NewMixture(init.Mixture))
	}
	var rules []*mixture.Rule
	for _, d := range slices.Concat(s.generators.list, s.kinetic.list, s.interventions.list) {
		if d.plantable() {
			rules = append(rules, d.compiled)
		}
	}
	s.widenRange(rules)
	if s.allowed.Complete(s.space, rules) {
		s.widenRange(rules)
	}
}

// widenRange fires rules until a whole round takes no agent out of its range.
func (s *sampler) widenRange(rules []*mixture.Rule) {
	for grew := true; grew; {
		grew = false
		for _, rule := range rules {
			for try := range rangeTries {
				x := s.around(rule.Pattern, try%4 == 0)
				rule.Fire(x, func(f mixture.Firing) { grew = s.allowed.Include(f.Result) || grew })
			}
		}
	}
}

// checkMixtures examines mixtures for each seed in turn, until there are enough and each seed
// has had its turns. It ends with mixtures around the rules that have not yet fired.
func (s *sampler) checkMixtures(ctx context.Context) {
	minTurns, tries := len(s.seeds)*turnsPerSeed, triesPerRule
	if s.Reachable {
		minTurns, tries = len(s.seeds), 0 // a walk gives several mixtures at a turn
	} else if s.space.HasCompartments() {
		tries *= 8 // the reactants may be placed where they cannot meet
	}
	spent := 0
	for turn := 0; len(s.seeds) > 0 && (spent < s.Mixtures || turn < minTurns) && ctx.Err() == nil; turn++ {
		for _, x := range s.takeTurn(turn) {
			// The work of checking a mixture grows with the square of its size.
			spent += max(1, x.Len()*x.Len()/(walkAgents*walkAgents))
			s.examine(x)
		}
	}
	for _, d := range s.rules.list {
		for try := 0; try < tries && !d.fired && d.compiled.Possible() && ctx.Err() == nil; try++ {
			bare := try < tries/2
			s.examine(s.around(d.compiled.Pattern, bare))
		}
	}
}

// takeTurn returns the states of a walk, or else a mixture around the seed whose turn
// it is and one around a random rule.
func (s *sampler) takeTurn(turn int) []*mixture.Mixture {
	seed := s.seeds[turn%len(s.seeds)]
	if s.Reachable || s.random.IntN(turnsPerWalk) == 0 {
		return s.walk(seed)
	}
	firstRound := turn < len(s.seeds)
	batch := []*mixture.Mixture{s.around(seed, firstRound)}
	if len(s.rules.list) > 0 {
		rule := mixture.Pick(s.random, s.rules.list).compiled
		if rule.Possible() {
			batch = append(batch, s.around(rule.Pattern, false))
		}
	}
	return batch
}

// around returns a mixture built around a pattern. Unless it is to be bare, other
// seeds overlap the pattern, the free sites bind, and a site may then change.
func (s *sampler) around(p *mixture.Pattern, bare bool) *mixture.Mixture {
	d := s.space.NewDraft(s.random)
	if bare {
		d.Plant(p, 0)
		return d.Place(s.allowed)
	}
	types := p.Types()
	overlap := s.random.Float64()
	for range s.random.IntN(3) {
		others := s.seeds
		if len(types) > 0 {
			others = s.seedsWith[mixture.Pick(s.random, types)]
		}
		if len(others) > 0 {
			d.Plant(mixture.Pick(s.random, others), overlap)
		}
	}
	d.Plant(p, overlap)

	density := mixture.Pick(s.random, []float64{0.2, 0.5, 0.8, 1})
	reuse := s.random.Float64()
	extraAgents := s.random.IntN(7)
	d.Fill(density, reuse, extraAgents)
	for range s.random.IntN(3) {
		d.Mutate()
	}
	return d.Place(s.allowed)
}

// walk returns some states of a random run from copies of the initial species, with
// the kinetic rules and interventions. It favours the species of a pattern. It returns
// none if the start is too large, unless only reachable mixtures will do.
func (s *sampler) walk(p *mixture.Pattern) []*mixture.Mixture {
	x := s.startOfWalk(p)
	size := x.Len()
	if size > maxAgents && !s.Reachable {
		return nil
	}
	var states []*mixture.Mixture
	stride := min(max(6, size), maxAgents)
	for step := 1; step <= walkSamples*stride; step++ {
		next, moved := s.step(x, size+walkAgents)
		if !moved {
			return append(states, x)
		}
		x = next
		if step%stride == 0 {
			states = append(states, x)
		}
	}
	return states
}

// startOfWalk returns a mixture of initial species: one for each agent of p, and a few
// more, most of them for the seeds that share a type of agent with p.
func (s *sampler) startOfWalk(p *mixture.Pattern) *mixture.Mixture {
	x := s.space.NewMixture()
	addOneOf := func(species ...*model.Init) {
		if x.Len() < walkAgents && len(species) > 0 {
			x.Add(mixture.Pick(s.random, species).Mixture)
		}
	}
	types := p.Types()
	for _, t := range types {
		addOneOf(s.speciesWith[t]...)
	}
	for range s.random.IntN(6) {
		if len(types) > 0 && s.random.IntN(3) > 0 && len(s.seedsWith[types[0]]) > 0 {
			shared := mixture.Pick(s.random, types)
			neighbour := mixture.Pick(s.random, s.seedsWith[shared])
			t := mixture.Pick(s.random, neighbour.Types())
			addOneOf(s.speciesWith[t]...)
		} else if len(s.model.Inits) > 0 {
			addOneOf(mixture.Pick(s.random, s.model.Inits))
		}
	}
	return x
}

// step fires a random one of the model's rules that keeps x within a number of agents,
// and reports whether there was one.
func (s *sampler) step(x *mixture.Mixture, limit int) (*mixture.Mixture, bool) {
	var rules []*direction
	for _, set := range []*ruleSet{&s.generators, &s.kinetic, &s.interventions} {
		for _, i := range set.index.Candidates(x) {
			rules = append(rules, set.list[i])
		}
	}
	for _, i := range s.random.Perm(len(rules)) {
		y := rules[i].compiled.FireOnce(x, s.random)
		if y != nil && y.Len() <= limit {
			return y, true
		}
	}
	return nil, false
}
