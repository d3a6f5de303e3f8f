package verify_test

import (
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine/verify"
)

func cell(energies, rules string) string {
	return `begin compartments
EC 3 20
PM 2 1.5 EC
CP 3 4 PM
EM 2 1 CP
EN 3 2 EM
end compartments
begin molecule types
L(r)
R(l)
end molecule types
begin seed species
L(r)@EC 1
R(l)@PM 1
end seed species
begin energy patterns
` + energies + "\nend energy patterns\nbegin reaction rules\n" + rules + "\nend reaction rules"
}

func TestHandWrittenRulesInCompartments(t *testing.T) {
	const (
		enter  = "L(r)@EC <-> L(r)@CP "
		bind   = "L(r) + R(l) <-> L(r!1).R(l!1) "
		engulf = "@PM:R(l!1).L(r!1) <-> @EM:R(l!1).L(r!1) "
		law    = "Arrhenius(0, 0)\n"
	)
	for _, test := range []struct{ name, energies, generators, rules, fails string }{
		{name: "a move", energies: "L()@CP 2", generators: enter + law, rules: enter + "1, exp(2)"},
		{
			name: "a cost left out", energies: "L()@CP 2", generators: enter + law,
			rules: enter + "1, 1", fails: "kinetics balance boltzmann",
		},
		{
			name: "another destination", generators: enter + law,
			rules: "L(r)@EC <-> L(r)@PM 1, 1", fails: "exhaustive generated",
		},
		{
			name: "a ligand that is never inside", generators: bind + law,
			rules: "L(r)@EC + R(l) <-> L(r!1)@EC.R(l!1) 1, 1",
		},
		{
			name: "a ligand that gets inside", generators: enter + law + bind + law,
			rules: enter + "1, 1\nL(r)@EC + R(l) <-> L(r!1)@EC.R(l!1) 1, 1", fails: "exhaustive",
		},
		{
			name: "a ligand that is carried to the far side", energies: "L()@EN 2",
			generators: bind + law + engulf + law, rules: bind + "1, 1\n" + engulf + "1, exp(2)",
		},
		{
			name: "the compartment of a complex", energies: "@PM:L() 2", generators: bind + law,
			rules: bind + "1, exp(2)",
		},
	} {
		t.Run(test.name, func(t *testing.T) {
			m, plain := testkit.Read(t, cell(test.energies, test.generators)), testkit.Read(t, cell("", test.rules))
			report := run(t, m, plain, quick)
			got := failures(report)
			if !strings.HasPrefix(got, test.fails) || (got == "") != (test.fails == "") || !report.Checked() {
				t.Errorf("%q fail in %d transitions, want %q", got, report.Transitions, test.fails)
			}
		})
	}
}

func TestCompartmentsOfAnotherSizeAreRefused(t *testing.T) {
	m := testkit.Read(t, cell("", "L(r)@EC <-> L(r)@CP Arrhenius(0, 0)"))
	plain := testkit.Read(t, strings.Replace(cell("", "L(r)@EC <-> L(r)@CP 1, 1"), "CP 3 4", "CP 3 5", 1))
	_, err := verify.Verify(t.Context(), m, plain, quick)
	if err == nil || !strings.Contains(err.Error(), "compartment CP has another size") {
		t.Errorf("got %v", err)
	}
}
