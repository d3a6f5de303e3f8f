package acceptance

import (
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine"
)

// oddModel lists the lines of each block with semicolons between them. Each <-> rule
// without a rate gets an Arrhenius one.
type oddModel struct {
	compartments, types, species, energies, rules, limits string
}

func (m oddModel) String() string {
	text := ""
	rules := strings.Split(m.rules, "; ")
	for i, rule := range rules {
		if !strings.Contains(rule, "Arrhenius") && strings.Contains(rule, "<->") {
			rules[i] += " Arrhenius(0.3,0.7)"
		}
	}
	addBlock := func(name, lines string) {
		if lines != "" {
			text += testkit.Block(name, strings.Split(lines, "; ")...)
		}
	}
	addBlock("compartments", m.compartments)
	addBlock("molecule types", m.types)
	addBlock("species", m.species)
	addBlock("energy patterns", m.energies)
	return text + testkit.Block("reaction rules", rules...)
}

var oddModels = map[string]oddModel{
	"two bound at once, and a count of the bound": {
		types: "R(s,s,s); L(r)", species: "R(s,s,s) 1; L(r) 1",
		energies: "R(s!+,s!+,s) 0.7; R(s!1,s!2,s!3).L(r!1).L(r!2).L(r!3) -1.1; R(s) 0.2",
		rules:    "R(s,s) + L(r) + L(r) <-> R(s!1,s!2).L(r!1).L(r!2); R(s,s!+) + L(r) <-> R(s!1,s!+).L(r!1)",
	},
	"context on a sibling of the changed site": {
		types: "R(p~U~P,p~U~P,p~U~P)", species: "R(p~P,p~U,p~U) 1",
		energies: "R(p~P,p~P) 0.9; R(p~U,p~P) -0.4",
		rules:    "R(p~U,p~P) <-> R(p~P,p~P); R(p~U,p~U) <-> R(p~P,p~P)",
	},
	"a bond between two siblings": {
		types: "A(s,s,x~0~1)", species: "A(s,s,x~0) 1", limits: ",max_agg=>3",
		energies: "A(s!1,s!1,x~0) 0.8",
		rules: "A(x~0) <-> A(x~1); A(s,s) <-> A(s!1,s!1); A(s) + A(s) <-> A(s!1).A(s!1); " +
			"A(s).A(s) -> A(s!1).A(s!1) 1",
	},
	"a ring through repeated sites": {
		types: "R(s,s,x~0~1); L(r,r)", species: "R(s,s,x~0) 1; L(r,r) 1", limits: ",max_agg=>4",
		energies: "R(s!1,s!2,x~1).L(r!1,r!2) -1.3",
		rules:    "R(x~0) <-> R(x~1); R(s) + L(r) <-> R(s!1).L(r!1); R(s).L(r) <-> R(s!1).L(r!1)",
	},
	"a ring as the context of a generator": {
		types: "R(s,s,s,x~0~1); L(r,r)", species: "R(s,s,s,x~0) 1; L(r,r) 1", limits: ",max_agg=>3",
		energies: "R(s,x~1) -1.3",
		rules: "R(s!1,s!2,x~0).L(r!1,r!2) <-> R(s!1,s!2,x~1).L(r!1,r!2); R(s) + L(r) -> R(s!1).L(r!1) 1; " +
			"R(s).L(r) -> R(s!1).L(r!1) 1",
	},
	"a bound site beside an untested one": {
		types: "A(d,y~U~P); B(a)", species: "A(d,y~P) 1; A(d,y~U) 1; B(a) 1",
		energies: "A(d!1,y~P!+).A(d!1,y~U!?) 0.6; A(d!1,y!2).A(d!1).B(a!2) 0.2",
		rules: "A(d,y~P!+) + A(d,y~P!?) <-> A(d!1,y~P!+).A(d!1,y~P!?); A(y) + B(a) <-> A(y!1).B(a!1); " +
			"A(d) + A(d) <-> A(d!1).A(d!1)",
	},
	"a site that nothing binds, spelt two ways in a generator": {
		types: "A(d,x~0~1)", species: "A(d,x~0) 1; A(d,x~1) 1",
		energies: "A(d!1,x~1).A(d!1,x~1) 0.6; A(d!1,x~0!?).A(d!1,x~0!?) 0.2; A(d!1,x~0).A(d!1,x~1!?) 0.9",
		rules:    "A(d,x~1) + A(d,x~1!?) <-> A(d!1,x~1).A(d!1,x~1!?); A(d) + A(d) <-> A(d!1).A(d!1)",
	},
	"made and deleted molecules": {
		types: "A(b,b,x~0~1); B(a); F()", species: "A(b,b,x~0) 1; F() 1",
		energies: "B() 0.5; A(b!1,b!2).B(a!1).B(a!2) 0.9; F 1.2; A(b!+,x~1) -0.3",
		rules: "A(b) <-> A(b!1).B(a!1); B(a) + B(a) <-> F(); 0 <-> B(a); A(x~0) + F + F <-> A(x~1); " +
			"A(b,b) <-> A(b!1,b!2).B(a!1).B(a!2); A(b,x~1) + F <-> A(b!1,x~1).B(a!1) Arrhenius(0.2,1) DeleteMolecules",
	},
	"an exchange of partners": {
		types: "A(d,x~0~1)", species: "A(d!1,x~0).A(d!1,x~0) 1; A(d!1,x~1).A(d!1,x~1) 1; A(d,x~1) 1",
		energies: "A(d!1,x~0).A(d!1,x~1) 0.8; A(d,x~0) 0.3",
		rules: "A(d!1)%a.A(d!1)%b + A(d!1)%c.A(d!1)%d <-> A(d!1)%a.A(d!1)%c + A(d!1)%b.A(d!1)%d; " +
			"A(d!1)%a.A(d!1)%b + A(d)%c <-> A(d!1)%a.A(d!1)%c + A(d)%b",
	},
	"molecules paired by order, not by state": {
		types: "A(d,x~0~1); B(a)", species: "A(d,x~0) 1; A(d,x~1) 1; B(a) 1",
		energies: "A(d!1,x~1).B(a!1) 0.8",
		rules:    "A(x~0) + A(x~1) <-> A(x~1) + A(x~0); A(d) + B(a) <-> B(a!1).A(d!1)",
	},
	"compartments that tell two reactants apart": {
		compartments: "Out 3 20; Wall 2 3 Out; In 3 5 Wall",
		types:        "A(d,x~0~1)", species: "A(d,x~0)@Out 1; A(d,x~0)@Wall 1",
		energies: "A(d!1,x~1).A(d!1) 0.8; A(x~1) 0.1",
		rules: "A(d)@Out + A(d)@Wall <-> A(d!1)@Out.A(d!1)@Wall; A(d)@Wall + A(d)@Wall <-> A(d!1)@Wall.A(d!1)@Wall; " +
			"@In:A(d) + @In:A(d) <-> @In:A(d!1).A(d!1); A(x~0) <-> A(x~1); A(d,x~0)@Out <-> A(d,x~1)@In",
	},
	"mirror images that only prefixes tell apart": {
		compartments: "Out 3 20; Wall 2 3 Out",
		types:        "A(b,x~0~1); B(a)", species: "A(b,x~0)@Out 1; A(b,x~0)@Wall 1; B(a)@Out 1",
		energies: "A(b!+,x~1) 0.8",
		rules:    "A(b) + B(a) -> A(b!1).B(a!1) 1; @Out:A(x~0) + @Wall:A(x~0) <-> @Out:A(x~1) + @Wall:A(x~1)",
	},
	"a complex that moves as it changes": {
		compartments: "Out 3 20; Wall 2 3 Out; In 3 5 Wall",
		types:        "A(d,x~0~1)", species: "A(d,x~0)@Out 1",
		energies: "A(d!1,x~1).A(d!1,x~1) 0.8",
		rules:    "A(d) + A(d) <-> A(d!1).A(d!1); @Out:A(x~0) <-> @In:A(x~1); @Out:A(d!1).A(d!1) <-> @In:A(d!1).A(d!1)",
	},
	"a molecule that moves with its partners": {
		compartments: "Out 3 20; Wall 2 3 Out; In 3 5 Wall",
		types:        "A(b,x~0~1); B(a)", species: "A(b,x~0)@Out 1; B(a)@Out 1",
		energies: "A(x~1) 0.8; A(b!1).B(a!1) 0.2",
		rules:    "A(b) + B(a) <-> A(b!1).B(a!1); A(x~0)@Out <-> A(x~1)@In Arrhenius(0.3,1) MoveConnected",
	},
	"reactants included and excluded": {
		types: "A(d,b,x~0~1); B(a)", species: "A(d,b,x~0) 1; A(d,b,x~1) 1; B(a) 1",
		energies: "A(d!1,x~1).A(d!1) 0.8",
		rules: "A(d) + A(d) <-> A(d!1).A(d!1) Arrhenius(0.3,1) exclude_reactants(1,B()); " +
			"A(b) + B(a) <-> A(b!1).B(a!1) Arrhenius(0.6,2) include_reactants(1,A(x~1))",
	},
	"a catalyst of the same type, and a molecule anywhere in the complex": {
		types: "A(d,b,x~0~1); B(a)", species: "A(d,b,x~0) 1; B(a) 1",
		energies: "A(d!1,x~1).A(d!1,x~1) 0.8",
		rules: "A(d) + A(d) <-> A(d!1).A(d!1); A(b) + B(a) <-> A(b!1).B(a!1); A(x~0) + A(d!+) <-> A(x~1) + A(d!+); " +
			"A(x~0).B() <-> A(x~1).B(); A(x~0) + B(a) + B(a) <-> A(x~1) + B(a) + B(a)",
	},
	"inferred types": {
		species:  "A(s,s,x~0) 1; B(a) 1",
		energies: "A(s!+,x~1) 0.8",
		rules:    "A(x~0) <-> A(x~1); A(s) + B(a) <-> A(s!1).B(a!1)",
	},
}

