package kappa

import (
	"errors"
	"fmt"
	"slices"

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
	r.parseSources(sources)
	if !r.abandoned {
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
	items      int  // counted against maxItems
	sites      int  // counted against maxSites
	abandoned  bool // going on would only give errors that follow from others
	// misdeclared holds the names whose declarations have errors. Their uses give no more.
	misdeclared map[string]bool

	types     map[string]*agentType
	typeOrder []*agentType                   // as in the model's Agents
	inferred  bool                           // no agent is declared
	mentioned map[[2]sitegraph.SiteType]bool // the bond types in the patterns that KaSim will see
	listBonds bool                           // signatures must list their binding types
	inEnergy  bool                           // an energy pattern is being built, which KaSim never sees

	variables map[string]*variable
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
		types:       map[string]*agentType{},
		mentioned:   map[[2]sitegraph.SiteType]bool{},
		variables:   map[string]*variable{},
		tokens:      map[string]bool{},
		rules:       map[string]*rule{},
		energies:    map[string]int{},
	}
}

// each visits the statements in order, until reading is abandoned or the report has
// stopped. During a visit, diagnostics point into that statement's source.
func (r *reader) each(visit func(*statement)) {
	for _, s := range r.statements {
		if r.abandoned || r.Stopped() {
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
	eachOf(r, r.redirectUpdates)
	r.each(r.resolve)
	eachOf(r, r.addVariable)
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
	if r.sites > maxSites && !r.abandoned {
		r.fail(at, fmt.Sprintf("the model's patterns are larger than the limit of %d sites", maxSites),
			"Use smaller patterns. An energy pattern or a generator counts once for each of its agents.")
		r.abandoned = true
	}
	return !r.abandoned
}
