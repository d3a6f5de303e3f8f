package netfile

// SBML has neither mratio nor loops, so a file that needs it defines it as Gauss's continued
// fraction, cut at a fixed depth. Its value is not a number where a shallower cut disagrees, or
// where the fraction may settle on a wrong value.

import (
	"fmt"

	"github.com/catalog/catalog/schema/model"
)

// The fraction is written as blocks of pairs of levels, since XML readers bound the depth of nesting.
const (
	kummerBlocks = 12
	kummerPairs  = 10
)

// The identifiers of the functions, which are among [reserved].
const (
	kummerRatio = "mratio"
	kummerBlock = "_mratio_levels"
)

// kummerFunctions returns the definitions of mratio and of its block.
func kummerFunctions() []string {
	a, b, z := model.Var("a"), model.Var("b"), model.Var("z")
	cut := func(blocks int) *model.Expr {
		tail := model.Num(1)
		for block := blocks - 1; block >= 0; block-- {
			tail = model.CallOf(kummerBlock, a, b, z, model.Num(float64(block*kummerPairs)), tail)
		}
		return tail
	}
	deep := cut(kummerBlocks)
	change := model.Apply(model.Sub, model.Apply(model.Div, cut(kummerBlocks-2), deep), model.Num(1))
	hasConverged := model.Apply(model.Less, model.CallOf("abs", change), model.Num(1e-9))
	return []string{
		functionDefinition(kummerBlock, []string{"a", "b", "z", "k", "tail"}, func(m *mathML) { m.value(kummerLevels(a, b, z)) }),
		functionDefinition(kummerRatio, []string{"a", "b", "z"}, func(m *mathML) {
			m.add("<piecewise><piece>")
			m.value(model.Apply(model.Div, model.Num(1), deep))
			m.condition(model.Apply(model.And, isOrdinary(a, b, z), hasConverged))
			m.add("</piece><otherwise><notanumber/></otherwise></piecewise>")
		}),
	}
}

// isOrdinary returns the condition under which the fraction is trusted. Elsewhere it can dwell on a
// wrong value for hundreds of levels (Gautschi, "Anomalous convergence of a continued fraction for
// ratios of Kummer functions", 1977). The bounds are empirical, from comparison with the series.
func isOrdinary(a, b, z *model.Expr) *model.Expr {
	less := func(x, y *model.Expr) *model.Expr { return model.Apply(model.Less, x, y) }
	atMost := func(x, y *model.Expr) *model.Expr { return model.Apply(model.LessOrEqual, x, y) }
	zero := model.Num(0)
	small := less(model.CallOf("abs", z), model.Sum(b, model.Num(15)))
	negative := model.Apply(model.And, less(z, zero), atMost(model.Sum(a, a), b))
	moderate := model.Apply(model.And, less(zero, z), less(z, model.Num(100)), atMost(model.Num(1), a))
	return model.Apply(model.And, less(zero, b), model.Apply(model.Or, small, negative, moderate))
}

// kummerLevels returns a block of the fraction, from the pair k on, in terms of the tail below it.
func kummerLevels(a, b, z *model.Expr) *model.Expr {
	k, tail := model.Var("k"), model.Var("tail")
	addLevel := func(factor *model.Expr, level int) {
		base := model.Sum(b, k, k)
		divisor := model.Product(model.Sum(base, model.Num(float64(level))), model.Sum(base, model.Num(float64(level+1))))
		numerator := model.Apply(model.Div, model.Product(z, factor), divisor)
		tail = model.Sum(model.Num(1), model.Apply(model.Div, numerator, tail))
	}
	for pair := kummerPairs - 1; pair >= 0; pair-- {
		addLevel(model.Sum(a, k, model.Num(float64(pair+1))), 2*pair+1)
		addLevel(model.Apply(model.Sub, a, model.Sum(b, k, model.Num(float64(pair)))), 2*pair)
	}
	return tail
}

func functionDefinition(id string, arguments []string, body func(*mathML)) string {
	m := &mathML{names: &Names{of: map[string]string{}}}
	for _, argument := range arguments {
		m.names.of[argument] = argument
		m.add("<bvar><ci>", argument, "</ci></bvar>")
	}
	body(m)
	return fmt.Sprintf(`<functionDefinition id="%s">%s<lambda>%s</lambda>%s</functionDefinition>`, id, openMath, m.text, closeMath)
}
