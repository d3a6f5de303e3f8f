package view

import (
	"fmt"
	"hash/crc32"
	"math"
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

type rgb [3]uint8

func (c rgb) hex() string { return fmt.Sprintf("#%02x%02x%02x", c[0], c[1], c[2]) }

// difference returns the squared distance between two colours, weighted for the eye.
func (c rgb) difference(other rgb) int {
	sum := 0
	for channel, weight := range [...]int{3, 4, 2} {
		d := int(c[channel]) - int(other[channel])
		sum += weight * d * d
	}
	return sum
}

// agentPalette is light enough for dark text, and leaves strong orange to mark changes.
var agentPalette = [...]rgb{
	{232, 226, 184}, {231, 163, 232}, {127, 208, 154}, {242, 140, 156}, {185, 160, 238}, {111, 214, 214},
	{195, 220, 106}, {196, 160, 120}, {245, 211, 92}, {125, 183, 240}, {252, 190, 156},
}

// maxDistinguishable is about as many colours as an eye can tell apart.
const maxDistinguishable = 32

// agentColours returns a different colour for the name of each agent type. A hash of the name
// picks one from the palette, so that a name keeps its colour from model to model. If an
// earlier name has taken that one, it gets a spare colour.
func agentColours(contacts ...*sitegraph.ContactGraph) map[string]string {
	var names []string
	for _, contact := range contacts {
		for a := range sitegraph.AgentType(contact.NumAgentTypes()) {
			names = append(names, contact.AgentName(a))
		}
	}
	slices.Sort(names)
	names = slices.Compact(names)
	chosen := map[string]string{}
	taken := map[rgb]bool{}
	take := func(name string, colour rgb) {
		chosen[name] = colour.hex()
		taken[colour] = true
	}
	for _, name := range names {
		colour := agentPalette[crc32.ChecksumIEEE([]byte(name))%uint32(len(agentPalette))]
		if !taken[colour] {
			take(name, colour)
		}
	}
	next := 0
	for _, name := range names {
		if chosen[name] == "" && len(taken) >= len(agentPalette) && len(taken) < maxDistinguishable {
			take(name, farthestColour(taken))
		}
		for chosen[name] == "" {
			colour := spareColour(next)
			exhausted := next > 4*len(names) // then a colour may repeat, so that the search ends
			if !taken[colour] || exhausted {
				take(name, colour)
			}
			next++
		}
	}
	return chosen
}

// Recolour chooses the colours of p among the agent types of several contact graphs, its
// own included, so that pictures of them all agree.
func (p *Picture) Recolour(contacts ...*sitegraph.ContactGraph) {
	p.colours = agentColours(contacts...)
}

// spareColour returns colour i of an endless list: the palette, and then pastels. Multiples
// of irrational numbers (a Weyl sequence) scatter those evenly.
func spareColour(i int) rgb {
	if i < len(agentPalette) {
		return agentPalette[i]
	}
	var colour rgb
	for channel, step := range [...]float64{math.Phi, math.Sqrt2, math.E} {
		_, share := math.Modf(float64(i) * step)
		least := [...]float64{100, 140, 100}[channel] // green carries the brightness
		colour[channel] = uint8(least + (250-least)*share)
	}
	return colour
}

// farthestColour returns the spare colour that is least like any taken.
func farthestColour(taken map[rgb]bool) rgb {
	var best rgb
	most := -1
	for i := range 200 {
		colour, least := spareColour(i), math.MaxInt
		for other := range taken {
			least = min(least, colour.difference(other))
		}
		if least > most {
			best, most = colour, least
		}
	}
	return best
}
