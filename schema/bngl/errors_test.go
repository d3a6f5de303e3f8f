package bngl_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/catalog/catalog/schema/model"
)

// Each case is a block after the declarations, with ‸ where the error points.
var mistakes = []struct{ block, line, says string }{
	{block: "parameters", line: "a 1 ‸2", says: "expected the end of the line"},
	{block: "parameters", line: "a ‸2k", says: `"2k" is not a number`},
	{block: "parameters", line: "a ‸1e999", says: "is not a number"},
	{block: "parameters", line: "a ‸1d3", says: "is not a number"},
	{block: "parameters", line: "a -‸-1", says: "expected a number"},
	{block: "parameters", line: "a (1+k‸", says: `expected ")"`},
	{block: "parameters", line: "a 1+\\\n  ‸kk", says: `Did you mean "k"?`},
	{block: "parameters", line: "a ‸epx(1)", says: `Did you mean "exp"?`},
	{block: "parameters", line: "a ‸exp(1,2)", says: "cannot take 2 arguments"},
	{block: "parameters", line: "a b\nb ‸a", says: "in terms of itself"},
	{block: "parameters", line: "‸exp 1", says: "built-in"},
	{block: "parameters", line: "‸é 1", says: `found "é"`},
	{block: "functions", line: "‸k() = 1", says: "already defined"},
	{block: "functions", line: "f(x) = x\ng() = ‸f()", says: "cannot take 0 arguments"},
	{block: "compartments", line: "Wall ‸1 1", says: "2 or 3"},
	{block: "compartments", line: "Wall 2 1 ‸Outt", says: `Did you mean "Out"?`},
	{block: "molecule types", line: "‸B(c)", says: "already declared"},
	{block: "molecule types", line: "‸C(s~0,s~1)", says: "different states"},
	{block: "species", line: "‸A(b)@In 1", says: "leaves out site x"},
	{block: "species", line: "A(b,‸x)@In 1", says: "does not give the state"},
	{block: "species", line: "B(‸a!+)@In 1", says: "wildcard"},
	{block: "species", line: "‸B(a).B(a)@In 1", says: "not connected"},
	{block: "species", line: "‸B(a) 1", says: "no compartment"},
	{block: "species", line: "B(a)@In‸", says: "an amount"},
	{block: "species", line: "‸B(a)@Inn 1", says: `Did you mean "In"?`},
	{block: "observables", line: "‸Molecule n A()", says: `Did you mean "Molecules"?`},
	{block: "observables", line: "Molecules n ‸Rce()", says: `Did you mean "Rec"?`},
	{block: "observables", line: "Molecules n A(‸x~Q)", says: `no state "Q"`},
	{block: "observables", line: "Molecules n A(b,‸b)", says: "only 1 of site"},
	{block: "observables", line: "Molecules n A(b!+‸!1)", says: "after its wildcard"},
	{block: "observables", line: "Molecules n A‸~P", says: "on a molecule itself"},
	{block: "energy patterns", line: "A(‸b!1,x!1).B(a!1) 1", says: "has 3 ends"},
	{block: "energy patterns", line: "‸A()>1 1", says: "uses a quantifier"},
	{block: "energy patterns", line: "‸A(){MatchOnce} 1", says: "MatchOnce"},
	{block: "energy patterns", line: "‸A().B() 1", says: "disconnected"},
	{block: "energy patterns", line: "‸A() time()", says: "state of the simulation"},
	{block: "energy patterns", line: "‸Rec(s~1,s!?) 1", says: "repeated site that tests nothing"},
	{block: "energy patterns", line: "‸Rec(s~1!+,s~1!?) 1", says: "symmetry factor"},
	{block: "energy patterns", line: "‸A(b!1,x!?).A(b!1) 1", says: "symmetry factor"},
	{block: "energy patterns", line: "‸A(b!1,x~P!?).A(b!1,x~P) 1", says: "symmetry factor"},
	{block: "reaction rules", line: "A(x~U) <-> A(x~P) ‸Arhenius(0.5,0)", says: "Write Arrhenius"},
	{block: "energy patterns", line: "A(b!1) ‸+ B(a!1) 1", says: "with a dot"},
	{block: "reaction rules", line: "A(‸b!1) + B(a!1) -> A(b) + B(a) k", says: "only one end"},
	{block: "reaction rules", line: "A(b) ‸=> A(b) k", says: `"->"`},
	{block: "reaction rules", line: "A(x~U) -> A(x~P)‸", says: "a rate"},
	{block: "reaction rules", line: "A(x~U) <-> A(x~P) k‸", says: "only one rate"},
	{block: "reaction rules", line: "A(x~U) -> A(x~P) k, ‸k", says: "second rate"},
	{block: "reaction rules", line: "A(x~U) -> A(‸x) k", says: "state on one side"},
	{block: "reaction rules", line: "A(b!+) -> A(‸b) k", says: "wildcard on one side"},
	{block: "reaction rules", line: "A(b) -> ‸A(x~P) k", says: "leaves out site b"},
	{block: "reaction rules", line: "A(b)%1 -> ‸B(a)%1 k", says: "differ in name"},
	{block: "reaction rules", line: "E -> Rec(‸s%1,s~0) k", says: "does not give the state"},
	{block: "reaction rules", line: "Rec(s%1) -> Rec(s%1,‸s) k", says: "does not give the state"},
	{block: "reaction rules", line: "Rec(s~0%1) -> Rec(‸s~1%1,s~0) k", says: "would copy another"},
	{block: "reaction rules", line: `E%x -> 0 FunctionProduct("‸h(x)","k")`, says: "not defined"},
	{block: "reaction rules", line: "E%1 + ‸E%1 -> 0 k", says: "used twice"},
	{block: "reaction rules", line: "E -> 0 k ‸DeleteMolecule", says: `Did you mean "DeleteMolecules"?`},
	{block: "reaction rules", line: "E -> 0 k priority=‸NaN", says: `"NaN" is not a number`},
	{block: "reaction rules", line: "E -> 0 k include_reactants(1,‸Rce)", says: `Did you mean "Rec"?`},
	{block: "reaction rules", line: "E -> 0 k exclude_reactants(‸2,E)", says: "from 1 to 1"},
	{block: "reaction rules", line: "r: E -> 0 k\n‸r: 0 -> E k", says: "already called"},
	{block: "reaction rules", line: "‸1r: E -> 0 k", says: "starts with a digit"},
	{block: "reaction rules", line: "E -> 0 ‸Arrhenius(0,1)", says: "one-way rule with an Arrhenius"},
	{block: "reaction rules", line: "E <-> 0 Arrhenius(0,1)‸, k", says: "both directions"},
	{block: "reaction rules", line: "E <-> 0 Arrhenius(0,1) ‸TotalRate", says: "TotalRate"},
	{block: "reaction rules", line: "‸$E <-> 0 Arrhenius(0,1)", says: "fixed species"},
	{
		block: "reaction rules",
		line:  "‸A(b,x~?) + A(b,x) <-> A(b!1,x~?).A(b!1,x) Arrhenius(0,1)",
		says:  "symmetry factor",
	},
	{
		block: "reaction rules",
		line: "‸A(x~U)%a <-> A(x~P)%a Arrhenius(0,N(a))\nend reaction rules\n" +
			"begin observables\nMolecules N A()\nend observables\nbegin reaction rules",
		says: "local function",
	},
	{block: "actions", line: `‸readFile({file=>"other.bngl"})`, says: "readFile is not supported"},
	{block: "actions", line: "‸A() -> 0 k", says: "not an action"},
	{block: "‸reactions", line: "1 1 2 k", says: "generated network"},
	{block: "‸paramters", line: "a 1", says: `Did you mean "parameters"?`},
	{block: "species", line: "end ‸parameters\nbegin species", says: "does not match"},
	{block: "species", line: "end species\nend ‸species\nbegin species", says: "has no begin"},
	{block: "‸species", line: "begin species", says: "has no end"},
}

