package bngl_test

import (
	"fmt"
	"testing"

	"github.com/catalog/catalog/schema/bngl"
)

func TestMoleculesArePairedAsInBioNetGen(t *testing.T) {
	for _, c := range []struct{ name, rule, graphs, rewritten string }{
		{name: "by name", rule: "A(b) + B(a) -> B(a!1).A(b!1)", graphs: "A(b[.]), B(a[.]) > A(b[1]), B(a[1])"},
		{
			name:   "by order",
			rule:   "A(x~U) + A(x~P) -> A(x~P) + A(x~U)",
			graphs: "A(x{U}[.]), A(x{P}[.]) > A(x{P}[.]), A(x{U}[.])",
		},
		{
			name:   "by the sites listed",
			rule:   "A(b) + A(x~U) -> A(x~P) + A(b)",
			graphs: "A(b[.]), A(x{U}[.]) > A(b[.]), A(x{P}[.])",
		},
		{
			name:      "by tag",
			rule:      "A(x~U)%1 + A%2(x~P) -> A(x~P)%2 + A%1(x~P)",
			graphs:    "A(x{U}[.]), A(x{P}[.]) > A(x{P}[.]), A(x{P}[.])",
			rewritten: "A(x~U)%m1 + A(x~P)%m2 -> A(x~P)%m2 + A(x~P)%m1",
		},
		{
			name:      "a lone complex is reordered instead of tagged",
			rule:      "A(b,x~U)%1 + A(b,x~P)%2 -> A(b!1,x~P)%2.A(b!1,x~U)%1",
			graphs:    "A(b[.], x{U}[.]), A(b[.], x{P}[.]) > A(b[1], x{U}[.]), A(b[1], x{P}[.])",
			rewritten: "A(b,x~U) + A(b,x~P) -> A(b!1,x~U).A(b!1,x~P)",
		},
		{
			name:      "deleted and made",
			rule:      "E + B(a) -> B(a!1).A(b!1,x~U)",
			graphs:    "E(), B(a[.]), . > ., B(a[1]), A(b[1], x{U}[.])",
			rewritten: "E() + B(a) -> B(a!1).A(b!1,x~U)",
		},
		{
			name:      "deleted and made alike",
			rule:      "B(a)%1 -> B(a)%2",
			graphs:    "B(a[.]), . > ., B(a[.])",
			rewritten: "B(a)%m1 -> B(a)%m2",
		},
		{name: "the later of two is deleted", rule: "B(a) + B(a) -> B(a)", graphs: "B(a[.]), B(a[.]) > B(a[.]), ."},
		{
			name:   "siblings in order",
			rule:   "Rec(s~1,s~0) -> Rec(s~0,s~0)",
			graphs: "Rec(s#1{1}[.], s#2{0}[.]) > Rec(s#1{0}[.], s#2{0}[.])",
		},
		{
			name:      "siblings by tag",
			rule:      "Rec(s~1%a!+,s~0%b) -> Rec(s~1%b,s~1%a!+)",
			graphs:    "Rec(s#1{1}[_], s#2{0}[.]) > Rec(s#1{1}[_], s#2{1}[.])",
			rewritten: "Rec(s~1!+,s~0) -> Rec(s~1!+,s~1)",
		},
		{
			name:      "wildcards",
			rule:      "A(b!?,x~?!+) -> A(b,x~P!+)",
			graphs:    "A(x[_]) > A(x{P}[_])",
			rewritten: "A(x!+) -> A(x~P!+)",
		},
		{
			name:   "compartments",
			rule:   "@In:B(a) + E()@Out -> @In:B(a) + E()@In",
			graphs: "B(a[.]), E() > B(a[.]), E()",
		},
	} {
		rule := mustRead(t, declarations+block("reaction rules", c.rule+" k")).Rules[0]
		requireEqual(t, c.name, fmt.Sprint(rule.Left.Graph, " > ", rule.Right.Graph), c.graphs)
		if c.rewritten == "" { // the rule is written as it was read
			c.rewritten = c.rule
		}
		requireEqual(t, c.name, bngl.FormatRule(rule), c.rewritten)
	}
}

func TestRateLawsAndModifiersAreKept(t *testing.T) {
	for text, want := range map[string]string{
		"E + B(a) -> B(a) MM(k,k)":                                "MM(k,k) [MM rate law] []",
		"E -> 0 Hill(k,k,k) DeleteMolecules  priority = 2":        "Hill(k,k,k) [Hill rate law] [DeleteMolecules priority = 2]",
		`E%x + E%y -> 0 FunctionProduct("f(x)", "f(y)")`:          `FunctionProduct("f(x)", "f(y)") [local function FunctionProduct rate law] []`,
		"E -> 0 k * 2 TotalRate exclude_reactants(1,A(x~P),B(a))": "k*2 [] [TotalRate exclude_reactants(1,A(x~P),B(a))]",
		"Rec(s%1) -> Rec(s%1,s~0) k":                              "k [state copied through a tag] []",
	} {
		rule := mustRead(t, declarations+block("functions", "f(z) = k")+block("reaction rules", text)).Rules[0]
		requireEqual(t, text, fmt.Sprint(bngl.FormatExpr(rule.Rate), " ", rule.TextOnly, rule.Modifiers), want)
	}
}
