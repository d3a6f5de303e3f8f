package network

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/catalog/catalog/refine/internal/species"
	"github.com/catalog/catalog/schema/model"
)

// worker runs jobs. It is scratch space for one goroutine.
type worker struct {
	rewriter
	generation   *generation
	coder        *species.Coder
	matcher      species.Matcher
	localMatcher species.Matcher // counts local observables while matcher is in a search
	outcome      outcome
	compartments []string // those of the present tuple
}

func (w *worker) run(j *job) {
	w.direction = j.direction
	n := len(j.direction.reactants)
	for i := 0; i < j.size && j.err == nil; i++ {
		w.matches = j.tuples[i*n : (i+1)*n]
		if w.applies(j) {
			w.record(j)
			w.checkCopies(j)
		}
	}
}

// fragment stands for a product that no pattern of the rule describes.
var fragment = &product{}

// applies rewrites the chosen matches, and reports whether that is a reaction.
func (w *worker) applies(j *job) bool {
	g := w.generation
	w.compartments = w.compartments[:0]
	for _, m := range w.matches {
		w.compartments = append(w.compartments, g.Species[m.species].compartment)
	}
	if !g.geometry.CanReact(w.compartments) || !w.rewrite(g.Network) {
		return false
	}
	for i, component := range w.components {
		p := fragment
		if i < len(w.direction.products) {
			p = &w.direction.products[i]
		}
		compartment, fits := g.locate(&w.mixture, component, p.Compartment, w.compartments)
		if !fits {
			j.err = w.misplaced(component, p.Compartment)
		}
		if !fits || !g.bondsFit(&w.mixture, component) {
			return false
		}
		if !p.filter.empty() && !p.filter.admits(&w.matcher, w.speciesOf(component, compartment)) {
			return false
		}
	}
	for _, component := range w.components {
		cut := g.bounds.passed(&w.mixture, component, g.widening.molecules(&w.mixture, component))
		if cut == "" {
			continue
		}
		if !slices.Contains(j.cuts, cut) {
			j.cuts = append(j.cuts, cut)
		}
		if cut == CutByMaxAgents && j.oversized == nil && !g.options.Truncate {
			j.oversized = w.speciesOf(component, "")
		}
		return false
	}
	return true
}

// speciesOf copies a component out of the mixture.
func (w *worker) speciesOf(component []int32, compartment string) *Species {
	c := w.coder.Decode(w.coder.Code(&w.mixture, component))
	return &Species{complex: c, mask: c.Mask(), compartment: compartment}
}

// misplaced is the error for a product that has no compartment, which BioNetGen refuses too.
func (w *worker) misplaced(component []int32, written string) error {
	var agents string
	for _, a := range component {
		if w.generation.widening.isHub(w.mixture.Agents[a].Type) {
			continue
		}
		agents += "." + w.generation.Model.Contact.AgentName(w.mixture.Agents[a].Type)
		if compartment := cmp.Or(w.generation.compartmentOf(&w.mixture, a), written); compartment != "" {
			agents += "@" + compartment
		}
	}
	return model.Diagnostics{{
		Pos: w.direction.rule.Pos,
		Cause: fmt.Sprintf("the rule makes a complex, %s, that fits no compartment, or not the one that it gives",
			agents[1:]),
		Remedy: "A complex lies in one volume, or on one surface and the volumes beside it. " +
			"Give the compartments of the reactants and of what the rule makes.",
	}}
}

// record adds the outcome of the present tuple to its job.
func (w *worker) record(j *job) {
	o := &w.outcome
	*o = outcome{direction: j.direction, ways: 1, species: o.species[:0]}
	for _, m := range w.matches {
		o.species = append(o.species, m.species)
		o.ways *= m.copies
	}
	for i, component := range w.components {
		if i < len(j.direction.products) && j.direction.products[i].Fixed {
			continue
		}
		code := w.coder.Code(&w.mixture, component)
		number, known := w.generation.numbers[string(code)]
		if !known {
			number = ^int32(len(j.codes))
			j.codes = append(j.codes, string(code))
		}
		o.species = append(o.species, number)
	}
	for i, r := range j.direction.reactants {
		if r.written.Fixed {
			o.species = append(o.species, w.matches[i].species)
		}
	}
	for i, local := range j.direction.law.locals {
		o.locals = append(o.locals, w.matches[local.reactant].locals[i])
	}
	j.outcomes.add(*o)
}
