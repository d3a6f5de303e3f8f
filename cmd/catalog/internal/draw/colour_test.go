package draw

import (
	"slices"
	"testing"
)

func TestColoursAreDistinct(t *testing.T) {
	for _, n := range []int{3, len(palette), len(palette) + 1, 40, maxAgents} {
		if distinct := slices.Compact(slices.Sorted(slices.Values(colours(chain(n))))); len(distinct) != n {
			t.Errorf("%d agent types have %d colours", n, len(distinct))
		}
	}
}

func TestAnAgentKeepsItsColourWhenOthersAreAdded(t *testing.T) {
	if before, after := colours(contactOf("P", "Y")), colours(contactOf("B", "P", "Y")); !slices.Equal(before, after[1:]) {
		t.Errorf("%v became %v", before, after)
	}
}
