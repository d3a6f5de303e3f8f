package cypher

import (
	"context"
	"embed"
	"errors"

	"github.com/catalog/catalog/schema/sitegraph"
)

//go:embed cypher/*.cypher
var statements embed.FS

// ErrDamaged reports a catalogue that catalog cannot have written.
var ErrDamaged = errors.New(
	"the catalogue lacks a node that another refers to: was it edited by hand? Nothing visible was changed")

// ReadContact rebuilds the contact graph of the version with a key.
func ReadContact(ctx context.Context, tx Transaction, version string) (*sitegraph.ContactGraph, error) {
	agents, err := All(ctx, tx, Load(statements, "contact"), Parameters{"version": version})
	if err != nil {
		return nil, err
	}
	signatures := make([]sitegraph.Signature, len(agents))
	for i, agent := range agents {
		signatures[i].Name = agent.Text("name")
		for _, site := range agent.Rows("sites") {
			declared := sitegraph.SiteSignature{Name: site.Text("name"), States: site.Texts("states")}
			signatures[i].Sites = append(signatures[i].Sites, declared)
		}
	}
	contact := sitegraph.NewContactGraph(signatures)
	for _, agent := range agents {
		for _, site := range agent.Rows("sites") {
			for _, partner := range site.Rows("binds") {
				from, foundFrom := FindSite(contact, agent.Text("name"), site.Text("label"))
				to, foundTo := FindSite(contact, partner.Text("agent"), partner.Text("label"))
				if !foundFrom || !foundTo {
					return nil, ErrDamaged
				}
				contact.AddBond(from, to)
			}
		}
	}
	return contact, nil
}

// FindSite finds a site by the name of its agent, and its own name or label.
func FindSite(contact *sitegraph.ContactGraph, agent, label string) (site sitegraph.SiteType, found bool) {
	a, found := contact.Agent(agent)
	if !found {
		return 0, false
	}
	return contact.Site(a, label)
}
