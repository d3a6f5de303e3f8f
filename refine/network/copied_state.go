package network

// In A(c%1) -> B(c%1), the agent that the rule makes takes a state from one of the reactants.
// The site that gives the state is no part of the reaction centre, so the rule fires once however
// many sites the tag can fall on. They must then all give the same products.

import (
	"fmt"
	"slices"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// stateCopy is a [model.StateCopy], ready to be applied.
type stateCopy struct {
	model.StateCopy
	reactant int
	slot     int32             // of the site that gives the state, in a match of the reactant
	offset   int32             // of the site that takes it, among those of the agent
	states   []sitegraph.State // for each state of the first site, that of the second with its name, or 0
}

// copiedSites returns the sites from which a rule copies states.
func copiedSites(rule *model.Rule) []graphs.Port {
	var ports []graphs.Port
	for _, c := range rule.Right.Copies {
		ports = append(ports, c.From)
	}
	return ports
}

// compileCopies fills in the copies of a direction whose reactants are set.
func (g *generation) compileCopies(d *direction) {
	contact := d.oriented.Left.Contact()
	for _, c := range d.oriented.Right.Copies {
		edit := stateCopy{StateCopy: c, reactant: d.reactantOf(c.From.Agent), offset: g.layout.Offset(c.To.Site)}
		edit.slot = d.reactants[edit.reactant].SiteSlot(c.From)
		edit.states = []sitegraph.State{0}
		for _, name := range contact.States(c.From.Site) {
			state, _ := contact.State(c.To.Site, name)
			edit.states = append(edit.states, state)
		}
		d.copies = append(d.copies, edit)
	}
}

// symmetryWithCopies returns that of a rule which copies states. BioNetGen lets a symmetry exchange
// two sites if their states go to the same place in the list of sites of a product, whichever
// product that is, or to siblings (get_induced_permutation and toString, in Map.pm). A state that
// goes nowhere counts as going to the first place. Where both kinds of exchange meet, they
// form no group, and the rule is refused. So it is if a symmetry moves a source that the rule keeps:
// BioNetGen's factor then hangs on the order of writing.
func (g *generation) symmetryWithCopies(rule *model.Rule, molecules int) float64 {
	copies, contact := rule.Right.Copies, rule.Right.Contact()
	byPlace, siblingsApart := *rule, *rule
	byPlace.Right.Graph, siblingsApart.Right.Graph = rule.Right.Clone(), rule.Right.Clone()
	for i, c := range copies {
		if !rule.Right.Absent(c.From.Agent) {
			siblingsApart.Left.Graph = siblingsApart.Left.Clone()
			mark := sitegraph.MaxStates - 1 - sitegraph.State(i)
			if rule.Left.At(c.From.Agent, c.From.Site).State == rule.Right.At(c.From.Agent, c.From.Site).State {
				siblingsApart.Right.At(c.From.Agent, c.From.Site).State = mark
			}
			siblingsApart.Left.At(c.From.Agent, c.From.Site).State = mark
			continue
		}
		isAlike := func(other model.StateCopy) bool {
			return other.To.Agent == c.To.Agent &&
				contact.FirstSibling(other.To.Site) == contact.FirstSibling(c.To.Site) &&
				*rule.Right.At(other.To.Agent, other.To.Site) == *rule.Right.At(c.To.Agent, c.To.Site)
		}
		first := slices.IndexFunc(copies, isAlike)
		sharesProduct := func(other model.StateCopy) bool { return other.To.Agent == c.To.Agent }
		place := first - slices.IndexFunc(copies, sharesProduct)
		// The agent is deleted, so on the right its sites are free to carry a mark.
		byPlace.Right.At(c.From.Agent, c.From.Site).State = sitegraph.State(place)
		if slices.ContainsFunc(copies[first+1:], isAlike) {
			place = len(copies) + first
		}
		siblingsApart.Right.At(c.From.Agent, c.From.Site).State = sitegraph.State(place)
	}
	symmetry := byPlace.SymmetryWithParts(molecules)
	if symmetry != siblingsApart.SymmetryWithParts(molecules) {
		g.fail(unsupported(rule.Pos,
			"like reactants or sites that give their states in unlike ways"))
	}
	return symmetry
}

func (r *rewriter) copyStates(n *Network) {
	for _, c := range r.direction.copies {
		to := r.mixture.Agents[r.agents[c.To.Agent]].First + c.offset
		r.mixture.Sites[to].State = c.states[r.sourceState(n, c)]
	}
}

// sourceState returns the state that is copied, as it was before the reaction.
func (r *rewriter) sourceState(n *Network, c stateCopy) sitegraph.State {
	m := r.matches[c.reactant]
	return n.Species[m.species].complex.Sites[m.image[c.slot]].State
}

// focusTags gives each reactant that a direction copies from the pattern that finds the places of its tags.
func (g *generation) focusTags(d *direction) {
	for i, r := range d.reactants {
		slots := slices.Clone(r.centre)
		for _, c := range d.copies {
			if c.reactant == i {
				slots = append(slots, c.slot)
			}
		}
		if len(slots) > len(r.centre) {
			r.tagged = g.compileReactant(d.oriented, r.written).Pattern
			r.tagged.Focus(slots, nil)
		}
	}
}

// checkCopies fails the job if the present reaction copies a state that it cannot.
func (w *worker) checkCopies(j *job) {
	contact := j.direction.oriented.Left.Contact()
	for _, c := range j.direction.copies {
		if state := w.sourceState(w.generation.Network, c); c.states[state] == 0 {
			j.err = model.Diagnostics{{
				Pos: j.direction.rule.Pos,
				Cause: fmt.Sprintf("a tag copies the state %s to %s, which has no such state",
					contact.StateName(c.From.Site, state), contact.Describe(c.To.Site)),
				Remedy: "Declare that state for it, in the molecule types block.",
			}}
			return
		}
	}
	if j.direction.copies != nil {
		w.checkTags(j)
	}
}

// checkTags fails the job if the present reaction would have other products, were its tags to
// fall on other sites. BioNetGen then takes whichever it finds first.
func (w *worker) checkTags(j *job) {
	n, tuple, want := w.generation.Network, w.matches, w.productCodes()
	for i, r := range j.direction.reactants {
		if r.tagged == nil {
			continue
		}
		w.matches = slices.Clone(tuple)
		w.localMatcher.Places(r.tagged, n.Species[tuple[i].species].complex, func(image []int32, _ float64) bool {
			if j.err == nil && r.isAt(*tuple[i], tuple[i].species, image) && w.copiesDiffer(i, tuple[i], image) {
				w.matches[i] = &match{species: tuple[i].species, image: image}
				if !w.applies(j) || !slices.Equal(w.productCodes(), want) {
					j.err = model.Diagnostics{{
						Pos:   j.direction.rule.Pos,
						Cause: "the rule's products depend on which site of a complex a tag falls on",
						Remedy: "Write a rule for each state. " +
							"To replace one molecule of a complex, add DeleteMolecules.",
					}}
				}
			}
			return false
		})
	}
}

// copiesDiffer reports whether another image of a reactant gives other states than its match.
func (w *worker) copiesDiffer(reactant int, m *match, image []int32) bool {
	sites := w.generation.Species[m.species].complex.Sites
	return slices.ContainsFunc(w.direction.copies, func(c stateCopy) bool {
		return c.reactant == reactant && sites[image[c.slot]].State != sites[m.image[c.slot]].State
	})
}

// productCodes returns those of the present products, sorted.
func (w *worker) productCodes() []string {
	var codes []string
	for _, component := range w.components {
		codes = append(codes, string(w.coder.Code(&w.mixture, component)))
	}
	slices.Sort(codes)
	return codes
}
