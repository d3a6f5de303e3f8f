package store

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/sitegraph"
)

// edgesPerNode is a guess at what goes with each node removed, to size the stages.
const edgesPerNode = 5

// A sweeper removes all that no version needs. It takes a refinement apart from the
// leaves up, so a sweep that is cut short leaves what the next can find.
type sweeper struct {
	*turn
	pending     int // nodes dealt with in this stage
	done, total int
}

func (t *turn) sweep(ctx context.Context) error {
	s := &sweeper{turn: t}
	inUse, err := t.hasModels(ctx)
	if err != nil {
		return err
	}
	if !inUse {
		return s.wipe(ctx)
	}
	dead, err := t.unheld(ctx, schema.Refinement, schema.Uses)
	if err != nil {
		return err
	}
	if err := s.dismantle(ctx, dead); err != nil {
		return err
	}
	for _, kind := range []struct {
		label   schema.Label
		holders []schema.Relationship
	}{
		{schema.Pattern, []schema.Relationship{schema.Weighs, schema.Anchors}},
		{schema.Source, []schema.Relationship{schema.ReadFrom}},
		{schema.ContactGraph, []schema.Relationship{schema.TypedBy}},
		{schema.AgentType, []schema.Relationship{schema.HasAgent}},
		{schema.SiteType, []schema.Relationship{schema.HasSite}},
	} {
		keys, err := t.unheld(ctx, kind.label, kind.holders...)
		if err != nil {
			return err
		}
		if err := t.discard(ctx, kind.label, keys); err != nil {
			return err
		}
	}
	return nil
}

func (t *turn) hasModels(ctx context.Context) (bool, error) {
	rows, err := t.rows(ctx, "MATCH (m:CatalogNode) WHERE m.key STARTS WITH $prefix RETURN true LIMIT 1", params{"prefix": schema.Ref{}.ModelKey()})
	return len(rows) > 0, err
}

// wipe removes every shared node, whatever state a restore left it in. Rules and
// extensions go first, so that no node takes a great many edges with it.
func (s *sweeper) wipe(ctx context.Context) error {
	for _, kind := range slices.Backward(schema.Nodes()) {
		if kind.Label == schema.Catalogue {
			continue
		}
		keys, err := s.column(ctx, "MATCH (n:CatalogNode:"+string(kind.Label)+") RETURN n.key", nil)
		if err != nil {
			return err
		}
		s.total += len(keys)
		if err := inStages(ctx, s, keys, func(keys []string) error { return s.discard(ctx, kind.Label, keys) }); err != nil {
			return err
		}
	}
	return nil
}

// inStages does work on the items, chunk by chunk, and stages between chunks when due.
func inStages[T any](ctx context.Context, s *sweeper, items []T, work func([]T) error) error {
	size := max(s.stageSize/edgesPerNode, 1)
	for chunk := range slices.Chunk(items, size) {
		if s.pending >= size {
			if err := s.stage(ctx); err != nil {
				return err
			}
			s.pending = 0
			s.progress.tell(Clearing, s.done, s.total)
		}
		if err := work(chunk); err != nil {
			return err
		}
		s.pending, s.done = s.pending+len(chunk), s.done+len(chunk)
	}
	return nil
}

// A claim is the key of a refinement, and that of a rule or an extension that it has.
type claim = []string

func (s *sweeper) dismantle(ctx context.Context, refinements []string) error {
	if len(refinements) == 0 {
		return nil
	}
	rules, extensions, err := s.claims(ctx, refinements)
	if err != nil {
		return err
	}
	s.total = len(rules) + len(extensions)
	if err := inStages(ctx, s, rules, func(c []claim) error { return s.releaseRules(ctx, c) }); err != nil {
		return err
	}
	if err := inStages(ctx, s, extensions, func(c []claim) error { return s.releaseExtensions(ctx, c) }); err != nil {
		return err
	}
	if err := s.discard(ctx, schema.Refinement, refinements); err != nil {
		return err
	}
	generators, err := s.unheld(ctx, schema.Generator, schema.Of)
	if err != nil {
		return err
	}
	roots, err := s.column(ctx, `
		UNWIND $keys AS key`+seek("g", "key")+`MATCH (g)-[:IDENTITY]->(e:CatalogNode) RETURN e.key`, params{"keys": generators})
	if err != nil {
		return err
	}
	if err := s.discard(ctx, schema.Extension, roots); err != nil {
		return err
	}
	return s.discard(ctx, schema.Generator, generators)
}

