package audit_test

import (
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine/audit"
)

func TestSetParameterBreaksBalance(t *testing.T) {
	report := expect(t, testkit.Text(t, "testdata/setparameter_triangle.bngl"), audit.Violated, audit.WholeNetwork)
	if report.Action.Text != `setParameter("k12", 20)` || !near(report.Constraints[0].Ratio(), 10) || report.ValueSets != 2 {
		t.Errorf("got %+v", report)
	}
}

// outcome is a verdict, with a part of the text of the statement that it names.
type outcome struct {
	verdict audit.Verdict
	action  string
}

func expectOutcomes(t *testing.T, model string, cases map[string]outcome) {
	t.Helper()
	for steps, want := range cases {
		text := model + strings.NewReplacer("RUN", `simulate({method=>"ode",t_end=>1})`, "|", "\n").Replace(steps) + "\n"
		report := run(t, testkit.Read(t, text), audit.Options{})
		if report.Verdict != want.verdict || want.action != "" && (report.Action == nil || !strings.Contains(report.Action.Text, want.action)) {
			t.Errorf("%s: got %s at %+v, with the doubts %v", steps, report.Verdict, report.Action, report.Doubts)
		}
	}
}

func TestEachRunOfBNGLIsAudited(t *testing.T) {
	// Balance needs a = b, whatever k is.
	const protocol = `begin protocol|setParameter("b","a")|RUN|end protocol|`
	expectOutcomes(t, triangle("a 2;b 2;k 1;r k;dose 3;unit 1", "a, b", "k, r", "k, k"), map[string]outcome{
		`setParameter("a",3)|setParameter("b",3)|RUN`:                     {verdict: audit.Holds},
		`setParameter("a",3)|RUN|setParameter("b",3)|RUN`:                 {audit.Violated, `"a"`},
		`setParameter("a",3)|setParameter("k",5)|RUN`:                     {audit.Violated, `"a"`},
		`setParameter("a",3)`:                                             {audit.Violated, `"a"`},
		`RUN|setParameter("a",3)`:                                         {verdict: audit.Holds},
		`RUN|setParameter("a",3)|writeSBML()`:                             {audit.Violated, `"a"`},
		`setParameter("b",0)|RUN`:                                         {audit.Violated, `"b"`},
		`setParameter("k",0)|RUN`:                                         {verdict: audit.Holds},
		`setParameter("k",-1)|RUN`:                                        {verdict: audit.Unknown},
		`setParameter("r",1)|setParameter("k",2)|RUN`:                     {verdict: audit.Violated},
		`setParameter("a","2*unit")|RUN`:                                  {verdict: audit.Holds},
		`setParameter("a","2*unit")|RUN|setParameter("unit",2)|RUN`:       {audit.Violated, `"unit"`},
		`setParameter("a","2*a")|RUN`:                                     {verdict: audit.Unknown},
		`setParameter("a",$x)|RUN`:                                        {verdict: audit.Unknown},
		`setParameter("k",$x)|RUN`:                                        {verdict: audit.Holds},
		`setParameter($name,1)|RUN`:                                       {verdict: audit.Unknown},
		`saveParameters()|setParameter("a",3)|resetParameters()|RUN`:      {verdict: audit.Holds},
		`parameter_scan({parameter=>"dose",par_scan_vals=>[1..9]})`:       {verdict: audit.Holds},
		`parameter_scan({parameter=>"a",par_scan_vals=>[2,2.01,3]})`:      {audit.Violated, "scan"},
		`parameter_scan({parameter=>"a",par_scan_vals=>[1..9]})`:          {verdict: audit.Unknown},
		`bifurcate({parameter=>"a",par_min=>2,par_max=>4,n_scan_pts=>3})`: {audit.Violated, "bifurcate"},

		`parameter_scan({parameter=>"k",par_min=>1e-3,par_max=>9,n_scan_pts=>900,log_scale=>1})`: {verdict: audit.Holds},
		`parameter_scan({parameter=>"k",par_min=>1,par_max=>9,n_scan_pts=>1e12})`:                {verdict: audit.Unknown},
		protocol + `parameter_scan({method=>"protocol",parameter=>"a",par_scan_vals=>[3,4]})`:    {verdict: audit.Holds},
		protocol + `parameter_scan({method=>"ode",parameter=>"a",par_scan_vals=>[3,4]})`:         {audit.Violated, "scan"},
	})
}

