package store

import (
	"context"
	"slices"

	"github.com/catalog/catalog/refine/influence"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

// addKinetics links a version to its observables and kinetic rules, and those to the patterns
// whose counts they change. The version's energy patterns must be stored or added already.
// It commits nothing, so an edge never lists a version that is not there.
func (w *writer) addKinetics(ctx context.Context, version sitegraph.Key, n model.Notation, k *influence.Map) error {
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
	if err := w.lease.findStored(ctx, slices.Compact(keys), w.stored); err != nil {
		return err
	}
	for i, o := range k.Observables {
		for _, p := range o.Patterns {
			w.addPattern(p)
			w.addEdge(version, schema.Observes, p.Key, params{"position": i, "name": o.Name, "nameKey": schema.NameKey(o.Name)})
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
		if err := w.flushIfFull(ctx); err != nil {
			return err
		}
	}
	return nil
}

// addKineticRule adds the node of a rule unless it is stored, and the effects that it has in
// a version. Those depend on the contact graph, so each edge lists its versions.
func (w *writer) addKineticRule(version sitegraph.Key, rule influence.MappedRule) {
	addEffect := w.mergeEffect
	if !w.stored[rule.Key] {
		w.stored[rule.Key] = true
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
