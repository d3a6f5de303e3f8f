package model

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Complete is the last step of reading a model. It adds to the contact graph
// each bond that a rule, the initial state or an intervention can make, and
// checks the generators, energies and kinetics.
func (m *Model) Complete() error {
	for _, init := range m.Inits {
		m.addBonds(nil, init.Mixture.Graph)
	}
	rules := slices.Clone(m.Rules)
	for _, other := range m.Others {
		rules = append(rules, other.Rules...)
	}
	for _, rule := range rules {
		m.addBonds(rule.Left.Graph, rule.Right.Graph)
		if rule.IsReversible() {
			m.addBonds(rule.Right.Graph, rule.Left.Graph)
		}
	}
	c := checker{m: m}
	c.generators()
	c.energies()
	c.kinetics()
	return c.errors.Err()
}

// addBonds adds the type of each bond that is in after and not in before, which may be nil.
func (m *Model) addBonds(before, after *sitegraph.Graph) {
	for a := range after.Len() {
		for s, site := range after.Sites(a) {
			if site.Link == sitegraph.Bond && (before == nil || !before.At(a, s).SameLink(site)) {
				m.Contact.AddBond(s, site.To)
			}
		}
	}
}

// checker collects the errors of a model, and leaves the warnings on it.
type checker struct {
	m      *Model
	errors Diagnostics
}

func (c *checker) fail(pos Pos, cause, remedy string) {
	c.errors = append(c.errors, &Diagnostic{Pos: pos, Cause: cause, Remedy: remedy})
}

func (c *checker) warn(pos Pos, cause, remedy string) {
	c.m.Warnings = append(c.m.Warnings, &Diagnostic{Pos: pos, Cause: cause, Remedy: remedy})
}

func (c *checker) generators() {
	varying := c.m.Varying()
	for _, g := range c.m.Generators() {
		if len(g.Only) > 0 {
			c.fail(g.Pos, fmt.Sprintf("generator %q uses a %s, which generators do not support", g.Name, g.Only[0]),
				"Remove it, or give the rule ordinary rates.")
		}
		if err := checkReversible(graphs.ActionOf(g.Left.Graph, g.Right.Graph)); err != nil {
			c.fail(g.Pos, fmt.Sprintf("generator %q cannot be undone exactly: %v", g.Name, err),
				"Write, on both sides, each state that changes and both ends of each bond that changes. "+
					"Give every link and state of an agent that is made or deleted.")
		}
		if varying(g.Arrhenius.Phi) || varying(g.Arrhenius.Ea) {
			c.warn(g.Pos, fmt.Sprintf("the Arrhenius rate of %q depends on the state of the simulation", g.Name),
				"Detailed balance holds only if the rule itself never changes that value.")
		}
	}
}

// checkReversible says why the rule from right to left does not undo an action, if it does
// not. To be undone, a rule must say exactly what each thing that it changes was and becomes.
func checkReversible(x graphs.Action) error {
	contact := x.Left.Contact()
	exact := func(s sitegraph.Site) bool { return s.Link == sitegraph.Free || s.Link == sitegraph.Bond }
	for a := range x.Left.Len() {
		for s := range contact.Sites(x.Left.Type(a)) {
			before, after := *x.Left.At(a, s), *x.Right.At(a, s)
			linkChanges, stateChanges := x.Changes(a, s)
			// An agent that is made or deleted must be given in full on its one side.
			if x.CreatesOrDeletes(a) {
				linkChanges = true
				stateChanges = len(contact.States(s)) > 0
				if x.Creates(a) {
					before = after
				} else {
					after = before
				}
			}
			if linkChanges && (!exact(before) || !exact(after)) {
				return fmt.Errorf("it does not say exactly what is bound to %s", describeSite(contact, s))
			}
			if stateChanges && (before.State == 0 || after.State == 0) {
				return fmt.Errorf("it does not give the state of %s", describeSite(contact, s))
			}
		}
	}
	return nil
}

func describeSite(contact *sitegraph.ContactGraph, s sitegraph.SiteType) string {
	return fmt.Sprintf("site %s of %s", contact.SiteName(s), contact.AgentName(contact.Owner(s)))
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
			form := e.form()
			if first := forms[form]; first != nil {
				c.warn(e.Pos,
					fmt.Sprintf("energy pattern %q is a duplicate of %q on line %d", e.Name, first.Name, first.Pos.Line),
					"Their costs add up. Remove one if that is not meant.")
				continue
			}
			forms[form] = e
		}
		if names[e.Name] {
			c.warn(e.Pos, fmt.Sprintf("two energies are called %q", e.Name),
				"Both count. Rename one, so that queries can tell them apart.")
		}
		names[e.Name] = true
	}
}

