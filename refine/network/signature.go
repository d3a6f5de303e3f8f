package network

// This file puts the agents of a complex in their compartments. [model.Geometry] says what
// is allowed. Package species numbers the compartments of agents, and all else names them.

import (
	"cmp"
	"slices"

	"github.com/catalog/catalog/refine/internal/species"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// signature is what a model declares, in the form that generation uses: its agents and its
// compartments.
type signature struct {
	contact  *sitegraph.ContactGraph // the model's, or that of widening
	layout   *species.Layout
	geometry *model.Geometry
	widening *widening
}

func newSignature(m *model.Model, spareSockets int) signature {
	sig := signature{contact: m.Contact, geometry: m.Geometry(), widening: newWidening(m, spareSockets)}
	if sig.widening != nil {
		sig.contact = sig.widening.wide
	}
	sig.layout = species.NewLayout(sig.contact)
	return sig
}

func (sig *signature) hasCompartments() bool { return sig.geometry.Names != nil }

func (sig *signature) number(compartment string) int32 {
	return species.Number(compartment, sig.geometry.Names)
}

// compartmentOf returns that of agent a, or "".
func (sig *signature) compartmentOf(c *species.Complex, a int32) string {
	if c.Agents[a].Compartment == 0 {
		return ""
	}
	return sig.geometry.Names[c.Agents[a].Compartment-1]
}

// locate returns the compartment of the complex that some agents of c form, and puts there each
// of them that has none. That is the written one, or else it follows from the other agents, or
// else from the reactants that made them. It reports false if the complex cannot lie there.
func (sig *signature) locate(c *species.Complex, agents []int32, written string, reactants []string) (string, bool) {
	if !sig.hasCompartments() {
		return "", true
	}
	var numberBuffer [4]int32 // a complex that fits has at most three
	var nameBuffer [4]string
	seen, compartments := numberBuffer[:0], nameBuffer[:0]
	for _, a := range agents {
		if number := c.Agents[a].Compartment; !slices.Contains(seen, number) {
			seen = append(seen, number)
			compartments = append(compartments, cmp.Or(sig.compartmentOf(c, a), written))
		}
	}
	if cmp.Or(compartments...) == "" {
		compartments = reactants
	}
	compartment, fits := sig.geometry.Locate(compartments)
	if !fits || written != "" && written != compartment {
		return "", false
	}
	for _, a := range agents {
		if c.Agents[a].Compartment == 0 {
			c.Agents[a].Compartment = sig.number(compartment)
		}
	}
	return compartment, true
}

// bondsFit reports whether each bond of some agents joins compartments that touch.
func (sig *signature) bondsFit(c *species.Complex, agents []int32) bool {
	if !sig.hasCompartments() {
		return true
	}
	for _, a := range agents {
		for _, site := range c.SitesOf(a) {
			if site.Partner == species.None {
				continue
			}
			b := c.Sites[site.Partner].Owner
			if c.Agents[a].Compartment != c.Agents[b].Compartment &&
				!sig.geometry.Touch(sig.compartmentOf(c, a), sig.compartmentOf(c, b)) {
				return false
			}
		}
	}
	return true
}
