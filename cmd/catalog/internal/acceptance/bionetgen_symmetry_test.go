package acceptance

import (
	"math"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/model"
)

// requireSameSymmetries checks Rule.Symmetry against the factors in BioNetGen's XML,
// both for the rules as given and as catalog writes them from their graphs.
func requireSameSymmetries(t *testing.T, text string) {
	t.Helper()
	m := testkit.Read(t, text)
	var directed []*model.Rule
	for _, rule := range m.Rules {
		directed = append(directed, rule)
		if rule.Reverse != nil {
			directed = append(directed, rule.Reversed())
		}
		rule.Text = ""
	}
	for _, text := range []string{text, textOf(t, m)} {
		xml := testkit.Text(t, filepath.Join(runBioNetGen(t, text+"writeXML()\n"), "model.xml"))
		factors := regexp.MustCompile(`symmetry_factor="([^"]*)"`).FindAllStringSubmatch(xml, -1)
		if len(factors) != len(directed) {
			t.Fatalf("%d factors for %d rules", len(factors), len(directed))
		}
		for i, rule := range directed {
			factor, _ := strconv.ParseFloat(factors[i][1], 64)
			want := math.Round(1 / factor)
			if rule.Symmetry() != want {
				t.Errorf("%s has symmetry %v, but %v in BioNetGen", bngl.FormatRule(rule), rule.Symmetry(), want)
			}
		}
	}
}

func TestSymmetryIsBioNetGensOnOddRules(t *testing.T) {
	declarations := testkit.Block("compartments", "Out 3 1", "Wall 2 1 Out", "In 3 1 Wall") +
		testkit.Block("molecule types", "A(d,x~0~1,y~0~1)", "B(a)", "R(s~0~1,s~0~1,s~0~1)", "E()")
	requireSameSymmetries(t, declarations+testkit.Block("reaction rules",
		"A(d) + A(d) <-> A(d!1).A(d!1) 1, 1",
		"A(d,x~0) + A(d) <-> A(d!1,x~0).A(d!1) 1, 1",
		"A(d,x~0!+) + A(d,x~0!?) <-> A(d!1,x~0!+).A(d!1,x~0!?) 1, 1",
		"A(d,x~0!+,y~0!?) + A(d,x~0!?,y~0!+) <-> A(d!1,x~0!+,y~0!?).A(d!1,x~0!?,y~0!+) 1, 1",
		"A(d,x~0) + A(d,x~0!?) <-> A(d!1,x~0).A(d!1,x~0!?) 1, 1",
		"A(d).B() + A(d) <-> A(d!1).B().A(d!1) 1, 1",
		"A(x~0) + A(x~0) <-> A(x~1) + A(x~0) 1, 1",
		"A(x~0) + A(x~1) <-> A(x~1) + A(x~0) 1, 1",
		"A(x~0!?) + A(x~0!?) + A(x~0!?) <-> A(x~1!?) + A(x~1!?) + A(x~1!?) 1, 1",
		"B(a) + B(a) <-> 0 1, 1",
		"B(a) + B(a) <-> B(a) 1, 1",
		"B(a) + B(a) <-> E() 1, 1",
		"B(a!1).B(a!1) <-> 0 1, 1",
		"B(a!1).B(a!1) <-> 0 1, 1 DeleteMolecules",
		"B(a!1).B(a!1) <-> B(a) 1, 1",
		"B(a).B(a) -> 0 1",
		"A().B() + A() -> 0 1",
		"E() + E() + A(x~0) <-> E() + E() + A(x~1) 1, 1",
		"E() + E() <-> E() + E() + B(a) 1, 1",
		"E()@In + E()@Out + A(x~0) <-> E()@In + E()@Out + A(x~1) 1, 1",
		"@In:E() + @Out:E() + A(x~0) <-> @In:E() + @Out:E() + A(x~1) 1, 1",
		"R(s~0,s~1) + R(s~1,s~0) + A(x~0) <-> R(s~0,s~1) + R(s~1,s~0) + A(x~1) 1, 1",
		"R(s~0!+) + R(s~0!?) + A(x~0) <-> R(s~0!+) + R(s~0!?) + A(x~1) 1, 1",
		"R(s,s) + B(a) <-> R(s!1,s).B(a!1) 1, 1",
		"R(s,s) + B(a) + B(a) <-> R(s!1,s!2).B(a!1).B(a!2) 1, 1",
		"R(s,s) <-> R(s!1,s!1) 1, 1",
		"R(s,s) + R(s,s) <-> R(s!1,s!2).R(s!1,s!2) 1, 1",
		"R(s~0,s~0,s~0) <-> R(s~1,s~1,s~1) 1, 1",
		"R(s~0!+,s~0!?) <-> R(s~1!+,s~1!?) 1, 1",
		"R(s~0%1,s~1%2) <-> R(s~0%2,s~1%1) 1, 1",
		"R(s,s) <-> R(s!1,s!2).B(a!1).B(a!2) 1, 1",
		"R(s!1,s!2).B(a!1).B(a!2) <-> R(s!2,s!1).B(a!1).B(a!2) 1, 1",
		"A(d!1)%1.A(d!1)%2 + A(d!2)%3.A(d!2)%4 <-> A(d!1)%1.A(d!1)%3 + A(d!2)%2.A(d!2)%4 1, 1",
		"@Out:A(d) + @Wall:A(d) <-> A(d!1).A(d!1) 1, 1",
		"A(d)@Out + A(d)@Wall <-> A(d!1)@Out.A(d!1)@Wall 1, 1",
		"@Out:E() + @Out:E() <-> @In:E() + @In:E() 1, 1",
		"@Out:E() + @Out:E() <-> @In:E() + @Out:E() 1, 1",
		"E()@Out + E()@Out <-> E()@In + E()@Out 1, 1",
		"@Out:A(d!1).A(d!1) <-> @In:A(d!1).A(d!1) 1, 1",
		"A(d!1)@Out.A(d!1)@Out <-> A(d!1)@In.A(d!1)@In 1, 1",
	))
}

func TestSymmetryIsBioNetGensOnRandomRules(t *testing.T) {
	forEachSeed(t, len(chemistries), func(t *testing.T, _ int, c chemistry, random *rand.Rand) bool {
		r := c.start(random.Uint64(), testkit.RandomOptions{Molecularity: 0.4, Catalysts: 0.1, Doubling: 0.5})
		for range *bnglSeeds {
			r.AddReversible(r.Rule(1+r.IntN(3), r.Float64()/2))
		}
		requireSameSymmetries(t, r.BNGL())
		return true
	})
}
