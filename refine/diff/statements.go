// This file lists what a model declares besides its contact graph.

package diff

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

func (v *version) variables() []*declaration {
	var list []*declaration
	varying := v.Model.Varying()
	for _, variable := range v.Model.Variables {
		observed := ""
		if variable.Observed {
			observed = "yes"
		}
		topic := Parameters
		switch {
		case variable.Observable != nil, variable.Observed && v.Model.Notation == model.Kappa:
			topic = Observables
		case varying(variable.Value):
			topic = Functions
		}
		value, text := v.exprField("value", variable.Value), verbatimField(variable.Statement)
		reported := textField("observed", observed)
		value.isQuantity = topic == Parameters
		if variable.Observable != nil {
			// BNGL has no expression for a count, so an observable is shown as it is declared.
			value.shown = oneLine(variable.Text)
			value.addition, text.addition, reported.addition = value.shown, "", ""
		}
		d := named(cmp.Or(variable.Name, oneLine(variable.Text)), value, reported, text)
		d.topic = topic
		list = append(list, d)
	}
	return list
}

func (v *version) energies() []*declaration {
	weights := map[*model.Energy][]refine.Weight{}
	for _, w := range v.Weights {
		weights[w.Energy] = append(weights[w.Energy], w)
	}
	var list []*declaration
	for _, energy := range v.Model.Energies {
		if energy.Pattern == nil {
			list = append(list, v.nonlinearEnergy(energy, weights[energy]))
		} else {
			list = append(list, v.patternEnergy(energy, weights[energy]))
		}
	}
	return list
}

// patternEnergy describes a cost for each instance of a pattern. The pattern identifies it.
func (v *version) patternEnergy(energy *model.Energy, weights []refine.Weight) *declaration {
	g, cost := energy.Pattern, energy.Cost
	if len(weights) == 1 && weights[0].Linear {
		cost = v.perEmbedding(cost, func() float64 { return float64(weights[0].Pattern.Automorphisms) })
	}
	firstAgent := g.Contact().AgentName(g.Type(0))
	d := &declaration{
		key:  graphKey(g) + placement(energy.Located()),
		name: energy.Name,
		// A reader names an unlabelled pattern by its text.
		anonymous: strings.HasPrefix(energy.Name, firstAgent+"("),
		text:      v.patternText(g),
		fields:    []field{v.exprField("cost", cost)},
	}
	if energy.HasCompartments() {
		d.text = bngl.FormatLocatedPattern(energy.Located())
		d.anonymous = d.anonymous || strings.Contains(energy.Name, "(")
	}
	return d
}

// nonlinearEnergy describes a function of counts. The patterns that it counts identify it.
func (v *version) nonlinearEnergy(energy *model.Energy, weights []refine.Weight) *declaration {
	var keys []string
	for _, w := range weights {
		keys = append(keys, string(w.Pattern.Key))
	}
	slices.Sort(keys)
	return &declaration{
		key:    "non-linear" + strings.Join(keys, " "),
		name:   energy.Name,
		text:   v.exprText(energy.Cost),
		fields: []field{v.exprField("cost", energy.Cost)},
	}
}

func (v *version) generators() []*declaration {
	var list []*declaration
	for _, use := range v.Uses {
		r := use.Rule
		list = append(list, &declaration{
			key:  string(use.Refinement.Generator.Key),
			name: r.Name,
			text: v.ruleText(r),
			use:  use,
			fields: []field{
				v.exprField("phi", r.Arrhenius.Phi),
				v.exprField("Ea", r.Arrhenius.Ea),
				v.exprField("unary rate", cmp.Or(v.unaryRate(r), v.reverseUnaryRate(r))),
				v.settingField(r),
				ruleTextField(r),
			},
		})
	}
	return list
}

// unaryRate returns the rate of a rule's forward direction where its reactants share a complex, or
// nil if it has no such rate of its own. Across notations, BNGL's "+" is a rate of 0, and only
// reactants that can share a complex have one.
func (v *version) unaryRate(r *model.Rule) *model.Expr {
	switch {
	case !v.mixedNotations:
		return r.Unary
	case !v.canShareComplex(r.Left.Graph):
		return nil
	case v.Model.Notation == model.BNGL && len(r.Left.Complexes) > 1:
		return model.Num(0)
	}
	return r.Unary
}

// reverseUnaryRate is unaryRate for the way back, if there is one.
func (v *version) reverseUnaryRate(r *model.Rule) *model.Expr {
	if r.Reverse == nil && r.Arrhenius == nil {
		return nil
	}
	return v.unaryRate(r.Reversed())
}

// canShareComplex reports whether the rest of a mixture may join two components of g.
func (v *version) canShareComplex(g *sitegraph.Graph) bool {
	parts := g.Components()
	for i := range parts {
		if v.connectivity().CanShareComplex(g, parts[i], slices.Concat(parts[:i]...)) {
			return true
		}
	}
	return false
}

// kinetics lists the entries of the generators' kinetic matrices. The graphs of its generator,
// row and column identify an entry, so it survives their renaming.
func (v *version) kinetics() []*declaration {
	generators := map[string]sitegraph.Key{}
	for _, use := range v.Uses {
		generators[use.Rule.Name] = use.Refinement.Generator.Key
	}
	patterns := map[string]sitegraph.Key{}
	for _, w := range v.Weights {
		patterns[w.Energy.Name] = w.Pattern.Key
	}
	var list []*declaration
	for _, k := range v.Model.Kinetics {
		list = append(list, &declaration{
			key:       string(generators[k.Rule] + patterns[k.Row] + patterns[k.Column]),
			name:      fmt.Sprintf("%s [%s, %s]", k.Rule, k.Row, k.Column),
			anonymous: true,
			fields:    []field{v.exprField("value", k.Value)},
		})
	}
	return list
}

