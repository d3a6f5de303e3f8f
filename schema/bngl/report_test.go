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
	{"parameters", "a 1 ‸2", "expected the end of the line"},
	{"parameters", "a ‸2k", `"2k" is not a number`},
	{"parameters", "a ‸1e999", "is not a number"},
	{"parameters", "a ‸1d3", "is not a number"},
	{"parameters", "a -‸-1", "expected a number"},
	{"parameters", "a (1+k‸", `expected ")"`},
	{"parameters", "a 1+\\\n  ‸kk", `Did you mean "k"?`},
	{"parameters", "a ‸epx(1)", `Did you mean "exp"?`},
	{"parameters", "a ‸exp(1,2)", "cannot take 2 arguments"},
	{"parameters", "a b\nb ‸a", "in terms of itself"},
	{"parameters", "‸exp 1", "built-in"},
	{"parameters", "‸é 1", `found "é"`},
	{"functions", "‸k() = 1", "already defined"},
	{"functions", "f(x) = x\ng() = ‸f()", "cannot take 0 arguments"},
	{"compartments", "Wall ‸1 1", "2 or 3"},
	{"compartments", "Wall 2 1 ‸Outt", `Did you mean "Out"?`},
	{"molecule types", "‸B(c)", "already declared"},
	{"molecule types", "‸C(s~0,s~1)", "different states"},
	{"species", "‸A(b)@In 1", "leaves out site x"},
	{"species", "A(b,‸x)@In 1", "does not give the state"},
	{"species", "B(‸a!+)@In 1", "wildcard"},
	{"species", "‸B(a).B(a)@In 1", "not connected"},
	{"species", "‸B(a) 1", "no compartment"},
	{"species", "B(a)@In‸", "an amount"},
	{"species", "‸B(a)@Inn 1", `Did you mean "In"?`},
	{"observables", "‸Molecule n A()", `Did you mean "Molecules"?`},
	{"observables", "Molecules n ‸Rce()", `Did you mean "Rec"?`},
	{"observables", "Molecules n A(‸x~Q)", `no state "Q"`},
	{"observables", "Molecules n A(b,‸b)", "only 1 of site"},
	{"observables", "Molecules n A(b!1‸!2)", "two bonds"},
	{"observables", "Molecules n A‸~P", "on a molecule itself"},
	{"energy patterns", "A(‸b!1,x!1).B(a!1) 1", "has 3 ends"},
	{"energy patterns", "‸A()@In 1", "uses a compartment"},
	{"energy patterns", "‸A()>1 1", "uses a quantifier"},
	{"energy patterns", "‸A(){MatchOnce} 1", "MatchOnce"},
	{"energy patterns", "‸A().B() 1", "disconnected"},
	{"energy patterns", "‸A() time()", "state of the simulation"},
	{"energy patterns", "‸Rec(s~1,s!?) 1", "repeated site that tests nothing"},
	{"energy patterns", "‸Rec(s~1!+,s~1!?) 1", "symmetry factor"},
	{"energy patterns", "‸A(b!1,x!?).A(b!1) 1", "symmetry factor"},
	{"energy patterns", "‸A(b!1,x~P!?).A(b!1,x~P) 1", "symmetry factor"},
	{"reaction rules", "A(x~U) <-> A(x~P) ‸Arhenius(0.5,0)", "Write Arrhenius"},
	{"energy patterns", "A(b!1) ‸+ B(a!1) 1", "with a dot"},
	{"reaction rules", "A(‸b!1) + B(a!1) -> A(b) + B(a) k", "only one end"},
	{"reaction rules", "A(b) ‸=> A(b) k", `"->"`},
	{"reaction rules", "A(x~U) -> A(x~P)‸", "a rate"},
	{"reaction rules", "A(x~U) <-> A(x~P) k‸", "only one rate"},
	{"reaction rules", "A(x~U) -> A(x~P) k, ‸k", "second rate"},
	{"reaction rules", "A(x~U) -> A(‸x) k", "state on one side"},
	{"reaction rules", "A(b!+) -> A(‸b) k", "wildcard on one side"},
	{"reaction rules", "A(b) -> ‸A(x~P) k", "leaves out site b"},
	{"reaction rules", "A(b)%1 -> ‸B(a)%1 k", "differ in name"},
	{"reaction rules", "E%1 + ‸E%1 -> 0 k", "used twice"},
	{"reaction rules", "E -> 0 k ‸DeleteMolecule", `Did you mean "DeleteMolecules"?`},
	{"reaction rules", "E -> 0 k exclude_reactants(‸2,E)", "from 1 to 1"},
	{"reaction rules", "r: E -> 0 k\n‸r: 0 -> E k", "already called"},
	{"reaction rules", "‸1r: E -> 0 k", "starts with a digit"},
	{"reaction rules", "E -> 0 ‸Arrhenius(0,1)", "one-way rule with an Arrhenius"},
	{"reaction rules", "E <-> 0 Arrhenius(0,1)‸, k", "both directions"},
	{"reaction rules", "E <-> 0 Arrhenius(0,1) ‸TotalRate", "TotalRate"},
	{"reaction rules", "‸$E <-> 0 Arrhenius(0,1)", "fixed species"},
	{"reaction rules", "‸A(b,x~?) + A(b,x) <-> A(b!1,x~?).A(b!1,x) Arrhenius(0,1)", "symmetry factor"},
	{"reaction rules", "‸A(x~U)%a <-> A(x~P)%a Arrhenius(0,N(a))\nend reaction rules\nbegin observables\nMolecules N A()\nend observables\nbegin reaction rules", "local function"},
	{"actions", `‸readFile({file=>"other.bngl"})`, "readFile is not supported"},
	{"actions", "‸A() -> 0 k", "not an action"},
	{"‸reactions", "1 1 2 k", "generated network"},
	{"‸paramters", "a 1", `Did you mean "parameters"?`},
	{"species", "end ‸parameters\nbegin species", "does not match"},
	{"species", "end species\nend ‸species\nbegin species", "has no begin"},
	{"‸species", "begin species", "has no end"},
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
		line, column := 1+strings.Count(before, "\n"), len(before)-strings.LastIndexByte(before, '\n')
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

