package view

import (
	"fmt"
	"hash/crc32"
	"math"
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// agentPalette is light enough for dark text, and leaves strong orange to mark changes.
var agentPalette = []string{
	"#e8e2b8", "#e7a3e8", "#7fd09a", "#f28c9c", "#b9a0ee", "#6fd6d6", "#c3dc6a", "#c4a078", "#f5d35c", "#7db7f0", "#fcbe9c",
}

// spareColours continue the palette to about as many colours as an eye can tell apart. Each is
// the pastel that is least like all before it.
var spareColours = slices.Concat(agentPalette, []string{
	"#739c65", "#a5f1f5", "#8195b3", "#b5bab6", "#b2f8b7", "#80eb69", "#d6e6f9", "#92be69", "#f1f57e", "#748ef1", "#66f498",
	"#9b8d84", "#f4a872", "#9fd5cd", "#eccbe2", "#b7c4f5", "#9aab9a", "#9ca5cf", "#acdd90", "#c29bb9", "#8ef3c2",
})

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
	taken := map[string]bool{}
	for _, name := range names {
		colour := agentPalette[crc32.ChecksumIEEE([]byte(name))%uint32(len(agentPalette))]
		if !taken[colour] {
			chosen[name] = colour
			taken[colour] = true
		}
	}
	next := 0
	for _, name := range names {
		for ; chosen[name] == ""; next++ {
			exhausted := next > 4*len(names) // then a colour may repeat, so that the search ends
			if colour := spareColour(next); !taken[colour] || exhausted {
				chosen[name] = colour
				taken[colour] = true
			}
		}
	}
	return chosen
}

// Recolour chooses the colours of p among the agent types of several contact graphs, its
// own included, so that pictures of them all agree.
func (p *Picture) Recolour(contacts ...*sitegraph.ContactGraph) {
	p.colours = agentColours(contacts...)
}

// spareColour returns colour i of an endless list: spareColours, and then any pastels. Multiples
// of irrational numbers (a Weyl sequence) scatter those evenly.
func spareColour(i int) string {
	if i < len(spareColours) {
		return spareColours[i]
	}
	channel := func(step, least float64) int {
		_, share := math.Modf(float64(i) * step)
		return int(least + (250-least)*share)
	}
	// Green carries the brightness.
	return fmt.Sprintf("#%02x%02x%02x", channel(math.Phi, 100), channel(math.Sqrt2, 140), channel(math.E, 100))
}
