package bngl

// This file writes molecule types, seed species, energy patterns and rules.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

func (w *writer) writeMoleculeTypes() {
	for _, agent := range w.model.Agents {
		if w.verbatim(&agent.Statement) {
			continue
		}
		w.Put(indent)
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
		w.endStatement(&agent.Statement)
	}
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

// writeSpecies writes each complex of the initial state once, with the sum of its amounts.
func (w *writer) writeSpecies() {
	for _, seed := range seedsOf(w.model.Inits) {
		if w.verbatim(&seed.Statement) {
			continue
		}
		amount := model.Sum(seed.amounts...)
		if w.varying(amount) {
			w.Refuse("an initial amount that depends on the state of the simulation")
		}
		w.Put(indent)
		w.complex(seed.Mixture, seed.Mixture.Graph, seed.complex)
		w.Put(" ")
		w.expr(amount, lowest)
		w.endStatement(&seed.Statement)
	}
}

func (w *writer) writeEnergies() {
	for _, e := range w.model.Energies {
		if w.verbatim(&e.Statement) {
			continue
		}
		w.Put(indent)
		if !strings.Contains(e.Name, "(") { // a name with a bracket is the text of a pattern, and no label
			w.Put(identifier(e.Name) + ": ")
		}
		if e.Pattern == nil {
			w.Refuse("a non-linear energy")
		} else {
			w.connected(e.Located())
			w.Put(" ")
			w.expr(e.Cost, lowest)
		}
		w.endStatement(&e.Statement)
	}
	for _, k := range w.model.Kinetics {
		w.Refuse("an entry of a kinetic matrix")
		w.endStatement(&k.Statement)
	}
}

func (w *writer) writeRules() {
	labels := make(namer, len(w.model.Rules))
	for _, rule := range w.model.Rules {
		if rule.Text != "" {
			labels.reserve(rule.Name)
		}
	}
	const sample = 64 // after this many rules, the buffer is sized for all of them
	for i, rule := range w.model.Rules {
		if i == sample {
			w.Text = slices.Grow(w.Text, len(w.Text)/sample*len(w.model.Rules))
		}
		w.Comment(indent+"#", rule.Comment)
		if !w.verbatim(&rule.Statement) {
			w.writeRule(rule, labels)
		}
	}
}

// writeRule writes a rule from its fields. It takes the rule's label from labels.
func (w *writer) writeRule(rule *model.Rule, labels namer) {
	w.Put(indent)
	if rule.Name != "" {
		label := rule.Name
		// BioNetGen would take such a line for the start of a block. escapeDelimiters
		// cannot help, because a label cannot follow a line index.
		if strings.HasPrefix(strings.TrimLeft(label, " "), "begin") {
			label = "x" + label
		}
		w.Put(labels.unique(label))
		w.Put(": ")
	}
	w.sides(rule)
	w.Put(" ")
	w.rates(rule)
	for _, modifier := range rule.Modifiers {
		w.Put(" ")
		w.Put(modifier)
	}
	w.endStatement(&rule.Statement)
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
	w.rateExpr(rule.Rate)
	if rule.Reverse != nil {
		w.Put(", ")
		w.rateExpr(rule.Reverse)
	}
}
