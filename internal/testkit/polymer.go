package testkit

import (
	"testing"

	"github.com/catalog/catalog/schema/sitegraph"
)

// polymerContact is that of a polymer: X(f{p u}, l[r.X], r[l.X]). Nothing binds f.
var polymerContact = func() *sitegraph.ContactGraph {
	c := sitegraph.Vocabulary("X(f{p}, l, r)", "X(f{u})")
	c.AddBond(Site(c, "l"), Site(c, "r"))
	return c
}()

// Site returns a site of the first agent type of a contact graph, and panics if there is none.
func Site(c *sitegraph.ContactGraph, name string) sitegraph.SiteType {
	s, found := c.Site(0, name)
	if !found {
		panic("testkit: no site " + name)
	}
	return s
}

// Polymer parses a graph of agents X(f{p u}, l, r), in which r binds l.
func Polymer(t testing.TB, text string) *sitegraph.Graph {
	t.Helper()
	g, err := sitegraph.Parse(polymerContact, text, nil)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// PolymerRule parses the two sides of a rule on the agents of Polymer.
func PolymerRule(t testing.TB, leftText, rightText string) (left, right *sitegraph.Graph) {
	t.Helper()
	left, right, err := sitegraph.ParseSides(polymerContact, leftText, rightText)
	if err != nil {
		t.Fatal(err)
	}
	return left, right
}
