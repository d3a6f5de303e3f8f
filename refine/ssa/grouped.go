package ssa

// grouped is the sampler of any network. It has a tree of partial propensities for each group, and a tree of
// the groups.
type grouped struct {
	*Process
	partials tree    // the trees of the groups, one after another
	groups   tree    // its leaves are the propensities
	stale    []int32 // the groups whose propensities are out of date
	isStale  []bool
}

func newGrouped(p *Process) *grouped {
	groups := len(p.plan.groups)
	s := &grouped{
		Process:  p,
		partials: make(tree, 2*len(p.plan.channels)),
		groups:   make(tree, 2*max(groups, 1)),
		stale:    make([]int32, 0, groups),
		isStale:  make([]bool, groups),
	}
	p.factors, p.constants = make([]float64, p.plan.factors), make([]float64, len(p.plan.channels))
	p.propensities = s.groups.leaves()
	return s
}

func (s *grouped) load() {
	for i := range s.plan.groups {
		g := &s.plan.groups[i]
		partials := s.partialsOf(g)
		for k, c := range s.plan.channels[g.first:][:g.size] {
			partials.leaves()[k] = s.constants[int(g.first)+k] * s.factors[c.own]
		}
		partials.addUp()
		s.propensities[i] = s.propensity(g)
	}
	s.groups.addUp()
}

func (s *grouped) partialsOf(g *group) tree { return s.partials[2*g.first : 2*(g.first+g.size)] }

// propensity returns that of a group. It is zero without reactants, even if the group's law is NaN.
func (s *grouped) propensity(g *group) float64 {
	product := s.partials[2*g.first+1]
	for _, factor := range g.others {
		product *= s.factors[factor]
	}
	if product == 0 {
		return 0
	}
	return product * s.factors[g.hub]
}

func (s *grouped) spread(factor int32) {
	value := s.factors[factor]
	for _, t := range s.plan.terms.row(factor) {
		s.partials[t.start:t.end].set(t.leaf, s.constants[t.channel]*value)
	}
	for _, g := range s.plan.dependents.row(factor) {
		if !s.isStale[g] {
			s.isStale[g] = true
			s.stale = append(s.stale, g)
		}
	}
}

func (s *grouped) refresh() {
	for _, g := range s.stale {
		s.isStale[g] = false
		if propensity := s.propensity(&s.plan.groups[g]); propensity != s.propensities[g] {
			s.groups.set(g, propensity)
		}
	}
	s.stale = s.stale[:0]
	s.total = s.groups.total()
}

func (s *grouped) likeliestIn(g *group) (channel int32) {
	return g.first + int32(greatest(s.partialsOf(g).leaves()))
}

func (s *grouped) run(float64) error {
	s.steps++
	g := &s.plan.groups[s.groups.choose(s.random.uniform())]
	channel := g.first
	if g.size > 1 {
		channel += s.partialsOf(g).choose(s.random.uniform())
	}
	if s.plan.isTimed(g) && !s.keeps(g.law) {
		return s.reject(g.law, channel)
	}
	s.events++
	changes := s.plan.changes.row(channel)
	for _, c := range changes {
		s.factors[c.index] += c.gain
		if s.factors[c.index] >= MostCopies {
			return s.amountError(c.index)
		}
		s.spread(c.index)
	}
	if len(s.counts) > 0 {
		s.recount(channel)
	}
	return s.schedule()
}
