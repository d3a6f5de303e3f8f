package bngl

import (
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
		return model.Diagnostics{{Cause: fmt.Sprintf("a %s model cannot be written as BNGL as it is", m.Notation), Remedy: "Translate it first: the two count differently."}}
	}
	out := &writer{model: m, sections: map[block][]byte{}}
	out.declareVariables()
	out.section(moleculeTypes, out.types)
	out.section(seedSpecies, out.species)
	out.section(energyPatterns, out.energies)
	out.section(reactionRules, out.rules)
	out.variables()
	if len(out.errors) > 0 {
		return out.errors
	}
	for _, part := range out.assemble() {
		if _, err := w.Write(part); err != nil {
			return err
		}
	}
	return nil
}

type writer struct {
	printer
	symbols
	model    *model.Model
	sections map[block][]byte
	errors   model.Diagnostics
}

const indent = "  "

// section adds to a block what write appends to the text.
func (w *writer) section(name block, write func()) {
	outer := w.text
	w.text = w.sections[name]
	write()
	w.sections[name], w.text = w.text, outer
}

// assemble returns the file in parts. Each block comes after those that it uses.
func (w *writer) assemble() [][]byte {
	others := map[string][]byte{}
	for _, other := range w.model.Others {
		kind, margin := other.Kind, ""
		switch kind {
		case optionKind:
		case compartmentKind, populationTypeKind, populationMapKind, protocolKind:
			margin = indent
		default:
			kind = actionKind
		}
		others[kind] = append(others[kind], margin+other.Text+"\n"...)
	}
	w.sections[compartments], w.sections[protocol] = others[compartmentKind], others[protocolKind]
	w.sections[populationTypes], w.sections[populationMaps] = others[populationTypeKind], others[populationMapKind]

	w.text = nil
	w.comment("", w.model.Comment)
	parts := [][]byte{w.text, others[optionKind], []byte("begin model\n")}
	for _, name := range blocks {
		if name == protocol {
			parts = append(parts, []byte("end model\n"))
		}
		if body := w.sections[name]; len(body) > 0 {
			parts = append(parts, []byte("begin "+name+"\n"), markDelimiters(name, body), []byte("end "+name+"\n"))
		}
	}
	return append(parts, others[actionKind])
}

// markDelimiters puts a line index, or a label where a block takes none, before each
// statement that BioNetGen would take for the edge of a block.
func markDelimiters(name block, body []byte) []byte {
	mark := "1 "
	if name == moleculeTypes {
		mark = "type: "
	}
	for _, start := range []string{"begin", "end "} {
		if bytes.Contains(body, []byte(indent+start)) {
			body = bytes.ReplaceAll(append([]byte("\n"), body...), []byte("\n"+indent+start), []byte("\n"+indent+mark+start))[1:]
		}
	}
	return body
}

func (w *writer) comment(margin, text string) {
	for line := range strings.Lines(strings.ReplaceAll(text, "\r", "\n")) {
		w.add(margin)
		w.add("#")
		if line = strings.TrimRight(line, spaces); line != "" {
			w.add(" ")
			w.add(line)
		}
		w.add("\n")
	}
}

// verbatim writes a statement from its text, if it has one.
func (w *writer) verbatim(s *model.Statement) bool {
	if s.Text != "" {
		w.add(indent)
		w.add(s.Text)
		w.add("\n")
	}
	return s.Text != ""
}

// end ends a statement written from its fields, and reports what it could not say.
func (w *writer) end(s *model.Statement) {
	w.add("\n")
	if len(s.Only) > 0 {
		w.refuse("a " + s.Only[0])
	}
	if w.problem != "" && len(w.errors) < maxErrors {
		d := &model.Diagnostic{Pos: s.Pos, Cause: "BNGL cannot say " + w.problem, Remedy: "Rewrite the statement without it."}
		if !slices.ContainsFunc(w.errors, func(known *model.Diagnostic) bool { return *known == *d }) {
			w.errors = append(w.errors, d)
		}
	}
	w.problem = ""
}

func (w *writer) types() {
	for _, agent := range w.model.Agents {
		if w.verbatim(&agent.Statement) {
			continue
		}
		w.add(indent)
		w.checked(agent.Name, isName(agent.Name))
		w.add("(")
		for i, site := range agent.Sites {
			if i > 0 {
				w.add(",")
			}
			w.checked(site.Name, isName(site.Name))
			for _, state := range site.States {
				w.add("~")
				w.checked(state, wordLength(state) == len(state))
			}
		}
		w.add(")")
		w.end(&agent.Statement)
	}
}