func TestSetVolumeIsAudited(t *testing.T) {
	expectOutcomes(t, bnglText("compartments", "Out 3 1;Wall 2 1 Out;In 3 1 Wall", "seed species", "@Out:A(b) 1;@Out:B(a) 1", "reaction rules",
		"A(b) + B(a) <-> A(b!1).B(a!1) 1, 1;@Out:A() <-> @In:A() 1, 1;@Out:B(a) <-> @In:B(a) 1, 1"), map[string]outcome{
		`setVolume("Wall",2)|RUN`: {verdict: audit.Holds},
		`setVolume("In",2)|RUN`:   {audit.Violated, "setVolume"},
		`setVolume("In",$v)|RUN`:  {verdict: audit.Unknown},
	})
}

func TestEachUpdateOfKappaIsAudited(t *testing.T) {
	const model = "%agent: X(s{a b c})\n%init: 9 X()\n%var: a 2\n%var: b 2\n%var: k 1\n%obs: n |X(s{a})|\n" +
		"X(s{a}) <-> X(s{b}) @ a, b\nX(s{b}) <-> X(s{c}) @ k, k\n'ca' X(s{c}) -> X(s{a}) @ 1\nX(s{a}) -> X(s{c}) @ 1\n"
	const both = "($UPDATE a 3; $UPDATE b a);"
	expectOutcomes(t, model, map[string]outcome{
		"%mod: [T] > 5 do $UPDATE a 3;":                                 {audit.Violated, "3"},
		"%mod: [T] > 5 do $UPDATE 'ca' 0;":                              {audit.Violated, "ca"},
		"%mod: [T] > 5 do " + both:                                      {verdict: audit.Holds},
		"%mod: n > 5 do " + both:                                        {verdict: audit.Holds},
		"%mod: [T] > 5 do $UPDATE a 3;|%mod: alarm 5 do $UPDATE b 3;":   {verdict: audit.Holds},
		"%mod: [T] > 7 do $UPDATE a 3;|%mod: [T] > 5 do $UPDATE b 4;":   {audit.Violated, "4"},
		"%mod: alarm 1 do $UPDATE k k*2; repeat [true]":                 {verdict: audit.Holds},
		"%mod: alarm 1 do $UPDATE a a*1.001; repeat [true]":             {verdict: audit.Unknown},
		"%mod: [T] > 5 do $UPDATE a n;":                                 {verdict: audit.Unknown},
		"%mod: n > 5 do $UPDATE a 2;|%mod: n < 2 do " + both:            {verdict: audit.Unknown},
		"%mod: [T] > 1 do $UPDATE a 2;|%mod: [T] > 2 do " + both:        {verdict: audit.Holds},
		"%mod: [T] > 1 do $UPDATE b a;|%mod: [T] > 2 do $UPDATE a 2*b;": {audit.Violated, "2"},
	})
}

// The proof for an infinite network rests on the values too.
func TestValuesThatBreakAProof(t *testing.T) {
	const polymer = "%agent: A(l,r)\n%init: 9 A()\n%var: k 1\n%var: off 2\nA(r[.]), A(l[.]) <-> A(r[1]), A(l[1]) @ 1 {0}, 2\n" +
		"A(l[_],r[.]), A(l[.]) <-> A(l[_],r[1]), A(l[1]) @ k {0}, k*off\n"
	expectOutcomes(t, polymer, map[string]outcome{
		"%mod: [T] > 5 do $UPDATE k 3;":   {verdict: audit.Holds},
		"%mod: [T] > 5 do $UPDATE off 3;": {audit.Violated, "off"},
	})
}

// The ODEs of each of these balance. The Markov chain does only if the generator leaves its own φ and Ea alone.
func TestAGeneratorThatChangesItsOwnBarrier(t *testing.T) {
	const start = "%agent: A(x{u p})\n%agent: B(x{u p})\n%init: 5 A()\n%energy: A(x{p}) @ 1\n%var: 'made' |A(x{p})|\n"
	for rule, want := range map[string]audit.Verdict{
		"A(x{u}) <-> A(x{p}) @ Arrhenius(0.5, |A(x{p})|)":          audit.Unknown,
		"A(x{u}) <-> A(x{p}) @ Arrhenius(1/(1 + 'made'), 0)":       audit.Unknown,
		"A(x{u}) <-> A(x{p}) @ Arrhenius(0.5, |A()| + |B(x{p})|)":  audit.Holds,
		"A(x{u}) <-> A(x{p}) @ Arrhenius(0.5, 'made' + |A(x{u})|)": audit.Holds,
		"A(x{u}) <-> A(x{p}) @ Arrhenius(0.5, [T])":                audit.Holds,
		"B(x{u}) <-> B(x{p}) @ Arrhenius(0.5, |B(x{p})|)":          audit.Holds, // it never fires
	} {
		if got := run(t, testkit.Read(t, start+rule), audit.Options{}); got.Verdict != want {
			t.Errorf("%s: got %s, want %s; doubts: %v", rule, got.Verdict, want, got.Doubts)
		}
	}
}
