// This file draws contact graphs, mixtures, patterns and energies for property tests.
// The models have few types of agent and site, so that patterns often overlap, and
// symmetries, rings and repeated sites are common.

package testkit

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// RandomOptions say what a random model may hold.
type RandomOptions struct {
	Notation model.Notation
	// Contact is the contact graph. If it is nil, one is drawn, with up to three types of
	// agent of up to MaxSites sites each, or three. In BNGL some sites are repeated.
	Contact  *sitegraph.ContactGraph
	MaxSites int
	// Literals writes each cost and rate as a number, and not as a variable.
	Literals bool
	// Nonlinear lets a Kappa energy be the square of a count, or have a disconnected pattern.
	Nonlinear bool
	// SideEffects lets a one-way rule overwrite a link or a state that it does not fully test.
	// BNGL has no text for such a rule.
	SideEffects bool
	// Molecularity is the chance that a rule asks whether two agents share a complex: by a dot
	// in BNGL, and by the unary rate of a one-way rule in Kappa.
	Molecularity float64
	// Catalysts is the chance that a rule starts from a pattern that may be disconnected, so that
	// some reactant may stay as it is. Doubling is the chance that a small rule is two copies of
	// itself, and so symmetric.
	Catalysts, Doubling float64
	// Compartments has, by the name of each type of agent, those in which it may lie. Its
	// initial species lie in the first. The second must have the dimensions of the first.
	Compartments map[string][]string
}

// Random draws a model. The methods whose names start with Add put something in Model, and the
// others only return what they draw. One seed and one sequence of calls always give one model.
type Random struct {
	*rand.Rand
	Model   *model.Model
	options RandomOptions
	contact *sitegraph.ContactGraph
}

// NewRandom starts a model that has only its contact graph and its types of agent.
func NewRandom(seed uint64, options RandomOptions) *Random {
	r := &Random{Rand: rand.New(rand.NewPCG(seed, 1)), options: options, contact: options.Contact}
	if r.contact == nil {
		r.drawContact(cmp.Or(options.MaxSites, 3))
	}
	r.Model = &model.Model{Notation: options.Notation, Contact: r.contact}
	for t := range sitegraph.AgentType(r.contact.NumAgentTypes()) {
		signature := sitegraph.Signature{Name: r.contact.AgentName(t)}
		for s := range r.contact.Sites(t) {
			site := sitegraph.SiteSignature{Name: r.contact.SiteName(s), States: r.contact.States(s)}
			signature.Sites = append(signature.Sites, site)
		}
		r.Model.Agents = append(r.Model.Agents, &model.Agent{Signature: signature})
	}
	return r
}

func (r *Random) drawContact(maxSites int) {
	var signatures []sitegraph.Signature
	for _, name := range []string{"A", "B", "C"}[:1+r.IntN(3)] {
		signature := sitegraph.Signature{Name: name}
		for i := range 1 + r.IntN(maxSites) {
			site := sitegraph.SiteSignature{Name: fmt.Sprint("s", i)}
			if r.Chance(0.5) {
				site.States = []string{"p", "q", "r"}[:pick(r, 1, 2, 2, 2, 2, 3)]
			}
			if i > 0 && r.isBNGL() && r.Chance(0.35) {
				site = signature.Sites[i-1]
			}
			signature.Sites = append(signature.Sites, site)
		}
		signatures = append(signatures, signature)
	}
	r.contact = sitegraph.NewContactGraph(signatures)
	for range 1 + r.IntN(maxSites) {
		s := r.SiteType()
		r.contact.AddBond(s, pick(r, s, r.SiteType(), r.SiteType(), r.SiteType()))
	}
}

// Chance returns true with the probability p.
func (r *Random) Chance(p float64) bool { return r.Float64() < p }

func pick[T any](r *Random, choices ...T) T { return choices[r.IntN(len(choices))] }

func (r *Random) isBNGL() bool { return r.options.Notation == model.BNGL }

// SiteType draws a type of site.
func (r *Random) SiteType() sitegraph.SiteType {
	return sitegraph.SiteType(r.IntN(r.contact.NumSiteTypes()))
}

// agentType draws a type of agent, and favours those with many sites.
func (r *Random) agentType() sitegraph.AgentType {
	if r.Chance(0.2) {
		return sitegraph.AgentType(r.IntN(r.contact.NumAgentTypes()))
	}
	return r.contact.Owner(r.SiteType())
}

func (r *Random) canBind(s sitegraph.SiteType) bool { return len(r.contact.Partners(s)) > 0 }

func (r *Random) partner(s sitegraph.SiteType) sitegraph.SiteType {
	return pick(r, r.contact.Partners(s)...)
}

// state draws a state of s, or returns 0 if it has none.
func (r *Random) state(s sitegraph.SiteType) sitegraph.State {
	if n := len(r.contact.States(s)); n > 0 {
		return sitegraph.State(1 + r.IntN(n))
	}
	return 0
}

// Monomer draws one agent of a type, with its sites free.
func (r *Random) Monomer(t sitegraph.AgentType) *sitegraph.Graph {
	g := sitegraph.New(r.contact)
	a := g.Add(t)
	for s := range r.contact.Sites(t) {
		*g.At(a, s) = sitegraph.Site{Link: sitegraph.Free, State: r.state(s)}
	}
	return g
}

// Species draws a connected mixture of at most size agents.
func (r *Random) Species(size int) *sitegraph.Graph {
	g := r.Monomer(r.agentType())
	r.bindFreeSites(g, 0.3, 1+max(r.IntN(size), r.IntN(size)))
	return g
}

