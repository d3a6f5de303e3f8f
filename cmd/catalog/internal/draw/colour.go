package draw

import (
	"fmt"
	"hash/crc32"
	"math"
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

type rgb [3]uint8

// palette is light enough for dark text, and leaves strong orange to mark changes.
var palette = [...]rgb{
	{232, 226, 184}, {231, 163, 232}, {127, 208, 154}, {242, 140, 156}, {185, 160, 238}, {111, 214, 214},
	{195, 220, 106}, {196, 160, 120}, {245, 211, 92}, {125, 183, 240}, {252, 190, 156},
}

// tellable is about as many colours as an eye can tell apart.
const tellable = 32

// colours returns a colour for the name of each agent type, no two the same. A name chooses its
// own, so it keeps it from model to model unless an earlier name chose the same.
func colours(contacts ...*sitegraph.ContactGraph) map[string]string {
	var names []string
	for _, contact := range contacts {
		for a := range sitegraph.AgentType(contact.NumAgentTypes()) {
			names = append(names, contact.AgentName(a))
		}
	}
	slices.Sort(names)
	names = slices.Compact(names)
	chosen, taken := map[string]string{}, map[rgb]bool{}
	take := func(name string, colour rgb) {
		chosen[name], taken[colour] = fmt.Sprintf("#%02x%02x%02x", colour[0], colour[1], colour[2]), true
	}
	for _, name := range names {
		if colour := palette[crc32.ChecksumIEEE([]byte(name))%uint32(len(palette))]; !taken[colour] {
			take(name, colour)
		}
	}
	next := 0
	for _, name := range names {
		if chosen[name] == "" && len(taken) >= len(palette) && len(taken) < tellable {
			take(name, farthest(taken))
		}
		for ; chosen[name] == ""; next++ {
			if colour := spare(next); !taken[colour] || next > 4*len(names) {
				take(name, colour)
			}
		}
	}
	return chosen
}

// Recolour chooses the colours of p among the agent types of several contact graphs, its
// own included, so that pictures of them all agree.
func (p *Picture) Recolour(contacts ...*sitegraph.ContactGraph) { p.colours = colours(contacts...) }

// spare returns the palette in order, and then pastels in an even scatter.
func spare(i int) rgb {
	if i < len(palette) {
		return palette[i]
	}
	var colour rgb
	for channel, step := range [...]float64{math.Phi, math.Sqrt2, math.E} {
		_, share := math.Modf(float64(i) * step)
		least := [...]float64{100, 140, 100}[channel] // green carries the brightness
		colour[channel] = uint8(least + (250-least)*share)
	}
	return colour
}

// farthest returns the spare colour that is least like any taken.
func farthest(taken map[rgb]bool) rgb {
	var best rgb
	most := -1
	for i := range 200 {
		colour, least := spare(i), math.MaxInt
		for other := range taken {
			distance := 0
			for channel, weight := range [...]int{3, 4, 2} {
				difference := int(colour[channel]) - int(other[channel])
				distance += weight * difference * difference
			}
			least = min(least, distance)
		}
		if least > most {
			best, most = colour, least
		}
	}
	return best
}
