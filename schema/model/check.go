package model

import (
	"fmt"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Complete is the last step of reading a model, once the reader has checked its names. It adds
// to the contact graph each bond that a rule, the initial state or an intervention can make, and
// checks the generators, energies and kinetics. The error is a [Diagnostics].
func (m *Model) Complete() error {
	for _, init := range m.Inits {
		m.Contact.AddBonds(nil, init.Mixture.Graph)
	}
	for _, rule := range m.Directions() {
		m.Contact.AddBonds(rule.Left.Graph, rule.Right.Graph)
	}
	c := checker{m: m, varying: m.Varying()}
	c.generators()
	c.energies()
	c.kinetics()
	m.Warnings = append(m.Warnings, c.warnings...)
	return c.errors.Err()
}

// checker collects the errors of a model and its warnings.
type checker struct {
	m                *Model
	varying          func(*Expr) bool
	errors, warnings Diagnostics
}

func (c *checker) generators() {
	names := map[string]bool{}
	for _, g := range c.m.Generators() {
		if names[g.Name] {
			c.errors.Add(g.Pos, fmt.Sprintf("two generators are called %q", g.Name), "Rename one.")
		}
		names[g.Name] = true
		if len(g.TextOnly) > 0 {
			c.errors.Add(g.Pos, fmt.Sprintf("generator %q uses a %s, which generators do not support", g.Name,
				g.TextOnly[0]),
				"Remove it, or give the rule ordinary rates.")
		}
		if err := checkReversible(graphs.ActionOf(g.Left.Graph, g.Right.Graph)); err != nil {
			c.errors.Add(g.Pos, fmt.Sprintf("generator %q cannot be undone exactly: %v", g.Name, err),
				"Write, on both sides, each state that changes and both ends of each bond that changes. "+
					"Give every link and state of an agent that is made or deleted.")
		}
		if c.varying(g.Arrhenius.Phi) || c.varying(g.Arrhenius.Ea) {
			c.warnings.Add(g.Pos, fmt.Sprintf("the Arrhenius rate of %q depends on the state of the simulation", g.Name),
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
				return fmt.Errorf("it does not say exactly what is bound to %s", contact.Describe(s))
			}
			if stateChanges && (before.State == 0 || after.State == 0) {
				return fmt.Errorf("it does not give the state of %s", contact.Describe(s))
			}
		}
	}
	return nil
}

func (c *checker) energies() {
	names := map[string]bool{}
	forms := map[string]*Energy{}
	for _, e := range c.m.Energies {
		if len(e.TextOnly) > 0 {
			c.errors.Add(e.Pos, fmt.Sprintf("energy %q uses a %s, which energies do not support", e.Name, e.TextOnly[0]),
				"Express it with sites and states.")
			continue
		}
		if e.Pattern != nil {
			c.pattern(e)
			form := e.form()
			if first := forms[form]; first != nil {
				c.warnings.Add(e.Pos,
					fmt.Sprintf("energy pattern %q is a duplicate of %q on line %d", e.Name, first.Name, first.Pos.Line),
					"Their costs add up. Remove one if that is not meant.")
				continue
			}
			forms[form] = e
		}
		if names[e.Name] {
			c.warnings.Add(e.Pos, fmt.Sprintf("two energies are called %q", e.Name),
				"Both count. Rename one, so that queries can tell them apart.")
		}
		names[e.Name] = true
	}
}

func (c *checker) pattern(e *Energy) {
	if c.varying(e.Cost) {
		c.errors.Add(e.Pos,
			fmt.Sprintf("the cost of %q depends on the state of the simulation, "+
				"so its rates would break detailed balance", e.Name),
			"Make the cost a constant. In Kappa, write a function of counts as %energy: 'name' @ expression.")
	}
	components := len(e.Pattern.Components())
	switch {
	case components == 0:
		c.errors.Add(e.Pos, fmt.Sprintf("energy pattern %q is empty", e.Name), "Give it an agent.")
	case components > 1 && c.m.Notation == BNGL:
		c.errors.Add(e.Pos,
			fmt.Sprintf("energy pattern %q is disconnected: "+
				"no finite set of rules can tell whether its components share a complex", e.Name),
			"Write the bonds that join its molecules, with one pattern for each way to join them.")
	case components > 1:
		c.warnings.Add(e.Pos, fmt.Sprintf("energy pattern %q is disconnected", e.Name),
			"Its components count wherever they lie, so rates will depend on the whole mixture. "+
				"Add the bonds that join them if that is not meant.")
	}
	if err := e.Pattern.CheckLinks(); err != nil {
		c.warnings.Add(e.Pos, fmt.Sprintf("energy pattern %q is impossible: %v", e.Name, err),
			"It never counts. Check its sites, or add the rule that makes the bond.")
	}
}

// kinetics checks that each entry of a kinetic matrix is a constant, and is set once.
func (c *checker) kinetics() {
	entries := map[[3]string]bool{}
	for _, k := range c.m.Kinetics {
		entry := [3]string{k.Rule, k.Row, k.Column}
		if entries[entry] {
			c.errors.Add(k.Pos, "this entry of the kinetic matrix is already set", "Remove one of the two lines.")
		}
		entries[entry] = true
		if c.varying(k.Value) {
			c.errors.Add(k.Pos, "this entry of the kinetic matrix depends on the state of the simulation",
				"Make it a constant.")
		}
	}
}
