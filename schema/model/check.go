package model

import (
	"fmt"
	"maps"
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// Complete is the last step of reading a model. It adds to the contact graph
// each bond that a rule, the initial state or an intervention can make, and
// checks the generators, energies and kinetics.
func (m *Model) Complete() error {
	for _, init := range m.Inits {
		m.addBonds(nil, init.Mixture.Graph)
	}
	rules := m.Rules[:len(m.Rules):len(m.Rules)]
	for _, other := range m.Others {
		rules = append(rules, other.Rules...)
	}
	for _, rule := range rules {
		m.addBonds(rule.Left.Graph, rule.Right.Graph)
		if rule.Arrhenius != nil || rule.Reverse != nil {
			m.addBonds(rule.Right.Graph, rule.Left.Graph)
		}
	}
	c := checker{m: m}
	c.generators()
	c.energies()
	c.kinetics()
	return c.errors.Err()
}

// addBonds adds the type of each bond that is in after and not in before.
func (m *Model) addBonds(before, after *sitegraph.Graph) {
	for a := range after.Len() {
		for s, site := range after.Sites(a) {
			if site.Link == sitegraph.Bond && (before == nil || !before.At(a, s).SameLink(site)) {
				m.Contact.AddBond(s, site.To)
			}
		}
	}
}

type checker struct {
	m      *Model
	errors Diagnostics
}

func (c *checker) fail(pos Pos, cause, remedy string) {
	c.errors = append(c.errors, &Diagnostic{pos, cause, remedy})
}

func (c *checker) warn(pos Pos, cause, remedy string) {
	c.m.Warnings = append(c.m.Warnings, &Diagnostic{pos, cause, remedy})
}

func (c *checker) generators() {
	varying := c.m.Varying()
	for _, g := range c.m.Generators() {
		if len(g.Only) > 0 {
			c.fail(g.Pos, fmt.Sprintf("generator %q uses a %s, which generators do not support", g.Name, g.Only[0]),
				"Remove it, or give the rule ordinary rates.")
		}
		if problem := irreversible(g.Left.Graph, g.Right.Graph); problem != "" {
			c.fail(g.Pos, fmt.Sprintf("generator %q cannot be undone exactly: %s", g.Name, problem),
				"Write, on both sides, each state that changes and both ends of each bond that changes. Give every link and state of an agent that is made or deleted.")
		}
		if varying(g.Arrhenius.Phi) || varying(g.Arrhenius.Ea) {
			c.warn(g.Pos, fmt.Sprintf("the Arrhenius rate of %q depends on the state of the simulation", g.Name),
				"Detailed balance holds only if the rule itself never changes that value.")
		}
	}
}

// irreversible says why the rule from right to left does not undo the rule from
// left to right, or returns "".
func irreversible(left, right *sitegraph.Graph) string {
	contact := left.Contact()
	exact := func(s sitegraph.Site) bool { return s.Link == sitegraph.Free || s.Link == sitegraph.Bond }
	for a := range left.Len() {
		for s := range contact.Sites(left.Type(a)) {
			before, after := *left.At(a, s), *right.At(a, s)
			linkChanges, stateChanges := !before.SameLink(after), before.State != after.State
			if left.Absent(a) || right.Absent(a) {
				if left.Absent(a) {
					before = after
				}
				after = before
				linkChanges, stateChanges = true, len(contact.States(s)) > 0
			}
			where := fmt.Sprintf("site %s of %s", contact.SiteName(s), contact.AgentName(left.Type(a)))
			if linkChanges && (!exact(before) || !exact(after)) {
				return "it does not say exactly what is bound to " + where
			}
			if stateChanges && (before.State == 0 || after.State == 0) {
				return "it does not give the state of " + where
			}
		}
	}
	return ""
}

func (c *checker) energies() {
	varying := c.m.Varying()
	names := map[string]bool{}
	forms := map[string]*Energy{}
	for _, e := range c.m.Energies {
		if len(e.Only) > 0 {
			c.fail(e.Pos, fmt.Sprintf("energy %q uses a %s, which energies do not support", e.Name, e.Only[0]),
				"Express it with sites and states.")
			continue
		}
		if e.Pattern != nil {
			c.pattern(e, varying)
			form := sitegraph.CanonicalForm(e.Pattern)
			if first := forms[form]; first != nil {
				c.warn(e.Pos, fmt.Sprintf("energy pattern %q is a duplicate of %q on line %d", e.Name, first.Name, first.Pos.Line),
					"Their costs add up. Remove one if that is not meant.")
				continue
			}
			forms[form] = e
		}
		if names[e.Name] {
			c.warn(e.Pos, fmt.Sprintf("two energies are called %q", e.Name), "Both count. Rename one, so that queries can tell them apart.")
		}
		names[e.Name] = true
	}
}

func (c *checker) pattern(e *Energy, varying func(*Expr) bool) {
	if varying(e.Cost) {
		c.fail(e.Pos, fmt.Sprintf("the cost of %q depends on the state of the simulation, so its rates would break detailed balance", e.Name),
			"Make the cost a constant. In Kappa, write a function of counts as %energy: 'name' @ expression.")
	}
	switch components := len(e.Pattern.Components()); {
	case components == 0:
		c.fail(e.Pos, fmt.Sprintf("energy pattern %q is empty", e.Name), "Give it an agent.")
	case components > 1 && c.m.Notation == BNGL:
		c.fail(e.Pos, fmt.Sprintf("energy pattern %q is disconnected: no finite set of rules can tell whether its parts share a complex", e.Name),
			"Write the bonds that join its molecules, with one pattern for each way to join them.")
	case components > 1:
		c.warn(e.Pos, fmt.Sprintf("energy pattern %q is disconnected", e.Name),
			"Its parts count wherever they lie, so rates will depend on the whole mixture. Add the bonds that join them if that is not meant.")
	}
	if reason := impossible(e.Pattern); reason != "" {
		c.warn(e.Pos, fmt.Sprintf("energy pattern %q is impossible: %s", e.Name, reason),
			"It never counts. Check its sites, or add the rule that makes the bond.")
	}
}

// impossible names a link of g that the contact graph does not allow, or returns "".
func impossible(g *sitegraph.Graph) string {
	contact := g.Contact()
	name := func(s sitegraph.SiteType) string {
		return fmt.Sprintf("site %s of %s", contact.SiteName(s), contact.AgentName(contact.Owner(s)))
	}
	for a := range g.Len() {
		for s, site := range g.Sites(a) {
			if site.Link == sitegraph.Bound && len(contact.Partners(s)) == 0 {
				return "nothing binds " + name(s)
			}
			if site.Link >= sitegraph.BindingType && !contact.CanBind(s, site.To) {
				return "nothing binds " + name(s) + " to " + name(site.To)
			}
		}
	}
	return ""
}

func (c *checker) kinetics() {
	generators, patterns := map[string]int{}, map[string]int{}
	for _, g := range c.m.Generators() {
		if generators[g.Name]++; generators[g.Name] == 2 {
			c.fail(g.Pos, fmt.Sprintf("two generators are called %q", g.Name), "Rename one.")
		}
	}
	for _, e := range c.m.Energies {
		if e.Pattern != nil && len(e.Pattern.Components()) == 1 {
			patterns[e.Name]++
		}
	}
	varying := c.m.Varying()
	entries := map[[3]string]bool{}
	for _, k := range c.m.Kinetics {
		if generators[k.Rule] == 0 {
			c.fail(k.Pos, fmt.Sprintf("no generator is called %q", k.Rule), Suggest(k.Rule, keys(generators), "Name a rule that has an Arrhenius rate."))
		}
		for _, name := range []string{k.Row, k.Column} {
			if patterns[name] != 1 {
				c.fail(k.Pos, fmt.Sprintf("%q is not the name of exactly one connected energy pattern", name),
					Suggest(name, keys(patterns), "Name a pattern declared with %energy."))
			}
		}
		if entry := [3]string{k.Rule, k.Row, k.Column}; entries[entry] {
			c.fail(k.Pos, "this entry of the kinetic matrix is already set", "Remove one of the two lines.")
		} else {
			entries[entry] = true
		}
		if varying(k.Value) {
			c.fail(k.Pos, "this entry of the kinetic matrix depends on the state of the simulation", "Make it a constant.")
		}
	}
}

func keys(m map[string]int) []string { return slices.Collect(maps.Keys(m)) }
