// This file turns a Kappa rule into BNGL rules: one for each way to write out the
// partners that it leaves implicit, and for each molecularity. Each has the Kappa rate
// times the symmetry that BioNetGen will divide it by.

package translate

import (
	"slices"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// bnglRules returns the BNGL rules for a one-way Kappa rule.
func (t *translator) bnglRules(rule *model.Rule) ([]*model.Rule, error) {
	cases, err := explicitCases(rule)
	if err != nil {
		return nil, err
	}
	var translated []*model.Rule
	for _, left := range cases {
		right := rules.ActionOf(rule).Rewrite(left)
		if sitegraph.Compare(left, right) == 0 {
			continue // in this case the rule changes nothing
		}
		explicit := rule // most rules are, and need no second copy in memory
		if left != rule.Left.Graph || sitegraph.Compare(right, rule.Right.Graph) != 0 {
			explicit = newRule(left, right)
			explicit.Rate, explicit.Unary = rule.Rate, rule.Unary
		}
		r, err := t.moveContextIntoRate(explicit)
		if err != nil {
			return nil, err
		}
		molecularities, err := t.molecularities(r)
		if err != nil {
			return nil, err
		}
		for _, m := range molecularities {
			forbidden := r.Unary != nil && rules.RateIn(r, m.Left).Is(0)
			if !forbidden {
				translated = append(translated, t.bnglRule(r, m))
			}
		}
	}
	return translated, nil
}

// bnglRule returns the BNGL rule for one molecularity of an explicit Kappa rule.
func (t *translator) bnglRule(rule *model.Rule, m rules.Molecularity) *model.Rule {
	left, right := rule.Left.Graph, rule.Right.Graph
	r := newRule(left, right)
	r.Left.Complexes = m.Left.Complexes(left)
	r.Right.Complexes = m.Right.Complexes(right)
	if right.HasAbsent() {
		r.Modifiers = []string{model.DeleteMolecules}
	}
	r.Rate = t.guard(rules.Scale(rules.RateIn(rule, m.Left), r.Symmetry(), 1), left)
	return r
}

// explicitCases splits the left side of a rule into cases that have no binding type, and
// that say what each changed site was before.
func explicitCases(rule *model.Rule) ([]*sitegraph.Graph, error) {
	if !possible(rule.Left.Graph) {
		return nil, nil
	}
	action := rules.ActionOf(rule)
	splitChanged := func(g *sitegraph.Graph, a int, s sitegraph.SiteType) ([]*sitegraph.Graph, bool) {
		link, state := action.Changes(a, s)
		return splitSite(g, a, s, state && !action.Deletes(a), link && !action.Deletes(a))
	}
	cases, err := allCases(rule.Left.Graph, splitChanged)
	if err != nil {
		return nil, err
	}
	return expandAll(cases, func(g *sitegraph.Graph) ([]*sitegraph.Graph, error) { return allCases(g, splitBindingType) })
}

// splitBindingType is the splitter that leaves no binding type, as BNGL cannot write one. A
// site that has one possible partner only needs to be bound.
func splitBindingType(g *sitegraph.Graph, a int, s sitegraph.SiteType) ([]*sitegraph.Graph, bool) {
	site := g.At(a, s)
	if site.Link != sitegraph.BindingType {
		return nil, false
	}
	if len(g.Contact().Partners(s)) > 1 {
		return graphs.SplitLink(g, a, s), true
	}
	bound := g.Clone()
	*bound.At(a, s) = sitegraph.Site{Link: sitegraph.Bound, State: site.State}
	return []*sitegraph.Graph{bound}, true
}

var errRepeatedContext = unsupported(
	"a reactant that is only tested and counts once for each match, when a complex can hold several",
	"Change a site of that reactant, or multiply the rate by its count instead.")

// moveContextIntoRate deals with the components that a rule only tests. BioNetGen counts
// such a component once for each complex that holds it, and Kappa once for each
// embedding. Where those can differ, the component goes and its count multiplies the rate.
func (t *translator) moveContextIntoRate(rule *model.Rule) (*model.Rule, error) {
	centre := rules.ActionOf(rule).CentreAgents()
	for _, component := range rule.Left.Components() {
		if intersects(component, centre) {
			continue
		}
		if _, found := t.connectivity.UniqueAgent(rule.Left.Graph, component); found {
			continue
		}
		context := rule.Left.Select(component)
		rest := agentsExcept(rule.Left.Graph, component)
		if err := t.checkSharedComplex(rule, component, rest); err != nil {
			return nil, err
		}
		smaller := newRule(rule.Left.Select(rest), rule.Right.Select(rest))
		overlaps, err := t.certainOverlaps(smaller.Left.Graph, context)
		if err != nil {
			return nil, err
		}
		disjointMatches := model.Sum(rules.Count(context), model.Negate(model.Num(float64(overlaps))))
		smaller.Rate = model.Product(rule.Rate, disjointMatches)
		return t.moveContextIntoRate(smaller)
	}
	return rule, nil
}

// checkSharedComplex refuses to move a tested component into the rate if its count would not do for the matches
// that lie in the complex of another reactant. Among whole copies a count includes those. In ODEs they are a
// reaction of their own, and a count stands only for the matches in other complexes.
func (t *translator) checkSharedComplex(rule *model.Rule, component, rest []int) error {
	switch {
	case rule.Unary != nil && rule.Unary.Is(0) && t.method == ODE:
		return nil
	case rule.Unary != nil:
		return errRepeatedContext
	case t.method == Stochastic || !t.connectivity.CanShareComplex(rule.Left.Graph, component, rest):
		return nil
	case t.method == AnyMethod:
		return needsMethod("a reactant that is only tested, and can share a complex with another,")
	}
	return unsupported("for ODEs a reactant that is only tested, can share a complex with another, and can be in it several times",
		"If it acts only from another complex, give the rule a unary rate of {0}, or multiply the rate by its count instead.")
}

// certainOverlaps counts the matches of context that overlap a match of left. It is an
// error if their number depends on the mixture.
func (t *translator) certainOverlaps(left, context *sitegraph.Graph) (int, error) {
	if t.method == ODE {
		return 0, nil
	}
	present := left.Select(presentAgents(left))
	overlaps := possibleOverlaps(present, context)
	for _, overlap := range overlaps {
		if sitegraph.Compare(overlap.Graph, present) != 0 {
			return 0, errRepeatedContext
		}
	}
	if len(overlaps) > 0 && t.method == AnyMethod {
		return 0, needsMethod("a reactant that is only tested, and can match the same agent as another,")
	}
	return len(overlaps), nil
}

// maxSmallCount is the largest count at which rates are tried.
const maxSmallCount = 3

// smallCountEnvs returns the values of m where every count is 0, where each is 1, and so on.
func smallCountEnvs(m *model.Model) []*model.Env {
	envs := make([]*model.Env, maxSmallCount+1)
	for n := range envs {
		envs[n] = envWithCounts(m, float64(n))
	}
	return envs
}

func envWithCounts(m *model.Model, count float64) *model.Env {
	// With numbers for its counts, a variable is constant, and so is evaluated only once.
	replaceCount := func(e *model.Expr) *model.Expr {
		if e.Op == model.Count {
			return model.Num(count)
		}
		return nil
	}
	var scope model.Model
	for _, v := range m.Variables {
		scope.Variables = append(scope.Variables, &model.Variable{Name: v.Name, Value: v.Value.Replace(replaceCount)})
	}
	env := scope.Env()
	env.Count = func(*model.Pattern) float64 { return count }
	return env
}

// guard returns a rate that is 0 while a reactant of left is missing, if the given rate
// has no value at some small count. Otherwise it returns that rate.
//
// A rate may have no value while its rule cannot fire, as sqrt(n − 1) has none at n = 0. KaSim
// ignores such a rate. BioNetGen multiplies it by zero, gets NaN, and never finishes. In ODEs a part
// of a copy reacts too, unless the rate has no value for it.
func (t *translator) guard(rate *model.Expr, left *sitegraph.Graph) *model.Expr {
	undefined := func(env *model.Env) bool {
		value, err := env.Eval(rate)
		return err == nil && !finite(value)
	}
	if !slices.ContainsFunc(t.smallCounts, undefined) {
		return rate
	}
	for _, component := range left.Components() {
		reactant := left.Select(component)
		present := model.Apply(model.Greater, rules.Count(reactant), model.Num(0))
		if undefined(t.halfCounts) {
			oneCopy := float64(reactant.Automorphisms())
			present = model.Apply(model.GreaterOrEqual, rules.Count(reactant), model.Num(oneCopy))
		}
		rate = model.Apply(model.If, present, rate, model.Num(0))
	}
	return rate
}
