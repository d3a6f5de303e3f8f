package query

import (
	"cmp"
	"context"
	"slices"

	"github.com/catalog/catalog/internal/cypher"
	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Plan returns what [refine.Refine] does for the model of a version, with the mature
// extensions and the rules taken from the graph. It is never partial: if the graph lacks
// anything, the error is an *IncompleteError.
func (c *Catalogue) Plan(ctx context.Context, ref schema.Ref) (*refine.Plan, error) {
	return ask(ctx, c, ref, (*reader).plan)
}

// newPlan returns the plan of a version's model, without the results of its refinements.
func (r *reader) newPlan(v Version) (*refine.Plan, error) {
	m, err := r.source(v)
	if err != nil {
		return nil, err
	}
	return refine.NewPlan(r.ctx, m)
}

func (r *reader) plan(v Version) (*refine.Plan, error) {
	plan, err := r.newPlan(v)
	if err != nil {
		return nil, err
	}
	loaders, err := r.loaders(v, plan)
	if err != nil {
		return nil, err
	}
	keys := lists.Map(loaders, func(l *loader) string { return l.stored.Text("refinement") })
	err = r.each(statement("refinements"), cypher.Parameters{"refinements": keys}, func(row cypher.Row) error {
		return loaders[row.Int("use")].add(row)
	})
	if err != nil {
		return nil, err
	}
	for _, l := range loaders {
		if !l.link() {
			return nil, &IncompleteError{Version: v.Ref()}
		}
		l.Sort()
	}
	// A removal deletes the version before anything else. If the version is still there,
	// no removal took an edge while it was being read.
	if _, err := r.version(v.Ref()); err != nil {
		return nil, err
	}
	return plan, nil
}

// loaders pairs each distinct refinement of a plan with the stored one that will fill it.
func (r *reader) loaders(v Version, plan *refine.Plan) ([]*loader, error) {
	stored, err := r.uses(v, "")
	if err != nil {
		return nil, err
	}
	if len(stored) != len(plan.Uses) {
		return nil, &IncompleteError{Version: v.Ref()}
	}
	var loaders []*loader
	seen := map[*refine.Refinement]bool{}
	for i, use := range plan.Uses {
		if err := r.checkFit(v, use, stored[i]); err != nil {
			return nil, err
		}
		if !seen[use.Refinement] {
			seen[use.Refinement] = true
			use.Refinement.Key = stored[i].Key("refinement") // one key must mean one list of extensions
			l := &loader{Refinement: use.Refinement, stored: stored[i], covers: map[sitegraph.Key][]int32{}}
			loaders = append(loaders, l)
		}
	}
	return loaders, nil
}

// checkFit returns a *StaleError unless a stored refinement can stand for that of a use. One
// that an earlier growth policy made has another key, and serves if it has the same
// generator and patterns.
func (r *reader) checkFit(v Version, use refine.Use, stored cypher.Row) error {
	planned := use.Refinement
	if stored.Key("refinement") == planned.Key {
		return nil
	}
	patterns, err := r.all(statement("anchored_patterns"), cypher.Parameters{"refinement": stored.Text("refinement")})
	if err != nil {
		return err
	}
	otherPolicy := stored.Text("policy") != refine.PolicyVersion
	sameGenerator := stored.Key("id") == planned.Generator.Key
	samePatterns := slices.EqualFunc(patterns, planned.Patterns, func(row cypher.Row, p *refine.Pattern) bool {
		return row.Key("id") == p.Key
	})
	if otherPolicy && sameGenerator && samePatterns {
		return nil
	}
	return &StaleError{Version: v.Ref(), Generator: use.Rule.Name}
}

// loader fills in a refinement from the rows of refinements.cypher, which come in any order.
type loader struct {
	*refine.Refinement
	stored cypher.Row                // its row of generators.cypher
	covers map[sitegraph.Key][]int32 // the indexes in Mature, by the stored key of the rule that covers them
}

// add takes the row of a rule or of a mature extension.
func (l *loader) add(row cypher.Row) error {
	read, err := readRule(l.Refinement, row)
	if row.Key("id") != "" {
		l.Rules = append(l.Rules, read)
	} else {
		l.covers[row.Key("rule")] = append(l.covers[row.Key("rule")], int32(len(l.Mature)))
		l.Mature = append(l.Mature, refine.Extension{Left: read.Left, Balance: read.Balance})
	}
	return err
}

// link gives each rule the extensions that it covers, and reports whether everything has been read.
// It finds them by the rule's own hash, so a lost edge is an error and not a wrong rate.
func (l *loader) link() bool {
	for i := range l.Rules {
		key := l.RuleKey(&l.Rules[i])
		l.Rules[i].Covers = l.covers[key]
		delete(l.covers, key)
	}
	return len(l.covers) == 0 && len(l.Mature) == l.stored.Int("mature") && len(l.Rules) == l.stored.Int("rules")
}

// readRule reads the columns "left", "images" and "balance" as a rule of a refinement. The
// balance is over the refinement's own patterns, in their order.
func readRule(r *refine.Refinement, row cypher.Row) (refine.Rule, error) {
	byKey := func(p *refine.Pattern, key sitegraph.Key) int { return cmp.Compare(p.Key, key) }
	var balance refine.Balance
	for key, count := range storedBalance(row) {
		if i, ok := slices.BinarySearchFunc(r.Patterns, key, byKey); ok {
			balance = append(balance, refine.Term{Pattern: int32(i), Count: int32(count)})
		}
	}
	slices.SortFunc(balance, func(s, t refine.Term) int { return cmp.Compare(s.Pattern, t.Pattern) })
	left, err := sitegraph.Parse(r.Generator.Left.Contact(), row.Text("left"), r.Generator.Left)
	return refine.Rule{Left: left, Balance: balance, Images: row.Int("images")}, err
}
