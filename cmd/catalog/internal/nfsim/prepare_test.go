package nfsim_test

import (
	"strings"
	"testing"

	"github.com/catalog/catalog/cmd/catalog/internal/nfsim"
	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/model"
)

// parts are the blocks of a small model, with ; between lines.
type parts struct{ seeds, observables, functions, rules string }

func (p parts) read(t *testing.T) *model.Model {
	t.Helper()
	var text strings.Builder
	for _, block := range [][2]string{
		{"parameters", "k 1"},
		{"molecule types", "A(l,r,c~0~1);B(a);S(y~u~p);Trash()"},
		{"species", p.seeds},
		{"observables", p.observables},
		{"functions", p.functions},
		{"reaction rules", p.rules},
	} {
		text.WriteString("begin " + block[0] + "\n" + strings.ReplaceAll(block[1], ";", "\n") + "\nend " + block[0] + "\n")
	}
	return testkit.Read(t, text.String())
}

const (
	monomers = "A(l,r,c~0) 100;B(a) 100;S(y~u) 100"
	dimers   = "A(l!1,r,c~0).A(l,r!1,c~0) 100"
	rings    = "A(l!1,r!2,c~0).A(l!2,r!1,c~0) 100"
	chain    = "A(l)+A(r)<->A(l!1).A(r!1) k,k"
	closing  = "A(l!1,r).A(l,r!1)->A(l!1,r!2).A(l!2,r!1) k"
)

func TestWhatNFsimRunsRightlyIsLeftAlone(t *testing.T) {
	for name, p := range map[string]parts{
		"endless chains that never close": {seeds: monomers, rules: chain, observables: "Molecules o A(l!1).A(r!1)"},
		"a ring that no rule opens":       {seeds: rings + ";B(a) 9", rules: "A(c~0)+B(a)<->A(c~0!1).B(a!1) k,k"},
		"a ring that cannot form":         {seeds: monomers, rules: closing + ";A(l!1).A(r!1)->A(l)+A(r) k"},
		"a ring longer than the chain":    {seeds: rings, rules: "A(l!1,c~0).A(r!1,c~0)->A(l!1,c~1).A(r!1,c~0) k"},
		"a catalyst beside polymers":      {seeds: monomers, rules: chain + ";S(y~u)+B()->S(y~p)+B() k"},
		"a fixed species in no rule":      {seeds: "$B(a) 5;S(y~u) 9", rules: "S(y~u)->S(y~p) k"},
		"a sink":                          {seeds: monomers, rules: "B()->Trash() k"},
		"a symmetric rule":                {seeds: monomers, rules: "S(y~u)+S(y~u)->S(y~p)+S(y~p) k"},
	} {
		m := p.read(t)
		prepared, err := nfsim.Prepare(t.Context(), m)
		if err != nil {
			t.Errorf("%s: %v", name, err)
			continue
		}
		for i, rule := range m.Rules {
			if prepared.Rules[i] != rule {
				t.Errorf("%s: rule %d became %s", name, i, bngl.FormatRule(prepared.Rules[i]))
			}
		}
		if warnings := nfsim.Warnings(t.Context(), m); len(warnings) > 0 {
			t.Errorf("%s: %v", name, warnings[0])
		}
	}
}

func TestRefusalsNameTheConstructAndItsLine(t *testing.T) {
	const flip = "S(y~u)->S(y~p) "
	for want, p := range map[string]parts{
		"opens a ring":              {seeds: monomers, rules: chain + ";" + closing},
		"splits a complex":          {seeds: dimers, rules: "A(l!1).A(r!1)->A(l).A(r) k"},
		"lays a chain":              {seeds: rings, observables: "Molecules o A(l!1).A(r!1,l!2).A(r!2)"},
		"counts a catalyst":         {seeds: monomers, rules: chain + ";S(y~u)+A()->S(y~p)+A() k"},
		"deletes a complex":         {seeds: monomers, rules: chain + ";A()->0 k"},
		"cannot delete a molecule":  {seeds: monomers, rules: chain + ";A(l!1).A(r!1)->A(l) k"},
		"ignores include_reactants": {seeds: monomers, rules: flip + "k include_reactants(1,B())"},
		"ignores exclude_products":  {seeds: monomers, rules: flip + "k exclude_products(1,B())"},
		"ignores MatchOnce":         {seeds: dimers, rules: "A(c~0){MatchOnce}->A(c~1) k"},
		"needs this rule rewritten": {
			seeds: monomers, observables: "Molecules o S()", functions: "f(x)=o(x)",
			rules: "%x:S(y~u)+S(y~u)->%x:S(y~p)+S(y~p) f(x)",
		},
		"has no time()":                {seeds: monomers, functions: "f()=time()", rules: flip + "f()"},
		"has no Sat":                   {seeds: monomers, rules: flip + "Sat(k,k)"},
		"never fires":                  {seeds: monomers, rules: flip + "Hill(k,k,k)"},
		"pools the species":            {seeds: dimers + ";S(y~u) 9", rules: "A(c~0)+S()->A(c~1)+S() MM(k,k)"},
		"does not keep a rate":         {seeds: monomers, observables: "Species o B()", rules: flip + "k*o"},
		"takes a number of matches":    {seeds: dimers, observables: "Molecules o A()==2"},
		"miscounts a pattern":          {seeds: dimers, observables: "Molecules o A().A()"},
		"takes a molecule called":      {seeds: monomers, observables: "Molecules o Trash()"},
		"needs a whole number":         {seeds: "B(a) 2.5"},
		"keeps each molecule":          {seeds: "B(a) 6e23"},
		"ignores the $":                {seeds: "$" + dimers, rules: "A(c~0)->A(c~1) k"},
		"cannot run a reactant whose ": {seeds: dimers, rules: "A(l).A(r)->A(l!1).A(r!1) k"},
	} {
		_, err := nfsim.Prepare(t.Context(), p.read(t))
		if err == nil || !strings.HasPrefix(err.Error(), "model:") || !strings.Contains(err.Error(), ": NFsim "+want) {
			t.Errorf("got %v, want NFsim %s", err, want)
		}
	}
}

