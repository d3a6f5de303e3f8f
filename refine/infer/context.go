package infer

// The context of a rule is what it tests and does not change. This file takes context away. What
// it makes are guesses, which a trial on the network accepts or rejects.

import (
	"fmt"
	"slices"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// actionKey returns a text that rules share if they differ in context alone. It reports false if
// the rule is too symmetric to have one.
func actionKey(rule *model.Rule) (string, bool) {
	bare := withoutContext(rule)
	g, _, err := refine.NewGenerator(bare.Left.Graph, bare.Right.Graph)
	if err != nil {
		return "", false
	}
	key := fmt.Sprint(g.Key, bare.Modifiers, bare.Unary != nil, bare.ReverseUnary != nil)
	for _, side := range []model.Pattern{bare.Left, bare.Right} {
		compartments := slices.DeleteFunc(slices.Clone(side.Compartments), func(name string) bool { return name == "" })
		for _, c := range side.Complexes {
			compartments = append(compartments, "@"+c.Compartment)
		}
		slices.Sort(compartments)
		key += fmt.Sprint(compartments)
	}
	return key, true
}

// essentialAgents returns the agents that a rule changes or moves, and then its catalysts: the
// agents of the reactants that have none of those.
func essentialAgents(rule *model.Rule) (changed, catalysts []int) {
	changed = graphs.ActionOf(rule.Left.Graph, rule.Right.Graph).ChangedAgents()
	for a := range rule.Left.Len() {
		if rule.Left.CompartmentOf(a) != rule.Right.CompartmentOf(a) && !slices.Contains(changed, a) {
			changed = append(changed, a)
		}
	}
	reactants := rule.Left.Components()
	if rule.Left.Complexes != nil {
		reactants = nil
		for _, reactant := range rule.Left.Complexes {
			reactants = append(reactants, reactant.Agents)
		}
	}
	for _, agents := range reactants {
		if !slices.ContainsFunc(agents, func(a int) bool { return slices.Contains(changed, a) }) {
			catalysts = append(catalysts, agents...)
		}
	}
	return changed, catalysts
}

// withoutContext returns a rule with only what it changes, and its catalysts.
func withoutContext(rule *model.Rule) *model.Rule {
	return weakened(rule, func(int, sitegraph.SiteType) sitegraph.Site { return sitegraph.Site{} })
}

// sharedContext returns the first of two rules of one action, with only the tests that both make.
func sharedContext(first, second *model.Rule) *model.Rule {
	images := alignActions(first, second)
	agents := slices.DeleteFunc(first.Left.Walk(keptAgents(first)...), func(a int) bool { return first.Left.Absent(a) })
	// The walk reaches each agent after one that is joined to it.
	for _, a := range agents {
		b, aligned := images[a]
		if !aligned {
			continue
		}
		for s, site := range first.Left.Sites(a) {
			other := second.Left.At(b, s)
			_, peerAligned := images[int(site.Peer)]
			if site.Link == sitegraph.Bond && other.Link == sitegraph.Bond && site.To == other.To && !peerAligned {
				images[int(site.Peer)] = int(other.Peer)
			}
		}
	}
	return weakened(first, func(a int, s sitegraph.SiteType) sitegraph.Site {
		b, aligned := images[a]
		if !aligned {
			return sitegraph.Site{}
		}
		site, other := *first.Left.At(a, s), *second.Left.At(b, s)
		if site.State != other.State {
			site.State = 0
		}
		peer, peerAligned := images[int(site.Peer)]
		samePeer := site.Link != sitegraph.Bond || peerAligned && peer == int(other.Peer)
		switch {
		case site.Link == other.Link && site.To == other.To && samePeer:
			return site
		case site.Link >= sitegraph.Bound && other.Link >= sitegraph.Bound:
			return sitegraph.Site{Link: sitegraph.Bound, State: site.State}
		}
		return sitegraph.Site{State: site.State}
	})
}

// keptAgents returns, in order, the agents that withoutContext keeps.
func keptAgents(rule *model.Rule) []int {
	changed, catalysts := essentialAgents(rule)
	return slices.Sorted(slices.Values(append(changed, catalysts...)))
}

// alignActions pairs the essential agents of two rules of one action.
func alignActions(first, second *model.Rule) map[int]int {
	var orders [2][]int
	for i, rule := range []*model.Rule{first, second} {
		bare, kept := withoutContext(rule), keptAgents(rule)
		for _, a := range sitegraph.CanonicalOrder(bare.Left.Graph, bare.Right.Graph) {
			orders[i] = append(orders[i], kept[a])
		}
	}
	images := map[int]int{}
	for i, a := range orders[0] {
		if b := orders[1][i]; first.Left.Type(a) == second.Left.Type(b) {
			images[a] = b
		}
	}
	return images
}

// weakened returns a rule whose context says only what test gives for each site, without the
// agents that this cuts off. A bond must be kept at both its ends or at neither.
func weakened(rule *model.Rule, test func(a int, s sitegraph.SiteType) sitegraph.Site) *model.Rule {
	x := graphs.ActionOf(rule.Left.Graph, rule.Right.Graph)
	_, catalysts := essentialAgents(rule)
	sides := []*sitegraph.Graph{rule.Left.Clone(), rule.Right.Clone()}
	for a := range rule.Left.Len() {
		if x.CreatesOrDeletes(a) || slices.Contains(catalysts, a) {
			continue
		}
		for s := range rule.Left.Sites(a) {
			weak := test(a, s)
			changesLink, changesState := x.Changes(a, s)
			for _, side := range sides {
				site := side.At(a, s)
				if !changesLink {
					site.Link, site.To, site.Peer = weak.Link, weak.To, weak.Peer
				}
				if !changesState {
					site.State = weak.State
				}
			}
		}
	}
	agents := slices.Sorted(slices.Values(sides[0].Walk(keptAgents(rule)...)))
	result := *rule
	result.Left = selected(rule.Left, sides[0], agents)
	result.Right = selected(rule.Right, sides[1], agents)
	return &result
}

// selected returns some agents of g, with the complexes and compartments that a side gives them.
func selected(side model.Pattern, g *sitegraph.Graph, agents []int) model.Pattern {
	pattern := model.Pattern{Graph: g.Select(agents)}
	for _, a := range agents {
		if side.Compartments != nil {
			pattern.Compartments = append(pattern.Compartments, side.Compartments[a])
		}
	}
	for _, c := range side.Complexes {
		var own []int
		for _, a := range c.Agents {
			if i := slices.Index(agents, a); i >= 0 {
				own = append(own, i)
			}
		}
		if own != nil {
			c.Agents = own
			pattern.Complexes = append(pattern.Complexes, c)
		}
	}
	return pattern
}
