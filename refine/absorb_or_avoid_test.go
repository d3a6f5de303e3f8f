package refine_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// wrapped hides the type of a policy from Grow, as a caller's own policy would.
type wrapped struct{ refine.Policy }

// maxThroughAsk bounds the extensions of a wrapped policy, which lays the anchors anew for each question.
const maxThroughAsk = 20

// growAndRenumber returns the distinct canonical numberings of what Grow yields, or nil if it yields too many.
func growAndRenumber(g *refine.Generator, policy refine.Policy) []string {
	var grown []*sitegraph.Graph
	for extension := range refine.Grow(g, policy) {
		if len(grown) == maxThroughAsk {
			return nil
		}
		canonical, _ := sitegraph.Fixing(g.Left).Canonical(extension)
		grown = append(grown, canonical)
	}
	return slices.Compact(texts(grown))
}

// checkGrowAgrees compares the mature extensions of each refinement with those that Grow
// finds when it is given all the model's patterns, in the model's order.
func checkGrowAgrees(t *testing.T, plan *refine.Plan) {
	t.Helper()
	var patterns refine.AbsorbOrAvoid
	var reversed refine.Union
	for _, w := range plan.Weights {
		patterns = append(patterns, w.Pattern)
		reversed = append(reversed, refine.AbsorbOrAvoid{w.Pattern})
	}
	slices.Reverse(reversed)
	policies := map[string]refine.Policy{"alone": patterns, "as a union": reversed}
	if mature, _ := plan.Counts(); mature <= maxThroughAsk {
		policies["through Ask"] = wrapped{Policy: patterns}
	}
	for _, r := range plan.Refinements {
		want := texts(lefts(r.Mature))
		for name, policy := range policies {
			var got []string
			if _, listsNumberings := policy.(wrapped); !listsNumberings {
				got = texts(slices.Collect(refine.Grow(r.Generator, policy)))
			} else if got = growAndRenumber(r.Generator, policy); got == nil {
				continue
			}
			if !slices.Equal(got, want) {
				t.Errorf("%v, %s: Grow gives %q, and Refine %q", r.Generator.Left, name, got, want)
			}
		}
	}
}

func TestGrowAsksTheSiblingsOfARepeatedSite(t *testing.T) {
	const generator = "R(s,x~0) <-> R(s,x~1) Arrhenius(0.5,0)"
	const binding = "R(s) + L(r) -> R(s!1).L(r!1) 1"
	plan := refineText(t, bnglModel("R(s,s,x~0~1)\nL(r)", "R(x~1) 1", generator+"\n"+binding))
	if mature, _ := plan.Counts(); mature != 2 {
		t.Errorf("got %d mature extensions, want one with the other s free and one with it bound", mature)
	}
	checkGrowAgrees(t, plan)
}

func TestGrowAgreesWithRefineOnRandomModels(t *testing.T) {
	withRepeatedSites := 0
	for _, notation := range []model.Notation{model.Kappa, model.BNGL} {
		for seed := range *seeds {
			random := testkit.NewRandom(seed, testkit.RandomOptions{Notation: notation, Nonlinear: true})
			for range 1 + seed%2 {
				random.AddGenerators(random.Rule(1+random.IntN(2), 0.25))
				random.AddEnergy(random.Pattern(3, 0.4))
			}
			plan, err := refine.Refine(t.Context(), random.Model, refine.Options{MaxExtensions: 200})
			_, tooLarge := errors.AsType[*refine.LimitError](err)
			_, tooLargeToPlan := errors.AsType[model.Diagnostics](err)
			if tooLarge || tooLargeToPlan {
				continue
			}
			if err != nil {
				t.Fatal(err)
			}
			checkGrowAgrees(t, plan)
			if t.Failed() {
				t.Fatalf("seed %d:\n%s", seed, testkit.Describe(random.Model))
			}
			for _, r := range plan.Refinements {
				if len(r.Mature) > 1 && r.Generator.Left.HasRepeatedSites() {
					withRepeatedSites++
				}
			}
		}
	}
	if withRepeatedSites < int(*seeds)/10 {
		t.Errorf("only %d generators with repeated sites were split", withRepeatedSites)
	}
}

func TestALayerThatClashesIsAskedNothing(t *testing.T) {
	plan := refineText(t, `%agent: A(x[z.A], y[x.B, y.A], z[x.A], c{u, p})
%agent: B(x[y.A], c{u, p})
%energy: 'e0' A(c{u}, x[1], y[2], z[1]), A(c{u}, y[2]) @ -0.68
'fA' A(c{u}) <-> A(c{p}) @ Arrhenius(0.3, -0.80)
`)
	if mature, _ := plan.Counts(); mature > 85 {
		t.Errorf("got %d mature extensions, want at most 85", mature)
	}
}
