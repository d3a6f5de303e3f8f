package verify_test

import (
	"context"
	"errors"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/peers"
	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine/verify"
	"github.com/catalog/catalog/schema/model"
)

// quick keeps the tests short.
var quick = verify.Options{Mixtures: 300, States: 60}

func sample(t *testing.T, name string) string {
	return testkit.Text(t, filepath.Join("../../testdata", name))
}

func run(t *testing.T, m, plain *model.Model, options verify.Options) *verify.Report {
	t.Helper()
	report, err := verify.Verify(t.Context(), m, plain, options)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func failures(r *verify.Report) string {
	var names []string
	checks := []verify.Check{
		verify.Exhaustive, verify.Exclusive, verify.Generated, verify.Kinetics, verify.Balance, verify.Boltzmann,
	}
	for _, check := range checks {
		if !r.Holds(check) {
			names = append(names, string(check))
		}
	}
	return strings.Join(names, " ")
}

func passes(t *testing.T, r *verify.Report) {
	t.Helper()
	for _, c := range r.Counterexamples {
		t.Error(describe(c))
	}
	if len(r.Unfired) > 0 || len(r.Systems) == 0 {
		t.Errorf("%d directions never fired, and %d systems were solved", len(r.Unfired), len(r.Systems))
	}
}

func verifyFolder(t *testing.T, folder string, except ...string) {
	kappa, _ := filepath.Glob(filepath.Join(folder, "*.ka"))
	bngl, _ := filepath.Glob(filepath.Join(folder, "*.bngl"))
	if len(kappa)+len(bngl) < 9 {
		t.Fatalf("%s lacks models", folder)
	}
	for _, path := range append(kappa, bngl...) {
		name := filepath.Base(path)
		if slices.Contains(except, name) {
			continue
		}
		t.Run(name, func(t *testing.T) {
			m := testkit.Read(t, testkit.Text(t, path))
			if len(m.Generators()) > 0 {
				passes(t, run(t, m, testkit.Plain(t, m), quick))
			}
		})
	}
}

func TestSampleModels(t *testing.T) { verifyFolder(t, "../../testdata") }

func TestCorpus(t *testing.T) {
	verifyFolder(t, filepath.Join(peers.Corpus(t), "energy-bngl"), "Kiefhaber_emodel.bngl")
}

func TestThePapersRules(t *testing.T) {
	m, rules := testkit.Read(t, sample(t, "triangles.ka")), testkit.Read(t, sample(t, "triangles-by-hand.ka"))
	report := run(t, m, rules, quick)
	passes(t, report)
	if want := []string{"t", "ab", "bc", "ca"}; !slices.Equal(report.Perturbed, want) || report.Rules != 30 {
		t.Errorf("%d directions, and changes to %v", report.Rules, report.Perturbed)
	}
	if s := report.Systems[0]; s.Start.Len() != 6 || s.Cut || s.Open || s.Deviation > 1e-9 {
		t.Errorf("the first system is %+v", s)
	}
	if again := run(t, m, rules, quick); !reflect.DeepEqual(report, again) {
		t.Error("one seed gave two reports")
	}
}

// Each rule of a refinement matters: verify notices if any one is dropped, repeated
// or made twice as fast, even with detailed balance kept.
func TestEachMutationIsCaught(t *testing.T) {
	names := []string{
		"triangles.ka", "quadratic.ka", "disconnected.ka", "chain-4.ka", "dimer.bngl", "allostery.bngl", "kinase.bngl",
	}
	for _, name := range names {
		m := testkit.Read(t, sample(t, name))
		plain := testkit.Plain(t, m)
		for i, rule := range plain.Rules {
			doubled := *rule
			doubled.Rate = model.Product(model.Num(2), rule.Rate)
			doubled.Reverse = model.Product(model.Num(2), rule.Reverse)
			mutations := map[verify.Check][]*model.Rule{
				verify.Exhaustive: nil,
				verify.Exclusive:  {rule, rule},
				verify.Kinetics:   {&doubled},
			}
			for check, instead := range mutations {
				mutant := *plain
				mutant.Rules = slices.Concat(plain.Rules[:i], instead, plain.Rules[i+1:])
				report := run(t, m, &mutant, verify.Options{Mixtures: 300, States: 2})
				if report.Holds(check) || !report.Holds(verify.Balance) {
					t.Errorf("%s, %v: %q failed, for want of %s", name, rule.Left, failures(report), check)
				}
			}
		}
	}
}

const (
	switches = `%agent: A(s{u p}, d)
%var: 'e' 0
%var: 'k' 2
%energy: 'on' A(s{p}) @ 'e'
%energy: 'held' A(s{p}, d[_]) @ 'k'
'flip' A(s{u}) <-> A(s{p}) @ Arrhenius(0, 0)
%init: 1 A(d[1]), A(d[1])
`
	header = "%agent: A(s{u p}, d[d.A])\n%var: 'e' 0\n%var: 'k' 2\n"
	lone   = "A(s{u}, d[.]) <-> A(s{p}, d[.]) @ 1, [exp] 'e'\n"
	held   = "A(s{u}, d[_]) <-> A(s{p}, d[_]) @ 1, [exp] ('e' + 'k')\n"

	binding = "%energy: 'bond' A(x[1]), B(y[1]) @ 0\n" +
		"'bind' A(x[.]), B(y[.]) <-> A(x[1]), B(y[1]) @ Arrhenius(0.5, 0)\n"
	extreme = "%energy: 'on' A(s{p}) @ 3000\n'flip' A(s{u}) <-> A(s{p}) @ Arrhenius(0.5, 0)\n"
	birth   = "%agent: A(x)\n%energy: 'A' A() @ 1\n'make' ., . <-> A(x[1]), A(x[1]) @ Arrhenius(0, 0)\n"
)

func bnglModel(energies, rules string) string {
	return "begin molecule types\nR(s,s)\nB()\nend molecule types\n" +
		"begin energy patterns\n" + energies + "\nend energy patterns\n" +
		"begin reaction rules\n" + rules + "\nend reaction rules"
}

func TestHandWrittenRules(t *testing.T) {
	dimer := bnglModel("R(s!1).R(s!1) 1", "R(s) + R(s) <-> R(s!1).R(s!1) Arrhenius(0, 0)")
	const cycle = "0 <-> R(s,s) %s\nR(s,s) + R(s,s) <-> B() %s\n0 <-> B() %s"
	for _, test := range []struct {
		name, model, rules string
		fails              string
		agents             int // of the first counterexample
	}{
		{name: "right", model: switches, rules: header + lone + held, agents: 0},
		{
			name:  "numbers for names",
			model: switches,
			rules: header + "A(s{u}, d[.]) <-> A(s{p}, d[.]) @ 1, 1\n" +
				"A(s{u}, d[_]) <-> A(s{p}, d[_]) @ 1, 7.389056",
			agents: 0,
		},
		{name: "dropped", model: switches, rules: header + lone, fails: "exhaustive boltzmann", agents: 2},
		{
			name:   "dropped one way",
			model:  switches,
			rules:  header + held + "A(s{u}, d[.]) -> A(s{p}, d[.]) @ 1",
			fails:  "exhaustive balance boltzmann",
			agents: 1,
		},
		{
			name:   "overlap",
			model:  switches,
			rules:  header + lone + held + "A(s{u}, d[1]), A(s{p}, d[1]) -> A(s{p}, d[1]), A(s{p}, d[1]) @ 1",
			fails:  "exclusive kinetics balance boltzmann",
			agents: 2,
		},
		{
			name:   "split in two",
			model:  switches,
			rules:  header + held + strings.Repeat("A(s{u}, d[.]) <-> A(s{p}, d[.]) @ 0.5, 0.5 * [exp] 'e'\n", 2),
			fails:  "exclusive",
			agents: 1,
		},
		{
			name:   "doubled",
			model:  switches,
			rules:  header + held + strings.Replace(lone, "@ 1", "@ 2", 1),
			fails:  "kinetics balance boltzmann",
			agents: 1,
		},
		{
			name:   "other kinetics",
			model:  switches,
			rules:  header + lone + "A(s{u}, d[_]) <-> A(s{p}, d[_]) @ [exp] (0 - 'e' - 'k'), 1",
			fails:  "kinetics",
			agents: 2,
		},
		{
			name:   "hidden by a zero",
			model:  switches,
			rules:  header + lone + strings.Replace(held, "'e' + ", "", 1),
			fails:  "kinetics balance boltzmann",
			agents: 2,
		},
		{
			name:   "zero never used",
			model:  switches,
			rules:  header + strings.NewReplacer("'e' + ", "", "[exp] 'e'", "1").Replace(lone+held),
			fails:  "kinetics balance boltzmann",
			agents: 1,
		},
		{
			name:   "negative rate",
			model:  switches,
			rules:  header + held + strings.Replace(lone, "@ 1", "@ -1", 1),
			fails:  "kinetics balance boltzmann",
			agents: 1,
		},
		{
			name:   "no generator",
			model:  switches,
			rules:  header + lone + held + "A(d[1], s{u}), A(d[1], s{u}) <-> A(d[.], s{u}), A(d[.], s{u}) @ 1, 1",
			fails:  "generated",
			agents: 2,
		},
		{name: "switched off", model: switches, rules: header + lone + held + "A(d[_]) -> A(d[.]) @ 0", agents: 0},
		{
			name:   "kinetic rule kept",
			model:  switches + "A(s{p}) -> A(s{u}) @ 3",
			rules:  header + "A(s{p}) -> A(s{u}) @ 3\n" + lone + held,
			agents: 0,
		},
		{
			name:   "kinetic rule like a refined one",
			model:  switches + "A(s{p}, d[.]) -> A(s{u}, d[.]) @ 1",
			rules:  header + lone + held + "A(s{p}, d[.]) -> A(s{u}, d[.]) @ 1",
			agents: 0,
		},
		{
			name:   "kinetic rule left out",
			model:  switches + "A(s{p}, d[.]) -> A(s{u}, d[.]) @ 3",
			rules:  header + lone + held,
			agents: 0,
		},
		{
			name:   "unary rate",
			model:  binding + "A(z[.]), B(z[.]) -> A(z[1]), B(z[1]) @ 1",
			rules:  "A(x[.]), B(y[.]) <-> A(x[1]), B(y[1]) @ 1 {5}, 1",
			fails:  "kinetics balance boltzmann",
			agents: 2,
		},
		{name: "beyond floats", model: extreme, rules: "A(s{u}) <-> A(s{p}) @ [exp] -1500, [exp] 1500", agents: 0},
		{
			name:   "doubled beyond floats",
			model:  extreme,
			rules:  "A(s{u}) <-> A(s{p}) @ 2 * [exp] -1500, [exp] 1500",
			fails:  "kinetics balance boltzmann",
			agents: 1,
		},
		{name: "births", model: birth, rules: "., . <-> A(x[1]), A(x[1]) @ 1, [exp] 2", agents: 0},
		{
			name:   "too many births",
			model:  birth,
			rules:  "., . <-> A(x[1]), A(x[1]) @ 2, [exp] 2",
			fails:  "kinetics balance boltzmann",
			agents: 0,
		},
		{name: "made anew", model: extreme, rules: "A(s{u}), . <-> ., A(s{p}) @ [exp] -1500, [exp] 1500", agents: 0},
		{
			name:   "BNGL symmetry",
			model:  dimer,
			rules:  bnglModel("", "R(s) + R(s) <-> R(s!1).R(s!1) 1, exp(1)"),
			agents: 0,
		},
		{
			name:  "BNGL context",
			model: dimer,
			rules: bnglModel("", `R(s,s) + R(s,s) <-> R(s!1,s).R(s!1,s) 1, exp(1)
				R(s,s!+) + R(s,s) <-> R(s!1,s!+).R(s!1,s) 1, exp(1)
				R(s,s!+) + R(s,s!+) <-> R(s!1,s!+).R(s!1,s!+) 1, exp(1)`),
			agents: 0,
		},
		{
			name:   "BNGL ring closure",
			model:  dimer,
			rules:  bnglModel("", "R(s) + R(s) <-> R(s!1).R(s!1) 1, exp(1)\nR(s).R(s) -> R(s!1).R(s!1) 1"),
			fails:  "generated balance boltzmann",
			agents: 2,
		},
		{
			// BioNetGen halves the rate of R + R, so this cycle has no equilibrium.
			name:   "BNGL symmetry in a cycle",
			model:  bnglModel("B() 0", strings.ReplaceAll(cycle, "%s", "Arrhenius(0, 0)")),
			rules:  bnglModel("", strings.ReplaceAll(cycle, "%s", "1, 1")),
			fails:  "balance boltzmann",
			agents: -1,
		},
	} {
		t.Run(test.name, func(t *testing.T) {
			report := run(t, testkit.Read(t, test.model), testkit.Read(t, test.rules), quick)
			got := failures(report)
			if got != test.fails || report.OK() != (got == "") {
				t.Fatalf("%q failed, want %q", got, test.fails)
			}
			if !report.OK() && test.agents >= 0 && report.Counterexamples[0].Mixture.Len() != test.agents {
				t.Errorf("want %d agents in %s", test.agents, describe(report.Counterexamples[0]))
			}
		})
	}
}

// With {0} a generator closes no ring, so a rule need neither close nor open one.
func TestGeneratorThatKeepsComplexesApart(t *testing.T) {
	const bind = "A(l[.]), A(r[.]) <-> A(l[1]), A(r[1]) @ "
	m := testkit.Read(t, "%energy: 'bond' A(l[1]), A(r[1]) @ 0\n'bind' "+bind+"Arrhenius(0.5, 0) {0}")
	passes(t, run(t, m, testkit.Read(t, bind+"1 {0}, 1"), quick))
	if run(t, m, testkit.Read(t, bind+"1, 1"), quick).Holds(verify.Generated) {
		t.Error("a rule that closes rings passed")
	}
}

func TestOneChangedConstantIsNamed(t *testing.T) {
	rules := header + lone + strings.Replace(held, "'e' + ", "", 1)
	report := run(t, testkit.Read(t, switches), testkit.Read(t, rules), quick)
	if settings := report.Counterexamples[0].Settings; len(settings) != 1 || settings[0].Name != "e" {
		t.Errorf("the settings are %v", settings)
	}
}

func TestDifferingConstants(t *testing.T) {
	rules := strings.Replace(header, "'k' 2", "'k' 3", 1) + lone + held
	report := run(t, testkit.Read(t, switches), testkit.Read(t, rules), quick)
	if report.OK() || !slices.Equal(report.Differing, []verify.Difference{{Name: "k", Model: 2, Rules: 3}}) {
		t.Errorf("%q failed, and %v differ", failures(report), report.Differing)
	}
}

// The expected rates are worked out from the paper's log k = c − A(ε)·Δ.
func TestKineticMatrix(t *testing.T) {
	m := testkit.Read(t, sample(t, "kinetics.ka"))
	const rules = `%agent: R(l, c{shut open})
%agent: L(r)
R(l[.], c{shut}), L(r[.]) <-> R(l[1], c{shut}), L(r[1]) @ [exp] (-1 + 0.9), [exp] (-1 - 0.1)
R(l[.], c{open}), L(r[.]) <-> R(l[1], c{open}), L(r[1]) @ [exp] (-1 + 0.9 + 1.5 - 0.4), [exp] (-1 - 0.1 - 1.5 - 0.4)
R(l[.], c{shut}) <-> R(l[.], c{open}) @ [exp] -0.6, [exp] 1.4
R(l[_], c{shut}) <-> R(l[_], c{open}) @ [exp] 0.3, [exp] -0.7`
	passes(t, run(t, m, testkit.Read(t, rules), quick))
	diagonal := testkit.Read(t, strings.ReplaceAll(rules, " - 0.4", ""))
	got := failures(run(t, m, diagonal, quick))
	if got != "kinetics" {
		t.Errorf("without the entry off the diagonal, %q failed", got)
	}
}

func TestReachable(t *testing.T) {
	options := quick
	options.Reachable = true
	passes(t, run(t, testkit.Read(t, switches), testkit.Read(t, header+held), options))
	intervened := testkit.Read(t, switches+"%mod: [T] > 1 do $ADD 1 A();")
	if run(t, intervened, testkit.Read(t, header+held), options).Holds(verify.Exhaustive) {
		t.Error("the agent that an intervention adds was not reached")
	}
}

func TestKineticRulesThatChangeTheEnergy(t *testing.T) {
	m := testkit.Read(t, switches+"'part' A(d[_]) -> A(d[.]) @ 1\n'make' . -> A() @ 1")
	kinetic := run(t, m, testkit.Plain(t, m), quick).Kinetic
	if len(kinetic) != 2 {
		t.Fatalf("the kinetic rules are %+v", kinetic)
	}
	parting, making := kinetic[0], kinetic[1]
	if parting.Mixture == nil || parting.Mixture.Len() != 2 || parting.EnergyChange > -2 {
		t.Errorf("the rule that parts a dimer is %+v", parting)
	}
	if !making.Fired || making.Mixture != nil {
		t.Errorf("the rule that makes an agent is %+v", making)
	}
}

func TestUndefinedEnergiesAreCounted(t *testing.T) {
	m := testkit.Read(t, "%energy: 'inverse' @ 1 / |A(s{p})|\n'flip' A(s{u}) <-> A(s{p}) @ Arrhenius(0.5, 0)")
	report := run(t, m, testkit.Plain(t, m), quick)
	if !report.OK() || report.Undefined == 0 || report.Transitions == 0 {
		t.Errorf("%q failed, with %d transitions and %d undefined",
			failures(report), report.Transitions, report.Undefined)
	}
}

func TestWhatCannotBeChecked(t *testing.T) {
	for _, test := range []struct {
		model, rules, want string
	}{
		{model: switches, rules: "B(s{u}) -> B(s{p}) @ 1", want: "the energy model has no agent B"},
		{model: switches, rules: "A(t{u}) -> A(t{p}) @ 1", want: "no site t of A"},
		{model: switches, rules: "A(s{u}) -> A(s{q}) @ 1", want: "no state q on site s of A"},
		{model: switches, rules: switches, want: "hold a generator"},
		{model: switches, rules: bnglModel("", ""), want: "count differently"},
		{model: switches, rules: "%token: T\nA(s{u}) -> A(s{p}) @ |T|", want: "cannot be checked"},
		{model: switches, rules: "%token: T\nA(s{u}) -> A(s{p}) | 1 T @ 1", want: "cannot be checked"},
		{model: switches, rules: header + lone + "A(s{u}), A() -> A(s{p}), A() @ 1 {[E]}", want: "cannot be checked"},
		{model: switches + "%energy: 'late' @ [E] * |A()|", rules: header + lone, want: "cannot be checked"},
		{
			model: bnglModel("", "0 <-> B() Arrhenius(0, 0)"),
			rules: bnglModel("", "B() -> 0 1 TotalRate"),
			want:  "it uses: TotalRate",
		},
		{
			model: strings.Replace(switches, "'k' 2", "'k' [log] 0", 1),
			rules: header + lone,
			want:  `the cost of "held" is not a finite number`,
		},
	} {
		_, err := verify.Verify(t.Context(), testkit.Read(t, test.model), testkit.Read(t, test.rules), quick)
		var diagnostics model.Diagnostics
		if !errors.As(err, &diagnostics) || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%s: got %v, want %s", test.rules, err, test.want)
		}
	}
}

func TestCancel(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := verify.Verify(ctx, testkit.Read(t, switches), testkit.Read(t, header+lone+held), quick)
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
