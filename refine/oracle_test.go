package refine_test

import (
	"errors"
	"flag"
	"maps"
	"slices"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
	sg "github.com/catalog/catalog/schema/sitegraph"
)

var seeds = flag.Uint64("seeds", 310, "the number of random models")

// The oracle tries every assignment of agents. It uses graphs only as tables of sites.

// matches returns each way to extend the images of the first agents to a match.
func matches(pattern, mixture *sg.Graph, first []int) [][]int {
	for a := range first {
		if !fits(pattern, mixture, first, a) {
			return nil
		}
	}
	if len(first) == pattern.Len() {
		return [][]int{first}
	}
	if pattern.Absent(len(first)) {
		return matches(pattern, mixture, append(slices.Clone(first), -1))
	}
	var all [][]int
	for b := range mixture.Len() {
		if !slices.Contains(first, b) && !mixture.Absent(b) && mixture.Type(b) == pattern.Type(len(first)) {
			all = append(all, matches(pattern, mixture, append(slices.Clone(first), b))...)
		}
	}
	return all
}

// fits reports whether the image of agent a passes its tests, as far as image goes.
func fits(pattern, mixture *sg.Graph, image []int, a int) bool {
	for s, want := range pattern.Sites(a) {
		have := mixture.At(image[a], s)
		switch {
		case want.State != 0 && want.State != have.State,
			want.Link != sg.Untested && (want.Link == sg.Free) != (have.Link == sg.Free),
			want.Link >= sg.BindingType && want.To != have.To,
			want.Link == sg.Bond && int(want.Peer) < len(image) && image[want.Peer] != int(have.Peer):
			return false
		}
	}
	return true
}

// rewrite applies a rule at a match, and returns the result with the match of the right side.
func rewrite(left, right, mixture *sg.Graph, match []int) (*sg.Graph, []int) {
	result := sg.New(mixture.Contact())
	image := slices.Clone(match)
	for b := range mixture.Len() {
		if a := slices.Index(match, b); a >= 0 && right.Absent(a) {
			result.AddAbsent(mixture.Type(b))
			continue
		}
		result.Add(mixture.Type(b))
		for s, site := range mixture.Sites(b) {
			*result.At(b, s) = site
		}
	}
	for a := range image {
		if left.Absent(a) {
			image[a] = result.Add(right.Type(a))
		}
	}
	for a := range image {
		for s, site := range right.Sites(a) {
			p := result.At(image[a], s)
			if site.State != 0 {
				p.State = site.State
			}
			switch site.Link {
			case sg.Free:
				p.Link, p.To, p.Peer = sg.Free, 0, 0
			case sg.Bond:
				p.Link, p.To, p.Peer = sg.Bond, site.To, int32(image[site.Peer])
			}
		}
	}
	return result, image
}

// selfMaps returns the permutations of a generator's agents that leave it as it is.
func selfMaps(g *refine.Generator, chosen []int) [][]int {
	if len(chosen) == g.Left.Len() {
		if g.Left.Select(chosen).String() == g.Left.String() && g.Right.Select(chosen).String() == g.Right.String() {
			return [][]int{chosen}
		}
		return nil
	}
	var all [][]int
	for a := range g.Left.Len() {
		if !slices.Contains(chosen, a) {
			all = append(all, selfMaps(g, append(slices.Clone(chosen), a))...)
		}
	}
	return all
}

// randomPlans calls check with each seeded random model that stays small.
func randomPlans(t *testing.T, check func(random *testkit.Random, m *model.Model, plan *refine.Plan)) {
	t.Helper()
	checked := uint64(0)
	for seed := range *seeds {
		random := testkit.NewRandom(seed, testkit.RandomOptions{Notation: model.Kappa, Literals: true, Catalysts: 0.6})
		random.AddGenerators(random.Rule(3, 0.3), random.Rule(3, 0.3), random.Bindings(0)[0])
		for range 1 + random.IntN(3) {
			random.AddEnergy(random.Pattern(2+random.IntN(3), 0.35))
		}
		m := random.Model
		plan, err := refine.Refine(t.Context(), m, refine.Options{MaxExtensions: 600})
		if _, tooLarge := errors.AsType[*refine.LimitError](err); tooLarge {
			continue
		}
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		checked++
		check(random, m, plan)
		if t.Failed() {
			t.Fatalf("seed %d", seed)
		}
	}
	if checked < *seeds*2/3 {
		t.Fatalf("only %d models were small enough", checked)
	}
}

