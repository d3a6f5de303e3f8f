package bngl

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Write writes a model that is in BNGL's convention: each statement from its Text
// if it has one, and else from its fields. Names of rules and variables are made
// valid and unique.
//
// If BNGL cannot say part of the model, nothing is written and the error is a
// [model.Diagnostics].
func Write(w io.Writer, m *model.Model) error {
	if m.Notation != model.BNGL {
		return model.Diagnostics{{
			Cause:  fmt.Sprintf("a %s model cannot be written as BNGL as it is", m.Notation),
			Remedy: "Translate it first: the two count differently.",
		}}
	}
	out := &writer{model: m, sections: map[block][]string{}}
	out.declareVariables()
	for _, agent := range m.Agents {
		out.statement(moleculeTypes, &agent.Statement, func() { out.moleculeType(agent) })
	}
	for _, seed := range seedsOf(m.Inits) {
		out.statement(seedSpecies, &seed.Statement, func() { out.species(seed) })
	}
	for _, e := range m.Energies {
		out.statement(energyPatterns, &e.Statement, func() { out.energy(e) })
	}
	for _, k := range m.Kinetics {
		out.statement(energyPatterns, &model.Statement{Pos: k.Pos}, func() { out.Refuse("an entry of a kinetic matrix") })
	}
	out.rules()
	out.variables()
	pieces := out.assemble()
	if len(out.errors) > 0 {
		return out.errors
	}
	buffered := bufio.NewWriterSize(w, 64<<10)
	for _, piece := range pieces {
		_, _ = buffered.WriteString(piece) // Flush returns any error
	}
	return buffered.Flush()
}

// writer holds the state of one call of Write. It keeps the blocks apart until the end,
// because a statement of one block can add to another: a count in a rate needs an observable.
type writer struct {
	printer
	symbolTable
	model    *model.Model
	sections map[block][]string // the statements of each block
	errors   model.Diagnostics
}

const indent = "  "

// statement adds s to a block, from its Text or else by calling printFields. What BNGL cannot
// express becomes an error at s.
func (w *writer) statement(name block, s *model.Statement, printFields func()) {
	w.Put(indent)
	start := len(w.Text)
	w.Put(s.Text)
	if s.Text == "" {
		printFields()
		if len(s.TextOnly) > 0 {
			w.Refuse("a " + s.TextOnly[0])
		}
	}
	// A line index, or a label where a block takes none, keeps BioNetGen from seeing the edge of a block.
	if bytes.HasPrefix(w.Text[start:], []byte("begin")) || bytes.HasPrefix(w.Text[start:], []byte("end ")) {
		mark := "1 "
		if name == moleculeTypes {
			mark = "type: "
		}
		w.Text = slices.Insert(w.Text, start, []byte(mark)...)
	}
	w.Put("\n")
	w.sections[name] = append(w.sections[name], w.Take())
	if w.Refused != "" && len(w.errors) < maxErrors {
		d := &model.Diagnostic{Pos: s.Pos, Cause: "BNGL cannot say " + w.Refused,
			Remedy: "Rewrite the statement without it."}
		if !slices.ContainsFunc(w.errors, func(known *model.Diagnostic) bool { return *known == *d }) {
			w.errors = append(w.errors, d)
		}
	}
	w.Refused = ""
}

// blockOfDirective gives the block of each kind of directive that is written in one.
var blockOfDirective = map[model.DirectiveKind]block{
	model.CompartmentKind:    compartments,
	model.PopulationTypeKind: populationTypes,
	model.PopulationMapKind:  populationMaps,
	model.ProtocolKind:       protocol,
}

// assemble adds the directives, and returns the file in pieces. Each block comes after those that it uses.
func (w *writer) assemble() []string {
	w.Comment("#", w.model.Comment)
	pieces := []string{w.Take()}
	var calls []string
	for _, d := range w.model.Directives {
		switch name, inBlock := blockOfDirective[d.Kind]; {
		case inBlock:
			w.statement(name, &d.Statement, func() {})
		case d.Kind == model.OptionKind:
			pieces = append(pieces, d.Text+"\n")
		default:
			calls = append(calls, d.Text+"\n")
		}
	}
	pieces = append(pieces, "begin model\n")
	for _, name := range blocks {
		if name == protocol {
			pieces = append(pieces, "end model\n")
		}
		if body := w.sections[name]; body != nil {
			pieces = slices.Concat(pieces, []string{"begin " + string(name) + "\n"}, body,
				[]string{"end " + string(name) + "\n"})
		}
	}
	return append(pieces, calls...)
}

