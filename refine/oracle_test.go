package refine_test

import (
	"errors"
	"flag"
	"reflect"
	"slices"
	"testing"

	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
	sg "github.com/catalog/catalog/schema/sitegraph"
)

var seeds = flag.Uint64("seeds", 300, "the number of random models")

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
	result, image := sg.New(mixture.Contact()), slices.Clone(match)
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
func randomPlans(t *testing.T, check func(d dice, m *model.Model, plan *refine.Plan)) {
	t.Helper()
	checked := uint64(0)
	for seed := range *seeds {
		d := newDice(seed)
		m := d.model()
		plan, err := refine.Refine(t.Context(), m, refine.Options{MaxExtensions: 600})
		if limit := (*refine.LimitError)(nil); errors.As(err, &limit) {
			continue
		}
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		checked++
		if check(d, m, plan); t.Failed() {
			t.Fatalf("seed %d", seed)
		}
	}
	if checked < *seeds*2/3 {
		t.Fatalf("only %d models were small enough", checked)
	}
}

func TestEachApplicationHasOneRuleWithItsBalance(t *testing.T) {
	var applications, unbalanced, mirrored int
	randomPlans(t, func(d dice, _ *model.Model, plan *refine.Plan) {
		for range 5 {
			mixture := d.mixture(3 + d.IntN(4))
			for _, r := range plan.Refinements {
				g := r.Generator
				for _, match := range matches(g.Left, mixture, nil) {
					result, image := rewrite(g.Left, g.Right, mixture, match)
					want := map[sg.Key]int{}
					for _, w := range plan.Weights {
						if change := len(matches(w.Pattern.Graph, result, nil)) - len(matches(w.Pattern.Graph, mixture, nil)); change != 0 {
							want[w.Pattern.Key] = change
						}
					}
					// hits counts the matches of an extension that agree with the application.
					hits := func(left *sg.Graph, balance refine.Balance, order []int) int {
						before, after := make([]int, len(order)), make([]int, len(order))
						for i, a := range order {
							before[i], after[i] = match[a], image[a]
						}
						n := len(matches(left, mixture, before))
						if back := len(matches(g.Apply(left), result, after)); back != n {
							t.Errorf("%v matches %d times, but %d in reverse", left, n, back)
						}
						got := map[sg.Key]int{}
						for _, term := range balance {
							got[r.Patterns[term.Pattern].Key] = int(term.Count)
						}
						if n > 0 && !reflect.DeepEqual(got, want) {
							t.Errorf("%v in %v has balance %v, want %v", left, mixture, got, want)
						}
						return n
					}
					orders := selfMaps(g, nil)
					mature, rules := 0, 0
					for _, e := range r.Mature {
						mature += hits(e.Left, e.Balance, orders[0])
					}
					for _, rule := range r.Rules {
						for _, order := range orders {
							n := hits(rule.Left, rule.Balance, order)
							rules, mirrored = rules+n*rule.Images, mirrored+n*(rule.Images-1)
						}
					}
					if mature != 1 || rules != len(orders) {
						t.Errorf("%v at %v in %v: %d mature extensions, and %d/%d rules", g.Left, match, mixture, mature, rules, len(orders))
					}
					applications, unbalanced = applications+1, unbalanced+min(len(want), 1)
				}
			}
		}
	})
	if applications < 1000 || unbalanced < 500 || mirrored < 50 {
		t.Errorf("too few cases: %d applications, %d that change a count, %d by a mirror image", applications, unbalanced, mirrored)
	}
}

func TestEachMatureExtensionIsCoveredOnce(t *testing.T) {
	randomPlans(t, func(_ dice, _ *model.Model, plan *refine.Plan) {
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

func TestTheOrderOfQuestionsDoesNotMatter(t *testing.T) {
	randomPlans(t, func(d dice, _ *model.Model, plan *refine.Plan) {
		for _, r := range plan.Refinements {
			var policy refine.Union
			for _, i := range d.Perm(len(r.Patterns)) {
				policy = append(policy, refine.AbsorbOrAvoid{r.Patterns[i]})
			}
			if got, want := texts(slices.Collect(refine.Grow(r.Generator, policy))), texts(lefts(r.Mature)); !slices.Equal(got, want) {
				t.Errorf("got %q, want %q", got, want)
			}
		}
	})
}

func TestResumingGivesTheSameRefinement(t *testing.T) {
	randomPlans(t, func(_ dice, m *model.Model, fresh *refine.Plan) {
		fewer := *m
		fewer.Energies = m.Energies[1:]
		old, err := refine.Refine(t.Context(), &fewer, refine.Options{})
		if err != nil {
			t.Fatal(err)
		}
		resumed, _ := refine.NewPlan(m)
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
			want := fresh.Refinements[i]
			if !slices.Equal(texts(lefts(r.Mature)), texts(lefts(want.Mature))) || !slices.Equal(ruleKeys(r), ruleKeys(want)) {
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
	randomPlans(t, func(d dice, m *model.Model, before *refine.Plan) {
		d.contact.AddBond(d.site(), d.site())
		after, err := refine.Refine(t.Context(), m, refine.Options{MaxExtensions: 3000})
		if err != nil {
			return
		}
		for i, r := range after.Refinements {
			old := before.Refinements[i]
			if r.Key != old.Key {
				changed++
			} else if kept++; !slices.Equal(texts(lefts(r.Mature)), texts(lefts(old.Mature))) || !slices.Equal(ruleKeys(r), ruleKeys(old)) {
				t.Errorf("%v kept its key and changed its results", r.Generator.Left)
			}
		}
	})
	if kept < 50 || changed < 50 {
		t.Errorf("too few cases: %d keys kept, %d changed", kept, changed)
	}
}
