package bngl

import (
	"iter"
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
	r.readBlocks(sources)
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
	graphs := graphBuilder{contact: contact, reported: map[string]bool{}, compartments: map[string]bool{p.compartment: true}}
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
	additions    []*model.Directive // the actions that can put a species into the mixture
	countsUnique bool               // an option divides observables by their automorphisms
}

// block yields the statements of a block. It ends early if reading has stopped.
func (r *reader) block(name block) iter.Seq[*scanner] {
	return func(yield func(*scanner) bool) {
		for _, s := range r.statements[name] {
			if r.report.Stopped() || !yield(s) {
				return
			}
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

// readBlocks fills in the model. It parses every statement before it builds any graph,
// because the molecule types may have to be inferred from all the patterns.
func (r *reader) readBlocks(sources []*model.Source) {
	pending, rules := r.parseBlocks()
	r.declareFreeParameters()
	r.resolveVariables()
	for _, s := range r.statements[compartments] {
		r.resolveConstant(s, "the size of a compartment")
	}

	pending = slices.DeleteFunc(pending, func(p pendingStatement) bool { return p.failed })
	if len(r.statements[moleculeTypes]) == 0 {
		r.model.Agents = r.graphs.inferTypes(pending)
	}
	r.model.Contact = syntax.ContactOf(r.model.Agents)
	r.graphs.contact = r.model.Contact
	// In the order of the text, an undeclared molecule type is reported at its first use.
	slices.SortStableFunc(pending, func(a, b pendingStatement) int {
		return syntax.CompareLines(a.firstLine(), b.firstLine(), sources)
	})
	for _, statement := range pending {
		if !r.report.Stopped() {
			statement.build()
		}
	}
	if r.report.Stopped() {
		return
	}
	r.nameRules(rules)
	for _, a := range r.additions {
		r.buildAddition(a)
	}
	r.checkSharedBonds()
}

// parseBlocks parses every statement. It returns those that hold patterns, and the rules.
func (r *reader) parseBlocks() (pending []pendingStatement, rules []*rule) {
	r.readParameters()
	r.readCompartments()
	r.readMoleculeTypes()
	for s := range r.block(seedSpecies) {
		pending = append(pending, r.readSpecies(s))
	}
	for s := range r.block(observables) {
		pending = append(pending, r.readObservable(s))
	}
	r.readFunctions()
	for s := range r.block(energyPatterns) {
		pending = append(pending, r.readEnergyPattern(s))
	}
	for s := range r.block(reactionRules) {
		rule := s.rule()
		rules = append(rules, rule)
		pending = append(pending, pendingStatement{
			scanner:  s,
			patterns: slices.Concat(rule.reactants, rule.products, rule.filters),
			build:    func() { r.addRule(rule) },
		})
	}
	r.keepAsText(populationTypes, model.PopulationTypeKind)
	r.keepAsText(populationMaps, model.PopulationMapKind)
	r.readActions()
	return pending, rules
}

// keepAsText adds the statements of a block to the model's Directives, unparsed.
func (r *reader) keepAsText(name block, kind model.DirectiveKind) {
	for s := range r.block(name) {
		r.model.Directives = append(r.model.Directives, &model.Directive{Statement: s.statement(singleSpaced(s.text)), Kind: kind})
	}
}

// addRule builds the two sides of a parsed rule, and adds it to the model.
func (r *reader) addRule(rule *rule) {
	rule.charge(itemsInStatement)
	r.graphs.buildRule(rule)
	r.resolve(rule.scanner, rule.tags())
	rule.Statement = rule.statement(rule.Text)
	r.model.Rules = append(r.model.Rules, rule.Rule)
}