// form returns a text that two energies share only if they count the same.
func (e *Energy) form() string {
	if e.Compartments == nil {
		return e.Compartment + ":" + sitegraph.CanonicalForm(e.Pattern)
	}
	// Each agent is given with its view of the pattern, so the order of writing does not matter.
	var views []string
	for a := range e.Compartments {
		views = append(views, e.Pattern.Select(e.Pattern.Walk(a)).String())
		for _, b := range e.Pattern.Walk(a) {
			views[a] += " " + e.Compartments[b]
		}
	}
	slices.Sort(views)
	return e.Compartment + ":" + strings.Join(views, ";")
}

func (c *checker) pattern(e *Energy, varying func(*Expr) bool) {
	if varying(e.Cost) {
		c.fail(e.Pos,
			fmt.Sprintf("the cost of %q depends on the state of the simulation, "+
				"so its rates would break detailed balance", e.Name),
			"Make the cost a constant. In Kappa, write a function of counts as %energy: 'name' @ expression.")
	}
	components := len(e.Pattern.Components())
	switch {
	case components == 0:
		c.fail(e.Pos, fmt.Sprintf("energy pattern %q is empty", e.Name), "Give it an agent.")
	case components > 1 && c.m.Notation == BNGL:
		c.fail(e.Pos,
			fmt.Sprintf("energy pattern %q is disconnected: "+
				"no finite set of rules can tell whether its parts share a complex", e.Name),
			"Write the bonds that join its molecules, with one pattern for each way to join them.")
	case components > 1:
		c.warn(e.Pos, fmt.Sprintf("energy pattern %q is disconnected", e.Name),
			"Its parts count wherever they lie, so rates will depend on the whole mixture. "+
				"Add the bonds that join them if that is not meant.")
	}
	if err := checkLinks(e.Pattern); err != nil {
		c.warn(e.Pos, fmt.Sprintf("energy pattern %q is impossible: %v", e.Name, err),
			"It never counts. Check its sites, or add the rule that makes the bond.")
	}
}

// checkLinks names a link of g that the contact graph does not allow, if there is one.
func checkLinks(g *sitegraph.Graph) error {
	contact := g.Contact()
	for a := range g.Len() {
		for s, site := range g.Sites(a) {
			if site.Link == sitegraph.Bound && len(contact.Partners(s)) == 0 {
				return fmt.Errorf("nothing binds %s", describeSite(contact, s))
			}
			if site.Link >= sitegraph.BindingType && !contact.CanBind(s, site.To) {
				return fmt.Errorf("nothing binds %s to %s", describeSite(contact, s), describeSite(contact, site.To))
			}
		}
	}
	return nil
}

// kinetics checks that each entry of a kinetic matrix is a constant, is set once, and names
// one generator and two connected patterns.
func (c *checker) kinetics() {
	generators, patterns := map[string]int{}, map[string]int{} // how many have each name
	for _, g := range c.m.Generators() {
		generators[g.Name]++
		if generators[g.Name] == 2 {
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
			c.fail(k.Pos, fmt.Sprintf("no generator is called %q", k.Rule),
				Suggest(k.Rule, keys(generators), "Name a rule that has an Arrhenius rate."))
		}
		for _, name := range []string{k.Row, k.Column} {
			if patterns[name] != 1 {
				c.fail(k.Pos, fmt.Sprintf("%q is not the name of exactly one connected energy pattern", name),
					Suggest(name, keys(patterns), "Name a pattern declared with %energy."))
			}
		}
		entry := [3]string{k.Rule, k.Row, k.Column}
		if entries[entry] {
			c.fail(k.Pos, "this entry of the kinetic matrix is already set", "Remove one of the two lines.")
		}
		entries[entry] = true
		if varying(k.Value) {
			c.fail(k.Pos, "this entry of the kinetic matrix depends on the state of the simulation",
				"Make it a constant.")
		}
	}
}

func keys(m map[string]int) []string { return slices.Collect(maps.Keys(m)) }