func TestAmountsAreRoundedToTheNearest(t *testing.T) {
	prepared, err := nfsim.Prepare(t.Context(), parts{seeds: "B(a) 99.9"}.read(t))
	if err != nil {
		t.Fatal(err)
	}
	if amount := prepared.Inits[0].Amount; !amount.Is(100) {
		t.Errorf("got %g, want 100", amount.Value)
	}
}

func TestAFormulaThatNFsimMisreadsIsRefusedWhereItKeepsItsText(t *testing.T) {
	for rate, refused := range map[string]bool{
		"if(k,2,1)*f(x)":     true,
		"if(f(x),2,1)":       true,
		"(-2^2)*f(x)":        true,
		"2^3^k*f(x)":         true,
		"f(x)*(k||0&&0)":     true,
		"if(f(x)>1,2,1)":     false,
		"f(x)^2*exp(-(k^2))": false,
		"g(x)":               false,
		`FunctionProduct("if(k,2,1)*f(x)","f(y)")`: true,
	} {
		_, err := nfsim.Prepare(t.Context(), parts{
			seeds: monomers, observables: "Molecules o S()", functions: "f(x)=o(x);g(x)=if(o(x),2,1)",
			rules: "%x:S(y~u)+%y:B(a)->%x:S(y~p)+%y:B(a) " + rate,
		}.read(t))
		if refused != (err != nil) || refused && !strings.Contains(err.Error(), "NFsim misreads") {
			t.Errorf("%s: got %v", rate, err)
		}
	}
}

func TestANumberThatMeansNothingIsRefused(t *testing.T) {
	_, err := nfsim.Prepare(t.Context(), parts{seeds: monomers, rules: "S(y~u)<->S(y~p) k,-k"}.read(t))
	if err == nil || !strings.Contains(err.Error(), "a rate of -1") {
		t.Errorf("got %v for a negative rate", err)
	}
	for text, want := range map[string]string{
		"A(x{u/p}) @ [log] (-1)":          "a rate of NaN",
		"A(x[./1]), A(x[./1]) @ 1 {-2}":   "a rate of -2",
		"%init: 1e-6 A()":                 "this amount is 1e-06",
		"A(x{u/p}) @ [T] > 1 [?] 9 [:] 0": "depends on the time",
		"%var: 'k' [T] A(x{u/p}) @ 'k'":   "depends on the time",
		"%obs: 't' [T] A(x{u/p}) @ 1":     "",
		"%init: -3 A()":                   "this amount is -3",
		"%init: 602.2 A() %init: 0 A()":   "",
		"%token: T %init: 1e-6 T":         "",
		"A(x{u/p}) @ INF":                 "",
		"A(x{u/p}) @ |A()| - 1":           "",
	} {
		err := nfsim.CheckKappa(testkit.Read(t, "%agent: A(x{u p})\n"+text))
		if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func TestARunThatEndsAtAnUndefinedRateIsRefused(t *testing.T) {
	for rate, refused := range map[string]bool{"o/o": true, "k+f()": true, "if(o>0,f(),1)": false, "k*o": false} {
		m := parts{seeds: monomers, observables: "Molecules o S(y~p)", functions: "f()=sqrt(o-1)", rules: "S(y~u)->S(y~p) " + rate}.read(t)
		if err := nfsim.CheckEnd(m, map[string]float64{"o": 0}); refused != (err != nil) {
			t.Errorf("%s: got %v", rate, err)
		}
	}
}
