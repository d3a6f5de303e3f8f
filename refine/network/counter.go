package network

import (
	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/refine/internal/species"
	"github.com/catalog/catalog/schema/model"
)

// complexPattern is a pattern that is matched within one species.
type complexPattern struct {
	*species.Pattern
	written model.Complex
	once    float64 // what a place adds to a counter, or a species if the pattern has MatchOnce
	// countsPlaces makes a counter take the places of the pattern's centre, and not all its matches.
	countsPlaces bool
}

func (p *complexPattern) mayMatch(s *Species) bool {
	return p.MayMatch(s.mask) && (p.written.Compartment == "" || p.written.Compartment == s.compartment)
}

// compile prepares one complex of a pattern. The untested sites get an image too.
func (sig *signature) compile(pattern model.Pattern, c model.Complex, untested []graphs.Port) complexPattern {
	source := species.SourceOf(pattern, sig.geometry.Names)
	source.Agents, source.Untested = c.Agents, untested
	return complexPattern{Pattern: sig.layout.Compile(source), written: c, once: 1}
}

// compileAll prepares patterns that each lie in one species.
func (sig *signature) compileAll(patterns []model.Pattern) []complexPattern {
	var compiled []complexPattern
	for _, pattern := range patterns {
		var c model.Complex
		if len(pattern.Complexes) > 0 {
			c = pattern.Complexes[0]
		}
		wide := sig.widening.pattern(pattern, forMatching)
		c.Agents = upTo[int](wide.Len())
		term := sig.compile(wide, c, wildcardSites(pattern))
		ignoreSockets(&term, pattern)
		compiled = append(compiled, term)
	}
	return compiled
}

// wildcardSites returns the sites of a pattern that are written, if some of them test nothing.
// BioNetGen counts a match for each sibling that such a site can take.
func wildcardSites(pattern model.Pattern) []graphs.Port {
	if pattern.Wildcards == nil {
		return nil
	}
	var ports []graphs.Port
	for a := range pattern.Len() {
		for s := range pattern.Wildcards.Sites(a) {
			ports = append(ports, graphs.Port{Agent: a, Site: s})
		}
	}
	return ports
}

// count returns the matches of p in s, or their places, with root as in [counter.count].
func (p *complexPattern) count(matcher *species.Matcher, s *Species, root int32) float64 {
	switch {
	case !p.mayMatch(s):
		return 0
	case !p.countsPlaces:
		return matcher.Count(p.Pattern, s.complex, root)
	}
	count := 0.0
	matcher.Places(p.Pattern, s.complex, func(image []int32, places float64) bool {
		if root == species.None || image[0] == root {
			count += places
		}
		return false
	})
	return count * p.once
}

// counter says what a species adds to an observable, or how many instances of an energy
// pattern it has.
type counter struct {
	terms  []complexPattern
	filter filter
	// perSpecies makes each pattern add 1 if the species has it, as many times as its
	// quantifier asks.
	perSpecies bool
	// atMostOne makes a species add 1 however many of the patterns it has.
	atMostOne bool
}

// counterOf returns a counter of the matches of some patterns.
func (sig *signature) counterOf(patterns ...model.Pattern) counter {
	return counter{terms: sig.compileAll(patterns)}
}

// instancesOf returns a counter of the matches of some patterns, over their automorphisms.
func (sig *signature) instancesOf(patterns ...model.Pattern) counter {
	c := sig.counterOf(patterns...)
	for i, pattern := range patterns {
		pattern = sig.widening.pattern(pattern, forSymmetry)
		if term := &c.terms[i]; term.written.MatchOnce || term.countsPlaces {
			term.once /= pattern.Symmetry()
		} else {
			term.Divide(pattern.SymmetryFactors())
		}
	}
	return c
}

// count returns what s adds. Unless root is species.None, only the matches count that put
// a pattern's first agent on that agent.
func (c counter) count(matcher *species.Matcher, s *Species, root int32) float64 {
	if !c.filter.admits(matcher, s) {
		return 0
	}
	total := 0.0
	for i := range c.terms {
		term := &c.terms[i]
		if c.perSpecies && term.written.Quantifier == nil && root == species.None {
			if term.mayMatch(s) && matcher.Matches(term.Pattern, s.complex) { // the first match decides
				total++
			}
			continue
		}
		matches := term.count(matcher, s, root)
		if term.written.MatchOnce && matches > 0 {
			matches = term.once
		}
		switch quantifier := term.written.Quantifier; {
		case !c.perSpecies:
			total += matches
		case quantifier == nil && matches > 0, quantifier != nil && quantifier.Admits(int(min(matches, 1<<62))):
			total++
		}
	}
	if c.atMostOne {
		return min(total, 1)
	}
	return total
}
