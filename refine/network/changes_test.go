package network_test

import (
	"maps"
	"testing"

	"github.com/catalog/catalog/refine/network"
)

func TestChangesYieldsEachNetGainOnce(t *testing.T) {
	const fixed = 2
	n := &network.Network{Species: []*network.Species{{}, {}, {Fixed: true}}}
	sides := [][]int{nil}
	for i := 0; len(sides[i]) < 3; i++ {
		for species := range n.Species {
			sides = append(sides, append([]int{species}, sides[i]...))
		}
	}
	for _, reactants := range sides {
		for _, products := range sides {
			want, got := map[int]int{}, map[int]int{}
			for _, species := range reactants {
				want[species]--
			}
			for _, species := range products {
				want[species]++
			}
			maps.DeleteFunc(want, func(species, gain int) bool { return gain == 0 || species == fixed })
			changes := n.Changes(&network.Reaction{Reactants: reactants, Products: products})
			for species, gain := range changes {
				got[species] += gain
			}
			if !maps.Equal(got, want) {
				t.Errorf("%v → %v: got %v, want %v", reactants, products, got, want)
			}
			for range changes {
				break // which panics if it goes on
			}
		}
	}
}
