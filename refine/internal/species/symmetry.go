package species

// The automorphisms of a complex are counted by the orbit-stabiliser theorem. Each agent in
// turn is marked, and the size of its orbit is the number of agents that give the same code
// when marked in its place. Once all are marked, only sibling sites can still be exchanged.

import (
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// Automorphisms returns factors whose product is the number of ways to map a connected complex
// onto itself, with sibling sites exchanged too. The product may pass any integer type.
func (k *Coder) Automorphisms(c *Complex) []int {
	factors := siblingSymmetries(c)
	marked := &Complex{Agents: slices.Clone(c.Agents), Sites: c.Sites}
	order := c.Component(nil, rarestAgent(c), make([]bool, len(c.Agents)))
	// A mark is a compartment that no model has.
	mark := func(a int32, turn int) { marked.Agents[a].Compartment = -1 - int32(turn) }
	codeWith := func(a int32, turn int) string {
		mark(a, turn)
		code := string(k.Code(marked, order))
		marked.Agents[a].Compartment = c.Agents[a].Compartment
		return code
	}
	for turn, a := range order {
		candidates := order[1:]
		if turn > 0 {
			candidates = unmarkedBehindSiblings(marked, a)
		}
		orbit, own := 1, ""
		for _, b := range candidates {
			if b == a || c.Agents[b].Type != c.Agents[a].Type || c.Agents[b].Compartment != c.Agents[a].Compartment {
				continue
			}
			if own == "" {
				own = codeWith(a, turn)
			}
			if codeWith(b, turn) == own {
				orbit++
			}
		}
		if orbit > 1 {
			factors = append(factors, orbit)
		}
		mark(a, turn)
	}
	return factors
}

// rarestAgent returns an agent of the type that c has the fewest of.
func rarestAgent(c *Complex) int32 {
	counts := map[sitegraph.AgentType]int{}
	for _, agent := range c.Agents {
		counts[agent.Type]++
	}
	rarest := 0
	for a, agent := range c.Agents {
		if counts[agent.Type] < counts[c.Agents[rarest].Type] {
			rarest = a
		}
	}
	return int32(rarest)
}

// unmarkedBehindSiblings returns the unmarked agents that a marked neighbour of agent a holds on
// the site that holds a, or on its siblings. The orbit of a lies among them.
func unmarkedBehindSiblings(c *Complex, a int32) []int32 {
	isMarked := func(a int32) bool { return c.Agents[a].Compartment < 0 }
	sites := c.SitesOf(a)
	i := slices.IndexFunc(sites, func(s Site) bool { return s.Partner != None && isMarked(c.Sites[s.Partner].Owner) })
	holder := c.Sites[sites[i].Partner]
	var agents []int32
	for _, site := range c.SitesOf(holder.Owner) {
		if site.Name != holder.Name || site.Partner == None {
			continue
		}
		b := c.Sites[site.Partner].Owner
		if !isMarked(b) && !slices.Contains(agents, b) {
			agents = append(agents, b)
		}
	}
	return agents
}

// siblingSymmetries returns the factors of the automorphisms that move no agent. Those permute
// equal free sites and equal bonds, and turn round a bond between two equal sites of one agent.
func siblingSymmetries(c *Complex) []int {
	type end struct{ owner, name, state int32 }
	endOf := func(s Site) end { return end{owner: s.Owner, name: int32(s.Name), state: int32(s.State)} }
	var factors []int
	seen := map[[2]end]int{}
	for s, site := range c.Sites {
		ends := [2]end{endOf(site), {owner: None}}
		if site.Partner != None {
			ends[1] = endOf(c.Sites[site.Partner])
			// Each bond is taken from one end, which is the same for equal bonds.
			order := slices.Compare(
				[]int32{ends[0].owner, ends[0].name, ends[0].state, int32(s)},
				[]int32{ends[1].owner, ends[1].name, ends[1].state, site.Partner},
			)
			if order > 0 {
				continue
			}
		}
		if ends[0] == ends[1] {
			factors = append(factors, 2)
		}
		seen[ends]++
		if seen[ends] > 1 {
			factors = append(factors, seen[ends])
		}
	}
	return factors
}

// Automorphisms returns the number of ways to map the agents and the tested sites of a
// source onto themselves, so that each test falls on an equal one. The source must have
// every agent of its graph.
func (l *Layout) Automorphisms(source Source) int {
	// With each kind of test turned into a state of its own, a match of the pattern in
	// itself is an automorphism.
	marked := source.Graph.Clone()
	kinds := map[sitegraph.Site]sitegraph.State{}
	for a := range marked.Len() {
		for s, site := range source.Graph.Sites(a) {
			kind := sitegraph.Site{Link: site.Link, State: site.State}
			if site.Link == sitegraph.BindingType {
				kind.To = l.contact.FirstSibling(site.To)
			}
			if kinds[kind] == 0 {
				kinds[kind] = sitegraph.State(len(kinds) + 1)
			}
			if site.Link != sitegraph.Bond {
				*marked.At(a, s) = sitegraph.Site{Link: sitegraph.Free}
			}
			marked.At(a, s).State = kinds[kind]
		}
	}
	source.Graph = marked
	var matcher Matcher
	return matcher.Count(l.Compile(source), l.FromGraph(marked, source.Compartments), None)
}