func TestMistakesAreNamedAndPlaced(t *testing.T) {
	for _, c := range mistakes {
		before, after, _ := strings.Cut(declarations+block(c.block, c.line), "‸")
		_, err := read(before + strings.ReplaceAll(after, "‸", ""))
		if err == nil {
			t.Errorf("%s: no error", c.line)
			continue
		}
		d := firstError(t, err)
		line := 1 + strings.Count(before, "\n")
		column := len(before) - strings.LastIndexByte(before, '\n')
		if d.Pos.Line != line || d.Pos.Column != column || d.Remedy == "" || !strings.Contains(d.Cause+d.Remedy, c.says) {
			t.Errorf("got %v\nwant %q at %d:%d", d, c.says, line, column)
		}
	}
}

func TestSeveralErrorsComeInTheOrderOfTheText(t *testing.T) {
	_, err := read(block("reaction rules", "C() -> 0 1", "C() -> D() 1", "B( -> 0 1") + declarations + block("parameters", "a b"))
	all, _ := errors.AsType[model.Diagnostics](err)
	var lines []int
	for _, d := range all {
		lines = append(lines, d.Pos.Line)
	}
	requireEqual(t, "lines", fmt.Sprint(lines), "[2 3 4 21]")
}

// numbered repeats format n times, with the arguments i and i+1.
func numbered(n int, format string) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, format, i, i+1)
	}
	return text.String()
}

