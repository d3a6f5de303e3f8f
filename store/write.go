package store

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/influence"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

// A writer adds the nodes and edges that a version needs and the catalogue lacks: first its
// refinements (write_refinement.go), and then the version itself.
type writer struct {
	*batch
	// stored has the keys of the extensions and rules that were stored before this write, and
	// of the other shared nodes that are stored or have been added to a batch.
	stored keySet
	// done and total count extensions and rules, for reports of progress.
	done, total int
}

type keySet map[sitegraph.Key]bool

func newWriter(l *lease) *writer { return &writer{batch: newBatch(l), stored: keySet{}} }

// findStored adds to w.stored those of the keys that a stored node has.
func (w *writer) findStored(keys []sitegraph.Key) {
	for chunk := range slices.Chunk(keys, defaultStageSize) {
		for _, key := range w.keys(statement("stored_keys"), params{"keys": chunk}) {
			w.stored[key] = true
		}
	}
}

// isNew reports whether a shared node has yet to be added, which the caller must then do.
func (w *writer) isNew(key sitegraph.Key) bool {
	stored := w.stored[key]
	w.stored[key] = true
	return !stored
}

// addPattern adds the node of a pattern, unless it is stored or was added.
func (w *writer) addPattern(p *refine.Pattern) {
	if w.isNew(p.Key) {
		w.addNode(schema.Pattern, p.Key, params{"text": p.Graph.String(), "automorphisms": p.Automorphisms})
	}
}

// writeVersion writes the Version node with all its edges. It commits nothing: they belong to
// the last stage, whose commit shows the whole version to readers at once.
func (w *writer) writeVersion(in *ingest, latest latestVersion) {
	m, r := in.plan.Model, in.report
	ref := schema.Ref{Model: r.Model, Version: r.Version}
	key := sitegraph.Key(ref.VersionKey())
	modelKey := sitegraph.Key(ref.ModelKey())
	w.addNode(schema.Version, key, params{
		"model":       r.Model,
		"number":      r.Version,
		"message":     validText(in.options.Message),
		"created":     in.created,
		"notation":    string(m.Notation),
		"digest":      in.digest(),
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
	if latest.Version == 0 {
		w.addNode(schema.Model, modelKey, params{"name": r.Model})
	} else {
		w.addEdge(key, schema.Follows, sitegraph.Key(latest.VersionKey()), nil)
	}
	w.addEdge(modelKey, schema.HasVersion, key, nil)
	w.addSources(key, in.sources)
	w.addContactGraph(key, m.Contact)
	w.addWeights(key, in.plan)
	w.addUses(key, in.plan)
	w.addKinetics(key, m.Notation, in.kinetics)
	w.flush()
	w.run(statement("set_latest"), params{"model": modelKey, "number": r.Version})
}

// validText makes text valid UTF-8, as Neo4j requires. A message or a file's name need not be.
func validText(text string) string { return strings.ToValidUTF8(text, "\ufffd") }

// addSources links a version to the text of each of its files.
func (w *writer) addSources(version sitegraph.Key, sources []*model.Source) {
	for i, source := range sources {
		key := sourceKey(source)
		if w.isNew(key) {
			w.addNode(schema.Source, key, params{"text": source.Text})
		}
		w.addEdge(version, schema.ReadFrom, key, params{"position": i, "name": validText(filepath.Base(source.Name))})
	}
}

// addWeights links a version to its energy patterns. The edges carry their names and costs.
func (w *writer) addWeights(version sitegraph.Key, plan *refine.Plan) {
	for i, weight := range plan.Weights {
		p := weight.Pattern
		embeddingsPerInstance := p.Automorphisms / plan.Instances(p, int32(p.Automorphisms))
		w.addPattern(p)
		w.addEdge(version, schema.Weighs, p.Key, params{
			"position": i,
			"name":     weight.Energy.Name,
			"nameKey":  schema.NameKey(weight.Energy.Name),
			"cost":     notation.FormatExpr(plan.Model.Notation, weight.Energy.Cost),
			"linear":   weight.Linear,
			"per":      embeddingsPerInstance,
		})
	}
}

// addUses links a version to the refinement of each generator. The edges carry names and rates.
func (w *writer) addUses(version sitegraph.Key, plan *refine.Plan) {
	for i, use := range plan.Uses {
		_, order, err := refine.NewGenerator(use.Rule.Left.Graph, use.Rule.Right.Graph)
		w.fail(err)
		w.addEdge(version, schema.Uses, use.Refinement.Key, params{
			"position": i,
			"name":     use.Rule.Name,
			"phi":      notation.FormatExpr(plan.Model.Notation, use.Rule.Arrhenius.Phi),
			"ea":       notation.FormatExpr(plan.Model.Notation, use.Rule.Arrhenius.Ea),
			"order":    order,
		})
	}
}

// addContactGraph links a version to its contact graph, and adds that unless it is stored.
func (w *writer) addContactGraph(version sitegraph.Key, contact *sitegraph.ContactGraph) {
	key := contact.Key()
	if w.isNew(key) {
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

// addKinetics links a version to its observables and kinetic rules, and those to the patterns
// whose counts they change. The version's energy patterns must be stored or added already.
// It commits nothing, so an edge never lists a version that is not there.
func (w *writer) addKinetics(version sitegraph.Key, n model.Notation, k *influence.Map) {
	var keys []sitegraph.Key
	for _, rule := range k.Rules {
		keys = append(keys, rule.Key)
	}
	for _, o := range k.Observables {
		for _, p := range o.Patterns {
			keys = append(keys, p.Key)
		}
	}
	slices.Sort(keys)
	w.findStored(slices.Compact(keys))
	for i, o := range k.Observables {
		for _, p := range o.Patterns {
			w.addPattern(p)
			w.addEdge(version, schema.Observes, p.Key,
				params{"position": i, "name": o.Name, "nameKey": schema.NameKey(o.Name)})
		}
	}
	for i, rule := range k.Rules {
		w.addKineticRule(version, rule)
		w.addEdge(version, schema.Keeps, rule.Key, params{
			"position":   i,
			"name":       rule.Name,
			"text":       notation.FormatRule(n, rule.Rule),
			"reversible": rule.Reverse != nil,
		})
		w.flushIfFull()
	}
}

// addKineticRule adds the node of a rule unless it is stored, and the effects that it has in
// a version. Those depend on the contact graph, so each edge lists its versions.
func (w *writer) addKineticRule(version sitegraph.Key, rule influence.MappedRule) {
	addEffect := w.mergeEffect
	if w.isNew(rule.Key) {
		order := sitegraph.CanonicalOrder(rule.Left.Graph, rule.Right.Graph)
		w.addNode(schema.KineticRule, rule.Key, params{
			"left":  rule.Left.Select(order).String(),
			"right": rule.Right.Select(order).String(),
		})
		addEffect = w.addEdge
	}
	for _, e := range rule.Effects {
		kind := schema.Consumes
		if e.Sign == influence.Raises {
			kind = schema.Produces
		}
		addEffect(rule.Key, kind, e.Pattern, params{
			"count":    e.Count,
			"always":   e.Always,
			"doubt":    string(e.Doubt),
			"versions": []string{string(version)},
		})
	}
}
