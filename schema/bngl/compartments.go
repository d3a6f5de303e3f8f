package bngl

import (
	"fmt"
	"maps"
	"slices"

	"github.com/catalog/catalog/schema/model"
)

// inCompartment is the entry of TextOnly for a species that names a compartment.
const inCompartment = "compartment"

// readCompartment checks a compartment, and keeps its statement. What it means is in [model.Geometry].
func (r *reader) readCompartment(s *scanner) {
	const remedy = "Write a compartment as its name, 2 or 3 dimensions, its size, and the compartment outside it if any."
	s.label()
	from := s.at
	name := s.name("a compartment")
	s.skipSpaces()
	dimensionsAt := s.at
	dimensions := 3
	if s.peek() == '2' {
		dimensions = 2
	}
	hasDimensions := s.take("2") || s.take("3")
	if !hasDimensions || !s.skipSpaces() {
		s.at = dimensionsAt
		s.failExpected("2 or 3 and a size", remedy)
	}
	size := s.expr()
	s.skipSpaces()
	outsideAt := s.at
	outside := s.word()
	r.graphs.checkCompartment(s, outsideAt, outside)
	s.expectEnd(remedy)
	if r.graphs.compartments[name] {
		s.fail(from, fmt.Sprintf("compartment %q is declared twice", name), "Remove one of the two.")
	}
	r.graphs.compartments[name] = true
	r.model.Directives = append(r.model.Directives, &model.Directive{
		Statement:   s.statement(s.since(from)),
		Kind:        model.CompartmentKind,
		Compartment: &model.Compartment{Name: name, Dimensions: dimensions, Size: size, Outside: outside},
	})
}

// checkCompartment checks that a compartment is declared. An empty name passes.
func (b *graphBuilder) checkCompartment(s *scanner, at int, name string) {
	if name != "" && !b.compartments[name] && !s.failed {
		s.fail(at, fmt.Sprintf("compartment %q is not declared", name),
			model.Suggest(name, slices.Collect(maps.Keys(b.compartments)), "Add it to the compartments block."))
	}
}

// noteCompartments notes inCompartment if p or one of its molecules names a compartment.
func (s *scanner) noteCompartments(p pattern) {
	if p.compartment != "" || slices.ContainsFunc(p.molecules, func(m molecule) bool { return m.compartment != "" }) {
		s.noteTextOnly(inCompartment)
	}
}
