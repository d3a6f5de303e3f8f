package species

// The canonical code of a complex is the least text among a few breadth-first walks.
//
// Leaves are peeled off in layers, each folded into the colour of its parent, as in the
// tree isomorphism test of Aho, Hopcroft and Ullman. What remains is the core: the centre
// of a tree, or the rings and the paths between them. Colour refinement tells the agents
// of the core apart, and walks start from those of the least colour. A walk takes
// neighbours in the order of their colours. Peeled neighbours that tie have equal subtrees,
// so any order will do; it tries each order of those in the core, up to the symmetries that a
// mirror finds.
//
// Colours are hashes, but they only choose among walks. A code spells out the whole
// complex, so two different complexes never share one.

import (
	"bytes"
	"encoding/binary"
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// refinementRounds bounds colour refinement. More rounds could only spare some walks.
const refinementRounds = 4

// Coder finds canonical codes. It serves one goroutine at a time.
type Coder struct {
	Interrupt

	layout  *Layout
	complex *Complex
	// These are by agent of the complex.
	colour, refined []uint64
	degree          []int32
	peeled          []bool
	number          []int32 // its place in the walk, or None

	core, leaves, order []int32
	records             []uint64
	code, least         []byte
	decoded             Complex
	mirror              Mirror
}

// NewCoder returns a Coder for the complexes of a layout.
func (l *Layout) NewCoder() *Coder { return &Coder{layout: l} }

// Code returns the canonical code of the given agents of c, which must be one connected
// component. The slice is reused by the next call.
func (k *Coder) Code(c *Complex, agents []int32) []byte {
	k.complex = c
	k.colourAgents(agents)
	k.peel(agents)
	k.refineCore()
	leastColour := k.colour[k.core[0]]
	for _, a := range k.core {
		leastColour = min(leastColour, k.colour[a])
	}
	k.least = k.least[:0]
	k.order = k.order[:0]
	for _, root := range k.core {
		if k.colour[root] == leastColour {
			k.walkVia(root, 0)
		}
	}
	return k.least
}

// mix scatters the bits of x. It is the last step of the SplitMix64 generator.
func mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// label identifies a site by its name and state.
func label(site *Site) uint64 { return uint64(site.Name+1)<<16 | uint64(uint16(site.State)) }

// edgeColour identifies the bond on a site, seen from that site, with the colour of the
// agent behind it.
func (k *Coder) edgeColour(site *Site) uint64 {
	far := &k.complex.Sites[site.Partner]
	return mix(label(site) + mix(label(far)+mix(k.colour[far.Owner])))
}

func (k *Coder) peer(site *Site) int32 { return k.complex.Sites[site.Partner].Owner }

// colourAgents colours each agent by what it shows without its neighbours.
func (k *Coder) colourAgents(agents []int32) {
	n := len(k.complex.Agents)
	k.colour = resized(k.colour, n)
	k.refined = resized(k.refined, n)
	k.degree = resized(k.degree, n)
	k.peeled = resized(k.peeled, n)
	k.number = resized(k.number, n)
	for _, a := range agents {
		agent := &k.complex.Agents[a]
		colour := mix(uint64(agent.Type+1)<<32 | uint64(agent.Compartment))
		degree := int32(0)
		sites := k.complex.SitesOf(a)
		for i := range sites {
			if sites[i].Partner == None {
				colour += mix(label(&sites[i]))
			} else {
				degree++
			}
		}
		k.colour[a] = colour
		k.degree[a] = degree
		k.peeled[a] = false
		k.number[a] = None
	}
}

// peel removes whole layers of leaves while more than two agents remain, and sets the core.
func (k *Coder) peel(agents []int32) {
	k.leaves = k.leaves[:0]
	for _, a := range agents {
		if k.degree[a] == 1 {
			k.leaves = append(k.leaves, a)
		}
	}
	done := 0
	for done < len(k.leaves) && len(agents)-done > 2 {
		layer := k.leaves[done:]
		for _, leaf := range layer {
			k.foldIntoParent(leaf)
		}
		done += len(layer)
	}
	k.core = k.core[:0]
	for _, a := range agents {
		if !k.peeled[a] {
			k.core = append(k.core, a)
		}
	}
}

func (k *Coder) foldIntoParent(leaf int32) {
	k.peeled[leaf] = true
	for _, site := range k.complex.SitesOf(leaf) {
		if site.Partner == None || k.peeled[k.peer(&site)] {
			continue
		}
		parent := k.peer(&site)
		k.colour[parent] += k.edgeColour(&k.complex.Sites[site.Partner])
		k.degree[parent]--
		if k.degree[parent] == 1 {
			k.leaves = append(k.leaves, parent)
		}
		return
	}
}

// refineCore adds to the colour of each agent of the core those of its neighbours there.
func (k *Coder) refineCore() {
	for range min(len(k.core), refinementRounds) {
		for _, a := range k.core {
			k.refined[a] = mix(k.colour[a])
			for _, site := range k.complex.SitesOf(a) {
				if site.Partner != None && !k.peeled[k.peer(&site)] {
					k.refined[a] += k.edgeColour(&site)
				}
			}
		}
		for _, a := range k.core {
			k.colour[a] = k.refined[a]
		}
	}
}

// walkVia numbers agent a, finishes the walk from its place next, and takes all that back.
func (k *Coder) walkVia(a int32, next int) {
	start := len(k.order)
	k.visit(a)
	k.walk(next)
	for _, visited := range k.order[start:] {
		k.number[visited] = None
	}
	k.order = k.order[:start]
}

func (k *Coder) visit(a int32) {
	k.number[a] = int32(len(k.order))
	k.order = append(k.order, a)
}

// walk numbers the neighbours of each agent of the order from next on, and keeps the code
// if it is the least so far.
func (k *Coder) walk(next int) {
	for ; next < len(k.order); next++ {
		sites := k.complex.SitesOf(k.order[next])
		for first := 0; first < len(sites); {
			if !k.leadsOn(&sites[first]) { // nor will it, so its later siblings can do without it
				first++
				continue
			}
			end := first + 1
			for end < len(sites) && sites[end].Name == sites[first].Name {
				end++
			}
			if end == first+1 {
				k.visit(k.peer(&sites[first]))
			} else if !k.visitNeighbours(sites[first:end], next) {
				return
			}
			first = end
		}
	}
	k.write()
	if len(k.least) == 0 || bytes.Compare(k.code, k.least) < 0 {
		k.code, k.least = k.least, k.code
	}
}

func (k *Coder) leadsOn(site *Site) bool {
	return site.Partner != None && k.number[k.peer(site)] == None
}

// visitNeighbours numbers the agents behind some siblings of the agent at place next. If
// they tie in the core, it finishes a walk for each choice, and reports false.
func (k *Coder) visitNeighbours(siblings []Site, next int) bool {
	for {
		var buffer [8]int32
		tied := k.leastNeighbours(buffer[:0], siblings)
		switch {
		case len(tied) == 0:
			return true
		case len(tied) == 1 || k.interrupted():
			k.visit(k.complex.Sites[tied[0]].Owner)
		default:
			for _, far := range tied {
				k.walkVia(k.complex.Sites[far].Owner, next)
			}
			return false
		}
	}
}

// leastNeighbours fills tied with the far ends of the bonds of least colour that lead to
// unnumbered agents. It leaves out those that are known to give the same code as an earlier one.
func (k *Coder) leastNeighbours(tied []int32, siblings []Site) []int32 {
	var least uint64
	for i := range siblings {
		site := &siblings[i]
		if !k.leadsOn(site) {
			continue
		}
		colour := k.edgeColour(site)
		if len(tied) == 0 || colour < least {
			least = colour
			tied = append(tied[:0], site.Partner)
		} else if colour == least && !k.peeled[k.peer(site)] && !k.repeatsAny(tied, site.Partner) {
			tied = append(tied, site.Partner)
		}
	}
	return tied
}

// repeatsAny reports whether the agent of site far is that of one of the tied sites, or a symmetry
// exchanges the two and keeps the walk so far.
func (k *Coder) repeatsAny(tied []int32, far int32) bool {
	sites := k.complex.Sites
	isNumbered := func(a int32) bool { return k.number[a] != None }
	return slices.ContainsFunc(tied, func(other int32) bool {
		return sites[other].Owner == sites[far].Owner ||
			k.mirror.Exchanges(k.complex, sites[other].Partner, sites[far].Partner) && !k.mirror.movesAgent(isNumbered)
	})
}

// A record describes a site without saying which sibling it or its partner is. From the
// low bits up it has the site's state, the number of the agent behind it plus one, and the
// offset and state of the site there. The fields hold any complex that fits in memory, as
// an agent has at most a few thousand sites.
const (
	stateBits  = 15
	peerBits   = 21
	offsetBits = 13

	peerShift     = stateBits
	offsetShift   = peerShift + peerBits
	farStateShift = offsetShift + offsetBits
)

// MaxAgents is the most agents that a complex with a code can have.
const MaxAgents = 1<<peerBits - 1

// MaxSites is the most sites that an agent of a complex with a code can have.
const MaxSites = 1 << offsetBits

func (l *Layout) record(state sitegraph.State, peer int32, far *Site) uint64 {
	return uint64(state) | uint64(peer+1)<<peerShift | uint64(l.Offset(far.Name))<<offsetShift |
		uint64(far.State)<<farStateShift
}

// write spells out the complex in the order of the finished walk. The records of siblings are sorted.
func (k *Coder) write() {
	c, code, records := k.complex, k.code[:0], k.records[:0]
	for _, a := range k.order {
		agent := &c.Agents[a]
		code = binary.AppendUvarint(code, uint64(agent.Type))
		code = binary.AppendUvarint(code, uint64(agent.Compartment))
		for _, site := range c.Sites[agent.First:agent.End] {
			record := uint64(site.State)
			if site.Partner != None {
				far := &c.Sites[site.Partner]
				record = k.layout.record(site.State, k.number[far.Owner], far)
			}
			siblings := int(k.layout.repeats[site.Name])
			if siblings == 1 {
				code = binary.AppendUvarint(code, record)
			} else if records = append(records, record); len(records) == siblings {
				slices.Sort(records)
				for _, sorted := range slices.Backward(records) {
					code = binary.AppendUvarint(code, sorted)
				}
				records = records[:0]
			}
		}
	}
	k.code, k.records = code, records
}

// Decode returns the complex that has a code.
func (k *Coder) Decode(code []byte) *Complex {
	take := func() uint64 {
		value, width := binary.Uvarint(code)
		code = code[width:]
		return value
	}
	l, c := k.layout, &k.decoded
	c.Reset()
	records := k.records[:0]
	for len(code) > 0 {
		t := sitegraph.AgentType(take())
		sites := c.SitesOf(c.Add(l, t, int32(take())))
		for i := range sites {
			record := take()
			sites[i].State = sitegraph.State(record & (1<<stateBits - 1))
			records = append(records, record)
		}
	}
	for s, record := range records {
		peer := int32(record>>peerShift&MaxAgents) - 1
		if peer == None || c.Sites[s].Partner != None {
			continue
		}
		// Siblings with the same record are interchangeable, so the first that is free will do.
		far := c.Agents[peer].First + int32(record>>offsetShift&(MaxSites-1))
		answer := l.record(sitegraph.State(record>>farStateShift), c.Sites[s].Owner, &c.Sites[s])
		for records[far] != answer || c.Sites[far].Partner != None || far == int32(s) {
			far++
		}
		c.Bind(int32(s), far)
	}
	k.records = records[:0]
	return &Complex{Agents: slices.Clone(c.Agents), Sites: slices.Clone(c.Sites)}
}
