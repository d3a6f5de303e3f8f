package bngl

import (
	"slices"

	"github.com/catalog/catalog/schema/internal/syntax"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Read reads one model from its sources. Blocks may come in any order, and in any
// source. The error is a [model.Diagnostics].
func Read(sources ...*model.Source) (*model.Model, error) {
	r := &reader{
		report:     newReport(),
		model:      &model.Model{Notation: model.BNGL},
		statements: map[block][]*scanner{},
		variables:  map[string]*variable{},
		graphs:     graphBuilder{compartments: map[string]bool{}, reported: map[string]bool{}},
	}
	for _, source := range sources {
		if err := source.CheckEncoding("#"); err != nil {
			return nil, err
		}
		r.sortIntoBlocks(source)
	}
	r.parseBlocks()
	r.buildGraphs(sources)
	if len(r.report.Errors) > 0 {
		syntax.Sort(r.report.Errors, sources)
		return nil, r.report.Errors
	}
	r.model.Warnings = r.report.Warnings
	r.model.OpaqueCalls = r.report.calls
	if err := r.model.Complete(); err != nil {
		return nil, err
	}
	if err := checkUnbindableSites(r.model); err != nil {
		return nil, err
	}
	return r.model, nil
}

// ReadPattern reads one pattern, such as A(b!1).B(a!1). If contact is nil, the
// result is typed by the smallest contact graph that allows it.
func ReadPattern(contact *sitegraph.ContactGraph, text string) (*sitegraph.Graph, error) {
	p, err := readPattern(contact, text, false)
	return p.Graph, err
}

// ReadLocatedPattern is ReadPattern for a pattern that may give compartments, such as
// @PM:R() or L()@EC. It does not check their names.
func ReadLocatedPattern(contact *sitegraph.ContactGraph, text string) (model.Pattern, error) {
	return readPattern(contact, text, true)
}

func readPattern(contact *sitegraph.ContactGraph, text string, located bool) (model.Pattern, error) {
	source := &model.Source{Name: "pattern", Text: text + "\n"}
	s := &scanner{line: &line{source: source, number: 1, text: text}, report: newReport()}
	s.skipSpaces()
	p := s.pattern()
	s.expectEnd(patternRemedy)
	if !located {
		s.noteCompartments(p)
	}
	if len(s.textOnly) > 0 {
		s.fail(p.at, "a pattern cannot have a "+s.textOnly[0]+" here", "Write only molecules, sites, states and bonds.")
	}
	graphs := graphBuilder{contact: contact, reported: map[string]bool{},
		compartments: map[string]bool{p.compartment: true}}
	if contact == nil {
		graphs.contact = syntax.ContactOf(graphs.inferTypes([]pendingStatement{{scanner: s, patterns: []pattern{p}}}))
	}
	if s.failed {
		return model.Pattern{}, s.report.Errors
	}
	for _, m := range p.molecules {
		graphs.compartments[m.compartment] = true
	}
	result, _ := graphs.buildPattern(s, p)
	if s.failed {
		return model.Pattern{}, s.report.Errors
	}
	if contact == nil {
		graphs.contact.AddBonds(nil, result.Graph)
	}
	return result, nil
}

// reader holds the state of one call of Read.
type reader struct {
	report       *report
	model        *model.Model
	statements   map[block][]*scanner
	variables    map[string]*variable
	graphs       graphBuilder
	pending      []pendingStatement
	rules        []*rule            // even those that have failed
	additions    []*model.Directive // the actions that can put a species into the mixture
	countsUnique bool               // an option divides observables by their automorphisms
}

// each reads the statements of a block, until reading has stopped.
func (r *reader) each(name block, read func(*scanner)) {
	for _, s := range r.statements[name] {
		if !r.report.Stopped() {
			read(s)
		}
	}
}

// pendingStatement is a statement that is parsed, but whose graphs cannot be built
// until the molecule types are known.
type pendingStatement struct {
	*scanner
	patterns []pattern
	build    func() // builds the graphs, and adds them to the model
}

// later arranges for build to run once the molecule types are known, unless s has failed.
func (r *reader) later(s *scanner, patterns []pattern, build func()) {
	r.pending = append(r.pending, pendingStatement{scanner: s, patterns: patterns, build: build})
}

// parseBlocks parses every statement, and checks the names in definitions. It builds no graph,
// because the molecule types may have to be inferred from all the patterns.
func (r *reader) parseBlocks() {
	r.each(parameters, r.readParameter)
	r.each(compartments, r.readCompartment)
	r.readMoleculeTypes()
	r.each(seedSpecies, r.readSpecies)
	r.each(observables, r.readObservable)
	r.each(functions, r.readCountOrFunction)
	r.each(energyPatterns, r.readEnergyPattern)
	r.each(reactionRules, r.readRule)
	r.keepAsText(populationTypes, model.PopulationTypeKind)
	r.keepAsText(populationMaps, model.PopulationMapKind)
	r.readActions()
	r.declareFreeParameters()
	r.resolveVariables()
	r.localiseCountUsers()
	r.each(compartments, func(s *scanner) { r.resolveConstant(s, "the size of a compartment") })
}

// buildGraphs makes the contact graph, and finishes the pending statements.
func (r *reader) buildGraphs(sources []*model.Source) {
	pending := slices.DeleteFunc(r.pending, func(p pendingStatement) bool { return p.failed })
	if len(r.statements[moleculeTypes]) == 0 {
		r.model.Agents = r.graphs.inferTypes(pending)
	}
	r.model.Contact = syntax.ContactOf(r.model.Agents)
	r.graphs.contact = r.model.Contact
	// In the order of the text, an undeclared molecule type is reported at its first use.
	slices.SortStableFunc(pending, func(a, b pendingStatement) int {
		return syntax.Compare(a.firstLine(), b.firstLine(), sources)
	})
	for _, statement := range pending {
		if !r.report.Stopped() {
			statement.build()
		}
	}
	if r.report.Stopped() {
		return
	}
	r.nameRules()
	for _, a := range r.additions {
		r.buildAddition(a)
	}
	r.checkSharedBonds()
}

// keepAsText adds the statements of a block to the model's Directives, unparsed.
func (r *reader) keepAsText(name block, kind model.DirectiveKind) {
	r.each(name, func(s *scanner) {
		r.model.Directives = append(r.model.Directives,
			&model.Directive{Statement: s.statement(singleSpaced(s.text)), Kind: kind})
	})
}

func (r *reader) readRule(s *scanner) {
	rule := s.rule()
	r.rules = append(r.rules, rule)
	r.later(s, slices.Concat(rule.reactants, rule.products, rule.filters), func() {
		s.charge(itemsInStatement)
		r.graphs.buildRule(rule)
		r.resolve(s, rule.locals)
		r.noteCounts(s)
		rule.Statement = s.statement(rule.Text)
		r.model.Rules = append(r.model.Rules, rule.Rule)
	})
}
