package generators

import (
	"fmt"
	"slices"
	"strings"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Generator makes and breaks one type of bond, or switches between two states.
type Generator struct {
	*model.Rule
	// Bond is true if the rule binds, and false if it switches a state.
	Bond bool
	// InModel is the generator of the model that is the same rule, in either direction,
	// or nil. A model with both would have the sum of their rates.
	InModel *model.Rule
}

// Canonical returns a generator for each bond type of m and then for each two states of a
// site, at the rate Arrhenius(0.5, 0). Repeated sites count as one. No rule of m has the
// name of one of the generators, and m is not changed.
func Canonical(m *model.Model) []Generator {
	taken := map[string]bool{}           // names
	existing := map[string]*model.Rule{} // the model's generators, by the form of each direction
	for _, rule := range m.Rules {
		taken[rule.Name] = true
		if rule.Arrhenius != nil {
			existing[form(rule.Left.Graph, rule.Right.Graph)] = rule
			existing[form(rule.Right.Graph, rule.Left.Graph)] = rule
		}
	}
	var bindings, flips []Generator
	for s := range sitegraph.SiteType(m.Contact.NumSiteTypes()) {
		if m.Contact.FirstSibling(s) != s {
			continue
		}
		for _, t := range m.Contact.Partners(s) {
			if t >= s && m.Contact.FirstSibling(t) == t {
				bindings = append(bindings, Generator{Rule: binding(m.Contact, s, t), Bond: true})
			}
		}
		states := len(m.Contact.States(s))
		for from := 1; from < states; from++ {
			for to := from + 1; to <= states; to++ {
				flips = append(flips, Generator{Rule: flip(m, s, sitegraph.State(from), sitegraph.State(to))})
			}
		}
	}
	list := slices.Concat(bindings, flips)
	for i, g := range list {
		for stem, n := g.Name, 2; taken[g.Name]; n++ {
			g.Name = fmt.Sprintf("%s_%d", stem, n)
		}
		taken[g.Name] = true
		list[i].InModel = existing[form(g.Left.Graph, g.Right.Graph)]
	}
	return list
}

// binding returns A(s[.]), B(t[.]) <-> A(s[1]), B(t[1]).
func binding(c *sitegraph.ContactGraph, s, t sitegraph.SiteType) *model.Rule {
	left := sitegraph.New(c)
	a := left.Add(c.Owner(s))
	b := left.Add(c.Owner(t))
	left.Unbind(a, s)
	left.Unbind(b, t)
	right := left.Clone()
	right.Bind(a, s, b, t)
	return newRule(left, right, "bind", c.AgentName(c.Owner(s)), c.SiteName(s), c.AgentName(c.Owner(t)), c.SiteName(t))
}

// flip returns A(s{from}) <-> A(s{to}).
func flip(m *model.Model, s sitegraph.SiteType, from, to sitegraph.State) *model.Rule {
	c := m.Contact
	left := sitegraph.New(c)
	a := left.Add(c.Owner(s))
	left.At(a, s).State = from
	if m.Notation == model.BNGL && len(c.Partners(s)) == 0 {
		left.Unbind(a, s) // so that it reads x~a rather than x~a!?
	}
	right := left.Clone()
	right.At(a, s).State = to
	return newRule(left, right, "flip", c.AgentName(c.Owner(s)), c.SiteName(s), c.StateName(s, from), c.StateName(s, to))
}

// newRule returns a generator that is named by some words.
func newRule(left, right *sitegraph.Graph, words ...string) *model.Rule {
	return &model.Rule{
		Name:      strings.Join(words, "_"),
		Left:      model.Pattern{Graph: left},
		Right:     model.Pattern{Graph: right},
		Arrhenius: &model.Arrhenius{Phi: model.Num(0.5), Ea: model.Num(0)},
	}
}

// form is the same for two rules that differ in the order of their agents, in which
// of its siblings an agent's only site is, or in testing a site that is always free.
func form(left, right *sitegraph.Graph) string {
	contact := left.Contact()
	left, right = left.Clone(), right.Clone()
	for a := range left.Len() {
		for s := range left.Sites(a) {
			if len(contact.Partners(s)) == 0 {
				left.Unbind(a, s)
				right.Unbind(a, s)
			}
			first := contact.FirstSibling(s)
			if first != s {
				left.Swap(a, s, first)
				right.Swap(a, s, first)
			}
		}
	}
	return sitegraph.CanonicalForm(left, right)
}
