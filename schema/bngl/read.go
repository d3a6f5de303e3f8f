package bngl

import (
	"cmp"
	"fmt"
	"iter"
	"regexp"
	"slices"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Read reads one model from its sources. Blocks may come in any order, and in any
// source. The error is a [model.Diagnostics].
func Read(sources ...*model.Source) (*model.Model, error) {
	r := &reader{
		model:      &model.Model{Notation: model.BNGL},
		statements: map[block][]*scanner{},
		variables:  map[string]*variable{},
		graphs:     builder{compartments: map[string]bool{}, reported: map[string]bool{}},
	}
	for _, source := range sources {
		r.split(source)
	}
	r.read(sources)
	if err := r.err(sources); err != nil {
		return nil, err
	}
	r.model.Warnings = r.warnings
	if err := r.model.Complete(); err != nil {
		return nil, err
	}
	if err := checkIdleLinks(r.model); err != nil {
		return nil, err
	}
	return r.model, nil
}

// ReadPattern reads one pattern, such as A(b!1).B(a!1). If contact is nil, the
// result is typed by the smallest contact graph that allows it.
func ReadPattern(contact *sitegraph.ContactGraph, text string) (*sitegraph.Graph, error) {
	source := &model.Source{Name: "pattern", Text: text + "\n"}
	s := &scanner{line: &line{source: source, number: 1, text: text}, report: &report{}}
	s.skip()
	p := s.pattern()
	s.finish(patternRemedy)
	if s.noteCompartments(p); len(s.only) > 0 {
		s.fail(p.at, "a pattern cannot have a "+s.only[0]+" here", "Write only molecules, sites, states and bonds.")
	}
	inferred := contact == nil
	if inferred {
		types := inference{types: map[string]*inferredType{}}
		types.add(s, []pattern{p})
		contact = contactOf(types.agents())
	}
	if s.failed {
		return nil, s.report.errors
	}
	graphs := builder{reported: map[string]bool{}}
	graphs.setContact(contact)
	result, _ := graphs.single(s, p)
	if s.failed {
		return nil, s.report.errors
	}
	for a := 0; inferred && a < result.Len(); a++ {
		for t, site := range result.Sites(a) {
			if site.Link == sitegraph.Bond {
				contact.AddBond(t, site.To)
			}
		}
	}
	return result.Graph, nil
}

type reader struct {
	report
	model        *model.Model
	statements   map[block][]*scanner
	variables    map[string]*variable
	graphs       builder
	additions    []addition
	countsUnique bool // observables are divided by their automorphisms
}

// block yields the statements of a block, for as long as reading goes on.
func (r *reader) block(name block) iter.Seq[*scanner] {
	return func(yield func(*scanner) bool) {
		for _, s := range r.statements[name] {
			if r.stopped || !yield(s) {
				return
			}
		}
	}
}

// typed is a statement whose patterns wait for the molecule types.
type typed struct {
	*scanner
	patterns []pattern
	build    func()
}

// read parses every statement, and then builds the graphs, as the molecule types
// may have to be inferred from them all.
func (r *reader) read(sources []*model.Source) {
	r.readParameters()
	r.readCompartments()
	r.declareTypes()
	var waiting []typed
	for s := range r.block(seedSpecies) {
		waiting = append(waiting, r.species(s))
	}
	for _, v := range r.readObservables() {
		waiting = append(waiting, typed{v.scanner, v.patterns, func() { r.count(v) }})
	}
	r.readFunctions()
	for s := range r.block(energyPatterns) {
		waiting = append(waiting, r.energy(s))
	}
	var rules []*rule
	for s := range r.block(reactionRules) {
		rule := s.rule()
		rules = append(rules, rule)
		waiting = append(waiting, typed{s, slices.Concat(rule.sides[0], rule.sides[1], rule.filters), func() { r.addRule(rule) }})
	}
	r.keep(populationTypes, populationTypeKind)
	r.keep(populationMaps, populationMapKind)
	r.readActions()
	r.resolveVariables()
	for _, s := range r.statements[compartments] {
		r.resolve(s, nil, "the size of a compartment")
	}

	waiting = slices.DeleteFunc(waiting, func(t typed) bool { return t.failed })
	r.setTypes(waiting)
	slices.SortStableFunc(waiting, func(a, b typed) int {
		return cmp.Or(cmp.Compare(slices.Index(sources, a.source), slices.Index(sources, b.source)), cmp.Compare(a.line.number, b.line.number))
	})
	for _, t := range waiting {
		if !r.stopped {
			t.build()
		}
	}
	if !r.stopped {
		r.nameRules(rules)
		for _, a := range r.additions {
			r.addSpecies(a)
		}
	}
}

// setTypes makes the contact graph, from the uses of molecules if none is declared.
func (r *reader) setTypes(uses []typed) {
	if len(r.statements[moleculeTypes]) == 0 {
		types := inference{types: map[string]*inferredType{}}
		for _, t := range uses {
			types.add(t.scanner, t.patterns)
		}
		r.model.Agents = types.agents()
		for name := range types.types {
			r.graphs.reported[name] = true
		}
	}
	r.model.Contact = contactOf(r.model.Agents)
	r.graphs.setContact(r.model.Contact)
}

// keep passes the statements of a block on as text.
func (r *reader) keep(name block, kind string) {
	for s := range r.block(name) {
		s.at = len(s.text)
		r.model.Others = append(r.model.Others, &model.Other{Statement: s.statement(s.since(0)), Kind: kind})
	}
}

func (r *reader) readCompartments() {
	const remedy = "Write a compartment as its name, 2 or 3 dimensions, its size, and the compartment outside it if any."
	for s := range r.block(compartments) {
		s.label()
		from := s.at
		name := s.name("a compartment")
		s.skip()
		if at := s.at; !s.take("2") && !s.take("3") || !s.skip() {
			s.at = at
			s.expected("2 or 3 and a size", remedy)
		}
		s.expr()
		s.skip()
		at := s.at
		r.graphs.checkCompartment(s, at, s.word())
		s.finish(remedy)
		if r.graphs.compartments[name] {
			s.fail(from, fmt.Sprintf("compartment %q is declared twice", name), "Remove one of the two.")
		}
		r.graphs.compartments[name] = true
		r.model.Others = append(r.model.Others, &model.Other{Statement: s.statement(s.since(from)), Kind: compartmentKind})
	}
}

func (s *scanner) noteCompartments(p pattern) {
	if p.compartment != "" || slices.ContainsFunc(p.molecules, func(m molecule) bool { return m.compartment != "" }) {
		s.note("compartment")
	}
}

// secondComplex matches a plus sign and the start of a molecule that lists a site.
var secondComplex = regexp.MustCompile(`^\s*\+\s*([A-Za-z]\w*)\(\s*[A-Za-z]`)

// valued takes a label, a pattern and an expression. The text leaves out the label.
func (s *scanner) valued(what, remedy string) (label string, p pattern, value *model.Expr, text [2]string) {
	label = s.label()
	p = s.pattern()
	text[0] = s.since(p.at)
	if next := secondComplex.FindStringSubmatch(s.rest()); next != nil {
		if _, builtIn := arity(next[1]); !builtIn {
			s.skip()
			s.fail(s.at, "a plus sign parts two complexes, and this line takes one", "Join the molecules with a dot, as in A(b!1).B(a!1).")
		}
	}
	if !s.skip() {
		s.expected("a space and "+what, remedy)
	}
	from := s.at
	value = s.expr()
	s.finish(remedy)
	text[1] = s.since(from)
	s.noteCompartments(p)
	return label, p, value, text
}

func (r *reader) species(s *scanner) typed {
	_, p, amount, text := s.valued("an amount", "Write a species as in A(b,x~U) 100.")
	return typed{s, []pattern{p}, func() {
		mixture, molecules := r.graphs.single(s, p)
		for _, m := range molecules {
			r.graphs.checkWhole(s, m, "the species")
		}
		if r.resolve(s, nil, "the amount of a species"); s.failed || molecules == nil {
			return
		}
		if len(mixture.Components()) > 1 {
			s.fail(p.at, "the species is not connected", "Write the bonds that join its molecules, or put each part on its own line.")
		}
		if len(r.graphs.compartments) > 0 && !slices.Contains(s.only, "compartment") {
			s.fail(p.at, "the species is in no compartment", "Give it one, as in A()@Cell.")
		}
		r.model.Inits = append(r.model.Inits, &model.Init{Statement: s.statement(text[0] + " " + text[1]), Mixture: mixture, Amount: amount})
	}}
}

func (r *reader) energy(s *scanner) typed {
	label, p, cost, text := s.valued("a cost", "Write an energy pattern as in name: A(b!1).B(a!1) G_AB.")
	return typed{s, []pattern{p}, func() {
		pattern, molecules := r.graphs.single(s, p)
		if r.resolve(s, nil, ""); s.failed {
			return
		}
		size := 0 // its canonical form takes a copy for each molecule
		for _, m := range molecules {
			size += 2 + r.graphs.widths[m.typ]
		}
		if !s.spend(itemsInStatement + size*len(molecules)/8) {
			return
		}
		s.checkEnergyWildcards(pattern.Graph, molecules)
		energy := &model.Energy{Statement: s.statement(text[0] + " " + text[1]), Name: text[0], Pattern: pattern.Graph, Cost: cost}
		if label != "" {
			energy.Name, energy.Text = label, label+": "+energy.Text
		}
		r.model.Energies = append(r.model.Energies, energy)
	}}
}

func (r *reader) addRule(rule *rule) {
	var tags []string
	for _, p := range slices.Concat(rule.sides[0], rule.sides[1]) {
		tags = append(tags, p.tag)
		for _, m := range p.molecules {
			tags = append(tags, m.tag)
		}
	}
	rule.spend(itemsInStatement)
	r.graphs.pair(rule)
	r.resolve(rule.scanner, slices.DeleteFunc(tags, func(tag string) bool { return tag == "" }), "")
	rule.Statement = rule.statement(rule.Text)
	r.model.Rules = append(r.model.Rules, rule.Rule)
}
