package network

// BNGL's saturating rate laws, written as functions of the reactants' amounts. Each is
// divided by the product of those amounts, since a reaction's flux multiplies by it.

import (
	"fmt"

	"github.com/catalog/catalog/schema/model"
)

type saturation struct {
	// fits reports whether the law can have so many constants and reactants.
	fits  func(constants, reactants int) bool
	usage string
	rate  func(constants []*model.Expr, amount func(reactant int) *model.Expr) *model.Expr
}

var saturations = map[string]*saturation{
	"Sat": {
		fits:  func(constants, reactants int) bool { return constants >= 2 && constants <= reactants+1 },
		usage: "Sat(k, K), with at most one K for each reactant",
		rate:  saturatedRate,
	},
	"MM": {
		fits:  func(constants, reactants int) bool { return constants == 2 && reactants == 2 },
		usage: "MM(kcat, Km), with a substrate and then an enzyme",
		rate:  michaelisMentenRate,
	},
	"Hill": {
		fits:  func(constants, reactants int) bool { return constants == 3 && reactants >= 1 },
		usage: "Hill(V, K, n), with at least one reactant",
		rate:  hillRate,
	},
}

func (g *generation) setSaturation(d *direction, call *model.OpaqueCall) {
	law := &d.law
	law.saturation = saturations[call.Function]
	if !law.saturation.fits(len(call.Args), len(d.reactants)) {
		g.fail(&model.Diagnostic{
			Pos:    d.rule.Pos,
			Cause:  fmt.Sprintf("%s cannot have %d constants and %d reactants", call.Function, len(call.Args), len(d.reactants)),
			Remedy: "Write " + law.saturation.usage + ".",
		})
	}
	for _, arg := range call.Args {
		law.constants = append(law.constants, g.resolve(arg, scope{pos: d.rule.Pos}))
	}
}

// saturatedRate gives the flux k·S/(K + S), for each reactant S that has a K.
func saturatedRate(constants []*model.Expr, amount func(int) *model.Expr) *model.Expr {
	rate := constants[0]
	for i, k := range constants[1:] {
		rate = model.Apply(model.Div, rate, model.Sum(k, amount(i)))
	}
	return rate
}

// michaelisMentenRate gives the flux kcat·C, where the amounts S and E include the complex C
// and (S − C)(E − C) = Km·C. The root is taken in the form that has no cancellation:
// C = 2SE / (T + √(T² − 4SE)), with T = S + E + Km.
func michaelisMentenRate(constants []*model.Expr, amount func(int) *model.Expr) *model.Expr {
	substrate, enzyme := amount(0), amount(1)
	total := model.Sum(substrate, enzyme, constants[1])
	fourSE := model.Product(model.Num(4), model.Product(substrate, enzyme))
	discriminant := model.Apply(model.Sub, model.Product(total, total), fourSE)
	return model.Apply(model.Div, model.Product(model.Num(2), constants[0]),
		model.Sum(total, model.CallOf("sqrt", discriminant)))
}

// hillRate gives the flux V·Sⁿ/(Kⁿ + Sⁿ), for the first reactant S.
func hillRate(constants []*model.Expr, amount func(int) *model.Expr) *model.Expr {
	v, k, n, s := constants[0], constants[1], constants[2], amount(0)
	raised := model.Apply(model.Pow, s, n)
	flux := model.Apply(model.Div, model.Product(v, raised), model.Sum(model.Apply(model.Pow, k, n), raised))
	return perAmount(flux, s)
}

// perAmount returns flux over amount, or zero where the amount is not positive.
func perAmount(flux, amount *model.Expr) *model.Expr {
	present := model.Apply(model.Greater, amount, model.Num(0))
	return model.Apply(model.If, present, model.Apply(model.Div, flux, amount), model.Num(0))
}