func (w *writer) moleculeType(agent *model.Agent) {
	w.checkedName(agent.Name, isName(agent.Name))
	w.Put("(")
	for i, site := range agent.Sites {
		w.Separate(i, ",")
		w.checkedName(site.Name, isName(site.Name))
		for _, state := range site.States {
			w.Put("~")
			w.checkedName(state, wordLength(state) == len(state))
		}
	}
	w.Put(")")
}

// checkedName appends the name of a molecule type, a site or a state, and refuses one that is
// not valid. Unlike those of rules and variables, these names are never changed.
func (w *writer) checkedName(name string, valid bool) {
	w.Put(name)
	if !valid {
		w.Refuse(fmt.Sprintf("the name %q", name))
	}
}

// seed is one line of the seed species block. If its Init has a text, that is the line.
type seed struct {
	*model.Init
	complex model.Complex // of the Init's Mixture
	amounts []*model.Expr // of all the complexes that are isomorphic to it
}

// seedsOf splits the initial state into complexes, and merges those that are isomorphic. An
// Init that has a text is left as it is.
func seedsOf(inits []*model.Init) []*seed {
	var seeds []*seed
	byForm := map[string]*seed{}
	for _, init := range inits {
		if init.Text != "" {
			seeds = append(seeds, &seed{Init: init})
			continue
		}
		for _, c := range complexesOf(init.Mixture) {
			graph := sitegraph.CanonicalForm(init.Mixture.Select(c.Agents))
			form := c.Compartment + ":" + strings.Join(init.Mixture.Compartments, ",") + ":" + graph
			if byForm[form] == nil {
				byForm[form] = &seed{Init: init, complex: c}
				seeds = append(seeds, byForm[form])
			}
			byForm[form].amounts = append(byForm[form].amounts, init.Amount)
		}
	}
	return seeds
}

// species appends a complex of the initial state, with the sum of its amounts.
func (w *writer) species(seed *seed) {
	amount := model.Sum(seed.amounts...)
	if w.varying(amount) {
		w.Refuse("an initial amount that depends on the state of the simulation")
	}
	w.complex(seed.Mixture, seed.Mixture.Graph, seed.complex)
	w.Put(" ")
	w.expr(amount, lowest)
}

func (w *writer) energy(e *model.Energy) {
	if e.Pattern == nil {
		w.Refuse("a non-linear energy")
		return
	}
	if !strings.Contains(e.Name, "(") { // a name with a bracket is the text of a pattern, and no label
		w.Put(identifier(e.Name), ": ")
	}
	w.connected(e.Located())
	w.Put(" ")
	w.expr(e.Cost, lowest)
}

func (w *writer) rules() {
	labels := make(namer, len(w.model.Rules))
	for _, rule := range w.model.Rules {
		if rule.Text != "" {
			labels.reserve(rule.Name)
		}
	}
	for _, rule := range w.model.Rules {
		w.Comment(indent+"#", rule.Comment)
		w.statement(reactionRules, &rule.Statement, func() { w.rule(rule, labels) })
	}
}

// rule appends a rule, and takes its label from labels.
func (w *writer) rule(rule *model.Rule, labels namer) {
	if label := rule.Name; label != "" {
		// BioNetGen would take such a line for the start of a block, and a label cannot follow a line index.
		if strings.HasPrefix(strings.TrimLeft(label, " "), "begin") {
			label = "x" + label
		}
		w.Put(labels.unique(label), ": ")
	}
	w.sides(rule)
	w.Put(" ")
	w.rates(rule)
	for _, modifier := range rule.Modifiers {
		w.Put(" ", modifier)
	}
}

func (w *writer) rates(rule *model.Rule) {
	if rule.Unary != nil || rule.ReverseUnary != nil {
		w.Refuse("a unary rate")
	}
	if rule.Arrhenius != nil {
		w.Put("Arrhenius(")
		w.expr(rule.Arrhenius.Phi, lowest)
		w.Put(", ")
		w.expr(rule.Arrhenius.Ea, lowest)
		w.Put(")")
		return
	}
	w.rateLaw(rule.Rate)
	if rule.Reverse != nil {
		w.Put(", ")
		w.rateLaw(rule.Reverse)
	}
}

// rateLaw appends the rate of one direction. BioNetGen refuses an observable alone there.
func (w *writer) rateLaw(rate *model.Expr) {
	if s := w.byName[rate.Name]; rate.Op == model.Count || rate.Op == model.Ref && s != nil && s.block == observables {
		w.Put("1*")
	}
	w.rateExpr(rate)
}
