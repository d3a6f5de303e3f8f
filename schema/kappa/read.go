package kappa

import (
	"errors"
	"fmt"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Read reads the sources as one model of energy Kappa. Each may be in version 3
// or 4. The error is [model.Diagnostics].
func Read(sources ...*model.Source) (*model.Model, error) {
	r := newReader()
	if r.parseSources(sources); !r.abandoned {
		r.build()
	}
	if len(r.errors) == 0 {
		if err := r.m.Complete(); err != nil && !errors.As(err, &r.errors) {
			return nil, err
		}
	}
	if len(r.errors) > 0 {
		return nil, tidy(r.errors, sources)
	}
	r.writeSignatures()
	r.each(r.checkCounts)
	r.m.Warnings = tidy(append(r.warnings, r.m.Warnings...), sources)
	return r.m, nil
}

// ReadPattern reads one pattern, in Kappa 3 if it has ~, ! or ? and else in
// Kappa 4. Bars around it are allowed. A nil contact graph is inferred from the
// text, with its bonds. The error is [model.Diagnostics].
func ReadPattern(contact *sitegraph.ContactGraph, text string) (*sitegraph.Graph, error) {
	r := newReader()
	r.source = &model.Source{Name: "pattern", Text: text + "\n"}
	e := gather(text)
	v := kappa4
	if e.syntax[kappa3] != nil {
		if v = kappa3; e.syntax[kappa4] != nil {
			r.refuseMixed(&e)
			return nil, r.errors
		}
	}
	p := newParser(r.source, v, 0)
	var pattern mixture
	if !p.attempt(func() body {
		barred := p.accept("|")
		if pattern = p.pattern(tested); barred {
			p.expect("|", "End the pattern with a bar, or remove the first.")
		}
		for p.accept("\n") {
			continue
		}
		if p.tok.kind != endOfFile {
			p.expected("a comma or the end of the pattern", "Put commas between agents.")
		}
		return nil
	}) {
		return nil, p.errors
	}
	if r.statements = []*statement{p.current}; contact == nil {
		r.declareAgents()
	} else {
		r.useContact(contact, pattern)
	}
	if r.abandoned {
		return nil, r.errors
	}
	g := r.graph(pattern, nil)
	if len(r.errors) > 0 {
		return nil, r.errors
	}
	if contact == nil {
		for bond := range r.mentioned {
			r.m.Contact.AddBond(bond[0], bond[1])
		}
	}
	return g, nil
}

// reader turns statements into a model.
type reader struct {
	report
	m          *model.Model
	out        printer
	statements []*statement
	parts      int
	cells      int
	abandoned  bool            // going on would only give errors that follow from others
	lost       map[string]bool // names whose declarations have errors

	types     map[string]*agentType
	typeOrder []*agentType
	inferred  bool                           // no agent is declared
	mentioned map[[2]sitegraph.SiteType]bool // the bond types in patterns
	listBonds bool                           // signatures must list their binding types
	unwritten bool                           // the pattern being built will not be in plain output

	variables map[string]*variable
	tokens    map[string]bool
	rules     map[string]*rule // by label, and by KaSim's label for the reverse
	energies  map[string]int   // the connected patterns of each label
	unnamed   []*model.Rule    // generators
}

func newReader() *reader {
	return &reader{
		m: &model.Model{Notation: model.Kappa}, lost: map[string]bool{}, types: map[string]*agentType{},
		mentioned: map[[2]sitegraph.SiteType]bool{}, variables: map[string]*variable{}, tokens: map[string]bool{},
		rules: map[string]*rule{}, energies: map[string]int{},
	}
}

// each visits the statements until there is no point in going on.
func (r *reader) each(visit func(*statement)) {
	for _, s := range r.statements {
		if r.abandoned || r.full() {
			return
		}
		r.source = s.source
		visit(s)
	}
}

func (r *reader) build() {
	r.declareAgents()
	r.each(r.declare)
	r.each(r.redirectUpdates)
	r.each(r.resolve)
	r.buildStage(variableStage)
	r.finishVariables()
	r.buildStage(mainStage)
	r.buildStage(kineticsStage)
	if len(r.errors) == 0 {
		r.nameGenerators()
	}
}

// stage orders the building of statements. The text of the rest depends on the
// widths of the variables, and kinetics name energy patterns.
type stage uint8

const (
	variableStage stage = iota
	mainStage
	kineticsStage
)

func (r *reader) buildStage(now stage) {
	r.each(func(s *statement) {
		due := mainStage
		switch s.body.(type) {
		case *variable:
			due = variableStage
		case *kinetics:
			due = kineticsStage
		}
		if due == now {
			s.body.build(r, s)
		}
	})
}

// spend counts sites that are stored, or walked over, against the limit.
func (r *reader) spend(at place, cells int) bool {
	if r.cells += cells; r.cells > maxCells && !r.abandoned {
		r.fail(at, fmt.Sprintf("the model's patterns are larger than the limit of %d sites", maxCells),
			"Use smaller patterns. An energy pattern or a generator counts once for each of its agents.")
		r.abandoned = true
	}
	return !r.abandoned
}