// Mixture draws a mixture of exactly size agents, in any number of complexes.
func (r *Random) Mixture(size int) *sitegraph.Graph {
	g := sitegraph.New(r.contact)
	for range size {
		appendGraph(g, r.Monomer(r.agentType()))
	}
	r.bindFreeSites(g, r.Float64()*r.Float64(), size)
	return g
}

// bindFreeSites binds most free sites of a mixture. With the chance reuse a site looks for a
// partner that is there already. If it gets none, a new agent is added, up to size in all.
func (r *Random) bindFreeSites(g *sitegraph.Graph, reuse float64, size int) {
	for a := 0; a < g.Len(); a++ {
		sites := slices.Collect(r.contact.Sites(g.Type(a)))
		for _, i := range r.Perm(len(sites)) {
			s := sites[i]
			if g.At(a, s).Link != sitegraph.Free || !r.canBind(s) || r.Chance(0.2) {
				continue
			}
			t := r.partner(s)
			if b, found := r.findPartner(g, g, a, s, t); found && r.Chance(reuse) {
				g.Bind(a, s, b, t)
			} else if g.Len() < size {
				g.Bind(a, s, appendGraph(g, r.Monomer(r.contact.Owner(t))), t)
			}
		}
	}
}

// Pattern draws a connected pattern of at most size agents. It tests each link and state with
// the chance detail, besides its bonds.
func (r *Random) Pattern(size int, detail float64) *sitegraph.Graph {
	return r.Generalise(r.Species(size), detail)
}

// Generalise turns a mixture into a pattern, in place, and returns it. It keeps the bonds, and
// each other test with the chance detail. Some free sites become bound to unseen partners.
func (r *Random) Generalise(g *sitegraph.Graph, detail float64) *sitegraph.Graph {
	// BNGL's reader refuses a pattern that has one state of a site that nothing binds both free
	// and untested. So each such site has the link of the first like it.
	firstLinks := map[[2]int]sitegraph.Link{}
	for a := range g.Len() {
		for s := range r.contact.Sites(g.Type(a)) {
			site := g.At(a, s)
			if !r.Chance(detail) {
				site.State = 0
			}
			switch {
			case site.Link == sitegraph.Bond:
			case !r.Chance(detail):
				site.Link = sitegraph.Untested
			case !r.canBind(s) || r.Chance(0.5):
			case r.isBNGL() || r.Chance(0.5):
				site.Link = sitegraph.Bound
			default:
				site.Link, site.To = sitegraph.BindingType, r.partner(s)
			}
			if r.isBNGL() && !r.canBind(s) {
				key := [2]int{int(r.contact.FirstSibling(s)), int(site.State)}
				if first, seen := firstLinks[key]; seen {
					site.Link = first
				}
				firstLinks[key] = site.Link
			}
		}
	}
	return g
}

// appendGraph adds a copy of h to g, and returns the number there of its first agent.
func appendGraph(g, h *sitegraph.Graph) int {
	first := g.Len()
	for a := range h.Len() {
		if h.Absent(a) {
			g.AddAbsent(h.Type(a))
			continue
		}
		g.Add(h.Type(a))
		for s, site := range h.Sites(a) {
			if site.Link == sitegraph.Bond {
				site.Peer += int32(first)
			}
			*g.At(first+a, s) = site
		}
	}
	return first
}

// constant draws a number in a range. Unless it is to be a literal, a new variable holds it.
func (r *Random) constant(low, high float64) *model.Expr {
	const digits = 1e4
	value := model.Num(math.Round(digits*(low+(high-low)*r.Float64())) / digits)
	if r.options.Literals {
		return value
	}
	name := fmt.Sprint("v", len(r.Model.Variables))
	r.Model.Variables = append(r.Model.Variables, &model.Variable{Name: name, Value: value})
	return model.Var(name)
}

// AddEnergy gives a connected pattern a cost.
func (r *Random) AddEnergy(pattern *sitegraph.Graph) *model.Energy {
	e := &model.Energy{Name: fmt.Sprint("e", len(r.Model.Energies)), Pattern: pattern, Cost: r.constant(-2, 2)}
	switch {
	case !r.options.Nonlinear || r.isBNGL():
	case r.Chance(0.1):
		count := &model.Expr{Op: model.Count, Pattern: &model.Pattern{Graph: pattern}}
		e.Pattern = nil
		e.Cost = model.Product(e.Cost, model.Apply(model.Pow, count, model.Num(2)))
	case r.Chance(0.1):
		pattern.Add(r.agentType())
	}
	r.Model.Energies = append(r.Model.Energies, e)
	return e
}

// AddInit adds an amount of a species to the initial state.
func (r *Random) AddInit(species *sitegraph.Graph, amount float64) *model.Init {
	init := &model.Init{Mixture: r.side(species), Amount: model.Num(amount)}
	if r.options.Compartments != nil {
		for a := range species.Len() {
			init.Mixture.Compartments = append(init.Mixture.Compartments, r.compartmentsOf(species.Type(a))[0])
		}
	}
	r.Model.Inits = append(r.Model.Inits, init)
	return init
}

// AddMonomers adds an amount of one monomer of each type to the initial state.
func (r *Random) AddMonomers(amount float64) {
	for t := range sitegraph.AgentType(r.contact.NumAgentTypes()) {
		r.AddInit(r.Monomer(t), amount)
	}
}
