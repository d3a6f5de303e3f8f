package bngl_test

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/model"
)

// shown writes an argument with its kind. Perl beyond the grammar is between ‹ and ›.
func shown(a model.Argument) string {
	var elements []string
	switch a.Kind {
	case model.NumberArgument:
		return fmt.Sprint(a.Number)
	case model.StringArgument:
		return strconv.Quote(a.Text)
	case model.ListArgument:
		for _, element := range a.List {
			elements = append(elements, shown(element))
		}
		return fmt.Sprint(elements)
	case model.HashArgument:
		for _, key := range slices.Sorted(maps.Keys(a.Hash)) {
			elements = append(elements, key+":"+shown(a.Hash[key]))
		}
		return "{" + strings.Join(elements, " ") + "}"
	}
	return "‹" + a.Text + "›"
}

func lastAction(t *testing.T, text string) *model.Directive {
	t.Helper()
	m := mustRead(t, text)
	return m.Directives[len(m.Directives)-1]
}

func TestArgumentsAreTyped(t *testing.T) {
	for text, want := range map[string]string{
		``:                               `[]`,
		` "@EC:L(r)" , '$A(x,y)',, `:     `["@EC:L(r)" "$A(x,y)"]`,
		`1, .5, 2., 1E-3, -0.5`:          `[1 0.5 2 0.001 -0.5]`,
		`1-2-3, 8/2/2, 1 + 2*3, (1+2)*3`: `[-4 2 7 9]`,
		`-2**2, 2**3**2, 2**-1*4, 1- -1`: `[-4 512 2 2]`,
		`1, {a=>[1,[2],], "b",{c=>"d"}}`: `[1 {a:[1 [2]] b:{c:"d"}}]`,
		`int(4.5), 2*int (-2.5)**2, log=>sqrt(abs(-9)), exp(log(1))`: `[4 8 "log" 3 1]`,
		`log(0), exp(log(0)), int 4, rand(4), int(1,2)`:              `[‹log(0)› ‹exp(log(0))› ‹int 4› ‹rand(4)› ‹int(1,2)›]`,
		`0, {a=>1, a => 2}`: `[0 {a:2}]`,

		`2^3, 010, 0x10, 1_0, 1--1, 2k`:    `[‹2^3› ‹010› ‹0x10› ‹1_0› ‹1--1› ‹2k›]`,
		`1/0, 1/(1/0), 1**x, 1e999, (1,2)`: `[‹1/0› ‹1/(1/0)› ‹1**x› ‹1e999› ‹(1,2)›]`,
		`ode, $x, f(1, ")"), "a" . "b", 3`: `[‹ode› ‹$x› ‹f(1, ")")› ‹"a" . "b"› 3]`,
		`[0, 1..9], {%h}, {$k=>1}, "a\b"`:  `[[0 ‹1..9›] ‹{%h}› ‹{$k=>1}› ‹"a\b"›]`,
		`{a=>1`:                            `[‹{a=>1›]`,
		`1) + (2`:                          `[‹1) + (2›]`,
		`"open`:                            `[‹"open›]`,
	} {
		action := lastAction(t, "simulate("+text+");").Action
		requireEqual(t, text, shown(model.Argument{Kind: model.ListArgument, List: action.Args}), want)
	}
}

func TestNamedArgumentsHaveTheirPlaces(t *testing.T) {
	action := lastAction(t, "\nsimulate({suffix=>\"é\",t_end=>60*60,\\\n  sample_times=>[1, \"2\"]})").Action
	requireEqual(t, "name", action.Name, "simulate")
	requireEqual(t, "positional", action.Arg(0).Kind, model.MissingArgument)
	end, second := action.Named["t_end"], action.Named["sample_times"].List[1]
	requireEqual(t, "t_end", fmt.Sprint(end.Pos, " ", end.Text, " ", end.Number), "model.bngl:2:30 60*60 3600")
	value, isNumber := second.Float()
	requireEqual(t, "second time", fmt.Sprint(second.Pos, " ", value, isNumber), "model.bngl:3:21 2 true")
}

func TestHugeArgumentsAreReadInLinearTime(t *testing.T) {
	const n = 200_000
	for _, piece := range []string{"[", "(", "- ", "2**", "1,", "[x]x,"} {
		lastAction(t, "simulate("+strings.Repeat(piece, n)+"1)")
	}
}

func TestBounds(t *testing.T) {
	for text, want := range map[string]string{
		``:                                       "{0 0 map[] } true",
		`{max_iter=>"3", prefix=>"max_agg"}`:     "{0 3 map[] } true",
		`{max_agg=>2*3, max_iter=>1e20}`:         "{6 1000000000 map[] } false",
		`max_agg=>2`:                             "{2 0 map[] } false",
		`{max_stoich=>{A=>0, "B"=>"unlimited"}}`: "{0 0 map[A:0] } false",
		`{max_stoich=>{A=>$n}}`:                  "{0 0 map[] max_stoich=>{A=>$n}} false",
		`{max_agg=>0}`:                           "{0 0 map[] max_agg=>0} false",
		`$bounds`:                                "{0 0 map[] perhaps in $bounds} false",
	} {
		call := lastAction(t, "generate_network("+text+")")
		requireEqual(t, text, fmt.Sprint(*call.Bounds, call.KeepsKinetics), want)
	}
}

func TestEachOptionHasItsOwnValue(t *testing.T) {
	m := mustRead(t, declarations+block("observables", "Molecules n E")+
		`setOption("MoleculesObservables","CountAll","SpeciesObservables"=>"CountUnique","NumberPerQuantityUnit",6*10)`)
	requireEqual(t, "unit", m.Option("NumberPerQuantityUnit"), "60")
	requireEqual(t, "species", m.Option("SpeciesObservables"), "CountUnique")
	requireEqual(t, "observable", bngl.FormatExpr(m.Variables[1].Value), "|E()|")
}
