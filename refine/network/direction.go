package network

import (
	"fmt"
	"slices"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/refine/internal/species"
	"github.com/catalog/catalog/schema/model"
)

// direction is one direction of a rule, ready to be applied to a fixed number of species.
// A Kappa rule has one for each way to group the components of its left side.
type direction struct {
	number   int32       // its place among all directions
	rule     *model.Rule // as the model has it
	oriented *model.Rule // from reactants to products
	reverse  bool
	symmetry float64
	law      *rateLaw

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
	// centreRepeats is true if a site of the centre has siblings.
	centreRepeats bool

	matches matchList
	paired  int // the matches that earlier rounds have used
}

type product struct {
	agents      []place
	compartment string
	filter      filter
}

// filter holds the patterns of include_reactants and the like.
type filter struct {
	include, exclude []complexPattern
}

func (sig *signature) filterOf(c model.Complex) filter {
	var f filter
	for _, pattern := range c.Include {
		f.include = append(f.include, sig.compile(pattern))
	}
	for _, pattern := range c.Exclude {
		f.exclude = append(f.exclude, sig.compile(pattern))
	}
	return f
}

func (f filter) empty() bool { return f.include == nil && f.exclude == nil }

func (f filter) admits(matcher *species.Matcher, s *Species) bool {
	matches := func(p complexPattern) bool { return p.mayMatch(s) && matcher.Matches(p.Pattern, s.complex) }
	return (f.include == nil || slices.ContainsFunc(f.include, matches)) && !slices.ContainsFunc(f.exclude, matches)
}

// directionsOf prepares each direction of a rule.
func (g *generation) directionsOf(rule *model.Rule) ([]*direction, error) {
	orientations := []*model.Rule{rule}
	if rule.IsReversible() {
		orientations = append(orientations, rule.Reversed())
	}
	var directions []*direction
	for i, oriented := range orientations {
		groupings, err := groupingsOf(g.Model.Notation, oriented)
		if err != nil {
			return nil, err
		}
		for _, grouping := range groupings {
			d := &direction{rule: rule, oriented: oriented, reverse: i == 1, symmetry: 1}
			if err := g.prepare(d, grouping); err != nil {
				return nil, err
			}
			directions = append(directions, d)
		}
	}
	return directions, nil
}

func (g *generation) prepare(d *direction, grouping grouping) error {
	rule := d.oriented
	isBNGL := g.Model.Notation == model.BNGL
	for _, c := range grouping.complexes {
		source := species.SourceOf(rule.Left, g.signature.geometry.Names)
		source.Agents = c.Agents
		source.Untested = changedSites(rule, c.Agents)
		d.reactants = append(d.reactants, &reactant{
			complexPattern: complexPattern{
				Pattern:     g.signature.layout.Compile(source),
				compartment: c.Compartment,
				matchOnce:   c.MatchOnce,
			},
			filter:     g.signature.filterOf(c),
			everyMatch: !isBNGL,
		})
	}
	d.allowsFragments = !isBNGL || slices.Contains(rule.Modifiers, model.DeleteMolecules)
	if err := g.signature.compileEdits(d); err != nil {
		return err
	}
	if isBNGL {
		d.symmetry = float64(rule.Symmetry())
		for _, c := range rule.Right.Complexes {
			p := product{compartment: c.Compartment, filter: g.signature.filterOf(c)}
			for _, a := range c.Agents {
				p.agents = append(p.agents, d.agentPlace(a))
			}
			d.products = append(d.products, p)
		}
	}
	var err error
	d.law, err = g.rateLawOf(d, grouping.rate)
	return err
}

// grouping is one way in which the left side of a rule lies in species, with its rate.
// That is nil for a generator.
type grouping struct {
	complexes []model.Complex
	rate      *model.Expr
}

// maxComponents bounds the components of a Kappa rule, whose groupings grow as the Bell numbers.
const maxComponents = 6

func groupingsOf(notation model.Notation, rule *model.Rule) ([]grouping, error) {
	if notation == model.BNGL {
		return []grouping{{complexes: rule.Left.Complexes, rate: rule.Rate}}, nil
	}
	components := rule.Left.Components()
	if len(components) > maxComponents {
		return nil, refusal(rule.Pos, fmt.Sprintf("a rule with more than %d separate reactants", maxComponents))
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
	return groupings, nil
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

// changedSites returns the sites of some reactant agents that the rule changes.
func changedSites(rule *model.Rule, agents []int) []graphs.Port {
	var ports []graphs.Port
	for _, a := range agents {
		if rule.Right.Absent(a) {
			continue
		}
		for s := range rule.Left.Contact().Sites(rule.Left.Type(a)) {
			if graphs.ActionOf(rule.Left.Graph, rule.Right.Graph).ChangesSite(a, s) {
				ports = append(ports, graphs.Port{Agent: a, Site: s})
			}
		}
	}
	return ports
}
