package verify

import (
	"slices"

	"github.com/catalog/catalog/refine/internal/mixture"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

const (
	turnsPerSeed = 8  // the fewest mixtures around each generator and pattern
	triesPerRule = 4  // for a rule that has not fired by the end
	walkSamples  = 8  // states taken from each walk
	walkAgents   = 12 // beyond which a walk takes no further species
)

// sampler makes the mixtures to check.
type sampler struct {
	*checker
	patterns []*mixture.Pattern // of the energy
	seeds    []*mixture.Pattern // those, and the sides of the model's rules
	near     map[sitegraph.AgentType][]*mixture.Pattern
	species  map[sitegraph.AgentType][]*sitegraph.Graph // of the initial state
}

func newSampler(c *checker) *sampler {
	s := &sampler{checker: c, near: map[sitegraph.AgentType][]*mixture.Pattern{}, species: map[sitegraph.AgentType][]*sitegraph.Graph{}}
	for _, t := range c.energy.terms {
		s.patterns = append(s.patterns, t.pattern)
	}
	for _, e := range c.energy.nonlinear {
		s.addCounts(e.Cost, map[string]bool{})
	}
	impossible := func(p *mixture.Pattern) bool { return !p.Possible() }
	s.patterns = slices.DeleteFunc(s.patterns, impossible)
	s.seeds = slices.Clone(s.patterns)
	for _, d := range slices.Concat(c.generators.list, c.kinetic.list) {
		s.seeds = append(s.seeds, d.engine.Pattern)
	}
	s.seeds = slices.DeleteFunc(s.seeds, impossible)
	for _, p := range s.seeds {
		for _, t := range p.Types() {
			s.near[t] = append(s.near[t], p)
		}
	}
	for _, init := range c.model.Inits {
		for a := range init.Mixture.Len() {
			if t := init.Mixture.Type(a); !slices.Contains(s.species[t], init.Mixture.Graph) {
				s.species[t] = append(s.species[t], init.Mixture.Graph)
			}
		}
	}
	return s
}

// addCounts adds the patterns that a non-linear energy counts.
func (s *sampler) addCounts(e *model.Expr, seen map[string]bool) {
	if definition := s.valuations[0].model.definitions[e.Name]; e.Op == model.Ref && definition != nil && !seen[e.Name] {
		seen[e.Name] = true
		s.addCounts(definition, seen)
	}
	if e.Op == model.Count {
		if p, err := mixture.NewPattern(s.model.Contact, e.Pattern.Graph); err == nil {
			s.patterns = append(s.patterns, p)
		}
	}
	for _, arg := range e.Args {
		s.addCounts(arg, seen)
	}
}

func pick[T any](s *sampler, list []T) T { return list[s.random.IntN(len(list))] }

// mixtures yields mixtures around each seed in turn, around the rules, and along
// walks from the initial species. It ends with the rules that have not yet fired.
func (s *sampler) mixtures(yield func(*mixture.Mixture) bool) {
	turns := len(s.seeds)
	if !s.Reachable { // a walk gives several mixtures at a turn
		turns *= turnsPerSeed
	}
	for turn, made := 0, 0; len(s.seeds) > 0 && (made < s.Mixtures || turn < turns); turn++ {
		seed := s.seeds[turn%len(s.seeds)]
		var batch []*mixture.Mixture
		if s.Reachable || s.random.IntN(64) == 0 {
			batch = s.walk(seed)
		} else if batch = append(batch, s.around(seed, turn < len(s.seeds))); len(s.rules.list) > 0 {
			if p := pick(s, s.rules.list).engine.Pattern; p.Possible() {
				batch = append(batch, s.around(p, false))
			}
		}
		for _, x := range batch {
			agents, _ := x.Size()
			if made += max(1, agents*agents/(walkAgents*walkAgents)); !yield(x) {
				return
			}
		}
	}
	for _, d := range s.rules.list {
		for try := 0; try < triesPerRule && !d.fired && !s.Reachable && d.engine.Possible(); try++ {
			if !yield(s.around(d.engine.Pattern, try < triesPerRule/2)) {
				return
			}
		}
	}
}

// around returns a mixture built around a pattern. Unless it is to be bare, other
// seeds overlap the pattern, the free sites bind, and a site may then change.
func (s *sampler) around(p *mixture.Pattern, bare bool) *mixture.Mixture {
	d, types := mixture.NewDraft(s.model.Contact, s.random), p.Types()
	if bare {
		d.Plant(p, 0)
		return d.Mixture
	}
	overlap := s.random.Float64()
	for range s.random.IntN(3) {
		if len(types) > 0 {
			if others := s.near[pick(s, types)]; len(others) > 0 {
				d.Plant(pick(s, others), overlap)
			}
		} else if len(s.seeds) > 0 {
			d.Plant(pick(s, s.seeds), overlap)
		}
	}
	d.Plant(p, overlap)
	d.Fill(pick(s, []float64{0.2, 0.5, 0.8, 1}), s.random.Float64(), s.random.IntN(7))
	for range s.random.IntN(3) {
		d.Mutate()
	}
	return d.Mixture
}

// walk returns some states of a random run from copies of the initial species,
// with the kinetic rules and interventions. It favours the species of a pattern.
func (s *sampler) walk(p *mixture.Pattern) []*mixture.Mixture {
	x := mixture.New(s.model.Contact)
	add := func(species []*sitegraph.Graph) {
		if agents, _ := x.Size(); agents < walkAgents && len(species) > 0 {
			x.Add(pick(s, species))
		}
	}
	types := p.Types()
	for _, t := range types {
		add(s.species[t])
	}
	for range s.random.IntN(6) {
		if len(types) > 0 && s.random.IntN(3) > 0 && len(s.near[types[0]]) > 0 {
			add(s.species[pick(s, pick(s, s.near[pick(s, types)]).Types())])
		} else if len(s.model.Inits) > 0 {
			add([]*sitegraph.Graph{pick(s, s.model.Inits).Mixture.Graph})
		}
	}
	start, _ := x.Size()
	if start > maxAgents && !s.Reachable {
		return nil
	}
	var states []*mixture.Mixture
	stride := min(max(6, start), maxAgents)
	for step := 1; step <= walkSamples*stride; step++ {
		y := s.step(x, start+walkAgents)
		if y == nil {
			return append(states, x)
		}
		if x = y; step%stride == 0 {
			states = append(states, x)
		}
	}
	return states
}

// step fires one of the model's rules that keeps x within a size, or returns nil.
func (s *sampler) step(x *mixture.Mixture, limit int) *mixture.Mixture {
	var rules []*direction
	for _, set := range []*ruleSet{&s.generators, &s.kinetic, &s.interventions} {
		for _, i := range set.index.Candidates(x) {
			rules = append(rules, set.list[i])
		}
	}
	for _, i := range s.random.Perm(len(rules)) {
		if y := rules[i].engine.FireOnce(x, s.random); y != nil {
			if agents, _ := y.Size(); agents <= limit {
				return y
			}
		}
	}
	return nil
}
