package thermo

import (
	"slices"

	"github.com/catalog/catalog/refine/internal/exact"
	"github.com/catalog/catalog/refine/internal/species"
	"github.com/catalog/catalog/schema/model"
)

// EnergyChange returns the forward ΔE that the rates of a pair imply: its Ratio, less what the
// automorphisms of its species and the sizes of their compartments put there.
//
// BioNetGen's symmetry factors agree with automorphisms, except that they may not where a rule
// makes or deletes molecules, as in M() + M() <-> D(). The difference is then part of the result.
func (s *System) EnergyChange(pair Pair) Log {
	change := pair.Ratio.Minus(s.sizeFactor(pair.Products, pair.Reactants))
	change = change.Plus(s.sizeFactor(pair.Reactants, pair.Products))
	for _, i := range pair.Products {
		change = change.Minus(s.Symmetry(i))
	}
	for _, i := range pair.Reactants {
		change = change.Plus(s.Symmetry(i))
	}
	return change
}

// Symmetry returns the logarithm of the number of automorphisms of a species.
func (s *System) Symmetry(i int) Log {
	log, known := s.symmetries[i]
	if known {
		return log
	}
	pattern := s.Network.Species[i].Pattern
	for _, factor := range s.coder.Automorphisms(s.layout.FromGraph(pattern.Graph, s.numbered(pattern))) {
		log = log.Plus(s.Symbols.Number(float64(factor)))
	}
	s.symmetries[i] = log
	return log
}

// numbered returns the compartment of each agent of a pattern, as package species numbers them.
func (s *System) numbered(pattern model.Pattern) []int32 {
	var compartments []int32
	for _, name := range pattern.Compartments {
		compartments = append(compartments, int32(slices.Index(s.geometry.Names, name)+1))
	}
	return compartments
}

// sizeFactor returns the logarithm of what the sizes of compartments multiply a rate by.
func (s *System) sizeFactor(reactants, products []int) Log {
	if s.geometry.Names == nil {
		return nil
	}
	var compartments [2][]string
	for side, list := range [2][]int{reactants, products} {
		for _, i := range list {
			compartments[side] = append(compartments[side], s.Network.Species[i].Pattern.Complexes[0].Compartment)
		}
	}
	return s.Symbols.logOf(s.geometry.ScaleRate(model.Num(1), compartments[0], compartments[1]))
}

// Counts returns, for each species, the instances that it has of each of some connected patterns.
// They are counted as an energy pattern's are: embeddings in Kappa, and those over the pattern's
// automorphisms in BNGL.
func (s *System) Counts(patterns []model.Pattern) []exact.Vector {
	counts := make([]exact.Vector, len(s.Network.Species))
	for column, pattern := range patterns {
		per := 1
		if s.Network.Model.Notation == model.BNGL {
			source := species.Source{Graph: pattern.Graph, Agents: pattern.Walk(0), Compartments: s.numbered(pattern)}
			per = s.layout.Automorphisms(source)
		}
		for _, w := range s.Network.Matches(pattern) {
			entry := exact.Entry{Column: column, Value: exact.Fraction(int64(w.Count), int64(per))}
			counts[w.Species] = append(counts[w.Species], entry)
		}
	}
	return counts
}
