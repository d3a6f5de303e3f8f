package query

import (
	"context"

	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Contact returns the contact graph of a version.
func (c *Catalogue) Contact(ctx context.Context, ref schema.Ref) (*sitegraph.ContactGraph, error) {
	return ask(ctx, c, ref, (*reader).contact)
}

func (r *reader) contact(v Version) (*sitegraph.ContactGraph, error) {
	if known := r.contacts[v.Ref()]; known != nil {
		return known, nil
	}
	agents, err := r.all(statement("contact"), parameters{"version": v.key()})
	if err != nil {
		return nil, err
	}
	type end struct{ agent, label string }
	var bonds [][2]end
	signatures := make([]sitegraph.Signature, len(agents))
	for i, agent := range agents {
		signatures[i].Name = agent.text("name")
		for _, site := range agent.rows("sites") {
			signatures[i].Sites = append(signatures[i].Sites, sitegraph.SiteSignature{Name: site.text("name"), States: cells[string](site, "states")})
			for _, partner := range site.rows("binds") {
				bonds = append(bonds, [2]end{{agent.text("name"), site.text("label")}, {partner.text("agent"), partner.text("label")}})
			}
		}
	}
	contact := sitegraph.NewContactGraph(signatures)
	for _, bond := range bonds {
		var sites [2]sitegraph.SiteType
		for i, e := range bond {
			a, found := contact.Agent(e.agent)
			if found {
				sites[i], found = contact.Site(a, e.label)
			}
			if !found {
				return nil, &IncompleteError{v.Ref()}
			}
		}
		contact.AddBond(sites[0], sites[1])
	}
	r.contacts[v.Ref()] = contact
	return contact, nil
}
