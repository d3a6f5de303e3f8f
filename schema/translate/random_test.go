package translate_test

import (
	"flag"
	"fmt"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/translate"
)

var seeds = flag.Int("seeds", 6, "how many random models to translate in each direction")

// These rules make the species on which the random ones act.
var (
	kappaBases = []string{
		`%agent: A(x, y, z{u, p})
%agent: B(x)
A(x[.]), A(x[.]) <-> A(x[1]), A(x[1]) @ 1, 2
A(y[.]), B(x[.]) -> A(y[1]), B(x[1]) @ 3
A(z{u}) -> A(z{p}) @ 5
%init: 1 A(), B()
`, `%agent: A(x, y, z{u, p})
%agent: B(x)
A(x[.]), A(y[.]) -> A(x[1]), A(y[1]) @ 1
A(y[.]), B(x[.]) -> A(y[1]), B(x[1]) @ 3
%init: 1 A(), B(), A(z{p})
`, `%agent: A(x{u, p}, y)
%agent: B(x)
A(x[.]), B(x[.]) -> A(x[1]), B(x[1]) @ 1
A(y[.]), A(y[.]) -> A(y[1]), A(y[1]) @ 3
%init: 1 A(), B(), A(x{p})
`}
	bnglBases = []string{
		"A(s,s,s)\nB(x,z~u~p)|A(s,s,s) 1\nB(x,z~u) 1\nB(x,z~p) 1|A(s) + B(x) -> A(s!1).B(x!1) 3",
		"A(d,s~u~p,s~u~p)\nB(x)|A(d,s~u,s~u) 1\nB(x) 1|" +
			"A(d) + A(d) <-> A(d!1).A(d!1) 1, 2\nA(s~u) -> A(s~p) 5\nA(d) + B(x) -> A(d!1).B(x!1) 3",
		"A(s,s,z~u~p)\nB(x)|A(s,s,z~u) 1\nA(s,s,z~p) 1\nB(x) 1|A(s) + A(s) -> A(s!1).A(s!1) 1",
		"A(l,r,x~u~p)\nB(x)|A(l,r,x~u) 1\nA(l,r,x~p) 1\nB(x) 1|" +
			"A(l) + A(r) <-> A(l!1).A(r!1) 1, 2\nA(l).A(r) <-> A(l!1).A(r!1) 3, 2\nA(x~p) + B(x) -> A(x~p!1).B(x!1) 5",
	}
)

// randomModel adds to m the random rules and observables that can be translated.
func randomModel(t *testing.T, seed int, m *model.Model, target model.Notation) (source, translated *model.Model) {
	r := testkit.NewRandom(uint64(seed), testkit.RandomOptions{
		Notation: m.Notation, Contact: m.Contact, Literals: true,
		SideEffects: m.Notation == model.Kappa, Molecularity: 0.4, Catalysts: 0.6,
	})
	for i := range 4 {
		g := r.Generalise(r.Mixture(1+r.IntN(3)), 0.5)
		if target == model.BNGL || len(g.Components()) == 1 {
			count := &model.Expr{Op: model.Count, Pattern: &model.Pattern{Graph: g}}
			observable := &model.Variable{Name: fmt.Sprint("seen", i), Value: count, Observed: true}
			m.Variables = append(m.Variables, observable)
		}
	}
	for tries := 0; len(m.Rules) < 14 && tries < 200; tries++ {
		rule := r.OneWayRule(3, 0.45)
		r.AddOneWay(rule)
		// BioNetGen is slow to try every three species.
		if len(rule.Left.Components()) > 2 && (target == model.BNGL || r.IntN(4) > 0) {
			continue
		}
		m.Rules = append(m.Rules, rule)
		reread, err := read(m.Notation, write(t, m))
		var result *model.Model
		if err == nil {
			result, err = translate.For(reread, target, translate.Stochastic)
		}
		if err != nil {
			m.Rules = m.Rules[:len(m.Rules)-1]
			continue
		}
		source, translated = reread, result
	}
	return source, translated
}

func TestRandomKappaKeepsItsRatesInBNGL(t *testing.T) {
	for seed := range *seeds {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			source, translated := randomModel(t, seed, readKappa(t, kappaBases[seed%len(kappaBases)]), model.BNGL)
			if n := agree(t, source, write(t, translated), 3); n < 50 {
				t.Errorf("only %d transitions were compared", n)
			}
		})
	}
}

func TestRandomBNGLKeepsItsRatesInKappa(t *testing.T) {
	for seed := range *seeds {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			source, translated := randomModel(t, seed, readBNGL(t, blocks(bnglBases[seed%len(bnglBases)])), model.Kappa)
			if n := agree(t, readKappa(t, write(t, translated)), write(t, source), 3); n < 50 {
				t.Errorf("only %d transitions were compared", n)
			}
		})
	}
}
