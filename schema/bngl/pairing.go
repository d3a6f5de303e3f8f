package bngl

// This file finds which product of a rule is which reactant. BNGL leaves that implicit,
// so it follows BioNetGen: two molecules are the same if they have the same tag, or else
// the same name, the same listed sites and the same rank among such molecules of their
// side. A reactant that is left over is deleted, and a product that is left over is made.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// buildRule sets r.Left and r.Right. The two graphs have the same agents: first the
// reactants in order, and then the molecules that the rule makes.
func (b *graphBuilder) buildRule(r *rule) {
	left := b.lookUp(r.scanner, r.reactants)
	right := b.lookUp(r.scanner, r.products)
	if r.failed {
		return
	}
	kept, made := r.pairMolecules(left, right)
	before, after := sitegraph.New(b.contact), sitegraph.New(b.contact)
	var deleted []typedMolecule
	for a, m := range left {
		before.Add(m.typ)
		if kept[a] {
			after.Add(m.typ)
			continue
		}
		after.AddAbsent(m.typ)
		deleted = append(deleted, m)
	}
	for _, m := range made {
		before.AddAbsent(m.typ)
		after.Add(m.typ)
	}
	var copiedBack []model.StateCopy
	if r.reversible {
		copiedBack = b.checkMade(r, deleted, right)
	}
	copied := b.checkMade(r, made, left)
	if r.failed {
		return
	}
	r.Left = b.fill(r.scanner, before, r.reactants, left)
	r.Right = b.fill(r.scanner, after, r.products, right)
	r.Left.Copies, r.Right.Copies = copiedBack, copied
	if !r.failed {
		r.noteRuleWildcards(left, right)
	}
}

// pairMolecules gives each molecule of right the agent and the sites of its counterpart in
// left, or else a new agent. It returns which of left have a counterpart, and those of
// right that have none.
func (r *rule) pairMolecules(left, right []typedMolecule) (kept []bool, made []typedMolecule) {
	reactants := map[string]int{}
	for a, key := range r.pairingKeys(left, true) {
		reactants[key] = a
	}
	kept = make([]bool, len(left))
	for i, key := range r.pairingKeys(right, r.reversible) {
		a, found := reactants[key]
		if !found {
			right[i].agent = len(left) + len(made)
			made = append(made, right[i])
			continue
		}
		right[i].agent = a
		kept[a] = true
		if !r.pairSites(left[a], right[i]) {
			r.fail(right[i].at, "a tag joins two molecules that differ in name or in the sites that they list",
				"List the same sites, with the same tags, on both sides.")
		}
	}
	return kept, made
}

// checkMade checks the molecules that a direction of the rule makes. It returns the states that
// they copy from its reactants.
func (b *graphBuilder) checkMade(r *rule, made, reactants []typedMolecule) []model.StateCopy {
	type source struct {
		graphs.Port
		state string
	}
	sources := map[string]source{} // by tag
	for _, m := range reactants {
		for i, c := range m.components {
			sources[c.tag] = source{Port: graphs.Port{Agent: m.agent, Site: m.sites[i]}, state: c.state}
		}
	}
	var copies []model.StateCopy
	for _, m := range made {
		for i := range m.components {
			c := &m.components[i]
			from, found := sources[c.tag]
			if c.tag == "" || !found || len(b.contact.States(from.Site)) == 0 {
				continue
			}
			switch {
			case c.state == "":
				c.copiesState = true
				to := graphs.Port{Agent: m.agent, Site: m.sites[i]}
				copies = append(copies, model.StateCopy{From: from.Port, To: to})
				r.noteTextOnly(model.CopiedState)
			case c.testsState() && c.state != from.state:
				r.fail(c.at, fmt.Sprintf("site %s has a state, and its tag would copy another", c.name),
					"Remove the state or the tag.")
			}
		}
		b.checkFullySpecified(r.scanner, m,
			"a molecule that the rule makes, or that lists other sites on the other side,")
	}
	return copies
}

// pairingKeys returns a key for each molecule of one side. Only its counterpart on the
// other side has the same key. Unless they are reactants, several sites may share a tag, and so
// take the state of one.
func (r *rule) pairingKeys(molecules []typedMolecule, areReactants bool) []string {
	keys := make([]string, len(molecules))
	seen := map[string]int{}
	tagKey := func(tag string, at int) string {
		tag = "%" + tag
		seen[tag]++
		if seen[tag] == 2 {
			r.fail(at, fmt.Sprintf("tag %s is used twice on one side of the rule", tag), "Give each a tag of its own.")
		}
		return tag
	}
	var names []string
	for i, m := range molecules {
		names = names[:0]
		for _, c := range m.components {
			switch {
			case c.tag != "" && areReactants:
				c.name = tagKey(c.tag, c.at)
			case c.tag != "":
				c.name = "%" + c.tag
			}
			names = append(names, c.name)
		}
		if m.tag != "" {
			keys[i] = tagKey(m.tag, m.at)
			continue
		}
		slices.Sort(names)
		signature := m.name + "(" + strings.Join(names, ",") + ")"
		seen[signature]++
		keys[i] = signature + strconv.Itoa(seen[signature])
	}
	return keys
}

// pairSites gives each component of a product the site of the reactant's first unpaired
// component with the same name and tag. This decides which repeated site is which. It
// reports whether the two molecules are alike enough for that.
func (r *rule) pairSites(reactant, product typedMolecule) bool {
	if reactant.typ != product.typ || len(reactant.components) != len(product.components) {
		return false
	}
	unpaired := slices.Clone(reactant.components)
	for i := range product.components {
		after := &product.components[i]
		j := slices.IndexFunc(unpaired, func(c component) bool { return c.name == after.name && c.tag == after.tag })
		if j < 0 && after.tag == "" { // as in A(c%1)%x -> A(c)%x + B(c%1)
			j = slices.IndexFunc(unpaired, func(c component) bool {
				keepsTag := func(kept component) bool { return kept.tag == c.tag }
				return c.name == after.name && !r.reversible && !slices.ContainsFunc(product.components, keepsTag)
			})
		}
		if j < 0 {
			return false
		}
		unpaired[j] = component{}
		product.sites[i] = reactant.sites[j]
		before := &reactant.components[j]
		r.checkChange(before, after)
		if r.reversible {
			r.checkChange(after, before)
		}
	}
	return true
}

// checkChange checks that BioNetGen can take a site from before to after. Where x!? becomes
// x, BioNetGen leaves the link alone, so checkChange rewrites after to say that.
func (r *rule) checkChange(before, after *component) {
	switch {
	case before.state != after.state && !after.testsState():
		r.fail(after.at, fmt.Sprintf("site %s has a state on one side of the rule only", after.name),
			"Give its state on both sides.")
	case before.link == "?" && after.link == "":
		after.link = "?"
	case before.bondWildcard() != after.bondWildcard():
		r.fail(after.at, fmt.Sprintf("site %s has a bond wildcard on one side of the rule only", after.name),
			"Write the same wildcard on both sides, or write out the partner.")
	}
}
