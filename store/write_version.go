package store

import (
	"context"
	"path/filepath"
	"strings"
	"time"

	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/influence"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

// writeVersion writes the Version node with all its edges. It commits nothing: they belong to
// the last stage, whose commit shows the whole version to readers at once.
func (w *writer) writeVersion(ctx context.Context, r *Report, k *influence.Map, message string, created time.Time) error {
	m := w.draft.plan.Model
	ref := schema.Ref{Model: r.Model, Version: r.Version}
	key := sitegraph.Key(ref.VersionKey())
	modelKey := sitegraph.Key(ref.ModelKey())
	w.addNode(schema.Version, key, params{
		"model":       r.Model,
		"number":      r.Version,
		"message":     validText(message),
		"created":     created,
		"notation":    string(m.Notation),
		"digest":      w.draft.digest(),
		"generators":  r.Generators,
		"patterns":    len(m.Energies),
		"mature":      r.Mature,
		"rules":       r.Rules,
		"reused":      r.Reused,
		"resumed":     r.Resumed,
		"computed":    r.Computed,
		"kinetic":     r.Kinetic,
		"observables": r.Observables,
		"lacks":       "",
	})
	if w.latest.Version == 0 {
		w.addNode(schema.Model, modelKey, params{"name": r.Model})
	} else {
		w.addEdge(key, schema.Follows, sitegraph.Key(w.latest.VersionKey()), nil)
	}
	w.addEdge(modelKey, schema.HasVersion, key, nil)
	w.addSources(key)
	w.addContactGraph(key)
	w.addWeights(key)
	if err := w.addUses(key); err != nil {
		return err
	}
	if err := w.addKinetics(ctx, key, m.Notation, k); err != nil {
		return err
	}
	if err := w.flush(ctx); err != nil {
		return err
	}
	return w.lease.run(ctx, statement("set_latest"), params{"model": modelKey, "number": r.Version})
}

// validText makes text valid UTF-8, as Neo4j requires. A message or a file's name need not be.
func validText(text string) string { return strings.ToValidUTF8(text, "\ufffd") }

// formatExpr writes an expression in the model's notation.
func (w *writer) formatExpr(e *model.Expr) string {
	return notation.FormatExpr(w.draft.plan.Model.Notation, e)
}

// addSources links a version to the text of each of its files.
func (w *writer) addSources(version sitegraph.Key) {
	for i, source := range w.draft.sources {
		key := sourceKey(source)
		if !w.stored[key] {
			w.stored[key] = true
			w.addNode(schema.Source, key, params{"text": source.Text})
		}
		w.addEdge(version, schema.ReadFrom, key, params{"position": i, "name": validText(filepath.Base(source.Name))})
	}
}

// addWeights links a version to its energy patterns. The edges carry their names and costs.
func (w *writer) addWeights(version sitegraph.Key) {
	plan := w.draft.plan
	for i, weight := range plan.Weights {
		p := weight.Pattern
		embeddingsPerInstance := p.Automorphisms / plan.Instances(p, int32(p.Automorphisms))
		w.addPattern(p)
		w.addEdge(version, schema.Weighs, p.Key, params{
			"position": i,
			"name":     weight.Energy.Name,
			"nameKey":  schema.NameKey(weight.Energy.Name),
			"cost":     w.formatExpr(weight.Energy.Cost),
			"linear":   weight.Linear,
			"per":      embeddingsPerInstance,
		})
	}
}

// addUses links a version to the refinement of each generator. The edges carry names and rates.
func (w *writer) addUses(version sitegraph.Key) error {
	for i, use := range w.draft.plan.Uses {
		_, order, err := refine.NewGenerator(use.Rule.Left.Graph, use.Rule.Right.Graph)
		if err != nil {
			return err
		}
		w.addEdge(version, schema.Uses, use.Refinement.Key, params{
			"position": i,
			"name":     use.Rule.Name,
			"phi":      w.formatExpr(use.Rule.Arrhenius.Phi),
			"ea":       w.formatExpr(use.Rule.Arrhenius.Ea),
			"order":    order,
		})
	}
	return nil
}

// addContactGraph links a version to its contact graph, and adds that unless it is stored.
func (w *writer) addContactGraph(version sitegraph.Key) {
	contact := w.draft.plan.Model.Contact
	key := contact.Key()
	if !w.stored[key] {
		w.stored[key] = true
		w.addNode(schema.ContactGraph, key, params{})
		w.addAgentTypes(key, contact)
	}
	w.addEdge(version, schema.TypedBy, key, nil)
}

// addAgentTypes adds the agents, sites and bond types of the contact graph that has the key.
func (w *writer) addAgentTypes(key sitegraph.Key, c *sitegraph.ContactGraph) {
	sites := make([]sitegraph.Key, c.NumSiteTypes())
	for a := range sitegraph.AgentType(c.NumAgentTypes()) {
		name := c.AgentName(a)
		agent := sitegraph.Hash("agent", string(key), name)
		w.addNode(schema.AgentType, agent, params{"name": name})
		w.addEdge(key, schema.HasAgent, agent, nil)
		for s := range c.Sites(a) {
			sites[s] = sitegraph.Hash("site", string(key), name, c.SiteLabel(s))
			w.addNode(schema.SiteType, sites[s], params{
				"agent":  name,
				"name":   c.SiteName(s),
				"label":  c.SiteLabel(s),
				"states": c.States(s),
			})
			w.addEdge(agent, schema.HasSite, sites[s], nil)
			// Each bond type is added once, at the later of its sites, when both have nodes.
			for _, partner := range c.Partners(s) {
				if partner <= s {
					w.addEdge(sites[partner], schema.Binds, sites[s], nil)
				}
			}
		}
	}
}