// claims lists what the refinements have, with children before their parents.
func (s *sweeper) claims(ctx context.Context, refinements []string) (rules, extensions []claim, err error) {
	keys := make([]sitegraph.Key, len(refinements))
	for i, key := range refinements {
		keys[i] = sitegraph.Key(key)
	}
	branches, err := s.trees(ctx, keys)
	if err != nil {
		return nil, nil, err
	}
	for _, b := range slices.Backward(branches) {
		extensions = append(extensions, claim{refinements[b.tree], string(b.child)})
	}
	err = s.each(ctx, `
		UNWIND $keys AS key`+seek("r", "key")+`
		MATCH (r)-[:OF]->(:CatalogNode)-[:IDENTITY]->(root:CatalogNode)
		RETURN key, root.key, COLLECT { MATCH (r)-[:YIELDS]->(rule:CatalogNode) RETURN rule.key }`, params{"keys": keys}, func(r row) error {
		extensions = append(extensions, claim{r.text(0), r.text(1)})
		for _, rule := range texts[string](r.list(2)) {
			rules = append(rules, claim{r.text(0), rule})
		}
		return nil
	})
	return rules, extensions, err
}

func (s *sweeper) releaseRules(ctx context.Context, claims []claim) error {
	return s.release(ctx, claims, schema.Rule, "(n)<-[:YIELDS]-(:CatalogNode)", `
		MATCH (n)<-[e:YIELDS]-() WHERE `+fromClaimant+` DELETE e`, `
		MATCH (n)-[e:COVERS]->(:CatalogNode) `+leave)
}

func (s *sweeper) releaseExtensions(ctx context.Context, claims []claim) error {
	return s.release(ctx, claims, schema.Extension, "(n)<-[:PREFIX_OF|IDENTITY]-(:CatalogNode)", `
		MATCH (n)<-[e:MATURE]-() WHERE `+fromClaimant+` DELETE e`, `
		MATCH (n)<-[e:PREFIX_OF]-(:CatalogNode) `+leave, `
		WITH DISTINCT n
		WITH n, COLLECT { MATCH (n)<-[:MATURE]-(:CatalogNode)-[:ANCHORS]->(p) RETURN p } AS anchored
		MATCH (n)-[e:CONSUMES|PRODUCES]->(p:CatalogNode) WHERE NOT p IN anchored DELETE e`)
}

// fromClaimant names no node, lest the planner start from the refinement and its many edges.
const fromClaimant = "startNode(e):CatalogNode AND startNode(e).key = claim[0]"

// leave takes the claims' refinements off the list of edge e, and the edge with the last.
const leave = `
	WITH e, collect(claim[0]) AS leaving
	WITH e, [key IN e.refinements WHERE NOT key IN leaving] AS staying
	SET e.refinements = staying
	WITH e WHERE size(staying) = 0
	DELETE e`

// release runs each statement on the claimed nodes n, then discards those no longer held.
func (s *sweeper) release(ctx context.Context, claims []claim, label schema.Label, held string, statements ...string) error {
	claimed := "UNWIND $claims AS claim" + seek("n", "claim[1]") + "WITH claim, n "
	p := params{"claims": claims}
	for _, statement := range statements {
		if err := s.run(ctx, claimed+statement, p); err != nil {
			return err
		}
	}
	keys, err := s.column(ctx, claimed+"WHERE NOT EXISTS { "+held+" } RETURN DISTINCT claim[1]", p)
	if err != nil {
		return err
	}
	return s.discard(ctx, label, keys)
}

// unheld returns the keys of the nodes of a label that no edge of the holders leads to.
func (t *turn) unheld(ctx context.Context, label schema.Label, holders ...schema.Relationship) ([]string, error) {
	return t.column(ctx, fmt.Sprintf(
		"MATCH (n:CatalogNode:%s) WHERE NOT EXISTS { (n)<-[:%s]-(:CatalogNode) } RETURN n.key", label, anyOf(holders)), nil)
}

func anyOf(kinds []schema.Relationship) string {
	names := make([]string, len(kinds))
	for i, kind := range kinds {
		names[i] = string(kind)
	}
	return strings.Join(names, "|")
}
