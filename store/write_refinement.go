package store

import (
	"cmp"
	"slices"

	"github.com/catalog/catalog/internal/cypher"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/sitegraph"
)

// writeRefinements writes the refinements that have been grown, in as many stages as they
// take. Each node is in the same stage as the edge that leads to it from its refinement, so
// that collectGarbage can find all that an unfinished write leaves.
func (w *writer) writeRefinements(grown jobs) {
	keys := make([]refinementKeys, len(grown))
	var maybeStored []sitegraph.Key
	for i, j := range grown {
		keys[i] = keysOf(j.Refinement)
		w.total += len(j.Steps) + len(j.Rules)
		// Extensions and rules are stored only while a refinement of their generator is.
		if len(j.sameGenerator) > 0 {
			maybeStored = append(maybeStored, keys[i].steps...)
			maybeStored = append(maybeStored, keys[i].rules...)
		}
	}
	w.findStored(maybeStored)
	_, resumedFrom := grown.resumed()
	trees := w.readTrees(resumedFrom)
	for _, tree := range trees {
		w.total += len(tree)
	}
	for i, j := range grown {
		w.addRefinement(j)
		if j.resumeFrom != nil {
			// The stored tree that the job resumed from becomes the top of its own.
			for _, edge := range trees[j.resumeFrom.key] {
				w.mergeEdge(edge.parent, schema.PrefixOf, edge.child, stepProperties(j, edge.revealed, edge.askedBy))
				w.advance()
			}
		}
		w.writeExtensions(j, keys[i])
		w.writeRules(j, keys[i])
	}
}

// advance counts one extension or rule as written, and commits the stage if it is full.
func (w *writer) advance() {
	w.done++
	w.commitIfFull(w.done, w.total)
}

// refinementKeys has the keys of a refinement's Steps, Mature and Rules, index for index.
type refinementKeys struct {
	steps, mature, rules []sitegraph.Key
}

func keysOf(r *refine.Refinement) refinementKeys {
	var keys refinementKeys
	// A mature extension usually shares its graph with a step, which saves hashing it again.
	known := make(map[*sitegraph.Graph]sitegraph.Key, len(r.Steps))
	for _, step := range r.Steps {
		key := r.Generator.ExtensionKey(step.Left)
		keys.steps = append(keys.steps, key)
		known[step.Left] = key
	}
	for _, e := range r.Mature {
		key, ok := known[e.Left]
		if !ok {
			key = r.Generator.ExtensionKey(e.Left)
		}
		keys.mature = append(keys.mature, key)
	}
	for i := range r.Rules {
		keys.rules = append(keys.rules, r.RuleKey(&r.Rules[i]))
	}
	return keys
}

// sideProperties returns the two sides of the extension of g that has the given left side.
func sideProperties(g *refine.Generator, left *sitegraph.Graph) params {
	return params{"left": left.String(), "right": g.Apply(left).String()}
}

// stepProperties returns the properties of a PREFIX_OF edge in the job's tree.
func stepProperties(j *job, revealed, askedBy string) params {
	return params{"revealed": revealed, "askedBy": askedBy, "refinements": []sitegraph.Key{j.Key}}
}

// addRefinement adds the Refinement node, with its generator and its patterns.
func (w *writer) addRefinement(j *job) {
	g := j.Generator
	if len(j.sameGenerator) == 0 {
		root := g.ExtensionKey(g.Left)
		w.addNode(schema.Generator, g.Key, sideProperties(g, g.Left))
		w.addNode(schema.Extension, root, sideProperties(g, g.Left))
		w.addEdge(g.Key, schema.Identity, root, nil)
	}
	w.addNode(schema.Refinement, j.Key, params{
		"policy": refine.PolicyVersion,
		"mature": j.matureCount,
		"rules":  j.ruleCount,
	})
	w.addEdge(j.Key, schema.Of, g.Key, nil)
	for _, p := range j.Patterns {
		w.addPattern(p)
		w.addEdge(j.Key, schema.Anchors, p.Key, nil)
	}
}

