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
	if err := r.model.Complete(); err != nil {
		if problems, ok := errors.AsType[model.Diagnostics](err); ok {
			return nil, forDisplay(problems, sources)
		}
		return nil, err
	}
	if problems := checkRings(r.model); len(problems) > 0 {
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
	parts      int  // counted against maxParts
	cells      int  // counted against maxCells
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
	energies  map[string]int   // how many connected energy patterns have each label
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

// build makes the model in several passes, since a name may be used before it is declared.
func (r *reader) build() {
	r.declareAgents()
	r.each(r.declare)
	r.each(r.redirectUpdates)
	r.each(r.resolve)
	r.buildStage(variableStage)
	r.finishVariables()
	r.buildStage(mainStage)
	r.buildStage(kineticsStage)
	if len(r.Errors) == 0 {
		r.nameGenerators()
	}
}

// stage orders the building of statements. Variables come first, as the text of the rest
// depends on their widths. Kinetics come last, as they name energy patterns.
type stage uint8

const (
	variableStage stage = iota
	mainStage
	kineticsStage
)

func stageOf(s *statement) stage {
	switch s.body.(type) {
	case *variable:
		return variableStage
	case *kinetics:
		return kineticsStage
	}
	return mainStage
}

func (r *reader) buildStage(now stage) {
	r.each(func(s *statement) {
		if stageOf(s) == now {
			s.body.build(r, s)
		}
	})
}

// addCells counts sites that are stored, or walked over, against maxCells. It reports
// whether reading may go on.
func (r *reader) addCells(at place, cells int) bool {
	r.cells += cells
	if r.cells > maxCells && !r.abandoned {
		r.fail(at, fmt.Sprintf("the model's patterns are larger than the limit of %d sites", maxCells),
			"Use smaller patterns. An energy pattern or a generator counts once for each of its agents.")
		r.abandoned = true
	}
	return !r.abandoned
}
