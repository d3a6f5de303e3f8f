package kinetics_test

import (
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine/kinetics"
	"github.com/catalog/catalog/refine/network"
)

func TestNoUndefinedConstantRateIsExported(t *testing.T) {
	const inferred = "%energy: A(x{p}) @ [log](2/'k')\nA(x{u}) <-> A(x{p}) @ Arrhenius(0, -[log]('k'))\n"
	for text, want := range map[string]string{
		inferred + "%var: 'k' 0":                  "4:1: this rule has a rate that is not a number", // in reverse, which never fires
		inferred + "%var: 'k' 1e-100":             "",
		"A(x{u/p}) @ 1/'k'\n%var: 'k' 0":          "3:1: this rule has a rate of +Inf",
		"A(x{u/p}) @ [sqrt]('k')\n%var: 'k' -1":   "not a number",
		"A(x{u/p}) @ 1/|A(x{u})|":                 "",
		"A(x{u/p}) @ 0\n%var: 'unused' [log](-1)": "",
	} {
		n, err := network.Generate(t.Context(), testkit.Read(t, "%agent: A(x{u p})\n%init: 5 A()\n"+text), network.Options{})
		if err != nil {
			t.Fatal(err)
		}
		err = kinetics.CheckForExport(n)
		if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}
