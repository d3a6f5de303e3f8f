package draw

import (
	"fmt"
	"hash/crc32"
	"math"

	"github.com/catalog/catalog/schema/sitegraph"
)

// palette is light enough for dark text, and leaves strong orange to mark changes.
var palette = [...]string{
	"#a9c79c", "#e7a3e8", "#7fd09a", "#f29bb0", "#b9a0ee", "#6fd6d6",
	"#c3dc6a", "#d9b48f", "#f5d35c", "#7db7f0", "#f9c3a4",
}

// colours returns a colour for each agent type, no two the same. A name chooses its
// own, so it keeps it from model to model unless an earlier name chose the same.
func colours(contact *sitegraph.ContactGraph) []string {
	chosen := make([]string, contact.NumAgentTypes())
	taken := map[string]bool{}
	for a := range chosen {
		name := contact.AgentName(sitegraph.AgentType(a))
		if colour := palette[crc32.ChecksumIEEE([]byte(name))%uint32(len(palette))]; !taken[colour] {
			chosen[a], taken[colour] = colour, true
		}
	}
	next := 0
	for a := range chosen {
		for ; chosen[a] == ""; next++ {
			if colour := spare(next); !taken[colour] || next > 1<<16 {
				chosen[a], taken[colour] = colour, true
			}
		}
	}
	return chosen
}

// spare returns the palette in order, and then pastels that spread over the hues.
func spare(i int) string {
	if i < len(palette) {
		return palette[i]
	}
	_, turn := math.Modf(float64(i) * math.Phi)
	_, shade := math.Modf(float64(i) * math.Sqrt2)
	channel := func(third float64) int {
		return int(170 + 40*shade + 45*math.Cos(2*math.Pi*(turn+third/3)))
	}
	return fmt.Sprintf("#%02x%02x%02x", channel(0), channel(1), channel(2))
}
