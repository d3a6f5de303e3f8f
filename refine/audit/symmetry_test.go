package audit_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/audit"
	"github.com/catalog/catalog/schema/model"
)

// Each model makes one complex at once, and by binding its parts. The reactions of the whole
// network say whether that has an equilibrium. The refiner must tell the same from the rules alone.
func TestSymmetriesOfDeletedPartsAgreeWithTheNetwork(t *testing.T) {
	const parts = "0 <-> R(s,s);R(s) + L(r) <-> R(s!1).L(r!1);R(s) + M(r) <-> R(s!1).M(r!1);"
	const states = "0 <-> R(s,s);R(s) + K(r) <-> R(s!1).K(r!1);K(x~0) <-> K(x~1);"
	for _, rules := range []string{
		states + "K(r,x~0) + K(r,x~1) <-> R(s!1,s!2).K(r!1,x~0).K(r!2,x~1)",
		states + "K(r,x~0) + K(r,x~0) <-> R(s!1,s!2).K(r!1,x~1).K(r!2,x~1)",
		states + "K(r,x~0) + K(r,x~0) <-> R(s!1,s!2).K(r!1,x~0).K(r!2,x~0)",
		parts + "L(r) + M(r) <-> R(s!1,s!2).L(r!1).M(r!2)",
		parts + "L(r) + L(r) <-> R(s!1,s!2).L(r!1).L(r!2)",
		parts + "L(r) <-> R(s!1,s).L(r!1)",
		parts + "0 <-> L(r);0 <-> R(s!1,s!2).L(r!1).L(r!2)",
		parts + "0 <-> L(r);0 <-> M(r);0 <-> R(s!1,s!2).L(r!1).M(r!2)",
		parts + "0 <-> L(r);R(s,s) <-> R(s!1,s!2).L(r!1).L(r!2)",
		"L(r) + L(r) <-> R(s!1,s!2).L(r!1).L(r!2);L(r) + M(r) <-> R(s!1,s!2).L(r!1).M(r!2);L(r) <-> M(r)",
		"0 <-> L(r);0 <-> L(r!1).L(r!1);L(r) + L(r) <-> L(r!1).L(r!1)",
		"L(r) + M(r) <-> L(r!1).M(r!1);0 <-> L(r);0 <-> M(r);0 <-> L(r!1).M(r!1)",
		"0 <-> Q(s,t);Q(s) + L(r) <-> Q(s!1).L(r!1);Q(t) + M(r) <-> Q(t!1).M(r!1);Q(s,t) <-> R(s,s);0 <-> R(s,s)",
		"R(s,s) <-> Q(s,t);0 <-> R(s,s);L(r) + M(r) <-> R(s!1,s!2).L(r!1).M(r!2);0 <-> L(r);0 <-> M(r);" +
			"0 <-> R(s!1,s!2).L(r!1).M(r!2)",
	} {
		text := bnglText("molecule types", "R(s,s);Q(s,t);L(r);M(r);K(r,x~0~1)", "seed species", "L(r) 1;M(r) 1;K(r,x~0) 1",
			"reaction rules", strings.ReplaceAll(rules, ";", " Arrhenius(0.5, 0);")+" Arrhenius(0.5, 0)")
		report := run(t, testkit.Read(t, text), audit.Options{All: true})
		plan, err := refine.Refine(t.Context(), report.Model, refine.Options{})
		if err != nil {
			t.Fatal(err)
		}
		isCycle := func(warning *model.Diagnostic) bool { return strings.Contains(warning.Cause, "no equilibrium") }
		warns := slices.ContainsFunc(plan.Warnings, isCycle)
		if report.Basis != audit.WholeNetwork || warns != (report.Verdict == audit.Violated) {
			t.Errorf("%s: got %s by %s, and the warnings %v", rules, report.Verdict, report.Basis, plan.Warnings)
		}
	}
}
