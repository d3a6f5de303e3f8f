package bngl

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/catalog/catalog/schema/sitegraph"
)

const inheritedState = "state copied through a tag"

// pair fills in the two sides of a rule. Like BioNetGen, it takes two molecules for
// the same if they have the same tag, or else the same name and sites and the same
// rank among such. The rest are deleted or made.
func (b *builder) pair(r *rule) {
	left, right := b.place(r.scanner, r.sides[0]), b.place(r.scanner, r.sides[1])
	for _, filter := range r.filters {
		b.single(r.scanner, filter)
	}
	if r.failed {
		return
	}
	reactants := map[string]int{}
	for a, identity := range r.identities(left) {
		reactants[identity] = a
	}
	kept := make([]bool, len(left))
	var made []placed
	for i, identity := range r.identities(right) {
		if a, found := reactants[identity]; found {
			right[i].agent, kept[a] = a, true
			r.pairSites(left[a], right[i])
		} else {
			right[i].agent = len(left) + len(made)
			made = append(made, right[i])
		}
	}
	before, after := sitegraph.New(b.contact), sitegraph.New(b.contact)
	for a, m := range left {
		if before.Add(m.typ); kept[a] {
			after.Add(m.typ)
		} else if after.AddAbsent(m.typ); r.reversible {
			b.checkMade(r, m)
		}
	}
	for _, m := range made {
		before.AddAbsent(m.typ)
		after.Add(m.typ)
		b.checkMade(r, m)
	}
	if !r.failed {
		r.Left, r.Right = b.fill(r.scanner, before, r.sides[0], left), b.fill(r.scanner, after, r.sides[1], right)
	}
	if !r.failed {
		r.checkWildcards(left, right)
	}
}

func (b *builder) checkMade(r *rule, m placed) {
	if slices.ContainsFunc(m.components, func(c component) bool { return c.tag != "" && c.state == "" }) {
		r.note(inheritedState)
	}
	b.checkWhole(r.scanner, m, "a molecule that the rule makes, or that lists other sites on the other side,")
}

// identities returns for each molecule of one side a text that only its
// counterpart on the other side shares.
func (r *rule) identities(molecules []placed) []string {
	identities := make([]string, len(molecules))
	seen := map[string]int{}
	tagged := func(tag string, at int) string {
		tag = "%" + tag
		if seen[tag]++; seen[tag] == 2 {
			r.fail(at, fmt.Sprintf("tag %s is used twice on one side of the rule", tag), "Give each a tag of its own.")
		}
		return tag
	}
	var names []string
	for i, m := range molecules {
		names = names[:0]
		for _, c := range m.components {
			if c.tag != "" {
				c.name = tagged(c.tag, c.at)
			}
			names = append(names, c.name)
		}
		if m.tag != "" {
			identities[i] = tagged(m.tag, m.at)
			continue
		}
		slices.Sort(names)
		shape := m.name + "(" + strings.Join(names, ",") + ")"
		seen[shape]++
		identities[i] = shape + strconv.Itoa(seen[shape])
	}
	return identities
}

// pairSites gives each site of a product the sibling that it has in the reactant.
func (r *rule) pairSites(reactant, product placed) {
	taken := make([]bool, len(reactant.components))
	same := reactant.typ == product.typ && len(taken) == len(product.components)
	for i := 0; same && i < len(taken); i++ {
		after, j := &product.components[i], 0
		for j < len(taken) && (taken[j] || reactant.components[j].name != after.name || reactant.components[j].tag != after.tag) {
			j++
		}
		if same = j < len(taken); same {
			taken[j], product.sites[i] = true, reactant.sites[j]
			r.checkChange(&reactant.components[j], after)
			if r.reversible {
				r.checkChange(after, &reactant.components[j])
			}
		}
	}
	if !same {
		r.fail(product.at, "a tag joins two molecules that differ in name or in the sites that they list", "List the same sites, with the same tags, on both sides.")
	}
}

// checkChange checks that BioNetGen can take a site from before to after.
func (r *rule) checkChange(before, after *component) {
	switch {
	case before.state != after.state && !after.testsState():
		r.fail(after.at, fmt.Sprintf("site %s has a state on one side of the rule only", after.name), "Give its state on both sides.")
	case before.link == "?" && after.link == "":
		after.link = "?" // BioNetGen leaves the site as it is
	case before.link != after.link && (before.wild() || after.wild()):
		r.fail(after.at, fmt.Sprintf("site %s has a bond wildcard on one side of the rule only", after.name), "Write the same wildcard on both sides, or write out the partner.")
	}
}
