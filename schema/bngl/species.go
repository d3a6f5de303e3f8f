package bngl

// This file reads seed species and energy patterns. Both are a pattern and a value.

import (
	"regexp"
	"slices"

	"github.com/catalog/catalog/schema/model"
)

// valuedPattern is a seed species with its amount, or an energy pattern with its cost.
type valuedPattern struct {
	label                  string
	pattern                pattern
	value                  *model.Expr
	patternText, valueText string
}

// secondComplex matches a plus sign and the start of a molecule that lists a site.
var secondComplex = regexp.MustCompile(`^\s*\+\s*([A-Za-z]\w*)\(\s*[A-Za-z]`)

// valuedPattern parses a whole statement. An error calls the value valueName.
func (s *scanner) valuedPattern(valueName, remedy string) valuedPattern {
	var v valuedPattern
	v.label = s.label()
	v.pattern = s.pattern()
	v.patternText = s.since(v.pattern.at)
	next := secondComplex.FindStringSubmatch(s.rest())
	if next != nil && !isBuiltIn(next[1]) {
		s.skipSpaces()
		s.fail(s.at, "a plus sign parts two complexes, and this line takes one",
			"Join the molecules with a dot, as in A(b!1).B(a!1).")
	}
	if !s.skipSpaces() {
		s.failExpected("a space and "+valueName, remedy)
	}
	from := s.at
	v.value = s.expr()
	s.expectEnd(remedy)
	v.valueText = s.since(from)
	return v
}

// text returns the statement without its label.
func (v valuedPattern) text() string { return v.patternText + " " + v.valueText }

func (r *reader) readSpecies(s *scanner) {
	species := s.valuedPattern("an amount", "Write a species as in A(b,x~U) 100.")
	s.noteCompartments(species.pattern)
	r.later(s, []pattern{species.pattern}, func() { r.addSpecies(s, species) })
}

// addSpecies adds a seed species to the initial state. It must be one fully specified
// complex. The species 0 adds nothing.
func (r *reader) addSpecies(s *scanner, species valuedPattern) {
	mixture, molecules := r.graphs.buildPattern(s, species.pattern)
	for _, m := range molecules {
		r.graphs.checkFullySpecified(s, m, "the species")
	}
	r.resolveConstant(s, "the amount of a species")
	if s.failed || molecules == nil {
		return
	}
	if !isConnected(mixture) {
		s.fail(species.pattern.at, "the species is not connected",
			"Write the bonds that join its molecules, or put each complex on its own line.")
	}
	if len(r.graphs.compartments) > 0 && !slices.Contains(s.textOnly, inCompartment) {
		s.fail(species.pattern.at, "the species is in no compartment", "Give it one, as in A()@Cell.")
	}
	init := &model.Init{Statement: s.statement(species.text()), Mixture: mixture, Amount: species.value}
	init.Fixed = species.pattern.fixed
	r.model.Inits = append(r.model.Inits, init)
}

func (r *reader) readEnergyPattern(s *scanner) {
	energy := s.valuedPattern("a cost", "Write an energy pattern as in name: A(b!1).B(a!1) G_AB.")
	r.later(s, []pattern{energy.pattern}, func() { r.addEnergy(s, energy) })
}

// addEnergy adds an energy pattern to the model. One without a label is named by the
// text of its pattern.
func (r *reader) addEnergy(s *scanner, written valuedPattern) {
	pattern, molecules := r.graphs.buildPattern(s, written.pattern)
	r.resolve(s, nil)
	if s.failed {
		return
	}
	// Finding the pattern's canonical form takes one copy of it for each molecule.
	size := 0
	for _, m := range molecules {
		size += 2 + r.graphs.contact.NumSites(m.typ)
	}
	if !s.charge(itemsInStatement + size*len(molecules)/8) {
		return
	}
	s.noteEnergyWildcards(pattern.Graph, molecules)
	energy := &model.Energy{
		Statement: s.statement(written.text()),
		Name:      written.patternText,
		Pattern:   pattern.Graph,
		Cost:      written.value,

		Compartment:  written.pattern.compartment,
		Compartments: pattern.Compartments,
	}
	if written.label != "" {
		energy.Name = written.label
		energy.Text = written.label + ": " + energy.Text
	}
	r.model.Energies = append(r.model.Energies, energy)
}
