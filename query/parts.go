package query

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// modelParts lists the kinds of declaration that a diff compares, in the order it reports them.
var modelParts = []struct {
	kind  string
	items func(*edition) []item
}{
	{"agent", (*edition).agents},
	{"site", (*edition).sites},
	{"state", (*edition).states},
	{"bond", (*edition).bonds},
	{"variable", (*edition).variables},
	{"pattern", (*edition).energies},
	{"generator", (*edition).generators},
	{"kinetics", (*edition).kinetics},
	{"kinetic rule", (*edition).kineticRules},
	{"initial state", (*edition).inits},
	{"statement", (*edition).statements},
}

// plain returns an item that is no more than its name.
func plain(name string) item { return item{key: name, name: name} }

// value returns a field that holds an expression, which may be nil.
func (e *edition) value(name string, x *model.Expr) field {
	if x == nil {
		return literal(name, "")
	}
	f := field{name, e.expr(x), e.of(x)}
	if n := e.initially(x); n != nil && x.Op != model.Number {
		if number := fmt.Sprintf("%.12g", *n); number != f.shown {
			f.shown += " = " + number
		}
	}
	return f
}

func literal(name, text string) field { return field{name, text, meaning{text: "text " + text}} }

// unread returns a field for what only the text of a statement holds.
func unread(s model.Statement) field {
	if len(s.Only) == 0 {
		return literal("text", "")
	}
	return literal("text", oneLine(s.Text))
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

func (e *edition) agents() (items []item) {
	for _, a := range e.Model.Agents {
		items = append(items, item{key: a.Name, name: a.Name, fields: []field{unread(a.Statement)}})
	}
	return items
}

func (e *edition) siteName(s sitegraph.SiteType) string {
	c := e.Model.Contact
	return c.AgentName(c.Owner(s)) + "." + c.SiteName(s)
}

func (e *edition) sites() (items []item) {
	c := e.Model.Contact
	for s := range sitegraph.SiteType(c.NumSiteTypes()) {
		if c.FirstSibling(s) != s {
			continue
		}
		it, repeats := plain(e.siteName(s)), ""
		if c.Repeated(s) {
			repeats = fmt.Sprint(len(slices.Collect(c.Siblings(s))))
		}
		it.fields = []field{literal("repeats", repeats)}
		items = append(items, it)
	}
	return items
}

func (e *edition) states() (items []item) {
	c := e.Model.Contact
	for s := range sitegraph.SiteType(c.NumSiteTypes()) {
		for _, state := range c.States(s) {
			if c.FirstSibling(s) == s {
				items = append(items, plain(e.siteName(s)+"~"+state))
			}
		}
	}
	return items
}

func (e *edition) bonds() (items []item) {
	c := e.Model.Contact
	for s := range sitegraph.SiteType(c.NumSiteTypes()) {
		for _, t := range c.Partners(s) {
			if s <= t && c.FirstSibling(s) == s && c.FirstSibling(t) == t {
				items = append(items, plain(e.siteName(s)+" - "+e.siteName(t)))
			}
		}
	}
	return items
}

func (e *edition) variables() (items []item) {
	for _, v := range e.Model.Variables {
		observed := ""
		if v.Observed {
			observed = "yes"
		}
		name := cmp.Or(v.Name, oneLine(v.Text))
		items = append(items, item{key: name, name: name, fields: []field{e.value("value", v.Value), literal("observed", observed), unread(v.Statement)}})
	}
	return items
}

func (e *edition) energies() (items []item) {
	weights := map[*model.Energy][]refine.Weight{}
	for _, w := range e.Weights {
		weights[w.Energy] = append(weights[w.Energy], w)
	}
	for _, energy := range e.Model.Energies {
		it, cost := item{key: "non-linear", name: energy.Name}, energy.Cost
		if g := energy.Pattern; g != nil {
			// A reader names an unlabelled pattern by its text.
			it.key, it.text = shape(g), e.pattern(g)
			it.anonymous = strings.HasPrefix(it.name, g.Contact().AgentName(g.Type(0))+"(")
			if w := weights[energy]; len(w) == 1 && w[0].Linear {
				cost = e.perEmbedding(cost, func() int { return w[0].Pattern.Automorphisms })
			}
		} else {
			var keys []string
			for _, w := range weights[energy] {
				keys = append(keys, string(w.Pattern.Key))
			}
			slices.Sort(keys)
			it.key, it.text = it.key+strings.Join(keys, " "), e.expr(cost)
		}
		it.fields = []field{e.value("cost", cost)}
		items = append(items, it)
	}
	return items
}

// shape returns a text that a graph shares with those that are isomorphic to it.
func shape(g *sitegraph.Graph) string {
	if g.HasRepeatedSites() {
		if p, err := refine.NewPattern(g); err == nil {
			return string(p.Key)
		}
	}
	return sitegraph.CanonicalForm(g)
}

// generators has an item for each of Uses, in their order.
func (e *edition) generators() (items []item) {
	for _, use := range e.Uses {
		r := use.Rule
		items = append(items, item{key: string(use.Refinement.Generator.Key), name: r.Name, text: e.rule(r), fields: []field{
			e.value("phi", r.Arrhenius.Phi), e.value("Ea", r.Arrhenius.Ea), e.setting(r), unread(r.Statement),
		}})
	}
	return items
}

func (e *edition) kinetics() (items []item) {
	generators, patterns := map[string]sitegraph.Key{}, map[string]sitegraph.Key{}
	for _, use := range e.Uses {
		generators[use.Rule.Name] = use.Refinement.Generator.Key
	}
	for _, w := range e.Weights {
		patterns[w.Energy.Name] = w.Pattern.Key
	}
	for _, k := range e.Model.Kinetics {
		items = append(items, item{
			key: string(generators[k.Rule] + patterns[k.Row] + patterns[k.Column]), anonymous: true,
			name: fmt.Sprintf("%s [%s, %s]", k.Rule, k.Row, k.Column), fields: []field{e.value("value", k.Value)},
		})
	}
	return items
}

func (e *edition) kineticRules() (items []item) {
	for _, r := range e.Model.Rules {
		if r.Arrhenius != nil {
			continue
		}
		it := item{name: r.Name, text: e.rule(r), fields: []field{
			e.value("rate", e.perEmbedding(r.Rate, r.Symmetry)), e.value("reverse rate", e.perEmbedding(r.Reverse, r.Reversed().Symmetry)),
			e.value("unary rate", r.Unary), e.value("reverse unary rate", r.ReverseUnary), e.setting(r), unread(r.Statement),
		}}
		if g, _, err := refine.NewGenerator(r.Left.Graph, r.Right.Graph); err == nil {
			it.key = string(g.Key)
		} else {
			it.key = sitegraph.CanonicalForm(r.Left.Graph, r.Right.Graph)
		}
		if it.name == "" {
			it.name, it.text, it.anonymous = it.text, "", true
		}
		items = append(items, it)
	}
	return items
}

// setting returns a field for what BNGL adds to a rule: complexes, compartments and
// modifiers. It is shown only if there is more to it than the rule's bonds say.
func (e *edition) setting(r *model.Rule) field {
	left, right := placement(r.Left), placement(r.Right)
	if left == "" && right == "" && len(r.Modifiers) == 0 {
		return literal("setting", "")
	}
	modifiers := strings.Join(slices.Sorted(slices.Values(r.Modifiers)), " ")
	return field{"setting", strings.TrimSpace(e.rule(r) + " " + modifiers), meaning{text: left + "\n" + right + "\n" + modifiers}}
}

// placement describes the compartments of a pattern, and its complexes that bonds do not
// hold together.
func placement(p model.Pattern) string {
	var facts []string
	for _, c := range p.Complexes {
		if g := p.Select(c.Agents); c.Compartment != "" || len(g.Components()) > 1 {
			facts = append(facts, shape(g)+"@"+c.Compartment)
		}
	}
	for a, compartment := range p.Compartments {
		if compartment != "" {
			facts = append(facts, shape(p.Select([]int{a}))+"@@"+compartment)
		}
	}
	slices.Sort(facts)
	return strings.Join(facts, " ")
}

// inits has an item for each species, however the model spreads it over statements.
func (e *edition) inits() (items []item) {
	amounts := map[string][]*model.Expr{}
	for _, init := range e.Model.Inits {
		if init.Mixture.Graph == nil || len(init.Only) > 0 {
			text := oneLine(init.Text)
			items, amounts[text] = append(items, item{key: text, name: text, anonymous: true}), append(amounts[text], init.Amount)
			continue
		}
		for _, agents := range init.Mixture.Components() {
			g, where := init.Mixture.Select(agents), compartments(init.Mixture, agents)
			key := shape(g) + where
			if amounts[key] = append(amounts[key], init.Amount); len(amounts[key]) == 1 {
				items = append(items, item{key: key, name: e.pattern(g) + where, anonymous: true})
			}
		}
	}
	for i, it := range items {
		items[i].fields = []field{e.value("amount", model.Sum(amounts[it.key]...))}
	}
	return items
}

// compartments lists those that some agents of a pattern are in, each after an @.
func compartments(p model.Pattern, agents []int) string {
	names := []string{""}
	for _, c := range p.Complexes {
		if slices.Contains(c.Agents, agents[0]) {
			names = append(names, c.Compartment)
		}
	}
	for _, a := range agents {
		if p.Compartments != nil {
			names = append(names, p.Compartments[a])
		}
	}
	slices.Sort(names)
	return strings.Join(slices.Compact(names), "@")
}

func (e *edition) statements() (items []item) {
	for _, o := range e.Model.Others {
		text := oneLine(o.Text)
		items = append(items, item{key: o.Kind + "\n" + strings.ReplaceAll(text, " ", ""), name: o.Kind, anonymous: true, text: text})
	}
	return items
}
