package refine_test

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/sitegraph"
)

func choose(n, k int) int { return int(new(big.Int).Binomial(int64(n), int64(k)).Int64()) }

func repeated(site string, n int) string { return strings.Repeat(","+site, n)[1:] }

// checkBalances compares the balance of each rule of one generator with a closed form in the
// number of times that its left side has some text.
func checkBalances(t *testing.T, r *refine.Refinement, text string, want func(times int) int) {
	t.Helper()
	for _, rule := range r.Rules {
		got := 0
		for _, term := range rule.Balance {
			got += int(term.Count)
		}
		if want := want(strings.Count(rule.Left.String(), text)); got != want {
			t.Errorf("%v has the balance %d, want %d", rule.Left, got, want)
		}
	}
}

func TestAPatternOnManyOfTheIdenticalSitesIsCounted(t *testing.T) {
	for _, c := range []struct{ n, p, u int }{{12, 4, 4}, {40, 3, 0}, {40, 20, 20}} {
		pattern := "S(" + repeated("p~P", c.p) + strings.Repeat(",p~U", c.u) + ") 1"
		plan := refineText(t, bnglModel("S("+repeated("p~U~P", c.n)+")", pattern, "S(p~U) <-> S(p~P) Arrhenius(0.5,0)"))
		if _, rules := plan.Counts(); rules != c.n {
			t.Errorf("%v: %d rules", c, rules)
		}
		instances := func(p int) int { return choose(p, c.p) * choose(c.n-p, c.u) }
		checkBalances(t, plan.Refinements[0], "{P}", func(p int) int { return instances(p+1) - instances(p) })
	}
}

func TestAPatternOfManyLigandsIsCounted(t *testing.T) {
	const n, k = 20, 5
	var sites []string
	ligands := ""
	for i := range k {
		sites = append(sites, fmt.Sprint("s!", i))
		ligands += fmt.Sprintf(".L(a!%d,y~P)", i)
	}
	plan := refineText(t, bnglModel("A(c~T~R,"+repeated("s", n)+")\nL(a,y~U~P)",
		"A(c~R,"+strings.Join(sites, ",")+")"+ligands+" 1",
		"A(c~T) <-> A(c~R) Arrhenius(0.5,0)\nL(y~U) <-> L(y~P) Arrhenius(0.5,0)\nA(s) + L(a) -> A(s!1).L(a!1) 1"))
	if rules := len(plan.Refinements[0].Rules); rules != (n+1)*(n+2)/2 {
		t.Errorf("%d rules flip A", rules)
	}
	checkBalances(t, plan.Refinements[0], "{P}", func(p int) int { return choose(p, k) })
	r := *plan.Refinements[1]
	r.Rules = plan.Filter(func(left, _ *sitegraph.Graph) bool { return strings.Contains(left.String(), "{R}") }).Refinements[1].Rules
	checkBalances(t, &r, "{P}", func(p int) int { return choose(p, k-1) })
}

func TestACountThatDoesNotFitIsRefused(t *testing.T) {
	text := bnglModel("S("+repeated("p~U~P", 40)+")", "S("+repeated("p~P", 20)+") 1", "S(p~U) <-> S(p~P) Arrhenius(0.5,0)")
	_, err := refine.Refine(t.Context(), testkit.Read(t, text), refine.Options{})
	if err == nil || !strings.Contains(err.Error(), "by over 2147483647") {
		t.Errorf("got %v", err)
	}
}