// writeExtensions writes the steps of a job's growth, and the balances of its mature extensions.
// A step with no parent is the identity or a seed, whose node is there already.
func (w *writer) writeExtensions(j *job, keys refinementKeys) {
	balances := make(map[sitegraph.Key]refine.Balance, len(j.Mature))
	for i, e := range j.Mature {
		balances[keys.mature[i]] = e.Balance
	}
	for i, step := range j.Steps {
		if w.err != nil {
			return
		}
		key := keys.steps[i]
		if step.Parent >= 0 {
			if !w.stored[key] {
				w.addNode(schema.Extension, key, sideProperties(j.Generator, step.Left))
			}
			askedBy := ""
			if step.AskedBy >= 0 {
				askedBy = string(j.Patterns[step.AskedBy].Key)
			}
			w.addSharedEdge(keys.steps[step.Parent], schema.PrefixOf, key, stepProperties(j, step.Revealed, askedBy))
		}
		if balance, mature := balances[key]; mature {
			w.addEdge(j.Key, schema.Mature, key, nil)
			w.addBalance(j, key, balance)
		}
		w.advance()
	}
}

// writeRules writes a job's rules, each with its edges to the mature extensions that it covers.
func (w *writer) writeRules(j *job, keys refinementKeys) {
	coverProperties := params{"refinements": []sitegraph.Key{j.Key}}
	for i, rule := range j.Rules {
		if w.err != nil {
			return
		}
		key := keys.rules[i]
		if !w.stored[key] {
			properties := sideProperties(j.Generator, rule.Left)
			properties["images"] = rule.Images
			w.addNode(schema.Rule, key, properties)
			w.addBalance(j, key, rule.Balance)
		}
		w.addEdge(j.Key, schema.Yields, key, nil)
		for _, covered := range rule.Covers {
			w.addSharedEdge(key, schema.Covers, keys.mature[covered], coverProperties)
			w.commitIfFull(w.done, w.total)
		}
		w.advance()
	}
}

// addBalance adds the CONSUMES and PRODUCES edges from a rule or a mature extension.
func (w *writer) addBalance(j *job, from sitegraph.Key, balance refine.Balance) {
	for _, term := range balance {
		kind := schema.Produces
		count := term.Count
		if count < 0 {
			kind = schema.Consumes
			count = -count
		}
		w.addSharedEdge(from, kind, j.Patterns[term.Pattern].Key, params{"count": count})
	}
}

// addSharedEdge adds an edge that another refinement may have stored, which is possible only
// if both ends are in w.stored.
func (w *writer) addSharedEdge(from sitegraph.Key, kind schema.Relationship, to sitegraph.Key, properties params) {
	if w.stored[from] && w.stored[to] {
		w.mergeEdge(from, kind, to, properties)
	} else {
		w.addEdge(from, kind, to, properties)
	}
}

// A treeEdge is a stored PREFIX_OF edge: one step of growth, from an extension to a larger one.
type treeEdge struct {
	parent, child sitegraph.Key
	depth         int    // of the child; the identity extension has depth 0
	revealed      string // what the step reveals, in words
	askedBy       string // the key of the pattern that asked for it, or ""
}

// readTrees returns the edges of the tree of extensions of each refinement, with parents before
// their children. Of a tree that is partly written or removed, it returns all that there is.
func (l *lease) readTrees(refinements []sitegraph.Key) map[sitegraph.Key][]treeEdge {
	trees := map[sitegraph.Key][]treeEdge{}
	if len(refinements) == 0 {
		return trees
	}
	l.each(statement("tree_edges"), params{"keys": refinements}, func(row cypher.Row) error {
		refinement := refinements[row.Int("i")]
		trees[refinement] = append(trees[refinement], treeEdge{
			parent:   row.Key("parent"),
			child:    row.Key("child"),
			depth:    row.Int("depth"),
			revealed: row.Text("revealed"),
			askedBy:  row.Text("askedBy"),
		})
		return nil
	})
	for _, tree := range trees {
		slices.SortFunc(tree, func(a, b treeEdge) int { return cmp.Compare(a.depth, b.depth) })
	}
	return trees
}
