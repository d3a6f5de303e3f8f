package kappa

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/catalog/catalog/schema/internal/syntax"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Read reads the sources as one model of energy Kappa. Each may be in version 3
// or 4. The error is [model.Diagnostics].
func Read(sources ...*model.Source) (*model.Model, error) {
	for _, source := range sources {
		if err := checkEncoding(source); err != nil {
			return nil, err
		}
	}
	r := newReader()
	if r.parseSources(sources) {
		r.build()
	}
	if len(r.Errors) > 0 {
		return nil, forDisplay(r.Errors, sources)
	}
	problems, _ := errors.AsType[model.Diagnostics](r.model.Complete())
	if problems == nil {
		problems = checkRings(r.model)
	}
	if problems != nil {
		return nil, forDisplay(problems, sources)
	}
	// These two need the bonds that Complete adds to the contact graph.
	r.printSignatures()
	r.each(r.checkCounts)
	r.model.Warnings = forDisplay(slices.Concat(r.Warnings, r.model.Warnings), sources)
	return r.model, nil
}

// checkEncoding is [model.Source.CheckEncoding] for Kappa, whose comments only the lexer can find.
func checkEncoding(source *model.Source) error {
	if model.CheckEncodingAt(model.Pos{}, source.Text) == nil {
		return nil
	}
	l := newLexer(source.Text)
	for t := l.next(); t.kind != endOfFile; t = l.next() {
		err := model.CheckEncodingAt(t.at.in(source), t.text)
		if err != nil && t.kind != comment && t.kind != continuation {
			return err
		}
	}
	return nil
}

// reader turns statements into a model.
type reader struct {
	report
	model      *model.Model
	out        printer // prints the Text of the statement being built
	statements []*statement
	items      int // counted against maxItems
	sites      int // counted against maxSites
	// misdeclared holds the names whose declarations have errors. Their uses give no more.
	misdeclared map[string]bool

	types     *syntax.Signatures             // with the counters among their sites
	counters  map[string]map[string]string   // the declaration of each, by its agent and its name
	defaulted map[sitegraph.SiteType]bool    // there has been a warning about its default state
	inferred  bool                           // no agent is declared
	statesMet statesMet                      // if so, what gives the default states
	mentioned map[[2]sitegraph.SiteType]bool // the bond types in the patterns that KaSim will see
	listBonds bool                           // signatures must list their binding types
	inEnergy  bool                           // an energy pattern is being built, which KaSim never sees

	variables map[string]*model.Variable
	tokens    map[string]bool
	rules     map[string]*rule // by label, and by KaSim's label for the reverse
	energies  map[string]int   // how many connected energy patterns have each name
	unnamed   []*model.Rule    // the generators that have no label
}

func newReader() *reader {
	return &reader{
		report:      newReport(nil),
		model:       &model.Model{Notation: model.Kappa},
		misdeclared: map[string]bool{},
		types:       syntax.NewSignatures(),
		counters:    map[string]map[string]string{},
		defaulted:   map[sitegraph.SiteType]bool{},
		mentioned:   map[[2]sitegraph.SiteType]bool{},
		variables:   map[string]*model.Variable{},
		tokens:      map[string]bool{},
		rules:       map[string]*rule{},
		energies:    map[string]int{},
	}
}

// each visits the statements in order, until the report has stopped. During a visit,
// diagnostics point into that statement's source.
func (r *reader) each(visit func(*statement)) {
	for _, s := range r.statements {
		if r.Stopped() {
			return
		}
		r.source = s.source
		visit(s)
	}
}

// eachOf is [reader.each] for the statements of one kind.
func eachOf[Body body](r *reader, visit func(*statement, Body)) {
	r.each(func(s *statement) {
		if b, ok := s.body.(Body); ok {
			visit(s, b)
		}
	})
}

// build makes the model in several passes, since a name may be used before it is declared.
// Variables come first, as the text of the rest depends on their widths. Kinetics come last,
// as they name energy patterns.
func (r *reader) build() {
	r.declareAgents()
	r.each(r.declare)
	eachOf(r, func(s *statement, b *intervention) {
		for _, a := range b.actions {
			r.resolveTarget(s, a)
		}
	})
	r.each(r.resolve)
	r.finishVariables()
	r.each(func(s *statement) { s.body.build(r, s) })
	eachOf(r, r.addKinetics)
	if len(r.Errors) == 0 {
		r.nameGenerators()
	}
}

// chargeSites counts sites that are stored, or walked over, against maxSites. It reports
// whether reading may go on.
func (r *reader) chargeSites(at place, sites int) bool {
	r.sites += sites
	if r.sites > maxSites {
		r.abandon(at.in(r.source), fmt.Sprintf("the model's patterns are larger than the limit of %d sites", maxSites),
			"Use smaller patterns. An energy pattern or a generator counts once for each of its agents.")
	}
	return !r.Stopped()
}

// ReadPattern reads one pattern, in Kappa 3 if it has ~, ! or ? and else in
// Kappa 4. Bars around it are allowed. A nil contact graph is inferred from the
// text, with its bonds. The error is [model.Diagnostics].
func ReadPattern(contact *sitegraph.ContactGraph, text string) (*sitegraph.Graph, error) {
	r := newReader()
	r.source = &model.Source{Name: "pattern", Text: text + "\n"}
	found := findEvidence(text).syntax
	if r.refuseMixed(found) {
		return nil, r.Errors
	}
	p := newParser(r.source, cmp.Or(found.version(), kappa4), 0)
	if !p.attempt(p.lonePattern) {
		return nil, p.Errors
	}

	r.statements = []*statement{p.current}
	r.model.Contact = contact
	if contact == nil {
		r.declareAgents()
	}
	if r.Stopped() {
		return nil, r.Errors
	}
	g := r.graph(p.current.mixtures[0], nil)
	if len(r.Errors) > 0 {
		return nil, r.Errors
	}
	if contact == nil {
		for bond := range r.mentioned {
			r.model.Contact.AddBond(bond[0], bond[1])
		}
	}
	return g, nil
}

// lonePattern reads a pattern, perhaps between bars, that is the whole of the source. It
// leaves that in the statement, which has no body.
func (p *parser) lonePattern() body {
	barred := p.accept("|")
	p.pattern(tested)
	if barred {
		p.expect("|", "End the pattern with a bar, or remove the first.")
	}
	for p.tok.kind == endOfLine {
		p.advance()
	}
	if p.tok.kind != endOfFile {
		p.expected("a comma or the end of the pattern", "Put commas between agents.")
	}
	return nil
}
