package view

import (
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine/audit"
)

// A generator whose rates vary is left out of the cycles, and is passive all the same.
func TestReasonTellsDrivenRulesFromOthersLeftOut(t *testing.T) {
	const agent = "%agent: A(s{u p})\n%init: 3 A()\n"
	for _, test := range []struct {
		rules, want string
		all         bool
	}{
		{rules: "A(s{u}) -> A(s{p}) @ 1", want: "no rule is passive, so there is no cycle"},
		{
			rules: "%energy: 'crowd' @ |A(s{p})|^2\n'flip' A(s{u}) <-> A(s{p}) @ Arrhenius(0.5, 0)",
			want:  "each passive rule is a generator",
			all:   true,
		},
	} {
		report, err := audit.Audit(t.Context(), testkit.Read(t, agent+test.rules), audit.Options{All: test.all})
		if err != nil {
			t.Fatal(err)
		}
		if got := NewFindings(report).Reason(); got != test.want {
			t.Errorf("%s: got %q, want %q", test.rules, got, test.want)
		}
	}
}
