package translate_test

import (
	"errors"
	"testing"

	"github.com/catalog/catalog/schema/model"
)

func TestExperimentsAreLeftOutWithOneWarningForEachKind(t *testing.T) {
	text := "begin parameters\nk 1\nend parameters\n" + blocks("A(z~u~p)|A(z~u) 4|A(z~u) -> A(z~p) k")
	m := mustCross(t, readBNGL(t, text+`setParameter("k",2)
setConcentration("A(z~u)",9)
parameter_scan({method=>"ode",parameter=>"k",par_scan_vals=>[3,4],t_end=>1})
setParameter("k",5)`))
	if len(m.Warnings) != 3 || m.Warnings[0].Settable != "k" {
		t.Errorf("warnings: %v", m.Warnings)
	}
	contains(t, write(t, m),
		`Left out: setParameter of "k" (the first of 2) on line 13`,
		"Left out: setConcentration on line 14",
		`Left out: parameter_scan of "k" on line 15`, "%var: 'k' 1\n", "%init: 4 A(")
}

func TestARefusedInterventionSaysWhatBNGLHasInstead(t *testing.T) {
	_, err := across(readKappa(t, "%agent: A()\n%mod: [T] > 1 do $ADD 1 A();"))
	var problems model.Diagnostics
	if !errors.As(err, &problems) {
		t.Fatalf("got %v, want a refusal", err)
	}
	contains(t, problems[0].Remedy, "%init of 0", "addConcentration", "continue=>1")
}