func (v *version) kineticRules() []*declaration {
	var list []*declaration
	for _, r := range rules.Kinetic(v.Model) {
		d := &declaration{key: ruleKey(r), fields: []field{
			v.exprField("rate", v.perEmbedding(r.Rate, r.Symmetry)),
			v.exprField("reverse rate", v.perEmbedding(r.Reverse, r.Reversed().Symmetry)),
			v.exprField("unary rate", v.unaryRate(r)),
			v.exprField("reverse unary rate", v.reverseUnaryRate(r)),
			v.settingField(r),
			ruleTextField(r),
		}}
		if r.Name == "" {
			d.name = v.ruleText(r)
			d.anonymous = true
		} else {
			d.name = r.Name
			d.text = v.ruleText(r)
		}
		list = append(list, d)
	}
	return list
}

// ruleTextField is the verbatim field of a rule. Its compartments are in its setting, so they
// alone do not make its text count.
func ruleTextField(r *model.Rule) field {
	s := r.Statement
	s.TextOnly = slices.DeleteFunc(slices.Clone(s.TextOnly), func(construct string) bool {
		return construct == "compartment"
	})
	return verbatimField(s)
}

// ruleKey returns a text that a rule shares with those whose sides are isomorphic to its own.
func ruleKey(r *model.Rule) string {
	generator, _, err := refine.NewGenerator(r.Left.Graph, r.Right.Graph)
	if err != nil {
		// Its repeated sites have too many numberings to try, so the written one stands.
		return sitegraph.CanonicalForm(r.Left.Graph, r.Right.Graph)
	}
	return string(generator.Key)
}

// initialState has a declaration for each species, however the model spreads it over statements.
func (v *version) initialState() []*declaration {
	var list []*declaration
	amounts, fixed := map[string][]*model.Expr{}, map[string]string{}
	for _, init := range v.Model.Inits {
		for _, d := range v.seeds(init) {
			if len(amounts[d.key]) == 0 {
				list = append(list, d)
			}
			amounts[d.key] = append(amounts[d.key], init.Amount)
			if init.Fixed {
				fixed[d.key] = "yes"
			}
		}
	}
	for _, d := range list {
		d.fields = []field{v.exprField("amount", model.Sum(amounts[d.key]...)), textField("fixed", fixed[d.key])}
	}
	return list
}

// seeds identifies the species of an initial state. One that says more than the model records
// of it is known by its text.
func (v *version) seeds(init *model.Init) []*declaration {
	isUnrecorded := func(construct string) bool { return construct != "compartment" && construct != "fixed species" }
	if init.Mixture.Graph == nil || slices.ContainsFunc(init.TextOnly, isUnrecorded) {
		text := oneLine(init.Text)
		return []*declaration{{key: text, name: text, anonymous: true}}
	}
	var list []*declaration
	for _, agents := range init.Mixture.Components() {
		species, where := init.Mixture.Select(agents), locations(init.Mixture, agents)
		d := &declaration{key: graphKey(species) + where, name: v.patternText(species), anonymous: true}
		if where != "" {
			d.name = bngl.FormatLocatedPattern(init.Mixture)
		}
		list = append(list, d)
	}
	return list
}

// settingField holds the complexes, compartments and modifiers of a rule. It is empty if
// they add nothing to what the rule's bonds say.
func (v *version) settingField(r *model.Rule) field {
	left, right := placement(r.Left), placement(r.Right)
	if left == "" && right == "" && len(r.Modifiers) == 0 {
		return textField("setting", "")
	}
	modifiers := strings.Join(slices.Sorted(slices.Values(r.Modifiers)), " ")
	return field{
		name:     "setting",
		shown:    strings.TrimSpace(v.ruleText(r) + " " + modifiers),
		value:    normalForm{symbolic: left + "\n" + right + "\n" + modifiers},
		addition: modifiers,
	}
}

// placement returns a key for the compartments of a pattern, and for those of its complexes
// that bonds do not hold together. It is empty if there are neither.
func placement(p model.Pattern) string {
	var facts []string
	for _, c := range p.Complexes {
		g := p.Select(c.Agents)
		if c.Compartment != "" || len(g.Components()) > 1 {
			facts = append(facts, graphKey(g)+"@"+c.Compartment)
		}
	}
	for a, compartment := range p.Compartments {
		if compartment != "" {
			facts = append(facts, graphKey(p.Select([]int{a}))+"@@"+compartment)
		}
	}
	slices.Sort(facts)
	return strings.Join(facts, " ")
}

// locations returns a key for where some agents of p lie: each in its own compartment, or else in
// that of its complex. It is empty if none is given.
func locations(p model.Pattern, agents []int) string {
	var facts []string
	for _, c := range p.Complexes {
		for _, a := range c.Agents {
			compartment := cmp.Or(p.CompartmentOf(a), c.Compartment)
			if compartment != "" && slices.Contains(agents, a) {
				facts = append(facts, graphKey(p.Select([]int{a}))+"@"+compartment)
			}
		}
	}
	slices.Sort(facts)
	return strings.Join(facts, " ")
}