// application is one event of a refinement's generator.
type application struct {
	refinement    *refine.Refinement
	before, after *sg.Graph      // the mixture
	match, image  []int          // of the generator's left side in before, and its right side in after
	change        map[sg.Key]int // in the count of each pattern that changes
}

func apply(plan *refine.Plan, r *refine.Refinement, mixture *sg.Graph, match []int) application {
	x := application{refinement: r, before: mixture, match: match, change: map[sg.Key]int{}}
	x.after, x.image = rewrite(r.Generator.Left, r.Generator.Right, mixture, match)
	for _, w := range plan.Weights {
		change := len(matches(w.Pattern.Graph, x.after, nil)) - len(matches(w.Pattern.Graph, x.before, nil))
		if change != 0 {
			x.change[w.Pattern.Key] = change
		}
	}
	return x
}

// hits counts the matches of an extension that agree with the application, when the
// generator's agents are taken in the given order. It checks that the right side matches
// as often, and that an extension that matches has the application's balance.
func (x application) hits(t *testing.T, left *sg.Graph, balance refine.Balance, order []int) int {
	t.Helper()
	match, image := make([]int, len(order)), make([]int, len(order))
	for i, a := range order {
		match[i] = x.match[a]
		image[i] = x.image[a]
	}
	forward := len(matches(left, x.before, match))
	reverse := len(matches(x.refinement.Generator.Apply(left), x.after, image))
	if reverse != forward {
		t.Errorf("%v matches %d times, but %d in reverse", left, forward, reverse)
	}
	got := map[sg.Key]int{}
	for _, term := range balance {
		got[x.refinement.Patterns[term.Pattern].Key] = int(term.Count)
	}
	if forward > 0 && !maps.Equal(got, x.change) {
		t.Errorf("%v in %v has balance %v, want %v", left, x.before, got, x.change)
	}
	return forward
}

// checkMatchedOnce checks that one mature extension matches the application, and that the
// rules together fire for it at its rate. It returns how many mirror images did so.
func (x application) checkMatchedOnce(t *testing.T) (mirrored int) {
	t.Helper()
	r := x.refinement
	orders := selfMaps(r.Generator, nil)
	mature, rules := 0, 0
	for _, e := range r.Mature {
		mature += x.hits(t, e.Left, e.Balance, orders[0])
	}
	for _, rule := range r.Rules {
		for _, order := range orders {
			n := x.hits(t, rule.Left, rule.Balance, order)
			rules += n * rule.Images
			mirrored += n * (rule.Images - 1)
		}
	}
	if mature != 1 || rules != len(orders) {
		t.Errorf("%v at %v in %v: %d mature extensions, and %d/%d rules",
			r.Generator.Left, x.match, x.before, mature, rules, len(orders))
	}
	return mirrored
}

func TestEachApplicationHasOneRuleWithItsBalance(t *testing.T) {
	var applications, changing, mirrored int
	randomPlans(t, func(random *testkit.Random, _ *model.Model, plan *refine.Plan) {
		for range 5 {
			mixture := random.Mixture(3 + random.IntN(4))
			for _, r := range plan.Refinements {
				for _, match := range matches(r.Generator.Left, mixture, nil) {
					x := apply(plan, r, mixture, match)
					mirrored += x.checkMatchedOnce(t)
					applications++
					if len(x.change) > 0 {
						changing++
					}
				}
			}
		}
	})
	if applications < 1000 || changing < 500 || mirrored < 50 {
		t.Errorf("too few cases: %d applications, %d that change a count, %d by a mirror image",
			applications, changing, mirrored)
	}
}

