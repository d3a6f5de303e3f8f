package refine_test

import (
	"strings"
	"testing"
)

func TestAMoveWhoseReverseMayCarryMoreDrawsAWarning(t *testing.T) {
	const cell = "begin compartments\nEC 3 1\nPM 2 1 EC\nCP 3 1 PM\nend compartments\n" +
		"begin seed species\nA(b)@CP 1\nB(a)@CP 1\nend seed species\n"
	const binding = "A(b) + B(a) <-> A(b!1).B(a!1) Arrhenius(0.5, 0)\n"
	for rules, warns := range map[string]bool{
		binding + "A()@CP <-> A()@PM Arrhenius(0.5, 0) MoveConnected":   true,
		binding + "A()@PM <-> A()@CP Arrhenius(0.5, 0) MoveConnected":   true,
		binding + "A(b)@CP <-> A(b)@PM Arrhenius(0.5, 0) MoveConnected": false,
		binding + "A()@CP <-> A()@EC Arrhenius(0.5, 0) MoveConnected":   false,
		binding + "A()@CP <-> A()@PM Arrhenius(0.5, 0)":                 false,
	} {
		warnings := refineText(t, cell+bnglModel("A(b)\nB(a)", "", rules)).Warnings
		warned := len(warnings) == 1 && strings.Contains(warnings[0].Cause, "take along more")
		if warned != warns || len(warnings) > 1 {
			t.Errorf("%s: got %v", rules, warnings)
		}
	}
}
