package store

import (
	"context"
	"path/filepath"
	"strings"
	"time"

	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

// version writes the Version node with all its edges in the last stage, whose commit
// makes it visible.
func (w *writer) version(ctx context.Context, r *Report, message string, created time.Time) error {
	m, ref := w.draft.plan.Model, schema.Ref{Model: r.Model, Version: r.Version}
	key, modelKey := sitegraph.Key(ref.VersionKey()), sitegraph.Key(ref.ModelKey())
	w.node(schema.Version, key, params{
		"model": r.Model, "number": r.Version, "message": validText(message), "created": created,
		"notation": string(m.Notation), "digest": w.draft.digest(),
		"generators": r.Generators, "patterns": len(m.Energies), "mature": r.Mature, "rules": r.Rules,
		"reused": r.Reused, "resumed": r.Resumed, "computed": r.Computed,
	})
	if w.latest.Version == 0 {
		w.node(schema.Model, modelKey, params{"name": r.Model})
	} else {
		w.edge(key, schema.Follows, sitegraph.Key(w.latest.VersionKey()), nil)
	}
	w.edge(modelKey, schema.HasVersion, key, nil)
	w.sources(key)
	w.edge(key, schema.TypedBy, w.contactGraph(m.Contact), nil)
	w.weights(key)
	for i, use := range w.draft.plan.Uses {
		rate := use.Rule.Arrhenius
		_, order, err := refine.NewGenerator(use.Rule.Left.Graph, use.Rule.Right.Graph)
		if err != nil {
			return err
		}
		w.edge(key, schema.Uses, use.Refinement.Key, params{
			"position": i, "name": use.Rule.Name, "phi": w.expression(rate.Phi), "ea": w.expression(rate.Ea), "order": order,
		})
	}
	if err := w.flush(ctx); err != nil {
		return err
	}
	return w.t.run(ctx, seek("m", "$key")+"SET m.latest = $number, m.issued = $number",
		params{"key": modelKey, "number": r.Version})
}

// validText mends text from a command line, which need not be UTF-8 as Neo4j's must.
func validText(text string) string { return strings.ToValidUTF8(text, "\ufffd") }

func (w *writer) expression(e *model.Expr) string {
	return notation.FormatExpr(w.draft.plan.Model.Notation, e)
}

func (w *writer) sources(version sitegraph.Key) {
	for i, source := range w.draft.sources {
		key := sourceKey(source)
		if w.lacks(key) {
			w.node(schema.Source, key, params{"text": source.Text})
		}
		w.edge(version, schema.ReadFrom, key, params{"position": i, "name": validText(filepath.Base(source.Name))})
	}
}

func (w *writer) weights(version sitegraph.Key) {
	plan := w.draft.plan
	for i, weight := range plan.Weights {
		p, name := weight.Pattern, weight.Energy.Name
		w.pattern(p)
		w.edge(version, schema.Weighs, p.Key, params{
			"position": i, "name": name, "nameKey": schema.NameKey(name), "cost": w.expression(weight.Energy.Cost),
			"linear": weight.Linear, "per": p.Automorphisms / plan.Instances(p, int32(p.Automorphisms)),
		})
	}
}

func (w *writer) contactGraph(c *sitegraph.ContactGraph) sitegraph.Key {
	key := c.Key()
	if !w.lacks(key) {
		return key
	}
	w.node(schema.ContactGraph, key, params{})
	sites := make([]sitegraph.Key, c.NumSiteTypes())
	for a := range sitegraph.AgentType(c.NumAgentTypes()) {
		name := c.AgentName(a)
		agent := sitegraph.Hash("agent", string(key), name)
		w.node(schema.AgentType, agent, params{"name": name})
		w.edge(key, schema.HasAgent, agent, nil)
		for s := range c.Sites(a) {
			sites[s] = sitegraph.Hash("site", string(key), name, c.SiteLabel(s))
			w.node(schema.SiteType, sites[s], params{"agent": name, "name": c.SiteName(s), "label": c.SiteLabel(s), "states": c.States(s)})
			w.edge(agent, schema.HasSite, sites[s], nil)
			for _, partner := range c.Partners(s) {
				if partner <= s {
					w.edge(sites[partner], schema.Binds, sites[s], nil)
				}
			}
		}
	}
	return key
}