func TestLimitsAreNamed(t *testing.T) {
	for _, c := range []struct{ text, says string }{
		{text: block("parameters", "a "+strings.Repeat("(", 100_000)), says: "nested more than 5000"},
		{text: block("parameters", "a "+strings.Repeat("exp(", 100_000)), says: "nested more than 5000"},
		{text: block("parameters", "a 1"+strings.Repeat("*1", 100_000)), says: "nested more than 5000"},
		{text: block("parameters", numbered(11_000, "a%d a%d\n"), "a11000 1"), says: "nested more than 10000"},
		{text: block("molecule types", "A("+numbered(1001, "s%d_%d,")+")"), says: "more than 1000 sites"},
		{text: block("species", "A("+strings.Repeat("s,", 65)+") 1"), says: "more than 64 times"},
		{text: block("energy patterns", "A(r!0)"+numbered(3000, ".A(l!%d,r!%d)")+".A(l!3000) 1"), says: "too large"},
	} {
		_, err := read(c.text)
		if err == nil || !strings.Contains(err.Error(), c.says) {
			t.Errorf("got %.200v, want %q", err, c.says)
		}
	}
}

func TestALongSumIsNotDeep(t *testing.T) {
	m := mustRead(t, block("parameters", "a 1"+strings.Repeat("+2-1", 10_000)))
	value, _ := m.Env().Eval(m.Variables[0].Value)
	requireEqual(t, "value", value, 10_001)
}

// BenchmarkReadWorstCases reads files of the largest size, each made to be slow or large in one way.
func BenchmarkReadWorstCases(b *testing.B) {
	fill := func(unit string) string { return strings.Repeat(unit, (model.MaxSourceBytes-1<<20)/len(unit)) }
	wide := block("molecule types", "A("+numbered(1000, "s%d_%d,")+")")
	chain := "A(r!0)" + numbered(60, ".A(l!%d,r!%d)") + ".A(l!60)"
	star := "A(" + strings.Repeat("s~0!?,", 63) + "s!?)"
	for name, text := range map[string]string{
		"sum":            block("parameters", "a 1"+fill("+1")),
		"blank lines":    fill("\n"),
		"continuations":  fill("a\\\n"),
		"spaces":         block("parameters", "a "+strings.Repeat("(", 190)+"1"+fill(" ")+strings.Repeat(")", 190)),
		"species":        block("species", fill("A 1\n")),
		"one complex":    block("observables", "Molecules n A"+fill(".A")),
		"one molecule":   block("observables", "Molecules n A("+fill("s,")+")"),
		"wide molecules": wide + block("reaction rules", fill("A+A->A+A 1\n")),
		"one rule":       block("reaction rules", strings.Repeat("A+", 500_000)+"A<->0 Arrhenius(0,0)"),
		"generators":     block("reaction rules", strings.Repeat("A<->0 Arrhenius(0,0)\n", 120_000)),
		"patterns":       block("energy patterns", fill(chain+" 1\n")),
		"wildcards":      block("reaction rules", fill(star+"->"+strings.ReplaceAll(star, "~0", "~1")+" 1\n")),
		"types":          block("species", numbered(60_000, "A%d(s%d) 1\n")),
		"states": block("molecule types", "A(s"+numbered(30_000, "~%d_%d")+")") +
			block("observables", "Molecules n "+fill("A(s~1_2) ")),
		"actions": block("species", numbered(20_000, "A%d(s%d) 1\n")) +
			strings.Repeat("setConcentration('A1(t)',1)\nsimulat()\n", 100_000),
		"unknown names": block("parameters", numbered(150_000, "a%d b%d\n")),
	} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				_, _ = read(text)
			}
		})
	}
}
