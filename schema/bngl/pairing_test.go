package bngl_test

import (
	"fmt"
	"testing"

	"github.com/catalog/catalog/schema/bngl"
)

func TestMoleculesArePairedAsInBioNetGen(t *testing.T) {
	for _, c := range []struct{ name, rule, graphs, rewritten string }{
		{"by name", "A(b) + B(a) -> B(a!1).A(b!1)", "A(b[.]), B(a[.]) > A(b[1]), B(a[1])", ""},
		{"by order", "A(x~U) + A(x~P) -> A(x~P) + A(x~U)", "A(x{U}[.]), A(x{P}[.]) > A(x{P}[.]), A(x{U}[.])", ""},
		{"by the sites listed", "A(b) + A(x~U) -> A(x~P) + A(b)", "A(b[.]), A(x{U}[.]) > A(b[.]), A(x{P}[.])", ""},
		{
			"by tag", "A(x~U)%1 + A%2(x~P) -> A(x~P)%2 + A%1(x~P)", "A(x{U}[.]), A(x{P}[.]) > A(x{P}[.]), A(x{P}[.])",
			"A(x~U)%m1 + A(x~P)%m2 -> A(x~P)%m2 + A(x~P)%m1",
		},
		{
			"a lone complex is reordered instead of tagged", "A(b,x~U)%1 + A(b,x~P)%2 -> A(b!1,x~P)%2.A(b!1,x~U)%1",
			"A(b[.], x{U}[.]), A(b[.], x{P}[.]) > A(b[1], x{U}[.]), A(b[1], x{P}[.])", "A(b,x~U) + A(b,x~P) -> A(b!1,x~U).A(b!1,x~P)",
		},
		{"deleted and made", "E + B(a) -> B(a!1).A(b!1,x~U)", "E(), B(a[.]), . > ., B(a[1]), A(b[1], x{U}[.])", "E() + B(a) -> B(a!1).A(b!1,x~U)"},
		{"deleted and made alike", "B(a)%1 -> B(a)%2", "B(a[.]), . > ., B(a[.])", "B(a)%m1 -> B(a)%m2"},
		{"the later of two is deleted", "B(a) + B(a) -> B(a)", "B(a[.]), B(a[.]) > B(a[.]), .", ""},
		{"siblings in order", "Rec(s~1,s~0) -> Rec(s~0,s~0)", "Rec(s#1{1}[.], s#2{0}[.]) > Rec(s#1{0}[.], s#2{0}[.])", ""},
		{
			"siblings by tag", "Rec(s~1%a!+,s~0%b) -> Rec(s~1%b,s~1%a!+)", "Rec(s#1{1}[_], s#2{0}[.]) > Rec(s#1{1}[_], s#2{1}[.])",
			"Rec(s~1!+,s~0) -> Rec(s~1!+,s~1)",
		},
		{"wildcards", "A(b!?,x~?!+) -> A(b,x~P!+)", "A(x[_]) > A(x{P}[_])", "A(x!+) -> A(x~P!+)"},
		{"compartments", "@In:B(a) + E()@Out -> @In:B(a) + E()@In", "B(a[.]), E() > B(a[.]), E()", ""},
	} {
		rule := mustRead(t, declarations+block("reaction rules", c.rule+" k")).Rules[0]
		requireEqual(t, c.name, fmt.Sprint(rule.Left.Graph, " > ", rule.Right.Graph), c.graphs)
		if c.rewritten == "" {
			c.rewritten = c.rule
		}
		requireEqual(t, c.name, bngl.FormatRule(rule), c.rewritten)
	}
}

func TestRateLawsAndModifiersAreKept(t *testing.T) {
	for text, want := range map[string]string{
		"E + B(a) -> B(a) MM(k,k)":                                "MM(k,k) [MM rate law] []",
		"E -> 0 Hill(k,k,k) DeleteMolecules  priority = 2":        "Hill(k,k,k) [Hill rate law] [DeleteMolecules priority = 2]",
		`E%x + E%y -> 0 FunctionProduct("f(x)", "f(y)")`:          `FunctionProduct("f(x)", "f(y)") [FunctionProduct rate law] []`,
		"E -> 0 k * 2 TotalRate exclude_reactants(1,A(x~P),B(a))": "k*2 [] [TotalRate exclude_reactants(1,A(x~P),B(a))]",
		"Rec(s%1) -> Rec(s%1) + Rec(s%2,s~0) k":                   "k [state copied through a tag] []",
	} {
		rule := mustRead(t, declarations+block("reaction rules", text)).Rules[0]
		requireEqual(t, text, fmt.Sprint(bngl.FormatExpr(rule.Rate), " ", rule.Only, rule.Modifiers), want)
	}
}
