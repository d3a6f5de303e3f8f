package store

import (
	"context"

	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/sitegraph"
)

// refinements writes the jobs, in as many stages as they take. Each node goes out with
// the edge that leads to it from its refinement, so sweep finds all that a stage leaves.
func (w *writer) refinements(ctx context.Context, fresh jobs) error {
	keys := make([]refinementKeys, len(fresh))
	var doubtful []sitegraph.Key
	for i, j := range fresh {
		keys[i] = keysOf(j.Refinement)
		w.total += len(j.Steps) + len(j.Rules)
		// Extensions and rules are stored only while a refinement of their generator is.
		if len(j.kin) > 0 {
			doubtful = append(append(doubtful, keys[i].steps...), keys[i].rules...)
		}
	}
	if err := w.t.stored(ctx, doubtful, w.stored); err != nil {
		return err
	}
	_, seeds := fresh.resumed()
	inherited, err := w.t.trees(ctx, seeds)
	if err != nil {
		return err
	}
	w.total += len(inherited)
	for i, j := range fresh {
		w.refinement(j)
		for ; j.seed != nil && len(inherited) > 0 && seeds[inherited[0].tree] == j.seed.key; inherited = inherited[1:] {
			b := inherited[0]
			w.link(true, b.parent, schema.PrefixOf, b.child, stepProperties(j, b.revealed, b.askedBy))
			if err := w.advance(ctx); err != nil {
				return err
			}
		}
		if err := w.steps(ctx, j, keys[i]); err != nil {
			return err
		}
		if err := w.rules(ctx, j, keys[i]); err != nil {
			return err
		}
	}
	return nil
}

// refinementKeys has the keys of the results of a refinement, in their order.
type refinementKeys struct {
	steps, mature, rules []sitegraph.Key
}

func keysOf(r *refine.Refinement) refinementKeys {
	var keys refinementKeys
	known := make(map[*sitegraph.Graph]sitegraph.Key, len(r.Steps))
	for _, step := range r.Steps {
		key := r.Generator.ExtensionKey(step.Left)
		keys.steps, known[step.Left] = append(keys.steps, key), key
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

func sides(g *refine.Generator, left *sitegraph.Graph) params {
	return params{"left": left.String(), "right": g.Apply(left).String()}
}

func stepProperties(j *job, revealed, askedBy string) params {
	return params{"revealed": revealed, "askedBy": askedBy, "refinements": []sitegraph.Key{j.Key}}
}

func (w *writer) refinement(j *job) {
	g := j.Generator
	if len(j.kin) == 0 {
		root := g.ExtensionKey(g.Left)
		w.node(schema.Generator, g.Key, sides(g, g.Left))
		w.node(schema.Extension, root, sides(g, g.Left))
		w.edge(g.Key, schema.Identity, root, nil)
	}
	w.node(schema.Refinement, j.Key, params{"policy": refine.PolicyVersion, "mature": j.mature, "rules": j.rules})
	w.edge(j.Key, schema.Of, g.Key, nil)
	for _, p := range j.Patterns {
		w.pattern(p)
		w.edge(j.Key, schema.Anchors, p.Key, nil)
	}
}

func (w *writer) steps(ctx context.Context, j *job, keys refinementKeys) error {
	mature := make(map[sitegraph.Key]refine.Balance, len(j.Mature))
	for i, e := range j.Mature {
		mature[keys.mature[i]] = e.Balance
	}
	for i, step := range j.Steps {
		key := keys.steps[i]
		if step.Parent >= 0 {
			if !w.stored[key] {
				w.node(schema.Extension, key, sides(j.Generator, step.Left))
			}
			askedBy, parent := "", keys.steps[step.Parent]
			if step.AskedBy >= 0 {
				askedBy = string(j.Patterns[step.AskedBy].Key)
			}
			w.link(w.stored[parent] && w.stored[key], parent, schema.PrefixOf, key, stepProperties(j, step.Revealed, askedBy))
		}
		if balance, ok := mature[key]; ok {
			w.edge(j.Key, schema.Mature, key, nil)
			w.balance(j, key, balance)
		}
		if err := w.advance(ctx); err != nil {
			return err
		}
	}
	return nil
}

func (w *writer) rules(ctx context.Context, j *job, keys refinementKeys) error {
	owners := params{"refinements": []sitegraph.Key{j.Key}}
	for i, rule := range j.Rules {
		key := keys.rules[i]
		if !w.stored[key] {
			properties := sides(j.Generator, rule.Left)
			properties["images"] = rule.Images
			w.node(schema.Rule, key, properties)
			w.balance(j, key, rule.Balance)
		}
		w.edge(j.Key, schema.Yields, key, nil)
		for _, covered := range rule.Covers {
			extension := keys.mature[covered]
			w.link(w.stored[key] && w.stored[extension], key, schema.Covers, extension, owners)
			if err := w.stageIfFull(ctx); err != nil {
				return err
			}
		}
		if err := w.advance(ctx); err != nil {
			return err
		}
	}
	return nil
}

func (w *writer) balance(j *job, key sitegraph.Key, balance refine.Balance) {
	for _, term := range balance {
		kind, count := schema.Produces, term.Count
		if count < 0 {
			kind, count = schema.Consumes, -count
		}
		w.link(w.stored[key], key, kind, j.Patterns[term.Pattern].Key, params{"count": count})
	}
}