func (w *writer) checked(name string, valid bool) {
	if w.add(name); !valid {
		w.refuse(fmt.Sprintf("the name %q", name))
	}
}

// species writes each complex of the initial state once, with the sum of its amounts.
func (w *writer) species() {
	type seed struct {
		*model.Init
		complex model.Complex
		amounts []*model.Expr
	}
	var seeds []*seed
	alike := map[string]*seed{}
	for _, init := range w.model.Inits {
		if init.Text != "" {
			seeds = append(seeds, &seed{Init: init})
			continue
		}
		for _, c := range complexesOf(init.Mixture) {
			form := c.Compartment + ":" + strings.Join(init.Mixture.Compartments, ",") + ":" + sitegraph.CanonicalForm(init.Mixture.Select(c.Agents))
			if alike[form] == nil {
				alike[form] = &seed{Init: init, complex: c}
				seeds = append(seeds, alike[form])
			}
			alike[form].amounts = append(alike[form].amounts, init.Amount)
		}
	}
	for _, seed := range seeds {
		if w.verbatim(&seed.Statement) {
			continue
		}
		amount := model.Sum(seed.amounts...)
		if w.varying(amount) {
			w.refuse("an initial amount that depends on the state of the simulation")
		}
		w.add(indent)
		w.complex(seed.Mixture, seed.Mixture.Graph, seed.complex)
		w.add(" ")
		w.expr(amount, loosest)
		w.end(&seed.Statement)
	}
}

func (w *writer) energies() {
	for _, e := range w.model.Energies {
		if w.verbatim(&e.Statement) {
			continue
		}
		if w.add(indent); !strings.Contains(e.Name, "(") { // else it is named by its text
			w.add(identifier(e.Name) + ": ")
		}
		if e.Pattern == nil {
			w.refuse("a non-linear energy")
		} else {
			w.connected(model.Pattern{Graph: e.Pattern})
			w.add(" ")
			w.expr(e.Cost, loosest)
		}
		w.end(&e.Statement)
	}
	for _, k := range w.model.Kinetics {
		w.refuse("an entry of a kinetic matrix")
		w.end(&k.Statement)
	}
}

// connected appends a pattern that must be one complex.
func (p *printer) connected(pattern model.Pattern) {
	if complexes := complexesOf(pattern); len(complexes) == 1 {
		p.complex(pattern, pattern.Graph, complexes[0])
	} else {
		p.refuse("a count of a pattern that is not one complex")
	}
}

func (w *writer) rules() {
	const sample = 64
	labels := make(namer, len(w.model.Rules))
	for _, rule := range w.model.Rules {
		if rule.Text != "" {
			labels.reserve(rule.Name)
		}
	}
	for i, rule := range w.model.Rules {
		if i == sample { // the rest are likely to be of the same size
			w.text = slices.Grow(w.text, len(w.text)/sample*len(w.model.Rules))
		}
		if w.comment(indent, rule.Comment); w.verbatim(&rule.Statement) {
			continue
		}
		if w.add(indent); rule.Name != "" {
			label := rule.Name
			if strings.HasPrefix(strings.TrimLeft(label, " "), "begin") { // a label cannot follow a line index
				label = "x" + label
			}
			w.add(labels.unique(label))
			w.add(": ")
		}
		w.sides(rule)
		w.add(" ")
		w.rates(rule)
		for _, modifier := range rule.Modifiers {
			w.add(" ")
			w.add(modifier)
		}
		w.end(&rule.Statement)
	}
}

func (w *writer) rates(rule *model.Rule) {
	if rule.Unary != nil || rule.ReverseUnary != nil {
		w.refuse("a unary rate")
	}
	if rule.Arrhenius != nil {
		w.add("Arrhenius(")
		w.expr(rule.Arrhenius.Phi, loosest)
		w.add(", ")
		w.expr(rule.Arrhenius.Ea, loosest)
		w.add(")")
		return
	}
	if w.value(rule.Rate); rule.Reverse != nil {
		w.add(", ")
		w.value(rule.Reverse)
	}
}
