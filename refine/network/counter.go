package network

import (
	"github.com/catalog/catalog/refine/internal/species"
	"github.com/catalog/catalog/schema/model"
)

// complexPattern is a pattern that is matched within one species.
type complexPattern struct {
	*species.Pattern
	compartment string // that of the species, or "" for any
	matchOnce   bool
	quantifier  *model.Quantifier
}

func (p *complexPattern) mayMatch(s *Species) bool {
	return p.MayMatch(s.mask) && (p.compartment == "" || p.compartment == s.compartment)
}

// compile prepares a pattern that has at most one complex.
func (sig *signature) compile(pattern model.Pattern) complexPattern {
	compiled := complexPattern{Pattern: sig.layout.Compile(species.SourceOf(pattern, sig.geometry.Names))}
	if len(pattern.Complexes) > 0 {
		written := pattern.Complexes[0]
		compiled.compartment = written.Compartment
		compiled.matchOnce = written.MatchOnce
		compiled.quantifier = written.Quantifier
	}
	return compiled
}

// counter says what a species adds to an observable, or how many instances of an energy
// pattern it has.
type counter struct {
	terms []countedPattern
	// perSpecies makes each pattern add 1 if the species has it, as many times as its
	// quantifier asks.
	perSpecies bool
	// atMostOne makes a species add 1 however many of the patterns it has.
	atMostOne bool
}

type countedPattern struct {
	complexPattern
	per int // the matches that count as one
}

// counterOf returns a counter of the matches of some patterns.
func (sig *signature) counterOf(patterns ...model.Pattern) counter {
	var c counter
	for _, pattern := range patterns {
		c.terms = append(c.terms, countedPattern{complexPattern: sig.compile(pattern), per: 1})
	}
	return c
}

// instancesOf returns a counter of the matches of some patterns, over their automorphisms.
func (sig *signature) instancesOf(patterns ...model.Pattern) counter {
	c := sig.counterOf(patterns...)
	for i, pattern := range patterns {
		c.terms[i].per = int(pattern.Symmetry())
	}
	return c
}

// count returns what s adds. Unless root is species.None, only the matches count that put
// a pattern's first agent on that agent.
func (c counter) count(matcher *species.Matcher, s *Species, root int32) float64 {
	total := 0.0
	for i := range c.terms {
		term := &c.terms[i]
		matches := 0
		if term.mayMatch(s) {
			matches = matcher.Count(term.Pattern, s.complex, root)
		}
		if term.matchOnce {
			matches = min(matches, 1)
		}
		switch {
		case !c.perSpecies:
			total += float64(matches) / float64(term.per)
		case term.quantifier == nil && matches > 0, term.quantifier != nil && term.quantifier.Admits(matches):
			total++
		}
	}
	if c.atMostOne {
		return min(total, 1)
	}
	return total
}
