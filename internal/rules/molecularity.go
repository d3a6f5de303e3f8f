// A Kappa rule does not say which of its agents share a complex, and a BNGL rule does.
// This file lists the molecularities that a rule's graphs can have. It starts from the
// bonds that the rule shows, and closes that partition under each join that the rest
// of a mixture could make (connectivity.go).

package rules

import (
	"errors"
	"slices"

	"github.com/catalog/catalog/schema/model"
)

// maxSurroundings bounds the ways in which a rule's components may share complexes.
const maxSurroundings = 256

var errTooManySurroundings = errors.New("its parts can share complexes in too many ways")

// Molecularity gives the complexes of a rule's reactants and of its products.
type Molecularity struct {
	Left, Right Partition
}

// WrittenMolecularity returns the one that a BNGL rule asks for.
func WrittenMolecularity(rule *model.Rule) Molecularity {
	return Molecularity{Left: writtenPartition(rule.Left), Right: writtenPartition(rule.Right)}
}

// Molecularities lists those with which a rule's two graphs can fire. It fails only if
// there are too many.
func (c *Connectivity) Molecularities(rule *model.Rule) ([]Molecularity, error) {
	surroundings, err := c.surroundings(rule)
	if err != nil {
		return nil, err
	}
	made := bondsOnlyIn(rule.Right.Graph, rule.Left.Graph)
	var list []Molecularity
	for _, s := range surroundings {
		m := Molecularity{Left: s.left, Right: s.kept.joinAlong(made)}
		if !slices.Contains(list, m) {
			list = append(list, m)
		}
	}
	return list, nil
}

// surrounding is one way for the rest of a mixture to join the agents of a rule.
type surrounding struct {
	left Partition // before the rule fires
	kept Partition // once it has broken its bonds and deleted its agents, and before it makes any
}

// surroundings lists those that a rule can meet, starting with the one that joins nothing.
func (c *Connectivity) surroundings(rule *model.Rule) ([]surrounding, error) {
	left, right := rule.Left.Graph, rule.Right.Graph
	all, broken := bondsOf(left), bondsOnlyIn(left, right)
	ringsPossible := slices.ContainsFunc(all, func(b bond) bool { return c.closesRing[b.sites] })
	kept := slices.DeleteFunc(all, func(b bond) bool { return slices.Contains(broken, b) })
	bare := surrounding{
		left: PartitionInto(left.Len(), left.Components()),
		kept: PartitionInto(left.Len(), nil).joinAlong(kept),
	}

	var joinable [][2]int // the pairs of agents that a path outside the rule could join
	for a := range left.Len() {
		for b := range a {
			if bare.kept.together(a, b) {
				continue
			}
			path := c.pathBetween(left, a, b)
			if path != noPath {
				joinable = append(joinable, [2]int{a, b})
			}
			if path == ringPath {
				ringsPossible = true
			}
		}
	}

	list := []surrounding{bare}
	for i := 0; i < len(list); i++ {
		for _, pair := range joinable {
			s := list[i]
			a, b := pair[0], pair[1]
			if s.left.together(a, b) && !ringsPossible {
				continue // a second path between them would be a ring
			}
			s.left = s.left.join(a, b)
			if !right.Absent(a) && !right.Absent(b) {
				s.kept = s.kept.join(a, b)
			}
			if !slices.Contains(list, s) {
				list = append(list, s)
			}
		}
		if len(list) > maxSurroundings {
			return nil, errTooManySurroundings
		}
	}
	return list, nil
}

// RateIn returns the rate of a rule whose reactants lie in the given complexes. For a
// generator that is nil, unless it has a unary rate.
func RateIn(rule *model.Rule, left Partition) *model.Expr {
	if rule.Unary != nil && len(left.Complexes(rule.Left.Graph)) < 2 {
		return rule.Unary
	}
	return rule.Rate
}

// Forbids reports whether a rate of 0 keeps a rule from firing with its reactants in the given complexes.
func Forbids(rule *model.Rule, left Partition) bool {
	rate := RateIn(rule, left)
	return rate != nil && rate.Is(0)
}