func numbered(n int, format string) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, format, i, i+1)
	}
	return text.String()
}

func TestLimitsAreNamed(t *testing.T) {
	for _, c := range []struct{ text, says string }{
		{block("parameters", "a "+strings.Repeat("(", 100_000)), "nested more than 200"},
		{block("parameters", "a "+strings.Repeat("exp(", 100_000)), "nested more than 200"},
		{block("parameters", "a 1"+strings.Repeat("*1", 100_000)), "nested more than 200"},
		{block("parameters", numbered(11_000, "a%d a%d\n"), "a11000 1"), "nested more than 10000"},
		{block("molecule types", "A("+numbered(1001, "s%d_%d,")+")"), "more than 1000 sites"},
		{block("species", "A("+strings.Repeat("s,", 65)+") 1"), "more than 64 times"},
		{block("energy patterns", "A(r!0)"+numbered(3000, ".A(l!%d,r!%d)")+".A(l!3000) 1"), "too large"},
	} {
		if _, err := read(c.text); err == nil || !strings.Contains(err.Error(), c.says) {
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
		"states":         block("molecule types", "A(s"+numbered(30_000, "~%d_%d")+")") + block("observables", "Molecules n "+fill("A(s~1_2) ")),
		"actions":        block("species", numbered(20_000, "A%d(s%d) 1\n")) + strings.Repeat("setConcentration('A1(t)',1)\nsimulat()\n", 100_000),
		"unknown names":  block("parameters", numbered(150_000, "a%d b%d\n")),
	} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				_, _ = read(text)
			}
		})
	}
}