func TestBioNetGenGeneratesTheSameNetworksForOddModels(t *testing.T) {
	for name, m := range oddModels {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			requireSameNetwork(t, m.String(), m.limits)
		})
	}
}

func TestWhatPlainBNGLCannotMatchIsRefusedByName(t *testing.T) {
	const cell = "Out 3 20; Wall 2 3 Out; In 3 5 Wall"
	for want, m := range map[string]oddModel{
		"MoveConnected": {
			compartments: cell, types: "A(b,x~0~1); B(a,y~0~1)", energies: "A(b!1,x~1).B(a!1,y~1) 0.8",
			rules: "A(b) + B(a) <-> A(b!1).B(a!1); A(x~0)@Out <-> A(x~1)@In Arrhenius(0.3,1) MoveConnected",
		},
		"through a repeated site": {
			compartments: cell, types: "A(b,b,x~0~1); B(a,y~0~1)", energies: "A(b!1,x~1).B(a!1,y~1) 0.8",
			rules: "A(b) + B(a) <-> A(b!1).B(a!1); A(x~0,b!1).B(a!1)@Out <-> A(x~1,b!1).B(a!1)@Out",
		},
		"anywhere in the complex": {
			types: "A(b,x~0~1); B(a,y~0~1)", energies: "A(b!1,x~1).B(a!1,y~1) 0.8",
			rules: "A(b) + B(a) <-> A(b!1).B(a!1); A(x~0).B() <-> A(x~1).B()",
		},
	} {
		_, _, err := plainBNGL(t, m.String(), refine.Options{})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error that says %q", err, want)
		}
	}
}
