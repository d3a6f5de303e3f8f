package network

import (
	"fmt"
	"slices"

	"github.com/catalog/catalog/refine/internal/species"
	"github.com/catalog/catalog/schema/model"
)

// direction is one direction of a rule, ready to be applied to a fixed number of species.
// A Kappa rule has one for each way to group the components of its left side.
type direction struct {
	rule     *model.Rule // as the model has it
	oriented *model.Rule // from reactants to products
	reverse  bool
	symmetry float64
	law      rateLaw
	rates    map[string]*model.Expr // those of its reactions, by all that they depend on

	reactants []*reactant
	products  []product // none in Kappa, whose rules say nothing of complexes
	edits
	// allowsFragments is true if agents are deleted one by one, and the result may have
	// more complexes than there are product patterns.
	allowsFragments bool
}

// reactant is one pattern of a direction, with its matches so far.
type reactant struct {
	complexPattern
	filter filter
	// centre lists the slots of the reaction centre. Matches that agree on them count as
	// one, unless everyMatch is true.
	centre     []int32
	everyMatch bool
	// tagged is the pattern again, with the sites that give a state in its centre. It is nil if none does.
	tagged *species.Pattern

	matches []match // in the order of their species
	images  []int32 // holds theirs end to end, as there may be millions
	paired  int     // the matches that earlier rounds have used
}

type product struct {
	model.Complex
	filter filter
}

// filter holds the patterns of include_reactants and the like.
type filter struct {
	include, exclude []complexPattern
}

func (sig *signature) filterOf(c model.Complex) filter {
	return filter{include: sig.compileAll(c.Include), exclude: sig.compileAll(c.Exclude)}
}

func (f filter) empty() bool { return f.include == nil && f.exclude == nil }

func (f filter) admits(matcher *species.Matcher, s *Species) bool {
	matches := func(p complexPattern) bool { return p.mayMatch(s) && matcher.Matches(p.Pattern, s.complex) }
	return (f.include == nil || slices.ContainsFunc(f.include, matches)) && !slices.ContainsFunc(f.exclude, matches)
}

// addDirections prepares a rule in one orientation, for each grouping of its left side.
func (g *generation) addDirections(rule, oriented *model.Rule) {
	isBNGL, reverse := g.Model.Notation == model.BNGL, oriented != rule
	narrow := oriented
	oriented = g.widening.rule(narrow, forMatching)
	for _, grouping := range g.groupingsOf(oriented) {
		d := &direction{rule: rule, oriented: oriented, reverse: reverse, symmetry: 1,
			rates: map[string]*model.Expr{}}
		d.allowsFragments = !isBNGL || slices.Contains(rule.Modifiers, model.DeleteMolecules)
		for _, c := range grouping.complexes {
			pattern := g.compileReactant(oriented, c)
			d.reactants = append(d.reactants,
				&reactant{complexPattern: pattern, filter: g.filterOf(c), everyMatch: !isBNGL})
		}
		if isBNGL {
			d.symmetry = g.symmetryOf(narrow)
			for _, c := range oriented.Right.Complexes {
				d.products = append(d.products, product{Complex: c, filter: g.filterOf(c)})
			}
		}
		g.compileEdits(d)
		g.focusTags(d)
		g.setRateLaw(d, grouping.rate)
		g.directions = append(g.directions, d)
	}
}

// compileReactant prepares a reactant, with an image for each site that the rule changes or reads.
func (sig *signature) compileReactant(rule *model.Rule, c model.Complex) complexPattern {
	return sig.compile(rule.Left, c, slices.Concat(changedSites(rule, c.Agents), copiedSites(rule)))
}

// symmetryOf returns what BioNetGen divides the rate of a rule by. It tells apart the sites that
// differ only in their wildcards, or in where their states are copied to.
func (g *generation) symmetryOf(rule *model.Rule) float64 {
	written, molecules := g.widening.rule(rule, forSymmetry), rule.Left.Len()
	if rule.Right.Copies != nil {
		return g.symmetryWithCopies(written, molecules)
	}
	return written.SymmetryWithParts(molecules)
}

// reactantOf returns the reactant that has agent a of the rule, or -1 if the rule makes it.
func (d *direction) reactantOf(a int) int {
	return slices.IndexFunc(d.reactants, func(r *reactant) bool { return slices.Contains(r.Agents(), a) })
}

// grouping is one way in which the left side of a rule lies in species, with its rate.
// That is nil for a generator.
type grouping struct {
	complexes []model.Complex
	rate      *model.Expr
}

// maxComponents bounds the components of a Kappa rule, whose groupings grow as the Bell numbers.
const maxComponents = 6

func (g *generation) groupingsOf(rule *model.Rule) []grouping {
	if g.Model.Notation == model.BNGL {
		return []grouping{{complexes: rule.Left.Complexes, rate: rule.Rate}}
	}
	components := rule.Left.Components()
	if len(components) > maxComponents {
		g.fail(unsupported(rule.Pos, fmt.Sprintf("a rule with more than %d separate reactants", maxComponents)))
		return nil
	}
	var groupings []grouping
	for _, complexes := range partitions(components) {
		rate := rule.Rate
		if rule.Unary != nil && len(complexes) < len(components) {
			rate = rule.Unary
		}
		// A rate of zero is how Kappa says that a grouping does not react.
		if rate == nil || !rate.Is(0) {
			groupings = append(groupings, grouping{complexes: complexes, rate: rate})
		}
	}
	return groupings
}

// partitions returns each way to put some components into complexes, the finest first.
func partitions(components [][]int) [][]model.Complex {
	if len(components) == 0 {
		return [][]model.Complex{nil}
	}
	last := components[len(components)-1]
	var all [][]model.Complex
	for _, earlier := range partitions(components[:len(components)-1]) {
		all = append(all, append(slices.Clone(earlier), model.Complex{Agents: last}))
		for i := range earlier {
			joined := slices.Clone(earlier)
			joined[i].Agents = slices.Concat(earlier[i].Agents, last)
			all = append(all, joined)
		}
	}
	return all
}
