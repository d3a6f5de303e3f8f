// This file writes random models. It does not use package bngl's writer, which has one spelling
// for each rule: the tests of the reader need others too, such as tags that are not needed.

package testkit

import (
	"fmt"
	"slices"
	"strings"

	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// BNGL writes the model, but for the declarations of its compartments.
func (r *Random) BNGL() string {
	var parameters, types, species, energies, rules []string
	for _, v := range r.Model.Variables {
		parameters = append(parameters, v.Name+" "+bngl.FormatExpr(v.Value))
	}
	for _, agent := range r.Model.Agents {
		var sites []string
		for _, site := range agent.Sites {
			sites = append(sites, strings.Join(append([]string{site.Name}, site.States...), "~"))
		}
		types = append(types, agent.Name+"("+strings.Join(sites, ",")+")")
	}
	for _, init := range r.Model.Inits {
		line := r.sideText(init.Mixture, init.Mixture.Graph, false) + " " + bngl.FormatExpr(init.Amount)
		if init.Fixed {
			line = "$" + line
		}
		species = append(species, line)
	}
	for _, e := range r.Model.Energies {
		label := pick(r, "", e.Name+": ")
		energies = append(energies, label+r.sideText(e.Located(), e.Pattern, false)+" "+bngl.FormatExpr(e.Cost))
	}
	for _, rule := range r.Model.Rules {
		rules = append(rules, r.ruleText(rule))
	}
	return Block("parameters", parameters...) + Block("molecule types", types...) + Block("species", species...) +
		Block("energy patterns", energies...) + Block("reaction rules", rules...)
}

// PatternText writes a pattern in BNGL, as one complex.
func (r *Random) PatternText(g *sitegraph.Graph) string {
	return r.sideText(model.Pattern{Graph: g}, g, false)
}

func (r *Random) ruleText(rule *model.Rule) string {
	tagged := needsTags(rule) || r.Chance(0.4)
	left, right := r.sideText(rule.Left, rule.Right.Graph, tagged), r.sideText(rule.Right, rule.Left.Graph, tagged)
	var words []string
	switch {
	case rule.Arrhenius != nil:
		law := fmt.Sprintf("Arrhenius(%s,%s)", bngl.FormatExpr(rule.Arrhenius.Phi), bngl.FormatExpr(rule.Arrhenius.Ea))
		words = []string{left, "<->", right, law}
	case rule.Reverse != nil:
		words = []string{left, "<->", right, bngl.FormatExpr(rule.Rate) + ",", bngl.FormatExpr(rule.Reverse)}
	default:
		words = []string{left, "->", right, bngl.FormatExpr(rule.Rate)}
	}
	return strings.Join(append(words, rule.Modifiers...), " ")
}

// needsTags reports whether BNGL might pair the molecules of a rule wrongly, by their order of writing.
func needsTags(rule *model.Rule) bool {
	left, right := writtenOrder(rule.Left), writtenOrder(rule.Right)
	for a := range rule.Left.Len() {
		otherType := func(b int) bool { return rule.Left.Type(b) != rule.Left.Type(a) }
		before := slices.DeleteFunc(slices.Clone(left), otherType)
		after := slices.DeleteFunc(slices.Clone(right), otherType)
		pairs := min(len(before), len(after))
		if !slices.Equal(before[:pairs], after[:pairs]) {
			return true
		}
	}
	return false
}

func writtenOrder(side model.Pattern) []int {
	var agents []int
	for _, c := range side.Complexes {
		agents = append(agents, c.Agents...)
	}
	return agents
}

// sideText writes one side of a rule, whose opposite is other. A pattern is its own opposite, and
// is one complex unless it lists some. Tagged gives each molecule its number as a tag.
func (r *Random) sideText(side model.Pattern, other *sitegraph.Graph, tagged bool) string {
	agents := slices.Concat(side.Components()...)
	if len(agents) == 0 {
		return "0"
	}
	if side.Complexes == nil {
		side.Complexes = []model.Complex{{Agents: agents}}
	}
	var complexes []string
	bonds := map[[2]int]int{} // the label at each end, by agent and site
	for _, c := range side.Complexes {
		var molecules []string
		for _, a := range c.Agents {
			text := r.moleculeText(side.Graph, other, a, bonds)
			if tagged {
				text += fmt.Sprintf("%%t%d", a)
			}
			if compartment := side.CompartmentOf(a); compartment != "" {
				text += "@" + compartment
			}
			molecules = append(molecules, text)
		}
		if c.Compartment != "" {
			molecules[0] = "@" + c.Compartment + ":" + molecules[0]
		}
		complexes = append(complexes, strings.Join(molecules, "."))
	}
	return strings.Join(complexes, " + ")
}

// moleculeText writes agent a of g, with each site that g or other tests.
func (r *Random) moleculeText(g, other *sitegraph.Graph, a int, bonds map[[2]int]int) string {
	agent := r.Model.Agents[g.Type(a)]
	if len(agent.Sites) == 0 {
		return agent.Name + pick(r, "", "()")
	}
	var sites []string
	for s := range r.contact.Sites(g.Type(a)) {
		site := *g.At(a, s)
		if site == (sitegraph.Site{}) && *other.At(a, s) == site {
			continue
		}
		text := r.contact.SiteName(s)
		if site.State != 0 {
			text += "~" + r.contact.StateName(s, site.State)
		}
		switch site.Link {
		case sitegraph.Untested:
			text += "!?"
		case sitegraph.Bound:
			text += "!+"
		case sitegraph.Bond:
			label, seen := bonds[[2]int{a, int(s)}]
			if !seen {
				label = len(bonds) + 1
				bonds[[2]int{int(site.Peer), int(site.To)}] = label
			}
			text += fmt.Sprint("!", label)
		}
		sites = append(sites, text)
	}
	return agent.Name + "(" + strings.Join(sites, ",") + ")"
}

// Describe writes out a model in either notation, with its types of bond, for the message of a failed test.
func Describe(m *model.Model) string {
	var text strings.Builder
	for _, a := range m.Agents {
		fmt.Fprintln(&text, m.Notation, "agent", a.Signature)
	}
	siteName := func(s sitegraph.SiteType) string {
		return m.Contact.SiteLabel(s) + "." + m.Contact.AgentName(m.Contact.Owner(s))
	}
	for s := range sitegraph.SiteType(m.Contact.NumSiteTypes()) {
		for _, t := range m.Contact.Partners(s) {
			if s <= t {
				fmt.Fprintln(&text, "bond", siteName(s), siteName(t))
			}
		}
	}
	for _, e := range m.Energies {
		if e.Pattern != nil {
			fmt.Fprintln(&text, "energy", e.Pattern)
		} else {
			fmt.Fprintln(&text, "energy, squared,", e.Cost.Args[1].Args[0].Pattern)
		}
	}
	for _, r := range m.Rules {
		fmt.Fprintln(&text, "rule", r.Name, r.Left, "to", r.Right, r.Modifiers)
	}
	for _, init := range m.Inits {
		fmt.Fprintln(&text, "init", init.Mixture)
	}
	return text.String()
}
