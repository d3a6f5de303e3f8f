package view

import (
	"slices"
	"strings"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// maxHeading bounds the characters of a constraint that a picture shows.
const maxHeading = 160

// Picture draws the cycle of a constraint: the mixture before each step, and an arrow with the
// step's rule. A cycle that the energy or a fixed species closes ends in a mixture of its own.
// The error is a [*TooLargeError].
func (c *Constraint) Picture() (*Ring, error) {
	heading := []string{c.Outcome()}
	if len(c.statement()) <= maxHeading {
		heading = []string{c.statement(), c.Outcome()}
	}
	return c.ring(heading)
}

// Cycle is [Constraint.Picture] without its heading, for a page that states the constraint itself.
func (c *Constraint) Cycle() (*Ring, error) { return c.ring(nil) }

func (c *Constraint) ring(heading []string) (*Ring, error) {
	first, last := c.steps[0], c.steps[len(c.steps)-1]
	contact := first.Rule.Left.Contact()
	var stages []cycleStage
	for i, step := range c.steps {
		stage := stageOf(contact, mixture(step.Reactants, step.Times, step.Bystanders))
		stage.Label = []string{c.Steps[i].String()}
		if manner := strings.TrimPrefix(c.Steps[i].Label(), stage.Label[0]); manner != "" {
			stage.Label = append(stage.Label, strings.TrimSpace(manner))
		}
		stages = append(stages, stage)
	}
	end := stageOf(contact, mixture(last.Products, last.Times, last.Bystanders))
	isElsewhere := end.Caption != stages[0].Caption || !slices.Equal(end.Locations, stages[0].Locations)
	if isElsewhere || sitegraph.Compare(end.Mixture, stages[0].Mixture) != 0 {
		stages = append(stages, end)
	}
	return drawCycle(heading, stages)
}

// mixture returns so many copies of some species, and some others, in a fixed order.
func mixture(species []model.Pattern, times int, others []model.Pattern) []model.Pattern {
	const maxCopies = 100 // more than a picture can show
	all := slices.Concat(slices.Repeat(species, min(times, maxCopies)), others)
	key := func(p model.Pattern) string { return p.String() + strings.Join(p.Compartments, " ") }
	slices.SortFunc(all, func(a, b model.Pattern) int { return strings.Compare(key(a), key(b)) })
	return all
}

// stageOf puts species side by side. The caption gives their compartments, and each molecule has its own.
func stageOf(contact *sitegraph.ContactGraph, species []model.Pattern) cycleStage {
	g := sitegraph.New(contact)
	var places []string
	var locations []Location
	for _, p := range species {
		offset := g.Len()
		var names []string
		for a := range p.Len() {
			g.Add(p.Type(a))
			locations = append(locations, Location{Molecule: p.CompartmentOf(a)})
			names = append(names, contact.AgentName(p.Type(a)))
			for s, site := range p.Sites(a) {
				if site.Link == sitegraph.Bond {
					site.Peer += int32(offset)
				}
				*g.At(offset+a, s) = site
			}
		}
		if compartment := p.Complexes[0].Compartment; compartment != "" {
			places = append(places, strings.Join(names, ".")+" in "+compartment)
		}
	}
	if len(species) == 0 {
		places = []string{"nothing"}
	}
	return cycleStage{Mixture: g, Locations: locations, Caption: strings.Join(places, ", ")}
}