func TestEachMatureExtensionIsCoveredOnce(t *testing.T) {
	randomPlans(t, func(_ *testkit.Random, _ *model.Model, plan *refine.Plan) {
		for _, r := range plan.Refinements {
			covered := make([]int, len(r.Mature))
			for _, rule := range r.Rules {
				for _, i := range rule.Covers {
					covered[i]++
					if !slices.Equal(rule.Balance, r.Mature[i].Balance) || sg.Count(rule.Left, r.Mature[i].Left) == 0 {
						t.Errorf("%v does not cover %v", rule.Left, r.Mature[i].Left)
					}
				}
			}
			if slices.ContainsFunc(covered, func(n int) bool { return n != 1 }) {
				t.Errorf("%v: covered %v times", r.Generator.Left, covered)
			}
		}
	})
}

func lefts(extensions []refine.Extension) []*sg.Graph {
	graphs := []*sg.Graph{}
	for _, e := range extensions {
		graphs = append(graphs, e.Left)
	}
	return graphs
}

func texts(graphs []*sg.Graph) []string {
	var list []string
	for _, g := range graphs {
		list = append(list, g.String())
	}
	slices.Sort(list)
	return list
}

func ruleKeys(r *refine.Refinement) []sg.Key {
	var keys []sg.Key
	for i := range r.Rules {
		keys = append(keys, r.RuleKey(&r.Rules[i]))
	}
	return keys
}

func sameResults(a, b *refine.Refinement) bool {
	return slices.Equal(texts(lefts(a.Mature)), texts(lefts(b.Mature))) && slices.Equal(ruleKeys(a), ruleKeys(b))
}

func TestTheOrderOfQuestionsDoesNotMatter(t *testing.T) {
	randomPlans(t, func(random *testkit.Random, _ *model.Model, plan *refine.Plan) {
		for _, r := range plan.Refinements {
			var policy refine.Union
			for _, i := range random.Perm(len(r.Patterns)) {
				policy = append(policy, refine.AbsorbOrAvoid{r.Patterns[i]})
			}
			got := texts(slices.Collect(refine.Grow(r.Generator, policy)))
			want := texts(lefts(r.Mature))
			if !slices.Equal(got, want) {
				t.Errorf("got %q, want %q", got, want)
			}
		}
	})
}

func TestResumingGivesTheSameRefinement(t *testing.T) {
	randomPlans(t, func(_ *testkit.Random, m *model.Model, fresh *refine.Plan) {
		fewer := *m
		fewer.Energies = m.Energies[1:]
		old, err := refine.Refine(t.Context(), &fewer, refine.Options{})
		if err != nil {
			t.Fatal(err)
		}
		resumed, _ := refine.NewPlan(t.Context(), m)
		for i, r := range resumed.Refinements {
			var keys []sg.Key
			for _, p := range old.Refinements[i].Patterns {
				keys = append(keys, p.Key)
			}
			if r.KeyWith(keys) != old.Refinements[i].Key {
				t.Errorf("%v cannot resume", r.Generator.Left)
			}
			r.Seeds = lefts(old.Refinements[i].Mature)
		}
		if err := refine.Compute(t.Context(), resumed.Refinements, refine.Options{Steps: true}); err != nil {
			t.Fatal(err)
		}
		for i, r := range resumed.Refinements {
			if !sameResults(r, fresh.Refinements[i]) {
				t.Errorf("%v differs when resumed", r.Generator.Left)
			}
			for _, step := range r.Steps {
				if step.Parent >= 0 && (step.Revealed == "" || sg.Count(r.Steps[step.Parent].Left, step.Left) == 0) {
					t.Errorf("%v is not a prefix of %v", r.Steps[step.Parent].Left, step.Left)
				}
			}
		}
	})
}

// A key that stays the same promises the same results, whatever the contact graph gains.
func TestAKeyFixesTheResults(t *testing.T) {
	kept, changed := 0, 0
	randomPlans(t, func(random *testkit.Random, m *model.Model, before *refine.Plan) {
		m.Contact.AddBond(random.SiteType(), random.SiteType())
		after, err := refine.Refine(t.Context(), m, refine.Options{MaxExtensions: 3000})
		if err != nil {
			return
		}
		for i, r := range after.Refinements {
			old := before.Refinements[i]
			if r.Key != old.Key {
				changed++
				continue
			}
			kept++
			if !sameResults(r, old) {
				t.Errorf("%v kept its key and changed its results", r.Generator.Left)
			}
		}
	})
	if kept < 50 || changed < 50 {
		t.Errorf("too few cases: %d keys kept, %d changed", kept, changed)
	}
}
