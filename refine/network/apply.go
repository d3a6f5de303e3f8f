package network

import (
	"cmp"
	"fmt"

	"github.com/catalog/catalog/refine/internal/species"
	"github.com/catalog/catalog/schema/model"
)

// worker runs jobs. It is scratch space for one goroutine.
type worker struct {
	rewriter
	generation   *generation
	coder        *species.Coder
	matcher      species.Matcher
	compartments []string // those of the present tuple
}

func (w *worker) run(j *job) {
	w.direction = j.direction
	n := len(j.direction.reactants)
	for i := 0; i < j.size && j.err == nil; i++ {
		w.choose(j.tuples[i*n : (i+1)*n])
		if w.applies(j) {
			w.record(j)
		}
	}
}

// choose sets the matches of a tuple.
func (w *worker) choose(tuple []int32) {
	w.matches = w.matches[:0]
	w.compartments = w.compartments[:0]
	for i, index := range tuple {
		m := w.direction.reactants[i].matches.at(int(index))
		w.matches = append(w.matches, m)
		w.compartments = append(w.compartments, w.generation.Species[m.species].compartment)
	}
}

// applies rewrites the chosen matches, and reports whether that is a reaction.
func (w *worker) applies(j *job) bool {
	g := w.generation
	if !g.signature.geometry.CanReact(w.compartments) {
		return false
	}
	if !w.rewrite(g.Species) {
		return false
	}
	for i, component := range w.components {
		compartment, fits := w.locate(j, i, component)
		if !fits || !w.passesFilter(i, component, compartment) {
			return false
		}
	}
	for _, component := range w.components {
		if cut := g.bounds.passed(&w.mixture, component); cut != 0 {
			w.noteCut(j, cut, component)
			return false
		}
	}
	return true
}

// noteCut notes that a product passes a bound, and keeps it if that makes generation fail.
func (w *worker) noteCut(j *job, cut cutSet, product []int32) {
	j.cuts |= cut
	if cut == byMaxAgents && j.oversized == nil && !w.generation.options.Truncate {
		j.oversized = &Species{complex: w.coder.Decode(w.coder.Code(&w.mixture, product))}
	}
}

// locate puts the new agents of product i in its compartment, which it returns. It reports
// false if the product cannot lie so.
func (w *worker) locate(j *job, i int, component []int32) (compartment string, fits bool) {
	sig := w.generation.signature
	if !sig.hasCompartments() {
		return "", true
	}
	written := ""
	if i < len(j.direction.products) {
		written = j.direction.products[i].compartment
	}
	compartment, fits = sig.locate(&w.mixture, component, written, w.compartments)
	if !fits {
		j.err = w.misplaced(component, written)
	}
	return compartment, fits && sig.bondsFit(&w.mixture, component)
}

// misplaced is the error for a product that has no compartment, which BioNetGen refuses too.
func (w *worker) misplaced(component []int32, written string) error {
	var agents string
	for _, a := range component {
		agents += "." + w.generation.Model.Contact.AgentName(w.mixture.Agents[a].Type)
		if compartment := cmp.Or(w.generation.signature.compartmentOf(&w.mixture, a), written); compartment != "" {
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

func (w *worker) passesFilter(i int, component []int32, compartment string) bool {
	if i >= len(w.direction.products) || w.direction.products[i].filter.empty() {
		return true
	}
	c := w.coder.Decode(w.coder.Code(&w.mixture, component))
	product := &Species{complex: c, mask: c.Mask(), compartment: compartment}
	return w.direction.products[i].filter.admits(&w.matcher, product)
}

// record adds the outcome of the present tuple to its job.
func (w *worker) record(j *job) {
	ways := int32(1)
	for _, m := range w.matches {
		j.numbers = append(j.numbers, m.species)
		ways *= m.copies
	}
	j.ways = append(j.ways, ways)
	for _, component := range w.components {
		code := w.coder.Code(&w.mixture, component)
		number, known := w.generation.numbers[string(code)]
		if !known {
			number = ^j.addCode(code)
		}
		j.numbers = append(j.numbers, number)
	}
	for i, local := range j.direction.law.locals {
		j.locals = append(j.locals, w.matches[local.reactant].locals[i])
	}
	j.products = append(j.products, int32(len(w.components)))
}
