package store_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/neo4jtest"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

// A snapshot is a whole catalogue in memory, read with none of the store's code.
type snapshot map[string]*node

type node struct {
	key, label string
	values     map[string]any
	edges      []edge
}

type edge struct {
	kind   string
	to     *node
	values map[string]any
}

func takeSnapshot(t testing.TB, db *neo4jtest.Database) snapshot {
	t.Helper()
	s := snapshot{}
	rows := db.Run(t, `
		MATCH (n:CatalogNode) RETURN n.key, [l IN labels(n) WHERE l <> 'CatalogNode'][0], properties(n),
		[(n)-[e]->(to:CatalogNode) | [type(e), to.key, properties(e)]]`, nil)
	for _, row := range rows {
		key := row.Values[0].(string)
		if s[key] != nil {
			t.Fatalf("two nodes have the key %s", key)
		}
		s[key] = &node{key: key, label: row.Values[1].(string), values: row.Values[2].(map[string]any)}
	}
	for _, row := range rows {
		from := s[row.Values[0].(string)]
		for _, item := range row.Values[3].([]any) {
			e := item.([]any)
			from.edges = append(from.edges, edge{kind: e[0].(string), to: s[e[1].(string)], values: e[2].(map[string]any)})
		}
	}
	return s
}

func (s snapshot) all(label string) []*node {
	var nodes []*node
	for _, n := range s {
		if n.label == label {
			nodes = append(nodes, n)
		}
	}
	return nodes
}

// out returns the edges of some kinds, by position where they have one.
func (n *node) out(kinds ...string) []edge {
	edges := slices.DeleteFunc(slices.Clone(n.edges), func(e edge) bool { return !slices.Contains(kinds, e.kind) })
	slices.SortStableFunc(edges, func(a, b edge) int { return number(a.values["position"]) - number(b.values["position"]) })
	return edges
}

// within returns the edges of a kind that belong to a refinement.
func (n *node) within(r *node, kind string) []edge {
	return slices.DeleteFunc(n.out(kind), func(e edge) bool {
		return !slices.Contains(e.values["refinements"].([]any), any(r.key))
	})
}

func number(value any) int {
	n, _ := value.(int64)
	return int(n)
}

func (n *node) sources() []*model.Source {
	var sources []*model.Source
	for _, e := range n.out("READ_FROM") {
		sources = append(sources, &model.Source{Name: e.values["name"].(string), Text: e.to.values["text"].(string)})
	}
	return sources
}

// plan loads the stored refinements of a version, and refines nothing.
func (n *node) plan(t testing.TB) *refine.Plan {
	t.Helper()
	m, err := notation.ReadAs(model.Notation(n.values["notation"].(string)), n.sources()...)
	if err != nil {
		t.Fatal(err)
	}
	plan, err := refine.NewPlan(t.Context(), m)
	if err != nil {
		t.Fatal(err)
	}
	uses := n.out("USES")
	if len(uses) != len(plan.Uses) {
		t.Fatalf("%s uses %d refinements for %d generators", n.key, len(uses), len(plan.Uses))
	}
	for i, use := range plan.Uses {
		// A version keeps the refinement of an earlier policy, which must have another key.
		current := uses[i].to.values["policy"] == refine.PolicyVersion
		sameKey := uses[i].to.key == string(use.Refinement.Key)
		if sameKey != current || uses[i].values["name"] != use.Rule.Name {
			t.Fatalf("%s has the wrong refinement for %s", n.key, use.Rule.Name)
		}
		if use.Refinement.Mature == nil {
			uses[i].to.load(t, use.Refinement)
		}
	}
	return plan
}

func (n *node) load(t testing.TB, r *refine.Refinement) {
	read := func(from *node) (*sitegraph.Graph, refine.Balance) {
		left, err := sitegraph.Parse(r.Generator.Left.Contact(), from.values["left"].(string), r.Generator.Left)
		if err != nil {
			t.Fatal(err)
		}
		if right := r.Generator.Apply(left).String(); from.values["right"] != right {
			t.Errorf("%s has the right side %s, not %s", from.key, from.values["right"], right)
		}
		var balance refine.Balance
		for _, e := range from.out("CONSUMES", "PRODUCES") {
			term := refine.Term{Count: int32(number(e.values["count"]))}
			isTarget := func(p *refine.Pattern) bool { return string(p.Key) == e.to.key }
			term.Pattern = int32(slices.IndexFunc(r.Patterns, isTarget))
			if e.kind == "CONSUMES" {
				term.Count = -term.Count
			}
			if term.Pattern >= 0 || from.label == "Rule" {
				balance = append(balance, term)
			}
		}
		return left, balance
	}
	places := map[*node]int32{}
	for i, e := range n.out("MATURE") {
		left, balance := read(e.to)
		places[e.to] = int32(i)
		r.Mature = append(r.Mature, refine.Extension{Left: left, Balance: balance})
	}
	for _, e := range n.out("YIELDS") {
		rule := refine.Rule{Images: number(e.to.values["images"])}
		rule.Left, rule.Balance = read(e.to)
		for _, covered := range e.to.within(n, "COVERS") {
			place, ok := places[covered.to]
			if !ok {
				t.Errorf("rule %s covers an extension that is not mature", e.to.key)
			}
			rule.Covers = append(rule.Covers, place)
		}
		r.Rules = append(r.Rules, rule)
	}
	r.Sort()
}

// export returns the plain model of a plan.
func export(t testing.TB, plan *refine.Plan) string {
	t.Helper()
	plain, err := plan.Plain(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	var text strings.Builder
	if err := notation.Write(&text, plain); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

// results lists the mature extensions and the rules of a plan, then its export.
func results(t testing.TB, plan *refine.Plan) string {
	t.Helper()
	var text strings.Builder
	for _, r := range plan.Refinements {
		for _, e := range r.Mature {
			fmt.Fprintln(&text, "mature", e.Left, e.Balance)
		}
		for _, rule := range r.Rules {
			fmt.Fprintln(&text, "rule", rule.Left, rule.Balance, rule.Images, rule.Covers)
		}
	}
	return text.String() + export(t, plan)
}
