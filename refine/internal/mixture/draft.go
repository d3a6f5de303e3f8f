package mixture

// This file builds random mixtures. Patterns are planted first, so that the mixture has the rare
// contexts in which a rule may be wrong, and the rest is left to chance. Last, each complex gets its
// compartments by rejection sampling.

import (
	"math/rand/v2"
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// Draft is a random mixture in the making. Its bonds obey the contact graph.
type Draft struct {
	*Mixture
	random   *rand.Rand
	planted  map[int32]bool      // the sites whose link a pattern gave, which Fill leaves alone
	prefixes map[int]compartment // by agent, the compartment that a pattern gave its complex
}

// NewDraft returns an empty draft. If s has compartments, its last step must be [Draft.Place].
func (s *Space) NewDraft(random *rand.Rand) *Draft {
	return &Draft{Mixture: s.NewMixture(), random: random, planted: map[int32]bool{}, prefixes: map[int]compartment{}}
}

// spawn adds an agent with free sites and random states, and returns its number.
func (d *Draft) spawn(t sitegraph.AgentType) int {
	a := d.create(t)
	for i := d.agents[a].first; i < d.agents[a].end; i++ {
		d.randomiseState(i)
	}
	return a
}

func (d *Draft) randomiseState(i int32) {
	states := d.contact.States(d.sites[i].typ)
	if len(states) > 0 {
		d.sites[i].state = sitegraph.State(1 + d.random.IntN(len(states)))
	}
}

func (d *Draft) chance(p float64) bool { return d.random.Float64() < p }

func (d *Draft) canBind(i int32) bool { return len(d.contact.Partners(d.sites[i].typ)) > 0 }

// vacant reports whether site i is free, and no pattern asked for that.
func (d *Draft) vacant(i int32) bool { return d.sites[i].link == none && !d.planted[i] }

// randomPartner returns a type of site that site i can bind.
func (d *Draft) randomPartner(i int32) sitegraph.SiteType {
	return Pick(d.random, d.contact.Partners(d.sites[i].typ))
}

// Pick returns a random element of a list that is not empty.
func Pick[T any](random *rand.Rand, list []T) T { return list[random.IntN(len(list))] }

// attach binds site i to a site of the type to. With the chance reuse it takes a vacant
// one, if there is one. Otherwise it takes one of a new agent, if mayGrow is set.
func (d *Draft) attach(i int32, to sitegraph.SiteType, reuse float64, mayGrow bool) {
	if d.chance(reuse) {
		for _, k := range d.random.Perm(len(d.sites)) {
			j := int32(k)
			if j != i && d.vacant(j) && d.class(j) == d.contact.FirstSibling(to) {
				d.bind(i, j)
				return
			}
		}
	}
	if mayGrow {
		partner := d.spawn(d.contact.Owner(to))
		d.bind(i, d.at(partner, to))
	}
}

// Fill binds, with the chance density, each free site that no pattern gave. With
// the chance reuse it looks for a partner among the agents that are there, which may
// close a ring. It adds at most extra agents.
func (d *Draft) Fill(density, reuse float64, extra int) {
	limit := len(d.agents) + extra
	// Each round takes the sites of the agents that the round before added.
	for first := 0; first < len(d.sites); {
		end := len(d.sites)
		for _, k := range d.random.Perm(end - first) {
			i := int32(first + k)
			if d.vacant(i) && d.canBind(i) && d.chance(density) {
				d.attach(i, d.randomPartner(i), reuse, len(d.agents) < limit)
			}
		}
		first = end
	}
}

// Mutate changes one link or state at random, so that a pattern may just miss.
func (d *Draft) Mutate() {
	if len(d.sites) == 0 {
		return
	}
	i := d.random.Int32N(int32(len(d.sites)))
	hasState := d.sites[i].state != 0
	if !d.canBind(i) || hasState && d.chance(0.5) {
		d.randomiseState(i)
		return
	}
	j := d.sites[i].link
	d.unbind(i)
	delete(d.planted, i)
	delete(d.planted, j)
	if j == none || d.chance(0.5) {
		d.attach(i, d.randomPartner(i), 0.5, true)
	}
}

// planting is an embedding of a pattern that is being forced into a draft.
type planting struct {
	*Draft
	pattern *Pattern
	overlap float64
	image   []int          // of each agent of the pattern, or none
	taken   map[int32]bool // the sites of the draft that are images
}

// Plant makes p, which must be Possible, match. With the chance overlap, each of
// its agents is one that is there already, whose links and states are overwritten.
func (d *Draft) Plant(p *Pattern, overlap float64) {
	pl := &planting{
		Draft:   d,
		pattern: p,
		overlap: overlap,
		image:   slices.Repeat([]int{none}, len(p.agents)),
		taken:   map[int32]bool{},
	}
	// A site that is bound to an agent outside p gets its partner last, when no
	// later step can take that partner away.
	type danglingBond struct {
		site int32
		test *siteTest
	}
	var dangling []danglingBond
	for _, step := range p.steps {
		if step.root != none {
			pl.placeAgent(step.root)
			continue
		}
		s := &p.sites[step.site]
		test := &s.tests[lhs]
		i := pl.placeSite(s)
		switch test.link {
		case sitegraph.Free:
			d.unbind(i)
		case sitegraph.Bond:
			d.bind(i, pl.placePartner(i, test))
		case sitegraph.Bound, sitegraph.BindingType:
			dangling = append(dangling, danglingBond{site: i, test: test})
		}
	}
	for a, ag := range p.agents {
		if ag.compartments[lhs] != anywhere {
			d.agents[pl.image[a]].compartment = ag.compartments[lhs]
		}
	}
	for _, test := range p.prefixTests {
		d.prefixes[pl.image[test.agent]] = test.location
	}
	for _, bond := range dangling {
		if d.passes(bond.site, bond.test) {
			continue
		}
		to := bond.test.to
		if bond.test.link == sitegraph.Bound {
			to = d.randomPartner(bond.site)
		}
		d.attach(bond.site, to, overlap, true)
	}
}

// placeAgent gives agent a of the pattern an image, unless it has one.
func (pl *planting) placeAgent(a int) {
	if pl.image[a] != none {
		return
	}
	typ := pl.pattern.agents[a].typ
	for _, b := range pl.random.Perm(len(pl.agents)) {
		if pl.agents[b].typ == typ && !slices.Contains(pl.image, b) && pl.chance(pl.overlap) {
			pl.image[a] = b
			return
		}
	}
	pl.image[a] = pl.spawn(typ)
}

// placeSite makes a random sibling that is not yet taken the image of s, and returns it.
func (pl *planting) placeSite(s *patternSite) int32 {
	pl.placeAgent(s.agent)
	first := pl.at(pl.image[s.agent], s.class)
	for {
		i := first + pl.random.Int32N(s.siblings)
		if !pl.taken[i] {
			pl.take(s, i)
			return i
		}
	}
}

// placePartner returns an image for the far end of the bond that site i must have.
// It keeps the present partner of i if that will do.
func (pl *planting) placePartner(i int32, bond *siteTest) int32 {
	far := &pl.pattern.sites[bond.peer]
	j := pl.sites[i].link
	if j == none || pl.class(j) != bond.to || pl.image[far.agent] != none {
		return pl.placeSite(far)
	}
	owner := int(pl.sites[j].owner)
	if slices.Contains(pl.image, owner) {
		return pl.placeSite(far)
	}
	pl.image[far.agent] = owner
	pl.take(far, j)
	return j
}

// take makes site i the image of s, and gives it the state that s asks for.
func (pl *planting) take(s *patternSite, i int32) {
	test := s.tests[lhs]
	pl.taken[i] = true
	if test.state != 0 {
		pl.sites[i].state = test.state
	}
	if test.link != sitegraph.Untested {
		pl.planted[i] = true
	}
}

// placeTries is the number of random placings that one complex gets.
const placeTries = 24

// Range has the compartments in which each type of agent may lie.
type Range map[sitegraph.AgentType][]compartment

func (r Range) add(t sitegraph.AgentType, c compartment) (isNew bool) {
	if c == anywhere || slices.Contains(r[t], c) {
		return false
	}
	r[t] = append(r[t], c)
	return true
}

// Include adds the compartment of each agent of x, and reports whether any was new.
func (r Range) Include(x *Mixture) (grew bool) {
	for _, ag := range x.agents {
		if !ag.deleted && r.add(ag.typ, ag.compartment) {
			grew = true
		}
	}
	return grew
}

// Complete gives each type that has no compartment those in which some rules put it, or
// if they put it in none, all of s. It reports whether there was such a type.
func (r Range) Complete(s *Space, rules []*Rule) (grew bool) {
	written := Range{}
	for _, rule := range rules {
		for _, ag := range rule.agents {
			if ag.created() || ag.moves() {
				written.add(ag.typ, ag.compartments[rhs])
			}
			if ag.created() && ag.compartments[rhs] == anywhere {
				written.add(ag.typ, ag.prefixes[rhs])
			}
		}
	}
	for t := range sitegraph.AgentType(s.contact.NumAgentTypes()) {
		if r[t] != nil {
			continue
		}
		grew = true
		r[t] = written[t]
		if r[t] != nil {
			continue
		}
		for c := 1; c < len(s.names); c++ {
			r.add(t, compartment(c))
		}
	}
	return grew
}

// Place returns the draft with each agent in a compartment of its range, and in the one that
// a planted pattern gave it. It leaves out the complexes for which it finds no such place.
func (d *Draft) Place(allowed Range) *Mixture {
	if !d.space.HasCompartments() {
		return d.Mixture
	}
	var last compartment // of the complex before, which the next may then meet
	var unplaced []int
	for a := range d.agents {
		if d.complexOf(a) != a {
			continue
		}
		location, placed := d.placeComplex(d.members(a), allowed, last)
		if placed {
			last = location
		} else {
			unplaced = append(unplaced, a)
		}
	}
	for _, a := range unplaced {
		d.deleteComplex(a)
	}
	return d.Compact()
}

// placeComplex places the agents of one complex, often near a compartment. It returns the
// compartment of the complex, and whether it found one.
func (d *Draft) placeComplex(members []int, allowed Range, near compartment) (compartment, bool) {
	choices := make([][]compartment, len(members))
	var wanted compartment
	for i, a := range members {
		given := d.agents[a].compartment
		choices[i] = keep(allowed[d.agents[a].typ], func(c compartment) bool { return given == anywhere || c == given })
		if len(choices[i]) == 0 {
			return anywhere, false
		}
		if d.prefixes[a] != anywhere {
			wanted = d.prefixes[a]
		}
	}
	for try := range placeTries {
		target := Pick(d.random, Pick(d.random, choices))
		if wanted != anywhere {
			target = wanted
		} else if try == 0 && near != anywhere && d.chance(0.6) {
			target = near
		}
		for i, a := range members {
			fitting := keep(choices[i], func(c compartment) bool { return d.space.holds(target, c) })
			if len(fitting) == 0 {
				fitting = choices[i]
			}
			d.agents[a].compartment = Pick(d.random, fitting)
		}
		location, found := d.compartmentOfComplex(members[0])
		if found && (wanted == anywhere || location == wanted) {
			return location, true
		}
	}
	return anywhere, false
}

// keep returns a new list of the compartments that pass a test.
func keep(list []compartment, test func(compartment) bool) []compartment {
	return slices.DeleteFunc(slices.Clone(list), func(c compartment) bool { return !test(c) })
}
