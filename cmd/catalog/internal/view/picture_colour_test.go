package view

import (
	"maps"
	"slices"
	"testing"
)

func TestColoursAreDistinct(t *testing.T) {
	for _, n := range []int{3, len(agentPalette), len(agentPalette) + 1, 40, maxAgents} {
		distinct := slices.Compact(slices.Sorted(maps.Values(agentColours(chain(n)))))
		if len(distinct) != n {
			t.Errorf("%d agent types have %d colours", n, len(distinct))
		}
	}
}

func TestAnAgentKeepsItsColourWhenOthersAreAdded(t *testing.T) {
	before, after := agentColours(contactOf("P", "Y")), agentColours(contactOf("B", "P", "Y"))
	if before["P"] != after["P"] || before["Y"] != after["Y"] {
		t.Errorf("%v became %v", before, after)
	}
}

func TestRecolouredPicturesAgree(t *testing.T) {
	few, many := contactOf("A0039"), chain(40)
	alone, among := must(t)(DrawContact(few)), must(t)(DrawContact(many))
	alone.Recolour(few, many)
	fill := func(p *Picture) string {
		agents := withClass(parse(t, p.Inline("")), "agent")
		return agents[len(agents)-1].attributes["fill"]
	}
	if fill(alone) != fill(among) {
		t.Errorf("one agent type is %s and %s", fill(alone), fill(among))
	}
}
